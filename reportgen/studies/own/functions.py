"""The functions that an engineer's formula may call. A new one is a line in `_FUNCTIONS`."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from reportgen.core import expression as tree
from reportgen.core import functions
from reportgen.core.computed import WORDS, Sought
from reportgen.core.errors import Unreadable
from reportgen.project.spelling import nearest
from reportgen.studies.own.nodes import Word, WordChoice

PI = ("π", "pi", "пи")
# These need more than their arguments, and are built in `meanings`.
OVER_INTERVAL: dict[str, Sought] = {word: sought for sought, word in WORDS.items()}
PREVIOUS = ("предыдущее",)
RUNNING = ("накопленное",)

Builder = Callable[[str, Sequence[tree.Expr]], tree.Expr]  # from the name as typed and the arguments


class Function(NamedTuple):
    spellings: str  # in lower case, with spaces between them
    build: Builder
    is_over_rows: bool = False


def number_valued(node: tree.Expr) -> tree.Expr:
    """The node, unless it is a condition or a text."""
    if isinstance(node, WordChoice):
        raise Unreadable("«если» с текстами записывается отдельной формулой, без других действий")
    if isinstance(node, Word) and node.symbol is None:
        raise Unreadable(f"здесь ожидается число, а записан текст «{node.text}»")
    if isinstance(node, Word):
        raise Unreadable(
            f"значение величины «{node.text}» — текст, а не число; его можно сравнить с текстом в кавычках "
            "знаком «=» или «≠»"
        )
    if isinstance(node, tree.Condition):
        raise Unreadable("здесь ожидается величина, а записано условие")
    return node


def truth_valued(node: tree.Expr) -> tree.Expr:
    """The node, if it is a condition."""
    if not isinstance(node, tree.Condition):
        raise Unreadable("здесь ожидается условие со знаком <, <=, >, >=, = или ≠")
    return node


def only_argument(typed: str, arguments: Sequence[tree.Expr]) -> tree.Expr:
    """The one argument of a function."""
    first, *others = map(number_valued, arguments)
    if others:
        raise Unreadable(f"у функции {typed} один аргумент")
    return first


def _of_one(spellings: str, function: Callable[[tree.Expr], tree.Expr], over_rows: bool = False) -> Function:
    return Function(spellings, lambda typed, arguments: function(only_argument(typed, arguments)), over_rows)


def _of_several(spellings: str, function: Callable[..., tree.Expr]) -> Function:
    def build(typed: str, arguments: Sequence[tree.Expr]) -> tree.Expr:
        values = list(map(number_valued, arguments))
        if len(values) < 2:
            raise Unreadable(f"функции {typed} нужны хотя бы два аргумента через «;»")
        return function(*values)

    return Function(spellings, build)


def _choice(typed: str, arguments: Sequence[tree.Expr]) -> tree.Expr:
    if len(arguments) % 2 == 0 or len(arguments) < 3:
        raise Unreadable("функция записывается так: если(условие; значение; …; значение в остальных случаях)")
    values = [*arguments[1::2], arguments[-1]]
    are_texts = all(isinstance(value, Word) for value in values)
    if not are_texts:
        values = list(map(number_valued, values))
    conditions = map(truth_valued, arguments[:-1:2])
    parts = (*(part for pair in zip(values, conditions, strict=False) for part in pair), values[-1])
    return WordChoice(parts) if are_texts else tree.Cases(parts)


def _cotangent(angle: tree.Expr) -> tree.Expr:
    return functions.cos(angle) / functions.sin(angle)


_FUNCTIONS = (
    _of_one("sqrt корень", functions.sqrt),
    _of_one("abs модуль", abs),
    _of_one("exp", functions.exp),
    _of_one("ln", functions.ln),
    _of_one("lg log10", functions.lg),
    _of_one("sin", functions.sin),
    _of_one("cos", functions.cos),
    _of_one("tg tan", functions.tan),
    _of_one("ctg cot", _cotangent),
    _of_one("arcsin asin", functions.asin),
    _of_one("arccos acos", functions.acos),
    _of_one("arctg arctan atan", functions.atan),
    _of_one("sh sinh", functions.sinh),
    _of_one("ch cosh", functions.cosh),
    _of_one("th tanh", functions.tanh),
    _of_several("min мин", functions.minimum),
    _of_several("max макс", functions.maximum),
    _of_one("сумма sum", functions.total, over_rows=True),
    _of_one("произведение prod", functions.product, over_rows=True),
    _of_one("наибольшее", functions.greatest, over_rows=True),
    _of_one("наименьшее", functions.least, over_rows=True),
    Function("если if", _choice),
)
_BY_SPELLING = {spelling: function for function in _FUNCTIONS for spelling in function.spellings.split()}
_SPECIAL = (*OVER_INTERVAL, *PREVIOUS, *RUNNING, "округл", "round", "вверх", "ceil", "вниз", "floor")


def is_ordinary(typed: str) -> bool:
    """Whether `call` builds it."""
    return typed.lower() in _BY_SPELLING


def is_built_in(typed: str) -> bool:
    """Whether the name is that of any function of the program."""
    return is_ordinary(typed) or typed.lower() in _SPECIAL


def is_over_rows(typed: str) -> bool:
    """Whether the function of that name takes its argument in every row of a table."""
    function = _BY_SPELLING.get(typed.lower())
    return function is not None and function.is_over_rows


def call(typed: str, arguments: Sequence[tree.Expr], own: Iterable[str] = ()) -> tree.Expr:
    """The tree of a call. The name may be typed in any case; the engineer's `own` are for suggestions."""
    name = typed.lower()
    if name in _BY_SPELLING:
        return _BY_SPELLING[name].build(typed, arguments)
    for argument in arguments:
        number_valued(argument)
    if name == "log":
        raise Unreadable("у log неясно основание: пишите ln или lg")
    close = nearest(name, [*_BY_SPELLING, *_SPECIAL, *own], 0.7)
    advice = f"возможно, имелось в виду «{close}»" if close else "перед скобкой нужен знак умножения"
    raise Unreadable(f"неизвестная функция «{typed}»; {advice}")
