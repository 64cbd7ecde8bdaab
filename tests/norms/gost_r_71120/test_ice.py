import math

import numpy as np
import pytest
from pytest import approx

UNIT_AREA = 1 + 2 * math.sqrt(2)
R_D = 355 / 1.025


def ice(more="", strength="средняя_прочность_льда: 1.5 МПа"):
    return f"размах_уровня: 3 м\nтолщина_льда: 2 м\nпредел_текучести: 355 МПа\n{strength}\n{more}"


def test_extent(solve):
    r = solve("ледовый_пояс", ice("протяжённость_пояса: 7 м\nосадка_киля: 9 м", "прочность_льда_100: 2 МПа"))
    assert (r["l"], r["l_below"], r["sigma_c"]) == approx((7.4, 4.5, 1.5))
    assert r.failed == {"extent"}


@pytest.mark.parametrize(("angle", "effective"), [(10, 18), (45, 45), (80, 72)])
def test_pressure_on_a_cone(solve, angle, effective):
    assert solve("ледовый_пояс", ice(f"угол_конуса: {angle}°"))["давления/p"] == approx(
        1.5 * UNIT_AREA * math.sqrt(effective) / 8.5
    )


@pytest.mark.parametrize(("strength", "belt", "below"), [(1.5, 1.5 * UNIT_AREA, 2), (3, 10, 2.5)])
def test_pressure_on_a_wall_and_its_bounds(solve, strength, belt, below):
    r = solve("ледовый_пояс", ice(strength=f"средняя_прочность_льда: {strength} МПа"))
    assert [r[f"давления/{name}"] for name in ("p", "p_below", "p_above")] == approx([belt, below, 1.5])


def plate(thickness, zone="пояс", width=0.4, length=2):
    sizes = f"меньшая_сторона: {width} м, большая_сторона: {length} м, толщина: {thickness} мм"
    return ice(
        "срок_службы: 20 лет\nпрочность_льда_5: 1 МПа\nпластины: "
        f"[{{элемент: а, зона: {zone}, {sizes}, позиция: 2.15б, защита: одна поверхность}}]"
    )


@pytest.mark.parametrize(("length", "area"), [(2, 1), (5, 2)])
def test_plate_of_the_belt(solve, length, area):
    r, scale = solve("ледовый_пояс", plate(45, length=length)), 1 + 2 * math.sqrt(2 / area)
    wear = (0.21 * 0.75 + 0.11 * (1 + scale**0.67)) * 20
    capacity = 4 * 355 / 1.07 * ((45 - wear) / 400) ** 2 * (1 + 2 * (0.4 / length) ** 2)
    assert (r["пластины/а/delta_s"], r["пластины/а/plate"]) == approx((wear, 1.1 * 1.5 * scale / capacity))


def test_a_plate_outside_the_belt_only_corrodes(solve):
    r = solve("ледовый_пояс", plate(25, "ниже пояса"))
    assert r["пластины/а/plate"] == approx(2.2 / (4 * R_D * (21.85 / 400) ** 2 * 1.08))


@pytest.mark.parametrize(
    ("thickness", "width", "refined"), [(32, 0.4, False), (25, 0.4, True), (25, 0.7, True)]
)
def test_the_required_thickness_is_the_least_that_holds(solve, thickness, width, refined):
    r = solve("ледовый_пояс", plate(thickness, width=width))
    required = r["пластины/а/t_required"]
    assert ("пластины/а/уточнение/t_required" in r) == refined
    assert not solve("ледовый_пояс", plate(required, width=width)).failed
    assert solve("ледовый_пояс", plate(required - 1, width=width)).failed


def stiffener(section):
    return ice(f"рёбра: [{{элемент: а, зона: пояс, пролёт: 1.8 м, шаг: 0.4 м, износ: 2 мм, {section}}}]")


@pytest.mark.parametrize("plating", [44, 14], ids=["axis in the plating", "axis in the web"])
def test_built_up_stiffener(solve, plating):
    section = "высота_стенки: 300 мм, толщина_стенки: 18 мм, ширина_полки: 100 мм, толщина_полки: 22 мм"
    r = solve("ледовый_пояс", stiffener(f"{section}, толщина_обшивки: {plating} мм, износ_обшивки: 4 мм"))
    # The plastic modulus is the least first moment of the absolute distance; slices of 0.1 mm.
    widths = np.repeat([300, 16, 100], [10 * (plating - 4), 3000, 200])
    levels = np.arange(len(widths)) / 10 + 0.05
    modulus = min((widths * abs(levels - axis)).sum() / 10 for axis in levels[:1500]) / 1e9
    shear = 1 / (1 + 5.77 * (modulus / (48e-4 * 1.8**2) * 1.6) ** 2)
    capacity = 16 * modulus / 1.8 * 355 / (1.07 if plating > 30 else 1.025) * shear
    assert r["рёбра/а/stiffener"] == approx(1.1 * 1.5 * UNIT_AREA * 0.72 / capacity, rel=1e-4)
    assert "стенку следует усилить" in r.warnings


@pytest.mark.parametrize(("net", "alpha"), [(20, 0.25), (100, 0.13), (199, 0.07 + 6 / 199), (500, 0.08)])
def test_wear_of_a_rolled_profile(solve, net, alpha):
    omega = 1 + 2 * alpha
    r = solve(
        "ледовый_пояс",
        stiffener(f"момент_сопротивления: {net * omega} см³, площадь_стенки: 30 см², толщина: 12 мм"),
    )
    assert [r[f"рёбра/а/{name}"] for name in ("omega", "W_ult", "F_w")] == approx([omega, net, 30 / omega])


@pytest.mark.parametrize(("area", "contact"), [(6, 10), (50, 50)])
def test_grillage(solve, area, contact):
    stresses = "давление_в_модели: 2 МПа, нормальное_напряжение: 200 МПа, касательное_напряжение: 100 МПа"
    r = solve(
        "ледовый_пояс",
        ice(f"перекрытия: [{{элемент: а, зона: пояс, площадь: {area} м², толщина: 20 мм, {stresses}}}]"),
    )
    pressure = 1.5 * (1 + 2 * math.sqrt(2 / contact))
    assert (r["перекрытия/а/normal"], r["перекрытия/а/shear"]) == approx(
        (100 * pressure / R_D, 50 * pressure / 0.57 / R_D)
    )


def test_refusals(refused):
    assert "«прочность_льда_5»" in refused("ледовый_пояс", plate(40).replace("прочность_льда_5: 1 МПа", ""))
    assert "износ должен быть меньше" in refused("ледовый_пояс", plate(8))
    assert "больше большей" in refused("ледовый_пояс", plate(40, length=0.3))
    web = "высота_стенки: 300 мм, толщина_стенки: 18 мм"
    assert "«износ_обшивки»" in refused("ледовый_пояс", stiffener(f"{web}, толщина_обшивки: 40 мм"))
    assert "в таблице пластин нет" in refused("ледовый_пояс", stiffener(f"{web}, обшивка: б"))


def test_a_stiffener_takes_its_plating_from_a_plate(solve):
    ribs = stiffener("высота_стенки: 300 мм, толщина_стенки: 18 мм, обшивка: а").splitlines()[-1]
    r = solve("ледовый_пояс", f"{plate(45)}\n{ribs}")
    assert r["рёбра/а/s_p"] == approx(45 - (0.21 * 0.75 + 0.11 * (1 + UNIT_AREA**0.67)) * 20)
