"""Axial capacity and settlement, worked by hand from the tables of the code."""

import math

import pytest
from pytest import approx

from reportgen.note.compose import compose_note
from tests.norms.sp_24_13330.piles import (
    CLOSED,
    GROSS,
    NET,
    OPEN,
    layer,
    load,
    omitted,
    pile,
    placed,
    project,
    said,
)
from tests.note.reading import text_of_note
from tests.support import calculate, refusal

SURVEY = "сопротивление_по_боку: 50 кПа, сопротивление_под_концом: 1000 кПа"


def test_an_open_pile_in_three_soils_with_scour(tmp_path):
    layers = [layer(thickness=5), layer("супесь", 2, "I_L: 0.5", "С"), layer("глина", 30, "I_L: 0.3", "Г")]
    loads = "нагрузки: [{имя: А, N: 300 кН}, {имя: Б, N: -100 кН}]"
    result = pile(tmp_path, "размыв: {общий: 1 м, местный: 2 м}", loads, length=9, layers=layers)
    # Slices 3–5, 5–7 and 7–9 m enter table 7.3 at 3, 5 and 7 m, and the tip enters table 7.2 at 8 m.
    shaft, tip = 2 * (0.52 * 35 + 0.47 * 24 + 0.43 * 43), 3300 + 200 / 3
    slipping = tip * NET + math.pi * 1.96 * shaft
    assert result.value("с/Phi") == approx(slipping)
    assert result.value("с/Phi_plugged") == approx(tip * (NET + 0.5 * (GROSS - NET)) + math.pi * shaft)
    weight = 67 * NET * 9
    assert result.value("с/нагрузки/А/push") == approx(1.2 * (300 + 1.05 * weight) * 1.75 / slipping)
    pulled = 1.2 * (100 - 0.95 * weight) * 1.75 / (0.8 * math.pi * shaft)
    assert result.value("с/нагрузки/Б/pull") == approx(pulled)
    assert "scour" not in omitted(result)


def test_a_long_pile_plugs_and_leaves_the_tables_at_40_m(tmp_path):
    result = pile(tmp_path, length=50, layers=[layer(more="сопротивление_по_боку: 120 кПа")])
    assert result.value("с/Phi") == approx(4400 * (GROSS + NET) / 2 + math.pi * 0.52 * 120 * 50)
    assert {"long_pile", "scour", "pile_group", "pile_capacity"} <= omitted(result)
    assert "long_pile" not in omitted(pile(tmp_path, length=40))


def test_a_closed_pile_is_lifted_by_its_cavity(tmp_path):
    result = pile(tmp_path, load("N: -100 кН"), kind=CLOSED)
    assert result.value("с/Phi") == approx(2300 * GROSS + math.pi * 2 * (23 + 35 + 40))
    assert result.value("с/нагрузки/А/N_u") == approx(100 + 6 * (10 * (GROSS - NET) - 0.95 * 67 * NET))


@pytest.mark.parametrize(
    ("count", "factors"),
    [
        (5, (1.75, 1.6)),
        (6, (1.65, 1.5)),
        (10, (1.65, 1.5)),
        (11, (1.55, 1.4)),
        (20, (1.55, 1.4)),
        (21, (1.4, 1.25)),
    ],
)
def test_reliability_goes_by_the_number_of_piles(tmp_path, count, factors):
    row = placed((4 * number, 0) for number in range(count))
    for basis, factor in zip(("расчёт", "испытания"), factors, strict=True):
        kind = f"{OPEN}, источник_сопротивлений: {basis}"
        assert pile(tmp_path, row, kind=kind, layers=[layer(more=SURVEY)]).value("с/K_n") == factor


@pytest.mark.parametrize(
    ("field", "at_limit", "beyond"),
    [
        ("коэффициент_по_боку", 0.52, 0.53),
        ("коэффициент_под_концом", 0.5, 0.6),
        ("коэффициент_выдёргивания", 0.8, 0.9),
    ],
)
def test_a_given_factor_stands_and_is_questioned(tmp_path, field, at_limit, beyond):
    modest, bold = (pile(tmp_path, kind=f"{OPEN}, {field}: {value}") for value in (at_limit, beyond))
    assert said(bold, "больше нормативного") and not said(modest, "больше нормативного")
    assert sum(bold.value(f"с/{name}") - modest.value(f"с/{name}") for name in ("Phi", "Phi_uplift")) > 0


def settling(tmp_path, below, *fields, more="", depth=20):
    layers = [
        layer("глина", 20, "I_L: 0.3, модуль_деформации: 25 МПа" + more),
        layer(thickness=depth, more=f"модуль_деформации: {below} МПа" + more, name="Н"),
    ]
    return pile(
        tmp_path, "осадка: {нагрузка: 1 МН, предельная_осадка: 5 мм}", *fields, length=20, layers=layers
    )


