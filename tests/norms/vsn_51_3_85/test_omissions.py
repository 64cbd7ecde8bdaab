"""What each kind says that it did not check, and the input that lifts each omission."""

import pytest

from reportgen.note.compose import compose_note
from tests.norms.vsn_51_3_85.test_marine_operations import PADEYE, launch, lift, tow
from tests.norms.vsn_51_3_85.test_members import member
from tests.norms.vsn_51_3_85.test_piles import BORED_SOIL, CLOSED, GROUT, OPEN, SAND, SOIL, clay, pile
from tests.norms.vsn_51_3_85.test_site_and_loads import WIND, project, quake
from tests.norms.vsn_51_3_85.test_waves import CURRENT, ONE_LENGTH, sea
from tests.note.reading import text_of_note
from tests.support import calculate, refusal

PUSHED = "нагрузки: [{имя: А, N: 100 кН}]"
SHEARED = "нагрузки: [{имя: А, N: 100 кН, H: 10 кН}]"
COMBINED = (
    "тип: комбинированная бурозаливная, диаметр_бурения: 0.8 м, глинистый_раствор_или_перерыв: нет, "
    f"площадь_анкера: 0.02 м², {GROUT}, длина_забитой_части: "
)
LEVELS = "наивысший_уровень: 0 м, гребень: 8 м, нагон: 1 м, прилив: 0 м, "
SHIP = "водоизмещение: 1000 т, скорость_подхода: 0.6 м/с, "
QUAKE = project("сейсмика", quake("сейсмичность_площадки: 7, грунты: плотные", 1))
DRIFT = "перемещение: {значение: 10 мм, высота_блока: 40 м}"
STANDING = (
    "опрокидывание: {вес: 5000 кН, плечо_веса: 10 м, подъёмная_сила: 1000 кН, плечо_подъёмной_силы: 10 м, "
    "момент_от_ветра: 0 кН·м, момент_от_волн_и_течения: 100 кН·м}"
)
WEIGHT = "{имя: Б, нагрузка: вес конструкций, сила: 1000 кН}"
WAVES = "{имя: В, нагрузка: волны, сила: 900 кН%s}"
OTHERS = ", ".join(
    f"{{имя: {name}, нагрузка: {name}, сила: 0 кН}}" for name in ("ветер", "течение", "вес оборудования")
)


def loads(*rows):
    return project("сочетания", f"нагрузки: [{', '.join(rows)}]")


def position(run, buoyancy):
    return launch(position=f"за_порогом: {run} м, водоизмещение: {buoyancy} кН, центр_водоизмещения: 5 м")


def linked(calculation, force):
    return calculation + "\n" + member(N=1).replace("1 кН", f"= {force}")


