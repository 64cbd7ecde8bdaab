"""Launching a block from two slipways: annex 4, section 1.

Distances run along the block from its lower diaphragm, which enters the water first, on the fore skid.
"""

from collections.abc import Iterator

import numpy as np

from reportgen.core import (
    Check,
    Constant,
    Formula,
    Omission,
    Rows,
    Sketch,
    Source,
    Step,
    Symbol,
    Worksheet,
    mechanics,
)
from reportgen.core.functions import cos, greatest, maximum
from reportgen.core.roots import find_root
from reportgen.norms.vsn_51_3_85.document import VSN_51_3_85
from reportgen.project import Fault, Kind, Model, Name, Number, Table, optional

D = Symbol("D_с", "кН", "вес блока с оснасткой и спусковым устройством", name="D")
x_G = Symbol("x_т", "м", "расстояние от нижней диафрагмы до центра тяжести", name="x_G")
beta = Symbol("β", "°", "угол наклона спусковых дорожек")
fore_start = Symbol("a_н", "м", "расстояние от нижней диафрагмы до начала носовой салазки", name="fore_start")
fore_length = Symbol("l_н", "м", "длина носовой салазки", name="fore_length")
aft_start = Symbol("a_к", "м", "расстояние от нижней диафрагмы до начала кормовой салазки", name="aft_start")
aft_length = Symbol("l_к", "м", "длина кормовой салазки с поворотным устройством", name="aft_length")
fore_end = Symbol("b_н", "м", "расстояние до конца носовой салазки", name="fore_end")
aft_end = Symbol("b_к", "м", "расстояние до конца кормовой салазки", name="aft_end")
pivot = Symbol("x_о", "м", "расстояние до середины салазки с поворотным устройством", name="pivot")
L = Symbol("L", "м", "длина спущенной за порог части блока")
block = Symbol("Δ_б", "кН", "весовое водоизмещение погружённых элементов блока", name="buoyancy")
x_block = Symbol("x_сб", "м", "расстояние до центра водоизмещения блока", name="x_buoyancy")
floats = Symbol("Δ_п", "кН", "весовое водоизмещение дополнительных плавучестей", name="floats")
x_floats = Symbol("x_сп", "м", "расстояние до центра водоизмещения плавучестей", name="x_floats")
P = Symbol("P", "кН", "нагрузка на одну спусковую дорожку")
x_P = Symbol("x_P", "м", "расстояние до равнодействующей веса и сил плавучести")
l_1 = Symbol("l_1", "м", "длина контакта кормовой салазки с дорожкой")
l_2 = Symbol("l_2", "м", "длина контакта носовой салазки с дорожкой")
edge = Symbol("x_1", "м", "расстояние до начала площади контакта", name="edge")
centre = Symbol("x_ц", "м", "расстояние до центра тяжести площади контакта", name="centre")
J = Symbol("J", "м³", "момент инерции площади контакта на метр ширины")
W = Symbol("W", "м²", "момент сопротивления площади контакта на метр ширины для более нагруженного края")
W_far = Symbol("W′", "м²", "момент сопротивления площади контакта для менее нагруженного края", name="W_far")
M = Symbol("M", "кН·м", "момент силы относительно центра тяжести площади контакта")
q = Symbol("q", "кН/м", "наибольшая линейная нагрузка на дорожку")
q_max = Symbol("q_max", "кН/м", "наибольшая линейная нагрузка на дорожку в рассмотренных положениях")
q_limit = Symbol("q_доп", "кН/м", "допускаемая линейная нагрузка на дорожку", name="q_limit")
M_weight = Symbol("M_т", "кН·м", "момент веса относительно поворотного устройства", name="M_weight")
M_afloat = Symbol("M_п", "кН·м", "момент сил плавучести относительно поворотного устройства", name="M_afloat")

ON_SKIDS, AFLOAT, TIPS = "на салазках", "всплыл", "опрокидывается"


def _annex(clause: str, formula: str) -> Source:
    place = VSN_51_3_85.clause(formula=formula, place=f"приложение 4, п. {clause}")
    return place.restored("формула повреждена; восстановлена из условий равновесия")


