"""The strength of ice and the loads from level fields, against arithmetic written out here."""

import math
import random

import numpy as np
import pytest
from pytest import approx

from tests.norms.sp_38_13330.ice_site import BLOCK, CONE, PILE, SLOPE, WALL, Solved, at_speed, refused

BY_TABLES = {"прочность_при_сжатии": None, "прочность_при_изгибе": None}
RIVER = "{водоём: река, температура_поверхности: -24 °C%s}"
SEA = "{водоём: море, солёность_воды: 30 ‰, температура_поверхности: -17.71 °C}"
TAN_70 = 2.747477


def rms(*values):
    return math.sqrt(sum(value**2 for value in values) / len(values))


# The middles of the four layers are at −21, −15, −9 and −3 °C.
@pytest.mark.parametrize(
    ("grade", "layers", "base"),
    [
        ("I", (5.2 + 0.48, 5.3 + 0.6, 4.4 + 0.5, 3.5 + 0.4), 1.5 + 0.3),
        *(
            (grade, (5.2 + 0.34, 5.3 + 0.4, 4.4 + 0.35, 3.5 + 0.3), 1.5 + 0.2)
            for grade in ("II", "III", "IV")
        ),
    ],
)
def test_river_ice(tmp_path, grade, layers, base):
    ice = Solved(tmp_path, класс=grade, строение=RIVER % "", **BY_TABLES)
    assert (ice["R_c"], ice["R_f"]) == approx((rms(*layers), 0.4 * base))
    assert ice["P"] == (0.1 if grade in ("I", "II") else 1)


@pytest.mark.parametrize(("group", "factor"), [(1, 0.45), (2, 0.5), (3, 0.64), (4, 0.83)])
def test_first_shift_weakens_river_ice(tmp_path, group, factor):
    ice = Solved(tmp_path, период="весна", строение=RIVER % f", первая_подвижка: {group}", **BY_TABLES)
    assert (ice["R_c"], ice["R_f"]) == approx((factor * rms(5.54, 5.7, 4.75, 3.8), factor * 0.68))


def test_sea_ice_between_salinities_and_warmer_than_the_table(tmp_path):
    ice = Solved(tmp_path, строение=SEA, солёность_льда="3.5 ‰", **BY_TABLES)
    # The base is at −1,71 °C, and the layers at −15,71, −11,71, −7,71 and −3,71 °C.
    top = 4.075 + (4.7 - 4.075) * 0.71 / 15 + 0.5
    lower = [0.8 + (2.65 + 0.5 - 0.8) * cold / 12 for cold in (8.71, 4.71, 0.71)]
    assert (ice["t_b"], ice["R_c"], ice["R_f"]) == approx((-1.71, rms(top, *lower), 0.4 * (0.7 + 0.1)))


def layers(*rows):
    listed = ", ".join(f"{{слой: {i}, {row}}}" for i, row in enumerate(rows, 1))
    return f"{{водоём: река, слои: [{listed}]}}"


TESTED = "прочность: 3 МПа, погрешность: 0.5 МПа"


def test_own_layers(tmp_path):
    rows = (TESTED, "структура: зернистый, температура: -15 °C", "структура: волокнистый, температура: -3 °C")
    ice = Solved(tmp_path, строение=layers(*rows), **BY_TABLES)
    assert (ice["R_c"], ice["R_f"]) == approx((rms(3.5, 5.1, 2.2), 0.4 * 0.9))


@pytest.mark.parametrize(("given", "warns"), [(2, True), (6, False)])
def test_a_given_strength_comes_first_and_is_compared(tmp_path, given, warns):
    ice = Solved(
        tmp_path, строение=RIVER % "", прочность_при_сжатии=f"{given} МПа", прочность_при_изгибе=None
    )
    assert ice["R_c"] == given
    assert ("меньше вычисленного по строению" in ice.warnings) == warns


