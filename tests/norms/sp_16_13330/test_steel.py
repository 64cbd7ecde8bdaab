"""Walls, rings, I-beams and grades, worked by hand in N and mm."""

import math

import numpy as np
import pytest
from pytest import approx

from reportgen.core import Sweep, Worksheet
from reportgen.norms.sp_16_13330 import buckling, lengths
from tests.support import calculate, refusal

E = 206_000
# Table Д.1: λ̄, then 1000·φ for types a and c.
TABLE = [
    (0.4, 1000, 984),
    (0.6, 994, 956),
    (2, 877, 744),
    (3.6, 572, 460),
    (3.8, 526, 430),
    (5.6, 242, 241),
    (8, 119, 119),
]


@pytest.mark.parametrize(("curve", "column"), [(buckling.TUBE_CURVE, 1), (buckling.LOWEST_CURVE, 2)])
def test_formula_8_gives_the_norms_own_table(curve, column):
    sweep, table = Sweep(Worksheet("а")), np.array(TABLE)
    sweep.put(buckling.reduced, table[:, 0])
    assert 1000 * buckling.curve_factor(sweep, curve).array == approx(table[:, column], abs=1)


@pytest.mark.parametrize(
    ("own", "other", "unbroken", "broken"),
    [(-100, 50, 11, 14), (-100, 2, 14, 20), (-100, 0, 14, 20), (-100, -1, 20, 28), (100, -50, 11, 11)],
)
def test_table_25(own, other, unbroken, broken):
    values = {
        lengths.whole: 20,
        lengths.part: 11,
        lengths.idle: 0.05,
        lengths.N_span: own,
        lengths.N_support: other,
    }
    assert [lengths.UNBROKEN.evaluate(values), lengths.BROKEN.evaluate(values)] == approx([unbroken, broken])


def tube(folder, wall, forces, length=3, steel="расчётное_сопротивление: 300 МПа"):
    """A tube whose middle surface has a radius of 500 mm. Gives its values by name."""
    sizes = f"диаметр: {1000 + wall} мм, толщина: {wall} мм, длина: {length} м"
    row = f"имя: Р, назначение: раскос, {sizes}, {steel}"
    result = calculate(folder, f"э: {{вид: всн51.3/элементы, элементы: [{{{row}, {forces}}}]}}")
    prefix = "э/элементы/Р/"
    return {key.removeprefix(prefix): found.get("value") for key, found in result._log.index.items()}


def ring(wall):
    inertia = math.pi * ((1000 + wall) ** 4 - (1000 - wall) ** 4) / 64
    return math.pi * 1000 * wall, inertia / (500 + wall / 2)


def plastic(wall):
    return (0.97 - (0.00025 + 0.95 * 300 / E) * 500 / wall) * 300


@pytest.mark.parametrize(
    ("wall", "critical"),
    [(8, plastic(8)), (2, 0.17 * E / 250), (1.25, 0.14 * E / 400), (0.5, 0.08 * E / 1000)],
)
def test_a_wall_in_even_compression(tmp_path, wall, critical):
    found = tube(tmp_path, wall, "N: -100 кН")
    assert found["wall"] == approx(1e5 / ring(wall)[0] / (0.9 * critical))


def test_a_wall_needs_no_check_if_it_is_thick_or_stretched(tmp_path):
    # (π/2)·√(E/300) = 41,16
    assert "wall" in tube(tmp_path, 12.1, "N: -100 кН")
    assert "wall" not in tube(tmp_path, 12.2, "N: -100 кН")
    assert "wall" not in tube(tmp_path, 8, "N: 900 кН, M: 10 кН·м")


@pytest.mark.parametrize(("force", "shear", "gains"), [(-2000, 0, True), (500, 0, True), (-2000, 400, False)])
def test_bending_raises_the_critical_stress_unless_shear_is_high(tmp_path, force, shear, gains):
    area, modulus = ring(8)
    most, least = (-1e3 * force / area + sign * 5e8 / modulus for sign in (1, -1))
    gain = min(1.1 - 0.1 * least / most, 1.2) if gains else 1
    found = tube(tmp_path, 8, f"N: {force} кН, M: 500 кН·м, Q: {shear} кН")
    assert found["wall"] == approx(most / (0.9 * gain * plastic(8)))


def test_formula_156_is_the_first_buckling_of_the_wall_in_a_bowed_strut(tmp_path):
    (area, modulus), found = ring(8), tube(tmp_path, 8, "N: -2000 кН, M: 300 кН·м", length=20)
    m, euler = 150 * area / modulus, math.pi**2 * E * modulus * 504 / area / 20_000**2
    limit = 2e6 / area / (0.9 * found["thin_strut"])
    assert limit * (1 + m / (1 - limit / euler)) == approx(plastic(8) * (9 - (1 - m) / (1 + m)) / 8)
    assert found["wall_ratio"] == approx(62.5 / (math.pi * math.sqrt(E / 300)))
    assert "thin_strut" not in tube(tmp_path, 8, "N: -2000 кН", length=5.9)  # λ̄ = 0,637


