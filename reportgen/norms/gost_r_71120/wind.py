"""The wind load on a platform from every direction: 8.5.1.3 and 8.5.2."""

import itertools
import re
from collections.abc import Iterator

from reportgen.core import (
    Constant,
    Expr,
    Formula,
    Omission,
    Options,
    Rows,
    Symbol,
    Worksheet,
    assumption,
    mechanics,
)
from reportgen.core.functions import cos, exp, greatest, minimum, sin, total
from reportgen.core.numbers import exact
from reportgen.norms.gost_r_71120 import wind_profile
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.gost_r_71120.factors import gamma_f, load_factor
from reportgen.norms.gost_r_71120.wind_profile import (
    BLOCK,
    DERRICK,
    EDGE_HOUSE,
    INNER_HOUSE,
    K_1,
    K_2,
    SHAPE,
    SQUARE,
    TRUSS,
    G,
    WindClimate,
    q_z,
    w_z,
    z,
)
from reportgen.project import Choice, Fault, Flag, Kind, Label, Model, Name, Number, Table, optional

S_x = Symbol("S_x", "м²", "площадь проекции при ветре вдоль оси x")
S_y = Symbol("S_y", "м²", "площадь проекции при ветре вдоль оси y")
S = Symbol("S", "м²", "площадь парусности элемента")
phi = Symbol("φ", "", "коэффициент заполнения")
d_e = Symbol("d", "м", "поперечный размер обледеневающего элемента")
b_i = Symbol("b_л", "м", "толщина слоя льда")
k_S = Symbol("k_S", "", "множитель к площади, учитывающий заполнение и обледенение")
l = Symbol("l", "м", "расстояние до наветренного элемента")
c = Symbol("c", "м", "наименьший размер проекции, диаметр или ширина грани")
l_bar = Symbol("l̄", "", "относительное расстояние между колоннами")
K_3 = Symbol("K_3", "", "коэффициент затенения")
xi = Symbol("ξ", "", "доля площади, перекрытая наветренным элементом")
step = Symbol("Δθ", "°", "шаг направлений ветра", name="step")
theta = Symbol("θ", "°", "угол между направлением ветра и осью x")
Q_i = Symbol("Q_i", "кН", "ветровая нагрузка на элемент")
Q_w = Symbol("Q_w", "кН", "нормативная ветровая нагрузка")
M_w = Symbol("M_w", "кН·м", "нормативный момент ветровой нагрузки относительно уровня моря")
Q_max = Symbol("Q_w,max", "кН", "наибольшая нормативная ветровая нагрузка", name="Q_max")
M_max = Symbol("M_w,max", "кН·м", "наибольший нормативный момент ветровой нагрузки", name="M_max")
Q = Symbol("Q", "кН", "расчётная ветровая нагрузка")

_AREAS = GOST.clause("8.5.2.3")
_ICING = GOST.clause("8.5.2.4").derived("лёд нарастает с обеих сторон элемента")
USUAL_STEP = Constant(step, 45, GOST.clause("8.5.1.3"))
WHOLLY_COVERED = Constant(xi, 1, assumption("наветренный и подветренный элементы приняты одинаковыми"))
SOLIDITY = Options(
    phi,
    {
        "буровая вышка": 0.45,
        "четырёхгранная колонна": 0.45,
        "трёхгранная колонна": 0.3,
        "стрела крана": 0.3,
        "прочая ферма": 0.3,
    },
    _AREAS,
)
_DERRICK_SOLIDITY = SOLIDITY.values["буровая вышка"]
ICED = Formula(k_S, (d_e + 2 * b_i) / d_e, _ICING)
ICED_LATTICE = Formula(k_S, minimum(phi * (d_e + 2 * b_i) / d_e, 1), _ICING)
RELATIVE_DISTANCE = Formula(l_bar, l / c, _AREAS)
BOXES = "коробчатые элементы"
SHIELDING = {
    BOXES: Formula(K_3, minimum(l / (12 * c), 1), GOST.clause("8.5.2.3", formula="8.7")),
    "круглые колонны": Formula(
        K_3, minimum(exp(-0.002 + 1.033 / l_bar - 20.4 / l_bar**2), 1), GOST.clause("8.5.2.3", formula="8.8")
    ),
    "квадратные колонны": Formula(
        K_3, minimum(exp(0.005 - 0.79 / l_bar - 30.4 / l_bar**2), 1), GOST.clause("8.5.2.3", formula="8.9")
    ),
}


