"""Runs of text, and fields."""

from typing import NamedTuple

from reportgen.writers.word.xml import Element, copied, mc, w, with_spaces

_SCRIPTS = {"sub": "subscript", "sup": "superscript"}


class Look(NamedTuple):
    """How a run departs from the style of its paragraph."""

    bold: bool = False
    italic: bool = False
    script: str = ""
    size: float = 0  # points


PLAIN = Look()


def run_properties(look: Look) -> Element | None:
    """None for a plain run."""
    if look == PLAIN:
        return None
    return w.rPr(
        w.b() if look.bold else None,
        w.i() if look.italic else None,
        w.sz(val=round(look.size * 2)) if look.size else None,
        w.vertAlign(val=_SCRIPTS[look.script]) if look.script else None,
    )


@copied
def _empty_run(look: Look) -> Element:
    return w.r(run_properties(look), with_spaces(w.t()))


def text(content: str, look: Look = PLAIN) -> Element:
    """A run of text."""
    run = _empty_run(look)
    run[-1].text = content
    return run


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


@copied
def _field_mark(kind: str, look: Look) -> Element:
    return w.r(run_properties(look), w.fldChar(fldCharType=kind))


def field_start(code: str, look: Look = PLAIN) -> list[Element]:
    """A field up to its result."""
    instruction = w.r(run_properties(look), with_spaces(w.instrText(f" {code} ")))
    return [_field_mark("begin", look), instruction, _field_mark("separate", look)]


def field_end() -> Element:
    """What follows a field's result."""
    return _field_mark("end", PLAIN)


def field(code: str, shown: str, look: Look = PLAIN) -> list[Element]:
    """A field, with the result that it shows until it is updated."""
    return [*field_start(code, look), text(shown, look), field_end()]


def for_word_only(run: Element) -> Element:
    """A run that other programs skip, by the format's own means for features that only Word has."""
    return w.r(mc.AlternateContent(mc.Choice(*run, Requires="w15"), mc.Fallback()))
