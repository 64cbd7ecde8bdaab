"""The kinds of field that input models are made of."""

import datetime
import math
from collections.abc import Iterable
from dataclasses import replace
from typing import Any, Generic, Literal, TypeVar

from reportgen.core.errors import Fault, Origin, Unreadable, Unusual, WrongUnit
from reportgen.core.expression import Symbol
from reportgen.core.formula import Constant
from reportgen.core.given import Answer, Chosen, Given
from reportgen.core.numbers import exact, rounded, with_unit
from reportgen.core.source import Source
from reportgen.core.units import conversion, convert, parse_unit
from reportgen.project.model import Context, Field, Model, PartlyRead, Reported, text_of
from reportgen.project.quantities import doubtful_mark, parse_date, parse_quantity
from reportgen.project.raw import (
    Mapping,
    ParentCell,
    Raw,
    Scalar,
    Sequence,
    inside,
    one_line,
    shorten,
)
from reportgen.project.spelling import match, suggestion

M = TypeVar("M", bound=Model)
T = TypeVar("T")
Sign = Literal["positive", "non-negative", "any"]
_YES = dict.fromkeys(("yes", "true", "истина", "есть", "1", "+"), "да")
_NO = dict.fromkeys(("no", "false", "ложь", "0"), "нет")


class Number(Field[Given]):
    """A number with its unit, or a link. It must be positive unless `sign` or `within` says otherwise.

    `within` (inclusive) refuses and `usual` warns; both are in the symbol's unit.
    `load` marks a column that is one component of a load. Mark the required components too: a row needs at
    least one of them, and an unread column that may hold a missing one is refused.
    """

    def __init__(
        self,
        key: str,
        symbol: Symbol,
        *,
        default: Constant | None = None,
        sign: Sign | None = None,
        within: tuple[float, float] | None = None,
        usual: tuple[float, float] | None = None,
        whole: bool = False,
        load: bool = False,
        hint: str = "",
        also: Iterable[str] = (),
    ) -> None:
        super().__init__(key, symbol.title, hint, also)
        self.symbol, self.default, self.whole = symbol, default, whole
        self.load = load
        self.sign = sign or ("any" if within else "positive")
        self.within, self.usual = within or (-math.inf, math.inf), usual or (-math.inf, math.inf)
        self.required = default is None

    def expects(self) -> str:
        if self.whole:
            kind = "целое число"
        elif self.symbol.unit:
            kind = f"число с единицей, например «{self.symbol.unit}»"
        else:
            kind = "число"
        return f"{kind}; по умолчанию {self._show(self.default.value)}" if self.default else kind

    def absent(self, origin: Origin, context: Context) -> Given | None:
        return Given(self.symbol, self.default.value, origin, default=self.default) if self.default else None

    def stand_ins(self, owner: Model, context: Context) -> list[Any]:
        return [Given(self.symbol, value, owner.origin) for value in (0.0, 1e9)]

    def read(self, raw: Raw, origin: Origin, context: Context) -> Given:
        text = text_of(raw)
        given = self.parse(text, origin, context)
        mark = doubtful_mark(text)
        if mark and context.decimal_marks and mark not in context.decimal_marks:
            doubt = (
                f"в числе «{shorten(text)}» знак «{mark}» прочитан как десятичный, хотя в других числах "
                "файла он иной; тысячи отделяйте пробелом"
            )
            context.warnings.append(Fault(doubt, origin))
        context.numbers.append(given)
        return given

    def parse(self, text: str, origin: Origin, context: Context, column_unit: str = "") -> Given:
        """A typed number or a link, vetted. `column_unit` stands in for a unit that is not typed."""
        link = None
        if text.startswith("="):
            link = context.resolve(text[1:].strip())
            value, unit = link.value, link.symbol.unit
        else:
            value, unit = parse_quantity(text.lstrip("Øø⌀∅") if "диаметр" in self.title else text)
            unit = unit or column_unit
        given = self.given(value, unit, origin)
        given.link = link
        self.vet(given, context)
        return given

    def given(self, value: float, unit: str, origin: Origin) -> Given:
        """The number in the symbol's unit, remembering how it was typed."""
        if unit == self.symbol.unit:
            return Given(self.symbol, value, origin)
        if self.symbol.unit in ("%", "‰") and not unit:
            raise WrongUnit(f"не указана единица измерения; ожидается «{self.symbol.unit}»")
        conversion(unit, self.symbol.unit)
        return Given(self.symbol, convert(value, unit, self.symbol.unit), origin, (value, unit))

    def _show(self, value: float) -> str:
        return with_unit(exact(float(f"{value:.10g}")), self.symbol.unit)

    def _span(self, span: tuple[float, float]) -> str:
        low, high = span
        if high == math.inf:
            return f"не менее {self._show(low)}"
        if low == -math.inf:
            return f"не более {self._show(high)}"
        return f"от {exact(low)} до {self._show(high)}"

    def vet(self, given: Given, context: Context) -> None:
        """Refuse a value that cannot be, and doubt one that is unusual."""
        value = given.value
        if self.sign == "positive" and value <= 0:
            raise Unreadable(f"значение должно быть больше нуля, а указано {self._show(value)}")
        if self.sign == "non-negative" and value < 0:
            raise Unreadable(f"значение должно быть не меньше нуля, а указано {self._show(value)}")
        if not self.within[0] <= value <= self.within[1]:
            raise Unreadable(f"значение должно быть {self._span(self.within)}, а указано {self._show(value)}")
        if self.whole and value != int(value):
            raise Unreadable(f"ожидается целое число, а указано {self._show(value)}")
        if not self.usual[0] <= value <= self.usual[1]:
            shown = with_unit(rounded(value, 4).text, self.symbol.unit)
            doubt = (
                f"{self.title} {shown} — далеко от обычных значений ({self._span(self.usual)}); "
                "проверьте число и единицу"
            )
            context.warnings.append(Unusual(doubt, given.origin))
        elif self._may_be_share(given):
            doubt = f"{self.title} {self._show(value)} — меньше процента; проверьте, не указана ли доля"
            context.warnings.append(Unusual(doubt, given.origin))

    def _may_be_share(self, given: Given) -> bool:
        """As 0,1 % for 10 %, in a field that runs to tens of per cent and has no usual range."""
        is_wide = self.usual[1] == math.inf and 20 <= self.within[1] <= 100
        return self.symbol.unit == "%" and is_wide and 0 < given.value < 1


