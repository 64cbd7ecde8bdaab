import pytest

from tests.project.reading import read, refused


@pytest.mark.parametrize(
    "content",
    [
        "стержень;N, кН;Опора, кН·м\nА;-500;600",
        "стержень;N, кН;Опора (тс*м) расч.\nА;-500;600",
        "стержень;N, кН;Опора_kNm\nА;-500;600",
        "стержень;N, кН;Опора, т·м\nА;-500;600",
        "стержень;N;Опора\n;кН;кН·м\nА;-500;600",
        "стержень;N, кН;Опора\nА;-500;600 кН·м",
        "стержень;N, кН;Опора, кН·м\nА;-500;#ДЕЛ/0!",
        "стержень;N, кН;My, кН·м;Опора, кН·м\nА;-500;;600",
        "стержень;N, кН;My, кН·м;Опора, кН·м\nА;-500;7;0\nБ;-500;-;600",
        "стержень;N, кН;M\nА;-500;600",
        "стержень;N, кН;M, kip-ft\nА;-500;600",
        "стержень;N, кН;Опора, кН·м\nА;-500;±600",
        "стержень;N, кН;Qz, кН;Опорный момент\nА;-500;1;600",
    ],
)
def test_an_unread_column_that_may_be_a_missing_load_is_refused(tmp_path, content):
    message = refused(tmp_path, content)
    assert "принять: «My»." in message and "столбцы: {My: " in message and "пропустить: [" in message


def test_bare_numbers_are_suspected_when_no_load_is_read(tmp_path):
    assert "поле «Результат»: столбец не распознан, а похож" in refused(tmp_path, "стержень;Результат\nА;5")


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("площадь, м²", "3"),
        ("масса, т", "3"),
        ("высота H", "3"),
        ("№ сечения", "2"),
        ("m", "2"),
        ("№ усилия", "2"),
        ("Опора, кН·м", "0"),
        ("Опора, кН·м", ""),
        ("Момент учтён", "да"),
    ],
)
def test_an_unrelated_or_empty_column_is_only_doubted(tmp_path, heading, cell):
    rows, warnings = read(tmp_path, f"стержень;N, кН;{heading}\nА;-500;{cell}")
    assert rows[0].axial.value == -500 and f"«{heading}»: столбец не распознан" in warnings


def test_each_way_out_that_the_message_offers_works(tmp_path):
    content = "стержень;N, кН;Опора, кН·м\nА;-500;600"
    rows, warnings = read(tmp_path, content, "{файл: t.csv, столбцы: {My: Опора}}")
    assert (rows[0].moment.value, warnings) == (600, "")
    for skipped in ("[опора]", '["Опора, кН·м"]', "Опора"):
        rows, warnings = read(tmp_path, content, f"{{файл: t.csv, пропустить: {skipped}}}")
        assert (rows[0].moment, warnings) == (None, "")
    rows, warnings = read(tmp_path, "стержень;N, кН;My, кН·м;Опора, кН·м\nА;-500;0;600")
    assert rows[0].moment.value == 0 and "не распознан" in warnings


def test_skipping_a_known_or_absent_column_is_said(tmp_path):
    source = "{файл: t.csv, пропустить: [My, Цвет]}"
    rows, warnings = read(tmp_path, "стержень;N, кН;My, кН·м\nА;-500;600", source)
    assert rows[0].moment is None
    assert "«My, кН·м»: столбец исключён" in warnings and "нет столбца «Цвет»" in warnings


def test_a_row_with_no_load_is_refused_and_a_typed_zero_is_not(tmp_path):
    content = "стержень;N, кН;My, кН·м\nА;1;\nБ;;—\nВ;;0\n"
    [message] = refused(tmp_path, content).splitlines()
    assert message.startswith("t.csv, строка 3: в строке не задана ни одна из величин «N», «Qz», «My»")
    assert len(read(tmp_path, content.replace("—", "0"))[0]) == 3


def test_a_table_with_no_load_column_is_refused_once(tmp_path):
    [message] = refused(tmp_path, "стержень;длина, м\nА;1\nБ;2").splitlines()
    assert "нет ни одного столбца с нагрузкой" in message


def test_rows_written_in_place_need_a_load_too(tmp_path):
    assert "строка 2" in refused(tmp_path, None, "- {стержень: А, N: 0 кН}\n- {стержень: Б}")
    assert "не задана ни одна" in refused(tmp_path, None, "- {стержень: Б}")
