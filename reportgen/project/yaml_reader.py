"""Reads YAML from parser events, so that every value stays the text that was typed and no tag runs."""

import re
from collections.abc import Iterator
from typing import Any

import yaml

from reportgen.core.errors import Fault, InputError, Origin, Refusal, Unreadable
from reportgen.project import limits
from reportgen.project.quantities import number_in
from reportgen.project.raw import Mapping, Raw, Scalar, Sequence, inside, quotable, shorten, tidy
from reportgen.project.spelling import match

_LOADER: Any = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_EXPLANATIONS = (
    (
        "mapping values are not allowed",
        "лишнее двоеточие или неверный отступ; текст с двоеточием возьмите в кавычки",
    ),
    (
        "cannot start any token",
        "знак табуляции в отступе или особый знак в начале значения; отступы набирайте пробелами, а "
        "такое значение возьмите в кавычки",
    ),
    ("tab character", "знак табуляции в отступе; отступы набирайте пробелами"),
    (
        "quoted scalar",
        "не закрыта кавычка или в двойных кавычках стоит «\\»; такой текст берите в одинарные кавычки",
    ),
    ("flow", "не закрыта скобка; текст, который начинается со скобки, возьмите в кавычки"),
    ("anchor", "после знака «&» допустимо только имя латинскими буквами; текст с «&» возьмите в кавычки"),
    ("alias", "значение начинается со знака «*»; возьмите его в кавычки"),
    ("simple key", "после имени поля нет двоеточия с пробелом"),
    ("block", "неверный отступ или лишний текст после кавычки"),
)
_WORDED_FIELDS = (
    *("объект", "наименование", "организация", "название", "задача", "пояснение", "источник", "обоснование"),
    *("замечание", "ответ", "введение", "заключение", "текст", "текст_до", "текст_после"),
    *("цель", "место", "описание", "программа"),
    *("site", "object", "title", "organisation", "organization", "task", "meaning", "source", "text"),
)


def _is_cut_by_comment(text: str, rest: str, field: str) -> bool:
    """Whether what follows ` #` reads as the rest of a text, as in «Причал # 5»."""
    if not rest.startswith(" #") or not re.search(r"[^\W\d]{2}", text) or number_in(text) is not None:
        return False
    if re.search(r"\.[a-z]{2,4}$", text):  # a file's name
        return False
    key = field.rpartition(".")[2]
    if match(key, _WORDED_FIELDS):
        return bool(rest.strip("# "))
    return bool(re.match(r" # ?\d", rest)) and not re.search("[=/<>]", text)