@pytest.mark.parametrize(
    ("structure", "fields", "message"),
    [
        (PILE, {}, "прочность_при_сжатии"),
        (CONE, {"строение": layers(TESTED, TESTED, TESTED)}, "прочность_при_изгибе"),
        (PILE, {"строение": layers(TESTED, TESTED)}, "не менее чем на три слоя"),
        (PILE, {"строение": SEA}, "солёность_льда"),
        (PILE, {"строение": SEA, "солёность_льда": "1.8 ‰"}, "вне пределов таблицы"),
        (PILE, {"строение": SEA, "солёность_льда": "6.1 ‰"}, "вне пределов таблицы"),
        (PILE, {"строение": SEA, "солёность_льда": "4"}, "ожидается «‰»"),
        (PILE, {"строение": RIVER % "", "солёность_льда": "3 ‰"}, "должен быть пресным"),
        (PILE, {"строение": RIVER % ", первая_подвижка: 1"}, "весенний ледоход"),
        (PILE, {"строение": RIVER.replace("24", "40") % ""}, "вне пределов таблицы"),
    ],
)
def test_refused_strength(tmp_path, structure, fields, message):
    assert message in refused(tmp_path, structure, **BY_TABLES | fields)


# At 1 м/с the strain rate is above 0,01, so k_V = 0,3; b/h = 3 gives k_b = 2,2, and b/h = 20 gives k = 0,5.
@pytest.mark.parametrize(
    ("shape", "m", "tangent"),
    [
        ("круглая", 0.83, TAN_70),
        ("многогранная", 0.83, TAN_70),
        ("треугольная, угол_заострения: 90°", 0.58, 1),
    ],
)
@pytest.mark.parametrize("area", [100, 1e6])
def test_a_pier_stops_or_cuts_the_field(tmp_path, shape, m, tangent, area):
    ice = Solved(tmp_path, PILE.replace("круглая", shape), площадь_поля=f"{area} м²", **at_speed(1))
    stops, cuts = 1.26e-3 * math.sqrt(m * area * 2.2 * 0.3 * 2 * 1000 * tangent), m * 2.2 * 0.3 * 2 * 3
    assert (stops < cuts) == (area == 100)
    assert [ice[f"поле/{name}"] for name in ("F_cp", "F_bp", "F_h")] == approx(
        [stops, cuts, min(stops, cuts)]
    )


@pytest.mark.parametrize(("area", "force"), [(600, 2.2e-3 * 600), (1e6, 0.5 * 0.3 * 2 * 20)])
def test_a_wall(tmp_path, area, force):
    assert Solved(tmp_path, WALL, площадь_поля=f"{area} м²", **at_speed(1))["поле/F_h"] == approx(force)


def test_a_rectangular_front_always_cuts(tmp_path):
    assert Solved(tmp_path, BLOCK, площадь_поля="30 м²")["поле/F_h"] == approx(2.2 * 2 * 3)


def test_the_area_of_the_field_by_the_norm(tmp_path):
    by_width = Solved(tmp_path, площадь_поля=None)
    assert by_width["поле/A"] == 27
    assert "Площадь ледяного поля не задана" in by_width.warnings
    assert Solved(tmp_path, площадь_поля=None, пролёт="40 м")["A"] == 4800


def envelope(speeds, width, area, is_wall):
    """The lesser of the two loads at each speed, for ice 1 m thick."""
    rate = speeds / (np.interp(width, [15, 25], [4, 2]) * width)
    slow = np.interp(np.log10(rate), np.log10([1e-7, 5e-5, 1e-4]), [0.1, 0.9, 1])
    k_V = np.where(rate < 1e-4, slow, np.interp(rate, [5e-4, 1e-3, 5e-3, 1e-2], [1, 0.8, 0.5, 0.3]))
    if is_wall:
        k = np.interp(width, [0.3, 1, 3, 10, 20, 25], [1, 0.9, 0.8, 0.6, 0.5, 0.4])
        return np.minimum(2.2e-3 * speeds * np.sqrt(area * k_V * 2000), k * k_V * 2 * width)
    k_b = np.interp(width, [0.3, 1, 3, 10, 15, 25, 50], [5.5, 3.3, 2.2, 1.3, 1.1, 1, 0.5])
    stopping = 1.26e-3 * speeds * np.sqrt(0.83 * area * k_b * k_V * 2000 * TAN_70)
    return np.minimum(stopping, 0.83 * k_b * k_V * 2 * width)


