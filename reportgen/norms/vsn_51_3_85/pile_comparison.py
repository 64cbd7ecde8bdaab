"""Where a pile worked by either ВСН fares better than by СП 24.13330.2021, which replaced their СНиП."""

from collections.abc import Iterator

from reportgen.core import Chosen, Constant, Formula, Refusal, Sweep, Symbol, Worksheet, mechanics
from reportgen.core.narration import Cell
from reportgen.norms.sp_24_13330 import capacity, group, soil, tube
from reportgen.norms.sp_24_13330.borehole import Stratum
from reportgen.norms.sp_24_13330.capacity import F_d, F_du, gamma_g
from reportgen.norms.sp_24_13330.document import SP_24
from reportgen.norms.sp_24_13330.group import Layout
from reportgen.norms.sp_24_13330.inputs import general_scour
from reportgen.norms.sp_24_13330.lateral import D, K, L, b_p, gamma_soil
from reportgen.norms.sp_24_13330.subgrade import Subgrade
from reportgen.norms.vsn_51_3_85.pile_capacity import K_n, P, P_uplift, Phi, Phi_uplift, m_f, m_R

push = Symbol("P_СП", "кН", "допускаемая вдавливающая нагрузка по СП 24.13330.2021", name="P")
pull = Symbol("P_в,СП", "кН", "допускаемая выдёргивающая нагрузка по СП 24.13330.2021", name="P_uplift")
modulus = Symbol("K_СП", "кН/м⁴", "коэффициент пропорциональности равноценного однородного грунта", name="K")

_RELIABILITY = capacity.ALLOWED_PUSH.source
ALLOWED_PUSH = Formula(push, F_d / gamma_g, _RELIABILITY)
ALLOWED_PULL = Formula(pull, F_du / gamma_g, _RELIABILITY)
_FACTOR_ALONE = _RELIABILITY.derived(
    "несущая способность принята по ВСН, а коэффициент надёжности — по своду правил"
)
BY_FACTOR_ALONE = {
    Phi: Formula(push, Phi / gamma_g, _FACTOR_ALONE),
    Phi_uplift: Formula(pull, Phi_uplift / gamma_g, _FACTOR_ALONE),
}
NO_SCOUR = [
    Constant(depth, 0, mechanics("размыв не учтён, как и в основном расчёте"))
    for depth in (general_scour, capacity.scour)
]
FEWEST_PILES = Constant(capacity.count, 1, mechanics("число свай не задано; в запас принята одна"))

_HEADER = ("Величина", "В этом расчёте", "По СП 24.13330.2021", "Место в СП")
_EQUIVALENT = "из равенства податливостей сваи в нём и в слоистом грунте"
_NOTICEABLE = 1.005
_Line = tuple[str, Cell, Cell, str]


