import math

import numpy as np
import pytest


def curve(*points):
    rows = [{"деформация": f"{x} м", "нагрузка": f"{y} тс"} for x, y in points]
    return {"кривая": rows, "количество": 2, "материал": "резина"}


def dolphin(compliance):
    return {"тип": "пал", "податливость": f"{compliance} м/тс"}


SHIP = {"флот": "морской", "водоизмещение": "19620 т", "длина": "170 м", "ледовые_подкрепления": "нет"}
RIVER_SHIP = {"флот": "речной", "водоизмещение": "3000 т", "длина": "100 м"}
BUCKLING = ((0, 0), (0.1, 40), (0.2, 50), (0.35, 42), (0.5, 70))
IMPACT = {
    "вид": "сн144/удар",
    "редакция": 1969,
    "судно": SHIP,
    "скорость_подхода": "0,15 м/с",
    "способ_подхода": "лагом",
    "сооружение": dolphin(0.0008),
    "отбойные_устройства": {"податливость": "0,0024 м/тс", "количество": 2, "материал": "резина"},
}
WALL = {"податливость": "0,004 м²/тс", "длина_участка": "5 м"}


def test_linear_fender(run):
    out = run(IMPACT)
    force = math.sqrt(2 * 15.75 / 0.002)
    assert out["E"] == pytest.approx(0.7 * 1000 * 0.15**2)
    assert (out["N_y"], out["Delta"], out["alpha"]) == pytest.approx((force, 0.002 * force, 3))
    assert (out["T_y"], out["V_y"]) == pytest.approx((0.6 * force, 0.4 * force))
    assert set(out.combinations()) == {"основное"}


def test_timber_friction_and_a_ship_in_ballast(run):
    fenders = IMPACT["отбойные_устройства"] | {"материал": "дерево"}
    ship = SHIP | {"водоизмещение_при_подходе": "9810 т"}
    out = run(IMPACT, отбойные_устройства=fenders, судно=ship, скорость_подхода=None, акватория="защищённая")
    assert out["E"] == pytest.approx(0.7 * 500 * (0.1 - 0.02 * 9620 / 20000) ** 2)
    assert (out["T_y"], out["V_y"]) == pytest.approx((0.4 * out["N_y"],) * 2)


@pytest.mark.parametrize(
    ("structure", "river", "broadside", "fast", "slow"),
    [
        ({"тип": "стенка"} | WALL, 0.2, 0.5, 0.3, 0.6),
        ({"тип": "эстакада"} | WALL, 0.3, 0.6, 0.4, 0.7),
        ({"тип": "пирс"} | WALL, 0.4, 0.7, 0.5, 0.9),
        (dolphin(0.0008), 0.4, 0.7, 0.5, 0.9),
        (dolphin(0.0008) | {"тип": "крайний пал"}, None, 0.9, 0.9, 1.5),
    ],
)
def test_table_5a(run, refused, structure, river, broadside, fast, slow):
    berth = IMPACT | {"сооружение": structure}
    assert run(berth)["k"] == broadside
    angled = [
        run(berth, способ_подхода="под углом", скорость_подхода=f"{v} м/с")["k"] for v in (0.25, 0.1, 0.05)
    ]
    assert angled == pytest.approx([fast, 0.75 * slow + 0.25 * fast, slow])
    if river:
        assert run(berth, судно=RIVER_SHIP)["k"] == river
    else:
        assert "«коэффициент_энергии»" in refused(berth, судно=RIVER_SHIP)
        assert run(berth, судно=RIVER_SHIP, коэффициент_энергии=0.654)["E"] == pytest.approx(2.25)


@pytest.mark.parametrize(
    ("speed", "factor", "warns"), [(0.3, 0.5, True), (0.25, 0.5, False), (0.04, 0.9, True)]
)
def test_speed_beyond_table_5a_warns(run, speed, factor, warns):
    out = run(IMPACT, способ_подхода="под углом", скорость_подхода=f"{speed} м/с")
    assert (out["k"], "по крайней графе" in out.warnings) == (factor, warns)


TABLE = IMPACT | {"скорость_подхода": None, "высота_волны": "1,4 м", "течение_к_кордону": "0,29 м/с"}


@pytest.mark.parametrize(
    ("water", "region", "speeds"),
    [
        ("защищённая", "6б", [0.15, 0.13, 0.1, 0.09, 0.08, 0.07]),
        ("незащищённая", "6а", [0.2, 0.18, 0.15, 0.125, 0.1, 0.09]),
        ("незащищённая", "6б", [0.25, 0.23, 0.2, 0.175, 0.15, 0.12]),
    ],
)
def test_table_6(run, water, region, speeds):
    ships = [SHIP | {"водоизмещение": f"{mass} т"} for mass in (900, 3000, 10_000, 20_000, 30_000, 80_000)]
    assert [run(TABLE, акватория=water, район=region, судно=ship)["v"] for ship in ships] == pytest.approx(
        speeds
    )


@pytest.mark.parametrize("rough", [{"высота_волны": "1,5 м"}, {"течение_к_кордону": "0,3 м/с"}])
def test_rough_water_raises_the_speed_only_in_open_water(run, rough):
    site = TABLE | rough | {"район": "6а", "судно": SHIP | {"водоизмещение": "10000 т"}}
    assert run(site, акватория="незащищённая")["v"] == pytest.approx(0.225)
    assert run(site, акватория="защищённая")["v"] == 0.1
    assert run(site, акватория="незащищённая", судно=RIVER_SHIP)["v"] == 0.17


