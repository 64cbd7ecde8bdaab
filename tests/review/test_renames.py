"""Whatever is renamed, and however, the comparison tells the renames and the one changed input."""

import random
import re
import shutil

import pytest

import reportgen
from tests.support import INPUTS, write_project

FRAME = """
{рама}:
  вид: рама
  узлы: nodes.csv
  стержни: members.csv
  сечения: sections.csv
  заделки: [{n1}, {n2}]
  силы: forces.csv
{вывод}:
  вид: свой
  дано:
    u: = {рама}/загружения/{ветер}/узлы/{n3}/u_x
    u_пр: {limit} мм
  проверки:
    {прогиб}: u <= u_пр
"""
TABLES = {
    "nodes.csv": "узел;x, м;y, м;z, м\n{n1};0;0;0\n{n2};6;0;0\n{n3};0;1;{z}\n{n4};6;1;4,5\n",
    "members.csv": "стержень;начало;конец;сечение\n"
    "{m3};{n3};{n4};{s2}\n{m1};{n1};{n3};{s1}\n{m2};{n2};{n4};{s1}",
    "sections.csv": "сечение;D, мм;t, мм\n{s1};500;{t}\n{s2};300;8\n",
    "forces.csv": "загружение;узел;Fx, кН\n{ветер};{n3};{force}\n",
}
NAMES = {
    "рама": "рама",
    "вывод": "вывод",
    "ветер": "ветер",
    "прогиб": "прогиб",
    "s1": "стойка",
    "s2": "ригель",
}
NAMES |= {"n1": "1", "n2": "2", "n3": "3", "n4": "4", "m1": "1", "m2": "2", "m3": "4"}
NUMBERS = {"z": 4, "t": 10, "force": 50, "limit": 20}


def frame(folder, fields):
    tables = {name: text.format(**fields) for name, text in TABLES.items()}
    return write_project(folder, FRAME.format(**fields), tables)


def assert_only_cause(comparison, renames, old, new):
    (edit,) = [change for change in comparison.changes if change.reason == "input"]
    assert (edit.old, edit.new) == pytest.approx((old, new))
    assert sorted(
        (change.old, change.new) for change in comparison.changes if change.reason == "rename"
    ) == sorted(renames)
    results = [change for change in comparison.changes if change.reason not in ("input", "rename")]
    assert results and {(change.reason, change.causes) for change in results} <= {
        ("result", (edit.id,)),
        ("branch", (edit.id,)),
    }
    text = comparison.to_text()
    assert text.count("Переименовано") == len(renames) and "Изменены исходные данные (1)" in text


@pytest.mark.parametrize("seed", range(12))
def test_any_renaming_of_a_frame_with_one_changed_input(tmp_path, seed):
    chance = random.Random(seed)
    keys = chance.sample(sorted(NAMES), chance.randint(1, len(NAMES)))
    spellings = ("Н{}", "{}0", "новое имя {}", "{}-а")
    renamed = {key: chance.choice(spellings).format(number) for number, key in enumerate(keys, 11)}
    edited = chance.choice(sorted(NUMBERS))
    old = frame(tmp_path / "old", NAMES | NUMBERS)
    new = frame(tmp_path / "new", NAMES | renamed | NUMBERS | {edited: NUMBERS[edited] + 1})
    renames = [(NAMES[key], name) for key, name in renamed.items()]
    assert_only_cause(reportgen.diff(old, new), renames, NUMBERS[edited], NUMBERS[edited] + 1)


def test_nodes_numbered_anew_with_the_same_numbers(tmp_path):
    shifted = {"n1": "4", "n2": "3", "n3": "2", "n4": "1", "t": 11}
    old, new = frame(tmp_path / "old", NAMES | NUMBERS), frame(tmp_path / "new", NAMES | NUMBERS | shifted)
    assert_only_cause(reportgen.diff(old, new), [("1", "4"), ("2", "3"), ("3", "2"), ("4", "1")], 10, 11)


def copy_with(example, folder, replacements):
    shutil.copytree(INPUTS / example, folder)
    for old, new in replacements:
        files = [file for file in folder.iterdir() if re.search(old, file.read_text("utf-8"))]
        assert files, old
        for file in files:
            file.write_text(re.sub(old, new, file.read_text("utf-8")), "utf-8")
    return folder


@pytest.mark.parametrize("seed", range(4))
def test_any_renaming_of_ships_with_one_changed_input(tmp_path, seed):
    chance = random.Random(seed)
    ships = chance.sample(["Танкер 32000", "Сухогруз 15900", "Лесовоз 9500", "Паром 7200", "Траулер 6400"], 3)
    renames = [(ship, f"{chance.choice('АЯ')}нтарь {number}") for number, ship in enumerate(ships)]
    edit = chance.choice(
        [(";32000;", ";33000;", 32000, 33000), ("45 тс", "15 тс", 45, 15), ("35 м/с", "40 м/с", 35, 40)]
    )
    new = copy_with("sea-berth", tmp_path / "new", [*renames, ("  причал:", "  пирс:"), edit[:2]])
    comparison = reportgen.diff(INPUTS / "sea-berth", new)
    assert_only_cause(comparison, [*renames, ("причал", "пирс")], *edit[2:])
    assert "Теперь не проверено" not in comparison.to_text()


@pytest.mark.parametrize(
    ("example", "old", "new", "said"),
    [
        ("sea-berth", "Танкер 32000", "Волга", "судно «Танкер 32000» → «Волга»"),
        ("tubular-joints", r"\bУ3\b", "Т7", "узел «У3» → «Т7»"),
    ],
)
def test_a_rename_alone_is_one_line(tmp_path, example, old, new, said):
    comparison = reportgen.diff(INPUTS / example, copy_with(example, tmp_path / "new", [(old, new)]))
    assert comparison.differs and comparison.to_text() == f"Переименовано: {said}"


def test_exchanged_values_and_another_row_are_no_renames(tmp_path):
    project = """
    а:
      вид: свой
      по_строкам:
        о: {таблица: t.csv, имя: имя, столбцы: {a: плечо, b: сила}, формулы: {M: a * b}}
    """
    tables = {"old": "А;1;5\nБ;2;5\nВ;3;6\n", "new": "А;2;5\nБ;1;5\nГ;4;7\n"}
    folders = [
        write_project(tmp_path / name, project, {"t.csv": f"имя;a;b\n{rows}"})
        for name, rows in tables.items()
    ]
    comparison = reportgen.diff(*folders)
    assert "rename" not in {change.reason for change in comparison.changes}
    assert (
        "«Г»: не было → добавлено" in comparison.to_text() and "«В»: было → удалено" in comparison.to_text()
    )
