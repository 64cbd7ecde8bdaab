"""Runs of text, and fields."""

import re
from typing import NamedTuple

from reportgen.writers.common import NORM_NUMBER
from reportgen.writers.word.xml import WITH_SPACES, Element, remembered, w

_NORM_NUMBER = re.compile(NORM_NUMBER)
_SCRIPTS = {"sub": "subscript", "sup": "superscript"}


class Look(NamedTuple):
    """How a run departs from the style of its paragraph."""

    bold: bool = False
    italic: bool = False
    script: str = ""
    size: float = 0  # points
    hidden: bool = False
    light: bool = False  # in a bold paragraph


PLAIN = Look()


@remembered
def run_properties(look: Look) -> Element | None:
    """None for a plain run."""
    if look == PLAIN:
        return None
    return w.rPr(
        w.b() if look.bold else None,
        w.b(val=0) if look.light else None,
        w.i() if look.italic else None,
        w.vanish() if look.hidden else None,
        w.sz(val=round(look.size * 2)) if look.size else None,
        w.vertAlign(val=_SCRIPTS[look.script]) if look.script else None,
    )


@remembered
def text(content: str, look: Look = PLAIN) -> Element:
    """A run of text. A line will not break at the hyphen in the number of a norm."""
    pieces: list[Element] = []
    start = 0
    for found in _NORM_NUMBER.finditer(content) if "-" in content else ():
        while (hyphen := content.find("-", max(start, found.start()), found.end())) >= 0:
            pieces += [w.t(content[start:hyphen], **WITH_SPACES), w.noBreakHyphen()]
            start = hyphen + 1
    return w.r(run_properties(look), *pieces, w.t(content[start:], **WITH_SPACES))


def line_break(look: Look = PLAIN) -> Element:
    """A new line within a paragraph."""
    return w.r(run_properties(look), w.br())


def lines(texts: tuple[str, ...], look: Look) -> list[Element]:
    """Texts with line breaks between them."""
    runs: list[Element] = []
    for line in texts:
        if runs:
            runs.append(line_break(look))
        runs.append(text(line, look))
    return runs


@remembered
def _field_mark(kind: str, look: Look) -> Element:
    return w.r(run_properties(look), w.fldChar(fldCharType=kind))


@remembered
def field_start(code: str, look: Look = PLAIN) -> tuple[Element, ...]:
    """A field up to its result."""
    instruction = w.r(run_properties(look), w.instrText(f" {code} ", **WITH_SPACES))
    return _field_mark("begin", look), instruction, _field_mark("separate", look)


def field_end() -> Element:
    """What follows a field's result."""
    return _field_mark("end", PLAIN)


def field(code: str, shown: str, look: Look = PLAIN) -> list[Element]:
    """A field, with the result that it shows until it is updated."""
    return [*field_start(code, look), text(shown, look), field_end()]


def hidden_field(code: str) -> list[Element]:
    """A field that shows nothing, even in a program that gives it a result."""
    look = Look(hidden=True)
    return [*field_start(code, look), text("", look), _field_mark("end", look)]
