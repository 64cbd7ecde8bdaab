"""The loads of a platform on their way to its piles, against statics. Units are kN, m and t."""

import math

import numpy as np
import openpyxl
import pytest

import reportgen
from tests.studies.portal import BY_GOST, FILES, STEEL, changed, largest, portal, ship

COLUMN_WEIGHT, BUOYANCY = 9.81 * 7.85 * STEEL * 24, 9.81 * 1.025 * math.pi * 20
STIFFNESS = 2.06e8 * math.pi * (2**4 - 1.88**4) / 64
CALM = ("высота_волны: 3 м", "высота_волны: 0.5 м"), ("скорость_ветра: 30 м/с", "скорость_ветра: 0.1 м/с")
STORES = ("масса: 100 т}", "масса: 100 т}, {имя: Трубы, вид: трубы, масса: 50 т, y: 8 м}")
TURNED = {"nodes.csv": changed(FILES["nodes.csv"], ("x, м;y, м", "y, м;x, м"))}
QUAKE = "  сейсмика: {сейсмичность_площадки: 9, грунты: плотные}\n"
PILES_BY_VSN = ("  сваи:\n", "  сваи:\n    нормы: ВСН\n")
PILE = "п/фундамент/сваи/н1"


def on_both_heads(force):
    return ship(f"узел: в1, {force}", f"узел: в2, {force}")


def flexibilities(result):
    return (result.value(f"п/свая/delta_{name}") for name in ("HH", "HM", "MM"))


@pytest.mark.parametrize("turning", [0, -30_000])
def test_a_piles_moment_is_signed_by_its_force(tmp_path, turning):
    result = portal(tmp_path, *CALM, more=on_both_heads(f"Fx: -500 кН, My: {-turning} кН·м"))
    found = result.value(f"{PILE}/H"), result.value(f"{PILE}/M_0")
    assert found == pytest.approx((1.1 * 500, 1.1 * (500 * 24 + turning)), rel=1e-4)


def test_a_pile_takes_the_whole_of_a_skew_force(tmp_path):
    result = portal(tmp_path, *CALM, more=on_both_heads("Fx: 300 кН, Fy: 400 кН"))
    assert result.value(f"{PILE}/H") == pytest.approx(1.1 * 500, rel=1e-4)


@pytest.mark.parametrize("along_y", [False, True])
@pytest.mark.parametrize(("norm", "factor"), [("ВСН", 1.1), ("ГОСТ", 1)])
def test_the_drift_of_a_cantilever_on_its_pile(tmp_path, along_y, norm, factor):
    result = portal(
        tmp_path,
        *CALM,
        ("нормы: ВСН", f"нормы: {norm}"),
        more=on_both_heads(f"F{'y' if along_y else 'x'}: 50 МН"),
        files=TURNED if along_y else {},
    )
    sway, coupled, turn = flexibilities(result)
    drift = factor * 50_000 * (sway + 2 * 24 * coupled + 24**2 * turn + 24**3 / (3 * STIFFNESS))
    assert result.value("п/перемещение/displacement", "м") == pytest.approx(drift, rel=2e-3)
    assert result.value("п/перемещение/drift_limit", "м") == pytest.approx(0.005 * 24)


