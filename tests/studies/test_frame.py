import math

import openpyxl
import pytest

import reportgen
from tests.support import calculate, record, records_of, refusal, write_project

COLUMN = """
р:
  вид: рама
  узлы: nodes.csv
  стержни: members.csv
  сечения: [{сечение: т, D: 500 мм, t: 10 мм, E: 200 ГПа}]
  заделки: [низ]
  учёт_сдвига: нет
"""
FILES = {
    "nodes.csv": "узел;x, м;y, м;z, м\nниз;0;0;0\nверх;0;0;10\n",
    "members.csv": "стержень;начало;конец;сечение\n=1;низ;верх;т\n",
}
AREA, STIFFNESS = math.pi * 0.49 * 0.01, 2e8 * math.pi * (0.5**4 - 0.48**4) / 64
WIND = (
    "  силы: [{загружение: ветер, узел: верх, Fx: 5 кН}]\n  распределённые: [{загружение: "
    "ветер, стержень: '=1', qx: 2 кН/м}]\n"
)


def test_a_column_against_closed_forms(tmp_path):
    result = calculate(tmp_path, COLUMN + WIND, FILES)
    assert result.value("р/mass") == pytest.approx(7.85 * AREA * 10)
    period = 2 * math.pi * 100 / 1.875104**2 * math.sqrt(7.85 * AREA / STIFFNESS)
    assert (result.value("р/T_1"), result.value("р/T_2")) == pytest.approx((period, period), rel=1e-4)
    assert result.value("р/загружения/ветер/узлы/верх/u_x", "м") == pytest.approx(
        (5e3 / 3 + 2e4 / 8) / STIFFNESS
    )
    assert result.value("р/загружения/ветер/стержни/=1/M") == pytest.approx(5 * 10 + 2 * 50)
    assert result.value("р/загружения/собственный вес/опоры/низ/R_z") == pytest.approx(
        9.81 * 7.85 * AREA * 10, abs=1e-3
    )
    assert [(check.id, check.holds) for check in result.checks] == [("р/equilibrium", True)]


def test_a_tube_in_shear_and_torsion(tmp_path):
    files = {
        "nodes.csv": FILES["nodes.csv"] + "край;0;2;10\n",
        "members.csv": FILES["members.csv"] + "консоль;верх;край;т\n",
    }
    load = "  силы: [{загружение: а, узел: край, Fx: 100 кН}]\n"
    result = calculate(tmp_path, COLUMN.replace("сдвига: нет", "сдвига: да") + load, files)
    bending, twist = (10**3 + 2**3) / (3 * STIFFNESS), 2**2 * 10 * 1.3 / STIFFNESS
    shear = (10 + 2) / (2e8 / 2.6 * AREA / 2)
    assert result.value("р/загружения/а/узлы/край/u_x", "м") == pytest.approx(100 * (bending + twist + shear))
    assert result.value("р/загружения/а/стержни/=1/M_t") == pytest.approx(200)


@pytest.mark.parametrize(("top", "expected"), [(10, -30), (30, 30)])
def test_a_member_reports_its_largest_forces_with_both_planes_added(tmp_path, top, expected):
    loads = (
        f"  силы: [{{загружение: а, узел: верх, Fx: 3 кН, Fy: 4 кН, Fz: {top} кН}}]\n"
        "  распределённые: [{загружение: а, стержень: '=1', qz: -4 кН/м}]\n"
    )
    result = calculate(tmp_path, COLUMN + loads, FILES)
    found = [result.value(f"р/загружения/а/стержни/=1/{name}") for name in "NMQ"]
    assert found == pytest.approx([expected, 50, 5])


def test_a_general_section_on_a_spring_with_a_mass(tmp_path):
    project = COLUMN.replace(
        "D: 500 мм, t: 10 мм", "A: 100 см², Iy: 9000 см⁴, Iz: 4000 см⁴, Iк: 50 см⁴, плотность: 0 кг/м³"
    )
    spring = (
        "упругие_опоры: [{узел: низ, δ_HH: 2e-5 м/кН, δ_HM: 3e-6 1/кН, δ_MM: 8e-7 1/(кН·м), δ_N: "
        "1e-6 м/кН, δ_к: 1e-5 1/(кН·м)}]"
    )
    result = calculate(
        tmp_path, project.replace("заделки: [низ]", spring) + "  массы: [{узел: верх, масса: 3 т}]\n", FILES
    )
    flexibility = 2e-5 + 2 * 3e-6 * 10 + 8e-7 * 100 + 1000 / (3 * 2e8 * 4e-5)
    assert (result.value("р/mass"), result.value("р/T_1")) == pytest.approx(
        (3, 2 * math.pi * math.sqrt(3 * flexibility))
    )


