"""Fatigue of a stub on the portal's column, worked separately by Airy's wave. Units are kN and m.

The stub is a 720 × 20 cantilever, 4 m long and 10 m under water. It lies across the waves, so their
horizontal load bends it out of the plane of its joint, and the vertical one in that plane.
"""

import math
from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import reportgen
from reportgen.frame.runs import End
from reportgen.studies.platform.hot_spots import Weld
from tests.norms.sp_24_13330.piles import omitted, said
from tests.studies.portal import BY_GOST, FILES, changed, portal
from tests.support import assert_calculator_rule, records_of

STUB = {
    "nodes.csv": FILES["nodes.csv"] + "у;0;0;10\nк;0;4;10\n",
    "members.csv": changed(FILES["members.csv"], ("к1;н1;в1;т", "к1;н1;у;т\nк3;у;в1;т\nр;у;к;р")),
    "sections.csv": FILES["sections.csv"] + "р;0.72;20;;;;;7850;300;345;490\n",
}
TWO_STUBS = STUB | {
    "nodes.csv": STUB["nodes.csv"] + "к2;-4;0;10\n",
    "members.csv": STUB["members.csv"] + "р2;у;к2;р\n",
}
WAVES = [(0.3, 7, 4e6), (0.6, 9, 3e5)]
DETAIL = "осевая: 5, в_плоскости: 20, из_плоскости: 28, класс: основной, доступ: плохой"
JOINT = "п/усталость/примыкания/у, р"


def fatigue(*details, waves=WAVES, heading=0, more="срок_службы: 30 лет"):
    listed = ", ".join(f"{{h: {h} м, T: {T} с, направление: {heading}°, число: {n}}}" for h, T, n in waves)
    rows = ", ".join(f"{{{detail}}}" for detail in details or [DETAIL])
    return f"  усталость: {{период_наблюдений: 1 год, волны: [{listed}], узлы: [{rows}], {more}}}\n"


def stub(folder, *changes, more=None, files=STUB):
    return portal(folder, *changes, more=more or fatigue(), files=files)


def by_hand(natural_period, endurance, wall=60, wear=0, factors=(20, 28)):
    """The damage in 30 years at the worst of eight points. So low a wave has next to no drag."""
    outer, inner, damage = 0.72 - 2 * wear, 0.68, 0
    modulus, points = math.pi * (outer**4 - inner**4) / (32 * outer), np.radians(range(0, 360, 45))
    for height, period, count in WAVES:
        frequency = 2 * math.pi / period
        k = brentq(lambda k, frequency=frequency: 9.81 * k * math.tanh(20 * k) - frequency**2, 1e-3, 1)
        moment = 2 * 1.025 * math.pi * 0.36**2 * height / 2 * frequency**2 / math.sinh(20 * k) * 4**2 / 2
        in_plane, out_of_plane = factors[0] * math.sinh(10 * k), factors[1] * math.cosh(10 * k)
        swing = 2 * moment * np.hypot(in_plane * np.cos(points), out_of_plane * np.sin(points))
        tuning = natural_period / period
        stress = swing / modulus / 1000 * (wall / 16) ** 0.25 / math.hypot(1 - tuning**2, 0.04 * tuning)
        damage += 30 * count / endurance(stress)
    return damage.max()


def corroding(stress):
    return 10**12.03 / stress**3


def protected(stress):
    return np.maximum(10**12.18 / stress**3, 10**16.13 / stress**5)


def test_the_sum_by_hand(tmp_path):
    result = stub(tmp_path)
    damage = by_hand(result.value("п/T_1"), corroding)
    assert result.value(f"{JOINT}/D") == approx(damage, rel=0.01)
    assert result.value(f"{JOINT}/fatigue") == approx(damage / (0.8 * 0.75), rel=0.01)
    assert result.value(f"{JOINT}/life") == approx(30 * 0.6 / damage, rel=0.01)
    assert result.value(f"{JOINT}/point") in (90, 270)
    assert_calculator_rule(records_of(result))
    assert {"fatigue_ice", "fatigue_welds"} <= omitted(result) and "fatigue" not in omitted(result)


def test_protection_wear_earlier_damage_and_the_crown(tmp_path):
    detail = changed(DETAIL, ("28", "2")) + ", начальная_повреждаемость: 0.1"
    worn = ("всн: {", "всн: {износ_под_водой: 3 мм, ")
    result = stub(tmp_path, worn, more=fatigue(detail, more="срок_службы: 30 лет, катодная_защита: да"))
    damage = by_hand(result.value("п/T_1"), protected, wear=0.003, factors=(20, 2))
    assert result.value(f"{JOINT}/D") == approx(damage, rel=0.02)
    assert result.value(f"{JOINT}/fatigue") == approx((damage + 0.1) / 0.6, rel=1e-3)
    assert any("Катодная защита" in text for text in result.restrictions)


def test_each_side_takes_its_own_row_and_wall(tmp_path):
    result = stub(tmp_path, more=fatigue(DETAIL, changed(DETAIL, ("28", "29")) + ", сторона: раскос"))
    period = result.value("п/T_1")
    assert result.value(f"{JOINT} (пояс)/D") == approx(by_hand(period, corroding), rel=0.01)
    assert result.value(f"{JOINT} (раскос)/D") == approx(
        by_hand(period, corroding, 20, 0, (20, 29)), rel=0.01
    )


