import math

import pytest
from pytest import approx

from reportgen.core import read_csv
from reportgen.norms.vsn_51_3_85 import caspian
from tests.support import calculate, record, records_of, refusal


def project(kind, fields):
    return f"р: {{вид: всн51.3/{kind}, {fields}}}"


@pytest.fixture
def run(tmp_path):
    def values(kind, fields, *names):
        result = calculate(tmp_path, project(kind, fields))
        return [record(result, f"р/{name}")["value"] for name in names] if names else str(records_of(result))

    return values


def test_the_caspian_storm_between_depths(run):
    *found, length = run(
        "каспий",
        "район: 2, подрайон: 2, глубина: 35 м",
        "wind",
        "mean_height",
        "period",
        "height_1",
        "crest_01",
        "mean_length",
    )
    assert found == approx([44, 4.3, 9.5, 10.0, 7.55])
    assert length == approx(9.81 * 9.5**2 / (2 * math.pi) * math.tanh(2 * math.pi * 35 / length))


def test_the_larger_of_table_and_observation_prevails(run):
    fields = (
        "район: 3, подрайон: 3, глубина: 90 м, наблюдения: {скорость_ветра: 40 м/с, "
        "высота_1: 14 м, гребень_01: 9 м}"
    )
    assert run("каспий", fields, "wind", "height_1", "height_01", "crest_01") == [46, 14, 16.6, 9]


def test_nothing_is_interpolated_across_a_lost_cell(run):
    assert "(поле «высота_1»)" in run("каспий", "район: 3, подрайон: 3, глубина: 22 м")


@pytest.mark.parametrize(
    ("site", "seen", "warning", "warned"),
    [
        ("район: 2, подрайон: 2", "высота_1: 9.9 м", "может быть занижена", True),  # the table has 9,8 м
        ("район: 2, подрайон: 2", "высота_1: 9.7 м", "может быть занижена", False),
        ("район: 2, подрайон: 2", "высота_1: 9.9 м, гребень_01: 8 м", "может быть занижена", False),
        ("район: 2, подрайон: 2", "высота_1: 5 м", "без сравнения", False),
        ("район: 5, подрайон: 2", "высота_1: 5 м", "без сравнения", True),
    ],
)
def test_observations_that_may_leave_the_storm_too_low(run, site, seen, warning, warned):
    assert (warning in run("каспий", f"{site}, глубина: 30 м, наблюдения: {{{seen}}}")) is warned


def test_the_printed_heights_keep_their_usual_proportions():
    rows = {
        (row["quantity"], row["region"], row["subregion"]): row
        for row in read_csv(caspian.__file__, "caspian_waves.csv")
    }
    pairs = [
        (float(row[depth]), float(rows["mean_height", *key[1:]][depth]), depth)
        for key, row in rows.items()
        for depth in list(row)[3:]
        if key[0] == "height_1" and row[depth] and rows["mean_height", *key[1:]][depth]
    ]
    assert len(pairs) > 40
    assert all(
        2.1 <= high / mean <= 2.45 or high == approx(0.78 * float(depth)) for high, mean, depth in pairs
    )


def test_elevations(run):
    fields = (
        "наивысший_уровень: -27 м, гребень: 8 м, нагон: 1 м, прилив: 0.5 м, подъём_от_цунами: "
        "0.7 м, низ_строений: -17 м, "
        "причалы: {отметка: -25 м, число_сторон: 1}, уклон_дна: 0.02"
    )
    names = ("deck_min", "deck_height", "landing_min", "landing_height", "landing_sides", "bed_slope")
    assert run("отметки", fields, *names) == approx([-16, 1.1, -25.5, 0.75, 2, 2])


WIND = (
    "скорость: 40 м/с, конструкции: [{имя: А, площадь: 100 м², высота: 4 м, c: 1.4}, "
    "{имя: Б, площадь: 200 м², высота: 35 м, c: 2, заполнение: 0.3, экранирование: 0.5}], "
)
LOW, HIGH = 1.05 * 0.9808 * 140, 1.05 * 0.9808 * 1.25 * 60
GUST = 0.8 * (0.4 * LOW + 0.345 * HIGH)


def test_wind_by_the_simple_formula(run):
    found = run(
        "ветер", WIND + "период_сооружения: 2.5 с, доля_надводной_массы: 0.7", "Q_static", "M_static", "Q"
    )
    assert found == approx([LOW + HIGH, 4 * LOW + 35 * HIGH, LOW + HIGH + 1.75 * GUST])


def test_wind_by_masses_on_a_stiff_platform(run):
    masses = "массы: [{имя: А, масса: 100 т, перемещение: 1}, {имя: Б, масса: 200 т, перемещение: 0.5}]"
    assert run("ветер", WIND + "период_сооружения: 0.2 с, " + masses, "Q_dynamic") == approx(
        [1.3 * GUST * 200 / 150]
    )


def test_with_waves_the_lowest_third_takes_no_wind(run):
    assert run("ветер", WIND + "вместе_с_волнами: да, низ_верхнего_строения: 15 м", "Q_static") == approx(
        [HIGH]
    )


def quake(site, period):
    return (
        f"{site}, массы: [{{имя: А, масса: 795 т, вытесненный_объём: 200 м³, высота_над_дном: 30 м}}], "
        f"формы: {{1: {{период: {period} с, перемещения: 2}}}}"
    )


