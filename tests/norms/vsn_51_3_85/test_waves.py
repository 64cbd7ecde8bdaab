import math

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, optimize

from reportgen.core import Sweep, Worksheet
from reportgen.norms.vsn_51_3_85 import annex_3, kinematics, wave_load
from tests.support import calculate, record, records_of, refusal

G, RHO = 9.81, 1.025


def sea(height=10, length=100, depth=30, support="диаметр: 1.42 м, обрастание: да", more=""):
    return (
        f"в: {{вид: всн51.3/волна, высота: {height} м, длина: {length} м, глубина: {depth} м, "
        f"опора: {{{support}}}, {more}}}"
    )


CURRENT, ONE_LENGTH = "течение: {у_поверхности: 0.8 м/с, у_дна: 0.3 м/с}, ", "перебор_длин: нет, "


def value(result, name):
    return record(result, f"в/{name}")["value"]


def wave_of(height, length, depth):
    sheet = Sweep(Worksheet("в"))
    for symbol, number in ((kinematics.h, height), (kinematics.lam, length), (kinematics.d, depth)):
        sheet.put(symbol, number)
    return kinematics.wave_parameters(sheet)


class ByHand:
    """The norm's wave, written out again in plain arithmetic."""

    def __init__(self, h, length, d, top=0.0, bed=0.0):
        self.h, self.d, self.top, self.bed = h, d, top, bed
        self.psi, self.kd = length / h, 2 * math.pi * d / length
        self.c, self.s = c, s = math.cosh(self.kd), math.sinh(self.kd)
        F = (32 * c**6 + 32 * c**4 - 76 * c**2 + 39) / s**6
        self.mu = optimize.brentq(lambda m: math.pi**2 * F / (8 * self.psi**2) * m**3 + 2 * m - 1, 0, 1)
        self.M = (math.pi * self.mu / (2 * self.psi * s * s)) ** 2 * (8 * c**4 - 8 * c**2 + 9)

    def eta(self, x):
        mu, psi, c, s, t = self.mu, self.psi, self.c, self.s, 2 * math.pi * x
        third = 4 * (2 * c**6 + 8 * c**4 - 19 * c**2 + 9) * math.cos(t) + 3 * (1 + 8 * c**6) * math.cos(3 * t)
        second = math.pi * mu**2 * c * (2 * c * c + 1) / (2 * psi * s**3) * math.cos(2 * t)
        return self.h * (mu * math.cos(t) + second + math.pi**2 * mu**3 / (16 * psi**2 * s**6) * third)

    def motion(self, x, z):
        mu, psi, s, th = self.mu, self.psi, self.s, math.tanh(self.kd)
        A1, B1 = (
            mu * math.sqrt(2 * math.pi * G / psi * th * self.h),
            2 * math.pi * G * mu * (1 + self.M) / psi * th,
        )
        A2, B2 = 1.5 * math.pi * mu * A1 / (psi * s * s), 3 * math.pi * mu * B1 / (psi * s * s)
        t, k = 2 * math.pi * (1 + self.M) * x, self.kd * z / self.d
        c1, c2, s1, s2 = math.cosh(k) / s, math.cosh(2 * k) / s**2, math.sinh(k) / s, math.sinh(2 * k) / s**2
        u = self.bed + (self.top - self.bed) * z / (self.d + self.eta(x))
        return (
            A1 * c1 * math.cos(t) + A2 * c2 * math.cos(2 * t) + u,
            A1 * s1 * math.sin(t) + A2 * s2 * math.sin(2 * t),
            B1 * c1 * math.sin(t) + B2 * c2 * math.sin(2 * t),
            -B1 * s1 * math.cos(t) - B2 * s2 * math.cos(2 * t),
        )

    def parts(self, x, z, bare):
        """Drag and inertia along x, then along z, on a fouled tube."""
        D = bare + (0.05 if self.d - 50 <= z <= self.d else 0)
        vx, vz, wx, wz = self.motion(x, z)
        drag, inertia = RHO * D / 2, RHO * math.pi * D * D / 2
        return drag * vx * abs(vx), inertia * wx, drag * vz * abs(vz), inertia * wz

    def largest(self, bare, power):
        def effect(x):
            top = self.d + self.eta(x)
            breaks = [z for z in (self.d - 50, self.d) if 0 < z < top]
            return integrate.quad(
                lambda z: sum(self.parts(x, z, bare)[:2]) * z**power, 0, top, points=breaks
            )[0]

        return -optimize.minimize_scalar(lambda x: -effect(x), bounds=(0, 0.2), method="bounded").fun


@pytest.fixture(scope="module")
def annex(tmp_path_factory):
    return calculate(tmp_path_factory.mktemp("annex"), "в: {вид: всн51.3/сверка}")