_CONTACT = mechanics("геометрия площади контакта")
SKIDS = (
    Formula(fore_end, fore_start + fore_length, mechanics()),
    Formula(aft_end, aft_start + aft_length, mechanics()),
    Formula(pivot, aft_start + aft_length / 2, mechanics()),
    Formula(M_weight, D * (pivot - x_G), _annex("1.5", "6")),
)
INITIAL_LOAD = Formula(P, 0.5 * D * cos(beta), _annex("1.1", "1"))
LOAD = Formula(P, 0.5 * (D - (block + floats)) * cos(beta), _annex("1.1", "2"))
RESULTANT = Formula(x_P, (D * x_G - block * x_block - floats * x_floats) / (D - block - floats), mechanics())
CONTACT = (
    Formula(l_1, aft_end - maximum(aft_start, L), _CONTACT),
    Formula(l_2, maximum(fore_end - maximum(fore_start, L), 0), _CONTACT),
)
FORE_EDGE, AFT_EDGE = Formula(edge, fore_end - l_2, _CONTACT), Formula(edge, aft_end - l_1, _CONTACT)
CONTACT_SHAPE = (
    Formula(centre, (l_1 * (aft_end - l_1 / 2) + l_2 * (fore_end - l_2 / 2)) / (l_1 + l_2), _CONTACT),
    Formula(
        J,
        (l_1**3 + l_2**3) / 12
        + l_1 * (aft_end - l_1 / 2 - centre) ** 2
        + l_2 * (fore_end - l_2 / 2 - centre) ** 2,
        _CONTACT,
    ),
    Formula(M, P * abs(x_P - centre), mechanics()),
)
_FORE_ARM, _AFT_ARM = centre - edge, aft_end - centre
FORE_MODULI = (Formula(W, J / _FORE_ARM, _CONTACT), Formula(W_far, J / _AFT_ARM, _CONTACT))
AFT_MODULI = (Formula(W, J / _AFT_ARM, _CONTACT), Formula(W_far, J / _FORE_ARM, _CONTACT))
INITIAL_PRESSURE = Formula(q, P / (l_1 + l_2) + M / W, _annex("1.2", "3"))
PRESSURE = Formula(q, P / (l_1 + l_2) + M / W, _annex("1.3", "4"))
AT_PIVOT = Formula(x_P, pivot, mechanics("блок опирается на поворотное устройство"))
BUOYANCY_MOMENT = Formula(
    M_afloat, block * (pivot - x_block) + floats * (pivot - x_floats), _annex("1.5", "6")
)
PIVOT_PRESSURE = Formula(q, (D - block - floats) / (2 * aft_length), _annex("1.6", "7"))
TIPPING = Check(
    "tipping",
    "отсутствие опрокидывания на пороге",
    D * (L - x_G) <= block * (L - x_block) + floats * (L - x_floats),
    _annex("1.4", "5"),
)
EDGE = Check(
    "edge_tipping", "опирание блока на салазки", edge < x_P, mechanics("равнодействующая в пределах контакта")
)
LARGEST = Formula(q_max, greatest(q), mechanics())
SLIPWAY = Check(
    "slipway",
    "нагрузка на спусковую дорожку",
    q_max <= q_limit,
    VSN_51_3_85.clause(place="приложение 4, п. 1.2"),
)
NO_FLOATS = tuple(Constant(symbol, 0, mechanics("плавучестей в воде нет")) for symbol in (floats, x_floats))

_TRAVEL = VSN_51_3_85.clause(place="приложение 4, п. 1.3")
NO_LIMIT = Omission(
    "slipway",
    SLIPWAY.result.title,
    "её допускаемое значение не задано; укажите поле «допускаемая_нагрузка»",
    SLIPWAY.source,
)
NO_POSITIONS = Omission(
    "launch_positions",
    "нагрузка на дорожки при движении и всплытии блока и его опрокидывание на пороге",
    "не задана таблица «положения»",
    VSN_51_3_85.clause(place="приложение 4, пп. 1.3–1.6"),
)
NO_TIPPING = Omission(
    "tipping",
    "опрокидывание блока на пороге",
    "нет положения, в котором центр тяжести вышел за порог",
    VSN_51_3_85.clause(place="приложение 4, п. 1.4"),
)
NO_FLOATING = Omission(
    "pivot",
    "нагрузка на дорожку от поворотного устройства",
    "ни в одном из заданных положений блок не всплывает",
    VSN_51_3_85.clause(place="приложение 4, п. 1.6"),
)
FORE_SKID = Omission(
    "fore_skid",
    "нагрузка на дорожку перед тем, как носовая салазка сойдёт с порога",
    "длина её контакта стремится к нулю, а из заданных положений не видно, что она уже разгружена",
    _TRAVEL,
)
BLOCK = Omission(
    "launch_block",
    "прочность блока и салазок при спуске",
    "расчёт на найденные нагрузки не выполнялся",
    VSN_51_3_85.clause("1.1.10"),
)


