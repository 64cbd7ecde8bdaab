"""Ways in which a failing design could pass: an unread load, a skipped case, a name spelt otherwise."""

import math

import numpy as np
import pytest
from pytest import approx

from tests.norms.gost_r_71120 import samples
from tests.norms.gost_r_71120.samples import ACCIDENTAL, BELT_PLATE, BELT_RIB

R = 355 / 1.025 / 1.25
BLAST = "статья: особая, источник: расчёт, Fx: 100 кН"


def from_file(calculation):
    kind, fields = calculation
    return kind, fields.replace(": []", ": t.csv")


@pytest.mark.parametrize(
    ("calculation", "table", "message"),
    [
        (samples.hull(), "σx, МПа;σy, МПа\nЛист 1;1;;", "ни одна из величин"),
        (samples.hull(), "Мизес, МПа\nЛист 1;1;400", "похож на нагрузку"),
        (samples.plate(), "σx, МПа;Касательное, МПа\nЛист 1;1;-5;190", "похож на нагрузку"),
        (samples.tube(), "N, кН;Момент, тс·м\nЛист 1;1;-5;900", "похож на нагрузку"),
        (samples.beam(), "осевое, МПа;От момента, МПа\nЛист 1;1;-5;400", "похож на нагрузку"),
    ],
)
def test_a_load_that_would_count_as_zero_is_refused(refused, calculation, table, message):
    assert message in refused(*from_file(calculation), {"t.csv": f"элемент;сочетание;{table}\n"})


def test_an_unread_effect_of_a_load_is_refused(refused):
    table = "нагрузка;статья;Fz, кН;Сдвиг, кН\nа;ветер;0;900\n"
    assert "похож на нагрузку" in refused(*from_file(samples.loads()), {"t.csv": table})


def test_an_axial_force_alone_is_a_load(solve):
    table = "элемент;сочетание;N, кН;My, кН·м\nЛист 1;1;-5000;\n"
    r = solve(*from_file(samples.tube()), {"t.csv": table})
    assert r["элементы/Лист 1/sigma_axial"] == approx(5e6 / (math.pi * 1002 * 14))


@pytest.mark.parametrize(("axial", "bending"), [(0, -400), (150, 250), (400, 0)])
def test_a_beam_is_checked_in_combinations_that_do_not_compress_it(solve, axial, bending):
    r = solve(*samples.beam("осевое: -20 МПа", f"осевое: {axial} МПа, изгибное: {bending} МПа"))
    assert r.failed == {"прочность/Лист 1/strength"}
    assert (r["прочность/Лист 1/strength"], r["прочность/Лист 1/сочетание"]) == (approx(400 / R), "с1")
    assert r["элементы/Лист 1/сочетание"] == "с0"


def test_strength_of_a_beam_is_not_repeated_where_buckling_governs(solve):
    r = solve(*samples.beam("осевое: -150 МПа, изгибное: 50 МПа", "осевое: 90 МПа"))
    assert "прочность/Лист 1/strength" not in r


@pytest.mark.parametrize(("model", "growth"), [("с износом", 1), ("без износа", 20 / 18)])
def test_a_plate_cannot_pass_in_tension_beyond_its_resistance(solve, model, growth):
    kind, fields = samples.plate("σx: 300 МПа, σy: -20 МПа, τxy: 10 МПа")
    r = solve(kind, fields.replace("с износом", model))
    assert r.failed == {"прочность/Лист 1/strength"}
    assert r["прочность/Лист 1/strength"] == approx(growth * math.sqrt(90_000 + 400 + 6000 + 300) / R)


def test_accidental_strength_of_a_beam_needs_the_tensile_strength_only_near_yield(solve):
    def bent(stress, more=""):
        return solve(*samples.beam(f"осевое: 0 МПа, изгибное: {stress} МПа", state=ACCIDENTAL, more=more))

    assert bent(400, "временное_сопротивление: 490 МПа")["прочность/Лист 1/strength"] == approx(
        400 * 1.3 / 490
    )
    assert ["strength" in bent(stress).omitted for stress in (273, 274)] == [False, True]  # 355/1.3 = 273.1


