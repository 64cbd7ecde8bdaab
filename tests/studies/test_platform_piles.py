"""The portal's piles by СП 24.13330.2021. Units are kN and m."""

import math

import numpy as np
import pytest
from pytest import approx

import reportgen
from reportgen.note.compose import compose_checklist, compose_note
from tests.norms.sp_24_13330.piles import STRENGTH, bent, omitted, said
from tests.note.reading import text_of_note
from tests.studies.jackets import JACKET
from tests.studies.portal import BY_GOST, FILES, STEEL, largest, portal, ship
from tests.support import assert_calculator_rule, records_of

SPRINGS = "    отпор_грунта: {коэффициент_пропорциональности: 9000 кН/м⁴, коэффициент_условий_работы: 1}\n"
OPEN = ("с закрытым концом", "с открытым концом")
STILL = [
    ("высота_волны: 3 м", "высота_волны: 0.01 м"),
    ("скорость: 30 м/с", "скорость: 0.01 м/с, изыскания: да"),
]
STIFFNESS = 2.06e8 * math.pi * (2**4 - 1.88**4) / 64
# Two piles five diameters apart: (11.35) is the stricter, and is least straight behind the other pile.
GROUP = 1 - (1.17 + 0.36 - 0.15) / 5


def piles(*fields):
    """In place of the given springs."""
    return SPRINGS, "".join(f"    {field}\n" for field in fields)


def soil(columns, thickness=50):
    return "мощность: 40 м", f"мощность: {thickness} м, {columns}"


def test_the_code_is_the_default_under_the_gost(tmp_path):
    result = portal(tmp_path, BY_GOST, OPEN, piles("размыв: {общий: 0 м, местный: 4 м}"))
    shaft = 0.52 * 2 * sum(np.interp(range(5, 30, 2), [5, 6, 8, 10, 30], [40, 42, 44, 46, 66]))
    capacity = 3800 * STEEL + (2 + 1.88) * math.pi * shaft  # so wide a pile does not plug
    assert result.value("п/свая/Phi") == approx(capacity)
    pushed = largest(result, "фундамент/сваи", "N") + 1.05 * 67 * STEEL * 30
    assert largest(result, "фундамент/сваи", "push") == approx(1.25 * 1.75 * pushed / capacity)
    assert largest(result, "фундамент/сваи", "steel") == approx(
        1.25 * largest(result, "фундамент/сваи", "sigma") / 300
    )
    assert result.value("п/свая/alpha") == approx((GROUP * 4000 * 3 / STIFFNESS) ** 0.2)
    assert result.value("п/свая/spacing") == approx(0.6)
    assert {"soil_pressure", "pile_settlement"} <= omitted(result) and "scour" not in omitted(result)


def test_given_factors_stand_and_are_questioned(tmp_path):
    factors = ("коэффициент_выдёргивания: 0.8", "m_R: 1, m_f: 0.9")
    by_code, by_vsn = portal(tmp_path, BY_GOST, OPEN, factors), portal(tmp_path, OPEN, factors)
    assert by_code.value("п/свая/Phi") == approx(by_vsn.value("п/свая/Phi"))
    assert sum("больше нормативного" in text or "более жёстким" in text for text in by_code.warnings) == 3
    assert by_vsn.value("п/свая/сп24/P") < by_vsn.value("п/свая/P") / 2
    assert by_vsn.value("п/свая/сп24/грунт/group_factor") == approx(
        1 - (0.789 + 0.229**2 / 0.572) / 5, rel=1e-5
    )
    assert {"soil_pressure", "pile_displacement"} <= omitted(by_vsn)


@pytest.mark.parametrize(
    ("reaction", "by_weight", "by_code"),
    [(0.5, False, False), (0.7, False, False), (0.85, False, True), (0.98, True, True)],
)
def test_a_pass_by_the_vsn_that_the_weight_or_the_code_would_undo(tmp_path, reaction, by_weight, by_code):
    """The columns are pressed until the reaction is about that share of the allowed load."""
    light = portal(tmp_path)
    allowed, weight = light.value("п/свая/P"), 1.05 * 67 * STEEL * 30
    extra = (reaction * allowed - largest(light, "фундамент/сваи", "N")) / 1.1
    result = portal(tmp_path, more=ship(*(f"узел: {top}, Fz: {-extra:.0f} кН" for top in ("в1", "в2"))))
    pushed = largest(result, "фундамент/сваи", "N") + weight
    assert largest(result, "фундамент/сваи", "compression") < 1
    assert result.value("п/фундамент/вес/вдавливание/with_weight") == approx(pushed / allowed)
    # For a closed pile of 30 m the two norms find one capacity, and divide it by 1,4 and by 1,75.
    assert result.value("п/фундамент/вес/вдавливание/by_code") == approx(pushed / allowed * 1.75 / 1.4)
    assert any("только без учёта её собственного веса" in text for text in result.warnings) == by_weight
    assert any("при вдавливании не обеспечена" in text for text in result.warnings) == by_code
    limits = [text for text in result.restrictions if "по ответственности меньше" in text]
    assert len(limits) == (1 / 1.25 < pushed / allowed * 1.75 / 1.4 <= 1)
    assert {"pile_driving", "pile_wear", "unpiled_base"} <= omitted(result)


