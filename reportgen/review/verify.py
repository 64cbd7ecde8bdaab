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
from reportgen.core.errors import Unreadable
from reportgen.core.evaluation import choose_branches, compare, evaluator, finite, utilisation
from reportgen.core.expression import Compare, Symbol
from reportgen.core.formula import Check, Definition, Form, Formula, Record
from reportgen.core.log import Log, citation, dependencies
from reportgen.core.numbers import exact, read_printed
from reportgen.core.source import USER
from reportgen.core.syntax import from_python, to_python
from reportgen.core.units import convert

_TOLERANCE = 1e-11


@dataclass
class Audit:
    problems: dict[str, list[str]] = field(default_factory=dict)
    recomputed: int = 0
    compared_with_norms: int = 0
    inputs: int = 0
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


def _prints(text: str, value: Any) -> bool:
    if isinstance(value, str | bool):
        return text == (value if isinstance(value, str) else "да" if value else "нет")
    number = read_printed(text)
    # A short text such as «2» stands only for a value that is that short.
    return abs(number.value - value) <= min(0.5000001 * number.step, 0.051 * abs(value)) or _close(
        number.value, value
    )


class _Auditor:
    def __init__(self, log: Log) -> None:
        self.log, self.audit = log, Audit()

    def problems(self, record: Record) -> Iterator[str]:
        if missing := [own for own in dependencies(record) if own not in self.log.index]:
            yield f"ссылается на запись «{missing[0]}», которой нет в журнале"
            return
        if "printed" in record and not _prints(record["printed"], record["value"]):
            yield f"напечатано {record['printed']}, а записано значение {_shown(record['value'])}"
        arguments = {}
        for name, argument in record.get("arguments", {}).items():
            cited = self.log.index[argument["id"]]
            value = convert(cited["value"], cited["unit"], argument["unit"])
            arguments[name] = {"value": value, **argument}
            if not _close(arguments[name]["value"], value):
                yield (
                    f"в подстановке {name} = {_shown(argument['value'])}, а в записи "
                    f"«{cited['id']}» — {_shown(value)}"
                )
            elif "printed" in argument and not _prints(argument["printed"], value):
                yield f"в подстановке напечатано {name} = {argument['printed']} вместо {_shown(value)}"
        whole = record | {"arguments": arguments}
        if record["kind"] == "input":
            self.audit.inputs += 1
            typed = record.get("entered")
            if typed and not _close(convert(typed["value"], typed["unit"], record["unit"]), record["value"]):
                yield "значение не равно введённому"
        elif record["kind"] == "solver":
            self.audit.solver_results.append(record["id"])
        else:
            yield from self._recompute(whole)
            yield from self._against_source(whole)

    def _recompute(self, record: Record) -> Iterator[str]:
        values = {name: float(argument["value"]) for name, argument in record["arguments"].items()}
        if "expression" not in record:
            if record["kind"] not in ("constant", "lookup"):
                yield "в записи нет выражения"
            elif "neighbours" in record and record["neighbours"][0][1] != record["value"]:
                yield "значение не равно табличному"
            return
        self.audit.recomputed += 1
        form = _form(record["expression"], _units(record))
        if "expression" in record.get("branch", {}):
            chosen = to_python(choose_branches(form.node, values, []))
            if not _close(
                *(
                    finite(_form(text, _units(record)).scalar, values)
                    for text in (chosen, record["branch"]["expression"])
                )
            ):
                yield "напечатана не та ветвь формулы, которая действует"
        if record["kind"] == "check":
            yield from self._recheck(record, form, values)
        elif not _close(result := finite(form.scalar, values), record["value"]):
            yield f"записано {_shown(record['value'])}, а по формуле получается {_shown(result)}"

    def _recheck(self, record: Record, form: Form, values: dict[str, float]) -> Iterator[str]:
        assert isinstance(form.node, Compare)
        demand, limit = (finite(evaluator(side.node), values) for side in form.sides)
        found = {"value": utilisation(demand, limit), "demand": demand, "limit": limit}
        for key, label in (
            ("value", "коэффициент использования"),
            ("demand", "расчётное значение"),
            ("limit", "предельное значение"),
        ):
            if not _close(found[key], record[key]) or not _prints(
                record.get(f"printed_{key}", exact(found[key])), found[key]
            ):
                yield f"{label}: записано {_shown(record[key])}, а по формуле получается {_shown(found[key])}"
        if compare(demand, form.node.operator.replace(">", "<"), limit) != record["holds"]:
            yield "вывод проверки не следует из её чисел"

    def _against_source(self, record: Record) -> Iterator[str]:
        if record["kind"] == "condition" or isinstance(record["value"], str):
            return
        if record["source"]["reading"] == "user":
            if record["kind"] in ("formula", "check"):
                self.audit.own_formulas += not record.get("link")
                written = record.get("written", record["expression"])
                if (
                    _own_expression(
                        written, _units(record), record["unit"], "empirical" in record, record.get("terms")
                    )
                    != record["expression"]
                ):
                    yield "напечатанная формула не совпадает с той, по которой вычислено значение"
            elif not self._in_own_table(record):
                yield "табличных значений, по которым оно найдено, нет среди исходных данных"
            return
        self.audit.compared_with_norms += 1
        known = Definition.installed.get(Definition.signature(record["source"], record["symbol"]), ())
        if not any(own.result.unit == record["unit"] and own.agrees(record) for own in known) and not (
            record.get("comparison") and is_difference(record)
        ):
            yield (
                "не совпадает с тем, что установленная программа знает по источнику "
                f"«{citation(record['source']) or 'формулы механики'}»"
            )

    def _in_own_table(self, record: Record) -> bool:
        groups = [own for own in record.get("depends", ()) if own.endswith("/*")]
        if not groups or "neighbours" not in record or len(record["arguments"]) > 1:
            return True
        numbers = {own["value"] for group in groups for own in self.log.by_group.get(group, ())}
        return all(y in numbers or any(_close(y, own) for own in numbers) for _, y in record["neighbours"])


def _units(record: Record) -> tuple[tuple[str, str], ...]:
    return tuple((name, argument["unit"]) for name, argument in record["arguments"].items())


def _shown(value: Any) -> str:
    return str(value) if isinstance(value, str | bool) else exact(float(f"{value:.12g}"))


def audit_log(log: Log) -> Audit:
    _load_norms()
    auditor = _Auditor(log)
    for record in log.values():
        problems: list[str] = []
        try:
            problems.extend(auditor.problems(record))
        except Unreadable as error:
            problems.append(f"запись не пересчитывается: {error}")
        except (LookupError, TypeError, ValueError, AssertionError, ArithmeticError, RecursionError):
            problems.append("запись повреждена")
        if problems:
            auditor.audit.problems[record["id"]] = problems
    return auditor.audit
