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


def test_a_value_goes_into_a_formula_in_the_unit_of_the_formulas_symbol():
    millimetres, doubled = Symbol("b", "мм", "ширина"), Symbol("d", "м", "удвоенная длина")
    sheet = sheet_with({millimetres: 250})
    assert sheet.compute(Formula(doubled, 2 * x, USER), {x: sheet[millimetres]}).value == 0.5
    sheet.bind(x, sheet[millimetres])
    assert sheet[x].value == 0.25


@pytest.mark.parametrize("value", [math.nan, math.inf, -math.inf])
def test_a_solver_that_found_no_number_is_refused(value):
    with pytest.raises(InputError, match="не удалось найти"):
        Worksheet("t").solved(x, value, "подбором", USER, [])


def test_a_grid_leans_towards_the_nearer_row():
    # At u = 3 the rows x = 1 and x = 3 give 3 and 29; x = 1.5 is a quarter of the way.
    assert sheet_with({x: 1.5, u: 3}).look_up(GRID).value == pytest.approx(9.5)


def test_a_part_and_a_row_see_their_bases_before_their_parent():
    parent, case = sheet_with({x: 1}), sheet_with({x: 2}, Worksheet("case"))
    assert parent.part("p", "", case)[x].value == 2
    assert Rows(parent, "g", "Строка").add("a", case)[x].value == 2


def group_of(**rows):
    group = Rows(Worksheet("t"), "g", "Строка")
    for name, values in rows.items():
        sheet_with(values, group.add(name))
    return group


def test_the_largest_row_is_the_one_shown():
    group = group_of(a={x: 2}, b={x: -7}, c={x: 3})
    assert group.show_largest(x, "наибольшая длина").name == "c"


def test_a_failing_row_is_worse_than_one_that_holds_at_the_same_utilisation():
    group = group_of(a={y: 25}, b={y: 25})
    group["a"].check(LIMIT)
    group["b"].check(Check("limit", "предел", y < measure(25, "кН"), USER))
    assert list(group.shown()) == ["b"]


def test_a_summary_ranks_each_row_by_its_worst_check():
    short = Check("short", "длина", x <= measure(10, "м"), USER)
    group = group_of(a={x: 5, y: 12.5}, b={x: 1, y: 30})  # 0.5 and 0.5; 0.1 and 1.2
    for row in group:
        row.check(short)
        row.check(LIMIT)
    group.summary("Сводка", [short, LIMIT])
    assert [line[0] for line in records(group.parent)["t/g_summary"]["cells"]] == ["b", "a"]


def test_rows_that_are_not_shown_keep_their_warnings_and_restrictions():
    group = group_of(a={x: 1}, b={x: 2}, c={x: 3})
    group["a"].warn("Сомнение.")
    group["b"].part("p").warn("Сомнение.")
    group["c"].restrict("Ограничение.")
    texts = [record for record in records(group.parent).values() if record["kind"] == "text"]
    assert {text["text"]: text["rows"] for text in texts} == {"Сомнение.": ["a", "b"], "Ограничение.": ["c"]}


def test_rows_worked_by_different_formulas_do_not_share_a_table():
    group = group_of(a={u: 3}, b={u: 3})
    result = Symbol("k", "", "коэффициент")
    group["a"].compute(Formula(result, 2 * u, USER))
    group["b"].compute(Formula(result, u**2, USER))
    tables = [record for record in records(group.parent).values() if record.get("name") == "k"]
    assert [(table["expression"], table["value"]) for table in tables] == [("2 * u", [6]), ("u ** 2", [9])]


def swept_over(values):
    swept = Sweep(Worksheet("t"))
    for symbol, cases_of_it in values.items():
        swept.put(symbol, cases_of_it)
    return swept


def test_a_sweep_keeps_the_worse_of_two_applications_of_a_check():
    swept = swept_over({y: [50, 5]})
    swept.check(LIMIT)
    other = swept.part("другой конец")
    other.put(y, [10, 20])
    other.check(LIMIT)
    assert swept.worst() == pytest.approx([2, 0.8])


def test_a_branch_within_a_branch_applies_only_where_both_do():
    swept = swept_over({x: [1, 3, 9], y: [50, 50, 50]})
    swept.where(x > 2).sheet.where(x < 5).sheet.check(LIMIT)
    assert swept.worst().tolist() == [-np.inf, 2, -np.inf]


def test_one_case_out_of_range_governs_a_sweep():
    swept = swept_over({x: [1, 9], y: [20, 5]})
    swept.require(x < 5, "слишком длинный")
    swept.check(LIMIT)
    assert swept.worst().tolist() == [0.8, np.inf]
