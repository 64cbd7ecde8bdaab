"""A value more favourable than the norm's needs a reason, and limits on operation reach the conclusions."""

import math

import pytest

import reportgen
from tests.norms.sn_144_60.fleet import (
    BARGE,
    BERTH,
    DOLPHIN,
    END_DOLPHIN,
    FENDERS,
    FLEET,
    IMPACT,
    IMPACT_1960,
    LEANING,
    LINEAR,
    MOORING,
    ON_DOLPHINS,
    QUAY,
    RIVER_MOORING,
    SHARED,
    SHIP,
)

PILES = {
    "момент_инерции": "0,002 м⁴",
    "модуль_упругости": "2400000 тс/м²",
    "свободные_длины": "10 м; 5 м",
    "число_рядов": 9,
    "шаг_рядов": "4 м",
}
DECK = IMPACT_1960 | {"сооружение": {"тип": "эстакада", "сваи": PILES}}
RIVER_IMPACT = {"судно": BARGE | {"борт_в_грузу": "1 м"}, "акватория": None, "район": None}
OPEN = IMPACT | {"акватория": "незащищённая", "район": "6а", "течение_к_кордону": "0 м/с"}
STORM = MOORING | {"швартовка": QUAY | {"штормовые_тумбы": {"расположение": "тыловые"}}}


def with_value(project, path, value):
    key, _, rest = path.partition(".")
    return project | {key: with_value(project.get(key) or {}, rest, value) if rest else value}


# The norm's values are read from its text for these ships and sites.
@pytest.mark.parametrize(
    ("project", "field", "favourable", "norm"),
    [
        (IMPACT, "скорость_подхода", "0,09 м/с", "0,1 м/с"),
        (OPEN | {"высота_волны": "1 м"}, "скорость_подхода", "0,14 м/с", "0,15 м/с"),
        (OPEN | {"высота_волны": "2 м"}, "скорость_подхода", "0,2 м/с", "0,225 м/с"),
        (IMPACT | RIVER_IMPACT, "скорость_подхода", "0,18 м/с", "0,19 м/с"),
        (IMPACT_1960, "скорость_подхода", "0,14 м/с", "0,15 м/с"),
        (IMPACT_1960 | RIVER_IMPACT, "скорость_подхода", "0,4 м/с", "0,5 м/с"),
        (IMPACT_1960, "угол_подхода", "19°", "20°"),
        (IMPACT, "коэффициент_энергии", "0,4", "0,5"),
        (IMPACT | {"способ_подхода": "под углом"}, "коэффициент_энергии", "0,5", "0,525"),
        (IMPACT | RIVER_IMPACT, "коэффициент_энергии", "0,15", "0,2"),
        (IMPACT, "отбойные_устройства.коэффициент_трения", "0,5", "0,6"),
        (IMPACT, "отбойные_устройства.коэффициент_трения_по_вертикали", "0", "0,4"),
        (IMPACT_1960, "отбойные_устройства.коэффициент_трения", "0,3", "0,4"),
        (DECK, "сооружение.длина_участка", "4 м", "32 м"),
        (LEANING, "судно.парусность", "2000 м²", "2548 м²"),
        (MOORING, "судно.парусность", "2000 м²", "2548 м²"),
        (LEANING, "судно.прямолинейная_вставка", "90 м", "56 м"),
        (LEANING | {"редакция": 1960}, "судно.прямолинейная_вставка", "100 м", "91 м"),
        (MOORING, "швартовка.тумбы.угол_в_плане", "45°", "30°"),
        (MOORING, "швартовка.тумбы.угол_наклона", "20°", "30°"),
        (STORM, "швартовка.штормовые_тумбы.угол_в_плане", "45°", "40°"),
        (STORM, "швартовка.штормовые_тумбы.угол_наклона", "10°", "20°"),
        (RIVER_MOORING, "швартовка.наибольший_угол_наклона", "10°", "30°"),
        (RIVER_MOORING, "судно.швартовное_усилие", "10 тс", "15 тс"),
        # What is not said of the site, the way or the ship is taken at its worst.
        (IMPACT | {"акватория": None}, "скорость_подхода", "0,25 м/с", "0,3 м/с"),
        (OPEN, "скорость_подхода", "0,2 м/с", "0,225 м/с"),
        (IMPACT_1960 | {"акватория": None, "район": None}, "скорость_подхода", "0,5 м/с", "0,55 м/с"),
        (IMPACT_1960 | {"район": None}, "скорость_подхода", "0,2 м/с", "0,3 м/с"),
        (IMPACT | {"способ_подхода": None}, "коэффициент_энергии", "0,51", "0,525"),
        (IMPACT | RIVER_IMPACT | {"сооружение": END_DOLPHIN}, "коэффициент_энергии", "0,3", "0,4"),
        (
            IMPACT | {"отбойные_устройства": LINEAR | {"материал": None}},
            "отбойные_устройства.коэффициент_трения",
            "0,4",
            "0,6",
        ),
        (with_value(RIVER_MOORING, "судно.водоизмещение", None), "судно.швартовное_усилие", "20 тс", "25 тс"),
    ],
)
def test_a_favourable_value_needs_a_reason(run, tmp_path, project, field, favourable, norm):
    words = f"{favourable} вместо {norm}"
    assert run(with_value(project, field, norm)).warnings == ""
    assert words in run(with_value(project, field, favourable)).warnings
    justified = run(with_value(project, field, {"значение": favourable, "обоснование": "по расчёту"}))
    assert justified.warnings == ""
    assert words in justified.restrictions
    assert reportgen.verify(tmp_path).problems == {}


