"""A fleet against one berth."""

import math

import pytest

SEA = {"флот": "морской", "ледовые_подкрепления": "нет"}
TANKER = SEA | {"название": "Танкер", "тип": "наливное", "водоизмещение": "30000 т", "длина": "160 м"}
LINER = SEA | {"название": "Лайнер", "тип": "пассажирское", "водоизмещение": "9000 т", "длина": "149 м"}
TUG = SEA | {"название": "Буксир", "тип": "сухогрузное", "водоизмещение": "300 т", "длина": "30 м"}
BARGE = {"название": "Баржа", "проект": 567}
BERTH = {
    "вид": "сн144/причал",
    "редакция": 1960,
    "район": "6а",
    "акватория": "защищённая",
    "суда": [TANKER, LINER],
    "навал": {"схема": "сплошная стенка"},
    "швартовка": {"возвышение_кордона": "2 м"},
    "сооружение": {"тип": "стенка", "податливость": "0,001 м²/тс", "длина_участка": "5 м"},
    "отбойные_устройства": {"податливость": "0,0008 м/тс", "количество": 1, "материал": "дерево"},
}
PRESSURE = 25.5**2 / 16
CURVE = {"кривая": [{"деформация": "0,2 м", "нагрузка": "40 тс"}], "количество": 1, "материал": "резина"}


def impact(speed, mass, hull):
    return 0.4 * speed * math.sin(math.radians(20)) * math.sqrt(mass / 9.81 / (0.001 + hull))


def test_each_load_has_its_own_governing_ship(run):
    out = run(BERTH, суда=[TANKER | {"скорость_подхода": "0,2 м/с"}, LINER])
    expected = {
        "p_c": 1.1 * PRESSURE * 0.24 * 149 / 1000,
        "N_m_storm": PRESSURE * (0.12 * 149**2 - 2 * 149) / 1000 / 4,
        "N_y": impact(0.2, 30000, 0.015 / 116),
    }
    assert {name: out[f"нагрузки/{name}/design"] / 1.2 for name in expected} == pytest.approx(expected)
    assert [line[1] for line in out.record("loads")["cells"]] == ["Лайнер"] * 9 + ["Танкер"] * 2
    assert out["удар/Лайнер/N_y"] == pytest.approx(impact(0.15, 9000, 0.015 / 106.1))


def test_order_of_ships_changes_nothing(run):
    tables = [
        run(BERTH, суда=ships).record("loads") for ships in ([TANKER, LINER, BARGE], [BARGE, LINER, TANKER])
    ]
    assert sorted(map(str, tables[0]["cells"])) == sorted(map(str, tables[1]["cells"]))


def test_sea_and_river_impacts_stay_in_their_combinations(run):
    out = run(BERTH, суда=[TANKER, BARGE])
    assert out["нагрузки/N_y/normative"] == pytest.approx(impact(0.1, 30000, 0.015 / 116))
    assert out["нагрузки/N_y_river/normative"] == pytest.approx(impact(0.5, 2105, 0))
    assert out.combinations()[-4:] == ["особое", "особое", "основное", "основное"]
    assert out["нагрузки/Q_m/normative"] == 15


def test_short_ship_is_left_unchecked_and_named(run):
    out = run(BERTH, суда=[TANKER, TUG])
    assert out["удар/Буксир/N_y"] == pytest.approx(impact(0.2, 300, 0.0004))
    assert "удар/Буксир/hull" not in out
    assert out.omitted["давление на корпус судна"].rows == ("Буксир",)


def test_no_design_impact_while_one_ship_overruns_the_fenders(run):
    out = run(BERTH, редакция=1969, способ_подхода="лагом", отбойные_устройства=CURVE)
    assert out["удар/Танкер/energy"] == pytest.approx(0.5 * 30000 * 0.08**2 / 19.62 / 4.16)
    assert "удар/Лайнер/N_y" in out
    assert "нагрузки/N_y/design" not in out
    assert out.omitted["сила удара, трение и давление на корпус при ударе"].rows == ("Танкер",)


def test_impact_acts_at_the_laden_freeboard_and_wind_at_the_light_one(run):
    levels = {"наивысший_уровень": "12 м", "наинизший_уровень": "10 м"}
    out = run(BERTH, суда=[BARGE], швартовка=None, отметки=levels)
    assert (out["удар/Баржа/z_min"], out["навал/Баржа/z_max"]) == pytest.approx((11, 15.1))


def test_dolphins_do_not_silently_shield_the_ship(run):
    front = {"схема": "палы", "число_палов": 2, "коэффициент_неравномерности": 1.2}
    assert "по всей длине судна" in run(BERTH, навал=front).warnings


def test_project_with_no_printed_length_takes_one(run, refused):
    ship = {"название": "Теплоход", "проект": 791}
    assert "«длина»" in refused(BERTH, суда=[ship])
    assert run(BERTH, суда=[ship | {"длина": "114 м"}])["удар/Теплоход/N_d"] == 94


def test_a_field_that_several_loads_miss_is_reported_once(refused):
    assert refused(BERTH, район=None).count("«район»") == 1
    assert "«высота_волны»" in refused(BERTH, акватория="незащищённая")
