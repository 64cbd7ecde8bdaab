"""The input data of a section, each with the document that it comes from."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Literal

from reportgen.core.log import Log, arguments_of, calculation_of, is_given, is_value
from reportgen.core.numbers import NBSP, exact, with_unit
from reportgen.core.records import GroupRecord, ValueRecord
from reportgen.core.units import is_decimal
from reportgen.note.document import Cell, Run
from reportgen.note.plan.citing import Citation
from reportgen.note.plan.columns import typed_column
from reportgen.note.plan.grids import Content, by_columns, chosen_rows, formatted, legend, name_in_row
from reportgen.note.plan.items import Grid
from reportgen.note.plan.setting import Setting

_MOST_COLUMNS = 40
_WIDE = 8  # columns


@dataclass
class Origin:
    """Where an input comes from: a document, the engineer's word, a default, or another result."""

    kind: Literal["cited", "given", "default", "link"]
    source: Citation
    result: str = ""  # the id that a link copies
    unused: bool = False
    justification: str = ""
    selected: bool = False  # the program chose its row of a catalogue

    def key(self) -> tuple[object, ...]:
        """What the note prints of it. The reason for an assumption stands with the assumptions."""
        remark = None if self.source["reading"] == "unconfirmed" else self.source.get("remark")
        return self.kind, self.source["where"], remark, self.unused, self.justification, self.selected


@dataclass
class Input:
    record: ValueRecord
    value: Cell
    unit: str
    origin: Origin
    case: str  # set where a new case starts


@dataclass
class Footnote:
    """The origin of some cells or columns of a table, which differs from that of the rest."""

    mark: str
    origin: Origin
    record: ValueRecord  # one of them


@dataclass
class RowInputs:
    """The inputs of a group. With `row_origins` each row has its own, and otherwise `origin` serves all."""

    group: GroupRecord
    grid: Grid
    origin: Origin | None
    row_origins: list[Origin | None] = field(default_factory=list)
    footnotes: list[Footnote] = field(default_factory=list)
    common: list[tuple[ValueRecord, Origin]] = field(default_factory=list)  # the same in every row


def _origin(setting: Setting, record: ValueRecord) -> Origin:
    if record.get("link"):
        cited = setting.log.value(next(iter(arguments_of(record).values()))["id"])
        if cited["kind"] == "input" and cited["source"]["document"]:  # no result, but another section's input
            return Origin("cited", setting.cite(cited["source"]), unused=bool(record.get("unused")))
    origin = Origin("cited" if record["source"]["document"] else "given", setting.cite(record["source"]))
    if record.get("default"):
        origin.kind = "default"
    elif record.get("link"):
        origin.kind, origin.result = "link", next(iter(arguments_of(record).values()))["id"]
    origin.unused, origin.justification = bool(record.get("unused")), str(record.get("justification", ""))
    origin.selected = "selected" in record
    return origin


def _as_substituted(setting: Setting, record: ValueRecord) -> str:
    """The value as formulas take it, if that is more than a shift of its decimal point: 90 км/ч as 25 м/с."""
    shown = {reading.unit for reading in setting.builder.units.readings(record)}
    for argument in setting.arguments.get(record["id"], ()):
        if (
            argument["unit"] not in shown
            and "printed" in argument
            and not is_decimal(record["unit"], argument["unit"])
        ):
            return with_unit(argument["printed"], argument["unit"])
    return ""


def _input(setting: Setting, record: ValueRecord, case: str) -> Input:
    first, *others = setting.builder.units.readings(record)
    runs, unit = [Run(first.text, value=record["id"])], first.unit
    for other in others:
        runs.append(Run(f" ({other.text})"))
        unit += f" ({other.unit})"
    typed = record.get("entered") if record["kind"] == "input" else None
    if typed and all(typed["unit"] != reading.unit for reading in (first, *others)):
        runs.append(Run(f" (задано {with_unit(exact(typed['value']), typed['unit'])})"))
    if converted := _as_substituted(setting, record):
        runs.append(Run(f" ({converted})"))
    setting.printed.add(record["id"])
    if setting.detail != "full":
        setting.introduce(record)
    return Input(record, Cell(runs), unit, _origin(setting, record), case)


def single_inputs(setting: Setting) -> list[Input]:
    """The inputs outside any rows: the common ones first, then those of each case."""
    given = [
        record
        for record in setting.records
        if is_value(record) and is_given(record) and "group" not in record
    ]
    inputs, case = [], ""
    for record in sorted(given, key=lambda record: "case" in record):
        starts = record.get("case", "") != case
        case = record.get("case", "")
        inputs.append(_input(setting, record, case if starts else ""))
    return inputs


def row_inputs(setting: Setting) -> list[RowInputs]:
    """A table for each group whose rows have inputs."""
    tables = []
    for group in setting.records:
        if group["kind"] == "group" and group["tabulate_inputs"]:
            given = list(filter(is_given, setting.log.by_group.get(group["id"], ())))
            if given:
                tables.append(_row_table(setting, group, given))
    return tables


