"""What the norm demands and a project leaves out is listed, and nothing else is."""

import pytest

from reportgen.note.compose import compose_note
from tests.norms.sn_144_60.fleet import (
    BERTH,
    DOLPHIN,
    END_DOLPHIN,
    FENDERS,
    IMPACT,
    LEANING,
    LINEAR,
    MOORING,
    ON_DOLPHINS,
    QUAY,
    SHARED,
    SMALL_SHIP,
    WALL,
)
from tests.note.reading import text_of_note

ORIGINAL = {"редакция": 1960, "способ_подхода": None, "отбойные_устройства": LINEAR}
RIVER = {"суда": [{"название": "А", "проект": 11}], "швартовка": {"тумбы": QUAY["тумбы"]}}
WAVES, ENDS = "навал и швартовные усилия от волнения и течения", "удар о головные и крайние палы"
LOADS = {"нагрузка от навала судов", "нагрузка от натяжения швартовов", "нагрузка от удара судов"}


@pytest.mark.parametrize("project", [BERTH, ON_DOLPHINS, BERTH | ORIGINAL])
def test_a_complete_berth_omits_nothing_and_draws_no_warning(run, project):
    out = run(project)
    assert (out.omitted, out.warnings) == ({}, "")


@pytest.mark.parametrize(
    ("project", "title"),
    [
        (BERTH | {"отметки": None}, "невыгодное положение нагрузок по высоте сооружения"),
        (BERTH | {"швартовка": QUAY | {"тумбы": None}}, "мощность тумб"),
        (BERTH | RIVER | {"швартовка": None}, "мощность тумб"),
        (
            BERTH | {"швартовка": QUAY | {"штормовые_тумбы": {"расположение": "тыловые"}}},
            "мощность штормовых тумб",
        ),
        (BERTH | {"длина_причала": None}, "увеличение нагрузок у короткого причала"),
        (BERTH | {"высота_волны": "0,5 м"}, WAVES),
        (BERTH | {"скорость_течения": None}, WAVES),
        (BERTH | {"акватория": "незащищённая", "течение_к_кордону": "0,1 м/с"}, WAVES),
        (BERTH | RIVER | {"скорость_течения": "1 м/с"}, WAVES),
        (
            BERTH | ORIGINAL | {"скорость_течения": None},
            "увеличение навала и швартовных усилий на 20 % при волнении или течении",
        ),
        (BERTH | {"отбойные_устройства": LINEAR}, "энергоёмкость и несущая способность отбойных устройств"),
        (BERTH | {"отбойные_устройства": FENDERS}, "отбойные устройства сооружения при навале"),
        (ON_DOLPHINS | {"сооружение": DOLPHIN}, ENDS),
        (ON_DOLPHINS | {"сооружение": DOLPHIN, "коэффициент_энергии": 0.8}, ENDS),
        (ON_DOLPHINS | ORIGINAL | {"сооружение": WALL}, "удар о палы"),
        (BERTH | ORIGINAL | {"сооружение": DOLPHIN}, "удар о сплошное сооружение"),
        (BERTH | ORIGINAL | {"навал": SHARED, "длина_причала": "20 м"}, "удар о палы"),
    ],
)
def test_one_gap_is_one_omission(run, project, title):
    assert list(run(project).omitted) == [title]


@pytest.mark.parametrize(
    "project",
    [
        BERTH | ORIGINAL | {"высота_волны": "3 м", "скорость_течения": None},  # already 20 % more
        ON_DOLPHINS | {"длина_причала": None},  # nothing shields
        ON_DOLPHINS | ORIGINAL | {"сооружение": DOLPHIN},  # one factor for all dolphins
        ON_DOLPHINS | RIVER | {"сооружение": DOLPHIN},  # table 5а has no end dolphins for them
    ],
)
def test_what_does_not_bear_on_the_project_is_not_listed(run, project):
    assert run(project).omitted == {}


def test_a_kind_for_one_load_leaves_the_others_to_the_project(run, run_both):
    assert set(run(IMPACT).omitted) == LOADS - {"нагрузка от удара судов"}
    assert set(run_both(LEANING, MOORING).omitted) == {"нагрузка от удара судов"}
    assert run_both(IMPACT, BERTH).omitted == {}


def test_end_dolphins_are_covered_only_by_the_same_ships(run_both):
    ordinary = ON_DOLPHINS | {"сооружение": DOLPHIN}
    assert ENDS not in run_both(ordinary, ON_DOLPHINS).omitted
    assert ENDS not in run_both(IMPACT | {"сооружение": DOLPHIN}, ON_DOLPHINS).omitted
    assert ENDS in run_both(ordinary, IMPACT | {"сооружение": END_DOLPHIN, "судно": SMALL_SHIP}).omitted


def test_the_loads_of_another_ship_do_not_stand_for_this_one(run_both):
    omitted = run_both(IMPACT | {"судно": SMALL_SHIP | {"длина": "90 м"}}, BERTH).omitted
    assert set(omitted) == LOADS - {"нагрузка от удара судов"}
    assert all("длиной 90 м" in item.reason for item in omitted.values())


def test_what_is_listed_once_is_still_said_in_each_section(run_both):
    log = run_both(IMPACT, IMPACT).result._log
    assert [record["also"] for record in log.omitted()] == [["с"], ["с"]]
    lines = text_of_note(compose_note(log)).partition("\nСводка проверок\n")[0].splitlines()
    assert (
        sum("в разделе условия выполняются. Не проверено: нагрузка от навала" in line for line in lines) == 2
    )
