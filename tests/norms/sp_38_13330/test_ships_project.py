"""A berth as a whole: its factors, what it refuses and omits, its links, and the published examples."""

import re
from itertools import pairwise
from math import sqrt

import pytest
from pytest import approx

import reportgen
from tests.norms.sp_38_13330 import ice_site
from tests.norms.sp_38_13330.berth_site import E_N, Q_W, RIVER, Solved, project, refused
from tests.norms.vsn_51_3_85.test_members import member
from tests.studies.portal import portal
from tests.support import INPUTS, ROOT, calculate, formulas_used, write_project

F_N = sqrt(2 * E_N * 2000)


@pytest.mark.parametrize(
    ("fields", "design", "demand"),
    [
        ({}, 1.2, 1.2 * 1.15),
        ({"класс": "I", "сочетание": "ремонт"}, 1.2, 1.2 * 1.25 * 0.95),
        ({"класс": "IV", "коэффициент_надёжности_по_нагрузке": 1.4}, 1.4, 1.4 * 1.1),
    ],
)
def test_each_factor_is_applied_once_to_the_largest_load(tmp_path, fields, design, demand):
    solved = Solved(tmp_path, {"парусность": "400 м²"}, {"скорость_подхода": "0.1 м/с"}, **fields)
    for name, normative in (("F_n", F_N), ("q", 1.1 * Q_W / 50), ("S_n", Q_W / 2)):
        values = [solved[f"нагрузки/{name}/{kind}"] for kind in ("normative", "design", "demand")]
        assert values == approx([normative, design * normative, demand * normative])


def test_a_ship_needs_both_loadings(tmp_path):
    light = {"загрузка": "порожнем", "водоизмещение": "12000 т"}
    assert "light_ship" in Solved(tmp_path).omitted
    assert "laden_ship" in Solved(tmp_path, light).omitted
    assert not {"light_ship", "laden_ship"} & Solved(tmp_path, {}, light).omitted


def test_what_has_no_limit_is_not_passed(tmp_path):
    assert {"hull", "structure", "bollard"} <= Solved(tmp_path).omitted


@pytest.mark.parametrize(
    ("ship", "fields", "message"),
    [
        ({}, {"глубина": "8 м"}, "не меньше глубины"),
        ({"водоизмещение": "26000 т"}, {}, "больше, чем вмещают"),
        ({"длина_контакта": "130 м"}, {}, "длина контакта больше"),
        ({"длина_контакта": None}, {}, "длина_контакта"),
        ({"плечо_удара": "70 м", "угол_удара": "60°"}, {}, "половины длины"),
        ({"плечо_удара": "30 м"}, {}, "угол_удара"),
        ({"угол_удара": "60°"}, {}, "плечо_удара"),
        ({"подводная_лобовая_площадь": "210 м²"}, {}, "ширины судна на осадку"),
        (
            {"подводная_лобовая_площадь": None},
            {"течение": "{поперёк: 1 м/с, вдоль: 0 м/с}"},
            "лобовая_площадь",
        ),
        ({"тип": "паром"}, {"течение": "{поперёк: 0 м/с, вдоль: 1 м/с}"}, "продольного_течения"),
        ({"тип": "баржа"}, {}, "флот делится на типы"),
        ({"тип": "плавучий док"}, {}, "хотя бы одно"),
        ({"швартовное_усилие": "100 кН"}, {}, "для морского судна"),
        (RIVER | {"тип": "техническое"}, {}, "сплошная_надстройка"),
        (RIVER, {"тумбы": "{расположение: в тылу}"}, "в таблице 12 нет"),
        ({}, {"течение": None}, "нулевые скорости"),
        ({}, {"волнение": None}, "нулевую высоту"),
        ({}, {"тумбы": None}, "«тумбы»"),
        ({}, {"способ_подхода": None}, "способ_подхода"),
        ({}, {"ветер": "{поперёк: 20 м/с}"}, "«вдоль»"),
        ({}, {"ветер": "{скорость: 20 м/с, поперёк: 20 м/с, вдоль: 20 м/с}"}, "ровно одно"),
        ({}, {"конструкция": "палы"}, "«навал»"),
        ({}, {"конструкция": "сплошная", "навал": "{схема: палы, число_палов: 2}"}, "не сплошной"),
        ({}, {"возвышение_кордона": "2 м"}, "длина_причала"),
        ({}, {"fenders": {"кривая": None}}, "«кривая»"),
        ({}, {"fenders": {"кривая": "[{деформация: 50 %, реакция: 100 %}]"}}, "номинальная_реакция"),
    ],
)
def test_bad_input_is_refused_with_its_place(tmp_path, ship, fields, message):
    text = refused(tmp_path, ship, **fields)
    assert message in text and "project.yaml, строка" in text


