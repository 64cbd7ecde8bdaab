"""When the wall of a tube needs a check by п. 11.2.2, for a calculation that does not make it."""

import math

from reportgen.core import Omission
from reportgen.norms.sp_16_13330.document import SP_16

THIN_WALL = Omission(
    "wall_buckling",
    "местная устойчивость тонкой стенки трубы при сжатии и изгибе",
    "радиус трубы больше (π/2)·√(E/R) толщин, а такого расчёта в программе нет",
    SP_16.clause("11.2.2"),
)


def is_thin_walled(radius: float, thickness: float, resistance: float, modulus: float) -> bool:
    """Whether п. 11.2.2 asks for a check of the wall. Each pair of arguments shares a unit."""
    return radius / thickness > math.pi / 2 * math.sqrt(modulus / resistance)
