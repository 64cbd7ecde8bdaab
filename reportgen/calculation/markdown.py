"""The Markdown of an engineer's text: a sign is markup only where it can hardly be anything else.

In 200*300*12, «> 5 м» or C:\\_архив the signs are content, and CommonMark would swallow them.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from functools import cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.rules_inline import StateInline
    from markdown_it.tree import SyntaxTreeNode

_SLOT = re.compile(r"⟦(\d+)⟧")
_ENTITY = re.compile(r"&(?=#?\w+;)")
_WEB_LINK = re.compile(r"(?<![!\\])\[([^\[\]]{1,500})\]\(((?:https?://|ftp://|mailto:)[^\s()]{1,2000})\)")
_PICTURE_BY_NAME = re.compile(r"(!\[[^\[\]]{0,500}\])\[([^\[\]]{1,100})\]")
_DEFINITION = re.compile(r" {0,3}\[([^\[\]]{1,100})\]:\s*(\S+)\s*")
_RULE = re.compile(r"[-=*_\s]+")
_UNDERLINE = re.compile(r"-{3,}|={3,}")
_OWN_LINE = re.compile(r"\s*(>|\[[^\[\]]{1,100}\]:)")
_NUMBER_SIGN = re.compile(r"\s*#\s+\d(?![\d.]*\s+[А-ЯЁA-Z])")
_CLOSED_HEADING = re.compile(r"\s*(#+)\s.*\s(#+)\s*")
_TYPED_MARKER = re.compile(r"(\s*)([а-яёa-zА-Я]\)|•|[–—])\s+(?=\S)")
_OPENS_A_BLOCK = re.compile(r"([-+*]|#+|\d+[.)])(\s|$)|```|~~~")
_PIPE = re.compile(r"(?<!\\)\|")
_MODULUS = re.compile(r"\|[^\s|\\](?:[^|\\]{0,60}[^\s|\\])?\|")
_PATH = re.compile(r":\\|\\\\|\\[^\W_]")
_NEAR = 200  # how far around a sign its word is looked at
_ESCAPABLE = "*_|`[]<>#"
_BEFORE_EMPHASIS = '([{«"„“—–-/·=+:;,*_'
_SURPLUS = (
    "в строке таблицы больше ячеек, чем в её заголовке, и лишние знаки «|» напечатаны как текст; "
    "знак «|» внутри ячейки пишите как «\\|»"
)


class Slots:
    """Pieces of text that Markdown must not read. Users' text cannot hold the brackets of a slot."""

    def __init__(self) -> None:
        self._hidden: list[str] = []

    def hide(self, text: str) -> str:
        """The slot that stands for the text."""
        self._hidden.append(text)
        return f"⟦{len(self._hidden) - 1}⟧"

    def restore(self, text: str) -> str:
        """The text with its slots filled in again."""
        return _SLOT.sub(lambda found: self._hidden[int(found[1])], text)


@dataclass
class Parsed:
    """The lists are indexed by the lines that the tree's nodes name."""

    lines: list[str] = field(default_factory=list)
    typed_lines: list[int] = field(default_factory=list)  # where each line stands in the engineer's text
    markers: dict[int, str] = field(default_factory=dict)  # of the items that Markdown does not know
    warnings: list[tuple[int, str]] = field(default_factory=list)  # by the engineer's lines

    def add(self, line: str, typed_line: int) -> None:
        self.lines.append(line)
        self.typed_lines.append(typed_line)

    def tree(self) -> SyntaxTreeNode:
        """The blocks of the text."""
        from markdown_it.tree import SyntaxTreeNode

        return SyntaxTreeNode(_parser().parse("\n".join(self.lines)))


