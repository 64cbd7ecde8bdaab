import pint
import pytest

from reportgen.core.errors import Unreadable
from reportgen.core.units import _ATOMS, convert, is_decimal, parse_unit, si_counterpart

PINT = pint.UnitRegistry()


@pytest.mark.parametrize(
    ("ours", "target", "theirs", "their_target"),
    [
        ("тс", "кН", "force_metric_ton", "kN"),
        ("кгс/см²", "МПа", "kgf/cm**2", "MPa"),
        ("м/тс", "мм/кН", "m/force_metric_ton", "mm/kN"),
        ("тс·с²/м", "т", "force_metric_ton*s**2/m", "t"),
        ("см⁴", "м⁴", "cm**4", "m**4"),
        ("км/ч", "м/с", "km/h", "m/s"),
        ("уз", "м/с", "knot", "m/s"),
        ("мм/год", "м/с", "mm/year", "m/s"),
        ("кН·м", "Дж", "kN*m", "J"),
        ("бар", "кПа", "bar", "kPa"),
        ("°", "рад", "degree", "radian"),
        ("кН/(м·с)", "кг/с³", "kN/(m*s)", "kg/s**3"),
        ("г/см³", "т/м³", "g/cm**3", "t/m**3"),
    ],
)
def test_conversions_agree_with_pint(ours, target, theirs, their_target):
    assert convert(7.3, ours, target) == pytest.approx(
        PINT.Quantity(7.3, theirs).m_as(their_target), rel=1e-12
    )


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("м2", "м²"),
        ("м^2", "м²"),
        ("m**2", "м²"),
        ("м/сек", "м/с"),
        ("м/c", "м/с"),
        ("kN", "кН"),
        ("КГ/М³", "кг/м³"),
        ("кГ/см²", "кгс/см²"),
        ("КН", "кН"),
        ("кНм", "кН·м"),
        ("кН*м", "кН·м"),
        ("кН м", "кН·м"),
        ("мм", "мм"),
        ("тс/пог. м", "тс/м"),
        ("град.", "°"),
        ("°С", "°C"),
        ("1/м3", "1/м³"),
        ("с⁻¹", "1/с"),
        ("Мпа", "МПа"),
        ("кН/(м·с2)", "кН/(м·с²)"),
        ("шт.", ""),
    ],
)
def test_spellings(typed, printed):
    assert parse_unit(typed).text == printed


@pytest.mark.parametrize(
    "typed", ["мПа", "mN", "кН/м·с", "фут", "м^", "м/", "(м", "м)", "м^99", "м" * 100, "м/(с/м)"]
)
def test_doubtful_units_are_refused(typed):
    with pytest.raises(Unreadable):
        parse_unit(typed)


def test_a_mass_is_not_a_force():
    with pytest.raises(Unreadable, match="сила записывается в тс"):
        convert(1, "кг/см²", "МПа")


def test_conversion_leaves_no_binary_noise():
    assert [convert(1100, "мм", "м"), convert(0.07, "м", "см")] == [1.1, 7]


IN_PINT = {
    "м": "m", "мм": "mm", "см": "cm", "дм": "dm", "км": "km", "л": "liter", "г": "g", "кг": "kg", "т": "t",
    "с": "s", "мин": "min", "ч": "hour", "сут": "day", "год": "year", "Гц": "Hz", "уз": "knot",
    "Н": "N", "кН": "kN", "МН": "MN", "кгс": "kgf", "тс": "force_metric_ton",
    "Па": "Pa", "кПа": "kPa", "МПа": "MPa", "ГПа": "GPa", "бар": "bar",
    "Дж": "J", "кДж": "kJ", "МДж": "MJ", "Вт": "W", "кВт": "kW",
    "тыс. т": "Gg", "К": "kelvin", "об": "count",
    "°C": "delta_degC", "°": "degree", "рад": "radian", "%": "percent", "‰": "permille",
}  # fmt: skip


@pytest.mark.parametrize("name", _ATOMS)
def test_every_unit_has_the_size_and_the_dimension_that_pint_gives(name):
    ours, theirs = parse_unit(name), PINT.Quantity(1, IN_PINT[name]).to_base_units()
    powers = dict(theirs.unit_items())
    assert ours.factor == pytest.approx(theirs.magnitude, rel=1e-12)
    assert ours.dimension == tuple(
        powers.get(base, 0) for base in ("meter", "kilogram", "second", "kelvin", "radian")
    )


@pytest.mark.parametrize(
    ("old", "si"),
    [
        ("тс/м²", "кПа"),
        ("кгс/м²", "Па"),
        ("кгс/см²", "МПа"),
        ("тс·с²/м", "т"),
        ("тс·м", "кН·м"),
        ("кН", None),
    ],
)
def test_the_si_unit_after_an_old_one(old, si):
    assert si_counterpart(old) == si


def test_only_a_power_of_ten_keeps_typed_digits():
    assert is_decimal("мм", "м") and is_decimal("кПа", "МПа")
    assert not is_decimal("тс", "кН") and not is_decimal("мин", "с")