def test_river_speeds_end_at_10000_t(run, refused):
    ships = [RIVER_SHIP | {"водоизмещение": f"{mass} т"} for mass in (500, 6500, 10_000, 10_001)]
    assert [run(TABLE, судно=ship)["v"] for ship in ships[:3]] == pytest.approx([0.2, 0.135, 0.1])
    assert "вне пределов таблицы" in refused(TABLE, судно=ships[3])


def compressed(points, compliance, energy):
    """The largest force and the deflection, by small steps of the compression of two fenders."""
    squeeze = np.linspace(0, points[-1][0], 200_001)
    force = 2 * np.interp(squeeze, *zip(*points, strict=True))
    stored = np.cumsum(force) * squeeze[1] + compliance * force**2 / 2
    stop = int(np.argmax(stored >= energy))
    return force[: stop + 1].max(), squeeze[stop] + compliance * force[stop]


@pytest.mark.parametrize("speed", [0.05, 0.12, 0.18, 0.22, 0.245])
@pytest.mark.parametrize("compliance", [0, 0.0008])
def test_curve_against_numerical_integration(run, speed, compliance):
    changes = {"скорость_подхода": f"{speed} м/с", "сооружение": dolphin(compliance)}
    out = run(IMPACT | changes, отбойные_устройства=curve(*BUCKLING))
    assert (out["N_y"], out["Delta"]) == pytest.approx(
        compressed(BUCKLING, compliance, 700 * speed**2), rel=1e-3
    )


def test_peak_already_passed_is_the_design_force(run):
    out = run(IMPACT, отбойные_устройства=curve(*BUCKLING[1:]), скорость_подхода="0,19 м/с")
    assert out["N_end"] < out["N_y"] == 100
    marks = [
        item["at"] for panel in out.record("graphs")["panels"] for item in panel["items"] if "at" in item
    ]
    assert marks == [pytest.approx([out["Delta"], 9.80665 * out[name]], rel=1e-5) for name in ("N_end", "E")]


def test_curve_on_a_wall(run):
    out = run(IMPACT, отбойные_устройства=curve(*BUCKLING), сооружение={"тип": "стенка"} | WALL)
    assert out["N_y"] == pytest.approx(compressed(BUCKLING, 0.0008, 11.25)[0], rel=1e-3)


def test_too_much_energy_fails_and_gives_no_force(run):
    out = run(IMPACT, отбойные_устройства=curve(*BUCKLING), скорость_подхода="0,3 м/с")
    capacity = 2 * (2 + 4.5 + 6.9 + 8.4) + 0.0008 * 140**2 / 2
    assert out["energy"] == pytest.approx(63 / capacity)
    assert not out.result.holds
    assert "N_y" not in out
    assert "loads" not in out


SNAPPING = ((0.1, 40), (0.11, 10), (0.12, 45), (0.5, 90))


@pytest.mark.parametrize("way", ["лагом", "под углом"])
@pytest.mark.parametrize(
    ("fenders", "length"),
    [
        (IMPACT["отбойные_устройства"], 120),
        (curve(*BUCKLING), 170),
        (curve(*BUCKLING), 120),
        (curve(*BUCKLING), 100),
        (curve(*BUCKLING), 60),
        (curve(*SNAPPING), 94),
    ],
)
def test_largest_speed_passes_and_the_next_fails(run, way, fenders, length):
    ship = SHIP | {"длина": f"{length} м"}
    fast = IMPACT | {"судно": ship, "способ_подхода": way, "отбойные_устройства": fenders}
    limit = run(fast, скорость_подхода="0,6 м/с")["v_limit"]
    assert run(fast, скорость_подхода=f"{limit:.3f} м/с").result.holds
    assert not run(fast, скорость_подхода=f"{limit + 0.001:.3f} м/с").result.holds


@pytest.mark.parametrize("speed", [0.09, 0.1])
def test_snap_through_warns_and_still_balances_the_energy(run, speed):
    out = run(IMPACT, отбойные_устройства=curve(*SNAPPING), скорость_подхода=f"{speed} м/с")
    assert "скачком" in out.warnings
    expected = compressed(((0, 0), *SNAPPING), 0.0008, 700 * speed**2)
    assert (out["N_y"], out["Delta"]) == pytest.approx(expected, rel=1e-3)


def test_unusual_approach_warns(run):
    assert "больше 3°" in run(IMPACT, угол_подхода="5°").warnings
    assert "больше" not in run(IMPACT, угол_подхода="20°", способ_подхода="под углом").warnings
    assert (
        "как правило"
        in run(IMPACT, судно=SHIP | {"водоизмещение": "30001 т"}, способ_подхода="под углом").warnings
    )


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"способ_подхода": None}, "«способ_подхода»"),
        ({"скорость_подхода": None, "акватория": "незащищённая", "район": "6а"}, "«высота_волны»"),
        ({"отбойные_устройства": curve((0.2, 10), (0.2, 20))}, "должны возрастать"),
        ({"отбойные_устройства": curve((0, 10), (0.2, 20))}, "при нулевой деформации"),
        ({"отбойные_устройства": curve((0, 0))}, "ни одной точки"),
        ({"отбойные_устройства": curve(*BUCKLING) | {"материал": None}}, "«материал»"),
        ({"отбойные_устройства": curve(*BUCKLING), "редакция": 1960}, "в редакции 1960 г."),
    ],
)
def test_bad_input(refused, changes, words):
    assert words in refused(IMPACT, **changes)
