"""A group of piles: spacing, capacity, settlement and lateral interaction, 11.5.2."""

import math
from collections.abc import Iterator

from reportgen.core import Check, Constant, Formula, Omission, Rows, Sketch, Symbol, Worksheet, mechanics
from reportgen.core.functions import cases, cos, greatest, least, ln, product, sin, sqrt, total
from reportgen.norms.gost_r_71120 import coverage, pile_capacity, settlement, states
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.gost_r_71120.elements import report_utilisation
from reportgen.norms.gost_r_71120.pile_capacity import PULL, PUSH, N_c, N_u
from reportgen.norms.gost_r_71120.settlement import CLAUSE, G_1, G_2, D, N, Settlement, k_nu, l, s
from reportgen.project import Fault, Group, Kind, Model, Name, Number, Table, optional

MOST_PILES = 200  # the work grows with the number of pairs

x, y = Symbol("x_i", "м", "координата x сваи", name="x"), Symbol("y_i", "м", "координата y сваи", name="y")
x_j, y_j = Symbol("x_j", "м", "координата x соседней сваи"), Symbol("y_j", "м", "координата y соседней сваи")
r = Symbol("r_ij", "м", "расстояние между осями свай", name="r")
r_min = Symbol("r_min", "м", "расстояние до ближайшей сваи")
a_min = Symbol("a_min", "м", "наименьшее расстояние между осями свай")
N_j = Symbol("N_j", "МН", "нагрузка на соседнюю сваю")
delta = Symbol("δ_ij", "", "коэффициент влияния соседней сваи на осадку", name="delta")
s_j = Symbol("s_ij", "мм", "дополнительная осадка от соседней сваи")
s_add = Symbol("s_доп", "мм", "дополнительная осадка от всех соседних свай", name="s_added")
s_i = Symbol("s_i", "мм", "осадка сваи в группе")
s_other = Symbol("s_j", "мм", "осадка другой сваи в группе")
K = Symbol("K", "", "коэффициент просадки")
S = Symbol("S", "мм", "наибольшая осадка сваи в группе")
S_ult = Symbol("S_ult", "мм", "предельно допустимая осадка")
i = Symbol("i", "", "наибольшая относительная разность осадок двух свай")
i_ult = Symbol("i_ult", "", "предельно допустимая относительная разность осадок")
theta = Symbol("θ", "°", "угол между горизонтальной силой и осью x")
dx = Symbol("Δx", "м", "опережение соседней сваи в направлении силы", name="dx")
alpha_j = Symbol("α_ij", "", "коэффициент горизонтального влияния соседней сваи")
alpha = Symbol("α_i", "", "коэффициент горизонтального взаимовлияния", name="alpha")

_LATERAL = GOST.clause("11.5.2.13", formula="11.35")
_LIMIT = GOST.clause("11.5.2.8", formula="11.27")
DISTANCE = Formula(r, sqrt((x - x_j) ** 2 + (y - y_j) ** 2), GOST.clause("11.5.2.13", formula="11.36"))
NEAREST = Formula(r_min, least(r), GOST.clause("11.5.2.13"))
CLOSEST = Formula(a_min, least(r_min), GOST.clause("11.5.2.4"))
SPACING = Check("spacing", "расстояние между сваями", a_min >= 3 * D, GOST.clause("11.5.2.4"), detailing=True)
_REACH = k_nu * G_1 * l / (2 * G_2 * r)
INFLUENCE = Formula(
    delta,
    cases((0.17 * ln(_REACH), _REACH > 1), otherwise=0),
    GOST.clause(CLAUSE, formula="11.34").restored(
        "в доступном тексте у модуля сдвига в числителе пропущен индекс 1"
    ),
)
FROM_NEIGHBOUR = Formula(s_j, delta * N_j / (G_1 * l), GOST.clause(CLAUSE, formula="11.33"))
FROM_NEIGHBOURS = Formula(s_add, total(s_j), GOST.clause(CLAUSE, formula="11.33"))
IN_GROUP = Formula(s_i, s + s_add, GOST.clause(CLAUSE, formula="11.33"))
GROUP_FACTOR = Formula(K, s_i / s, GOST.clause(CLAUSE, formula="11.28"))
LARGEST = Formula(S, greatest(s_i), GOST.clause("11.5.2.8"))
SETTLES = Check("settlement", "осадка свай", S <= S_ult, _LIMIT)
TILT = Formula(i, abs(s_i - s_other) / r, mechanics())
TILTS = Check("tilt", "разность осадок свай", i <= i_ult, _LIMIT)
ALONG_X = Constant(theta, 0, GOST.clause("11.5.2.13"))
AHEAD = Formula(
    dx,
    (x_j - x) * cos(theta) + (y_j - y) * sin(theta),
    GOST.clause("11.5.2.13").derived("разность координат вдоль силы"),
)
LATERAL_INFLUENCE = Formula(alpha_j, 1 - D / r * (1.17 + 0.36 * dx / r - 0.15 * (dx / r) ** 2), _LATERAL)
LATERAL = Formula(alpha, product(alpha_j), _LATERAL)
NO_LATERAL = Constant(alpha, 1, GOST.clause("11.5.2.13"))
_INTERACTS = (r < 8 * D) & (r <= 1.6 * r_min)

