"""The columns of a table in a file: their units, their faults, and those that are not read."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice

from reportgen.core.errors import Fault, InputError, Origin, Unreadable
from reportgen.core.units import is_unit, parse_unit
from reportgen.project import limits
from reportgen.project.headers import BLANKS, Column, by_letter
from reportgen.project.implied_units import settle_units
from reportgen.project.quantities import is_serial, number_in, other_unit
from reportgen.project.raw import quotable
from reportgen.project.spelling import nearest
from reportgen.project.spreadsheets import address
from reportgen.project.spreadsheets.flaws import describe_flaw, is_flaw, may_have_flaw
from reportgen.project.spreadsheets.sheet import cell_text
from reportgen.project.table_file import FoundTable


@dataclass
class UnreadColumn:
    """A column that no field claims."""

    name: str  # its heading without the unit
    unit: str
    texts: list[str]
    origin: Origin
    has_heading: bool = True


def vet_columns(table: FoundTable) -> list[Fault]:
    """Give the columns their units, and refuse those that cannot be read.

    Returns the faults of cells that hold an error, after which the other cells can still be read.
    """
    _apply_given_units(table)
    flawed = list(islice(_flawed_cells(table), limits.FAULTS_IN_COLUMN))
    if faults := [*_misnamed_columns(table), *_overflowing_rows(table)]:
        raise InputError([*faults[: limits.FAULTS_IN_COLUMN], *flawed])
    return flawed


def _apply_given_units(table: FoundTable) -> None:
    source, columns = table.source, {column.key: column for column in table.header.read}
    for name, heading in (source.columns or {}).items():
        if table.keys_of_fields[name] not in columns:
            raise Unreadable(f"в файле «{source.file}» нет столбца «{heading}»")
    for name in source.units or ():
        if table.keys_of_fields[name] not in columns:
            doubt = f"в файле «{source.file}» нет столбца «{name}», для которого указана единица"
            table.warnings.append(Fault(doubt, source.place("units")))
    settle_units(table, {table.keys_of_fields[name]: unit for name, unit in (source.units or {}).items()})


def _flawed_cells(table: FoundTable) -> Iterator[Fault]:
    """Errors and uncalculated formulas in the columns that are read, one fault for a row."""
    read = table.header.read
    for line, cells in table.header.body:
        if not may_have_flaw(cells):
            continue
        if flawed := [column for column in read if is_flaw(cells[column.index])]:
            first, *others = flawed
            message = describe_flaw(cells[first.index], address(line, first.index))
            if others:
                message += ". Нет значения и в " + ", ".join(address(line, other.index) for other in others)
            yield Fault(message, table.origin(line, first))


def _overflowing_rows(table: FoundTable) -> Iterator[Fault]:
    """Cells past the last heading mean that the row has shifted, unless they are a workbook's remarks."""
    separator, width = table.sheet.separator, table.last_headed + 1
    beyond = table.header.columns[width:] if separator else table.header.columns[width : width + 1]
    for column in beyond:
        if column.is_skipped:
            continue
        cause = f"; проверьте, не сдвинулась ли она, а {_how_to_skip(table, column)}"
        if separator == ",":
            cause = "; по-видимому, запятая служит и разделителем, и десятичным знаком"
        for line, cells in table.header.body:
            if cells[column.index] and (separator or number_in(cells[column.index]) is not None):
                yield Fault(f"в строке больше ячеек, чем заголовков{cause}", table.origin(line))


def _misnamed_columns(table: FoundTable) -> Iterator[Fault]:
    absent = [key for key in table.wanted.keys if key not in table.header.keys]
    met = set()
    for column in table.header.columns:
        place = _heading_origin(table, column)
        if column.key:
            if column.key in met:
                yield Fault(f"столбец «{column.key}» встречается дважды", place)
            met.add(column.key)
        elif column.is_skipped or not column.has_heading:
            continue
        elif is_flaw(column.heading) and not BLANKS.issuperset(table.texts(column)):
            flaw = describe_flaw(column.heading, address(table.header.line, column.index))
            yield Fault(
                f"заголовок не прочитан: {flaw}; {_how_to_skip(table, column)}", place._replace(field="")
            )
        elif close := nearest(re.split(r"[,(\[]", column.heading)[0], absent, 0.75):
            yield Fault(
                f"неизвестный столбец; возможно, имелось в виду «{close}»; {_how_to_skip(table, column)}",
                place,
            )