def test_the_example_jacket_holds_with_the_weight_of_its_piles_and_by_the_code():
    result = reportgen.check(JACKET)
    for name in ("вдавливание/with_weight", "вдавливание/by_code", "выдёргивание/by_code"):
        assert 0 < result.value(f"платформа/фундамент/вес/{name}") <= 1
    load, allowed = (
        result.value(f"платформа/{name}") for name in ("фундамент/вес/вдавливание/N_c", "свая/сп24/P")
    )
    assert result.value("платформа/фундамент/вес/вдавливание/by_code") == approx(1.25 * load / allowed)
    assert not [text for text in result.restrictions if "по ответственности меньше" in text]
    assert not {"attached_loads", "mooring"} & omitted(result)
    front = text_of_note(compose_note(result._log)).partition("\nСооружение и площадка\n")[0]
    for line in (
        "Справочно: использование сваи",
        "Прочность узла",
        "Устойчивость стенки",
        "Отступление от норм",
    ):
        assert line in front.replace("\xa0", " ")
    assert "лишь оценка" not in front


def test_piles_by_the_vsn_must_be_tested_and_open_ones_statically(tmp_path):
    factors = "открытым концом, коэффициент_под_концом: 0.5, коэффициент_по_боку: 0.43"
    for changes, is_static in (([], False), ([("закрытым концом", factors)], True)):
        (text,) = [text for text in portal(tmp_path, *changes).restrictions if "испытаниями" in text]
        assert ("статическими" in text) == is_static


def test_a_typed_factor_of_responsibility_lowers_the_load_that_the_code_allows(tmp_path):
    typed = ("всн: {", "всн: {коэффициент_ответственности: 1.2, ")
    result = portal(tmp_path, piles("нормы: СП 24"), typed)
    assert largest(result, "фундамент/сваи", "Q_allowed") == approx(result.value("п/свая/Phi") / (1.2 * 1.75))


def test_either_norm_can_be_chosen_for_the_piles(tmp_path):
    scoured = SPRINGS + "    размыв: {общий: 1 м, местный: 1 м}\n"
    by_vsn = portal(tmp_path, BY_GOST, (SPRINGS, scoured + "    нормы: ВСН\n"), soil(STRENGTH))
    assert largest(by_vsn, "фундамент/сваи", "Q_allowed") == approx(by_vsn.value("п/свая/Phi") / 1.25)
    assert {"scour", "pile_group"} <= omitted(by_vsn) and said(by_vsn, "«угол трения»")
    assert not any("не используется" in text for text in by_vsn.warnings)
    assert "«угол трения»" in text_of_note(compose_checklist(by_vsn._log))
    assert "«угол трения»" not in text_of_note(compose_note(by_vsn._log))
    by_code = portal(tmp_path, piles("нормы: СП 24"))
    assert largest(by_code, "фундамент/сваи", "Q_allowed") == approx(by_code.value("п/свая/Phi") / 1.75)


BORED = (
    "тип: забивная с закрытым концом",
    "тип: бурозаливная, диаметр_бурения: 2.3 м, глинистый_раствор_или_перерыв: нет, "
    "прочность_заполнения: 15 МПа, модуль_упругости_заполнения: 20 ГПа",
)
SURVEYED = soil("сопротивление_буровой_части: 60 кПа, сопротивление_под_концом: 900 кПа")


def test_a_bored_pile_stays_with_the_vsn(tmp_path):
    assert portal(tmp_path, BY_GOST, BORED, SURVEYED).value("п/свая/T_drilled") == approx(60 * 30)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ([BORED, SURVEYED, piles("нормы: СП")], "только забивные"),
        ([OPEN], "коэффициент_по_боку"),
        ([piles()], "отпор_грунта"),
        ([piles("отпор_грунта: {предельное_перемещение: 9 мм}")], "коэффициент_пропорциональности"),
    ],
)
def test_refusals(tmp_path, changes, message):
    with pytest.raises(reportgen.InputError, match=message):
        portal(tmp_path, *changes)


