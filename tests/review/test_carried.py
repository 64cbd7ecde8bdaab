"""A note carries what its calculation read, and nothing else."""

import base64
import io
import json

import openpyxl
import pytest
from click.testing import CliRunner

import reportgen
from reportgen.cli.main import main
from reportgen.review.carriers import read_carrier
from tests.support import INPUTS, write_project

SUPPORTS = """
# ТАЙНА в комментарии
опоры:
  вид: свой
  дано: {M: 2 кН·м}   # и ТАЙНА в конце строки
  по_строкам:
    о:
      таблица: {файл: книга.xlsx, лист: Опоры}
      имя: опора
      столбцы: {a: плечо}
      формулы: {R: M / a}
      проверки: {реакция: R <= 9 кН}
"""


def workbook():
    book = openpyxl.Workbook()
    book.active.title = "Опоры"
    rows = [["опора", "a, м", "ТАЙНА"], ["А", 0.25, "ТАЙНА 1"], ["Б", 0.5, "ТАЙНА 2"], ["Примечание: ТАЙНА"]]
    for row in rows:
        book.active.append(row)
    book.active["B2"].comment = openpyxl.comments.Comment("ТАЙНА", "ТАЙНА")
    book.create_sheet("ТАЙНА").append(["ТАЙНА", 1])
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    top = tmp_path_factory.mktemp("carried")
    project = write_project(top / "project", SUPPORTS, {"книга.xlsx": workbook(), "смета.txt": "ТАЙНА"})
    reportgen.build(project, top / "out")
    return top / "out"


@pytest.mark.parametrize("form", ["pdf", "docx", "html"])
def test_nothing_unread_travels(built, tmp_path, form):
    files = reportgen.extract(built / f"note.{form}", tmp_path)
    assert sorted(file.name for file in files) == ["project.yaml", "Опоры.csv"]
    travelling = [read_carrier(built / f"note.{form}").log, *(file.read_bytes() for file in files)]
    assert not any("тайна" in content.decode().lower() for content in travelling)
    assert reportgen.check(tmp_path).value("опоры/о/А/R", "кН") == pytest.approx(8)
    assert reportgen.verify(built / f"note.{form}").problems == {}


def test_the_engineer_is_still_told_what_was_skipped_and_the_reviewer_that_something_was(built):
    assert "«ТАЙНА»" in (built / "results.json").read_text("utf-8")
    assert "«…»" in read_carrier(built / "note.pdf").log.decode()


def test_what_if_from_the_note_alone(built, tmp_path):
    asked = CliRunner().invoke(main, ["check", str(built / "note.pdf"), "--set", "опоры/дано/M=3 кН·м"])
    assert asked.exit_code == 1 and "НЕ ВЫПОЛНЯЕТСЯ    1,33" in asked.stdout  # 3 / 0,25 / 9
    changes = {"опоры/дано/M": "3 кН·м"}
    reportgen.build(built / "note.docx", tmp_path, formats=["html"], overrides=changes)
    assert reportgen.verify(tmp_path / "note.html").problems == {}
    assert any("заменено" in text for text in reportgen.check(tmp_path / "note.html").warnings)


def test_a_replaced_cell_is_carried(tmp_path):
    reportgen.check(
        INPUTS / "sea-berth", tmp_path / "out", overrides={"причал/суда/Паром 7200/длина": "150 м"}
    )
    assert reportgen.verify(tmp_path / "out").problems == {}
    reportgen.extract(tmp_path / "out", tmp_path / "project")
    assert reportgen.check(tmp_path / "project").value("причал/суда/Паром 7200/L") == 150


@pytest.mark.parametrize(
    "name",
    ["../выше.csv", "/корень.csv", "C:/диск.csv", "a\\b.csv", ".git/x.txt", "run.bat", "con.csv", "x.py"],
)
def test_a_carried_file_cannot_leave_its_folder_or_be_a_program(built, tmp_path, name):
    log = json.loads((built / "results.json").read_bytes())
    log["project"]["files"][name] = base64.b64encode(b"x").decode()
    (tmp_path / "log.json").write_text(json.dumps(log))
    with pytest.raises(reportgen.InputError, match="недопустимое имя"):
        reportgen.extract(tmp_path / "log.json", tmp_path / "inner" / "project")
    assert [file.name for file in tmp_path.iterdir()] == ["log.json"]


def test_extract_overwrites_nothing(built, tmp_path):
    (tmp_path / "project.yaml").write_text("своё", "utf-8")
    result = CliRunner().invoke(main, ["extract", str(built / "note.pdf"), str(tmp_path)])
    assert result.exit_code == 2 and "не пуста" in result.stderr
    assert (tmp_path / "project.yaml").read_text("utf-8") == "своё"


def test_a_file_that_cannot_be_carried_is_said_to_be_missing(tmp_path):
    project = write_project(
        tmp_path / "project", "т:\n  вид: текст\n  текст: .текст.md", {".текст.md": "Слова."}
    )
    reportgen.check(project, tmp_path / "out")
    verification = reportgen.verify(tmp_path / "out")
    assert verification.holds and "расчёт не удалось повторить" in verification.to_text()
    with pytest.raises(reportgen.InputError, match=r"\.текст\.md"):
        reportgen.extract(tmp_path / "out", tmp_path / "again")
