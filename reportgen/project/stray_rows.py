"""Rows of a sheet that are not rows of its table: notes, captions, totals, and data above the head."""

import re

from reportgen.core.errors import Fault, InputError, Refusal
from reportgen.project import limits
from reportgen.project.headers import BLANKS, as_header
from reportgen.project.quantities import is_serial, number_in
from reportgen.project.raw import quotable
from reportgen.project.spreadsheets import Line, address
from reportgen.project.spreadsheets.flaws import is_flaw
from reportgen.project.subhead import column_numbers
from reportgen.project.table_file import FoundTable
from reportgen.project.totals import ABSENT, SKIPPED, find_totals

_NOTE = re.compile(
    r"(примечани[ея]|п р и м е ч а н и [ея]|условные обозначения|(продолжение|окончание) табл\w*|notes?"
    r"|(составил|проверил|разработал|выполнил|утвердил|согласовал)а?|исполнитель|согласовано|гип|нормоконтроль"
    r"|н\. ?контр)\b|(прим|разраб|пров|исп|утв)\.|(источник|обозначения|дата):|\*+\)? ?[^\W\d]{2}",
    re.IGNORECASE,
)
_ITEM_OF_NOTE = re.compile(r"([0-9]{1,2}[.)]?|[-–—*]+)\s+[^\W\d]{2}|[_\s]*(\(?подпись\)?)?$")


def drop_notes(table: FoundTable) -> None:
    """Take notes and captions out of the body. What is only likely to be one is dropped with a warning."""
    body = table.header.body
    numbered = [_has_numbers(cells) for _, cells in body]
    if not any(numbered):  # in a table of words, such as signatures, «Проверил» starts a true row
        table.header.body = [(line, cells) for line, cells in body if not _is_lone_note(table, cells)]
        return
    last_of_data = max(line for (line, _), has_numbers in zip(body, numbered, strict=True) if has_numbers)
    captions = {(area.top, area.left) for area in table.sheet.merged if area.right - area.left >= 2}
    kept: list[Line] = []
    in_notes = False
    for (line, cells), has_numbers in zip(body, numbered, strict=True):
        if has_numbers:
            kept.append((line, cells))
            in_notes = False
            continue
        filled = {index: cell for index, cell in enumerate(cells) if cell not in BLANKS}
        text, is_flawed = " ".join(filled.values()), any(map(is_flaw, filled.values()))
        is_short = not is_flawed and not _is_whole(table, cells)
        if (_NOTE.match(text) and not is_flawed) or (in_notes and is_short and _ITEM_OF_NOTE.match(text)):
            in_notes = True
            continue
        is_caption = len(filled) == 1 and (line, min(filled)) in captions
        is_apart = line > last_of_data + 1
        is_under = line > last_of_data and (in_notes or (len(filled) == 1 and _is_prose(text, is_apart)))
        if is_short and (is_caption or is_under):
            table.warn(f"строка «{quotable(text)}» принята за пояснение и пропущена", line)
            in_notes = is_under
        else:
            kept.append((line, cells))
    table.header.body = kept


def _has_numbers(cells: list[str]) -> bool:
    """The first filled cell does not count: it may number a note as well as a row."""
    has_number = False
    for cell in reversed(cells):
        if cell not in BLANKS:
            if has_number:
                return True
            has_number = cell.startswith("=") or number_in(cell) is not None
    return False


def _is_lone_note(table: FoundTable, cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell not in BLANKS]
    return len(filled) == 1 and bool(_NOTE.match(filled[0])) and not _is_whole(table, cells)


def _is_whole(table: FoundTable, cells: list[str]) -> bool:
    filled = {column.key for column in table.header.read if cells[column.index] not in BLANKS}
    return table.wanted.is_met_by(filled)


def _is_prose(text: str, is_apart: bool) -> bool:
    """A name has few words, and a row whose data were forgotten follows the others directly."""
    is_punctuated = text.endswith((".", ":")) or ": " in text
    words = re.findall(r"[^\W\d]{2,}", text)
    return len(words) >= 2 and (is_punctuated or (is_apart and len(words) >= 3))


