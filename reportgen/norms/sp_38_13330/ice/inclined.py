"""Level ice that rides up a cone or a slope: 7.9."""

import math

from reportgen.core import Curve, Formula, Grid, Omission, Options, Symbol, Worksheet, assumption
from reportgen.core.functions import atan, measure, tan
from reportgen.norms.sp_38_13330.document import SP_38
from reportgen.norms.sp_38_13330.ice import vertical
from reportgen.norms.sp_38_13330.ice.structure import ROUND, Structure, d_t, k_vf
from reportgen.norms.sp_38_13330.ice.symbols import F_h, F_v, R_f, V_max, b, beta, f, g, h_d, rho

weight = Symbol("x_21", "", "относительный вес льда у конуса", name="weight_ratio")
inertia = Symbol("x_23", "", "относительный скоростной напор поля", name="inertia_ratio")
k_h1 = Symbol("k_h,1", "", "коэффициент изгиба льда у конуса", name="k_h1")
k_h2 = Symbol("k_h,2", "", "коэффициент веса ломающегося льда", name="k_h2")
k_h3 = Symbol("k_h,3", "", "коэффициент веса наползающего льда", name="k_h3")
k_h4 = Symbol("k_h,4", "", "коэффициент наклона образующей", name="k_h4")
k_v1 = Symbol("k_v,1", "", "коэффициент перехода к вертикальной нагрузке", name="k_v1")
k_v2 = Symbol("k_v,2", "", "коэффициент веса льда на конусе", name="k_v2")
k_beta = Symbol("k_β", "", "коэффициент наклона откоса")
k_Delta = Symbol("k_Δ", "", "коэффициент толщины льда на откосе")
m_h = Symbol("m_h", "МН/м", "горизонтальная нагрузка от обломков на 1 м откоса")
m_v = Symbol("m_v", "МН/м", "вертикальная нагрузка от обломков на 1 м откоса")
A_1, A_2, A_3 = (Symbol(f"A_{index}", "", "коэффициент влияния трения") for index in (1, 2, 3))
k_frozen = Symbol("k_βi", "", "коэффициент наклона образующей при смерзании", name="k_frozen")


def _table(
    number: str, argument: Symbol, at: tuple[float, ...], rows: dict[Symbol, list[float]]
) -> list[Curve]:
    source = SP_38.clause("7.9", table=number)
    return [Curve(symbol, argument, zip(at, row, strict=True), source) for symbol, row in rows.items()]


_RALSTON = "отвечает решению Ралстона, по которому составлены таблицы 21 и 22"
WEIGHT = Formula(
    weight,
    1e-6 * rho * g * b**2 / (R_f * h_d),
    SP_38.clause("7.9", table="21").restored(f"заголовок таблицы повреждён; прочтение {_RALSTON}"),
    empirical=True,
)
INERTIA = Formula(inertia, 1e-3 * rho * V_max**2 / R_f, SP_38.clause("7.9", table="23"), empirical=True)
BY_WEIGHT = _table(
    "21",
    weight,
    (0.1, 0.5, 1, 5, 10, 25, 50, 100),
    {k_h1: [1.6, 1.6, 1.7, 1.9, 2.1, 2.5, 2.9, 3.5], k_h2: [0.31, 0.24, 0.21, 0.11, 0.08, 0.05, 0.02, 0.02]},
)
BY_CONE_ANGLE = _table(
    "22",
    beta,
    (20, 30, 40, 50, 60, 70),
    {
        k_h3: [0.25, 0.27, 0.31, 0.36, 0.46, 0.67],
        k_h4: [0.7, 0.9, 1.3, 1.8, 2.6, 5.3],
        k_v1: [2.2, 1.6, 1.1, 0.8, 0.5, 0.3],
        k_v2: [0.041, 0.042, 0.039, 0.034, 0.026, 0.017],
    },
)
_TABLE_22_FRICTION = 0.15
_SLOW, _FASTEST, _FLATTEST = 0.08, 5.4, 40
_IS_SLOW, _WITHIN_TABLE = inertia <= _SLOW, inertia <= _FASTEST
_AT_40_TO_50 = (1, 2.0, 2.7, 3.7, 4.7)
CONE_SPEED = Grid(
    k_vf,
    beta,
    inertia,
    (_SLOW, 0.8, 1.6, 3.2, _FASTEST),
    {_FLATTEST: _AT_40_TO_50, 50: _AT_40_TO_50, 60: (1, 2.0, 2.6, 3.5, 3.6), 70: (1, 1.9, 2.5, 2.6, 2.7)},
    SP_38.clause("7.9", table="23"),
    hold=["first column"],
)
FLAT_AND_SLOW = Options(
    k_vf,
    {"медленное поле": 1},
    assumption("таблица 23 начинается с угла 40°; для медленного поля она даёт единицу при любом угле"),
)

