"""Ice from `сп38/лёд` on a platform's legs, against statics. Units are kN and m."""

import numpy as np
import openpyxl
import pytest

import reportgen
from reportgen.frame.model import Frame, Loads
from reportgen.frame.point_loads import PointLoads
from reportgen.frame.statics import Solver
from tests.studies.portal import BY_GOST, FILES, changed, largest, portal
from tests.studies.test_platform_verdicts import omitted, warned

CALM = (
    ("высота_волны: 3 м", "высота_волны: 0.5 м"),
    ("скорость_ветра: 30 м/с", "скорость_ветра: 0.1 м/с"),
    ("скорость: 30 м/с", "скорость: 0.1 м/с, изыскания: да"),
)
PIER = "{название: Стойка, тип: опора, форма: круглая, ширина: 2 м}"
ICE = f"""  лёд: [л/Стойка]
л:
  вид: сп38/лёд
  класс: I
  период: зима
  плотность_воды: 1025 кг/м³
  толщина: 1 м
  прочность_при_сжатии: 1 МПа
  наименьшая_скорость: 0 м/с
  наибольшая_скорость: 0.5 м/с
  площадь_поля: 1000000000 м²
  сооружения: [{PIER}]
"""
# Formula (52) with k_b midway between the columns 1 and 3 of table 18, at 0,2·h under the water.
FORCE, LEVEL = 1000 * 0.83 * 2.75 * 1 * 2 * 1, 19.8
WITH_ICE = "п/реакции/сочетания/А + лёд на опорах"
HUNG = (
    "  навесные_элементы: [{имя: Скважины, вид: кондуктор, диаметр: 1 м, погонная_масса: 0.3 т/м,"
    " количество: 3, x: 0 м, y: 5 м, низ: 0 м, верх: 24 м, узлы: 'н1, н2, в1, в2'}]\n"
)


def iced(folder, *changes, ice=(), more="", files=None):
    return portal(folder, *CALM, *changes, more=more + changed(ICE, *ice), files=files)


def beam(points):
    """A skew beam through these points, clamped at one end and pinned at the other."""
    count, fixed = len(points) - 1, np.zeros((len(points), 6), bool)
    fixed[0], fixed[-1, :3] = True, True
    ends = np.stack([np.arange(count), np.arange(count) + 1], axis=1)
    each = np.ones(count)
    inertia, shear = np.outer(each, [0.02, 0.01, 0.03]), np.outer(each, [0.02, 0.04])
    return Frame(
        np.array(points), ends, 2e8 * each, 8e7 * each, 0.1 * each, inertia, shear, 0.3 * each, fixed
    )


@pytest.mark.parametrize("share", [0.02, 0.25, 0.44, 0.97])
def test_a_force_within_a_member_acts_as_one_at_a_node_there(share):
    end, force = np.array([3.0, 4, 12]), np.array([70.0, -20, 45])
    whole, cut = beam([0 * end, end]), beam([0 * end, share * end, end])
    points = PointLoads(whole, np.array([0]), np.array([share]), force[None, None])
    found = Solver(whole).solve(points.at_nodes()).section_forces(0)
    points.complete(0, found)
    loads = Loads.zeros(cut, 1)
    loads.nodal[0, 1, :3] = force
    first, second = map(Solver(cut).solve(loads).section_forces, (0, 1))
    assert found.values[0, 0] == pytest.approx(first.values[0, 0], abs=1e-6)
    assert found.values[0, -1] == pytest.approx(second.values[0, -1], abs=1e-6)
    nearest = np.clip(round(8 * share), 1, 7)
    assert found.values[0, nearest, 3:] == pytest.approx(first.values[0, -1, 3:], abs=1e-6)


