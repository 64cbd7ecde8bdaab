"""Design values, what is said to be unchecked, links to other calculations, and bad input."""

import re

import pytest
from pytest import approx

from tests.norms.sp_38_13330.ice_site import BLOCK, CONE, PILE, WALL, Solved, project, refused
from tests.support import ROOT, calculate, record

ACTIONS = {"frozen_in", "leaning", "expansion", "adfreeze", "jam", "slush", "ridge", "iceberg"}


@pytest.mark.parametrize(("capacity", "holds"), [(16.7, True), (16.69, False)])
def test_each_factor_is_applied_once(tmp_path, capacity, holds):
    ice = Solved(tmp_path, f"{BLOCK}, несущая_способность: {capacity} МН")
    assert (ice["горизонтальная/design"], ice["горизонтальная/demand"]) == approx((14.52, 16.698))
    assert [check.holds for check in ice.result.checks] == [holds]
    assert ice.omitted == ACTIONS


def test_an_action_is_calculated_ruled_out_or_omitted(tmp_path):
    assert Solved(tmp_path).omitted == ACTIONS | {"capacity_с"}
    ice = Solved(
        tmp_path, вмерзание="нет", приливное_море="да", не_бывает="[заторы, айсберги]", зажор="{толщина: 2 м}"
    )
    assert ice.omitted == {"leaning", "ridge", "capacity_с"}
    assert "не бывает подвижки вмёрзшего поля, заторов, айсбергов" in ice.restrictions


def test_a_horizontal_capacity_does_not_cover_the_vertical_load(tmp_path):
    assert "vertical_capacity_с" in Solved(tmp_path, CONE + ", несущая_способность: 100 МН").omitted


COMBINATIONS = """
с:
  вид: гост71120/сочетания
  нагрузки:
    - {нагрузка: Вес, статья: постоянная, коэффициент: 1.1, пониженный_коэффициент: 0.9, Fz: 1000 кН}
    - {нагрузка: Лёд, статья: лёд, источник: расчёт льда, Fx: = л/сооружения/с/F_max}
"""


def test_a_link_carries_the_load_and_lifts_the_omission_of_that_structure_alone(tmp_path):
    result = calculate(tmp_path, project(BLOCK, WALL) + COMBINATIONS)
    assert record(result, "с/вторая/эффекты/Fx_max/F")["value"] == approx(13_200)
    assert [item.rows for item in result.omitted if "ice_capacity" in item.id] == [("с1",)]


def test_many_structures_keep_their_results(tmp_path):
    piers = [BLOCK.replace("3 м", f"{width} м") for width in (3, 1, 10, 15)]
    ice = Solved(tmp_path, *piers, WALL, CONE)
    forces = [ice[f"сооружения/{name}/F_max"] for name in ("с", "с1", "с2", "с3")]
    assert forces == approx([13.2, 6.6, 26, 33])
    drawn = {name.removeprefix("л/levels_") for name in ice.index if name.startswith("л/levels_")}
    assert drawn == {"с3", "с4", "с5"}


@pytest.mark.parametrize(
    ("structure", "fields", "message"),
    [
        ("тип: опора, ширина: 3 м", {}, "«форма»"),
        (PILE.replace("круглая", "треугольная"), {}, "угол_заострения"),
        (PILE + ", угол: 60°", {}, "не применяется"),
        (CONE.replace("4 м", "10 м"), {}, "меньше диаметра по ватерлинии"),
        ("тип: откос, ширина: 10 м, угол: 50°", {}, "«трение»"),
        (WALL + ", число_опор: 2", {}, "не применяется"),
        (PILE + ", число_опор: 2, опор_по_фронту: 3", {}, "больше, чем всего опор"),
        (PILE + ", число_опор: 4, опор_по_фронту: 2", {}, "коэффициент_снижения"),
        (PILE + ", число_опор: 4, опор_по_фронту: 2", {"период": "весна"}, "угол_подхода"),
        (PILE + ", податливость: 0.01 м/МН", {}, "не применяется"),
        (CONE, {"торос": "{глубина_киля: 6 м, плотность_льда: 900 кг/м³}"}, "ширина_у_киля"),
        (PILE, {"наименьшая_скорость": "2 м/с"}, "больше наибольшей"),
        (PILE, {"вмерзание": "да", "не_бывает": "вмерзание"}, "названо и в поле"),
        (PILE, {"приливное_море": "да", "примерзание": "{изменение_уровня: 0.2 м}"}, "в приливном море"),
        (PILE, {"зажор": "{толщина: 2 м, уровень_воды: 7 м}"}, "расчётный уровень воды"),
        (PILE, {"плотность_воды": "1.025 кг/м³"}, "от 990"),
    ],
)
def test_refusals(tmp_path, structure, fields, message):
    assert message in refused(tmp_path, structure, **fields)


def test_the_project_of_the_guide(tmp_path):
    page = (ROOT / "docs/guide/sp_38_13330_ice.md").read_text(encoding="utf-8")
    calculations = re.search(r"```yaml\n(.*?)```", page, re.S)[1].partition("расчёты:\n")[2]
    result = calculate(tmp_path, calculations)
    assert not result.warnings
    load = record(result, "лёд/сооружения/Опора/F_max")["value"]
    assert record(result, "ствол/загружения/лёд/опоры/низ/R_x")["value"] == approx(-1000 * load)


def test_class_one_needs_model_tests(tmp_path):
    assert "tests" in Solved(tmp_path, класс="I").omitted
    assert "tests" not in Solved(tmp_path, класс="II").omitted
