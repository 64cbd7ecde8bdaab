"""The numbers and words that a log can put into a note, for a text that cannot be rendered again."""

import json
import re
from collections.abc import Iterator

from reportgen.core.log import Log, arguments_of, calculation_of, printed
from reportgen.core.numbers import exact, rounded
from reportgen.core.units import convert, si_counterpart
from reportgen.review.released.definitions import release_of
from reportgen.review.visible.passages import Passage, Visible

_FRACTION = re.compile(r"\d+,\d+")
_WORD = re.compile("[а-яё]{3,}")
_VERDICT = re.compile(r"Условие (не )?выполняется[,;] коэффициент использования равен (\d+(?:,\d+)?)")
_ALL_HOLD = re.compile("Все (они|(проверенные )?условия|проверки) выполняются")
_DIGITS = range(2, 8)
_STRANGE_WORDS = 2  # in a passage that somebody added


def _spellings(value: float, unit: str) -> Iterator[str]:
    si = si_counterpart(unit)
    for number in (value, convert(value, unit, si)) if si else (value,):
        yield exact(number)
        yield from (rounded(number, digits).text for digits in _DIGITS)


class Vocabulary:
    """`today` is the note as this version words it."""

    def __init__(self, log: Log, today: Visible) -> None:
        self._log = log
        stored = json.dumps({**log.data, "project": None}, ensure_ascii=False)
        # Numbers in formulas and in sources are stored with a point.
        written = re.findall(r'"(?:expression|written|band)": (\[[^\]]*\]|"[^"]*")', stored)
        texts = [stored, " ".join(written).replace(".", ","), *(passage.words for passage in today.passages)]
        for record in log.values():
            numbers = [(record["value"], record["unit"])]
            numbers += [
                (item["value"], item["unit"]) for item in arguments_of(record).values() if "value" in item
            ]
            if record["kind"] == "check":
                numbers += [(record[side], record["sides_unit"]) for side in ("demand", "limit")]
            if record["kind"] == "input" and "entered" in record:
                numbers.append((record["entered"]["value"], ""))
            if record["kind"] == "lookup":
                numbers += [(number, "") for pair in record.get("neighbours", ()) for number in pair]
            for value, unit in numbers:
                if not isinstance(value, str):
                    texts += _spellings(value, unit)
        text = " ".join(texts)
        self._numbers, self._words = set(_FRACTION.findall(text)), set(_WORD.findall(text.lower()))
        if release := release_of(log):
            self._numbers |= release.numbers
            self._words |= release.words

    def lacks(self, token: str) -> bool:
        """Whether a token is a fraction that the log does not give. Whole numbers may be anything."""
        if not _FRACTION.fullmatch(token):
            return False
        return token not in self._numbers and token.rstrip("0").rstrip(",") not in self._numbers

    def _is_added(self, passage: Passage) -> bool:
        return len(set(_WORD.findall(passage.words.lower())) - self._words) >= _STRANGE_WORDS

    def _strange_numbers(self, text: Visible, added: bool) -> Iterator[tuple[str, str]]:
        for passage in text.passages:
            strange = [token for token in passage.tokens if self.lacks(token)]
            if strange and self._is_added(passage) == added:
                yield passage.place, f"числа {'; '.join(strange)} нет в журнале («{passage.words[:160]}»)"

    def unsaid_failures(self, text: Visible) -> Iterator[tuple[str, str]]:
        """A note with a failed check says so somewhere, in whatever words."""
        failed = [check for check in self._log.checks if not check["holds"]]
        words = " ".join(passage.words for passage in text.passages).lower()
        if failed and not re.search(r"\bне ?(выполн|обеспеч|удовлетвор|соблюд|проход)|наруш", words):
            yield "документ", f"в нём не сказано, что проверка «{failed[0]['title']}» не выполняется"
        # Such words may be true of one calculation while another fails.
        failing = {calculation_of(check["id"]) for check in failed}
        if failed and failing == {calculation_of(check["id"]) for check in self._log.checks}:
            for passage in text.passages:
                if claim := _ALL_HOLD.search(passage.words):
                    yield passage.place, f"сказано «{claim[0]}», а по журналу это не так"

    def problems(self, text: Visible) -> Iterator[tuple[str, str]]:
        """The places whose numbers or verdicts are not the log's."""
        yield from self._strange_numbers(text, added=False)
        verdicts = {(check["holds"], printed(check).partition("·")[0]) for check in self._log.checks}
        for passage in text.passages:
            for said in _VERDICT.finditer(passage.words):
                if (not said[1], said[2]) not in verdicts and not self.lacks(said[2]):
                    yield passage.place, f"такого вывода нет в журнале: «{said[0]}»"
        yield from self.unsaid_failures(text)

    def remarks(self, text: Visible) -> Iterator[str]:
        """Numbers in prose that seems to have been added."""
        for place, remark in self._strange_numbers(text, added=True):
            yield f"{place}: по-видимому, добавленный текст; {remark}"
