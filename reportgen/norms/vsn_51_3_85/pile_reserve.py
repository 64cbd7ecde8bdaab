"""Whether a pile that is checked by a ВСН would also hold with its own weight, and by СП 24.13330.2021.

Neither is a condition of the ВСН, so neither fails the note. A shortfall stands beside its verdict.
"""

from collections.abc import Iterable

from reportgen.core import Constant, Formula, Step, Symbol, Worksheet, assumption, mechanics
from reportgen.norms.sp_24_13330 import capacity
from reportgen.norms.sp_24_13330.capacity import F_d, N_c, N_u, gamma_n
from reportgen.norms.sp_24_13330.document import SP_24
from reportgen.norms.sp_24_13330.tube import N
from reportgen.norms.vsn_51_3_85.pile_capacity import P
from reportgen.norms.vsn_51_3_85.pile_comparison import pull, push
from reportgen.norms.vsn_51_3_85.pile_omissions import OPEN_END

by_code = Symbol("k_СП", "", "коэффициент использования сваи по своду правил", name="by_code")
with_weight = Symbol("k_вес", "", "коэффициент использования сваи с учётом её веса", name="with_weight")
most_importance = Symbol(
    "γ_n,пр",
    "",
    "наибольший коэффициент ответственности, при котором свая отвечает своду правил",
    name="most_importance",
)

_RELIABILITY = capacity.ALLOWED_PUSH.source
WITH_WEIGHT = Formula(with_weight, N_c / P, mechanics())
_SHARES = {
    load: Formula(by_code, gamma_n * load / limit, _RELIABILITY) for load, limit in ((N_c, push), (N_u, pull))
}
LEAST_IMPORTANCE = Constant(
    gamma_n,
    1,
    assumption(
        "для сопоставления свай с СП 24.13330.2021; в ВСН его для свай нет, и принято наименьшее значение"
    ),
)
IMPORTANCE_LIMIT = Formula(
    most_importance, gamma_n / by_code, _RELIABILITY.derived("при полном использовании сваи")
)
_GIVEN_LOADS = {
    load: Formula(load, force, mechanics("вес сваи входит в заданную силу"))
    for load, force in ((N_c, N), (N_u, abs(N)))
}
_HIGHEST_IMPORTANCE = 1.25  # of a structure of class I
_ACTIONS = {N_c: "вдавливании", N_u: "выдёргивании"}


def judge_by_code(sheet: Worksheet, load: Symbol) -> Step | None:
    """Log how much of the code's capacity `load`, N_c or N_u, takes. With no γ_n on the sheet, it is 1."""
    limit = sheet.find(push if load is N_c else pull)
    if limit is None or sheet[load].value == 0:
        return None
    if gamma_n not in sheet:
        sheet.constant(LEAST_IMPORTANCE)
    used = sheet.compute(_SHARES[load]) if limit.value > 0 else None
    if used is None or used.value > 1:
        figures = f"нагрузка равна {sheet[load]:value}, а допускается {limit:value}"
        if used:
            figures += f"; коэффициент использования {used:value} при {sheet[gamma_n]}"
        sheet.fact(sp24_exceeded=True)
        sheet.qualify_verdict(
            f"По действующему {SP_24.designation} несущая способность сваи при {_ACTIONS[load]} "
            f"не обеспечена: {figures}.",
            SP_24.clause("7.1.11"),
        )
    elif not sheet[gamma_n].origin and used.value * _HIGHEST_IMPORTANCE > sheet[gamma_n].value:
        sheet.qualify_result(
            f"По {SP_24.designation} несущая способность сваи при {_ACTIONS[load]} обеспечена, только если "
            f"коэффициент надёжности по ответственности меньше {sheet.compute(IMPORTANCE_LIMIT):value}.",
            SP_24.clause("7.1.11"),
        )
    return used


def judge_with_weight(sheet: Worksheet) -> Step:
    """Log how much of the ВСН's own P is taken by N_c."""
    used = sheet.compute(WITH_WEIGHT)
    if used.value > 1 >= sheet[N].value / sheet[P].value:
        sheet.qualify_verdict(
            "Условие несущей способности сваи выполняется только без учёта её собственного веса: "
            f"с ним нагрузка равна {sheet[N_c]:value}, а допускается {sheet[P]:value}; "
            f"коэффициент использования {used:value}.",
            SP_24.clause("7.1.11", place="примечание 2"),
        )
    return used


def judge_given_loads(comparison: Worksheet, cases: Iterable[Worksheet]) -> None:
    """For the kinds whose table of loads already holds the pile's weight."""
    forces = sorted((case[N] for case in cases), key=lambda step: (step.value, step.id))
    for load, name, force, sign in (
        (N_c, "вдавливание", forces[-1], 1),
        (N_u, "выдёргивание", forces[0], -1),
    ):
        if sign * force.value > 0 and push in comparison:
            part = comparison.part(name)
            part.compute(_GIVEN_LOADS[load], {N: force})
            judge_by_code(part, load)
            if F_d in comparison:
                comparison.journal.omitted.pop(OPEN_END.name, None)  # it has just been compared
