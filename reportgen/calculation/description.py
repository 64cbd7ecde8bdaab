"""What a project says of its structure and of its note's look, as the log holds it."""

import math
from collections.abc import Iterable, Iterator

from reportgen.core.errors import Fault
from reportgen.core.numbers import exact
from reportgen.core.records import head
from reportgen.core.step import Step
from reportgen.project.project_file import RESPONSIBILITY_FACTOR, Structure, Style

_DETAILS: dict[str, head.Detail] = {"кратко": "brief", "обычно": "usual", "полно": "full"}
_CLASSES = {"I": 1, "II": 2, "III": 3, "IV": 4, "1": 1, "2": 2, "3": 3, "4": 4}


def style_data(style: Style | None) -> head.Style:
    """The options of the note, with their defaults."""
    data: head.Style = {"frame": True, "font_size": 13, "attach_log": True}
    if style is None:
        return data
    data["frame"] = style.frame != "нет"
    data["font_size"] = 14 if style.font_size == "14" else 13
    data["attach_log"] = style.attach_log != "нет"
    if style.detail:
        data["detail"] = _DETAILS[style.detail]
    if style.units == "тс":
        data["old_units_first"] = True
    if style.title_block == "2020":
        data["title_block"] = 2020
    if style.changes == "нумерованные":
        data["numbered_changes"] = True
    if style.dense:
        data["dense"] = True
    if style.file_names == "по обозначению":
        data["named_files"] = True
    return data


def structure_data(structure: Structure) -> head.Structure:
    """The words and the factor that open the note."""
    data: head.Structure = {}
    if structure.purpose:
        data["purpose"] = str(structure.purpose)
    if structure.site:
        data["site"] = str(structure.site)
    if structure.datum:
        data["datum"] = str(structure.datum)
    if structure.responsibility:
        data["responsibility"] = str(structure.responsibility)
    if structure.responsibility_factor:
        data["responsibility_factor"] = structure.responsibility_factor.value
    return data


def other_factors(structure: Structure, steps: Iterable[Step]) -> Iterator[Fault]:
    """A fault for a calculation whose γ_n is below the structure's: the note would claim more than it did."""
    if structure.responsibility_factor is None:
        return
    declared = structure.responsibility_factor.value
    for step in steps:
        is_factor = step.symbol.text == RESPONSIBILITY_FACTOR.text and "ответственности" in step.symbol.title
        if is_factor and step.value < declared and not math.isclose(step.value, declared):
            name = step.id.partition("/")[0]
            message = (
                f"в расчёте «{name}» принят меньший коэффициент, {exact(step.value)}; задайте в нём этот"
            )
            yield structure.fault("responsibility_factor", message)
            return


def lower_classes(structure: Structure, steps: Iterable[Step]) -> Iterator[Fault]:
    """A fault for a calculation that takes its factors from a lower class than the note opens with."""
    declared = _CLASSES.get(str(structure.responsibility).strip(" .").upper())
    if declared is None:
        return
    for step in steps:
        if step.symbol.title == "класс сооружения" and _CLASSES.get(str(step.value), 0) > declared:
            name = step.id.partition("/")[0]
            yield structure.fault(
                "responsibility", f"в расчёте «{name}» принят более низкий класс, {step.value}"
            )
            return
