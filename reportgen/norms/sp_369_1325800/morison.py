"""Morison's load from the flow across a tube's axis. x runs along the wave's ray, y to its left, z up."""

from reportgen.core import Constant, Document, Formula, Symbol, mechanics
from reportgen.core.functions import maximum, pi, sqrt
from reportgen.norms.vsn_51_3_85.document import rho
from reportgen.norms.vsn_51_3_85.kinematics import V_x, v_z, w_x, w_z
from reportgen.norms.vsn_51_3_85.wave_load import b, q, q_x, q_z

SP_369 = Document("СП 369.1325800.2017", "Платформы морские стационарные. Правила проектирования")

C_D = Symbol("C_D", "", "коэффициент лобового сопротивления трубы")
C_M = Symbol("C_M", "", "коэффициент инерционного сопротивления трубы")
e_x, e_y, e_z = COSINES = (
    Symbol("e_x", "", "косинус угла между осью элемента и лучом волны"),
    Symbol("e_y", "", "косинус угла между осью элемента и фронтом волны"),
    Symbol("e_z", "", "косинус угла между осью элемента и вертикалью"),
)
V_t = Symbol("V_t", "м/с", "скорость жидкости вдоль оси элемента")
w_t = Symbol("w_t", "м/с²", "ускорение жидкости вдоль оси элемента")
V_n = Symbol("V_n", "м/с", "скорость жидкости поперёк оси элемента")
k_v = Symbol("k_v", "т/(м·с)", "скоростная нагрузка на единицу скорости", name="k_drag")
k_i = Symbol("k_i", "т/м", "инерционная нагрузка на единицу ускорения", name="k_inertia")
q_y = Symbol("q_y", "кН/м", "составляющая линейной нагрузки вдоль фронта волны")

DRAG = Constant(C_D, 1.05, SP_369.clause("7.3.1"))
INERTIA = Constant(C_M, 2, mechanics("потенциальное обтекание круглого цилиндра"))
_MORISON = mechanics("формула Морисона для потока поперёк оси")
LOAD = (
    Formula(V_t, V_x * e_x + v_z * e_z, mechanics()),
    Formula(w_t, w_x * e_x + w_z * e_z, mechanics()),
    Formula(V_n, sqrt(maximum(V_x**2 + v_z**2 - V_t**2, 0)), mechanics()),
    Formula(k_v, 0.5 * rho * C_D * b * V_n, _MORISON),
    Formula(k_i, 0.25 * pi * rho * C_M * b**2, _MORISON),
    Formula(q_x, k_v * (V_x - V_t * e_x) + k_i * (w_x - w_t * e_x), _MORISON),
    Formula(q_y, -(k_v * V_t + k_i * w_t) * e_y, _MORISON),
    Formula(q_z, k_v * (v_z - V_t * e_z) + k_i * (w_z - w_t * e_z), _MORISON),
)
RESULTANT = Formula(q, sqrt(q_x**2 + q_y**2 + q_z**2), mechanics())
