"""Section 5 against table values read by hand and a finite-element beam on springs."""

import math

import numpy as np
import pytest
from pytest import approx

from tests.support import calculate, refusal

CLOSED = "тип: забивная с закрытым концом"
OPEN = "тип: забивная с открытым концом, m_R: 0.7, m_f: 0.9"
BORED = "тип: бурозаливная, диаметр_бурения: 1.2 м, m_R: 0.7, m_f: 0.9"
SURVEYED = "грунт: глина, сопротивление_по_боку: 120 кПа, сопротивление_под_концом: 3000 кПа"
SOIL = "коэффициент_пропорциональности: 5000 кН/м⁴, коэффициент_условий_работы: 1"
AREA, INERTIA = math.pi * (0.5**2 - 0.48**2), math.pi * (0.5**4 - 0.48**4) / 4


def project(pile=CLOSED, layer=SURVEYED, length=40, more=""):
    return f"""
    с:
      вид: всн51.1/свая
      свая: {{{pile}, диаметр: 1 м, толщина_стенки: 20 мм, погружение: {length} м,
        сопротивление_стали: 250 МПа, коэффициент_выдёргивания: 0.8}}
      скважина: [{{слой: верх, грунт: ил, мощность: 30 м, сопротивление_по_боку: 0 кПа}},
        {{слой: низ, мощность: 40 м, {layer}}}]
      {more}
    """


@pytest.mark.parametrize(
    ("layer", "shaft", "tip"),
    [
        # Slices at 31 and 33 m are interpolated; the other thirteen take the value at 35 m.
        ("грунт: песок мелкий", 2 * (66.8 + 68.4 + 13 * 70), 4100),
        ("грунт: глина, показатель_текучести: 0.4", 2 * (47.6 + 48.8 + 13 * 50), 4100),
    ],
)
def test_resistances_stop_growing_at_35_m(tmp_path, layer, shaft, tip):
    result = calculate(tmp_path, project(layer=layer, length=60))
    assert result.value("с/P") == approx((tip * math.pi / 4 + math.pi * shaft) / 1.4)
    assert result.value("с/P_uplift") == approx(0.8 * math.pi * shaft / 1.4)


@pytest.mark.parametrize(("pile", "area", "diameter"), [(OPEN, AREA, 1), (BORED, math.pi * 0.36, 1.2)])
def test_open_and_bored_piles_with_surveyed_resistances(tmp_path, pile, area, diameter):
    result = calculate(tmp_path, project(pile))
    assert result.value("с/Phi") == approx(0.7 * 3000 * area + 0.9 * math.pi * diameter * 120 * 10)


def test_axial_checks(tmp_path):
    result = calculate(tmp_path, project(more="нагрузки: [{имя: а, N: 4000 кН}, {имя: б, N: -2200 кН}]"))
    assert result.value("с/нагрузки/а/compression") == approx(4000 * 1.4 / (1950 * math.pi))
    assert result.value("с/нагрузки/б/uplift") == approx(2200 * 1.4 / (960 * math.pi))
    assert result.value("с/нагрузки/б/strength") == approx(2.2 / AREA / 250)
    assert not result.holds


def beam_on_springs(height, force, moment):
    """The head's displacement and the largest moment. Without a moment the head cannot turn."""
    step, stiffness = 0.1, 206e6 * INERTIA
    depths = np.arange(-round(height / step), 401) * step
    scale = np.array([1, step, 1, step])
    shape = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
    element = stiffness / step**3 * shape * np.outer(scale, scale)
    matrix, loads = np.zeros((2 * len(depths),) * 2), np.zeros(2 * len(depths))
    for start in range(0, len(loads) - 2, 2):
        matrix[start : start + 4, start : start + 4] += element
    matrix[::2, ::2] += np.diag(5000 * 2 * np.maximum(depths, 0) * step)
    loads[:2] = force, -(moment or 0)
    matrix[1, 1] += 1e16 if moment is None else 0
    solution = np.linalg.solve(matrix, loads)
    moments = [element[1] @ solution[start : start + 4] for start in range(0, len(loads) - 2, 2)]
    return abs(solution[0]), max(map(abs, moments))


@pytest.mark.parametrize(("height", "moment"), [(0, None), (3, None), (3, 400), (2, -900)])
def test_bending_from_the_support_node(tmp_path, height, moment):
    given = "" if moment is None else f", момент: {moment} кН·м"
    more = (
        f"изгиб: {{{SOIL}, высота_узла: {height} м, число_свай: 4, предельное_перемещение: 50 мм}}\n"
        f"      нагрузки: [{{имя: а, N: 1000 кН, нагрузка_на_блок: 1200 кН{given}}}]"
    )
    result = calculate(tmp_path, project(more=more))
    displacement, largest = beam_on_springs(height, 300, moment)
    assert result.value("с/нагрузки/а/H") == 300
    # The method ignores the pile below the depth 4/α, which makes it about 1 % softer.
    assert result.value("с/нагрузки/а/pile_drift") == approx(displacement / 0.05, rel=0.015)
    assert result.value("с/нагрузки/а/sigma", "кПа") == approx(
        1000 / AREA + largest * 0.5 / INERTIA, rel=0.01
    )


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (project(length=71), "скважина описана только до"),
        (project(layer="грунт: глина"), "показатель_текучести"),
        (project(layer="грунт: глина, показатель_текучести: 0.7"), "вне пределов таблицы"),
        (project(layer="грунт: ил"), "сопротивление_под_концом"),
        (project(BORED, "грунт: песок мелкий"), "сопротивление_по_боку"),
        (project(BORED.replace("1.2", "0.9")), "шире трубы"),
        (project("тип: забивная с открытым концом"), "коэффициент_под_концом"),
        (project(more="нагрузки: [{имя: а, N: 1 кН, H: 1 кН}]"), "«изгиб»"),
        (project(more="нагрузки: [{имя: а, N: 1 кН, M: 1 кН·м}]"), "ровно одно"),
        (
            project(
                more=(
                    f"изгиб: {{{SOIL}, высота_узла: 0 м}}\n      нагрузки: "
                    f"[{{имя: а, N: 1 кН, нагрузка_на_блок: 1 кН}}]"
                )
            ),
            "число_свай",
        ),
    ],
    ids=range(10),
)
def test_refusals(tmp_path, text, words):
    assert words in refusal(tmp_path, text)


def test_uplift_asks_for_its_factor(tmp_path):
    pulled = project(more="нагрузки: [{имя: а, осевая_сила: -100 кН}]").replace(
        ", коэффициент_выдёргивания: 0.8", ""
    )
    assert "коэффициент_выдёргивания" in refusal(tmp_path, pulled)
