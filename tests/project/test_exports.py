"""Tables as analysis programs and typists lay them out."""

import openpyxl
import pytest

import reportgen
from reportgen.core import Symbol
from reportgen.norms.gost_r_71120.tubes import Forces
from reportgen.project import Model, Name, Number, optional
from reportgen.studies.structure.inputs import Section
from tests.project.reading import fill, read, refused, saved, xlsx
from tests.support import write_project

G = 9.80665
LIRA = ["№ элем", "№ сечен", "N\n(т)", "Mk\n(т*м)", "My\n(т*м)", "№ РСН"]
SCAD = [["Элемент", "Сечение", "Комбинация", "Значение"], [None, None, None, "N", "My"], [101, 1, 1, -10, 2]]


class Ship(Model):
    name = Name("судно", "судно")
    laden = Number("борт_в_грузу", Symbol("h_1", "м", "борт в грузу"))
    light = Number("борт_порожнем", Symbol("h_2", "м", "борт порожнем"))
    speed = optional(Number("наибольшая_скорость", Symbol("v", "м/с", "скорость")))
    factor = optional(Number("k", Symbol("k", "", "коэффициент")))


def sheets(**named):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in named.items():
        fill(book.create_sheet(name), rows)
    return saved(book)


def column(rows, name):
    return pytest.approx(list(rows.column(name)))


def test_lira_tonnes_are_forces(tmp_path):
    rows, warnings = read(tmp_path, xlsx([["Усилия"], [], LIRA, [101, 1, -10, 3, 2, 1]]), model=Forces)
    assert [rows.column(name)[0] for name in ("axial", "torque", "moment_y")] == pytest.approx(
        [-10 * G, 3 * G, 2 * G]
    )
    assert (rows[0].element, rows[0].combination, warnings) == ("101", "1", "")


def test_a_load_case_is_not_taken_for_a_combination(tmp_path):
    content = xlsx([[*LIRA[:-1], "№ загруж"], [101, 1, -10, 3, 2, 1]])
    assert "Строки не складываются" in refused(tmp_path, content, model=Forces)


def test_scad_gives_its_units_above_a_head_of_two_rows(tmp_path):
    above = [["Единицы измерения:"], ["  - Силы: Т"], ["  - Единицы длины для силовых факторов: см"]]
    content = xlsx([*above, *SCAD], merged=["A4:A5", "B4:B5", "C4:C5", "D4:E4"])
    rows, _ = read(tmp_path, content, model=Forces)
    assert (rows.column("axial")[0], rows.column("moment_y")[0]) == pytest.approx((-10 * G, 0.02 * G))


def test_the_length_of_a_moment_is_not_guessed(tmp_path):
    message = refused(tmp_path, xlsx([["Силы: Т"], *SCAD]), model=Forces)
    assert "«My»: не указана единица" in message and "«N»" not in message


def test_units_that_contradict_the_file_are_refused(tmp_path):
    source = "{файл: t.csv, единицы: {N: кН, My: кН·м}}"
    assert "а в самом файле — «тс»" in refused(tmp_path, xlsx([["Силы: Т"], *SCAD]), source, Forces)


@pytest.mark.parametrize(
    "head",
    [
        "стержень;Усилия;\n;N, кН;My, кН·м",
        "стержень;Усилия (кН, кН·м);\n;N;My",
        ";Усилия, кН, кН·м;\nстержень;N;My",
        "стержень;Усилия;\n;N;My\n;кН;кН·м",
        "Ведомость\nстержень;Результаты;\n;сила;момент\n;N, кН;My, кН·м",
    ],
)
def test_grouped_heads(tmp_path, head):
    rows, warnings = read(tmp_path, f"{head}\nА;-5;7\nБ;-6;8")
    assert (column(rows, "axial"), column(rows, "moment"), warnings) == ([-5, -6], [7, 8], "")


def test_a_name_may_be_split_between_the_rows_of_a_head_that_repeats(tmp_path):
    head = "судно;Борт, см;;;Скорость\n;в грузу;порожнем;k;наибольшая, м/с\n"
    rows, _ = read(tmp_path, f"{head}А;200;500;1,1;3\n{head}Б;300;600;1,2;4", model=Ship)
    found = [column(rows, name) for name in ("laden", "light", "factor", "speed")]
    assert found == [[2, 3], [5, 6], [1.1, 1.2], [3, 4]]


def test_the_same_name_in_two_groups_must_be_chosen(tmp_path):
    content = "стержень;Нормативные;;Расчётные;\n;N, кН;My, кН·м;N, кН;My, кН·м\nА;-5;1;-6;2"
    assert "встречается дважды" in refused(tmp_path, content)
    source = "{файл: t.csv, столбцы: {N: Расчётные N, My: Расчётные My}, пропустить: [Нормативные N]}"
    rows, _ = read(tmp_path, content, source)
    assert (column(rows, "axial"), column(rows, "moment")) == ([-6], [2])


