"""A cover at rest, jams and ridges, against arithmetic written out here."""

import math

import pytest
from pytest import approx

from tests.norms.sp_38_13330.ice_site import BLOCK, CONE, PILE, SLOPE, WALL, Solved, at_speed, refused

FLOW = "{скорость_течения: 2 м/с, скорость_ветра: 20 м/с, %s}"


@pytest.mark.parametrize(
    ("site", "pressures"),
    [
        ("ширина_реки: 100 м, уклон: 0.001", (2e-5, 2e-3 / 300, 9.2214e-6, 8e-6)),
        ("длина_поля: 200 м, глубина: 10 м", (2e-5, 1e-5, 3.76e-4, 8e-6)),
        ("длина_поля: 200 м, уклон: 0, давление_от_трения_потока: 0.05 кПа", (5e-5, 1e-5, 0, 8e-6)),
    ],
)
def test_a_stopped_field(tmp_path, site, pressures):
    ice = Solved(tmp_path, WALL, навал=FLOW % site, площадь_поля="4000 м²", период="весна")
    assert [ice[name] for name in ("p_mu", "p_V", "p_i", "p_air")] == approx(pressures)
    assert (ice["навал/F_h"], ice["навал/z"]) == approx((4000 * sum(pressures), -0.4))


def test_a_stopped_field_presses_no_harder_than_ice_creeps(tmp_path):
    ice = Solved(tmp_path, WALL, навал=FLOW % "длина_поля: 200 м, глубина: 10 м")
    assert ice["навал/F_h"] == approx(0.5 * 0.1 * 2 * 20)


WARMING = ", коэффициент_расширения: 0.00005 °C⁻¹, коэффициент_прогрева: 0.4, перепад_температуры: 10 °C"


@pytest.mark.parametrize(
    ("cover", "structure", "force"),
    [
        ("протяжённость: 80 м", "", 0.85 * 0.1 * 20),
        ("протяжённость: 30 м", "", 0.1 * 20),
        ("протяжённость: 500 м, давление: 150 кПа", "", 0.6 * 0.15 * 20),
        ("протяжённость: 50 м, давление: 400 кПа", "", 0.1 * 2 * 20),
        ("протяжённость: 50 м" + WARMING, ", податливость: 0.02 м/МН", 0.01 / 0.02),
        ("протяжённость: 50 м" + WARMING, ", податливость: 0.001 м/МН", 2),
        ("протяжённость: 200 м" + WARMING, ", высота_стоек: 12 м, жёсткость_стоек: 3600 МН·м²", 0.024 / 0.04),
    ],
)
def test_thermal_expansion(tmp_path, cover, structure, force):
    ice = Solved(tmp_path, WALL + structure, расширение=f"{{{cover}}}", солёность_льда="2.1 ‰")
    assert (ice["расширение/F_h"], ice["расширение/z"]) == approx((force, -0.2))


def test_the_pressure_of_fresh_ice_is_an_input(tmp_path):
    for salinity in (None, "2 ‰"):
        assert "давление" in refused(tmp_path, расширение="{протяжённость: 80 м}", солёность_льда=salinity)
    low = Solved(tmp_path, расширение="{протяжённость: 80 м, давление: 60 кПа}", солёность_льда="4 ‰")
    assert "меньше 100 кПа" in low.warnings


def test_adfreeze_on_a_wall_is_that_of_a_floating_plate(tmp_path):
    ice = Solved(tmp_path, WALL, примерзание="{изменение_уровня: 0.3 м}", толщина="0.6 м")
    root = (9.81 * 0.6**3 / 1.793e-6**2) ** (1 / 12)
    assert ice["примерзание/F_v"] == approx(2.24e-4 * 9810 * 0.3 * 0.6 / root * 20)
    assert ice["примерзание/M"] == approx(2.2e-6 * 9810 * 0.3 * 0.6 * root**2 * 20)
    # The edge of a half-infinite beam on water, E = 4 ГПа, is lifted without turning.
    length = (4 * (4e9 * 0.6**3 / 12 / (1 - 0.3**2)) / 9810) ** 0.25
    assert ice["f_d"] == approx(9810 * 0.3 * length / 1e6, rel=0.25)


