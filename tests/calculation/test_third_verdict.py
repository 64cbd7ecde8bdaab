"""Omissions, departures from the norm and unused inputs, on a kind made for the purpose."""

import json

import pytest
from click.testing import CliRunner

import reportgen
from reportgen.calculation import runner
from reportgen.cli.main import main
from reportgen.core import Check, Document, Omission, Rows, Symbol
from reportgen.project import Flag, Group, Kind, Model, Name, Number, Table, Text, descriptive, optional
from tests.support import calculate, record, write_project

NORM = Document("СП 0")
load, limit, speed = Symbol("N", "кН", "сила"), Symbol("R", "кН", "предел"), Symbol("v", "м/с", "скорость")
STRENGTH = Check("strength", "прочность", load <= limit, NORM.clause("1"))
NO_LOAD = Omission("load", "прочность сваи", "не задана сила", NORM.clause("1"))
FATIGUE = Omission("fatigue", "усталость", "нет расчёта", NORM.clause("2"), project_wide=True)
UNUSED = Omission("unused", "действие предела", "его ничто не использует", NORM.clause("3"))


class Pile(Model):
    name = Name("имя", "свая")
    force = optional(Number("сила", load))
    speed = optional(Number("скорость", speed))
    painted = optional(Flag("окрашена", "окраска"))


class Extras(Model):
    speed = optional(Number("скорость", speed))
    painted = optional(Flag("окрашена", "окраска"))


class Piles(Model):
    capacity = Number("предел", limit)
    piles = Table("сваи", "сваи", Pile)
    fatigue = optional(Flag("усталость", "проверена ли усталость"))
    offered = optional(Flag("предел_нужен", "должен ли предел использоваться"))
    extras = optional(Group("прочее", "прочее", Extras))
    ignored = optional(Group("лишнее", "лишнее", Extras))
    painted = optional(Flag("окрашена", "окраска"))
    comment = optional(descriptive(Text("описание", "описание")))


def question_speed(sheet, given):
    if given and sheet.take(given).value < 1:
        sheet.depart(given, "Скорость меньше нормативной.", NORM.clause("4"))


def check_piles(sheet, data):
    sheet.take_all(data)
    if data.fatigue:
        sheet.cover(FATIGUE.name)
    elif data.fatigue is not None:
        sheet.omit(FATIGUE)
    if data.offered:
        sheet.omit(UNUSED, unless_used=[sheet[limit]])
    question_speed(sheet, data.extras and data.extras.speed)
    rows = Rows(sheet, "сваи", "Свая")
    for pile in data.piles:
        row = rows.add(pile.name)
        question_speed(row, pile.speed)
        if pile.force:
            row.take(pile.force)
            row.check(STRENGTH)
        else:
            row.part("сжатие").omit(NO_LOAD)


@pytest.fixture(autouse=True)
def the_kind(monkeypatch):
    monkeypatch.setattr(runner, "kind_names", lambda: ["сваи"])
    monkeypatch.setattr(runner, "load_kind", lambda name: Kind("Сваи", Piles, check_piles, "none"))


def piles(name="а", more="", rows="[{имя: С1, сила: 5 кН}]", capacity="10 кН"):
    return f"{name}: {{вид: сваи, предел: {capacity}, сваи: {rows}, {more}}}\n"


def check(folder, calculations, *options):
    return CliRunner().invoke(main, ["check", str(write_project(folder, calculations)), *options])


UNLOADED = piles(rows="[{имя: С1, сила: 5 кН}, {имя: С2}, {имя: С3}]")


def test_rows_that_omit_the_same_thing_are_listed_together(tmp_path):
    result = calculate(tmp_path, UNLOADED)
    expected = ("а/omitted/load", "прочность сваи", "не задана сила", "СП 0, п. 1", ("С2", "С3"))
    assert result.omitted == [reportgen.Omitted(*expected)]
    assert record(result, "а/omitted/load")["kind"] == "omitted"
    assert result.holds


def test_all_hold_is_not_said_while_something_is_omitted(tmp_path):
    complete, partial = check(tmp_path / "1", piles()), check(tmp_path / "2", UNLOADED)
    assert "все выполняются" in complete.output
    assert "все выполняются" not in partial.output
    assert partial.output.splitlines()[-1].startswith("Не проверено (а): прочность сваи (С2, С3)")
    assert partial.exit_code == 0


