"""A platform's piles by section 5 of ВСН 51.3-85."""

from dataclasses import replace

from reportgen.core import Formula, Omission, Rows, Step, Worksheet
from reportgen.core.numbers import exact
from reportgen.norms.gost_r_71120 import pile_capacity as by_gost
from reportgen.norms.sp_24_13330 import capacity as by_code
from reportgen.norms.sp_24_13330 import drawings
from reportgen.norms.sp_24_13330.borehole import take_borehole
from reportgen.norms.sp_24_13330.capacity import SCOUR_UNKNOWN
from reportgen.norms.sp_24_13330.group import Layout
from reportgen.norms.sp_24_13330.inputs import LAYER_COLUMNS
from reportgen.norms.sp_24_13330.lateral import M_max
from reportgen.norms.sp_24_13330.tube import N
from reportgen.norms.vsn_51_3_85 import pile_capacity as capacity
from reportgen.norms.vsn_51_3_85 import pile_checks
from reportgen.norms.vsn_51_3_85.pile import warn_of_weak_layer
from reportgen.norms.vsn_51_3_85.pile_comparison import compare_with_pile_code
from reportgen.norms.vsn_51_3_85.pile_omissions import tests_required
from reportgen.norms.vsn_51_3_85.pile_reserve import judge_by_code, judge_with_weight
from reportgen.studies.platform.analysis import Analysis
from reportgen.studies.platform.pile_inputs import BY_VSN, Foundation
from reportgen.studies.platform.piling import FLEXIBILITIES, Piling, bending_title, take_importance
from reportgen.studies.platform.rules.base import Rules, set_columns_aside, set_field_aside
from reportgen.studies.structure.naming import quoted

SCOUR = replace(SCOUR_UNKNOWN, reason=f"при расчёте свай по {BY_VSN} он не учитывается")
BORED_WEIGHT = Omission(
    "pile_weight",
    "несущая способность бурозаливной сваи с учётом её собственного веса",
    "нагрузкой на сваю служит только реакция блока",
    by_code.PUSH.source,
)
_OWN_WEIGHT = by_code.PUSH_LOAD.source.derived(f"коэффициент к весу — по таблице 2 {BY_VSN}")
_PUSH, _FILLED_PUSH, _PULL, _HOLLOW_PULL = (
    Formula(load.result, load.tree, _OWN_WEIGHT)
    for load in (by_code.PUSH_LOAD, by_code.FILLED_PUSH_LOAD, by_code.PULL_LOAD, by_code.HOLLOW_PULL_LOAD)
)


