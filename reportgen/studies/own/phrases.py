"""What the tokens of an expression tell before it is parsed: its arguments, its names, its comparisons."""

from collections.abc import Container, Iterator
from typing import NamedTuple

from reportgen.studies.own.functions import OVER_INTERVAL, PREVIOUS
from reportgen.studies.own.tokens import Token

COMPARISONS = ("<=", "<", ">=", ">", "==", "!=")


def _is(token: Token, *signs: str) -> bool:
    return token.kind == "sign" and token.text in signs


def _top_level(tokens: list[Token], start: int = 0) -> Iterator[int]:
    """The positions outside any brackets, up to the bracket that closes the one they stand in."""
    depth = 0
    for position in range(start, len(tokens)):
        depth -= _is(tokens[position], ")")
        if depth < 0:
            return
        if depth == 0:
            yield position
        depth += _is(tokens[position], "(")


def variable_at(tokens: list[Token], start: int) -> int | None:
    """The position of the second argument, if it is a lone name. The first one begins at `start`."""
    second = next((at + 1 for at in _top_level(tokens, start) if _is(tokens[at], ";")), len(tokens))
    is_name = second + 1 < len(tokens) and tokens[second].kind == "name" and _is(tokens[second + 1], ";")
    return second if is_name else None


class Mentions(NamedTuple):
    values: list[str]
    calls: list[str]
    earlier: list[str]  # taken from the row above
    variables: list[str]


def mentions(tokens: list[Token]) -> Mentions:
    """The names in an expression. A variable hides a quantity of the same name."""
    found, hidden = Mentions([], [], [], []), set[int]()
    for position, token in enumerate(tokens):
        if token.kind != "name" or position in hidden:
            continue
        after = tokens[position + 1 : position + 3]
        if not (after and _is(after[0], "(")):
            found.values.append(token.text)
            continue
        found.calls.append(token.text)
        if token.text.lower() in OVER_INTERVAL and (at := variable_at(tokens, position + 2)):
            found.variables.append(tokens[at].text)
            hidden.update(
                inner for inner in range(position + 2, at + 1) if tokens[inner].text == tokens[at].text
            )
        elif token.text.lower() in PREVIOUS and after[-1].kind == "name":
            found.earlier.append(after[-1].text)
            hidden.add(position + 2)
    return found


def _split(tokens: list[Token], *signs: str) -> tuple[list[list[Token]], list[Token]]:
    cuts = [at for at in _top_level(tokens) if _is(tokens[at], *signs)]
    pieces = [tokens[start + 1 : end] for start, end in zip([-1, *cuts], [*cuts, len(tokens)], strict=True)]
    return pieces, [tokens[at] for at in cuts]


def single_comparisons(tokens: list[Token]) -> list[tuple[list[Token], str]]:
    """`a <= x <= b` and `p и q` as separate checks, each with the words that tell it from the others."""
    while tokens and _is(tokens[0], "(") and list(_top_level(tokens)) == [0, len(tokens) - 1]:
        tokens = tokens[1:-1]
    comparisons = []
    clauses, _ = _split(tokens, "and")
    for clause in clauses:
        sides, signs = _split(clause, *COMPARISONS)
        comparisons += [[*sides[at], sign, *sides[at + 1]] for at, sign in enumerate(signs)] or [clause]
    directions = "".join(sign.text[0] for sign in _split(tokens, *COMPARISONS)[1])
    labels = [f"часть {number}" for number in range(1, len(comparisons) + 1)]
    if len(clauses) == 1 and directions in ("<<", ">>"):
        labels = sorted(["нижняя граница", "верхняя граница"], reverse=directions == "<<")
    return [(tokens, "")] if _split(tokens, "or")[1] else list(zip(comparisons, labels, strict=True))


def is_call_of(tokens: list[Token], functions: Container[str]) -> bool:
    """Whether the expression is just one call of such a function."""
    return bool(tokens) and tokens[0].text.lower() in functions and is_whole_call(tokens)


def is_whole_call(tokens: list[Token], start: int = 0) -> bool:
    """Whether the expression, or the argument that begins at `start`, is just one call."""
    outer = []
    for position in _top_level(tokens, start):
        if _is(tokens[position], ";"):
            break
        outer.append(tokens[position])
    return len(outer) == 3 and outer[0].kind == "name" and _is(outer[1], "(")
