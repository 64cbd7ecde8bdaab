"""What a form says about a field: its label, its hint and what its drop-down lists offer."""

from typing import Any

from reportgen.calculation.catalogue import default_of
from reportgen.core.markup import capitalised, plain
from reportgen.core.units import parse_unit
from reportgen.project.fields import Choice, EitherUnit, Label, Number, Text
from reportgen.project.model import Field

_USUAL_UNITS = (
    *("м", "см", "мм", "км", "м²", "см²", "мм²", "м³", "см³", "м⁴", "см⁴", "т", "кг", "с", "ч", "сут", "год"),
    *(
        "кН",
        "МН",
        "тс",
        "кгс",
        "кН·м",
        "МН·м",
        "тс·м",
        "кН/м",
        "тс/м",
        "Па",
        "кПа",
        "МПа",
        "тс/м²",
        "кгс/см²",
    ),
    *("м/с", "см/с", "км/ч", "уз", "т/м³", "кг/м³", "кН/м³", "тс/м³", "м/тс", "м/кН", "мм/кН", "°", "рад"),
)
ANY_UNIT = ("м", "мм", "м²", "см²", "см³", "см⁴", "т", "кН", "тс", "кН·м", "кН/м", "кПа", "МПа", "кН/м³", "°")


def takes_number(field: Field[Any]) -> bool:
    """Whether a number and its unit may stand in cells of their own."""
    return isinstance(field, Number | EitherUnit) or field.expects().startswith("число")


def units_of(field: Field[Any]) -> tuple[str, ...]:
    """The units to offer, the field's own first."""
    if isinstance(field, EitherUnit):
        return tuple(unit for option in field.options for unit in units_of(option))
    if not isinstance(field, Number):
        return ANY_UNIT if takes_number(field) else ()
    if not field.symbol.unit:
        return ()
    dimension = parse_unit(field.symbol.unit).dimension
    alike = [unit for unit in _USUAL_UNITS if parse_unit(unit).dimension == dimension]
    return tuple(dict.fromkeys([field.symbol.unit, *alike]))


def options_of(field: Field[Any]) -> tuple[str, ...]:
    """The words to choose from."""
    return field.options if isinstance(field, Choice) else ()


def hint_of(field: Field[Any], conditions: list[str]) -> str:
    """The default with its clause, when the field is needed, and whatever else the model says."""
    sentences = [field.title.partition(";")[2].strip(), default_of(field), *conditions, field.hint]
    is_evident = isinstance(field, Number | Choice | Text | Label) or field.reads_mapping
    if not is_evident and not field.is_table and field.expects().startswith(("число", "текст", "дата")):
        sentences.append(field.expects())
    return ". ".join(capitalised(plain(text)).rstrip(".") for text in sentences if text)
