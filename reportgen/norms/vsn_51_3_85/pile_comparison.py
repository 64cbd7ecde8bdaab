"""Where a pile worked by either ВСН fares better than by СП 24.13330.2021, which replaced their СНиП."""

import math
from collections.abc import Iterable, Iterator

from reportgen.core import Chosen, Refusal, Source, Step, Sweep, Symbol, Worksheet
from reportgen.core.narration import Cell
from reportgen.norms.sp_24_13330 import capacity, group, soil, tube
from reportgen.norms.sp_24_13330.borehole import Stratum
from reportgen.norms.sp_24_13330.document import SP_24
from reportgen.norms.sp_24_13330.group import Layout
from reportgen.norms.sp_24_13330.lateral import D, K, L, b_p, gamma_soil
from reportgen.norms.sp_24_13330.subgrade import Subgrade
from reportgen.norms.vsn_51_3_85.pile_capacity import K_n, P, P_uplift, Phi, Phi_uplift, m_f, m_R

push = Symbol("P_СП", "кН", "допускаемая вдавливающая нагрузка по СП 24.13330.2021", name="P")
pull = Symbol("P_в,СП", "кН", "допускаемая выдёргивающая нагрузка по СП 24.13330.2021", name="P_uplift")
modulus = Symbol("K_СП", "кН/м⁴", "коэффициент пропорциональности равноценного однородного грунта", name="K")

_HEADER = ("Величина", "В этом расчёте", "По СП 24.13330.2021", "Место в СП")
_METHOD = "повторением расчёта по своду правил"
_NOTICEABLE = 1.005
_Line = tuple[str, Cell, Cell, str]


class _Comparison:
    """The pile code's calculation runs on a scratch sheet, and only its outcome is logged."""

    def __init__(self, sheet: Worksheet, strata: list[Stratum], layout: Layout | None) -> None:
        self.sheet, self.strata, self.layout = sheet, strata, layout
        self.part = sheet.part("сп24", "Сопоставление с СП 24.13330.2021")
        self.scratch = Sweep(sheet)
        capacity.take_scour(self.scratch, None)
        self.causes = [sheet[D], sheet[L], *(step for stratum in strata for step in stratum.sheet.steps())]

    def _log(self, symbol: Symbol, value: float, source: Source) -> Step:
        return self.part.solved(symbol, value, _METHOD, source, self.causes)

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
        self.scratch.put(capacity.count, count or 1)
        factor = float(self.scratch.look_up(capacity.RELIABILITY[basis]).value)
        taken = self.sheet.find(K_n)
        if taken is None or taken.value < factor:
            title = "Коэффициент надёжности по грунту" + ("" if count else " (при числе свай до пяти)")
            logged = self._log(capacity.gamma_g, factor, SP_24.clause("7.1.11"))
            yield title, taken or "не вводится", logged, "п. 7.1.11"

    def loads(self, kind: Chosen, basis: str) -> Iterator[_Line]:
        scratch = self.scratch
        scratch.put(capacity.gamma_n, 1)
        for formula in tube.GEOMETRY:
            scratch.compute(formula)
        capacity.take_factors(scratch, kind)
        try:
            capacity.bearing(scratch, kind, basis, self.strata)
        except Refusal:
            self.part.remark(
                "Несущая способность не сопоставлена: таблицы свода правил не охватывают этих грунтов."
            )
            return
        for symbol, formula, own, title in (
            (push, capacity.ALLOWED_PUSH, self.sheet.find(P) or self.sheet[Phi], "вдавливающая"),
            (
                pull,
                capacity.ALLOWED_PULL,
                self.sheet.find(P_uplift) or self.sheet.find(Phi_uplift),
                "выдёргивающая",
            ),
        ):
            allowed = float(scratch.compute(formula).value)
            if own and math.isfinite(allowed) and own.value > _NOTICEABLE * allowed:
                logged = self._log(symbol, allowed, formula.source)
                self.sheet.fact(**{f"sp24_{symbol.name}": logged, f"sp24_own_{symbol.name}": own})
                yield f"Допускаемая {title} нагрузка, кН", own, logged, "пп. 7.1.11, 7.2"

    def stiffness(self) -> Iterator[_Line]:
        if b_p not in self.sheet:
            return
        ground = Subgrade(self.scratch, self.strata)
        tabulated = ground.tabulated()
        if tabulated is None:
            self.part.remark("Жёсткость грунта не сопоставлена с таблицей Б.1: она охватывает не все слои.")
        elif self.sheet[K].value / self.sheet[gamma_soil].value > _NOTICEABLE * ground.equivalent(tabulated):
            logged = self._log(modulus, ground.equivalent(tabulated), soil.LEAST_MODULUS.source)
            own = f"{self.sheet[K]:value} при {self.sheet[gamma_soil]}"
            self.sheet.fact(sp24_softer=True)
            yield "Коэффициент пропорциональности грунта", own, f"{logged:value}", "таблица Б.1"
        if self.layout and len(self.layout.names) > 1:
            group.refuse_overlap(self.sheet, self.layout)
            least = float(group.factors(self.layout, self.sheet[D].value).min())
            logged = self.part.solved(
                group.alpha_i, least, group.BY_PLAN, group.FACTOR.source, self.layout.causes
            )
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
) -> None:
    """Tabulate what is less safe than by the pile code, once the capacity and flexibilities are logged."""
    comparison = _Comparison(sheet, strata, layout)
    lines = [
        *comparison.factors(kind),
        *comparison.reliability(basis, len(layout.names) if layout else count),
    ]
    if kind in (tube.OPEN, tube.CLOSED):
        lines += comparison.loads(kind, basis)
    lines += comparison.stiffness()
    if lines:
        comparison.part.table("lines", "Величины, принятые выгоднее, чем по своду правил", _HEADER, lines)
        sheet.fact(sp24_differs=True)
    else:
        comparison.part.remark("Принятые коэффициенты не выгоднее, чем по своду правил.")


def note_excess(sheet: Worksheet, cases: Iterable[Worksheet]) -> None:
    """Tell the conclusion if the axial force of some case exceeds what the pile code would allow."""
    forces, journal = [row[tube.N].value for row in cases], sheet.journal
    for symbol, force in ((push, max(forces)), (pull, -min(forces))):
        allowed = journal.facts.get(f"sp24_{symbol.name}")
        if allowed and force > journal.steps[allowed].value:
            sheet.fact(sp24_exceeded=True)
