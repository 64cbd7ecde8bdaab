import math

import numpy as np
import pytest
from pytest import approx
from scipy import integrate

from reportgen.core import Sweep, Worksheet
from reportgen.norms.sp_24_13330 import lateral
from tests.support import calculate, record, records_of, refusal

OPEN = "тип: забивная с открытым концом, m_R: 1, m_f: 0.9, коэффициент_выдёргивания: 0.6"
CLOSED = "тип: забивная с закрытым концом"
SAND = "{слой: П, грунт: песок мелкий, мощность: 60 м}"
NET, GROSS, INERTIA = math.pi * 0.98 * 0.02, math.pi / 4, math.pi * (1 - 0.96**4) / 64
SOIL = "отпор_грунта: {коэффициент_пропорциональности: 5000 кН/м⁴, коэффициент_условий_работы: 1%s}, "


def pile(kind=OPEN, length=6, layers=SAND, more=""):
    return (
        f"с: {{вид: всн51.3/свая, свая: {{{kind}, "
        f"диаметр: 1 м, толщина_стенки: 20 мм, погружение: {length} м, "
        f"расчётное_сопротивление: 300 МПа}}, скважина: [{layers}], {more}}}"
    )


def clay(liquidity, thickness=130):
    return f"{{слой: Г, грунт: глина, мощность: {thickness} м, I_L: {liquidity}}}"


def value(result, name):
    return record(result, f"с/{name}")["value"]


def test_a_short_open_pile_slips_past_its_core(tmp_path):
    result = calculate(tmp_path, pile())
    shaft = 0.9 * 2 * (23 + 35 + 40)
    assert value(result, "Phi") == approx(2300 * NET + math.pi * 1.96 * shaft)
    assert value(result, "Phi_plugged") == approx(2300 * GROSS + math.pi * shaft)
    assert value(result, "P") == approx(value(result, "Phi_open") / 1.4)
    assert value(result, "P_uplift") == approx(0.6 * math.pi * shaft / 1.4)


def test_a_survey_replaces_the_tables_and_a_long_pile_plugs(tmp_path):
    layer = (
        SAND[:-1]
        + ", сопротивление_по_боку: 120 кПа, сопротивление_внутри: 50 кПа, сопротивление_под_концом: 900 кПа}"
    )
    result = calculate(
        tmp_path, pile(OPEN + ", верх_ядра: 5 м, источник_сопротивлений: испытания", 20, layer)
    )
    assert value(result, "T_inner") == approx(0.9 * 50 * 15)
    assert value(result, "P") == approx((900 * GROSS + math.pi * 0.9 * 100 * 20) / 1.25)


def test_layers_are_cut_at_their_boundaries_and_silt_holds_nothing(tmp_path):
    result = calculate(tmp_path, pile(CLOSED, 6, "{слой: И, грунт: ил, мощность: 3 м}, " + clay(0.35)))
    shaft, tip = 2 * (38 + 27) / 2 + 1 * (41 + 30) / 2, (3050 + 2100) / 2
    assert value(result, "Phi") == approx(tip * GROSS + math.pi * shaft)


@pytest.mark.parametrize(
    ("layer", "piece", "expected"),
    [
        (SAND, "П, 25", 70),
        (clay(0.4), "Г, 18", 50),
        (clay(0.4), "Г, 25", 50 * (0.5 + 0.0143 * 49)),
        (clay(0.5), "Г, 25", 36 * (0.55 + 0.0125 * 49)),
        (clay(0.6), "Г, 25", 22 * (0.65 + 0.01 * 49)),
        (clay(0.6), "Г, 55", 22 * 1.65),
        (clay(-0.1), "Г, 25", 100),
    ],
)
def test_friction_below_35_m(tmp_path, layer, piece, expected):
    result = calculate(tmp_path, pile(CLOSED, 110 if "55" in piece else 50, layer))
    assert value(result, f"участки/{piece}/f_i") == approx(expected)
    assert value(result, "z_R") == 35


