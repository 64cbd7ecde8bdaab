"""A 1000 × 20 pile as a project to edit, and a separate solver of its bending. Units are kN and m."""

import math

import numpy as np
from scipy import integrate

from tests.support import calculate

OPEN, CLOSED = "тип: забивная с открытым концом", "тип: забивная с закрытым концом"
NET, GROSS, INERTIA = math.pi * 0.98 * 0.02, math.pi / 4, math.pi * (1 - 0.96**4) / 64
EI = 206e6 * INERTIA
STRENGTH = "удельный_вес_в_воде: 10 кН/м³, угол_трения: 30°, сцепление: 2 кПа"


def layer(soil="песок мелкий", thickness=90, more="", name="П"):
    return f"{{слой: {name}, грунт: {soil}, мощность: {thickness} м, {more}}}"


def project(*fields, kind=OPEN, length=6, layers=None):
    return (
        f"с: {{вид: сп24/свая, коэффициент_ответственности: 1.2, свая: {{{kind}, диаметр: 1 м, "
        f"толщина_стенки: 20 мм, погружение: {length} м, расчётное_сопротивление: 300 МПа}}, "
        f"скважина: [{', '.join(layers or [layer()])}], {', '.join(fields)}}}"
    )


def pile(folder, *fields, **settings):
    return calculate(folder, project(*fields, **settings))


def placed(points):
    rows = (f"{{свая: с{number}, x: {x} м, y: {y} м}}" for number, (x, y) in enumerate(points))
    return f"сваи: [{', '.join(rows)}]"


def load(forces):
    return f"нагрузки: [{{имя: А, {forces}}}]"


def omitted(result):
    return {entry.id.rpartition("/")[2] for entry in result.omitted}


def said(result, text):
    return any(text in entry.get("text", "") for entry in result._log.records)


def bent(pressure, length, force, moment=None, stiffness=EI, width=2):
    """The shift of the head and the largest moment of a continuous beam; with no moment the head is fixed.

    `pressure(z, y)` is that of the soil.
    """

    def head_and_tip(top, tip):
        return [
            top[1] if moment is None else top[2] - moment / stiffness,
            top[3] - force / stiffness,
            *tip[2:],
        ]

    z = np.linspace(0, length, 600)
    found = integrate.solve_bvp(
        lambda z, y: np.vstack([y[1], y[2], y[3], -width * pressure(z, y[0]) / stiffness]),
        head_and_tip,
        z,
        np.zeros((4, z.size)),
        tol=1e-5,
    )
    assert found.success
    shift, _, curvature, _ = found.sol(z)
    return shift[0], stiffness * abs(curvature).max()
