"""Load per metre from waves and current: пп. 3.3.7–3.3.12."""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from math import inf

import numpy as np
from numpy.typing import ArrayLike

from reportgen.core import Array, Constant, Expr, Formula, Options, Source, Symbol, Worksheet, mechanics
from reportgen.core.functions import cases, cos, measure, pi, sin, sqrt
from reportgen.norms.sp_38_13330.waves import SIZE_FACTOR, K_v, relative_size
from reportgen.norms.vsn_51_3_85 import kinematics
from reportgen.norms.vsn_51_3_85.document import VSN_51_3_85, rho
from reportgen.norms.vsn_51_3_85.kinematics import V_x, Values, Wave, d, evaluate, v_z, w_x, w_z, z
from reportgen.project import Fault, Flag, Model, Number, optional

D = Symbol("D", "м", "диаметр элемента")
a_0 = Symbol("a_0", "м", "размер сечения по лучу волны без обрастания")
b_0 = Symbol("b_0", "м", "размер сечения по нормали к лучу волны без обрастания")
t_growth = Symbol("t_обр", "м", "толщина слоя обрастания", name="growth")
t_z = Symbol("t_z", "м", "толщина обрастания на уровне точки")
a = Symbol("a", "м", "расчётный размер сечения по лучу волны")
b = Symbol("b", "м", "расчётный размер сечения по нормали к лучу волны")
C = Symbol("C", "", "коэффициент сопротивления цилиндрического элемента")
beta_v = Symbol("β_v", "", "скоростной коэффициент формы")
beta_i = Symbol("β_i", "", "инерционный коэффициент формы")
C_v = Symbol("C_v", "", "коэффициент скоростного сопротивления")
C_i = Symbol("C_i", "", "коэффициент инерционного сопротивления")
C_iz = Symbol("C_iz", "", "коэффициент инерционного сопротивления для вертикальной составляющей")
lam_longest = Symbol("λ_max", "м", "наибольшая из расчётных длин волн", name="longest_wave")
q_xv = Symbol("q_xv", "кН/м", "скоростная часть горизонтальной нагрузки")
q_xi = Symbol("q_xi", "кН/м", "инерционная часть горизонтальной нагрузки")
q_zv = Symbol("q_zv", "кН/м", "скоростная часть вертикальной нагрузки")
q_zi = Symbol("q_zi", "кН/м", "инерционная часть вертикальной нагрузки")
q_x = Symbol("q_x", "кН/м", "горизонтальная составляющая линейной нагрузки")
q_z = Symbol("q_z", "кН/м", "вертикальная составляющая линейной нагрузки")
q = Symbol("q", "кН/м", "линейная нагрузка на элемент")
slope = Symbol("θ", "°", "угол наклона оси элемента к горизонту", name="slope")
bearing = Symbol("χ", "°", "угол в плане между осью элемента и лучом волны", name="bearing")
s_x = Symbol("s_x", "", "синус угла между осью элемента и лучом волны")
s_z = Symbol("s_z", "", "синус угла между осью элемента и вертикалью")

SLENDER = 0.08  # the largest a/λ at which K_v is 1
GROWTH_DEPTH = 50
PAINTED, FOULED = "периодически окрашиваемый элемент", "элемент, покрытый обрастанием"


def _confirmed(clause: str, formula: str, why: str) -> Source:
    """A reading that version 0.1 gave as unconfirmed."""
    place = VSN_51_3_85.clause(clause, formula=formula)
    return place.formerly(place.unconfirmed("")).restored(why)


GROWTH = Constant(t_growth, 0.025, VSN_51_3_85.clause("3.3.7"))
NO_GROWTH = Constant(t_growth, 0, VSN_51_3_85.clause("3.3.7"))
DRAG = Options(C, {PAINTED: 0.7, FOULED: 1.0}, VSN_51_3_85.clause("3.3.12"))
_CIRCLE = VSN_51_3_85.clause("3.3.12").unconfirmed(
    "коэффициенты формы даны графиками СНиП 2.06.04-82; для круглого сечения они приняты равными единице"
)
ROUND_DRAG, ROUND_INERTIA = Constant(beta_v, 1, _CIRCLE), Constant(beta_i, 1, _CIRCLE)
SMALL_SECTION = Constant(
    K_v,
    1,
    _confirmed(
        "3.3.10",
        "18",
        "формула в тексте утрачена; для сечения не более 0,08 длины волны таблица Е.1 СП 38.13330.2018 "
        "даёт от 0,98 до 1, и в запас принята единица",
    ),
)
RELATIVE_SIZE = Formula(relative_size, (a_0 + 2 * t_growth) / lam_longest, mechanics())