@pytest.mark.parametrize(
    ("second", "expected"),
    [
        ("волны и течение, источник: расчёт, Fx: 20 кН", 0.5 * (60 + 20)),
        ("волны и течение, источник: расчёт, Fx: -20 кН", 0.5 * (60 - 20)),
        ("ветер, Fx: 20 кН", 0.5 * (60 + 20)),
        ("ветер, Fx: -20 кН", 0.5 * 60),
    ],
)
def test_an_action_enters_an_accidental_combination_whole(solve, second, expected):
    wave = "воздействие: Шторм, статья: волны и течение, источник: расчёт, Fx: 60 кН"
    r = solve(*samples.loads(BLAST, wave, f"воздействие: шторм, статья: {second}", "статья: снег, Fx: 30 кН"))
    assert r["особое/эффекты/Fx_max/F"] == approx(100 + expected)


@pytest.mark.parametrize("spelling", ["УРОВЕНЬ МОРЯ", "уровень  моря", "уровеньморя", "уpовень моря"])
def test_a_group_is_one_however_it_is_typed(solve, spelling):
    lift = "статья: гидростатическое давление, Fz: -{} кН, группа: {}".format
    r = solve(*samples.loads("статья: балласт, Fz: 900 кН", lift(300, "уровень моря"), lift(200, spelling)))
    assert (r["первая/эффекты/Fz_max/F"], r["первая/эффекты/Fz_min/F"], r.warnings) == (700, 600, "")


def test_cases_find_their_element_however_it_is_typed(solve):
    r = solve(*samples.tube("N: 9000 кН", "элемент: ЛИСТ1, сочетание: сжатие, N: -900 кН"))
    assert r["другие_сочетания/Лист 1, сочетание сжатие/N"] == -900
    r = solve(*samples.hull("σx: 9 МПа", "элемент: лист 1, сочетание: главное, σx: 300 МПа"))
    assert r["элементы/Лист 1/strength"] == approx(300 / R)


def test_histograms_and_curves_are_found_however_they_are_typed(solve):
    r = solve(*samples.fatigue("доступ: нет, кривая: своя1", ("Шторм", "ШТОРМ"), samples.typed_curve()))
    assert (r["узлы/а/D"], r.warnings) == (approx(2 * 20_000 / 1e6), "")


@pytest.mark.parametrize(("strength", "factor"), [(235, 1.093), (390, 1.07), (500, 1.025)])
def test_plating_of_a_weaker_steel_yields_first(solve, strength, factor):
    plate = f"{BELT_PLATE}, предел_текучести: {strength} МПа"
    r = solve(*samples.ice(plate, f"{BELT_RIB}, обшивка: лист1"))
    # The plastic moment is the least sum of |distance| times the yield force, over slices of 0.01 mm.
    plating, web = round(100 * (40 - 20 * (0.21 + 0.11 * (1 + (1 + 8**0.5) ** 0.67)))), 390 / 1.07
    forces = np.repeat([300 * min(strength / factor, web), 26 * web], [plating, 40_000]) / 100
    levels = np.arange(len(forces)) / 100
    moment = min((forces * abs(levels - axis)).sum() for axis in range(200))
    assert r["рёбра/а/W_ult"] * r["рёбра/а/R_d"] == approx(moment / 1000, rel=1e-3)


def test_an_accidental_check_does_not_complain_of_required_fields(solve):
    r = solve(
        *samples.hull("σx: 9 МПа, сечение: 2", state=ACCIDENTAL, more="временное_сопротивление: 490 МПа")
    )
    assert r.warnings == ""
    assert r.result.to_json().decode().count("на результаты не влияет") == 2


def test_an_impossible_air_temperature_is_refused(refused):
    assert "по_заданию" in refused(*samples.steel("температура: -30 °C", air=-200))
