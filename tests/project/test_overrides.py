"""Inputs replaced for one run give what the same edit of the files would."""

import json
import re
import shutil

import pytest
from click.testing import CliRunner

import reportgen
from reportgen.cli.main import main
from tests.support import INPUTS, record, write_project

BEAMS = """
балка:
  вид: свой
  дано: &given
    q: {значение: 10 кН/м, пояснение: нагрузка, источник: Задание}
    l: 4 м
  формулы:
    M: {выражение: q * l^2 / 8, единица: кН·м}
  проверки:
    прочность: M <= 25 кН·м
  по_строкам:
    опоры:
      таблица: t.csv
      имя: опора
      столбцы: {a: плечо}
      формулы:
        R: {выражение: q * a, единица: кН}
вторая:
  вид: свой
  дано: *given
  формулы:
    Q: {выражение: q * l / 2, единица: кН}
"""
IMPACT = """
удар:
  вид: сн144/удар
  источник: Задание
  редакция: 1960
  судно: {флот: речной, водоизмещение: 2711 т, длина: 93 м}
  скорость_подхода: 0,5 м/с
  угол_подхода: 20°
  сооружение:
    тип: вертикальная стенка
    податливость: 0,0003 м²/тс
    длина_участка: 1,5 м
  отбойные_устройства:
    податливость: 0,00065 м/тс
    количество: 1
"""


@pytest.fixture
def beams(tmp_path):
    return write_project(tmp_path, BEAMS, {"t.csv": "опора;a, м\nлевая;1\nправая;3\n"})


def test_a_given_value_keeps_its_meaning_and_loses_its_source(beams):
    result = reportgen.check(beams, overrides={"балка/дано/q": "20 кН/м"})
    assert (result.value("балка/M"), result.holds) == (40, False)
    assert record(result, "балка/q")["title"] == "нагрузка"
    assert "Задание" not in str(record(result, "балка/q")["source"])
    assert result.value("вторая/Q") == 20  # shared by an anchor, and not replaced
    assert json.loads(result.to_json())["overrides"] == {"балка/дано/q": "20 кН/м"}


@pytest.mark.parametrize("row", ["правая", "№2"])
def test_a_cell_of_a_file(beams, row):
    result = reportgen.check(beams, overrides={f"балка/по_строкам/опоры/таблица/{row}/a": "500 мм"})
    assert [result.value(f"балка/опоры/{name}/R") for name in ("левая", "правая")] == [10, 5]


def test_nested_fields_equal_an_edited_file(tmp_path):
    edited = IMPACT.replace("2711 т", "3000 т").replace("количество: 1", "количество: 2")
    expected = reportgen.check(write_project(tmp_path / "edited", edited))
    overrides = {"удар/судно/водоизмещение": "3000 т", "Удар/отбойные устройства/количество": 2}
    result = reportgen.check(write_project(tmp_path / "kept", IMPACT), overrides=overrides)
    assert result.value("удар/N_y") == expected.value("удар/N_y")
    cited = {
        entry["field"].rpartition(".")[2]: entry["source"].get("document")
        for entry in json.loads(result.to_json())["records"]
        if "field" in entry
    }
    assert cited["угол_подхода"] == "Задание" != cited["водоизмещение"]


@pytest.mark.parametrize(
    ("setting", "said"),
    [
        ("балка/дано/q", "ожидается «расчёт/поле=значение»"),
        ("балк/дано/q=1 кН/м", "имелось в виду «балка»"),
        ("балка/дано/L=1 м", "нет имени «L»"),
        ("балка/дамо/q=1", "имелось в виду «дано»"),
        ("балка/дано/l=5 попугаев", "замена при запуске, поле «расчёты.балка.дано.l.значение»"),
        ("балка/по_строкам/опоры/таблица/средняя/a=1 м", "нет строки «средняя»"),
        ("балка/по_строкам/опоры/таблица/левая/b=1 м", "не бывает столбца «b»"),
    ],
)
def test_a_wrong_setting_is_refused(beams, setting, said):
    result = CliRunner().invoke(main, ["check", str(beams), "--set", setting])
    assert (result.exit_code, said in result.stderr) == (2, True), result.stderr


def test_the_note_says_so(beams, tmp_path):
    arguments = ["build", str(beams), "-o", str(tmp_path / "out"), "--format", "html", "--no-attach-log"]
    assert CliRunner().invoke(main, [*arguments, "--set", "балка/дано/l=5 м"]).exit_code == 0
    page = (tmp_path / "out" / "note.html").read_text(encoding="utf-8")
    assert "исходное значение заменено: «балка/дано/l»" in re.sub("<[^>]*>", "", page)


def test_a_variant_is_not_the_released_revision(tmp_path):
    folder = shutil.copytree(INPUTS / "revised-beam", tmp_path / "beam")
    result = reportgen.check(folder, overrides={"балка/дано/W": "900 см³"})
    assert json.loads(result.to_json())["document"]["draft"]
