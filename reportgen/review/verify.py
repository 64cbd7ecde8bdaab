"""Audits a log: recomputes it from its own arguments and compares it with the installed norms."""

import math
import pkgutil
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache, lru_cache
from importlib import import_module
from typing import Any

from reportgen import norms, studies
from reportgen.core.comparison import is_difference
from reportgen.core.computed import OverInterval, free_symbols
from reportgen.core.errors import Unreadable
from reportgen.core.evaluation import choose_branches, compare, evaluator, finite, utilisation_of
from reportgen.core.expression import Compare, Symbol
from reportgen.core.formula import Check, Definition, Form, Formula, written_out
from reportgen.core.log import Log, arguments_of, citation, dependencies, is_derived, written_of
from reportgen.core.numbers import exact, read_printed, to_decimals
from reportgen.core.numerics import allowance
from reportgen.core.records import Argument, CheckRecord, Derived, LookupRecord, SolverRecord, ValueRecord
from reportgen.core.source import USER
from reportgen.core.syntax import from_problem, from_python, to_python
from reportgen.core.units import convert
from reportgen.review.released.definitions import release_of

_TOLERANCE = 1e-11
_MOST_ALLOWANCES = 10  # bounds the numerical work on a stranger's log
_NUMERIC_TOLERANCE = 1e-6  # the place of a smooth extreme is known only so well


@dataclass
class Audit:
    problems: dict[str, list[str]] = field(default_factory=dict)
    recomputed: int = 0
    compared_with_norms: int = 0
    inputs: int = 0
    corrected: dict[str, str] = field(default_factory=dict)  # right for their release, and no longer
    own_formulas: int = 0
    solver_results: list[str] = field(default_factory=list)


@cache
def _load_norms() -> None:
    for package in (norms, studies):
        for module in pkgutil.walk_packages(package.__path__, package.__name__ + "."):
            import_module(module.name)


def _symbols(units: tuple[tuple[str, str], ...]) -> dict[str, Symbol]:
    symbols = {name: Symbol(name, unit, "", name=name) for name, unit in units}
    return {
        name[:-3]: Symbol(name, unit, "", name=name[:-3]) for name, unit in units if name.endswith("__1")
    } | symbols


@lru_cache(maxsize=8192)
def _form(expression: str, units: tuple[tuple[str, str], ...]) -> Form:
    return Form(from_python(expression, _symbols(units)))


@lru_cache(maxsize=8192)
def _own_expression(
    written: str, units: tuple[tuple[str, str], ...], unit: str, empirical: bool, terms: int | None
) -> str:
    """What the engineer's formula, as the note prints it, comes to with its unit factors."""
    node = from_python(written, _symbols(units))
    if isinstance(node, Compare):
        return Check("k", "", node, USER, empirical=empirical).form.expression
    form = Formula(Symbol("x", unit, ""), node, USER, empirical=empirical).form
    return (form if terms is None else form.over(terms)).expression


def _close(first: Any, second: Any) -> bool:
    if isinstance(first, str | bool) or isinstance(second, str | bool):
        return bool(first == second)
    return math.isclose(first, second, rel_tol=_TOLERANCE)


def _prints(text: str, value: float | str | bool, decimals: int | None = None) -> bool:
    if isinstance(value, str):
        return text == value
    if isinstance(value, bool):
        return text == ("да" if value else "нет")
    if decimals is not None and text == to_decimals(value, decimals).text:
        return True
    try:
        number = read_printed(text)
    except (ValueError, OverflowError):
        return False
    # A short text such as «2» stands only for a value that is that short.
    allowed = min(0.5000001 * number.step, 0.051 * abs(value))
    return abs(number.value - value) <= allowed or _close(number.value, value)


