"""A comparison is short, and says in words what moved what."""

import json
import re
import shutil

import openpyxl
import pytest
from pypdf import PdfWriter

import reportgen
from tests.review.test_renames import NAMES, NUMBERS, copy_with, frame
from tests.review.test_visible_text import with_body
from tests.support import INPUTS, write_project
from tests.writers.readback import pages_of, squeezed

BEAM = """
балка:
  вид: свой
  дано:
    q: {{значение: {q}, пояснение: нагрузка}}
    l: {{значение: {l} м, пояснение: пролёт}}
    M_пр: {{значение: {limit} кН·м, пояснение: предельный момент}}
  формулы:
    M: {{выражение: q * l^2 / {k}, единица: кН·м, пояснение: момент}}
  проверки:
    {check}
"""
FIRST = {"q": "10 кН/м", "l": 4, "limit": 25, "k": 8, "check": "прочность: M <= M_пр"}


def beams(folder, **changed):
    return [
        write_project(folder / name, BEAM.format(**FIRST | fields))
        for name, fields in (("old", {}), ("new", changed))
    ]


def test_each_edit_gets_its_share(tmp_path):
    comparison = reportgen.diff(*beams(tmp_path, q="12 кН/м", l=6, limit=50))
    shares = {share["inputs"][0]: share["moves"] for share in json.loads(comparison.to_json())["shares"]}
    # M = 10·4²/8 = 20; alone, 12·4²/8 = 24 and 10·6²/8 = 45; together, 54.
    assert [shares[f"балка/{name}"]["балка/M"] for name in ("q", "l", "M_пр")] == pytest.approx([4, 25, 0])
    assert shares["балка/M_пр"]["балка/прочность"] == pytest.approx(20 / 50 - 20 / 25)
    assert "нагрузка q +20 %, пролёт l +125 %, совместное действие +25 %" in comparison.to_text()


def test_shares_come_from_two_notes_alone_and_a_retyped_value_has_none(tmp_path):
    for folder in beams(tmp_path, q="10000 Н/м", l=6, k=10):
        reportgen.build(folder, folder / "out", formats=["html"])
    comparison = reportgen.diff(*(tmp_path / name / "out" / "note.html" for name in ("old", "new")))
    shares = json.loads(comparison.to_json())["shares"]
    assert [share["moves"]["балка/M"] for share in shares] == pytest.approx([25, 16 - 20])
    assert "M = q·l^2/8 → M = q·l^2/10" in comparison.to_text().replace("\u00a0", " ")


def test_a_removed_check_is_newly_unchecked(tmp_path):
    old, new = beams(tmp_path, l=6)
    third = write_project(tmp_path / "third", BEAM.format(**FIRST | {"l": 6, "check": "знак: M_пр >= 0 * M"}))
    assert "теперь НЕ выполняется" in reportgen.diff(old, new).to_text()
    assert (
        "прочность — проверка исключена, а прежде не выполнялась (1,8" in reportgen.diff(new, third).to_text()
    )


def test_a_column_that_changed_throughout_is_one_line(tmp_path):
    project = """
    а:
      вид: свой
      по_строкам:
        о: {таблица: t.csv, имя: имя, столбцы: {a: плечо}, формулы: {M: 2 * a}}
    """
    tables = ("имя;a\n" + "".join(f"Б{n};{n * 10 + more}\n" for n in range(1, 11)) for more in (0, 1))
    old, new = (write_project(tmp_path / str(n), project, {"t.csv": text}) for n, text in enumerate(tables))
    text = reportgen.diff(old, new).to_text()
    assert "данные (1)" in text and "и ещё 7): разные значения → изменены (+1 … +10 %)" in text


def test_an_edited_method_gets_its_share(tmp_path):
    new = shutil.copytree(INPUTS / "beam-selection", tmp_path / "new")
    for file, was, now in (
        (new / "project.yaml", "l: 4 м", "l: 5 м"),
        (new / "методики/балка.yaml", "/ 8", "/ 7"),
    ):
        file.write_text(file.read_text("utf-8").replace(was, now), "utf-8")
    shares = json.loads(reportgen.diff(INPUTS / "beam-selection", new).to_json())["shares"]
    # Only the method is common to both beams.
    moved = [{key.partition("/")[0] for key, move in share["moves"].items() if move} for share in shares]
    assert sorted(map(sorted, moved)) == [["главная", "настил"], ["настил"]]


def test_a_failure_that_stays_is_not_forgotten(tmp_path):
    old = write_project(tmp_path / "old", BEAM.format(**FIRST | {"l": 6}))
    new = write_project(tmp_path / "new", BEAM.format(**FIRST | {"l": 5}))
    assert "По-прежнему не выполняются (1):\n  прочность — 1,25" in reportgen.diff(old, new).to_text()