def with_plain_links(lines: list[str], slots: Slots) -> list[str]:
    """The lines with each web link as «текст (адрес)», and each picture with its file in place."""
    definitions = {found[1].casefold(): found[2] for line in lines if (found := _DEFINITION.fullmatch(line))}
    pictured: set[str] = set()

    def picture(found: re.Match[str]) -> str:
        name = found[2].casefold()
        if name not in definitions:
            return found[0]
        pictured.add(f"[{name}]:{definitions[name]}".casefold())
        return f"{found[1]}({definitions[name]})"

    def link(found: re.Match[str]) -> str:
        address = slots.hide(slots.restore(found[2]))
        return address if found[1] == found[2] else f"{found[1]} ({address})"

    lines = [_WEB_LINK.sub(link, _PICTURE_BY_NAME.sub(picture, line)) for line in lines]
    kept = ("" if "".join(line.split()).casefold() in pictured else line for line in lines)
    return [_ENTITY.sub(lambda _: slots.hide("&"), line) for line in kept]


def parse(lines: list[str], slots: Slots) -> Parsed:
    """Rewrite the lines so that Markdown reads them as they are meant."""
    layout, parsed = _Layout(lines), Parsed()
    for index, line in enumerate(lines):
        if index in layout.code:
            parsed.add(line, index)
        elif index in layout.columns:
            if index in layout.table_heads:
                parsed.add("", index)
            fitted = _fitted(line, layout.columns[index], slots)
            if fitted != line:
                parsed.warnings.append((index, _SURPLUS))
            parsed.add(fitted, index)
        elif line.strip() and _RULE.fullmatch(line) and not _underlines_a_heading(lines, index):
            for piece in ("", slots.hide(line.strip()), ""):
                parsed.add(piece, index)
        elif item := _typed_item(lines, index):
            parsed.markers[len(parsed.lines)] = item[2]
            indent = item[1] if index in layout.listed else ""
            text = line[item.end() :]
            guard = slots.hide("") if _OPENS_A_BLOCK.match(text) else ""
            parsed.add(f"{indent}- {guard}{text}", index)
        else:
            if index and _OWN_LINE.match(line) and _OWN_LINE.match(lines[index - 1]):
                parsed.add("", index)
            parsed.add(_with_number_signs(line, slots), index)
    return parsed


class _Layout:
    """Which lines Markdown takes for code, for tables and for lists."""

    def __init__(self, lines: list[str]) -> None:
        self.code: set[int] = set()
        self.listed: set[int] = set()
        self.table_heads: set[int] = set()
        self.columns: dict[int, int] = {}  # for each line of a table, how many columns the table has
        parser = _parser()
        for token in parser.block.parse("\n".join(lines), parser, {}, []) or ():
            span = range(*token.map) if token.map else range(0)
            if token.type in ("fence", "code_block"):
                self.code.update(span)
            elif token.type == "list_item_open":
                self.listed.update(span)
            elif token.type == "table_open":
                self.table_heads.add(span[0])
                self.columns |= dict.fromkeys(span, len(_inner_pipes(lines[span[1]])) + 1)


def _inner_pipes(row: str) -> list[int]:
    """Where the cells of a row are parted."""
    edges = (len(row) - len(row.lstrip()), len(row.rstrip()) - 1)
    return [found.start() for found in _PIPE.finditer(row) if found.start() not in edges]


def _fitted(row: str, columns: int, slots: Slots) -> str:
    """The row with its surplus pipes as text: those of |M| if they are just the surplus, else the last."""
    pipes = _inner_pipes(row)
    if len(pipes) < columns or not row[pipes[columns - 1] :].replace("|", "").strip():
        return row
    around_moduli = {at for found in _MODULUS.finditer(row) for at in (found.start(), found.end() - 1)}
    as_text = around_moduli.intersection(pipes)
    if len(pipes) - len(as_text) != columns - 1:
        as_text = set(pipes[columns - 1 :])
    return "".join(slots.hide("|") if at in as_text else sign for at, sign in enumerate(row))


def _underlines_a_heading(lines: list[str], index: int) -> bool:
    """Whether the rule stands under a line of words that has a blank line above it and below the rule."""
    if not index or not _UNDERLINE.fullmatch(lines[index].rstrip()):
        return False
    title = lines[index - 1].rstrip()
    around = [*lines[max(index - 2, 0) : index - 1], *lines[index + 1 : index + 2]]
    is_title = title[:1].isalpha() and title[-1].isalnum() and "|" not in title
    return is_title and not _TYPED_MARKER.match(title) and not "".join(around).strip()


