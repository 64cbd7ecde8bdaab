import math

import pytest
from pytest import approx

from tests.support import calculate, record, records_of, refusal

SLINGS = (
    "стропы: [{имя: А, доля_веса: 0.5, угол: 30°, разрывное_усилие: 9000 кН}, {имя: Б, "
    "доля_веса: 0.5, угол: 90°}]"
)
PADEYE = (
    "проушина: {временное_сопротивление: 480 МПа, толщина: 100 мм, радиус: 200 мм, "
    "отверстие: 110 мм, палец: 100 мм, "
    "длина_основания: 600 мм, высота_отверстия: 200 мм}"
)


def values(result, *names):
    return [record(result, f"р/{name}")["value"] for name in names]


def lift(more):
    return f"р: {{вид: всн51.3/подъём, вес: 1000 кН, {SLINGS}, {more}}}"


@pytest.mark.parametrize(("rating", "safety"), [(50, 6), (51, 5)])
def test_a_lift_at_sea(tmp_path, rating, safety):
    shackle = f"скоба: {{грузоподъёмность: {rating} т, разрушающая_нагрузка: 8100 кН}}"
    result = calculate(
        tmp_path, lift(f"место: море, {shackle}, {PADEYE}, разрушающая_нагрузка_траверсы: 4000 кН")
    )
    along, side = 2.4 * math.sqrt(3) / 2, 0.072  # МН, from a sling force of 1200 кН
    sigma = 1.2 / 0.06 + along * 0.2 / 0.006 + side * 0.2 / 0.001
    base = math.sqrt(sigma**2 + 3 * (along**2 + side**2) / 0.06**2)
    found = values(
        result,
        *(f"стропы/А/{own}" for own in ("sling", "shackle", "bearing", "tear_out", "base")),
        "spreader",
    )
    assert found == approx([1620 / 1500, 0.2 * safety, 2, 2.4 / 0.029 * math.sqrt(3) / 120, base / 120, 0.81])


def test_on_shore_the_given_factor_serves_everything(tmp_path):
    result = calculate(tmp_path, lift("место: берег, коэффициент_динамичности: 1.1"))
    assert values(result, "стропы/Б/S_d", "стропы/Б/S_eye") == approx([660, 660])


def launch(centre=20, position="", slope=0):
    return (
        f"р: {{вид: всн51.3/спуск, вес: 8000 кН, центр_тяжести: {centre} м, угол_дорожек: {slope}°, "
        "начало_носовой_салазки: 0 м, длина_носовой_салазки: 10 м, начало_кормовой_салазки: 30 м, "
        f"длина_кормовой_салазки: 10 м, {position and f'положения: [{{имя: П, {position}}}]'}}}"
    )


@pytest.mark.parametrize("centre", [16, 24])
def test_the_block_on_both_skids(tmp_path, centre):
    P, modulus = 4000 * math.cos(math.radians(6)), (40**3 - 20**3) / 12 / 20
    assert values(calculate(tmp_path, launch(centre, slope=6)), "q_max") == approx([P / 20 + 4 * P / modulus])


def test_the_pressure_becomes_a_triangle_when_a_skid_lifts(tmp_path):
    assert values(calculate(tmp_path, launch(2)), "q_max") == approx([2 * 4000 / 6])


def test_the_aft_skid_alone_past_the_threshold(tmp_path):
    position = (
        "за_порогом: 25 м, водоизмещение: 4000 кН, центр_водоизмещения: 6 м"  # the resultant is at 34 м
    )
    result = calculate(tmp_path, launch(position=position))
    assert values(result, "положения/П/q", "положения/П/tipping") == approx([200 + 2000 * 6 / 100, 40 / 76])


def test_a_floating_block_rests_on_the_pivot(tmp_path):
    position = (
        "за_порогом: 15 м, водоизмещение: 3000 кН, центр_водоизмещения: 5 м, "
        "водоизмещение_понтонов: 1000 кН, "
        "центр_понтонов: 5 м"
    )
    assert values(calculate(tmp_path, launch(position=position)), "положения/П/q") == approx([200])


@pytest.mark.parametrize(("run", "check"), [(25, "tipping"), (15, "edge_tipping")])
def test_a_block_without_buoyancy_tips(tmp_path, run, check):
    result = calculate(
        tmp_path, launch(position=f"за_порогом: {run} м, водоизмещение: 0 кН, центр_водоизмещения: 0 м")
    )
    assert not record(result, f"р/положения/П/{check}")["holds"]


@pytest.mark.parametrize(
    ("run", "buoyancy", "warned"),
    # With the buoyancy B at 5 м the resultant is at (160 000 − 5·B)/(8000 − B): 29, 34,3 and 45 м.
    [(9, 3000, True), (9, 3900, False), (9, 5000, False), (11, 5000, True)],
)
def test_the_fore_skid_must_be_relieved_before_it_leaves_the_slipway(tmp_path, run, buoyancy, warned):
    position = f"за_порогом: {run} м, водоизмещение: {buoyancy} кН, центр_водоизмещения: 5 м"
    assert (
        "носовая салазка сойдёт" in str(records_of(calculate(tmp_path, launch(position=position))))
    ) is warned


@pytest.mark.parametrize(
    ("run", "pressure"),
    # 1500 кН at 35 м: on the whole skid; on 9 м of it, 0,5 м off centre; 2 м from the edge, as a triangle.
    [(30, 150), (31, 1500 / 9 + 6 * 1500 * 0.5 / 81), (33, 2 * 1500 / 6)],
)
def test_a_floating_block_bears_on_what_is_left_of_the_aft_skid(tmp_path, run, pressure):
    position = f"за_порогом: {run} м, водоизмещение: 5000 кН, центр_водоизмещения: 5 м"
    assert values(calculate(tmp_path, launch(position=position)), "положения/П/q") == approx([pressure])


def test_a_pivot_past_the_threshold_fails(tmp_path):
    position = "за_порогом: 36 м, водоизмещение: 5000 кН, центр_водоизмещения: 5 м"
    assert not record(calculate(tmp_path, launch(position=position)), "р/положения/П/edge_tipping")["holds"]


def tow(fore=2000, aft=2000):
    return (
        "р: {вид: всн51.3/буксировка, участки: [{имя: Блок, начало: 0 м, конец: 40 м, вес: "
        "4000 кН, плавучесть: 0 кН}, "
        f"{{имя: Нос, начало: 0 м, конец: 4 м, вес: 0 кН, плавучесть: {fore} кН}}, "
        f"{{имя: Корма, начало: 36 м, конец: 40 м, вес: 0 кН, плавучесть: {aft} кН}}], "
        "сечение: {момент_сопротивления: 0.2 м³, расчётное_сопротивление: 200 МПа, "
        "напряжение_от_буксировки: 6 МПа}}"
    )


def test_a_block_on_two_pontoons(tmp_path):
    assert values(calculate(tmp_path, tow()), "x", "M", "Q", "strength") == approx([20, 16_000, 1600, 0.5])


@pytest.mark.parametrize(
    ("project", "message"),
    [
        (tow(2100), "уравновешивать вес"),
        (tow(2200, 1800), "по дифференту"),
        (lift("место: берег"), "коэффициент_динамичности"),
        (lift("место: море, динамичность_проушин: 1.5"), "от 2 до 5"),
        (lift("место: море").replace("доля_веса: 0.5", "доля_веса: 0.4"), "не весь вес"),
        (launch(36), "центр тяжести должен лежать"),
    ],
)
def test_refusals(tmp_path, project, message):
    assert message in refusal(tmp_path, project)
