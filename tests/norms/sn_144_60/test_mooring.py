from math import cos, radians, sin

import pytest

SHIP = {"флот": "морской", "тип": "сухогрузное", "длина": "100 м"}
QUAY = {"возвышение_кордона": "2 м"}
MOORING = {"вид": "сн144/швартовка", "редакция": 1960, "район": "6а", "судно": SHIP, "швартовка": QUAY}
RIVER = {"вид": "сн144/швартовка", "редакция": 1960}
STORM = 25.5**2 / 16 * 1100 / 1000  # N of SHIP, тс


def components(out, case):
    return [out[f"{case}/{name}"] for name in ("N_m", "T_m", "V_m")]


@pytest.mark.parametrize(("region", "speeds"), [("6а", (20, 34)), ("6б", (24, 40))])
def test_both_winds(run, region, speeds):
    out = run(MOORING, район=region)
    assert [out["обычный/N"], out["штормовой/N"]] == pytest.approx(
        [(0.75 * v) ** 2 / 16 * 1.1 for v in speeds]
    )


@pytest.mark.parametrize(
    ("edition", "bollards", "alpha", "beta"),
    [
        (1960, None, 30, 15),
        (1969, None, 30, 30),
        (1960, {"расположение": "тыловые"}, 40, 20),
        (1969, {"расположение": "тыловые"}, 40, 20),
        (1969, {"угол_в_плане": "55°", "угол_наклона": "10°"}, 55, 10),
    ],
)
def test_angles(run, edition, bollards, alpha, beta):
    out = run(MOORING, редакция=edition, швартовка=QUAY | {"тумбы": bollards})
    alpha, beta = radians(alpha), radians(beta)
    force = STORM / 4 / sin(alpha) / cos(beta)
    assert out["нагрузки/Q_m_storm/design"] == pytest.approx(1.2 * force)
    assert components(out, "штормовой") == pytest.approx(
        [STORM / 4, force * cos(alpha) * cos(beta), force * sin(beta)]
    )


def test_storm_bollards_take_only_the_storm(run):
    storm = {"расположение": "тыловые", "количество": 2, "мощность": "25 тс"}
    out = run(
        MOORING, швартовка=QUAY | {"тумбы": {"количество": 9, "мощность": "10 тс"}, "штормовые_тумбы": storm}
    )
    assert out["обычный/bollard"] == pytest.approx(15**2 / 16 * 1.1 / 4 / 0.5 / cos(radians(15)) / 10)
    assert out["штормовой/bollard"] == pytest.approx(STORM / 2 / sin(radians(40)) / cos(radians(20)) / 25)
    assert [check.holds for check in out.result.checks] == [True, False]


def test_table_3(run):
    counts = {
        29: 2,
        30: 2,
        89: 2,
        90: 3,
        99: 3,
        100: 4,
        149: 4,
        150: 5,
        199: 5,
        200: 6,
        220: 7,
        250: 9,
        300: 12,
        301: 12,
    }
    for length, count in counts.items():
        out = run(MOORING, судно=SHIP | {"длина": f"{length} м"})
        assert out["штормовой/N_m"] == pytest.approx(out["штормовой/N"] / count)
        assert ("по крайней графе" in out.warnings) == (length in (29, 301))


@pytest.mark.parametrize(
    ("distance", "length", "berth", "area"),
    [
        (20, 60, None, (2 + 0.5 * 0.5 * 0.6 * 10) * 100),
        (4, 60, None, (2 + 0.5 * 0.6 * 10) * 100),
        (20, 250, "150 м", (2 + 0.5 * 0.5 * 10) * 100),
        (20, 60, "80 м", (2 + 0.5 * 0.5 * 0.75 * 10) * 80),
    ],
)
def test_shielding(run, distance, length, berth, area):
    screen = {"высота": "10 м", "расстояние": f"{distance} м", "длина": f"{length} м"}
    out = run(MOORING, швартовка=QUAY | {"экран": screen}, длина_причала=berth)
    assert out["штормовой/N"] == pytest.approx(25.5**2 / 16 * (1300 - area) / 1000)


def test_fully_shielded_ship_pulls_nothing(run):
    assert run(MOORING, швартовка={"возвышение_кордона": "14 м"})["штормовой/Q_m"] == 0


