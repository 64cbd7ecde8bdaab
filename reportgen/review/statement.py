"""A comparison in words: for the terminal, as JSON, and as the formal «Сопоставительная ведомость»."""

from __future__ import annotations

import json
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from reportgen.core.figures import Bars
from reportgen.core.log import Log, calculation_of, is_derived, printed, quantity, verdict_of
from reportgen.core.numbers import MAX_DIGITS, exact, rounded, with_unit
from reportgen.core.records import FigureRecord, ValueRecord
from reportgen.review.diff import Change, Difference
from reportgen.review.texts import texts_of

if TYPE_CHECKING:
    from reportgen.note.document import Document
    from reportgen.note.templating import Templates

REASONS = {
    "formula": "изменена формула автора",
    "branch": "другая ветвь расчёта",
    "edition": "другая редакция норм",
    "program": "изменено обновлением программы",
}
_NAMED_CAUSES = 4
_SUBSTITUTIONS = 120
_BARS = 18


@dataclass
class Entry:
    """One change, ready to print. `name` may hold symbol marks."""

    change: Change
    name: str
    where: str
    old: str
    new: str
    percent: str
    why: str
    holds: bool | None = None


class Statement:
    def __init__(self, difference: Difference) -> None:
        self.difference = difference
        old, new = (
            {own["id"]: own["title"] for own in log.calculations} for log in (difference.old, difference.new)
        )
        self.added_calculations = {name: title for name, title in new.items() if name not in old}
        self.removed_calculations = {name: title for name, title in old.items() if name not in new}
        whole = self.added_calculations | self.removed_calculations
        self.sizes = Counter(calculation_of(own.id) for own in difference.changes if own.reason != "text")
        self.groups: dict[str, list[Change]] = {
            name: [] for name in ("flipped", "inputs", "results", "texts", "added", "removed", "new_failures")
        }
        for change in difference.changes:
            if (
                change.change == "added"
                and change.reason != "text"
                and difference.record(change.id).get("holds") is False
            ):
                self.groups["new_failures"].append(change)
            if calculation_of(change.id) not in whole:
                self.groups[self._group(change)].append(change)

    @staticmethod
    def _group(change: Change) -> str:
        if change.reason == "text":
            return "texts"
        if change.change != "changed":
            return change.change
        if change.flipped:
            return "flipped"
        return "inputs" if change.reason in ("input", "formula") else "results"

    @cached_property
    def _labels(self) -> dict[str, str]:
        return {
            key: own.label
            for log in (self.difference.old, self.difference.new)
            for key, own in texts_of(log).items()
        }

    def entries(self, group: str, most: int) -> list[Entry]:
        changes = self.groups[group]
        if group == "results" and len(changes) > most:
            # What the note works in full matters more than the rows of its tables.
            changes = sorted(changes, key=lambda own: "table" in self.difference.record(own.id))
        return [self.entry(change) for change in changes[:most]]

    def entry(self, change: Change) -> Entry:
        if change.reason == "text":
            return Entry(
                change,
                self._labels[change.id],
                "",
                *_around_difference(change.old or "", change.new or ""),
                "",
                "",
            )
        old, new = (log.find_value(change.id) for log in (self.difference.old, self.difference.new))
        record = self.difference.record(change.id)
        name = record["title"] + (
            f" ⟦{record['symbol']}⟧" if record["symbol"] and record["kind"] != "check" else ""
        )
        texts = (
            _distinct(old, new, change)
            if old and new
            else [quantity(own) if own else "" for own in (old, new)]
        )
        if (
            change.reason in ("formula", "program")
            and old
            and new
            and "expression" in old.keys() & new.keys()
        ):
            texts = [
                f"{own.get('written', own.get('expression', ''))} → {text}"
                for own, text in zip((old, new), texts, strict=True)
            ]
        percent = "" if not change.percent else "+" * (change.percent > 0) + rounded(change.percent, 2).text
        causes = ", ".join(change.causes[:_NAMED_CAUSES]) + f" и ещё {len(change.causes) - _NAMED_CAUSES}" * (
            len(change.causes) > _NAMED_CAUSES
        )
        why = "; ".join(filter(None, (REASONS.get(change.reason), causes)))
        return Entry(change, name.strip(), change.id, texts[0], texts[1], percent, why, verdict_of(record))

    def to_json(self) -> str:
        keys = ("id", "change", "old", "new", "causes", "reason", "unit", "percent", "flipped")
        changes = [{key: getattr(change, key) for key in keys} for change in self.difference.changes]
        return json.dumps(
            {"changes": changes, "governing": self.difference.governing, "hidden": self.difference.hidden},
            ensure_ascii=False,
        )

    def lines(self, most: int) -> list[str]:
        """For the terminal, with at most that many lines under each heading."""
        log, lines = self.difference.new, []

        def section(title: str, items: list[str], total: int) -> None:
            if total:
                lines.extend(
                    [
                        f"{title} ({total}):",
                        *(f"  {item}" for item in items),
                        *[f"  … и ещё {total - len(items)}"] * (total > len(items)),
                    ]
                )

        def listed(title: str, group: str) -> None:
            section(
                title, [_line(log, entry) for entry in self.entries(group, most)], len(self.groups[group])
            )

        listed("Изменились выводы проверок", "flipped")
        listed("Новые проверки, которые не выполняются", "new_failures")
        listed("Изменены исходные данные", "inputs")
        cases = [
            f"{own['id'][:-2]}: {own['reason']} — было «{own['old']}», стало «{own['new']}»"
            for own in self.difference.governing
        ]
        section("Сменился определяющий случай", cases[:most], len(cases))
        listed("Изменились результаты", "results")
        listed("Изменён текст", "texts")
        for word, calculations in (
            ("Добавлен", self.added_calculations),
            ("Удалён", self.removed_calculations),
        ):
            lines += [
                f"{word} расчёт «{name}»: {title} (величин: {self.sizes[name]})"
                for name, title in calculations.items()
            ]
        listed("Добавлено", "added")
        listed("Удалено", "removed")
        hidden = [f"Скрыто изменений меньше допуска: {self.difference.hidden}"] * bool(self.difference.hidden)
        return (lines or ["Различий нет."]) + hidden

    def chart(self) -> FigureRecord | None:
        """Utilisations before and after: flipped checks first, then the most utilised that changed."""
        old, new = (
            {check["id"]: check["value"] for check in log.checks}
            for log in (self.difference.old, self.difference.new)
        )
        changes = {own.id: own for own in self.difference.changes}
        relevant = [own for own in new | old if own in changes or "table" not in self.difference.record(own)]

        def urgency(identity: str) -> tuple[bool, bool, float]:
            worst = max(checks[identity] for checks in (old, new) if identity in checks)
            return identity not in changes or not changes[identity].flipped, identity not in changes, -worst

        bars = Bars("Коэффициент использования", limit=1)
        for identity in sorted(relevant, key=urgency)[:_BARS]:
            label = f"{identity.rpartition('/')[0]}: {self.difference.record(identity)['title']}"
            bars.bar(label, new.get(identity), old.get(identity))
        return (
            {
                "id": "/chart",
                "kind": "figure",
                "scheme": False,
                "title": "Коэффициенты использования до и после изменения",
                "panels": [bars.data],
            }
            if relevant
            else None
        )

    def document(self, old_label: str, new_label: str, templates: Templates) -> Document:
        from reportgen.note.builder import Builder
        from reportgen.note.compose import compose
        from reportgen.note.document import Cell, Run
        from reportgen.note.equations import Lines

        def substitution(log: Log, identity: str) -> Cell:
            record = log.value(identity)
            return (
                Cell([], Lines(log, record).substitution())
                if is_derived(record)
                else Cell([Run(quantity(record))])
            )

        old, new = self.difference.old, self.difference.new
        changed = {own.id: own for name in ("flipped", "inputs", "results") for own in self.groups[name]}
        worked = [
            own
            for own in new.records
            if own["id"] in changed
            and own["kind"] != "table"
            and "expression" in own
            and not own.get("link")
            and "printed" in old.index[own["id"]]
        ]
        pairs = [
            (self.entry(changed[own["id"]]), substitution(old, own["id"]), substitution(new, own["id"]))
            for own in worked[:_SUBSTITUTIONS]
        ]
        view: dict[str, Any] = {
            "entries": self.entries,
            "counts": {name: len(changes) for name, changes in self.groups.items()},
            "added_calculations": self.added_calculations,
            "removed_calculations": self.removed_calculations,
            "governing": self.difference.governing,
            "hidden": self.difference.hidden,
            "chart": self.chart(),
            "substitutions": pairs,
            "substitutions_left": len(worked) - len(pairs),
            "versions": [{"label": label, "log": log} for label, log in ((old_label, old), (new_label, new))],
        }
        document = compose("comparison.j2", Builder(new), templates, **view)
        document.kind = "Сопоставительная ведомость"
        document.details = {**new.document, "title": f"{new.document['title']}. {document.kind}"}
        return document