def test_the_note_lists_omissions_in_its_conclusions(tmp_path):
    reportgen.build(write_project(tmp_path / "in", UNLOADED), tmp_path / "out", formats=["html"])
    page = (tmp_path / "out/note.html").read_text("utf-8").partition("</main>")[0]
    conclusions = page.rpartition("Выводы")[2]
    assert "не задана сила" in conclusions
    assert "Все они выполняются" not in conclusions


@pytest.mark.parametrize(
    ("calculations", "status"),
    [(piles(), 0), (UNLOADED, 1), (piles(more="окрашена: да"), 1), (piles(capacity="1 кН"), 1)],
)
def test_strict_fails_on_omissions_and_doubts(tmp_path, calculations, status):
    assert check(tmp_path, calculations, "--strict").exit_code == status


def test_json_is_one_object_with_verdicts_omissions_and_warnings(tmp_path):
    report = json.loads(check(tmp_path, UNLOADED + piles("б", "окрашена: да"), "--json").stdout)
    assert [verdict["utilisation"] for verdict in report["checks"]] == [0.5, 0.5]
    assert [item["rows"] for item in report["omitted"]] == [["С2", "С3"]]
    assert len(report["warnings"]) == 1


def test_a_project_wide_omission_is_listed_once_and_lifted_by_a_calculation_that_covers_it(tmp_path):
    both = piles("а", "усталость: нет") + piles("б", "усталость: нет")
    assert [item.id for item in calculate(tmp_path, both).omitted] == ["а/omitted/fatigue"]
    assert calculate(tmp_path, both + piles("в", "усталость: да")).omitted == []


def test_a_link_lifts_the_omission_of_a_result_that_nothing_used(tmp_path):
    alone = piles("а", "предел_нужен: да")
    assert len(calculate(tmp_path, alone).omitted) == 1
    assert calculate(tmp_path, alone + piles("б", capacity="= а/R")).omitted == []


def test_a_favourable_value_is_a_warning_without_a_reason(tmp_path):
    result = calculate(tmp_path, piles(more="прочее: {скорость: 0.5 м/с}"))
    assert result.warnings == ["а: Скорость меньше нормативной. Обоснование не приведено."]
    assert result.restrictions == []


@pytest.mark.parametrize(
    ("more", "rows"),
    [
        ("прочее: {скорость: {значение: 0.5 м/с, обоснование: буксиры}, обоснование: иное}", None),
        ("прочее: {скорость: 0.5 м/с, обоснование: буксиры}, обоснование: иное", None),
        ("прочее: {скорость: 0.5 м/с}, обоснование: буксиры", None),
        ("обоснование: иное", "[{имя: С1, сила: 1 кН, скорость: 0.5 м/с, обоснование: буксиры}]"),
        ("обоснование: иное", "{файл: plain.csv, обоснование: буксиры}"),
        ("обоснование: иное", "reasons.csv"),
    ],
)
def test_the_nearest_reason_applies(tmp_path, more, rows):
    files = {
        "plain.csv": "имя;сила, кН;скорость, м/с\nС1;1;0,5\nС2;2;3\n",
        "reasons.csv": "имя;сила, кН;скорость, м/с;Обоснование\nС1;1;0,5;буксиры\nС2;2;3;\n",
    }
    result = calculate(tmp_path, piles(more=more, rows=rows) if rows else piles(more=more), files)
    assert result.warnings == []
    [restriction] = result.restrictions
    assert restriction.endswith("Скорость меньше нормативной. Обоснование: буксиры.")


def test_a_reason_for_one_row_does_not_excuse_another(tmp_path):
    table = "имя;сила, кН;скорость, м/с;обоснование\nС1;1;0,5;\nС2;2;0,5;буксиры\n"
    result = calculate(tmp_path, piles(rows="t.csv"), {"t.csv": table})
    assert ["(С1)" in warning for warning in result.warnings] == [True]


@pytest.mark.parametrize(
    ("calculations", "field"),
    [
        (piles(more="окрашена: да"), "окрашена"),
        (piles(more="прочее: {окрашена: нет}"), "прочее.окрашена"),
        (piles(more="лишнее: {окрашена: нет, скорость: 2 м/с}"), "лишнее"),
        (piles(rows="[{имя: С1, сила: 5 кН, окрашена: да}]"), "сваи.окрашена"),
    ],
)
def test_a_choice_group_or_column_that_nothing_uses_draws_one_warning(tmp_path, calculations, field):
    [warning] = calculate(tmp_path, calculations).warnings
    assert f"«{field}»" in warning
    assert "не используется" in warning


def test_a_descriptive_field_need_not_be_used(tmp_path):
    assert calculate(tmp_path, piles(more="описание: сваи у кордона")).warnings == []
