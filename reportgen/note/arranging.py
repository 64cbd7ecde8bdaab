"""Cuts a template's output into paragraphs, and puts those that belong elsewhere in their place.

What stands between ⟦!move:key⟧ and ⟦!end⟧ goes to ⟦!here:key⟧, and stays where it is if there is no such
place, as with an office's older templates. After ⟦!copy:key⟧ the text stays, and is repeated there.
"""

import re
from collections import defaultdict
from typing import NamedTuple

_DIRECTIVE = re.compile(r"⟦!(\w+)(?::([^⟦⟧]*))?⟧\s*")
_TEXT_ONLY = ("body", "item", "subitem", "record")


class Chunk(NamedTuple):
    """A paragraph: its directive, the directive's argument, its text, and the record that it works out."""

    name: str
    argument: str
    text: str
    record: str = ""


def _chunks(output: str) -> list[Chunk]:
    chunks, record = [], ""
    for paragraph in re.split(r"\n\s*\n", output):
        text = re.sub(r"\s*\n\s*|  +", " ", paragraph.strip(" \n"))
        directive = _DIRECTIVE.match(text)
        if directive and directive[1] == "record":
            record = directive[2] or ""
        elif directive:
            chunks.append(Chunk(directive[1], directive[2] or "", text[directive.end() :], record))
        elif text:
            chunks.append(Chunk("body", "", text, record))
    return chunks


def _repeatable(chunks: list[Chunk]) -> list[Chunk]:
    """A table or a figure has one place and one number, so only the text about it is repeated."""
    plain = (chunk._replace(name="body") if chunk.name == "lead" else chunk for chunk in chunks)
    return [chunk._replace(record="") for chunk in plain if chunk.name in _TEXT_ONLY]


def arranged(output: str) -> list[Chunk]:
    """The paragraphs of a document in their final order."""
    chunks = _chunks(output)
    places = {chunk.argument for chunk in chunks if chunk.name == "here"}
    sent: dict[str, list[Chunk]] = defaultdict(list)
    stack: list[tuple[Chunk | None, list[Chunk]]] = [(None, [])]
    for chunk in chunks:
        if chunk.name in ("move", "copy"):
            stack.append((chunk, []))
        elif chunk.name == "end" and len(stack) > 1:
            opening, inside = stack.pop()
            assert opening is not None
            if opening.name == "copy" or opening.argument not in places:
                stack[-1][1].extend(inside)
            sent[opening.argument] += _repeatable(inside) if opening.name == "copy" else inside
        else:
            stack[-1][1].append(chunk)
    result: list[Chunk] = []
    for chunk in (chunk for _, inside in stack for chunk in inside):
        result += sent.pop(chunk.argument, []) if chunk.name == "here" else [chunk]
    return _with_run_ins(result)


def _with_run_ins(chunks: list[Chunk]) -> list[Chunk]:
    """The text after ⟦!runin⟧ opens the plain paragraph that follows, and is dropped if nothing follows."""
    joined: list[Chunk] = []
    for chunk in chunks:
        if joined and joined[-1].name == "runin" and chunk.name in ("body", "lead"):
            joined[-1] = chunk._replace(text=f"{joined[-1].text} {chunk.text}")
        elif joined and joined[-1].name == "runin" and re.fullmatch(r"h\d|annex|optional", chunk.name):
            joined[-1] = chunk
        else:
            joined.append(chunk)
    return [chunk._replace(name="lead") if chunk.name == "runin" else chunk for chunk in joined]
