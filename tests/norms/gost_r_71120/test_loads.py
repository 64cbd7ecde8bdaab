import math

import pytest
from pytest import approx

from reportgen.core import Worksheet
from reportgen.norms.gost_r_71120 import wind_profile

Q_30 = 1.222 * 30**2 / 2000  # kPa at 30 m/s


def test_weights_take_each_factor_and_keep_permanent_and_long_loads_apart(solve):
    r = solve(
        "веса",
        """
        ведомость:
          - {название: корпус, статья: "0101", масса: 100 т}
          - {название: краска, статья: окраска и покрытия, вес: 200 кН}
          - {название: цемент, статья: сыпучие грузы, вес: 50 кН}
    """,
    )
    assert (r["G_n"], r["G"], r["G_min"]) == approx((1181, 981 * 1.05 + 240, 981 * 0.95 + 180))
    assert (r["P_n"], r["P"], r["gamma_P"]) == approx((50, 55, 1.1))
    assert (r["gamma_G"], r["gamma_G_min"]) == approx((1270.05 / 1181, 1111.95 / 1181))


@pytest.mark.parametrize(
    ("use", "given", "load"),
    [
        ("рабочая", 5, 9),
        ("жилая", 2, 4.5),
        ("проходы", 2, 4.5),
        ("складская", 10, 13.5),
        ("складская", 20, 20),
    ],
)
def test_deck_load_is_at_least_that_of_the_norm(solve, use, given, load):
    r = solve("веса", f"палубы: [{{палуба: а, назначение: {use}, нагрузка: {given} кПа, площадь: 10 м²}}]")
    assert r["Q"] == approx(10 * load)


def test_a_store_needs_its_real_load(refused):
    assert "фактическую нагрузку" in refused(
        "веса", "палубы: [{палуба: а, назначение: складская, площадь: 10 м²}]"
    )


def wind(element, more=""):
    return f"скорость: 30 м/с\n{more}\nэлементы: [{{элемент: а, площадь: 100 м², {element}}}]"


@pytest.mark.parametrize(("height", "minutes"), [(10, 10), (50, 10), (4, 1)])
def test_wind_speed_and_load(solve, height, minutes):
    r = solve("ветер", wind(f"форма: леера, высота: {height} м", f"время_осреднения: {minutes} мин"))
    growth = 1 + math.log((height / 10) ** (1 / 7) * (10 / minutes) ** (1 / 20))
    load = Q_30 * growth**2 * 100 * 1.2
    assert (r["элементы/а/w_z"], r["Q_max"], r["M_max"], r["Q"]) == approx(
        (30 * growth, load, load * height, 1.4 * load)
    )


def test_a_surveyed_site_has_a_unit_factor_and_may_have_a_low_speed(solve, refused):
    fields = wind("коэффициент_формы: 1, высота: 10 м").replace("30 м/с", "20 м/с")
    assert "не менее 25,8" in refused("ветер", fields)
    assert solve("ветер", fields + "\nизыскания: да")["Q"] == approx(1.222 * 200 * 100 / 1000)


def test_gusts_on_an_iced_lattice(solve):
    element = (
        "форма: ферма из труб, высота: 40 м, решётка: стрела крана, поперечник: 200 мм, толщина_льда: 20 мм"
    )
    r = solve("ветер", wind(element, "продолжительность_порыва: 9 с\nстандартное_отклонение: 4 м/с"))
    growth = 1 + math.log(4) / 7
    gust = 1 + 2.31 * 4 / (30 * growth)
    assert r["элементы/а/W_max"] == approx(30 * gust)
    assert r["Q_max"] == approx(Q_30 * gust**2 * growth**2 * 100 * 0.3 * 1.2 * 1.3)


@pytest.mark.parametrize(("more", "area"), [("", 500), (", решётка: буровая вышка, порывы: нет", 100)])
def test_ice_widens_an_element_but_cannot_overfill_a_lattice(solve, more, area):
    r = solve(
        "ветер", wind(f"коэффициент_формы: 1, высота: 10 м, поперечник: 50 мм, толщина_льда: 100 мм{more}")
    )
    assert r["Q_max"] == approx(Q_30 * area)


