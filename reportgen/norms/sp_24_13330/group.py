"""How its neighbours weaken the soil in front of a pile: п. Б.7."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from reportgen.core import Array, Constant, Formula, Rows, Step, Symbol, Worksheet, mechanics
from reportgen.core.functions import product
from reportgen.norms.sp_24_13330.document import SP_24
from reportgen.norms.sp_24_13330.lateral import D

r = Symbol("r_ij", "м", "расстояние между осями свай", name="r")
dx = Symbol("Δx", "м", "опережение соседней сваи в направлении силы", name="dx")
alpha_ij = Symbol("α_ij", "", "множитель от соседней сваи", name="alpha_ij")
alpha_i = Symbol("α_i", "", "коэффициент взаимного влияния свай", name="group_factor")

_GROUP = SP_24.clause("Б.7", formula="Б.6")
NEIGHBOUR = Formula(alpha_ij, 1 - D / r * (0.789 + 0.229 * dx / r - 0.143 * (dx / r) ** 2), _GROUP)
FACTOR = Formula(alpha_i, product(alpha_ij), _GROUP)
ALONE = Constant(alpha_i, 1, mechanics("одиночная свая"))
BY_PLAN = "по расположению свай"
_HEADINGS = np.arange(360)
_RAYS = np.column_stack([np.cos(np.radians(_HEADINGS)), np.sin(np.radians(_HEADINGS))])


class Layout(NamedTuple):
    """The piles of a foundation in plan."""

    names: list[str]
    points: Array  # (piles, 2), м
    causes: list[Step | Rows]  # the inputs that place them

    @property
    def distances(self) -> Array:
        """(piles, piles), infinite from a pile to itself."""
        spans = np.linalg.norm(self.points[:, None] - self.points, axis=2)
        return np.where(np.eye(len(spans), dtype=bool), np.inf, spans)

    @property
    def is_one_row(self) -> bool:
        offsets = self.points - self.points.mean(axis=0)
        extents = np.linalg.svd(offsets, compute_uv=False)
        return len(extents) < 2 or bool(extents[1] <= 0.05 * extents[0])

    def adjacent(self, pile: int) -> NDArray[np.intp]:
        """The piles next to one: no third stands between, seeing the two more than 120° apart."""
        others = np.delete(np.arange(len(self.points)), pile)
        to_pile = self.points[pile] - self.points[others]
        to_other = self.points[others][:, None] - self.points[others]
        sizes = np.linalg.norm(to_other, axis=2) * np.linalg.norm(to_pile, axis=1)
        screened = (np.einsum("jka,ka->jk", to_other, to_pile) < -0.5 * sizes * (1 + 1e-9)).any(axis=1)
        return np.asarray(others[~screened])

    def around(self, pile: int, others: NDArray[np.intp]) -> tuple[Array, Array]:
        """The distances to other piles, and how far each is ahead: (headings by 1°, others)."""
        offsets = self.points[others] - self.points[pile]
        return np.linalg.norm(offsets, axis=1), _RAYS @ offsets.T


def factors(layout: Layout, diameter: float) -> Array:
    """(piles, headings): α_i."""
    found = []
    for pile in range(len(layout.names)):
        distances, ahead = layout.around(pile, layout.adjacent(pile))
        found.append(NEIGHBOUR.evaluate({D: diameter, r: distances, dx: ahead}).prod(axis=1))
    return np.array(found)


def refuse_overlap(sheet: Worksheet, layout: Layout) -> None:
    """Piles cannot stand closer than their diameter."""
    distances = layout.distances
    if distances.min() < sheet[D].value:
        first, second = (layout.names[pile] for pile in np.unravel_index(distances.argmin(), distances.shape))
        sheet.refuse(f"сваи «{first}» и «{second}» пересекаются", sheet[D])


def group_factor(sheet: Worksheet, layout: Layout | None) -> Step:
    """Log α_i of the worst placed pile in the worst direction."""
    if layout is None or len(layout.names) == 1:
        return sheet.constant(ALONE)
    refuse_overlap(sheet, layout)
    found = np.round(factors(layout, sheet[D].value), 12)
    pile, heading = divmod(int(found.argmin()), found.shape[1])
    sheet.remark(
        f"Соседние сваи сильнее всего ослабляют отпор грунта у сваи «{layout.names[pile]}» при силе, "
        f"направленной под углом {heading}° к оси ⟦x⟧; это ослабление принято для всех свай и направлений."
    )
    rows, others = Rows(sheet, "соседи", "Соседняя свая"), layout.adjacent(pile)
    distances, ahead = layout.around(pile, others)
    for other, distance, lead in zip(others, distances, ahead[heading], strict=True):
        row = rows.add(layout.names[other])
        for symbol, value in ((r, distance), (dx, lead)):
            row.solved(symbol, round(float(value), 6), BY_PLAN, mechanics(), layout.causes)
        row.compute(NEIGHBOUR)
    rows.show(min(rows, key=lambda row: (row[alpha_ij].value, row.name)), "наибольшее влияние")
    rows.summary("Влияние соседних свай", [r, dx, alpha_ij])
    return sheet.compute(FACTOR, over=rows)