def test_settlement_of_a_long_pile_among_others(tmp_path):
    result = settling(tmp_path, 50, placed([(0, 0), (3, 0), (6, 0), (60, 0)]))
    k, stiffness = 2.01125, 206e3 * NET / (10 * 400)  # G is 10 and 20 MPa
    rigid, uniform, shortening = 0.17 * math.log(k * 10), 0.17 * math.log(k * 20), 2.12 * stiffness**0.75
    beta = rigid * (1 + shortening) / shortening + 0.3 * (1 - rigid / uniform) / stiffness
    # The middle pile has two neighbours at 3 m; the far one is out of reach.
    expected = 1000 * (beta + 2 * 0.17 * math.log(k * 200 / (2 * 20 * 3))) / 200
    assert result.value("с/осадка/settlement") == approx(expected / 5)
    assert "pile_settlement" not in omitted(result)


def test_softer_soil_under_the_tip_is_warned_of(tmp_path):
    assert [said(settling(tmp_path, below), "слабее прорезаемого") for below in (20, 25)] == [True, False]


def test_settlement_of_a_pile_on_stiff_soil(tmp_path):
    result = settling(tmp_path, 130, more=", коэффициент_пуассона: 0.3")
    assert result.value("с/осадка/s_1") == approx(1000 * 0.34 / (1 + 20 * 25 / 130 / 1.607) / 50)


@pytest.mark.parametrize(("below", "depth"), [(50, 9.9), (600, 20)])
def test_settlement_outside_its_method_is_not_checked(tmp_path, below, depth):
    result = settling(tmp_path, below, depth=depth)
    assert "pile_settlement" in omitted(result) and not result.checks


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (project("размыв: {общий: 1 м, местный: 1.1 м}"), "не менее чем на 4 м"),
        (project(layers=[layer(more="пористость: 0.76")]), "рыхлые пески"),
        (project(layers=[layer("глина", more="I_L: 0.7")]), "сопротивление_под_концом"),
        (project(layers=[layer("глина", more="пористость: 0.7")]), "не применяется"),
        (project(kind=f"{OPEN}, источник_сопротивлений: испытания"), "сопротивление_по_боку"),
        (project(placed([(0, 0), (0.9, 0)])), "пересекаются"),
        (project(length=91), "скважина описана только до"),
    ],
)
def test_refusals(tmp_path, text, message):
    assert message in refusal(tmp_path, text)


def test_a_tip_in_soft_clay_is_warned_of(tmp_path):
    assert said(pile(tmp_path, layers=[layer("глина", more=f"I_L: 0.7, {SURVEY}")]), "не рекомендуется")


def by_vsn(kind, factors, soil="", steel="расчётное_сопротивление"):
    return (
        f"с: {{вид: {kind}, свая: {{{OPEN}, {factors}, коэффициент_выдёргивания: 0.8, диаметр: 1 м, "
        f"толщина_стенки: 20 мм, погружение: 6 м, {steel}: 300 МПа}}, скважина: [{layer()}], {soil}}}"
    )


def test_a_vsn_pile_is_compared_with_the_code(tmp_path):
    soil = "отпор_грунта: {коэффициент_пропорциональности: 15000 кН/м⁴, коэффициент_условий_работы: %s}"
    result = calculate(tmp_path, by_vsn("всн51.3/свая", "m_R: 1, m_f: 0.9", soil % 1))
    shaft = 0.52 * 2 * (23 + 35 + 40)
    assert result.value("с/сп24/P") == approx((2300 * NET + math.pi * 1.96 * shaft) / 1.75)
    assert result.value("с/сп24/P_uplift") == approx(0.8 * math.pi * shaft / 1.75)
    assert result.value("с/сп24/K") == 4000
    assert len(result._log.index["с/сп24/lines"]["cells"]) == 6
    modest = calculate(tmp_path, by_vsn("всн51.3/свая", "m_R: 0.3, m_f: 0.3", soil % 4))
    assert [line[0][:22] for line in modest._log.index["с/сп24/lines"]["cells"]] == ["Коэффициент надёжности"]


def test_a_pile_by_the_older_vsn_may_be_no_more_favourable(tmp_path):
    factors = "m_R: 1, m_f: 0.5, коэффициент_надёжности: 1.75"
    result = calculate(tmp_path, by_vsn("всн51.1/свая", factors, steel="сопротивление_стали"))
    assert said(result, "не выгоднее")


@pytest.mark.parametrize(("force", "exceeds"), [(400, False), (450, True), (-140, False), (-150, True)])
def test_the_conclusion_says_when_the_code_would_not_allow_the_force(tmp_path, force, exceeds):
    """It allows 439.5 kN of compression and 146 kN of uplift."""
    result = calculate(tmp_path, by_vsn("всн51.3/свая", "m_R: 1, m_f: 0.9", load(f"N: {force} кН")))
    assert result.holds
    text = text_of_note(compose_note(result._log))
    front, conclusions = text.partition("Задача и исходные данные")[0], text.rpartition("\nВыводы\n")[2]
    figures = f"не обеспечена: нагрузка равна {abs(force)} кН, а допускается {440 if force > 0 else 146}"
    assert [part.replace("\xa0", " ").count(figures) for part in (front, conclusions)] == [exceeds] * 2
