"""What the names of an own calculation stand for in one of its expressions."""

from __future__ import annotations

from reportgen.core import Rows, Symbol, Worksheet
from reportgen.core import expression as tree
from reportgen.core.computed import OverInterval, in_unit
from reportgen.core.dimensions import Analysis, bare_number
from reportgen.core.errors import Unreadable
from reportgen.core.functions import pi
from reportgen.core.units import DEGREE, conversion, parse_unit
from reportgen.project import limits
from reportgen.project.spelling import nearest, suggestion
from reportgen.studies.own import functions
from reportgen.studies.own.functions import OVER_INTERVAL, PI, RUNNING, number_valued
from reportgen.studies.own.inputs import Described
from reportgen.studies.own.items import Item, RowSet
from reportgen.studies.own.nodes import Previous, Running, TableCall, Word
from reportgen.studies.own.parser import Bound, Meanings, parse
from reportgen.studies.own.plan import Plan
from reportgen.studies.own.result_units import natural_unit
from reportgen.studies.own.rounding import ROUNDING, rounded_to
from reportgen.studies.own.tokens import Token

_EMPIRICAL = "в эмпирической формуле нельзя вызывать «{}»; вычислите это значение отдельной формулой"


class Names(Meanings):
    """`units` are those of an empirical formula."""

    def __init__(self, item: Item, plan: Plan, units: dict[str, str] | None = None) -> None:
        super().__init__()
        self.item, self.plan = item, plan
        self.owner = item  # of the text that is being read: the item, or a function that it calls
        self.is_empirical = units is not None
        self.rounding_unit: str | None = None  # of a result that is rounded as a whole
        self.stand_ins: dict[Symbol, Symbol] = {}  # in an empirical formula's units, by the real symbols
        self.summed: set[RowSet] = set()
        self._calls = self._variables = 0
        self._sizes: dict[tree.Expr, tuple[int, int, int]] = {}
        if units is not None:
            self._restate_in(units)

    def read(self, tokens: list[Token], bound: Bound | None = None) -> tree.Expr:
        """The tree of one of the item's expressions."""
        return self._measured(parse(tokens, self, bound))

    def unit_of(self, node: tree.Expr) -> str:
        """The unit that a value takes from its operands."""
        return natural_unit(node, self.plan.function_units)

    # Quantities

    def _restate_in(self, units: dict[str, str]) -> None:
        mentioned = {token.text for token in self.item.tokens}
        used = {name: item for name, item in self.item.uses.items() if name in mentioned and not item.is_text}
        symbols = {name: item.symbol for name, item in used.items() if item.symbol is not None}
        for name in units:
            if name not in symbols:
                raise Unreadable(
                    f"в поле «единицы» названа величина «{name}», которой нет в выражении"
                    + suggestion(name, symbols)
                )
        for name, symbol in symbols.items():
            if name not in units and any(parse_unit(symbol.unit).dimension[:-1]):
                raise Unreadable(f"в поле «единицы» не указано, в какой единице подставлять «{name}»")
            unit = units.get(name, DEGREE if symbol.unit == DEGREE else "")
            conversion(symbol.unit, unit)
            self.stand_ins[symbol] = Symbol(symbol.text, unit, symbol.title, name=symbol.name)

    def bind_stand_ins(self, sheet: Worksheet) -> None:
        for symbol, stand_in in self.stand_ins.items():
            if symbol in sheet:
                sheet.bind(stand_in, sheet[symbol])

    def _find(self, name: str) -> Item | None:
        """The item of a name, if it may be used there."""
        if self.under_sum and self.item.rows:
            raise Unreadable(
                "сумму по строкам вычислите в общих формулах расчёта и используйте здесь её результат"
            )
        used = self.owner.uses.get(name)
        if used and used.rows and not self.item.rows:
            if not self.under_sum:
                raise Unreadable(
                    f"у величины «{name}» своё значение в каждой строке; нужна сумма({name}) "
                    f"или наибольшее({name})"
                )
            self.summed.add(used.rows)
        return used

    def quantity(self, name: str) -> tree.Expr:
        used = self._find(name)
        if used and used.parameters:
            raise Unreadable(f"«{name}» — функция; укажите аргументы: {name}({'; '.join(used.parameters)})")
        if used and used.symbol is not None:
            return Word(name, used.symbol) if used.is_text else self.stand_ins.get(used.symbol, used.symbol)
        if name in PI:
            return pi
        close = nearest(name, self.plan.visible(self.owner))
        advice = f"; возможно, имелось в виду «{close}» (важны регистр и алфавит)" if close else ""
        raise Unreadable(f"величина «{name}» не определена{advice}")

    def variable(self, name: str, low: tree.Expr, high: tree.Expr) -> tree.Variable:
        self._variables += 1
        unit = self.unit_of(tree.Call((low, high), "max"))
        return tree.Variable(name.replace("'", "′"), unit, "", name=f"_variable{self._variables}")

    def previous(self, name: str, first: tree.Expr) -> tree.Expr:
        self._needs_rows("предыдущее")
        used = self.owner.earlier.get(name)
        if used is None or used.rows is None or used.is_text or used.parameters:
            raise Unreadable(f"«{name}» — не число из строк этой таблицы, и предыдущего значения у него нет")
        stated = used.fields.unit if isinstance(used.fields, Described) else None
        if used.symbol is not None:
            unit = used.symbol.unit
        else:
            unit = self.unit_of(first) if stated is None else stated
        in_unit(first, unit)
        return Previous((first,), unit, item=used)

    def _needs_rows(self, function: str) -> None:
        if self.is_empirical:
            raise Unreadable(_EMPIRICAL.format(function))
        if not self.item.rows:
            raise Unreadable(f"функция «{function}» действует только в формулах раздела «по_строкам»")

    def rows_summed_in(self, node: tree.Expr) -> Rows | None:
        """The one table that the parsed expression sums over, if it has a sum."""
        if not any(isinstance(part, tree.OverRows) for part in node.walk()):
            return None
        whole = [rows for rows in self.summed if self.summed <= {rows, *rows.crossed}]
        if not whole:
            raise Unreadable("под суммой должны стоять величины из строк одной таблицы")
        return whole[0].group

    # Calls

    def call(self, name: str, arguments: list[tree.Expr]) -> tree.Expr:
        called, lower = self.owner.uses.get(name), name.lower()
        if lower in ROUNDING:
            return rounded_to(name, arguments, self._decimals_unit)
        if functions.is_built_in(name) and lower not in (*OVER_INTERVAL, *RUNNING):
            return functions.call(name, arguments)
        if self.is_empirical and (functions.is_built_in(name) or (called and called.is_callable)):
            raise Unreadable(_EMPIRICAL.format(name))
        if lower in OVER_INTERVAL:
            return self._measured(self._over_interval(name, arguments))
        if lower in RUNNING:
            self._needs_rows(name)
            term = functions.only_argument(name, arguments)
            return Running((term,), self.unit_of(term))
        if called and called.is_callable:
            if len(arguments) != len(called.arguments):
                raise Unreadable(f"неверное число аргументов; нужно: {name}({'; '.join(called.arguments)})")
            return table_call(called, arguments) if called.table else self._expanded(called, arguments)
        own = [known for known, item in self.plan.visible(self.owner).items() if item.is_callable]
        return functions.call(name, arguments, own)

    def _decimals_unit(self, node: tree.Expr) -> str:
        if self.is_empirical:
            return ""
        is_outermost = self.depth == 1
        return self.rounding_unit if is_outermost and self.rounding_unit else self.unit_of(node)

    def _over_interval(self, name: str, arguments: list[tree.Expr]) -> tree.Expr:
        sought, (body, variable, *_) = OVER_INTERVAL[name.lower()], arguments
        if sought != "root":
            number_valued(body)
        elif not (isinstance(body, tree.Compare) and body.operator == "=="):
            raise Unreadable(f"первый аргумент функции {name} — уравнение с одним знаком «=»")
        assert isinstance(variable, Symbol)
        if variable not in body.symbols() and sought != "integral":
            raise Unreadable(f"в первом аргументе функции {name} нет переменной «{variable.text}»")
        found = {"integral": body * variable, "maximum": body, "minimum": body}.get(sought, variable)
        unit = self.unit_of(self._measured(found))
        if sought == "integral" and unit == DEGREE and not self.unit_of(body):
            unit = ""  # ∫ sin β dβ is a number
        node = OverInterval(tuple(arguments), sought, unit)
        node.body()
        node.bounds()
        return node

    def _expanded(self, function: Item, arguments: list[tree.Expr]) -> tree.Expr:
        self._calls += 1
        if self._calls > limits.EXPRESSION_NODES // 10:
            raise _too_large()
        bound = dict(zip(function.parameters, map(number_valued, arguments), strict=True))
        caller, self.owner = self.owner, function
        try:
            body = self._measured(number_valued(parse(function.tokens, self, bound)))
            if isinstance(function.fields, Described) and function.fields.unit is not None:
                body = _with_unit(body, function.fields.unit)
            Analysis(strict=True).term(body)
        except Unreadable as error:
            is_placed = str(error).startswith("в функции")
            raise Unreadable(str(error) if is_placed else f"в функции «{function.name}»: {error}") from None
        finally:
            self.owner = caller
        return self._measured(tree.Named((body, *arguments), function.printed_name))

    def _measured(self, node: tree.Expr) -> tree.Expr:
        """The node, unless the functions put into it have made it too large."""
        count, depth, intervals = self._size(node)
        if count > limits.EXPRESSION_NODES or depth > 3 * limits.EXPRESSION_DEPTH:
            raise _too_large()
        if intervals > limits.NESTED_INTERVALS:
            raise Unreadable(
                f"друг в друга можно вложить не больше {limits.NESTED_INTERVALS} уравнений, интегралов "
                "и экстремумов"
            )
        return node

    def _size(self, node: tree.Expr) -> tuple[int, int, int]:
        """How many nodes a tree has, how deep it is, and how deep its intervals nest."""
        if not node.parts:
            return 1, 1, 0
        if node not in self._sizes:
            counts, depths, intervals = zip(*map(self._size, node.parts), strict=True)
            nested = max(intervals) + isinstance(node, OverInterval)
            self._sizes[node] = (1 + sum(counts), 1 + max(depths), nested)
        return self._sizes[node]


def _too_large() -> Unreadable:
    return Unreadable("с подставленными функциями выражение слишком велико; вычислите его по частям")


def _with_unit(body: tree.Expr, unit: str) -> tree.Expr:
    """The body of a function that states its unit."""
    in_unit(body, unit)
    return tree.Num(0, unit) if unit and bare_number(body) is not None else body


def table_call(item: Item, arguments: list[tree.Expr]) -> TableCall:
    """A table at those arguments, which must suit its columns."""
    table = item.table
    assert table is not None
    for argument, side in zip(arguments, table.sides, strict=True):
        try:
            if side.is_text and not isinstance(argument, Word):
                raise Unreadable(f"в таблице это текст, например «{side.example}», а указано число")
            if not side.is_text:
                in_unit(number_valued(argument), side.symbol.unit)
        except Unreadable as error:
            raise Unreadable(f"аргумент «{side.name}» таблицы «{item.name}»: {error}") from None
    words = tuple(argument for argument in arguments if isinstance(argument, Word))
    numbers = tuple(argument for argument in arguments if not isinstance(argument, Word))
    return TableCall(numbers, table.result.unit, words, item=item)