_CONE_FORCE = (
    k_h1 * k_vf * R_f * h_d**2
    + 1e-6 * k_h2 * rho * g * h_d * b**2
    + 1e-6 * k_h3 * rho * g * h_d * (b**2 - d_t**2)
) * k_h4
_FORMULA_54 = SP_38.clause("7.9", formula="54")
_DAMAGED = f"формула в тексте повреждена; прочтение {_RALSTON}"
# By whether k_v,f exceeds one, for only then does its place matter.
CONE_HORIZONTAL = {
    False: Formula(F_h, _CONE_FORCE, _FORMULA_54.restored(_DAMAGED), empirical=True),
    True: Formula(
        F_h,
        _CONE_FORCE,
        _FORMULA_54.unconfirmed(
            "формула в тексте повреждена; коэффициент скорости отнесён к первому слагаемому"
        ),
        empirical=True,
    ),
}
CONE_VERTICAL = Formula(
    F_v,
    k_v1 * F_h + 1e-6 * k_v2 * rho * g * h_d * (b**2 - d_t**2),
    SP_38.clause("7.9", formula="55").restored(_DAMAGED),
    empirical=True,
)

_SLOPES, _THICKNESSES = (30, 40, 50, 60, 70), (0.5, 1, 2, 3, 4)
_RUBBLE_HORIZONTAL = {
    0.5: (0.044, 0.058, 0.143, 0.316, 0.746),
    1: (0.089, 0.178, 0.319, 0.642, 1.463),
    2: (0.238, 0.484, 0.746, 1.394, 3.076),
    3: (0.499, 0.847, 1.213, 2.157, 4.635),
    4: (0.622, 1.303, 1.790, 3.084, 6.510),
}
_RUBBLE_VERTICAL = {
    0.5: (0.018, 0.056, 0.095, 0.138, 0.186),
    1: (0.157, 0.172, 0.211, 0.281, 0.365),
    2: (0.426, 0.444, 0.485, 0.607, 0.767),
    3: (0.721, 0.740, 0.773, 0.933, 1.155),
    4: (1.080, 1.099, 1.122, 1.327, 1.620),
}
_FRICTION_TERMS = {
    A_1: [1.92, 2.01, 2.09, 2.17, 2.22],
    A_2: [1.19, 2.68, 4.70, 12.20, 60.0],
    A_3: [2.07, 1.35, 0.75, 0.41, 0.24],
}
SLOPE_TABLES = (
    *_table("24", beta, _SLOPES, {k_beta: [1.0, 1.5, 2.0, 2.5, 2.5]}),
    *_table("25", h_d, _THICKNESSES, {k_Delta: [0.039, 0.048, 0.062, 0.073, 0.083]}),
    Grid(m_h, h_d, beta, _SLOPES, _RUBBLE_HORIZONTAL, SP_38.clause("7.9", table="26")),
    *_table("27", beta, _SLOPES, _FRICTION_TERMS),
    Grid(m_v, h_d, beta, _SLOPES, _RUBBLE_VERTICAL, SP_38.clause("7.9", table="28")),
)
SLOPE_HORIZONTAL = Formula(
    F_h,
    k_beta * k_Delta * R_f * b * h_d * tan(beta + atan(f))
    + m_h * (1 + A_1 * (f - 0.1) + A_2 * (f - 0.1) ** 2) * b,
    SP_38.clause("7.9", formula="56").restored("знак тангенса в тексте повреждён; он следует из равновесия"),
)
SLOPE_VERTICAL = Formula(
    F_v,
    k_beta * k_Delta * R_f * b * h_d + m_v * (1 + A_3 * (f - 0.1)) * b,
    SP_38.clause("7.9", formula="57"),
)
_LOCKS = 89.5  # degrees; nearer to a right angle the ice does not slide up

