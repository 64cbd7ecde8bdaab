"""One step in each of the forms that it can take: a phrase, a line of a table, or a formula on display."""

import math
import re

from reportgen.core.completion import completed
from reportgen.core.log import citation, is_derived, quantity
from reportgen.core.numbers import NBSP
from reportgen.core.records import Derived, SolverRecord, TextRecord, ValueRecord
from reportgen.note.document import Equation
from reportgen.note.equations import Lines, ProblemLines
from reportgen.note.math import EQUALS, Row, words
from reportgen.note.math_layout import size_of
from reportgen.note.plan.items import Posed, Step, Worked
from reportgen.note.plan.setting import Setting
from reportgen.note.values import si_inequality

_ONE_LINE = 26  # ems; of a check whose formula and substitution share a line
_INLINE_TERMS = 12  # of a sum that is written out in a table
_FEW_TERMS = 4  # of a maximum that is written out; more stand in a table
_SHORT = 40  # characters of a formula that fits in a phrase
_LONE_WORD = re.compile("[а-яё]+(ое|ая|ый|ий|ые|ие)|[IVX]+")
_ENTRIES = {"особое": "особое предельное состояние"}
Rule = tuple[str, str, str]


def rule_of(record: ValueRecord) -> Rule:
    """What two values share when they are found in the same way."""
    way = str(record.get("written") or record.get("expression", "")) if record["kind"] != "lookup" else ""
    branch = record.get("branch") if record["kind"] == "formula" or record["kind"] == "check" else None
    if branch and "written" in branch:
        way = branch["written"]
    return record["symbol"], citation(record["source"]), way


def place_in_table(record: ValueRecord) -> tuple[object, ...]:
    """What two look-ups share when they read the same cell, or between the same two."""
    return record["symbol"], citation(record["source"]), record.get("expression") or record["value"]


def needs_arithmetic(record: ValueRecord) -> bool:
    """Whether a reader has anything to key in. A copy, a product with one or a bound that bites has not."""
    if not is_derived(record) or "expression" not in record:
        return False
    if record["kind"] != "formula":
        return True
    arguments, way = record["arguments"].values(), rule_of(record)[2]
    if not any(name in way for name in record["arguments"]) and "terms" not in record:
        return any(sign in way.partition(", '")[0] for sign in (" + ", " - ", " * ", " / ", " ** "))
    if (
        record.get("terms", 0) > _FEW_TERMS
        and re.fullmatch(r"(max|min)_over\(\w+\)", way)
        and record["source"]["reading"] != "user"
    ):
        return False
    if len(way) > _SHORT or "terms" in record or record["source"]["reading"] == "user":
        return True
    values = [argument.get("value", math.nan) for argument in arguments]
    if record["value"] == 0:
        return 0 not in values
    return not any(math.isclose(value, record["value"], rel_tol=1e-12) for value in values)