def test_sheets_with_combinations_of_their_own_are_all_read(tmp_path):
    in_kn = [heading.replace("(т", "(кН") for heading in LIRA]
    content = sheets(а=[LIRA, [101, 1, -10, 0, 0, 1]], б=[in_kn, [101, 1, -500, 0, 0, 2]])
    rows, warnings = read(tmp_path, content, model=Forces)
    assert column(rows, "axial") == [-10 * G, -500] and "прочитаны они все" in warnings
    assert str(rows[1].axial.origin) == "t.csv, лист «б», строка 2, поле «N»"
    assert read(tmp_path, content, "{файл: t.csv, листы: все}", Forces)[1] == ""


def test_sheets_that_may_be_two_versions_are_not_joined_unasked(tmp_path):
    content = sheets(старое=[LIRA, [101, 1, -10, 0, 0, 1]], новое=[LIRA, [101, 1, -20, 0, 0, 1]])
    assert "листы: все" in refused(tmp_path, content, model=Forces)
    assert len(read(tmp_path, content, "{файл: t.csv, листы: [новое, старое]}", Forces)[0]) == 2


def test_the_name_of_a_sheet_stands_for_its_combination(tmp_path):
    table = [LIRA[:-1], [101, 1, -10, 0, 0]]
    content = sheets(Шторм=table, Лёд=table, Заметки=[["проверить"]])
    rows, warnings = read(tmp_path, content, "{файл: t.csv, листы: все}", Forces)
    assert rows.texts("combination") == ["Шторм", "Лёд"]
    assert "не складываются" in warnings and "Заметки" in warnings


@pytest.mark.parametrize(
    ("second", "listed", "said"),
    [
        ([[*LIRA[:4], "№ РСН"], [101, 1, -10, 0, 2]], "все", "нет столбцов, которые есть на других: My"),
        ([["пусто"]], "[а, б]", "лист «б», строка 1: не найдена строка заголовков"),
        ([LIRA, [101, 1, "#N/A", 0, 0, 2]], "все", "лист «б», строка 2"),
        ([LIRA, [101, 1, -10, 0, 0, 2]], "[а, а]", "назван дважды"),
    ],
)
def test_a_fault_on_one_of_the_sheets(tmp_path, second, listed, said):
    content = sheets(а=[LIRA, [101, 1, -10, 0, 0, 1]], б=second)
    assert said in refused(tmp_path, content, f"{{файл: t.csv, листы: {listed}}}", Forces)


@pytest.mark.parametrize(
    "content",
    [
        "сечение;Dхt, мм\nстойка;Ø1620×26",
        "сечение;Профиль\nстойка;Тр. 1620х26",
        "сечение;D×t, см\nстойка;162*2,6",
        "сечение;диаметр\nстойка;1620 x 26",
        "сечение;D, мм;t, мм\nстойка;Ø1620;26",
        "сечение\n⌀1620×26",
    ],
)
def test_a_tube_by_its_designation(tmp_path, content):
    rows, warnings = read(tmp_path, content, model=Section)
    assert (column(rows, "diameter"), column(rows, "wall"), warnings) == ([1620], [26], "")


def test_what_is_not_surely_a_tube_is_not_read_as_one(tmp_path):
    assert "без диаметра" in refused(tmp_path, "сечение;Размер\nбрус;200×100", model=Section)
    assert "строка 3" in refused(tmp_path, "сечение;Профиль\nа;Ø720×16\nб;двутавр 30", model=Section)
    general = "сечение;A, см2;Iy, см4;Iz, см4;Iк, см4\nØ720×16;300;1;1;2"
    assert column(read(tmp_path, general, model=Section)[0], "area") == [300]


def test_the_note_states_the_sign_convention(tmp_path):
    bars = """
        фермы:
          вид: гост71120/стержни
          предельное_состояние: первая группа
          предел_текучести: 355 МПа
          износ: 1 мм
          элементы: трубы.csv
          усилия: усилия.xlsx
    """
    files = {
        "трубы.csv": "элемент;труба;длина, м;закрепление\n101;630х20;12;жёсткое",
        "усилия.xlsx": xlsx([LIRA, [101, 1, -10, 3, 2, 1]]),
    }
    reportgen.build(write_project(tmp_path, bars, files), tmp_path / "out", formats=["html"])
    assert "растяжение положительно" in (tmp_path / "out" / "note.html").read_text("utf-8")