def test_each_leg_takes_the_force_at_its_level(tmp_path):
    result = iced(tmp_path)
    assert result.value("п/лёд/л/F_sum", "кН") == pytest.approx(2 * FORCE)
    assert result.value(f"{WITH_ICE}/Q") == pytest.approx(1.1 * 2 * FORCE, rel=1e-4)
    assert result.value(f"{WITH_ICE}/M") == pytest.approx(1.1 * 2 * FORCE * LEVEL, rel=0.02)
    assert largest(result, "элементы/стержни", "Q") >= 0.999 * 1.1 * FORCE
    assert "ice" not in omitted(result) and "ice_capacity_Стойка" not in omitted(result)
    # Along the beam the piles are a couple, and the lightest weights give the most uplift.
    heavy, light = (result.value(f"п/реакции/сочетания/{name} + лёд на опорах/R_min") for name in "АБ")
    assert light < heavy < 0


def test_ice_on_one_side_twists_the_platform(tmp_path):
    """With both columns loaded alike, nothing would twist either of them."""
    members = changed(FILES["members.csv"], ("б;в1;в2;б", "б;в1;в2;т"))
    iced(tmp_path / "p", more="  выгрузка_усилий: все\n", files={"members.csv": members})
    text = reportgen.build(tmp_path / "p", tmp_path / "out", formats=["html"]).files[-1]
    rows = openpyxl.load_workbook(text).active.iter_rows(values_only=True)
    torques = {row[1]: row[5] for row in rows if row[0] == "б" and row[1].startswith("А + лёд на опорах; 0°")}
    by_side = {name.rpartition(", ")[2]: torque for name, torque in torques.items()}
    assert by_side["все опоры"] == pytest.approx(0, abs=1)
    assert by_side["левые опоры"] == pytest.approx(by_side["правые опоры"], rel=1e-3)
    assert by_side["левые опоры"] > 1000


def test_a_typed_water_level_is_a_mark_of_the_model(tmp_path):
    result = iced(tmp_path, BY_GOST, ice=[("  толщина", "  уровень_воды: 12 м\n  толщина")])
    assert largest(result, "реакции", "M") == pytest.approx(1.1 * 2 * FORCE * 11.8, rel=0.02)
    assert warned(result, "далёк от уровня моря в модели")


@pytest.mark.parametrize("norm", [("нормы: ВСН", "нормы: ВСН"), BY_GOST], ids=["vsn", "gost"])
def test_a_higher_load_factor_of_the_ice_is_kept(tmp_path, norm):
    result = iced(tmp_path, norm, ice=[("  толщина", "  коэффициент_надёжности_по_нагрузке: 1.3\n  толщина")])
    assert largest(result, "реакции", "Q") == pytest.approx(1.3 * 2 * FORCE, rel=1e-4)


def test_every_action_counts_and_frozen_ice_pulls_both_ways(tmp_path):
    more = "  вмерзание: да\n  примерзание: {}\n  прочность_при_изгибе: 0.5 МПа\n  толщина"
    result = iced(tmp_path, ice=[("  толщина", more.replace("{}", "{изменение_уровня: 1 м}"))])
    assert result.value(f"{WITH_ICE}/Q") == pytest.approx(1.1 * 2 * FORCE * 1.26 / 0.83, rel=1e-4)
    lift = 1000 * (0.6 + 0.15 * 2) * 0.5
    added = result.value(f"{WITH_ICE}/V") - result.value("п/реакции/сочетания/А/V")
    assert added == pytest.approx(1.1 * 2 * lift, rel=1e-3)


def test_a_hung_tube_takes_the_narrowest_pier_that_covers_it(tmp_path):
    narrow = changed(PIER, ("Стойка", "Труба"), ("2 м", "1 м"))
    result = iced(
        tmp_path, more=HUNG, ice=[("[л/Стойка]", "[л/Стойка, л/Труба]"), (PIER, f"{PIER}, {narrow}")]
    )
    whole = 2 * FORCE + 3 * 1000 * 0.83 * 3.3
    assert result.value(f"{WITH_ICE}/Q") == pytest.approx(1.1 * whole, rel=1e-4)
    assert result.value(f"{WITH_ICE}/M") == pytest.approx(1.1 * whole * LEVEL, rel=0.02)


