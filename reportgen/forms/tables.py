"""Lays a table out as a sheet: every column that its model has, with the rows that the project gives."""

from typing import Any

from reportgen.calculation.catalogue import default_of
from reportgen.calculation.conditions import Conditions
from reportgen.calculation.outline import label_of
from reportgen.core.annotations import SOURCE
from reportgen.core.markup import capitalised, plain
from reportgen.core.units import parse_unit
from reportgen.forms.sheets import TableColumn, split_quantity
from reportgen.forms.wording import options_of
from reportgen.project.annotating import ANNOTATIONS, column_annotation
from reportgen.project.fields import Name, Number
from reportgen.project.headers import BLANKS
from reportgen.project.model import Field, Model
from reportgen.project.read_table import ReadTable


def modelled_columns(
    model: type[Model], table: ReadTable | None, conditions: Conditions, is_annotated: bool
) -> list[TableColumn]:
    """The name first, then the columns that are filled, then the others."""
    given = table.columns if table else {}
    order = {key: position for position, key in enumerate(given)}
    fields = sorted(
        model.fields.values(),
        key=lambda field: (not isinstance(field, Name), order.get(field.key, len(order)), not field.required),
    )
    columns = []
    for field in fields:
        columns.append(_modelled(field, table, conditions.of(field)))
        for annotation in ANNOTATIONS:
            if texts := given.get(key := column_annotation(annotation, field.key)):
                title = f"{capitalised(annotation)} значения в столбце слева"
                columns.append(TableColumn(key.replace("_", " "), list(texts), title, "необязательно"))
    for key, meaning in ANNOTATIONS.items():
        is_wanted = key in given or (is_annotated and key == SOURCE)
        if is_wanted and model.field_for(key) is None:
            values: list[str | float] = list(given.get(key, ()))
            columns.append(TableColumn(key, values, capitalised(meaning), "необязательно"))
    return columns


def _modelled(field: Field[Any], table: ReadTable | None, conditions: list[str]) -> TableColumn:
    texts = table.columns.get(field.key, []) if table else []
    column = TableColumn(field.key.replace("_", " "), list(texts), label_of(field), required=field.required)
    notes = ["обязательно" if field.required else default_of(field), *conditions, plain(field.hint)]
    column.status = "; ".join(filter(None, notes)) or "необязательно"
    column.options, column.is_text = options_of(field), not isinstance(field, Number)
    if isinstance(field, Number):
        unit = table.units.get(field.key, "") if table else ""
        _as_numbers(column, texts, unit, field.symbol.unit)
    return column


def free_columns(table: ReadTable) -> list[TableColumn]:
    """Columns that the engineer has named."""
    columns = []
    for key, texts in table.columns.items():
        column = TableColumn(key, list(texts), is_text=True)
        unit = table.units.get(key, "")
        if unit or all(map(_is_surely_number, texts)):
            column.is_text = False
            _as_numbers(column, texts, unit, "")
        columns.append(column)
    return columns


def _is_surely_number(text: str) -> bool:
    """A name such as 01 or 1.10 must stay as it is."""
    value, unit = split_quantity(text)
    return text in BLANKS or (
        isinstance(value, float) and (bool(unit) or "," in text or text == f"{value:g}")
    )


def _as_numbers(column: TableColumn, texts: list[str], typed_unit: str, usual_unit: str) -> None:
    """The unit goes to the heading, and a cell in any other unit keeps its text."""
    typed_unit = parse_unit(typed_unit).text
    quantities = [split_quantity(text) for text in texts]
    units = [unit or typed_unit for value, unit in quantities if isinstance(value, float)]
    heading_unit = typed_unit or next(iter(units), usual_unit)
    if "" in units:  # bare numbers must not gain a unit
        heading_unit = ""
    column.values = [
        value if (unit or typed_unit) == heading_unit else text
        for text, (value, unit) in zip(texts, quantities, strict=True)
    ]
    if heading_unit:
        column.heading += f", {heading_unit}"
