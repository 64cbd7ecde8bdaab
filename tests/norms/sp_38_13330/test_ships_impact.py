"""The energy of a berthing ship, its force through the fenders, and the allowed speed."""

import random
from math import asin, cos, hypot, radians, sqrt

import numpy as np
import pytest
from pytest import approx

import reportgen
from tests.norms.sp_38_13330.berth_site import E_N, Solved, curve, refused, sized

HUMP = ((0.2, 1000), (0.6, 600), (0.8, 1400))  # 100, 420 and 620 кДж
PER_CENT = "[{деформация: 20 %, реакция: 100 %}, {деформация: 60 %, реакция: 100 %}]"  # it takes 0,5·H·R
TABLE_M1 = {
    ("открытая", "сложные"): "87 73 65 60 56 45 36 31 28 26 20 16 14 12",
    ("открытая", "средние"): "67 58 52 49 46 38 30 26 24 22 17 13 11 10",
    ("открытая", "простые"): "52 45 40 37 35 29 23 20 18 16 13 10 8 8",
    ("закрытая", "средние"): "34 30 27 25 24 19 15 13 12 11 8 8 8 8",
    ("закрытая", "простые"): "18 15 14 13 12 9 8 8 8 8 8 8 8 8",
}


def with_energy(energy):
    return {"скорость_подхода": f"{0.15 * sqrt(energy / E_N)!r} м/с"}


def candidates(*rows):
    cells = (
        f"{{название: {name}, высота: {h} м, номинальная_реакция: {r} кН{more}}}" for name, h, r, more in rows
    )
    return {"кривая": PER_CENT, "варианты": f"[{', '.join(cells)}]"}


@pytest.mark.parametrize(("water", "conditions"), TABLE_M1)
def test_table_m1(tmp_path, water, conditions):
    masses = (0.5, 1, 2, 3, 4, 5, 10, 20, 30, 40, 50, 100, 200, 300, 400, 500, 7.5)
    row = [int(cell) / 100 for cell in TABLE_M1[water, conditions].split()]
    site = {"акватория": water, "условия_швартовки": conditions, "глубина": "80 м"}
    solved = Solved(tmp_path, *(sized(1000 * mass) for mass in masses), **site)
    assert solved.of_each("энергия", "V_n", 17) == approx([row[0], *row, row[-1], (row[4] + row[5]) / 2])


def test_a_given_speed_comes_first_and_is_compared(tmp_path):
    solved = Solved(tmp_path, {"скорость_подхода": "0.1 м/с"}, {}, скорость_подхода="0.2 м/с")
    assert solved.of_each("энергия", "E_n", 2) == approx([150, 600])
    assert "0,1 м/с вместо 0,15 м/с («с»)" in solved.warnings.replace("\xa0", " ")


def test_hard_conditions_in_shelter_have_no_row(tmp_path):
    assert "скорость_подхода" in refused(tmp_path, условия_швартовки="сложные")
    assert (
        "меньше табличной"
        in Solved(tmp_path, условия_швартовки="сложные", скорость_подхода="0.1 м/с").warnings
    )


@pytest.mark.parametrize(("depth", "mass"), [(8.4, 1.8), (8.8, 1.8), (10, 1.6875), (12, 1.5), (30, 1.5)])
def test_added_mass(tmp_path, depth, mass):
    assert Solved(tmp_path, глубина=f"{depth} м")["энергия/c_m"] == approx(mass)


def test_an_end_on_approach_is_central_and_has_no_cushion(tmp_path):
    ship = {"способ_подхода": "кормой", "плечо_удара": "30 м", "угол_удара": "70°"}
    solved = Solved(tmp_path, ship, конструкция="сплошная", угол_подхода="2°")
    assert solved["энергия/psi"] == approx(1.1)
    assert "Подход бортом" in solved.restrictions


@pytest.mark.parametrize("angle", [9.9, 10, 65, None])
def test_eccentricity(tmp_path, angle):
    gyration, radius = (0.19 * 0.8 + 0.11) * 125, hypot(30, 12.5)
    phi = radians(angle) if angle else radians(90 - 8) - asin(12.5 / radius)
    expected = 1 if angle == 9.9 else (gyration**2 + (radius * cos(phi)) ** 2) / (gyration**2 + radius**2)
    ship = {"плечо_удара": "30 м", "угол_удара": angle and f"{angle}°"}
    assert Solved(tmp_path, ship, угол_подхода=None if angle else "8°")["энергия/E_n"] == approx(
        E_N * expected
    )


