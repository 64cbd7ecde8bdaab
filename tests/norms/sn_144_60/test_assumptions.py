"""Whatever lowers a load without the norm's backing has to be said in the note."""

import pytest

from tests.support import records_of

SHIP = {
    "флот": "морской",
    "тип": "сухогрузное",
    "водоизмещение": "10000 т",
    "длина": "140 м",
    "ледовые_подкрепления": "нет",
}
BERTH = {
    "вид": "сн144/причал",
    "редакция": 1969,
    "район": "6а",
    "акватория": "защищённая",
    "способ_подхода": "лагом",
    "суда": [SHIP | {"название": "А"}],
    "навал": {"схема": "сплошная стенка"},
    "швартовка": {"возвышение_кордона": "2 м"},
    "сооружение": {"тип": "пал", "податливость": "0,001 м/тс"},
    "отбойные_устройства": {"податливость": "0,003 м/тс", "количество": 1, "материал": "резина"},
}
LEVELS = {"наивысший_уровень": "1 м", "наинизший_уровень": "0 м"}
FENDERED = LEVELS | {"верх_отбойных_устройств": "5 м", "низ_отбойных_устройств": "1 м"}
RIVER_SHIP = {"название": "А", "проект": 11}


def said(out):
    return str(records_of(out.result))


@pytest.mark.parametrize(
    ("words", "remedy"),
    [
        ("не короче прямолинейной части борта", {"длина_причала": "200 м"}),
        ("экранирование учтено по всей длине", {"длина_причала": "200 м"}),
        ("тумб не задано; принято", {"швартовка": BERTH["швартовка"] | {"тумбы": {"количество": 4}}}),
        ("крайние палы требуют", {"сооружение": BERTH["сооружение"] | {"тип": "головной пал"}}),
    ],
)
def test_favourable_assumption_is_stated(run, words, remedy):
    assert words in said(run(BERTH))
    assert words not in said(run(BERTH | remedy))


def test_river_heights_are_said_to_ignore_the_top_of_the_wall(run):
    river = BERTH | {"суда": [RIVER_SHIP]}
    assert "не ограничен высотой" in said(run(river, отметки=LEVELS))
    assert "не ограничен высотой" not in said(run(river, отметки=FENDERED))


@pytest.mark.parametrize(
    ("edition", "wave", "warns"), [(1960, 2, False), (1960, 2.1, True), (1969, 1.4, False), (1969, 1.5, True)]
)
def test_high_waves_in_sheltered_water(run, edition, wave, warns):
    out = run(BERTH, редакция=edition, высота_волны=f"{wave} м")
    assert ("указана защищённой" in out.warnings) == warns


def test_one_dolphin_count_for_ships_of_different_length(run):
    ships = [*BERTH["суда"], SHIP | {"название": "Б", "длина": "90 м"}]
    front = {"схема": "палы", "коэффициент_неравномерности": 1.2}
    counted, spaced = front | {"число_палов": 3}, front | {"шаг_палов": "18 м"}
    assert "принято одинаковым" in run(BERTH, суда=ships, навал=counted).warnings
    assert "принято одинаковым" not in run(BERTH, навал=counted).warnings
    assert "принято одинаковым" not in run(BERTH, суда=ships, навал=spaced).warnings


@pytest.mark.parametrize(
    ("kind", "mass", "force", "tabulated"),
    [
        ("баржа", 1800, 10, None),
        ("баржа", 1801, 10, 15),
        ("пассажирское", 2000, 19, 20),
        ("пассажирское", 2000, 20, None),
    ],
)
def test_line_force_below_table_5(run, kind, mass, force, tabulated):
    ship = {"флот": "речной", "тип": kind, "водоизмещение": f"{mass} т", "швартовное_усилие": f"{force} тс"}
    out = run({"вид": "сн144/швартовка", "редакция": 1960, "судно": ship})
    assert out["Q_m"] == force
    assert f"табличного: {force} тс вместо {tabulated} тс" in out.warnings if tabulated else not out.warnings


@pytest.mark.parametrize(("arriving", "highest"), [(None, 1 + 2), ("10000 т", 1 + 2), ("5000 т", 5)])
def test_part_laden_ship_may_strike_the_top_of_the_fenders(run, arriving, highest):
    ship = BERTH["суда"][0] | {"борт_в_грузу": "2 м", "водоизмещение_при_подходе": arriving}
    assert run(BERTH, суда=[ship], отметки=FENDERED)["удар/А/z_max"] == highest


def test_part_laden_river_ship_is_warned_of(run):
    ship = RIVER_SHIP | {"водоизмещение_при_подходе": "1000 т"}
    assert "с неполной загрузкой" in run(BERTH, суда=[ship], отметки=LEVELS).warnings