@pytest.mark.parametrize(
    ("kind", "distance", "factor"),
    [
        ("коробчатые элементы", 6, 0.25),
        ("коробчатые элементы", 30, 1),
        ("круглые колонны", 10, math.exp(-0.002 + 0.2066 - 0.816)),
        ("круглые колонны", 80, 1),
        ("квадратные колонны", 10, math.exp(0.005 - 0.158 - 1.216)),
    ],
)
def test_shielding_acts_on_the_covered_part_in_its_directions(solve, kind, distance, factor):
    shielding = f'затенение: {kind}, расстояние: {distance} м, размер: 2 м, доля: 0.6, затенён_при: "0°; 90°"'
    r = solve("ветер", wind(f"коэффициент_формы: 1, высота: 10 м, {shielding}"))
    loads = [r[f"направления/{angle}°/Q_w"] for angle in (0, 90, 180)]
    assert loads == approx([Q_30 * (40 + 60 * factor)] * 2 + [Q_30 * 100])


def test_a_box_shows_most_area_on_the_diagonal(solve):
    r = solve("ветер", wind("коэффициент_формы: 1, высота: 10 м, площадь_сбоку: 60 м²"))
    assert (r["направления/90°/Q_w"], r["Q_max"]) == approx((Q_30 * 60, Q_30 * 160 / math.sqrt(2)))


@pytest.mark.parametrize(
    ("element", "more", "message"),
    [
        ("форма: ферма из труб", "", "учитываются порывы"),
        ("форма: леера", "шаг_направлений: 50°", "целое число раз"),
        (
            "форма: леера, затенение: круглые колонны, расстояние: 9 м, размер: 2 м, затенён_при: 30°",
            "",
            "нет среди",
        ),
        (
            "форма: леера, затенение: круглые колонны, расстояние: 1 м, размер: 2 м, затенён_при: 0°",
            "",
            "больше их",
        ),
        (
            "форма: леера, затенение: круглые колонны, расстояние: 9 м, размер: 2 м, затенён_при: -45",
            "",
            "ожидаются углы",
        ),
    ],
)
def test_wind_refusals(refused, element, more, message):
    assert message in refused("ветер", wind(f"высота: 10 м, {element}", more))


def test_the_profile_works_on_arrays_and_dies_out_at_the_water():
    sheet = Worksheet("а")
    for constant in (wind_profile.LEAST_SPEED, wind_profile.TEN_MINUTES, wind_profile.AIR_DENSITY):
        sheet.constant(constant)
    speeds, pressures = wind_profile.profile(sheet, [-3, 0, 10, 10 * math.e])
    assert list(speeds) == approx([0, 0, 25.8, 25.8 * 8 / 7])
    assert list(pressures) == approx([0, 0, 0.611e-3 * 25.8**2, 0.611e-3 * (25.8 * 8 / 7) ** 2])


def icing(surface, height, region="Охотское море", more=""):
    snow = "снег: 75 кг/м²" if surface == "палуба" else ""
    return (
        f"район: {region}\nгололёдный_район: IV\n{snow}\nповерхности: "
        f"[{{поверхность: а, тип: {surface}, высота: {height} м, площадь: 100 м²{more}}}]"
    )


@pytest.mark.parametrize(
    ("surface", "height", "region", "spray", "glaze"),
    [
        ("палуба", 10, "Охотское море", 30, 13.5),
        ("палуба", 30, "северный", 15, 18.9),
        ("палуба", 40, "северный", 0, 20.25),
        ("парусность", 2, "северный", 15, 10.8),
        ("парусность", 15, "прочие", 3.75, 14.85),
    ],
)
def test_icing(solve, surface, height, region, spray, glaze):
    r = solve("обледенение", icing(surface, height, region))
    assert (r["I_n"], r["I"]) == approx(((spray + glaze) * 0.981, 1.8 * (spray + glaze) * 0.981))


def test_only_measured_icing_earns_the_surveyed_factor(solve):
    tabulated = solve("обледенение", icing("палуба", 10) + "\nизыскания: да")
    assert (tabulated["I"], tabulated["S"]) == approx((1.8 * 43.5 * 0.981, 75 * 0.981))
    measured = solve(
        "обледенение",
        icing("палуба", 10, more=", брызговое: 50 кг/м², атмосферное: 10 кг/м²") + "\nизыскания: да",
    )
    assert measured["I"] == approx(60 * 0.981)


def test_snow(solve, refused):
    assert solve("обледенение", icing("палуба", 10))["S"] == approx(1.4 * 75 * 0.981)
    assert "13,5; 22,6; 30; 75; 120; 150" in refused(
        "обледенение", icing("палуба", 10).replace("снег: 75 кг/м²", "")
    )


def test_icing_is_not_extrapolated_above_100_m(refused):
    assert "вне пределов таблицы" in refused("обледенение", icing("парусность", 120))
