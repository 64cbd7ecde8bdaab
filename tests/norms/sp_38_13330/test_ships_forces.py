"""Wind, current and waves on a moored ship, and its leaning. Tables are typed from a second copy."""

from math import cos, log10, radians, sqrt

import pytest
from pytest import approx

from tests.norms.sp_38_13330.berth_site import Q_W, Solved, refused, sized

SMALL = {
    "водоизмещение": "500 т",
    "осадка": "2 м",
    "подводная_лобовая_площадь": None,
    "длина_контакта": "9 м",
}
ACROSS, ALONG = "{поперёк: 0.5 м/с, вдоль: 0 м/с}", "{поперёк: 0 м/с, вдоль: 2 м/с}"


def rose(*speeds, normal=0):
    step = 360 / len(speeds)
    rows = (
        f"{{румб: р{at}, азимут: {at * step}°, скорость: {speed} м/с}}" for at, speed in enumerate(speeds)
    )
    return f"{{азимут_нормали: {normal}°, роза: [{', '.join(rows)}]}}"


def test_wind_takes_xi_by_the_length_across_and_by_the_beam_along(tmp_path):
    solved = Solved(tmp_path, {"ширина": "40 м"})
    assert solved["силы/Q_w"] == approx(Q_W)
    assert solved["силы/N_w"] == approx(49e-5 * 300 * 10**2 * 0.88)


def test_table_8(tmp_path):
    lengths = (20, 25, 50, 75, 100, 200, 300)
    solved = Solved(tmp_path, *(SMALL | {"длина": f"{length} м", "ширина": "15 м"} for length in lengths))
    assert solved.of_each("силы", "xi_n", 7) == approx([1, 1, 0.8, 0.725, 0.65, 0.5, 0.5])


@pytest.mark.parametrize("group", range(1, 9))
def test_a_long_stay_has_no_reduction_for_size(tmp_path, group):
    expected = 73.6e-5 * 1000 * 400 if group in (3, 4, 5) else Q_W
    assert Solved(tmp_path, группа_условий=group)["силы/Q_w"] == approx(expected)


def test_a_dock_has_its_own_factor_and_does_not_berth(tmp_path):
    shield = {"возвышение_кордона": "2 м", "длина_причала": "100 м"}
    solved = Solved(tmp_path, {"тип": "плавучий док"}, {}, **shield)
    assert (solved["силы/Q_w"], solved["силы/N_w"]) == approx((79.5e-5 * 1000 * 400, 79.5e-5 * 300 * 100))
    assert solved["швартовка/Q_off"] == approx(79.5e-5 * 800 * 400)
    assert "удар/F_n" not in solved and "удар/с1/F_n" in solved


def test_one_speed_gives_the_largest_forces_of_any_direction_within_30_degrees(tmp_path):
    solved = Solved(tmp_path, ветер="{скорость: 20 м/с}")
    shares = [cos(radians(angle)) ** 2 for angle in range(-30, 31)]
    assert solved["силы/Q_w"] == approx(Q_W * max(shares))
    assert solved["силы/N_w"] == approx(49e-5 * 300 * 400 * max(shares))


def test_a_rose_is_searched_for_each_force(tmp_path):
    solved = Solved(tmp_path, ветер=rose(10, 30, 12, 10, 14, 10, 10, 10, normal=350))
    # The strong wind is 55° off the normal and 35° off the axis; the one from 180° is 10° off the land.
    assert solved["V_wn"] == approx(30 * cos(radians(25)))
    assert solved["V_wl"] == approx(30 * cos(radians(5)))
    assert solved["V_off"] == approx(14)
    assert solved["швартовка/Q_tot"] == approx(Q_W * (14 / 20) ** 2)


def test_a_rose_must_cover_the_circle(tmp_path):
    assert "весь круг" in refused(tmp_path, ветер=rose(20, 20, 20, 20))