class _Composer:
    """Builds the tree of a document from the parser's events."""

    def __init__(self, text: str, file: str, faults: list[Fault], warnings: list[Fault]) -> None:
        self.lines = text.split("\n")
        self.events: Iterator[Any] = yaml.parse(text, Loader=_LOADER)
        self.file = file
        self.faults, self.warnings = faults, warnings
        self.anchors: dict[str, tuple[Raw, int]] = {}
        self.nodes = 0

    def document(self) -> Raw:
        root: Raw | None = None
        for event in self.events:
            if isinstance(event, yaml.NodeEvent):
                node = self.node(event, Origin(self.file), 0, False)
                if root is None:
                    root = node
                elif not isinstance(node, Scalar) or node.text:
                    raise Refusal(
                        "в файле несколько документов: уберите строку «---»", Origin(self.file, node.line)
                    )
        return root or Mapping(1)

    def node(self, event: Any, origin: Origin, depth: int, in_brackets: bool) -> Raw:
        line, before = event.start_mark.line + 1, self.nodes
        origin = origin._replace(line=line)
        self.nodes += 1
        if depth > limits.YAML_DEPTH:
            raise Refusal(f"вложенность глубже {limits.YAML_DEPTH} уровней", origin)
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise Refusal("значение начинается со знака «*»; возьмите его в кавычки", origin)
            node, size = self.anchors[event.anchor or ""]
            self.nodes += size
        elif event.tag:
            raise Refusal("значение начинается со знака «!»; возьмите его в кавычки", origin)
        elif isinstance(event, yaml.ScalarEvent):
            node = self.scalar(event, origin, in_brackets)
        elif isinstance(event, yaml.SequenceStartEvent):
            node = Sequence(line)
            while not isinstance(item := next(self.events), yaml.SequenceEndEvent):
                node.items.append(self.node(item, origin, depth + 1, bool(event.flow_style)))
        else:
            node = self.mapping(origin, depth, bool(event.flow_style))
        if self.nodes > limits.YAML_NODES:
            raise Refusal(
                f"в файле, с учётом повторов по ссылкам «*», больше {limits.YAML_NODES} значений", origin
            )
        if event.anchor and not isinstance(event, yaml.AliasEvent):
            self.anchors[event.anchor] = (node, self.nodes - before)
        return node

    def scalar(self, event: Any, origin: Origin, in_brackets: bool) -> Scalar:
        text = event.value
        if event.style in ("|", ">"):  # the text starts under the sign
            return Scalar(tidy(text), origin.line + 1)
        if not event.style:
            self.vet_unquoted(event, origin, in_brackets)
            if text in ("~", "null"):
                text = ""
        return Scalar(tidy(text), origin.line)

    def vet_unquoted(self, event: Any, origin: Origin, in_brackets: bool) -> None:
        """Look at what follows a value on its line, for a part of it that YAML has taken for syntax."""
        end, text = event.end_mark, event.value
        rest = self.lines[end.line][end.column : end.column + 40] if end.line < len(self.lines) else ""
        if in_brackets and text[-1:].isdigit() and (fraction := re.match(r",\d+", rest)):
            raise Refusal(
                f"в скобках запятая разделяет значения, поэтому «{shorten(text)}{fraction[0]}» читается "
                "двояко; возьмите число в кавычки, запишите значения по строкам или поставьте пробел "
                "после запятой, если это два числа",
                origin,
            )
        has_glued_hash = re.match(r" #[^\s#]" if text else r"\s*#[^\s#]", rest)
        is_only_an_anchor = event.anchor and not text
        if (has_glued_hash or is_only_an_anchor) and not re.match(r"[-+−]?\d", text):
            advice = (
                "знаки «#» и «&» имеют в YAML особый смысл, и текст после них пропадёт; возьмите "
                "значение в кавычки или поставьте пробел после «#»"
            )
            self.faults.append(Fault(advice, origin))
        if _is_cut_by_comment(text, rest, origin.field):
            doubt = (
                f"после знака «#» начинается комментарий, поэтому прочитано только «{quotable(text)}»; "
                "если это часть текста, возьмите его в кавычки, а если комментарий — поставьте перед «#» "
                "два пробела"
            )
            self.warnings.append(Fault(doubt, origin))

    def mapping(self, origin: Origin, depth: int, in_brackets: bool) -> Mapping:
        mapping = Mapping(origin.line)
        lines: dict[str, int] = {}
        inherited: list[tuple[Scalar, Raw]] = []
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            key = self.node(event, origin, depth + 1, in_brackets)
            if not isinstance(key, Scalar):
                raise Refusal(
                    "значение начинается со скобки; возьмите его в кавычки", origin._replace(line=key.line)
                )
            key = Scalar(key.text.strip(), key.line)
            place = inside(origin, shorten(key.text), key.line)
            value = self.node(next(self.events), place, depth + 1, in_brackets)
            if key.text == "<<" and isinstance(value, Mapping):
                inherited += value.items
            elif key.text in lines:
                self.faults.append(
                    Fault(f"поле повторяется: оно уже задано в строке {lines[key.text]}", place)
                )
            else:
                lines[key.text] = key.line
                mapping.items.append((key, value))
        mapping.items[:0] = [item for item in inherited if item[0].text not in lines]
        return mapping


def read_yaml(text: str, file: str, faults: list[Fault], warnings: list[Fault] | None = None) -> Raw:
    """Faults after which reading can go on are added to `faults`; the others are raised.

    Doubts are added to `warnings`.
    """
    # Text pasted from Word or a web page brings no-break spaces where YAML needs plain ones.
    text = re.sub(r"(?m)^[ \u00a0]*(-\u00a0)?|:\u00a0", lambda found: found[0].replace("\u00a0", " "), text)
    if control := re.search("[\0-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ufffe\uffff]", text):
        line = text.count("\n", 0, control.start()) + 1
        raise Refusal(f"недопустимый управляющий знак U+{ord(control[0]):04X}", Origin(file, line))
    try:
        return _Composer(text, file, faults, [] if warnings is None else warnings).document()
    except yaml.MarkedYAMLError as error:
        raise InputError([*faults, _syntax_fault(error, file)]) from None
    except Refusal as refusal:
        raise InputError([*faults, *refusal.faults]) from None


def read_yaml_cell(text: str, line: int) -> Raw:
    """YAML that stands in one place, such as a cell, which all its parts are then given."""
    faults: list[Fault] = []
    try:
        raw = read_yaml(text, "", faults)
    except InputError as error:
        faults = list(error.faults)
    if faults:
        raise Unreadable(faults[0].message)
    return _moved(raw, line)


def _moved(raw: Raw, line: int) -> Raw:
    if isinstance(raw, Scalar):
        return Scalar(raw.text, line)
    if isinstance(raw, Sequence):
        return Sequence(line, [_moved(item, line) for item in raw.items])
    return Mapping(line, [(Scalar(key.text, line), _moved(value, line)) for key, value in raw.items])


def _syntax_fault(error: yaml.MarkedYAMLError, file: str) -> Fault:
    said = f"{error.context} {error.problem}"
    reason = next((advice for clue, advice in _EXPLANATIONS if clue in said), "проверьте отступы и кавычки")
    mark = error.problem_mark
    if re.search("quoted|flow|simple key", said):  # the fault is where the unclosed thing opens
        mark = error.context_mark or mark
    return Fault(f"нарушена запись YAML: {reason}", Origin(file, mark.line + 1 if mark else 0))