def _area(boxed: bool, scaled: bool, shielded: bool) -> Formula:
    area: Expr = S_x * abs(cos(theta)) + S_y * abs(sin(theta)) if boxed else S_x
    if scaled:
        area = area * k_S
    if shielded:
        area = area * (1 - xi * (1 - K_3))
    source = GOST.clause("8.5.2.2, 8.5.2.3").derived("проекция на плоскость, перпендикулярную ветру")
    return Formula(S, area, source)


AREA = {key: _area(*key) for key in itertools.product((False, True), repeat=3)}
ELEMENT_LOAD = Formula(Q_i, q_z * S * K_2, GOST.clause("8.5.2.1", formula="8.1"))
RESULTANT = Formula(Q_w, total(Q_i), GOST.clause("8.5.2.1", formula="8.1"))
MOMENT = Formula(M_w, total(Q_i * z), mechanics("сумма моментов"))
LARGEST = Formula(Q_max, greatest(Q_w), GOST.clause("8.5.1.3"))
LARGEST_MOMENT = Formula(M_max, greatest(M_w), GOST.clause("8.5.1.3"))
DESIGN_LOAD = Formula(Q, gamma_f * Q_max, GOST.clause("7.2.1", formula="7.2"))

NO_SIDE_AREA = Omission(
    "side_wind",
    "нагрузка на коробчатые элементы при боковом и косом ветре",
    "не задана площадь сбоку, и площадь принята одинаковой для всех направлений",
    USUAL_STEP.source,
)
NO_ICE = Omission(
    "iced_lattice",
    "рост ветровой нагрузки на решётчатые конструкции при обледенении",
    "не заданы толщина льда и поперечник стержней",
    GOST.clause("8.5.2.4"),
)

_ANGLE = r"\d{1,3}(?:[.,]\d+)?"


class Element(Model):
    name = Name("элемент", "название элемента парусности")
    shape = optional(Choice("форма", "форма по таблице 8.1 стандарта", SHAPE.values))
    drag = optional(
        Number(
            "коэффициент_формы",
            K_2,
            usual=(0.3, 2.5),
            hint="Для малых элементов таблица 8.1 значения не даёт",
        )
    )
    height = Number("высота", z, within=(0.5, 500), hint="Укажите высоту центра парусности")
    area = Number("площадь", S_x, usual=(0.01, 20_000))
    side_area = optional(Number("площадь_сбоку", S_y, usual=(0.01, 20_000)))
    lattice = optional(Choice("решётка", "вид решётки", SOLIDITY.values))
    gusts = optional(Flag("порывы", "учёт порывов"))
    member_size = optional(Number("поперечник", d_e, usual=(0.005, 100)))
    ice = optional(Number("толщина_льда", b_i, usual=(0.001, 0.5)))
    shielding = optional(Choice("затенение", "вид затенения", SHIELDING))
    distance = optional(Number("расстояние", l, usual=(0.1, 200)))
    size = optional(Number("размер", c, usual=(0.1, 100)))
    covered = optional(Number("доля", xi, within=(0, 1)))
    shielded_at = optional(Label("затенён_при", "направления затенения", hint="Например: «0°; 180°»"))

    @property
    def is_lattice(self) -> bool:
        return bool(self.lattice) or self.shape in (TRUSS, DERRICK)

    @property
    def gusty(self) -> bool:
        return self.is_lattice if self.gusts is None else bool(self.gusts)

    @property
    def shielded_angles(self) -> list[float]:
        return [float(text.replace(",", ".")) % 360 for text in re.findall(_ANGLE, self.shielded_at or "")]

    def validate(self) -> Iterator[Fault]:
        yield from self.one_of("shape", "drag")
        if self.ice or self.member_size:
            yield from self.needs("для учёта обледенения", "ice", "member_size")
        if self.shielding:
            yield from self.needs("для учёта затенения", "distance", "size", "shielded_at")
        else:
            yield from self.forbids("без поля «затенение»", "distance", "size", "covered", "shielded_at")
        if self.shielded_at and not re.fullmatch(
            rf"{_ANGLE} ?°?(?:[;,]? {_ANGLE} ?°?|;{_ANGLE} ?°?)*", self.shielded_at
        ):
            yield self.fault("shielded_at", "ожидаются углы от 0° до 360° через точку с запятой: «0°; 180°»")
        if (
            self.shielding
            and self.shielding != BOXES
            and self.distance
            and self.size
            and self.distance.value <= self.size.value
        ):
            yield self.fault(
                "distance", "расстояние между осями колонн должно быть больше их поперечного размера"
            )


