"""A moving ridge: its consolidated layer, its keel and the given load of its sail (7.29–7.32)."""

from reportgen.core import Constant, Formula, Omission, Source, Symbol, Worksheet, mechanics
from reportgen.core.functions import atan, cos, measure, minimum, sin, sqrt, tan
from reportgen.norms.sp_38_13330.document import SP_38
from reportgen.norms.sp_38_13330.ice import jams, vertical
from reportgen.norms.sp_38_13330.ice.structure import F_uh, F_uv, Structure, b_k
from reportgen.norms.sp_38_13330.ice.symbols import F_h, F_v, R_c, b, beta, f, g, h_d, m, rho, z, z_w
from reportgen.norms.sp_38_13330.ice.vertical import k, k_b, k_V
from reportgen.project import Model, Number, optional

h_c = Symbol("h_c", "м", "толщина консолидированной части тороса")
r_c = Symbol("r_c", "", "отношение прочностей консолидированной части и ровного льда")
h_k = Symbol("h_k", "м", "глубина киля тороса")
h_u = Symbol("h_u", "м", "высота паруса тороса")
rho_i = Symbol("ρ_i", "кг/м³", "плотность льда")
psi_k = Symbol("ψ_k", "", "пористость киля")
c_k = Symbol("c_k", "МПа", "сцепление обломков льда в киле")
phi_k = Symbol("φ_k", "°", "угол внутреннего трения киля")
R_keel = Symbol("R_k", "МПа", "сопротивление обломков киля смятию", name="R_keel")
alpha_f = Symbol("α_f", "°", "угол трения льда о сооружение")
epsilon = Symbol("ε", "°", "угол отклонения передней грани от вертикали")
k_4 = Symbol("k_4", "", "вспомогательный коэффициент пассивного давления")
k_k = Symbol("k_k", "", "коэффициент пассивного давления обломков льда")
F_ch = Symbol("F_c,h", "МН", "горизонтальная нагрузка от консолидированной части", name="F_ch")
F_cv = Symbol("F_c,v", "МН", "вертикальная нагрузка от консолидированной части", name="F_cv")
F_passive = Symbol("F_k,p", "МН", "пассивное давление обломков киля", name="F_passive")
F_crushed = Symbol("F_k,lim", "МН", "нагрузка при смятии обломков киля", name="F_crushed")
F_kh = Symbol("F_k,h", "МН", "горизонтальная нагрузка от киля", name="F_kh")
F_kv = Symbol("F_k,v", "МН", "вертикальная нагрузка от киля", name="F_kv")


def _coulomb(formula: str) -> Source:
    why = "формула в тексте повреждена; прочтение отвечает пассивному давлению по СП 101.13330.2012"
    return SP_38.clause("7.32", formula=formula).restored(why)


_LAYER, _KEEL, _SUM = SP_38.clause("7.31"), SP_38.clause("7.32"), SP_38.clause("7.29", formula="100")
STEEPER_THAN = 40
_LEAST_KEEL = 2  # heights of the sail
# Where the norm gives a range, its end that gives the larger horizontal load.
LAYER_THICKNESS = Formula(h_c, 2 * h_d, _LAYER)
FRICTION = Constant(f, 0.2, SP_38.clause("7.30"))
STRENGTH_RATIO = Constant(r_c, 0.8, _LAYER)
POROSITY, COHESION = Constant(psi_k, 0.3, _KEEL), Constant(c_k, 0.03, _KEEL)
KEEL_FRICTION = Constant(phi_k, 20, _KEEL)
KEEL_STRENGTH = Constant(R_keel, 0.12, SP_38.clause("7.28, 7.32"))

UPRIGHT = Constant(epsilon, 0, SP_38.clause("7.32", place="примечание"))
BATTER = Formula(epsilon, measure(90, "°") - beta, mechanics())
FRICTION_ANGLE = Formula(alpha_f, atan(f), SP_38.clause("7.30", formula="109"))
ASPECT = Formula(vertical.aspect, b / h_c, mechanics())
LAYER_ON_PIER = Formula(F_ch, m * k_b * k_V * r_c * R_c * b * h_c, SP_38.clause("7.31", formula="52"))
LAYER_ON_WALL = Formula(F_ch, k * k_V * r_c * R_c * b * h_c, SP_38.clause("7.31", formula="53"))
LAYER_VERTICAL = Formula(F_cv, F_ch * tan(epsilon - alpha_f), SP_38.clause("7.31", formula="110"))
SAME_WIDTH = Formula(b_k, b, mechanics("ширина по высоте постоянна"))
WEDGE = Formula(
    k_4, sin(phi_k + alpha_f) * sin(phi_k) / (cos(epsilon - alpha_f) * cos(epsilon)), _coulomb("114")
)
PASSIVE = Formula(k_k, (cos(phi_k + epsilon) / (cos(epsilon) * (1 - sqrt(k_4)))) ** 2, _coulomb("113"))
KEEL_PRESSURE = Formula(
    F_passive,
    0.5 * (1e-6 * (rho - rho_i) * g * (1 - psi_k) * h_k**2 * k_k + c_k * (k_k - 1) * h_k / tan(phi_k)) * b_k,
    _coulomb("111"),
    empirical=True,
)
KEEL_LIMIT = Formula(
    F_crushed,
    m * R_keel * b_k * h_k,
    SP_38.clause("7.32", formula="99").restored(
        "в тексте толщина зажора заменена величиной h_c; по второму экземпляру норм принята глубина киля"
    ),
)
KEEL_HORIZONTAL = Formula(F_kh, minimum(F_passive, F_crushed), _KEEL)
KEEL_VERTICAL = Formula(
    F_kv, F_kh * tan(epsilon - alpha_f) - 0.5 * c_k * tan(alpha_f) * h_k * b_k / tan(phi_k), _coulomb("112")
)
_ARMS = SP_38.clause("7.30–7.32").derived("равнодействующая нагрузок от частей тороса")
WITHOUT_SAIL = (
    Formula(F_h, F_ch + F_kh, _SUM),
    Formula(F_v, F_cv + F_kv, _SUM),
    Formula(z, z_w - (0.5 * h_c * F_ch + 0.33 * h_k * F_kh) / F_h, _ARMS),
)
WITH_SAIL = (
    Formula(F_h, F_uh + F_ch + F_kh, _SUM),
    Formula(F_v, F_uv + F_cv + F_kv, _SUM),
    Formula(z, z_w + (h_u * F_uh / 3 - 0.5 * h_c * F_ch - 0.33 * h_k * F_kh) / F_h, _ARMS),
)

