"""What an own calculation is given."""

from dataclasses import dataclass
from typing import Any

from reportgen.core import Given, Origin, Source, Symbol
from reportgen.core.errors import Unreadable
from reportgen.core.source import USER
from reportgen.core.units import parse_unit
from reportgen.project import Group, Model, Name, Named, Number, Several, TableRows, Text, optional
from reportgen.project.cells import read_cells
from reportgen.project.model import Context, Field, text_of
from reportgen.project.project_file import Abridged, Unread
from reportgen.project.quantities import parse_quantity
from reportgen.project.raw import Raw
from reportgen.project.spelling import match


class SourceField(Field[Source]):
    def expects(self) -> str:
        return "документ и место в нём: «СП 16.13330.2017, п. 8.2.1»"

    def read(self, raw: Raw, origin: Origin, context: Context) -> Source:
        text = Text(self.key, self.title).read(raw, origin, context)
        context.warnings += context.documents.doubts(text, origin)
        return context.documents.cite(text)


class UnitField(Field[str]):
    def expects(self) -> str:
        return "единица измерения; «1» для безразмерной величины"

    def read(self, raw: Raw, origin: Origin, context: Context) -> str:
        return parse_unit(text_of(raw)).text


def unit_of(text: str, context: Context) -> str:
    """The unit of a typed quantity, or of the result that a link names."""
    if text.startswith("="):
        return context.resolve(text[1:].strip()).symbol.unit
    return parse_quantity(text)[1]


class AnyQuantity(Field[Given]):
    """A number in whatever unit it was typed or linked in."""

    def expects(self) -> str:
        return "число с единицей или ссылка «= расчёт/имя»"

    def read(self, raw: Raw, origin: Origin, context: Context) -> Given:
        symbol = Symbol("x", unit_of(text_of(raw), context), "")
        return Number(self.key, symbol, sign="any").read(raw, origin, context)


class Described(Model):
    meaning = optional(Text("пояснение", "что это за величина"))
    symbol = optional(Text("обозначение", "как её печатать, например E_a,h; по умолчанию как имя"))
    unit = optional(UnitField("единица", "в какой единице её печатать"))
    source = optional(SourceField("источник", "откуда она взята"))

    @property
    def cited(self) -> Source:
        """The source that the engineer names, or the engineer."""
        return self.source or USER


class OwnGiven(Described):
    value = AnyQuantity("значение", "значение")


class OwnFormula(Described):
    expression = Unread("выражение", "выражение")
    units = optional(
        Named(UnitField("единицы", "для эмпирической формулы: в каких единицах подставлять величины"))
    )


class OwnCheck(Model):
    condition = Unread("условие", "неравенство")
    meaning = optional(Text("пояснение", "что проверяется; по умолчанию имя проверки"))
    source = optional(SourceField("источник", "откуда взято условие"))
    units = optional(
        Named(UnitField("единицы", "для эмпирического условия: в каких единицах подставлять величины"))
    )


@dataclass
class FreeTable:
    """A table whose columns the engineer names. It is read once those names are known."""

    raw: Raw
    origin: Origin
    context: Context

    def rows(self, numbers: list[str], name: str | None = None) -> TableRows[Any]:
        """The columns become the attributes `name`, `column_0`, `column_1`…"""
        keys = [name, *numbers] if name else numbers
        cells = read_cells(self.raw, self.origin, self.context, keys, lambda heading: match(heading, keys))
        if not cells.lines:
            raise Unreadable("в таблице нет ни одной строки")
        fields: dict[str, Field[Any]] = {"name": Name(name, "имя строки")} if name else {}
        for index, key in enumerate(numbers):
            first = cells.columns.get(key, [""])[0]
            try:
                unit = parse_unit(cells.units.get(key, "")).text or unit_of(first, self.context)
            except Unreadable:
                unit = ""  # reading the column reports it, with its place
            fields[f"column_{index}"] = Number(key, Symbol(key, unit, key), sign="any")
        return TableRows(type("Row", (Model,), fields), cells, self.context)


def numbers_of(table: TableRows[Any], index: int) -> list[Given]:
    """A column of a `FreeTable`, by its place among the `numbers`."""
    return [getattr(line, f"column_{index}") for line in table]


class FreeTableField(Field[FreeTable]):
    def expects(self) -> str:
        return "таблица: имя файла или строки"

    def read(self, raw: Raw, origin: Origin, context: Context) -> FreeTable:
        return FreeTable(raw, origin, context)


class OwnLookup(Described):
    arguments = Several(
        Text("аргумент", "величина, по которой ведётся интерполяция, или список из двух", also=("аргументы",))
    )
    points = FreeTableField("точки", "столбцы названы как аргументы и как сама величина")


class Scope(Model):
    formulas = optional(Named(Abridged("формулы", "вычисляемые величины", OwnFormula, "выражение")))
    lookups = optional(
        Named(Group("таблицы", "величины, которые берутся по таблице с интерполяцией", OwnLookup))
    )
    checks = optional(Named(Abridged("проверки", "проверяемые условия", OwnCheck, "условие")))


class OwnRows(Scope):
    table = FreeTableField("таблица", "исходные данные, по строке на элемент")
    name_column = Text("имя", "заголовок столбца с именами строк")
    columns = Named(Abridged("столбцы", "числовые столбцы", Described, "пояснение"))
    title = optional(Text("название", "название таблицы"))


class Own(Scope):
    task = optional(Text("задача", "что требуется определить"))
    given = optional(Named(Abridged("дано", "исходные величины", OwnGiven, "значение")))
    rows = optional(
        Named(Group("по_строкам", "формулы и проверки для каждой строки таблицы", OwnRows, also=("строки",)))
    )