def annex_cells(annex):
    def name(**arguments):
        return "; ".join(f"{key} = {text}".replace(".", ",") for key, text in arguments.items())

    for row in annex_3.PROFILE:
        for x in list(row)[2:]:
            place = name(**{"ψ": row["psi"], "φ": row["phi"], "x̄": x})
            yield 1, (row["psi"], row["phi"], x), value(annex, f"профиль/{place}/eta_rel") - float(row[x])
    for row in annex_3.COEFFICIENTS:
        for key in list(row)[2:]:
            computed = value(annex, f"волны/{name(**{'ψ': row['psi'], 'φ': row['phi']})}/{key}")
            yield 3 if key == "alpha" else 2, (row["psi"], row["phi"], key), computed - float(row[key])
    for row in annex_3.LEVELS:
        for key in list(row)[2:]:
            computed = value(annex, f"уровни/{name(**{'φ': row['phi'], 'z̄': row['z']})}/{key}")
            yield 4, (row["phi"], row["z"], key), computed - float(row[key])


@pytest.mark.parametrize(
    ("table", "count", "tolerance"), [(1, 132, 0.011), (2, 80, 0.025), (3, 20, 0.011), (4, 284, 0.015)]
)
def test_annex_3_is_met_except_in_the_named_cells(annex, table, count, tolerance):
    misses = {key: abs(miss) for number, key, miss in annex_cells(annex) if number == table}
    assert len(misses) == count
    assert {key for key, miss in misses.items() if miss > tolerance} == annex_3.MISREAD[table]
    assert value(annex, f"таблица_{table}/deviation") == max(
        miss for miss in misses.values() if miss <= tolerance
    )


@pytest.mark.parametrize("diameter", [1.0, 0.004])
def test_a_low_wave_in_deep_water_meets_linear_theory(tmp_path, diameter):
    h, support = 0.05, f"диаметр: {diameter} м, обрастание: нет"
    result = calculate(tmp_path, sea(h, 100, 100, support, ONE_LENGTH))
    inertia, drag = 2 * RHO * G * math.pi * diameter**2 * h / 8, 0.7 * RHO * G * diameter * h * h / 16
    expected = inertia if inertia >= 2 * drag else drag + inertia**2 / (4 * drag)
    assert value(result, "Q_max") == approx(expected, rel=4e-3)


@pytest.mark.parametrize("depth", [30, 80])
def test_force_and_moment_meet_adaptive_integration_over_all_lengths(tmp_path, depth):
    result = calculate(tmp_path, sea(depth=depth, more=CURRENT))
    waves = [ByHand(10, length, depth, 0.8, 0.3) for length in range(80, 141, 10)]
    assert value(result, "Q_max") == approx(max(wave.largest(1.42, 0) for wave in waves), rel=1e-5)
    assert value(result, "M_max") == approx(max(wave.largest(1.42, 1) for wave in waves), rel=1e-5)
    assert value(result, "integration_error") < 1e-4
    assert value(result, "crest") == approx(waves[2].eta(0))


def test_flow_on_arrays_repeats_each_wavelength_and_stops_at_the_surface():
    wave, hand = wave_of(10, 100, 30).with_current(0.8, 0.3), ByHand(10, 100, 30, 0.8, 0.3)
    flow = wave.flow(np.array([[12.0], [-288.0], [50.0]]), np.array([5.0, 29.0]))
    for row in (0, 1):
        found = [own[row, 1] for own in (flow.v_x + flow.current, flow.v_z, flow.w_x, flow.w_z)]
        assert found == approx(hand.motion(0.12, 29))
    assert flow.wet.tolist() == [[1, 1], [1, 1], [1, 0]]
    assert flow.v_x[2, 1] == 0


@pytest.mark.parametrize(("slope", "bearing"), [(0, 90), (0, 0), (45, 0), (80, 30), (90, 0)])
def test_members_of_any_direction_load_alike_in_the_note_and_on_arrays(tmp_path, slope, bearing):
    element = (
        "имя: Э, диаметр: 0.7 м, обрастание: да, высота_над_дном: 22 м, наклон: "
        f"{slope}°, угол_к_лучу: {bearing}°"
    )
    result = calculate(tmp_path, sea(more=CURRENT + ONE_LENGTH + f"элементы: [{{{element}}}]"))
    hand, up, turn = ByHand(10, 100, 30, 0.8, 0.3), math.radians(slope), math.radians(bearing)
    sines = math.sqrt(1 - (math.cos(up) * math.cos(turn)) ** 2), math.cos(up)

    def components(x):
        parts = np.reshape(hand.parts(x, 22, 0.7), (2, 2))
        return [
            s * drag + (1 if s > 0.4226 else s) * mass for s, (drag, mass) in zip(sines, parts, strict=True)
        ]

    largest = max(math.hypot(*components(x)) for x in np.linspace(-0.5, 0.5, 1001))
    assert value(result, "элементы/Э/q") == approx(largest, rel=1e-4)
    heading = math.radians(135)
    axis = np.array(
        [math.cos(up) * math.cos(heading + turn), math.cos(up) * math.sin(heading + turn), math.sin(up)]
    )
    point = np.array([30 * math.cos(heading), 30 * math.sin(heading), 22])
    wave = wave_of(10, 100, 30).with_current(0.8, 0.3)
    load = wave_load.load_in_space(wave, 135, 20, point, axis, wave_load.tube(0.7, 0.025, 1))
    q_x, q_z = components(0.1)
    assert load == approx([q_x * math.cos(heading), q_x * math.sin(heading), q_z], abs=1e-6)