def _morison(clause: str, formula: str) -> Source:
    why = "формула в тексте повреждена; прочтение отвечает размерности и формуле Морисона"
    return VSN_51_3_85.clause(clause, formula=formula).restored(why)


_DRAG_CLAUSE = _confirmed("3.3.12", "22", "формула повреждена; восстановлена по пояснениям к ней")
_INERTIA_CLAUSE = _confirmed(
    "3.3.12",
    "23",
    "формула повреждена; прочтение даёт ту же инерционную нагрузку, что и формула (Е.7) СП 38.13330.2018",
)
SECTION = (
    Formula(
        t_z,
        cases((t_growth, (z <= d) & (d - z <= measure(GROWTH_DEPTH, "м"))), otherwise=0),
        VSN_51_3_85.clause("3.3.7"),
    ),
    Formula(a, a_0 + 2 * t_z, VSN_51_3_85.clause("3.3.7")),
    Formula(b, b_0 + 2 * t_z, VSN_51_3_85.clause("3.3.7")),
)
_DRAG_FACTOR = Formula(C_v, beta_v * C, _DRAG_CLAUSE)
_INERTIA_FACTOR = Formula(C_i, 2 * (b / a) * beta_i, _INERTIA_CLAUSE)
_VERTICAL_INERTIA_FACTOR = Formula(C_iz, 2 * (a / b) * beta_i, _INERTIA_CLAUSE)
_HORIZONTAL = (
    Formula(q_xv, 0.5 * rho * b * C_v * K_v**2 * V_x * abs(V_x), _morison("3.3.10", "15")),
    Formula(q_xi, 0.25 * pi * rho * a * b * C_i * K_v * w_x, _morison("3.3.10", "16")),
)
_VERTICAL = (
    Formula(q_zv, 0.5 * rho * a * C_v * K_v**2 * v_z * abs(v_z), _morison("3.3.11", "20")),
    Formula(q_zi, 0.25 * pi * rho * a * b * C_iz * K_v * w_z, _morison("3.3.11", "21")),
)
_HORIZONTAL_SUM = Formula(q_x, q_xv + q_xi, VSN_51_3_85.clause("3.3.10", formula="14"))
_VERTICAL_SUM = Formula(q_z, q_zv + q_zi, _morison("3.3.11", "19"))
RESULTANT = Formula(
    q,
    sqrt(q_x**2 + q_z**2),
    VSN_51_3_85.clause("3.3.9", formula="13").restored("формула утрачена, но описана в пункте словами"),
)

_AXIS = VSN_51_3_85.clause("3.3.9").derived("направление оси элемента")
AXIS_SINES = (
    Formula(s_x, sqrt(1 - (cos(slope) * cos(bearing)) ** 2), _AXIS),
    Formula(s_z, cos(slope), _AXIS),
)
_INCLINED = VSN_51_3_85.clause("3.3.9").unconfirmed(
    "правило для наклонных элементов дано словами; скоростная часть отнесена к "
    "проекции элемента, инерционная — "
    "ко всему его объёму, а если ось ближе 25° к направлению составляющей, то также к проекции"
)


def _on_inclined(drag: Symbol, inertia: Symbol, sine: Symbol) -> Expr:
    return cases((sine * drag + inertia, sine >= sin(measure(25, "°"))), otherwise=sine * (drag + inertia))


_INCLINED_SUMS = (
    Formula(q_x, _on_inclined(q_xv, q_xi, s_x), _INCLINED),
    Formula(q_z, _on_inclined(q_zv, q_zi, s_z), _INCLINED),
)
_SHAPE_HINT = "Его принимают по графикам раздела 2 СНиП 2.06.04-82"


class Obstacle(Model):
    """The section of a member in the flow."""

    diameter = optional(Number("диаметр", D, usual=(0.05, 15)))
    along = optional(Number("размер_по_лучу", a_0, usual=(0.05, 15)))
    across = optional(Number("размер_поперёк_луча", b_0, usual=(0.05, 15)))
    fouled = Flag("обрастание", "обрастание элемента")
    growth = optional(Number("толщина_обрастания", t_growth, usual=(0.005, 0.3)))
    drag_shape = optional(Number("скоростной_коэффициент_формы", beta_v, usual=(0.2, 4), hint=_SHAPE_HINT))
    inertia_shape = optional(
        Number("инерционный_коэффициент_формы", beta_i, usual=(0.2, 4), hint=_SHAPE_HINT)
    )
    size_factor = optional(Number("коэффициент_размера", K_v, within=(0, 1), sign="positive"))

    def validate(self) -> Iterator[Fault]:
        yield from self.one_of("diameter", "across")
        if self.diameter:
            yield from self.forbids("для круглого сечения", "along")
        elif self.across:
            yield from self.needs("для некруглого сечения", "along", "drag_shape", "inertia_shape")
        if not self.fouled:
            yield from self.forbids("без обрастания", "growth")