def refuse_lone_cells(table: FoundTable) -> None:
    """One fault for a row with a single word in it, in place of one for each of its empty cells."""
    if len(table.header.keys.intersection(table.wanted.required)) < 3:
        return
    faults = []
    for line, cells in table.header.body:
        if cells.count("") == len(cells) - 1:
            index, text = next((index, cell) for index, cell in enumerate(cells) if cell)
            message = (
                f"в строке заполнена только ячейка {address(line, index)} («{quotable(text)}»); впишите "
                "остальные данные, а если это примечание или подзаголовок, начните его словом «Примечание»"
            )
            faults.append(Fault(message, table.origin(line)))
    if faults:
        raise InputError(faults[: limits.FAULTS_IN_COLUMN])


def vet_rows_above(table: FoundTable) -> None:
    """Only a title may stand above the header: sorting or a second table can leave data there."""
    header = table.header
    if not header.body:
        return
    first = header.body[0][1]
    numeric = [column.index for column in header.read if number_in(first[column.index]) is not None]
    earlier_header = None
    for line, cells in header.above:
        if earlier_header and _has_numbers(cells) and not column_numbers(cells):
            raise Refusal(
                f"на листе две таблицы, с заголовками в строках {earlier_header} и {header.line}; "
                "соберите строки под одним заголовком",
                table.origin(earlier_header),
            )
        keys = as_header((line, cells), table.wanted.recognise).keys
        if len(keys) > 1 and table.wanted.is_met_by(keys) and not _has_numbers(cells):
            earlier_header = line
        elif numeric and not column_numbers(cells):
            numbers = [number_in(cells[index]) for index in numeric if cells[index] not in BLANKS]
            is_row = None not in numbers and _is_whole(table, cells)
            # A form's title has no numbers of its own, so there any one is astray.
            if any(number is not None for number in numbers) and (is_row or table.is_in_project):
                table.warn("строка похожа на данные, но стоит выше заголовков и не прочитана", line)


def drop_rows_outside(table: FoundTable) -> None:
    """Drop the rows that only a side calculation, a skipped column or a ready numbering reaches."""
    header, last = table.header, table.last_headed
    read = [column.index for column in header.read]
    unread = [
        column.index
        for column in header.columns[: last + 1]
        if not (column.key or column.is_skipped or is_serial(table.texts(column)))
    ]
    header.body = [
        (line, cells)
        for line, cells in header.body
        if not BLANKS.issuperset(map(cells.__getitem__, read))
        or any(cells[index] not in BLANKS and not is_flaw(cells[index]) for index in unread)
    ]


def drop_totals(table: FoundTable) -> None:
    """Refuse the rows that total others, unless `итоги` says what to do."""
    header, rule = table.header, table.source.totals
    if rule == ABSENT:
        return
    rows, read = [cells for _, cells in header.body], [column.index for column in header.read]
    summable = [column.index for column in header.read if column.key not in table.wanted.names]
    totals = find_totals(rows, read, summable, has_cases=bool(table.wanted.loads))
    way_out = f"если это обычная строка, запишите таблицу как «{{{table.opening}, итоги: {ABSENT}}}»"
    faults = []
    for total in totals:
        line = header.body[total.row][0]
        if not total.is_certain:
            table.warn(f"{total}, а учтена наравне с остальными; {way_out}", line)
        elif rule != SKIPPED:
            message = (
                f"{total} и была бы учтена как ещё один элемент; удалите её или запишите "
                f"«{{{table.opening}, итоги: {SKIPPED}}}»; {way_out}"
            )
            faults.append(Fault(message, table.origin(line)))
        elif total.reason:
            table.warn(f"{total} и пропущена", line)
    if faults:
        raise InputError(faults[: limits.FAULTS_IN_COLUMN])
    dropped = {total.row for total in totals if total.is_certain}
    header.body = [line for row, line in enumerate(header.body) if row not in dropped]