def test_a_deadweight_typed_for_a_displacement_is_doubted(tmp_path):
    assert "дедвейт" in Solved(tmp_path, {"водоизмещение": "8000 т"}).warnings


def test_swapped_loadings_are_doubted(tmp_path):
    assert "перепутаны" in Solved(tmp_path, {"загрузка": "порожнем"}, {"водоизмещение": "12000 т"}).warnings


def test_loads_link_into_combinations_and_a_frame(tmp_path):
    others = """
с:
  вид: гост71120/сочетания
  изыскания: да
  нагрузки:
    - {нагрузка: судно, статья: суда, Fx: = п/нагрузки/F_n/normative}
    - {нагрузка: лёд, статья: лёд, Fy: = л/сооружения/с/F_max}
р:
  вид: рама
  узлы: [{узел: а, x: 0 м, y: 0 м, z: 0 м}, {узел: б, x: 0 м, y: 0 м, z: 10 м}]
  стержни: [{стержень: пал, начало: а, конец: б, сечение: т}]
  сечения: [{сечение: т, D: 2020 мм, t: 24 мм}]
  заделки: [а]
  силы: [{загружение: удар, узел: б, Fx: = п/нагрузки/F_n/demand}]
"""
    result = calculate(tmp_path, f"{project()}\n{ice_site.project()}{others}")
    linked = {record["id"][0]: record["value"] for record in result._log.values() if record.get("link")}
    assert linked["р"] == approx(1.38 * F_N)
    assert "с" in linked
    assert "п/omitted/structure" not in {item.id for item in result.omitted}


def test_the_impact_loads_a_platform(tmp_path):
    def pile_shear(force, more=""):
        loads = "  загружения: [{загружение: навал, вид: судно, с_волнами: нет}]\n"
        loads += f"  силы: [{{загружение: навал, узел: в1, Fx: {force}}}]\n"
        return portal(tmp_path, more=loads + more).value("п/фундамент/сваи/н1/H")

    berth = project().replace("п:", "суда:", 1)
    assert pile_shear("= суда/нагрузки/F_n/normative", berth) == approx(pile_shear(f"{F_N} кН"))


def test_one_table_of_ships_and_one_curve_serve_both_norms(tmp_path):
    files = {
        "суда.csv": "название;флот;тип;загрузка;водоизмещение, т;длина, м;ширина, м;осадка, м;парусность, м²;"
        "лобовая парусность, м²;прямолинейная вставка, м;ледовые подкрепления\n"
        "с;морской;сухогрузное;в грузу;20000;125;25;8;1000;300;50;нет\n"
        "с порожнем;морской;сухогрузное;порожнем;9000;125;25;4;2100;400;50;нет\n",
        "кривая.csv": "деформация, %;реакция, %\n20;100\n60;100\n",
    }
    device = {"кривая": "кривая.csv", "высота": "2 м", "номинальная_реакция": "1000 кН", "допуск": "10 %"}
    shared = ", ".join(f"{key}: {value}" for key, value in device.items())
    old = f"""
старые:
  вид: сн144/причал
  редакция: 1969
  район: 6а
  акватория: закрытая
  способ_подхода: лагом
  суда: суда.csv
  навал: {{схема: сплошная стенка}}
  швартовка: {{возвышение_кордона: 2 м, тумбы: {{расположение: на кордоне}}}}
  сооружение: {{тип: пал, податливость: 0.000001 м/тс}}
  отбойные_устройства: {{материал: резина, количество: 1, {shared}}}
"""
    result = calculate(tmp_path, project(суда="суда.csv", fenders=device) + old, files)
    index = result._log.index
    assert index["п/нагрузки/F_n/normative"]["value"] == approx(1100)
    energy = index["старые/удар/с/E"]["value"] * 9.80665  # it stays on the first segment, 1100 кН at 0,4 m
    assert index["старые/нагрузки/N_y/normative"]["value"] * 9.80665 == approx(
        sqrt(2 * energy * 2750), rel=1e-3
    )
    assert index["старые/E_max"]["value"] * 9.80665 == approx(900, rel=1e-3)
    assert not [warning for warning in result.warnings if "столбец" in warning]


