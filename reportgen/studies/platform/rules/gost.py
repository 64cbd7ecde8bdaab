"""A platform by ГОСТ Р 71120-2023, with the methods of ВСН 51.3-85 where the ГОСТ has none."""

from collections.abc import Iterator, Sequence

from reportgen.core import Chosen, Constant, Formula, Omission, Rows, Step, Worksheet, mechanics
from reportgen.frame.model import Loads
from reportgen.frame.modes import Modes
from reportgen.norms.gost_r_71120 import (
    buckling,
    coverage,
    factors,
    states,
    tube_walls,
    tubes,
    wear,
    wind,
    wind_profile,
)
from reportgen.norms.gost_r_71120 import pile_capacity as allowable
from reportgen.norms.gost_r_71120.combinations import Combination as LoadSet
from reportgen.norms.gost_r_71120.combinations import Load, generate
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.gost_r_71120.piles import NO_BENDING
from reportgen.norms.gost_r_71120.states import ACCIDENTAL, FIRST, SECOND
from reportgen.norms.sp_16_13330 import shells
from reportgen.norms.sp_16_13330.document import E, M, N, Q, R_y
from reportgen.norms.sp_24_13330 import tube as pile_tube
from reportgen.norms.sp_24_13330.group import Layout
from reportgen.norms.vsn_51_3_85 import pile_capacity, pile_checks
from reportgen.norms.vsn_51_3_85 import tube as vsn_tube
from reportgen.norms.vsn_51_3_85 import wind as vsn_wind
from reportgen.norms.vsn_51_3_85.pile_checks import Pile
from reportgen.studies.platform.combinations import Combination, n_c
from reportgen.studies.platform.inputs import ICING, SNOW, ByGost, Category, Platform, tube_drag
from reportgen.studies.platform.member_inputs import Section
from reportgen.studies.platform.rules import gost_piles
from reportgen.studies.platform.rules.base import (
    ZONES,
    Demands,
    Rules,
    Tube,
    not_given,
    set_columns_aside,
    set_field_aside,
)
from reportgen.studies.platform.site import CURRENT, EARTHQUAKE, RAYS, WAVES, WIND, Action, Site

NET_AREA = Formula(
    wind.S,
    vsn_wind.A * vsn_wind.fill * vsn_wind.shielding,
    mechanics("площадь с учётом заполнения и экранирования"),
)
WHOLE = Constant(n_c, 1, mechanics("постоянные, длительные и особые нагрузки входят в сочетание полностью"))
_PREFIXES = {FIRST: "О", ACCIDENTAL: "С", SECOND: "Д"}
PULL = Formula(allowable.N_u, -pile_tube.N, mechanics())
GUSTS = Omission(
    "gusts",
    "действие порывов ветра на решётчатые части",
    "ветер на платформу определён без коэффициента порывистости",
    wind_profile.GUST_SPEED.source,
)
GREATEST_SLENDERNESS = Formula(
    vsn_tube.greatest_slenderness, buckling.mu * vsn_tube.l_max / buckling.rho, mechanics()
)
# The ГОСТ's symbols for what a member's sheet holds under those of the ВСН.
_MEMBER_SYMBOLS = {
    tubes.D: vsn_tube.D,
    states.t: vsn_tube.t,
    states.delta_s: vsn_tube.wear,
    states.E: E,
    buckling.l: vsn_tube.l,
    buckling.mu: vsn_tube.mu,
}


def _load(action: Action, kinds_meet: bool = False) -> Load:
    """Loads that share a group never act together. Cases of one kind are its alternatives."""
    if action.name == EARTHQUAKE:
        return Load(action.name, factors.ABNORMAL)
    groups = []
    if action.name == WAVES or not action.with_waves:
        groups.append("море")
    if action.is_extra:
        groups.append(f"свои: {action.category.gost}" if kinds_meet else "свои")
    return Load.of(action.name, action.category.gost, *groups)


def _load_sets(site: Site, state: str) -> list[LoadSet]:
    """The engineer's loads one at a time, none of them, and all kinds together: any of them may relieve."""
    actions = [action for action in site.actions.values() if action.name != CURRENT]
    sets: dict[frozenset[str], LoadSet] = {}
    for loads in (
        [_load(action) for action in actions],
        [_load(action) for action in actions if not action.is_extra],
        [_load(action, kinds_meet=True) for action in actions],
    ):
        for load_set in generate(loads, state):
            sets.setdefault(frozenset(load_set.multipliers()), load_set)
    return list(sets.values())


def _actions(site: Site, load_set: LoadSet, light: bool) -> list[Action]:
    """The waves' cases hold the current, so a load that excludes the waves takes it apart."""
    actions = [site.actions[name] for name in load_set.multipliers(light)]
    calm = any(not action.with_waves for action in actions)
    # An accidental combination has a single short-term load.
    if calm and site.data.sea.current and load_set.state != ACCIDENTAL:
        actions.append(site.actions[CURRENT])
    return actions


