"""Works each action of the ice on one structure, in a part of its own that ends in F_h, F_v and z."""

from collections.abc import Callable

from reportgen.core import Formula, Omission, Step, Worksheet, assumption
from reportgen.norms.sp_38_13330.document import SP_38
from reportgen.norms.sp_38_13330.ice import cover, groups, inclined, inputs, jams, ridge, vertical
from reportgen.norms.sp_38_13330.ice.inputs import SPRING, WINTER, Action, Ice, LevelIce
from reportgen.norms.sp_38_13330.ice.structure import CONE, ROUND, Structure
from reportgen.norms.sp_38_13330.ice.symbols import h_d, z, z_w

_DEPTHS = {WINTER: 0.2, SPRING: 0.4}
_LEVEL_SOURCES = {
    inputs.FIELD: SP_38.clause("7.18"),
    inputs.LEANING: SP_38.clause("7.20", place="примечание 2"),
    inputs.THERMAL: assumption(
        "нагрузка от расширения льда приложена на той же отметке, что и от поля зимой"
    ),
}
LEVELS = {
    action: {period: Formula(z, z_w - depth * h_d, source) for period, depth in _DEPTHS.items()}
    for action, source in _LEVEL_SOURCES.items()
}


def face_of(structure: Structure) -> vertical.Face:
    """The formulas of 7.8 that suit it."""
    return vertical.WALL_FACE if structure.is_extended else vertical.PIER_FACE


def level_of_field(sheet: Worksheet, ice: LevelIce) -> Step:
    """Log z of 7.18. The sheet holds z_w and h_d."""
    return sheet.compute(LEVELS[inputs.FIELD][ice.period], because=[ice.period])


def field_on_leg(sheet: Worksheet, ice: LevelIce) -> tuple[Step, Step]:
    """F_h and z of a drifting field on a round vertical leg. The sheet holds b, z_w and the ice's inputs."""
    return vertical.drifting_field(sheet, vertical.PIER_FACE, ROUND, []), level_of_field(sheet, ice)


def _field(sheet: Worksheet, ice: Ice, structure: Structure) -> None:
    if structure.is_vertical:
        vertical.drifting_field(
            sheet, face_of(structure), structure.outline, [structure.shape or structure.type]
        )
    elif structure.type == CONE:
        inclined.field_on_cone(sheet, structure)
    else:
        inclined.field_on_slope(sheet, structure)
    level_of_field(sheet, ice)
    if structure.in_front and ice.is_drift():
        groups.count_in_drift(sheet)
    else:
        groups.count_in_shift(sheet, structure)


def _frozen(sheet: Worksheet, ice: Ice, structure: Structure) -> None:
    if structure.is_vertical:
        face = face_of(structure)
        vertical.frozen_field(sheet, face, structure.outline, [structure.shape or structure.type])
        sheet.compute(face.breaking_alone)
    else:
        inclined.frozen_to_cone(sheet, structure)
    level_of_field(sheet, ice)
    groups.count_in_shift(sheet, structure)


def _leaning(sheet: Worksheet, ice: Ice, structure: Structure) -> None:
    cover.stopped_field(sheet)
    sheet.compute(LEVELS[inputs.LEANING][ice.period], because=[ice.period])


def _thermal(sheet: Worksheet, ice: Ice, structure: Structure) -> None:
    cover.expanding_cover(sheet, structure)
    sheet.compute(LEVELS[inputs.THERMAL][WINTER])


_WORKINGS: dict[Action, Callable[[Worksheet, Ice, Structure], None]] = {
    inputs.FIELD: _field,
    inputs.FROZEN: _frozen,
    inputs.LEANING: _leaning,
    inputs.THERMAL: _thermal,
    inputs.ADFREEZE: lambda sheet, ice, structure: cover.frozen_cover(sheet, structure),
    inputs.JAM: lambda sheet, ice, structure: jams.moving_mass(sheet, structure, jams.JAM, jams.z_jam),
    inputs.SLUSH: lambda sheet, ice, structure: jams.moving_mass(sheet, structure, jams.SLUSH, jams.z_slush),
    inputs.RIDGE: lambda sheet, ice, structure: ridge.moving_ridge(sheet, structure),
}


def _beyond_norm(action: Action, structure: Structure) -> Omission | None:
    if action is inputs.RIDGE and not Ice.takes_ridge(structure):
        return ridge.TOO_FLAT
    if action is not inputs.FROZEN or structure.slope is None:
        return None
    is_tabulated = structure.type == CONE and structure.slope.value >= inclined.FLATTEST_FROZEN
    return None if is_tabulated else inclined.FROZEN_UNKNOWN


def work(row: Worksheet, ice: Ice, structure: Structure) -> dict[Action, Worksheet]:
    """The part of each action that the site has and the norm covers for this structure."""
    parts = {}
    for action, working in _WORKINGS.items():
        if action is not inputs.FIELD and not ice.has(action):
            continue
        if omission := _beyond_norm(action, structure):
            row.omit(omission)
            continue
        part = parts[action] = row.part(action.key, action.title.capitalize())
        working(part, ice, structure)
        if action is inputs.ADFREEZE and structure.count:
            groups.add_up_frozen(part, structure)
        elif structure.count:
            groups.add_up(part)
    groups.question_reductions(row, structure)
    return parts