@pytest.mark.parametrize(("point", "factor"), [("четверть", 0.6), ("треть", 0.8), ("середина", 1), (None, 1)])
def test_a_first_estimate_of_eccentricity_takes_the_upper_end(tmp_path, point, factor):
    assert Solved(tmp_path, точка_удара=point)["энергия/E_n"] == approx(E_N * factor)


def test_a_glancing_blow_needs_a_reason(tmp_path):
    assert "меньше 0,4" in Solved(tmp_path, {"плечо_удара": "60 м", "угол_удара": "88°"}).warnings


@pytest.mark.parametrize(
    ("build", "angle", "front", "factor"),
    [
        ("сплошная", "4.9°", None, 0.9),
        ("сплошная", "5°", None, 1),
        ("сплошная", None, None, 1),
        ("сквозная", "2°", None, 1),
        ("палы", "2°", "{схема: палы, число_палов: 2}", 1),
    ],
)
def test_the_cushion_of_water(tmp_path, build, angle, front, factor):
    solved = Solved(tmp_path, конструкция=build, угол_подхода=angle, навал=front)
    assert solved["энергия/E_n"] == approx(E_N * factor)
    assert ("менее 5°" in solved.restrictions) == (factor < 1)


def test_only_a_thin_fender_is_stiff(tmp_path):
    thin = {"мягкие": "нет", "кривая": curve((0.15, 9000))}
    assert Solved(tmp_path, fenders=thin)["энергия/E_n"] == approx(0.9 * E_N)
    assert "М.6" in refused(tmp_path, fenders={"мягкие": "нет"})


def test_rubber_is_soft_by_its_thickness_and_not_by_its_travel(tmp_path):
    """М.6: rubber thicker than 150 mm has c_s = 1; beams of polyethylene have 0,9."""
    device = {"мягкие": "нет", "высота": "151 мм", "номинальная_реакция": "9000 кН"}
    device["кривая"] = "[{деформация: 50 %, реакция: 100 %}]"
    assert "М.6" in refused(tmp_path, fenders=device)
    for change in ({"высота": "149 мм"}, {"материал": "полиэтилен"}):
        solved = Solved(tmp_path, fenders=device | change)
        assert solved["энергия/E_n"] == approx(0.9 * E_N)
        assert "тоньше 150 мм" in solved.restrictions


def test_table_m2(tmp_path):
    cases = [("танкер", mass, k) for mass, k in ((5, 1.75), (20, 1.75), (85, 1.5), (150, 1.25), (300, 1.25))]
    cases += [
        ("контейнеровоз", mass, k) for mass, k in ((20, 2), (50, 2), (100, 1.75), (150, 1.5), (200, 1.5))
    ]
    cases += [("накатное", 200, 2), ("паром", 9, 2), ("буксир", 1, 2)]
    solved = Solved(tmp_path, *(sized(1000 * mass, тип=kind) for kind, mass, _ in cases), глубина="80 м")
    energies = zip(solved.of_each("энергия", "E_a", 13), solved.of_each("энергия", "E_n", 13), strict=True)
    assert [abnormal / normal for abnormal, normal in energies] == approx([k for _, _, k in cases])


def test_the_safety_factor_with_monitoring_and_as_given(tmp_path):
    assert Solved(tmp_path, контроль_подхода="да")["энергия/E_a"] == approx(E_N)
    assert Solved(tmp_path, контроль_подхода="нет")["энергия/E_a"] == approx(1.75 * E_N)
    assert "безопасности меньше" in Solved(tmp_path, {"коэффициент_безопасности": 1.5}).warnings
    assert "коэффициент_безопасности" in refused(tmp_path, {"тип": "пассажирское"})


@pytest.mark.parametrize(
    ("structure", "stiffness"),
    [
        (None, 2000),
        ("{жёсткость: 20001 кН/м}", 2000),  # it takes under a tenth of the fender's energy
        ("{жёсткость: 19999 кН/м}", 1 / (1 / 2000 + 1 / 19999)),
        ("{податливость: 0.0005 м/кН}", 1000),
    ],
)
def test_the_force_comes_from_the_normal_energy(tmp_path, structure, stiffness):
    assert Solved(tmp_path, сооружение=structure)["удар/F_n"] == approx(sqrt(2 * E_N * stiffness))