class Position(Model):
    name = Name("имя", "имя положения")
    run = Number("за_порогом", L, sign="any", usual=(-200, 300))
    buoyancy = Number("водоизмещение", block, sign="non-negative", usual=(0, 500_000), load=True)
    centre = Number("центр_водоизмещения", x_block, sign="any", usual=(-10, 300))
    floats = optional(
        Number("водоизмещение_понтонов", floats, sign="non-negative", usual=(0, 500_000), load=True)
    )
    floats_centre = optional(Number("центр_понтонов", x_floats, sign="any", usual=(-30, 300)))

    def validate(self) -> Iterator[Fault]:
        if self.floats or self.floats_centre:
            yield from self.needs("для понтонов", "floats", "floats_centre")


class Launch(Model):
    weight = Number("вес", D, usual=(100, 500_000))
    centre = Number("центр_тяжести", x_G, usual=(2, 200))
    slope = Number("угол_дорожек", beta, within=(0, 30))
    fore_start = Number("начало_носовой_салазки", fore_start, sign="non-negative", usual=(0, 100))
    fore_length = Number("длина_носовой_салазки", fore_length, usual=(1, 100))
    aft_start = Number("начало_кормовой_салазки", aft_start, usual=(2, 300))
    aft_length = Number("длина_кормовой_салазки", aft_length, usual=(1, 50))
    limit = optional(Number("допускаемая_нагрузка", q_limit, usual=(20, 20_000)))
    positions = optional(Table("положения", "промежуточные положения блока", Position))

    def validate(self) -> Iterator[Fault]:
        if self.aft_start.value < self.fore_start.value + self.fore_length.value:
            yield self.fault("aft_start", "кормовая салазка должна начинаться за концом носовой")
        if not self.fore_start.value < self.centre.value < self.aft_start.value + self.aft_length.value / 2:
            yield self.fault(
                "centre", "центр тяжести должен лежать между началом носовой и серединой кормовой салазки"
            )
        for position in self.positions or ():
            if (
                position.buoyancy.value + (position.floats.value if position.floats else 0)
                >= self.weight.value
            ):
                yield position.fault("buoyancy", "водоизмещение не меньше веса: блок уже сошёл с дорожек")
            if position.run.value >= self.aft_start.value + self.aft_length.value:
                yield position.fault("run", "обе салазки уже за порогом")


def pressure_without_tension(force: float, at: float, spans: list[tuple[float, float]]) -> float:
    """The peak of a linear pressure that lifts off part of the spans; the force is nearer their start."""
    starts, ends = np.array(spans).T
    origin = starts.min()

    def moments(zero: float) -> tuple[float, float]:
        near, far = np.maximum(zero - starts, 0), np.maximum(zero - ends, 0)
        return float((near**2 - far**2).sum() / 2), float((near**3 - far**3).sum() / 3)

    def is_short(zero: float) -> bool:
        area, moment = moments(zero)
        return zero - moment / area < at

    zero = find_root(is_short, origin, ends.max()).middle
    return float(force * (zero - origin) / moments(zero)[0])


def _on_skids(sheet: Worksheet, linear: Formula) -> None:
    """The largest pressure from P at x_P on the contact lengths l_1 and l_2."""
    for formula in CONTACT_SHAPE:
        sheet.compute(formula)
    forward = sheet.decide(x_P <= centre)
    first, second = FORE_MODULI if forward else AFT_MODULI
    sheet.compute(first, because=[forward])
    sheet.compute(second, because=[sheet[x_P]])
    if in_contact := sheet.decide(P / (l_1 + l_2) >= M / W_far):
        sheet.compute(linear, because=[in_contact])
        return
    sign = 1 if forward else -1
    touching = [(sheet[end].value, sheet[length].value) for end, length in ((fore_end, l_2), (aft_end, l_1))]
    ends = [(sign * (end - length), sign * end) for end, length in touching if length]
    value = pressure_without_tension(
        sheet[P].value, sign * sheet[x_P].value, [(min(span), max(span)) for span in ends]
    )
    causes = [sheet[symbol] for symbol in (P, x_P, l_1, l_2, fore_end, aft_end)]
    source = _TRAVEL.derived("жёсткий блок на упругих дорожках")
    sheet.solved(
        q,
        value,
        "из условий равновесия с учётом отрыва части салазок от дорожки",
        source,
        [*causes, in_contact],
    )


def _position(row: Worksheet, position: Position) -> str:
    """Returns the state of the block."""
    row.take_all(position)
    if not position.floats:
        for constant in NO_FLOATS:
            row.take(None, constant)
    row.compute(LOAD)
    overhung = row.where(L > x_G)
    if overhung and not row.check(TIPPING, because=[overhung.ground]).holds:
        return TIPS
    row.compute(BUOYANCY_MOMENT)
    afloat = row.decide(M_weight <= M_afloat)
    if not afloat:
        row.compute(RESULTANT, because=[afloat])
    elif overhanging := row.where(L > aft_start):
        # Formula (7) spreads the load over the whole aft skid, part of which has left the slipway.
        row.compute(AT_PIVOT, because=[afloat, overhanging.ground])
    else:
        row.compute(PIVOT_PRESSURE, because=[afloat])
        return AFLOAT
    for formula in CONTACT:
        row.compute(formula)
    row.compute(FORE_EDGE if row[l_2].value else AFT_EDGE)
    if not row.holds(edge < x_P):
        row.check(EDGE)
        return TIPS
    _on_skids(row, PRESSURE)
    return AFLOAT if afloat else ON_SKIDS


