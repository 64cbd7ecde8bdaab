import pytest

import reportgen
from tests.support import HEAD, calculate, refusal, write_project

IMPACT = """
удар:
  вид: сн144/удар
  редакция: 1960
  судно:
    флот: речной
    водоизмещение: 2711 т
    длина: 93,2 м
  скорость_подхода: 0,5 м/с
  сооружение:
    тип: вертикальная стенка
    податливость: 0,0003 м²/тс
    длина_участка: 1,5 м
  отбойные_устройства:
    податливость: 0,00065 м/тс
    количество: 1
"""
EXAMPLE_3 = pytest.approx(39.0, abs=0.01)


def test_every_fault_is_listed_with_file_line_and_field(tmp_path):
    broken = (
        IMPACT.replace("93,2 м", "-93,2 м").replace("0,5 м/с", "0,5 кН").replace("количество", "количиство")
    )
    write_project(
        tmp_path,
        broken.replace("    водоизмещение: 2711 т\n", ""),
        head=HEAD.replace("  объект: Объект\n", ""),
    )
    with pytest.raises(reportgen.InputError) as caught:
        reportgen.check(tmp_path)
    assert [fault.origin for fault in caught.value.faults] == [
        ("project.yaml", 2, "документ.объект"),
        ("project.yaml", 9, "расчёты.удар.судно.водоизмещение"),
        ("project.yaml", 11, "расчёты.удар.судно.длина"),
        ("project.yaml", 12, "расчёты.удар.скорость_подхода"),
        ("project.yaml", 19, "расчёты.удар.отбойные_устройства.количиство"),
    ]


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("93,2 м", "93,2", "не указана единица"),
        ("93,2 м", "93,2 футов", "неизвестная единица"),
        ("93,2 м", "93 2 м", "одно число"),
        ("93,2 м", "90-95 м", "одно число"),
        ("93,2 м", "1.май", "превратил число в дату"),
        ("93,2 м", "1e999 м", "вне пределов"),
        ("93,2 м", ".nan", "ожидается число"),
        ("93,2 м", "[11,5, 10,5]", "запятая разделяет значения"),
        ("93,2 м", "93,2 м\n    длина: 94 м", "уже задано в строке 13"),
        ("93,2 м", "93,2 м\n    length: 94 м", "уже задано в строке 13"),
        ("93,2 м", "93,2 м\n   лишний: отступ", "нарушена запись YAML"),
        ("93,2 м", '"93,2 м', "не закрыта кавычка"),
        ("93,2 м", "!!python/object/apply:os.getcwd []", "со знака «!»"),
        ("93,2 м", "= удар/L", "замкнуты в круг"),
        ("93,2 м", "= удр/L", "имелось в виду «удар»"),
        ("речной", "речьной", "имелось в виду «речной»"),
        ("сн144/удар", "сн144/удр", "имелось в виду «сн144/удар»"),
        ("количество: 1", "количество: 1,5", "целое число"),
        ("  редакция", "  название: Пирс 😀\n  редакция", "U+1F600"),
        ("  редакция", "  название: Пирс #2\n  редакция", "текст после них пропадёт"),
    ],
)
def test_messages_name_the_cause(tmp_path, old, new, said):
    message = refusal(tmp_path, IMPACT.replace(old, new))
    assert said in message and "project.yaml, строка" in message


def test_a_decimal_comma_inside_braces_is_named(tmp_path):
    assert "«93,2» читается двояко" in refusal(tmp_path, "a:\n  вид: свой\n  дано: {длина: 93,2 м}")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("2711 т", "2 711 т"),
        ("2711 т", "2\u00a0711\u202fт"),
        ("2711 т", "2,711·10³ t"),
        ("2711 т", "2711000 кг"),
        ("0,00065", "6,5e-4"),
        ("0,00065", "6.5*10^-4"),
        ("0,00065", "6,5·10⁻⁴"),
        ("0,00065", "6,5E−4"),
        ("м²/тс", "м2/тс"),
        ("м²/тс", "м^2/тс"),
        ("0,5 м/с", "0.5м/сек"),
        ("0,5 м/с", "1,8 км/ч"),
        ("речной", "РЕЧНОЙ"),
        ("скорость_подхода", "Скорость подхода"),
        ("судно", "ship"),
        ("сн144", "CH144"),
    ],
)
def test_spellings_give_the_same_result(tmp_path, old, new):
    assert calculate(tmp_path, IMPACT.replace(old, new)).value("удар/N_y") == EXAMPLE_3


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1251"])
def test_encodings_of_the_project_file(tmp_path, encoding):
    file = write_project(tmp_path, IMPACT.replace("²", "2")) / "project.yaml"
    file.write_bytes(
        file.read_text("utf-8").replace("расчёты", "расчеты").replace("\n", "\r\n").encode(encoding)
    )
    assert reportgen.check(tmp_path).value("удар/N_y") == EXAMPLE_3


@pytest.mark.parametrize("encoding", ["cp866", "koi8-r"])
def test_other_code_pages_are_refused_not_misread(tmp_path, encoding):
    file = write_project(tmp_path, IMPACT.replace("²", "2")) / "project.yaml"
    file.write_bytes(file.read_text("utf-8").encode(encoding))
    with pytest.raises(reportgen.InputError, match="кодировк"):
        reportgen.check(tmp_path)


def test_an_unusual_value_is_used_with_a_warning(tmp_path):
    result = calculate(tmp_path, IMPACT.replace("93,2 м", "932 м"))
    assert result.value("удар/L") == 932
    assert any("строка 13" in text and "далеко от обычных" in text for text in result.warnings)


def test_links_work_in_any_order_and_convert_units(tmp_path):
    linked = IMPACT.replace("93,2 м", "= данные/L") + "данные:\n  вид: свой\n  дано:\n    L: 93200 мм\n"
    assert calculate(tmp_path, linked).value("удар/N_d") == pytest.approx(93.2 - 20)


def test_aliases_and_nesting_are_limited(tmp_path):
    bomb = "a0: &a0 [x, x]\n" + "".join(
        f"a{n}: &a{n} [*a{n - 1}, *a{n - 1}, *a{n - 1}]\n" for n in range(1, 40)
    )
    assert "больше 1000000 значений" in refusal(tmp_path, bomb)
    assert "вложенность" in refusal(tmp_path, "a: " + "[" * 200 + "]" * 200)
    assert "больше 5 МБ" in refusal(tmp_path, "a: " + "x" * 5_000_001)
