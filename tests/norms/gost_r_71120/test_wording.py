"""What the example's note must say for a reviewer to follow it, and what it must leave out."""

import csv
import math
from functools import cache

import pytest

import reportgen
from reportgen.note.compose import compose_note
from tests.note.reading import text_of_note
from tests.support import INPUTS

EXAMPLE = INPUTS / "ice-platform"


@cache
def log():
    return reportgen.check(EXAMPLE)._log


@cache
def text():
    return " ".join(text_of_note(compose_note(log())).split())


def test_the_conclusions_give_the_strength_of_a_category_and_the_wear_of_the_belt():
    conclusions = text().rpartition("Выбор стали (")[2]
    assert "«Днище» — A (355 МПа)" in conclusions and "модуля» — A (235 МПа)" in conclusions
    assert "для обшивки пояса достигает 16,1 мм" in conclusions  # (0.21·0.75 + 0.378)·30


def test_thick_walls_are_shown_to_need_no_check():
    assert "к этой границе элемент «Колонна западная»" in text()
    limit = log().index["фермы/толстые стенки/thin_limit"]["value"]
    assert limit == pytest.approx(math.pi / 2 * math.sqrt(206_000 * 1.07 / 355))


def test_another_combination_quotes_the_properties_that_it_uses():
    assert "W = 1657 см³" in text().partition("использованы характеристики элемента")[2][:80]


@pytest.mark.parametrize("words", ["которой нет в таблице 11.2", "Квадратная пластина", "одного воздействия"])
def test_a_rule_that_was_not_applied_is_not_stated(words):
    assert words not in text()


@pytest.mark.parametrize(("strength", "side", "applies"), [(355, 1, False), (345, 2, True)])
def test_a_rule_is_stated_where_it_applies(solve_together, strength, side, applies):
    common = f"предельное_состояние: первая группа\nпредел_текучести: {strength} МПа\nизнос: 1 мм\n"
    tubes = (
        "элементы: [{элемент: а, диаметр: 426 мм, толщина: 14 мм, длина: 5 м}]\n"
        "усилия: [{элемент: а, сочетание: б, N: -100 кН}]"
    )
    plates = (
        "толщины_в_модели: с износом\n"
        f"элементы: [{{элемент: а, сторона_x: 2 м, сторона_y: {side} м, толщина: 20 мм}}]\n"
        "напряжения: [{элемент: а, сочетание: б, σx: -10 МПа}]"
    )
    solved = solve_together(("стержни", common + tubes), ("пластины", common + plates))
    note = " ".join(text_of_note(compose_note(solved.result._log)).split())
    assert ("которой нет в таблице 11.2" in note) == applies
    assert ("Квадратная пластина" in note) == applies


def test_the_piles_carry_the_largest_force_of_the_second_group():
    rows = csv.DictReader((EXAMPLE / "piles.csv").read_text("utf-8-sig").splitlines(), delimiter=";")
    total = sum(float(row["нагрузка_для_осадки, кН"]) for row in rows)
    forces = [log().index[name]["value"] for name in _extremes()]
    assert total == pytest.approx(max(forces[4:8]), rel=1e-3)


def _extremes():
    return next(item for item in log().calculations if item["id"] == "сочетания")["facts"]["extremes"]
