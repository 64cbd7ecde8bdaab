"""Trees to and from the Python syntax in which the log stores them."""

import ast
import operator
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, cast

from reportgen.core import expression as tree
from reportgen.core.computed import SOUGHT, OverInterval, Tabulated
from reportgen.core.errors import Unreadable
from reportgen.core.evaluation import FUNCTIONS
from reportgen.core.point_table import Axis, PointTable
from reportgen.core.units import DEGREE

_CASES, _OR, _AND, _COMPARE, _SUM, _PRODUCT, _SIGN, _POWER, _ATOM = range(9)
FORMULA_SIGN = "$"
_LONG_SUM = 50  # Python's own parser recurses once for each operator
_COMPARISONS: dict[type, str] = {
    ast.LtE: "<=", ast.Lt: "<", ast.GtE: ">=", ast.Gt: ">", ast.Eq: "==", ast.NotEq: "!=",
}  # fmt: skip
_ARITHMETIC: dict[type, Callable[[tree.Expr, tree.Expr], tree.Expr]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}
_OVER_ROWS = {"sum": "sum", "prod": "prod", "max": "max_over", "min": "min_over"}


def literal(value: float) -> str:
    """A number as the log's expressions spell it."""
    return repr(float(value)).removesuffix(".0")


def to_python(node: tree.Expr, written: bool = False) -> str:
    """The expression that gives the value or, if `written`, the formula as its author wrote it."""
    return _Printer(written).print(node).text


def to_display(node: tree.Expr) -> str:
    """A formula that is only printed: its symbols stand by their printed forms, and need no record."""
    return _Display(written=True).print(node).text


def formula_mark(node: tree.Expr) -> str:
    """The mark that prints a formula within a text."""
    return f"⟦{FORMULA_SIGN}{to_display(node)}⟧"


class _Text(NamedTuple):
    text: str
    binding: int  # how tightly it holds together: _CASES … _ATOM


class _Printer:
    def __init__(self, written: bool) -> None:
        self.written = written

    def at(self, node: tree.Expr, binding: int = _CASES) -> str:
        """The node in brackets, if it binds more loosely than its place needs."""
        printed = self.print(node)
        return printed.text if printed.binding >= binding else f"({printed.text})"

    def listed(self, nodes: tuple[tree.Expr, ...]) -> str:
        return ", ".join(map(self.at, nodes))

    def print(self, node: tree.Expr) -> _Text:
        parts = node.parts
        match node:
            case tree.Variable():
                return _Text(f"variable({node.name!r}, {node.text!r}, {node.unit!r})", _ATOM)
            case tree.Symbol():
                return _Text(node.name, _ATOM)
            case OverInterval():
                return _Text(f"{node.sought}({node.unit!r}, {self.listed(parts)})", _ATOM)
            case Tabulated(table=table):
                data = (table.name, table.unit, tuple(map(tuple, table.axes)), table.nodes, table.points)
                return _Text(f"tabulated({data!r}, {self.listed(parts)})", _ATOM)
            case tree.Pi():
                return _Text("pi", _ATOM)
            case tree.Num():
                return _Text(self._number(node), _ATOM)
            case tree.Scaled():
                return self.print(parts[0] if self.written else node.spelled_out())
            case tree.Add():
                return self._sum(node)
            case tree.Mul():
                return self._product(node)
            case tree.Div():
                return _Text(f"{self.at(parts[0], _PRODUCT)} / {self.at(parts[1], _SIGN)}", _PRODUCT)
            case tree.Pow():
                return _Text(f"{self.at(parts[0], _ATOM)} ** {self.at(parts[1], _SIGN)}", _POWER)
            case tree.Neg():
                return _Text("-" + self.at(parts[0], _POWER), _SIGN)
            case tree.Call():
                return self._call(node)
            case tree.Named(function=function):
                if not self.written:
                    return self.print(parts[0])
                return _Text(f"named({function!r}, {self.listed(parts)})", _ATOM)
            case tree.OverRows(function=function):
                return _Text(f"{_OVER_ROWS[function]}({self.at(parts[0])})", _ATOM)
            case tree.Cases():
                return self._cases(node)
            case tree.Compare(operator=sign):
                return _Text(f"{self.at(parts[0], _SUM)} {sign} {self.at(parts[1], _SUM)}", _COMPARE)
            case tree.Logic(operator=word):
                binding = _AND if word == "and" else _OR
                return _Text(f" {word} ".join(self.at(part, binding) for part in parts), binding)
        raise TypeError(type(node).__name__)

    def _number(self, node: tree.Num) -> str:
        if node.unit == DEGREE:
            return f"radians({literal(node.value)})"
        if node.unit and self.written:
            return f"unit({literal(node.value)}, {node.unit!r})"
        return literal(node.value)

    def _sum(self, node: tree.Add) -> _Text:
        if len(node.parts) > _LONG_SUM and "-" not in node.signs:
            return _Text(f"fsum([{self.listed(node.parts)}])", _ATOM)
        text = self.at(node.parts[0], _SUM)
        for sign, term in zip(node.signs[1:], node.parts[1:], strict=True):
            text += f" {sign} {self.at(term, _PRODUCT)}"
        return _Text(text, _SUM)

    def _product(self, node: tree.Mul) -> _Text:
        if len(node.parts) > _LONG_SUM:
            return _Text(f"prod([{self.listed(node.parts)}])", _ATOM)
        first, *others = node.parts
        factors = [self.at(first, _PRODUCT), *(self.at(factor, _SIGN) for factor in others)]
        return _Text(" * ".join(factors), _PRODUCT)

    def _call(self, node: tree.Call) -> _Text:
        is_unit_change = node.function == "degrees" and self.written
        has_no_choice = node.function in ("min", "max") and len(node.parts) == 1
        if is_unit_change or has_no_choice:
            return self.print(node.parts[0])
        if node.function == "round" and not self.written:  # Python's own rounds a half to the even number
            argument = self.at(node.parts[0])
            return _Text(f"copysign(floor(abs({argument}) + 0.5), {argument})", _ATOM)
        return _Text(f"{node.function}({self.listed(node.parts)})", _ATOM)

    def _cases(self, node: tree.Cases) -> _Text:
        text = ""
        for value, condition in zip(node.parts[:-1:2], node.parts[1::2], strict=True):
            text += f"{self.at(value, _OR)} if {self.at(condition, _OR)} else "
        return _Text(text + self.at(node.parts[-1]), _CASES)