def _size_factor(sheet: Worksheet, shortest_wave: float, longest_wave: float) -> None:
    """K_v falls as the wave shortens, so that of the longest wave is safe for all of them."""
    size = sheet[a_0].value + 2 * sheet[t_growth].value
    if size > SIZE_FACTOR.xs[-1] * shortest_wave:
        sheet.refuse(
            f"сечение больше 0,4 расчётной длины волны, и коэффициент {K_v} для него нормами не установлен; "
            "задайте поле «коэффициент_размера»",
            sheet[a_0],
            source=SIZE_FACTOR.source,
        )
    if size <= SLENDER * longest_wave:
        sheet.constant(SMALL_SECTION, because=[sheet[a_0]])
        return
    sheet.remark(
        f"Коэффициент {K_v} принят не по формуле (18) норм, а по таблице действующего "
        "свода правил, в запас при самой длинной из расчётных волн.",
        SIZE_FACTOR.source,
    )
    waves = [sheet[kinematics.lam]]
    sheet.solved(lam_longest, longest_wave, "по диапазону перебора длин", mechanics(), waves)
    sheet.compute(RELATIVE_SIZE)
    sheet.look_up(SIZE_FACTOR)


def take_obstacle(
    sheet: Worksheet, obstacle: Obstacle, shortest_wave: float, longest_wave: float = inf
) -> None:
    """Log a section and its coefficients. Without `longest_wave`, K_v is not reduced."""
    sheet.take_all(obstacle)
    if obstacle.diameter:
        sheet.bind(a_0, sheet[D])
        sheet.bind(b_0, sheet[D])
    if not obstacle.growth:
        sheet.constant(GROWTH if obstacle.fouled else NO_GROWTH, because=[obstacle.fouled])
    sheet.pick(DRAG, FOULED if obstacle.fouled else PAINTED, because=[obstacle.fouled])
    for shape, usual in ((obstacle.drag_shape, ROUND_DRAG), (obstacle.inertia_shape, ROUND_INERTIA)):
        if not shape:
            sheet.constant(usual)
    drag = sheet.compute(_DRAG_FACTOR)
    if obstacle.across:
        sheet.warn(
            f"Для некруглого сечения {drag} получен с множителем {sheet[C]} для цилиндра; его следует "
            "сверить со справочными или экспериментальными данными.",
            VSN_51_3_85.clause("3.3.12"),
        )
    if not obstacle.size_factor:
        _size_factor(sheet, shortest_wave, longest_wave)


def question_obstacle(sheet: Worksheet, obstacle: Obstacle, wave_length: float, *, grows: bool) -> None:
    """Say where a taken section is lighter than the norm's. `grows` is whether it lies in the fouled zone."""
    if grows and not obstacle.fouled:
        text = "Обрастание под водой не учтено: элемент должен периодически очищаться и окрашиваться."
        sheet.depart(obstacle.fouled, text, GROWTH.source)
    if grows and obstacle.growth and obstacle.growth.value < GROWTH.value:
        text = "Толщина обрастания меньше 0,025 м, принимаемых при отсутствии натурных измерений."
        sheet.depart(obstacle.growth, text, GROWTH.source)
    for shape in (obstacle.drag_shape, obstacle.inertia_shape):
        if obstacle.diameter and shape and shape.value < 1:
            text = f"Коэффициент формы {shape.symbol} меньше единицы, принимаемой для круглого сечения."
            sheet.depart(shape, text, _CIRCLE)
    if obstacle.size_factor:
        ratio = (sheet[a_0].value + 2 * sheet[t_growth].value) / wave_length
        # Half a unit of the table's last digit is rounding.
        if obstacle.size_factor.value < np.interp(ratio, SIZE_FACTOR.xs, SIZE_FACTOR.ys) - 0.005:
            text = (
                f"Коэффициент {K_v} меньше, чем даёт таблица Е.1 СП 38.13330.2018 при длине волны, "
                "вызывающей наибольшую нагрузку."
            )
            sheet.depart(obstacle.size_factor, text, SMALL_SECTION.source)
        if ratio > SIZE_FACTOR.xs[-1]:
            sheet.warn(
                "Сечение больше 0,4 длины волны: формулы для обтекаемых преград к нему неприменимы.",
                SMALL_SECTION.source,
            )