def test_weights_reach_the_piles_by_their_centres_factors_and_buoyancy(tmp_path):
    fouled = ("есть: нет", "есть: да, толщина: 0.1 м, плотность: 1.4 т/м³")
    flooded = "стержень;начало;конец;сечение;затоплен\nк1;н1;в1;т;\nк2;н2;в2;т;да\nб;в1;в2;б;\n"
    # A limp beam leaves each column its own loads.
    limp = changed(FILES["sections.csv"], ("1;9;9;9", "1;1e-7;9;9"))
    result = portal(tmp_path, *CALM, STORES, fouled, files={"members.csv": flooded, "sections.csv": limp})
    growth = 9.81 * (1.4 - 1.025) * math.pi * (1.1**2 - 1) * 20
    shared = 1.05 * (COLUMN_WEIGHT + 9.81 * 50 + growth)
    expected = {
        "н1": shared + 1.2 * 9.81 * 10 - BUOYANCY,
        "н2": shared + 1.2 * 9.81 * 40 - 9.81 * 1.025 * STEEL * 20,
    }
    for pile, force in expected.items():
        used = max(
            check.utilisation
            for check in result.checks
            if f"/{pile}" in check.id and "compression" in check.id
        )
        assert used * result.value("п/свая/P") == pytest.approx(force, rel=2e-3)
    water = 1.025 * 20 * math.pi * (2 * 1.1**2 + 0.94**2)
    assert result.value("п/веса/water_mass") == pytest.approx(water, abs=1e-3)


@pytest.mark.parametrize(
    ("norm", "combination", "expected"),
    [
        ("ВСН", "А", (1.05, 1.2, 0.8, 1)),
        ("ВСН", "Б", (0.95, None, 0.8, 1)),
        ("ВСН", "Г", (1.05, 1.2, 1, None)),
        ("ГОСТ", "О1", (1.05, 1.05, 1.4, 1)),
        ("ГОСТ", "О1′", (0.95, None, 1.4, 1)),
        ("ГОСТ", "Д1", (1, 1, 1, 1)),
    ],
)
def test_the_multipliers_of_each_combination(tmp_path, norm, combination, expected):
    result = portal(tmp_path, STORES, ("нормы: ВСН", f"нормы: {norm}"))
    dynamic = result.value("п/волны/динамика/k_d")
    assert dynamic > 1.1
    actions = {"вес опорного блока": 1, "верхнее строение: трубы": 1, "ветер": 1, "волны и течение": dynamic}
    for (action, scale), multiplier in zip(actions.items(), expected, strict=True):
        key = f"п/сочетания/множители/{combination}: {action}/k"
        if multiplier is None:
            assert key not in result._log.index
        else:
            assert result.value(key) == pytest.approx(multiplier * scale)


@pytest.mark.parametrize("files", [{}, TURNED])
def test_wind_acts_at_the_height_of_its_part_from_any_side(tmp_path, files):
    tall = ("площадь: 100 м², высота: 4 м, c: 1", "площадь: 9000 м², высота: 30 м, c: 1.5, заполнение: 0.5")
    result = portal(tmp_path, CALM[0], BY_GOST, tall, files=files)
    force = 1.222 * (30 * (1 + math.log(3) / 7)) ** 2 / 2000 * 1.5 * 9000 * 0.5
    assert result.value("п/ветер/части/Палуба/Q_i") == pytest.approx(force)
    assert largest(result, "фундамент/сваи", "M_0") == pytest.approx(1.4 * force * 50 / 2, rel=3e-3)


def test_an_earthquake_acts_both_ways(tmp_path):
    """Along the beam it presses one pile and lifts the other, so by symmetry both must fare alike."""
    # Short, stout piles are governed by the soil, and not by their steel.
    weak = ("погружение: 30 м", "погружение: 12 м"), ("300 МПа", "700 МПа")
    result = portal(tmp_path, *CALM, *weak, ("масса: 100 т", "масса: 300 т"), more=QUAKE)
    first, second = (result.value(f"п/фундамент/сваи/{pile}/N") for pile in ("н1", "н2"))
    assert first == pytest.approx(second, rel=1e-4)
    assert abs(first - 0.9 * (1.05 * (COLUMN_WEIGHT + 9.81 * 150) - BUOYANCY)) > 1000


