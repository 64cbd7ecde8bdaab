"""Inputs that would pass a bad platform are doubted, and what its bars cannot show is listed."""

import pytest

from tests.norms.sp_24_13330.piles import omitted, said
from tests.studies.portal import FILES, changed, portal, ship
from tests.studies.test_platform_fatigue import DETAIL, STUB, fatigue

CONDUCTOR = (
    "  навесные_элементы: [{{имя: С, вид: водоотделяющая колонна, диаметр: 720 мм, погонная_масса: 0.5 т/м,"
    " x: 0 м, y: 5 м, низ: 0 м, верх: {} м, узлы: в1}}]\n"
)


def rows_of(result, name):
    return next((entry["rows"] for entry in result._log.omitted() if entry["id"].endswith(name)), [])


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    more = ship("узел: в1, Fx: 10 кН") + CONDUCTOR.format(24)
    return portal(tmp_path_factory.mktemp("plain"), ("масса: 100 т", "масса: 100 т, z: 24 м"), more=more)


@pytest.fixture(scope="module")
def doubtful(tmp_path_factory):
    changes = ("масса: 100 т", "масса: 100 т, z: 22 м"), ("высота: 4 м", "высота: 3 м")
    more = ship("узел: в1, Fx: 0 кН") + CONDUCTOR.format(15)
    nodes = changed(FILES["nodes.csv"], ("в2;0;10;24", "в2;0;10;24.1"))
    return portal(tmp_path_factory.mktemp("doubtful"), *changes, more=more, files={"nodes.csv": nodes})


@pytest.mark.parametrize(
    "words",
    [
        "открытые ветру, заданы ниже узлов",
        "Центры масс верхнего строения заданы ниже",
        "загружения «судно» равны нулю",
        "кончается под водой",
        "только на самые верхние узлы модели: «в2»",
    ],
)
def test_a_slip_that_lightens_the_loads_is_doubted(plain, doubtful, words):
    assert any(words in warning for warning in doubtful.warnings)
    assert not said(plain, words)


def test_nodes_that_rounding_parts_from_their_level_still_stand_on_piles_and_carry_the_deck(tmp_path):
    nodes = changed(FILES["nodes.csv"], ("н2;0;10;0", "н2;0;10;0.02"), ("в2;0;10;24", "в2;0;10;24.02"))
    result = portal(tmp_path, files={"nodes.csv": nodes})
    assert said(result, "над сваями: н1, н2.")
    assert said(result, "строением: в1, в2.")


def test_what_bars_cannot_show_is_listed_only_where_the_model_has_it(plain):
    assert {"pile_connection", "local_ship"} <= omitted(plain)
    assert not {"local_ice", "slamming", "transitions", "high_water"} & omitted(plain)


def test_level_tubes_in_the_waves_steps_of_diameter_ice_and_a_high_tide_are_listed(tmp_path):
    files = {
        "nodes.csv": FILES["nodes.csv"] + "у1;0;0;20.5\nу2;0;10;20.5\n",
        "members.csv": changed(
            FILES["members.csv"],
            ("к1;н1;в1;т", "к1;н1;у1;т\nк3;у1;в1;р\nр;у1;у2;р"),
            ("к2;н2;в2;т", "к2;н2;у2;т\nк4;у2;в2;т"),
        ),
        "sections.csv": FILES["sections.csv"] + "р;1.2;30;;;;;7850;300;345;490\n",
    }
    ice = changed(ship("узел: у1, Fx: 10 кН"), ("вид: судно", "вид: лёд, коэффициент: 1.1"))
    result = portal(tmp_path, ("прилив: 0 м", "прилив: 1.1 м"), more=ice, files=files)
    assert {"local_ice", "high_water"} <= omitted(result)
    assert (rows_of(result, "slamming"), rows_of(result, "transitions")) == (["р"], ["у1"])


@pytest.mark.parametrize(
    ("heights", "gap"),
    [((0.3, 1.4), "между 1,4 и 3 м"), ((0.3, 2.5), "между 0,3 и 2,5 м"), ((2, 3), "между 0 и 2 м")],
)
def test_a_table_of_waves_that_skips_half_of_the_heights_is_doubted(tmp_path, heights, gap):
    result = portal(tmp_path, more=fatigue(waves=[(height, 7, 2e6) for height in heights]), files=STUB)
    assert any(gap in warning for warning in result.warnings)


@pytest.mark.parametrize(("second", "doubted"), [(170, True), (-10, True), (135, False)])
def test_waves_along_one_line_are_doubted(tmp_path, second, doubted):
    table = fatigue(waves=[(1, 7, 2e6), (2, 7, 2e6)]).replace("направление: 0°", f"направление: {second}°", 1)
    result = portal(tmp_path, more=table, files=STUB)
    assert said(result, "вдоль одной линии") == doubted
    assert not said(result, "нет волн высотой")


def test_a_tubular_joint_with_no_concentration_is_doubted(tmp_path):
    result = portal(tmp_path, more=fatigue(changed(DETAIL, ("осевая: 5", "осевая: 1"))), files=STUB)
    assert any("от осевой силы" in text and "от 1,5 до 30" in text for text in result.warnings)
