"""The section of a tubular pile."""

from reportgen.core import Constant, Formula, Symbol, assumption, mechanics
from reportgen.core.functions import pi
from reportgen.norms.sp_16_13330.document import E
from reportgen.norms.sp_24_13330.lateral import EI, D, L

t = Symbol("t", "м", "толщина стенки сваи")
A_net = Symbol("A_н", "м²", "площадь сечения сваи нетто", name="A_net")
A_gross = Symbol("A_бр", "м²", "площадь сечения сваи брутто", name="A_gross")
u = Symbol("u", "м", "наружный периметр сваи")
u_inner = Symbol("u′", "м", "внутренний периметр сваи", name="u_inner")
core_top = Symbol("z_я", "м", "глубина верха грунтового ядра от дна", name="core_top")
I = Symbol("I", "м⁴", "момент инерции сечения трубы")
N = Symbol("N", "кН", "осевая сила в свае (вдавливающая положительна)")
sigma = Symbol("σ", "МПа", "наибольшее напряжение в трубе")
delta_N = Symbol("δ_N", "м/кН", "осевая податливость сваи")

OPEN, CLOSED = "забивная с открытым концом", "забивная с закрытым концом"
CALCULATED, TESTED = "расчёт", "полевые испытания или зондирование"
BASIS_SYNONYMS = {"испытания": TESTED, "зондирование": TESTED}
LEAST_DEPTH = 4  # м: note 5 to table 7.2

GEOMETRY = (
    Formula(A_net, pi * (D - t) * t, mechanics()),
    Formula(A_gross, pi * D**2 / 4, mechanics()),
    Formula(u, pi * D, mechanics()),
)
INNER_PERIMETER = Formula(u_inner, pi * (D - 2 * t), mechanics())
FULL_CORE = Constant(core_top, 0, assumption("грунтовое ядро заполняет сваю до уровня дна"))
INERTIA = Formula(I, pi * (D**4 - (D - 2 * t) ** 4) / 64, mechanics())
STIFFNESS = Formula(EI, E * I, mechanics())
AXIAL_FLEXIBILITY = Formula(
    delta_N, L / (E * A_net), mechanics("укорочение трубы на всей длине; осадка грунта не учтена")
)
