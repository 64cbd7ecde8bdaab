import math
from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

from reportgen.core import Given, Origin, Sweep, Worksheet
from reportgen.norms.sp_16_13330.document import R_y
from reportgen.norms.vsn_51_3_85 import tube
from tests.support import calculate, record, records_of, refusal

A, I = math.pi * (0.5**2 - 0.476**2) / 4, math.pi * (0.5**4 - 0.476**4) / 64
W, RADIUS, E = I / 0.25, math.sqrt(I / A), 206_000


def member(length=10, N=-1000, more="", steel="расчётное_сопротивление: 250 МПа", wall=12):
    return (
        f"э: {{вид: всн51.3/элементы, элементы: "
        f"[{{имя: Р, назначение: раскос, диаметр: 500 мм, толщина: {wall} мм, "
        f"длина: {length} м, N: {N} кН, {steel}, {more}}}]}}"
    )


def value(result, name):
    return record(result, f"э/элементы/Р/{name}")["value"]


def length_for(reduced):
    return reduced * RADIUS * math.sqrt(E / 250)


def test_strength_shear_and_slenderness_in_tension(tmp_path):
    result = calculate(tmp_path, member(N=1000, more="M: -100 кН·м, Q: 200 кН, крутящий_момент: 50 кН·м"))
    assert value(result, "strength") == approx((1 / A + 0.1 / W) / 225)
    assert value(result, "shear") == approx((0.4 / A + 0.025 / W) / (225 / math.sqrt(3)))
    assert value(result, "slender") == approx(10 / RADIUS / 120)
    assert "buckling" not in str(records_of(result))


def test_wear_comes_off_the_outside(tmp_path):
    result = calculate(tmp_path, member(more="износ: 2 мм"))
    assert value(result, "W") == approx(1e6 * math.pi * (0.496**4 - 0.476**4) / (32 * 0.496))


@pytest.mark.parametrize(
    ("reduced", "phi"),
    [
        (2, 1 - (0.073 - 5.53 * 250 / E) * 2**1.5),
        (4, 1.47 - 13 * 250 / E - 4 * (0.371 - 27.3 * 250 / E) + 16 * (0.0275 - 5.53 * 250 / E)),
        (5, 332 / (25 * 46)),
    ],
)
def test_a_strut(tmp_path, reduced, phi):
    result = calculate(tmp_path, member(2 * length_for(reduced), more="коэффициент_длины: 0.5"))
    assert value(result, "buckling") == approx(1 / (phi * A * 225))


@pytest.mark.parametrize(
    ("reduced", "m", "phi_e"),
    [
        (2, 1, 0.536 - 0.040 * 0.22 / 0.25),  # η = 1,22
        (2, 10, (0.125 + 0.107) / 2),  # η = 1,1
        (0.3, 0.01, 0.967),
    ],
)
def test_a_beam_column(tmp_path, reduced, m, phi_e):
    result = calculate(tmp_path, member(length_for(reduced), more=f"M: {1000 * m * W / A} кН·м"))
    assert value(result, "beam_column") == approx(1 / (phi_e * A * 225))


def test_beyond_the_table_the_outer_fibre_just_yields(tmp_path):
    phi = value(calculate(tmp_path, member(length_for(6), more=f"M: {1e4 * W / A} кН·м")), "phi_e")
    assert phi * (1 + 11 / (1 - phi * 36 / math.pi**2)) == approx(1)


def test_a_large_eccentricity_makes_it_a_beam(tmp_path):
    assert "beam_column" not in str(records_of(calculate(tmp_path, member(N=-10, more="M: 100 кН·м"))))


SHORT, LONG = 0.55 * E * (12 / 244) ** 1.5, 0.17 * E * (12 / 244) ** 2


@pytest.mark.parametrize(
    ("spacing", "critical"), [(0.2, SHORT / 0.5), (5, SHORT / 5), (15, (SHORT / 10 + LONG) / 2), (30, LONG)]
)
def test_water_pressure(tmp_path, spacing, critical):
    result = calculate(tmp_path, member(N=2000, more=f"напор_воды: 100 м, шаг_колец: {spacing * 244} мм"))
    hoop, axial = 1.025 * 0.981 * 244 / 12, 2 / A
    assert value(result, "collapse") == approx(hoop / (0.8 * critical))
    assert value(result, "biaxial") == approx(math.sqrt(axial**2 + axial * hoop + hoop**2) / 225)


@pytest.mark.parametrize(("wall", "expected"), [(12, 315), (30, 315), (31, 295), (60, 265)])
def test_table_10(tmp_path, wall, expected):
    assert value(calculate(tmp_path, member(steel="сталь: 12ХГДАФ", wall=wall)), "R_y") == expected


def test_a_sweep_gives_each_case_what_the_note_would():
    steel = SimpleNamespace(grade=None, resistance=Given(R_y, 250.0, Origin("")))
    forces = np.array([(800, 50), (-900, 0), (-300, 20), (-100, 150), (-5, 200), (0, 0)], dtype=float)

    def run(sheet, length, put, N, M):
        for symbol, number in {
            tube.D: 500.0,
            tube.t: 12.0,
            tube.l: length,
            tube.depth: 40.0,
            tube.Q: 9.0,
        }.items():
            sheet.take(Given(symbol, number, Origin("")))
        put(sheet, tube.N, N)
        put(sheet, tube.M, M)
        tube.check_member(sheet, tube.BRACE, steel)
        return sheet

    for length in (8.0, length_for(6)):
        swept = run(
            Sweep(Worksheet("э")), length, lambda s, symbol, x: s.put(symbol, x), *forces.T
        ).utilisations
        for index, case in enumerate(forces.tolist()):
            sheet = run(
                Worksheet("э"), length, lambda s, symbol, x: s.take(Given(symbol, x, Origin(""))), *case
            )
            logged = {step.symbol.name: step.value for step in sheet.steps() if step.kind == "check"}
            found = {name: np.broadcast_to(own, len(forces))[index] for name, own in swept.items()}
            assert {name: own for name, own in found.items() if own > -np.inf} == approx(logged)


@pytest.mark.parametrize(
    ("project", "message"),
    [
        (member(steel="сталь: 17Г1С-У", wall=16), "от 7,5 до 15,2 мм"),
        (member(wall=250), "меньше половины диаметра"),
        (member(more="износ: 12 мм"), "износ должен быть меньше"),
    ],
)
def test_refusals(tmp_path, project, message):
    assert message in refusal(tmp_path, project)


def test_a_large_offset_is_doubted(tmp_path):
    project = member(more="эксцентриситет: 300 мм, диаметр_пояса: 1 м")
    assert "больше четверти" in str(records_of(calculate(tmp_path, project)))