@pytest.mark.parametrize(
    ("site", "period", "acceleration"),
    [
        ("сейсмичность_акватории: 7, грунты: плотные", 0.05, 1.75),
        ("сейсмичность_акватории: 7, грунты: слабые", 0.8, 2 * 2.5),
        ("сейсмичность_площадки: 9, грунты: плотные", 1.6, 4 * 1.25),
        ("сейсмичность_акватории: 8, грунты: плотные", 6, 2 * 0.8),
    ],
)
def test_one_mass_in_an_earthquake(run, site, period, acceleration):
    assert run("сейсмика", quake(site, period), "Q", "M") == approx(
        [650 * acceleration, 650 * 30 * acceleration]
    )


def test_intensity_six_gives_no_load(run):
    assert "не учитывается" in run("сейсмика", quake("сейсмичность_акватории: 6, грунты: плотные", 1))


@pytest.mark.parametrize(("second", "expected"), [(0.2, math.hypot(180, 20)), (0.38, 200)])
def test_modes_add_by_squares_unless_their_periods_are_close(run, second, expected):
    fields = (
        "сейсмичность_площадки: 7, грунты: плотные, K_1: 0.4, массы: [{имя: А, масса: 100 "
        "т, высота_над_дном: 20 м}, "
        "{имя: Б, масса: 100 т, высота_над_дном: 10 м}], формы: {1: {период: 0.4 с, перемещения: [2, 1]}, "
        f"2: {{период: {second} с, перемещения: [-1, 2]}}}}"
    )
    assert run("сейсмика", fields, "Q", "mass_share") == approx([expected, 1])


def test_combinations(run):
    loads = [
        ("вес конструкций", 1000, ""),
        ("вес настила и покрытий", -100, "коэффициент_надёжности: 1.3"),
        ("грузоподъёмные средства с грузом", 500, "механизм: да"),
        ("ветер", 200, "знакопеременная: да"),
        ("волны", 700, ""),
        ("течение", -50, ""),
        ("сейсмическая", 900, "знакопеременная: да"),
    ]
    rows = ", ".join(
        f"{{имя: {name}, нагрузка: {name}, момент: {size} кН·м, {more}}}" for name, size, more in loads
    )
    largest = [960 + 660 + 160 + 700, 960 + 160 + 700, 864 + 528 + 900, 960 + 660 + 200]
    least = [820 + 450 - 160 - 50, 820 - 160 - 50, 738 + 360 - 50 - 900, 820 + 450 - 200]
    names = [f"{letter}/M_{end}" for end in ("max", "min") for letter in "АБВГ"]
    assert run("сочетания", f"нагрузки: [{rows}]", *names) == approx(largest + least)


@pytest.mark.parametrize(("more", "least"), [("", 855 - 2000), ("знакопеременная: нет", 855)])
def test_an_earthquake_acts_both_ways_unless_told_otherwise(run, more, least):
    loads = (
        "нагрузки: [{имя: А, нагрузка: вес конструкций, сила: 1000 кН}, "
        f"{{имя: Б, нагрузка: сейсмическая, сила: 2000 кН, {more}}}]"
    )
    assert run("сочетания", loads, "В/N_max", "В/N_min") == approx([945 + 2000, least])


def test_a_platform_without_added_water_is_reported(run):
    wet = quake("сейсмичность_площадки: 7, грунты: плотные", 1)
    assert "не задан ни для одного" not in run("сейсмика", wet)
    assert "не задан ни для одного" in run("сейсмика", wet.replace("вытесненный_объём: 200 м³, ", ""))


def test_overturning_and_drift(run):
    fields = (
        "опрокидывание: {вес: 5000 кН, плечо_веса: 10 м, подъёмная_сила: 1000 кН, "
        "плечо_подъёмной_силы: 12 м, "
        "момент_от_ветра: 5000 кН·м, момент_от_волн_и_течения: 20000 кН·м}, перемещение: "
        "{значение: 25 см, высота_блока: 40 м}"
    )
    assert run("устойчивость", fields, "overturning", "drift") == approx([24_000 / 34_200, 1.25])


def test_a_berthing_ship(run):
    fields = "водоизмещение: 4000 т, скорость_подхода: 0.25 м/с, жёсткость: 2500 кН/м, энергоёмкость: 250 кДж"
    assert run("судно", fields, "size", "E", "fender", "F") == approx([4 / 3, 200, 0.8, 1100])


@pytest.mark.parametrize(
    ("kind", "fields", "message"),
    [
        ("каспий", "район: 1, подрайон: 4, глубина: 10 м", "наибольший номер подрайона — 3"),
        ("каспий", "район: 1, подрайон: 1, глубина: 30 м", "нет читаемых значений"),
        ("каспий", "район: 9, подрайон: 1, глубина: 50 м", "нет читаемых значений"),
        ("ветер", WIND + "период_сооружения: 1 с, доля_надводной_массы: 0.6", "упрощённая формула"),
        ("ветер", WIND + "период_сооружения: 8 с, доля_надводной_массы: 0.8", "вне пределов таблицы"),
        ("сейсмика", quake("сейсмичность_акватории: 9, грунты: слабые", 1), "более 9 баллов"),
        ("сочетания", "нагрузки: [{имя: А, нагрузка: вес настила и покрытий, сила: 1 кН}]", "утрачено"),
        ("устойчивость", "", "хотя бы одно из полей"),
    ],
)
def test_refusals(tmp_path, kind, fields, message):
    assert message in refusal(tmp_path, project(kind, fields))


def test_a_block_that_floats_up_fails_the_overturning_check(tmp_path):
    fields = (
        "опрокидывание: {вес: 500 кН, плечо_веса: 10 м, подъёмная_сила: 900 кН, плечо_подъёмной_силы: 10 м, "
        "момент_от_ветра: 0 кН·м, момент_от_волн_и_течения: 10 кН·м}"
    )
    check = record(calculate(tmp_path, project("устойчивость", fields)), "р/overturning")
    assert not check["holds"]
    assert check["value"] > 1
