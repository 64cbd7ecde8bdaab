"""A platform by ВСН 51.3-85."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from reportgen.core import Chosen, Constant, Rows, Step, Worksheet, assumption
from reportgen.core.numbers import exact
from reportgen.frame.model import Loads
from reportgen.frame.modes import Modes
from reportgen.norms.gost_r_71120.states import ACCIDENTAL, FIRST
from reportgen.norms.sp_16_13330 import shells
from reportgen.norms.sp_16_13330.document import SP_16
from reportgen.norms.sp_24_13330.group import Layout
from reportgen.norms.vsn_51_3_85 import factors, pile_capacity, pile_checks, steel, tube, wind
from reportgen.norms.vsn_51_3_85.document import VSN_51_3_85
from reportgen.norms.vsn_51_3_85.pile_checks import Pile
from reportgen.studies.platform.combinations import Combination
from reportgen.studies.platform.gusts import gust_loads
from reportgen.studies.platform.inputs import ByVsn, Category, Platform
from reportgen.studies.platform.member_inputs import Section
from reportgen.studies.platform.rules.base import (
    SPLASH,
    ZONES,
    Demands,
    Rules,
    Tube,
    set_columns_aside,
    set_field_aside,
)
from reportgen.studies.platform.site import BUOYANCY, CURRENT, EARTHQUAKE, WAVES, Action, Site
from reportgen.studies.structure.naming import quoted

EXACT_BUOYANCY = Constant(factors.n, 1, assumption("для выталкивающей силы; её нет в таблице 2 ВСН 51.3-85"))
IN_FULL = Constant(
    factors.n_c,
    1,
    assumption("для судна, льда и прочих загружений; их нет в таблице 3 ВСН 51.3-85, и они взяты полностью"),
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
            yield _Plan(f"Б + {action.name}", "Б", light=True, extra=action)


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

    demands = Demands(
        lifting=VSN_51_3_85.clause("3.6.2"),
        transport=VSN_51_3_85.clause("1.1.10"),
        earthquake=VSN_51_3_85.clause("3.4.1"),
        ice=VSN_51_3_85.clause("1.1.1"),
        ships=VSN_51_3_85.clause("3.5.1"),
        combinations=VSN_51_3_85.clause("1.2.3"),
        fatigue=VSN_51_3_85.clause(place="приложение 1"),
    )
    wind_columns = (wind.q, wind.A_p, wind.Q_i, wind.pulsation)
    member_forces = (tube.N, tube.M, tube.Q, tube.M_t)
    member_checks = tube.CHECKS
    checks_apart = (*shells.FORCE_CHECKS, *shells.RING_CHECKS)
    slenderness = tube.SLENDERNESS
    pile_steel_checks = (pile_checks.STRENGTH, pile_checks.GROUT_STRENGTH)
    pile_checks = pile_checks.CHECKS
    importance = steel.gamma_n
    drift_state = FIRST

    def __init__(self, data: ByVsn) -> None:
        self.data = data
        self.wind_speed = data.speed
        self.pile_importance = data.pile_importance

    def set_aside(self, data: Platform) -> list[str]:
        strengths = set_columns_aside(data.sections, "yield_strength", "tensile_strength")
        return set_field_aside(data, "gost") + strengths

    def state_scope(self, sheet: Worksheet, data: Platform, limit_states: Sequence[str]) -> None:
        """The norm's own checks have said it."""

    def least_load_factor(self, category: Category) -> Constant | None:
        if category.vsn is None:
            return None
        return Constant(factors.n, factors.LOAD_FACTOR.values[category.vsn], factors.LOAD_FACTOR.source)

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

    def explain_combinations(self, site: Site) -> str:
        text = (
            "Основные сочетания: А — шторм при наибольших весах; Б — шторм до появления на платформе "
            "оборудования и грузов, при наименьших весах, для наибольшего выдёргивания свай; "
            "Г — полный ветер без волн, для верхнего строения."
        )
        if EARTHQUAKE in site.actions:
            text += " Особое сочетание В — землетрясение с течением; В′ — то же при наименьших весах."
        for with_waves, manner in ((True, "вместе с волнами"), (False, "без волн, с ветром и течением")):
            extras = (action for action in site.actions.values() if action.is_extra)
            names = [action.name for action in extras if action.with_waves == with_waves]
            if len(names) == 1:
                text += f" Загружение {quoted(names)} добавлено к сочетаниям А и Б {manner}."
            elif names:
                text += f" Загружения {quoted(names)} добавлены к сочетаниям А и Б по одному, {manner}."
        return text

    def take_wear(self, sheet: Worksheet) -> dict[str, Step]:
        rows = Rows(sheet, "зоны", "Зона", "Коррозионный износ по зонам")
        typed = zip(ZONES, (self.data.above, self.data.splash, self.data.below), strict=True)
        wear = {zone: rows.add(zone).take(given) for zone, given in typed if given}
        if len(wear) < len(ZONES):
            sheet.remark("В зонах, для которых износ не задан, сечения проверены без него.")
        if SPLASH not in wear and any(step.value for step in wear.values()):
            sheet.warn("Износ задан, но не для зоны переменного смачивания, где он обычно наибольший.")
        return wear

    def steel_factors(self, sheet: Worksheet, limit_states: Sequence[str]) -> dict[str, Worksheet]:
        tube.member_constants(sheet, sealed=True)
        return dict.fromkeys(limit_states, sheet)

    def least_length_factor(self, role: str) -> Constant:
        """A tube buckles in its worse plane, so the larger of the two lengths in table 24 counts."""
        least = 1 if role in (tube.LEG, tube.TRUSS_CHORD) else 0.9
        return Constant(tube.mu, least, SP_16.clause(table="24"))

    def question_role_of_leg(self, row: Worksheet, role: Chosen, like: str) -> None:
        limits = tube.SLENDERNESS_LIMIT
        typed, of_leg = limits.values[role], limits.values[tube.LEG]
        if typed > of_leg:
            text = (
                f"Трубе, которая идёт от сваи вверх, как {like}, задано назначение «{role}»: "
                f"предельная гибкость принята {exact(typed)} вместо {exact(of_leg)}."
            )
            row.depart(role, text, limits.source)

    def check_member(self, sheet: Worksheet, member: Tube, state: str) -> None:
        tube.check_member(sheet, member.role, member.section)
        if member.has_rings:
            shells.check_rings(sheet)

    def beam_steel(self, sheet: Worksheet, section: Section, plate: Step, state: str) -> None:
        steel.design_resistance(sheet, section, plate)

    def wall_resistance(self, sheet: Worksheet, section: Section, wall: Step) -> Step:
        return steel.design_resistance(sheet, section, wall)

    def allowed_pile_loads(self, sheet: Worksheet, pile: Pile) -> None:
        pile_capacity.allowed_loads(sheet, pile)

    def pile_factors(self, sheet: Worksheet, steel_factors: Worksheet) -> None:
        """A pile has its own."""

    def check_pile(self, sheet: Worksheet, pile: Pile) -> None:
        pile_checks.check_pile(sheet, pile)

    def check_pile_steel(self, sheet: Worksheet) -> None:
        """Nothing."""

    def check_pile_group(self, sheet: Worksheet, layout: Layout) -> None:
        """The norm has no rule for groups."""
