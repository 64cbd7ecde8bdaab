"""The lines of sea and river ships on bollards and dolphins: 6.11, 6.12."""

from math import cos, radians, sin

import pytest
from pytest import approx

from tests.norms.sp_38_13330.berth_site import Q_W, RIVER, Solved, refused, sized

FACTORS = 1.2 * 1.15


def components(force, alpha, beta):
    alpha, beta = radians(alpha), radians(beta)
    return [force, force * sin(alpha) * cos(beta), force * cos(alpha) * cos(beta), force * sin(beta)]


def from_normal(normal, alpha, beta):
    return components(normal / sin(radians(alpha)) / cos(radians(beta)), alpha, beta)


def forces(solved, row="швартовка"):
    return [solved[f"{row}/{name}"] for name in ("S", "S_n", "S_l", "S_z")]


def dolphins(*rows):
    cells = (
        f"{{название: Ш{index}, швартовы: {lines}, угол_в_плане: {alpha}°, угол_наклона: {beta}°{more}}}"
        for index, (lines, alpha, beta, more) in enumerate(rows)
    )
    return {"швартовные_палы": f"[{', '.join(cells)}]", "тумбы": None}


@pytest.mark.parametrize(
    ("bollards", "loading", "alpha", "beta"),
    [
        ("расположение: на кордоне", "в грузу", 30, 20),
        ("расположение: прикордонные", "порожнем", 30, 40),
        ("расположение: в тылу", "в грузу", 40, 10),
        ("расположение: тыловые", "в балласте", 40, 20),
        ("расположение: в тылу, отдельные_фундаменты: да", "в грузу", 40, 30),
        ("угол_в_плане: 25°, угол_наклона: -35°", "в грузу", 25, -35),
    ],
)
def test_a_sea_ship_by_table_12(tmp_path, bollards, loading, alpha, beta):
    solved = Solved(tmp_path, {"загрузка": loading}, тумбы=f"{{{bollards}}}")
    expected = from_normal(Q_W / 2, alpha, beta)
    assert forces(solved) == approx(expected)
    assert solved["нагрузки/S_z/normative"] == approx(expected[3])
    assert not solved.warnings


@pytest.mark.parametrize("angle", ["угол_в_плане: 31°", "угол_наклона: 19°"])
def test_a_milder_angle_needs_a_reason(tmp_path, angle):
    assert "меньше, чем при табличном" in Solved(tmp_path, тумбы=f"{{{angle}}}").warnings


@pytest.mark.parametrize(
    ("length", "count", "spacing"),
    [
        (40, 2, 20),
        (149, 2, 20),
        (150, 4, 25),
        (200, 4, 25),
        (250, 6, 30),
        (299, 6, 30),
        (300, 8, 30),
        (400, 8, 30),
    ],
)
def test_table_11_by_the_column_below(tmp_path, length, count, spacing):
    ship = {"длина": f"{length} м", "водоизмещение": f"{100 * length} т", "длина_контакта": "20 м"}
    solved = Solved(tmp_path, ship, тумбы="{шаг: 25 м}")
    assert (solved["швартовка/n"], solved["l_bollards"]) == (count, spacing)
    assert ("bollard_spacing" in solved.failed) == (spacing < 25)


@pytest.mark.parametrize(("installed", "working"), [(3, 3), (9, 4)])
def test_no_more_bollards_work_than_there_are(tmp_path, installed, working):
    assert (
        Solved(tmp_path, {"длина": "160 м"}, тумбы=f"{{количество: {installed}}}")["швартовка/n"] == working
    )


@pytest.mark.parametrize(("margin", "fails"), [(0.999, True), (1.001, False)])
def test_a_bollard_holds_the_force_with_every_factor(tmp_path, margin, fails):
    rating = from_normal(Q_W / 2, 30, 20)[0] * FACTORS * margin
    assert ("швартовка/с/bollard" in Solved(tmp_path, тумбы=f"{{мощность: {rating} кН}}").failed) == fails


@pytest.mark.parametrize(
    ("kind", "masses", "expected"),
    [
        (
            {"тип": "пассажирское", "коэффициент_безопасности": 2},
            (100, 101, 500, 501, 1000, 1050, 2000, 2050, 3000),
            (50, 100, 100, 145, 145, 195, 195, 245, 245),
        ),
        (
            {"тип": "баржа"},
            (100, 101, 500, 501, 1000, 1050, 2000, 2050, 3000, 3050, 5000, 5050, 10000, 10001),
            (30, 50, 50, 100, 100, 125, 125, 145, 145, 195, 195, 245, 245, 295),
        ),
        ({"тип": "техническое", "сплошная_надстройка": "да"}, (300,), (100,)),
        ({"тип": "техническое", "сплошная_надстройка": "нет"}, (300,), (50,)),
    ],
)
def test_table_13(tmp_path, kind, masses, expected):
    solved = Solved(tmp_path, *(RIVER | sized(mass) | kind for mass in masses))
    assert solved.of_each("швартовка", "S", len(masses)) == list(expected)


