"""Inputs that would take load off a bad design. Each is tried on both sides of its limit."""

import pytest
from pytest import approx

import reportgen
from tests.norms.sp_38_13330 import berth_site as berth
from tests.norms.sp_38_13330 import ice_site as ice
from tests.support import HEAD, calculate, write_project

CURRENT = {"течение": "{поперёк: 0.5 м/с, вдоль: 0.5 м/с}"}
LEVELS = "{{наивысший_уровень: {} м, наинизший_уровень: 0 м, верх_отбойных_устройств: 1 м, {}}}"
BOTTOM = "низ_отбойных_устройств: 0 м"


@pytest.mark.parametrize(
    ("text", "given", "bad", "good"),
    [
        # The ship touches over 50 m.
        ("не помещается", lambda n: ({}, {"fenders": {"количество": n, "шаг": "25 м"}}), 4, 3),
        # 20 000 m³ over a beam of 25 m and a length of 125 m.
        ("боковая площадь меньше", lambda a: ({"подводная_боковая_площадь": f"{a} м²"}, CURRENT), 700, 800),
        ("лобовая площадь меньше", lambda a: ({"подводная_лобовая_площадь": f"{a} м²"}, CURRENT), 140, 160),
        ("перепутаны", lambda a: ({"парусность": f"{a} м²"}, {}), 299, 300),
        # arctg(20/12,5) = 58°.
        ("по нормали к причалу", lambda phi: ({"плечо_удара": "20 м", "угол_удара": f"{phi}°"}, {}), 59, 58),
        # Four bollards work for a ship of 160 m.
        (
            "меньше тумб",
            lambda size: ({"длина": "160 м"}, {"длина_причала": f"{size} м", "тумбы": "{шаг: 20 м}"}),
            59,
            60,
        ),
        (
            "равной нулю",
            lambda force: ({"волновая_сила_на_швартовы": f"{force} кН"}, {"волнение": "{высота: 1 м}"}),
            0,
            50,
        ),
        ("не коснётся", lambda level: ({}, {"отметки": LEVELS.format(level, BOTTOM)}), 9, 8.9),
    ],
)
def test_a_berth_is_warned_of(tmp_path, text, given, bad, good):
    for value in (bad, good):
        ship, fields = given(value)
        assert (text in berth.Solved(tmp_path, ship, **fields).warnings) == (value == bad)


def test_leaning_loads_as_many_fenders_as_the_impact_that_the_limit_is_for(tmp_path):
    solved = berth.Solved(
        tmp_path, fenders={"количество": 2, "шаг": "10 м"}, сооружение="{допускаемая_сила: 2000 кН}"
    )
    assert solved["стоянка/structure"] == approx(2 * 1.1 * berth.Q_W / 5 / 2000)


@pytest.mark.parametrize(
    ("ship", "fields", "text"),
    [
        ({}, {"сочетание": "ремонт"}, "не заменяет расчёта на основное"),
        ({}, {"волнение": "{высота: 1.5 м, угол: 80°}"}, "под углом не менее"),
        ({}, {"точка_удара": "треть"}, "не более чем на треть длины"),
        ({"плечо_удара": "30 м"}, {"угол_подхода": "8°"}, "угол подхода — не более"),
    ],
)
def test_what_a_lower_load_rests_on_is_a_condition(tmp_path, ship, fields, text):
    assert text in berth.Solved(tmp_path, ship, **fields).restrictions
    assert text not in berth.Solved(tmp_path).restrictions


def test_a_calculation_cannot_take_a_lower_class_than_the_note_states(tmp_path):
    def check(grade):
        head = f"{HEAD}сооружение: {{класс: {grade}}}\n"
        return reportgen.check(write_project(tmp_path, berth.project(), head=head))

    with pytest.raises(reportgen.InputError, match="более низкий класс, III"):
        check("II")
    assert all(check(grade).holds for grade in ("III", "IV", "КС-2"))


SAIL = ice.PILE + ", нагрузка_от_паруса: 0.1 МН, вертикальная_нагрузка_от_паруса: 0 МН"
RIDGE = "{{глубина_киля: {} м, плотность_льда: 900 кг/м³, высота_паруса: 2 м}}"
GROUP = ice.PILE + ", число_опор: 4"


