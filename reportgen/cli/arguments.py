"""What a Unix shell does to paths before a command sees them, for Windows, whose shells do not."""

import glob
import os
from collections.abc import Sequence

_TEXT_OPTIONS = ("-m", "--message")  # their values are the user's words, not paths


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