class _Auditor:
    def __init__(self, log: Log) -> None:
        self.log, self.audit = log, Audit()
        self.release = release_of(log)

    def problems(self, record: ValueRecord) -> Iterator[str]:
        if missing := [cited for cited in dependencies(record) if cited not in self.log.index]:
            yield f"ссылается на запись «{missing[0]}», которой нет в журнале"
            return
        if "printed" in record and not _prints(record["printed"], record["value"], record.get("decimals")):
            yield f"напечатано {record['printed']}, а записано значение {_shown(record['value'])}"
        if record["kind"] == "input":
            self.audit.inputs += 1
            typed = record.get("entered")
            if typed and not _close(convert(typed["value"], typed["unit"], record["unit"]), record["value"]):
                yield "значение не равно введённому"
        elif record["kind"] == "solver" and "written" in record:
            yield from self._substituted(record)
            yield from self._solve_again(record)
        elif record["kind"] == "solver":
            self.audit.solver_results.append(record["id"])
        elif is_derived(record):
            yield from self._substituted(record)
            whole = self._with_values(record)
            yield from self._recompute(whole)
            yield from self._against_source(whole)
        else:
            yield from self._against_source(record)

    def _cited_value(self, argument: Argument) -> float:
        cited = self.log.find_value(argument["id"])
        if cited is None or isinstance(cited["value"], str):
            raise Unreadable(f"«{argument['id']}» — не число")
        return convert(cited["value"], cited["unit"], argument["unit"])

    def _with_values(self, record: Derived) -> Derived:
        """The arguments of a row of a table get the values that they cite."""
        whole = record.copy()
        whole["arguments"] = {
            name: {"value": self._cited_value(argument), **argument}
            for name, argument in arguments_of(record).items()
        }
        return whole

    def _substituted(self, record: ValueRecord) -> Iterator[str]:
        for name, argument in arguments_of(record).items():
            value = self._cited_value(argument)
            if not _close(argument.get("value", value), value):
                yield (
                    f"в подстановке {name} = {_shown(argument['value'])}, а в записи "
                    f"«{argument['id']}» — {_shown(value)}"
                )
            elif "printed" in argument and not _prints(argument["printed"], value):
                yield f"в подстановке напечатано {name} = {argument['printed']} вместо {_shown(value)}"

    def _solve_again(self, record: SolverRecord) -> Iterator[str]:
        self.audit.recomputed += 1
        self.audit.own_formulas += 1
        arguments = arguments_of(record)
        units = tuple((name, argument["unit"]) for name, argument in arguments.items())
        posed = from_problem(record["written"], _symbols(units))
        problem = written_out(posed, min(record.get("terms", 0), len(arguments)))
        assert isinstance(problem, OverInterval)
        values = {name: self._cited_value(argument) for name, argument in arguments.items()}
        if any(symbol.name not in values for symbol in free_symbols(problem)):
            raise Unreadable("ей недостаёт аргументов")
        found = convert(finite(problem.evaluator(), values), problem.unit, record["unit"])
        if not math.isclose(found, record["value"], rel_tol=_NUMERIC_TOLERANCE):
            yield f"записано {_shown(record['value'])}, а численное решение даёт {_shown(found)}"

    def _recompute(self, record: Derived) -> Iterator[str]:
        values = {name: float(argument["value"]) for name, argument in record["arguments"].items()}
        if record["kind"] == "lookup" and "expression" not in record:
            if "neighbours" in record and record["neighbours"][0][1] != record["value"]:
                yield "значение не равно табличному"
            return
        self.audit.recomputed += 1
        units = _units(record)
        form = _form(record["expression"], units)
        if record["kind"] != "lookup" and "branch" in record and "expression" in record["branch"]:
            applying = _form(to_python(choose_branches(form.node, values, [])), units)
            printed = _form(record["branch"]["expression"], units)
            if not _close(finite(applying.scalar, values), finite(printed.scalar, values)):
                yield "напечатана не та ветвь формулы, которая действует"
        if record["kind"] == "check":
            yield from self._recheck(record, form, values)
        elif not (
            _close(result := finite(form.scalar, values), record["value"]) or _vanishes(record, result)
        ):
            yield f"записано {_shown(record['value'])}, а по формуле получается {_shown(result)}"

    def _recheck(self, record: CheckRecord, form: Form, values: dict[str, float]) -> Iterator[str]:
        if not isinstance(form.node, Compare):
            raise Unreadable("её выражение — не неравенство")
        demand, limit = (finite(evaluator(side.node), values) for side in form.sides)
        for label, found, recorded, text in (
            (
                "коэффициент использования",
                utilisation_of(demand, form.node.operator, limit),
                record["value"],
                None,
            ),
            ("расчётное значение", demand, record["demand"], record.get("printed_demand")),
            ("предельное значение", limit, record["limit"], record.get("printed_limit")),
        ):
            if not _close(found, recorded) or (text is not None and not _prints(text, found)):
                yield f"{label}: записано {_shown(recorded)}, а по формуле получается {_shown(found)}"
        if compare(demand, form.node.operator.replace(">", "<"), limit) != record["holds"]:
            yield "вывод проверки не следует из её чисел"

    def _against_source(self, record: ValueRecord) -> Iterator[str]:
        if record["kind"] == "condition" or isinstance(record["value"], str):
            return
        if record["source"]["reading"] == "user":
            yield from self._against_author(record)
            return
        self.audit.compared_with_norms += 1
        known = Definition.installed.get(Definition.signature(record["source"], record["symbol"]), ())
        if any(found.result.unit == record["unit"] and found.agrees(record) for found in known):
            return
        if record.get("comparison") and is_difference(record):
            return
        source = citation(record["source"]) or "формулы механики"
        if not (self.release and self.release.defined(record)):
            yield f"не совпадает с тем, что установленная программа знает по источнику «{source}»"
        elif not _is_only_cited_otherwise(record):
            self.audit.corrected[record["id"]] = (
                f"{record['title']} ({source}): теперь программа определяет эту величину иначе"
            )

    def _against_author(self, record: ValueRecord) -> Iterator[str]:
        if record["kind"] == "formula" or record["kind"] == "check":
            self.audit.own_formulas += not record.get("link")
            terms = record.get("terms") if record["kind"] == "formula" else None
            meant = _own_expression(
                written_of(record), _units(record), record["unit"], "empirical" in record, terms
            )
            if meant != record["expression"]:
                yield "напечатанная формула не совпадает с той, по которой вычислено значение"
        elif record["kind"] == "lookup" and not self._in_own_table(record):
            yield "табличных значений, по которым оно найдено, нет среди исходных данных"

    def _in_own_table(self, record: LookupRecord) -> bool:
        groups = [cited for cited in record.get("depends", ()) if cited.endswith("/*")]
        if not groups or len(arguments_of(record)) > 1:
            return True
        numbers = {cell["value"] for group in groups for cell in self.log.by_group.get(group, ())}
        tabulated = [y for _, y in record["neighbours"]] if "neighbours" in record else [record["value"]]
        return all(y in numbers or any(_close(y, number) for number in numbers) for y in tabulated)