class Wind(WindClimate):
    gust_duration = optional(Number("продолжительность_порыва", wind_profile.n, within=(1, 90)))
    deviation = optional(
        Number(
            "стандартное_отклонение",
            wind_profile.sigma_w,
            usual=(0.3, 12),
            hint="Его берут по наблюдениям или по ГОСТ Р 54418.2",
        )
    )
    direction_step = Number("шаг_направлений", step, default=USUAL_STEP, within=(5, 90))
    elements = Table("элементы", "элементы парусности", Element)

    @property
    def directions(self) -> list[float]:
        return [
            round(index * self.direction_step.value, 6)
            for index in range(round(360 / self.direction_step.value))
        ]

    def validate(self) -> Iterator[Fault]:
        if any(element.gusty for element in self.elements):
            yield from self.needs(
                "для мачт и решётчатых конструкций учитываются порывы, но", "gust_duration", "deviation"
            )
        if abs(len(self.directions) * self.direction_step.value - 360) > 1e-6:
            yield self.fault("direction_step", "шаг должен укладываться в 360° целое число раз")
        for element in self.elements:
            for angle in sorted(set(element.shielded_angles) - set(self.directions)):
                yield element.fault("shielded_at", f"направления {exact(angle)}° нет среди рассматриваемых")


def _vet_element(row: Worksheet, element: Element) -> None:
    """Question what makes the load on an element smaller than the norm has it."""
    if element.is_lattice and element.gusts is not None and not element.gusts:
        row.depart(
            element.gusts,
            "Порывы ветра не учтены, хотя для решётчатых конструкций стандарт требует их учитывать.",
            wind_profile.GUST_SPEED.source,
        )
    # The one value below 1 in table 8.1 is that of a sheltered house, which has a shape to be chosen by.
    least_drag = SHAPE.values[TRUSS if element.lattice else BLOCK]
    if element.drag and element.drag.value < least_drag:
        kind = "решётчатых конструкций" if element.lattice else "открытых ветру элементов"
        row.depart(
            element.drag,
            f"Заданный коэффициент сопротивления формы меньше, чем таблица 8.1 стандарта даёт для {kind}.",
            SHAPE.source,
        )
    if element.lattice and element.shape in (BLOCK, EDGE_HOUSE, INNER_HOUSE):
        row.depart(
            element.lattice,
            "Площадь элемента со сплошными стенками уменьшена коэффициентом заполнения решётки.",
            GOST.clause("8.5.2.2"),
        )
    if element.lattice and element.shape == DERRICK and SOLIDITY.values[element.lattice] < _DERRICK_SOLIDITY:
        row.depart(element.lattice, "Коэффициент заполнения буровой вышки принят меньше 0,45.", _AREAS)
    if element.shape in (EDGE_HOUSE, INNER_HOUSE, SQUARE) and not element.side_area:
        row.omit(NO_SIDE_AREA)
    if element.is_lattice and not element.ice:
        row.omit(NO_ICE)


