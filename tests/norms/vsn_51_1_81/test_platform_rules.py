"""Sections 2 and 3 against values worked by hand."""

import numpy as np
import pytest
from pytest import approx

import reportgen
from reportgen.core import Sweep, Worksheet
from reportgen.norms.vsn_51_1_81 import batter, drift, overturning
from tests.support import INPUTS, calculate, formulas_used, refusal

PERIOD = (
    "вид: всн51.1/период, вес_верхнего_строения: 3000 кН, вес_оборудования: 4810 кН, "
    "вес_опорных_блоков: 6000 кН"
)
DRIFT = "вид: всн51.1/перемещение, высота: 50 м"
LEVELS = "вид: всн51.1/отметки, уровень_моря: -28 м, вершина_волны: 7 м, нагон: 1 м"
BLOCK = (
    "вид: всн51.1/опрокидывание, вертикальные_силы: [{нагрузка: вес, сила: 5000 кН, плечо: 10 м}, "
    "{нагрузка: вода, сила: -1000 кН, плечо: 8 м}]"
)
STORM = "волна: {сила: 3000 кН, высота: 30 м}, ветер: {момент: 10000 кН·м}"


@pytest.fixture
def run(tmp_path):
    return lambda *fields: calculate(tmp_path, f"р: {{{', '.join(fields)}}}")


def verdicts(result):
    return {check.id.rpartition("/")[2]: check.holds for check in result.checks}


def loads(*rows):
    return "вид: всн51.1/нагрузки, нагрузки: [" + ", ".join(f"{{{row}}}" for row in rows) + "]"


def face(fields):
    return f"вид: всн51.1/уклон, грани: [{{грань: А, высота: 40 м, {fields}}}]"


def test_the_examples_use_every_numbered_formula():
    results = [reportgen.check(INPUTS / name) for name in ("tubular-joints", "vsn51-1-platform")]
    assert formulas_used("ВСН 51.1-81", *results) == {str(number) for number in range(1, 15)}


@pytest.mark.parametrize("stiffness", ["податливость: 0.025 мм/кН", "сила: 800 кН, перемещение: 2 см"])
def test_period(run, stiffness):
    result = run(PERIOD, stiffness)
    assert result.value("р/M", "т") == approx(1000)
    assert result.value("р/C", "кН/м") == approx(40_000)
    assert result.value("р/T") == approx(0.993459, abs=1e-6)  # 2π·√0,025


@pytest.mark.parametrize(("displacement", "holds"), [(250, True), (251, False)])
def test_drift(run, displacement, holds):
    result = run(DRIFT, f"перемещение: {displacement} мм")
    assert (result.value("р/drift"), result.holds) == (approx(displacement / 250), holds)


def test_piles_get_what_the_frame_leaves(run):
    assert run(DRIFT, "перемещение_конструкций: 180 мм").value("р/u_pile_limit", "мм") == approx(70)
    result = run(DRIFT, "перемещение_конструкций: 180 мм, перемещение_свай: 77 мм")
    assert (result.value("р/drift"), result.value("р/pile_drift")) == approx((257 / 250, 1.1))
    assert verdicts(run(DRIFT, "перемещение_конструкций: 260 мм")) == {"drift": False}


@pytest.mark.parametrize(("depth", "moment", "holds"), [(40, 25_000, True), (40.1, 40_000, False)])
def test_overturning_on_both_sides_of_40_m(run, depth, moment, holds):
    result = run(BLOCK, STORM, f"глубина: {depth} м")
    assert (result.value("р/k_safety"), result.holds) == (approx(42_000 / moment), holds)


def test_only_wave_and_wind_are_reduced(run):
    result = run(
        BLOCK, STORM, "глубина: 30 м, течение: {сила: 200 кН, высота: 15 м}, прочие: {момент: 2000 кН·м}"
    )
    assert (result.value("р/M_over"), result.value("р/overturning"), result.holds) == (
        30_000,
        approx(1),
        True,
    )


def test_a_block_that_floats_is_not_stable(run):
    assert not run(BLOCK.replace("-1000", "-7000"), STORM, "глубина: 30 м").holds