NO_LOAD = Omission("load", "несущая способность сваи", "для неё не задана нагрузка", PUSH.source)
NO_PUSH = Omission("push", PUSH.result.title, "для неё не задано вдавливание", PUSH.source)
NO_PULL = Omission(
    "pull",
    "несущая способность свай на выдёргивание",
    "выдёргивание, хотя бы нулевое, не задано ни для одной сваи",
    PULL.source,
)
NO_SETTLEMENT = Omission(
    "pile_settlement", "осадка свай", "не заданы данные для расчёта осадки", _LIMIT, project_wide=True
)
NO_SETTLEMENT_LIMIT = Omission("settlement", "осадка свай", "не задана предельная осадка", _LIMIT)
NO_TILT_LIMIT = Omission("tilt", "разность осадок свай", "не задана предельная разность осадок", _LIMIT)
NO_BENDING = Omission(
    "pile_bending",
    "прочность стволов свай и их работа на горизонтальную нагрузку",
    "для этого нужен отдельный расчёт свай в грунте",
    GOST.clause("11.5.1.5, 11.5.2.3"),
    project_wide=True,
)


class Pile(Model):
    name = Name("свая", "название сваи")
    x = Number("x", x, sign="any", usual=(-500, 500))
    y = Number("y", y, sign="any", usual=(-500, 500))
    push = optional(Number("вдавливание", N_c, sign="non-negative", usual=(0, 3e5)))
    pull = optional(Number("выдёргивание", N_u, sign="non-negative", usual=(0, 3e5)))
    service_load = optional(Number("нагрузка_для_осадки", N, usual=(0.05, 300)))