@pytest.mark.parametrize(
    ("material", "given", "factor"),
    [
        ("резина", None, 0.5),
        ("бетон", None, 0.5),
        ("дерево", None, 0.4),
        ("полиэтилен", None, 0.15),
        ("полиэтилен", 0.1, 0.1),
        ("резина", 0.3, 0.3),
    ],
)
def test_friction_with_two_fenders(tmp_path, material, given, factor):
    solved = Solved(tmp_path, fenders={"материал": material, "коэффициент_трения": given, "количество": 2})
    assert solved["удар/F_l"] == approx(factor * sqrt(2 * E_N * 4000))
    assert ("трения" in solved.warnings) == (given == 0.3)


@pytest.mark.parametrize(
    ("energy", "force"), [(25, 500), (300, 1000), (450, 1000), (570, sqrt(600**2 + 8000 * 150)), (620, 1400)]
)
def test_the_largest_force_on_the_way_counts(tmp_path, energy, force):
    assert Solved(tmp_path, fenders={"кривая": curve(*HUMP)}, **with_energy(energy))["удар/F_n"] == approx(
        force
    )


def test_a_curve_is_never_continued(tmp_path):
    solved = Solved(tmp_path, {}, with_energy(621), fenders={"кривая": curve(*HUMP)})
    assert solved.failed == {"удар/с1/energy"}
    assert "impact_force" in solved.omitted
    assert "нагрузки/F_n/normative" not in solved  # the force of the other ship must not pass for the load


def test_the_fender_alone_must_take_the_abnormal_energy(tmp_path):
    solved = Solved(tmp_path, fenders={"кривая": curve((1, 1000))}, сооружение="{жёсткость: 1000 кН/м}")
    assert solved["удар/energy"] == approx(1.75 * E_N / 500)
    assert solved["удар/F_n"] == approx(sqrt(E_N * 1000))


def test_a_curve_in_per_cent_with_a_tolerance(tmp_path):
    device = {"кривая": PER_CENT, "высота": "1500 мм", "номинальная_реакция": "1000 кН", "допуск": "10 %"}
    solved = Solved(tmp_path, fenders=device)
    assert solved["удар/energy"] == approx(1.75 * E_N / (0.9 * 750))
    assert solved["удар/F_n"] == approx(1100)


@pytest.mark.parametrize(("rated", "capacity"), [(300, 2 * 0.9 * 300), (9000, 2 * 0.9 * 4000)])
def test_the_rated_energy_caps_the_area_under_the_curve(tmp_path, rated, capacity):
    solved = Solved(tmp_path, fenders={"энергоёмкость": f"{rated} кДж", "допуск": "10 %", "количество": 2})
    assert solved["удар/energy"] == approx(1.75 * E_N / capacity)
    assert "сжимает одновременно" in solved.restrictions


def test_the_weaker_bound_governs_once_it_bottoms_out(tmp_path):
    device = {"кривая": curve((0.01, 500), (0.6, 500), (0.7, 9000)), "допуск": "20 %"}
    weak = sqrt(400**2 + 2 * 68000 * (E_N - 0.8 * 297.5))
    assert Solved(tmp_path, fenders=device)["удар/F_n"] == approx(weak)


@pytest.mark.parametrize(
    ("ship", "structure", "force", "check"),
    [
        ({}, "{допускаемая_сила: 1000 кН}", 1000, "structure"),
        ({}, "{допускаемая_сила: 1200 кН, несущая_способность: 1380 кН}", 1000, "capacity"),
        ({"допускаемая_сила": "900 кН"}, "{допускаемая_сила: 1200 кН}", 900, "hull"),
    ],
)
def test_the_allowed_speed_is_that_of_the_least_limit(tmp_path, ship, structure, force, check):
    solved = Solved(tmp_path, ship, сооружение=structure)
    assert solved.failed == {f"удар/с/{check}"}
    assert solved["скорость/V_adm"] == approx(sqrt(2 * force**2 / 4000 / (1.5 * 20000)))
    assert solved["скорость/V_E"] == approx(sqrt(2 * 4000 / (1.75 * 1.5 * 20000)))


def test_a_moored_ship_can_crush_the_fenders(tmp_path):
    device = {"кривая": curve((0.1, 150), (4, 150)), "количество": 2}
    assert Solved(tmp_path, fenders=device | {"шаг": "30 м"}).failed == {"стоянка/с/fenders"}
    assert not Solved(tmp_path, fenders=device, навал="{схема: палы, число_палов: 1}").failed
    assert "leaning_on_fenders" in Solved(tmp_path, fenders=device).omitted


