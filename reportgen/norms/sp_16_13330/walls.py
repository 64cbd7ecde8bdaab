"""When the wall of a tube needs checks that the program lacks: пп. 11.2.2, 11.2.4 and 11.2.5."""

import math

from reportgen.core import Omission
from reportgen.norms.sp_16_13330.document import SP_16

THIN_WALL = Omission(
    "wall_buckling",
    "местная устойчивость тонкой стенки трубы при сжатии и изгибе",
    "радиус трубы больше (π/2)·√(E/R) толщин, а такого расчёта в программе нет",
    SP_16.clause("11.2.2"),
)
PRESSURE_WITH_COMPRESSION = Omission(
    "wall_interaction",
    "устойчивость стенки при совместном действии давления воды и продольного сжатия",
    "такого расчёта в программе нет",
    SP_16.clause("11.2.5"),
)
RINGS = Omission(
    "rings",
    "устойчивость колец жёсткости",
    "они приняты недеформируемыми, их сечение не задаётся",
    SP_16.clause("11.2.4"),
)


def is_thin_walled(radius: float, thickness: float, resistance: float, modulus: float) -> bool:
    """Whether п. 11.2.2 asks for a check of the wall. Each pair of arguments shares a unit."""
    return radius / thickness > math.pi / 2 * math.sqrt(modulus / resistance)
