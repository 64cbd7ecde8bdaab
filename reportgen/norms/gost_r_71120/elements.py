"""What the checks of tables of elements share: the search for the governing case, and its report."""

from collections.abc import Callable, Iterable, Sequence
from typing import Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

from reportgen.core import (
    Array,
    Check,
    Chosen,
    Constant,
    Formula,
    Omission,
    Rows,
    Step,
    Sweep,
    Symbol,
    Worksheet,
    assumption,
    mechanics,
)
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.gost_r_71120.states import delta_s, t
from reportgen.norms.gost_r_71120.wear import vet_wear
from reportgen.norms.gost_r_71120.wording import quoted
from reportgen.project import Choice, Label, Model, Names, Number, TableRows, Text, descriptive, optional
from reportgen.project.spelling import suggestion

k_s = Symbol("k_s", "", "коэффициент роста напряжений от износа")
WORN, MEMBRANE, BENDING = "с износом", "без износа", "без износа, с изгибом"
AS_MODELLED = Constant(k_s, 1, mechanics("износ уже учтён в модели"))
THINNING = {
    MEMBRANE: Formula(k_s, t / (t - delta_s), mechanics("напряжения обратно пропорциональны толщине")),
    BENDING: Formula(
        k_s,
        (t / (t - delta_s)) ** 2,
        mechanics("изгибные напряжения обратно пропорциональны квадрату толщины"),
    ),
}
_MOST_UNSEEN = 10  # elements that are shown again for a check that their governing case lacks
_NAMED_COMBINATIONS = 12
_SURVIVES = delta_s < t
MISSING_COMBINATIONS = Omission(
    "combinations",
    "элементы в части сочетаний",
    "в таблице нет их строк для сочетаний, которые заданы для остальных элементов",
    GOST.clause("9.1"),
)


def model_thickness(*options: str) -> Choice:
    """The field that says whether wear is already taken off the model's thicknesses."""
    return Choice(
        "толщины_в_модели",
        "толщины в конечно-элементной модели",
        options,
        hint="Укажите, вычтен ли износ из толщин модели, в которой получены напряжения",
    )


def thinning(sheet: Worksheet, modelled: Chosen) -> None:
    """k_s, which takes the stresses of a model with as-built thicknesses to the worn structure."""
    sheet.require(_SURVIVES, "износ должен быть меньше толщины")
    vet_wear(sheet)
    sheet.compute(THINNING[modelled], because=[modelled])


def component(key: str, symbol: Symbol, *also: str, limit: float) -> Number:
    """A signed column of a finite-element export, zero where it is left out."""
    zero = Constant(symbol, 0, assumption("компонента не задана и принята равной нулю"))
    return Number(key, symbol, default=zero, sign="any", usual=(-limit, limit), load=True, also=also)


class Case(Model):
    """A line of a finite-element export. An element may have any number of them."""

    element = Text("элемент", "название или номер элемента", also=["№ элем", "№ элем.", "№ элемента"])
    combination = Label(
        "сочетание",
        "сочетание",
        hint="Строки не складываются: отдельные загружения сначала объедините в расчётные сочетания",
        also=["РСН", "РСУ", "№ РСН", "№ РСУ", "комбинация", "№ комбинации"],
    )
    section = optional(
        descriptive(Label("сечение", "номер сечения", also=["№ сечен", "№ сечен.", "№ сечения"]))
    )


C = TypeVar("C", bound=Case)


def owners(rows: Rows, cases: TableRows[C]) -> NDArray[np.intp]:
    """The position of each case's element among the rows. A case or an element left alone is refused."""
    positions = {row.name: position for position, row in enumerate(rows)}
    names = cases.texts("element")
    known = Names(positions)
    by_spelling = {name: positions.get(known.find(name) or "", -1) for name in set(names)}
    found = np.array([by_spelling[name] for name in names], dtype=np.intp)
    if (found < 0).any():
        index = int(np.argmax(found < 0))
        rows.parent.refuse(
            f"элемента «{names[index]}» нет в таблице элементов" + suggestion(names[index], positions),
            cases[index].origin,
        )
    idle = np.bincount(found, minlength=len(positions)) == 0
    if idle.any():
        rows.parent.refuse(
            f"для элемента «{list(positions)[int(np.argmax(idle))]}» нет ни одной строки", cases.origin
        )
    return found