def test_the_least_length_holds_and_a_shorter_pile_does_not(tmp_path):
    layers, loads = clay(0.8, 7.3) + ", " + SAND, "нагрузки: [{имя: А, N: 2500 кН}, {имя: Б, N: -900 кН}]"
    least = value(calculate(tmp_path, pile(OPEN, 30, layers, loads)), "L_min")
    for length, holds in ((least, True), (round(least - 0.1, 1), False)):
        result = calculate(tmp_path, pile(OPEN, length, layers, loads))
        assert (
            all(record(result, f"с/нагрузки/{own}")["holds"] for own in ("А/compression", "Б/uplift"))
            is holds
        )


def test_a_pile_that_is_only_pushed_needs_no_uplift_factor(tmp_path):
    layer = SAND[:-1] + ", сопротивление_по_боку: 50 кПа, сопротивление_под_концом: 1000 кПа}"
    result = calculate(tmp_path, pile(CLOSED, 30, layer, "нагрузки: [{имя: А, N: 2000 кН}]"))
    assert value(result, "L_min") == math.ceil(10 * (2000 * 1.4 - 1000 * GROSS) / (50 * math.pi)) / 10
    assert "с/Phi_uplift" not in str(records_of(result))


GROUT = "прочность_заполнения: 10 МПа, модуль_упругости_заполнения: 20600 МПа"
BORED_SOIL = (
    "{слой: А, грунт: глина, мощность: 14 м, сцепление: 30 кПа, сопротивление_буровой_части: 60 кПа}, "
    "{слой: Б, грунт: глина, мощность: 30 м, сопротивление_буровой_части: 170 кПа, "
    "сопротивление_под_концом: 2000 кПа}"
)


def test_a_combined_pile(tmp_path):
    kind = (
        "тип: комбинированная бурозаливная, длина_забитой_части: 10 м, диаметр_бурения: 0.8 м, "
        f"глинистый_раствор_или_перерыв: да, площадь_анкера: 0.02 м², {GROUT}, "
        "коэффициент_выдёргивания: 0.5"
    )
    result = calculate(
        tmp_path, pile(kind, 30, BORED_SOIL, "нагрузки: [{имя: А, N: 3000 кН}, {имя: Б, N: -1000 кН}]")
    )
    shaft, base = math.pi * (30 * 10 + 0.8 * 0.7 * (60 * 4 + 140 * 16)), math.pi * 0.16
    reduced = NET + 0.1 * (GROSS - NET)
    assert value(result, "Phi") == approx(2000 * base + shaft)
    assert value(result, "Phi_uplift") == approx(0.5 * shaft)
    assert value(result, "нагрузки/А/anchor") == approx(3 / (0.9 * (300 * 0.02 + 10 * (base - 0.02))))
    assert value(result, "нагрузки/А/grout") == approx(0.1 * 3 / reduced / 9)
    assert value(result, "нагрузки/А/strength") == approx(3 / reduced / 270)
    assert value(result, "нагрузки/Б/strength") == approx(1 / NET / 270)
    assert value(result, "нагрузки/Б/anchor_tension") == approx(1 / (270 * 0.02))


def test_a_belled_pile_without_casing(tmp_path):
    kind = (
        "тип: бурозаливная, диаметр_бурения: 1.2 м, диаметр_уширения: 2 м, "
        f"глинистый_раствор_или_перерыв: нет, {GROUT}"
    )
    result = calculate(tmp_path, pile(kind, 20, BORED_SOIL))
    assert value(result, "Phi") == approx(0.9 * 2000 * math.pi + 1.2 * math.pi * (60 * 14 + 140 * 6))


@pytest.mark.parametrize(("length", "expected"), [(4.0, (2.441, 1.621, 1.751)), (2.0, (4.737, 3.418, 3.213))])
def test_head_coefficients_meet_the_published_ones(length, expected):
    force, moment = lateral.unit_deflections(length)
    assert (force(0), moment(0), -moment.deriv()(0)) == approx(expected, abs=1e-3)


