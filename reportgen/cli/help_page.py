"""Help in Russian. Click takes its own words from the system's locale, and has no Russian ones."""

from collections.abc import Iterable
from typing import Any

import click

_HEADINGS = {"Options": "Ключи", "Commands": "Команды"}


class _Formatter(click.HelpFormatter):
    def write_usage(self, prog: str, args: str = "", prefix: str | None = None) -> None:
        super().write_usage(prog, args, "Вызов: ")

    def write_heading(self, heading: str) -> None:
        super().write_heading(_HEADINGS.get(heading, heading))

    def write_dl(self, rows: Iterable[tuple[str, str]], col_max: int = 30, col_spacing: int = 2) -> None:
        translated = [(term, text.replace("[required]", "(обязательно)")) for term, text in rows]
        super().write_dl(translated, col_max, col_spacing)


class _Context(click.Context):
    formatter_class = _Formatter


class Command(click.Command):
    """A command whose help has no English word, and whose summary is never cut short."""

    context_class = _Context

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.options_metavar = "[КЛЮЧИ]"

    def get_help_option(self, ctx: click.Context) -> click.Option | None:
        option = super().get_help_option(ctx)
        if option:
            option.help = "Показать эту справку."
        return option

    def get_short_help_str(self, limit: int = 45) -> str:
        return " ".join((self.help or "").split())


class Group(click.Group, Command):
    """The same for the program as a whole."""

    command_class = Command