class _Display(_Printer):
    def print(self, node: tree.Expr) -> _Text:
        match node:
            case tree.Symbol(text=text):
                return _Text(text if text == tree.identifier(text) else repr(text), _ATOM)
            case tree.Computed():
                return self.print(node.shown())
            case tree.Named(function=function):
                return _Text(f"{function!r}({self.listed(node.parts[1:])})", _ATOM)
        return super().print(node)


class _AnySymbols(dict[str, tree.Symbol]):
    def __missing__(self, text: str) -> tree.Symbol:
        return tree.Symbol(text, "", "", name="x")


class _OfProblem(dict[str, tree.Symbol]):
    """Marks the symbols of an expression that may hold what is found numerically."""


def from_problem(text: str, symbols: Mapping[str, tree.Symbol]) -> OverInterval:
    """Read the equation, the integral or the extreme that a `solver` record holds."""
    node = from_python(text, _OfProblem(symbols))
    if not isinstance(node, OverInterval):
        raise Unreadable(f"выражение «{text[:80]}» — не уравнение, не интеграл и не экстремум")
    return node


def from_display(text: str) -> tree.Expr:
    """Read what `to_display` wrote."""
    return from_python(text, _AnySymbols())


def from_python(text: str, symbols: Mapping[str, tree.Symbol]) -> tree.Expr:
    """Read an expression of a log, which may come from a stranger. Only arithmetic is accepted."""
    try:
        return _read(ast.parse(text, mode="eval").body, symbols)
    except (SyntaxError, ValueError, TypeError, KeyError, OverflowError, RecursionError, MemoryError):
        raise Unreadable(f"выражение «{text[:80]}» не читается") from None


def _read_all(nodes: list[ast.expr], symbols: Mapping[str, tree.Symbol]) -> tuple[tree.Expr, ...]:
    return tuple(_read(node, symbols) for node in nodes)


