"""What the API's functions return. Import these names from `reportgen`; only the functions construct them."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import asdict, dataclass, fields
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from reportgen.core.collector import without_collection
from reportgen.core.dataframes import data_frame, table_frames, values_frame
from reportgen.core.log import Log, citation, input_place, printed
from reportgen.core.markup import listed
from reportgen.core.records import TextRecord
from reportgen.core.units import convert
from reportgen.review.diff import Difference

if TYPE_CHECKING:
    from reportgen.review.proof import Proof
    from reportgen.review.story.story import Story


@dataclass(frozen=True)
class Verdict:
    """One check. `case` names its row or load case, if it has one."""

    id: str
    title: str
    case: str
    utilisation: float
    printed: str
    holds: bool


@dataclass(frozen=True)
class Omitted:
    """Something that the norm at `source` demands and the project does not check, perhaps only in `rows`."""

    id: str
    title: str
    reason: str
    source: str
    rows: tuple[str, ...] = ()


@dataclass(frozen=True)
class Change:
    """One difference. `causes` are the changed inputs upstream; docs/review.md lists the reasons."""

    id: str
    change: Literal["changed", "added", "removed"]
    old: float | str | None
    new: float | str | None
    causes: tuple[str, ...]
    reason: str
    flipped: bool


class Comparison:
    """`warnings` say, in Russian, that a log was edited or that a document does not match its log."""

    def __init__(
        self, difference: Difference | None, story: Story | None = None, is_misprinted: bool = False
    ) -> None:
        self._difference, self._told, self._is_misprinted = difference, story, is_misprinted
        self.warnings = story.warnings if story else []
        self.files: tuple[Path, ...] = ()

    @property
    def differs(self) -> bool:
        found = self._difference
        if self._is_misprinted or (found and (found.changes or found.unchecked or found.checked)):
            return True
        return bool(self._told and self._told.inputs)

    @property
    def changes(self) -> list[Change]:
        """Flipped verdicts first, then inputs, results, renames, texts, and what was added or removed."""
        found = self._difference.changes if self._difference else []
        return [
            Change(item.id, item.change, item.old, item.new, item.causes, item.reason, item.flipped)
            for item in found
        ]

    def to_text(self, most: int = 200) -> str:
        """In Russian, with at most that many lines under each heading."""
        from reportgen.review.story.terminal import NO_DIFFERENCE, terminal_lines

        story = self._story()
        with without_collection():
            return "\n".join(terminal_lines(story, most)) if story else NO_DIFFERENCE

    def to_json(self) -> str:
        from reportgen.review.story.terminal import as_json

        story = self._story()
        return as_json(story) if story else '{"changes": []}'

    def _story(self) -> Story | None:
        from reportgen.review.story.story import Story

        return self._told or (Story(self._difference) if self._difference else None)


class Result:
    """What a project calculated to. `changes` compares it with the build that it replaced, if any."""

    def __init__(
        self,
        log: Log,
        files: Collection[Path] = (),
        changes: Comparison | None = None,
        proof: Proof | None = None,
        closing: Callable[[], object] | None = None,
    ) -> None:
        """`proof` is the audit of a stored log. `closing` readies a log that was not written."""
        self._log = log
        self._proof = proof
        self._closing = closing
        self.files = tuple(files)
        self.changes = changes

    @property
    def checks(self) -> list[Verdict]:
        log = self._log
        return [
            Verdict(
                check["id"], check["title"], log.case(check), check["value"], printed(check), check["holds"]
            )
            for check in log.checks
        ]

    @property
    def holds(self) -> bool:
        """Whether no check fails. It says nothing of what is `omitted`."""
        return all(check["holds"] for check in self._log.checks)

    @property
    def omitted(self) -> list[Omitted]:
        """What was required and not checked."""
        log = self._log
        return [
            Omitted(
                record["id"],
                log.plain(record["title"]),
                log.plain(record["reason"]),
                citation(record["source"]),
                tuple(record.get("rows", ())),
            )
            for record in log.omitted()
        ]

    @property
    def restrictions(self) -> list[str]:
        """In Russian: the limits on operation and justified departures that the results rest on."""
        return [self._placed(record) for record in self._log.provisos() if record["role"] != "warning"]

    def _placed(self, record: TextRecord) -> str:
        place = input_place(record) or record["id"].rpartition("/")[0]
        rows = f" ({listed(record['rows'])})" if "rows" in record else ""
        return f"{place}{rows}: {self._log.plain(record['text'])}"

    @property
    def warnings(self) -> list[str]:
        """In Russian: superseded norms, doubtful inputs, and formulas used near their limits."""
        log = self._log
        superseded = {
            cited["designation"]: cited["status"] for cited in log.data["references"] if cited["superseded"]
        }
        texts = [f"Применён заменённый документ {name}: {status}." for name, status in superseded.items()]
        texts += map(self._placed, log.warnings())
        if self._proof:
            from reportgen.review.proof_report import build_warnings

            texts[:0] = build_warnings(self._proof)
        if log.document.get("draft"):
            texts.append(
                f"Исходные данные изменены после выпуска {log.data['revisions'][-1]['number']}; на "
                "титульном листе это отмечено."
            )
        return texts

    def value(self, id: str, unit: str | None = None) -> float:
        """The value of a record, such as `удар/N_y`, in its own unit or in `unit`.

        An own formula with no `единица` gives it in м, кН, МПа and the like, whatever the note prints.
        """
        record = self._log.find_value(id)
        if record is None:
            raise KeyError(id)
        wanted = record.get("default_unit", record["unit"]) if unit is None else unit
        return convert(float(record["value"]), record["unit"], wanted)

    def checks_frame(self) -> Any:
        """The `checks` as a pandas DataFrame, by id."""
        return data_frame(list(map(asdict, self.checks)), [field.name for field in fields(Verdict)])

    def values_frame(self) -> Any:
        """Every input and result as a pandas DataFrame, by id."""
        return values_frame(self._log)

    def table_frames(self) -> dict[str, Any]:
        """Each table of like rows as a pandas DataFrame, by a path such as `балки/балки`."""
        return table_frames(self._log)

    def to_json(self) -> bytes:
        """The content of `results.json`."""
        if self._closing:
            self._closing()
            self._closing = None
        return self._log.to_json()


class Verification:
    """What `verify` found, in Russian.

    `problems` maps a record's id, or a place in the document, to what is wrong there. `corrected` maps the id
    of each result that was right for its release, and that the program has since corrected, to how.
    `remarks` are edits and doubts that touch no number and no verdict.
    """

    def __init__(self, proof: Proof) -> None:
        self._proof = proof
        self.problems = proof.problems
        self.corrected = proof.corrected
        self.remarks = proof.remarks
        self.holds = not proof.problems

    def to_text(self) -> str:
        """Its first line says what was proved and what was not."""
        from reportgen.review.proof_report import report_lines

        return "\n".join(report_lines(self._proof))
