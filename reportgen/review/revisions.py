"""Numbered revisions inside a project: `revisions/N/` holds the inputs, the log and a short description."""

import datetime
import json
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from reportgen.calculation.calculated import Calculated
from reportgen.core.errors import InputError, Origin, Refusal, Unreadable
from reportgen.core.records import Revision
from reportgen.project.folder import Folder
from reportgen.project.raw import printable
from reportgen.review.carried import carry_project
from reportgen.review.sealing import seal
from reportgen.writers.files import staging, write_refusal, write_whole

REVISIONS = "revisions"
_LOG_BYTES = 1_000_000_000


def _numbers(project: Path) -> list[int]:
    top = project / REVISIONS
    if top.is_symlink():
        raise Refusal("папка выпусков не может быть ссылкой", Origin(REVISIONS))
    names = (entry.name for entry in top.iterdir()) if top.is_dir() else ()
    return sorted(int(name) for name in names if name.isascii() and name.isdigit() and name[0] != "0")


def list_revisions(project: Path) -> list[Revision]:
    """The stored revisions, the earliest first."""
    revisions: list[Revision] = []
    for number in _numbers(project):
        name = f"{REVISIONS}/{number}/revision.json"
        try:
            stored = json.loads(Folder(project).read(name))
            date = datetime.date.fromisoformat(stored["date"]).isoformat()
            revision: Revision = {"number": number, "date": date, "message": _words(stored["message"])}
            if designation := _words(stored.get("designation", "")) or _logged_designation(project, number):
                revision["designation"] = designation
            if "permit" in stored:
                revision["permit"] = _words(stored["permit"])
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
            raise Refusal(
                "описание выпуска повреждено или отсутствует; восстановите файл", Origin(name)
            ) from None
        revisions.append(revision)
    return revisions


def _words(text: str) -> str:
    return printable(" ".join(text.split()))


def _logged_designation(project: Path, number: int) -> str:
    """The first release kept it only in the log."""
    with suppress(InputError, ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return _words(json.loads(revision_log(project, number))["document"]["designation"])
    return ""


def revision_log(project: Path, number: int) -> bytes:
    """The content of a revision's `results.json`."""
    numbers = _numbers(project)
    if number not in numbers:
        known = f"есть выпуски: {', '.join(map(str, numbers))}" if numbers else "выпусков ещё нет"
        raise Refusal(f"в папке «{project}» нет выпуска {number}; {known}")
    try:
        return Folder(project).read(f"{REVISIONS}/{number}/results.json", _LOG_BYTES)
    except Unreadable as error:
        raise Refusal(str(error)) from None


def is_frozen(project: Path, number: int, files: Mapping[str, bytes]) -> bool:
    """Whether a revision holds these very inputs. Line ends aside, for git may change them."""
    folder = Folder(project)
    try:
        stored = {name: folder.read(f"{REVISIONS}/{number}/inputs/{name}") for name in files}
    except Unreadable:
        return False
    return all(stored[name].replace(b"\r\n", b"\n") == files[name].replace(b"\r\n", b"\n") for name in files)


def freeze(project: Path, calculated: Calculated, message: str, date: datetime.date, permit: str = "") -> int:
    """Write the next revision. It appears whole, by one rename, and never takes the place of another."""
    _numbers(project)
    try:
        with staging(project / REVISIONS) as scratch:
            earlier = list_revisions(project)
            number = earlier[-1]["number"] + 1 if earlier else 1
            description: Revision = {"number": number, "date": date.isoformat(), "message": message}
            description["designation"] = calculated.log.document["designation"]
            if permit:
                description["permit"] = permit
            calculated.log.data["revisions"] = [*earlier, description]
            carry_project(calculated)
            seal(calculated.log)
            files = {f"inputs/{name}": content for name, content in calculated.files.items()}
            files["results.json"] = calculated.log.to_json()
            files["revision.json"] = (json.dumps(description, ensure_ascii=False, indent=2) + "\n").encode()
            for name, content in files.items():
                write_whole(scratch / "new" / name, content)
            (scratch / "new").rename(project / REVISIONS / str(number))
    except OSError as error:
        raise write_refusal(project / REVISIONS, error) from None
    return number
