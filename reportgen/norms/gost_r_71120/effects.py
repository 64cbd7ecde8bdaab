"""`гост71120/сочетания`: the loads, their factors, and the governing combinations of each limit state."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from reportgen.core import Given, Omission, Rows, Step, Worksheet
from reportgen.norms.gost_r_71120 import coverage, factors, icing, load_list, weights, wind_profile
from reportgen.norms.gost_r_71120.combinations import Load
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.gost_r_71120.extremes import EFFECTS, IN_TITLES, STATES, Extreme, find_extremes
from reportgen.norms.gost_r_71120.factors import (
    ABNORMAL,
    ITEM_CODES,
    ITEMS,
    LONG,
    PERMANENT,
    SHORT,
    gamma_f,
    gamma_f_min,
)
from reportgen.norms.gost_r_71120.states import ACCIDENTAL, FIRST, SECOND, STATE_SYNONYMS
from reportgen.norms.gost_r_71120.wording import quoted, warn_unused
from reportgen.project import (
    Choice,
    Fault,
    Flag,
    Kind,
    Label,
    Model,
    Name,
    Names,
    Number,
    Several,
    Table,
    Text,
    descriptive,
    optional,
)

_ELSEWHERE = (
    "волны и течение",
    "лёд",
    "суда",
    "вертолёт",
    ABNORMAL,
)  # the norm leaves these to other documents
# The norm has tables of its own for these two, so a surveyed site does not mean that they were surveyed.
_TABULATED = ("обледенение", "снег")
LEFT_OUT = Omission(
    "accidental_loads",
    "действие особых нагрузок",
    "они заданы, но особого состояния нет среди выбранных предельных состояний",
    GOST.clause("9.5"),
    project_wide=True,
)
ONE_DIRECTION = Omission(
    "other_directions",
    "другие направления горизонтальных нагрузок",
    "они заданы только вдоль одной оси",
    GOST.clause("9.1"),
    project_wide=True,
)
NO_MOMENT = Omission(
    "overturning_moment",
    "опрокидывающий момент",
    "в сочетаниях заданы силы, но не их моменты",
    GOST.clause("9.1"),
    project_wide=True,
)
_COMBINATIONS = {FIRST: "первая группа", SECOND: "вторая группа", ACCIDENTAL: "особое сочетание"}
_HULL = ITEMS["корпус металлический"]  # nothing that table 8.5 allows to vary has factors closer to 1
_FROM_SCHEDULE = (weights.gamma_G, weights.gamma_G_min, weights.gamma_P)


def _listed_in(text: str | None) -> list[str]:
    return list(filter(None, map(str.strip, (text or "").replace(";", ",").split(","))))


class LoadRow(Model):
    name = Name("нагрузка", "название нагрузки")
    item = Choice(
        "статья",
        "статья таблицы 8.5 стандарта или вид нагрузки",
        (*ITEMS, PERMANENT, LONG, SHORT, ABNORMAL),
        synonyms=ITEM_CODES,
    )
    factor = optional(Number("коэффициент", gamma_f, within=(1, 3)))
    least_factor = optional(Number("пониженный_коэффициент", gamma_f_min, sign="positive", within=(0, 1)))
    surveyed = optional(Flag("по_изысканиям", "нагрузка определена по изысканиям"))
    groups = optional(Label("группа", "группы взаимоисключения"))
    action = optional(Label("воздействие", "общее воздействие"))
    includes = optional(
        Label(
            "учитывает",
            "учтённые нагрузки по разделу 8 стандарта",
            hint="Перечислите через запятую, если этого не видно из статьи или из начала названия",
        )
    )
    source = optional(descriptive(Text("источник", "документ или расчёт, по которому определена нагрузка")))
    Fx = optional(Number("Fx", EFFECTS["Fx"].normative, sign="any", load=True))
    Fy = optional(Number("Fy", EFFECTS["Fy"].normative, sign="any", load=True))
    Fz = optional(Number("Fz", EFFECTS["Fz"].normative, sign="any", load=True))
    Mx = optional(Number("Mx", EFFECTS["Mx"].normative, sign="any", load=True))
    My = optional(Number("My", EFFECTS["My"].normative, sign="any", load=True))
    Mz = optional(Number("Mz", EFFECTS["Mz"].normative, sign="any", load=True))
    stress = optional(Number("напряжение", EFFECTS["stress"].normative, sign="any", load=True))
    displacement = optional(Number("перемещение", EFFECTS["displacement"].normative, sign="any", load=True))

    @property
    def duration(self) -> str:
        return ITEMS[self.item].duration if self.item in ITEMS else str(self.item)

    @property
    def group_names(self) -> frozenset[str]:
        return frozenset(_listed_in(self.groups))

    def gives(self) -> set[str]:
        """The loads of section 8 that the row stands for."""
        stated = set(filter(None, map(load_list.named, _listed_in(self.includes))))
        if self.item in ITEMS:
            return stated | load_list.of_items([str(self.item)])
        mean = self.factor.link if self.factor else None
        if mean and mean.symbol in set(_FROM_SCHEDULE):
            return stated | load_list.of_items(set(load_list.items_behind(mean)))
        return stated | load_list.opening(self.name, self.duration)

    def validate(self) -> Iterator[Fault]:
        alike = [name for name, listed in load_list.LISTED.items() if listed.duration == self.duration]
        for name in _listed_in(self.includes):
            if load_list.named(name) not in alike:
                yield self.fault(
                    "includes", f"«{name}» нет среди нагрузок вида «{self.duration}»: {', '.join(alike)}"
                )
        if self.item in ITEMS or self.item == ABNORMAL:
            yield from self.forbids("при коэффициенте, который задан стандартом,", "factor", "least_factor")
        elif self.item == PERMANENT:
            yield from self.needs("для нагрузки вне таблицы 8.5", "factor", "least_factor")
        else:
            yield from self.needs("для нагрузки вне таблицы 8.5", "factor")
            yield from self.forbids("для временной нагрузки", "least_factor")
        if self.item not in ITEMS:
            yield from self.forbids("для нагрузки вне таблицы 8.5", "surveyed")
        effects = (getattr(self, name) for name in EFFECTS)
        if self.item in _ELSEWHERE and any(effect and effect.value and not effect.link for effect in effects):
            yield from self.needs("для нагрузки, которую стандарт относит к другим документам,", "source")


class Loading(Model):
    surveyed = factors.surveyed_site()
    states = optional(
        Several(Choice("предельные_состояния", "предельное состояние", STATES, synonyms=STATE_SYNONYMS))
    )
    loads = Table("нагрузки", "нормативные нагрузки и их эффекты", LoadRow)
    absent = optional(Table("не_действуют", "нагрузки, которые не действуют", load_list.Absent))

    def ties(self) -> Iterator[tuple[frozenset[str], str]]:
        """The groups and the action of each load, each under the spelling in which it was first met."""
        groups, actions = Names(), Names()
        for load in self.loads:
            action = actions.gather(load.action) if load.action else ""
            yield frozenset(map(groups.gather, sorted(load.group_names))), action

    def validate(self) -> Iterator[Fault]:
        if ACCIDENTAL in (self.states or ()) and all(load.duration != ABNORMAL for load in self.loads):
            yield self.fault(
                "states", "для особого сочетания нужна хотя бы одна нагрузка со статьёй «особая»"
            )
        for absent in self.absent or ():
            if rivals := [load.name for load in self.loads if load_list.named(absent.name) in load.gives()]:
                yield absent.fault("name", f"эта нагрузка задана в таблице нагрузок: {quoted(rivals)}")
        durations: dict[str, str] = {}
        permanent: dict[str, bool] = {}
        for load, (groups, action) in zip(self.loads, self.ties(), strict=True):
            if action and durations.setdefault(action, load.duration) != load.duration:
                yield load.fault("action", f"в воздействии «{action}» нагрузки разной продолжительности")
            for group in sorted(groups):
                if permanent.setdefault(group, load.duration == PERMANENT) != (load.duration == PERMANENT):
                    yield load.fault("groups", f"в группе «{group}» временная нагрузка исключает постоянную")


def _rests_on_defaults(result: Step) -> bool:
    """Whether a load was found from the wind or the icing that the norm sets for a site with no surveys."""
    queue, met = [result], {result}
    for step in queue:
        if step.kind == "constant" and step.symbol is wind_profile.w_10:
            return True
        if step.kind == "lookup" and step.symbol in {icing.m_0, icing.m_a}:
            return True
        fresh = {cited for _, cited in step.arguments} - met
        met |= fresh
        queue += fresh
    return False


def _tabulated_factor(row: Worksheet, load: LoadRow, loading: Loading) -> None:
    item, surveyed = ITEMS[load.item], load.surveyed
    if item.surveyed == item.usual:
        factors.load_factor(row, load.item)
        if surveyed:
            warn_unused(row, load, "surveyed", "коэффициент этой статьи от изысканий не зависит")
        return
    if surveyed is None and load.item not in _TABULATED:
        surveyed = loading.surveyed
    factors.load_factor(row, load.item, False if surveyed is None else surveyed)
    links = (given.link for given in load.givens() if isinstance(given, Given) and given.link)
    if surveyed and any(map(_rests_on_defaults, links)):
        row.depart(
            surveyed,
            "Коэффициент надёжности снижен как при наличии изысканий, а сама нагрузка найдена по значениям, "
            "которые стандарт назначает без них.",
            factors.LOAD_FACTOR.source,
        )


def _vet_typed_factors(row: Worksheet, load: LoadRow) -> None:
    for given in (load.factor, load.least_factor):
        if given is None or (given.link and given.link.symbol in set(_FROM_SCHEDULE)):
            continue
        if _HULL.least < given.value < _HULL.usual:
            row.depart(
                given,
                f"Заданный {given.symbol.title} ближе к единице, чем у веса металлического корпуса "
                "(1,05 и 0,95); такие значения таблица 8.5 стандарта допускает "
                "только для названных в ней нагрузок.",
                factors.LOAD_FACTOR.source,
            )


def _take_load(row: Worksheet, load: LoadRow, loading: Loading, used: Sequence[str]) -> Load:
    row.take_all(load)
    for name in used:
        if getattr(load, name) is None:
            row.take(None, EFFECTS[name].zero)
    if load.item in ITEMS:
        _tabulated_factor(row, load, loading)
        if load.duration == PERMANENT:
            row.pick(factors.LEAST_LOAD_FACTOR, load.item)
    else:
        _vet_typed_factors(row, load)
    usual, least = (row[symbol].value if symbol in row else 1.0 for symbol in (gamma_f, gamma_f_min))
    return Load(load.name, load.duration, usual, least, item=str(load.item) if load.item in ITEMS else "")


def _describe_ties(sheet: Worksheet, loads: Sequence[Load]) -> None:
    """Say how the names were gathered. One that ties nothing is probably misspelt."""
    for group in sorted({group for load in loads for group in load.groups}):
        members = [load for load in loads if group in load.groups]
        names, actions = [load.name for load in members], {load.action for load in members}
        if len(members) == 1 or (len(actions) == 1 and members[0].action):
            sheet.warn(f"Группа «{group}» ничего не исключает: в ней только {quoted(names)}.")
        else:
            sheet.remark(f"Взаимоисключающие нагрузки группы «{group}»: {quoted(names)}.")
    for action in sorted({load.action for load in loads if load.action}):
        names = [load.name for load in loads if load.action == action]
        if len(names) == 1:
            sheet.warn(f"Воздействие «{action}» ничего не связывает: в нём только {quoted(names)}.")
        else:
            sheet.remark(f"Совместные нагрузки воздействия «{action}»: {quoted(names)}.")


def _name_results(sheet: Worksheet, by_state: Mapping[str, Sequence[Extreme]]) -> None:
    """The largest values and then the least: of the first state, and of the accidental one if further out."""
    state, found = next(iter(by_state.items()))
    pairs = list(zip(found, by_state.get(ACCIDENTAL, found), strict=True))
    for end in (pairs[::2], pairs[1::2]):
        for usual, _ in end:
            if usual.value.value:
                sheet.result(usual.value, usual.title, _COMBINATIONS[state])
        for usual, accidental in end:
            if usual.sign * (accidental.value.value - usual.value.value) > 0:
                sheet.result(accidental.value, accidental.title, _COMBINATIONS[ACCIDENTAL])
    sheet.fact(
        state=IN_TITLES[state],
        effects=[case.effect.normative.text for case in found[::2]],
        largest=[case.value.id for case in found[::2]],
        least=[case.value.id for case in found[1::2]],
    )


def _account_for_directions(sheet: Worksheet, used: Sequence[str]) -> None:
    """Horizontal forces act both ways and overturn; another set of combinations may see to that."""
    axes = {"Fx", "Fy"}.intersection(used)
    has_moments = "Mx" in used or "My" in used
    if axes:
        coverage.cover_or_omit(sheet, ONE_DIRECTION, checked=len(axes) == 2)
    if axes or has_moments:
        coverage.cover_or_omit(sheet, NO_MOMENT, checked=has_moments)


def _account_for_loads(sheet: Worksheet, loading: Loading) -> None:
    """A load that the norm names and the table lacks is not zero, so it is named."""
    given = {load.name: load.gives() for load in loading.loads}
    known = {load_list.named(load.name) or "" for load in loading.absent or ()}.union(*given.values())
    if loading.absent:
        load_list.take_absent(sheet, loading.absent)
    unplaced = [load.name for load in loading.loads if load.item not in ITEMS and not given[load.name]]
    load_list.say_missing(sheet, known, unplaced, not loading.states or ACCIDENTAL in loading.states)


def combine(sheet: Worksheet, loading: Loading) -> None:
    sheet.take_all(loading)
    used = [name for name in EFFECTS if any(getattr(load, name) for load in loading.loads)]
    sheet.heading("Коэффициенты надёжности и совместимость нагрузок")
    loads = Rows(sheet, "нагрузки", "Нагрузка", "Нормативные нагрузки")
    listed = [
        replace(_take_load(loads.add(load.name), load, loading, used), groups=groups, action=action)
        for load, (groups, action) in zip(loading.loads, loading.ties(), strict=True)
    ]
    loads.summary(
        "Коэффициенты надёжности для первой группы предельных состояний",
        [("Вид", {load.name: load.duration for load in listed}), gamma_f, gamma_f_min],
    )
    _describe_ties(sheet, listed)
    _account_for_loads(sheet, loading)
    abnormal = [load.name for load in listed if load.duration == ABNORMAL]
    possible = [FIRST, SECOND, ACCIDENTAL] if abnormal else [FIRST, SECOND]
    wanted: Sequence[str] = loading.states or possible
    effects = [EFFECTS[name] for name in used]
    found = {
        state: find_extremes(sheet.part(*STATES[state]), state, listed, loads, effects)
        for state in STATES
        if state in wanted
    }
    sheet.heading("Остальные определяющие сочетания", aside=True)
    sheet.entries += [case.sheet for cases in found.values() for case in cases if not case.is_worked]
    if ACCIDENTAL in found:
        steps = [step for case in found[ACCIDENTAL] for step in case.sheet.steps()]
        sheet.omit(coverage.ACCIDENTAL_COMBINATIONS, unless_used=steps)
    for name in abnormal:
        coverage.cover_or_omit(loads[name], LEFT_OUT, checked=ACCIDENTAL in found)
    _account_for_directions(sheet, used)
    _name_results(sheet, found)
    sheet.fact(
        accidental=ACCIDENTAL in found,
        actions=any(load.action for load in listed),
        short_actions=any(load.action and load.duration == SHORT for load in listed),
        mixed_factors=len({load.factor is None for load in loading.loads}) > 1,
        tabulated=any(load.item in _TABULATED for load in loading.loads) and bool(loading.surveyed),
        states=[IN_TITLES[state] for state in found],
        quantities=[effect.genitive for effect in effects],
        extremes=[case.value.id for cases in found.values() for case in cases],
    )


KIND = Kind("Сочетания нагрузок", Loading, combine, "gost_r_71120/effects")
