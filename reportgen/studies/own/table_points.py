"""Reads the engineer's look-up table, as a list of points or as a matrix, and logs its points as inputs."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import cast

from reportgen.core import Given, Rows, Step, Symbol, Worksheet
from reportgen.core.errors import Refusal, Unreadable
from reportgen.core.given import Chosen
from reportgen.core.markup import capitalised
from reportgen.core.narration import Cell
from reportgen.core.numbers import exact
from reportgen.core.point_table import Between, PointTable
from reportgen.core.rows import column_heading
from reportgen.core.units import formula_scale
from reportgen.project import raw as tree
from reportgen.project.annotating import annotation_key
from reportgen.project.cells import Cells, read_cells
from reportgen.project.headers import BLANKS, split_heading
from reportgen.project.model import text_of
from reportgen.project.spelling import fold, match, suggestion
from reportgen.studies.own.free_tables import FreeTable, ReadColumns, is_word, read_columns
from reportgen.studies.own.inputs import Described, OwnLookup
from reportgen.studies.own.items import Item
from reportgen.studies.own.quantities import Symbols, take
from reportgen.studies.own.table_sides import Side, numeric_side, read_label

Position = tuple[float | str, ...]
_STEPS: dict[str, Between] = {"вверх": "up", "вниз": "down"}
_MOST_ARGUMENTS = 4
_WIDEST_MATRIX = 12  # columns; a wider one is printed as a list of points
_MOST_NODES_FOR_POINT = 20  # a sparser grid is a scatter of points


@dataclass(eq=False)
class OwnTable:
    result: Symbol
    sides: list[Side]
    points: dict[Position, float]
    group: Rows
    values: list[Step]
    may_bridge_holes: bool  # a missing point of a plain list is interpolated over

    def __post_init__(self) -> None:
        self._parts: dict[tuple[str, ...], PointTable] = {}

    def of_numbers(self, words: tuple[str, ...]) -> PointTable:
        """The part of the table that those texts choose."""
        if words not in self._parts:
            of_texts = [side for side in self.sides if side.is_text]
            for side, word in zip(of_texts, words, strict=True):
                if fold(word) not in side.nodes:
                    known = suggestion(word, dict.fromkeys(side.cells))
                    raise Unreadable(f"в таблице {self.result.text} нет значения «{word}»{known}")
            points = tuple(
                (tuple(x for x in at if not isinstance(x, str)), value)
                for at, value in self.points.items()
                if [x for x in at if isinstance(x, str)] == list(map(fold, words))
            )
            if not points:
                raise Unreadable(f"в таблице {self.result.text} нет сочетания «{'», «'.join(words)}»")
            axes = tuple(side.axis for side in self.sides if side.axis)
            nodes = tuple(tuple(sorted(set(map(float, side.nodes)))) for side in self.sides if side.axis)
            self._parts[words] = PointTable(self.result.text, self.result.unit, axes, nodes, points)
        return self._parts[words]


def _as_rows_of_fields(table: tree.Raw) -> tree.Raw:
    """A matrix written in place as a list of lists, whose first list holds the headings."""
    if not (isinstance(table, tree.Sequence) and table.items and isinstance(table.items[0], tree.Sequence)):
        return table
    header, body = table.items[0], table.items[1:]
    rows: list[tree.Raw] = []
    for row in body:
        if not isinstance(row, tree.Sequence) or len(row.items) != len(header.items):
            raise Unreadable(
                f"в строке {row.line} матрицы не столько значений, сколько в её заголовке; "
                "числа с десятичной запятой возьмите в кавычки"
            )
        headings = [tree.Scalar(text_of(heading), row.line) for heading in header.items]
        rows.append(tree.Mapping(row.line, list(zip(headings, row.items, strict=True))))
    return tree.Sequence(table.line, rows)


def _matrix_cells(table: FreeTable, fields: OwnLookup, name: str) -> Cells:
    """A matrix as a list of points."""
    if len(fields.arguments) != 2:
        raise Unreadable("у матрицы два аргумента: первый стоит в первом столбце, второй — в заголовках")
    if fields.unit is None:
        raise Unreadable("у матрицы укажите поле «единица» («1» для безразмерной величины)")
    first, second = fields.arguments

    def recognise(heading: str) -> str | None:
        if match(heading.replace(" ", ""), [first, f"{first}\\{second}", f"{first}/{second}"]):
            return first
        is_other = (
            heading in BLANKS
            or ";" in heading
            or "\t" in heading
            or annotation_key(heading)
            or match(split_heading(heading)[0], [first])
        )
        return None if is_other else heading

    cells = read_cells(_as_rows_of_fields(table.raw), table.origin, table.context, [first], recognise)
    if first not in cells.columns:
        raise Refusal(
            f"в углу матрицы должно стоять «{first}», а за ним — разные значения «{second}»",
            cells.origin(None, ""),
        )
    filled = [
        (row, heading, column[row])
        for row in range(len(cells.lines))
        for heading, column in cells.columns.items()
        if heading != first and column[row] not in BLANKS
    ]
    columns = {
        first: [cells.columns[first][row] for row, _, _ in filled],
        second: [heading for _, heading, _ in filled],
        name: [text for _, _, text in filled],
    }
    units = {first: cells.units.get(first, ""), name: fields.unit}
    return replace(cells, lines=[cells.lines[row] for row, _, _ in filled], columns=columns, units=units)


def _betweens(fields: OwnLookup) -> dict[str, Between]:
    if fields.steps is None:
        return {}
    raw, _ = fields.steps
    if isinstance(raw, tree.Mapping):
        typed = {key.text: text_of(value) for key, value in raw.items}
    else:
        typed = dict.fromkeys(fields.arguments, text_of(raw))
    for name, word in typed.items():
        if name not in fields.arguments or word not in _STEPS:
            raise Unreadable(
                "в поле «ступени» пишется «вверх» или «вниз», для всех аргументов или по их именам"
            )
    return {name: _STEPS[word] for name, word in typed.items()}


def _read(
    item: Item, fields: OwnLookup, known: Mapping[str, Item]
) -> tuple[dict[str, list[str]], ReadColumns]:
    """The arguments' cells as they are typed, and all the columns as values."""
    table = fields.matrix or fields.points
    assert table is not None
    if table.read is None:
        keys = [*fields.arguments, item.name]
        cells = _matrix_cells(table, fields, item.name) if fields.matrix else table.cells(keys)
        typed = {name: cells.columns[name] for name in fields.arguments if name in cells.columns}
        texts = []
        for name, column in typed.items():
            numbers = [read_label(cell).at for cell in column]
            if known[name].is_text if name in known and known[name].is_worked else any(map(is_word, numbers)):
                texts.append(name)
            else:
                cells.columns[name] = numbers
        table.read = typed, read_columns(cells, table.context, keys, [], texts)
    return cast(tuple[dict[str, list[str]], ReadColumns], table.read)


