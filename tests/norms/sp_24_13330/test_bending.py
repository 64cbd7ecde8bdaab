"""Annex Б against the code's own tables and a continuous beam solved by SciPy."""

import itertools
import math

import numpy as np
import pytest
from pytest import approx

from reportgen.norms.sp_24_13330 import group
from reportgen.norms.sp_24_13330.beam import Beam, HeadLoads, soften
from tests.norms.sp_24_13330.piles import (
    EI,
    INERTIA,
    NET,
    STRENGTH,
    bent,
    layer,
    load,
    omitted,
    pile,
    placed,
    project,
    said,
)  # fmt: skip
from tests.support import refusal

SAND = [layer(more=STRENGTH)]
TIP = "сопротивление_по_боку: 9 кПа, сопротивление_под_концом: 500 кПа"


def limit(depth):
    return 4 / math.cos(math.pi / 6) * (10 * depth * math.tan(math.pi / 6) + 0.6 * 2)


@pytest.mark.parametrize(
    ("soil", "more", "expected"),
    [
        ("песок гравелистый", "пористость: 0.625", 25_050),
        ("песок крупный", "пористость: 0.4", 10_000),
        ("песок средней крупности", "пористость: 0.7", 4000),
        ("песок мелкий", "пористость: 0.675", 5000),
        ("песок пылеватый", "", 2350),
        ("глина", "I_L: -0.2", 6000),
        ("суглинок", "I_L: 0.625", 3175),
        ("глина", "I_L: 1", 1350),
        ("супесь", "I_L: 0.375", 3175),
    ],
)
def test_table_b1(tmp_path, soil, more, expected):
    result = pile(tmp_path, load("N: 1 кН, H: 1 кН"), layers=[layer(soil, more=f"{TIP}, {more}")])
    assert result.value("с/K_equal") == approx(expected)


def test_a_long_pile_in_uniform_soil_has_the_classical_coefficients(tmp_path):
    result = pile(tmp_path, load("N: 1 кН, H: 1 кН"), length=30)
    assert result.value("с/alpha") == approx((4000 * 2 / EI) ** 0.2)
    assert [result.value(f"с/{name}_0") for name in "ABC"] == approx([2.429, 1.619, 1.747], rel=3e-3)
    assert {"soil_pressure", "pile_displacement", "pile_rotation"} <= omitted(result)


def test_layers_scour_and_a_neighbour(tmp_path):
    layers = [layer("ил", 2, name="И"), layer("глина", 3, "I_L: 0.75", "Г"), layer(more="пористость: 0.6")]
    limits = (
        "отпор_грунта: {предельное_перемещение: 50 мм, предельный_поворот: 0.01 рад, "
        "предельное_давление: 99 кПа}"
    )
    fields = ("размыв: {общий: 0 м, местный: 1 м}", placed([(0, 0), (3, 4)]), limits)
    result = pile(tmp_path, *fields, load("N: 900 кН, H: 200 кН, M: 300 кН·м"), length=21, layers=layers)
    factor = 1 - (0.789 + 0.229**2 / (4 * 0.143)) / 5  # the worst heading is oblique

    def pressure(z, y):
        return (
            factor * np.interp(z, [1.99, 2.01, 4.99, 5.01], [0, 2350, 2350, 6000]) * np.maximum(z - 1, 0) * y
        )

    shift, moment = bent(pressure, 21, 200, 300)
    assert result.value("с/group_factor") == approx(factor, rel=1e-5)
    assert result.value("с/нагрузки/А/displacement") == approx(shift / 0.05, rel=3e-3)
    strength = 1.2 * (900 / NET + moment * 0.5 / INERTIA) / 270e3
    assert result.value("с/нагрузки/А/strength") == approx(strength, rel=3e-3)
    assert not {"soil_pressure", "pile_displacement", "pile_rotation"} & omitted(result)


@pytest.mark.parametrize(
    ("shape", "row"), [((2, 2), (0.626, 0.713, 0.8, 0.858)), ((3, 3), (0.539, 0.628, 0.708, 0.781))]
)
def test_the_group_factor_is_no_more_favourable_than_table_b2(shape, row):
    """The table gives a group's mean for solid piles, whose factor is 1,2 times that of tubes."""
    for spacing, printed in zip((3, 4, 5, 6), row, strict=True):
        points = spacing * np.array(list(itertools.product(*map(range, shape))), float)
        along_x = group.factors(group.Layout([""] * len(points), points, []), 1)[:, 0]
        assert 1.2 * along_x.min() < printed
        if shape == (2, 2):
            assert 1.2 * along_x.mean() == approx(printed, rel=0.1)


def test_a_pile_behind_another_is_not_adjacent():
    points = np.array(list(itertools.product(range(3), range(3))), float)
    layout = group.Layout([""] * 9, points, [])
    assert [len(layout.adjacent(pile)) for pile in (0, 1, 4)] == [3, 5, 8]


@pytest.mark.parametrize(
    ("length", "points", "share", "duration"),
    [
        (30, [(0, 0)], 1, 4),
        (30, [(0, 0), (400, 0), (0, 400)], 0.5, 2.5),
        (11, [(0, 0), (400, 0), (0, 400)], 1, None),
    ],
)
def test_pressure_is_checked_at_the_depth_of_the_norm(tmp_path, length, points, share, duration):
    forces = load(f"N: 1 кН, H: 20 кН, доля_постоянной: {share}")
    result = pile(tmp_path, forces, placed(points), length=length, layers=SAND)
    alpha = result.value("с/alpha")
    duration = duration or 4 - 1.5 * (alpha * length - 2.6) / 2.4
    # A long pile's shift at the reduced depth 0,85 is 1,14·H/(α³·EI), by the tables of Matlock and Reese.
    pressure = 4000 * 0.85 / alpha * 1.14 * 20 / (alpha**3 * EI)
    allowed = limit(0.85 / alpha) / (duration * share + 1 - share)
    assert result.value("с/нагрузки/А/pressure_limit") == approx(allowed, rel=1e-5)
    assert result.value("с/нагрузки/А/soil_limit") == approx(pressure / allowed, rel=0.02)


