"""The norm, and the constants of sea water that its topics share."""

from reportgen.core import Constant, Document, Symbol, assumption, mechanics

VSN_51_3_85 = Document(
    "ВСН 51.3-85",
    "Проектирование морских стационарных платформ",
    "введены взамен ВСН 51.1-81; действуют ли они в настоящее время, не установлено",
)

g = Symbol("g", "м/с²", "ускорение свободного падения")
rho = Symbol("ρ", "т/м³", "плотность морской воды")

GRAVITY = Constant(g, 9.81, mechanics())
SEA_WATER = Constant(rho, 1.025, assumption("обычная плотность морской воды"))
