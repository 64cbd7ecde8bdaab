"""A platform by ВСН 51.3-85."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from reportgen.core import Constant, Rows, Step, Worksheet, assumption
from reportgen.frame.model import Loads
from reportgen.frame.modes import Modes
from reportgen.norms.gost_r_71120.states import ACCIDENTAL, FIRST
from reportgen.norms.vsn_51_3_85 import factors, pile_capacity, pile_checks, steel, tube, wind
from reportgen.norms.vsn_51_3_85.pile_checks import Pile
from reportgen.studies.platform.combinations import Combination
from reportgen.studies.platform.gusts import gust_loads
from reportgen.studies.platform.inputs import ByVsn, Section
from reportgen.studies.platform.rules.base import ZONES, Rules, Tube
from reportgen.studies.platform.site import BUOYANCY, CURRENT, EARTHQUAKE, WAVES, Action, Site

EXACT_BUOYANCY = Constant(
    factors.n, 1, assumption("выталкивающей силы нет в таблице 2 ВСН 51.3-85; она принята с коэффициентом 1")
)
IN_FULL = Constant(
    factors.n_c,
    1,
    assumption("этой нагрузки нет в таблице 3 ВСН 51.3-85; она введена в сочетание А полностью"),
)


class _Plan(NamedTuple):
    """A combination to be made from a column of table 3."""

    name: str
    column: str
    light: bool = False  # with the least load factors
    extra: Action | None = None  # the one of the engineer's loads that joins it

    def includes(self, action: Action) -> bool:
        if action.is_extra:
            return action is self.extra
        groups = factors.COMBINATION_FACTOR[self.column].values
        has_waves = factors.WAVE in groups and (self.extra is None or self.extra.with_waves)
        # The waves' cases already hold the current.
        left_out = CURRENT if has_waves else WAVES
        return action.name != left_out and _group(action) in groups


def _plans(site: Site) -> Iterator[_Plan]:
    yield _Plan("А", "А")
    yield _Plan("Б", "Б", light=True)
    if EARTHQUAKE in site.actions:
        yield _Plan("В", "В")
        yield _Plan("В′", "В", light=True)
    yield _Plan("Г", "Г")
    for action in site.actions.values():
        if action.is_extra:
            yield _Plan(f"А + {action.name}", "А", extra=action)


def _group(action: Action) -> str:
    """Its row of table 3."""
    if action.name == BUOYANCY:
        return factors.PERMANENT
    return factors.LOAD_TYPES[action.category.vsn or ""].group


def _load_factor(row: Worksheet, action: Action, light: bool) -> Step:
    if action.factor:
        return action.factor
    if action.category.vsn is None:
        return row.constant(EXACT_BUOYANCY)
    return row.pick(factors.LOW_LOAD_FACTOR if light else factors.LOAD_FACTOR, action.category.vsn)


def _combination_factor(row: Worksheet, action: Action, column: str) -> Step:
    if action.is_extra:
        return row.constant(IN_FULL)
    return row.pick(factors.COMBINATION_FACTOR[column], _group(action))


class VsnRules(Rules):
    """The same factors of the steel and of the soil serve every combination."""

    wind_columns = (wind.q, wind.A_p, wind.Q_i, wind.pulsation)
    member_forces = (tube.N, tube.M, tube.Q, tube.M_t)
    member_checks = tube.CHECKS
    slenderness = tube.SLENDERNESS
    pile_checks = pile_checks.CHECKS
    drift_state = FIRST

    def __init__(self, data: ByVsn) -> None:
        self.data = data

    def take_wind(self, sheet: Worksheet) -> None:
        sheet.take(self.data.speed)
        wind.wind_pressure(sheet)

    def sheltered_height(self, site: Site) -> float:
        """П. 3.2.2 leaves out the lowest third of the gap under the deck."""
        return max(site.data.levels.deck.value - site.surface, 0) / 3

    def static_wind(self, row: Worksheet) -> Step:
        force = wind.static_force(row)
        row.look_up(wind.PULSATION)
        return force

    def whole_wind(self, sheet: Worksheet, site: Site, parts: Rows, modes: Modes) -> tuple[Step, Loads]:
        sheet.compute(wind.STATIC[0], over=parts)
        gusts = gust_loads(sheet, site, parts, modes)
        return sheet.compute(wind.WHOLE), gusts

    def combinations(self, rows: Rows, site: Site) -> Iterator[Combination]:
        for plan in _plans(site):
            combination = Combination(plan.name, ACCIDENTAL if plan.column == "В" else FIRST)
            for action in filter(plan.includes, site.actions.values()):
                row = combination.row(rows, action)
                share = _combination_factor(row, action, plan.column)
                combination.include(row, action, _load_factor(row, action, plan.light), share)
            yield combination

    def take_wear(self, sheet: Worksheet) -> dict[str, Step]:
        rows = Rows(sheet, "зоны", "Зона", "Коррозионный износ по зонам")
        typed = zip(ZONES, (self.data.above, self.data.splash, self.data.below), strict=True)
        wear = {zone: rows.add(zone).take(given) for zone, given in typed if given}
        if len(wear) < len(ZONES):
            sheet.remark("В зонах, для которых износ не задан, сечения проверены без него.")
        return wear

    def steel_factors(self, sheet: Worksheet, limit_states: Sequence[str]) -> dict[str, Worksheet]:
        tube.member_constants(sheet, sealed=True)
        return dict.fromkeys(limit_states, sheet)

    def check_member(self, sheet: Worksheet, member: Tube, state: str) -> None:
        tube.check_member(sheet, member.role, member.section)

    def wall_resistance(self, sheet: Worksheet, section: Section, wall: Step) -> Step:
        return steel.design_resistance(sheet, section, wall)

    def allowed_pile_loads(self, sheet: Worksheet, pile: Pile) -> None:
        pile_capacity.allowed_loads(sheet, pile)

    def pile_factors(self, sheet: Worksheet, steel_factors: Worksheet) -> None:
        """A pile has its own."""

    def check_pile(self, sheet: Worksheet, pile: Pile) -> None:
        pile_checks.check_pile(sheet, pile)
