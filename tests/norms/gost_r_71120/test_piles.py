import math

import pytest
from pytest import approx


def group(places, soil=(20, 0.3, 20, 0.3), length=50, shaft="жёсткость: 60000 МН", more=""):
    piles = ", ".join(
        f"{{свая: с{n}, x: {x} м, y: {y} м, нагрузка_для_осадки: {load} МН}}"
        for n, (x, y, load) in enumerate(places)
    )
    return f"""
        диаметр: 2 м
        осадка:
          длина: {length} м
          {shaft}
          модуль_сдвига_вдоль_ствола: {soil[0]} МПа
          пуассон_вдоль_ствола: {soil[1]}
          модуль_сдвига_под_концом: {soil[2]} МПа
          пуассон_под_концом: {soil[3]}
        сваи: [{piles}]
        {more}
    """


def k(nu):
    return 2.82 - 3.78 * nu + 2.18 * nu**2


def randolph_wroth(G, nu, length, stiffness, load, radius=1):
    """The head settlement of a compressible pile in uniform soil, mm, by the Randolph–Wroth solution."""
    zeta = math.log(2.5 * (1 - nu) * length / radius)
    relative = stiffness / (math.pi * radius**2) / G
    mu_l = math.sqrt(2 / (zeta * relative)) * length / radius
    shaft, base = math.tanh(mu_l) / mu_l * length / radius, 4 / (1 - nu)
    return (
        1000
        * load
        * (1 + base * shaft / (math.pi * relative))
        / (G * radius * (base + 2 * math.pi / zeta * shaft))
    )


@pytest.mark.parametrize(
    ("G", "nu", "length", "stiffness"),
    [(20, 0.3, 50, 60_000), (10, 0.4, 60, 60_000), (30, 0.3, 80, 80_000), (20, 0.5, 40, 900_000)],
)
def test_settlement_agrees_with_an_independent_elastic_solution(solve, G, nu, length, stiffness):
    r = solve("сваи", group([(0, 0, 10)], (G, nu, G, nu), length, f"жёсткость: {stiffness} МН"))
    assert r["S"] == approx(randolph_wroth(G, nu, length, stiffness, 10), rel=0.06 if nu == 0.5 else 0.03)


def test_settlement_of_a_group_on_a_stiffer_layer(solve):
    limits = "предельная_осадка: 10 мм\n        предельная_разность_осадок: 0.001"
    r = solve(
        "сваи",
        group(
            [(0, 0, 10), (6, 0, 20), (60, 0, 5)],
            (15, 0.4, 40, 0.3),
            shaft="толщина_стенки: 40 мм",
            more=limits,
        ),
    )
    rigid, uniform = 0.17 * math.log(k(0.35) * 15 * 50 / 80), 0.17 * math.log(k(0.4) * 25)
    chi = 206_000 * math.pi * (1 - 0.96**2) / (15 * 2500)
    beta = rigid * (1 + 1 / (2.12 * chi**0.75)) + (1 - rigid / uniform) / chi
    delta = 0.17 * math.log(k(0.35) * 750 / (80 * 6))
    first, second, third = (
        value / 0.75 for value in (10 * beta + 20 * delta, 20 * beta + 10 * delta, 5 * beta)
    )
    assert [r[f"сваи/с{n}/s_i"] for n in range(3)] == approx([first, second, third])
    assert (r["сваи/с0/K"], r["сваи/с2/K"]) == approx((1 + 2 * delta / beta, 1))
    assert (r["settlement"], r["tilt"]) == approx((second / 10, (second - first) / 6))


@pytest.mark.parametrize(
    ("direction", "behind", "ahead"), [(0, 1 - 1.38 / 3, 1 - 0.66 / 3), (90, 0.61, 0.61), (180, 0.78, 0.54)]
)
def test_the_trailing_pile_loses_more_lateral_resistance(solve, direction, behind, ahead):
    r = solve("сваи", group([(0, 0, 1), (6, 0, 1)], more=f"направление_силы: {direction}°"))
    assert (r["сваи/с0/alpha"], r["сваи/с1/alpha"]) == approx((behind, ahead))


def test_only_near_piles_interact_laterally(solve):
    r = solve("сваи", group([(0, 0, 1), (0, 6, 1), (0, -9, 1), (10, 0, 1), (26, 0, 1)]))
    assert (r["сваи/с0/alpha"], r["сваи/с4/alpha"]) == approx((0.61 * 0.74, 1))


@pytest.mark.parametrize(("state", "factor"), [("первая группа", 1.25), ("особое", 1)])
def test_capacity_and_spacing(solve, state, factor):
    r = solve(
        "сваи",
        f"""
        диаметр: 2 м
        предельное_состояние: {state}
        несущая_способность: 20000 кН
        несущая_способность_на_выдёргивание: 8000 кН
        сваи: [{{свая: а, x: 0 м, y: 0 м, вдавливание: 18 МН}}, {{свая: б, x: 3 м, y: 4 м,
            выдёргивание: 2 МН}}]
    """,
    )
    assert (r["нагрузки/а/push"], r["нагрузки/б/pull"], r["spacing"]) == approx(
        (0.9 * factor, 0.25 * factor, 1.2)
    )


def test_limits_of_the_method(solve, refused):
    assert "свая-стойка" in refused("сваи", group([(0, 0, 1)], (5, 0.3, 500, 0.3)))
    assert "пересекаются" in refused("сваи", group([(0, 0, 1), (1, 0, 1)]))
    assert "теряет смысл" in refused("сваи", group([(0, 0, 1), (2.5, 0, 1)]))
    assert "слабее прорезаемого" in solve("сваи", group([(0, 0, 1)], (20, 0.3, 15, 0.3))).warnings