@pytest.mark.parametrize(
    ("ship", "bollards", "expected"),
    [
        ({}, "расположение: на кордоне", (125, 30, 0)),
        ({"тип": "пассажирское", "коэффициент_безопасности": 2}, "расположение: на кордоне", (195, 45, 0)),
        ({}, "отдельные_фундаменты: да", (125, 30, 30)),
        (
            {"швартовное_усилие": "200 кН"},
            "расположение: в тылу, угол_в_плане: 50°, угол_наклона: 5°",
            (200, 50, 5),
        ),
    ],
)
def test_the_components_for_a_river_ship(tmp_path, ship, bollards, expected):
    solved = Solved(tmp_path, RIVER | ship, тумбы=f"{{{bollards}}}")
    assert forces(solved) == approx(components(*expected))
    assert not solved.warnings


def test_a_river_ship_is_not_let_off_lightly(tmp_path):
    assert "меньше табличной" in Solved(tmp_path, RIVER | {"швартовное_усилие": "100 кН"}).warnings
    assert "большую принятой" in Solved(tmp_path, RIVER | {"парусность": "900 м²"}).warnings


def test_a_passenger_ship_beyond_table_13(tmp_path):
    ship = RIVER | sized(3001, тип="пассажирское", коэффициент_безопасности=2)
    assert "швартовное_усилие" in refused(tmp_path, ship)
    assert Solved(tmp_path, ship | {"швартовное_усилие": "300 кН"})["швартовка/S"] == 300


def test_end_bollards_of_a_ship_over_50_000_tonnes_in_any_loading(tmp_path):
    light = sized(20_000, загрузка="порожнем", лобовая_парусность="900 м²")
    ships = (light, sized(50_001), sized(50_000, длина="126 м"))
    solved = Solved(tmp_path, *ships, глубина="30 м", тумбы="{мощность: 900 кН, мощность_концевых: 60 кН}")
    assert solved["нагрузки/S_end/normative"] == approx(49e-5 * 900 * 100)
    assert {name for name in solved.failed if name.endswith("/end_bollard")} == {"швартовка/с/end_bollard"}
    assert "швартовка/с2/S_end" not in solved


@pytest.mark.parametrize(("margin", "failed"), [(0.999, {"швартовка/с/end_bollard_across"}), (1.001, set())])
@pytest.mark.parametrize("others", ["мощность: 900 кН, ", ""])
def test_an_end_bollard_is_a_working_one_too(tmp_path, others, margin, failed):
    rating = from_normal(Q_W / 2, 30, 20)[0] * FACTORS * margin
    assert Solved(tmp_path, тумбы=f"{{{others}мощность_концевых: {rating} кН}}").failed == failed


def test_the_waves_on_the_lines_are_given_or_said_to_be_missing(tmp_path):
    waves = "{высота: 0.5 м}"
    assert "mooring_waves" in Solved(tmp_path, волнение=waves).omitted
    assert "mooring_waves" not in Solved(tmp_path, волнение=waves, конструкция="сплошная").omitted
    given = Solved(tmp_path, {"волновая_сила_на_швартовы": "70 кН"}, волнение=waves)
    assert "mooring_waves" not in given.omitted
    assert given["швартовка/Q_tot"] == approx(Q_W + 70)


def test_each_group_of_lines_takes_its_share_from_the_ship_that_pulls_hardest(tmp_path):
    layout = dolphins(
        ("носовые продольные", 40, 10, ""),
        ("носовые прижимные", 85, 25, ""),
        ("кормовые", 60, 15, ", мощность: 115 кН, число_тумб: 2"),
        ("носовые шпринги", 15, 20, ""),
    )
    solved = Solved(tmp_path, {"парусность": "500 м²"}, {}, **layout)
    for name, share, alpha, beta in ((0, 0.4, 40, 10), (1, 0.4, 85, 25), (2, 0.8, 60, 15), (3, 0.6, 15, 20)):
        assert forces(solved, f"швартовные_палы/Ш{name}") == approx(from_normal(share * Q_W, alpha, beta))
    assert solved["швартовные_палы/Ш2/bollard"] == approx(from_normal(0.8 * Q_W, 60, 15)[0] * FACTORS / 230)
    assert solved["нагрузки/S_n_line_dolphin/normative"] == approx(0.8 * Q_W)
    assert {"springs", "dolphin_bollard"} <= solved.omitted


def test_the_outermost_dolphins_take_the_longitudinal_force_of_a_heavy_ship(tmp_path):
    weak = ", мощность: 500 кН"
    layout = dolphins(("носовые", 70, 0, weak), ("носовые", 85, 0, weak), ("кормовые", 80, 0, weak))
    solved = Solved(
        tmp_path, sized(60_000), глубина="30 м", ветер="{поперёк: 20 м/с, вдоль: 50 м/с}", **layout
    )
    assert solved.failed == {"швартовные_палы/Ш0/end_bollard", "швартовные_палы/Ш2/end_bollard"}


def test_both_ends_must_be_held(tmp_path):
    assert "кормовые швартовы" in refused(tmp_path, **dolphins(("носовые", 40, 10, "")))


def test_a_berth_on_dolphins_with_plain_bollards_has_not_met_6_12(tmp_path):
    assert "line_dolphins" in Solved(tmp_path, навал="{схема: палы, число_палов: 2}").omitted
