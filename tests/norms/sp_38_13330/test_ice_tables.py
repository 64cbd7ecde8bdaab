"""Every cell and edge of the tables of section 7, typed from a second copy of the norm."""

import pytest
from pytest import approx

from reportgen.core import Refusal, Sweep, Worksheet
from reportgen.core.errors import Unreadable
from reportgen.norms.sp_38_13330.ice import cover, inclined, jams, strength, vertical
from reportgen.norms.sp_38_13330.ice.symbols import S, V, b

SLOPES = "30 40 50 60 70"
CONE_ANGLES = "20 30 40 50 60 70"
WEIGHTS = "0,1 0,5 1 5 10 25 50 100"
k_beta, k_Delta, m_h, A_1, A_2, A_3, m_v = inclined.SLOPE_TABLES
k_h3, k_h4, k_v1, k_v2 = inclined.BY_CONE_ANGLE


def numbers(text):
    return [float(word.replace(",", ".")) for word in text.split()]


@pytest.mark.parametrize(
    ("curve", "arguments", "values", "open_ends"),
    [
        (vertical.NOSE_SHAPE, "45 60 75 90 120", "0,41 0,47 0,52 0,58 0,71", ""),
        (vertical.PIER_INDENTATION, "0,3 1 3 10 15 25 50", "5,5 3,3 2,2 1,3 1,1 1,0 0,5", "<>"),
        (vertical.ZONE_LENGTH, "15 20 25", "4 3 2", "<>"),
        (vertical.WALL_INDENTATION, "0,3 1 3 10 20 25", "1 0,9 0,8 0,6 0,5 0,4", "<>"),
        (inclined.BY_WEIGHT[0], WEIGHTS, "1,6 1,6 1,7 1,9 2,1 2,5 2,9 3,5", ""),
        (inclined.BY_WEIGHT[1], WEIGHTS, "0,31 0,24 0,21 0,11 0,08 0,05 0,02 0,02", ""),
        (k_h3, CONE_ANGLES, "0,25 0,27 0,31 0,36 0,46 0,67", ""),
        (k_h4, CONE_ANGLES, "0,7 0,9 1,3 1,8 2,6 5,3", ""),
        (k_v1, CONE_ANGLES, "2,2 1,6 1,1 0,8 0,5 0,3", ""),
        (k_v2, CONE_ANGLES, "0,041 0,042 0,039 0,034 0,026 0,017", ""),
        (k_beta, SLOPES, "1,0 1,5 2,0 2,5 2,5", ""),
        (k_Delta, "0,5 1 2 3 4", "0,039 0,048 0,062 0,073 0,083", ""),
        (A_1, SLOPES, "1,92 2,01 2,09 2,17 2,22", ""),
        (A_2, SLOPES, "1,19 2,68 4,70 12,20 60,0", ""),
        (A_3, SLOPES, "2,07 1,35 0,75 0,41 0,24", ""),
        (inclined.FROZEN_ANGLE, "45 60 75 90", "0,60 0,79 0,92 1,00", ""),
        (cover.BUCKLING, "50 70 90 120 150", "1 0,9 0,8 0,7 0,6", ">"),
        (jams.JAM_SHARE, "3 5 10 15 20 25", "0,85 0,75 0,45 0,40 0,35 0,28", ""),
    ],
)
def test_curves(curve, arguments, values, open_ends):
    xs, ys = numbers(arguments), numbers(values)
    assert [curve.find(x).value for x in xs] == approx(ys)
    for mark, beyond, edge in (("<", 0.99 * xs[0], ys[0]), (">", 1.01 * xs[-1], ys[-1])):
        if mark in open_ends:
            assert curve.find(beyond).value == edge
        else:
            with pytest.raises(Unreadable):
                curve.find(beyond)


def read(table, row, column):
    sheet = Worksheet("т")
    for symbol, value in ((table.argument, row), (table.column_argument, column)):
        sheet.solved(symbol, value, "", table.source, [])
    return sheet.look_up(table).value


