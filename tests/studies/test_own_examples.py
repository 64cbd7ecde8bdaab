"""The examples of own calculations, against closed forms and separate calculations."""

import csv
import math

import numpy as np
from numpy.polynomial import Polynomial
from pytest import approx

import reportgen
from tests.support import INPUTS


def test_the_deck_carries_its_own_weight():
    result = reportgen.check(INPUTS / "own-formulas")
    load = 1.05 * 1200 + 1.2 * 10_000
    beam = (load * 1.2 + 1.05 * 31.5 * 9.81) * 6**2 / 8 / 371
    slenderness = 420 / math.sqrt(845 / 28.8) * math.sqrt(240 / 206_000)
    post = (load * 18 + 1.05 * 12_000) / 2880 / np.interp(slenderness, [2.6, 2.8], [0.723, 0.683])
    found = {check.id: check.utilisation for check in result.checks}
    assert max(found.values()) == approx(beam / 216)
    assert found["стойка/устойчивость"] == approx(post / 216)


def test_the_sheet_pile_agrees_with_its_polynomials():
    result = reportgen.check(INPUTS / "sheet-pile")
    sine = math.sin(math.radians(30.5))
    active, z = (1 - sine) / (1 + sine), Polynomial([0, 1])
    dry, wet = active * (20 + 18 * z), active * (56 + 10 * (z - 2))
    embedded = wet - 10 * (z - 8) / active

    def down_to_toe(arm):
        """The integral of pressure times arm, as a polynomial in the depth of the toe."""
        return (dry * arm).integ()(2) + (wet * arm).integ(lbnd=2)(8) + (embedded * arm).integ(lbnd=8)

    (toe,) = (root.real for root in down_to_toe(z - 1.5).roots() if root.real > 8)
    reaction = down_to_toe(1)(toe)
    shear = reaction - dry.integ()(2) - wet.integ(lbnd=2)
    at = max(shear.roots())
    moment = reaction * (at - 1.5) - (dry * (at - z)).integ()(2) - (wet * (at - z)).integ(lbnd=2)(at)
    found = [result.value(f"стенка/{name}") for name in ("t_0", "R_a", "M_max", "z_н")]
    assert found == approx([toe - 8, reaction, moment, 2.85 - 8 - math.ceil(12 * (toe - 8)) / 10], rel=1e-9)
    (figure,) = (record for record in result._log.records if record["kind"] == "figure")
    diagram, *extremes = figure["panels"][1]["items"]
    assert diagram["x"][-1] == approx(0, abs=1e-6)  # the toe is free
    assert extremes[0]["at"] == approx([moment, at], rel=1e-5)


def test_the_settlement_agrees_with_point_loads_summed_over_the_footing():
    nodes, weights = np.polynomial.legendre.leggauss(60)
    x, y = np.meshgrid((nodes + 1) * 0.75, (nodes + 1) * 1.05)
    areas = 4 * np.outer(weights * 1.05, weights * 0.75)
    pressure, top, settlement = 2900 / 12.6 - 17.5 * 1.8, 0, 0
    with (INPUTS / "settlement" / "слои.csv").open(encoding="utf-8") as file:
        for line in list(csv.reader(file, delimiter=";"))[1:]:
            h, _, modulus = (float(cell.replace(",", ".")) for cell in line[2:])
            z, top = top + h / 2, top + h
            stress = pressure * np.sum(areas * 3 * z**3 / (2 * np.pi * (x**2 + y**2 + z**2) ** 2.5))
            settlement += 0.8 * stress * h / modulus
    assert reportgen.check(INPUTS / "settlement").value("осадка/s", "мм") == approx(settlement, rel=1e-8)


def test_each_beam_is_the_lightest_that_a_separate_search_finds():
    result = reportgen.check(INPUTS / "beam-selection")
    with (INPUTS / "beam-selection" / "методики" / "двутавры.csv").open(encoding="utf-8") as file:
        lines = list(csv.reader(file, delimiter=";"))[1:]
    for name, span, load, ratio, strengths in (
        ("настил", 4, 12, 200, (240, 240)),
        ("главная", 6, 30, 250, (335, 315)),
    ):
        passing = []
        for profile, *cells in lines:
            weight, modulus, inertia, flange = (float(cell.replace(",", ".")) for cell in cells)
            q = (load + weight) * 1e3
            sag = 5 * q * span**4 / (384 * 206e9 * inertia * 1e-8)
            if 1.2 * q * span**2 / 8 / modulus <= strengths[flange > 10] and sag <= span / ratio:
                passing.append((weight, profile, sag))
        _, profile, sag = min(passing)
        assert result._log.value(f"{name}/двутавр")["value"] == profile
        assert result.value(f"{name}/f", "м") == approx(sag)