def _omit_missing_combinations(rows: Rows, cases: TableRows[C], owner: NDArray[np.intp]) -> None:
    """Where at least half of the elements have every combination, the others have lost some.

    An export of each element's own worst combinations has no such common set, and is left alone.
    """
    labels, names = cases.texts("combination"), Names()
    gathered = {label: names.gather(label) for label in dict.fromkeys(labels)}
    pairs = set(zip(owner.tolist(), map(gathered.__getitem__, labels), strict=True))
    complete = np.bincount([position for position, _ in pairs]) == len(set(gathered.values()))
    if 2 * complete.sum() >= len(rows):
        for row, has_all in zip(rows, complete, strict=True):
            if not has_all:
                row.omit(MISSING_COMBINATIONS)


class Search(Generic[C]):
    """Finds the worst cases of a table. `check` runs once, on all cases of all elements.

    A check that is `apart` does not choose an element's case; `log_others` shows its failures and its peak.
    """

    def __init__(
        self,
        rows: Rows,
        cases: TableRows[C],
        properties: Iterable[Symbol],
        check: Callable[[Worksheet], object],
        apart: Iterable[Check] = (),
    ) -> None:
        self.rows, self.cases, self.properties, self.check = rows, cases, tuple(properties), check
        self.owner, self._sweep = owners(rows, cases), Sweep(rows.parent)
        _omit_missing_combinations(rows, cases, self.owner)
        self._name_combinations()
        for symbol in self.properties:
            self._sweep.put(symbol, np.array([row[symbol].to(symbol.unit) for row in rows])[self.owner])
        for name, field in cases.model.fields.items():
            if isinstance(field, Number):
                self._sweep.put(field.symbol, cases.column(name))
        check(self._sweep)
        self._governing = self._largest(self._sweep.worst(but=apart))

    def _largest(self, utilisations: Array) -> NDArray[np.intp]:
        """The index of each element's case with the largest of these."""
        order = np.lexsort((-np.broadcast_to(utilisations, self.owner.shape), self.owner))
        return order[np.searchsorted(self.owner[order], np.arange(len(self.rows)))]

    def governing(self) -> list[C]:
        """Each element's case of the largest utilisation."""
        return [self.cases[int(index)] for index in self._governing]

    def any_case(self, marked: NDArray[np.bool_]) -> NDArray[np.bool_]:
        """Whether each element has one of the marked cases."""
        return np.bincount(self.owner, marked) > 0

    def peaks(self, formula: Formula) -> list[tuple[int, float]]:
        """For each element, the index of the case in which a formula is largest, and its value there."""
        values = self._sweep.compute(formula).array
        return [(int(index), float(values[index])) for index in self._largest(values)]

    def combinations(self) -> dict[str, Chosen]:
        """The governing combination of each element, by its name."""
        return {row.name: case.combination for row, case in zip(self.rows, self.governing(), strict=True)}

    def _name_combinations(self) -> None:
        """Say which combinations were given, for the tables show only those that govern."""
        names = Names()
        given = list(dict.fromkeys(map(names.gather, dict.fromkeys(self.cases.texts("combination")))))
        self.rows.parent.fact(
            combinations=given[:_NAMED_COMBINATIONS], more_combinations=len(given) > _NAMED_COMBINATIONS
        )

    def _others(self) -> set[int]:
        """The cases that the governing ones hide: where a check fails worst, or peaks for the whole table."""
        found: set[int] = set()
        for utilisations in self._sweep.utilisations.values():
            values = np.broadcast_to(utilisations, self.owner.shape)
            worst = self._largest(values)
            peak, logged = values[worst], values[self._governing]
            hidden = (peak > 1) & (peak > logged)
            hidden |= (peak == peak.max()) & (peak > logged.max())
            found.update(worst[hidden].tolist())
        return found

    def _unseen(self) -> list[int]:
        """The worst cases of checks that an element's governing case lacks, as a tie's lacks buckling."""
        used = np.zeros(self.owner.shape)
        for utilisations in self._sweep.utilisations.values():
            values = np.broadcast_to(utilisations, self.owner.shape)
            is_lacking = ~(values[self._governing] > 0)
            used = np.fmax(used, np.where(is_lacking[self.owner], values, 0))
        worst = self._largest(used)
        worst = worst[used[worst] > 0]
        return list(map(int, worst[np.argsort(-used[worst], kind="stable")]))

    def _show_governing_first(self) -> None:
        """Or the working would open with an element that is shown only for its section."""
        loaded = (
            (-step.value, row.name)
            for row in self.rows
            for step in row.steps()
            if step.kind == "check" and not (step.details or {}).get("detailing")
        )
        if worst := min(loaded, default=None):
            self.rows.show(self.rows[worst[1]])

    def log_others(self, title: str, checks: Sequence[Check]) -> None:
        """Check the elements again in the hidden cases. `title` heads the table of their inputs."""
        hidden, unseen = self._others(), self._unseen()
        indices = sorted({*hidden, *unseen[:_MOST_UNSEEN]})
        if not indices:
            return
        listed = list(self.rows)
        if unseen:
            names = quoted([listed[self.owner[index]].name for index in unseen])
            whose = "элементов" if len(unseen) > 1 else "элемента"
            which = "важнейшие из этих проверок" if len(unseen) > _MOST_UNSEEN else "эти проверки"
            self.rows.parent.remark(
                f"У {whose} {names} часть проверок, например устойчивости, нужна только "
                f"в других сочетаниях; {which} приведены отдельно."
            )
        self.rows.parent.heading("Проверки в других сочетаниях")
        rows, elements = Rows(self.rows.parent, "другие_сочетания", "Случай", title), {}
        for index in indices:
            case, element = self.cases[index], listed[self.owner[index]]
            label = f"{element.name}, сочетание {case.combination}"
            name = label + (f", сечение {case.section}" if case.section else "")
            while name in elements:
                name += "′"
            row, elements[name] = rows.add(name), element
            rows.called[name] = f"{self.rows.label} «{element.name}» в сочетании «{case.combination}»"
            # Not a base of the row, or the checks of the governing case would show through.
            for symbol in self.properties:
                row.bind(symbol, element[symbol])
            row.take_all(case)
            self.check(row)
        self._show_governing_first()
        for name in rows.shown():
            self.rows.show(elements[name], "определяющее сочетание; другое рассмотрено ниже")
            self._quote_properties(rows[name])
        rows.summary("Проверки в других сочетаниях", checks)

    def _quote_properties(self, row: Worksheet) -> None:
        """The working of the element itself may not reach the values that only this case needs."""
        cited = {argument.id for step in row.steps() for _, argument in step.arguments}
        used = [f"{row[symbol]}" for symbol in self.properties if row[symbol].id in cited]
        if used:
            row.remark(f"В подстановках использованы характеристики элемента: {'; '.join(used)}.")


def worst_check(*sheets: Worksheet) -> Step | None:
    """The most utilised check on these sheets."""
    checks = (step for sheet in sheets for step in sheet.steps() if step.kind == "check")
    return max(checks, key=lambda step: step.value, default=None)


def report_utilisation(sheet: Worksheet, *groups: Rows, further: Iterable[Worksheet] = ()) -> None:
    """Tell the template the most utilised row. A `further` sheet holds more checks of the row of its name."""
    more = {row.name: [row] for row in further}
    checked = [
        (check, row.name)
        for rows in groups
        for row in rows
        if (check := worst_check(row, *more.get(row.name, ())))
    ]
    if checked:
        check, name = min(checked, key=lambda pair: (-pair[0].value, pair[1]))
        sheet.fact(worst=check, worst_row=name, worst_check=check.symbol.title)
