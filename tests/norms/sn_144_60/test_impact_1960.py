import math

import pytest

SHIP = {"флот": "морской", "водоизмещение": "15900 т", "длина": "150 м", "ледовые_подкрепления": "нет"}
RIVER_SHIP = {"флот": "речной", "водоизмещение": "2711 т", "длина": "93,2 м"}
FENDERS = {"податливость": "0,0004 м/тс", "количество": 2, "материал": "дерево"}
IMPACT = {
    "вид": "сн144/удар",
    "редакция": 1960,
    "судно": SHIP,
    "скорость_подхода": "0,3 м/с",
    "сооружение": {"тип": "пал", "податливость": "0,0008 м/тс"},
    "отбойные_устройства": FENDERS,
}
WALL = {"податливость": "0,004 м²/тс", "длина_участка": "5 м"}


@pytest.mark.parametrize(
    ("structure", "gamma"),
    [
        ({"тип": "пал", "податливость": "0,0008 м/тс"}, 0.5),
        ({"тип": "головной пал", "податливость": "0,0008 м/тс"}, 0.5),
        ({"тип": "пирс", "податливость": "0,0008 м/тс"}, 0.5),
        ({"тип": "пирс"} | WALL, 0.5),
        ({"тип": "стенка"} | WALL, 0.4),
        ({"тип": "эстакада"} | WALL, 0.3),
    ],
)
def test_force_on_each_structure(run, structure, gamma):
    out = run(IMPACT, сооружение=structure, угол_подхода="15°")
    force = gamma * 0.3 * math.sin(math.radians(15)) * math.sqrt(15900 / 9.81 / (0.001 + 0.015 / 107))
    assert (out["N_y"], out["T_y"]) == pytest.approx((force, 0.4 * force))
    assert out["нагрузки/N_y/design"] == pytest.approx(1.2 * force)


def test_public_names(run):
    out = run(IMPACT)
    expected = {"alpha": 20, "v": 0.3, "gamma": 0.5, "M": 15900 / 9.81, "c_1": 0.001, "W": 15900, "L": 150}
    assert {name: out[name] for name in expected} == pytest.approx(expected)


@pytest.mark.parametrize(
    ("length", "ice", "compliance", "allowed"),
    [
        (32, "нет", 0.0004, 0.6),
        (70, "нет", 0.0004, 50),
        (71, "нет", 0.015 / 35.9, 51.3),
        (52, "да", 0.0004, 1.4),
        (71, "да", 0.015 / 36.8, 52.7),
        (170, "да", 0.015 / 215, 320),
    ],
)
def test_sea_hull(run, length, ice, compliance, allowed):
    out = run(IMPACT, судно=SHIP | {"длина": f"{length} м", "ледовые_подкрепления": ice})
    assert (out["c_2"], out["N_d"]) == pytest.approx((compliance, allowed))


def test_river_ship_has_a_rigid_hull_and_its_own_speed(run):
    out = run(IMPACT, судно=RIVER_SHIP, скорость_подхода=None)
    assert (out["c_2"], out["v"], out["N_d"]) == pytest.approx((0, 0.5, 73.2))


@pytest.mark.parametrize(
    ("ship", "mass", "hull"),
    [
        (SHIP | {"длина": "31,5 м"}, 15900, 0.0004),
        (SHIP | {"длина": "51,4 м", "ледовые_подкрепления": "да"}, 15900, 0.0004),
        (RIVER_SHIP | {"длина": "20 м"}, 2711, 0),
    ],
)
def test_ship_too_short_for_the_hull_formulas_still_gives_its_force(run, ship, mass, hull):
    out = run(IMPACT, судно=ship)
    force = 0.5 * 0.3 * math.sin(math.radians(20)) * math.sqrt(mass / 9.81 / (0.001 + hull))
    assert out["N_y"] == pytest.approx(force)
    assert out.result.checks == []
    assert "давление на корпус судна" in out.omitted


