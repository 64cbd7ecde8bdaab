"""The kind «сп24/свая»: a driven steel tube in layered soil, alone or in a group, under a table of loads."""

from collections.abc import Iterator

import numpy as np

from reportgen.core import Check, Constant, Formula, Omission, Rows, Symbol, Worksheet, assumption, mechanics
from reportgen.norms.sp_16_13330 import walls
from reportgen.norms.sp_16_13330.document import SP_16, E, R_y
from reportgen.norms.sp_24_13330 import (
    bending,
    capacity,
    drawings,
    group,
    lateral,
    pressure,
    settlement,
    subgrade,
    tube,
)
from reportgen.norms.sp_24_13330.beam import Beam, HeadLoads
from reportgen.norms.sp_24_13330.bending import Bending
from reportgen.norms.sp_24_13330.borehole import CLAYS, Stratum, take_borehole
from reportgen.norms.sp_24_13330.capacity import F_d, F_du, P, P_uplift, gamma_n
from reportgen.norms.sp_24_13330.document import SP_24
from reportgen.norms.sp_24_13330.group import Layout
from reportgen.norms.sp_24_13330.inputs import LateralSoil, Layer, Scour, s_lim
from reportgen.norms.sp_24_13330.lateral import M_0, D, H, L, M_max
from reportgen.norms.sp_24_13330.tube import CALCULATED, CLOSED, OPEN, A_net, I, N, sigma, t
from reportgen.project import Choice, Fault, Flag, Group, Kind, Model, Name, Number, Table, optional

MOST_PILES = 200  # the work grows with the number of pairs

x, y = (Symbol(f"{axis}_i", "м", f"координата {axis} сваи", name=axis) for axis in "xy")
gamma_steel = Symbol("γ_c", "", "коэффициент условий работы трубы", name="gamma_pile")

MODULUS = Constant(E, 206_000, SP_16.clause(table="Б.1"))
STEEL_FACTOR = Constant(gamma_steel, 0.9, assumption("принят как для свай платформ по п. 5.12 ВСН 51.3-85"))
ONE_PILE = Constant(capacity.count, 1, assumption("другие сваи не заданы"))
ALL_PERMANENT = Constant(pressure.share, 1, assumption("доля не задана, и в запас вся нагрузка постоянна"))
ABSENT = {force: Constant(force, 0, assumption("усилие не задано")) for force in (H, M_0)}
NO_BENDING = Constant(M_max, 0, mechanics("горизонтальных нагрузок нет"))
_STRENGTH = SP_24.clause("Б.2").derived("упругая работа трубы")
STRESS = Formula(sigma, abs(N) / A_net + M_max * D / (2 * I), _STRENGTH)
STRENGTH = Check("strength", "прочность трубы сваи", gamma_n * sigma <= gamma_steel * R_y, _STRENGTH)
_CHECKS = (capacity.PUSH, capacity.PULL, STRENGTH, *bending.CHECKS, pressure.STABILITY)

_NO_LOADS = "усилия в свае не заданы; укажите их в таблице «нагрузки»"
NO_AXIAL_LOAD = Omission(
    "pile_capacity", "достаточность несущей способности сваи по грунту", _NO_LOADS, capacity.PUSH.source
)
NO_LOAD_ON_BODY = Omission("pile_body", "прочность и перемещения сваи", _NO_LOADS, SP_24.clause("Б.1"))
NO_HORIZONTAL_LOAD = Omission(
    "pile_bending",
    "работа сваи на горизонтальную нагрузку",
    "не заданы ни горизонтальная сила, ни момент",
    SP_24.clause("Б.1"),
)
NO_GROUP = Omission(
    "pile_group",
    "взаимное влияние свай",
    "их расположение не задано; укажите его в таблице «сваи», для одиночной сваи — одной строкой",
    SP_24.clause("7.4.4, Б.7"),
)
ABOVE_BED = Omission(
    "pile_free_length",
    "прочность и устойчивость сваи выше дна, её заделка в ростверк и сам ростверк",
    "свая рассчитана только в грунте, на усилия у дна",
    SP_24.clause("7.1.8"),
)