def test_a_section_that_is_not_round_takes_its_shape_factors(tmp_path):
    section = (
        "размер_по_лучу: 1 м, размер_поперёк_луча: 2 м, обрастание: нет, коэффициент_размера: 0.9, "
        "скоростной_коэффициент_формы: 2, инерционный_коэффициент_формы: 1.2"
    )
    result = calculate(tmp_path, sea(support=section, more=ONE_LENGTH))
    assert "сверить со справочными" in str(records_of(result))
    speed, _, acceleration, _ = ByHand(10, 100, 30).motion(value(result, "длины/1 средней/x_Q"), 0)
    assert value(result, "эпюра/точки/ζ = 0/q_xv") == approx(0.5 * RHO * 2 * 1.4 * 0.81 * speed**2)
    assert value(result, "эпюра/точки/ζ = 0/q_xi") == approx(
        0.25 * math.pi * RHO * 2 * 4.8 * 0.9 * acceleration
    )


def test_the_dynamic_factor_is_read_between_rows_and_columns(tmp_path):
    result = calculate(
        tmp_path, sea(more=CURRENT + ONE_LENGTH + "период_сооружения: 2 с, средний_период: 8 с")
    )
    current = 0.5 * RHO * 1.47 * 30 * (0.8**2 + 0.8 * 0.3 + 0.3**2) / 3
    share = current / ByHand(10, 100, 30).largest(1.42, 0)
    assert share < 0.04
    assert value(result, "k_d") == approx(1.25 - 0.05 * share / 0.04)
    assert value(result, "M_n") == approx(
        value(result, "k_d") * ByHand(10, 100, 30, 0.8, 0.3).largest(1.42, 1), rel=1e-5
    )


def test_the_period_comes_from_dispersion_and_a_strong_current_takes_the_last_row(tmp_path):
    more = "течение: {у_поверхности: 2.5 м/с, у_дна: 2 м/с}, период_сооружения: 1 с"
    result = calculate(tmp_path, sea(more=ONE_LENGTH + more))
    period = math.sqrt(200 * math.pi / G / math.tanh(0.6 * math.pi))
    assert value(result, "k_d") == approx(1.11 + 0.4 * (1 / period - 0.1))


@pytest.mark.parametrize(
    ("project", "message"),
    [
        (sea(height=14), "волна обрушается"),
        (sea(height=8, length=200, depth=10), "волна обрушается"),
        (sea(support="диаметр: 33 м, обрастание: нет"), "коэффициент_размера"),
        (sea(more="период_сооружения: 4 с"), "вне пределов таблицы"),
        (sea(support="размер_поперёк_луча: 1 м, обрастание: нет"), "скоростной_коэффициент_формы"),
    ],
)
def test_refusals(tmp_path, project, message):
    assert message in refusal(tmp_path, project)


@pytest.mark.parametrize(
    ("project", "message"),
    [(sea(height=12), "из перебора исключены"), (sea(4, 100, 12), "за пределы таблиц")],
)
def test_warnings(tmp_path, project, message):
    assert message in str(records_of(calculate(tmp_path, project)))


@pytest.mark.parametrize(
    ("diameter", "more", "factor"),
    [
        *((size, ONE_LENGTH, k) for size, k in ((8, 1), (9, 0.976), (10, 0.97), (15, 0.93), (20, 0.86))),
        *((size, ONE_LENGTH, k) for size, k in ((25, 0.79), (30, 0.7), (40, 0.52))),
        (7, "", 1),
        (28, "", 0.86),  # 28 m of the longest wave, 140 m
    ],
)
def test_a_large_section_takes_its_factor_from_the_norm_in_force(tmp_path, diameter, more, factor):
    result = calculate(tmp_path, sea(height=4, support=f"диаметр: {diameter} м, обрастание: нет", more=more))
    entry = record(result, "в/опора/K_v")
    assert entry["value"] == approx(factor)
    assert (entry["source"].get("table") == "Е.1") == (factor < 1)