def test_a_short_pile_is_checked_at_its_tip_and_is_not_softened(tmp_path):
    result = pile(tmp_path, load("N: 1 кН, M: 900 кН·м, доля_постоянной: 0"), length=4, layers=SAND)
    # It is nearly rigid: it turns about a point two thirds down, and presses with 12·M/(b·l²) at its tip.
    assert result.value("с/нагрузки/А/pressure") == approx(12 * 900 / (2 * 16), rel=0.02)
    assert not result.holds and said(result, "слишком коротка")


@pytest.mark.parametrize("moment", [400, None])
def test_softening_lies_between_two_plastic_soils(tmp_path, moment):
    """Each softened spring bears from 0,95 to 1 of its limit."""
    fields = [load("N: 1 кН, H: 500 кН, доля_постоянной: 0" + (f", M: {moment} кН·м" if moment else ""))]
    if not moment:
        fields = [load("N: 1 кН, H: 1100 кН, доля_постоянной: 0"), "голова_защемлена: да"]
    result = pile(tmp_path, *fields, length=25, layers=SAND)
    force = 500 if moment else 1100
    elastic, stronger, weaker = (
        bent(lambda z, y, k=share: np.clip(4000 * z * y, -k * limit(z), k * limit(z)), 25, force, moment)
        for share in (99, 1, 0.95)
    )
    assert 1.1 * elastic[0] < stronger[0] < result.value("с/нагрузки/А/y_0") / 1000 < weaker[0]
    assert stronger[1] < result.value("с/нагрузки/А/M_max") < weaker[1]
    assert 0.95 <= result.value("с/нагрузки/А/soil_limit") <= 1


def test_a_pile_that_the_soil_cannot_hold_fails(tmp_path):
    result = pile(tmp_path, load("N: 1 кН, H: 400 кН"), length=8, layers=SAND)
    assert result.value("с/нагрузки/А/soil_limit") > 1 and said(result, "грунт не удерживает сваю")


def test_random_beams_balance_and_soften_monotonically():
    random = np.random.default_rng(24)
    for _ in range(25):
        depths = random.uniform(0, 3) + 0.25 * (np.arange(120) + 0.5)
        moduli = np.repeat(random.uniform(1000, 9000, 6), 20) * (depths - depths[0] + 0.125)
        beam = Beam(random.uniform(1e6, 9e6), depths, 0.5, moduli, 10 + 20 * (depths - depths[0]))
        loads = HeadLoads(
            random.uniform(100, 500, 3), random.uniform(-900, 900, 3), random.uniform(0.5, 1, 3)
        )
        soft = soften(beam, lambda _, loads=loads: loads, 9)
        assert soft.overloads(loads).max() <= 1 and np.all(soft.moduli <= moduli)
        assert soft.flexibilities.sway >= beam.flexibilities.sway
        assert soft.pressures.sum(axis=1) * 0.5 == approx([1, 0], abs=1e-5)
        assert soft.moments[:, -1] == approx([0, 0], abs=1e-4)


def test_a_stiffer_soil_than_the_tables_is_questioned(tmp_path):
    given = "отпор_грунта: {коэффициент_пропорциональности: 12000 кН/м⁴, коэффициент_условий_работы: %s}"
    assert [said(pile(tmp_path, given % factor), "более жёстким") for factor in (1, 3)] == [True, False]
    assert said(
        pile(
            tmp_path,
            load("N: 1 кН, H: 1 кН"),
            layers=[layer(more="коэффициент_пропорциональности: 4100 кН/м⁴")],
        ),
        "более жёстким",
    )


def test_a_heavily_pressed_pile_in_deep_silt_is_not_passed_in_silence(tmp_path):
    layers = [layer("ил", 20, name="И"), layer()]
    found = [
        omitted(pile(tmp_path, load(f"N: {force} кН, H: 1 кН"), length=40, layers=layers))
        for force in (300, 1500)
    ]
    assert ["pile_buckling" in names for names in found] == [False, True]


@pytest.mark.parametrize(
    ("layers", "message"),
    [
        ([layer("ил", more=TIP)], "не даёт свае бокового отпора"),
        ([layer("супесь", more=f"{TIP}, I_L: 0.8")], "не даёт свае бокового отпора"),
        ([layer("глина", more=TIP)], "показатель_текучести"),
        ([layer(more=f"{TIP}, пористость: 0.8")], "коэффициент_пропорциональности"),
        ([layer(thickness=3, more=STRENGTH), layer(name="Н")], "удельный_вес_в_воде"),
        ([layer(more="угол_трения: 30°, удельный_вес_в_воде: 10 кН/м³")], "сцепление"),
    ],
)
def test_refusals(tmp_path, layers, message):
    assert message in refusal(tmp_path, project(load("N: 1 кН, H: 1 кН"), layers=layers))


def test_zero_forces_bend_nothing(tmp_path):
    result = pile(tmp_path, load("N: 0 кН, H: 0 кН, M: 0 кН·м"), length=20, layers=SAND)
    assert result.holds and result.value("с/нагрузки/А/M_max") == 0