class Pile(Model):
    type = Choice("тип", "тип сваи", (OPEN, CLOSED))
    diameter = Number("диаметр", D, usual=(0.2, 4))
    wall = Number("толщина_стенки", t, usual=(0.005, 0.1))
    length = Number("погружение", L, within=(tube.LEAST_DEPTH, 300))
    resistance = Number("расчётное_сопротивление", R_y, usual=(180, 700))
    steel_factor = Number("коэффициент_условий_работы", gamma_steel, default=STEEL_FACTOR, usual=(0.7, 1))
    tip_factor = optional(Number("коэффициент_под_концом", capacity.gamma_R, usual=(0.4, 1.3)))
    shaft_factor = optional(Number("коэффициент_по_боку", capacity.gamma_f, usual=(0.3, 1.1)))
    uplift_factor = optional(
        Number("коэффициент_выдёргивания", capacity.gamma_uplift, sign="positive", within=(0, 1))
    )
    core_top = optional(Number("верх_ядра", tube.core_top, sign="non-negative", usual=(0, 150)))
    basis = Choice(
        "источник_сопротивлений",
        "способ определения несущей способности",
        capacity.RELIABILITY,
        default=(CALCULATED, SP_24.clause("7.1.11")),
        synonyms=tube.BASIS_SYNONYMS,
    )

    def validate(self) -> Iterator[Fault]:
        if 2 * self.wall.value >= self.diameter.value:
            yield self.fault("wall", "толщина стенки должна быть меньше половины диаметра")
        if self.type == CLOSED:
            yield from self.forbids("для сваи с закрытым концом", "core_top")


class Place(Model):
    name = Name("свая", "название сваи")
    x = Number("x", x, sign="any", usual=(-500, 500))
    y = Number("y", y, sign="any", usual=(-500, 500))


class Load(Model):
    name = Name("имя", "имя нагрузки")
    axial = Number("осевая_сила", N, sign="any", usual=(-100_000, 200_000), load=True, also=("N",))
    shear = optional(
        Number("горизонтальная_сила", H, sign="any", usual=(-20_000, 20_000), load=True, also=("H",))
    )
    moment = optional(Number("момент", M_0, sign="any", usual=(-200_000, 200_000), load=True, also=("M",)))
    permanent = optional(Number("доля_постоянной", pressure.share, within=(0, 1)))

    @property
    def bends(self) -> bool:
        return bool(self.shear or self.moment)

    def validate(self) -> Iterator[Fault]:
        if not self.bends:
            yield from self.forbids("без горизонтальной силы и момента", "permanent")


class Settlement(Model):
    load = Number("нагрузка", settlement.N_s, usual=(10, 200_000), hint="Она одинакова для всех свай")
    limit = optional(Number("предельная_осадка", s_lim, usual=(5, 1000)))


class Foundation(Model):
    importance = Number(
        "коэффициент_ответственности",
        gamma_n,
        within=(1, 2),
        hint="Его принимают по ГОСТ 27751 или по нормам на сооружение",
    )
    pile = Group("свая", "свая", Pile)
    layers = Table("скважина", "слои грунта от дна вниз", Layer)
    scour = optional(Group("размыв", "размыв дна", Scour))
    layout = optional(Table("сваи", "координаты всех свай фундамента", Place))
    loads = optional(Table("нагрузки", "расчётные усилия на уровне дна, без веса сваи", Load))
    lateral_soil = optional(Group("отпор_грунта", "работа грунта на горизонтальную нагрузку", LateralSoil))
    fixed_head = optional(Flag("голова_защемлена", "защемление сваи от поворота на уровне дна"))
    settlement = optional(Group("осадка", "данные для расчёта осадки", Settlement))

    def validate(self) -> Iterator[Fault]:
        if self.layout and len(self.layout) > MOST_PILES:
            yield self.fault("layout", f"в фундаменте может быть не более {MOST_PILES} свай")
        if self.fixed_head:
            for load in self.loads or ():
                yield from load.forbids("при защемлённой голове момент вычисляется, и", "moment")
        for layer in self._clays_along_shaft():
            yield from layer.needs("для глинистого слоя без сопротивления по изысканиям", "liquidity")

    def _clays_along_shaft(self) -> Iterator[Layer]:
        """Those whose friction comes from the table. What else a layer needs shows only in calculating."""
        top = 0.0
        bed = self.scour.general.value + self.scour.local.value if self.scour else 0.0
        for layer in self.layers:
            bottom = top + layer.thickness.value
            is_crossed = min(bottom, self.pile.length.value) - max(top, bed) > 1e-6
            if is_crossed and layer.soil in CLAYS and not layer.shaft:
                yield layer
            top = bottom