def test_a_table_speed_copied_from_a_note_is_no_departure(run):
    ship = SHIP | {"водоизмещение": "5300 т"}  # 0,12014 м/с
    assert run(IMPACT, судно=ship, скорость_подхода="0,12 м/с").warnings == ""


def test_a_river_ship_beyond_table_6_takes_the_given_speed(run):
    ship = RIVER_IMPACT["судно"] | {"водоизмещение": "12000 т"}
    out = run(IMPACT | RIVER_IMPACT, судно=ship, скорость_подхода="0,08 м/с")
    assert out["E"] == pytest.approx(0.2 * 12000 * 0.08**2 / 19.62)


def test_a_fleet_gets_one_sentence_for_each_reason(run):
    [warning] = run(BERTH, скорость_подхода="0,05 м/с").result.warnings[1:]
    assert "«А»" in warning and "«Б»" in warning
    slow = [ship | {"скорость_подхода": "0,05 м/с"} for ship in FLEET]
    out = run(BERTH, суда=[slow[0] | {"обоснование": "буксиры"}, slow[1]])
    assert "«Б»" in out.warnings and "«А»" not in out.warnings
    assert "вместо 0,1 м/с («А»). Обоснование: буксиры." in out.restrictions


def test_a_large_fleet_keeps_its_sentences_short(run):
    ships = [SHIP | {"название": f"С{i}", "водоизмещение": f"{3000 + 100 * i} т"} for i in range(40)]
    slow, usual = run(BERTH, суда=ships, скорость_подхода="0,05 м/с"), run(BERTH, суда=ships)
    assert "и ещё 20" in slow.warnings
    assert max(map(len, slow.result.warnings + usual.result.restrictions)) < 600


def test_the_section_is_the_default_length_of_a_deck(run):
    assert run(DECK)["c_c"] == pytest.approx(1 / (9 * 3 * 4800 * 0.009))


@pytest.mark.parametrize("length", [None, "200 м"])
def test_dolphins_shield_only_with_a_reason(run, length):
    shielded = ON_DOLPHINS | {"швартовка": QUAY, "длина_причала": length}
    assert "образован палами" in run(shielded).warnings
    field, value = ("длина_причала", length) if length else ("швартовка.возвышение_кордона", "2 м")
    assert run(with_value(shielded, field, {"значение": value, "обоснование": "площадка"})).warnings == ""


def test_no_force_at_all_is_doubted(run):
    assert "нулевыми" in run(MOORING, швартовка=QUAY | {"возвышение_кордона": "19 м"}).warnings


def test_a_line_that_pulls_down(run):
    up, down = (run(with_value(BERTH, "швартовка.тумбы.угол_наклона", angle)) for angle in ("35°", "-35°"))
    normal = 25.5**2 / 16 * (0.13 * 140**2 - 2 * 140) / 1000 / 4
    assert down["нагрузки/Q_m_storm/design"] == up["нагрузки/Q_m_storm/design"]
    assert down["нагрузки/V_m_storm/normative"] == pytest.approx(-normal / 0.5 * math.tan(math.radians(35)))
    assert [line[1] for line in down.record("loads")["cells"]] == [
        line[1] for line in up.record("loads")["cells"]
    ]
    assert down.warnings == ""


