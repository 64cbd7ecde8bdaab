"""Wind, ship characteristics, the wind pressure of a moored ship and its height."""

import pytest

SHIP = {"флот": "морской", "тип": "сухогрузное", "длина": "100 м"}
LEANING = {
    "вид": "сн144/навал",
    "редакция": 1960,
    "район": "6а",
    "судно": SHIP,
    "навал": {"схема": "сплошная стенка"},
}
RIVER = LEANING | {"район": None, "скорость_ветра": "20 м/с", "судно": {"проект": 507}}
TOTAL = 1.1 * 25.5**2 / 16 * 1300 / 1000  # p_с·l_в of SHIP, тс
SHARED = {
    "схема": "сооружение с палами",
    "число_палов": 2,
    "податливость_сооружения": "0,001 м/тс",
    "податливость_пала": "0,003 м/тс",
}


@pytest.mark.parametrize(
    ("kind", "windage", "side"),
    [
        ("сухогрузное", 1300, 65),
        ("пассажирское", 1200, 50),
        ("танкер", 1000, 65),
        ("рыбопромысловое", 1100, 65),
    ],
)
def test_characteristics_by_type(run, kind, windage, side):
    for edition, length in ((1960, side), (1969, 40)):
        out = run(LEANING, редакция=edition, судно=SHIP | {"тип": kind})
        assert (out["F"], out["l_v"]) == pytest.approx((windage, length))
        assert out["p_c"] == pytest.approx(1.1 * 25.5**2 / 16 * windage / length / 1000)


def test_special_ship_needs_its_own_data(run, refused):
    ship = SHIP | {"тип": "специальное"}
    assert "«парусность»" in refused(LEANING, судно=ship)
    out = run(LEANING, судно=ship | {"парусность": "2600 м²", "прямолинейная_вставка": "80 м"})
    assert out["p_c"] == pytest.approx(2 * TOTAL / 80)


@pytest.mark.parametrize(
    ("length", "factor"), [(30, 1), (30.5, 0.9), (50, 0.9), (50.5, 0.8), (70, 0.8), (70.5, 0.75)]
)
def test_wind_reduction(run, length, factor):
    assert run(LEANING, судно=SHIP | {"длина": f"{length} м"})["q"] == pytest.approx((factor * 34) ** 2 / 16)


@pytest.mark.parametrize(
    ("region", "observed", "speed"), [("6б", None, 40), ("6а", 30, 34), ("6а", 38, 38), ("6б", 38, 40)]
)
def test_storm_wind(run, region, observed, speed):
    assert run(LEANING, район=region, скорость_ветра=observed and f"{observed} м/с")["v_storm"] == speed


@pytest.mark.parametrize(("observed", "speed"), [(None, 22), (20, 22), (26, 26)])
def test_river_wind_is_not_reduced(run, observed, speed):
    out = run(RIVER, скорость_ветра=observed and f"{observed} м/с")
    assert out["p_c"] == pytest.approx(1.1 * speed**2 / 16 * 896 / 100 / 1000)
    assert ("не задана" in out.warnings) == (observed is None)


@pytest.mark.parametrize(
    ("wave", "current", "factor"), [(2, 1, 1), (2.1, 0, 1.2), (0, 1.1, 1.2), (3, 2, 1.2)]
)
def test_waves_and_current(run, wave, current, factor):
    site = {"высота_волны": f"{wave} м", "скорость_течения": f"{current} м/с"}
    assert run(LEANING | site)["p_c"] == pytest.approx(factor * TOTAL / 65)
    amended = run(LEANING | site, редакция=1969)
    assert amended["p_c"] == pytest.approx(TOTAL / 40)
    assert "специальным расчётом" in amended.omitted["навал и швартовные усилия от волнения и течения"].reason