def test_waves_raise_the_force_only_in_1960(run):
    forces = [run(MOORING, редакция=edition, высота_волны="2,5 м")["штормовой/N"] for edition in (1960, 1969)]
    assert forces == pytest.approx([1.2 * STORM, STORM])


@pytest.mark.parametrize(
    ("force", "rating"), [(10, 10), (11, 25), (44, 45), (46, 60), (75, 75), (100, 100), (101, None)]
)
def test_rating(run, force, rating):
    # q = 56,25 кгс/м² and four bollards pulled straight: Q = 0,0140625·F.
    straight = {"возвышение_кордона": "0 м", "тумбы": {"угол_в_плане": "90°", "угол_наклона": "0°"}}
    out = run(
        MOORING,
        район="6б",
        швартовка=straight,
        судно=SHIP | {"парусность": f"{force / 0.0140625 - 0.001:.3f} м²"},
    )
    assert out["штормовой/Q_rating"] == rating if rating else "штормовой/Q_rating" not in out
    assert ("по отдельному проекту" in out.warnings) == (rating is None)


def river_ship(kind, mass, **more):
    return {"флот": "речной", "тип": kind, "водоизмещение": f"{mass} т"} | more


@pytest.mark.parametrize(
    ("kind", "forces"),
    [
        ("пассажирское", {100: 5, 101: 10, 500: 10, 501: 15, 1000: 15, 1001: 20, 1500: 20}),
        ("баржа", {500: 5, 501: 10, 1800: 10, 1801: 15, 3000: 15, 3001: 20, 5000: 20, 5001: 25}),
    ],
)
def test_table_5(run, kind, forces):
    assert {mass: run(RIVER, судно=river_ship(kind, mass))["Q_m"] for mass in forces} == forces


def test_service_ship_goes_by_its_superstructure(run):
    ships = [river_ship("техническое", 400, сплошная_надстройка=word) for word in ("да", "нет")]
    assert [run(RIVER, судно=ship)["Q_m"] for ship in ships] == [10, 5]


def test_large_passenger_ship_needs_its_force(run, refused):
    assert "«швартовное_усилие»" in refused(RIVER, судно=river_ship("пассажирское", 1501))
    assert (
        run(RIVER, судно=river_ship("пассажирское", 1501, швартовное_усилие="30 тс"))["продольная/T_m"] == 30
    )


@pytest.mark.parametrize(
    ("project", "limits", "force", "alpha", "beta"),
    [
        (860, None, 15, 45, 30),
        (507, None, 25, 30, 30),
        (507, {"наибольший_угол_в_плане": "60°", "наибольший_угол_наклона": "12°"}, 25, 60, 12),
    ],
)
def test_no_allowed_direction_gives_a_larger_component(run, project, limits, force, alpha, beta):
    out = run(RIVER, судно={"проект": project}, швартовка=limits)
    directions = [(radians(a), radians(b)) for a in range(alpha + 1) for b in range(-beta, beta + 1)]
    every = [(force * cos(b) * sin(a), force * cos(b) * cos(a), force * sin(b)) for a, b in directions]
    cases = [components(out, word) for word in ("нормальная", "продольная", "вертикальная")]
    assert [cases[axis][axis] for axis in range(3)] == pytest.approx(
        [max(axis) for axis in zip(*every, strict=True)]
    )
    assert [sum(part**2 for part in case) for case in cases] == pytest.approx([force**2] * 3)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"швартовка": None}, "«швартовка»"),
        ({"швартовка": {"тумбы": {"количество": 4}}}, "«возвышение_кордона»"),
        ({"швартовка": QUAY | {"тумбы": {"угол_в_плане": "0°"}}}, "больше нуля"),
        ({"судно": river_ship("техническое", 400)}, "«сплошная_надстройка»"),
        ({"судно": {"проект": 860}, "швартовка": {"наибольший_угол_в_плане": "35°"}}, "только увеличить"),
        ({"судно": {"проект": 860}, "швартовка": {"тумбы": {"угол_в_плане": "35°"}}}, "для речных судов"),
    ],
)
def test_bad_input(refused, changes, words):
    assert words in refused(MOORING, **changes)