class _Comparison:
    """The pile code's calculation of the same pile. Its working is logged aside, and it gives no verdict."""

    def __init__(self, sheet: Worksheet, strata: list[Stratum], layout: Layout | None) -> None:
        self.sheet, self.strata, self.layout = sheet, strata, layout
        self.working = sheet.part("сп24/грунт", f"Та же свая по {SP_24.designation}", aside=True)
        self.part = sheet.part("сп24", f"Сопоставление с {SP_24.designation}", self.working)
        self.scratch = Sweep(sheet)
        capacity.take_scour(self.scratch, None)
        self.causes = [sheet[D], sheet[L], *(step for stratum in strata for step in stratum.sheet.steps())]

    def factors(self, kind: Chosen) -> Iterator[_Line]:
        if kind != tube.OPEN:
            return
        # ВСН 51.1-81 rest an open pile on its rim alone.
        if tube.A_gross in self.sheet and self.sheet[m_R].value > capacity.PLUG_FACTOR.value:
            yield f"Коэффициент под грунтовой пробкой {m_R}", self.sheet[m_R], "0,5", "п. 7.2.20"
        if self.sheet[m_f].value > capacity.least_shaft_factor(self.scratch, self.strata):
            title = f"Коэффициент на боковой поверхности {m_f}"
            yield title, self.sheet[m_f], "от 0,43 до 0,52", "п. 7.2.20"

    def reliability(self, basis: str, count: float | None) -> Iterator[_Line]:
        working = self.working
        if count:
            causes = self.layout.causes if self.layout else []
            working.solved(capacity.count, count, "по схеме фундамента", mechanics(), causes)
        else:
            working.constant(FEWEST_PILES)
        factor, taken = working.look_up(capacity.RELIABILITY[basis]), self.sheet.find(K_n)
        if taken is None or taken.value < factor.value:
            title = "Коэффициент надёжности по грунту" + ("" if count else " (при числе свай до пяти)")
            yield title, taken or "не вводится", factor, "п. 7.1.11"

    def _bear(self, sheet: Worksheet, kind: Chosen, basis: str) -> None:
        for formula in tube.GEOMETRY:
            if formula.result not in sheet:
                sheet.compute(formula)
        capacity.take_factors(sheet, kind, as_defaults=False)
        capacity.bearing(sheet, kind, basis, self.strata)

    def loads(self, kind: Chosen, basis: str) -> Iterator[_Line]:
        if kind not in (tube.OPEN, tube.CLOSED):
            yield from self._by_factor_alone()
            return
        try:
            self._bear(self.scratch, kind, basis)  # a refusal must leave nothing in the log
        except Refusal:
            self.part.remark(
                "Несущая способность не сопоставлена: таблицы свода правил не охватывают этих грунтов."
            )
            yield from self._by_factor_alone()
            return
        for constant in NO_SCOUR:
            self.working.constant(constant)
        self._bear(self.working, kind, basis)
        yield from self._allowed(ALLOWED_PUSH, ALLOWED_PULL)

    def _by_factor_alone(self) -> Iterator[_Line]:
        """Where the code's capacity is not found, its factor still applies to that of the ВСН."""
        return self._allowed(BY_FACTOR_ALONE[Phi], BY_FACTOR_ALONE[Phi_uplift])

    def _allowed(self, pushed: Formula, pulled: Formula) -> Iterator[_Line]:
        for formula, own, title in (
            (pushed, self.sheet.find(P) or self.sheet[Phi], "вдавливающая"),
            (pulled, self.sheet.find(P_uplift) or self.sheet.find(Phi_uplift), "выдёргивающая"),
        ):
            if own is None:
                continue
            logged, name = self.part.compute(formula), formula.result.name
            if own.value > _NOTICEABLE * logged.value:
                self.sheet.fact(**{f"sp24_{name}": logged, f"sp24_own_{name}": own})
                yield f"Допускаемая {title} нагрузка, кН", own, logged, "пп. 7.1.11, 7.2"

    def stiffness(self) -> Iterator[_Line]:
        if b_p not in self.sheet:
            return
        ground = Subgrade(self.scratch, self.strata)
        tabulated = ground.tabulated()
        if tabulated is None:
            self.part.remark("Жёсткость грунта не сопоставлена с таблицей Б.1: она охватывает не все слои.")
        elif self.sheet[K].value / self.sheet[gamma_soil].value > _NOTICEABLE * ground.equivalent(tabulated):
            logged = self.part.solved(
                modulus, ground.equivalent(tabulated), _EQUIVALENT, soil.LEAST_MODULUS.source, self.causes
            )
            own = f"{self.sheet[K]:value} при {self.sheet[gamma_soil]}"
            self.sheet.fact(sp24_softer=True)
            yield "Коэффициент пропорциональности грунта", own, f"{logged:value}", "таблица Б.1"
        if self.layout and len(self.layout.names) > 1:
            logged = group.group_factor(self.working, self.layout)
            self.sheet.fact(sp24_softer=True)
            yield "Коэффициент взаимного влияния свай", "не вводится", logged, "п. Б.7"


def compare_with_pile_code(
    sheet: Worksheet,
    kind: Chosen,
    basis: str,
    strata: list[Stratum],
    *,
    layout: Layout | None = None,
    count: float | None = None,
) -> Worksheet:
    """Tabulate what is less safe than by the pile code, once the capacity and flexibilities are logged.

    Returns the sheet that has `push` and, for a pile that may be pulled, `pull`.
    """
    comparison = _Comparison(sheet, strata, layout)
    lines = [
        *comparison.factors(kind),
        *comparison.reliability(basis, len(layout.names) if layout else count),
        *comparison.loads(kind, basis),
        *comparison.stiffness(),
    ]
    if lines:
        comparison.part.table("lines", "Величины, принятые выгоднее, чем по своду правил", _HEADER, lines)
        sheet.fact(sp24_differs=True)
    else:
        comparison.part.remark("Принятые коэффициенты не выгоднее, чем по своду правил.")
    if F_d in comparison.working and sheet.holds(L > capacity.TABLES_END):
        comparison.part.remark(
            "Для свай длиннее 40 м п. 7.2.8 свода правил требует численного расчёта; он не выполнен, "
            "и несущая способность по своду правил лишь оценена."
        )
    return comparison.part