def test_each_failing_check_is_logged_though_another_case_is_worse(tmp_path):
    loads = (
        "  загружения: [{загружение: вбок, вид: судно, с_волнами: нет},"
        " {загружение: вниз, вид: судно, с_волнами: нет}]\n"
        "  силы: [{загружение: вбок, узел: в1, Fx: 20 МН}, {загружение: вниз, узел: в1, Fz: -30 МН},"
        " {загружение: вниз, узел: в2, Fz: -35 МН}]\n"
    )
    failed = [check.id for check in portal(tmp_path, *CALM, more=loads).checks if not check.holds]
    assert f"{PILE}/strength" in failed
    assert any(key.startswith(PILE) and key.endswith("/compression") for key in failed)


STAGE = (
    "  установка: {высота_волны: 2 м, длина_волны: 90 м, скорость_ветра: 20 м/с,"
    " балласт: 3 МН, вынос_опор: 4 м}\n"
)


def test_overturning_before_piling(tmp_path):
    result = portal(tmp_path, more=STAGE)
    wind = 1.05 * 0.613 * 20**2 / 1000 * 2 * 2 * 4 * (20 + 2)
    for heading, arm in (("0°", 4), ("90°", 9), ("225°", 4 + 5 / math.sqrt(2))):
        row = f"п/установка/направления/{heading}"
        holding = 0.9 * (2 * COLUMN_WEIGHT + 3000 - 2 * BUOYANCY) * arm
        assert result.value(f"{row}/M_holding") == pytest.approx(holding, rel=1e-4)
        waves = result.value(f"{row}/M_wave")
        assert result.value(f"{row}/M_overturning") - waves == pytest.approx(0.8 * wind, rel=0.015)


def test_the_waves_lift_helps_to_overturn(tmp_path):
    """Far from the edge, the moment grows by the largest lift: here that of linear waves on one strut."""
    files = {
        "nodes.csv": FILES["nodes.csv"] + "с1;0;0;15\nс2;0;10;15\n",
        "members.csv": "стержень;начало;конец;сечение\n1;н1;с1;т\n2;с1;в1;т\n3;н2;с2;т\n4;с2;в2;т\n"
        "5;с1;с2;т\nб;в1;в2;б\n",
    }
    stage = changed(STAGE, ("высота_волны: 2 м", "высота_волны: 0.2 м"), ("4 м}", "5000 м}"))
    result = portal(tmp_path, more=stage, files=files)
    wavenumbers = 2 * math.pi / (90 * np.linspace(0.8, 1.4, 7))
    acceleration = (0.1 * 9.81 * wavenumbers * np.sinh(15 * wavenumbers) / np.cosh(20 * wavenumbers)).max()
    lift = 2 * 1.025 * math.pi * 10 * acceleration
    assert result.value("п/установка/направления/0°/M_wave") == pytest.approx(lift * 5000, rel=0.02)


def test_ballast_moves_the_weight_towards_the_middle_of_the_base(tmp_path):
    result = portal(tmp_path, more=STAGE + "  массы: [{узел: в2, масса: 100 т}]\n")
    weight = 2 * COLUMN_WEIGHT + 981 + 3000
    assert result.value("п/установка/направления/90°/a_G") == pytest.approx(9 - 981 * 5 / weight, abs=1e-3)


def test_a_typed_factor_replaces_the_tables(tmp_path):
    loads = changed(on_both_heads("Fx: 500 кН"), ("с_волнами: нет", "с_волнами: нет, коэффициент: 1.6"))
    assert portal(tmp_path, *CALM, more=loads).value(f"{PILE}/H") == pytest.approx(800, rel=1e-4)


def test_growth_vibrates_with_its_member(tmp_path):
    """By Rayleigh's method, with the shape that a force at the top gives."""
    result = portal(tmp_path, ("есть: нет", "есть: да, толщина: 0.3 м, плотность: 2 т/м³"))
    (sway, coupled, turn), z = flexibilities(result), np.linspace(0, 24, 2401)
    shape = sway + 24 * coupled + z * (coupled + 24 * turn) + z**2 * (72 - z) / (6 * STIFFNESS)
    under_water = 1.025 * math.pi * 1.3**2 + 2 * math.pi * (1.3**2 - 1)
    mass = np.trapezoid((7.85 * STEEL + np.where(z < 20, under_water, 0)) * shape**2, z) + 50 * shape[-1] ** 2
    assert result.value("п/T_1") == pytest.approx(2 * math.pi * math.sqrt(mass / shape[-1]), rel=0.02)