def test_pressure_with_compression_and_the_rings(tmp_path):
    rings = "шаг_колец: 2 м, площадь_кольца: 40 см², момент_инерции_кольца: 200 см⁴"
    found = tube(tmp_path, 16, f"N: -5000 кН, напор_воды: 60 м, {rings}", length=10)
    pressure = 1.025 * 9.81 * 60 / 1000
    hoop, around = pressure * 500 / 16, 0.55 * E / 4 * (16 / 500) ** 1.5
    assert found["wall_interaction"] == approx(
        ((5e6 / ring(16)[0] + hoop / 2) / plastic(16) + hoop / around) / 0.8
    )
    reduced = 900 / math.sqrt(2e6 / 4000) * math.sqrt(300 / E)
    assert found["кольцо/ring_slenderness"] == approx(reduced / 6.5)
    phi = np.interp(reduced, (1.4, 1.6), (0.842, 0.811))  # table Д.1, type c
    assert found["кольцо/ring"] == approx(pressure * 500 * 2000 / (phi * 4000 * 0.8 * 300), rel=2e-3)


@pytest.mark.parametrize(
    ("moment", "shear", "torque"), [(900, 0, 2000), (0, 3000, 0), (900, 2000, 500), (50, 3000, 0)]
)
def test_formula_148_bounds_the_stress_all_round_the_tube(tmp_path, moment, shear, torque):
    twist = f", крутящий_момент: {torque} кН·м" if torque else ""
    found = tube(tmp_path, 20, f"N: 6000 кН, M: {moment} кН·м, Q: {shear} кН{twist}")
    (area, modulus), angles = ring(20), np.linspace(0, math.pi, 181)
    normal = 6e6 / area + 1e6 * moment / modulus * np.cos(angles)
    tangent = 5e5 * torque / modulus + 2e3 * shear / area * np.sin(angles)
    exact = np.sqrt(normal**2 + 3 * tangent**2).max() / 270
    assert exact * (1 - 1e-9) <= found["combined"] <= 1.15 * exact
    assert found["combined"] > found["strength"]


@pytest.mark.parametrize(
    ("grade", "wall", "expected"),
    [
        ("С255", 20, 240),
        ("С255", 21, 230),
        ("С355", 16, 350),
        ("С355", 17, 340),
        ("С390", 61, 365),
        ("С590", 8, 575),
    ],
)
def test_table_v3(tmp_path, grade, wall, expected):
    assert tube(tmp_path, wall, "N: 1 кН", steel=f"сталь: {grade}")["R_y"] == expected


def test_the_gost_kind_gets_the_same_checks(tmp_path):
    element = "элемент: а, диаметр: 1008 мм, толщина: 8 мм, длина: 20 м, напор_воды: 5 м"
    result = calculate(
        tmp_path,
        "р: {вид: гост71120/стержни, предельное_состояние: первая группа, предел_текучести: 355 МПа, "
        f"износ: 0 мм, элементы: [{{{element}}}], усилия: [{{элемент: а, сочетание: с, N: -2000 кН}}]}}",
    )
    (area, modulus), steel = ring(8), 355 / 1.025
    reduced = 20_000 / math.sqrt(modulus * 504 / area) * math.sqrt(steel / E)
    phi = np.interp(reduced, (2.2, 2.4), (0.851, 0.821))  # table Д.1, type a
    assert result.value("р/элементы/а/strut") == approx(1.25 * 2e6 / (phi * area * steel), rel=2e-3)
    hoop, along = 1.025 * 9.81 * 0.005 * 62.5, (0.97 - (0.00025 + 0.95 * steel / E) * 62.5) * steel
    squeeze = (2e6 / area + hoop / 2) / along
    assert result.value("р/элементы/а/стенка/wall") == approx(1.25 * squeeze)
    assert result.value("р/элементы/а/стенка/wall_interaction") == approx(
        (squeeze + hoop / (0.17 * E / 62.5**2)) / 0.8
    )


def beam(more, sizes="h: 600 мм, b: 200 мм, tw: 10 мм, tf: 20 мм", forces="My: 400 кН·м, Qz: 300 кН"):
    row = f"имя: Б, сталь: С245, {sizes}, {forces}, {more}"
    return f"б: {{вид: сп16/балки, коэффициент_условий_работы: 1, балки: [{{{row}}}]}}"


STRONG, WEAK = (200 * 600**3 - 190 * 560**3) / 12, (40 * 200**3 + 560 * 10**3) / 12
BENDING = 4e8 * 300 / STRONG