class VsnPiling(Piling):
    """The pile stands alone in uniform, linear soil."""

    def __init__(self, sheet: Worksheet, foundation: Foundation, rules: Rules) -> None:
        self.sheet, self.rules, self.pile = sheet, rules, foundation.pile
        self.checks = rules.pile_checks
        pile, soil = foundation.pile, foundation.soil
        assert soil
        sheet.take_all(pile)
        self._set_aside(foundation)
        for given in filter(None, (soil.modulus, soil.factor, soil.displacement_limit, soil.pressure_limit)):
            sheet.take(given)
        sheet.heading("Несущая способность сваи по грунту", aside=True)
        self.strata = take_borehole(sheet, foundation.layers)
        capacity.pile_constants(sheet, pile)
        capacity.soil_capacity(sheet, pile, self.strata)
        rules.allowed_pile_loads(sheet, pile)
        warn_of_weak_layer(sheet, capacity.capacity_curve(sheet, pile, self.strata))
        column = capacity.column_sketch(sheet, self.strata)
        sheet.figure("column", "Свая в геологической колонке", column, overview=True)
        sheet.heading("Податливость сваи на уровне дна", aside=True)
        pile_checks.pile_section(sheet, pile)

    def _set_aside(self, foundation: Foundation) -> None:
        assert foundation.soil
        scour = foundation.scour
        if scour is None or scour.general.value + scour.local.value > 0:
            self.sheet.omit(SCOUR)
        unused = [
            *set_field_aside(foundation, "scour"),
            *set_field_aside(foundation, "settlement_limit"),
            *set_field_aside(foundation.soil, "rotation_limit"),
            *set_columns_aside(
                foundation.layers, *LAYER_COLUMNS, *(["cohesion"] if self.pile.driven else [])
            ),
        ]
        if unused:
            names = quoted(name.replace("_", " ") for name in unused)
            self.sheet.tell_engineer(f"К сваям по {BY_VSN} не применяются данные для других норм: {names}.")

    def flexibilities(self, layout: Layout) -> list[Step]:
        pile_checks.pile_flexibilities(self.sheet, self.pile)
        self.rules.check_pile_group(self.sheet, layout)
        pile = self.pile
        self.comparison = compare_with_pile_code(
            self.sheet, pile.type, pile.basis, self.strata, layout=layout
        )
        return [self.sheet[symbol] for symbol in FLEXIBILITIES]

    def take_factors(self, sheet: Worksheet, steel_factors: Worksheet) -> None:
        self.rules.pile_factors(sheet, steel_factors)

    def check(self, sheet: Worksheet) -> None:
        self.rules.check_pile(sheet, self.pile)
        self.rules.check_pile_steel(sheet)

    def finish(self, sheet: Worksheet, analysis: Analysis, rows: Rows) -> None:
        worst = rows.largest(M_max)
        sheet.figure("bending", bending_title(worst.name), *drawings.bending_plots(worst))
        sheet.qualify_result(*tests_required(self.pile.type))
        if self.pile.driven:
            sheet.omit(by_code.DRIVING)
            self._add_weight(sheet.part("вес", "Сваи с учётом собственного веса", self.comparison), rows)
        else:
            sheet.omit(BORED_WEIGHT)

    def _add_weight(self, sheet: Worksheet, rows: Rows) -> None:
        """The ВСН load a pile with the jacket's reaction alone, and the pile code adds its weight."""
        sheet.remark(
            f"По п. 1.2.4 {BY_VSN} нагрузкой на сваю служит реакция блока; о весе самой сваи эти нормы "
            "не говорят, и в проверках выше его нет. Действующий свод правил требует его учитывать, поэтому "
            "наибольшие силы оценены ещё и с ним."
        )
        take_importance(sheet, self.rules)
        by_code.own_weight(sheet, self.pile.type, filled=self.pile.grout_modulus is not None)
        if pushed := [row for row in rows if row[N].value > 0]:
            part = self._case(sheet, "вдавливание", pushed)
            part.compute(_FILLED_PUSH if by_code.G_fill in part else _PUSH)
            sheet.fact(pile_with_weight=judge_with_weight(part))
            if used := judge_by_code(part, by_code.N_c):
                sheet.fact(sp24_push=used)
                remark = f"с весом сваи, при ⟦γ_n⟧ = {exact(part[by_code.gamma_n].value)}"
                sheet.fact(sp24_importance=part[by_code.gamma_n])
                sheet.result(used, "справочно: использование сваи по СП 24.13330.2021", remark, first=True)
        if pulled := [row for row in rows if row[N].value < 0]:
            part = self._case(sheet, "выдёргивание", pulled)
            part.compute(_HOLLOW_PULL if by_code.lift in part else _PULL)
            if used := judge_by_code(part, by_code.N_u):
                sheet.fact(sp24_pull=used)

    def _case(self, sheet: Worksheet, name: str, rows: list[Worksheet]) -> Worksheet:
        """A sheet with the largest force of those rows. Under the ГОСТ it weighs with its case's γ_n."""

        def demand(row: Worksheet) -> float:
            importance = row.find(self.rules.importance)
            return float(abs(row[N].value) * (importance.value if importance else 1))

        row, part = max(rows, key=demand), sheet.part(name)
        part.bind(N, row[N])
        if importance := row.find(self.rules.importance):
            part.bind(by_code.gamma_n, importance)
        if allowed := row.find(by_gost.Q_allowed):
            part.bind(capacity.P, allowed)
        return part