def _read(node: ast.expr, symbols: Mapping[str, tree.Symbol]) -> tree.Expr:
    match node:
        case ast.Name(id=name):
            return tree.Pi() if name == "pi" else symbols[name]
        case ast.Constant(value=int() | float() as value):
            return tree.Num(float(value))
        case ast.Constant(value=str(text)) if isinstance(symbols, _AnySymbols):
            return symbols[text]
        case ast.Call(func=ast.Constant(value=str(name)), args=[_, *_] as arguments, keywords=[]):
            if isinstance(symbols, _AnySymbols):
                return tree.Named((tree.Num(0), *_read_all(arguments, symbols)), name)
        case ast.UnaryOp(op=ast.USub()):
            return -_read(node.operand, symbols)
        case ast.BinOp():
            return _ARITHMETIC[type(node.op)](_read(node.left, symbols), _read(node.right, symbols))
        case ast.Compare(ops=[comparison], comparators=[right]):
            return tree.Compare(_read_all([node.left, right], symbols), _COMPARISONS[type(comparison)])
        case ast.BoolOp():
            word = "and" if isinstance(node.op, ast.And) else "or"
            return tree.Logic(_read_all(node.values, symbols), word)
        case ast.IfExp():
            chosen, condition, otherwise = _read_all([node.body, node.test, node.orelse], symbols)
            later = otherwise.parts if isinstance(otherwise, tree.Cases) else (otherwise,)
            return tree.Cases((chosen, condition, *later))
        case ast.Call(func=ast.Name(id=name), args=arguments, keywords=[]):
            return _read_call(name, arguments, symbols)
    raise ValueError(type(node).__name__)


def _read_call(name: str, arguments: list[ast.expr], symbols: Mapping[str, tree.Symbol]) -> tree.Expr:
    match name, arguments:
        case "radians", [ast.Constant(value=int() | float() as value)]:
            return tree.Num(float(value), DEGREE)
        case "unit", [ast.Constant(value=int() | float() as value), ast.Constant(value=str(unit))]:
            return tree.Num(float(value), unit)
        case "named", [ast.Constant(value=str(function)), _, _, *_]:
            return tree.Named(_read_all(arguments[1:], symbols), function)
        case "copysign", [magnitude, argument]:
            if ast.unparse(magnitude) == f"floor(abs({ast.unparse(argument)}) + 0.5)":
                return tree.Call((_read(argument, symbols),), "round")
        case "fsum", [ast.List(elts=[_, *_] as terms)]:
            return tree.Add(_read_all(terms, symbols), "+" * len(terms))
        case "prod", [ast.List(elts=[_, *_] as factors)]:
            return tree.Mul(_read_all(factors, symbols))
        case _, [_] if name in _OVER_ROWS.values():
            return tree.OverRows(_read_all(arguments, symbols), name.removesuffix("_over"))
        case _, [_, *more] if name in FUNCTIONS and (not more or name in ("min", "max")):
            return tree.Call(_read_all(arguments, symbols), name)
        case _ if isinstance(symbols, _OfProblem):
            return _read_computed(name, arguments, symbols)
    raise ValueError(name)


def _read_computed(name: str, arguments: list[ast.expr], symbols: Mapping[str, tree.Symbol]) -> tree.Expr:
    match name, arguments:
        case "variable", [
            ast.Constant(value=str(key)),
            ast.Constant(value=str(text)),
            ast.Constant(value=str(unit)),
        ]:
            return tree.Variable(text, unit, "", name=key)
        case "tabulated", [data, *parts]:
            return Tabulated(_read_all(parts, symbols), table=_read_table(ast.literal_eval(data), len(parts)))
        case _, [ast.Constant(value=str(unit)), _, _, _, _] if name in SOUGHT:
            body, variable, *bounds = _read_all(arguments[1:], symbols)
            if isinstance(variable, tree.Variable) and isinstance(body, tree.Compare) == (name == "root"):
                return OverInterval((body, variable, *bounds), cast(Any, name), unit)
    raise ValueError(name)


def _read_table(data: Any, count: int) -> PointTable:
    name, unit, axes, nodes, points = data
    table = PointTable(
        str(name),
        str(unit),
        tuple(Axis(str(of), between, float(low), float(high)) for of, between, low, high in axes),
        tuple(tuple(map(float, along)) for along in nodes),
        tuple((tuple(map(float, at)), float(value)) for at, value in points),
    )
    if not (count == len(axes) == len(nodes) and all(nodes)):
        raise ValueError(name)
    return table
