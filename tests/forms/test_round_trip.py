"""A project says the same in YAML and in a workbook."""

import shutil

import pytest

import reportgen
from reportgen.calculation.entry import calculate_folder
from reportgen.calculation.kinds import kind_names
from reportgen.forms.conversion import other_form
from reportgen.review.diff import compare_logs
from tests.forms.books import Book, resave, run
from tests.support import INPUTS, needs, record, write_project

EXAMPLES = sorted(path.parent.name for path in INPUTS.glob("*/project.yaml"))


def written(files, folder):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return folder


@pytest.fixture(scope="module")
def resaved(tmp_path_factory):
    """For each example, its log and its workbook after LibreOffice, which starts only once."""
    top, found = tmp_path_factory.mktemp("books"), {}
    for name in EXAMPLES:
        calculated = calculate_folder(INPUTS / name)
        found[name] = calculated.log, written(other_form(calculated), top / name)
    resave([folder / "project.xlsx" for _, folder in found.values()], top)
    return found


@needs("soffice")
@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_comes_back_from_libreoffice_unchanged(resaved, tmp_path, name):
    original, folder = resaved[name]
    workbook = calculate_folder(folder)
    assert workbook.folder.sheets
    back = calculate_folder(written(other_form(workbook), tmp_path))
    assert not back.folder.sheets
    assert [change.id for change in compare_logs(original, workbook.log).changes] == []
    assert [change.id for change in compare_logs(original, back.log).changes] == []


def test_the_workbook_example_builds_and_proves_itself(tmp_path):
    example = INPUTS / "workbook-berth"
    result = reportgen.build(example, tmp_path / "out", formats=["html"])
    assert (result.holds, result.warnings) == (True, [])
    assert [item.id for item in result.omitted] == ["причал/omitted/structure_under_loads"]
    assert result.value("причал/d", "м") == pytest.approx(10.9 - 0.7)  # a formula over the scratch sheet
    assert reportgen.verify(tmp_path / "out" / "note.html").problems == {}
    assert "одинаков" in run("convert", example, tmp_path / "yaml").stdout


def test_tables_under_names_of_the_engineers_choosing_become_sheets(tmp_path):
    source = shutil.copytree(INPUTS / "dolphin-berth", tmp_path / "yaml")
    shutil.copy(source / "fender.csv", source / "своя.csv")
    text = (source / "project.yaml").read_text("utf-8")
    text = text.replace("К-1400,", "К-1400, кривая: своя,")
    text = text.replace("      варианты:", "      кривые: {своя: {кривая: своя.csv}}\n      варианты:")
    (source / "project.yaml").write_text(text, "utf-8")
    assert "одинаков" in run("convert", source, tmp_path / "book").stdout
    assert sorted(file.name for file in (tmp_path / "book").iterdir()) == ["project.xlsx"]


AWKWARD = """
    "01":
      вид: свой
      название: "=1+1, или # 5"
      текст_до: |
        Первая строка.

        - вторая: {в скобках}
      дано:
        a: 0,1234567890123456789 м
        b: {значение: "1,234 м", источник: "задание, п. 1"}
        k: 15 %
      формулы:
        c: {выражение: -a + b * k, единица: мм}
      по_строкам:
        строки:
          имя: марка
          столбцы: {l: длина}
          таблица:
            - {марка: "1.10", l: {значение: 2 м, источник: обмер}}
            - {марка: "007", l: 300 см}
          формулы:
            d: {выражение: l + a, единица: м}
"""


def test_texts_that_excel_would_spoil_survive_both_ways(tmp_path):
    source = write_project(tmp_path / "yaml", AWKWARD)
    assert run("convert", source, tmp_path / "book").exit_code == 0
    assert run("convert", tmp_path / "book", tmp_path / "back").exit_code == 0
    for form in ("book", "back"):
        assert run("diff", source, tmp_path / form).stdout == "Различий нет.\n"
        result = reportgen.check(tmp_path / form)
        assert result.value("01/строки/007/d", "м") == pytest.approx(3.1234567890123457)
        assert record(result, "01/строки/1.10/l")["source"]["document"] == "обмер"
    cells = (cell for sheet in Book(tmp_path / "book").sheets for row in sheet.iter_rows() for cell in row)
    assert not any(cell.data_type == "f" for cell in cells)


def test_every_kind_has_a_blank_form_whose_faults_name_cells(tmp_path):
    assert run("new", "--excel", *kind_names(), tmp_path / "blank").exit_code == 0
    with pytest.raises(reportgen.InputError) as caught:
        reportgen.check(tmp_path / "blank")
    assert all(str(fault).startswith("project.xlsx, лист «") for fault in caught.value.faults)
    assert not [fault for fault in caught.value.faults if "неизвестн" in fault.message]


def test_nothing_is_written_over_a_workbook(tmp_path):
    folder = tmp_path / "book"
    run("new", "--excel", "revised-beam", folder)
    content = (folder / "project.xlsx").read_bytes()
    assert run("new", "--excel", "revised-beam", folder).exit_code == 2
    assert run("convert", INPUTS / "revised-beam", folder).exit_code == 2
    assert run("build", folder, "-o", folder, "--format", "html").exit_code == 0
    assert run("release", folder, "-m", "Из книги").exit_code == 0
    assert (folder / "project.xlsx").read_bytes() == content
    assert run("diff", f"{folder}@2", f"{folder}@3").stdout == "Различий нет.\n"
