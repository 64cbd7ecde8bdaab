"""A load that section 8 names is given, said not to act, or named as missing."""

import pytest

from reportgen.norms.gost_r_71120.factors import ITEMS
from reportgen.norms.gost_r_71120.load_list import LISTED
from tests.norms.gost_r_71120 import samples

HULL = "статья: корпус металлический, Fz: 900 кН"
LONG = "статья: длительная, коэффициент: 1.2, Fz: 9 кН"
QUAKE = "статья: особая, источник: расчёт, Fx: 9 кН"


def missing(solved):
    text = solved.restrictions.partition("не учтены нагрузки:")[2].partition(".")[0]
    return {name for part in text.split(";") for name in part.partition(" — ")[2].split(", ") if name}


def test_the_list_agrees_with_table_8_5():
    for listed in LISTED.values():
        assert all(ITEMS[item].duration == listed.duration for item in listed.items)


def test_what_is_not_given_is_named_and_is_no_omission(solve):
    r = solve(*samples.loads(HULL, "статья: вертолёт, источник: расчёт, Fz: 9 кН"))
    assert missing(r) == LISTED.keys() - {"собственный вес", "вертолёт"}
    assert {"суда", "работа буровой вышки", "краны с грузом", "цунами"} <= missing(r)
    assert r.omitted == {}


def test_basic_combinations_alone_do_not_ask_for_accidental_loads(solve):
    r = solve(*samples.loads(HULL, more="предельные_состояния: [первая группа]"))
    assert "суда" in missing(r) and "взрыв" not in missing(r)


@pytest.mark.parametrize(
    ("row", "given"),
    [
        (f"нагрузка: МРЗ вдоль x, {QUAKE}", {"максимальное расчётное землетрясение"}),
        (f"нагрузка: Проектное землетрясение, {QUAKE}", {"проектное землетрясение"}),
        (f"нагрузка: Землетрясение, {QUAKE}", set()),
        (f"нагрузка: Суда, {QUAKE}", set()),
        (f"нагрузка: Всё без запасов, {LONG}", set()),
        (f"нагрузка: а, учитывает: 'Запасы; краны с грузом', {LONG}", {"запасы", "краны с грузом"}),
    ],
)
def test_a_row_outside_the_table_gives_only_what_it_names(solve, row, given):
    r = solve("сочетания", f"нагрузки: [{{{row}}}]")
    assert LISTED.keys() - missing(r) == given
    assert ("но это не указано" in r.restrictions) == (not given)


def test_a_weight_schedule_gives_its_own_items(solve_together):
    schedule = ("веса", "ведомость: [{название: а, статья: балласт, масса: 9 т}]")
    factors = "коэффициент: = р/gamma_G, пониженный_коэффициент: = р/gamma_G_min"
    r = solve_together(schedule, samples.loads(f"статья: постоянная, {factors}, Fz: = р/G_n"))
    assert LISTED.keys() - missing(r) == {"балласт"}


def test_loads_that_do_not_act_become_a_condition(solve):
    rows = ", ".join(f"{{нагрузка: {name}, причина: нет}}" for name in LISTED if name != "собственный вес")
    r = solve(*samples.loads(HULL, more=f"не_действуют: [{rows}]"))
    assert "не учтены" not in r.restrictions
    assert "не действуют: вес оборудования" in r.restrictions


@pytest.mark.parametrize(
    ("row", "absent", "message"),
    [
        (HULL, "{нагрузка: Собственный вес, причина: нет}", "задана в таблице нагрузок"),
        (HULL, "{нагрузка: смерч, причина: нет}", "«смерч» нет среди нагрузок"),
        (HULL, "{нагрузка: цунами}", "причина"),
        (f"{LONG}, учитывает: цунами", "{нагрузка: лёд, причина: нет}", "«цунами» нет среди нагрузок вида"),
    ],
)
def test_a_wrong_statement_is_refused(refused, row, absent, message):
    assert message in refused(*samples.loads(row, more=f"не_действуют: [{absent}]"))
