"""Most projects start as a copy of an example, whose invented documents must not be cited as real ones."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

from reportgen.calculation.outline import content_of
from reportgen.core.errors import Fault, Origin
from reportgen.project.book.marks import WORKBOOK_FILE
from reportgen.project.book.reader import read_book
from reportgen.project.folder import Folder
from reportgen.project.project_file import PROJECT_FILE, DocumentDetails, ProjectFile, Structure
from reportgen.project.raw import Mapping, Raw, Scalar, quotable
from reportgen.project.yaml_reader import read_yaml
from reportgen.resources import EXAMPLES

_FEWEST = 2  # one title, such as «Задание на проектирование», may be the same by chance


class _Wording(NamedTuple):
    site: str
    titles: dict[str, str]  # of the source documents, by their keys
    description: str
    line: int


def _text(raw: Raw | None) -> str:
    return " ".join(raw.text.split()) if isinstance(raw, Scalar) else ""


def _wording(raw: Raw) -> _Wording:
    details, documents, structure = (
        content_of(raw, (ProjectFile,), field)
        for field in (ProjectFile.document, ProjectFile.documents, ProjectFile.structure)
    )
    entries = documents.items if isinstance(documents, Mapping) else []
    return _Wording(
        _text(content_of(details, (DocumentDetails,), DocumentDetails.site)),
        {key.text: _text(title) for key, title in entries if _text(title)},
        _text(content_of(structure, (Structure,), Structure.description)),
        (documents or raw).line,
    )


@cache
def _example(file: Path) -> _Wording:
    if file.name == WORKBOOK_FILE:
        return _wording(read_book(Folder(file.parent), [], [], lambda form: set()))
    return _wording(read_yaml(file.read_text("utf-8"), PROJECT_FILE, [], []))


def _likely_examples(own: _Wording, is_workbook: bool) -> list[Path]:
    """Searching the texts spares most projects the parsing of any example."""
    files = []
    for file in sorted(EXAMPLES.glob(f"*/{PROJECT_FILE}")):
        text = " ".join(file.read_text("utf-8").split())
        if any(title in text for title in own.titles.values()):
            files.append(file)
    return files + sorted(EXAMPLES.glob(f"*/{WORKBOOK_FILE}")) if files or is_workbook else []


def leftovers(raw: Raw, file: str) -> list[Fault]:
    """A reminder for a project that has an object of its own, but still cites an example's documents."""
    own = _wording(raw)
    if len(own.titles) < _FEWEST:
        return []
    examples = [_example(path) for path in _likely_examples(own, file == WORKBOOK_FILE)]
    if not examples or any(example.site == own.site for example in examples):
        return []
    example = max(examples, key=lambda example: len(_kept(own, example)))
    kept = _kept(own, example)
    if len(kept) < _FEWEST:
        return []
    names = ", ".join(f"«{quotable(key)}»" for key in kept)
    also = ", как и описание сооружения" if own.description and own.description == example.description else ""
    doubt = (
        f"названия исходных документов {names} остались от примера{also}, а записка ссылается на них "
        "как на ваши; впишите свои, с обозначениями, и проверьте источник у каждого значения"
    )
    return [Fault(doubt, Origin(file, own.line))]


def _kept(own: _Wording, example: _Wording) -> list[str]:
    return [key for key, title in own.titles.items() if title in example.titles.values()]
