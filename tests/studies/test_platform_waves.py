"""The crest search, cross-flow Morison, hung tubes and raised masses, against separate calculations."""

import math

import numpy as np
import pytest

import reportgen
from tests.studies.portal import FILES, STEEL, changed, largest, portal
from tests.studies.test_platform_loads import CALM, QUAKE, STIFFNESS, flexibilities
from tests.studies.test_platform_verdicts import departures, omitted, remarks

MORISON = ("глубина: 20 м", "глубина: 20 м, метод: Морисон")
STREAM = ("глубина: 20 м", "глубина: 20 м, течение: {у_поверхности: 2 м/с, у_дна: 2 м/с}")
WEIGHTLESS = {"sections.csv": changed(FILES["sections.csv"], ("7850", "0"))}
BRACED = {"members.csv": FILES["members.csv"] + "р;н1;в2;т\n"}


def with_strut(height):
    """A slender strut between the columns at that height."""
    return {
        "nodes.csv": FILES["nodes.csv"] + f"с1;0;0;{height}\nс2;0;10;{height}\n",
        "members.csv": "стержень;начало;конец;сечение\n1;н1;с1;т\n2;с1;в1;т\n3;н2;с2;т\n4;с2;в2;т\n"
        "р;с1;с2;р\nб;в1;в2;б\n",
        "sections.csv": FILES["sections.csv"] + "р;0,4;10;;;;;7850;300;345;490\n",
    }


def hung(kind="стояк", more=""):
    return (
        f"  навесные_элементы: [{{имя: Труба, вид: {kind}, диаметр: 2 м, погонная_масса: 4 т/м, x: 0 м,"
        f" y: 2 м, низ: 0 м, верх: 24 м, узлы: 'н1, н2, в1, в2'{more}}}]\n"
    )


def wave_force(result, heading=0, name="Q"):
    return result.value(f"п/волны/направления/{heading}°/{name}")


@pytest.mark.parametrize("height", ["20,7", "21,6"])
def test_the_search_finds_what_a_dense_grid_finds_on_a_strut_that_dips(tmp_path, height):
    def found(count):
        result = portal(tmp_path, ("гребня: 12", f"гребня: {count}"), files=with_strut(height))
        used = max(
            check.utilisation
            for check in result.checks
            if "/стержни/р" in check.id and "strength" in check.id
        )
        return used, wave_force(result), wave_force(result, 45, "M"), result.value("п/load_cases")

    *searched, count = found(18)
    *dense, dense_count = found(360)
    assert searched == pytest.approx(dense, rel=0.01)
    assert count < dense_count / 8


def test_a_steady_flow_on_a_brace_by_each_rule(tmp_path):
    """The brace leans along the flow: its projection takes the whole drag, and Morison's rule sin³ of it."""

    def drag(*changes):
        result = portal(
            tmp_path, ("высота_волны: 3 м", "высота_волны: 0.02 м"), STREAM, *changes, files=BRACED
        )
        return result, wave_force(result, 90) / wave_force(result, 0)

    sine, wet = 24 / 26, 20 * 26 / 24
    projected, by_projections = drag()
    crossed, by_morison = drag(MORISON)
    assert by_projections == pytest.approx((40 + wet * sine) / (40 + wet), rel=0.01)
    assert by_morison == pytest.approx((40 + wet * sine**3) / (40 + wet), rel=0.01)
    assert wave_force(projected, 90, "method_ratio") == pytest.approx(by_projections / by_morison, rel=0.01)
    steady = 0.5 * 1.025 * 1.05 * 2 * 2**2 * (40 + wet)
    assert crossed.value("п/волны/динамика/Q_current") == pytest.approx(steady, rel=1e-3)
    assert "силы по формуле Морисона" in remarks(projected)


def test_morison_is_a_departure_from_the_vsn_only_where_it_gives_less(tmp_path):
    fouled = ("есть: нет", "есть: да, плотность: 1.3 т/м³")
    said = [
        [
            text
            for text in departures(portal(tmp_path, STREAM, MORISON, fouled, files=files))
            if "Морисон" in text
        ]
        for files in ({}, BRACED)
    ]
    assert [len(texts) for texts in said] == [0, 1]


@pytest.mark.parametrize(
    ("more", "tubes"),
    [
        ("", 1),
        (", количество: 2, шаг: 4 м", 2.3),
        (", количество: 2, шаг: 9 м", 2),
        (", коэффициент_сближения: 1.5", 1.5),
    ],
)
def test_a_hung_tube_takes_the_waves_as_a_column_does(tmp_path, more, tubes):
    bare, loaded = portal(tmp_path), portal(tmp_path, more=hung(more=more))
    for name in "QM":
        assert wave_force(loaded, 0, name) == pytest.approx(
            wave_force(bare, 0, name) * (1 + tubes / 2), rel=0.01
        )
    assert "attachments" in omitted(loaded) and "crowding" not in omitted(loaded)


