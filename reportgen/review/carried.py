"""The project that a log carries."""

import base64
from collections.abc import Collection, Mapping
from itertools import filterfalse
from pathlib import Path, PurePosixPath

from reportgen.calculation.calculated import Calculated, Overrides, as_texts
from reportgen.calculation.entry import calculate_folder
from reportgen.core.errors import InputError, Refusal, Unreadable
from reportgen.core.log import Log, damaged
from reportgen.project import limits
from reportgen.project.folder import decode
from reportgen.project.normal_form import PICTURES, SVG, TEXTS, TREES, is_portable, normal_files
from reportgen.project.project_file import PROJECT_FILE
from reportgen.project.svg import safe_svg
from reportgen.resources import TEMPLATES
from reportgen.scratch import scratch_folder
from reportgen.writers.files import staging, write_refusal, write_whole

_TEMPLATES = "templates/"
# Nothing that a system, an editor or git would run or obey.
_SUFFIXES = (*PICTURES, *TEXTS, *TREES, SVG, ".csv")
_TEMPLATE_SUFFIXES = (".j2", ".typ", ".css", ".html", ".xml")
_NOT_OF_THE_NOTE = ("comparison", "checklist", "checksums")
_MOST_FILES = 2000


def _is_safe(name: str) -> bool:
    suffixes = _SUFFIXES + _TEMPLATE_SUFFIXES if name.startswith(_TEMPLATES) else _SUFFIXES
    if name.casefold().startswith("revisions/") or not is_portable(name):
        return False
    return PurePosixPath(name).suffix.lower() in suffixes


def _without_comments(template: str) -> str:
    """Their brackets stay, for they take the space around them."""
    from jinja2 import Environment, TemplateSyntaxError

    try:
        tokens = list(Environment().lex(template))
    except TemplateSyntaxError:  # rendering reports it, if the template is used
        return template
    pieces, position = [], 0
    for _, kind, text in tokens:
        start = template.find(text, position)
        if start >= 0:
            pieces += [template[position:start], " " if kind == "comment" else text]
            position = start + len(text)
    return "".join(pieces) + template[position:]


def _used(templates: Mapping[str, str]) -> dict[str, str]:
    """Those that replace a template of the note, and those that such a one names."""
    used = {
        name: _without_comments(text)
        for name, text in templates.items()
        if (TEMPLATES / name).is_file() and not name.startswith(_NOT_OF_THE_NOTE)
    }
    texts = list(used.values())
    for text in texts:
        for name in sorted(templates.keys() - used.keys()):
            if PurePosixPath(name).stem in text:
                used[name] = _without_comments(templates[name])
                texts.append(used[name])
    return used


def _encoded(files: Mapping[str, bytes]) -> dict[str, str]:
    return {name: base64.b64encode(files[name]).decode() for name in sorted(files) if _is_safe(name)}


def carry_project(calculated: Calculated) -> None:
    """Put into a fresh log what its calculation read."""
    assert calculated.folder
    files, data = normal_files(calculated.folder), calculated.log.data
    data["project"] = {"files": _encoded(files)}
    if left_out := sorted(filterfalse(_is_safe, files)):
        data["project"]["left_out"] = left_out
    carry_look(calculated.log, calculated.templates)


def carry_look(log: Log, templates: Mapping[str, str], since: str = "", marked: Collection[str] = ()) -> None:
    """Put into a log whatever else decides the look of its note, in place of what it had."""
    texts = {_TEMPLATES + name: text.encode() for name, text in _used(templates).items()}
    if "project" not in log.data and not texts and not since:
        return
    project = log.data.setdefault("project", {"files": {}})
    inputs = {name: data for name, data in project["files"].items() if not _is_template(name)}
    project["files"] = dict(sorted((inputs | _encoded(texts)).items()))
    project.pop("since", None)
    project.pop("marked", None)
    if since:
        project["since"], project["marked"] = since, sorted(marked)


def _is_template(name: str) -> bool:
    return name.startswith(_TEMPLATES) and name.endswith(_TEMPLATE_SUFFIXES)


def has_project(log: Log) -> bool:
    """Whether a log carries all its inputs. One of the first release has none."""
    project = log.data.get("project")
    return project is not None and PROJECT_FILE in project["files"] and "left_out" not in project


def carried_files(log: Log) -> dict[str, bytes]:
    """The input files in a log, by their paths; none in a log of the first release."""
    stored = log.data["project"]["files"] if "project" in log.data else {}
    if len(stored) > _MOST_FILES:
        raise damaged(f"в нём больше {_MOST_FILES} файлов исходных данных", log.name)
    files = {}
    for name, text in stored.items():
        if not _is_safe(name):
            raise damaged(f"у файла исходных данных недопустимое имя {name!r:.80}", log.name)
        try:
            files[name] = base64.b64decode(text, validate=True)
            if name.lower().endswith(SVG) and not files[name].startswith((b"\x89PNG", b"\xff\xd8")):
                files[name] = safe_svg(files[name])  # a browser would run its scripts
        except ValueError:
            raise damaged(f"не читается вложенный файл {name!r:.80}", log.name) from None
    return files


def carried_templates(log: Log) -> dict[str, str]:
    """The office's and the project's templates that the note was made with."""
    templates = {}
    for name, content in carried_files(log).items():
        if _is_template(name):
            try:
                templates[name.removeprefix(_TEMPLATES)] = decode(content[: limits.PROJECT_BYTES])
            except Unreadable as error:
                raise damaged(f"шаблон «{name}»: {error}", log.name) from None
    return templates


def calculate_files(files: Mapping[str, bytes], overrides: Overrides | None = None) -> Calculated:
    """Calculate carried files as any stranger's folder is calculated."""
    with scratch_folder() as root:
        try:
            for name, content in files.items():
                (root / name).parent.mkdir(parents=True, exist_ok=True)
                (root / name).write_bytes(content)
        except (OSError, ValueError):
            raise Refusal("вложенные исходные данные не удаётся записать во временную папку") from None
        return calculate_folder(root, overrides)


def calculate_carried(log: Log, overrides: Overrides | None = None) -> Calculated:
    """Calculate a log's inputs again, perhaps with more of them replaced."""
    files, replaced = carried_files(log), log.data.get("overrides", {})
    further = as_texts(overrides or {})
    try:
        # The replaced values are in the files already; replacing them again gives them their source.
        return calculate_files(files, replaced | further)
    except InputError:
        if not replaced:
            raise
    calculated = calculate_files(files, further)  # a replacement may have renamed the row that it names
    calculated.log.data["overrides"] = replaced | further
    return calculated


def write_project(files: Mapping[str, bytes], target: Path) -> list[Path]:
    """Write carried files into a new or empty folder."""
    try:
        if target.exists() and any(target.iterdir()):
            raise Refusal(f"папка «{target}» не пуста; укажите новую")
        with staging(target) as scratch:
            for name, content in files.items():
                write_whole(scratch / name, content)
            for entry in list(scratch.iterdir()):
                entry.rename(target / entry.name)
    except OSError as error:
        raise write_refusal(target, error) from None
    return [target / name for name in files]