@pytest.mark.parametrize("seed", range(24))
def test_no_speed_in_the_range_gives_more(tmp_path, seed):
    draw = random.Random(seed).uniform
    width, area, fastest = (
        round(10 ** draw(0, 1.8), 2),
        round(10 ** draw(3, 9)),
        round(10 ** draw(-3, 0.3), 5),
    )
    slowest = round(fastest * draw(0.01, 0.9), 7)
    structure = f"тип: {'протяжённое' if seed % 2 else 'опора, форма: круглая'}, ширина: {width} м"
    speeds = {"наименьшая_скорость": f"{slowest:.7f} м/с", "наибольшая_скорость": f"{fastest} м/с"}
    ice = Solved(tmp_path, structure, площадь_поля=f"{area} м²", **speeds)
    scanned = envelope(np.geomspace(slowest, fastest, 40_000), width, area, seed % 2).max()
    assert scanned * (1 - 1e-6) <= ice["поле/F_h"] <= scanned * (1 + 2e-4)


def test_the_gain_from_a_slower_field_is_given(tmp_path):
    speeds = {"наименьшая_скорость": "0.5 м/с", "наибольшая_скорость": "1 м/с"}
    ice = Solved(tmp_path, "тип: опора, форма: круглая, ширина: 4 м", площадь_поля="1000000 м²", **speeds)
    given, any_speed = (envelope(np.geomspace(low, 1, 40_000), 4, 1e6, 0).max() for low in (0.5, 1e-4))
    assert ice["поле/slower_gain"] == approx(100 * (any_speed / given - 1), rel=1e-2)
    assert "на величину до" in ice.restrictions


def test_a_load_that_rests_on_the_least_speed_says_so(tmp_path):
    assert "со скоростью не ниже" in Solved(tmp_path, наименьшая_скорость="0.5 м/с").restrictions
    assert not Solved(tmp_path).restrictions


@pytest.mark.parametrize(("period", "level"), [("зима", 2.8), ("весенний ледоход", 2.6)])
def test_level(tmp_path, period, level):
    ice = Solved(tmp_path, период=period, уровень_воды="3 м")
    assert (ice["поле/z"], ice["z"]) == approx((level, level))


@pytest.mark.parametrize(
    ("structure", "force"),
    [
        (PILE, 1.26 * 2.2 * 2 * 3),
        (PILE.replace("круглая", "многогранная"), 1.26 * 2.2 * 2 * 3),
        (PILE.replace("круглая", "треугольная, угол_заострения: 60°"), 2.2 * 2 * 3),
        (BLOCK, 2.2 * 2 * 3),
        (WALL, 0.5 * 2 * 20),
        (CONE, 0.79 * 1.26 * 1.3 * 2 * 10),
        (CONE.replace("60°", "45°"), 0.6 * 1.26 * 1.3 * 2 * 10),
    ],
)
def test_a_frozen_in_field_passes_through_the_worst_speed(tmp_path, structure, force):
    ice = Solved(tmp_path, structure, вмерзание="да", **at_speed(0.5))
    assert (ice["вмерзание/F_h"], ice["F_max"]) == approx((force, force))
    assert "вмерзание/F_v" not in ice


def test_a_frozen_in_field_too_slow_to_reach_it(tmp_path):
    ice = Solved(tmp_path, вмерзание="да", **at_speed(12 * 5e-5))
    assert ice["вмерзание/F_h"] == approx(1.26 * 2.2 * 0.9 * 2 * 3)


@pytest.mark.parametrize("structure", [SLOPE, CONE.replace("60°", "44°")])
def test_freezing_to_a_face_that_the_norm_lacks_is_omitted(tmp_path, structure):
    assert "frozen_slope" in Solved(tmp_path, structure, вмерзание="да").omitted