NO_SAIL = Omission(
    "ice_sail",
    "нагрузка от паруса тороса",
    "её формулы в имеющемся тексте норм не читаются, а значение не задано; в нагрузку от тороса она не вошла",
    SP_38.clause("7.30"),
)
TOO_FLAT = Omission(
    "ice_ridge_slope",
    "нагрузка от тороса на пологую грань",
    "нормы дают её только при угле наклона более 40°",
    SP_38.clause("7.29"),
)


class Ridge(Model):
    keel = Number("глубина_киля", h_k, usual=(1, 35))
    ice_density = Number("плотность_льда", rho_i, within=(600, 990), usual=(820, 940))
    layer = optional(Number("толщина_консолидированной_части", h_c, usual=(0.3, 8)))
    strength_ratio = Number("отношение_прочностей", r_c, default=STRENGTH_RATIO, usual=(0.4, 1.2))
    porosity = Number("пористость", psi_k, default=POROSITY, within=(0, 0.7))
    cohesion = Number("сцепление", c_k, default=COHESION, sign="non-negative", usual=(0, 0.1))
    friction = Number("угол_трения", phi_k, default=KEEL_FRICTION, within=(5, 45))
    strength = Number("сопротивление_смятию", R_keel, default=KEEL_STRENGTH, usual=(0.03, 1))
    sail = optional(Number("высота_паруса", h_u, usual=(0.3, 10)))


def ridge_body(sheet: Worksheet, data: Ridge) -> None:
    """Log the thickness of the consolidated layer, and say where the data are milder than the norm's."""
    sheet.require(rho_i < rho, "плотность льда должна быть меньше плотности воды")
    if not data.layer:
        sheet.compute(LAYER_THICKNESS)
    elif data.layer.value < 1.8 * sheet[h_d].value * (1 - 1e-9):
        text = f"Толщина консолидированной части тороса {sheet[h_c]} меньше 1,8 толщины ровного льда."
        sheet.depart(data.layer, text, _LAYER)
    if data.sail and data.keel.value < _LEAST_KEEL * data.sail.value * (1 - 1e-9):
        text = f"Глубина киля {sheet[h_k]} меньше двух высот паруса; по нормам их отношение равно 2–6."
        sheet.depart(data.keel, text, _KEEL)
    for given, is_milder, source in (
        (data.strength_ratio, data.strength_ratio.value < 0.8, _LAYER),
        (data.porosity, data.porosity.value > 0.4, _KEEL),
        (data.cohesion, data.cohesion.value < 0.02, _KEEL),
        (data.friction, data.friction.value < 15, _KEEL),
        (data.strength, data.strength.value < 0.12, _KEEL),
    ):
        if is_milder:
            text = f"Значение {sheet[given.symbol]} выгоднее принимаемого при отсутствии опытных данных."
            sheet.depart(given, text, source)


def _consolidated_layer(sheet: Worksheet, structure: Structure) -> None:
    jams.front_shape(sheet, structure)
    sheet.compute(ASPECT)
    sheet.look_up(vertical.WALL_INDENTATION if structure.is_extended else vertical.PIER_INDENTATION)
    sheet.look_up(vertical.ZONE_LENGTH)
    vertical.worst_speed(sheet)
    sheet.compute(LAYER_ON_WALL if structure.is_extended else LAYER_ON_PIER)
    sheet.compute(LAYER_VERTICAL)


def _keel(sheet: Worksheet, structure: Structure) -> None:
    if not structure.keel_width:
        sheet.compute(SAME_WIDTH)
    elif structure.keel_width.value < structure.width.value:
        text = "Ширина сооружения в зоне действия киля меньше его ширины на уровне льда."
        sheet.depart(structure.keel_width, text, _KEEL)
    sheet.compute(WEDGE)
    sheet.require(k_4 < 1, "при таких углах трения и наклона формула (113) неприменима", PASSIVE.source)
    for formula in (PASSIVE, KEEL_PRESSURE, KEEL_LIMIT, KEEL_HORIZONTAL, KEEL_VERTICAL):
        sheet.compute(formula)


def moving_ridge(sheet: Worksheet, structure: Structure) -> None:
    """Log F_h, F_v (positive downwards) and z."""
    if structure.is_vertical:
        sheet.constant(UPRIGHT, because=[structure.type])
    else:
        sheet.compute(BATTER)
    if not structure.friction:
        sheet.constant(FRICTION)
    sheet.compute(FRICTION_ANGLE)
    _consolidated_layer(sheet, structure)
    _keel(sheet, structure)
    for formula in WITH_SAIL if structure.sail else WITHOUT_SAIL:
        sheet.compute(formula)
    if not structure.sail:
        sheet.omit(NO_SAIL)
