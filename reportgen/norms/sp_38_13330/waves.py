"""Waves on slender obstacles: the tables of annex Е that need no graph."""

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

relative_spacing = Symbol("l̄", "", "отношение шага труб к их диаметру", name="relative_spacing")
crowding = Symbol("ψ_сб", "", "коэффициент сближения труб", name="crowding")
# Across the wave at D/λ = 0,05: the largest of the four columns. Its cell at 1,25 is misprinted.
CROWDING = Curve(
    crowding,
    relative_spacing,
    {1.5: 1.4, 2: 1.15, 2.5: 1.05, 3: 1}.items(),
    SP_38.clause("Е.17", table="Е.5"),
    hold_above=True,
    entry="по фронту, наибольшие значения",
)
