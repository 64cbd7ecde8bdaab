"""The cells of the title blocks and of the side strip, with their text. Lengths are in millimetres."""

import datetime
import re
from typing import Literal, NamedTuple

from reportgen.core.records.head import DocumentDetails, Signature
from reportgen.note.document import Document
from reportgen.note.fitting import fit
from reportgen.note.sheet import FRAME_EDGE, FRAME_LEFT, RUNNING_FONT, STRIP, STRIP_WIDTHS, text_room

_ROW = 5
_CHANGE_COLUMNS = {"Изм.": 10, "Кол.уч.": 10, "Лист": 10, "№ док.": 10, "Подп.": 15, "Дата": 10}
_CHANGE_ROWS = 2
_USUAL_ROLES = ("Разраб.", "Пров.", "", "Н. контр.", "ГИП")
_CONTROL_ROW, _APPROVAL_ROW = 3, 4
_DEVELOPS = re.compile("разраб|исполн", re.IGNORECASE)
_CONTROLS = re.compile(r"н(орм\w*)?\W*контр", re.IGNORECASE)
_APPROVES = re.compile(r"(ГИП|ГАП)\b|утв", re.IGNORECASE)
_FOOTER_NUMBER, _FOOTER_HEIGHT = 15, 9


class FormCell(NamedTuple):
    """A cell of a title block, from its top left corner. The text is already wrapped to fit."""

    x: float
    y: float
    width: float
    height: float
    lines: tuple[str, ...] = ()
    size: float = 8
    left: bool = False
    counter: Literal["", "page", "pages"] = ""
    thin_top: bool = False  # its other lines are thick


class Running(NamedTuple):
    """The header and the footer of a sheet that has no frame. The sheet's number ends the footer."""

    header: str
    footer: tuple[str, ...]
    size: float  # of the footer


def form_5(document: Document) -> list[FormCell]:
    """The title block of the first sheet after the title page."""
    details = document.details
    return [
        *_changes(document),
        *_signatures(document),
        _cell(65, 0, 120, 15, details["designation"], size=16),
        _cell(65, 15, 70, 25, f"{details['site']}\n{details['title']}", size=11),
        _cell(135, 15, 15, 5, "Стадия" if document.title_block == 2020 else "Вид док.", size=9),
        _cell(150, 15, 15, 5, "Лист", size=9),
        _cell(165, 15, 20, 5, "Листов", size=9),
        _cell(135, 20, 15, 5, details.get("stage", ""), size=9),
        FormCell(150, 20, 15, 5, size=9, counter="page"),
        FormCell(165, 20, 20, 5, size=9, counter="pages"),
        _cell(135, 25, 50, 15, details.get("organisation", ""), size=11),
    ]


def form_6(document: Document) -> list[FormCell]:
    """The title block of the later sheets."""
    return [
        *_changes(document),
        _cell(65, 0, 110, 15, document.details["designation"], size=16),
        _cell(175, 0, 10, 7, "Лист", size=9),
        FormCell(175, 7, 10, 8, size=10, counter="page"),
    ]


def side_strip(document: Document) -> list[FormCell]:
    """Cells in page coordinates, with y counted up from the foot of the frame. Their text reads upwards."""
    cells, y = [], 0
    for title, length, key in STRIP:
        x = FRAME_LEFT - sum(STRIP_WIDTHS)
        for width, text in zip(STRIP_WIDTHS, (title, document.details.get(key, "")), strict=True):
            cells.append(FormCell(x, y, width, length, *fit(text, length, width, 9)))
            x += width
        y += length
    return cells


def top_strip(document: Document) -> list[FormCell]:
    """The side strip of a landscape sheet, along its top edge, in page coordinates."""
    return [
        cell._replace(x=FRAME_EDGE + cell.y, y=cell.x, width=cell.height, height=cell.width)
        for cell in side_strip(document)
    ]


def running(document: Document) -> Running:
    """What stands in place of a title block when there is no frame."""
    details = document.details
    names = [details.get("organisation", ""), details["title"]] if document.front_matter else []
    if document.issue.change and document.front_matter:
        names.append(f"Изм. {document.issue.change}")
    footer = ". ".join(name.rstrip(".") for name in names if name)
    room = text_room() - _FOOTER_NUMBER
    return Running(details["designation"], *fit(footer, room, _FOOTER_HEIGHT, RUNNING_FONT))


def signers(document: Document) -> list[dict[str, str]]:
    """The five rows of signatures. «Н. контр.» takes the fourth, and the one who approves the last."""
    given = document.details.get("signatures") or [{"role": role} for role in _USUAL_ROLES]
    rows: dict[int, dict[str, str]] = {}
    others = []
    for signer in given:
        if _CONTROLS.match(signer["role"]) and _CONTROL_ROW not in rows:
            rows[_CONTROL_ROW] = signer
        elif _APPROVES.match(signer["role"]) and _APPROVAL_ROW not in rows:
            rows[_APPROVAL_ROW] = signer
        else:
            others.append(signer)
    if len(given) < len(_USUAL_ROLES):
        rows.setdefault(_CONTROL_ROW, {"role": _USUAL_ROLES[_CONTROL_ROW]})
    rest = iter(others)
    return [rows.get(index) or next(rest, {"role": ""}) for index in range(len(_USUAL_ROLES))]


def certifiers(details: DocumentDetails) -> list[Signature]:
    """Those who sign the УЛ. Its author and the нормоконтролёр always do (ГОСТ Р 21.101, У.4)."""
    given = list(details.get("signatures") or (Signature(role=role) for role in _USUAL_ROLES if role))
    if not any(_DEVELOPS.match(signer["role"]) for signer in given):
        given.insert(0, Signature(role=_USUAL_ROLES[0]))
    if not any(_CONTROLS.match(signer["role"]) for signer in given):
        given.append(Signature(role=_USUAL_ROLES[_CONTROL_ROW]))
    return given


def _cell(
    x: float, y: float, width: float, height: float, text: str = "", size: float = 8, left: bool = False
) -> FormCell:
    return FormCell(x, y, width, height, *fit(text, width, height, size), left)


def short_date(iso: str | None) -> str:
    """As a title block gives it: 06.02.19."""
    return f"{datetime.date.fromisoformat(iso):%d.%m.%y}" if iso else ""


def _changes(document: Document) -> list[FormCell]:
    """The latest change, over the headings."""
    rows = [list(_CHANGE_COLUMNS)]
    if document.issue.change_row:
        rows.append(document.issue.change_row)
    while len(rows) <= _CHANGE_ROWS:
        rows.append(["" for _ in _CHANGE_COLUMNS])
    cells = []
    for index, row in enumerate(reversed(rows)):
        x = 0
        for text, width in zip(row, _CHANGE_COLUMNS.values(), strict=True):
            cell = _cell(x, _ROW * index, width, _ROW, text, size=7.5)
            cells.append(cell._replace(thin_top=0 < index < _CHANGE_ROWS))
            x += width
    return cells


def _signatures(document: Document) -> list[FormCell]:
    """Role, surname, signature and date, under the changes."""
    cells = []
    for index, signer in enumerate(signers(document)):
        y = _ROW * (_CHANGE_ROWS + 1 + index)
        row = [
            _cell(0, y, 20, _ROW, signer["role"], size=9, left=True),
            _cell(20, y, 20, _ROW, signer.get("surname", ""), size=9, left=True),
            _cell(40, y, 15, _ROW),
            _cell(55, y, 10, _ROW, short_date(signer.get("date")), size=7.5),
        ]
        cells += [cell._replace(thin_top=index > 0) for cell in row]
    return cells
