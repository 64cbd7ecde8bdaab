"""The `reportgen` command."""

import click

from reportgen import api
from reportgen.core.errors import InputError


@click.group()
def main() -> None:
    """Расчётные записки."""


def _run(action) -> None:  # type: ignore[no-untyped-def]
    try:
        result = action()
    except InputError as error:
        click.echo(str(error), err=True)
        raise SystemExit(2) from None
    for text in result.warnings:
        click.echo(text)
    for own in sorted(result.checks, key=lambda own: -own.utilisation)[:30]:
        click.echo(f"{own.id}: {own.printed} {'выполняется' if own.holds else 'НЕ ВЫПОЛНЯЕТСЯ'}")


@main.command()
@click.argument("folder")
@click.option("-o", "output")
@click.option("--format", "formats", default="pdf")
def build(folder: str, output: str | None, formats: str) -> None:
    _run(lambda: api.build(folder, output, formats=formats.split(",")))


@main.command()
@click.argument("folder")
@click.option("-o", "output")
def check(folder: str, output: str | None) -> None:
    _run(lambda: api.check(folder, output))
