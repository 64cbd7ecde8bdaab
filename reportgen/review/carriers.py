"""Takes a log out of the file that carries it: a PDF, a DOCX or an HTML page."""

import base64
import codecs
import io
import re
import zipfile
from pathlib import Path
from typing import Any, NamedTuple

from reportgen.core.errors import Refusal

LOG_FILE = "results.json"
_LARGEST = 1_000_000_000  # bytes
_NO_LOG = (
    "в файл не вложен журнал расчёта results.json: он собран без журнала, пересохранён "
    "другой программой или это не записка"
)


def _from_pdf(content: bytes) -> bytes | None:
    import logging

    from pypdf import PdfReader

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    attached: Any = PdfReader(io.BytesIO(content)).attachments.get(LOG_FILE)
    return attached[0] if attached else None


def _from_docx(content: bytes) -> bytes | None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        for member in archive.infolist():
            # Word renumbers these parts when it saves, and may change their encoding and prefixes.
            if re.fullmatch(r"customXml/item\d+\.xml", member.filename) and member.file_size < _LARGEST:
                part = archive.read(member)
                text = part.decode("utf-16" if part[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8")
                if "urn:reportgen:log" in text[:500]:
                    return b"".join(map(base64.b64decode, re.findall(r"<(?:\w+:)?chunk>([^<]*)<", text)))
    return None


def _from_html(content: bytes) -> bytes | None:
    found = re.search(rb'href="data:application/json;base64,([^"]*)"', content)
    return base64.b64decode(found[1]) if found else None


_FORMS = {b"%PDF": ("pdf", _from_pdf), b"PK": ("docx", _from_docx), b"<!DOC": ("html", _from_html)}


class Carrier(NamedTuple):
    """A file, and the `log` in it. `form` is "pdf", "docx" or "html"; a bare log has none."""

    content: bytes
    form: str
    log: bytes


def unreadable_file(path: Path | str) -> Refusal:
    """The refusal of a file that its format's reader cannot open."""
    return Refusal(f"файл «{path}» повреждён или защищён паролем")


def read_carrier(path: Path) -> Carrier:
    """A `results.json`, or a note that holds one."""
    try:
        if path.stat().st_size > _LARGEST:
            raise Refusal(f"файл «{path}» больше {_LARGEST // 1_000_000} МБ")
        content = path.read_bytes()
    except OSError:
        raise Refusal(f"не удаётся прочитать файл «{path}»") from None
    start = content[:200].removeprefix(codecs.BOM_UTF8).lstrip().upper()
    for mark, (form, extract) in _FORMS.items():
        if start.startswith(mark):
            try:
                log = extract(content)
            except Exception:  # the libraries raise errors of every kind on a damaged file
                raise unreadable_file(path) from None
            if log is None:
                raise Refusal(f"«{path}»: {_NO_LOG}")
            return Carrier(content, form, log)
    return Carrier(content, "", content)
