"""Which members are legs, and which are full of water."""

import numpy as np
from numpy.typing import NDArray

from reportgen.core import Chosen, Worksheet
from reportgen.frame.model import Frame
from reportgen.norms.vsn_51_3_85.tube import LEG
from reportgen.studies.platform.member_inputs import Member
from reportgen.studies.platform.site import upright
from reportgen.studies.structure.building import Bar
from reportgen.studies.structure.naming import quoted


def _may_be_leg(bar: Bar, is_upright: bool, in_any_role: bool) -> bool:
    if isinstance(bar.typed, Member):
        return is_upright and bar.is_tube and (in_any_role or bar.typed.role in (None, LEG))
    return bar.role == "leg"


def find_legs(bars: list[Bar], frame: Frame, *, in_any_role: bool = False) -> set[int]:
    """The generated legs, and the upright tubes of the table that run on from a pile or from another leg."""
    steep = upright(frame)
    candidates = {member for member, bar in enumerate(bars) if _may_be_leg(bar, steep[member], in_any_role)}
    legs = {member for member in candidates if bars[member].role}
    while True:
        reached = {*frame.supports, *(node for member in legs for node in bars[member].ends)}
        further = {member for member in candidates - legs if reached.intersection(bars[member].ends)}
        if not further:
            return legs
        legs |= further


def find_flooded(sheet: Worksheet, bars: list[Bar], frame: Frame, legs_flooded: Chosen) -> NDArray[np.bool_]:
    """A member's own cell decides. Where it has none, a leg follows the flag."""
    cells = {
        member: bar.typed.flooded
        for member, bar in enumerate(bars)
        if isinstance(bar.typed, Member) and bar.typed.flooded is not None
    }
    flooded = np.zeros(len(bars), bool)
    for member, answer in cells.items():
        flooded[member] = bool(answer)
    if not legs_flooded:
        return flooded
    by_flag = sorted(find_legs(bars, frame) - cells.keys())
    flooded[by_flag] = True
    if typed := [bars[member].name for member in by_flag if bars[member].typed]:
        sheet.remark(
            "Затопленными стойками считаются трубы, которые идут от свай вверх с отклонением от вертикали "
            f"не более 20°: {quoted(typed, most=60)}."
        )
    if not flooded.any():
        sheet.warn(
            "Поле «стойки_затоплены» не применено ни к одному стержню; укажите затопленные стержни "
            "в столбце «затоплен»."
        )
    return flooded