def _how_to_skip(table: FoundTable, column: Column) -> str:
    if table.is_in_project:
        return f"если {by_letter(column.index)} не нужен, удалите его или перенесите на свой лист"
    return (
        "если столбец не нужен, запишите таблицу как "
        f"«{{{table.opening}, пропустить: [{by_letter(column.index)}]}}»"
    )


def _heading_origin(table: FoundTable, column: Column) -> Origin:
    return Origin(table.place, table.header.line, quotable(column.heading))


def unread_columns(table: FoundTable) -> list[UnreadColumn]:
    """Warn of each column that nothing claims. Returns those that stand within the table."""
    first = min(column.index for column in table.header.columns if column.has_heading)
    unread = []
    for column in table.header.columns:
        if column.key or column.is_skipped:
            continue
        texts, place = table.texts(column), _heading_origin(table, column)
        if not column.has_heading and (BLANKS.issuperset(texts) or is_serial(texts)):
            continue
        cause = "столбец не распознан" if column.has_heading else "столбец не имеет заголовка"
        table.warnings.append(Fault(f"{cause} и в расчёте не используется", place))
        if first <= column.index <= table.last_headed:
            unit = parse_unit(column.unit).text
            unread.append(UnreadColumn(column.name, unit, texts, place, column.has_heading))
    return unread


def column_texts(table: FoundTable, column: Column) -> list[str]:
    """A column's cells. One shown as 15 % is 15 in a column of per cent, and the stored 0.15 in any other."""
    texts = table.texts(column)
    if not table.sheet.percent:
        return texts
    unit = parse_unit(column.unit).text if is_unit(column.unit) else ""
    for row, (line, _) in enumerate(table.header.body):
        if (line, column.index) not in table.sheet.percent or number_in(texts[row]) is None:
            continue
        if unit == "%":
            texts[row] = cell_text(float(Decimal(texts[row]) * 100))
        elif unit:
            doubt = (
                f"ячейка {address(line, column.index)} показана в процентах, а прочитана как "
                f"{texts[row].replace('.', ',')} {unit}; задайте ей числовой формат"
            )
            table.warn(doubt, line, column)
    return texts


def warn_of_other_units(table: FoundTable) -> None:
    """A form's heading comes with a unit that the engineer has not chosen, and a cell may contradict it."""
    for column in table.header.read if table.is_in_project else ():
        for line, cells in table.header.body if column.unit else ():
            shown = table.sheet.shown_units.get((line, column.index), "")
            if doubt := unit_clash(cells[column.index], shown, column.unit, "в заголовке"):
                table.warn(doubt, line, column)


def unit_clash(text: str, shown: str, stated: str, where: str) -> str:
    """The doubt about a cell whose text, or whose number format, has another unit than is `stated`."""
    if typed := other_unit(text, stated):
        return f"вместе с числом набрана единица «{typed}», а {where} стоит «{stated}»; принято «{typed}»"
    if shown and (displayed := other_unit(f"{text} {shown}", stated)):
        return f"формат ячейки показывает «{displayed}», а {where} стоит «{stated}»; принято «{stated}»"
    return ""


def warn_of_the_unseen(table: FoundTable) -> None:
    """Hidden and filtered cells are read, and whoever checks the table should know."""
    sheet, header = table.sheet, table.header
    for doubt in sheet.doubts:
        table.warn(doubt, header.line)
    end = header.body[-1][0] + 1 if header.body else 0
    unseen = {line for span in sheet.hidden_lines for line in range(span.start, min(span.stop, end))}
    if lines := [line for line, _ in header.body if line in unseen]:
        listed = ", ".join(map(str, lines[:10])) + (f" и ещё {len(lines) - 10}" if len(lines) > 10 else "")
        table.warn(f"скрытые или отфильтрованные строки тоже учтены в расчёте: {listed}", lines[0])
    for column in header.read:
        is_hidden = any(column.index in span for span in sheet.hidden_columns)
        if is_hidden and not BLANKS.issuperset(table.texts(column)):
            table.warn(f"скрытый {by_letter(column.index)} тоже учтён в расчёте", header.line, column)
