"""Values and text as Typst code. Every text is a quoted string, so nothing in it is markup."""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

from reportgen.note.document import Run, Runs
from reportgen.note.table_heights import LONGEST_WORD
from reportgen.writers.common import RARE_POWER, UNBROKEN

_SPECIAL = re.compile(
    f"(?P<power>{RARE_POWER})|(?P<long_word>[^ ]{{{LONGEST_WORD + 1},}})|(?P<unbroken>{UNBROKEN})"
)
_SYLLABLE = 6  # characters between the places where a very long word may break
_MAY_BREAK = "h(0.001pt)"
_LINK = re.compile(r"link\(<([^<>]+)>")
_SCRIPTS = {"sub": "sub", "sup": "super"}


def quoted(text: str) -> str:
    """A string on one line."""
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", " ") + '"'


def call(function: str, *arguments: object, **named: object) -> str:
    """A call whose arguments are code already."""
    listed = [*map(str, arguments), *(f"{name}:{value}" for name, value in named.items())]
    return f"{function}({','.join(listed)})"


def array(items: Iterable[str]) -> str:
    """An array of items that are code already."""
    return "(" + "".join(f"{item}," for item in items) + ")"


def joined(parts: Iterable[str]) -> str:
    """Pieces of content, one after another."""
    return "{" + ";".join(parts) + "}"


def literal(value: Any) -> str:
    """A Python value."""
    if isinstance(value, dict):
        return call("", **{key: literal(item) for key, item in value.items()})
    if isinstance(value, list | tuple):
        return array(map(literal, value))
    return quoted(value) if isinstance(value, str) else json.dumps(value)


def content(runs: Runs) -> str:
    """A line of text."""
    return _run(runs[0]) if len(runs) == 1 else joined([*_breakable(runs), "[]"])


def _breakable(runs: Runs) -> Iterator[str]:
    """The runs' code. A long product is one word of many runs, and may break at its signs."""
    word = ""
    for run in runs:
        yield _run(run)
        word = (word + run.text).rpartition(" ")[2]
        if run.text == "·" and len(word) > LONGEST_WORD:
            yield _MAY_BREAK


def _run(run: Run) -> str:
    code = _text(run.text)
    if run.italic:
        code = call("emph", code)
    if run.bold:
        code = call("strong", code)
    if run.script:
        code = call(_SCRIPTS[run.script], code)
    if run.target:
        code = call("link", f"<{run.target}>", code)
    return code


def linked_anchors(code: Iterable[str]) -> set[str]:
    """The anchors that this code refers to."""
    return {anchor for piece in code for anchor in _LINK.findall(piece)}


def _text(text: str) -> str:
    parts, end = [], 0
    for found in _SPECIAL.finditer(text):
        if found.start() > end:
            parts.append(quoted(text[end : found.start()]))
        parts.append(_special(found))
        end = found.end()
    if end < len(text) or not parts:
        parts.append(quoted(text[end:]))
    return "+".join(parts)


def _special(found: re.Match[str]) -> str:
    """A very long word may break anywhere; the number of a norm and a unit may not."""
    text = found[0]
    if found["power"]:
        return call("powers", quoted(text))
    if found["unbroken"]:
        return call("box", quoted(text))
    syllables = (text[start : start + _SYLLABLE] for start in range(0, len(text), _SYLLABLE))
    return f"+{_MAY_BREAK}+".join(map(quoted, syllables))
