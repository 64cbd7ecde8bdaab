"""Wind pressure of a moored ship on the structure: пп. 10–15."""

import math
from collections.abc import Iterator, Sequence

from reportgen.core import Bands, Constant, Formula, Omission, Symbol, Worksheet
from reportgen.core.functions import floor, maximum, minimum
from reportgen.norms.berths.loads import Load
from reportgen.norms.berths.plan import Layout, berth_plan
from reportgen.norms.berths.provisos import by_ship
from reportgen.norms.sn_144_60 import scope, wind
from reportgen.norms.sn_144_60.conditions import take_choices, take_once
from reportgen.norms.sn_144_60.design_values import design_values
from reportgen.norms.sn_144_60.document import SN_144_60
from reportgen.norms.sn_144_60.heights import HeightInputs, contact_marks, height_range, take_levels
from reportgen.norms.sn_144_60.ships import (
    BARGE,
    PASSENGER,
    POWERED,
    F,
    L,
    Ship,
    W,
    characteristics,
    h_light,
    l_v,
    question_characteristics,
)
from reportgen.norms.sn_144_60.wind import L_n, WindInputs, k_wave, q
from reportgen.project import Choice, Fault, Group, Kind, Model, Number, optional

k_e = Symbol("k_э", "", "коэффициент эксцентричности ветрового давления")
p_c = Symbol("p_с", "тс/м", "нагрузка от навала на 1 м прямолинейной части борта")
p_calm = Symbol("p_с0", "тс/м", "нагрузка от навала без учёта волнения и течения", name="p_calm")
p_short = Symbol("p′_с", "тс/м", "нагрузка от навала на 1 м короткого сооружения", name="p_short")
P_c = Symbol("P_с", "тс", "сила навала на сооружение между палами")
p_n = Symbol("p_п", "тс", "сила навала на один пал")
k_n = Symbol("k_п", "", "коэффициент неравномерности нагрузки на палы")
n = Symbol("n_п", "", "число палов, воспринимающих навал", name="n_dolphins")
n_all = Symbol("n_общ", "", "общее число отбойных палов", name="n_all_dolphins")
a = Symbol("a_п", "м", "шаг палов", name="a_dolphins")
c_c = Symbol("c_сн", "м/тс", "податливость сооружения при навале", name="c_structure")
c_n = Symbol("c_пн", "м/тс", "податливость пала при навале", name="c_dolphin")
c_0 = Symbol("c_0", "м/тс", "общая податливость сооружения и палов")

CONTINUOUS, DOLPHINS, SHARED = "сплошная стенка", "палы", "сооружение с палами"

ECCENTRICITY = Constant(k_e, 1.1, SN_144_60.clause("10"))
PRESSURE, CALM_PRESSURE = (
    Formula(p, k_e * q * F / (1000 * l_v), SN_144_60.clause("10", formula="1"), empirical=True)
    for p in (p_c, p_calm)
)
ROUGH_PRESSURE = Formula(p_c, k_wave * p_calm, wind.ROUGH_WATER)
# A displacement on a boundary belongs to two columns; the last heading puts it in the heavier one.
TABLE_2 = {
    kind: Bands(
        p_c,
        W,
        zip((100, 250, 500, 1000, 1250, 1500, 2500, math.inf), loads, strict=True),
        SN_144_60.clause("12", table="2"),
        entry=f"{kind} судно",
        upper_included=False,
    )
    for kind, loads in (
        (PASSENGER, (0.35, 0.4, 0.5, 0.6, 0.7, 0.7, 0.8, None)),
        (POWERED, (None, None, 0.2, 0.25, 0.3, 0.3, 0.35, 0.4)),
        (BARGE, (None, None, 0.1, 0.15, 0.15, 0.2, 0.25, 0.3)),
    )
}
ON_SHORT_STRUCTURE = Formula(p_short, p_c * l_v / L_n, SN_144_60.clause("13", formula="2"))
_WORST_POSITION = SN_144_60.clause("14").derived("наименьшее число палов при любом положении судна")
DOLPHINS_ALONG = Formula(n, maximum(floor(l_v / a), 1), _WORST_POSITION)
FEW_DOLPHINS_ALONG = Formula(n, minimum(maximum(floor(l_v / a), 1), n_all), _WORST_POSITION)
ON_DOLPHIN = Formula(p_n, k_n * p_c * l_v / n, SN_144_60.clause("14", formula="3"))
STRUCTURE_SHARE = Formula(P_c, 1.3 * p_c * l_v * c_0 / c_c, SN_144_60.clause("15", formula="4"))
DOLPHIN_SHARE = Formula(p_n, 1.3 * p_c * l_v * c_0 / c_n, SN_144_60.clause("15", formula="5"))
JOINT_COMPLIANCE = Formula(c_0, c_n * c_c / (n * c_c + c_n), SN_144_60.clause("15", formula="6"))
NO_DOLPHIN_SHARE = Omission(
    "dolphin_share",
    "навал на палы",
    "сооружение не короче половины прямолинейной части борта, и формула (5) неприменима",
    SN_144_60.clause("15"),
)


