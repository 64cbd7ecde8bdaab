"""What each kind says it has not checked, and what lifts that."""

import pytest

from tests.norms.gost_r_71120 import samples
from tests.norms.gost_r_71120.samples import ACCIDENTAL, BELT_PLATE, BELT_RIB, PILE_CAPACITY, SOIL

TENSILE = "временное_сопротивление: 490 МПа"
DISPLACEMENTS = ("предельные_состояния", "перемещения: [{название: а, перемещение: 5 мм, допускаемое: 9 мм}]")
BLAST = "статья: особая, источник: расчёт, Fz: 500 кН"
STRETCHED = samples.hull("σx: 100 МПа")


def test_a_project_that_covers_every_limit_state_omits_nothing(solve, solve_together):
    assert solve(*STRETCHED).omitted.keys() == {"hull_accidental", "displacements", "fatigue"}
    accidental = samples.hull("σx: 100 МПа", state=ACCIDENTAL, more=TENSILE)
    assert solve(*accidental).omitted.keys() == {"hull_first", "displacements", "fatigue"}
    r = solve_together(STRETCHED, accidental, DISPLACEMENTS, samples.fatigue(), samples.loads(BLAST))
    assert (r.omitted, r.warnings) == ({}, "")


def test_one_part_of_the_structure_does_not_answer_for_another(solve_together):
    r = solve_together(samples.tube("N: -9 кН"), samples.hull("σx: 9 МПа", state=ACCIDENTAL, more=TENSILE))
    assert {"tubes_accidental", "hull_first"} <= r.omitted.keys()
    assert [item.title for item in r.result.omitted].count("усталостная прочность") == 1


@pytest.mark.parametrize("stress", ["σy: -10 МПа", "τxy: 10 МПа"])
@pytest.mark.parametrize("buckling", [samples.plate("σx: -9 МПа"), samples.beam("осевое: -9 МПа")])
def test_strength_and_buckling_call_for_each_other(solve, solve_together, stress, buckling):
    assert "hull_buckling" in solve(*samples.hull(stress)).omitted
    assert "hull_first" in solve(*buckling).omitted
    assert not {"hull_buckling", "hull_first"} & solve_together(samples.hull(stress), buckling).omitted.keys()


def test_buckling_in_the_accidental_state_leaves_the_first_group(solve):
    assert "plates_first" in solve(*samples.plate("σx: -9 МПа", state=ACCIDENTAL)).omitted
    assert "beams_first" in solve(*samples.beam("осевое: -9 МПа", state=ACCIDENTAL)).omitted


def test_accidental_combinations_that_nothing_uses(solve, solve_together):
    combinations = samples.loads(BLAST, "статья: балласт, Fz: 900 кН")
    assert solve(*combinations).omitted.keys() == {"accidental"}
    for state, expected in (("первая", True), ("особое", False)):
        user = ("веса", f"ведомость: [{{название: а, статья: балласт, вес: = р/{state}/эффекты/Fz_max/F}}]")
        assert ("accidental" in solve_together(combinations, user).omitted) == expected


def test_accidental_loads_that_enter_no_combination(solve, solve_together):
    basic = samples.loads(BLAST, "статья: балласт, Fz: 9 кН", more="предельные_состояния: [первая группа]")
    assert solve(*basic).omitted == {"accidental_loads": ("н0",)}
    assert "accidental_loads" not in solve_together(basic, samples.loads(BLAST)).omitted


@pytest.mark.parametrize(
    ("wall", "forces", "checked"),
    [
        (15, "N: -9 кН", True),
        (15, "N: 9 кН, Mz: 5 кН·м", True),
        (15, "N: 9 кН", False),
        (15.2, "N: -9 кН", False),
    ],
)
def test_only_a_thin_compressed_wall_is_checked(solve, wall, forces, checked):
    # π/2·√(206000/346.3) = 38.31; the worn walls have r/t = 501.5/13 = 38.58 and 501.4/13.2 = 37.98.
    assert ("элементы/Лист 1/стенка/wall" in solve(*samples.tube(forces, wall=wall))) == checked


@pytest.mark.parametrize(("of_second", "expected"), [("Лёд", ("Б",)), ("Лёд,ШТОРМ", None), ("Штиль", None)])
def test_an_element_that_lacks_a_combination_of_the_others(solve, of_second, expected):
    lines = [f"элемент: Лист 1, сочетание: {name}, σx: 9 МПа" for name in ("Лёд", "Шторм")]
    lines += [f"элемент: Б, сочетание: {name}, σx: 9 МПа" for name in of_second.split(",")]
    kind, fields = samples.hull(*lines)
    fields = fields.replace("элементы: [", "элементы: [{элемент: Б, толщина: 9 мм}, ")
    assert solve(kind, fields).omitted.get("combinations") == expected