def _element(row: Worksheet, element: Element) -> None:
    row.take_all(element)
    _vet_element(row, element)
    causes = [choice for choice in (element.gusts, element.shape, element.lattice) if choice is not None]
    wind_profile.wind_pressure(row, element.gusty, causes)
    if element.shape:
        row.pick(SHAPE, element.shape)
    if element.lattice:
        row.bind(k_S, row.pick(SOLIDITY, element.lattice))
    if element.ice:
        row.compute(ICED_LATTICE if element.lattice else ICED)
    if element.shielding:
        if not element.covered:
            row.take(None, WHOLLY_COVERED)
            row.warn(
                "Перекрытая доля площади не задана, и элемент принят перекрытым целиком. Если "
                "наветренный элемент меньше или смещён, нагрузка занижена.",
                _AREAS,
            )
        if element.shielding != BOXES:
            row.compute(RELATIVE_DISTANCE)
        row.compute(SHIELDING[element.shielding], because=[element.shielding])


def _direction(direction: Worksheet, angle: float, wind: Wind, elements: Rows) -> None:
    direction.solved(theta, angle, "перебором с заданным шагом", mechanics(), [direction[step]])
    rows = Rows(direction, "элементы", "Элемент", "Нагрузки на элементы")
    for element in wind.elements:
        row = rows.add(element.name, elements[element.name])
        key = (S_y in row, k_S in row, angle in element.shielded_angles)
        row.compute(AREA[key], because=[element.shielded_at] if element.shielded_at else [])
        row.compute(ELEMENT_LOAD)
    rows.show_largest(Q_i, "наибольшая нагрузка")
    rows.summary(f"Нагрузки на элементы при направлении ветра {exact(angle)}°", [z, q_z, K_2, S, Q_i])
    direction.compute(RESULTANT, over=rows)
    direction.compute(MOMENT, over=rows)


def wind_load(sheet: Worksheet, wind: Wind) -> None:
    sheet.heading("Скоростной напор и коэффициенты элементов")
    wind_profile.take_climate(sheet, wind)
    gusty = [element.name for element in wind.elements if element.gusty]
    if gusty:
        sheet.look_up(wind_profile.GUST_DURATION)
    elements = Rows(sheet, "элементы", "Элемент", "Элементы парусности")
    for element in wind.elements:
        _element(elements.add(element.name), element)
    elements.show_largest(q_z, "наибольший скоростной напор")
    elements.summary("Значения скоростного напора и коэффициентов", [z, w_z, K_1, G, q_z, K_2, phi, k_S, K_3])
    speeds, pressures = wind_profile.profile_plots(sheet, elements.largest(z)[z].value)
    pressures.curve(
        [row[q_z].value for row in elements], [row[z].value for row in elements], "элементы", "points"
    )
    sheet.figure("profile", "Скорость и скоростной напор ветра по высоте", speeds, pressures)

    sheet.heading("Нагрузка по направлениям")
    if sheet.holds(step > USUAL_STEP.value):
        sheet.depart(
            wind.direction_step,
            "Шаг направлений больше 45°, поэтому наиболее неблагоприятное направление может быть пропущено.",
            USUAL_STEP.source,
        )
    directions = Rows(sheet, "направления", "Направление")
    for angle in wind.directions:
        _direction(directions.add(f"{exact(angle)}°"), angle, wind, elements)
    worst = directions.show_largest(Q_w, "наибольшая нагрузка")
    directions.summary("Ветровая нагрузка по направлениям", [Q_w, M_w])
    sheet.compute(LARGEST, over=directions)
    sheet.compute(LARGEST_MOMENT, over=directions)
    load_factor(sheet, "ветер", wind.surveyed)
    sheet.compute(DESIGN_LOAD)
    sheet.result(sheet[Q_max], remark=f"направление {worst.name}")
    sheet.results(M_max, Q)
    sheet.fact(direction=worst.name, gusts=bool(gusty))


KIND = Kind("Ветровая нагрузка", Wind, wind_load, "gost_r_71120/wind")
