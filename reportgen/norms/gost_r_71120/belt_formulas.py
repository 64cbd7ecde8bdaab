"""The formulas and checks for plates, stiffeners and grillages under ice: 11.3.3–11.3.5."""

from reportgen.core import Check, Constant, Formula, Symbol, mechanics
from reportgen.core.functions import ceil, maximum, minimum, sqrt
from reportgen.norms.gost_r_71120 import wear
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.gost_r_71120.ice_pressure import S, p_5, p_d
from reportgen.norms.gost_r_71120.profiles import F_w, W_ult, a_n
from reportgen.norms.gost_r_71120.states import R_d, delta_s
from reportgen.norms.gost_r_71120.wear import T_star, k, s_net, u

gamma = Symbol("γ", "", "коэффициент запаса по предельной нагрузке")
a = Symbol("a", "м", "меньшая сторона пластины")
b = Symbol("b", "м", "большая сторона пластины")
u_ice = Symbol("u_изн", "мм/год", "скорость износа от истирания льдом", name="u_ice")
p_ult = Symbol("p_ult", "МПа", "предельное давление на пластину")
t_req = Symbol("t_тр", "мм", "требуемая толщина с надбавкой на износ, округлённая вверх", name="t_required")
span = Symbol("l_р", "м", "пролёт ребра жёсткости", name="span")
spacing = Symbol("a_р", "м", "расстояние между рёбрами жёсткости", name="spacing")
t_refined = Symbol("t_тр,ут", "мм", "требуемая толщина после уточнения", name="t_refined")
R_plating = Symbol("R_d,p", "МПа", "расчётный предел текучести обшивки", name="R_plating")
a_reduced = Symbol("a_пр", "м", "ширина пояска, приведённая к стали ребра", name="a_reduced")
Q = Symbol("Q", "МН", "расчётная нагрузка на ребро жёсткости")
Q_bar = Symbol("k_Q", "", "коэффициент влияния перерезывающих сил", name="Q_bar")
Q_ult = Symbol("Q_ult", "МН", "предельная нагрузка на ребро жёсткости")
p_0 = Symbol("p_0", "МПа", "давление, при котором рассчитано перекрытие")
sigma_0 = Symbol("σ_0", "МПа", "наибольшее нормальное напряжение в расчёте перекрытия")
tau_0 = Symbol("τ_0", "МПа", "наибольшее касательное напряжение в расчёте перекрытия")
sigma = Symbol("σ", "МПа", "нормальное напряжение в рамных балках")
tau = Symbol("τ", "МПа", "касательное напряжение в рамных балках")

MARGIN = Constant(gamma, 1.1, GOST.clause("11.3.4.2"))
_CRITERION = GOST.clause("11.3.4.2", formula="11.9")
PLATE_AREA = Formula(S, a * b, mechanics())
ABRASION = Formula(u_ice, 0.11 * (1 + p_5**0.67), GOST.clause("11.3.3.1", formula="11.5"), empirical=True)
SHELL_WEAR = Formula(
    delta_s,
    maximum((u * k + u_ice) * T_star, 1),
    GOST.clause("11.3.3.1, 11.2.6", formula="11.4"),
    empirical=True,
)
LEAST_BELT_RATE = wear.RATE.values[wear.ITEMS["2.13б"]]
PLATE_CAPACITY = Formula(
    p_ult, 4 * R_d * (s_net / a) ** 2 * (1 + 2 * (a / b) ** 2), GOST.clause("11.3.4.3", formula="11.10")
)
PLATE = Check("plate", "прочность пластины ледового пояса", p_d <= p_ult / gamma, _CRITERION)
REQUIRED_THICKNESS = Formula(
    t_req,
    ceil(1000 * a * sqrt(gamma * p_d / (4 * R_d * (1 + 2 * (a / b) ** 2))) + delta_s),
    GOST.clause("11.3.4.2, 11.3.4.3").derived("условие прочности пластины, решённое относительно толщины"),
    empirical=True,
)
REFINED_THICKNESS = Formula(t_req, t_refined, mechanics("последнее приближение"))

LOADED_AREA = Formula(S, spacing * span, mechanics())
ATTACHED_WIDTH = Formula(
    a_n,
    minimum(span / 6, spacing),
    GOST.clause("11.4.5").unconfirmed(
        "для предельного момента сопротивления ширина пояска не установлена; принята такой "
        "же, как для момента инерции"
    ),
)
REDUCED_WIDTH = Formula(
    a_reduced, a_n * R_plating / R_d, mechanics("каждая часть сечения течёт при своём пределе текучести")
)
STIFFENER_LOAD = Formula(Q, p_d * S, mechanics())
SHEAR_EFFECT = Formula(
    Q_bar, 1 / (1 + 5.77 * (W_ult / (F_w * span**2) * (span - 0.5 * spacing)) ** 2), GOST.clause("11.3.4.4")
)
STIFFENER_CAPACITY = Formula(Q_ult, 16 * W_ult / span * R_d * Q_bar, GOST.clause("11.3.4.4", formula="11.11"))
STIFFENER = Check("stiffener", "прочность ребра жёсткости", Q <= Q_ult / gamma, _CRITERION)
WEB_YIELDS = Q / 2 * (1 - 0.5 * spacing / span) > 0.57 * R_d * F_w

_LINEAR = mechanics("напряжения пропорциональны давлению")
GRILLAGE_STRESSES = (Formula(sigma, sigma_0 * p_d / p_0, _LINEAR), Formula(tau, tau_0 * p_d / p_0, _LINEAR))
NORMAL = Check(
    "normal", "нормальные напряжения в перекрытии", sigma <= R_d, GOST.clause("11.3.4.1", formula="11.7")
)
SHEAR = Check(
    "shear", "касательные напряжения в перекрытии", tau <= 0.57 * R_d, GOST.clause("11.3.4.1", formula="11.8")
)