FLATTEST_FROZEN = 45
(FROZEN_ANGLE,) = _table("29", beta, (FLATTEST_FROZEN, 60, 75, 90), {k_frozen: [0.60, 0.79, 0.92, 1.00]})
FROZEN_CONE = Formula(F_h, k_frozen * vertical.F_bp, SP_38.clause("7.9", formula="58"))
FROZEN_UNKNOWN = Omission(
    "ice_frozen_slope",
    "нагрузка от подвижки поля, смёрзшегося с наклонной гранью",
    "нормы дают её только для конуса с углом наклона образующей не менее 45°",
    SP_38.clause("7.9", table="29"),
)


def _cone_speed_factor(sheet: Worksheet, cone: Structure) -> None:
    sheet.compute(INERTIA)
    is_flat = sheet[beta].value < _FLATTEST
    is_tabulated = not is_flat and sheet.holds(_WITHIN_TABLE)
    if cone.speed_factor and is_tabulated:
        tabulated = sheet.part("по_таблице").look_up(CONE_SPEED)
        if cone.speed_factor.value < tabulated.value - 0.005:
            text = f"Заданный коэффициент {sheet[k_vf]} меньше табличного, {tabulated:value}."
            sheet.depart(cone.speed_factor, text, CONE_SPEED.source)
    elif is_tabulated:
        sheet.look_up(CONE_SPEED)
    elif cone.speed_factor:
        sheet.remark(f"Таблица 23 этого случая не охватывает, и коэффициент {k_vf} задан.")
    elif sheet.holds(_IS_SLOW):
        sheet.pick(FLAT_AND_SLOW, "медленное поле", because=[sheet[inertia], sheet[beta]])
    else:
        sheet.refuse(
            f"коэффициент {k_vf} дан для углов от 40° и значений {inertia} до 5,4, а здесь {sheet[beta]} и "
            f"{sheet[inertia]}; задайте его в поле «коэффициент_скорости»",
            sheet[beta],
            source=CONE_SPEED.source,
        )


def _height_above_water(cone: Structure) -> float:
    assert cone.top and cone.slope
    return (cone.width.value - cone.top.value) / 2 * math.tan(math.radians(cone.slope.value))


def field_on_cone(sheet: Worksheet, cone: Structure) -> None:
    """Log F_h and F_v by (54) and (55)."""
    ratio = sheet.compute(WEIGHT)
    for table in (*BY_WEIGHT, *BY_CONE_ANGLE):
        sheet.look_up(table)
    _cone_speed_factor(sheet, cone)
    sheet.compute(CONE_HORIZONTAL[sheet[k_vf].value > 1], because=[cone.type])
    sheet.compute(CONE_VERTICAL)
    if _height_above_water(cone) < sheet[h_d].value:
        sheet.warn(
            "Конус возвышается над водой меньше чем на толщину льда: поле может упереться в вертикальную "
            "часть сооружения, а нагрузка на неё в несколько раз больше.",
            _FORMULA_54,
        )
    if ratio.value > 25:
        sheet.warn(
            "При относительном весе льда более 25 таблица 21 даёт нагрузку на конус до 21 % меньше, чем "
            "решение Ралстона, по которому она составлена; таблица применена в том виде, как напечатана.",
            BY_WEIGHT[0].source,
        )
    if cone.friction and cone.friction.value > _TABLE_22_FRICTION:
        sheet.warn(
            f"Таблица 22 составлена для коэффициента трения 0,15; при {sheet[f]} нагрузка на конус больше "
            "вычисленной.",
            BY_CONE_ANGLE[0].source,
        )


def field_on_slope(sheet: Worksheet, slope: Structure) -> None:
    """Log F_h and F_v by (56) and (57)."""
    sheet.require(
        beta + atan(f) < measure(_LOCKS, "°"),
        "при таких угле наклона и трении лёд не наползает на откос; считайте грань вертикальной",
        SLOPE_HORIZONTAL.source,
    )
    for table in SLOPE_TABLES:
        sheet.look_up(table)
    sheet.compute(SLOPE_HORIZONTAL, because=[slope.type])
    sheet.compute(SLOPE_VERTICAL)


def frozen_to_cone(sheet: Worksheet, cone: Structure) -> None:
    """Log F_h by (58)."""
    vertical.frozen_field(sheet, vertical.PIER_FACE, ROUND, [cone.type])
    sheet.compute(vertical.PIER_FACE.breaking)
    sheet.look_up(FROZEN_ANGLE)
    sheet.compute(FROZEN_CONE)