def test_a_cone_spares_only_the_legs(tmp_path):
    cone = "{название: Стойка, тип: конус, ширина: 5 м, верхний_диаметр: 2 м, угол: 50°}"
    result = iced(
        tmp_path, more=HUNG, ice=[(PIER, cone), ("  толщина", "  прочность_при_изгибе: 0.5 МПа\n  толщина")]
    )
    listed = omitted(result)
    assert "«Скважины»" in listed["ice_braces"].title and "ice_casing" in listed
    added = result.value(f"{WITH_ICE}/V") - result.value("п/реакции/сочетания/А/V")
    assert added == pytest.approx(1.1 * 2 * result.value("л/сооружения/Стойка/поле/F_v", "кН"), rel=1e-3)


def test_a_brace_in_the_ice_is_not_passed_in_silence(tmp_path):
    result = iced(tmp_path, files={"members.csv": FILES["members.csv"] + "р;н1;в2;т\n"})
    assert "«р»" in omitted(result)["ice_braces"].title


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("ширина: 2 м", "ширина: 1.9 м", "шире всех сооружений"),
        ("[л/Стойка]", "[л/Свая]", "нет сооружения «Свая»"),
        ("[л/Стойка]", "[лед2/Стойка]", "неизвестный расчёт"),
        ("[л/Стойка]", "да", "расчёт/сооружение"),
        ("тип: опора, форма: круглая", "тип: стенка", "конусом или опорой"),
        ("форма: круглая", "форма: треугольная, угол_заострения: 60°", "без заострения"),
        ("  толщина", "  уровень_воды: 0 м\n  толщина", "не пересекает ни одна стойка"),
    ],
)
def test_refusals(tmp_path, old, new, said):
    with pytest.raises(reportgen.InputError, match=said):
        iced(tmp_path, ice=[(old, new)])


def test_cutting_a_leg_or_turning_it_over_changes_nothing(tmp_path):
    """The ice meets the new node itself on one leg, and passes close to it on the other."""
    files = {
        "nodes.csv": FILES["nodes.csv"] + "с1;0;0;19,8\nс2;0;10;19,5\n",
        "members.csv": "стержень;начало;конец;сечение\n1;с1;н1;т\n2;с1;в1;т\n"
        "3;н2;с2;т\n4;в2;с2;т\nб;в1;в2;б\n",
    }
    whole, cut = iced(tmp_path), iced(tmp_path, files=files)
    for group, name in (("реакции", "Q"), ("реакции", "M"), ("элементы/стержни", "M")):
        assert largest(cut, group, name) == pytest.approx(largest(whole, group, name), rel=0.005)


def test_a_leg_that_slips_between_two_piers_is_refused(tmp_path):
    """The legs are narrow at the level of the ridge on the wide pier, and wide at that on the narrow one."""
    narrow = changed(PIER, ("Стойка", "Труба"), ("2 м", "1 м"))
    ice = [
        ("[л/Стойка]", "[л/Стойка, л/Труба]"),
        (PIER, f"{PIER}, {narrow}"),
        ("  толщина", "  торос: {глубина_киля: 9 м, плотность_льда: 910 кг/м³}\n  толщина"),
    ]
    result = iced(tmp_path, ice=ice)
    wide, thin = (20 + result.value(f"л/сооружения/{name}/торос/z") for name in ("Стойка", "Труба"))
    step = f"{(wide + thin) / 2:.6f}".replace(".", ",")
    lower, upper = "ут" if wide < thin else "ту"
    files = {
        "nodes.csv": FILES["nodes.csv"] + f"с1;0;0;{step}\nс2;0;10;{step}\n",
        "members.csv": f"стержень;начало;конец;сечение\n1;н1;с1;{lower}\n2;с1;в1;{upper}\n"
        f"3;н2;с2;{lower}\n4;с2;в2;{upper}\nб;в1;в2;б\n",
        "sections.csv": FILES["sections.csv"] + "у;1;60;;;;;7850;300;345;490\n",
    }
    with pytest.raises(reportgen.InputError, match="диаметр стойки меняется"):
        iced(tmp_path, ("масса: 100 т", "масса: 5 т"), ice=ice, files=files)