def test_the_strength_of_a_beam(tmp_path):
    result = calculate(tmp_path, beam("длина: 1 м, Mz: 5 кН·м, N: 100 кН"))
    strength, shear, web = (result.value(f"б/балки/Б/{name}") for name in ("strength", "shear", "web"))
    assert strength == approx((BENDING + 5e6 * 100 / WEAK + 1e5 / 13_600) / 240)
    assert shear == approx(3e5 * (4000 * 290 + 2800 * 140) / (STRONG * 10) / (0.58 * 240))
    at_flange = math.hypot(
        BENDING * 280 / 300 + 1e5 / 13_600, math.sqrt(3) * 3e5 * 4000 * 290 / (STRONG * 10)
    )
    assert web == approx(0.87 * at_flange / 240)
    assert result.value("б/балки/Б/phi_b") == 1


@pytest.mark.parametrize("length", [4, 9])
def test_lateral_buckling_meets_the_elastic_critical_moment(tmp_path, length):
    """The three-factor formula for an even load on the top flange, with G = E/2,6 and I_ω = I_z·h²/4."""
    span, twist = 1000 * length, (400 * 20**3 + 560 * 10**3) / 3
    euler = math.pi**2 * E * WEAK / span**2
    moment = 1.13 * euler * (math.sqrt(300**2 + E / 2.6 * twist / euler + (0.46 * 300) ** 2) - 0.46 * 300)
    elastic = moment * 300 / STRONG / 240
    result = calculate(tmp_path, beam(f"длина: 12 м, шаг_раскреплений: {length} м"))
    phi = elastic if elastic <= 0.85 else 0.68 + 0.21 * elastic
    assert result.value("б/балки/Б/lateral") == approx(BENDING / (phi * 240), rel=0.04)


def test_a_compressed_beam(tmp_path):
    result = calculate(tmp_path, beam("длина: 3 м, N: -900 кН"))
    slenderness = 3000 / math.sqrt(WEAK / 13_600)
    phi = np.interp(slenderness * math.sqrt(240 / E), (2.2, 2.4), (0.709, 0.672))
    usage = 9e5 / (phi * 13_600 * 240)
    assert result.value("б/балки/Б/beam_column") == approx(
        usage + result.value("б/балки/Б/lateral"), rel=2e-3
    )
    assert result.value("б/балки/Б/slender") == approx(slenderness / 150)
    assert "б/omitted/beam_as_column" in {item.id for item in result.omitted}


@pytest.mark.parametrize(
    ("project", "message"),
    [
        (beam("длина: 3 м", "h: 600 мм, b: 200 мм, tw: 10 мм, tf: 24 мм"), "от 2 до 20 мм"),
        (beam("длина: 3 м", "h: 30 мм, b: 200 мм, tw: 10 мм, tf: 20 мм"), "тоньше половины высоты"),
        (beam("длина: 3 м, износ: 10 мм"), "износ должен быть меньше"),
    ],
)
def test_refusals(tmp_path, project, message):
    assert message in refusal(tmp_path, project)


@pytest.mark.parametrize(("force", "compressed"), [(-300, True), (9000, False)])
def test_a_thin_flange_buckles_before_it_yields(tmp_path, force, compressed):
    """A plate with one free edge buckles at 0,384·E·(t/b)²."""
    sizes = "h: 800 мм, b: 906 мм, tw: 6 мм, tf: 8 мм"
    result = calculate(tmp_path, beam("длина: 2 м", sizes, f"My: 500 кН·м, Qz: 0 кН, N: {force} кН"))
    inertia, area = (906 * 800**3 - 900 * 784**3) / 12, 906 * 800 - 900 * 784
    stress = 500e6 * 400 / inertia - 1000 * force / area if compressed else 0
    assert result.value("б/балки/Б/flange") == approx(stress / (0.384 * 206_000 * (8 / 450) ** 2), rel=1e-3)


@pytest.mark.parametrize(("force", "buckles"), [(330, False), (370, True)])
def test_a_web_that_needs_stiffeners_is_named(tmp_path, force, buckles):
    """With none, a 1000 × 7 web buckles at 4,83·E·(t/h)², which is 341 kN."""
    sizes = "h: 1040 мм, b: 300 мм, tw: 7 мм, tf: 20 мм"
    result = calculate(tmp_path, beam("длина: 2 м", sizes, f"My: 0 кН·м, Qz: {force} кН"))
    assert any("рёбер жёсткости" in text for text in result.warnings) == buckles


@pytest.mark.parametrize("head", ["0 м", "1 м"])
@pytest.mark.parametrize(("torque", "listed"), [(195, False), (210, True)])
def test_a_thin_wall_that_torsion_may_buckle_is_listed(tmp_path, head, torque, listed):
    """With r/t = 100 the bound is 25,75 МПа, which 202 kN·m give."""
    values = tube(tmp_path, 5, f"продольная_сила: 0 кН, крутящий_момент: {torque} кН·м, напор_воды: {head}")
    assert ("э/omitted/wall_shear" in values) == listed
