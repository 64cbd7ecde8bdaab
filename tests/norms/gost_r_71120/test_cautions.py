"""Inputs that would give a plausible but unsafe number."""

import pytest
from pytest import approx

RAILING = "элементы: [{{элемент: а, форма: леера, высота: 10 м, площадь: 100 м²{}}}]"
SHIELDED = ", затенение: коробчатые элементы, расстояние: 6 м, размер: 2 м, затенён_при: 0°"


def test_a_surveyed_site_needs_its_own_wind_speed(solve, refused):
    assert "поле «скорость»" in refused("ветер", "изыскания: да\n" + RAILING.format(""))
    assert solve("ветер", RAILING.format(""))["Q"] == approx(1.4 * 0.611e-3 * 25.8**2 * 120)


def test_shielding_of_the_whole_area_is_not_assumed_silently(solve):
    assert "перекрытым целиком" in solve("ветер", RAILING.format(SHIELDED)).warnings
    assert not solve("ветер", RAILING.format(SHIELDED + ", доля: 1")).warnings


def test_a_coarse_step_of_directions(solve):
    assert "может быть пропущено" in solve("ветер", "шаг_направлений: 90°\n" + RAILING.format("")).warnings
    assert not solve("ветер", "шаг_направлений: 45°\n" + RAILING.format("")).warnings


@pytest.mark.parametrize(
    ("site", "load", "factor"),
    [
        ("да", "обледенение", 1.8),
        ("да", "снег", 1.4),
        ("да", "обледенение, по_изысканиям: да", 1),
        ("да", "ветер", 1),
        ("да", "ветер, по_изысканиям: нет", 1.4),
        ("нет", "ветер, по_изысканиям: да", 1),
    ],
)
def test_surveys_reduce_the_factor_load_by_load(solve, site, load, factor):
    r = solve("сочетания", f"изыскания: {site}\nнагрузки: [{{нагрузка: а, Fz: 100 кН, статья: {load}}}]")
    assert r["первая/эффекты/Fz_max/F"] == approx(100 * factor)


def test_a_thickness_must_cover_strength_and_wear(solve):
    zone = '{зона: а, позиция: "2.4", толщина: 22 мм, толщина_по_прочности: 18 мм}'
    r = solve("износ", f"срок_службы: 30 лет\nзоны: [{zone}]")
    assert r["зоны/а/thickness"] == approx((18 + 0.2 * 30) / 22)
    assert r.failed == {"зоны/а/thickness"}


ICE = "размах_уровня: 3 м\nтолщина_льда: 1 м\nпрочность_льда_100: 1.5 МПа\nпредел_текучести: 355 МПа\n"


def test_swapped_ice_strengths(refused):
    assert "больше возможной раз в 100 лет" in refused("ледовый_пояс", ICE + "прочность_льда_5: 2 МПа")


@pytest.mark.parametrize(("zone", "warned"), [("пояс", True), ("выше пояса", False)])
def test_a_rolled_profile_on_abraded_plating(solve, zone, warned):
    rib = (
        f"рёбра: [{{элемент: а, зона: {zone}, пролёт: 2 м, шаг: 0.4 м, износ: 2 мм, толщина: 20 мм, "
        "момент_сопротивления: 3000 см³, площадь_стенки: 150 см²}]"
    )
    assert ("истирание" in solve("ледовый_пояс", ICE + rib).warnings) == warned


def detail(curve, stress=50):
    return (
        "срок_службы: 20 лет\nпериод_гистограмм: 1 год\n"
        f"гистограммы: [{{гистограмма: г, размах: {stress} МПа, циклы: 1}}]\n"
        f"узлы: [{{узел: а, класс: основной, доступ: нет, гистограмма: г, кривая: {curve}}}]\n"
    )


IN_AIR = ", среда: воздух, толщина: 16 мм"


def test_a_tubular_joint_without_a_concentration_factor(solve):
    assert "Кривая T" in solve("усталость", detail("T" + IN_AIR)).warnings
    assert not solve("усталость", detail("T" + IN_AIR + ", концентрация: 1")).warnings


@pytest.mark.parametrize(("stress", "warned"), [(520, False), (530, True)])
def test_low_cycle_fatigue(solve, stress, warned):
    # Curve D reaches 10⁴ cycles at 10^((12.164 − 4)/3) = 526 MPa.
    assert ("low_cycle" in solve("усталость", detail("D" + IN_AIR, stress)).omitted) == warned


@pytest.mark.parametrize(("second", "warned"), [(16, False), (17, True)])
def test_the_slopes_of_an_own_curve_must_meet(solve, second, warned):
    # At 10⁶ cycles the first slope gives 100 MPa, and the second 100 or 158 MPa.
    slopes = f"lg_a1: 12, m1: 3, lg_a2: {second}, m2: 5, перелом: 1000000"
    curve = f"кривые: [{{кривая: своя, источник: опыт, {slopes}}}]"
    assert ("не сходятся" in solve("усталость", detail("своя") + curve).warnings) == warned