def read_table(sheet: Worksheet, item: Item, fields: OwnLookup, symbols: Symbols) -> OwnTable:
    """A table with a value of its own is logged in the units of its arguments."""
    names = fields.arguments
    if len(set(names)) < len(names) or len(names) > _MOST_ARGUMENTS or item.name in names:
        raise Unreadable(f"у таблицы от одного до {_MOST_ARGUMENTS} разных аргументов")
    known = item.uses if item.has_value else {other.name: other for other in item.after if other.is_text}
    typed, read = _read(item, fields, known)
    betweens, sides = _betweens(fields), []
    for name in names:
        column = read.columns[name]
        symbol = item.uses[name].symbol if item.has_value else None
        if isinstance(column[0], Chosen):
            symbol = symbols.word(name, Described.blank(), name) if symbol is None else symbol
            sides.append(Side(name, symbol, typed[name], [fold(str(word)) for word in column]))
            continue
        givens = cast(list[Given], column)
        if symbol is None:
            symbol = symbols.make(name, Described.blank(), givens[0].symbol.unit)
        if fields.matrix and name == names[1] and symbol.unit and not givens[0].symbol.unit:
            raise Unreadable(f"в заголовках матрицы укажите единицу: «{typed[name][0]} {symbol.unit}»")
        numbers = [(given.to(symbol.unit), (given.entered or (0, given.symbol.unit))[1]) for given in givens]
        sides.append(numeric_side(name, symbol, typed[name], numbers, betweens.get(name, "linear")))
    values = cast(list[Given], read.columns[item.name])
    _vet_shape(sides, len(values))
    result = symbols.make(item.name, fields, values[0].symbol.unit)
    prefix = f"{item.rows.name}." if item.rows else ""
    group = Rows(sheet, f"{prefix}{item.name}.точки", "Точка", _caption(result, str(result)))
    is_plain = not fields.matrix and all(side.is_interpolated and not side.labels for side in sides)
    table = OwnTable(result, sides, {}, group, [], is_plain)
    for index, value in enumerate(values):
        _take_point(table, index, [read.columns[name][index] for name in names], value, fields)
    if fields.matrix and len(set(sides[1].nodes)) <= _WIDEST_MATRIX:
        _print_as_matrix(sheet, table, item)
    return table


