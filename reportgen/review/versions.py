"""Opens a version: an input folder, an output folder, a log, a note that carries one, or a revision."""

import base64
import io
import json
import logging
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NoReturn

from reportgen.calculation.assembly import calculate_folder
from reportgen.core.errors import Refusal, Unreadable
from reportgen.core.log import FORMAT, Log
from reportgen.project.project_file import PROJECT_FILE
from reportgen.review.revisions import revision_log

LOG_FILE = "results.json"
_LARGEST = 1_000_000_000  # bytes
_NO_LOG = (
    "в файл не вложен журнал расчёта results.json: он собран без журнала, пересохранён "
    "другой программой или это не записка"
)


@contextmanager
def trusting(*names: str) -> Iterator[None]:
    """A stored log may be damaged in any way. Whatever that breaks becomes one clear refusal."""
    try:
        yield
    except (
        LookupError,
        TypeError,
        ValueError,
        AttributeError,
        AssertionError,
        ArithmeticError,
        RecursionError,
        StopIteration,
    ) as error:
        detail = str(error) if isinstance(error, Unreadable) else f"{type(error).__name__} {str(error)[:120]}"
        raise Refusal(
            f"журнал расчёта «{'» или «'.join(names)}» повреждён или изменён вручную ({detail})"
        ) from error


def _not_a_number(text: str) -> NoReturn:
    raise Unreadable(f"в нём есть значение {text}")


def parse_log(content: bytes, name: str) -> Log:
    with trusting(name):
        data = json.loads(content, parse_constant=_not_a_number)
        if data["format"] != FORMAT:
            raise Refusal(
                f"журнал «{name}» записан в формате {data['format']!r:.20}, а эта версия программы "
                f"читает формат {FORMAT}; обновите её"
            )
        log = Log(data)
        if len({record["id"] for record in log.records}) != len(log.records):
            raise Unreadable("в нём повторяются записи")
        return log


def _from_pdf(content: bytes) -> bytes | None:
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


def _read_file(path: Path) -> Log:
    try:
        if path.stat().st_size > _LARGEST:
            raise Refusal(f"файл «{path}» больше {_LARGEST // 1_000_000} МБ")
        content = path.read_bytes()
    except OSError:
        raise Refusal(f"не удаётся прочитать файл «{path}»") from None
    readers = ((b"%PDF", _from_pdf), (b"PK", _from_docx), (b"<!DOC", _from_html))
    extract = next((reader for mark, reader in readers if content.startswith(mark)), None)
    try:
        log = extract(content) if extract else content
    except Exception:  # the libraries raise errors of every kind on a damaged file
        raise Refusal(f"файл «{path}» повреждён или защищён паролем") from None
    if log is None:
        raise Refusal(f"«{path}»: {_NO_LOG}")
    return parse_log(log, str(path))


def input_folder(version: str) -> Path | None:
    """The input folder, if that is what the version is."""
    path = Path(version)
    if path.name == PROJECT_FILE and path.is_file():
        return path.parent
    return (
        path
        if path.is_dir() and ((path / PROJECT_FILE).exists() or not (path / LOG_FILE).is_file())
        else None
    )


def load_version(version: str) -> Log:
    path = Path(version)
    if folder := input_folder(version):
        return calculate_folder(folder).log
    if path.exists():
        return _read_file(path / LOG_FILE if path.is_dir() else path)
    if revision := re.fullmatch(r"(.*)@([0-9]{1,6})", version):
        return parse_log(revision_log(Path(revision[1]), int(revision[2])), version)
    raise Refusal(
        f"«{version}» не найдено; укажите папку исходных данных или результатов, results.json, "
        "записку или «папка@номер» для выпуска"
    )


def version_label(version: str) -> str:
    """How a document names a version: with no path of the machine that made it."""
    if not Path(version).exists() and (revision := re.fullmatch(r".*@([0-9]+)", version)):
        return f"изменение {int(revision[1])}"
    path = Path(version).resolve()
    return re.sub("[⟦⟧]", "", path.name if path.is_dir() else f"{path.parent.name}/{path.name}")