SHAKEN = loads(WEIGHT, "{имя: З, нагрузка: сейсмическая, сила: 10 кН}")
# The omission, a project that has it, and its twin that does not.
CASES = [
    ("member_bending", member(), member(more="M: 0 кН·м")),
    ("member_shear", member(more="M: 5 кН·м"), member(more="M: 5 кН·м, Q: 0 кН")),
    ("water_pressure", member(), member(more="напор_воды: 0 м")),
    ("water_pressure", member(), member().replace("раскос", "элемент решётки фермы")),
    ("rings", member(more="напор_воды: 9 м, шаг_колец: 2 м"), member(more="напор_воды: 9 м")),
    ("pile_body", pile(), pile(more=PUSHED)),
    ("pile_capacity", pile(), linked(pile(), "с/P")),
    ("pile_bending", pile(more=PUSHED), pile(more=SOIL % "" + SHEARED)),
    (
        "pile_displacement",
        pile(more=SOIL % "" + SHEARED),
        pile(more=SOIL % ", предельное_перемещение: 9 мм" + SHEARED),
    ),
    (
        "soil_pressure",
        pile(more=SOIL % "" + SHEARED),
        pile(more=SOIL % ", предельное_давление: 90 кПа" + SHEARED),
    ),
    ("wall_buckling", pile().replace("20 мм", "10 мм"), pile(f"{OPEN}, {GROUT}").replace("20 мм", "10 мм")),
    ("open_end", pile(), pile("тип: забивная с открытым концом, m_R: 0.5, m_f: 0.43")),
    ("weak_layer", pile(CLOSED, 58), pile(CLOSED, 57)),
    ("weak_layer", pile(CLOSED, 58, f"{SAND}, {clay(0.6)}"), pile(CLOSED, 56, f"{SAND}, {clay(0.6)}")),
    (
        "drilled_bending",
        pile(COMBINED + "8 м", 30, BORED_SOIL, SOIL % "" + SHEARED),
        pile(COMBINED + "13 м", 30, BORED_SOIL, SOIL % "" + SHEARED),
    ),
    ("deck_height", project("отметки", LEVELS), project("отметки", LEVELS + "низ_строений: 12 м")),
    (
        "landings",
        project("отметки", LEVELS),
        project("отметки", LEVELS + "причалы: {отметка: 2 м, число_сторон: 2}"),
    ),
    ("bed_slope", project("отметки", LEVELS), project("отметки", LEVELS + "уклон_дна: 0")),
    (
        "tidal_landings",
        project("отметки", LEVELS.replace("прилив: 0", "прилив: 2")),
        project("отметки", LEVELS),
    ),
    (
        "block_overturning",
        project("устойчивость", DRIFT),
        project("устойчивость", DRIFT) + "\nв" + project("устойчивость", STANDING),
    ),
    (
        "block_drift",
        project("устойчивость", STANDING),
        project("устойчивость", STANDING) + "\nв" + project("устойчивость", DRIFT),
    ),
    (
        "gusts",
        project("ветер", WIND),
        project("ветер", WIND + "период_сооружения: 1 с, доля_надводной_массы: 0.8"),
    ),
    ("current", sea(more=ONE_LENGTH), sea(more=ONE_LENGTH + CURRENT)),
    ("wave_dynamics", sea(more=ONE_LENGTH), sea(more=ONE_LENGTH + "период_сооружения: 1 с")),
    ("waves_on_structure", sea(more=ONE_LENGTH), linked(sea(more=ONE_LENGTH), "в/Q_max")),
    ("block_sliding", project("устойчивость", STANDING), project("устойчивость", DRIFT)),
    ("breaking_waves", sea(height=12), sea()),
    ("seismic_load", QUAKE, linked(QUAKE, "р/Q")),
    ("seismic_code", QUAKE, QUAKE.replace("площадки: 7", "площадки: 6")),
    ("seismic_combination", SHAKEN, linked(SHAKEN, "р/В/N_max")),
    ("missing_loads", loads(WEIGHT, OTHERS), loads(WEIGHT, OTHERS, WAVES % "")),
    ("reversed_loads", loads(WAVES % ""), loads(WAVES % ", знакопеременная: нет")),
    ("reversed_loads", loads(WAVES % ""), loads(WAVES % "", "{имя: Г, нагрузка: волны, сила: -500 кН}")),
    ("fender", project("судно", SHIP), project("судно", SHIP + "энергоёмкость: 500 кДж")),
    ("impact", project("судно", SHIP), linked(project("судно", SHIP + "жёсткость: 500 кН/м"), "р/F")),
    ("sling", lift("место: море"), lift("место: море").replace("90°", "90°, разрывное_усилие: 9000 кН")),
    (
        "shackle",
        lift("место: море"),
        lift("место: море, скоба: {грузоподъёмность: 150 т, разрушающая_нагрузка: 9000 кН}"),
    ),
    ("padeye", lift("место: море"), lift(f"место: море, {PADEYE}")),
    ("padeye_welds", lift(f"место: море, {PADEYE}"), lift("место: море")),
    ("lifted_assembly", lift("место: море"), linked(lift("место: море"), "р/G_design")),
    ("slipway", launch(), launch().replace("вес:", "допускаемая_нагрузка: 500 кН/м, вес:")),
    ("launch_positions", launch(), position(9, 3000)),
    ("launch_block", launch(), linked(launch(), "р/начало/P")),
    ("tipping", position(9, 3000), position(25, 3900)),
    ("tipping", position(9, 3000), position(9, 5000)),
    ("pivot", position(9, 3900), position(9, 5000)),
    ("tow_strength", tow().partition(", сечение")[0] + "}", tow()),
    ("towing_stress", tow().replace(", напряжение_от_буксировки: 6 МПа", ""), tow()),
    ("tow_members", tow(), linked(tow(), "р/Q")),
    ("tow_across", tow(), tow() + "\nп" + tow().replace("участки", "изгиб: поперечный, участки")),
    ("tow_along", tow().replace("участки", "изгиб: поперечный, участки"), tow()),
    (
        "observations",
        project("каспий", "район: 5, подрайон: 2, глубина: 30 м, наблюдения: {высота_1: 5 м}"),
        project("каспий", "район: 2, подрайон: 2, глубина: 30 м, наблюдения: {высота_1: 5 м}"),
    ),
]