GRIDS = {
    "23": (
        inclined.CONE_SPEED,
        "0 0,08 0,8 1,6 3,2 5,4",
        {
            40: "1 1 2,0 2,7 3,7 4,7",
            50: "1 1 2,0 2,7 3,7 4,7",
            60: "1 1 2,0 2,6 3,5 3,6",
            70: "1 1 1,9 2,5 2,6 2,7",
        },
    ),
    "26": (
        m_h,
        SLOPES,
        {
            0.5: "0,044 0,058 0,143 0,316 0,746",
            1: "0,089 0,178 0,319 0,642 1,463",
            2: "0,238 0,484 0,746 1,394 3,076",
            3: "0,499 0,847 1,213 2,157 4,635",
            4: "0,622 1,303 1,790 3,084 6,510",
        },
    ),
    "28": (
        m_v,
        SLOPES,
        {
            0.5: "0,018 0,056 0,095 0,138 0,186",
            1: "0,157 0,172 0,211 0,281 0,365",
            2: "0,426 0,444 0,485 0,607 0,767",
            3: "0,721 0,740 0,773 0,933 1,155",
            4: "1,080 1,099 1,122 1,327 1,620",
        },
    ),
}


@pytest.mark.parametrize("number", GRIDS)
def test_grids(number):
    table, columns, rows = GRIDS[number]
    columns = numbers(columns)
    for row, values in rows.items():
        assert [read(table, row, column) for column in columns] == approx(numbers(values))
    for outside in ((min(rows) - 0.01, columns[1]), (max(rows) + 0.01, columns[1]), (min(rows), 71)):
        with pytest.raises(Refusal):
            read(table, *outside)


@pytest.mark.parametrize(
    ("rate", "factor"),
    [
        *((1e-8, 0.1), (1e-7, 0.1), (5e-5, 0.9), (1e-4, 1), (3e-4, 1), (5e-4, 1)),
        *((1e-3, 0.8), (5e-3, 0.5), (1e-2, 0.3), (1, 0.3), (3e-3, 0.65)),
        ((1e-7 * 5e-5) ** 0.5, 0.5),  # halfway along the logarithm
        ((5e-5 * 1e-4) ** 0.5, 0.95),
    ],
)
def test_table_19(rate, factor):
    sheet = Sweep(Worksheet("т"))
    for symbol, value in ((V, 8 * rate), (vertical.k_l, 4), (b, 2)):
        sheet.put(symbol, value)
    assert vertical.speed_factor(sheet).value == approx(factor)


WIDE = "0,2 0,5 0,5", "0,3 0,7 0,7"
NARROW = "0,1 0,5 0,5", "0,1 0,7 0,7"


@pytest.mark.parametrize(
    ("structure", "salinity", "lines"),
    [
        ("зернистый", 0, ("1,2 3,1 4,8 5,8", "0,1 0,2 0,3 0,4", "0,1 0,3 0,4 0,6")),
        ("призматический", 0, ("1,5 3,5 5,3 6,5", "0,2 0,3 0,4 0,5", "0,3 0,4 0,6 0,7")),
        ("волокнистый", 1.7, ("0,8 2,0 3,2 3,8", "0,1 0,2 0,3 0,4", "0,1 0,3 0,4 0,6")),
        ("зернистый", 2, ("2,70 4,70 5,70", *WIDE)),
        ("зернистый", 3, ("1,60 4,25 4,90", *WIDE)),
        ("зернистый", 4, ("1,30 3,90 4,50", *WIDE)),
        ("зернистый", 5, ("1,15 3,40 4,10", *WIDE)),
        ("зернистый", 6, ("1,05 3,40 4,10", *WIDE)),
        ("волокнистый", 2, ("1,45 3,10 3,70", *WIDE)),
        ("волокнистый", 3, ("0,80 2,80 3,25", *NARROW)),
        ("волокнистый", 4, ("0,60 2,50 3,10", *NARROW)),
        ("волокнистый", 5, ("0,45 2,30 2,85", *NARROW)),
        ("волокнистый", 6, ("0,40 2,20 2,80", *NARROW)),
    ],
)
def test_tables_14_and_15(structure, salinity, lines):
    temperatures = (0, -3, -15, -30)[-len(lines[0].split()) :]
    for confidence, errors in ((0.95, lines[1]), (0.99, lines[2])):
        for temperature, *cell in zip(temperatures, numbers(lines[0]), numbers(errors), strict=True):
            sheet = Sweep(Worksheet("т"))
            for symbol, value in ((S, salinity), (strength.t_i, temperature)):
                sheet.put(symbol, value)
            sheet.pick(strength.CONFIDENCE, "I" if confidence == 0.99 else "II")
            strength.layer_strength(sheet, structure, [])
            assert [sheet[strength.C].value, sheet[strength.Delta].value] == approx(cell)