def test_a_riser_weighs_on_the_frame_and_a_conductor_on_the_soil(tmp_path):
    bare, riser, conductor = (portal(tmp_path, *CALM, more=more) for more in ("", hung(), hung("кондуктор")))
    weights = [result.value("п/реакции/сочетания/Г/V") for result in (bare, riser, conductor)]
    water = 1.025 * math.pi * 20
    assert np.diff(weights) == pytest.approx(np.array([1, -1]) * 1.05 * 9.81 * (4 * 24 - water), abs=0.1)
    for result in (riser, conductor):
        added = result.value("п/веса/moving_mass") - bare.value("п/веса/moving_mass")
        assert added == pytest.approx(4 * 24 + water)
        assert result.value("п/T_1") > bare.value("п/T_1")


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("низ: 0 м", "низ: -3 м", "ниже дна"),
        ("верх: 24 м", "верх: -1 м", "ниже его низа"),
        ("н2,", "н9,", "нет в модели"),
        ("x: 0 м", "x: 0 м, шаг: 2.5 м", "полутора диаметров"),
    ],
)
def test_a_hung_tube_is_refused(tmp_path, old, new, said):
    with pytest.raises(reportgen.InputError, match=said):
        portal(tmp_path, more=changed(hung(), (old, new)))


def test_a_conductor_that_hangs_cannot_shed_its_weight(tmp_path):
    with pytest.raises(reportgen.InputError, match="не доходит до дна"):
        portal(tmp_path, more=changed(hung("кондуктор"), ("низ: 0 м", "низ: 8 м")))


def test_a_level_tube_in_the_waves_loads_the_frame_across_its_axis(tmp_path):
    landing = changed(
        hung("причальное устройство"), ("низ: 0 м, верх: 24 м", "низ: 10 м, верх: 10 м, y_верха: 8 м")
    )
    bare, loaded = (portal(tmp_path, *CALM, STREAM, more=more) for more in ("", landing))
    added = loaded.value("п/волны/динамика/Q_current") - bare.value("п/волны/динамика/Q_current")
    assert added == pytest.approx(0.5 * 1.025 * 0.7 * 2 * 2**2 * 6, rel=1e-4)


def test_a_bundle_with_no_spacing_is_said_to_be_unchecked(tmp_path):
    assert omitted(portal(tmp_path, more=hung(more=", количество: 2")))["crowding"].rows == ("Труба",)


def test_a_raised_mass_sways_on_its_lever(tmp_path):
    """One heavy mass 10 m above two cantilevers."""
    result = portal(tmp_path, *CALM, ("масса: 100 т", "масса: 600 т, z: 34 м"), files=WEIGHTLESS)
    sway, coupled, turn = flexibilities(result)
    flexibility = sway + 2 * 34 * coupled + 34**2 * turn + (34**3 - 10**3) / (3 * STIFFNESS)
    assert result.value("п/T_1") == pytest.approx(2 * math.pi * math.sqrt(300 * flexibility), rel=0.015)
    assert "mass_height" not in omitted(result) and "mass_height" in omitted(portal(tmp_path))


def test_an_earthquake_overturns_from_the_height_of_the_mass_and_claims_nothing_more(tmp_path):
    result = portal(tmp_path, *CALM, ("масса: 100 т", "масса: 300 т, z: 34 м"), more=QUAKE, files=WEIGHTLESS)
    shear, moment = (result.value(f"п/реакции/сочетания/В/{name}") for name in "QM")
    assert shear == pytest.approx(max(result.value(f"п/сейсмика/Q_{axis}") for axis in "xy"), rel=0.01)
    assert 29 < moment / shear < 35
    assert "раздел 8" in omitted(result)["seismic_code"].source
    assert "по диагонали" in omitted(result)["seismic_diagonal"].reason


def test_the_engineers_load_meets_the_lightest_weights(tmp_path):
    stores = ("масса: 100 т}", "масса: 100 т}, {имя: Трубы, вид: трубы, масса: 500 т}")
    lift = (
        "  загружения: [{загружение: а, вид: судно, с_волнами: нет}]\n"
        "  силы: [{загружение: а, узел: в1, Fz: 2 МН}, {загружение: а, узел: в2, Fz: 2 МН}]\n"
    )
    result = portal(tmp_path, *CALM, stores, more=lift)
    standing = 0.95 * 9.81 * (7.85 * STEEL * 24 + 50) - 9.81 * 1.025 * math.pi * 20
    assert result.value("п/реакции/сочетания/Б + а/R_min") == pytest.approx(standing - 2200, abs=1)
    assert largest(result, "фундамент/сваи", "uplift") > 0
