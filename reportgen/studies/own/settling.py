"""Brings a tree down to the arithmetic that the core logs.

Texts choose their branches. Each table, root, integral and running sum becomes a step of its own, so that
every line of the note can still be redone on a calculator.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import TypeVar

from reportgen.core import Formula, Rows, Source, Step, Symbol, Worksheet
from reportgen.core import expression as tree
from reportgen.core.computed import OverInterval, Tabulated, free_symbols
from reportgen.core.dimensions import bare_number
from reportgen.core.errors import Unreadable
from reportgen.core.evaluation import evaluator, finite
from reportgen.core.source import USER
from reportgen.core.step import Decision
from reportgen.core.units import parse_unit
from reportgen.project.spelling import fold
from reportgen.studies.own import problems
from reportgen.studies.own.digits import keep_decimals
from reportgen.studies.own.inputs import Described
from reportgen.studies.own.lookups import Reader
from reportgen.studies.own.meanings import Names
from reportgen.studies.own.nodes import Previous, Running, TableCall, Word, WordTest, is_plain
from reportgen.studies.own.quantities import Symbols, with_index

T = TypeVar("T")
_PREVIOUS = {
    "слой": "для предыдущего слоя",
    "участок": "для предыдущего участка",
    "ярус": "для предыдущего яруса",
    "этап": "для предыдущего этапа",
    "точка": "в предыдущей точке",
    "сечение": "в предыдущем сечении",
}


@dataclass
class Workshop:
    """What the sheets of one item share: the symbols of its side steps, and the formulas made so far."""

    names: Names
    symbols: Symbols
    summed: Rows | None = None
    mark: str = ""  # keeps apart the side steps of an item's second expression
    _made: dict[object, object] = field(default_factory=dict)
    _count: int = 0

    def unit_for(self, node: tree.Expr) -> str:
        """Of a side step: its natural unit, or the result's where that is another spelling: кН·м/м for кН."""
        if isinstance(node, tree.Computed) and not (
            isinstance(node, OverInterval) and node.sought == "integral"
        ):
            return node.unit
        result, natural = self.names.item.symbol, parse_unit(self.names.unit_of(node))
        other = natural if result is None else parse_unit(result.unit)
        return (
            other.text
            if (other.dimension, other.factor) == (natural.dimension, natural.factor)
            else natural.text
        )

    def once(self, key: object, make: Callable[[], T]) -> T:
        if key not in self._made:
            self._made[key] = make()
        return self._made[key]  # type: ignore[return-value]

    def symbol(self, key: object, text: str, unit: str, title: str, numbered: bool = False) -> Symbol:
        """The symbol of a side step, which is logged as `<item>(<number>)`."""

        def make() -> Symbol:
            self._count += 1
            printed = self.symbols.unused_text(text, self.names.plan) if numbered else text
            return self.symbols.named(
                f"{self.names.item.name}({self.mark}{self._count})", printed, unit, title
            )

        return self.once(("symbol", key), make)