def _is_only_cited_otherwise(record: ValueRecord) -> bool:
    """Whether the installed program has the same formula or number under another clause or reading."""
    return any(
        found.result.unit == record["unit"] and found.agrees(record)
        for (symbol, document, *_), definitions in Definition.installed.items()
        if (symbol, document) == (record["symbol"], record["source"]["document"])
        for found in definitions
    )


def _vanishes(record: Derived, result: float) -> bool:
    """The residual of an equation is logged as zero when it is one to the printed decimals."""
    return (
        "residual" in record
        and not record["value"]
        and not to_decimals(result, record.get("decimals", 15)).value
    )


def _units(record: Derived) -> tuple[tuple[str, str], ...]:
    return tuple((name, argument["unit"]) for name, argument in record["arguments"].items())


def _shown(value: Any) -> str:
    return str(value) if isinstance(value, str | bool) else exact(float(f"{value:.12g}"))


def audit_log(log: Log) -> Audit:
    """Recompute every value of a log, and say of each what does not follow."""
    _load_norms()
    with allowance(min(len(log.calculations), _MOST_ALLOWANCES)):
        return _audited(log)


def _audited(log: Log) -> Audit:
    auditor = _Auditor(log)
    for record in log.values():
        problems: list[str] = []
        try:
            problems.extend(auditor.problems(record))
        except Unreadable as error:
            problems.append(f"запись не пересчитывается: {error}")
        if problems:
            auditor.audit.problems[record["id"]] = problems
    return auditor.audit