class Steps:
    """Words steps in the order in which the reader meets them."""

    def __init__(self, setting: Setting) -> None:
        self.setting = setting
        self.met: set[Rule] = set()  # in any form
        self.in_annex = False  # where the steps that are now worded will stand
        self._met_in_body: set[Rule] = set()
        self._numbered: dict[tuple[Rule, bool], str] = {}  # by rule, and whether it stands in the annex
        self._displayed = 0

    def is_known(self, record: ValueRecord) -> bool:
        """Whether its rule has been given. A reader of the body is not taken to have read the annex."""
        return rule_of(record) in (self.met if self.in_annex else self._met_in_body)

    def grounds(self, record: ValueRecord | TextRecord) -> list[str]:
        """The comparisons that led to a step or a remark, and those that chose its branch."""
        log = self.setting.log
        cited = filter(None, map(log.find_value, record.get("depends", ())))
        deciding: list[Derived] = [ground for ground in cited if ground["kind"] == "condition"]
        if record["kind"] == "formula" or record["kind"] == "check":
            deciding.append(record)
        rows = (row for ground in deciding if "branch" in ground for row in Lines(log, ground).grounds())
        words = [] if record["kind"] == "text" else record.get("grounds", [])
        return [*words, *(self.setting.inline(row) for row in dict.fromkeys(rows))]

    def _start(self, record: ValueRecord) -> Step:
        self.setting.introduce(record)
        known = self.is_known(record)
        self.met.add(rule_of(record))
        if not self.in_annex:
            self._met_in_body.add(rule_of(record))
        if record["kind"] == "lookup":
            self.setting.looked_up.add(place_in_table(record))
        source = self.setting.cite(record["source"])
        return Step(record, source, self.grounds(record), entry=self._entry(record), known=known)

    def _entry(self, record: ValueRecord) -> str:
        """A lone adjective or numeral needs the name of its input; a line of a table is not the argument."""
        entry = str(record.get("entry", ""))
        causes = filter(None, map(self.setting.log.find_value, record.get("depends", ()))) if entry else ()
        for cause in causes:
            if cause["value"] == entry and _LONE_WORD.fullmatch(entry):
                return f"{cause['title']} — {entry}"
            line = f"⟦{cause['symbol']}⟧ = "
            if line in entry and f"для {line}" not in entry and not entry.endswith(line + quantity(cause)):
                return entry.replace(line, "строка таблицы " + line)
        return _ENTRIES.get(entry, entry)

    def has_numbers(self, record: Derived) -> bool:
        """Whether a step has a substitution at all."""
        return bool(Lines(self.setting.log, record).numbers())

    def phrase(self, record: ValueRecord) -> Step:
        """A value with its formula, if it has one, and no substitution."""
        step = self._start(record)
        if is_derived(record) and record.get("arguments"):
            lines = Lines(self.setting.log, record)
            if record["kind"] == "lookup":
                step.at = self.setting.inline(lines.argument())
            elif not lines.is_number():
                step.formula = self.setting.inline(lines.formula())
                step.legend = self.setting.unexplained(lines.used())
        return step

    def line(self, record: ValueRecord) -> Step:
        """A value with its formula and its substitution, each within a line of text."""
        setting = self.setting
        if not is_derived(record):
            return self._start(record)
        record = completed(setting.log, record)
        if "expression" not in record:
            return self.phrase(record)
        step, lines = self._start(record), Lines(setting.log, record)
        if record["kind"] == "lookup":
            step.at = setting.inline(lines.argument())
        elif record["kind"] == "check" or not lines.is_number():
            step.formula = setting.inline(lines.formula())
            step.legend = setting.unexplained(lines.used())
        terms = record.get("terms", 0) if record["kind"] == "formula" else 0
        numbers = lines.substitution() if record["kind"] == "check" else lines.numbers()
        if numbers and (terms <= _INLINE_TERMS or setting.detail == "full"):
            step.numbers = setting.inline(numbers)
        return step

    def display(self, record: Derived, aside: bool) -> Worked:
        """A numbered formula with its substitution; only the substitution if the formula is already shown."""
        setting = self.setting
        step, lines = self._start(record), Lines(setting.log, record)
        rule = rule_of(record)
        earlier = self._numbered.get((rule, False)) or self._numbered.get((rule, self.in_annex), "")
        substitution = lines.substitution(setting.builder.units.old_first)
        if record["kind"] == "lookup":
            step.at = setting.inline(lines.argument())
        if record["kind"] == "lookup" or earlier:
            step.numbers = self._equation(substitution, ".")
        else:
            self._number(step, lines, substitution)
        self._displayed += 1
        worked = Worked(step, earlier, variant=self._displayed % 2, id=record["id"], aside=aside)
        if record["kind"] == "check" and not setting.builder.units.old_first:
            worked.si_sides = si_inequality(record) or ""
        return worked

    def posed(self, record: SolverRecord, aside: bool) -> Posed:
        """An equation or an integral on display; for an extreme, its expression within the text."""
        setting, step = self.setting, self._start(record)
        lines, key = ProblemLines(setting.log, record), "formula " + record["id"]
        step.legend = setting.unexplained(lines.used())
        stop = "," if step.legend else "."
        if lines.sought == "root":
            step.formula = self._equation(lines.equation(), stop, key)
        elif lines.sought == "integral":
            step.formula = self._equation(lines.integral(), stop, key)
        else:
            step.formula = setting.inline(lines.body())
        variable, span = setting.inline(lines.variable()), setting.inline(lines.span())
        return Posed(step, lines.sought, variable, span, id=record["id"], aside=aside)

    def _number(self, step: Step, lines: Lines, substitution: Row) -> None:
        record, key = lines.record, "formula " + lines.record["id"]
        self._numbered[rule_of(record), self.in_annex] = f"⟦>{key}⟧"
        step.legend = self.setting.unexplained(lines.used())
        stop, formula = "," if step.legend else ".", lines.formula()
        if record["kind"] != "check":
            outcome = lines.outcome(self.setting.builder.units.old_first)
            numbers_only = not lines.used() and lines.numbers() == formula[len(lines.head()) :]
            step.formula = self._equation(
                substitution if numbers_only else (*formula, EQUALS, *outcome), stop, key
            )
        elif size_of((*formula, *substitution)).width <= _ONE_LINE:
            step.formula = self._equation((*formula, words(f",{NBSP * 4}"), *substitution), stop, key)
        else:
            step.formula = self._equation(formula, ",", key)
            step.numbers = self._equation(substitution, ".")

    def _equation(self, row: Row, stop: str, key: str = "") -> str:
        equation = Equation((*row, words(stop)), numbered=bool(key), keep_with_next=stop == ",")
        return self.setting.builder.place(equation, key)