class Foundation(Model):
    diameter = Number("диаметр", D, usual=(0.3, 6))
    state = optional(states.strength_state())
    push_capacity = optional(
        Number(
            "несущая_способность",
            pile_capacity.Q_d,
            usual=(100, 5e5),
            hint="Её определяют по разделу 8 ГОСТ Р 59995-2022",
        )
    )
    pull_capacity = optional(
        Number("несущая_способность_на_выдёргивание", pile_capacity.Q_du, usual=(100, 5e5))
    )
    settlement = optional(Group("осадка", "свая и грунт для расчёта осадки", Settlement))
    settlement_limit = optional(Number("предельная_осадка", S_ult, usual=(5, 1000)))
    tilt_limit = optional(Number("предельная_разность_осадок", i_ult, sign="positive", within=(0, 0.1)))
    direction = Number("направление_силы", theta, default=ALONG_X, within=(-360, 360))
    piles = Table("сваи", "сваи и нагрузки на них", Pile)

    def validate(self) -> Iterator[Fault]:
        if len(self.piles) > MOST_PILES:
            yield self.fault("piles", f"в группе может быть не более {MOST_PILES} свай")
            return
        pushed, pulled = any(pile.push for pile in self.piles), any(pile.pull for pile in self.piles)
        needed = {"state": pushed or pulled, "push_capacity": pushed, "pull_capacity": pulled}
        yield from self.forbids("без нагрузок в таблице свай", *(name for name in needed if not needed[name]))
        # Zeros say that there is no uplift, and call for no capacity.
        needed["pull_capacity"] = any(pile.pull and pile.pull.value for pile in self.piles)
        yield from self.needs("для проверки нагрузок на сваи", *(name for name in needed if needed[name]))
        if self.settlement:
            for pile in self.piles:
                yield from pile.needs("для расчёта осадки", "service_load")
        elif self.settlement_limit or self.tilt_limit or any(pile.service_load for pile in self.piles):
            yield from self.needs("для расчёта осадки", "settlement")
        if len(self.piles) == 1:
            yield from self.forbids("для одной сваи", "tilt_limit")
        for index, pile in enumerate(self.piles):
            for other in list(self.piles)[:index]:
                if (
                    math.hypot(pile.x.value - other.x.value, pile.y.value - other.y.value)
                    < self.diameter.value
                ):
                    yield pile.fault("x", f"сваи «{other.name}» и «{pile.name}» пересекаются")


def _neighbours(pile: Worksheet, piles: Rows) -> Rows:
    pairs = Rows(pile, "соседи", "Соседняя свая")
    for other in piles:
        if other is pile:
            continue
        pair = pairs.add(other.name)
        pair.bind(x_j, other[x])
        pair.bind(y_j, other[y])
        pair.compute(DISTANCE)
        if N in other:
            pair.bind(N_j, other[N])
            pair.compute(INFLUENCE)
            pair.compute(FROM_NEIGHBOUR)
    pile.compute(NEAREST, over=pairs)
    close = [pair for pair in pairs if pair.holds(_INTERACTS)]
    for pair in close:
        pair.compute(AHEAD)
        pair.require(D / r * 1.38 < 1, "сваи стоят так тесно, что формула (11.35) теряет смысл")
        pair.compute(LATERAL_INFLUENCE)
    pairs.show(min(pairs, key=lambda pair: (pair[r].value, pair.name)), "пример вычислений")
    if close:
        pile.compute(LATERAL, over=close, because=[pile[r_min]])
    else:
        pile.constant(NO_LATERAL, because=[pile.decide(r_min >= 8 * D)])
    pairs.summary(f"Влияние соседних свай на сваю «{pile.name}»", [r, delta, s_j, dx, alpha_j])
    return pairs


def _settle(pile: Worksheet, pairs: Rows | None) -> None:
    single = pile.compute(settlement.SINGLE_PILE)
    if pairs is None:
        pile.bind(s_i, single)
        return
    pile.compute(FROM_NEIGHBOURS, over=pairs)
    pile.compute(IN_GROUP)
    pile.compute(GROUP_FACTOR)


def _tilt(sheet: Worksheet, piles: Rows, neighbours: dict[str, Rows]) -> None:
    _, first, second = max(
        (abs(piles[name][s_i].value - piles[pair.name][s_i].value) / pair[r].value, name, pair.name)
        for name, pairs in neighbours.items()
        for pair in pairs
    )
    sheet.remark(f"Относительная разность осадок наибольшая у свай «{second}» и «{first}».")
    sheet.compute(
        TILT, {s_i: piles[first][s_i], s_other: piles[second][s_i], r: neighbours[first][second][r]}
    )
    if i_ult in sheet:
        sheet.check(TILTS)
    else:
        sheet.omit(NO_TILT_LIMIT)


def _plan(piles: Rows, diameter: float) -> Sketch:
    sketch = Sketch()
    for pile in piles:
        at = (pile[x].value, pile[y].value)
        sketch.circle(at, diameter / 2, "light").text((at[0], at[1] + diameter / 2), pile.name, "above", True)
        if s_i in pile:
            sketch.text((at[0], at[1] - diameter / 2), f"{pile[s_i]:value}", "below", True)
    left, low = (min(pile[axis].value for pile in piles) - 3 * diameter for axis in (x, y))
    sketch.arrow((left, low), (left + 2 * diameter, low), "⟦x⟧", "right")
    return sketch.arrow((left, low), (left, low + 2 * diameter), "⟦y⟧")


