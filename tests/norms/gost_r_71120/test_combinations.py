import itertools
import random

import pytest
from pytest import approx

from reportgen.norms.gost_r_71120.combinations import Load, generate, governing
from reportgen.norms.gost_r_71120.states import ACCIDENTAL, FIRST

LOADS = """
    нагрузки:
      - {нагрузка: корпус, статья: корпус металлический, Fz: 1000 кН}
      - {нагрузка: цемент, статья: сыпучие грузы, Fz: 200 кН}
      - {нагрузка: ветер, статья: ветер, воздействие: шторм, Fz: -100 кН}
      - {нагрузка: волна, статья: волны и течение, источник: х, воздействие: шторм, группа: сезон, Fz: 300 кН}
      - {нагрузка: лёд, статья: лёд, источник: х, группа: сезон, Fz: 140 кН}
      - {нагрузка: судно, статья: суда, источник: х, Fz: -50 кН}
      - {нагрузка: взрыв, статья: особая, источник: х, Fz: 500 кН}
      - {нагрузка: цунами, статья: особая, источник: х, Fz: -400 кН}
"""


def test_extremes_of_each_state(solve):
    r = solve("сочетания", LOADS)
    found = [
        r[f"{state}/эффекты/Fz_{end}/F"] for state in ("первая", "вторая", "особое") for end in ("max", "min")
    ]
    assert found == approx(
        [1050 + 220 + (300 - 140), 950 - 55, 1000 + 200 + 200, 950, 1000 + 500 + 200 + 150, 1000 - 400 - 50]
    )


def test_surveys_lower_the_factors_of_the_environment(solve):
    assert solve("сочетания", LOADS + "    изыскания: да")["первая/эффекты/Fz_max/F"] == approx(
        1050 + 220 + 200
    )


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("статья: лёд, источник: х", "статья: лёд", "«источник»"),
        ("статья: сыпучие грузы", "статья: длительная", "«коэффициент»"),
        ("статья: сыпучие грузы", "статья: сыпучие грузы, воздействие: шторм", "разной продолжительности"),
        ("статья: корпус металлический", "статья: балласт, группа: сезон", "исключает постоянную"),
        (", Fz: 200 кН", "", "не задана ни одна из величин"),
    ],
)
def test_refusals(refused, old, new, message):
    assert message in refused("сочетания", LOADS.replace(old, new))


def test_multipliers_of_a_heavy_and_a_light_platform():
    loads = [
        Load.of("вес", "корпус металлический"),
        Load.of("груз", "сыпучие грузы"),
        Load.of("ветер", "ветер"),
    ]
    (combination,) = generate(loads, FIRST)
    assert combination.multipliers() == {"вес": 1.05, "груз": 1.1, "ветер": 1.4}
    assert combination.multipliers(light=True) == {"вес": 0.95, "ветер": 1.4}


def test_thousands_of_exclusive_cases_give_one_combination_each():
    waves = [Load.of(f"волна {n}", "волны и течение", "море") for n in range(2000)]
    assert len(generate([Load.of("вес", "балласт"), *waves], FIRST)) == 2000


@pytest.mark.parametrize("state", [FIRST, ACCIDENTAL])
@pytest.mark.parametrize("seed", range(15))
def test_the_governing_combination_is_the_best_of_all_subsets(state, seed):
    chance = random.Random(seed)
    durations = ["особая"] * 2 + ["длительная"] * 2 + ["кратковременная"] * 5
    loads = [
        Load(
            str(n), duration, chance.uniform(1, 2), 1, frozenset(chance.sample("abcde", chance.randint(0, 2)))
        )
        for n, duration in enumerate(durations)
    ]
    effects = {load.name: chance.uniform(-1, 2) for load in loads}

    def allowed(subset):
        kinds = [load.duration for load in subset]
        if any(a.groups & b.groups for a, b in itertools.combinations(subset, 2)):
            return False
        if state == FIRST:
            return "особая" not in kinds
        return kinds.count("особая") == 1 and kinds.count("кратковременная") <= 1

    def effect(subset):
        half = {"кратковременная": 0.5}
        return sum(
            effects[own.name] * (own.factor if state == FIRST else half.get(own.duration, 1))
            for own in subset
        )

    subsets = (subset for size in range(10) for subset in itertools.combinations(loads, size))
    chosen = governing(generate(loads, state), effects)
    assert allowed(chosen)
    assert effect(chosen) == approx(max(map(effect, filter(allowed, subsets))))