def column_moment(folder, *replacements, **options):
    return largest(portal(folder, *replacements, **options), "элементы/стержни", "M")


def test_an_earthquake_adds_to_a_standing_moment(tmp_path):
    offset = ("масса: 100 т", "масса: 100 т, x: 2 м")
    added = column_moment(tmp_path, *CALM, offset, more=QUAKE) - column_moment(tmp_path, *CALM, more=QUAKE)
    assert added == pytest.approx(0.9 * 1.05 * 981 * 2 / 2, rel=1e-3)


def test_under_the_gost_an_earthquake_meets_half_of_the_largest_waves(tmp_path):
    heavy = ("масса: 100 т", "масса: 300 т")
    current = ("глубина: 20 м", "глубина: 20 м, течение: {у_поверхности: 2 м/с, у_дна: 2 м/с}")
    no_wind = ("скорость: 30 м/с", "скорость: 0.1 м/с, изыскания: да")
    results = [
        portal(tmp_path, BY_GOST, PILES_BY_VSN, heavy, no_wind, *sea, more=QUAKE) for sea in ([], [current])
    ]
    still, flowing = (result.value(f"{PILE}/H") for result in results)
    waves = [each.value("п/волны/динамика/k_d") * each.value("п/волны/направления/0°/Q") for each in results]
    assert flowing - still == pytest.approx(0.5 * (waves[1] - waves[0]) / 2, rel=1e-3)


def test_a_pile_takes_the_reliability_factor_of_its_cases_state(tmp_path):
    result = portal(tmp_path, BY_GOST, more=QUAKE + on_both_heads("Fz: -50 МН"))
    assert result.value(f"{PILE}/Q_allowed") == pytest.approx(result.value("п/свая/Phi") / 1.25 / 1.75)


def test_slender_parts_cannot_hide_the_platforms_own_sway(tmp_path):
    """Nine masts take all sixteen modes, at periods where the spectrum is well below its top."""
    files = {
        "nodes.csv": FILES["nodes.csv"] + "".join(f"м{n};{0.1 * n};0;34\n" for n in range(9)),
        "members.csv": FILES["members.csv"] + "".join(f"м{n};в1;м{n};мачта\n" for n in range(9)),
        "sections.csv": FILES["sections.csv"] + "мачта;;;0,001;1e-6;1e-6;1e-6;7850;;;\n",
    }
    deck = ("коэффициент_труб: 1", "коэффициент_труб: 1\n    узлы: [в1, в2]")
    result = portal(tmp_path, deck, more=QUAKE, files=files)
    assert result.value("п/T_16") > 0.9
    # The masts' modes take a little of the mass at their own, lower accelerations.
    assert 0.9 < result.value("п/сейсмика/Q_x") / (0.65 * 4 * 2.5 * result.value("п/веса/moving_mass")) <= 1
    assert "п/omitted/gusts" in [item.id for item in result.omitted]


def test_the_export_holds_the_extremes_of_each_combination_and_heading(tmp_path):
    def extremes(choice):
        portal(tmp_path / choice, more=f"  выгрузка_усилий: {choice}\n")
        files = reportgen.build(tmp_path / choice, tmp_path / f"{choice}-out", formats=["html"]).files
        rows = openpyxl.load_workbook(files[-1]).active.iter_rows(values_only=True)
        forces = np.array([row[2:4] for row in rows if row[0] == "к1" and row[1].startswith("А; 90°")])
        return len(forces), [*forces.max(axis=0), forces[:, 0].min()]

    (count, of_all), (kept, of_kept) = extremes("все"), extremes("определяющие")
    assert count >= 7 * 12 and kept <= 3
    assert of_kept == of_all