def section_on(sheet: Worksheet) -> Values:
    """What `take_obstacle` has logged, for `line_load`."""
    return {symbol: sheet[symbol].to(symbol.unit) for symbol in (a_0, b_0, t_growth, C_v, beta_i, K_v)}


def tube(diameter: ArrayLike, growth: ArrayLike, drag: ArrayLike) -> Values:
    """Slender tubes for `line_load`: the bare diameter and the growth in м, and C of `DRAG`."""
    factor = _DRAG_FACTOR.evaluate({beta_v: ROUND_DRAG.value, C: drag})
    fixed = {beta_i: ROUND_INERTIA.value, K_v: SMALL_SECTION.value}
    return {a_0: diameter, b_0: diameter, t_growth: growth, C_v: factor, **fixed}


def line_load(
    wave: Wave,
    x: ArrayLike,
    height: ArrayLike,
    section: Mapping[Symbol, ArrayLike],
    sine_to_ray: ArrayLike = 1.0,
    sine_to_vertical: ArrayLike = 0.0,
) -> tuple[Array, Array]:
    """q_x and q_z in кН per metre of the axis; zero out of the water. By default the member is vertical."""
    values, wet = wave.motion(x, height)
    values |= {**section, s_x: sine_to_ray, s_z: sine_to_vertical}
    evaluate((*SECTION, _INERTIA_FACTOR, _VERTICAL_INERTIA_FACTOR, *_HORIZONTAL, *_VERTICAL), values)
    evaluate(_INCLINED_SUMS, values)
    return np.asarray(values[q_x]) * wet, np.asarray(values[q_z]) * wet


def load_in_space(
    wave: Wave,
    heading: float,
    crest_at: ArrayLike,
    points: Array,
    axes: Array,
    section: Mapping[Symbol, ArrayLike],
) -> Array:
    """Load vectors (..., 3) in кН/м at `points` (..., 3), z from the sea bed, on members along unit `axes`.

    The wave runs `heading` degrees anticlockwise from the x axis; a crest is `crest_at` metres along the ray.
    """
    ray = np.array([np.cos(np.radians(heading)), np.sin(np.radians(heading)), 0.0])
    sines = (np.sqrt(np.clip(1 - cosine**2, 0, 1)) for cosine in (axes @ ray, axes[..., 2]))
    along, up = line_load(wave, points @ ray - np.asarray(crest_at), points[..., 2], section, *sines)
    return np.stack([along * ray[0], along * ray[1], up], axis=-1)


def log_point_load(sheet: Worksheet, *, vertical_member: bool) -> None:
    """Log the load at x̄ and z, given a wave, its η there and a section; if not vertical, θ and χ too."""
    formulas = [*kinematics.HORIZONTAL_MOTION, *SECTION, _INERTIA_FACTOR, *_HORIZONTAL]
    if vertical_member:
        formulas.append(_HORIZONTAL_SUM)
    else:
        across = sheet[slope].value == 0 and sheet[bearing].value == 90
        formulas += [*kinematics.VERTICAL_MOTION, _VERTICAL_INERTIA_FACTOR, *_VERTICAL]
        if across:
            formulas += [_HORIZONTAL_SUM, _VERTICAL_SUM]
        else:
            formulas += [*AXIS_SINES, *_INCLINED_SUMS]
        formulas.append(RESULTANT)
    for formula in formulas:
        sheet.compute(formula, because=[sheet[slope], sheet[bearing]] if formula is _VERTICAL_SUM else [])


def on_support(
    wave: Wave, section: Mapping[Symbol, ArrayLike], x: ArrayLike, nodes: int
) -> tuple[Array, Array]:
    """The force, кН, and its moment about the sea bed, кН·м, on a vertical support at each x."""
    along = np.asarray(x, dtype=float)[..., None]
    surface = wave.depth + wave.elevation(along)
    abscissae, weights = np.polynomial.legendre.leggauss(nodes)
    # The section jumps where the growth begins and ends, so each stretch has its own Gauss rule.
    edges = [np.minimum(edge, surface) for edge in (0, max(wave.depth - GROWTH_DEPTH, 0), wave.depth, np.inf)]
    force, moment = np.zeros(along.shape[:-1]), np.zeros(along.shape[:-1])
    for low, high in pairwise(edges):
        heights = low + (high - low) * (abscissae + 1) / 2
        shares = line_load(wave, along, heights, section)[0] * weights * (high - low) / 2
        force, moment = force + shares.sum(axis=-1), moment + (shares * heights).sum(axis=-1)
    return force, moment
