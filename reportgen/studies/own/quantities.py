"""The symbols of an own calculation, and its inputs on the sheet."""

from reportgen.core import Given, Step, Symbol, Worksheet
from reportgen.core.expression import identifier
from reportgen.core.units import conversion
from reportgen.studies.own.inputs import Described, OwnGiven
from reportgen.studies.own.plan import Item


class Symbols:
    """Makes the symbols of one calculation. Different names never share a name in the log's expressions."""

    def __init__(self) -> None:
        self._typed_names: dict[str, str] = {}

    def make(self, name: str, fields: Described, natural_unit: str, title: str = "") -> Symbol:
        """The symbol of a quantity. What its fields state goes before `natural_unit` and `title`."""
        python_name = identifier(name)
        while self._typed_names.setdefault(python_name, name) != name:
            python_name += "_"
        text = (fields.symbol or name).replace("'", "′")
        unit = natural_unit if fields.unit is None else fields.unit
        symbol = Symbol(text, unit, fields.meaning or title, name=python_name)
        symbol.key = name
        return symbol


def take(sheet: Worksheet, given: Given, symbol: Symbol, fields: Described) -> Step:
    """Log an input under the engineer's symbol, with the source that they cite."""
    conversion(given.symbol.unit, symbol.unit)
    step = sheet.take(given, symbol=symbol)
    step.source = fields.source or step.source
    return step


def take_given(sheet: Worksheet, item: Item, fields: OwnGiven, symbols: Symbols) -> None:
    """Work an item of `дано`. A link lends it the title of its source."""
    given = fields.value
    symbol = symbols.make(item.name, fields, given.symbol.unit, given.link.symbol.title if given.link else "")
    item.steps.append(take(sheet, given, symbol, fields))
    item.symbol = symbol
