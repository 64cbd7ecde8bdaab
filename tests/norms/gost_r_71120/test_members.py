import math

import numpy as np
import pytest
from pytest import approx

from reportgen.core import Sweep, Worksheet
from reportgen.core.source import USER
from reportgen.norms.gost_r_71120 import buckling, states, tube_walls, tubes

R_D = 355 / 1.025


def critical(euler, strength=R_D):
    if euler <= 0.6 * strength:
        return euler
    return strength if euler >= 2.4 * strength else strength * (1.113 - 0.32 * strength / euler)


def hull(stresses, strength=355, thickness=20, state="первая группа", model="с износом"):
    return f"""
        предельное_состояние: {state}
        толщины_в_модели: {model}
        элементы:
          - {{элемент: а, толщина: {thickness} мм, предел_текучести: {strength} МПа,
              временное_сопротивление: 490 МПа, износ: 2 мм}}
        напряжения: [{{элемент: а, сочетание: слабое, σx: 5 МПа}}, {{элемент: а, сочетание: главное,
            {stresses}}}]
    """


@pytest.mark.parametrize(
    ("strength", "thickness", "factor"),
    [
        (235, 29, 1.025),
        (290, 30, 1.093),
        (235, 50, 1.175),
        (315, 29, 1.025),
        (390, 49, 1.07),
        (355, 50, 1.125),
        (420, 10, 1.025),
        (460, 40, 1.025),
        (540, 60, 1.05),
    ],
)
def test_design_resistance(solve, strength, thickness, factor):
    assert solve("прочность", hull("σx: 100 МПа", strength, thickness))["элементы/а/R"] == approx(
        strength / factor / 1.25
    )


def test_plane_and_solid_stress(solve):
    plane = solve("прочность", hull("σx: 100 МПа, σy: -50 МПа, τxy: 50 МПа"))
    assert plane["элементы/а/sigma_eqv"] == approx(math.sqrt(25_000))
    assert plane["элементы/а/сочетание"] == "главное"
    solid = solve(
        "прочность", hull("σx: 100 МПа, σy: -50 МПа, σz: 30 МПа, τxy: 50 МПа, τyz: 20 МПа, τxz: -10 МПа")
    )
    a, b, c = np.linalg.eigvalsh([[100, 50, -10], [50, -50, 20], [-10, 20, 30]])
    assert solid["элементы/а/sigma_eqv"] == approx(
        math.sqrt(((a - b) ** 2 + (b - c) ** 2 + (c - a) ** 2) / 2)
    )


def test_the_accidental_state_allows_more(solve):
    assert solve("прочность", hull("σx: 300 МПа")).failed == {"элементы/а/strength"}
    assert solve("прочность", hull("σx: 300 МПа", state="особое"))["элементы/а/strength"] == approx(
        300 * 1.3 / 490
    )


@pytest.mark.parametrize(("model", "growth"), [("без износа", 20 / 18), ("без износа, с изгибом", 400 / 324)])
def test_wear_raises_the_stresses_of_an_unworn_model(solve, model, growth):
    assert solve("прочность", hull("σx: 100 МПа", model=model))["элементы/а/strength"] == approx(
        125 * growth / R_D
    )


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("355 МПа", "600 МПа", "до 540 МПа"),
        (", предел_текучести: 355 МПа", "", "не задано обязательное поле «предел_текучести»"),
        ("элемент: а, сочетание: слабое", "элемент: б, сочетание: слабое", "«б» нет в таблице элементов"),
        (
            "          - {",
            "          - {элемент: в, толщина: 9 мм, предел_текучести: 235 МПа}\n          - {",
            "«в» нет ни одной строки",
        ),
    ],
)
def test_refusals(refused, old, new, message):
    assert message in refused("прочность", hull("σx: 100 МПа").replace(old, new))