def _check_loads(row: Worksheet, pile: Pile, data: Foundation) -> None:
    if pile.push:
        row.check(PUSH)
    else:
        row.omit(NO_PUSH if pile.pull else NO_LOAD)
    if pile.pull and data.pull_capacity:
        row.check(PULL)
    if pile.push and pile.service_load and data.state == states.FIRST and row.holds(N > N_c):
        row.warn("Нагрузка для осадки больше расчётной вдавливающей нагрузки первой группы; проверьте обе.")


def _capacity(sheet: Worksheet, data: Foundation, piles: Rows) -> None:
    sheet.heading("Несущая способность свай")
    sheet.pick(states.IMPORTANCE, data.state or states.FIRST)
    if data.push_capacity:
        sheet.compute(pile_capacity.ALLOWED_PUSH)
    if data.pull_capacity:
        sheet.compute(pile_capacity.ALLOWED_PULL)
    if data.push_capacity and data.pull_capacity and sheet.holds(pile_capacity.Q_du > pile_capacity.Q_d):
        sheet.warn("Несущая способность на выдёргивание больше, чем на задавливание; проверьте обе.")
    rows = Rows(sheet, "нагрузки", "Свая")
    for pile in data.piles:
        _check_loads(rows.add(pile.name, piles[pile.name]), pile, data)
    if not any(pile.pull for pile in data.piles):
        sheet.omit(NO_PULL)
    rows.summary("Проверка несущей способности", [N_c, N_u, PUSH, PULL])
    report_utilisation(sheet, rows)


def foundation(sheet: Worksheet, data: Foundation) -> None:
    sheet.take_all(data)
    if data.settlement:
        sheet.heading("Коэффициенты осадки одиночной сваи")
        settlement.settlement_factor(sheet, data.settlement)
    sheet.heading("Сваи в группе")
    piles = Rows(sheet, "сваи", "Свая", "Координаты свай и нагрузки")
    for pile in data.piles:
        piles.add(pile.name).take_all(pile)
    neighbours = {row.name: _neighbours(row, piles) for row in piles if len(piles) > 1}
    if data.settlement:
        for row in piles:
            _settle(row, neighbours.get(row.name))
        piles.show_largest(s_i, "наибольшая осадка")
    if data.settlement or neighbours:
        piles.summary("Взаимное влияние свай", [r_min, s, s_i, K, alpha])
    if neighbours:
        weakest = min(piles, key=lambda row: (row[alpha].value, row.name))
        if not data.settlement:
            piles.show(weakest, "наименьший коэффициент взаимовлияния")
        sheet.fact(least_alpha=weakest[alpha])
        sheet.compute(CLOSEST, over=piles)
        sheet.check(SPACING)
    if data.settlement:
        sheet.compute(LARGEST, over=piles)
        if data.settlement_limit:
            sheet.check(SETTLES)
        else:
            sheet.omit(NO_SETTLEMENT_LIMIT)
        if neighbours:
            _tilt(sheet, piles, neighbours)
    title = "План свай и их осадки" if data.settlement else "План свай"
    sheet.figure("plan", title, _plan(piles, data.diameter.value))
    if data.state:
        _capacity(sheet, data, piles)
    coverage.bound_task(sheet, *coverage.OF_PILES, ready_forces=bool(data.state))
    coverage.account_for(sheet, coverage.PILES, [data.state] if data.state else [])
    coverage.cover_or_omit(sheet, NO_SETTLEMENT, checked=data.settlement is not None)
    sheet.omit(coverage.OVERALL_STABILITY)
    sheet.omit(coverage.SCOUR)
    sheet.omit(NO_BENDING, unless_used=[row[alpha] for row in piles if alpha in row])


KIND = Kind("Свайный фундамент", Foundation, foundation, "gost_r_71120/piles")
