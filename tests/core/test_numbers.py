import pytest

from reportgen.core.numbers import exact, rounded, utilisation_text, with_unit


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (39.0034, "39,0"),
        (-0.25, "−0,25"),
        (1.5096e-4, "1,51·10⁻⁴"),
        (1620.795, "1621"),
        (56.25, "56,25"),
        (9.9996, "10,0"),
        (999.96, "1000"),
        (0.0, "0"),
        (-0.0, "0"),
        (23456789.1, "2,35·10⁷"),
        (1.23451, "1,23"),
        (0.1 + 0.2, "0,3"),
        (1234.5, "1234,5"),
        (12345.678, "12346"),
    ],
)
def test_results(value, text):
    assert rounded(value).text == text


@pytest.mark.parametrize(
    ("value", "text"),
    [(0.0000555, "5,55·10⁻⁵"), (15900, "15900"), (1.23456789012, "1,23456789012"), (2.1e6, "2,1·10⁶")],
)
def test_typed_numbers_keep_every_digit(value, text):
    assert exact(value) == text


def test_a_failed_check_never_prints_as_one():
    assert utilisation_text(1.00004, holds=False).text == "1,00004"
    assert utilisation_text(0.99996, holds=True).text == "1,00"


@pytest.mark.parametrize(
    ("number", "unit", "text"),
    [
        ("0,04", "1/м³", "м⁻³"),
        ("2", "1/(кН·м)", "кН⁻¹·м⁻¹"),
        ("21", "год", "год"),
        ("12", "год", "лет"),
        ("2,5", "год", "года"),
    ],
)
def test_a_unit_after_its_number(number, unit, text):
    assert with_unit(number, unit) == f"{number}\u00a0{text}"


def test_a_half_is_rounded_away_from_zero():
    assert [rounded(value, 12).text for value in (1.000000000025, -1.000000000045)] == [
        "1,00000000003",
        "−1,00000000005",
    ]


def test_a_large_value_gets_no_decimal_that_a_table_would_drop():
    assert [rounded(97569.5, digits).text for digits in (3, 4, 6)] == ["97570", "97570", "97569,5"]