@pytest.mark.parametrize(
    ("limits", "makeup", "total"),
    [
        (", предел_сжатого_слоя: 2 МПа, предел_растянутого_слоя: 0.4 МПа", None, 2.4),
        ("", "{водоём: река, температура_поверхности: -15 °C}", 5.1 + 0.3 * 1.7),
        ("", "{водоём: река, температура_поверхности: 0 °C}", 1.7 + 0.3 * 1.3),
    ],
)
def test_adfreeze_is_limited_by_the_breaking_of_the_ice(tmp_path, limits, makeup, total):
    ice = Solved(tmp_path, WALL, примерзание=f"{{изменение_уровня: 1 м{limits}}}", строение=makeup)
    root = (9.81 / 1.793e-6**2) ** (1 / 12)
    assert (ice["примерзание/F_v"], ice["примерзание/M"]) == approx(
        (0.0768 * total / root * 20, total / 12 * 20)
    )


@pytest.mark.parametrize(
    ("structure", "name", "force"),
    [
        (PILE, "F_v", 1.05 * 0.5),
        (BLOCK + ", длина: 12 м", "F_v", 1.5 * 0.5),
        (CONE, "F_v", 2.1 * 0.5),
        (PILE + ", число_опор: 4", "F_v_group", 4 * 0.525),
        (PILE + ", число_опор: 4, коэффициент_влияния: 0.7", "F_v_group", 0.7 * 4 * 0.525),
    ],
)
def test_adfreeze_on_a_pier_acts_both_ways(tmp_path, structure, name, force):
    ice = Solved(tmp_path, structure, примерзание="{изменение_уровня: 0.3 м}")
    assert (ice[f"примерзание/{name}"], ice["вверх/F_max"]) == approx((force, force))
    assert ice["вниз/F_max"] >= ice["вверх/F_max"]


def test_refused_adfreeze(tmp_path):
    assert "не более толщины льда" in refused(tmp_path, WALL, примерзание="{изменение_уровня: 1.1 м}")
    assert "длина" in refused(tmp_path, BLOCK, примерзание="{изменение_уровня: 0.3 м}")


@pytest.mark.parametrize(
    ("structure", "jam", "force"),
    [
        (PILE, "район: северный, глубина: 4 м", 0.5 * 0.83 * 0.45 * 3 * 0.8 * 4),
        (BLOCK, "район: средний, толщина: 2 м", 0.5 * 0.35 * 3 * 2),
        (WALL, "район: южный, толщина: 2 м", 0.5 * 0.25 * 20 * 2),
        (CONE, "сопротивление: 0.3 МПа, толщина: 2 м", 0.5 * 0.83 * 0.3 * 10 * 2),
    ],
)
def test_an_ice_jam(tmp_path, structure, jam, force):
    ice = Solved(tmp_path, structure, затор=f"{{{jam}}}", уровень_воды="5 м")
    assert (ice["затор/F_h"], ice["затор/z"]) == approx((force, 5))


@pytest.mark.parametrize(
    ("slush", "force", "level"),
    [
        ("глубина: 5 м", 0.83 * 0.12 * 3 * 4, 5),
        ("толщина: 2 м, сопротивление: 0.2 МПа, уровень_воды: 7 м", 0.83 * 0.2 * 3 * 2, 7),
    ],
)
def test_a_slush_jam(tmp_path, slush, force, level):
    ice = Solved(tmp_path, зажор=f"{{{slush}}}", уровень_воды="5 м")
    assert (ice["зажор/F_h"], ice["зажор/z"]) == approx((force, level))


RIDGE = "{глубина_киля: 6 м, плотность_льда: 900 кг/м³%s}"


def keel(k, width):
    """Weight and cohesion, at the norm's harsher ends: porosity 0,3, 30 кПа, 20°."""
    return 0.5 * (981e-6 * 0.7 * 36 * k + 0.03 * (k - 1) * 6 / math.tan(math.radians(20))) * width


