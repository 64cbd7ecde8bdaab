"""What a frame of bars cannot show, in the places where this model has it."""

import numpy as np

from reportgen.core import Omission, Worksheet
from reportgen.core.numbers import exact
from reportgen.frame.model import Z
from reportgen.frame.runs import ends_by_node, pairs_in_line
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.sp_16_13330.document import SP_16
from reportgen.norms.vsn_51_3_85.document import VSN_51_3_85
from reportgen.studies.platform.inputs import ICE, SHIP
from reportgen.studies.platform.site import Site

_JOINT_WORK = VSN_51_3_85.clause("1.2.2")
PILE_CONNECTION = Omission(
    "pile_connection",
    "сварные швы и соединение свай с опорным блоком",
    "они приняты жёсткими и прочными, а их устройство в исходных данных не описано",
    _JOINT_WORK,
)
LOCAL_ICE = Omission(
    "local_ice",
    "местная прочность стенок в ледовом поясе и колебания от льда",
    "лёд учтён только как общая статическая нагрузка",
    GOST.clause("8.5.5.2"),
)
LOCAL_SHIP = Omission(
    "local_ship",
    "смятие стенки трубы в месте навала судна",
    "судно учтено только как нагрузка на оси стержней",
    VSN_51_3_85.clause("3.5.1"),
)
SLAMMING = Omission(
    "slamming",
    "удар волн снизу по пологим трубам у поверхности воды",
    "учтены только скоростная и инерционная нагрузки от обтекания",
    VSN_51_3_85.clause("3.3.1"),
)
TRANSITIONS = Omission(
    "transitions",
    "прочность переходов между трубами разного диаметра",
    "в стержневой модели нет ни конуса, ни фланца",
    SP_16.clause("11.1.4"),
)
HIGH_WATER = Omission(
    "high_water",
    "нагрузка от волн при наивысшем уровне моря",
    "он с нагоном и приливом более чем на 1 м выше расчётного; повторите расчёт с большей глубиной",
    VSN_51_3_85.clause("1.2.3"),
)
_GENTLE = np.sin(np.radians(15))
_STEP = 1.15  # of diameters; a can that is thickened outwards stays below it
_NOTABLE_RISE = 1  # м


def _omit_slamming(site: Site, crest: float) -> None:
    """A trough is shallower than the crest is high; half of that lays the tube bare."""
    heights = site.frame.heights[site.frame.ends] - site.surface
    awash = (heights.min(axis=1) < crest) & (heights.max(axis=1) > -crest / 2)
    for member in np.flatnonzero(awash & (abs(site.frame.directions[:, Z]) < _GENTLE)):
        site.structure.bars[member].sheet.omit(SLAMMING)


def _omit_transitions(site: Site) -> None:
    for node, ends in sorted(ends_by_node(site.frame).items()):
        tubes = [end for end in ends if site.diameters[end.member]]
        pairs = [
            sorted(site.diameters[end.member] for end in pair) for pair in pairs_in_line(site.frame, tubes)
        ]
        widest = max((site.diameters[end.member] for end in tubes), default=0)
        # Narrower tubes in line are two braces of the one between them.
        if any(wide == widest and wide > _STEP * narrow for narrow, wide in pairs):
            site.structure.nodes[node].omit(TRANSITIONS)


def state_model_scope(sheet: Worksheet, site: Site, crest: float) -> None:
    """`crest` is the height of the highest one above still water."""
    sheet.omit(PILE_CONNECTION)
    for kind, omission in ((ICE, LOCAL_ICE), (SHIP, LOCAL_SHIP)):
        if site.data.has_load(kind):
            sheet.omit(omission)
    _omit_slamming(site, crest)
    _omit_transitions(site)
    levels = site.data.levels
    rise = levels.level.value + levels.surge.value + levels.tide.value - site.surface
    if round(rise, 2) > 0:
        sheet.fact(level_rise=exact(round(rise, 2)))
    if rise > _NOTABLE_RISE + 1e-9:
        sheet.omit(HIGH_WATER)