def tube_by_hand(length, N, M=0, Q=0, T=0):
    """Utilisations of a 530 × 16 tube that has lost 2 mm."""
    outer, inner = 526, 498
    area, inertia = math.pi * (outer**2 - inner**2) / 4, math.pi * (outer**4 - inner**4) / 64
    axial, bending = abs(N) * 1e3 / area, M * 1e6 * outer / 2 / inertia
    shear = 2e3 * Q / area + T * 1e6 * outer / 2 / (2 * inertia)
    found = {"strength": math.hypot(axial + bending, math.sqrt(3) * shear) * 1.25 / R_D}
    if N < 0:
        slenderness = length * 1000 / math.sqrt(inertia / area)
        relative = slenderness / math.sqrt(2 * math.pi**2 * 206_000 / 355)
        stress = critical(2.06e6 / slenderness**2)
        found["buckling"] = 1.25 * axial / stress
        if M:
            found["beam_column"] = (
                axial / stress / (0.84 * (1 - 0.2 * relative) if relative < 1 else 0.67) + bending / 0.8 / R_D
            )
    return found


def bars(length, forces, more=""):
    lines = ", ".join(f"{{элемент: а, сочетание: с{n}, {line}}}" for n, line in enumerate(forces))
    return f"""
        предельное_состояние: первая группа
        предел_текучести: 355 МПа
        износ: 2 мм
        элементы: [{{элемент: а, диаметр: 530 мм, толщина: 16 мм, длина: {length} м{more}}}]
        усилия: [{lines}]
    """


@pytest.mark.parametrize(("length", "formula"), [(5, "11.20"), (14, "11.19"), (24, "11.18")])
def test_compressed_and_bent_tube(solve, length, formula):
    r = solve(
        "стержни",
        bars(length, ["N: -1000 кН, My: 90 кН·м, Mz: -120 кН·м, Qy: 60 кН, Qz: 80 кН, Mк: -40 кН·м"]),
    )
    expected = tube_by_hand(length, -1000, 150, 100, 40)
    assert {name: r[f"элементы/а/{name}"] for name in expected} == approx(expected)
    assert r.formula("элементы/а/sigma_cr") == formula


def test_fixed_ends_shorten_the_bar_and_no_moment_means_no_beam_column_check(solve):
    r = solve("стержни", bars(25, ["N: -1000 кН"], ", закрепление: жёсткое"))
    assert r["элементы/а/buckling"] == approx(tube_by_hand(15, -1000)["buckling"])
    assert "элементы/а/beam_column" not in r


def test_a_smaller_compression_can_govern_over_a_larger_tension(solve):
    r = solve("стержни", bars(24, ["N: 3000 кН", "N: -1500 кН", "N: -200 кН"]))
    assert r["элементы/а/сочетание"] == "с1"


def test_slenderness_concerns_a_bar_that_is_ever_compressed(solve):
    assert not solve("стержни", bars(30, ["N: 3000 кН"])).failed
    assert solve("стержни", bars(30, ["N: 3000 кН", "N: -1 кН"])).failed == {"элементы/а/slenderness_limit"}


@pytest.mark.parametrize(
    ("strength", "limit"), [(235, 165), (245, 155), (315, 155), (420, 150), (460, 140), (500, 130)]
)
def test_largest_slenderness(solve, strength, limit):
    assert (
        solve("стержни", bars(5, ["N: -1 кН"]).replace("355", str(strength)))["элементы/а/lambda_max"]
        == limit
    )


def test_impossible_tubes_are_refused(refused):
    assert "меньше радиуса" in refused("стержни", bars(5, ["N: -1 кН"]).replace("530 мм", "30 мм"))
    assert "вне пределов таблицы" in refused("стержни", bars(5, ["N: -1 кН"]).replace("355", "520"))


def test_the_tube_check_runs_on_arrays():
    sheet = Worksheet("а")
    values = {
        tubes.D: 530,
        states.t: 16,
        states.delta_s: 2,
        buckling.l_e: 14,
        states.E: 206_000,
        states.R_eH: 355,
    }
    for symbol, value in values.items():
        sheet.solved(symbol, value, "", USER, [])
    states.state_factors(sheet, states.FIRST)
    cases = [(2000, 100, 50), (-2000, 100, 50), (-2000, 0, 0), (0, 0, 300)]
    sweep = Sweep(sheet)
    for symbol, column in zip((tubes.N, tubes.M, tubes.Q), zip(*cases, strict=True), strict=True):
        sweep.put(symbol, column)
    tubes.section_resistance(sweep, states.FIRST)
    buckling.bar_resistance(sweep)
    tubes.check_forces(sweep)
    assert list(sweep.worst(but=[tube_walls.STRUT])) == approx(
        [max(tube_by_hand(14, *case).values()) for case in cases]
    )


