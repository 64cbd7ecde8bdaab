"""Plans the working of a section. It is there to be checked, so each step gets the room that it deserves.

On display are the results, the checks that govern or come close, and each numbered formula of a norm where it
is first used. Other steps become a phrase if they need no arithmetic, and lines of a table if there are
several in a row. Long tables, and rows that lead to nothing that matters, go to an annex.
"""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import groupby

from reportgen.core.log import arguments_of, is_derived, is_value
from reportgen.core.records import Record, SummaryRecord, TableRecord, TextRecord, ValueRecord
from reportgen.note.grammar import joined_reasons, row_called, why_worked
from reportgen.note.plan import grids, items, other_rows
from reportgen.note.plan.annex import with_annex_headings
from reportgen.note.plan.items import Item
from reportgen.note.plan.joining import with_tables_joined
from reportgen.note.plan.outline import Passage, outline
from reportgen.note.plan.setting import Setting
from reportgen.note.plan.steps import Steps, needs_arithmetic, rule_of
from reportgen.note.plan.support import supporting_grid, unexplained_values

_FEW_STEPS = 3  # fewer than a table is worth
_LONG_TABLE = 12  # lines; a longer one goes to the annex
_PHRASE = 8  # values in one sentence
_OUTPUTS = 6
_FIRST_HEADING = "Расчёт"


def _batches(records: list[ValueRecord], size: int) -> list[list[ValueRecord]]:
    return [records[start : start + size] for start in range(0, len(records), size)]


def _sort_of(entry: Record | Passage) -> object:
    """Neighbours of one sort are planned together."""
    if isinstance(entry, Passage):
        return id(entry)
    if entry["kind"] == "table":
        return "rows", entry["group"]
    return "values" if is_value(entry) else id(entry)


def _is_list_of_cases(passage: Passage) -> bool:
    """Whether it holds only values, in several runs that each open with a remark."""
    records = [entry for entry in passage.entries if not isinstance(entry, Passage)]
    remarks = [record for record in records if record["kind"] == "text" and record["role"] == "remark"]
    values = list(filter(is_value, records))
    return len(remarks) >= _FEW_STEPS and len(remarks) + len(values) == len(passage.entries) and bool(values)


