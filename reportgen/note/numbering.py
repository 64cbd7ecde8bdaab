"""Numbers the headings, tables, figures and formulas of a document."""

from collections import Counter
from collections.abc import Collection

from reportgen.note.document import Block, Equation, Figure, Heading, Table

_ANNEX_LETTERS = "АБВГДЕЖИКЛМНПРСТУФХЦШЩЭЮЯ"


def annex_letter(index: int) -> str:
    """А, Б, В… and, when the letters run out, АА, АБ…"""
    laps, place = divmod(index, len(_ANNEX_LETTERS))
    return (annex_letter(laps - 1) if laps else "") + _ANNEX_LETTERS[place]


def without_empty_sections(blocks: list[Block]) -> list[Block]:
    """Drops each subheading or optional heading with nothing under it; templates need not foresee that."""
    kept: list[Block] = []
    for block in reversed(blocks):
        if isinstance(block, Heading) and (block.level > 1 or block.optional):
            following = kept[-1] if kept else None
            if following is None or (isinstance(following, Heading) and following.level <= block.level):
                continue
        kept.append(block)
    return kept[::-1]


def number_blocks(blocks: list[Block], foreign_formulas: Collection[str]) -> None:
    """Number within sections. Formulas run through the note instead if that repeats fewer foreign numbers."""
    path, sections, annexes = ["0"], 0, 0
    counts: Counter[type] = Counter()
    for block in blocks:
        if isinstance(block, Heading):
            if block.level > 1:
                block.level = min(block.level, len(path) + 1)
                last = int(path[block.level - 1]) if len(path) >= block.level else 0
                path = [*path[: block.level - 1], str(last + 1)]
            elif block.kind == "annex":
                path, annexes = [annex_letter(annexes)], annexes + 1
            else:
                sections += block.kind == "section"
                path = [str(sections)]
            if block.level == 1:
                counts.clear()
            block.number = "" if block.kind == "unnumbered" else ".".join(path)
        elif isinstance(block, Figure) or (isinstance(block, Table | Equation) and block.numbered):
            if not (isinstance(block, Table) and block.continues):
                counts[type(block)] += 1
            block.number = f"{path[0]}.{counts[type(block)]}"
        block.in_annex = not path[0].isdigit()
    _tell_formulas_apart(blocks, foreign_formulas)


def _tell_formulas_apart(blocks: list[Block], foreign: Collection[str]) -> None:
    formulas = [block for block in blocks if isinstance(block, Equation) and block.number[:1].isdigit()]
    running = [str(number) for number in range(1, len(formulas) + 1)]
    if sum(number in foreign for number in running) < sum(formula.number in foreign for formula in formulas):
        for formula, number in zip(formulas, running, strict=True):
            formula.number = number