def _layout(sheet: Worksheet, data: Foundation) -> Layout | None:
    if not data.layout:
        sheet.take(None, ONE_PILE)
        sheet.omit(NO_GROUP)
        return None
    rows = Rows(sheet, "сваи", "Свая", "Координаты свай")
    for place in data.layout:
        rows.add(place.name).take_all(place)
    sheet.solved(capacity.count, len(rows), "по таблице свай", mechanics(), [rows])
    ordered = sorted(rows, key=lambda row: row.name)
    layout = Layout(
        [row.name for row in ordered], np.array([[row[x].value, row[y].value] for row in ordered]), [rows]
    )
    group.refuse_overlap(sheet, layout)
    return layout


def _springs(row: Worksheet, springs: Bending, fixed_head: bool) -> Beam:
    """The beam that bears the row's load; the intact one if none does, so that its check fails."""
    strength, intact = springs.strength, springs.intact
    if strength is None:
        return intact
    force, eta = np.array([row[H].value]), np.array([row[pressure.eta_2].value])

    def loads_on(beam: Beam) -> HeadLoads:
        _, coupled, turn = beam.flexibilities
        return HeadLoads(force, -coupled / turn * force if fixed_head else np.array([row[M_0].value]), eta)

    if strength.overloads(intact, loads_on(intact)).max() <= 1:
        return intact
    return strength.soften(intact, loads_on) or intact


def _bend(row: Worksheet, load: Load, springs: Bending, data: Foundation) -> Beam:
    given = [row.take(load.shear, ABSENT[H])]
    if not data.fixed_head:
        given.append(row.take(load.moment, ABSENT[M_0]))
        lateral.question_signs(row)
    if springs.strength:
        row.take(load.permanent, ALL_PERMANENT)
        given.append(row.compute(pressure.DURATION_FACTOR))
    beam = _springs(row, springs, bool(data.fixed_head))
    if beam is not springs.intact:
        row.remark(
            "При линейном отпоре давление на грунт превышает предельное, поэтому его жёсткость снижена."
        )
        springs.log_flexibilities(row, beam, given)
    if data.fixed_head:
        row.compute(lateral.FIXED_HEAD_MOMENT, because=[data.fixed_head])
    if springs.strength:
        springs.strength.check(row, beam)
    bending.check_bending(row, subgrade.epures(row, beam))
    bending.omit_second_order(row, row[N].value)
    return beam


def _check_loads(sheet: Worksheet, data: Foundation, springs: Bending | None) -> None:
    sheet.heading("Проверки сваи")
    rows, beams = Rows(sheet, "нагрузки", "Нагрузка", "Расчётные усилия на уровне дна"), {}
    for load in data.loads or ():
        row = rows.add(load.name)
        row.take(load.axial)
        capacity.check_axial(row)
        if springs and load.bends:
            beams[row.name] = _bend(row, load, springs, data)
        else:
            row.constant(NO_BENDING)
            row.omit(NO_HORIZONTAL_LOAD)
        row.compute(STRESS)
        row.check(STRENGTH)
    columns = [N, H, M_0, lateral.y_0, M_max, sigma]
    rows.summary("Усилия, перемещения и напряжения в свае", columns, name="forces")
    rows.summary("Коэффициенты использования сваи", _CHECKS)
    if springs and beams:
        worst = max((rows[name] for name in sorted(beams)), key=lambda row: row[M_max].value)
        title = f"Перемещения, моменты и давление на грунт вдоль сваи при нагрузке «{worst.name}»"
        sheet.figure("bending", title, *springs.plots(worst, beams[worst.name]))
        sheet.fact(softened=any(beam is not springs.intact for beam in beams.values()))


