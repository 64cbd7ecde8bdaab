"""Morison's load in components, against its vector form."""

import math

import numpy as np
import pytest

from reportgen.norms.sp_369_1325800 import morison
from reportgen.norms.vsn_51_3_85.document import rho
from reportgen.norms.vsn_51_3_85.kinematics import V_x, evaluate, v_z, w_x, w_z
from reportgen.norms.vsn_51_3_85.wave_load import b, q_x, q_z


def test_only_the_flow_across_the_axis_loads_a_tube():
    axes, speeds, accelerations = np.random.default_rng(3).normal(size=(3, 200, 3))
    axes /= np.linalg.norm(axes, axis=1, keepdims=True)
    speeds[:, 1] = accelerations[:, 1] = 0
    axes[0] = speeds[0] / np.linalg.norm(speeds[0])  # a tube that lies along the flow
    values = {V_x: speeds[:, 0], v_z: speeds[:, 2], w_x: accelerations[:, 0], w_z: accelerations[:, 2]}
    values |= dict(zip(morison.COSINES, axes.T, strict=True))
    values |= {b: 0.8, rho: 1.025, morison.C_D: morison.DRAG.value, morison.C_M: morison.INERTIA.value}
    evaluate(morison.LOAD, values)
    speed, acceleration = (np.cross(axes, np.cross(vectors, axes)) for vectors in (speeds, accelerations))
    drag = 0.5 * 1.025 * 1.05 * 0.8 * np.linalg.norm(speed, axis=1, keepdims=True) * speed
    expected = drag + 2 * 1.025 * math.pi * 0.4**2 * acceleration
    assert np.stack([values[q_x], values[morison.q_y], values[q_z]], axis=1) == pytest.approx(
        expected, abs=1e-9
    )
