"""A platform by ГОСТ Р 71120-2023, with the methods of ВСН 51.3-85 where the ГОСТ has none."""

from collections.abc import Iterator, Sequence

from reportgen.core import Constant, Formula, Rows, Step, Worksheet, mechanics
from reportgen.frame.model import Loads
from reportgen.frame.modes import Modes
from reportgen.norms.gost_r_71120 import buckling, factors, states, strength, tubes, wear, wind, wind_profile
from reportgen.norms.gost_r_71120 import pile_capacity as allowable
from reportgen.norms.gost_r_71120.combinations import Load, generate
from reportgen.norms.gost_r_71120.states import ACCIDENTAL, FIRST, SECOND
from reportgen.norms.sp_16_13330.document import E
from reportgen.norms.vsn_51_3_85 import pile_capacity, pile_checks
from reportgen.norms.vsn_51_3_85 import tube as vsn_tube
from reportgen.norms.vsn_51_3_85 import wind as vsn_wind
from reportgen.norms.vsn_51_3_85.pile_checks import Pile
from reportgen.studies.platform.combinations import Combination, n_c
from reportgen.studies.platform.inputs import ByGost, Section
from reportgen.studies.platform.rules.base import ZONES, Rules, Tube
from reportgen.studies.platform.site import CURRENT, EARTHQUAKE, RAYS, WAVES, WIND, Action, Site

NET_AREA = Formula(
    wind.S,
    vsn_wind.A * vsn_wind.fill * vsn_wind.shielding,
    mechanics("площадь с учётом заполнения и экранирования"),
)
WHOLE = Constant(n_c, 1, mechanics("постоянные, длительные и особые нагрузки входят в сочетание полностью"))
_PREFIXES = {FIRST: "О", ACCIDENTAL: "С", SECOND: "Д"}
PULL = Formula(allowable.N_u, -pile_checks.N, mechanics())
# The ГОСТ's symbols for what a member's sheet holds under those of the ВСН.
_MEMBER_SYMBOLS = {
    tubes.D: vsn_tube.D,
    states.t: vsn_tube.t,
    states.delta_s: vsn_tube.wear,
    states.E: E,
    buckling.l: vsn_tube.l,
    buckling.mu: vsn_tube.mu,
}


def _load(action: Action) -> Load:
    """Loads that share a group never act together."""
    if action.name == EARTHQUAKE:
        return Load(action.name, factors.ABNORMAL)
    groups = []
    if action.name == WAVES or not action.with_waves:
        groups.append("море")
    if action.is_extra:
        groups.append("свои")
    return Load.of(action.name, action.category.gost, *groups)


def _combination_factor(row: Worksheet, action: Action, state: str) -> Step:
    if _load(action).duration != factors.SHORT:
        return row.constant(WHOLE)
    table = factors.ACCIDENTAL_COMBINATION_FACTOR if state == ACCIDENTAL else factors.BASIC_COMBINATION_FACTOR
    return row.pick(table, next(iter(table.values)))


class GostRules(Rules):
    """The factors of the steel and of the soil depend on the limit state."""

    wind_columns = (wind_profile.q_z, wind.S, wind.Q_i)
    member_forces = (tubes.N, tubes.M, tubes.Q, tubes.M_t)
    member_checks = (
        strength.STRENGTH,
        buckling.COMPRESSION,
        buckling.BEAM_COLUMN,
        buckling.SLENDERNESS_LIMIT,
        vsn_tube.COLLAPSE,
    )
    slenderness = buckling.SLENDERNESS_LIMIT
    pile_checks = (*pile_checks.CHECKS, allowable.PUSH, allowable.PULL)
    drift_state = SECOND

    def __init__(self, data: ByGost) -> None:
        self.data = data

    def take_wind(self, sheet: Worksheet) -> None:
        wind_profile.take_climate(sheet, self.data.wind)

    def sheltered_height(self, site: Site) -> float:
        return 0

    def static_wind(self, row: Worksheet) -> Step:
        row.bind(wind_profile.z, row[vsn_wind.z])
        row.bind(wind_profile.K_2, row[vsn_wind.c])
        row.require(vsn_wind.z >= 0.1, "часть, открытая ветру, должна быть выше уровня моря")
        wind_profile.wind_pressure(row)
        row.compute(NET_AREA)
        return row.compute(wind.ELEMENT_LOAD)

    def whole_wind(self, sheet: Worksheet, site: Site, parts: Rows, modes: Modes) -> tuple[Step, Loads]:
        return sheet.compute(wind.RESULTANT, over=parts), Loads.zeros(site.frame, len(RAYS))

    def combinations(self, rows: Rows, site: Site) -> Iterator[Combination]:
        loads = [_load(action) for action in site.actions.values() if action.name != CURRENT]
        for state, prefix in _PREFIXES.items():
            for number, generated in enumerate(generate(loads, state), 1):
                variants = {f"{prefix}{number}": False}
                if state != SECOND:
                    variants[f"{prefix}{number}′"] = True
                for name, light in variants.items():
                    actions = [site.actions[action] for action in generated.multipliers(light)]
                    yield self._combine(rows, Combination(name, state), actions, light)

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

    def check_member(self, sheet: Worksheet, member: Tube, state: str) -> None:
        for symbol, held_as in _MEMBER_SYMBOLS.items():
            sheet.bind(symbol, sheet[held_as])
        sheet.compute(buckling.EFFECTIVE_LENGTH)
        tubes.check_tube(sheet, state)
        if member.ever_compressed:
            buckling.check_slenderness(sheet)
        if vsn_tube.depth in sheet:
            wall = sheet.part("стенка")
            wall.compute(vsn_tube.WORN_WALL)
            wall.compute(vsn_tube.RADIUS)
            vsn_tube.check_collapse(wall)
            sheet.bind(vsn_tube.COLLAPSE.result, wall[vsn_tube.COLLAPSE])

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
        if pushed := sheet.where(pile_checks.N >= 0):
            pushed.sheet.compute(
                allowable.ALLOWED_PUSH, {allowable.Q_d: sheet[pile_capacity.Phi]}, because=[pushed.ground]
            )
            pushed.sheet.check(allowable.PUSH, {allowable.N_c: sheet[pile_checks.N]})
        if pulled := sheet.where(pile_checks.N < 0):
            pile_checks.require_uplift_factor(pulled.sheet, pile)
            pulled.sheet.compute(PULL, because=[pulled.ground])
            pulled.sheet.compute(allowable.ALLOWED_PULL, {allowable.Q_du: sheet[pile_capacity.Phi_uplift]})
            pulled.sheet.check(allowable.PULL)
