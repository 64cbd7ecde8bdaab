"""Works the items of an own calculation in order. One run lists all the faults that it can."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

from reportgen.core import Step, Worksheet
from reportgen.core.errors import Fault, InputError, Unreadable
from reportgen.core.narration import Journal
from reportgen.core.numerics import Exhausted, allowance
from reportgen.project.model import Reported
from reportgen.studies.own import inputs
from reportgen.studies.own.catalogues import Catalogue
from reportgen.studies.own.definitions import define, introduce
from reportgen.studies.own.formulas import CheckTask, LookupTask, Task, formula_task, vet_arguments
from reportgen.studies.own.items import Item, behind
from reportgen.studies.own.ordering import Block, in_order
from reportgen.studies.own.plan import Plan
from reportgen.studies.own.plots import draw
from reportgen.studies.own.quantities import Symbols, take_given
from reportgen.studies.own.row_tables import close_rows
from reportgen.studies.own.rows import open_rows
from reportgen.studies.own.selection import Trial, mark_selected, select
from reportgen.studies.own.table_points import read_table
from reportgen.studies.own.traps.inspector import Inspector

_STEP_WORK = 200  # operations that a step is counted as, where a short input can ask for many
_TOKENS_IN_STEP = 30


def _charge(steps: int) -> None:
    with allowance() as budget:
        budget.charge(steps * _STEP_WORK)


class _Failed(Exception):
    """An item could not be worked, and its fault has been kept."""


class Working:
    """`chosen` holds the rows that are already selected from catalogues, by catalogue and by sheet."""

    def __init__(self, sheet: Worksheet, plan: Plan, chosen: dict[str, dict[str, int]] | None = None) -> None:
        self.sheet, self.plan = sheet, plan
        self.chosen = dict(chosen or {})
        self.symbols = Symbols()
        self.inspector = Inspector(sheet, plan)
        self.has_reported_faults = False  # they are already in the context
        self.is_exhausted = False
        self.failed_rows: dict[str, str] | None = None  # in a trial for many rows, a fault stops only its own

    def run(self) -> list[Item]:
        """Work everything, and return the items in the order of working."""
        blocks = in_order(self.plan.items)
        last_blocks = {block[0].rows: block for block in blocks if block[0].rows}
        for block in blocks:
            self._attempt(block, inspect=True)
            if (rows := block[0].rows) and last_blocks[rows] is block and not self._has_faults:
                close_rows(self.sheet, rows)
        if self._has_faults:
            raise InputError(self.plan.faults)
        for catalogue, checks in self.plan.selections.items():
            mark_selected(catalogue, checks, self.plan)
        ordered = [item for block in blocks for item in block]
        self.inspector.after_all(ordered)
        return ordered

    @property
    def _has_faults(self) -> bool:
        return bool(self.plan.faults) or self.has_reported_faults

    def _try_row(self, catalogue: Item, index: int) -> dict[str, Trial]:
        """The checks of a catalogue, worked aside with one of its rows, on each sheet that chooses one."""
        plan = Plan(self.plan.fields)
        scratch = Worksheet(self.sheet.path, Journal(self.sheet.journal.origin))
        names = [sheet.name for sheet in catalogue.sheets(self.sheet)]
        trial = Working(scratch, plan, self.chosen | {catalogue.path: dict.fromkeys(names, index)})
        trial.failed_rows = {} if catalogue.rows else None
        checks = next(checks for item, checks in plan.selections.items() if item.path == catalogue.path)
        needed, known = behind(checks, all_needed=True), len(plan.faults)
        for block in in_order([item for item in plan.items if item in needed]):
            trial._attempt(block, inspect=False)
        _charge(len(scratch.journal.steps) + len(plan.items))
        if trial.is_exhausted:
            raise Exhausted(plan.faults[-1].message)
        faults = trial.failed_rows or {}
        if not all(check.is_worked for check in checks):
            faults = dict.fromkeys(names, plan.faults[-1].message if plan.faults[known:] else "см. ошибки")
        steps: dict[str, list[Step]] = {name: [] for name in names}
        for check in checks:
            for sheet, step in zip(check.on, check.steps, strict=True):
                steps[sheet.name if catalogue.rows else ""].append(step)
        return {name: Trial.of(index, steps[name], faults.get(name, "")) for name in names}

    def _attempt(self, block: Block, inspect: bool) -> None:
        needs = (used for item in block for used in (*item.operands(), *item.after) if used not in block)
        if self.is_exhausted or not all(used.is_worked for used in needs):
            return
        try:
            self._work(block)
            for item in block:
                with self._faults_of(item):
                    if inspect:
                        self.inspector.after_item(item)
                item.is_worked = True
        except _Failed:
            pass

    @contextmanager
    def _faults_of(self, item: Item, sheet: Worksheet | None = None) -> Iterator[None]:
        try:
            yield
            return
        except Unreadable as error:
            self.is_exhausted |= isinstance(error, Exhausted)
            row = f"{sheet.row[0].lower()} «{sheet.name}»: " if sheet and sheet.row else ""
            self.plan.faults.append(Fault(f"{row}{error}", item.origin))
        except InputError as error:
            # A formula that fails points at itself, not at the first value that it uses.
            if item.is_formula or item.is_check:
                self.plan.faults += [Fault(fault.message, item.origin) for fault in error.faults]
            else:
                self.plan.faults += error.faults
        except Reported:
            self.has_reported_faults = True
        raise _Failed

    def _work(self, block: Block) -> None:
        """The items of a block take each other's values from the row above, so they go row by row."""
        tasks, rows = [], block[0].rows
        for item in block:
            with self._faults_of(item):
                if task := self._prepare(item):
                    tasks.append(task)
        for sheet in block[0].sheets(self.sheet) if tasks else ():
            if self.failed_rows is None or not rows:
                self._work_on(sheet, tasks)
            elif sheet.name not in self.failed_rows:
                try:
                    self._work_on(sheet, tasks)
                except _Failed:
                    self.failed_rows[sheet.name] = self.plan.faults[-1].message
        for task in tasks:
            task.finish(self.sheet)
            if task.item.rows:
                task.item.rows.results.append(task.heading)

    def _work_on(self, sheet: Worksheet, tasks: list[Task]) -> None:
        for task in tasks:
            with self._faults_of(task.item, sheet):
                if task.item.rows and task.item.rows.is_generated:
                    _charge(1 + len(task.item.tokens) // _TOKENS_IN_STEP)
                task.work(sheet)

    def _prepare(self, item: Item) -> Task | None:
        """Do what is done once. Returns what is left to do on each of the item's sheets."""
        sheet, plan, symbols = self.sheet, self.plan, self.symbols
        if isinstance(item.fields, inputs.OwnSection):
            sheet.heading(item.name)
        if not item.rows:
            introduce(sheet, item)
        match fields := item.fields:
            case inputs.OwnGiven():
                take_given(sheet, item, fields, symbols)
            case inputs.OwnRows():
                self._open(item)
            case inputs.OwnFunction() if not item.rows:
                define(sheet, item, fields, plan)
            case inputs.OwnCatalogue():
                self._take_from(Catalogue(item, fields, plan, symbols))
            case inputs.OwnPlot():
                draw(sheet, item, fields, plan, symbols)
            case inputs.OwnLookup():
                if item.has_value:
                    vet_arguments(item, fields, plan)
                item.table = read_table(sheet, item, fields, symbols)
                return LookupTask(item, fields, plan, symbols) if item.has_value else None
            case inputs.OwnFormula():
                return formula_task(item, fields, plan, symbols)
            case inputs.OwnCheck():
                return CheckTask(item, fields, plan, symbols)
        return None

    def _open(self, opening: Item) -> None:
        """The texts and the functions of a table's items stand before its rows."""
        for item in self.plan.items:
            if item.rows is opening.rows:
                introduce(self.sheet, item)
                if isinstance(item.fields, inputs.OwnFunction):
                    with self._faults_of(item):
                        define(self.sheet, item, item.fields, self.plan)
        open_rows(self.sheet, opening, self.plan, self.symbols)
        if opening.rows and opening.rows.is_generated:
            _charge(len(opening.rows.keys))

    def _take_from(self, catalogue: Catalogue) -> None:
        item = catalogue.item
        if item in self.plan.selections and item.path not in self.chosen:
            self.chosen[item.path] = select(self.sheet, catalogue, partial(self._try_row, item))
        chosen = self.chosen.get(item.path)
        for sheet in item.sheets(self.sheet):
            with self._faults_of(item, sheet):
                catalogue.take(sheet, chosen[sheet.name] if chosen else catalogue.named_on(sheet))
