"""Arguments that need reading: `--set`, and paths, which Windows shells leave unexpanded."""

import glob
import os
from collections.abc import Sequence

import click

from reportgen.core.errors import Refusal
from reportgen.project.raw import shorten

_TEXT_OPTIONS = ("-m", "--message", "--set")  # their values are the user's words, not paths


def _overrides(settings: Sequence[str]) -> dict[str, str]:
    overrides: dict[str, str] = {}
    for setting in settings:
        path, sign, value = setting.partition("=")
        if not sign:
            raise Refusal(f"после --set ожидается «расчёт/поле=значение», а указано «{shorten(setting)}»")
        if path.strip() in overrides:
            raise Refusal(f"«{shorten(path)}» заменено дважды")
        overrides[path.strip()] = value
    return overrides


set_option = click.option(
    "--set",
    "overrides",
    multiple=True,
    metavar="РАСЧЁТ/ПОЛЕ=ЗНАЧЕНИЕ",
    help="Заменить исходное значение только для этого запуска; ключ можно повторять.",
    callback=lambda ctx, parameter, settings: _overrides(settings),
)


def expand_paths(arguments: Sequence[str]) -> list[str]:
    """Expands `~`, `%NAME%` and `*`, except in a text and in the name of a file that exists."""
    expanded: list[str] = []
    is_text = False
    for argument in arguments:
        if is_text or argument.startswith(_TEXT_OPTIONS) or os.path.lexists(argument):
            expanded.append(argument)
        else:
            path = os.path.expandvars(os.path.expanduser(argument))  # noqa: PTH111
            expanded += glob.glob(path, recursive=True) or [path]  # noqa: PTH207
        is_text = not is_text and argument in _TEXT_OPTIONS
    return expanded
