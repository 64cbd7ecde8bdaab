"""The limit states that 7.1.2 demands of a whole project, and which calculation answers for each."""

from collections.abc import Collection, Mapping

from reportgen.core import Omission, Worksheet
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.gost_r_71120.states import ACCIDENTAL, FIRST

Demands = Mapping[str, Omission]  # by limit state

FATIGUE = Omission(
    "fatigue",
    "усталостная прочность",
    "в проекте нет расчёта на усталость",
    GOST.clause("7.1.2, 11.6.3"),
    project_wide=True,
)
DISPLACEMENTS = Omission(
    "displacements",
    "перемещения конструкций по второй группе предельных состояний",
    "в проекте нет сравнения перемещений с допускаемыми",
    GOST.clause("7.1.4", table="7.1"),
    project_wide=True,
)
ACCIDENTAL_COMBINATIONS = Omission(
    "accidental",
    "особое предельное состояние",
    "особые сочетания составлены, но ни одна проверка их не использует",
    GOST.clause("7.1.5, 9.5"),
    project_wide=True,
)
HULL_BUCKLING = Omission(
    "hull_buckling",
    "устойчивость элементов корпуса",
    "в них есть сжатие или сдвиг, а в проекте нет расчёта устойчивости пластин или балок",
    GOST.clause("11.4.1", table="7.1"),
    project_wide=True,
)
OVERALL_STABILITY = Omission(
    "overall_stability",
    "общая устойчивость сооружения на сдвиг и опрокидывание",
    "сваи проверены по отдельности, а расчёта сооружения с основанием как целого в проекте нет",
    GOST.clause("11.5.1.5"),
    project_wide=True,
)
SCOUR = Omission(
    "pile_scour",
    "влияние размыва дна на сваи",
    "несущая способность задана готовой, и учтён ли в ней размыв, расчёт не проверяет",
    GOST.clause("11.5.2.9"),
    project_wide=True,
)

# No kind of this standard can answer for these, so they bound the task and are no omissions.
DECK_HEIGHT = "возвышение палубы над волнами и льдом"
MARINE_OPERATIONS = (
    f"транспортировка и установка платформы по правилам морских операций (п. 5.1 {GOST.designation})"
)

_STATES = {
    FIRST: ("first", "по первой группе предельных состояний", "основные"),
    ACCIDENTAL: ("accidental", "по особому предельному состоянию", "особые"),
}


def _demands(name: str, title: str, clauses: Mapping[str, str]) -> Demands:
    demands = {}
    for state, clause in clauses.items():
        suffix, in_title, combinations = _STATES[state]
        demands[state] = Omission(
            f"{name}_{suffix}",
            f"{title} {in_title}",
            f"в проекте нет такого расчёта на {combinations} сочетания",
            GOST.clause(clause),
            project_wide=True,
        )
    return demands


_OF_STRUCTURE = {FIRST: "7.1.3", ACCIDENTAL: "7.1.5"}
_OF_FOUNDATION = {FIRST: "11.5.1.5", ACCIDENTAL: "11.5.1.7"}
_OF_BUCKLING = {FIRST: "7.2.2"}  # table 7.1 asks for buckling under the basic combinations only
HULL = _demands("hull", "прочность элементов корпуса", _OF_STRUCTURE)
TUBES = _demands("tubes", "несущая способность стержней", _OF_STRUCTURE)
PLATES = _demands("plates", "устойчивость пластин", _OF_BUCKLING)
BEAMS = _demands("beams", "устойчивость балок", _OF_BUCKLING)
PILES = _demands("piles", "несущая способность свай", _OF_FOUNDATION)
SOIL = _demands("soil", "несущая способность основания", _OF_FOUNDATION)


def cover_or_omit(sheet: Worksheet, omission: Omission, *, checked: bool) -> None:
    """Answer for a project-wide demand, or leave it to another calculation."""
    if checked:
        sheet.cover(omission.name)
    else:
        sheet.omit(omission)


def account_for(sheet: Worksheet, demands: Demands, checked: Collection[str] = ()) -> None:
    """Cover the limit states that this calculation checks, and omit the others."""
    for state, omission in demands.items():
        cover_or_omit(sheet, omission, checked=state in checked)
    if ACCIDENTAL in demands:
        # The accidental state is now either checked or listed under a more exact title.
        sheet.cover(ACCIDENTAL_COMBINATIONS.name)


def account_for_structure(sheet: Worksheet, demands: Demands, state: str) -> None:
    """The same for a check of steelwork, which also calls for the second group and for fatigue."""
    account_for(sheet, demands, [state])
    sheet.omit(DISPLACEMENTS)
    sheet.omit(FATIGUE)
    bound_task(sheet)


def bound_task(sheet: Worksheet) -> None:
    """Have the note say what a check of the structure in place leaves aside."""
    sheet.fact(outside=[DECK_HEIGHT, MARINE_OPERATIONS])