class EitherUnit(Field[Given]):
    """A number, not negative, whose unit tells which of several symbols it is."""

    def __init__(
        self, key: str, title: str, *symbols: Symbol, usual: tuple[float, float] | None = None
    ) -> None:
        super().__init__(key, title)
        self.options = [Number(key, symbol, sign="non-negative", usual=usual) for symbol in symbols]

    def expects(self) -> str:
        return "число в " + " или ".join(f"«{option.symbol.unit}»" for option in self.options)

    def stand_ins(self, owner: Model, context: Context) -> list[Any]:
        return [value for option in self.options for value in option.stand_ins(owner, context)]

    def read(self, raw: Raw, origin: Origin, context: Context) -> Given:
        text = text_of(raw)
        if text.startswith("="):
            unit = context.resolve(text[1:].strip()).symbol.unit
        else:
            _, unit = parse_quantity(text)
        for option in self.options:
            if parse_unit(option.symbol.unit).dimension == parse_unit(unit).dimension:
                return option.read(raw, origin, context)
        problem = f"единица «{unit}» не подходит" if unit else "не указана единица измерения"
        raise WrongUnit(f"{problem}; ожидается {self.expects()}")


class Text(Field[str]):
    """A line of free text. It is not logged as an input."""

    def expects(self) -> str:
        return "текст"

    def stand_ins(self, owner: Model, context: Context) -> list[Any]:
        return [self.key]

    def read(self, raw: Raw, origin: Origin, context: Context) -> str:
        return one_line(text_of(raw))


class Name(Text):
    """The column that names the rows of a table. No two rows may share a name."""


class Label(Field[Chosen]):
    """Free text that affects the calculation, such as the name of a section; logged as an input."""

    def expects(self) -> str:
        return "текст"

    def read(self, raw: Raw, origin: Origin, context: Context) -> Chosen:
        text = Text(self.key, self.title).read(raw, origin, context)
        return Chosen.of(text, context.name_of(origin), self.title, origin)


class Choice(Field[Chosen]):
    """One of some words. `default` is the word and the source that justifies it."""

    chosen = Chosen

    def __init__(
        self,
        key: str,
        title: str,
        options: Iterable[str],
        *,
        default: tuple[str, Source] | None = None,
        synonyms: dict[str, str] | None = None,
        hint: str = "",
        also: Iterable[str] = (),
    ) -> None:
        super().__init__(key, title, hint, also)
        self.options = tuple(options)
        self.words = {**{option: option for option in self.options}, **(synonyms or {})}
        self.default = default
        self.required = default is None

    def expects(self) -> str:
        listed = ", ".join(f"«{option}»" for option in self.options)
        return f"{listed}; по умолчанию «{self.default[0]}»" if self.default else listed

    def absent(self, origin: Origin, context: Context) -> Chosen | None:
        if self.default is None:
            return None
        return self.chosen.of(self.default[0], context.name_of(origin), self.title, origin, self.default[1])

    def stand_ins(self, owner: Model, context: Context) -> list[Any]:
        return [self.chosen.of(option, self.key, self.title, owner.origin) for option in self.options]

    def read(self, raw: Raw, origin: Origin, context: Context) -> Chosen:
        text = text_of(raw)
        word = match(text, self.words)
        if word is None:
            raise Unreadable(f"недопустимое значение «{shorten(text)}»" + suggestion(text, self.options))
        return self.chosen.of(self.words[word], context.name_of(origin), self.title, origin)


