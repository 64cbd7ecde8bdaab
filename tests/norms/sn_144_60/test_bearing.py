"""Leaning against the fenders' curve and the hull, and a linear fender against its own size."""

import pytest

from tests.norms.sn_144_60.fleet import (
    BERTH,
    DOLPHINS,
    FENDERS,
    FLEET,
    IMPACT_1960,
    LINEAR,
    ON_DOLPHINS,
    SHARED,
)

TOTAL = 1.1 * 25.5**2 / 16 * 0.13 * 140**2 / 1000  # on ship «А», whose straight side is 56 м
HULL = 50 + 1.3 * 70


def checks(out):
    return {
        check.id.rpartition("/")[2]: check.utilisation
        for check in out.result.checks
        if check.id.startswith("р/проверки_навала/А/")
    }


@pytest.mark.parametrize("count", [1, 2])
def test_dolphin_against_the_peak_of_the_curve(run, count):
    out = run(ON_DOLPHINS, отбойные_устройства=FENDERS | {"количество": count})
    force = 1.2 * TOTAL / 3
    assert checks(out) == pytest.approx(
        {"dolphin_fenders": force / (count * 80), "dolphin_hull": force / HULL}
    )


def test_leaning_alone_fails_the_berth(run):
    out = run(
        ON_DOLPHINS,
        суда=FLEET[:1],
        навал=DOLPHINS | {"шаг_палов": "40 м", "коэффициент_неравномерности": 1.3},
    )
    failed = {check.id.rpartition("/")[2] for check in out.result.checks if not check.holds}
    assert failed == {"dolphin_fenders", "dolphin_hull"}


def test_linear_fenders_leave_only_the_hull(run):
    assert list(checks(run(ON_DOLPHINS, отбойные_устройства=LINEAR))) == ["dolphin_hull"]


@pytest.mark.parametrize(("length", "count"), [(200, 5), (35, 3), (8, 1)])
def test_fender_on_a_wall(run, length, count):
    out = run(BERTH, длина_причала=f"{length} м")
    assert checks(out) == pytest.approx(
        {"wall_fender": TOTAL / count / 80, "wall_hull": TOTAL / count / HULL}
    )


def test_a_structure_between_dolphins_lends_them_no_curve(run):
    out = run(BERTH, суда=FLEET[:1], навал=SHARED, длина_причала="25 м")
    on_fender = on_dolphin = 1.3 * TOTAL / 4
    assert checks(out) == pytest.approx(
        {"wall_fender": on_fender / 80, "wall_hull": on_fender / HULL, "dolphin_hull": on_dolphin / HULL}
    )


@pytest.mark.parametrize(("modulus", "warns"), [(800, False), (25, True)])
def test_rubber_squeezed_past_its_diameter(run, modulus, warns):
    cylinder = {"диаметр": "0,2 м", "модуль_упругости": f"{modulus} тс/м²", "длина": "0,5 м"}
    out = run(
        IMPACT_1960,
        скорость_подхода="0,3 м/с",
        отбойные_устройства={"резиновые_цилиндры": cylinder, "количество": 1},
    )
    assert out.result.holds
    assert ("сминается полностью" in out.warnings) == warns