@pytest.mark.parametrize(
    ("change", "nodes", "members", "said"),
    [
        (
            ("заделки", "шарниры"),
            "",
            "",
            "является механизмом: на опорах «низ» она может свободно поворачиваться",
        ),
        (("  заделки: [низ]\n", ""), "", "", "не имеет опор"),
        (("", ""), "сирота;5;5;5\n", "", "nodes.csv, строка 4: узел «сирота» не связан ни с одним стержнем"),
        (
            ("", ""),
            "там же;0;0;10\n",
            "2;верх;там же;т\n",
            "members.csv, строка 3: стержень «2» имеет нулевую длину",
        ),
        (("", ""), "", "2;верх;низ;т\n", "соединяют одни и те же узлы"),
        (
            ("", ""),
            "",
            "2;верх;нис;т\n",
            "строка 3, поле «конец»: узла «нис» нет в модели; возможно, имелось в виду «низ»",
        ),
        (("t: 10 мм", "t: 300 мм"), "", "", "больше радиуса"),
    ],
)
def test_defects_are_named_in_plain_words(tmp_path, change, nodes, members, said):
    files = {"nodes.csv": FILES["nodes.csv"] + nodes, "members.csv": FILES["members.csv"] + members}
    assert said in refusal(tmp_path, COLUMN.replace(*change), files)


@pytest.mark.parametrize(
    ("bracing", "braces"),
    [("крестовая", 2 * math.sqrt(200)), ("раскосная", math.sqrt(200)), ("полураскосная", 2 * math.sqrt(125))],
)
def test_the_generator_makes_the_members_of_its_pattern(tmp_path, bracing, braces):
    block = (
        "  блок: {отметки: 0 м; 10 м; 20 м, ширина_x: 10 м, ширина_y: 10 м, уклон: 0,\n"
        f"         решётка: {bracing}, стойки: т, раскосы: т, распорки: т}}\n"
    )
    project = "\n".join(
        line for line in COLUMN.split("\n") if not line.startswith(("  узлы", "  стержни", "  заделки"))
    )
    assert calculate(tmp_path, project + block).value("р/mass") == pytest.approx(
        7.85 * AREA * (4 * 20 + 3 * 40 + 8 * braces)
    )


def test_braces_of_a_battered_face_cross_on_their_straight_lines(tmp_path):
    project = """
    р:
      вид: рама
      сечения: [{сечение: т, D: 500 мм, t: 10 мм}]
      блок: {отметки: 0 м; 10 м, ширина_x: 4 м, ширина_y: 6 м, уклон: 0.2,
             решётка: крестовая, стойки: т, раскосы: т, распорки: т}
    """
    result = calculate(tmp_path, project)
    assert [result.value(f"р/узлы/А0/{axis}") for axis in "xyz"] == [-4, -5, 0]
    # The face is 8 m wide below and 4 m above, so its diagonals meet at two thirds of the height.
    crossing = [result.value(f"р/узлы/АБ1х/{axis}") for axis in "xyz"]
    assert crossing == pytest.approx([0, -5 + 2 * 2 / 3, 10 * 2 / 3], abs=1e-6)


def test_forces_are_exported_with_names_as_text(tmp_path):
    files = reportgen.build(write_project(tmp_path, COLUMN + WIND, FILES), tmp_path / "out").files
    rows = [row for row in openpyxl.load_workbook(files[-1]).active.iter_rows() if row[1].value == "ветер"]
    assert (rows[0][0].value, rows[0][0].data_type) == ("=1", "s")
    assert [abs(row[7].value) for row in rows] == pytest.approx(
        [5 * arm + arm**2 for arm in (10, 7.5, 5, 2.5, 0)]
    )
    assert reportgen.verify(tmp_path / "out").holds


def test_members_outside_every_face_and_plan_are_still_drawn_with_their_names(tmp_path):
    (view,) = record(calculate(tmp_path, COLUMN, FILES), "р/прочие_1")["panels"]
    assert {"низ", "верх", "=1"} <= {
        text for item in view["items"] for text in item.values() if type(text) is str
    }


def test_a_loaded_frame_says_that_it_checks_no_strength(tmp_path):
    assert [item.id for item in calculate(tmp_path, COLUMN, FILES).omitted] == ["р/omitted/strength"]
    assert calculate(tmp_path, COLUMN + "  собственный_вес: нет\n", FILES).omitted == []