class Flag(Choice):
    """«да» or «нет». The value is true for «да»."""

    chosen = Answer

    def __init__(
        self,
        key: str,
        title: str,
        *,
        default: tuple[bool, Source] | None = None,
        hint: str = "",
        also: Iterable[str] = (),
    ) -> None:
        word = None
        if default is not None:
            is_set, source = default
            word = ("да" if is_set else "нет", source)
        super().__init__(key, title, ("да", "нет"), default=word, synonyms=_YES | _NO, hint=hint, also=also)


class Date(Field[datetime.date]):
    """A day, in any of its usual spellings."""

    def expects(self) -> str:
        return "дата ДД.ММ.ГГГГ"

    def read(self, raw: Raw, origin: Origin, context: Context) -> datetime.date:
        return parse_date(text_of(raw))


class Modelled(Field[T], Generic[M, T]):
    """A field whose content is described by `model`."""

    def __init__(
        self, key: str, title: str, model: type[M], hint: str = "", also: Iterable[str] = ()
    ) -> None:
        super().__init__(key, title, hint, also)
        self.model = model

    def nested(self) -> type[Model]:
        return self.model


class Group(Modelled[M, M]):
    """Nested fields."""

    reads_mapping = True

    def expects(self) -> str:
        return "вложенные поля"

    def read(self, raw: Raw, origin: Origin, context: Context) -> M:
        return self.model.read(raw, origin, context)

    def _blank(self, origin: Origin, context: Context) -> tuple[object, list[Fault]]:
        apart = replace(context, faults=[], warnings=[], supplied=[])
        try:
            return self.model.read(Mapping(origin.line), origin, apart), []
        except PartlyRead as partly:
            return partly.value, apart.faults

    def stand_ins(self, owner: Model, context: Context) -> list[Any]:
        is_given = self.attribute in owner.places
        return [] if is_given else [self._blank(owner.place(self.attribute), context)[0]]

    def faults_within(self, origin: Origin, context: Context) -> list[Fault]:
        return self._blank(origin, context)[1]

    def faults_if_absent(self, origin: Origin, context: Context) -> list[Fault]:
        """The fields that the group needs are named at once, and not on the next run."""
        inner = self.faults_within(origin, context)
        has_own_cells = isinstance(origin.line, ParentCell)
        return inner if inner and has_own_cells else super().faults_if_absent(origin, context) + inner


class Several(Field[list[T]]):
    """A list of what `item` reads: `Several(Number("длины", S))`. A single value is a list of one."""

    def __init__(self, item: Field[T]) -> None:
        super().__init__(item.key, item.title, item.hint, item.also)
        self.item = item
        self.reads_mapping = item.reads_mapping

    def expects(self) -> str:
        return f"список: {self.item.expects()}"

    def nested(self) -> type[Model] | None:
        return self.item.nested()

    def read(self, raw: Raw, origin: Origin, context: Context) -> list[T]:
        items: list[Raw] = raw.items if isinstance(raw, Sequence) else [raw]
        if isinstance(raw, Scalar) and isinstance(self.item, Number):
            items = [Scalar(part, raw.line) for part in raw.text.split(";")]
        if not items:
            raise Unreadable("список пуст")
        places = [
            Origin(origin.file, item.line, f"{origin.field}[{index}]") for index, item in enumerate(items, 1)
        ]
        values = [
            _attempt(self.item, item, place, context) for item, place in zip(items, places, strict=True)
        ]
        return _all_read(values)


class Named(Field[dict[str, T]]):
    """Things under names of the user's choosing, each read by `item`."""

    reads_mapping = True

    def __init__(self, item: Field[T]) -> None:
        super().__init__(item.key, item.title, item.hint, item.also)
        self.item = item

    def expects(self) -> str:
        return f"по именам: {self.item.expects()}"

    def nested(self) -> type[Model] | None:
        return self.item.nested()

    def read(self, raw: Raw, origin: Origin, context: Context) -> dict[str, T]:
        if not isinstance(raw, Mapping):
            raise Unreadable("ожидаются строки вида «имя: значение», каждая с отступом")
        places = [inside(origin, shorten(key.text), key.line) for key, _ in raw.items]
        names = [
            _attempt(Text("", ""), key, place, context)
            for (key, _), place in zip(raw.items, places, strict=True)
        ]
        values = [
            _attempt(self.item, item, place, context)
            for (_, item), place in zip(raw.items, places, strict=True)
        ]
        return dict(zip(_all_read(names), _all_read(values), strict=True))


def _attempt(field: Field[T], content: Raw, origin: Origin, context: Context) -> T | None:
    return context.attempt(origin, field.read, content, origin, context)


def _all_read(values: list[T | None]) -> list[T]:
    read = [value for value in values if value is not None]
    if len(read) < len(values):
        raise Reported
    return read