def test_the_way_of_approach_is_not_silently_dropped_in_1960(run):
    out = run(IMPACT_1960, способ_подхода="лагом", скорость_подхода="0,2 м/с")
    assert "«способ_подхода»: значение задано, но в расчёте не используется" in out.warnings
    assert "сила удара занижена" in out.warnings


def test_a_common_speed_that_no_ship_takes(run):
    ships = [ship | {"скорость_подхода": "0,15 м/с"} for ship in FLEET]
    assert "не используется" in run(BERTH, суда=ships, скорость_подхода="0,2 м/с").warnings
    assert run(BERTH, суда=[ships[0], FLEET[1]], скорость_подхода="0,2 м/с").warnings == ""


@pytest.mark.parametrize(("compliance", "warns"), [("0,004", False), ("0,002", True), ("0,008", True)])
def test_one_dolphin_with_two_compliances(run, compliance, warns):
    front = SHARED | {"податливость_пала": f"{compliance} м/тс"}
    out = run(BERTH, навал=front, длина_причала="15 м", сооружение=DOLPHIN, отбойные_устройства=LINEAR)
    assert ("отличается от принятой при ударе" in out.warnings) == warns


@pytest.mark.parametrize(
    ("project", "words"),
    [
        (IMPACT_1960, "под углом не более 20° к кордону с полной скоростью не более 0,15 м/с."),
        (IMPACT, "лагом (угол с кордоном не более 3°) со скоростью по нормали к кордону не более 0,1 м/с."),
        (BERTH, "не более 0,1 м/с («А»), 0,13 м/с («Б»)."),
        (BERTH | {"суда": [FLEET[0], FLEET[1] | {"способ_подхода": "под углом"}]}, "не более 0,1 м/с («А»)."),
        (with_value(IMPACT, "судно.водоизмещение_при_подходе", "6000 т"), "не более 6000 т"),
        (LEANING | {"скорость_ветра": "37 м/с"}, "не должна превышать 37 м/с"),
        (STORM, "При ветре сильнее 20 м/с число штормовых тумб"),
        (BERTH, "не менее 3 («Б»), 4 («А»)."),
        (with_value(MOORING, "швартовка.тумбы.угол_в_плане", "25°"), "с кордоном — не менее 25°"),
        (with_value(RIVER_MOORING, "швартовка.наибольший_угол_наклона", "10°"), "превышать 10°"),
        (ON_DOLPHINS, "частью борта было не менее 2 («Б»), 3 («А»)."),
        (
            with_value(MOORING, "швартовка.экран", {"высота": "8 м", "расстояние": "9 м", "длина": "50 м"}),
            "должны сохраняться",
        ),
    ],
)
def test_restriction(run, project, words):
    assert words in run(project).restrictions


def test_a_speed_that_fails_is_not_offered_as_the_limit(run):
    out = run(
        IMPACT, скорость_подхода="0,5 м/с", отбойные_устройства=FENDERS | {"кривая": FENDERS["кривая"][:1]}
    )
    limit = math.floor(1000 * math.sqrt((7 + 0.0008 * 70**2 / 2) * 19.62 / 5000)) / 1000
    assert f"не более {limit} м/с".replace(".", ",") in out.restrictions


ANGLED_IMPACT = IMPACT | {"способ_подхода": "под углом"}


@pytest.mark.parametrize(
    ("base", "fenders", "spared"),
    [
        (IMPACT, FENDERS, False),
        (IMPACT, FENDERS | {"кривая": [{"деформация": "0,1 м", "нагрузка": "15 тс"}]}, True),
        (ANGLED_IMPACT, LINEAR, False),
        (ANGLED_IMPACT | {"судно": SHIP | {"длина": "40 м"}}, LINEAR, True),
        (IMPACT_1960, LINEAR, False),
        (IMPACT_1960 | {"судно": SHIP | {"длина": "36 м"}}, LINEAR, True),
    ],
)
def test_a_reduced_speed_says_whether_the_norms_own_would_fail(run, base, fenders, spared):
    assert run(base, отбойные_устройства=fenders).result.holds != spared
    slow = run(base, отбойные_устройства=fenders, скорость_подхода="0,02 м/с")
    assert slow.result.holds
    assert ("только за счёт сниженной скорости" in slow.restrictions) == spared