# The argument of table 21 is 0,981/0,5 = 1,962, so k_h1 = 1,7481 and k_h2 = 0,18595.
@pytest.mark.parametrize(("speed", "k"), [(0.2, 1), (1, 2.6 + 0.9 * 0.4 / 1.6)])
def test_a_cone(tmp_path, speed, k):
    ice = Solved(tmp_path, CONE, **at_speed(speed))
    horizontal = (1.7481 * k * 0.5 + 0.18595 * 0.981 + 0.46 * 0.00981 * 84) * 2.6
    assert (ice["поле/F_h"], ice["поле/F_v"]) == approx((horizontal, 0.5 * horizontal + 0.026 * 0.00981 * 84))
    reading = ice.index["л/сооружения/с/поле/F_h"]["source"]["reading"]
    assert reading == ("restored" if k == 1 else "unconfirmed")


def test_a_cone_outside_table_23(tmp_path):
    flat = CONE.replace("60°", "30°")
    assert Solved(tmp_path, flat, **at_speed(0.2))["поле/k_vf"] == 1
    assert "коэффициент_скорости" in refused(tmp_path, flat)
    assert "коэффициент_скорости" in refused(tmp_path, CONE, **at_speed(1.7))
    given = Solved(tmp_path, flat + ", коэффициент_скорости: 3")
    assert given["поле/F_h"] == approx((1.7481 * 1.5 + 0.18595 * 0.981 + 0.27 * 0.00981 * 84) * 0.9)


@pytest.mark.parametrize(
    ("cone", "warning"),
    [
        (CONE + ", коэффициент_скорости: 1.5", "меньше табличного"),
        (CONE + ", трение: 0.2", "трения 0,15"),
        (CONE.replace("10 м", "40 м"), "Ралстона"),
    ],
)
def test_doubts_about_a_cone(tmp_path, cone, warning):
    assert warning in Solved(tmp_path, cone).warnings
    assert not Solved(tmp_path, CONE + ", трение: 0.15, коэффициент_скорости: 3", площадь_поля=None).warnings


@pytest.mark.parametrize("type_", ["откос", "наклонная опора"])
def test_a_slope(tmp_path, type_):
    ice = Solved(tmp_path, SLOPE.replace("откос", type_))
    breaking = 2 * 0.048 * 0.5 * 10
    tangent = (1.191754 + 0.2) / (1 - 1.191754 * 0.2)
    assert ice["поле/F_h"] == approx(breaking * tangent + 0.319 * (1 + 0.209 + 0.047) * 10)
    assert ice["поле/F_v"] == approx(breaking + 0.211 * 1.075 * 10)


def test_a_slope_that_ice_cannot_climb(tmp_path):
    assert "не наползает" in refused(tmp_path, "тип: откос, ширина: 10 м, угол: 70°, трение: 0.4")


@pytest.mark.parametrize(
    ("group", "fields", "drifting", "frozen"),
    [
        ("", {}, 12, 12),
        (", опор_по_фронту: 3, коэффициент_снижения: 0.5", {}, 7.5, 7.5),
        (", опор_по_фронту: 3, угол_подхода: 10°", {"период": "весна"}, 3, 12),
        (", опор_по_фронту: 3, угол_подхода: 11°, коэффициент_снижения: 0.5", {"период": "весна"}, 6, 7.5),
        (
            ", опор_по_фронту: 3, коэффициент_снижения: 0.5",
            {"период": "весна", "строение": RIVER % ", первая_подвижка: 1"},
            7.5,
            7.5,
        ),
    ],
)
def test_a_group(tmp_path, group, fields, drifting, frozen):
    ice = Solved(tmp_path, f"{BLOCK}, число_опор: 12{group}", вмерзание="да", **fields)
    assert (ice["поле/F_h_group"], ice["вмерзание/F_h_group"]) == approx((drifting * 13.2, frozen * 13.2))
    assert ice["F_max"] == approx(frozen * 13.2)
