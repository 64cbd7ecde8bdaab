"""Tables too long for the note, as XLSX.

The few parts of a plain workbook are written here, since a library takes five times as long over each cell.
"""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from html import escape
from itertools import chain, islice

Row = Sequence[str | float]
Tables = Mapping[str, tuple[Sequence[str], Iterable[Row]]]

_ROWS_ON_SHEET = 1_000_000
_NOT_IN_SHEET_NAMES = str.maketrans(dict.fromkeys("[]:*?/\\'", " "))
_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_RELATION = f"{_SCHEMAS}/officeDocument/2006/relationships"
_CONTENT = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_STYLES = (
    f"<styleSheet {_MAIN}>"
    '<fonts><font><sz val="11"/><name val="Calibri"/></font>'
    '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>'
    '<fills><fill><patternFill patternType="none"/></fill>'
    '<fill><patternFill patternType="gray125"/></fill></fills>'
    "<borders><border/></borders><cellStyleXfs><xf/></cellStyleXfs>"
    '<cellXfs><xf xfId="0"/><xf xfId="0" fontId="1" applyFont="1" applyAlignment="1">'
    '<alignment wrapText="1"/></xf></cellXfs>'
    '<cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>'
)


def write_workbook(tables: Tables) -> bytes:
    """A sheet for each table, which is given by its title as a header and rows."""
    output, names = io.BytesIO(), list[str]()
    with zipfile.ZipFile(output, "w") as archive:
        for title, (header, rows) in tables.items():
            for part in _in_sheets(iter(rows)):
                names.append(f"{len(names) + 1} {title.translate(_NOT_IN_SHEET_NAMES)[-26:]}".strip())
                _add(archive, f"xl/worksheets/sheet{len(names)}.xml", _sheet(header, part))
        for name, text in _other_parts(names).items():
            _add(archive, name, [text])
    return output.getvalue()


def _in_sheets(rows: Iterator[Row]) -> Iterator[Iterable[Row]]:
    yield islice(rows, _ROWS_ON_SHEET)
    for first in rows:
        yield chain([first], islice(rows, _ROWS_ON_SHEET - 1))


def _add(archive: zipfile.ZipFile, name: str, pieces: Iterable[str]) -> None:
    member = zipfile.ZipInfo(name)  # with no date, so that the same tables give the same bytes
    member.create_system, member.compress_type = 0, zipfile.ZIP_DEFLATED
    with io.TextIOWrapper(archive.open(member, "w"), encoding="utf-8", newline="") as file:
        file.write('<?xml version="1.0" encoding="UTF-8" standalone="yes"?>')
        file.writelines(pieces)


def _cell(value: str | float | None) -> str:
    if value is None:
        return "<c/>"
    return _text(value) if isinstance(value, str) else f"<c><v>{value:.10g}</v></c>"


def _sheet(header: Sequence[str], rows: Iterable[Row]) -> Iterator[str]:
    yield (
        f'<worksheet {_MAIN}><sheetViews><sheetView workbookViewId="0">'
        '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>'
        f'<cols><col min="1" max="{len(header)}" width="16" customWidth="1"/></cols><sheetData>'
    )
    yield f'<row r="1">{"".join(_text(title, style=1) for title in header)}</row>'
    for number, row in enumerate(rows, 2):
        cells = map(_cell, row)
        yield f'<row r="{number}">{"".join(cells)}</row>'
    yield "</sheetData></worksheet>"


@lru_cache(maxsize=8192)
def _text(text: str, style: int = 0) -> str:
    """A cell that stays text, even with «=A1» in it. Excel would take «_x0041_» for a character's code."""
    content = escape(re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", text), quote=False)
    return f'<c t="inlineStr" s="{style}"><is><t xml:space="preserve">{content}</t></is></c>'


def _relations(targets: Iterable[tuple[str, str]]) -> str:
    listed = (
        f'<Relationship Id="rId{number}" Type="{_RELATION}/{kind}" Target="{target}"/>'
        for number, (kind, target) in enumerate(targets, 1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{"".join(listed)}</Relationships>'


def _other_parts(names: list[str]) -> dict[str, str]:
    parts = [("worksheet", f"worksheets/sheet{number}.xml") for number in range(1, len(names) + 1)]
    parts.append(("styles", "styles.xml"))
    types = "".join(
        f'<Override PartName="/xl/{path}" ContentType="{_CONTENT}.{kind}+xml"/>'
        for kind, path in [("sheet.main", "workbook.xml"), *parts]
    )
    sheets = "".join(
        f'<sheet name="{escape(name)}" sheetId="{number}" r:id="rId{number}"/>'
        for number, name in enumerate(names, 1)
    )
    return {
        "[Content_Types].xml": (
            f'<Types xmlns="{_SCHEMAS}/package/2006/content-types"><Default Extension="rels" '
            f'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>{types}</Types>'
        ),
        "_rels/.rels": _relations([("officeDocument", "xl/workbook.xml")]),
        "xl/workbook.xml": f'<workbook {_MAIN} xmlns:r="{_RELATION}"><sheets>{sheets}</sheets></workbook>',
        "xl/_rels/workbook.xml.rels": _relations(parts),
        "xl/styles.xml": _STYLES,
    }
