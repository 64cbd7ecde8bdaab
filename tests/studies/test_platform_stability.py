"""P-Δ, the critical load factor and the deck's I-beams, on platforms that closed forms describe."""

import math

import pytest
from pytest import approx
from scipy.optimize import brentq

from tests.studies.portal import BY_GOST, FILES, SECOND_ORDER, changed, largest, portal, ship
from tests.support import assert_calculator_rule, records_of

STIFFNESS = 2.06e8 * math.pi * (2**4 - 1.88**4) / 64
# Along x each column is a cantilever. Flooded, and of a steel that water just buoys up, they weigh nothing.
COLUMNS = {
    "members.csv": "стержень;начало;конец;сечение;затоплен\nк1;н1;в1;т;да\nк2;н2;в2;т;да\nб;в1;в2;б;\n",
    "sections.csv": changed(FILES["sections.csv"], ("7850", "813.5")),
}


def columns(folder, mass, rise=0, force=None):
    """With that mass on each column, that high above it, and perhaps a force on its top."""
    weight = ("масса: 100 т", f"масса: {2 * mass} т, z: {24 + rise} м")
    pushed = ship(f"узел: в1, {force}", f"узел: в2, {force}") if force else ""
    return portal(folder, weight, SECOND_ORDER, more=pushed, files=COLUMNS)


def critical_force(result, rise=0):
    """A column on a rotational spring, loaded through a rigid post."""
    turn = result.value("п/свая/delta_MM")

    def excess(force):
        k = math.sqrt(force / STIFFNESS)
        return 24 * k + math.atan(k * STIFFNESS * turn) + math.atan(k * rise) - math.pi / 2

    return brentq(excess, 1, 1e7)


def omitted(result):
    return {item.id.rpartition("/")[2]: item.reason for item in result.omitted}


@pytest.mark.parametrize("rise", [0, 12])
def test_columns_against_closed_forms(tmp_path, rise):
    result, weight = columns(tmp_path, 300, rise), 1.05 * 300 * 9.81
    critical = critical_force(result, rise)
    assert result.value("п/устойчивость/k_cr") == approx(critical / weight, rel=0.01)
    assert result.value("п/устойчивость/stability") == approx(1.3 * weight / critical, rel=0.01)
    assert result.value("п/элементы/стержни/к1/длина/l") == approx(
        math.pi * math.sqrt(STIFFNESS / critical_force(result)), rel=0.005
    )
    assert "second_order" not in omitted(result)
    assert next(check for check in result.checks if check.id == "п/equilibrium").holds


def test_weight_adds_to_the_moment_of_a_leaning_column(tmp_path):
    result = columns(tmp_path, 50, force="Fx: 3500 кН, Fz: -40 МН")
    weight = 1.1 * 40_000 + 1.05 * 50 * 9.81
    force, k = 1.1 * 3500, math.sqrt(weight / STIFFNESS)
    turn, coupled = (result.value(f"п/свая/delta_{name}") for name in ("MM", "HM"))
    # M'' + k²M = 0, with no moment at the top and M' = −H − P·θ at the foot, where θ = δ_MM·M + δ_HM·H.
    moment = force * (1 + weight * coupled) / (k / math.tan(24 * k) - weight * turn)
    assert moment > 1.4 * 24 * force
    wind = result.value("п/реакции/сочетания/Г/M") / 2
    found = result.value("п/реакции/сочетания/А + судно/M") / 2
    assert moment < found < moment + 1.1 * wind < 1.04 * moment


def test_a_frame_that_its_weight_buckles_fails_and_says_why(tmp_path):
    result = columns(tmp_path, 50, force="Fz: -200 МН")
    assert result.value("п/устойчивость/k_cr") < 1 and not result.holds
    assert "под одним лишь весом" in omitted(result)["second_order"]


def test_first_order_forces_and_a_small_margin_are_owned_up_to(tmp_path):
    result = portal(tmp_path, more="  запас_устойчивости: 1.1\n")
    assert "отключён" in omitted(result)["second_order"]
    assert any("Запас устойчивости" in text for text in result.warnings)


# A hinged I-beam of 10 m between the columns, in two elements, with a force on its middle.
DECK = {
    "nodes.csv": FILES["nodes.csv"] + "с;0;5;24\n",
    "members.csv": "стержень;начало;конец;сечение;шарнир\nк1;н1;в1;т;\nк2;н2;в2;т;\n"
    "б1;в1;с;б;в начале\nб2;в2;с;б;в начале\n",
    "sections.csv": "сечение;D, м;t, мм;h, мм;b, мм;tw, мм;tf, мм;шаг_раскреплений, м;плотность, кг/м³;сталь;"
    "предел_текучести, МПа\nт;2;60;;;;;;7850;С355;345\nб;;;800;300;12;24;;0;С355;345\n",
}


def deck(folder, *replacements, spacing=""):
    sections = changed(DECK["sections.csv"], (";24;;0;", f";24;{spacing};0;"))
    load = ship("узел: с, Fz: -400 кН")
    return portal(folder, *replacements, more=load, files=DECK | {"sections.csv": sections})


def test_a_deck_beam_buckles_sideways_over_its_whole_span(tmp_path):
    result = deck(tmp_path)
    assert_calculator_rule(records_of(result))
    strong = (0.3 * 0.8**3 - 0.288 * 0.752**3) / 12
    weak, twist = (0.048 * 0.3**3 + 0.752 * 0.012**3) / 12, (0.6 * 0.024**3 + 0.752 * 0.012**3) / 3
    stress = 1.1 * 400 * 10 / 4 * 0.4 / strong
    assert largest(result, "элементы/балки", "strength") == approx(stress / (0.9 * 340e3), rel=0.01)
    alpha = twist / weak * (10 / 0.8) ** 2
    psi = 1.13 * (math.sqrt(0.95 * alpha + 6.09 * 0.46**2 + 5.78) - 2.47 * 0.46)
    phi = psi * weak / strong * 0.08**2 * 206_000 / 340
    assert largest(result, "элементы/балки", "lateral") == approx(stress / (phi * 0.9 * 340e3), rel=0.01)
    assert not result.holds and "beam_connections" in omitted(result)


def test_a_restrained_deck_beam_under_the_gost(tmp_path):
    result = deck(tmp_path, BY_GOST, spacing="1")
    resistance = result.value("п/элементы/балки/б1/R_d") / 1.25
    stress = result.value("п/элементы/балки/б1/sigma")
    assert largest(result, "элементы/балки", "lateral") == approx(stress / resistance, rel=0.01)
    assert result.value("п/элементы/балки/б1/phi_b") == 1