def by_small_steps(points, scale, stiffness, energy):
    """The largest force, by summing the area under the curve in small steps; None beyond the curve."""
    x = np.unique([*np.linspace(0, points[-1][0], 20001), *(at for at, _ in points)])
    force = scale * np.interp(x, [0, *(at for at, _ in points)], [0, *(load for _, load in points)])
    fender = np.concatenate([[0], np.cumsum(np.diff(x) * (force[1:] + force[:-1]) / 2)])
    structure = force**2 / (2 * stiffness)
    stops = np.flatnonzero(fender + structure >= energy)
    if stops.size and fender[stops[0]] >= 10 * structure[stops[0]]:
        stops = np.flatnonzero(fender >= energy)
    return force[: stops[0] + 1].max() if stops.size else None


@pytest.mark.parametrize("seed", range(25))
def test_random_curves_against_small_steps_and_at_their_own_speed_limit(tmp_path, seed):
    rng = random.Random(seed)
    points = [(round(0.2 * at + rng.uniform(0, 0.1), 2), rng.randrange(200, 1600)) for at in range(1, 6)]
    stiffness, energy, limit = (
        rng.choice((2000, 12000, 90000)),
        rng.uniform(50, 900),
        rng.randrange(400, 1900),
    )
    site = {"fenders": {"кривая": curve(*points), "допуск": "10 %"}}
    site["сооружение"] = f"{{жёсткость: {stiffness} кН/м, допускаемая_сила: {limit} кН}}"
    solved = Solved(tmp_path, **site, **with_energy(energy))
    forces = [by_small_steps(points, scale, stiffness, energy) for scale in (0.9, 1.1)]
    if None in forces:
        assert "удар/F_n" not in solved and "удар/с/energy" in solved.failed
    else:
        assert solved["удар/F_n"] == approx(max(forces), rel=2e-3)
    assert not Solved(tmp_path, **site, скорость_подхода=f"{solved['скорость/V_limit']} м/с").failed


def test_candidates_are_judged_and_the_gentlest_that_passes_is_worked(tmp_path):
    # The ship needs 591 кДж, and the structure bears 1300 кН.
    table = candidates(("А", 1, 1000, ""), ("Б", 1, 1250, ""), ("В", 1.5, 900, ""), ("Г", 1, 1400, ""))
    solved = Solved(tmp_path, fenders=table, сооружение="{допускаемая_сила: 1300 кН}")
    assert [solved[f"варианты/{name}/k_max"] for name in "АБВГ"] == approx(
        [1.75 * E_N / 500, 1250 / 1300, 1.75 * E_N / 675, 1400 / 1300]
    )
    verdicts = [line[-1] for line in solved.index["п/варианты_summary"]["cells"]]
    assert [verdict.startswith("подходит") for verdict in verdicts] == [False, True, True, False]
    assert solved["удар/F_n"] == approx(900)
    assert not solved.failed


def test_the_named_candidate_is_worked_even_if_it_fails(tmp_path):
    table = candidates(("А", 1, 1000, ""), ("Б", 1, 1250, ""))
    assert Solved(tmp_path, fenders=table | {"принято": "А"}).failed == {"удар/с/energy"}
    assert "такого варианта нет" in refused(tmp_path, fenders=table | {"принято": "Ж"})


def test_with_no_candidate_fit_the_project_fails(tmp_path):
    solved = Solved(tmp_path, fenders=candidates(("А", 1, 500, ""), ("Б", 1, 1000, "")))
    assert solved["удар/energy"] == approx(1.75 * E_N / 500)


def test_a_candidate_may_have_its_own_curve_and_tolerance(tmp_path):
    table = candidates(("А", 2, 1000, ", допуск: 20 %"), ("Б", 2, 1000, ", кривая: цилиндр"))
    table |= {"допуск": "5 %", "кривые": "{цилиндр: {кривая: б.csv}}"}
    solved = Solved(tmp_path, fenders=table, files={"б.csv": "деформация, %;реакция, %\n80;100\n"})
    assert [solved[f"варианты/{name}/E_max"] for name in "АБ"] == approx([0.8 * 1000, 0.95 * 800])
    assert solved["удар/F_n"] == approx(sqrt(2 * E_N * 1050 / 1.6))
    assert not solved.warnings
    reportgen.build(tmp_path, tmp_path / "записка", formats=["html"])
    assert reportgen.verify(tmp_path / "записка" / "results.json").problems == {}


def test_a_named_curve_must_exist_and_be_used(tmp_path):
    assert "нет графика" in refused(tmp_path, fenders=candidates(("А", 2, 1000, ", кривая: конус")))
    unused = candidates(("А", 2, 1000, "")) | {"кривые": f"{{конус: {{кривая: {PER_CENT}}}}}"}
    assert "ни у одного" in refused(tmp_path, fenders=unused)