def plate(stresses, along=2.0, across=0.8, more="", model="с износом"):
    return f"""
        предельное_состояние: первая группа
        толщины_в_модели: {model}
        предел_текучести: 355 МПа
        износ: 2 мм
        элементы: [{{элемент: а, сторона_x: {along} м, сторона_y: {across} м, толщина: 12 мм,
            подкрепление: тавр{more}}}]
        напряжения: [{{элемент: а, сочетание: растяжение, σx: 200 МПа}}, {{элемент: а, сочетание: с,
            {stresses}}}]
    """


@pytest.mark.parametrize(
    ("along", "psi", "factor"),
    [
        (2, 1, 4),
        (2, 0, 8.4 / 1.1),
        (0.8, 1, 4),
        (2, -1, 24),
        (0.4, 1, 1.21 * 6.25),
        (0.4, -0.5, 1.21 * (2.5 + 7 + 0.95 * 6.25)),
    ],
)
def test_plate_in_compression(solve, along, psi, factor):
    r = solve("пластины", plate("σx: -50 МПа", along, more=f", ψx: {psi}"))
    assert r["элементы/а/buckling"] == approx(62.5 / critical(0.1854 * factor * (10 / 0.8) ** 2))
    assert r.formula("элементы/а/buckling") == "11.12"


def test_the_euler_stress_of_a_plate_is_that_of_elastic_theory(solve):
    theory = 4 * math.pi**2 * 206_000 / (12 * (1 - 0.3**2)) * (10 / 800) ** 2
    assert solve("пластины", plate("σx: -50 МПа"))["элементы/а/sigma_e_x"] == approx(theory, rel=0.005)


def test_plate_in_shear_and_under_everything(solve):
    in_x = critical(0.1854 * 4 * 12.5**2)
    in_y = critical(0.1854 * 1.21 * (0.4 + 2.5) ** 2 * 5**2)
    in_shear = critical(0.1854 * (5.34 + 4 / 2.5**2) * 12.5**2, 0.57 * R_D)
    sheared = solve("пластины", plate("σx: 30 МПа, τxy: -60 МПа"))
    assert (sheared["элементы/а/buckling"], sheared.formula("элементы/а/buckling")) == (
        approx(75 / in_shear),
        "11.13",
    )
    r = solve("пластины", plate("σx: -50 МПа, σy: -20 МПа, τxy: 60 МПа", model="без износа"))
    assert r["элементы/а/buckling"] == approx(1.2 * 1.25 * math.hypot(50 / in_x, 20 / in_y, 60 / in_shear))
    assert r.failed == {"элементы/а/buckling"}


def beam(section, axial=-100, model="с износом"):
    return f"""
        предельное_состояние: первая группа
        толщины_в_модели: {model}
        предел_текучести: 355 МПа
        элементы: [{{элемент: а, длина: 3 м, износ: 2 мм, {section}}}]
        напряжения: [{{элемент: а, сочетание: с, осевое: {axial} МПа, изгибное: 40 МПа}}]
    """


WEB = "высота_стенки: 200 мм, толщина_стенки: 12 мм, толщина_обшивки: 16 мм"
FLANGE = ", ширина_полки: 100 мм, толщина_полки: 14 мм"


@pytest.mark.parametrize(
    ("more", "attached", "spacing", "flange"),
    [(FLANGE + ", шаг: 0.6 м, шаг_с_другой_стороны: 0.8 м", 500, 700, 12), (", шаг: 0.4 м", 400, 400, 0)],
)
def test_stiffener_with_its_plating(solve, more, attached, spacing, flange):
    strips = [(attached, 0, 14), (10, 14, 214), (100, 214, 214 + flange)]
    area, first, second = (
        sum(width * (top**n - low**n) / n for width, low, top in strips) for n in (1, 2, 3)
    )
    inertia, whole = (second - first**2 / area) / 1e4, (area + (spacing - attached) * 14) / 100
    r = solve("балки", beam(WEB + more, model="без износа"))
    assert (r["элементы/а/I"], r["элементы/а/f"]) == approx((inertia, whole))
    assert r["элементы/а/buckling"] == approx(1.2 * 125 / critical(206 * inertia / whole / 9))


