"""A borehole, cut into slices for the resistance of its soils to a driven pile."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import numpy as np

from reportgen.core import Constant, Formula, Rows, Step, Sweep, Symbol, Worksheet, assumption, mechanics
from reportgen.core.functions import measure, minimum
from reportgen.norms.sp_24_13330 import soil
from reportgen.norms.sp_24_13330.lateral import L
from reportgen.norms.sp_24_13330.soil import I_L
from reportgen.project import Choice, Fault, Model, Name, Number, optional

thickness = Symbol("h_сл", "м", "мощность слоя", name="thickness")
roof = Symbol("z_кр", "м", "глубина кровли слоя от дна", name="roof")
sole = Symbol("z_под", "м", "глубина подошвы слоя от дна", name="sole")
R_survey = Symbol("R_из", "кПа", "сопротивление под нижним концом по изысканиям", name="R_survey")
f_survey = Symbol("f_из", "кПа", "сопротивление на боковой поверхности по изысканиям", name="f_survey")
f_survey_inner = Symbol(
    "f′_из", "кПа", "сопротивление на внутренней поверхности по изысканиям", name="f_inner"
)
cohesion = Symbol("c_i", "кПа", "расчётное удельное сцепление грунта")
z_top = Symbol("z_в", "м", "глубина верха участка", name="top")
z_bottom = Symbol("z_н", "м", "глубина низа участка", name="bottom")
l_i = Symbol("l_i", "м", "длина участка сваи")
z_i = Symbol("z_i", "м", "глубина середины участка")
f_i = Symbol("f_i", "кПа", "расчётное сопротивление грунта на боковой поверхности")

CLAYS, SILT = ("глина", "суглинок", "супесь"), "ил"

SEA_BED = Constant(roof, 0, mechanics("глубины отсчитываются от дна"))
SOLE = Formula(sole, roof + thickness, mechanics())
SLICE = (
    Formula(z_bottom, minimum(z_top + measure(2, "м"), sole, L), mechanics("участки не длиннее 2 м")),
    Formula(l_i, z_bottom - z_top, mechanics()),
    Formula(z_i, (z_top + z_bottom) / 2, mechanics()),
)
WHOLE_REST = Formula(z_bottom, minimum(sole, L), mechanics("сопротивление здесь не зависит от глубины"))
NO_FRICTION = Constant(
    f_i,
    0,
    assumption("для ила, текучего грунта и глубины менее 1 м; таблица их не охватывает, и трение не учтено"),
)

_OF_CLAY = "Нужен для глинистых слоёв вдоль сваи и под её концом"
_SURVEYED = "Нужно, если в таблицах норм нет значения для этого грунта"


class Layer(Model):
    """A row of a borehole table, from the sea bed down. A survey's resistances replace the tables'."""

    name = Name("слой", "имя слоя", also=("имя", "ИГЭ"))
    soil = Choice(
        "грунт", "грунт", (*soil.SANDS, *CLAYS, SILT), synonyms={"песок средний": "песок средней крупности"}
    )
    thickness = Number("мощность", thickness, within=(0, 300), sign="positive")
    liquidity = optional(Number("показатель_текучести", I_L, within=(-2, 5), also=("I_L",), hint=_OF_CLAY))
    tip = optional(
        Number("сопротивление_под_концом", R_survey, sign="non-negative", usual=(0, 20_000), hint=_SURVEYED)
    )
    shaft = optional(
        Number("сопротивление_по_боку", f_survey, sign="non-negative", usual=(0, 300), hint=_SURVEYED)
    )
    inner = optional(Number("сопротивление_внутри", f_survey_inner, sign="non-negative", usual=(0, 300)))
    cohesion = optional(Number("сцепление", cohesion, sign="non-negative", usual=(0, 500)))

    def validate(self) -> Iterator[Fault]:
        if self.soil in soil.SANDS:
            yield from self.forbids("для песка", "liquidity")


class Stratum(NamedTuple):
    layer: Layer
    sheet: Worksheet  # its inputs, `roof` and `sole`
    soil: Step


def take_borehole(sheet: Worksheet, layers: Iterable[Layer]) -> list[Stratum]:
    """Log the layers and their depths."""
    above = sheet.part("дно").constant(SEA_BED)
    rows, strata = Rows(sheet, "слои", "Слой", "Грунты по скважине"), []
    for layer in layers:
        row = rows.add(layer.name)
        row.take_all(layer)
        row.bind(roof, above)
        above = row.compute(SOLE)
        strata.append(Stratum(layer, row, row.take(layer.soil)))
    return strata


def penetrated(sheet: Worksheet, strata: list[Stratum]) -> list[Stratum]:
    """The layers down to the one that holds the tip at depth L."""
    deepest = float(np.max(sheet[L].to(L.unit)))
    if deepest > strata[-1].sheet[sole].value + 1e-9:
        sheet.refuse(
            f"свая погружена на {sheet[L]:value}, а скважина описана только до "
            f"{strata[-1].sheet[sole]:value}",
            sheet[L],
        )
    return [stratum for stratum in strata if stratum.sheet[roof].value < deepest - 1e-9]


def demand(sheet: Worksheet, layer: Layer, reason: str, attribute: str) -> None:
    """Refuse a layer that lacks a value which this pile needs."""
    for fault in layer.needs(reason, attribute):
        sheet.refuse(f"слой «{layer.name}»: {fault.message}", layer.origin)


def new_row(sheet: Worksheet, rows: Rows, name: str, stratum: Stratum) -> Worksheet:
    """A row that sees the pile first, then the layer; in a sweep it is not logged."""
    bases = (sheet, stratum.sheet)
    return sheet.part("", "", *bases) if isinstance(sheet, Sweep) else rows.add(name, *bases)


class FrictionRule(NamedTuple):
    """How a norm gets f_i of a slice from a survey, and from the table."""

    surveyed: Callable[[Worksheet], object]
    tabled: Callable[[Worksheet, Stratum], object]
    level_from: float = np.inf  # м from the bed; below it f_i is the same all through a layer


def table_friction(row: Worksheet, stratum: Stratum) -> Step:
    """Read the table of shaft resistance at the row's `layer_depth`."""
    name = stratum.layer.soil
    return row.look_up(soil.CLAY_SHAFT if name in CLAYS else soil.SAND_SHAFT[name], because=[stratum.soil])