@pytest.mark.parametrize(
    ("fields", "slope", "expected"),
    [
        ("заложение: 4 м", 0.1, (True, True)),
        ("заложение: 3.9 м", 0.0975, (False, True)),
        ("ширина_понизу: 30 м, ширина_поверху: 20 м", 0.125, (True, True)),
        ("заложение: 5.1 м", 0.1275, (True, False)),
        ("заложение: 0 м", 0, ()),
    ],
)
def test_batter(run, fields, slope, expected):
    result = run(face(fields))
    assert result.value("р/faces/А/i") == approx(slope)
    assert verdicts(result) == dict(zip(("least_batter", "greatest_batter"), expected, strict=False))


@pytest.mark.parametrize(("lowered", "holds"), [(0, True), (0.01, False)])
def test_elevations_at_their_limits(run, lowered, holds):
    levels = {"низ_верхнего_строения": -19.9, "причальная_площадка": -26.5, "поднятое_устройство": -26}
    result = run(LEVELS, "уровень_льда: -27 м", *(f"{key}: {z - lowered:.2f} м" for key, z in levels.items()))
    assert verdicts(result) == dict.fromkeys(("deck", "landing", "ice"), holds)


@pytest.mark.parametrize(
    ("fields", "alone", "with_casing"),
    [
        ("тип: механизмы, надёжность: 1.05", 1.26, 1.26),
        ("тип: течение", 1.1, 1.1),
        ("тип: лёд", 1.1, 1.1),
        ("тип: волна, надёжность: 1, динамичность: 1.15", 1.15, 0.46),
        ("тип: ветер, надёжность: 1.2", 1.2, 0.48),
        ("тип: прочая, надёжность: 0.9", 0.9, 0.9),
    ],
)
def test_load_factors(run, fields, alone, with_casing):
    for answer, factor in (("нет", alone), ("да", with_casing)):
        result = run(
            loads(f"нагрузка: А, сила: 100 кН, момент: -50 кН·м, {fields}"), f"техническая_колонна: {answer}"
        )
        assert (result.value("р/loads/А/F"), result.value("р/loads/А/M")) == approx(
            (100 * factor, -50 * factor)
        )


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        (f"{PERIOD}, сила: 1 кН", "«перемещение»"),
        (f"{PERIOD}, сила: 1 кН, податливость: 0.02 мм/кН", "не применяется"),
        (DRIFT, "ровно одно"),
        (f"{DRIFT}, перемещение: 1 мм, перемещение_свай: 1 мм", "не применяется"),
        (f"{BLOCK}, глубина: 30 м, волна: {{момент: 0 кН·м}}, ветер: {{момент: 0 кН·м}}", "равен нулю"),
        (f"{BLOCK}, глубина: 30 м, волна: {{сила: 1 кН}}, ветер: {{момент: 0 кН·м}}", "«высота»"),
        (face("ширина_понизу: 20 м, ширина_поверху: 30 м"), "шире"),
        (f"{LEVELS}, низ_верхнего_строения: -15 м, уровень_льда: -27 м", "п. 3.15"),
        (loads("нагрузка: А, тип: волна, сила: 1 кН, надёжность: 1"), "СНиП II-57-75"),
        (loads("нагрузка: А, тип: лёд, сила: 1 кН, надёжность: 1"), "п. 2.3"),
        (loads("нагрузка: А, тип: лёд"), "«сила», «момент»"),
    ],
)
def test_refusals(tmp_path, fields, words):
    assert words in refusal(tmp_path, f"р: {{{fields}}}")


@pytest.mark.parametrize(
    ("check", "values", "expected"),
    [
        (drift.check_drift, {drift.h: 40, drift.u: [100, 300]}, [0.5, 1.5]),
        (batter.check_batter, {batter.i: [0, 0.05, 0.25]}, [-np.inf, 2, 2]),
        (
            overturning.check_overturning,
            {
                overturning.H: 50,
                overturning.M_hold: 1400,
                overturning.M_wave: [900, -300],
                overturning.M_wind: 100,
            },
            [0.4, -np.inf],
        ),
    ],
)
def test_checks_run_on_a_sweep(check, values, expected):
    sweep = Sweep(Worksheet("р"))
    for symbol, numbers in values.items():
        sweep.put(symbol, numbers)
    check(sweep)
    assert sweep.worst() == approx(expected)
