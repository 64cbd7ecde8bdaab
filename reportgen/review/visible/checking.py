"""Renders a note again from its log, and holds the file in hand against that."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from reportgen.core.errors import InputError
from reportgen.core.markup import listed
from reportgen.note.templating import Templates
from reportgen.review.carried import carried_templates
from reportgen.review.carriers import Carrier, unreadable_file
from reportgen.review.loading import rendering
from reportgen.review.versions import Version
from reportgen.review.visible.matching import VERDICT, Edit, edits
from reportgen.review.visible.passages import Visible
from reportgen.review.visible.vocabulary import Vocabulary
from reportgen.version import __version__
from reportgen.writers.note_files import NoteFiles

_WHOLE_FILE = "документ"
_TITLE = ("РАСЧЁТНАЯ", "ЗАПИСКА")
_PROGRAM = "reportgen"  # the sentence that names it is worded differently by each release
_SAME_SETTING = 0.7  # of the passages, for a note of an earlier log to have been set by this version
_CLAIM = re.compile(r"(услови|провер|требовани)\w* (\w+ ){0,4}(?<!не )выполня[ею]тся")
_OWN_WORDINGS = 10


@dataclass
class TextCheck:
    """A note of another version cannot be rendered again, so it is not compared `is_whole`."""

    problems: list[tuple[str, str]] = field(default_factory=list)  # a place, and what is wrong there
    remarks: list[str] = field(default_factory=list)
    is_whole: bool = True
    has_own_wording: bool = False


def _reader(form: str) -> Callable[[bytes], Visible]:
    """Each is imported only if it is needed."""
    if form == "pdf":
        from reportgen.review.visible.from_pdf import read_pdf

        return read_pdf
    if form == "docx":
        from reportgen.review.visible.from_docx import read_docx

        return read_docx
    from reportgen.review.visible.from_html import read_html

    return read_html


class _Checker:
    def __init__(self, version: Version, note: Carrier, is_unproved: bool) -> None:
        self.log, self.note, self.check = version.log, note, TextCheck()
        self.is_unproved = is_unproved
        self.read, self.engine = _reader(note.form), "typst"
        try:
            self.found = self.read(note.content)
            if note.form == "pdf":
                from reportgen.review.visible.from_pdf import engine_of

                self.engine = engine_of(note.content)
        except Exception:  # the libraries raise errors of every kind on a damaged file
            raise unreadable_file(version.name) from None
        words = " ".join(passage.words for passage in self.found.passages)
        # A log that was edited inside a finished note has no such caution in the text.
        self.is_cautioned = is_unproved and "который не прошёл проверку" in words

    def render(self, templates: Mapping[str, str]) -> bytes:
        project = self.log.data.get("project") or {"files": {}}
        marked, since = set(project.get("marked", ())), project.get("since", "")
        look = Templates(templates)
        files = NoteFiles(self.log, look, self.note.log, marked, since, self.engine, self.is_cautioned)
        return next(iter(files.note([self.note.form]).values()))

    def run(self) -> TextCheck:
        self._count_notes()
        templates = carried_templates(self.log)
        try:
            with rendering(self.log, self.is_unproved):
                content = self.render(templates)
        except InputError as error:
            self.check.problems.append((_WHOLE_FILE, f"по его журналу записка не составляется: {error}"))
            return self.check
        expected = self.found if content == self.note.content else self.read(content)
        if not self._is_set_alike(expected):
            self.check.is_whole, self.check.has_own_wording = False, bool(templates)
            vocabulary = Vocabulary(self.log, expected)
            self.check.problems += vocabulary.problems(self.found)
            self.check.remarks += vocabulary.remarks(self.found)
            return self.check
        if expected is not self.found:
            self._compare(expected, content)
        if templates:
            self._point_out_templates(templates, expected)
        return self.check

    def _count_notes(self) -> None:
        titles = [passage.place for passage in self.found.passages if passage.tokens == _TITLE]
        if len(titles) > 1:
            problem = "здесь начинается ещё одна записка, а журнал в файле прочитан только один"
            self.check.problems += [(place, problem) for place in titles[1:]]

    def _is_set_alike(self, expected: Visible) -> bool:
        if self.log.data["program"]["version"] == __version__:
            return True
        present = {passage.tokens for passage in self.found.passages}
        alike = sum(passage.tokens in present for passage in expected.passages)
        signed = all(passage.tokens in present for passage in expected.passages if _PROGRAM in passage.tokens)
        return signed and alike >= _SAME_SETTING * len(expected.passages)

    def _compare(self, expected: Visible, content: bytes) -> None:
        check, is_renumbered = self.check, False
        for edit in edits(expected.passages, self.found.passages):
            if edit.is_renumbering:
                is_renumbered = True
            elif edit.is_grave or self._contradicts(edit):
                check.problems.append((edit.place, str(edit)))
            else:
                check.remarks.append(f"{edit.place}: {edit}")
        if is_renumbered:
            check.remarks.append("Номера разделов, таблиц, рисунков или формул отличаются от исходных.")
        for name, digest in expected.unread.items():
            if digest not in self.found.unread.values():
                check.remarks.append(f"Отличается от исходного: {name}; сверьте с заново собранной запиской.")
        if (added := len(self.found.unread) - len(expected.unread)) > 0:
            check.remarks.append(f"В документ добавлены изображения или файлы ({added}); они не сверены.")
        if self.note.form == "pdf":
            from reportgen.review.visible.from_pdf import repainted_numbers

            check.problems += repainted_numbers(self.note.content, content)

    def _contradicts(self, edit: Edit) -> bool:
        """Whether added prose says that conditions are met, in a note where some are not."""
        claims = _CLAIM.search(" ".join(edit.found).lower())
        return bool(claims) and not all(check["holds"] for check in self.log.checks)

    def _point_out_templates(self, templates: Mapping[str, str], own: Visible) -> None:
        """An office may word a note as it likes, but not change a number or a verdict."""
        check, usual = self.check, self.read(self.render({}))
        found = [edit for edit in edits(usual.passages, own.passages) if not edit.is_renumbering]
        check.has_own_wording = bool(found)
        outcome = f"Отличий от встроенного текста: {len(found)}" if found else "Текста они не меняют"
        check.remarks.append(f"Записка собрана со своими шаблонами: {listed(sorted(templates))}. {outcome}.")
        vocabulary, worded = Vocabulary(self.log, usual), []
        for edit in found:
            if _flips_verdict(edit) or _replaces_number(edit, vocabulary):
                check.problems.append((edit.place, f"по своему шаблону записки {edit}"))
            elif any(token.isalpha() for token in edit.expected + edit.found):
                worded.append(edit)
        worded.sort(key=lambda edit: not any(map(VERDICT.fullmatch, edit.expected + edit.found)))
        check.remarks += [f"{edit.place}: по своему шаблону {edit}" for edit in worded[:_OWN_WORDINGS]]
        check.problems += vocabulary.unsaid_failures(own)


def _flips_verdict(edit: Edit) -> bool:
    """Whether a verdict has lost or gained its «не», and nothing else has changed."""
    shorter, longer = sorted(
        ([word.lower() for word in words] for words in (edit.expected, edit.found)), key=len
    )
    verdict = next(iter(shorter or edit.after), "").lower()
    return longer == ["не", *shorter] and bool(VERDICT.fullmatch(verdict))


def _replaces_number(edit: Edit, vocabulary: Vocabulary) -> bool:
    is_lone = len(edit.expected) == len(edit.found) == 1
    return is_lone and "," in edit.expected[0] and vocabulary.lacks(edit.found[0])


def check_text(version: Version, is_unproved: bool = False) -> TextCheck:
    """Compare a note's text with what its log gives. `is_unproved` says that the log fails the audit."""
    assert version.note
    return _Checker(version, version.note, is_unproved).run()