@pytest.mark.parametrize(
    ("water", "region", "speeds"),
    [
        ("незащищённая", "6а", [0.6, 0.45, 0.45, 0.3]),
        ("защищённая", "6а", [0.2, 0.15, 0.15, 0.1]),
        ("незащищённая", "6б", [0.75, 0.55, 0.55, 0.4]),
        ("защищённая", "6б", [0.4, 0.3, 0.3, 0.2]),
    ],
)
def test_table_6(run, water, region, speeds):
    site = IMPACT | {"скорость_подхода": None, "акватория": water, "район": region}
    ships = [SHIP | {"водоизмещение": f"{mass} т"} for mass in (2000, 2000.5, 10_000, 10_001)]
    assert [run(site, судно=ship)["v"] for ship in ships] == speeds


@pytest.mark.parametrize("length", [60, 83, 111, 150])
def test_largest_speed_passes_and_the_next_fails(run, length):
    fast = IMPACT | {"судно": SHIP | {"длина": f"{length} м"}, "скорость_подхода": "1,5 м/с"}
    out = run(fast)
    assert not out.result.holds
    assert run(fast, скорость_подхода=out.record("v_limit")["printed"] + " м/с").result.holds
    assert not run(fast, скорость_подхода=f"{out['v_limit'] + 0.001:.3f} м/с").result.holds


def test_no_speed_limit_when_the_hull_holds(run):
    assert "v_limit" not in run(IMPACT)


def test_timber_and_given_inertia(run):
    piles = {
        "момент_инерции": "0,002 м⁴",
        "модуль_упругости": "2400000 тс/м²",
        "свободные_длины": "10 м; 5 м",
    }
    deck = {
        "тип": "эстакада",
        "длина_участка": "12 м",
        "сваи": piles | {"число_рядов": 5, "шаг_рядов": "3 м"},
    }
    timber = {"толщина": "0,48 м", "модуль_упругости": "30000 тс/м²", "площадь": "0,08 м²"}
    out = run(IMPACT, сооружение=deck, отбойные_устройства={"брусья": timber, "количество": 2})
    assert out["c_1"] == pytest.approx(1 / (5 * 3 * 4800 * 0.009) + 0.0001)


def test_friction_on_rubber_is_not_invented(run):
    rubber = FENDERS | {"материал": "резина"}
    out = run(IMPACT, отбойные_устройства=rubber)
    assert "T_y" not in out
    assert "сила трения при ударе" in out.omitted
    out = run(IMPACT, отбойные_устройства=rubber | {"коэффициент_трения": 0.55})
    assert out["T_y"] == pytest.approx(0.55 * out["N_y"])
    assert "сила трения при ударе" not in out.omitted


def test_combinations_and_the_method_of_breaking_loads(run):
    assert set(run(IMPACT).combinations()) == {"особое"}
    out = run(IMPACT, судно=RIVER_SHIP, метод_расчёта="по разрушающим усилиям")
    assert set(out.combinations()) == {"основное"}
    assert out["нагрузки/N_y/design"] == out["N_y"]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"скорость_подхода": None}, "«акватория»"),
        ({"угол_подхода": "91°"}, "от 0 до 90"),
        ({"судно": SHIP | {"ледовые_подкрепления": None}}, "«ледовые_подкрепления»"),
        ({"судно": SHIP | {"водоизмещение": None}}, "«водоизмещение»"),
        ({"сооружение": {"тип": "пал"} | WALL}, "в м/тс"),
        ({"сооружение": {"тип": "стенка", "податливость": "0,004 м²/тс"}}, "«длина_участка»"),
        ({"коэффициент_энергии": 0.5}, "в редакции 1960 г."),
        (
            {
                "судно": RIVER_SHIP,
                "сооружение": {"тип": "пал", "податливость": "0 м/тс"},
                "отбойные_устройства": FENDERS | {"податливость": "0 м/тс"},
            },
            "абсолютно жёсткими",
        ),
    ],
)
def test_bad_input(refused, changes, words):
    assert words in refused(IMPACT, **changes)