@pytest.mark.parametrize(
    ("kind", "loads"),
    [
        (
            "пассажирское",
            {99: 0.35, 100: 0.4, 300: 0.5, 700: 0.6, 1100: 0.7, 1400: 0.7, 2499: 0.8, 2500: None},
        ),
        (
            "грузовое самоходное",
            {249: None, 250: 0.2, 700: 0.25, 1100: 0.3, 1400: 0.3, 2499: 0.35, 2500: 0.4},
        ),
        ("баржа", {249: None, 300: 0.1, 700: 0.15, 1100: 0.15, 1400: 0.2, 2000: 0.25, 9000: 0.3}),
    ],
)
def test_table_2(run, refused, kind, loads):
    for mass, load in loads.items():
        ship = {"флот": "речной", "тип": kind, "водоизмещение": f"{mass} т"}
        if load:
            assert run(RIVER, судно=ship)["p_c"] == load
        else:
            assert "в таблице нет значения" in refused(RIVER, судно=ship)


@pytest.mark.parametrize(("length", "loaded"), [(40, 40), (65, 65), (200, 65)])
def test_wall(run, length, loaded):
    assert run(LEANING, длина_причала=f"{length} м")["нагрузки/p_c/design"] == pytest.approx(
        1.2 * TOTAL / loaded
    )


@pytest.mark.parametrize(
    ("front", "count"),
    [
        ({"число_палов": 3}, 3),
        ({"шаг_палов": "13 м"}, 5),
        ({"шаг_палов": "14 м"}, 4),
        ({"шаг_палов": "13 м", "всего_палов": 2}, 2),
        ({"шаг_палов": "70 м"}, 1),
    ],
)
def test_dolphins(run, front, count):
    out = run(LEANING, навал={"схема": "палы", "коэффициент_неравномерности": 1.25} | front)
    assert out["p_p"] == pytest.approx(1.25 * TOTAL / count)
    assert ("короче шага" in out.warnings) == (count == 1)


def test_structure_and_dolphins_share_by_stiffness(run):
    out = run(LEANING, навал=SHARED, длина_причала="32 м")
    assert (out["P_c"], out["p_p"]) == pytest.approx((1.3 * TOTAL * 3 / 5, 1.3 * TOTAL / 5))


def test_sharing_stops_at_half_the_straight_side(run):
    out = run(LEANING, навал=SHARED, длина_причала="32,5 м")
    assert out["p_short"] == pytest.approx(TOTAL / 32.5)
    assert "навал на палы" in out.omitted


LEVELS = {"наивысший_уровень": "2 м", "наинизший_уровень": "-1 м"}
FENDERED = LEVELS | {"верх_отбойных_устройств": "5 м", "низ_отбойных_устройств": "1 м"}


@pytest.mark.parametrize(
    ("ship", "levels", "span", "warns"),
    [
        ({"проект": 507}, LEVELS, (3.7, 6.7), False),
        ({"проект": 507}, FENDERED, (3.7, 5), False),
        ({"проект": 341}, FENDERED, (1, 3.7), True),
        (SHIP, FENDERED, (1, 5), False),
        (SHIP | {"борт_порожнем": "2,5 м"}, FENDERED, (1, 4.5), False),
    ],
)
def test_height_range(run, ship, levels, span, warns):
    out = run(LEANING, судно=ship, отметки=levels)
    assert (out["z_min"], out["z_max"]) == pytest.approx(span)
    assert ("ниже отбойных" in out.warnings) == warns


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"район": None}, "«район»"),
        ({"судно": {"длина": "100 м"}}, "«флот»"),
        ({"судно": SHIP | {"тип": "баржа"}}, "делится на типы"),
        ({"судно": SHIP | {"прямолинейная_вставка": "101 м"}}, "длиннее самого судна"),
        ({"судно": {"проект": 507, "длина": "100 м"}}, "для судна из приложения I"),
        ({"судно": {"проект": 780}}, "недопустимое значение"),
        (
            {
                "судно": {"флот": "речной", "тип": "баржа", "водоизмещение": "900 т"},
                "скорость_ветра": "23 м/с",
            },
            "22 м/с",
        ),
        ({"навал": {"схема": "палы", "число_палов": 2}}, "п. 14"),
        ({"навал": SHARED}, "«длина_причала»"),
        ({"отметки": LEVELS}, "«верх_отбойных_устройств»"),
        ({"отметки": FENDERED | {"наинизший_уровень": "3 м"}}, "выше наивысшего"),
    ],
)
def test_bad_input(refused, changes, words):
    assert words in refused(LEANING, **changes)
