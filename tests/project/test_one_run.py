"""One run names every fault, and asks for nothing that is known or irrelevant."""

import re

import pytest

import reportgen
from reportgen.calculation.catalogue import describe
from tests.support import INPUTS, calculate, refusal

IMPACT = """
    удар:
      вид: сн144/удар
      редакция: 1960
      судно: {{{ship}, водоизмещение: 6400 т, длина: 104 м, ледовые_подкрепления: нет}}
      скорость_подхода: 0.1 м/с
      угол_подхода: 15°
      сооружение: {{тип: эстакада, {structure}}}
      отбойные_устройства: {{податливость: 0.002 м/тс, количество: 2, материал: дерево}}
"""
SEA, YIELDING = "флот: морской, тип: рыбопромысловое", "податливость: 0.001 м²/тс, длина_участка: 10 м"


def force(folder, ship, structure):
    return calculate(folder, IMPACT.format(ship=ship, structure=structure)).value("удар/N_y")


def test_a_fishing_ship_needs_no_fleet(tmp_path):
    assert force(tmp_path, "тип: рыбопромысловое", YIELDING) == force(tmp_path, SEA, YIELDING)
    assert "«флот»" in refusal(tmp_path, IMPACT.format(ship="тип: танкер", structure=YIELDING))


def test_a_rigid_deck_needs_no_length(tmp_path):
    result = calculate(tmp_path, IMPACT.format(ship=SEA, structure="податливость: 0 м²/тс"))
    assert result.value("удар/c_1", "м/тс") == pytest.approx(0.002 / 2)
    assert not any("не используется" in warning for warning in result.warnings)
    assert "«длина_участка»" in refusal(
        tmp_path, IMPACT.format(ship=SEA, structure="податливость: 1e-3 м²/тс")
    )


def lacking(folder, fields):
    """The paths that the faults of a berth name."""
    message = refusal(folder, f"причал: {{вид: сн144/причал, {fields}}}")
    return set(re.findall(r"поле «расчёты\.причал\.([^»]+)»:", message))


def test_a_wrong_field_does_not_hide_what_the_others_require(tmp_path):
    ship = "{название: А, флот: морской, тип: наливное, водоизмещение: 32000 кН, длина: 188 м}"
    named = lacking(tmp_path, f"суда: [{ship}]")
    assert named >= {"редакция", "сооружение.тип", "навал.схема", "суда.водоизмещение"}
    assert named >= {"район", "швартовка.возвышение_кордона", "суда.ледовые_подкрепления"}


def test_what_depends_on_a_wrong_field_is_not_asked_for(tmp_path):
    ship = "{название: А, флот: озёрный, водоизмещение: 3000 т, длина: 100 м}"
    named = lacking(tmp_path, f"суда: [{ship}], навал: {{схема: пал}}")
    assert {"суда.флот", "навал.схема"} <= named
    assert not named & {"швартовка", "суда.ледовые_подкрепления", "навал.коэффициент_неравномерности"}


def test_a_rigid_deck_with_a_fender_curve():
    deck = "{тип: эстакада, податливость: 0 м²/тс}"
    result = reportgen.check(INPUTS / "sea-berth", overrides={"причал/сооружение": deck})
    assert result.value("причал/c_c") == 0


@pytest.mark.parametrize(
    ("kind", "field", "condition"),
    [
        ("сн144/причал", "район", "Для морских судов обязательно"),
        ("сн144/причал", "брусья", "Задаётся одно из полей: «податливость», «брусья»"),
        ("сн144/причал", "швартовное_усилие", "Для морского судна не задаётся"),
        ("сп38/причал", "подводная_лобовая_площадь", "Для нагрузки от течения обязательно"),
        ("сп38/причал", "длина_контакта", "Без столбца «прямолинейная_вставка» обязательно"),
    ],
)
def test_describe_says_when_a_field_is_required(kind, field, condition):
    assert condition in next(line for line in describe(kind) if line.strip().startswith(f"{field} ("))
