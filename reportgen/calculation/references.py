"""Parses the texts of a log once all its values are known, and finds what their «{№ …}» refer to."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from reportgen.calculation.insertions import REFERENCE, Insertions
from reportgen.calculation.prose import read_prose
from reportgen.core.errors import Fault, Origin
from reportgen.core.log import calculation_of, is_given
from reportgen.core.step import Step
from reportgen.project.model import Context
from reportgen.project.spelling import suggestion

Fields = dict[str, Any]
Target = tuple[str, Fields | None]  # the key that the note numbers, and what need not be introduced again


def read_texts(records: list[Any], context: Context, steps: Mapping[str, Mapping[str, Step]]) -> None:
    """Give `blocks` to each prose record that still holds its `markdown`."""
    origins: dict[str, Origin] = {}
    for record in records:
        if markdown := record.pop("markdown", None):
            insertions = Insertions(context, steps, calculation_of(record["id"]))
            record["blocks"], origins[record["id"]] = read_prose(markdown, insertions), markdown.origin
    texts = [record for record in records if record["id"] in origins]
    referring = [(text, run) for text in texts for run in _runs(text["blocks"]) if "⟦№" in run["text"]]
    targets = _Targets(records, context) if referring else None
    for text, run in referring:
        assert targets is not None
        run["text"] = targets.resolved(run["text"], calculation_of(text["id"]), origins[text["id"]])


def _runs(blocks: list[Fields]) -> Iterator[Fields]:
    for block in blocks:
        yield from block.get("runs", ())
        for row in (block.get("header", ()), *block.get("rows", ())):
            yield from (run for cell in row for run in cell)


def _named(record: Fields) -> Iterator[tuple[str, Target]]:
    """The names by which a text may refer to a record, or to a block of it."""
    identity, kind = record["id"], record["kind"]
    name = identity.partition("/")[2]
    if kind == "prose":
        for number, block in enumerate(record["blocks"], 1):
            if "label" in block:
                yield block["label"], (f"{identity} {number}", block)
    elif kind == "figure":
        yield name.removeprefix("график "), (identity, record)
    elif kind == "summary":
        yield name.removesuffix("_summary").removesuffix(".матрица"), (identity, None)
    elif kind == "group" and name.endswith(".точки/*") and record["tabulate_inputs"]:
        yield name.removesuffix(".точки/*"), (f"inputs {identity}", None)
    elif kind in ("formula", "check", "solver") and not is_given(record):  # type: ignore[arg-type]
        yield re.sub(r"\.1$", "", name.rpartition("/")[2]), (f"formula {identity}", None)


class _Targets:
    def __init__(self, records: list[Fields], context: Context) -> None:
        self.context = context
        self.by_name: dict[str, dict[str, Target]] = {}  # then by calculation
        for record in records:
            for name, target in _named(record):
                self.by_name.setdefault(name, {}).setdefault(calculation_of(record["id"]), target)

    def resolved(self, text: str, scope: str, origin: Origin) -> str:
        """The text with the note's keys in its references."""

        def key(found: re.Match[str]) -> str:
            line, _, name = found[1].partition(":")
            target = self._find(name, scope, origin._replace(line=origin.line + (int(line) - origin.line)))
            if target is None:
                return ""
            if target[1] is not None and "formula" not in target[1]:
                target[1]["cited"] = True
            return f"⟦№{target[0]}⟧"

        return REFERENCE.sub(key, text)

    def _find(self, name: str, scope: str, place: Origin) -> Target | None:
        calculation, _, last = name.rpartition("/")
        alike = self.by_name.get(last, {})
        if target := alike.get(calculation or scope):
            return target
        if len(alike) == 1 and not calculation:
            return next(iter(alike.values()))
        if alike:
            problem = f"уточните ссылку «{name}»: " + " или ".join(f"«{other}/{last}»" for other in alike)
        else:
            problem = f"нет рисунка, таблицы или формулы «{name}»" + suggestion(
                last, list(self.by_name)[:3000]
            )
        self.context.faults.append(Fault(problem, place))
        return None