def test_bending_meets_a_boundary_value_solver(tmp_path):
    limits = ", предельное_перемещение: 10 мм, предельное_давление: 200 кПа"
    loads = "нагрузки: [{имя: А, N: 1000 кН, H: 300 кН, M: 500 кН·м}]"
    result = calculate(tmp_path, pile(OPEN, 9, more=SOIL % limits + loads))
    EI, z = 206e6 * INERTIA, np.linspace(0, 9, 400)
    y, turn, curvature, _ = integrate.solve_bvp(
        lambda z, y: np.vstack([y[1], y[2], y[3], -5000 * 2 * z * y[0] / EI]),
        lambda top, tip: [top[2] - 500 / EI, top[3] - 300 / EI, tip[2], tip[3]],
        z,
        np.zeros((4, z.size)),
        tol=1e-9,
    ).sol(z)
    moment = EI * abs(curvature).max()
    assert value(result, "нагрузки/А/displacement") == approx(y[0] / 0.01, rel=1e-4)
    assert value(result, "нагрузки/А/psi_0") == approx(-turn[0], rel=1e-4)
    assert value(result, "нагрузки/А/soil_pressure") == approx(abs(5000 * z * y).max() / 200, rel=1e-3)
    assert value(result, "нагрузки/А/strength") == approx(
        (1000 / NET + moment * 0.5 / INERTIA) / 270e3, rel=1e-3
    )
    assert value(result, "delta_N") == approx(9 / (206e6 * NET))


def test_a_fixed_head_does_not_turn(tmp_path):
    more = SOIL % "" + "голова_защемлена: да, нагрузки: [{имя: А, N: 100 кН, H: 300 кН}]"
    result = calculate(tmp_path, pile(OPEN, 40, more=more))
    alpha = (5000 * 2 / (206e6 * INERTIA)) ** 0.2
    assert value(result, "нагрузки/А/M_max") == approx(1.621 / 1.751 * 300 / alpha, rel=1e-3)
    assert value(result, "нагрузки/А/psi_0") == approx(0, abs=1e-12)


def test_a_narrow_pile_and_a_sweep_of_loads():
    sheet = Sweep(Worksheet("с"))
    for symbol, number in zip(
        (lateral.D, lateral.L, lateral.EI, lateral.K, lateral.gamma_soil), (0.6, 40, 3e5, 6e3, 3), strict=True
    ):
        sheet.put(symbol, number)
    lateral.head_flexibilities(sheet)
    sheet.put(lateral.H, [100, 0])
    sheet.put(lateral.M_0, [0, -70])
    # 0,77·H/α is the classical largest moment in a long pile.
    assert lateral.largest_moment(sheet).value == approx([77 / (6e3 * 1.4 / 9e5) ** 0.2, 70], rel=5e-3)


@pytest.mark.parametrize(
    ("project", "message"),
    [
        (pile(CLOSED, more="нагрузки: [{имя: А, N: -1 кН}]"), "коэффициент_выдёргивания"),
        (pile(CLOSED + ", источник_сопротивлений: испытания"), "сопротивление_по_боку"),
        (
            pile(
                CLOSED + ", источник_сопротивлений: испытания",
                6,
                SAND[:-1] + ", сопротивление_по_боку: 50 кПа}",
            ),
            "сопротивление_под_концом",
        ),
        (pile(length=61), "скважина описана только до"),
        (pile(layers=clay(0.7)), "сопротивление_под_концом"),
        (pile(layers="{слой: Г, грунт: глина, мощность: 9 м}"), "показатель_текучести"),
        (pile("тип: забивная с открытым концом"), "коэффициент_по_боку"),
        (pile(more="нагрузки: [{имя: А, N: 1 кН, H: 1 кН}]"), "отпор_грунта"),
        (
            pile(f"тип: бурозаливная, диаметр_бурения: 1.2 м, глинистый_раствор_или_перерыв: нет, {GROUT}"),
            "(40)",
        ),
    ],
)
def test_refusals(tmp_path, project, message):
    assert message in refusal(tmp_path, project)


@pytest.mark.parametrize(
    ("project", "message"),
    [
        (pile(CLOSED, 59, SAND + ", " + clay(0.6, 10)), "более слабый слой"),
        (pile(more="нагрузки: [{имя: А, N: 90000 кН}]"), "нет глубины"),
    ],
)
def test_warnings(tmp_path, project, message):
    assert message in str(records_of(calculate(tmp_path, project)))