class Working:
    def __init__(self, setting: Setting) -> None:
        self.setting, self.steps = setting, Steps(setting)
        self.items: list[Item] = []
        self._full, self._brief = setting.detail == "full", setting.detail == "brief"
        groups = [record for record in setting.records if record["kind"] == "group"]
        self._merged = {
            group["id"][:-2]: group
            for group in groups
            if not self._full and other_rows.is_small(setting, group)
        }
        self._opened: set[str] = set()  # groups in which a row has been worked
        self._summaries: list[grids.Printed] = []
        self._users = self._users_of_values()

    def plan(self) -> list[Item]:
        """The items in reading order; those that are `aside` keep their order in the annex."""
        self._passage(outline(self.setting.records, self._full, self._merged), "", False)
        if not self._brief:
            self._support_tables()
        planned = with_annex_headings(with_tables_joined(self.items))
        first = next((item for item in planned if not item.aside), None)
        if first and not (isinstance(first, items.Subheading) and first.level is not None):
            planned.insert(0, items.Subheading(_FIRST_HEADING, 0, id=first.id))
        tables = [item for item in planned if isinstance(item, items.StepTable) and not item.label]
        # The body and the annex count their stages apart, so that no reader meets the second one first.
        counts = Counter((table.case, table.aside) for table in tables)
        stages: Counter[tuple[str, bool]] = Counter()
        for table in tables:
            place = table.case, table.aside
            stages[place] += 1
            table.stage = stages[place] if counts[place] > 1 else 0
            table.auxiliary = table.aside and (table.case, False) in counts
        return planned

    def _support_tables(self) -> None:
        """Give what the rows of the tables start from: under a short table, or in one more after the last."""
        tables: dict[str, list[grids.Printed]] = {}
        for table in self._summaries:
            if not (self._full or table.grid.main):
                table.grid.taken = unexplained_values(self.setting, table.lines)
            for group in grids.groups_in(table.lines):
                tables.setdefault(group, []).append(table)
        for group, of_group in tables.items():
            if supporting := supporting_grid(self.setting, group, of_group):
                place = next(i for i, item in enumerate(self.items) if item is of_group[-1].grid)
                self.items.insert(place + 1, supporting)

    def _users_of_values(self) -> dict[str, set[str]]:
        users: dict[str, set[str]] = {}
        for record in self.setting.records:
            for argument in arguments_of(record).values():
                users.setdefault(argument["id"], set()).add(record["id"])
        return users

    def _outputs(self, records: Iterable[Record]) -> list[ValueRecord]:
        """Of some steps, those that matter or that the rest of the working takes up."""
        values = {record["id"]: record for record in records if is_value(record)}
        taken: list[ValueRecord] = [
            record
            for identity, record in values.items()
            if record["kind"] != "check"
            and (identity in self.setting.weights.key or self._users.get(identity, set()) - values.keys())
        ]
        # Of several values under one symbol, a sentence could not say which is meant.
        counts = Counter(record["symbol"] for record in taken)
        return [record for record in taken if counts[record["symbol"]] == 1][-_OUTPUTS:]

    # Passages

    def _passage(self, passage: Passage, case: str, aside: bool) -> None:
        for _, group in groupby(passage.entries, _sort_of):
            entries, self.steps.in_annex = list(group), aside
            first = entries[0]
            if isinstance(first, Passage):
                self._inner(first, case, aside)
                continue
            records = [entry for entry in entries if not isinstance(entry, Passage)]
            if is_value(first):
                self._values(list(filter(is_value, records)), case, aside)
            elif first["kind"] == "table":
                self._other_rows([record for record in records if record["kind"] == "table"], aside)
            else:
                self._entry(first, aside)

    def _inner(self, passage: Passage, case: str, aside: bool) -> None:
        opening = passage.opening
        assert opening is not None
        is_row = opening["role"] == "row"
        if is_row and not passage.entries:
            return
        moves = not aside and not self._full and self._belongs_aside(passage, opening)
        if moves and self._brief:
            return
        if moves and is_row and self._only_repeats(passage, opening):
            self._rules(other_rows.new_rules_of_row(self.steps, opening, passage.records()), aside)
            return
        level = None if "row" in opening else opening["level"]
        if moves and (is_row or level is None):
            self._point_to_case(opening, [] if is_row else self._outputs(passage.records()))
        elif moves and not self._outputs(passage.records()):
            self.items.append(items.Pointer("", [], heading=opening["text"], id=opening["id"]))
        elif not is_row and not aside:
            self.items.append(items.Subheading(opening["text"], level, id=opening["id"]))
            if moves:
                self.items.append(items.Pointer("", self._outputs(passage.records()), id=opening["id"]))
        if is_row:
            self._open_row(opening, aside or moves)
        elif aside or moves:
            level = None if level is None else 1
            self.items.append(items.Subheading(opening["text"], level, id=opening["id"], aside=True))
        if moves and not is_row and _is_list_of_cases(passage):
            self._list_of_cases(passage, opening)
        else:
            self._passage(passage, row_called(opening["text"]) if is_row else opening["text"], aside or moves)

    def _list_of_cases(self, passage: Passage, opening: TextRecord) -> None:
        """One table, with the remark that opens each case as a line, and no term that is plainly zero."""
        self.steps.in_annex = True
        lines: list[items.Step | items.Remark | items.Subheading] = []
        for record in passage.records():
            if record["kind"] == "text":
                source = self.setting.cite(record.get("source"))
                lines.append(items.Remark(record, source, self.steps.grounds(record), id=record["id"]))
            elif is_value(record) and (record["value"] != 0 or not self._is_term(record)):
                lines.append(self.steps.line(record))
        identity = passage.records()[0]["id"]
        self.items.append(
            items.StepTable("steps " + identity, opening["text"], lines, id=identity, aside=True)
        )

    def _is_term(self, record: ValueRecord) -> bool:
        """Whether it is empty, or a sum in which every term has a zero."""
        zeros = sum(argument.get("value") == 0 for argument in arguments_of(record).values())
        terms = record.get("terms", 0) if record["kind"] == "formula" else 0
        return record["id"] in self._users and (record["kind"] == "constant" or 0 < terms <= zeros)

    def _point_to_case(self, opening: TextRecord, outputs: list[ValueRecord]) -> None:
        """Cases that go to the annex one after another are sent there by one sentence."""
        last = next((item for item in reversed(self.items) if not item.aside), None)
        if not isinstance(last, items.CasesAside):
            last = items.CasesAside([], id=opening["id"])
            self.items.append(last)
        last.cases.append((opening["text"], outputs))

    def _belongs_aside(self, passage: Passage, opening: TextRecord) -> bool:
        records, weights = passage.records(), self.setting.weights
        if any(record["kind"] == "check" and not record["holds"] for record in records):
            return False
        if opening["role"] == "heading":
            return opening.get("aside", False)
        if opening["group"] not in self._opened or len(records) == 1:
            return False
        return weights.has_purpose and not any(record["id"] in weights.key for record in records)

    def _only_repeats(self, passage: Passage, opening: TextRecord) -> bool:
        """Whether a row's checks have all been worked for another row, and a table gives their results."""
        records = passage.records()
        checks = [record for record in records if record["kind"] == "check"]
        summaries = [record for record in self.setting.records if record["kind"] == "summary"]
        cells = {
            cell["id"]
            for summary in summaries
            if self._tabulates(summary, opening["group"])
            for line in summary["cells"]
            for cell in line
            if isinstance(cell, dict)
        }
        is_plain = all(is_value(record) and record["kind"] != "solver" for record in records)
        return (
            is_plain
            and bool(checks)
            and all(rule_of(c) in self.steps.met and c["id"] in cells for c in checks)
        )

    def _open_row(self, opening: TextRecord, aside: bool) -> None:
        group = opening["group"]
        summaries = (record for record in self.setting.records if record["kind"] == "summary")
        table = next((summary["id"] for summary in summaries if self._has_most_rows(summary, group)), "")
        first = group not in self._opened
        self._opened.add(group)
        if len(self.setting.log.group(group)["rows"]) == 1:
            table, why = "", ""
        else:
            why = why_worked(joined_reasons(opening["reasons"]), self.setting.log.group(group)["label"])
        text = row_called(opening["text"])
        for check in re.findall(r"«([^»]*)»", " ".join(opening["reasons"])):
            text = text.replace(f" ({check})»", "»")  # the row is named after the check that it governs
        self.items.append(items.Opening(text, why, table, first, id=opening["id"], aside=aside))

    def _has_most_rows(self, summary: SummaryRecord, group: str) -> bool:
        """A table of one row's results, or of a few rows', is not that of the group."""
        if not self._tabulates(summary, group):
            return False
        cited = (cell["id"] for line in summary["cells"] for cell in line if isinstance(cell, dict))
        rows = self.setting.log.group(group)["rows"]
        present = {identity.removeprefix(group + "/").partition("/")[0] for identity in cited}
        return 2 * sum(row.partition("/")[0] in present for row in rows) >= len(rows)

    @staticmethod
    def _tabulates(summary: SummaryRecord, group: str) -> bool:
        cells = summary["cells"][0] if summary["cells"] else []
        of_group = any(isinstance(cell, dict) and cell["id"].startswith(group + "/") for cell in cells)
        return of_group and summary.get("group") != group and not summary.get("main")

    def _entry(self, record: Record, aside: bool) -> None:
        identity = record["id"]
        if record["kind"] == "text":
            source = self.setting.cite(record.get("source"))
            self.items.append(
                items.Remark(record, source, self.steps.grounds(record), id=identity, aside=aside)
            )
        elif record["kind"] == "prose":
            self.items.append(items.Prose(id=identity, aside=aside))
        elif record["kind"] == "figure":
            self.items.append(items.Illustration(record, id=identity, aside=aside))
        elif record["kind"] == "summary" and not (
            self._repeats_whole_table(record) or self._repeats_row(record)
        ):
            lines = grids.printed_lines(self.setting, record)
            grid = grids.summary_grid(self.setting, record, lines)
            if aside and not grid.main:
                grid.aside, grid.in_aside_text, grid.top = True, True, []
            self.items.append(grid)
            self._summaries.append(grids.Printed(lines, grid))
        elif record["kind"] == "group" and identity[:-2] in self._merged and not self._brief:
            self._rules(other_rows.whole_group(self.steps, record, aside), aside)

    def _repeats_whole_table(self, summary: SummaryRecord) -> bool:
        """Whether the table that works every row of a small group has just given all these results."""
        last = self.items[-1] if self.items else None
        if summary.get("main") or not (
            isinstance(last, items.StepTable) and last.whole and last.aside == self.steps.in_annex
        ):
            return False
        worked = {step.record["id"] for step in last.steps if isinstance(step, items.Step)}
        cells = [cell for row in summary["cells"] for cell in row[1:] if cell is not None]
        repeats = all(
            isinstance(cell, dict) and (cell["id"] in worked or cell["id"] in self.setting.printed)
            for cell in cells
        )
        if repeats:
            self.setting.builder.alias(summary["id"], last.key)
        return repeats

    def _repeats_row(self, summary: SummaryRecord) -> bool:
        """Whether the table has one line, for a row that has just been worked."""
        if summary.get("main") or len(summary["cells"]) != 1 or self._brief:
            return False
        values = [
            self.setting.log.value(cell["id"]) for cell in summary["cells"][0] if isinstance(cell, dict)
        ]
        groups = {value["group"] for value in values if "group" in value}
        is_alone = bool(groups) and all(len(self.setting.log.group(group)["rows"]) == 1 for group in groups)
        return is_alone and all(value["id"] in self.setting.printed for value in values)

    def _other_rows(self, tables: list[TableRecord], aside: bool) -> None:
        if not self._brief:
            self._rules(other_rows.other_rows(self.steps, tables, aside), aside)

    def _rules(self, planned: list[Item], aside: bool) -> None:
        for item in planned:
            if (
                isinstance(item, items.StepTable)
                and len(item.steps) > _LONG_TABLE
                and not (aside or self._full)
            ):
                item.aside = True
                self.items.append(items.Pointer(item.key, [], item.subject(), id=item.id))
            self.items.append(item)

    # Runs of values

    def _values(self, records: list[ValueRecord], case: str, aside: bool) -> None:
        weights = self.setting.weights
        if self._brief and weights.has_purpose:
            records = [record for record in records if record["id"] in weights.leading]
        worked = list(filter(needs_arithmetic, records))
        repeated = sum(map(self.steps.is_known, worked))
        if self._full:
            self._in_text(records, aside)
        elif len(worked) >= _FEW_STEPS and (aside or 3 * repeated >= 2 * len(worked)):
            self._in_table(records, case, aside, repeats=repeated == len(worked), movable=False)
        else:
            for prominent, stretch in groupby(records, self._is_prominent):
                self._stretch(list(stretch), prominent, case, aside)

    def _is_prominent(self, record: ValueRecord) -> bool:
        if record["id"] in self.setting.weights.key:
            return True
        if record["kind"] == "solver" and "written" in record:
            return True
        if self._brief or not needs_arithmetic(record):
            return False
        if record["source"]["reading"] == "user":
            return True
        weights = self.setting.weights
        matters = record["id"] in weights.leading or not weights.has_purpose
        return matters and "formula" in record["source"] and not self.steps.is_known(record)

    def _stretch(self, records: list[ValueRecord], prominent: bool, case: str, aside: bool) -> None:
        if prominent or sum(map(needs_arithmetic, records)) < _FEW_STEPS:
            self._in_text(records, aside)
        else:
            self._in_table(records, case, aside, repeats=False, movable=True)

    def _in_table(
        self, records: list[ValueRecord], case: str, aside: bool, repeats: bool, movable: bool
    ) -> None:
        start = next(index for index, record in enumerate(records) if needs_arithmetic(record))
        self._in_text(records[:start], aside)
        records = records[start:]
        identity = records[0]["id"]
        has_checks = any(record["kind"] == "check" for record in records)
        moves = movable and not aside and len(records) > _LONG_TABLE and not has_checks
        key = "steps " + identity
        if moves:
            self.items.append(items.Pointer(key, self._outputs(records), id=identity))
        self.steps.in_annex = aside or moves
        lines: list[items.Step | items.Remark | items.Subheading] = list(map(self.steps.line, records))
        self.steps.in_annex = aside
        self.items.append(items.StepTable(key, case, lines, repeats, id=identity, aside=aside or moves))

    def _in_text(self, records: list[ValueRecord], aside: bool) -> None:
        def form(record: ValueRecord) -> object:
            if record["kind"] == "solver":
                return record["id"] if "written" in record else (record["method"], record["source"])
            if self._full and record["kind"] == "formula" and record["arguments"]:
                return record["id"]
            decided = (
                "branch" in record
                or "grounds" in record
                or any("/if_" in cited for cited in record.get("depends", ()))
            )
            return record["id"] if needs_arithmetic(record) or decided else None

        for _, group in groupby(records, form):
            for batch in _batches(list(group), _PHRASE):
                self.items.append(self._sentence(batch, aside))

    def _sentence(self, batch: list[ValueRecord], aside: bool) -> Item:
        first = batch[0]
        if first["kind"] == "solver" and "written" in first:
            return self.steps.posed(first, aside)
        spelled_out = self._full and first["kind"] == "formula" and self.steps.has_numbers(first)
        if is_derived(first) and (needs_arithmetic(first) or spelled_out):
            return self.steps.display(first, aside)
        steps = [self.steps.phrase(record) for record in batch]
        if first["kind"] == "solver":
            return items.Solved(steps, first["method"], steps[0].source, id=first["id"], aside=aside)
        shared = all(record["source"] == first["source"] for record in batch)
        return items.Adopted(steps, steps[0].source if shared else None, id=first["id"], aside=aside)
