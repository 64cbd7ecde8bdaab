"""Finds the engineer's annotations, `источник` and `обоснование`, beside a value or in a group of them."""

from reportgen.core.annotations import JUSTIFICATION, SOURCE
from reportgen.project.raw import Mapping, Raw
from reportgen.project.spelling import match

ANNOTATIONS = {
    SOURCE: "документ, из которого взято значение, и место в нём",
    JUSTIFICATION: "почему значение принято иным, чем по нормам",
}
_SPELLINGS = {SOURCE: SOURCE, "source": SOURCE, JUSTIFICATION: JUSTIFICATION, "justification": JUSTIFICATION}
VALUE = "значение"


def annotation_key(key: str) -> str | None:
    """The annotation that a key or a column heading names, if it names one."""
    spelling = match(key, _SPELLINGS)
    return _SPELLINGS[spelling] if spelling else None


def column_annotation(annotation: str, column: str) -> str:
    """The heading under which the cells of one column of a table are annotated."""
    return f"{annotation}: {column}"


def is_annotation(column: str) -> bool:
    """Whether a column, by its key, annotates its rows or another column."""
    return column.partition(": ")[0] in ANNOTATIONS


def annotated_value(raw: Raw) -> tuple[Raw, dict[str, Raw]] | None:
    """The value and the annotations of `{значение: …, обоснование: …}`; None for anything else."""
    if not isinstance(raw, Mapping):
        return None
    values = [value for key, value in raw.items if match(key.text, (VALUE, "value"))]
    annotations = {name: value for key, value in raw.items if (name := annotation_key(key.text))}
    if len(values) != 1 or len(annotations) != len(raw.items) - 1:
        return None
    return values[0], annotations