def _friction(row: Worksheet, stratum: Stratum, rule: FrictionRule, bed: float) -> None:
    layer = stratum.layer
    if layer.shaft:
        rule.surveyed(row)
        return
    causes, flowing = [stratum.soil, row[z_i]], layer.soil == SILT
    if layer.soil in CLAYS:
        demand(row, layer, "без сопротивления по изысканиям", "liquidity")
        causes.append(row[I_L])
        flowing = row[I_L].value > 1
    if flowing or np.all(row[z_i].array - bed < 1 - 1e-9):
        row.constant(NO_FRICTION, because=causes)
    else:
        rule.tabled(row, stratum)


def slices(
    sheet: Worksheet,
    rows: Rows,
    strata: list[Stratum],
    rule: FrictionRule,
    top: Step | None = None,
    bed: float = 0,
) -> Iterator[tuple[Worksheet, Layer]]:
    """Cut the penetrated layers into pieces, of 2 m or less while f_i grows, and log l_i, z_i and f_i.

    After scour the pieces start at `top`, and the tables count depth from `bed`.
    """
    top = top or strata[0].sheet[roof]
    for stratum in penetrated(sheet, strata):
        end, count = min(stratum.sheet[sole].value, float(np.max(sheet[L].to(L.unit)))), 0
        while np.max(top.value) < end - 1e-9:
            count += 1
            row = new_row(sheet, rows, f"{stratum.layer.name}, {count}", stratum)
            row.bind(z_top, top)
            is_level = np.min(top.value) - bed >= rule.level_from - 1e-9
            for formula in (WHOLE_REST, *SLICE[1:]) if is_level else SLICE:
                row.compute(formula)
            _friction(row, stratum, rule, bed)
            top = row[z_bottom]
            yield row, stratum.layer


def tip_resistance(sheet: Worksheet, stratum: Stratum, surveyed: Formula, depth: Formula) -> Step:
    """R under a tip that lies in that layer: `surveyed`, or from the table at `depth`."""
    layer, cause = stratum.layer, [stratum.soil, stratum.sheet[sole], sheet[L]]
    sheet.remark(f"Нижний конец сваи находится в слое «{layer.name}» ({layer.soil}).")
    if layer.soil == SILT or (layer.liquidity and layer.liquidity.value > soil.CLAY_TIP.xs[-1]):
        demand(
            sheet, layer, "таблица не даёт сопротивления ила и грунта с I_L > 0,6 под концом сваи, и", "tip"
        )
    if layer.tip:
        return sheet.compute(surveyed, {R_survey: stratum.sheet[R_survey]}, because=cause)
    sheet.compute(depth)
    if layer.soil in soil.SANDS:
        return sheet.look_up(soil.SAND_TIP[layer.soil], because=cause)
    demand(sheet, layer, "без сопротивления по изысканиям", "liquidity")
    return sheet.look_up(soil.CLAY_TIP, {I_L: stratum.sheet[I_L]}, because=cause)


def demand_survey(sheet: Worksheet, strata: list[Stratum]) -> None:
    """The reliability factor is lowered only for a capacity that does not come from the tables."""
    reason, layers = "при расчёте по испытаниям или зондированию", penetrated(sheet, strata)
    for stratum in layers:
        if stratum.layer.soil != SILT:
            demand(sheet, stratum.layer, reason, "shaft")
    demand(sheet, layers[-1].layer, reason, "tip")
