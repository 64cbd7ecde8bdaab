import math

import numpy as np
import pytest

from reportgen.core import Bands, Check, Curve, Formula, Given, Grid, Origin, Rows, Sweep, Symbol, Worksheet
from reportgen.core.errors import InputError
from reportgen.core.functions import atan, cases, measure, product, sin, total
from reportgen.core.packing import unpack
from reportgen.core.recording import Recorder
from reportgen.core.source import USER

x, u, y = Symbol("x", "м", "длина"), Symbol("u", "", "число"), Symbol("y", "кН", "сила")
CURVE = Curve(y, x, [(1, 10), (3, 30), (4, 20)], USER)
BANDS = Bands(y, x, [(30, 1), (50, 2), (70, None)], USER, start=0)
GRID = Grid(y, x, u, [0, 10], {1: [0, 10], 3: [20, 50]}, USER)
LIMIT = Check("limit", "предел", y <= measure(25, "кН"), USER)


def sheet_with(values, sheet=None):
    sheet = sheet or Worksheet("t")
    for symbol, value in values.items():
        sheet.take(Given(symbol, float(value), Origin("project.yaml", 7, symbol.name)))
    return sheet


def records(sheet):
    return {record["id"]: record for record in Recorder().records(sheet)}


@pytest.mark.parametrize(
    ("table", "at", "expected"),
    [
        (CURVE, 1, 10),
        (CURVE, 2.5, 25),
        (CURVE, 3.5, 25),
        (CURVE, 4, 20),
        (BANDS, 30, 1),
        (BANDS, 30.01, 2),
        (GRID, 2, 16),
        (GRID, 3, 29),
    ],
)
def test_look_ups(table, at, expected):
    sheet = sheet_with({x: at, u: 3})
    swept = Sweep(sheet)
    swept.put(x, [at, at])
    assert sheet.look_up(table).value == pytest.approx(expected)
    assert swept.look_up(table).array == pytest.approx([expected] * 2)


@pytest.mark.parametrize(
    ("table", "at"), [(CURVE, 0.999), (CURVE, 4.001), (BANDS, -1), (BANDS, 60), (BANDS, 71), (GRID, 3.1)]
)
def test_outside_a_table_the_input_is_refused_at_its_place(table, at):
    with pytest.raises(InputError, match=r"project\.yaml, строка 7.*таблиц"):
        sheet_with({x: at, u: 3}).look_up(table)


def test_interpolation_logs_its_neighbours():
    sheet = sheet_with({x: 2.5})
    sheet.look_up(CURVE)
    assert records(sheet)["t/y"]["neighbours"] == [[1, 10], [3, 30]]


def test_degrees_go_in_and_come_out():
    angle, result = Symbol("α", "°", "угол"), Symbol("β", "°", "угол")
    sheet = sheet_with({angle: 30, x: 2})
    assert sheet.compute(Formula(u, sin(measure(90, "°") - angle), USER)).value == pytest.approx(
        math.sqrt(3) / 2
    )
    assert sheet.compute(Formula(result, atan(x / x) + angle, USER)).value == pytest.approx(75)


def test_a_branch_is_logged_with_its_ground():
    sheet = sheet_with({u: 5})
    sheet.compute(Formula(Symbol("k", "", "k"), cases((1, u <= 2), (u / 2, u <= 6), otherwise=3), USER))
    branch = records(sheet)["t/k"]["branch"]
    assert branch["written"] == "u / 2"
    assert [own["written"] for own in branch["conditions"]] == ["u > 2", "u <= 6"]


def test_rows_keep_every_value_and_show_the_worst():
    sheet = Worksheet("t")
    group = Rows(sheet, "g", "Строка")
    for name, length in (("a", 1), ("b", 3), ("c", 2), ("d", 2.8)):
        row = sheet_with({x: length, u: 2}, group.add(name))
        row.look_up(CURVE)
        row.check(LIMIT)
    assert sheet.compute(Formula(Symbol("S", "мм", "S"), total(x), USER), over=group).value == pytest.approx(
        8800
    )
    assert sheet.compute(Formula(Symbol("P", "", "P"), product(u), USER), over=group).value == 16
    logged = records(sheet)
    assert list(logged["t/g/*"]["shown"]) == ["b"]
    packed = {
        row["id"]: row for table in logged.values() if table["kind"] == "table" for row in unpack(table)
    }
    assert [packed[f"t/g/{name}/limit"]["holds"] for name in "acd"] == [True, True, False]
    assert packed["t/g/c/limit"]["arguments"]["y"]["id"] == "t/g/c/y"


def test_a_sweep_applies_a_branch_only_where_it_holds_and_flags_what_is_out_of_range():
    swept = Sweep(Worksheet("t"))
    swept.put(x, [1, 3, 9])
    swept.look_up(CURVE)
    swept.where(x > 2).sheet.check(LIMIT)
    assert swept.worst().tolist() == [-np.inf, pytest.approx(1.2), np.inf]
