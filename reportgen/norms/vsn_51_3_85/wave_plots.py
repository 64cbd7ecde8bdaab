"""Plots of a wave and of its load on a support."""

import numpy as np

from reportgen.core import Plot, Step, Worksheet
from reportgen.norms.vsn_51_3_85 import kinematics as motion
from reportgen.norms.vsn_51_3_85.kinematics import Values, Wave
from reportgen.norms.vsn_51_3_85.wave_load import line_load, on_support, q_x


def draw(sheet: Worksheet, wave: Wave, section: Values, position: Step, force: Step, nodes: int) -> None:
    """`position` is the x̄ of the support when the `force` on it is largest."""
    shares, at = np.linspace(-0.5, 0.5, 101), position.value * wave.length
    x = shares * wave.length
    profile = Plot("Расстояние от гребня по лучу волны, м", f"{motion.eta}, м").curve(x, wave.elevation(x))
    profile.level(0, "расчётный уровень").level(at, "опора", "x")
    sheet.figure("profile", "Профиль волны при наибольшей силе", profile)

    heights = np.linspace(0, wave.depth + float(wave.elevation(at)), 121)
    flow, upwards = wave.flow(at, heights), f"{motion.z}, м"
    speeds = Plot("Скорость, м/с", upwards).curve(flow.v_x + flow.current, heights, f"{motion.V_x}")
    speeds.curve(flow.v_x, heights, f"{motion.v_x}", "dashed").curve(
        flow.v_z, heights, f"{motion.v_z}", "dashdot"
    )
    speeds.curve(flow.current, heights, f"{motion.u}", "dotted")
    loads = Plot(f"{q_x}, кН/м", upwards).curve(line_load(wave, at, heights, section)[0], heights)
    loads.level(wave.depth, "расчётный уровень")
    sheet.figure("epures", "Скорости жидкости и нагрузка по высоте опоры при наибольшей силе", speeds, loads)

    phases = Plot(f"Относительное расстояние от гребня до опоры {motion.x_rel}", "Сила на опору, кН")
    phases.curve(shares, on_support(wave, section, x, nodes)[0])
    phases.mark(position.value, float(on_support(wave, section, at, nodes)[0]), f"{force}")
    sheet.figure("phases", "Сила на опору при разных положениях гребня", phases)
