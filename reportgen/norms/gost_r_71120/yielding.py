"""Strength in the kinds that check buckling, so that tension or bending beyond R cannot pass there."""

from reportgen.core import Check, Formula, Omission, Rows, Sweep, Worksheet
from reportgen.norms.gost_r_71120 import states
from reportgen.norms.gost_r_71120.elements import C, Search, worst_check
from reportgen.norms.gost_r_71120.states import R, R_eH
from reportgen.norms.gost_r_71120.strength import TABLE_7_1

NO_TENSILE_STRENGTH = Omission(
    "strength",
    "прочность при особых сочетаниях",
    "напряжения близки к пределу текучести или выше него, а временное сопротивление стали не задано",
    TABLE_7_1,
)


def _matters(element: Worksheet, state: str, stress: float) -> bool:
    """Whether strength fails or governs. Where R is unknown and it might, the check is omitted."""
    if states.normative_strength(state) not in element:
        # R_m is no less than R_eH, so a smaller stress passes with any steel.
        if stress > element[R_eH].value / states.TENSILE_FACTOR.value:
            element.omit(NO_TENSILE_STRENGTH)
        return False
    utilisation = stress / states.design_resistance(Sweep(element), state).value
    buckling = worst_check(element)
    return utilisation > 1 or utilisation > (buckling.value if buckling else 0) + 1e-9


def check_strength(search: Search[C], state: str, stress: Formula, check: Check) -> list[Worksheet]:
    """Check each element under its largest `stress`, and log those for which that matters."""
    found = [
        (element, index)
        for element, (index, peak) in zip(search.rows, search.peaks(stress), strict=True)
        if _matters(element, state, peak)
    ]
    if not found:
        return []
    sheet = search.rows.parent
    sheet.remark(
        "Заданные напряжения сравнены также с расчётным сопротивлением. Эта проверка приведена там, где "
        "она не выполняется или даёт наибольший для элемента коэффициент использования."
    )
    rows = Rows(sheet, "прочность", search.rows.label, "Напряжения для проверки прочности")
    for element, index in found:
        row = rows.add(element.name, element)
        row.take_all(search.cases[index])
        states.design_resistance(row, state)
        row.compute(stress)
        row.check(check)
    for name in rows.shown():
        search.rows.show(search.rows[name], "проверка прочности")
    combinations = {element.name: search.cases[index].combination for element, index in found}
    rows.summary("Проверка прочности", [("Сочетание", combinations), stress.result, R, check])
    return list(rows)
