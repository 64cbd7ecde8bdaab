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
MARINE_OPERATIONS = "транспортировка и установка"
DECK_STRENGTH = "прочность палуб под полезной нагрузкой"
# The standard's other demands, which only the conclusions list. docs/norms/gost_r_71120.md maps the clauses.
_OF_ANY_CHECK = (
    f"стадии строительства, резервирование, мониторинг и оценка риска (пп. 5.1–5.3 {GOST.designation})",
    "выбор расчётных схем и учёт динамики (п. 6.2)",
    "комфортность для персонала, дрейф и затопление (пп. 7.1.4, 7.1.5)",
    "конструкции вертолётной площадки (п. 8.3.5)",
    "обоснование заданных нагрузок, их повторяемости и влияния обрастания (пп. 8.3–8.5)",
    "сертификаты стали (п. 10.1.1)",
)
OF_ICE_BELT = ("давление льда глубже зоны ниже пояса (п. 11.3.2.2)",)
OF_PILES = (
    "полнота изысканий и расчётная схема основания (п. 11.5.1)",
    "горизонтальные перемещения фундамента, направляющие свай и их сопряжение с блоком "
    "(пп. 11.5.2.8, 11.5.2.10)",
)
OF_FATIGUE = ("выбор узлов и обоснование числа циклов в расчёте на усталость (пп. 11.6.3, 11.6.7–11.6.9)",)

NAMED_ONLY = (
    "Выводы относятся только к элементам, названным в проверках; другие элементы, узлы и палубы не проверены."
)
READY_FORCES = (
    "Исходные усилия и напряжения приняты готовыми; их соответствие нагрузкам других разделов не проверяется."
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
    bound_task(sheet, ready_forces=True)


def bound_task(sheet: Worksheet, *further: str, ready_forces: bool = False) -> None:
    """Have the note say what a check of the structure in place leaves aside."""
    sheet.fact(
        bounds=[NAMED_ONLY, READY_FORCES] if ready_forces else [NAMED_ONLY],
        outside=[DECK_HEIGHT, MARINE_OPERATIONS],
        also_outside=[*_OF_ANY_CHECK, *further],
    )