def _printed_rows(setting: Setting, names: list[str]) -> list[str]:
    """A row is needed under its name in any group, for one table of inputs may serve several."""
    needed = {row for _, row in setting.weights.needed_rows}
    indices = [index for index, name in enumerate(names) if name in needed]
    return [names[index] for index in chosen_rows(len(names), indices, setting.rows.most)]


def _row_table(setting: Setting, group: GroupRecord, given: list[ValueRecord]) -> RowInputs:
    with_inputs = {record["row"] for record in given}
    names = [name for name in group["rows"] if name in with_inputs]
    rows = _printed_rows(setting, names)
    kept = set(rows)
    given = [record for record in given if record["row"] in kept]
    common = _common(setting, given, len(rows))
    headings, lines = by_columns([record for record in given if name_in_row(record) not in common], rows)
    header, lines = [group["label"], *headings][:_MOST_COLUMNS], [line[:_MOST_COLUMNS] for line in lines]
    symbols = legend(setting, header, lines)
    header, cells = formatted(setting, header, lines, typed_column)
    key, aside = "inputs " + group["id"], len(rows) > setting.rows.in_place
    grid = Grid(key, group["title"], header, cells, len(names), symbols, id=group["id"], aside=aside)
    table = RowInputs(group, grid, None)
    _attribute(setting, table, lines)
    if group["id"].endswith(".точки/*"):  # the name of a look-up's point only repeats its arguments
        grid.header, grid.rows = header[1:], [row[1:] for row in cells]
    table.common = [(record, _origin(setting, record)) for record in common.values()]
    return table


def _common(setting: Setting, given: list[ValueRecord], rows: int) -> dict[str, ValueRecord]:
    """The columns that a wide table can do without, because they say the same in every row."""
    columns: dict[str, list[ValueRecord]] = {}
    for record in given:
        columns.setdefault(name_in_row(record), []).append(record)
    common = {
        name: column[0]
        for name, column in columns.items()
        if len(column) == rows and all(_says_the_same(record, column[0]) for record in column)
    }
    if rows < 2 or len(columns) < _WIDE or len(common) == len(columns):
        return {}
    for name in common:
        setting.introduce(columns[name][0])
        setting.printed.update(record["id"] for record in columns[name])
    return common


def _says_the_same(record: ValueRecord, other: ValueRecord) -> bool:
    return all(record.get(key) == other.get(key) for key in ("value", "source", "arguments", "justification"))


def _heading_over(log: Log, identity: str) -> str:
    """What tells apart the subsections that linked results are worked in."""
    if not identity:
        return ""
    group, heading = log.value(identity).get("group"), calculation_of(identity)
    for record in log.by_calculation[heading]:
        if record["id"] in (identity, f"{group}/*"):
            break
        if record["kind"] == "text" and record["role"] == "heading" and "row" not in record:
            heading = record["id"]
    return heading


def _mark_column(
    setting: Setting, grid: Grid, column: int, entries: list[tuple[Cell, Footnote | None]]
) -> None:
    """A mark that a whole column shares stands in its heading; beside a number it looks like a power."""
    shared = entries[0][1]
    if shared and all(note is shared for _, note in entries):
        grid.header[column] += setting.builder.inline([Run(NBSP + shared.mark, script="sup")])
        return
    for cell, note in entries:
        if note:
            cell.runs.append(Run(NBSP + note.mark, script="sup"))


def _attribute(setting: Setting, table: RowInputs, lines: list[list[Content]]) -> None:
    """The first typed cell of a row gives the row's origin; cells that differ from it get a footnote."""
    marked: dict[int, list[tuple[Cell, Footnote | None]]] = defaultdict(list)
    footnotes: dict[tuple[object, ...], Footnote] = {}
    for line, cells in zip(lines, table.grid.rows, strict=True):
        origins = {
            column: (value, _origin(setting, value))
            for column, value in enumerate(line)
            if isinstance(value, dict)
        }
        typed = (
            origin
            for _, origin in origins.values()
            if origin.kind in ("cited", "given") and not origin.unused
        )
        of_row = next(typed, None)
        table.row_origins.append(of_row)
        for column, (record, origin) in origins.items():
            note, cell = None, cells[column]
            if of_row is None or origin.key() != of_row.key():
                key = (*origin.key(), _heading_over(setting.log, origin.result))
                note = footnotes.setdefault(key, Footnote(f"{len(footnotes) + 1})", origin, record))
            assert isinstance(cell, Cell)
            marked[column].append((cell, note))
    for column, entries in marked.items():
        _mark_column(setting, table.grid, column, entries)
    table.footnotes = list(footnotes.values())
    distinct = {origin.key(): origin for origin in table.row_origins if origin}
    if len(distinct) <= 1:
        table.origin, table.row_origins = next(iter(distinct.values()), None), []
