"""The quantities that several loads from ships share.

The norm writes V_n for the wind, the current and the approach alike; here each has an index of its own.
"""

from reportgen.core import Symbol

W = Symbol("W", "т", "водоизмещение судна")
L_s = Symbol("L_s", "м", "длина судна")
B = Symbol("B", "м", "ширина судна")
d_s = Symbol("d_s", "м", "осадка судна")
delta = Symbol("δ", "", "коэффициент общей полноты")
A_n = Symbol("A_n", "м²", "боковая парусность")
A_l = Symbol("A_l", "м²", "лобовая парусность")
A_side = Symbol("A_s", "м²", "подводная боковая площадь", name="A_side")
A_p = Symbol("A_p", "м²", "подводная лобовая площадь")
l_straight = Symbol("l_в", "м", "длина прямолинейной части борта", name="l_straight")
l_contact = Symbol("l_к", "м", "длина контакта борта с причалом", name="l_contact")
C_n = Symbol("C_n", "", "коэффициент поперечной силы от течения")
C_l = Symbol("C_l", "", "коэффициент продольной силы от течения")
kappa = Symbol("æ", "", "коэффициент осадки по рисунку 15", name="kappa")
Q_wave = Symbol("Q_дин", "кН", "волновая составляющая поперечной силы на швартовы", name="Q_wave")
S = Symbol("S", "кН", "сила натяжения швартовов на тумбе")
V_n = Symbol("V_n", "м/с", "скорость подхода по нормали к причалу")
y = Symbol("y", "м", "плечо удара от центра масс вдоль судна")
phi = Symbol("φ", "°", "угол между скоростью и направлением на точку удара")
gamma_s = Symbol("γ_s", "", "коэффициент безопасности")
F_hull = Symbol("F_борт", "кН", "допускаемая сила на борт судна", name="F_hull")

d = Symbol("d", "м", "глубина у причала")
rho = Symbol("ρ", "т/м³", "плотность воды")
L_berth = Symbol("L_п", "м", "длина причала", name="L_berth")
