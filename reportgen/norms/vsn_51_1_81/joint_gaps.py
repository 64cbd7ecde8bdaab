"""Gaps from a drawing against the joint's eccentricity: each fixes the other."""

from collections.abc import Sequence
from itertools import pairwise

from reportgen.core import Rows, Worksheet
from reportgen.core.markup import listed
from reportgen.norms.vsn_51_1_81.joint_geometry import (
    ANGLE_BETWEEN,
    ECCENTRICITY_OF_GAP,
    D,
    d,
    d_i,
    e,
    e_z,
    theta,
    theta_i,
    z,
)
from reportgen.norms.vsn_51_1_81.joint_tables import Joint

_ROUNDING = 0.02  # of the chord's diameter; a drawing rounds its gaps and angles


def question_gaps(sheet: Worksheet, lattices: Sequence[tuple[Joint, Sequence[Worksheet]]]) -> None:
    """Each joint comes with the sheets of its braces, from the largest angle to the smallest."""
    pairs = [(joint, *pair) for joint, braces in lattices for pair in pairwise(braces) if z in pair[0]]
    if not pairs:
        return
    sheet.heading("Эксцентриситеты в узлах с заданными зазорами")
    rows = Rows(sheet, "gaps", "Примыкание")
    contradicted: set[str] = set()
    uncentred: set[str] = set()
    for joint, brace, neighbour in pairs:
        row = rows.add(brace.name, brace)
        row.bind(d_i, neighbour[d])
        row.bind(theta_i, neighbour[theta])
        row.compute(ANGLE_BETWEEN)
        if abs(row.compute(ECCENTRICITY_OF_GAP).value - row[e].value) > _ROUNDING * row[D].value:
            (uncentred if joint.eccentricity.default else contradicted).add(f"«{joint.name}»")
    rows.show(max(rows, key=lambda row: (abs(row[e_z].value - row[e].value), row.name)))
    rows.summary("Эксцентриситеты, отвечающие заданным зазорам", [z, e_z])
    if contradicted:
        sheet.warn(
            f"Эксцентриситет {_of_joints(contradicted)} не отвечает заданному зазору; "
            "в расчёте принят зазор. Проверьте оба размера."
        )
    if uncentred:
        sheet.restrict(
            f"Заданные зазоры {_of_joints(uncentred)} возможны только при эксцентриситете {e_z}, а не при "
            "пересечении осей на оси пояса; момент от него должен входить в заданные усилия."
        )


def _of_joints(names: set[str]) -> str:
    return f"{'узлов' if len(names) > 1 else 'узла'} {listed(sorted(names))}"