def test_piles_without_loads(solve):
    both = PILE_CAPACITY + "несущая_способность_на_выдёргивание: 9 МН"
    r = solve(*samples.piles("вдавливание: 5 МН", "", "выдёргивание: 1 МН", more=both))
    assert (r.omitted["load"], r.omitted["push"]) == (("с1",), ("с2",))
    assert not {"pull", "piles_first"} & r.omitted.keys()
    assert solve(*samples.piles("", "")).omitted.keys() == {
        "piles_first",
        "piles_accidental",
        "pile_settlement",
        "overall_stability",
        "pile_scour",
        "pile_bending",
    }


def test_no_uplift_is_stated_by_a_zero(solve):
    assert "pull" in solve(*samples.piles("вдавливание: 5 МН", more=PILE_CAPACITY)).omitted
    r = solve(*samples.piles("вдавливание: 5 МН, выдёргивание: 0 кН", more=PILE_CAPACITY))
    assert ("pull" in r.omitted, r.warnings) == (False, "")


@pytest.mark.parametrize(
    ("limit", "left"),
    [("предельная_осадка: 90 мм", "tilt"), ("предельная_разность_осадок: 0.002", "settlement")],
)
def test_settlement_without_a_limit(solve, limit, left):
    r = solve(*samples.piles(*["нагрузка_для_осадки: 5 МН"] * 2, more=SOIL + limit))
    assert r.omitted.keys() & {"tilt", "settlement", "pile_settlement"} == {left}


def test_the_soil_is_checked_in_both_states(solve):
    case = "{{название: {0}, предельное_состояние: {0}, нагрузка: 90 кН, несущая_способность: 200 кН}}".format
    assert solve("предельные_состояния", f"основание: [{case('первая')}]").omitted.keys() == {
        "soil_accidental"
    }
    assert not solve("предельные_состояния", f"основание: [{case('первая')}, {case('особое')}]").omitted


def test_parts_of_the_ice_belt_may_be_checked_in_different_calculations(solve, solve_together):
    plates = samples.ice(BELT_PLATE)
    assert solve(*plates).omitted.keys() == {"ice_belt_extent", "ice_belt_stiffeners", "ice_belt_grillages"}
    rib = f"{BELT_RIB}, толщина_обшивки: 40 мм, износ_обшивки: 12 мм"
    ribs = samples.ice(rib=rib, more="протяжённость_пояса: 5 м")
    assert solve_together(plates, ribs).omitted.keys() == {"ice_belt_grillages"}


GUSTS = "продолжительность_порыва: 3 с\nстандартное_отклонение: 4 м/с"
LOCAL = "сетки: [{модель: а, отношение_сторон: 1, назначение: локальная, размер: 40 мм}]"
REFINED = (
    "[{место: а, размер: 40 мм, уменьшенный_размер: 20 мм, "
    "напряжение: 99 МПа, уточнённое_напряжение: 100 МПа}]"
)


@pytest.mark.parametrize(
    ("calculation", "expected"),
    [
        (samples.wind("форма: надстройка по периметру палубы"), {"side_wind"}),
        (samples.wind("форма: надстройка по периметру палубы, площадь_сбоку: 50 м²"), set()),
        (samples.wind("форма: ферма из труб", GUSTS), {"iced_lattice"}),
        (samples.wind("форма: ферма из труб, поперечник: 0.2 м, толщина_льда: 9 мм", GUSTS), set()),
        (samples.steel("температура: -30 °C, категория: Arc"), {"arctic_steel"}),
        (samples.steel("температура: -30 °C"), set()),
        (samples.wear("позиция: 2.1б, толщина_по_прочности: 9 мм"), {"thickness"}),
        (samples.wear("позиция: 2.1б"), {"allowance"}),
        (samples.wear("позиция: 2.1б, толщина_по_прочности: 9 мм, толщина: 20 мм"), set()),
        (("модель_кэ", LOCAL), {"mesh_convergence", "model_balance"}),
        (("модель_кэ", f"{LOCAL}\nсходимость: {REFINED}"), {"model_balance"}),
    ],
)
def test_a_missing_optional_input(solve, calculation, expected):
    r = solve(*calculation)
    assert (r.omitted.keys(), r.warnings) == (expected, "")