def coulomb(friction, batter):
    """The passive coefficient of the textbooks, times the cosine that makes it horizontal."""
    phi, delta, face = math.radians(20), math.atan(friction), math.radians(90 - batter)
    root = math.sqrt(math.sin(phi + delta) * math.sin(phi) / (math.sin(face + delta) * math.sin(face)))
    return math.sin(face - phi) ** 2 / (math.sin(face) ** 2 * (1 - root) ** 2)


def test_a_ridge_on_a_smooth_wall_has_rankine_pressure(tmp_path):
    ice = Solved(tmp_path, WALL + ", трение: 0", торос=RIDGE % "")
    layer, rubble = 0.6 * 0.8 * 2 * 20 * 2, keel(math.tan(math.radians(55)) ** 2, 20)
    assert (ice["торос/F_h"], ice["торос/F_v"]) == approx((layer + rubble, 0))
    assert ice["торос/z"] == approx(-(layer + 1.98 * rubble) / (layer + rubble))
    assert "sail" in ice.omitted


def test_a_ridge_on_a_cone_with_its_sail(tmp_path):
    cone = CONE + ", ширина_у_киля: 13 м, нагрузка_от_паруса: 0.3 МН, вертикальная_нагрузка_от_паруса: 0.1 МН"
    ridge = RIDGE % ", высота_паруса: 1.5 м, толщина_консолидированной_части: 2.5 м"
    ice = Solved(tmp_path, cone, торос=ridge, **at_speed(1))
    layer, rubble = 0.83 * (2.2 - 0.9 / 7) * 0.3 * 0.8 * 2 * 10 * 2.5, keel(coulomb(0.2, 30), 13)
    slip = (0.5773503 - 0.2) / (1 + 0.5773503 * 0.2)
    horizontal = 0.3 + layer + rubble
    assert ice["торос/F_h"] == approx(horizontal)
    assert ice["торос/F_v"] == approx(0.1 + (layer + rubble) * slip - 0.5 * 0.03 * 2.747477 * 0.2 * 6 * 13)
    assert ice["торос/z"] == approx((0.15 - 1.25 * layer - 1.98 * rubble) / horizontal)
    assert "sail" not in ice.omitted


def test_friction_lifts_a_vertical_pier_and_a_deep_keel_crushes(tmp_path):
    ice = Solved(tmp_path, торос=RIDGE.replace("6 м", "30 м") % ", угол_трения: 30°")
    assert ice["торос/F_kh"] == approx(0.83 * 0.12 * 3 * 30)
    assert ice["торос/F_cv"] == approx(-0.2 * 0.83 * (3.3 - 1.1 / 4) * 0.8 * 2 * 3 * 2)
    assert ice["вверх/F_max"] == approx(-ice["торос/F_v"])


def test_a_ridge_on_a_flat_slope_is_omitted(tmp_path):
    assert "ridge_slope" in Solved(tmp_path, SLOPE.replace("50°", "40°"), торос=RIDGE % "").omitted
    assert "торос/F_h" in Solved(tmp_path, SLOPE.replace("50°", "41°"), торос=RIDGE % "")


@pytest.mark.parametrize(
    ("field", "usual", "milder"),
    [
        ("толщина_консолидированной_части", "1.8 м", "1.7 м"),
        ("отношение_прочностей", 0.8, 0.7),
        ("пористость", 0.4, 0.45),
        ("сцепление", "20 кПа", "15 кПа"),
        ("угол_трения", "15°", "14°"),
        ("сопротивление_смятию", "0.12 МПа", "0.1 МПа"),
    ],
)
def test_a_ridge_milder_than_the_norm_needs_a_reason(tmp_path, field, usual, milder):
    assert "Обоснование" not in Solved(tmp_path, торос=RIDGE % f", {field}: {usual}").warnings
    assert "Обоснование не приведено" in Solved(tmp_path, торос=RIDGE % f", {field}: {milder}").warnings