def test_a_bar_given_by_its_properties(solve):
    section = "момент_инерции: 200 см⁴, площадь: 50 см², толщина: 10 мм"
    assert solve("балки", beam(section))["элементы/а/beam_column"] == approx(
        100 / (206 * 4 / 9 * 0.67) + 50 / R_D
    )
    assert "не сжата" in solve("балки", beam(section, axial=100)).warnings


def test_other_rows_of_table_7_1(solve):
    r = solve(
        "предельные_состояния",
        """
        перемещения: [{название: а, перемещение: -60 мм, допускаемое: 50 мм}]
        пластины:
          - {название: а, временное_сопротивление: 390 МПа, давление: 100 кПа, меньшая_сторона: 0.6 м,
              толщина: 14 мм, износ: 2 мм}
          - {название: б, временное_сопротивление: 390 МПа, напряжение: 330 МПа}
        основание:
          - {название: а, предельное_состояние: первая группа, нагрузка: 900 кН, несущая_способность: 1000 кН}
          - {название: б, предельное_состояние: особое, нагрузка: 900 кН, несущая_способность: 1000 кН}
    """,
    )
    names = (
        "перемещения/а/displacement",
        "пластины/а/plate_bending",
        "пластины/б/plate_bending",
        "основание/а/bearing",
        "основание/б/bearing",
    )
    assert [r[name] for name in names] == approx([1.2, 125 / 300, 1.1, 1.125, 0.9])


def test_a_check_that_fails_in_another_combination_is_listed(solve):
    r = solve("стержни", bars(24, ["N: 9000 кН", "N: -2400 кН", "N: -2300 кН", "N: -100 кН"]))
    hidden = "другие_сочетания/а, сочетание с1/buckling"
    assert r.failed == {"элементы/а/strength", hidden, hidden.replace("buckling", "strut")}
    assert r["элементы/а/strength"] == approx(tube_by_hand(24, 9000)["strength"])
    assert r[hidden] == approx(tube_by_hand(24, -2400)["buckling"])


def test_failures_peaks_and_checks_that_the_governing_case_lacks_are_added(solve):
    forces = {"а": (9000, -2400), "б": (9000, -2300), "в": (5000, -500), "г": (-600, -500)}
    files = {
        "e.csv": "элемент;диаметр, мм;толщина, мм;длина, м\n" + "".join(f"{e};530;16;24\n" for e in forces),
        "f.csv": "элемент;сочетание;N, кН\n"
        + "".join(f"{e};{n};{N}\n" for e, own in forces.items() for n, N in enumerate(own)),
    }
    head = "предельное_состояние: первая группа\nпредел_текучести: 355 МПа\nизнос: 2 мм\n"
    r = solve("стержни", head + "элементы: e.csv\nусилия: f.csv", files)
    assert [f"другие_сочетания/{e}, сочетание 1/buckling" in r for e in forces] == [True, True, True, False]
    assert r["другие_сочетания/в, сочетание 1/buckling"] == approx(tube_by_hand(24, -500)["buckling"])
    passing = solve("стержни", bars(24, ["N: 5000 кН", "N: -500 кН"]))
    assert not passing.failed
    assert passing["другие_сочетания/а, сочетание с1/buckling"] == approx(tube_by_hand(24, -500)["buckling"])


def test_lines_with_the_same_labels_are_kept_apart(solve):
    lines = ["N: 12000 кН", "N: -2400 кН", "N: -1500 кН, My: 400 кН·м"]
    r = solve("стержни", bars(24, lines).replace("с2", "с1"))
    assert r["другие_сочетания/а, сочетание с1′/beam_column"] == approx(
        tube_by_hand(24, -1500, 400)["beam_column"]
    )


def test_a_beam_that_buckles_in_another_combination(solve):
    fields = beam("момент_инерции: 200 см⁴, площадь: 50 см², толщина: 10 мм", axial=-70).replace(
        "40 МПа}", "200 МПа}, {элемент: а, сочетание: сжатие, осевое: -80 МПа}"
    )
    r = solve("балки", fields)
    hidden = "другие_сочетания/а, сочетание сжатие/buckling"
    assert r.failed == {"элементы/а/beam_column", hidden}
    assert r[hidden] == approx(1.25 * 80 / (206 * 4 / 9))


def test_a_plate_that_is_only_stretched_gets_a_warning(solve):
    assert "со знаком минус" in solve("пластины", plate("σx: 50 МПа")).warnings
    assert not solve("пластины", plate("σx: -50 МПа")).warnings