def _settle(sheet: Worksheet, data: Foundation, strata: list[Stratum], layout: Layout | None) -> None:
    if data.settlement is None:
        settlement.omit(sheet, "нагрузка для её расчёта не задана; укажите поле «осадка»")
        return
    part = sheet.part("осадка", "Осадка")
    part.take_all(data.settlement)
    if settlement.axial_flexibility(part, strata):
        load, count, worst = part[settlement.N_s], len(layout.names) if layout else 1, 0
        if layout:
            found = settlement.settlements(part, layout, np.full((1, count), load.value))
            worst = int(np.round(found, 9).argmax())
            part.remark(f"Наибольшую осадку имеет свая «{layout.names[worst]}».")
        sheet.result(settlement.check_settlement(part, layout, worst, [load] * count), "осадка сваи")


def _section(sheet: Worksheet) -> None:
    sheet.heading("Характеристики сечения сваи")
    sheet.constant(MODULUS)
    sheet.compute(tube.INERTIA)
    if walls.is_thin_walled(
        (sheet[D].value - sheet[t].value) / 2, sheet[t].value, sheet[R_y].value, sheet[E].value
    ):
        sheet.omit(walls.THIN_WALL)


def _lateral(sheet: Worksheet, data: Foundation, strata: list[Stratum], layout: Layout | None) -> Bending:
    sheet.heading("Податливость сваи на уровне дна")
    if data.lateral_soil:
        sheet.take_all(data.lateral_soil)
    sheet.compute(tube.STIFFNESS)
    group.group_factor(sheet, layout)
    springs = Bending(sheet, strata, one_row=layout is None or layout.is_one_row)
    springs.log_flexibilities(sheet, springs.intact)
    return springs


def pile_foundation(sheet: Worksheet, data: Foundation) -> None:
    pile = data.pile
    sheet.take(data.importance)
    sheet.take_all(pile)
    sheet.heading("Несущая способность сваи по грунту")
    strata = take_borehole(sheet, data.layers)
    layout = _layout(sheet, data)
    capacity.take_scour(sheet, data.scour)
    curve = capacity.soil_capacity(sheet, pile.type, pile.basis, strata)
    sheet.look_up(capacity.RELIABILITY[pile.basis], because=[pile.basis])
    sheet.compute(capacity.ALLOWED_PUSH)
    sheet.compute(capacity.ALLOWED_PULL)
    sheet.results(P, P_uplift)
    column = drawings.soil_column(sheet, strata, scour=sheet[capacity.scour].value)
    sheet.figure("column", "Свая в геологической колонке", column, scheme=True)
    sheet.figure("capacity", "Несущая способность сваи по глубине", drawings.capacity_plot(sheet, curve))
    if data.loads:
        capacity.own_weight(sheet, pile.type)
    _section(sheet)
    springs = None
    if data.lateral_soil or any(load.bends for load in data.loads or ()):
        springs = _lateral(sheet, data, strata, layout)
    if data.loads:
        _check_loads(sheet, data, springs)
        sheet.omit(ABOVE_BED)
        sheet.omit(bending.WEAR)
    else:
        sheet.omit(NO_AXIAL_LOAD, unless_used=[sheet[symbol] for symbol in (P, F_d, F_du)])
        sheet.omit(NO_LOAD_ON_BODY)
    _settle(sheet, data, strata, layout)
    plugged = pile.type == OPEN and sheet[capacity.F_plugged].value <= sheet[capacity.F_open].value
    sheet.fact(type=pile.type, plugged=plugged, loaded=data.loads is not None)


KIND = Kind("Свайный фундамент", Foundation, pile_foundation, "sp_24_13330/pile")