class Front(Model):
    scheme = Choice("схема", "схема причального фронта", (CONTINUOUS, DOLPHINS, SHARED))
    dolphins = optional(Number("число_палов", n, whole=True, usual=(1, 30)))
    spacing = optional(Number("шаг_палов", a, usual=(3, 150)))
    all_dolphins = optional(Number("всего_палов", n_all, whole=True, usual=(1, 60)))
    unevenness = optional(
        Number(
            "коэффициент_неравномерности",
            k_n,
            within=(1, 5),
            hint="Значения этого коэффициента в п. 14 нет, его назначает проектировщик",
        )
    )
    structure_compliance = optional(Number("податливость_сооружения", c_c, usual=(1e-7, 0.1)))
    dolphin_compliance = optional(Number("податливость_пала", c_n, usual=(1e-7, 0.1)))

    def validate(self) -> Iterator[Fault]:
        reason, compliances = f"для схемы «{self.scheme}»", ("structure_compliance", "dolphin_compliance")
        if self.scheme == CONTINUOUS:
            yield from self.forbids(reason, "dolphins", "spacing", "all_dolphins", "unevenness", *compliances)
        elif self.scheme == DOLPHINS:
            yield from self.needs(reason, "unevenness")
            yield from self.forbids(reason, *compliances)
            yield from self.one_of("dolphins", "spacing")
            if not self.spacing:
                yield from self.forbids("без шага палов", "all_dolphins")
        else:
            yield from self.needs(reason, "dolphins", *compliances)
            yield from self.forbids(reason, "spacing", "all_dolphins", "unevenness")


class LeaningInputs(WindInputs, HeightInputs):
    front = Group("навал", "причальный фронт, воспринимающий навал", Front)

    def leaning_faults(self, ships: Sequence[Ship]) -> Iterator[Fault]:
        """What the leaning of these ships needs, by formula (1) or by table 2."""
        yield from self.wind_faults(ships)
        yield from self.height_faults(ships, h_light)
        if self.front.scheme == SHARED:
            yield from self.needs(f"для схемы «{SHARED}»", "berth_length")
        stronger = self.observed_wind and self.observed_wind.value > wind.LEAST_RIVER_WIND
        for ship in ships:
            if not ship.river:
                yield from sea_ship_faults(ship, F, l_v)
            elif ship.knows(F):
                yield from ship.lacks("для навала", l_v)
            elif stronger:
                yield from ship.lacks(
                    "таблица 2 не учитывает ветра сильнее 22 м/с, а для формулы (1)", F, l_v
                )
            elif ship.category not in TABLE_2:
                yield from ship.lacks(
                    "тип судна не указан или не назван в таблице 2, а для формулы (1)", F, l_v
                )
            else:
                yield from ship.lacks("для таблицы 2", W)
                if self.berth_length or self.front.scheme != CONTINUOUS:
                    yield from ship.lacks("для распределения навала", l_v)


def sea_ship_faults(ship: Ship, *symbols: Symbol) -> Iterator[Fault]:
    """A sea ship needs its length, and those characteristics that п. 8 cannot give."""
    if not ship.length:
        yield from ship.lacks("для морского судна", L)
    else:
        yield from ship.lacks("для судна специального или не указанного типа", *symbols)


def prepare(sheet: Worksheet, data: LeaningInputs, ships: Sequence[Ship]) -> None:
    """What is the same for every ship, once the wind is known."""
    front = data.front
    sheet.take_all(front)
    if front.scheme != DOLPHINS:
        take_once(sheet, data.berth_length)
    if front.scheme == CONTINUOUS and not data.berth_length:
        sheet.omit(wind.UNKNOWN_LENGTH)
        sheet.remark(
            "Длина причала не задана; принято, что он не короче прямолинейной части борта.",
            ON_SHORT_STRUCTURE.source,
        )
    take_levels(sheet, data)
    if any(ship.knows(F) for ship in ships):
        sheet.constant(ECCENTRICITY)
    if front.scheme == SHARED:
        sheet.compute(JOINT_COMPLIANCE)
    sheet.fact(scheme=front.scheme)


def _pressure(sheet: Worksheet, ship: Ship) -> None:
    if F not in sheet:
        sheet.look_up(TABLE_2[str(ship.category)], because=[*ship.words, sheet[wind.v_river]])
    elif ship.river:
        if ship.type in TABLE_2:
            sheet.remark(
                "Парусность судна задана, поэтому навал вычисляется, а не берётся по его типу из таблицы 2.",
                SN_144_60.clause("12"),
            )
        sheet.compute(wind.RIVER_PRESSURE, {wind.v: sheet[wind.v_river]}, because=ship.words)
        sheet.compute(PRESSURE)
    else:
        sheet.look_up(wind.REDUCTION)
        sheet.compute(wind.SEA_PRESSURE, {wind.v: sheet[wind.v_storm]}, because=ship.words)
        if k_wave in sheet:
            sheet.compute(CALM_PRESSURE)
            sheet.compute(ROUGH_PRESSURE)
        else:
            sheet.compute(PRESSURE)