@pytest.fixture(scope="module")
def verified(tmp_path_factory):
    return calculate(
        tmp_path_factory.mktemp("сверка"), "с: {вид: сп38/сверка}\nл: {вид: сп38/сверка_льда}"
    )._log.index


@pytest.mark.parametrize(
    ("name", "printed", "last_digit"),
    [
        ("1/Q_w", 903, 1),
        ("1/S_n", 180.6, 0.2),  # the example divides its rounded force
        ("2/Q_w", 171.41, 0.02),  # cut off, not rounded
        ("2/N_w", 31.25, 0.01),
        ("3/delta", 0.61, 0.01),
        ("3/K", 85, 0.01),
        ("3/phi", 61.52, 0.02),
        ("3/c_e", 0.66, 0.01),
        ("3/E_n", 960, 1),
        ("3/E_a", 1440, 1),
        ("4/delta", 0.831, 0.001),
        ("4/c_m", 1.532, 0.001),
        ("5/глубина_1/Q_c", 660, 10),
        ("5/глубина_2/Q_c", 1030, 10),
        ("5/глубина_3/Q_c", 1300, 11),
        ("5/глубина_4/Q_c", 1900, 10),
    ],
)
def test_the_published_examples(verified, name, printed, last_digit):
    assert verified[f"с/пример_{name}"]["value"] == approx(printed, abs=last_digit / 2)


def test_the_control_problems_for_ice(verified):
    assert verified["л/примерзание/shear"]["value"] == approx(0.193 * 0.3 * 0.8**0.75, rel=2e-3)
    assert verified["л/примерзание/f_d"]["value"] == approx(0.2 * 0.3 * 0.8**0.75, rel=2e-3)
    rankine = 110 * 9.81 * 0.7 * 144 * 2.0396 * 10 / 1e6
    assert [verified[f"л/киль/{name}"]["value"] for name in ("F_passive", "F_Rankine")] == approx(
        [rankine, rankine], rel=1e-4
    )


def test_the_examples_leave_only_the_structure_to_other_calculations():
    results = [reportgen.check(INPUTS / name) for name in ("dolphin-berth", "river-quay")]
    for result in results:
        assert (result.holds, list(result.warnings)) == (True, [])
        assert [item.id.rpartition("/")[2] for item in result.omitted] == ["structure_under_loads"]
    assert {"31", "35", "39", "40", "43", "44", "И.1", "К.1", "М.3"} <= formulas_used(
        "СП 38.13330.2018", *results
    )


@pytest.mark.parametrize("page", ["sp_38_13330", "sp_38_13330_ice"])
def test_the_project_in_the_guide_works(tmp_path, page):
    text = (ROOT / "docs" / "guide" / f"{page}.md").read_text("utf-8")
    write_project(tmp_path, "").joinpath("project.yaml").write_text(
        re.search(r"```yaml\n(формат.*?)```", text, re.S)[1], "utf-8"
    )
    result = reportgen.check(tmp_path)
    assert result.holds and not result.warnings


def test_the_loads_that_no_calculation_takes_up_are_named(tmp_path):
    def unused(more=""):
        omitted = calculate(tmp_path, f"{project()}\n{more}").omitted
        return next(set(item.rows) for item in omitted if item.id.endswith("structure_under_loads"))

    others = {"навал при стоянке", "трение при подходе"}
    assert unused() == others | {"натяжение швартовов на тумбе"}
    assert unused(member(N=1).replace("1 кН", "= п/нагрузки/S_z/demand")) == others


@pytest.mark.parametrize(("allowed", "spared"), [(1000, True), (1200, False)])
def test_a_berth_that_passes_only_at_a_reduced_speed_says_so(tmp_path, allowed, spared):
    # At the table's 0,15 м/с the force is F_N, 1162 кН; at 0,1 м/с it is two thirds of that.
    structure = f"{{допускаемая_сила: {allowed} кН}}"
    solved = Solved(tmp_path, {"скорость_подхода": "0.1 м/с"}, сооружение=structure)
    assert not solved.failed
    assert ("При табличной скорости" in solved.restrictions) == spared


def test_the_plan_shows_bollards_at_their_spacing(tmp_path):
    [plan] = Solved(tmp_path, тумбы="{шаг: 18 м}").index["п/berth"]["panels"]
    places = sorted({item["at"][0] for item in plan["items"] if item["shape"] == "circle"})
    assert len(places) > 2
    assert [after - before for before, after in pairwise(places)] == approx([18] * (len(places) - 1))