def _typed_item(lines: list[str], index: int) -> re.Match[str] | None:
    """An item that opens with «а)», a bullet or a dash. A dash may also just begin a wrapped line."""
    item = _TYPED_MARKER.match(lines[index])
    if item is None:
        return None
    above = lines[index - 1].rstrip() if index else ""
    if item[2] in "–—" and above and above[-1] not in ":;" and not above.lstrip().startswith(item[2]):
        return None
    return item


def _with_number_signs(line: str, slots: Slots) -> str:
    """The line with «#» as text in «# 5 по ведомости», and at the end of «## Свая #»."""
    if _NUMBER_SIGN.match(line):
        return line.replace("#", slots.hide("#"), 1)
    heading = _CLOSED_HEADING.fullmatch(line) if line.rstrip().endswith("#") else None
    if heading and heading[1] != heading[2]:
        return line[: heading.start(2)] + slots.hide(heading[2])
    return line


@cache
def _parser() -> MarkdownIt:
    from markdown_it import MarkdownIt

    class Parser(MarkdownIt):
        def normalizeLink(self, url: str) -> str:  # noqa: N802
            return url

    parser = Parser("commonmark", {"html": False}).enable("table")
    parser.disable(["entity", "escape", "link", "autolink", "reference", "blockquote", "hr"])
    parser.inline.ruler.before("backticks", "engineers_signs", _read_sign)
    return parser


def _read_sign(state: StateInline, silent: bool) -> bool:
    """An inline rule that goes before Markdown's own."""
    sign = state.src[state.pos]
    if sign not in "\\`*_":
        return False
    before = state.src[max(state.pos - _NEAR, 0) : state.pos]
    if sign in "*_":
        return _read_emphasis(state, silent, before)
    if sign == "`" and (not before or before[-1].isspace() or before[-1] in _BEFORE_EMPHASIS):
        return False
    after = state.src[state.pos + 1 : min(state.pos + _NEAR, state.posMax)]
    escapes = sign == "\\" and _is_escape(before, after)
    if not silent:
        state.pending += after[0] if escapes else sign
    state.pos += 2 if escapes else 1
    return True


def _is_escape(before: str, after: str) -> bool:
    """Whether a backslash takes the meaning from the next sign. In a file's path it never does."""
    word = re.split(r"\s", before)[-1] + "\\" + re.split(r"\s", after)[0]
    if not after or _PATH.search(word):
        return False
    line = before.rpartition("\n")[2].strip()
    stops_a_list = after[0] in ".)" if line.isdecimal() else after[0] in "-+" and not line
    return stops_a_list or after[0] in _ESCAPABLE


def _read_emphasis(state: StateInline, silent: bool, before: str) -> bool:
    """Emphasis opens only before a word and closes only after one."""
    from markdown_it.rules_inline import emphasis

    start = state.pos
    if not emphasis.tokenize(state, silent):
        return False
    run, after = state.src[start : state.pos], state.src[state.pos : state.pos + 1]
    opens = _may_open(before, run, after)
    closes = not (after.isalpha() or after.isdecimal() or after in ("(", "⟦"))
    for delimiter in state.delimiters[-len(run) :]:
        delimiter.open = delimiter.open and opens
        delimiter.close = delimiter.close and closes
    return True


def _may_open(before: str, run: str, after: str) -> bool:
    if len(run) > 3 or (before and not before[-1].isspace() and before[-1] not in _BEFORE_EMPHASIS):
        return False
    if after.isalpha() or after in ("«", "⟦"):
        return True
    if run[0] == "_":
        return after == "*"  # blanks to fill in: «__» ___ 20__ г.
    if after.isdecimal():
        return len(run) > 1 or not re.search(r'[\d"] *$', before)
    return len(run) > 1 or after in ("(", "_", '"')