def _distinct(old: ValueRecord, new: ValueRecord, change: Change) -> list[str]:
    """Both values, with enough digits to show that they differ."""
    if (
        printed(old) != printed(new)
        or change.percent is None
        or old["unit"] != new["unit"]
        or not change.percent
    ):
        return [quantity(old), quantity(new)]
    digits = next(
        (
            own
            for own in range(4, MAX_DIGITS)
            if rounded(change.old, own).text != rounded(change.new, own).text
        ),
        None,
    )
    return [
        with_unit(rounded(value, digits).text if digits else exact(value), change.unit)
        for value in (change.old, change.new)
    ]


def _around_difference(old: str, new: str, room: int = 400) -> tuple[str, str]:
    start = max(
        next(
            (index for index, (a, b) in enumerate(zip(old, new, strict=False)) if a != b),
            min(len(old), len(new)),
        )
        - 80,
        0,
    )
    was, now = (
        "…" * (start > 0) + text[start : start + room] + "…" * (len(text) > start + room) if text else ""
        for text in (old, new)
    )
    return was, now


def _line(log: Log, entry: Entry) -> str:
    name = log.plain(entry.name)
    head = f"{entry.where} — {name}" if entry.where and name else entry.where or name
    values = " → ".join(filter(None, (entry.old, entry.new))) + (
        f" ({entry.percent} %)" if entry.percent else ""
    )
    verdict = ("; теперь выполняется" if entry.holds else "; теперь НЕ выполняется") * entry.change.flipped
    return f"{head}: {values}{verdict}" + (f"; причина: {entry.why}" if entry.why else "")