def _combination_factor(row: Worksheet, action: Action, state: str) -> Step:
    if _load(action).duration != factors.SHORT:
        return row.constant(WHOLE)
    table = factors.ACCIDENTAL_COMBINATION_FACTOR if state == ACCIDENTAL else factors.BASIC_COMBINATION_FACTOR
    return row.pick(table, next(iter(table.values)))


class GostRules(Rules):
    """The factors of the steel and of the soil depend on the limit state."""

    demands = Demands(
        lifting=GOST.clause("5.1"),
        transport=GOST.clause("5.1"),
        earthquake=GOST.clause("8.4.1"),
        ice=GOST.clause("8.5.5.1"),
        ships=GOST.clause("8.3.3"),
        combinations=GOST.clause("9.1"),
        fatigue=coverage.FATIGUE.source,
    )
    wind_columns = (wind_profile.q_z, wind.S, wind.Q_i)
    member_forces = (N, M, Q, tubes.M_t)
    member_checks = tubes.CHECKS
    checks_apart = tuple(check for check in tube_walls.CHECKS if check is not shells.COLLAPSE)
    slenderness = buckling.SLENDERNESS_LIMIT
    pile_steel_checks = (pile_checks.STRENGTH, gost_piles.STEEL, pile_checks.GROUT_STRENGTH)
    pile_checks = (*pile_checks.CHECKS, gost_piles.STEEL, allowable.PUSH, allowable.PULL)
    importance = states.gamma_n
    settlement_factor = staticmethod(gost_piles.settlement_factor)
    drift_state = SECOND
    kinds_meet = True

    def __init__(self, data: ByGost) -> None:
        self.data = data
        self.wind_speed = data.wind.speed

    def set_aside(self, data: Platform) -> list[str]:
        steel = set_columns_aside(data.sections, "grade", "resistance")
        return set_field_aside(data, "vsn") + steel + set_columns_aside(data.members, "role")

    def state_scope(self, sheet: Worksheet, data: Platform, limit_states: Sequence[str]) -> None:
        coverage.account_for(sheet, coverage.TUBES, limit_states)
        coverage.account_for(sheet, coverage.PILES, limit_states)
        for omission in (coverage.DISPLACEMENTS, tubes.JOINTS, NO_BENDING):
            sheet.cover(omission.name)
        for kind, name, title in ((SNOW, "snow", "нагрузка от снега"), (ICING, "icing", "обледенение")):
            if not data.has_load(kind):
                sheet.omit(Omission(name, title, not_given(kind), GOST.clause("8.5.4")))
        if ACCIDENTAL not in limit_states and set_columns_aside(data.sections, "tensile_strength"):
            sheet.remark("Временное сопротивление стали не применяется: особых сочетаний в расчёте нет.")

    def least_load_factor(self, category: Category) -> Constant | None:
        item = factors.ITEMS[category.gost]
        least = item.surveyed if self.data.wind.surveyed else item.usual
        return Constant(factors.gamma_f, least, factors.LOAD_FACTOR.source)

    def take_wind(self, sheet: Worksheet) -> None:
        wind_profile.take_climate(sheet, self.data.wind)
        if sheet[tube_drag].value < wind_profile.SHAPE.values[wind_profile.ROUND]:
            text = "Аэродинамический коэффициент труб блока меньше 1,2, установленного для круглых стоек."
            sheet.depart(sheet[tube_drag], text, wind_profile.SHAPE.source)

    def sheltered_height(self, site: Site) -> float:
        return 0

    def static_wind(self, row: Worksheet) -> Step:
        row.bind(wind_profile.z, row[vsn_wind.z])
        row.bind(wind_profile.K_2, row[vsn_wind.c])
        row.require(vsn_wind.z >= 0.1, "часть, открытая ветру, должна быть выше уровня моря")
        if row[vsn_wind.c].value < min(wind_profile.SHAPE.values.values()):
            text = "Коэффициент сопротивления формы меньше любого из значений таблицы 8.1."
            row.depart(row[vsn_wind.c], text, wind_profile.SHAPE.source)
        if row[vsn_wind.shielding].value < 1:
            text = "Экранирование задано числом, а не найдено по формулам стандарта."
            row.depart(row[vsn_wind.shielding], text, GOST.clause("8.5.2"))
        if row[vsn_wind.fill].value < 1:
            row.omit(GUSTS)
        wind_profile.wind_pressure(row)
        row.compute(NET_AREA)
        return row.compute(wind.ELEMENT_LOAD)

    def whole_wind(self, sheet: Worksheet, site: Site, parts: Rows, modes: Modes) -> tuple[Step, Loads]:
        return sheet.compute(wind.RESULTANT, over=parts), Loads.zeros(site.frame, len(RAYS))

    def combinations(self, rows: Rows, site: Site) -> Iterator[Combination]:
        for state, prefix in _PREFIXES.items():
            for number, load_set in enumerate(_load_sets(site, state), 1):
                variants = {f"{prefix}{number}": False}
                if state != SECOND:
                    variants[f"{prefix}{number}′"] = True
                for name, light in variants.items():
                    yield self._combine(
                        rows, Combination(name, state), _actions(site, load_set, light), light
                    )

    def explain_combinations(self, site: Site) -> str:
        return (
            "Буквой О обозначены основные сочетания, С — особые, Д — сочетания второй группы предельных "
            "состояний; штрихом отмечены те же сочетания при наименьших весах. В особых сочетаниях волны "
            "взяты при наибольшей силе каждого направления. Состав сочетаний виден из таблицы множителей."
        )

    def _combine(
        self, rows: Rows, combination: Combination, actions: list[Action], light: bool
    ) -> Combination:
        for action in actions:
            row = combination.row(rows, action)
            load_factor = self._load_factor(row, action, combination.state, light)
            combination.include(row, action, load_factor, _combination_factor(row, action, combination.state))
        return combination

    def _load_factor(self, row: Worksheet, action: Action, state: str, light: bool) -> Step:
        if state != FIRST:
            return row.pick(factors.UNIT_LOAD_FACTOR, state)
        if action.factor:
            return action.factor
        if light and _load(action).duration == factors.PERMANENT:
            return row.pick(factors.LEAST_LOAD_FACTOR, action.category.gost)
        surveyed = action.name == WIND and bool(self.data.wind.surveyed)
        return factors.load_factor(row, action.category.gost, surveyed)

    def take_wear(self, sheet: Worksheet) -> dict[str, Step]:
        sheet.take_all(self.data)
        rows = Rows(sheet, "зоны", "Зона", "Коррозионный износ по зонам")
        by_zone = {
            zone: wear.wear_allowance(rows.add(zone), self.data, wear.JACKET_ZONES[zone]) for zone in ZONES
        }
        rows.show(rows.largest(states.delta_s), "наибольший износ")
        rows.summary("Надбавки на износ по зонам", [wear.u, states.delta_s])
        return by_zone

    def steel_factors(self, sheet: Worksheet, limit_states: Sequence[str]) -> dict[str, Worksheet]:
        sheet.constant(vsn_tube.SHELL_FACTOR)
        parts = {state: sheet.part(state) for state in limit_states}
        for state, part in parts.items():
            states.state_factors(part, state)
        return parts

    def least_length_factor(self, role: str) -> Constant:
        return Constant(buckling.mu, min(buckling.FIXITY.values.values()), buckling.FIXITY.source)

    def question_role_of_leg(self, row: Worksheet, role: Chosen, like: str) -> None:
        """The standard has one limit of slenderness for all roles."""

    def check_member(self, sheet: Worksheet, member: Tube, state: str) -> None:
        for symbol, held_as in _MEMBER_SYMBOLS.items():
            sheet.bind(symbol, sheet[held_as])
        sheet.compute(buckling.EFFECTIVE_LENGTH)
        tubes.section_resistance(sheet, state)
        buckling.bar_resistance(sheet)
        tubes.check_forces(sheet)
        if member.ever_compressed:
            greatest = sheet.compute(GREATEST_SLENDERNESS) if vsn_tube.l_max in sheet else None
            buckling.check_slenderness(sheet, greatest)
        if member.has_rings:
            tube_walls.check_rings(sheet)

    def beam_steel(self, sheet: Worksheet, section: Section, plate: Step, state: str) -> None:
        sheet.bind(states.t, plate)
        states.material_factor(sheet, state)
        states.design_resistance(sheet, state)
        sheet.bind(R_y, sheet.compute(states.DESIGN_YIELD))
        sheet.compute(tube_walls.WORKING_FACTOR)

    def wall_resistance(self, sheet: Worksheet, section: Section, wall: Step) -> Step:
        sheet.bind(states.t, wall)
        states.material_factor(sheet)
        states.design_resistance(sheet, FIRST)
        return sheet[states.R]

    def allowed_pile_loads(self, sheet: Worksheet, pile: Pile) -> None:
        """They depend on γ_n, so each case finds its own."""

    def pile_factors(self, sheet: Worksheet, steel_factors: Worksheet) -> None:
        """The members' sheets name another steel, so the piles take only γ_n from them."""
        sheet.bind(states.gamma_n, steel_factors[states.gamma_n])

    def check_pile(self, sheet: Worksheet, pile: Pile) -> None:
        pile_checks.check_pile_body(sheet, pile)
        if pushed := sheet.where(pile_tube.N >= 0):
            pushed.sheet.compute(
                allowable.ALLOWED_PUSH, {allowable.Q_d: sheet[pile_capacity.Phi]}, because=[pushed.ground]
            )
            pushed.sheet.check(allowable.PUSH, {allowable.N_c: sheet[pile_tube.N]})
        if pulled := sheet.where(pile_tube.N < 0):
            pile_checks.require_uplift_factor(pulled.sheet, pile)
            pulled.sheet.compute(PULL, because=[pulled.ground])
            pulled.sheet.compute(allowable.ALLOWED_PULL, {allowable.Q_du: sheet[pile_capacity.Phi_uplift]})
            pulled.sheet.check(allowable.PULL)

    def check_pile_steel(self, sheet: Worksheet) -> None:
        sheet.check(gost_piles.STEEL)

    def check_pile_group(self, sheet: Worksheet, layout: Layout) -> None:
        gost_piles.check_group(sheet, layout)