class Settler:
    """Works on one sheet towards one step, and gathers what that step rests on."""

    def __init__(self, workshop: Workshop, sheet: Worksheet) -> None:
        self.workshop, self.sheet = workshop, sheet
        self.item = workshop.names.item
        self.causes: list[Step | Decision] = []
        self.tables: dict[str, None] = {}  # the ids of those that are read inside an interval
        self.words: dict[str, None] = {}  # «марка стали — С245»

    def beside(self, sheet: Worksheet | None = None) -> Settler:
        """For a side step."""
        return Settler(self.workshop, sheet or self.sheet)

    def value(self, node: tree.Expr, symbol: Symbol, source: Source = USER, empirical: bool = False) -> Step:
        """Log the value of a tree under that symbol."""
        if isinstance(node, Running):
            node = self._accumulated(node, symbol)
        self.accumulate(node)
        node = self._without_words(node)
        while isinstance(node, tree.Cases) and not is_plain(node):
            node = self._branch(node)
        if isinstance(node, OverInterval):
            return self.grounded(problems.solve(self, node, symbol, source))
        if isinstance(node, TableCall) and node.unit == symbol.unit:
            return self.grounded(self._look_up(node, symbol, source))
        return self.formula(self.plain(node), symbol, source, empirical)

    def formula(self, node: tree.Expr, symbol: Symbol, source: Source, empirical: bool = False) -> Step:
        """Log a tree that is already plain."""
        formula = self.workshop.once(
            (symbol, tree.structure(node)), lambda: Formula(symbol, node, source, empirical=empirical)
        )
        step = self.sheet.compute(formula, over=self.rows_of(node), because=self.causes)
        keep_decimals(step)
        self.item.side_steps.append(step)
        return self.grounded(step)

    def number(self, analysed: tree.Expr) -> float:
        """The value of a tree that has its unit factors. Nothing is logged."""
        whole, arguments = problems.operands(self, analysed)
        return finite(evaluator(whole), {symbol.name: step.to(symbol.unit) for symbol, step in arguments})

    def grounded(self, step: Step) -> Step:
        """The step, with the texts that chose its formula."""
        if self.words:
            step.details = (step.details or {}) | {"grounds": list(self.words)}
        return step

    def rows_of(self, node: tree.Expr) -> Rows | None:
        """The rows that a tree sums over, if it does."""
        has_sum = self.workshop.summed is not None and any(
            isinstance(part, tree.OverRows) for part in node.walk()
        )
        return self.workshop.summed if has_sum else None

    # Texts

    def text_of(self, word: Word) -> str:
        """The value of a text, which becomes a ground of the step."""
        if word.symbol is None:
            return word.text
        step = self.sheet[word.symbol]
        if step not in self.causes:
            self.causes.append(step)
        self.words[f"{step.symbol.title} — {step.value}"] = None
        return str(step.value)

    def _outcome(self, condition: tree.Expr) -> tree.Expr | bool:
        """A condition as far as texts settle it."""
        if isinstance(condition, WordTest):
            left, right = map(fold, map(self.text_of, condition.words))
            return (left == right) == condition.equal
        if not isinstance(condition, tree.Logic):
            return self._without_words(condition)
        decisive, open_parts = condition.operator == "or", []
        for outcome in map(self._outcome, condition.parts):
            if outcome is decisive:
                return decisive
            if not isinstance(outcome, bool):
                open_parts.append(outcome)
        if len(open_parts) > 1:
            return replace(condition, parts=tuple(open_parts))
        return open_parts[0] if open_parts else not decisive

    def _without_words(self, node: tree.Expr) -> tree.Expr:
        if isinstance(node, tree.OverRows | Running) or not any(
            isinstance(part, WordTest) for part in node.walk()
        ):
            return node
        if not isinstance(node, tree.Cases):
            return node.map(self._without_words)
        kept: list[tree.Expr] = []
        last = node.parts[-1]
        for value, condition in zip(node.parts[:-1:2], node.parts[1::2], strict=True):
            outcome = self._outcome(condition)
            if outcome is True:
                last = value
                break
            if outcome is not False:
                kept += [self._without_words(self._in_place_of(node, value)), outcome]
        last = self._without_words(self._in_place_of(node, last))
        return tree.Cases((*kept, last)) if kept else last

    def _in_place_of(self, cases: tree.Cases, branch: tree.Expr) -> tree.Expr:
        """A bare zero had the unit of the other branches, and must keep it when they are gone."""
        number = bare_number(branch)
        if number is None or number.value or self.workshop.names.is_empirical:
            return branch
        return tree.Num(0, self.workshop.names.unit_of(cases))

    # Conditions

    def holds(self, condition: tree.Expr) -> bool:
        """Test a condition, and keep its grounds."""
        outcome = self._outcome(condition)
        if isinstance(outcome, bool):
            return outcome
        if isinstance(outcome, tree.Logic) and not is_plain(outcome):
            return (all if outcome.operator == "and" else any)(map(self.holds, outcome.parts))
        settled = self.without_sums(self.plain(outcome))
        assert isinstance(settled, tree.Condition)
        self.causes.append(decision := self.sheet.decide(settled, strict=True))
        self.item.side_steps.append(self.sheet.journal.steps[decision.id])
        return decision.holds

    def _branch(self, node: tree.Cases) -> tree.Expr:
        """The branch that applies. The others are not worked, for their tables may not reach so far."""
        branches = zip(node.parts[:-1:2], node.parts[1::2], strict=True)
        chosen = next((value for value, condition in branches if self.holds(condition)), node.parts[-1])
        return self._in_place_of(node, chosen)

    # Side steps

    def plain(self, node: tree.Expr) -> tree.Expr:
        """The tree with symbols in place of all that is not arithmetic."""
        if is_plain(node):
            return node
        match node := self._without_words(node):
            case tree.Cases() if not is_plain(node):
                return self.plain(self._branch(node))
            case tree.OverRows():
                return self._over_column(node)
            case Previous():
                above = self._above(node.item.symbol, node.item.printed_name, node.unit)
                if above is not None:
                    return above
                first = node.parts[0]
                return (
                    tree.Num(0, node.unit)
                    if node.unit and bare_number(first) is not None
                    else self.plain(first)
                )
            case TableCall():
                assert node.item.table
                tabulated = node.item.table.result
                symbol = self.side_step(node, tabulated.text, tabulated.title)
                arguments = tuple(map(self.plain, node.parts))
                return tree.Named((symbol, *arguments), tabulated.text) if arguments else symbol
            case tree.Named(parts=(OverInterval() as problem, *_)):
                functions = (item for item in self.workshop.names.plan.items if item.parameters)
                called = next((item for item in functions if item.printed_name == node.function), None)
                if called and called.title != called.name.replace("_", " "):
                    self.side_step(problem, problems.name_of(problem)[0], called.title, numbered=True)
            case OverInterval():
                return self.side_step(node, *problems.name_of(node), numbered=True)
            case Running():
                return self.side_step(node, "S", "накопленная сумма", numbered=True)
        return node.map(self.plain)

    def side_step(self, node: tree.Expr, text: str, title: str, numbered: bool = False) -> Symbol:
        """Log a part of the tree, unless this sheet has it already."""
        key = tree.structure(node)
        unit = self.workshop.unit_for(node)
        symbol = self.workshop.symbol(key, text, unit, title, numbered)
        if symbol not in self.sheet.values:
            self.beside().value(node, symbol)
        return symbol

    def without_sums(self, node: tree.Expr) -> tree.Expr:
        """For a check or a condition, which cannot hold a sum over rows."""
        if isinstance(node, tree.OverRows):
            return self.side_step(node, "S", _title_over_rows(node), numbered=True)
        return node.map(self.without_sums) if self.workshop.summed is not None else node

    def accumulate(self, node: tree.Expr) -> None:
        """Running sums go on in every row, even where the branch or the check that needs them does not."""
        for part in node.walk() if self.item.rows else ():
            if isinstance(part, Running) and len(free_symbols(part)) == len(part.symbols()):
                self.plain(part)

    def _over_column(self, node: tree.OverRows) -> tree.Expr:
        """What stands under a sum becomes a column of its table."""
        assert self.workshop.summed is not None
        for row in self.workshop.summed:
            column = self.beside(row).side_step(node.parts[0], "a", "значение в строке", numbered=True)
        return replace(node, parts=(column,))

    def _above(self, symbol: Symbol | None, text: str, unit: str) -> Symbol | None:
        """The symbol of a value in the row above, if there is such a row."""
        assert self.item.rows and symbol is not None
        self.item.rows.keeps_order = True
        row = self.item.rows.above.get(self.sheet)
        if row is None:
            return None
        title = f"значение {symbol} {_PREVIOUS.get(self.item.rows.labels[-1].lower(), 'в предыдущей строке')}"
        stand_in = self.workshop.symbol(("above", symbol), with_index(text, "пред"), unit, title)
        if parse_unit(unit).dimension != parse_unit(symbol.unit).dimension:
            raise Unreadable(f"у значения «{text}» для первой строки укажите единицу: «{symbol.unit}»")
        self.sheet.bind(stand_in, row[symbol])
        return stand_in

    def _accumulated(self, node: Running, symbol: Symbol) -> tree.Expr:
        above = self._above(symbol, symbol.text, symbol.unit)
        return node.parts[0] if above is None else above + node.parts[0]

    def _look_up(self, node: TableCall, symbol: Symbol, source: Source) -> Step:
        table = node.item.table
        assert table is not None and isinstance(node.item.fields, Described)
        cited = node.item.fields.source or source
        reader = self.workshop.once(("reader", symbol, *node.parts), lambda: Reader(table, symbol, cited))
        numbers = []
        for part, side in zip(node.parts, reader.sides, strict=True):
            settled = self.plain(part)
            if not isinstance(settled, Symbol):
                number = bare_number(part)
                part = tree.Num(0, side.symbol.unit) if number is not None and not number.value else part
                settled = self.side_step(part, side.symbol.text, "аргумент таблицы")
            numbers.append((settled, self.sheet[settled]))
        of_texts = [side for side in table.sides if side.is_text]
        words = [
            (side.symbol.title, word.text, None) if word.symbol is None else _cited(self.sheet[word.symbol])
            for word, side in zip(node.words, of_texts, strict=True)
        ]
        return reader.read(self.sheet, words, numbers, self.causes)

    def inside(self, node: tree.Expr) -> tree.Expr:
        """The body of an interval: what depends on its variable stays, to be found numerically."""
        match node := self._without_words(node):
            case TableCall():
                assert node.item.table
                self.tables[node.item.table.group.path + "/*"] = None
                part = node.item.table.of_numbers(tuple(map(self.text_of, node.words)))
                return Tabulated(tuple(map(self.inside, node.parts)), table=part)
            case Previous() | Running():
                if len(free_symbols(node)) < len(node.symbols()):
                    raise Unreadable("«накопленное» и «предыдущее» не могут зависеть от переменной")
                return self.plain(node)
            case tree.OverRows() if any(map(_reads_words, node.walk())):
                raise Unreadable("в сумме под уравнением или интегралом тексты не сравниваются")
        return node.map(self.inside)


def _title_over_rows(node: tree.OverRows) -> str:
    term = node.parts[0]
    kind = {"max": "наибольшее из значений", "min": "наименьшее из значений"}.get(
        node.function, "сумма значений"
    )
    return f"{kind} {term}" if isinstance(term, Symbol) else f"{kind} по таблице"


def _cited(word: Step) -> tuple[str, str, Step | None]:
    return word.symbol.title, str(word.value), word


def _reads_words(node: tree.Expr) -> bool:
    return isinstance(node, WordTest) or (isinstance(node, TableCall) and bool(node.words))