@pytest.mark.parametrize(
    ("berth", "screen", "area"),
    [
        (300, None, 2 * 125),
        (80, None, 2 * 80),
        (300, (10, 20, 50), (2 + 0.5 * (10 / 20) * (50 / 125) * 10) * 125),
        (300, (10, 4, 50), (2 + 0.5 * (50 / 125) * 10) * 125),  # closer than it is high
        (80, (10, 20, 500), (2 + 0.5 * (10 / 20) * 10) * 80),  # longer than the berth
    ],
)
def test_shielding_lowers_the_pull_and_not_the_leaning(tmp_path, berth, screen, area):
    described = screen and "{{высота: {} м, расстояние: {} м, длина: {} м}}".format(*screen)
    solved = Solved(tmp_path, возвышение_кордона="2 м", длина_причала=f"{berth} м", экран=described)
    assert solved["швартовка/A_e"] == approx(area)
    assert solved["швартовка/Q_tot"] == approx(Q_W * (1000 - area) / 1000)
    assert solved["силы/Q_tot"] == approx(Q_W)


def test_a_ship_that_is_wholly_shielded_draws_a_warning(tmp_path):
    solved = Solved(tmp_path, возвышение_кордона="9 м", длина_причала="300 м")
    assert solved["швартовка/Q_tot"] == 0
    assert "не меньше парусности" in solved.warnings


def test_the_current_across(tmp_path):
    deep = 0.22 * sqrt(125**2 * 190 / (25 * 20000 / 1.025))
    shape = 20000 / (1.025 * 125 * 25 * 8) * 125 / (0.95 * sqrt(8))
    drag = deep + (2 + 0.84 * (shape - 20) / 20 - deep) * (8 / 16) ** 2
    ship = {"подводная_лобовая_площадь": "190 м²"}
    solved = Solved(tmp_path, ship, течение=ACROSS, плотность_воды="1025 кг/м³")
    force = drag * 1.025 / 2 * 125 * 8 * 0.5**2
    assert solved["силы/Q_c"] == approx(force)
    assert (solved["силы/Q_tot"], solved["швартовка/Q_tot"]) == approx((Q_W + force, Q_W + force))


def test_table_k2_with_its_floor_and_its_extrapolation(tmp_path):
    # With δ = 0,8, μ = 1 and a draught of 4 m, the argument is 0,4 of the length.
    ships = [
        {"длина": f"{length} м", "осадка": "4 м", "водоизмещение": f"{80 * length} т"}
        | {"подводная_лобовая_площадь": "100 м²", "длина_контакта": "9 м"}
        for length in (30, 50, 100, 150, 200, 250, 300)
    ]
    solved = Solved(tmp_path, *ships, течение=ACROSS)
    assert solved.of_each("силы", "C_1", 7) == approx([2, 2, 2.84, 3.64, 4.5, 5.44, 6.38])
    assert solved["силы/C_deep"] == 0.4  # the formula gives 0,27


@pytest.mark.parametrize(("kind", "propeller"), [("сухогрузное", 240), ("танкер", 270)])
def test_the_current_along(tmp_path, kind, propeller):
    friction = 0.075 / (log10(2 * 125 / 1e-6) - 2) ** 2
    drag = 0.1 + 0.1 * friction * 125 * (1.7 / 25 + 35 * 0.8 / 8) + 1.2 * 125 / (8 * propeller)
    solved = Solved(tmp_path, {"тип": kind}, течение=ALONG)
    assert solved["силы/N_c"] == approx(drag / 2 * 200 * 2**2)
    assert solved["швартовка/N_tot"] == approx(drag * 400 + 14.7)


def test_given_drag_and_area_come_first(tmp_path):
    ship = {"коэффициент_продольного_течения": 0.3, "коэффициент_поперечного_течения": 0.5}
    ship["подводная_боковая_площадь"] = "900 м²"
    solved = Solved(tmp_path, ship, течение="{поперёк: 1 м/с, вдоль: 1 м/с}")
    assert (solved["силы/Q_c"], solved["силы/N_c"]) == approx((0.25 * 900, 0.15 * 200))
    assert "поперечной силы от течения меньше" in solved.warnings