@pytest.mark.parametrize(
    ("text", "given", "bad", "good"),
    [
        ("утроенного", lambda area: (ice.WALL, {"площадь_поля": f"{area} м²"}), 1199, 1200),
        ("утроенного", lambda span: (ice.WALL, {"площадь_поля": None, "пролёт": f"{span} м"}), 19, 20),
        # At 60°, a metre of height takes 1,155 m off the diameter.
        ("возвышается", lambda top: (ice.CONE.replace("4 м", f"{top} м"), {}), 8.9, 8.8),
        ("задние опоры", lambda xi: (f"{GROUP}, опор_по_фронту: 1, коэффициент_снижения: {xi}", {}), 0, 1),
        ("рисунку 29", lambda k: (f"{GROUP}, коэффициент_влияния: {k}", {"примерзание": "{}"}), 0.5, 1),
        ("двух высот паруса", lambda keel: (SAIL, {"торос": RIDGE.format(keel)}), 3.9, 4),
        ("затора", lambda r: (ice.PILE, {"затор": f"{{сопротивление: {r} МПа, толщина: 3 м}}"}), 0.24, 0.25),
        ("зажора", lambda r: (ice.PILE, {"зажор": f"{{сопротивление: {r} МПа, толщина: 3 м}}"}), 0.11, 0.12),
    ],
)
def test_ice_is_warned_of(tmp_path, text, given, bad, good):
    for value in (bad, good):
        structure, fields = given(value)
        assert (text in ice.Solved(tmp_path, structure, **fields).warnings) == (value == bad)


def test_impossible_ice_and_piers_are_refused(tmp_path):
    makeup = "{водоём: море, солёность_воды: 2 ‰, температура_поверхности: -10 °C}"
    assert "солонее воды" in ice.refused(tmp_path, солёность_льда="6 ‰", строение=makeup)
    assert "короче своей ширины" in ice.refused(tmp_path, ice.PILE + ", длина: 1 м", примерзание="{}")


def test_a_wall_must_bar_the_way_of_the_ice(tmp_path):
    assert "препятствовать проходу" in ice.Solved(tmp_path, ice.WALL).restrictions
    assert "препятствовать проходу" not in ice.Solved(tmp_path).restrictions


def test_ice_frozen_to_a_group_goes_by_formula_95(tmp_path):
    record = ice.Solved(tmp_path, GROUP, примерзание="{}").index["л/сооружения/с/примерзание/F_v_group"]
    assert record["value"] == approx(4 * (0.6 + 0.15 * 3) * 0.5)
    assert (record["source"]["clause"], record["source"]["formula"]) == ("7.26", "95")


@pytest.mark.parametrize(
    ("linked", "left"),
    [
        (["поле/F_h"], {"capacity", "vertical_capacity"}),  # the frozen-in field governs
        (["вмерзание/F_h"], {"vertical_capacity"}),
        (["F_max", "вверх/F_max"], {"vertical_capacity"}),  # the larger one acts down
        (["F_max", "вниз/F_max"], set()),
    ],
)
def test_only_a_link_to_the_largest_load_lifts_an_omission(tmp_path, linked, left):
    loads = [
        f"{{нагрузка: Лёд {index}, статья: лёд, источник: расчёт льда, Fx: = л/сооружения/с/{name}}}"
        for index, name in enumerate(linked)
    ]
    user = f"\nс: {{вид: гост71120/сочетания, нагрузки: [{', '.join(loads)}]}}"
    result = calculate(tmp_path, ice.project(ice.CONE, вмерзание="да", примерзание="{}") + user)
    omitted = {item.id.rpartition("/")[2] for item in result.omitted}
    assert {name for name in ("capacity", "vertical_capacity") if f"ice_{name}_с" in omitted} == left


@pytest.mark.parametrize(("site", "annex"), [(berth, "сп38/сверка"), (ice, "сп38/сверка_льда")])
def test_the_annex_verifies_only_the_kind_that_is_used(tmp_path, site, annex):
    result = reportgen.check(write_project(tmp_path, site.project(), head=f"{HEAD}сверка_с_нормами: да\n"))
    assert [calculation["kind"] for calculation in result._log.data["calculations"]][1:] == [annex]
