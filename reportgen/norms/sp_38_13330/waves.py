"""Waves on slender obstacles: the one table of annex Е that needs no graph."""

from reportgen.core import Curve, Symbol
from reportgen.norms.sp_38_13330.document import SP_38

relative_size = Symbol("ā", "", "отношение размера сечения по лучу волны к длине волны", name="relative_size")
K_v = Symbol("K_v", "", "коэффициент относительного размера элемента")

SIZE_FACTOR = Curve(
    K_v,
    relative_size,
    {0.05: 1, 0.1: 0.97, 0.15: 0.93, 0.2: 0.86, 0.25: 0.79, 0.3: 0.7, 0.4: 0.52}.items(),
    SP_38.clause(table="Е.1"),
)
