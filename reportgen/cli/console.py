"""What the commands print."""

import io
import json
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import asdict

import click

from reportgen.core import progress
from reportgen.core.errors import InputError
from reportgen.core.log import calculation_of
from reportgen.core.markup import listed
from reportgen.outcomes import Omitted, Result, Verdict

_LISTED = 40
_CONTROL = re.compile("[\0-\x08\x0b-\x1f\x7f-\x9f]")


def use_utf8() -> None:
    """A redirected stream on Windows would otherwise be in a code page with no Greek letters."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")


def say(text: str, error: bool = False) -> None:
    """A stranger's text must not steer the terminal."""
    if text:
        click.echo(_CONTROL.sub("?", text).replace("\u00a0", " "), err=error)


def fault_report(error: InputError, folder: str = "") -> str:
    """The message for a refused input."""
    where = f" в «{folder}»" if folder else ""
    if len(error.faults) == 1:
        return f"Ошибка{where}: {error}"
    return "\n".join([f"Ошибки{where} ({len(error.faults)}):", *(f"  {fault}" for fault in error.faults)])


def _verdict(check: Verdict) -> str:
    case = f" ({check.case})" if check.case else ""
    outcome = "выполняется" if check.holds else "НЕ ВЫПОЛНЯЕТСЯ"
    return f"  {outcome:<14}  {check.printed:>6}  {check.id} — {check.title}{case}"


def omission_line(omitted: Omitted) -> str:
    """What was not checked, and why."""
    rows = f" ({listed(omitted.rows)})" if omitted.rows else ""
    source = f" [{omitted.source}]" if omitted.source else ""
    calculation = calculation_of(omitted.id)
    return f"Не проверено ({calculation}): {omitted.title}{rows} — {omitted.reason}{source}."


def tally(checks: list[Verdict], omitted: int) -> str:
    """«Все выполняются» is said only when nothing is left unchecked."""
    failed = sum(not check.holds for check in checks)
    unchecked = f"; не проверено: {omitted}" if omitted else ""
    if not checks:
        return f"Проверок нет{unchecked}."
    if failed:
        return f"Проверок: {len(checks)}, не выполняется: {failed}{unchecked}."
    if omitted:
        return f"Проверок: {len(checks)}, выполняется: {len(checks)}{unchecked}."
    return f"Проверок: {len(checks)}, все выполняются."


def verdict_report(result: Result, only_failed: bool) -> list[str]:
    """Warnings, restrictions, the verdicts, and last of all what was not checked."""
    checks, omitted = result.checks, result.omitted
    shown = [check for check in checks if not (only_failed and check.holds)]
    if len(shown) > _LISTED:
        shown.sort(key=lambda check: (check.holds, -check.utilisation))
    lines = [f"Внимание. {text}" for text in result.warnings]
    lines += [f"Условие. {text}" for text in result.restrictions]
    lines.append(tally(checks, len(omitted)))
    lines += map(_verdict, shown[:_LISTED])
    if len(shown) > _LISTED:
        lines.append(f"  … и ещё {len(shown) - _LISTED} с меньшим коэффициентом использования")
    return lines + [omission_line(item) for item in omitted]


def verdict_json(result: Result) -> str:
    """The same as one JSON object."""
    report = {
        "holds": result.holds,
        "checks": [asdict(check) for check in result.checks],
        "omitted": [asdict(item) for item in result.omitted],
        "warnings": result.warnings,
        "restrictions": result.restrictions,
    }
    return json.dumps(report, ensure_ascii=False)


@contextmanager
def progress_bar() -> Iterator[Callable[[str, float], None]]:
    """A bar on a terminal; elsewhere, nothing."""
    if not sys.stderr.isatty():
        yield lambda stage, done: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

    columns = (TextColumn("{task.description}", markup=False), BarColumn(), TimeElapsedColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Расчёт", total=1)

        def show(stage: str, done: float) -> None:
            bar.update(task, description=stage, completed=min(done, 0.999))

        token = progress.listener.set(show)
        try:
            yield show
        finally:
            progress.listener.reset(token)