def test_an_edit_that_no_record_shows_is_named_from_the_projects(tmp_path):
    old, new = frame(tmp_path / "old", NAMES | NUMBERS), frame(tmp_path / "new", NAMES | NUMBERS)
    file = new / "members.csv"
    file.write_text(file.read_text("utf-8").replace("4;3;4", "4;3;2"), "utf-8")
    text = reportgen.diff(old, new).to_text()
    assert re.search(r"Изменены исходные данные \(1\):\n.*коне?ц.*: 4 → 2", text) and "программ" not in text


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("960;31;2600;150", "960;31;2600;151", "150 кН·м → 151 кН·м"),
        ("(У1;С1;волна 0°.*)", r"\1\nУ1;С1;штиль;10;1;-20;1", "не задано → "),
    ],
)
def test_a_changed_force_that_does_not_govern_is_still_a_changed_input(tmp_path, old, new, said):
    comparison = reportgen.diff(
        INPUTS / "tubular-joints", copy_with("tubular-joints", tmp_path / "new", [(old, new)])
    )
    assert comparison.differs and said in comparison.to_text() and "данные (1)" in comparison.to_text()


def test_a_moved_point_of_a_curve_is_no_upgrade(tmp_path):
    new = copy_with("sea-berth", tmp_path / "new", [("200;700", "200;680")])
    comparison = reportgen.diff(INPUTS / "sea-berth", new)
    assert {change.reason for change in comparison.changes} == {"input", "result", "branch"}
    assert "700 кН → 680 кН" in comparison.to_text().replace("\u00a0", " ")


def test_a_changed_source_of_an_input_is_a_change(tmp_path):
    new = copy_with("sea-berth", tmp_path / "new", [("таблица 12", "таблица 13")])
    (change,) = reportgen.diff(INPUTS / "sea-berth", new).changes
    assert (change.reason, change.old[-2:], change.new[-2:]) == ("text", "12", "13")


def test_four_changed_inputs_of_the_berth_fit_five_pages_and_the_first_stands_alone(tmp_path):
    edits = [("35 м/с", "40 м/с"), ("45 тс", "25 тс"), ("палов: 18 м", "палов: 20 м"), (";32000;", ";36000;")]
    reportgen.diff(INPUTS / "sea-berth", copy_with("sea-berth", tmp_path / "new", edits), tmp_path / "out")
    pages = [squeezed(page.text) for page in pages_of(tmp_path / "out" / "comparison.pdf")]
    assert len(pages) <= 5
    for words in ("35м/с40м/с", "45тс25тс", "18м20м", "32000т36000т", "невыполняется", "Навалнаодинпал"):
        assert words in pages[0]
    whole = "".join(pages)
    assert "Вкладкаждогоизменения" in whole and "(0,75·40)" in whole
    assert not re.search(r"причал/|\*\*|_[a-z]", whole) and "Лесовоз9500»)(" not in whole
    sheet = openpyxl.load_workbook(tmp_path / "out" / "comparison.xlsx").worksheets[1]
    rows = {row[-1]: row for row in sheet.iter_rows(values_only=True)}
    # q = (0,75·v)²/16
    assert rows["причал/навал/Лесовоз 9500/q"][1:3] == pytest.approx(((0.75 * 35) ** 2 / 16, 30**2 / 16))
    assert (
        "Лесовоз"
        in (tmp_path / "out" / "comparison.html").read_text("utf-8").partition("Изменившиеся величины")[2]
    )


@pytest.fixture(scope="module")
def note(tmp_path_factory):
    folder = tmp_path_factory.mktemp("story")
    reportgen.build(beams(folder)[0], folder / "out", formats=["pdf", "docx"])
    return folder / "out"


def test_a_document_whose_text_is_not_its_logs(note, tmp_path):
    assert reportgen.diff(note / "note.pdf", note / "note.docx").to_text() == "Различий нет."
    edited = with_body(note / "note.docx", tmp_path / "note.docx", lambda body: body.replace("0,8", "0,3"))
    comparison = reportgen.diff(note / "note.docx", edited, tmp_path / "out", formats=["html"])
    assert comparison.differs and re.search("«0,30*» вместо «0,80*»", comparison.to_text().partition("\n")[0])
    assert "не тот, что даёт" in (tmp_path / "out" / "comparison.html").read_text("utf-8")


def test_a_pdf_that_holds_two_notes(note, tmp_path):
    writer = PdfWriter(clone_from=note / "note.pdf")
    writer.append(note / "note.pdf")
    writer.write(tmp_path / "two.pdf")
    assert "ещё одна записка" in reportgen.diff(note / "note.pdf", tmp_path / "two.pdf").warnings[0]
