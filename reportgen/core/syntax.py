"""Trees to and from the Python syntax in which the log stores them."""

import ast
from collections.abc import Mapping

from reportgen.core import expression as tree
from reportgen.core.errors import Unreadable
from reportgen.core.evaluation import FUNCTIONS
from reportgen.core.units import DEGREE

_CASES, _OR, _AND, _COMPARE, _SUM, _PRODUCT, _SIGN, _POWER, _ATOM = range(9)
_LONG_SUM = 50  # Python's own parser recurses once for each operator
_COMPARISONS: dict[type, str] = {ast.LtE: "<=", ast.Lt: "<", ast.GtE: ">=", ast.Gt: ">"}
_OVER_ROWS = {"sum": "sum", "prod": "prod", "max": "max_over", "min": "min_over"}


def literal(value: float) -> str:
    return repr(float(value)).removesuffix(".0")


def to_python(node: tree.Expr, written: bool = False) -> str:
    """The expression that gives the value or, if `written`, the formula as its author wrote it."""
    return _print(node, written)[0]


def _print(node: tree.Expr, written: bool) -> tuple[str, int]:
    def inner(part: tree.Expr, level: int = _CASES) -> str:
        text, own = _print(part, written)
        return text if own >= level else f"({text})"

    parts = node.parts
    match node:
        case tree.Symbol():
            return node.name, _ATOM
        case tree.Pi():
            return "pi", _ATOM
        case tree.Num(value=value, unit=unit):
            if unit == DEGREE:
                return f"radians({literal(value)})", _ATOM
            return (f"unit({literal(value)}, {unit!r})" if unit and written else literal(value)), _ATOM
        case tree.Scaled():
            return _print(parts[0] if written else node.spelled_out(), written)
        case tree.Add(signs=signs):
            if len(parts) > _LONG_SUM and "-" not in signs:
                return f"fsum([{', '.join(map(inner, parts))}])", _ATOM
            rest = (
                f" {sign} {inner(part, _PRODUCT)}" for sign, part in zip(signs[1:], parts[1:], strict=True)
            )
            return inner(parts[0], _SUM) + "".join(rest), _SUM
        case tree.Mul():
            if len(parts) > _LONG_SUM:
                return f"prod([{', '.join(map(inner, parts))}])", _ATOM
            return " * ".join(
                [inner(parts[0], _PRODUCT), *(inner(part, _SIGN) for part in parts[1:])]
            ), _PRODUCT
        case tree.Div():
            return f"{inner(parts[0], _PRODUCT)} / {inner(parts[1], _SIGN)}", _PRODUCT
        case tree.Pow():
            return f"{inner(parts[0], _ATOM)} ** {inner(parts[1], _SIGN)}", _POWER
        case tree.Neg():
            return "-" + inner(parts[0], _POWER), _SIGN
        case tree.Call(function=function):
            if (function == "degrees" and written) or (function in ("min", "max") and len(parts) == 1):
                return _print(parts[0], written)
            return f"{function}({', '.join(map(inner, parts))})", _ATOM
        case tree.OverRows(function=function):
            return f"{_OVER_ROWS[function]}({inner(parts[0])})", _ATOM
        case tree.Cases():
            pairs = zip(parts[:-1:2], parts[1::2], strict=True)
            branches = "".join(f"{inner(value, _OR)} if {inner(test, _OR)} else " for value, test in pairs)
            return branches + inner(parts[-1]), _CASES
        case tree.Compare(operator=sign):
            return f"{inner(parts[0], _SUM)} {sign} {inner(parts[1], _SUM)}", _COMPARE
        case tree.Logic(operator=word):
            level = _AND if word == "and" else _OR
            return f" {word} ".join(inner(part, level) for part in parts), level
    raise TypeError(type(node).__name__)


def from_python(text: str, symbols: Mapping[str, tree.Symbol]) -> tree.Expr:
    """Read an expression of a log, which may come from a stranger. Only arithmetic is accepted."""
    try:
        return _read(ast.parse(text, mode="eval").body, symbols)
    except (SyntaxError, ValueError, KeyError, OverflowError, RecursionError, MemoryError):
        raise Unreadable(f"выражение «{text[:80]}» не читается") from None


def _read(node: ast.expr, symbols: Mapping[str, tree.Symbol]) -> tree.Expr:
    def read(*nodes: ast.expr) -> tuple[tree.Expr, ...]:
        return tuple(_read(part, symbols) for part in nodes)

    match node:
        case ast.Name(id=name):
            return tree.Pi() if name == "pi" else symbols[name]
        case ast.Constant(value=int() | float() as value):
            return tree.Num(float(value))
        case ast.UnaryOp(op=ast.USub()):
            return tree.Neg(read(node.operand))
        case ast.BinOp(op=ast.Add() | ast.Sub() | ast.Mult() | ast.Div() | ast.Pow() as sign):
            left, right = read(node.left, node.right)
            if isinstance(sign, ast.Add | ast.Sub):
                return left + right if isinstance(sign, ast.Add) else left - right
            if isinstance(sign, ast.Pow):
                return left**right
            return left * right if isinstance(sign, ast.Mult) else left / right
        case ast.Compare(ops=[comparison], comparators=[other]):
            return tree.Compare(read(node.left, other), _COMPARISONS[type(comparison)])
        case ast.BoolOp():
            return tree.Logic(read(*node.values), "and" if isinstance(node.op, ast.And) else "or")
        case ast.IfExp():
            value_, test, rest = read(node.body, node.test, node.orelse)
            return tree.Cases((value_, test, *(rest.parts if isinstance(rest, tree.Cases) else (rest,))))
        case ast.Call(func=ast.Name(id=name), args=arguments, keywords=[]):
            match name, arguments:
                case "radians", [ast.Constant(value=int() | float() as value)]:
                    return tree.Num(float(value), DEGREE)
                case "unit", [ast.Constant(value=int() | float() as value), ast.Constant(value=str(unit))]:
                    return tree.Num(float(value), unit)
                case "fsum", [ast.List(elts=[_, *_] as terms)]:
                    return tree.Add(read(*terms), "+" * len(terms))
                case "prod", [ast.List(elts=[_, *_] as terms)]:
                    return tree.Mul(read(*terms))
                case _, [term] if name in _OVER_ROWS.values():
                    return tree.OverRows(read(term), name.removesuffix("_over"))
                case _, [_, *more] if name in FUNCTIONS and (not more or name in ("min", "max")):
                    return tree.Call(read(*arguments), name)
    raise ValueError(type(node).__name__)