@pytest.mark.parametrize(
    ("angle", "heights"),
    [
        ("0°", [0.6, 0.6, 0.7, 0.9, 1.1, 1.2, 1.5, 1.8, 1.8]),
        (None, [0.6, 0.6, 0.7, 0.9, 1.1, 1.2, 1.5, 1.8, 1.8]),
        ("45°", [0.6, 0.6, 0.7, 0.9, 1.1, 1.2, 1.5, 1.8, 1.8]),
        ("60°", [0.7, 0.7, 2.6 / 3, 1.1, 4 / 3, 4.4 / 3, 5.5 / 3, 6.8 / 3, 6.8 / 3]),
        ("90°", [0.9, 0.9, 1.2, 1.5, 1.8, 2, 2.5, 3.2, 3.2]),
    ],
)
def test_table_10(tmp_path, angle, heights):
    ships = [sized(1000 * mass) for mass in (1, 2, 5, 10, 20, 40, 100, 200, 300)]
    waves = f"{{высота: 0.1 м{f', угол: {angle}' if angle else ''}}}"
    solved = Solved(tmp_path, *ships, волнение=waves, глубина="70 м")
    assert solved.of_each("силы", "h_allowed", 9) == approx(heights)


def test_waves_at_the_allowed_height_do_not_count(tmp_path):
    solved = Solved(tmp_path, {"коэффициент_волнения": 0.5}, волнение="{высота: 1.1 м, угол: 30°}")
    assert solved["силы/Q_tot"] == approx(Q_W)
    assert not solved.warnings


@pytest.mark.parametrize(
    ("ratio", "factor"),
    [(0.4, 1), (0.5, 1), (1, 0.73), (1.5, 0.615), (2, 0.5), (3, 0.42), (4, 0.4), (6, 0.4)],
)
def test_higher_waves_press_the_ship_and_do_not_pull_the_lines(tmp_path, ratio, factor):
    waves = f"{{высота: 1.2 м, угол: 30°, длина: {125 / ratio} м}}"
    solved = Solved(tmp_path, {"коэффициент_волнения": 0.5}, волнение=waves)
    across = 0.5 * factor * 9.81 * 1.2 * 125 * 8
    assert (solved["силы/Q_e"], solved["силы/N_e"]) == approx((across, 0.5 * 9.81 * 1.2 * 200))
    assert solved["навал/q"] == approx(1.1 * (Q_W + across) / 50)
    assert solved["швартовка/Q_tot"] == approx(Q_W)
    assert "wave_dynamics" in solved.omitted


def test_the_lost_graph_of_the_waves_is_asked_for(tmp_path):
    assert "«длина» волнения" in refused(tmp_path, волнение="{высота: 2 м}")
    message = refused(tmp_path, волнение="{высота: 2 м, длина: 40 м}")
    assert "рисунку 15" in message and "0,2" in message


def test_waves_on_a_berth_of_class_one_need_model_tests(tmp_path):
    ship, waves = {"коэффициент_волнения": 0.5}, "{высота: 2 м, длина: 40 м}"
    assert "wave_tests" in Solved(tmp_path, ship, волнение=waves, класс="I").omitted
    assert "wave_tests" not in Solved(tmp_path, ship, волнение=waves).omitted


@pytest.mark.parametrize(
    ("ship", "berth", "length"),
    [
        ({}, None, 50),
        ({}, "30 м", 30),
        ({"прямолинейная_вставка": "70 м"}, "200 м", 50),
        ({"прямолинейная_вставка": "70 м", "длина_контакта": None}, None, 70),
    ],
)
def test_leaning_on_a_wall(tmp_path, ship, berth, length):
    solved = Solved(tmp_path, ship, длина_причала=berth, fenders={"шаг": "12 м"})
    assert solved["навал/q"] == approx(1.1 * Q_W / length)
    assert solved["навал/P_fender"] == approx(1.1 * Q_W / (length // 12))


@pytest.mark.parametrize(
    ("front", "share"),
    [
        ("число_палов: 3", 1 / 3),
        ("число_палов: 2, коэффициент_неравномерности: 1.3", 0.65),
        ("шаг_палов: 12 м", 1 / 4),
        ("шаг_палов: 12 м, всего_палов: 3", 1 / 3),
        ("шаг_палов: 30 м", 1),
        ("шаг_палов: 30 м, число_палов: 2", 1 / 2),
        ("шаг_палов: 30 м, число_палов: 4", 1 / 2),  # only two lie within the side
        ("шаг_палов: 60 м, число_палов: 2", 1),
    ],
)
def test_leaning_on_dolphins(tmp_path, front, share):
    solved = Solved(tmp_path, конструкция="палы", навал=f"{{схема: палы, {front}}}")
    assert solved["навал/P_dolphin"] == approx(1.1 * Q_W * share)
    assert ("короче шага" in solved.warnings) == ("60 м" in front)