def _fore_skid_relieved(row: Worksheet, state: str) -> bool:
    """Whether the aft skid could carry the block alone, while the fore skid is still on the slipway."""
    kern = row[aft_start].value + row[aft_length].value / 3
    return row.holds(L <= fore_end) and (state == AFLOAT or (x_P in row and row[x_P].value >= kern))


def _omit_missing_positions(sheet: Worksheet, rows: Rows, states: dict[str, str]) -> None:
    if AFLOAT not in states.values():
        sheet.omit(NO_FLOATING)
        # A block that floats before its centre of gravity passes the threshold cannot tip over it.
        if not any(TIPPING.result in row for row in rows):
            sheet.omit(NO_TIPPING)
    if not any(_fore_skid_relieved(row, states[row.name]) for row in rows):
        sheet.omit(FORE_SKID)


def _scheme(sheet: Worksheet) -> Sketch:
    def at(symbol: Symbol) -> float:
        return sheet[symbol].value

    def dimension(start: float, end: Symbol, label: Step, level: float) -> None:
        sketch.dimension((start, 0), (at(end), 0), f"{label}", -level * unit)

    unit, sketch = at(aft_end) / 20, Sketch()
    sketch.polygon([(0, unit / 2), (21 * unit, unit / 2), (21 * unit, 3 * unit), (0, 5 * unit)], "light")
    for start, end, length in ((fore_start, fore_end, fore_length), (aft_start, aft_end, aft_length)):
        sketch.rectangle((at(start), 0), (at(end), unit / 2), "dark")
        dimension(at(start), end, sheet[length], 1.5)
    dimension(0, x_G, sheet[x_G], 3)
    dimension(0, aft_start, sheet[aft_start], 4.5)
    sketch.line([(-2 * unit, 0), (23 * unit, 0)], "thick").arrow(
        (at(x_G), 3.5 * unit), (at(x_G), unit), f"{sheet[D]}", "right"
    )
    return sketch.arrow((-0.5 * unit, 3 * unit), (-3 * unit, 3 * unit), "спуск")


def launch(sheet: Worksheet, data: Launch) -> None:
    sheet.take_all(data)
    for formula in SKIDS:
        sheet.compute(formula)
    start = sheet.part("начало", "Начальное положение")
    for symbol, same in ((l_1, aft_length), (l_2, fore_length), (edge, fore_start), (x_P, x_G)):
        start.bind(symbol, sheet[same])
    start.compute(INITIAL_LOAD)
    _on_skids(start, INITIAL_PRESSURE)
    loaded, states = [start], {}
    if data.positions:
        sheet.heading("Промежуточные положения")
        rows = Rows(sheet, "положения", "Положение", "Промежуточные положения блока")
        states = {position.name: _position(rows.add(position.name), position) for position in data.positions}
        loaded += [row for row in rows if q in row]
        for state in (ON_SKIDS, AFLOAT):
            if alike := [row for row in rows if states[row.name] == state]:
                rows.show(
                    max(alike, key=lambda row: row[q].value), f"наибольшая нагрузка в состоянии «{state}»"
                )
        rows.summary("Нагрузка на дорожку при спуске", [L, ("Состояние блока", states), P, M_afloat, q])
        _omit_missing_positions(sheet, rows, states)
    else:
        sheet.omit(NO_POSITIONS)
    sheet.compute(LARGEST, over=loaded)
    if data.limit:
        sheet.check(SLIPWAY)
    else:
        sheet.omit(NO_LIMIT)
    sheet.omit(BLOCK, unless_used=[step for step in sheet.steps() if step.symbol in (P, q, q_max)])
    sheet.restrict(
        "Нагрузки при спуске найдены без волнения и ветра; спуск следует вести при высоте волны до 0,75 м и "
        "скорости ветра до 7,4 м/с.",
        VSN_51_3_85.clause("3.6.1"),
    )
    sheet.figure(
        "scheme", "Блок на спусковых салазках (дорожки показаны горизонтальными)", _scheme(sheet), scheme=True
    )
    sheet.fact(afloat=[name for name, state in states.items() if state == AFLOAT])
    sheet.results(q_max)


KIND = Kind("Спуск опорного блока на воду", Launch, launch, "vsn_51_3_85/launch")
