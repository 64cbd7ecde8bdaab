"""A column read at once must agree with its cells read one by one; and which column is which."""

import random

import pytest

from reportgen.core import Symbol
from reportgen.core.formula import Constant
from reportgen.core.source import assumption
from reportgen.project import Model, Number, optional
from reportgen.project.yaml_reader import read_yaml
from tests.project.reading import read, refused, xlsx

FACTOR = Symbol("μ", "", "коэффициент")


class Pile(Model):
    length = Number("длина", Symbol("l", "м", "длина"))
    wear = optional(Number("износ", Symbol("c", "мм", "износ"), sign="non-negative"))
    share = optional(Number("доля", Symbol("k", "", "доля"), within=(0.1, 1)))
    count = optional(Number("число", Symbol("n", "", "число"), whole=True))
    factor = Number("коэффициент", FACTOR, default=Constant(FACTOR, 0.7, assumption("для примера")))


@pytest.mark.parametrize(("unit", "metres"), [("мм", 0.001), ("см", 0.01), ("м", 1), ("км", 1000)])
def test_a_column_and_its_rows_are_in_the_fields_unit(tmp_path, unit, metres):
    typed = random.Random(unit).sample(range(1, 10_000), 20)
    expected = pytest.approx([number * metres for number in typed])
    for cells in (typed, [f"{number} {unit}" for number in typed]):
        rows, _ = read(tmp_path, "\n".join([f"длина [{unit}]", *map(str, cells)]), model=Pile)
        assert list(rows.column("length")) == expected
        assert [row.length.value for row in rows] == expected


def test_an_absent_column_has_its_default(tmp_path):
    rows, _ = read(tmp_path, "длина (м)\n1\n2", model=Pile)
    assert list(rows.column("factor")) == [row.factor.value for row in rows] == [0.7, 0.7]


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ("0;0;1;1", "больше нуля"),
        ("1;-0,1;1;1", "не меньше нуля"),
        ("1;0;1,01;1", "от 0,1 до 1"),
        ("1;0;0,09;1", "от 0,1 до 1"),
        ("1;0;1;1,5", "целое число"),
    ],
)
def test_each_limit_holds_in_a_column_of_plain_numbers(tmp_path, row, said):
    content = f"длина, м;износ, мм;доля;число\n1;0;0,1;1\n1;0;1;2\n{row}"
    [message] = refused(tmp_path, content, model=Pile).splitlines()
    assert "строка 4" in message and said in message


@pytest.mark.parametrize(
    ("content", "source", "said"),
    [
        ("стержень;N, кН\nА;1", "{файл: t.csv, единицы: {N: тс}}", "а в самом файле — «кН»"),
        ("стержень;N, кН\n;тс\nА;1", "t.csv", "в строке единиц указано другое: «тс»"),
        ("стержень;N, кН;N, тс\nА;1;2", "t.csv", "столбец «N» встречается дважды"),
    ],
)
def test_two_accounts_of_one_column_are_refused(tmp_path, content, source, said):
    assert said in refused(tmp_path, content, source)


def test_a_mapped_column_replaces_the_one_with_the_fields_own_heading(tmp_path):
    content = "стержень;N, кН;Qz, кН;Nmax, кН\nА;1;0;9"
    rows, warnings = read(tmp_path, content, "{файл: t.csv, столбцы: {N: Nmax}}")
    assert rows[0].axial.value == 9 and "«N, кН»: столбец не распознан" in warnings


def test_per_cent_merged_down_is_per_cent_in_each_row(tmp_path):
    rows = [["стержень", "N, кН", "доля, %"], ["А", 1, 0.2], ["Б", 1]]
    content = xlsx(rows, merged=["C2:C3"], formats={"C2": "0%"})
    assert list(read(tmp_path, content)[0].column("share")) == pytest.approx([0.2, 0.2])


def test_a_key_beside_a_merge_overrides_the_inherited_one():
    raw = read_yaml("a: &a {x: 1, y: 2}\nb:\n  <<: *a\n  y: 3", "project.yaml", [])
    assert [(key.text, value.text) for key, value in raw.items[1][1].items] == [("x", "1"), ("y", "3")]
