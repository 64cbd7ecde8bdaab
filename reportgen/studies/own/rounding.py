"""«округл», «вверх» and «вниз»: to a whole number, to some decimals, or to a step such as 50 мм."""

from collections.abc import Callable, Sequence

from reportgen.core import expression as tree
from reportgen.core.dimensions import Analysis, bare_number
from reportgen.core.errors import Unreadable
from reportgen.studies.own.functions import number_valued

ROUNDING = {
    "округл": "round",
    "round": "round",
    "вверх": "ceil",
    "ceil": "ceil",
    "вниз": "floor",
    "floor": "floor",
}
_PRINTED = {"round": "округл", "ceil": "вверх", "floor": "вниз"}
_MOST_DECIMALS = 12


def rounded_to(typed: str, arguments: Sequence[tree.Expr], unit_of: Callable[[tree.Expr], str]) -> tree.Expr:
    """The tree of a call. Decimals are counted in the unit that `unit_of` gives the value."""
    function = ROUNDING[typed.lower()]
    value, *others = map(number_valued, arguments)
    if others[1:]:
        raise Unreadable(f"у функции {typed} один аргумент или два: величина и число знаков либо шаг")
    if not others and (function != "round" or not unit_of(value)):
        return tree.Call((value,), function)
    step = others[0] if others else tree.Num(0.0)
    if (number := bare_number(step)) is not None and number.value.is_integer():
        if number.value > _MOST_DECIMALS:
            raise Unreadable(
                f"число {number.value:g} без единицы — это число знаков после запятой, а оно не больше "
                f"{_MOST_DECIMALS}; у шага округления укажите единицу"
            )
        step = tree.Num(float(f"1e{'-' if number is step else ''}{number.value:.0f}"), unit_of(value))
    elif not step.symbols() and not (isinstance(step, tree.Num) and step.value):
        raise Unreadable("шаг округления — это положительное число или величина")
    elif not isinstance(step, tree.Num | tree.Symbol):
        step = abs(step)
    if unit_of(value):
        Analysis(strict=True).alike((value, step))
    return tree.Named((tree.Call((value / step,), function) * step, value, step), _PRINTED[function])
