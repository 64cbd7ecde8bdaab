"""What the commands print."""

import io
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import click

from reportgen.core import progress
from reportgen.core.errors import InputError
from reportgen.outcomes import Result, Verdict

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
    where = f" в «{folder}»" if folder else ""
    if len(error.faults) == 1:
        return f"Ошибка{where}: {error}"
    return "\n".join([f"Ошибки{where} ({len(error.faults)}):", *(f"  {fault}" for fault in error.faults)])


def _verdict(check: Verdict) -> str:
    case = f" ({check.case})" if check.case else ""
    return (
        f"  {'выполняется   ' if check.holds else 'НЕ ВЫПОЛНЯЕТСЯ'}  {check.printed:>6}  "
        f"{check.id} — {check.title}{case}"
    )


def verdict_report(result: Result, only_failed: bool) -> list[str]:
    checks = result.checks
    failed = sum(not check.holds for check in checks)
    listed = [check for check in checks if not (only_failed and check.holds)]
    if len(listed) > _LISTED:
        listed.sort(key=lambda check: (check.holds, -check.utilisation))
    lines = [f"Внимание. {text}" for text in result.warnings]
    lines.append(
        f"Проверок: {len(checks)}, " + (f"не выполняется: {failed}." if failed else "все выполняются.")
        if checks
        else "Проверок нет."
    )
    lines += map(_verdict, listed[:_LISTED])
    return lines + [f"  … и ещё {len(listed) - _LISTED} с меньшим коэффициентом использования"] * (
        len(listed) > _LISTED
    )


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