def pushed(tmp_path, axis, force, columns=STRENGTH):
    forces = ship(*(f"узел: {node}, F{axis}: {force / 1.1} кН" for node in ("в1", "в2")))
    return portal(tmp_path, BY_GOST, *STILL, piles(), soil(columns), more=forces)


def plastic(share):
    def pressure(z, y):
        limit = share * 4 / math.cos(math.pi / 6) * (10 * z * math.tan(math.pi / 6) + 0.6 * 2)
        return np.clip(GROUP * 4000 * z * y, -limit, limit)

    return pressure


def test_a_cantilever_softens_its_soil(tmp_path):
    """The springs are found for 1,03 of the load, and each then bears from 0,95 to 1 of its limit."""
    result = pushed(tmp_path, "x", 800)
    assert_calculator_rule(records_of(result))
    elastic, stronger, weaker = (
        bent(plastic(share), 30, 800, 800 * 24, STIFFNESS, 3)[0] for share in (99, 1, 0.95 / 1.03)
    )
    shift = largest(result, "фундамент/сваи", "y_0") / 1000
    assert 1.15 * elastic < stronger < shift < weaker
    assert 0.9 < result.value("п/фундамент/давление/soil_limit") <= 1
    assert result.value("п/фундамент/давление/eta_2") == approx(1, abs=1e-3)


def test_the_frame_feels_the_softened_soil(tmp_path):
    """In its plane the portal's beam keeps the columns' tops from turning."""
    soft, linear = pushed(tmp_path, "y", 1500), pushed(tmp_path, "y", 1500, "пористость: 0.75")
    assert soft.value("п/T_1") > 1.02 * linear.value("п/T_1")
    assert largest(soft, "фундамент/сваи", "M_0") < 0.97 * largest(linear, "фундамент/сваи", "M_0")
    force, moment = (soft.value(f"п/фундамент/давление/{name}") for name in ("H", "M_0"))
    stronger, weaker = (bent(plastic(share), 30, force, moment, STIFFNESS, 3)[0] for share in (1, 0.9))
    assert stronger < largest(soft, "фундамент/сваи", "y_0") / 1000 < weaker


def test_soil_that_gives_way_fails_the_platform(tmp_path):
    result = pushed(tmp_path, "x", 800, "удельный_вес_в_воде: 4 кН/м³, угол_трения: 2°, сцепление: 1 кПа")
    assert result.value("п/фундамент/давление/soil_limit") > 1 and said(result, "грунт не удерживает")


def test_an_eccentric_weight_lowers_the_limit_of_pressure(tmp_path):
    eccentric = ("масса: 100 т", "масса: 100 т, x: 3 м, y: 5 м")
    result = portal(tmp_path, BY_GOST, *STILL, eccentric, piles(), soil(STRENGTH))
    assert result.value("п/фундамент/давление/eta_2") == approx(1 / 4, rel=0.01)


def test_settlement_takes_the_formula_of_the_gost(tmp_path):
    result = portal(
        tmp_path, BY_GOST, *STILL, piles("предельная_осадка: 2 мм"), soil("модуль_деформации: 25 МПа")
    )
    k, stiffness = 2.01125, 206e3 * STEEL / (10 * 900)  # in uniform soil the second term of β vanishes
    beta = 0.17 * math.log(k * 15) * (1 + 1 / (2.12 * stiffness**0.75))
    assert result.value("п/свая/delta_N") == approx(beta / 300e3)
    load = 9.81 * (50 + 7.85 * STEEL * 24 - 1.025 * math.pi * 20)
    expected = load * (beta + 0.17 * math.log(k * 30 / 20)) / 300
    assert result.value("п/фундамент/осадка/settlement") == approx(expected / 2, rel=1e-3)
    assert "pile_settlement" not in omitted(result)


def test_piles_closer_than_three_diameters_fail(tmp_path):
    close = {"nodes.csv": FILES["nodes.csv"].replace(";10;", ";5;")}
    assert portal(tmp_path, BY_GOST, files=close).value("п/свая/spacing") == approx(1.2)


def test_diff_traces_the_softened_springs_to_the_load(tmp_path):
    for name, force in (("old", 800), ("new", 900)):
        pushed(tmp_path / "project", "x", force)
        reportgen.check(tmp_path / "project", tmp_path / name)
    changes = {change.id: change for change in reportgen.diff(tmp_path / "old", tmp_path / "new").changes}
    assert changes["п/T_1"].causes and all(cause.endswith("/F_x") for cause in changes["п/T_1"].causes)
    assert reportgen.verify(tmp_path / "new").problems == {}
