"""Ways in which a failing design could pass: what is omitted, what departs, and what is doubted."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy import integrate

from tests.norms.vsn_51_1_81.test_joints import ONE, PROJECT, TWO, files
from tests.norms.vsn_51_1_81.test_pile import CLOSED, INERTIA, OPEN, SOIL, SURVEYED
from tests.norms.vsn_51_1_81.test_pile import project as pile
from tests.norms.vsn_51_1_81.test_platform_rules import BLOCK, DRIFT, LEVELS, STORM, loads
from tests.norms.vsn_51_3_85.test_departures import said
from tests.norms.vsn_51_3_85.test_members import member
from tests.norms.vsn_51_3_85.test_omissions import omitted
from tests.support import calculate, record, refusal


def kind(*fields):
    return f"р: {{{', '.join(fields)}}}"


def bent(more="", height=0):
    return pile(
        more=f"изгиб: {{{SOIL}, высота_узла: {height} м, {more}}}\n"
        "      нагрузки: [{имя: а, N: 1000 кН, H: 300 кН}]"
    )


def block(*weights, storm=STORM):
    rows = (f"{{нагрузка: {i}, сила: {force} кН, плечо: {arm} м}}" for i, (force, arm) in enumerate(weights))
    return kind("вид: всн51.1/опрокидывание, глубина: 30 м", storm, f"вертикальные_силы: [{', '.join(rows)}]")


DECK = f"{LEVELS}, низ_верхнего_строения: -15 м"
FRAME = kind(DRIFT, "перемещение_конструкций: 100 мм")
PUSHED = pile(more="нагрузки: [{имя: а, N: 1000 кН}]")
SOFT_BELOW = SURVEYED + "}, {слой: слабый, грунт: глина, мощность: 9 м, I_L: 0.6"
ICE = kind(loads("нагрузка: А, тип: лёд, сила: 9 кН"))
CASES = [
    ("pile_drift", FRAME, kind(DRIFT, "перемещение_конструкций: 100 мм, перемещение_свай: 0 мм")),
    ("pile_drift", FRAME, "\n    " + FRAME + bent("предельное_перемещение: = р/u_pile_limit")),
    ("landing", kind(DECK), kind(DECK, "причальная_площадка: -26 м")),
    ("landing_sides", kind(DECK), kind(DECK, "число_сторон: 2")),
    (
        "current",
        kind(BLOCK, STORM, "глубина: 30 м"),
        kind(BLOCK, STORM, "глубина: 30 м, течение: {момент: 0 кН·м}"),
    ),
    ("unused_loads", ICE, f"{ICE}\n{member(N=1).replace('1 кН', '= р/loads/А/F')}"),
    ("block_sliding", kind(BLOCK, STORM, "глубина: 30 м"), FRAME),
    ("pile_capacity", pile(), PUSHED),
    ("pile_body", pile(), PUSHED),
    ("pile_bending", PUSHED, bent()),
    ("pile_displacement", bent(), bent("предельное_перемещение: 50 мм")),
    ("soil_pressure", bent(), bent("предельное_давление: 90 кПа")),
    ("pile_buckling", bent(height=6), bent()),
    ("wall_buckling", PUSHED.replace("20 мм", "10 мм"), PUSHED),
    ("open_end", pile(OPEN), pile()),
    ("weak_layer", pile(length=68), pile(length=67)),
    ("weak_layer", pile(layer=SOFT_BELOW, length=69), pile(layer=SOFT_BELOW, length=66)),
]


@pytest.mark.parametrize(("name", "partial", "complete"), CASES, ids=[case[0] for case in CASES])
def test_an_omission_stands_until_it_is_made_good(tmp_path, name, partial, complete):
    assert name in omitted(calculate(tmp_path, partial))
    assert name not in omitted(calculate(tmp_path, complete))


@pytest.mark.parametrize(
    ("text", "favourable", "normal"),
    [
        (pile(CLOSED + ", коэффициент_надёжности: %s"), 1.25, 1.4),
        (pile(CLOSED + ", коэффициент_условий_работы: %s"), 1.1, 1),
        (pile(CLOSED + ", m_R: %s"), 1.2, 1),
        (kind(loads("нагрузка: А, тип: ветер, сила: 9 кН, надёжность: %s")), 0.9, 1),
    ],
    ids=range(4),
)
def test_a_favourable_value_needs_a_reason(tmp_path, text, favourable, normal):
    assert said(calculate(tmp_path, text % favourable).warnings, "Обоснование не приведено")
    assert not said(calculate(tmp_path, text % normal).warnings, "Обоснование не приведено")


def test_soil_pressure_under_a_fixed_head(tmp_path):
    result = calculate(tmp_path, bent("предельное_давление: 40 кПа"))
    stiffness = 206e6 * INERTIA
    depths = np.linspace(0, 4 / (5000 * 2 / stiffness) ** 0.2, 400)  # the method ends the pile at 4/α
    deflection = integrate.solve_bvp(
        lambda z, y: np.vstack([y[1], y[2], y[3], -5000 * 2 * z * y[0] / stiffness]),
        lambda top, tip: [top[1], top[3] - 300 / stiffness, tip[2], tip[3]],
        depths,
        np.zeros((4, depths.size)),
        tol=1e-9,
    ).sol(depths)[0]
    pressure = abs(5000 * depths * deflection).max()
    assert result.value("с/нагрузки/а/soil_pressure") == approx(pressure / 40, rel=1e-3)


def test_one_landing_is_too_few(tmp_path):
    assert not calculate(tmp_path, kind(DECK, "число_сторон: 1")).holds


@pytest.mark.parametrize(("deck", "warned"), [(-19.4, True), (-19.3, False)])
def test_a_deck_too_low_for_the_later_norm(tmp_path, deck, warned):
    result = calculate(tmp_path, kind(LEVELS, f"низ_верхнего_строения: {deck} м"))
    assert (result.holds, said(result.warnings, "10 % высоты гребня")) == (True, warned)


def test_the_casing_factor_is_a_restriction_or_does_nothing(tmp_path):
    def run(load):
        return calculate(tmp_path, kind(loads(f"нагрузка: А, сила: 9 кН, {load}"), "техническая_колонна: да"))

    assert said(run("тип: ветер, надёжность: 1.2").restrictions, "0,4")
    assert said(run("тип: лёд").warnings, "ни на что не влияет")


def test_a_floating_block_fails_though_its_moments_pass(tmp_path):
    result = calculate(tmp_path, block((4000, 20), (-4500, 5)))
    assert record(result, "р/overturning")["holds"]
    assert not result.holds


@pytest.mark.parametrize(
    ("weights", "words"),
    [
        (((5000, 10), (1000, 8)), "нет выталкивающей"),
        (((5000, 10), (-1000, -8)), "плечо отрицательны"),
        # 36 000/25 000 = 1,44, but 42 000/31 000 = 1,35.
        (((5000, 10), (-1000, 8), (1000, -6)), "за ребром опрокидывания вычтен"),
    ],
)
def test_doubtful_vertical_forces(tmp_path, weights, words):
    result = calculate(tmp_path, block(*weights))
    assert result.holds and said(result.warnings, words)
    assert not said(calculate(tmp_path, block((5000, 10), (-1000, 8), (100, -6))).warnings, words)


@pytest.fixture
def joint(tmp_path):
    return lambda *arguments: calculate(tmp_path, PROJECT, files(*arguments))


def test_a_plain_joint_draws_no_warning_of_its_own(joint):
    assert joint(["1;400;135", "2;400;45"], TWO).warnings[1:] == []


def test_the_tubes_of_a_joint_are_left_to_a_check_of_members(tmp_path):
    tables = files(["1;400;90"], ONE)
    assert set(omitted(calculate(tmp_path, PROJECT, tables))) == {"joint_welds", "tube_strength"}
    assert "tube_strength" not in omitted(calculate(tmp_path, f"{PROJECT}\n{member()}", tables))


@pytest.mark.parametrize("chord", ["1000;25;290;;", "1000;25;290;;0,9"])
def test_a_chord_that_yields_fails_in_a_case_that_does_not_govern_the_brace(joint, chord):
    result = joint(["1;400;90"], ["1;а;800;0;-100;0", "1;б;10;0;-25000;0"], chord)
    assert record(result, "у/ends/A, 1/сочетание")["value"] == "а"
    assert result.value("у/ends/A, 1/chord_case/chord") == approx(25e6 / (math.pi * 975 * 25) / 290)
    assert not result.holds


@pytest.mark.parametrize(("angle", "words"), [(90, "при прямом угле"), (45, "рисунком 4")])
def test_a_gain_from_the_lost_figure_needs_a_reason(joint, angle, words):
    assert said(joint([f"1;400;{angle};;;;;;1,5"], ONE).warnings, words)


@pytest.mark.parametrize(
    ("braces", "chord", "words"),
    [
        (["1;400;135;;;50", "2;400;45"], "1000;25;290;100;", "Эксцентриситет"),
        (["1;400;135;12", "2;400;45"], "1000;25;290;;", "«толщина»"),
        (["1;500;125;16;240;-50", "2;400;50;;;;да;700"], "1000;25;290;;", "расходится"),
    ],
)
def test_geometry_that_is_unused_or_contradicts_itself(joint, braces, chord, words):
    assert said(joint(braces, TWO, chord).warnings, words)


def two_joints(forces):
    tables = files(["Р1;400;135", "Р2;400;45"], [])
    tables["j.csv"] += "Узел 2;1000;25;290;;\n"
    tables["b.csv"] += "узел2;С1;400;90;;;;;;;\n"
    tables["f.csv"] += "".join(f"{line};0;0;0\n" for line in forces)
    return tables


def test_names_join_the_tables_however_they_are_typed(tmp_path):
    forces = ["a;р 1;Шторм 1;500", "А;P2;шторм1;-500", "УЗЕЛ 2;c1;ШТОРМ 1;300"]
    result = calculate(tmp_path, PROJECT, two_joints(forces))
    assert result.value("у/ends/A, Р1/N_right") == -500
    assert result.value("у/ends/Узел 2, С1/N") == 300
    assert "joint_cases" not in omitted(result)


def test_cases_that_differ_only_in_case_stay_apart(joint):
    result = joint(["1;400;90"], ["1;а;100;0", "1;А;900;0"])
    assert result.value("у/ends/A, 1/N") == 900


@pytest.mark.parametrize(("case", "rows"), [("а", ("Узел 2",)), ("в", None)])
def test_a_joint_that_lacks_some_of_the_cases(tmp_path, case, rows):
    forces = ["A;Р1;а;5", "A;Р2;а;5", "A;Р1;б;5", "A;Р2;б;5", f"Узел 2;С1;{case};5"]
    item = omitted(calculate(tmp_path, PROJECT, two_joints(forces))).get("joint_cases")
    assert (item and item.rows) == rows


def test_an_unread_moment_does_not_fix_the_head(tmp_path):
    text = bent().replace("[{имя: а, N: 1000 кН, H: 300 кН}]", "t.csv")
    table = "имя;N, кН;H, кН;My, кН·м\nа;100;10;900\n"
    assert "похож на нагрузку" in refusal(tmp_path, text, {"t.csv": table})


def test_a_given_gap_is_held_against_the_eccentricity(joint):
    # At 45° on both sides the axes are twice as far apart on the chord's surface as they meet below it.
    eccentricity = (600 + 400 * math.sqrt(2)) / 2 - 500
    braces = ["1;400;135;;;600", "2;400;45"]
    centred, agreeing = (joint(braces, TWO, f"1000;25;290;{given};") for given in ("", 80))
    [found] = [item for item in centred._log.values() if item["id"].endswith("/e_z")]
    assert found["value"] == approx(eccentricity)
    assert said(centred.restrictions, "момент от него должен входить")
    assert (agreeing.restrictions, agreeing.warnings[1:]) == ([], [])


@pytest.mark.parametrize(("deck", "doubted"), [(-19.4, True), (-19.2, False)])
def test_a_deck_is_also_held_to_the_later_norm(tmp_path, deck, doubted):
    result = calculate(tmp_path, kind(f"{LEVELS}, низ_верхнего_строения: {deck} м"))
    assert result.value("р/least_by_successor") == approx(0.7)
    assert result.holds
    assert said(result.warnings, "оно недостаточно") == doubted