def _caption(result: Symbol, mark: str) -> str:
    return f"{capitalised(result.title)} {mark}" if result.title else f"Значения величины {mark}"


def _print_as_matrix(sheet: Worksheet, table: OwnTable, item: Item) -> None:
    first, second = table.sides
    values = dict(zip(zip(first.cells, second.cells, strict=True), table.values, strict=True))
    rows, columns = dict.fromkeys(first.cells), dict.fromkeys(second.cells)
    corner = column_heading(first.symbol) if first.symbol.text else capitalised(first.symbol.title)
    header = [corner, *(cell if second.is_text else f"{second.symbol}: {cell}" for cell in columns)]
    lines: list[list[Cell]] = [[row, *(values.get((row, column)) for column in columns)] for row in rows]
    title = _caption(table.result, column_heading(table.result))
    sheet.table(f"{item.path.replace('/', '.')}.матрица", title, header, lines)
    table.group.tabulate_inputs = False


def _vet_shape(sides: list[Side], count: int) -> None:
    interpolated = [len(set(side.nodes)) for side in sides if side.is_interpolated]
    if len(interpolated) > 2:
        raise Unreadable("интерполировать можно по одному или двум аргументам")
    if len(interpolated) == 2 and interpolated[0] * interpolated[1] > _MOST_NODES_FOR_POINT * count:
        raise Unreadable("точки таблицы с двумя аргументами должны лежать в узлах прямоугольной сетки")


def _take_point(
    table: OwnTable, index: int, cells: list[Given | Chosen], value: Given, fields: OwnLookup
) -> None:
    position = tuple(side.nodes[index] for side in table.sides)
    if position in table.points:
        table.group.parent.refuse("в таблице повторяется значение аргумента", cells[0])
    table.points[position] = value.to(table.result.unit)
    point = table.group.add("; ".join(_coordinate_name(side, index) for side in table.sides))
    for side, cell in zip(table.sides, cells, strict=True):
        if side.labels:  # the note must show «35 и более», and not just 35
            assert isinstance(cell, Given)
            cell.used = True
            words = Chosen.of(side.cells[index], side.name, "", cell.origin)
            take(point, words, side.symbol, fields)
        else:
            take(point, cell, side.symbol, fields)
    table.values.append(take(point, value, table.result, fields))


def _coordinate_name(side: Side, index: int) -> str:
    """A number is in SI, so that retyping the argument in another unit does not rename the point."""
    node = side.nodes[index]
    if isinstance(node, str) or node in side.labels:
        return side.cells[index]
    return exact(float(f"{node * formula_scale(side.symbol.unit):.12g}"))
