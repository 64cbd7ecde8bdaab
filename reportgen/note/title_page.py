"""What stands on the title page, and where. Lengths are in millimetres from the top of the page."""

from typing import NamedTuple

from reportgen.note.document import Cell, Document, Figure, Run, Table
from reportgen.note.fitting import fit
from reportgen.note.sheet import SIGNATURE_COLUMNS, SIGNATURE_HEIGHT, text_room
from reportgen.note.title_blocks import short_date, signers

AUTHORS = "Список исполнителей"
DATE_TO_FILL = "___.___.20___"

_BOLD_WIDTH = 1.12  # bold letters are this much wider than those that are measured
_LOGO_WIDTH, _LOGO_HEIGHT = 70, 19
_USUAL_POSITIONS = ("Главный инженер", "Главный инженер проекта", "Исполнитель")
_SIGNATURE_FONT = 13


class TitleText(NamedTuple):
    top: float
    lines: tuple[str, ...]
    size: float
    bold: bool = False


class Signatory(NamedTuple):
    position: tuple[str, ...]
    name: tuple[str, ...]
    size: float


def logo(document: Document) -> Figure | None:
    """The office's logo, scaled to its place."""
    picture = document.details.get("logo")
    if not picture:
        return None
    scale = min(_LOGO_WIDTH / picture["width"], _LOGO_HEIGHT / picture["height"])
    return Figure.of_picture([], picture, scale)


def title_texts(document: Document) -> list[TitleText]:
    """The centred texts, from the top down."""
    details = document.details
    place_and_year = " ".join(filter(None, (details.get("city"), _year(document))))
    designation, remark = details["designation"], document.issue.title_line
    if document.issue.change and not document.issue.draft:  # its number follows the designation
        designation, remark = f"{designation} {remark}", ""
    texts = [
        _text(details.get("organisation", ""), top=18, height=22, size=14),
        _text(details["site"].upper(), top=62, height=44, size=16, bold=True),
        _text(document.kind.upper(), top=112, height=10, size=18, bold=True),
        _text(details["title"], top=125, height=34, size=16),
        _text(designation, top=162, height=12, size=16, bold=True),
        _text(remark, top=175, height=7, size=13),
        _text(place_and_year, top=272, height=10, size=13),
    ]
    return [text for text in texts if text.lines]


def _text(text: str, top: float, height: float, size: float, bold: bool = False) -> TitleText:
    return TitleText(top, *fit(text, text_room() / _BOLD_WIDTH, height, size), bold)


def _year(document: Document) -> str:
    """As given, or that of the latest date in the note, or a blank to fill in."""
    dated = [*document.revisions, *document.details.get("signatures", ())]
    years = [entry["date"][:4] for entry in dated if "date" in entry]
    return document.details.get("year") or max(years, default="20___")


def authors(document: Document) -> Table:
    """The list that follows the title page of a note with no frame, for want of a title block to sign."""
    header = ["Должность или характер работы", "Фамилия, инициалы", "Подпись", "Дата"]
    rows = [
        [signer["role"], signer.get("surname", ""), "", short_date(signer.get("date"))]
        for signer in signers(document)
        if signer["role"]
    ]
    head, *body = [[Cell([Run(text)]) for text in row] for row in (header, *rows)]
    widths, centred = [65.0, 50.0, 35.0, 25.0], [False, False, True, True]
    return Table([], head, body, False, widths, centred, anchor="authors", row_height=12)


def signatories(document: Document) -> list[Signatory]:
    """Those who sign the title page."""
    approvals = document.details.get("approvals") or [{"position": name} for name in _USUAL_POSITIONS]
    return [_signatory(approval["position"], approval.get("name", "")) for approval in approvals]


def _signatory(position: str, name: str) -> Signatory:
    """Both texts take the size of the one that has to shrink more."""
    position_box = (SIGNATURE_COLUMNS[0] - 3, SIGNATURE_HEIGHT - 2)
    name_box = (SIGNATURE_COLUMNS[2] - 5, SIGNATURE_HEIGHT - 2)
    size = min(fit(position, *position_box, _SIGNATURE_FONT)[1], fit(name, *name_box, _SIGNATURE_FONT)[1])
    return Signatory(fit(position, *position_box, size)[0], fit(name, *name_box, size)[0], size)