def omitted(result):
    return {item.id.rpartition("/")[2]: item for item in result.omitted}


@pytest.mark.parametrize(("name", "partial", "complete"), CASES, ids=[case[0] for case in CASES])
def test_an_omission_stands_until_it_is_made_good(tmp_path, name, partial, complete):
    assert name in omitted(calculate(tmp_path, partial))
    assert name not in omitted(calculate(tmp_path, complete))


def test_a_fully_described_member_leaves_nothing_to_say(tmp_path):
    result = calculate(tmp_path, member(more="M: 20 кН·м, Q: 5 кН, напор_воды: 0 м"))
    assert (result.omitted, result.warnings) == ([], [])
    assert not any("collapse" in check.id for check in result.checks)


def test_only_the_rows_concerned_are_named(tmp_path):
    assert omitted(calculate(tmp_path, lift("место: море")))["sling"].rows == ("Б",)


def test_settlement_is_listed_once_for_all_piles(tmp_path):
    result = calculate(tmp_path, pile() + "\nв" + pile())
    assert sum("осадка" in item.title for item in result.omitted) == 1


@pytest.mark.parametrize(
    ("calculation", "table"),
    [
        (
            "э: {вид: всн51.3/элементы, элементы: t.csv}",
            "имя;назначение;сталь;диаметр, мм;толщина, мм;длина, м;N, кН;Mизг, кН·м\n"
            "Р;раскос;12ХГДАФ;500;12;9;-5;900\n",
        ),
        (pile(more="нагрузки: t.csv"), "имя;N, кН;Qx, кН\nА;100;900\n"),
        (
            QUAKE.partition("массы:")[0] + "массы: t.csv, формы: {1: {период: 1 с, перемещения: 1}}}",
            "имя;масса, т;высота_над_дном, м;Vв, м³\nА;100;10;900\n",
        ),
    ],
    ids=["members", "pile", "added water"],
)
def test_an_unread_load_is_not_taken_for_zero(tmp_path, calculation, table):
    assert "похож на нагрузку" in refusal(tmp_path, calculation, {"t.csv": table})


def test_an_open_pile_that_is_held_against_the_code_is_not_called_unchecked(tmp_path):
    assert "open_end" not in omitted(calculate(tmp_path, pile(more=PUSHED)))


@pytest.mark.parametrize(("factor", "warned"), [(1.7, True), (1.8, False)])
def test_a_bored_pile_is_held_to_the_codes_reliability_factor(tmp_path, factor, warned):
    def bored(more=""):
        return pile(COMBINED + "13 м", 30, BORED_SOIL, more)

    force = calculate(tmp_path, bored()).value("с/Phi") / factor
    loaded = bored(f"нагрузки: [{{имя: А, N: {force:.0f} кН}}]")
    result = calculate(tmp_path, f"{loaded}\nв{pile()}")
    assert result.value("с/сп24/вдавливание/by_code") == pytest.approx(1.75 / factor, rel=1e-3)
    lines = text_of_note(compose_note(result._log)).splitlines()
    assert any("не обеспечена" in line and "относится к разделу" in line for line in lines) == warned
