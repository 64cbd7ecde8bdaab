"""Opens a workbook by what it contains, whatever its file is called."""

import io
from collections.abc import Iterator
from contextlib import contextmanager

from reportgen.core.errors import Unreadable
from reportgen.project import limits
from reportgen.project.raw import quotable, shorten
from reportgen.project.spelling import match, suggestion
from reportgen.project.spreadsheets.sheet import Book, Sheet

_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    """Whether a file starts as a workbook does."""
    return data.startswith((_ZIP, _COMPOUND_FILE))


def read_workbook(data: bytes, name: str | None) -> list[Sheet]:
    """The named sheet, or all the visible ones that are not empty."""
    with _refusing_damage():
        book = _open(data)
        sheets = [_read_sheet(book, chosen) for chosen in _names(book, name)]
    return [sheet for sheet in sheets if sheet.width]


def read_every_sheet(data: bytes) -> tuple[list[Sheet], list[str]]:
    """All the sheets, hidden ones too, and the reason for each that is too large to read."""
    sheets, reasons = [], []
    with _refusing_damage():
        book = _open(data)
        for name in book.visible:
            try:
                sheets.append(book.read(name))
            except Unreadable as error:
                reasons.append(f"на листе «{quotable(name)}» {error}")
    return sheets, reasons


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except (Unreadable, KeyboardInterrupt):
        raise
    except BaseException:  # one reader is written in Rust, and its panics are no `Exception`
        raise Unreadable(
            "книга повреждена, защищена паролем или не является файлом XLSX, XLS или ODS"
        ) from None


def _read_sheet(book: Book, name: str) -> Sheet:
    try:
        return book.read(name)
    except Unreadable as error:
        advice = "; если нужен другой лист, укажите его в поле «лист»" if len(book.visible) > 1 else ""
        raise Unreadable(f"на листе «{shorten(name)}» {error}{advice}") from None


def _names(book: Book, name: str | None) -> list[str]:
    if name is None:
        return [title for title, visible in book.visible.items() if visible]
    found = match(name, book.visible)
    if found is None:
        raise Unreadable(f"в книге нет листа «{shorten(name)}»" + suggestion(name, book.visible))
    return [found]


def _open(data: bytes) -> Book:
    """Most commands open no workbook, and so need none of these readers."""
    import zipfile

    from reportgen.project.spreadsheets.ods import OdsBook
    from reportgen.project.spreadsheets.values import ValuesOnlyBook
    from reportgen.project.spreadsheets.xls import XlsBook
    from reportgen.project.spreadsheets.xlsx import XlsxBook

    if data.startswith(_COMPOUND_FILE):
        try:
            return XlsBook(data)
        except Exception:  # some exporters write styles that only the more lenient reader gets past
            return ValuesOnlyBook(data)
    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES:
        raise Unreadable(f"в распакованном виде книга больше {limits.UNPACKED_BYTES // 1_000_000} МБ")
    if "content.xml" in archive.namelist():
        return OdsBook(archive)
    if "xl/workbook.bin" in archive.namelist():
        return ValuesOnlyBook(data)
    return XlsxBook(data, archive)
