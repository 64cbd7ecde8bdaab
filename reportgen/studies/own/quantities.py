"""The symbols of an own calculation, and its inputs on the sheet."""

from copy import copy
from itertools import count
from typing import cast

from reportgen.core import Given, Source, Step, Symbol, Worksheet
from reportgen.core.errors import Unreadable
from reportgen.core.expression import identifier
from reportgen.core.given import Chosen
from reportgen.core.units import conversion
from reportgen.studies.own.inputs import Described, LinkedWord, OwnGiven
from reportgen.studies.own.items import Item
from reportgen.studies.own.methods import DefaultGiven
from reportgen.studies.own.plan import Plan


def with_index(text: str, index: str) -> str:
    """σ_ср,пред of σ_ср."""
    base, raised, power = text.partition("^")
    return f"{base}{',' if '_' in base else '_'}{index}{raised}{power}"


class Symbols:
    """Makes the symbols of one calculation. Different names never share a name in the log's expressions."""

    def __init__(self) -> None:
        self._typed_names: dict[str, str] = {}
        self._numbered: set[str] = set()

    def named(self, name: str, text: str, unit: str, title: str) -> Symbol:
        """A symbol whose steps go by `name`."""
        python_name = identifier(name)
        while self._typed_names.setdefault(python_name, name) != name:
            python_name += "_"
        symbol = Symbol(text.replace("'", "′"), unit, title, name=python_name)
        symbol.key = name
        return symbol

    def unused_text(self, letter: str, plan: Plan) -> str:
        """The letter with a number that no other symbol has."""
        taken = {item.printed_name for item in plan.items} | self._numbered
        text = next(text for number in count(1) if (text := with_index(letter, str(number))) not in taken)
        self._numbered.add(text)
        return text

    def make(self, name: str, fields: Described, natural_unit: str, title: str = "") -> Symbol:
        """The symbol of a quantity. What its fields state goes before `natural_unit` and `title`."""
        unit = natural_unit if fields.unit is None else fields.unit
        symbol = self.named(name, fields.symbol or name, unit, fields.meaning or title)
        symbol.decimals = fields.decimals
        return symbol

    def word(self, name: str, fields: Described, title: str = "") -> Symbol:
        """The symbol of a text. The note calls it by its title."""
        if fields.unit or fields.decimals is not None:
            raise Unreadable(f"значение величины «{name}» — текст, а у текста нет ни единицы, ни знаков")
        return self.named(name, fields.symbol or "", "", fields.meaning or title or name.replace("_", " "))


def take(sheet: Worksheet, given: Given | Chosen, symbol: Symbol, fields: Described) -> Step:
    """Log an input under the engineer's symbol, with the source that they cite."""
    if isinstance(given, Chosen):
        return take_word(sheet, given, symbol, fields.source)
    conversion(given.symbol.unit, symbol.unit)
    step = sheet.take(given, symbol=symbol)
    step.source = fields.source or step.source
    if given.link and given.link.symbol.digits > symbol.digits:
        step.symbol = copy(symbol)
        step.symbol.digits = given.link.symbol.digits
    step.exact &= symbol.decimals is None
    return step


def take_word(sheet: Worksheet, word: Chosen, symbol: Symbol, source: Source | None) -> Step:
    """Log a text as an input."""
    source = source or sheet.journal.annotations.source(word.origin)
    step = Step(
        f"{sheet.path}/{symbol.key}", "input", symbol, cast(float, str(word)), source, origin=word.origin
    )
    if isinstance(word, LinkedWord):
        step.depends = (word.link.id,)
    return sheet.log(step)


def take_given(sheet: Worksheet, item: Item, fields: OwnGiven, symbols: Symbols) -> None:
    """Work an item of `дано`. A link lends it the title, and the decimals, of its source."""
    given = fields.word or fields.value
    assert given is not None
    if isinstance(given, Chosen):
        item.is_text = True
        symbol = symbols.word(item.name, fields, given.meaning if isinstance(given, LinkedWord) else "")
    else:
        linked = given.link.symbol if given.link else None
        symbol = symbols.make(item.name, fields, given.symbol.unit, "" if linked is None else linked.title)
        if linked is not None and linked.unit == symbol.unit and symbol.decimals is None:
            symbol.decimals = linked.decimals
    step = take(sheet, given, symbol, fields)
    link = given.link if isinstance(given, Given) and fields.unit is None else None
    if link and (default_unit := (link.details or {}).get("default_unit")):
        step.details = (step.details or {}) | {"default_unit": default_unit}
    if isinstance(fields, DefaultGiven):
        source = fields.source or Source(reading="user", remark="по методике")
        step.kind, step.origin, step.details, step.source = "constant", None, {"default": True}, source
    item.keep(sheet, step)
    item.symbol = symbol