def test_names_join_whatever_their_case_and_spacing(tmp_path):
    files = FILES | {"members.csv": "стержень;начало;конец;сечение\nК 1;Низ;ВЕРХ;T\n"}
    loads = (
        "  силы: [{загружение: Ветер 1, узел: Верх, Fx: 5 кН},"
        " {загружение: Собственный  вес, узел: верх, Fz: -7 кН}]\n"
        "  распределённые: [{загружение: ветер1, стержень: к1, qx: 2 кН/м}]\n"
    )
    result = calculate(tmp_path, COLUMN + loads, files)
    assert result.value("р/загружения/Ветер 1/стержни/К 1/M") == pytest.approx(5 * 10 + 2 * 50)
    weight = 9.81 * 7.85 * AREA * 10 + 7
    assert result.value("р/загружения/собственный вес/опоры/низ/R_z") == pytest.approx(weight, abs=1e-3)


@pytest.mark.parametrize(
    ("table", "content", "said"),
    [
        ("силы", "загружение;узел;Fx, кН;P, кН\nа;верх;1;90\n", "«P"),
        ("силы", "загружение;узел;Fx, кН;My, кН·м\nа;верх;1;\nб;верх;;\n", "впишите 0"),
        ("распределённые", "загружение;стержень;qx, кН/м;q, кН/м\nа;=1;1;90\n", "«q"),
    ],
)
def test_a_load_is_never_taken_for_zero(tmp_path, table, content, said):
    assert said in refusal(tmp_path, f"{COLUMN}  {table}: loads.csv\n", FILES | {"loads.csv": content})


def test_a_spring_under_a_clamped_node_is_refused(tmp_path):
    spring = "{узел: НИЗ, δ_HH: 2e-5 м/кН, δ_HM: 0 1/кН, δ_MM: 8e-7 1/(кН·м), δ_N: 1e-6 м/кН}"
    assert "уже задана другая опора" in refusal(tmp_path, f"{COLUMN}  упругие_опоры: [{spring}]\n", FILES)


def test_a_section_that_no_member_has_is_named(tmp_path):
    result = calculate(
        tmp_path, COLUMN.replace("сечения: [", "сечения: [{сечение: запас, D: 1 м, t: 9 мм}, "), FILES
    )
    assert any("не назначены сечения: «запас»" in entry.get("text", "") for entry in records_of(result))


@pytest.mark.parametrize("axis", "xy")
def test_a_pin_holds_no_moment(tmp_path, axis):
    load = f"  шарниры: [верх]\n  распределённые: [{{загружение: а, стержень: '=1', q{axis}: 8 кН/м}}]\n"
    result = calculate(tmp_path, COLUMN + load, FILES)
    assert result.value(f"р/загружения/а/опоры/верх/R_{axis}") == pytest.approx(-3 / 8 * 8 * 10)


def pushed(thrust):
    force = f"{{загружение: а, узел: верх, Fx: 5 кН, Fz: -{thrust} кН}}"
    return f"{COLUMN}  собственный_вес: нет\n  деформированная_схема: да\n  силы: [{force}]\n"


def test_a_column_on_its_deformed_shape(tmp_path):
    result, k = calculate(tmp_path, pushed(900), FILES), math.sqrt(900 / STIFFNESS)
    assert result.value("р/устойчивость/а/k_cr") == pytest.approx(
        math.pi**2 * STIFFNESS / 400 / 900, rel=1e-4
    )
    assert result.value("р/загружения/а/стержни/=1/M") == pytest.approx(5 * math.tan(10 * k) / k, rel=2e-3)
    assert result.holds
    assert "теряет устойчивость" in refusal(tmp_path, pushed(2400), FILES)


def test_an_i_beam_with_a_hinge(tmp_path):
    files = {
        "nodes.csv": "узел;x, м;y, м;z, м\nниз;0;0;0\nверх;10;0;0\n",
        "members.csv": "стержень;начало;конец;сечение;шарнир\nб;низ;верх;т;в конце\n",
    }
    project = COLUMN.replace("D: 500 мм, t: 10 мм", "h: 600 мм, b: 200 мм, tw: 10 мм, tf: 20 мм")
    result = calculate(tmp_path, project.replace("[низ]", "[низ, верх]"), files)
    assert result.value("р/сечения/т/I_y", "м⁴") == pytest.approx(
        0.01 * 0.56**3 / 12 + 2 * (0.004 * 0.29**2 + 0.2 * 0.02**3 / 12)
    )
    weight = 9.81 * 7.85 * (0.008 + 0.0056)
    assert result.value("р/загружения/собственный вес/стержни/б/M") == pytest.approx(
        weight * 100 / 8, rel=1e-4
    )
    hinged = files | {"members.csv": files["members.csv"].replace("в конце", "в начале")}
    assert "из-за шарниров конструкция является механизмом" in refusal(tmp_path, project, hinged)