def _on_wall(sheet: Worksheet) -> Load:
    step = sheet[p_c]
    if L_n in sheet:
        if short := sheet.decide(L_n < l_v):
            step = sheet.compute(ON_SHORT_STRUCTURE, because=[short])
        else:
            sheet.remark("Навал передаётся на сооружение по всей прямолинейной части борта.", because=[short])
    return Load("p_c", "Навал на 1 м сооружения", step, "наибольший навал на 1 м сооружения")


def _on_dolphin(sheet: Worksheet, front: Front, formula: Formula) -> Load:
    step = sheet.compute(formula, because=[front.scheme])
    return Load("p_p", "Навал на один пал", step, "наибольший навал на пал")


def _distribute(sheet: Worksheet, front: Front) -> list[Load]:
    if front.scheme == DOLPHINS:
        if front.spacing:
            sheet.compute(FEW_DOLPHINS_ALONG if front.all_dolphins else DOLPHINS_ALONG)
            if sheet.holds(l_v < a):
                sheet.warn("Прямолинейная часть борта короче шага палов: судно не опирается на два пала.")
        return [_on_dolphin(sheet, front, ON_DOLPHIN)]
    if front.scheme == SHARED:
        if short := sheet.decide(L_n < l_v / 2):
            share = sheet.compute(STRUCTURE_SHARE, because=[front.scheme, short])
            on_structure = Load(
                "P_c", "Навал на сооружение между палами", share, "наибольший навал на сооружение"
            )
            return [on_structure, _on_dolphin(sheet, front, DOLPHIN_SHARE)]
        sheet.omit(NO_DOLPHIN_SHARE)
        sheet.remark(
            "Распределение по жёсткости не применяется: весь навал передан на сооружение, "
            "доля палов не определена.",
            SN_144_60.clause("15"),
            because=[short],
        )
    return [_on_wall(sheet)]


def leaning_loads(sheet: Worksheet, data: LeaningInputs, ship: Ship) -> list[Load]:
    """The loads from one ship on the front, and their heights."""
    _pressure(sheet, ship)
    loads = _distribute(sheet, data.front)
    height_range(sheet, ship, h_light)
    return [load._replace(levels=contact_marks(sheet)) for load in loads]


def restrict_position(sheet: Worksheet, rows: Sequence[Worksheet]) -> None:
    """State how many dolphins each ship must lie against."""
    counts = [(row, row[n]) for row in rows if p_n in row]
    if any(count.value > 1 for _, count in counts):
        sheet.restrict(
            "Судно следует ставить так, чтобы число палов под прямолинейной частью борта было не менее "
            f"{by_ship(counts, whole_fleet=len(counts) == len(rows))}.",
            SN_144_60.clause("14, 15"),
        )


def layout(row: Worksheet, front: Front) -> Layout | None:
    """The front with the ship that `row` works, if anything is known of the ship's size."""
    if l_v not in row and L not in row:
        return None
    dolphins = row.find(n_all) or row.find(n)
    return Layout(
        row.find(L),
        row.find(l_v),
        structure=row.find(L_n),
        solid=front.scheme != DOLPHINS,
        dolphins=int(dolphins.value) if dolphins else 0,
        spacing=row.find(a),
    )


class Leaning(LeaningInputs):
    ship = Group("судно", "расчётное судно", Ship)

    def validate(self) -> Iterator[Fault]:
        yield from self.leaning_faults([self.ship])


def leaning(sheet: Worksheet, data: Leaning) -> None:
    """Work the leaning of one ship."""
    ship = data.ship
    take_choices(sheet, data)
    sheet.heading("Ветер и характеристики судна")
    if ship.river:
        wind.river_wind(sheet, data)
    else:
        wind.sea_wind(sheet, data, ordinary=False)
    characteristics(sheet, ship, data.edition, (L, F, l_v, h_light) if data.levels else (L, F, l_v))
    question_characteristics(sheet)
    sheet.heading("Навал судна")
    prepare(sheet, data, [ship])
    loads = leaning_loads(sheet, data, ship)
    restrict_position(sheet, [sheet])
    design_values(sheet, data, {"": loads})
    scope.works_only(sheet, [ship], scope.LEANING)
    if drawn := layout(sheet, data.front):
        sheet.figure("berth", "Схема навала судна на сооружение", berth_plan(drawn), scheme=True)
    sheet.fact(sea=not ship.river, river=ship.river)


KIND = Kind("Нагрузка от ветрового навала судна", Leaning, leaning, "sn_144_60/leaning")
