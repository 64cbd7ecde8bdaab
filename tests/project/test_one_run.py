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


def named_fields(folder, calculation):
    return re.findall(r"поле «расчёты\.р\.([^»]+)»:", refusal(folder, f"р: {{{calculation}}}"))


@pytest.mark.parametrize(
    ("state", "own", "expected"),
    [
        ("первая группа", "", {"предел_текучести", "износ"}),
        ("особое", "", {"временное_сопротивление", "износ"}),
        ("первая группа", ", предел_текучести: 355 МПа", {"элементы.предел_текучести", "износ"}),
    ],
)
def test_the_steel_is_asked_for_with_the_other_faults(tmp_path, state, own, expected):
    calculation = (
        f"вид: гост71120/прочность, предельное_состояние: {state}, толщины_в_модели: без износа, "
        f"элементы: [{{элемент: А, толщина: 20 мм{own}}}, {{элемент: Б, толщина: 20 мм}}]"
    )
    assert set(named_fields(tmp_path, calculation)) == {"напряжения", *expected}


@pytest.mark.parametrize("kind", ["всн51.1/свая", "всн51.3/свая"])
@pytest.mark.parametrize("force", [-900, 0])
def test_the_uplift_factor_is_asked_for_with_the_other_faults(tmp_path, kind, force):
    named = named_fields(
        tmp_path, f"вид: {kind}, свая: {{диаметр: 1 м}}, нагрузки: [{{имя: А, N: {force} кН}}]"
    )
    assert "скважина" in named
    assert ("свая.коэффициент_выдёргивания" in named) == (force < 0)


@pytest.mark.parametrize(("scour", "count"), [(0, 2), (5, 1)])
def test_each_clay_along_a_pile_is_asked_for_its_liquidity(tmp_path, scour, count):
    layers = ", ".join(f"{{слой: {name}, грунт: глина, мощность: 5 м}}" for name in "АБВ")
    calculation = (
        f"вид: сп24/свая, свая: {{погружение: 10 м}}, размыв: {{общий: {scour} м, местный: 0 м}}, "
        f"скважина: [{layers}]"
    ).replace("}, {слой", "},\n  {слой")
    assert named_fields(tmp_path, calculation).count("скважина.показатель_текучести") == count


def test_one_of_several_tables_is_enough(tmp_path):
    assert "хотя бы одно из полей: «ведомость», «палубы»" in refusal(tmp_path, "р: {вид: гост71120/веса}")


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
        ("гост71120/стержни", "предел_текучести", "В строке элемента или для всего расчёта обязательно"),
        ("гост71120/балки", "момент_инерции", "Без поля «высота_стенки» обязательно"),
        ("гост71120/веса", "палубы", "Задаётся хотя бы одно из полей: «ведомость», «палубы»"),
        ("гост71120/модель_кэ", "по_стенке", "Может потребоваться в зависимости от поля «назначение»"),
        ("всн51.3/свая", "коэффициент_выдёргивания", "Для выдёргиваемой сваи обязательно"),
        ("всн51.3/свая", "верх_ядра", "зависит от поля «тип»"),
        ("сп38/лёд", "опор_по_фронту", "Без поля «число_опор» не задаётся"),
        ("сп24/свая", "момент", "момент вычисляется, поэтому поле не задаётся"),
        ("гост71120/ветер", "продолжительность_порыва", "учитываются порывы, поэтому поле обязательно"),
        ("сп38/причал", "энергоёмкость", "Если есть таблица «варианты», вне её не задаётся"),
    ],
)
def test_describe_says_when_a_field_is_required(kind, field, condition):
    assert condition in next(line for line in describe(kind) if line.strip().startswith(f"{field} ("))