def test_the_more_exact_row_wins_and_an_undescribed_end_is_named(tmp_path):
    mild = changed(DETAIL, ("28", "14"), ("20", "10"))
    rows = fatigue(DETAIL + ", сечение: р", mild + ", узел: у", DETAIL + ", стержень: р2")
    result = stub(tmp_path, more=rows, files=TWO_STUBS)
    assert result.value(f"{JOINT}/D") == approx(by_hand(result.value("п/T_1"), corroding) / 8, rel=0.01)
    assert said(result, "не применены") and "fatigue_joints" not in omitted(result)
    partial = stub(tmp_path, more=fatigue(DETAIL + ", стержень: р"), files=TWO_STUBS)
    assert [item.rows for item in partial.omitted if item.id.endswith("fatigue_joints")] == [("у, р2",)]


def test_reversing_a_member_or_turning_the_sea_with_the_model_changes_nothing(tmp_path):
    reverse = {"members.csv": changed(STUB["members.csv"], ("р;у;к", "р;к;у"), ("к1;н1;у", "к1;у;н1"))}
    turned = {"nodes.csv": changed(STUB["nodes.csv"], ("2;0;10;", "2;-10;0;"), ("к;0;4;", "к;-4;0;"))}
    found = [
        stub(tmp_path, more=fatigue(heading=heading), files=STUB | files).value(f"{JOINT}/D")
        for heading, files in ((30, {}), (30, reverse), (120, turned))
    ]
    assert found == approx([found[0]] * 3, rel=1e-4)


@pytest.mark.parametrize("side", [0, 1])
def test_forces_are_resolved_in_the_plane_of_the_joint(side):
    """A cantilever along y, on an upright chord, with the force (1, 2, 3) at its tip 4 m away."""
    axes = np.array([[0, 1, 0], [0, 0, 1], [1, 0, 0]]) * np.array([[1 - 2 * side], [1], [1 - 2 * side]])
    frame = SimpleNamespace(directions=np.array([axes[0], [0.0, 0, 1]]), axes=np.array([axes]))
    from_node = np.concatenate([axes @ [-1, -2, -3], axes @ [-12, 0, 4]])
    assert from_node @ Weld("", 0, End(0, side), [End(1, 0)], 0).resolver(frame) == approx([2, -12, -4])


def test_an_own_curve_and_the_life_of_the_gost(tmp_path):
    own = "кривые: [{кривая: своя, источник: испытания, lg_a1: 11, m1: 3}]"
    twenty, sixty = (
        stub(tmp_path, BY_GOST, more=fatigue(DETAIL + ", кривая: своя", more=f"{own}, {life}"))
        for life in ("", "срок_службы: 60 лет")
    )
    assert sixty.value(f"{JOINT}/D") == approx(3 * twenty.value(f"{JOINT}/D"))
    assert twenty.value(f"{JOINT}/волны/1/N_i") == approx(
        1e11 / twenty.value(f"{JOINT}/волны/1/range_0") ** 3 / twenty.value("п/усталость/волны/1/k_d") ** 3
    )


@pytest.mark.parametrize(
    ("changes", "more", "message"),
    [
        ([], fatigue(DETAIL + ", кривая: B1"), "больше циклов"),
        ([], fatigue(DETAIL + ", среда: воздух"), "больше циклов"),
        ([], fatigue(changed(DETAIL, ("осевая: 5", "осевая: 0.9"))), "меньше единицы"),
        ([], fatigue(waves=[(0.3, 7, 4e5)]), "занимают лишь"),
        ([], fatigue(waves=[(0.3, 7, 4e7)]), "дольше периода"),
        ([], fatigue(waves=[(0.3, 3.5, 9e6)]), "слишком короткие"),
        ([], fatigue(more="срок_службы: 30 лет, демпфирование: 0.05"), "Демпфирование"),
        ([BY_GOST], fatigue(more="срок_службы: 10 лет"), "меньше срока службы"),
    ],
    ids=range(8),
)
def test_doubts(tmp_path, changes, more, message):
    assert any(message in text for text in stub(tmp_path, *changes, more=more).warnings)


def test_ordinary_data_draw_no_doubt_but_a_slow_platform_does(tmp_path):
    waves = fatigue(waves=[*WAVES, (1.6, 8, 10)]).replace("направление: 0°", "направление: 45°", 1)
    usual = stub(tmp_path, ("гребня: 12", "гребня: 12, лёд: нет"), more=waves)
    assert not any("усталость" in text for text in usual.warnings)
    assert not {"fatigue_resonance", "fatigue_ice", "low_cycle"} & omitted(usual)
    assert "fatigue_resonance" in omitted(
        stub(tmp_path, ("масса: 100 т", "масса: 900 т"), more=fatigue(waves=[(0.3, 4, 7e6)]))
    )


@pytest.mark.parametrize(
    ("more", "message"),
    [
        (fatigue(more=""), "срок_службы"),
        (fatigue(waves=[(0.3, 7, 0)]), "ни одной волны"),
        (fatigue(waves=[(9, 4, 1)]), "обрушается"),
        (fatigue(DETAIL + ", узел: нет такого"), "нет в модели"),
        (fatigue(DETAIL + ", узел: н1"), "нет примыкания"),
        (fatigue(DETAIL, DETAIL), "уже описаны"),
        (fatigue(DETAIL + ", кривая: Ъ"), "неизвестная кривая"),
        (fatigue("осевая: 5, класс: основной, доступ: нет"), "в_плоскости"),
    ],
    ids=range(8),
)
def test_refusals(tmp_path, more, message):
    with pytest.raises(reportgen.InputError, match=message):
        stub(tmp_path, more=more)


def test_splitting_the_stub_keeps_its_damage(tmp_path):
    split = {
        "nodes.csv": STUB["nodes.csv"] + "с;0;1.3;10\n",
        "members.csv": changed(STUB["members.csv"], ("р;у;к;р", "р;у;с;р\nрр;с;к;р")),
    }
    whole, parts = (stub(tmp_path, files=STUB | files).value(f"{JOINT}/D") for files in ({}, split))
    assert parts == approx(whole, rel=1e-3)
