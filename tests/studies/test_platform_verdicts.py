"""Ways in which a failing platform could pass: what is omitted, doubted, or must not be ignored."""

import math

import pytest

import reportgen
from tests.studies.portal import BY_GOST, FILES, STEEL, changed, largest, portal, ship
from tests.support import record, records_of

QUAKE = "  сейсмика: {{сейсмичность_площадки: {}, грунты: плотные}}\n"
STAGE = "  установка: {высота_волны: 2 м, длина_волны: 90 м, скорость_ветра: 30 м/с}\n"
FINE = ("положений_гребня: 12", "положений_гребня: 36")
CURRENT = ("глубина: 20 м", "глубина: 20 м, течение: {у_поверхности: 1 м/с, у_дна: 1 м/с}")
NORMS = pytest.mark.parametrize("norm", [("нормы: ВСН", "нормы: ВСН"), BY_GOST], ids=["vsn", "gost"])


def omitted(result):
    return {item.id.rpartition("/")[2]: item for item in result.omitted}


def warned(result, words):
    return [text for text in result.warnings if words in text]


def remarks(result):
    return " ".join(entry["text"] for entry in records_of(result) if entry.get("role") == "remark")


def extras(*cases):
    """The engineer's load cases, each as its description and one force."""
    described = ", ".join(f"{{загружение: {name}, {description}}}" for name, description, _ in cases)
    forces = ", ".join(f"{{загружение: {name}, {force}}}" for name, _, force in cases)
    return f"  загружения: [{described}]\n  силы: [{forces}]\n"


def members(column, first, second=""):
    header = f"стержень;начало;конец;сечение;{column}"
    return {"members.csv": f"{header}\nк1;н1;в1;т;{first}\nк2;н2;в2;т;{second}\nб;в1;в2;б;\n"}


# Omissions


@NORMS
def test_a_bare_project_lists_what_it_leaves_out(tmp_path, norm):
    listed = omitted(portal(tmp_path, norm))
    assert {"earthquake", "ice", "ship", "lifting", "transport", "block_overturning"} <= listed.keys()
    assert "усталость" in listed["fatigue"].reason
    assert listed["not_tubes"].rows == ("б",)
    of_the_gost = {"snow", "icing", "tubes_accidental", "piles_accidental"}
    assert of_the_gost & listed.keys() == (of_the_gost if norm == BY_GOST else set())
    assert "joint_action" not in listed


def test_wells_landings_and_mooring_are_each_listed_until_given(tmp_path):
    def attached(*kinds):
        rows = (
            f"{{имя: {kind}, вид: {kind}, диаметр: 0.5 м, погонная_масса: 0.2 т/м, x: 0 м, y: 0 м, низ: 0 м, "
            "верх: 24 м, узлы: в1}"
            for kind in kinds
        )
        return f"  навесные_элементы: [{', '.join(rows)}]\n"

    pushed = ship("узел: в1, Fx: 9 кН")
    bare = omitted(portal(tmp_path, more=pushed))
    assert "скважин" in bare["attached_loads"].title and "причальные" in bare["attached_loads"].title
    assert "швартовов" in bare["mooring"].title
    title = omitted(portal(tmp_path, more=attached("стояк")))["attached_loads"].title
    assert "скважин" not in title and "причальные" in title
    moored = changed(pushed, ("с_волнами: нет", "с_волнами: нет, швартовы: да"))
    whole = omitted(portal(tmp_path, more=moored + attached("стояк", "причальное устройство")))
    assert not {"attached_loads", "mooring"} & whole.keys()
    with pytest.raises(reportgen.InputError, match="натяжение швартовов задают"):
        portal(tmp_path, more=changed(moored, ("вид: судно", "вид: снег, коэффициент: 1.4")))


@NORMS
def test_data_lift_their_omissions(tmp_path, norm):
    ice_free = ("глубина: 20 м", "глубина: 20 м, лёд: нет")
    result = portal(tmp_path, norm, ice_free, more=QUAKE.format(7) + STAGE + ship("узел: в1, Fx: 9 кН"))
    lifted = {"earthquake", "ice", "ship", "block_overturning", "tubes_accidental", "piles_accidental"}
    assert lifted.isdisjoint(omitted(result))


def test_a_sea_that_freezes_needs_an_ice_load(tmp_path):
    assert "ice" in omitted(portal(tmp_path, ("глубина: 20 м", "глубина: 20 м, лёд: да")))


def test_loads_of_two_kinds_are_said_never_to_meet(tmp_path):
    loads = extras(
        ("а", "вид: лёд, с_волнами: нет", "узел: в1, Fx: 9 кН"),
        ("б", "вид: снег, с_волнами: да", "узел: в1, Fz: -9 кН"),
    )
    factored = loads.replace("с_волнами", "коэффициент: 1.4, с_волнами")
    assert "«лёд», «снег»" in omitted(portal(tmp_path, more=factored))["joint_action"].title
    listed = omitted(portal(tmp_path, BY_GOST, more=loads.replace("с_волнами: да", "с_волнами: нет")))
    assert "«лёд», «снег»" in listed["joint_action"].title
    assert {"ice", "snow"}.isdisjoint(listed)


def test_under_the_gost_loads_of_two_kinds_act_together_and_apart(tmp_path):
    loads = extras(
        ("а", "вид: лёд, с_волнами: нет, коэффициент: 2", "узел: в1, Fz: -1 МН"),
        ("б", "вид: снег, с_волнами: да, коэффициент: 2", "узел: в2, Fz: -3 МН"),
    )
    result = portal(tmp_path, BY_GOST, more=loads)
    keys = (f"п/реакции/сочетания/О{number}/V" for number in range(1, 7))
    weights = [result.value(key) for key in keys if key in result._log.index]
    assert {round(weight - min(weights), -2) for weight in weights} == {0, 2000, 6000, 8000}
    assert "joint_action" not in omitted(result)


def test_the_gost_asks_for_gusts_on_a_lattice_and_checks_a_thin_wall(tmp_path):
    assert "gusts" not in omitted(portal(tmp_path, BY_GOST))
    thin = {"sections.csv": changed(FILES["sections.csv"], ("т;2;60", "т;2;26"))}
    result = portal(tmp_path, BY_GOST, ("c: 1}", "c: 1, заполнение: 0.4}"), files=thin)
    assert omitted(result)["gusts"].rows == ("Палуба",)
    assert "п/элементы/стержни/к1/стенка/wall" in {check.id for check in result.checks}


# The deck


def test_the_computed_crest_counts_where_the_typed_one_is_lower(tmp_path):
    result = portal(tmp_path, ("гребень: 2 м", "гребень: 0.5 м"), ("строений: 24 м", "строений: 21.8 м"))
    crest = largest(result, "море/длины", "crest")
    assert 1.64 < crest < 1.8
    assert result.value("п/палуба/deck_height") == pytest.approx(1.1 * crest / 1.8)
    assert not record(result, "п/палуба/deck_height")["holds"]
    assert warned(result, "ниже гребня расчётной волны")
    assert "waves_on_deck" not in omitted(result)


def test_a_higher_typed_crest_stands(tmp_path):
    result = portal(tmp_path)
    assert result.value("п/палуба/deck_height") == pytest.approx(1.1 * 2 / 4)
    assert not warned(result, "гребня расчётной волны")


def test_the_models_sea_level_counts_where_the_typed_one_is_lower(tmp_path):
    result = portal(tmp_path, ("уровень: 20 м, нагон: 0 м", "уровень: 19 м, нагон: 0.25 м"))
    assert result.value("п/палуба/deck_height") == pytest.approx((1.1 * 2 + 0.25) / (24 - 19.75))


def test_waves_on_the_deck_are_not_checked(tmp_path):
    result = portal(tmp_path, ("строений: 24 м", "строений: 21 м"))
    assert "верхнее строение" in omitted(result)["waves_on_deck"].title


def test_a_model_that_ends_under_the_crest_is_doubted(tmp_path):
    files = {
        "nodes.csv": changed(FILES["nodes.csv"], (";24", ";21")),
        "members.csv": changed(FILES["members.csv"], ("в2;б", "в2;т")),
    }
    result = portal(tmp_path, files=files)
    assert warned(result, "доведите модель до палубы")
    assert "опоры верхнего строения" in omitted(result)["waves_on_deck"].title


def test_a_model_that_ends_under_the_required_level_is_doubted(tmp_path):
    def doubts(height):
        return warned(
            portal(tmp_path, files={"nodes.csv": changed(FILES["nodes.csv"], (";24", f";{height}"))}),
            "доведите модель",
        )

    assert doubts("22,1") and not doubts("22,3")


def test_the_models_own_beams_count_where_the_typed_underside_is_higher(tmp_path):
    sections = (
        "сечение;D, м;t, мм;h, м;b, мм;tw, мм;tf, мм;расчётное_сопротивление, МПа\n"
        "т;2;60;;;;;300\nб;;;1;400;16;30;300\n"
    )
    files = {"nodes.csv": changed(FILES["nodes.csv"], (";24", ";22,5")), "sections.csv": sections}
    assert portal(tmp_path, files=files).value("п/палуба/deck_height") == pytest.approx(
        1.1 * 2 / (22.5 - 0.5 - 20)
    )


# Inputs that must not be ignored

FLOODED = "  стойки_затоплены: да\n"


@pytest.mark.parametrize(("cell", "sealed"), [("", 0), ("нет", 1)])
def test_the_flag_floods_the_legs_of_a_table_unless_a_cell_says_otherwise(tmp_path, cell, sealed):
    result = portal(tmp_path, more=FLOODED, files=members("затоплен", cell))
    assert result.value("п/веса/V") == pytest.approx(20 * (sealed * math.pi + (2 - sealed) * STEEL), abs=1e-3)


def test_the_flag_follows_a_leg_up_and_leaves_a_hanger_sealed(tmp_path):
    files = {
        "nodes.csv": FILES["nodes.csv"] + "с;0;0;8\nверх;0;5;24\nниз;0;5;14\n",
        "members.csv": "стержень;начало;конец;сечение\n1;с;в1;т\n2;н1;с;т\n3;н2;в2;т\n"
        "4;верх;низ;т\n5;в1;верх;б\n6;верх;в2;б\n",
    }
    result = portal(tmp_path, more=FLOODED, files=files)
    assert result.value("п/веса/V") == pytest.approx(40 * STEEL + 6 * math.pi, abs=1e-3)


def test_a_flag_that_floods_nothing_is_doubted(tmp_path):
    result = portal(tmp_path, more=FLOODED, files=members("назначение", "раскос", "раскос"))
    assert warned(result, "не применено ни к одному стержню")


@pytest.mark.parametrize(("role", "limit"), [("связь", 150), ("раскос", 120)])  # table 1 of the ВСН
def test_a_leg_typed_in_an_easier_role_is_a_departure(tmp_path, role, limit):
    (warning,) = warned(portal(tmp_path, files=members("назначение", role, "стойка")), "назначение")
    assert f"{limit} вместо 100" in warning
    assert "к1" in warning
    assert "к2" not in warning


def test_a_legs_role_may_be_justified_and_a_hangers_needs_no_reason(tmp_path):
    files = {
        "nodes.csv": FILES["nodes.csv"] + "верх;0;5;24\nниз;0;5;14\n",
        "members.csv": "стержень;начало;конец;сечение;назначение;обоснование\n"
        "1;н1;в1;т;связь;не несёт палубу\n"
        "2;н2;в2;т;;\n3;верх;низ;т;связь;\n4;в1;верх;б;;\n5;верх;в2;б;;\n",
    }
    result = portal(tmp_path, files=files)
    assert not warned(result, "назначение")
    assert ["не несёт палубу" in text for text in result.restrictions if "назначение" in text] == [True]


def test_a_legs_role_is_no_departure_under_the_gost(tmp_path):
    assert not warned(portal(tmp_path, BY_GOST, files=members("назначение", "связь")), "назначение")


def test_a_can_on_a_tube_that_is_never_a_chord_is_doubted(tmp_path):
    sections = changed(
        FILES["sections.csv"],
        ("сечение;", "сечение;толщина_в_узлах, мм;"),
        ("\nт;", "\nт;80;"),
        ("\nб;", "\nб;;"),
    )
    assert len(warned(portal(tmp_path, files={"sections.csv": sections}), "олщина")) == 1


@NORMS
@pytest.mark.parametrize(
    "more", ["", QUAKE.format(6), QUAKE.format(8) + "  выгрузка_усилий: все\n"], ids="068"
)
def test_data_for_the_other_norm_are_named_and_not_doubted(tmp_path, norm, more):
    result = portal(tmp_path, norm, more=more, files=members("назначение", "стойка"))
    assert not warned(result, "не используется")
    kept = (
        "«всн», «расчётное сопротивление», «назначение»" if norm == BY_GOST else "«гост», «предел текучести»"
    )
    assert kept in remarks(result)


def test_a_node_named_twice_carries_its_share_once(tmp_path):
    twice = ("коэффициент_труб: 1", "коэффициент_труб: 1\n    узлы: [в1, В1, в2]")
    forces = [portal(tmp_path, *change).value("п/фундамент/сваи/н1/N") for change in ([], [twice])]
    assert forces[0] == forces[1]


def test_a_pile_assumed_under_a_strut_is_doubted(tmp_path):
    files = {
        "nodes.csv": FILES["nodes.csv"] + "середина;0;5;0\nвынос;6;5;3\n",
        "members.csv": FILES["members.csv"] + "р1;н1;середина;т\nр2;середина;н2;т\nр3;середина;вынос;т\n",
    }
    assert warned(portal(tmp_path, files=files), "Сваи приняты и под узлами «середина»")
    listed = ("    скважина", "    узлы: [н1, н2]\n    скважина")
    assert not warned(portal(tmp_path, listed, files=files), "Сваи приняты")


def test_a_load_case_joins_its_description_in_any_spelling(tmp_path):
    loads = (
        "  загружения: [{загружение: Навал судна, вид: судно, с_волнами: нет}]\n"
        "  силы: [{загружение: навал  судна, узел: В 1, Fx: 5 МН},"
        " {загружение: НАВАЛСУДНА, узел: в2, Fx: 5 МН}]\n"
    )
    assert portal(tmp_path, more=loads).value("п/фундамент/сваи/н1/H") == pytest.approx(5500, rel=0.02)


def test_a_load_case_cannot_pass_for_the_earthquake(tmp_path):
    with pytest.raises(reportgen.InputError, match="занято"):
        portal(tmp_path, more=extras(("землетрясение", "вид: судно, с_волнами: да", "узел: в1, Fx: 9 МН")))


# Combinations and stability


def test_under_the_gost_a_load_that_helps_is_also_left_out(tmp_path):
    """Lifting both columns, it would relieve the piles in every storm."""
    lift = (
        "  загружения: [{загружение: а, вид: вертолёт, с_волнами: да}]\n"
        "  силы: [{загружение: а, узел: в1, Fz: 300 кН}, {загружение: а, узел: в2, Fz: 300 кН}]\n"
    )
    without, with_lift = (
        largest(portal(tmp_path, BY_GOST, more=more), "фундамент/сваи", "push") for more in ("", lift)
    )
    assert with_lift == pytest.approx(without)


@NORMS
def test_a_load_without_waves_still_meets_the_current(tmp_path, norm):
    still = (
        ("скорость_ветра: 30", "скорость_ветра: 0.1"),
        ("скорость: 30 м/с", "скорость: 0.1 м/с, изыскания: да"),
    )
    result = portal(tmp_path, norm, CURRENT, *still, more=ship("узел: в1, Fx: 5 МН", "узел: в2, Fx: 5 МН"))
    drag = 0.5 * 1.025 * 0.7 * 2 * 20
    assert largest(result, "фундамент/сваи", "H") == pytest.approx(5500 + drag, abs=0.1)


def test_a_tripod_tips_over_a_side_that_faces_no_heading(tmp_path):
    corners = [(8 * math.cos(angle), 8 * math.sin(angle)) for angle in (0, 2 * math.pi / 3, 4 * math.pi / 3)]
    nodes, bars = "узел;x, м;y, м;z, м\n", "стержень;начало;конец;сечение\n"
    for index, (x, y) in enumerate(corners):
        nodes += f"н{index};{x:.7f};{y:.7f};0\nв{index};{x:.7f};{y:.7f};24\n"
        bars += f"к{index};н{index};в{index};т\nб{index};в{index};в{(index + 1) % 3};б\n"
    result = portal(tmp_path, more=STAGE, files={"nodes.csv": nodes, "members.csv": bars})
    arms = [result.value(f"п/установка/направления/{angle}°/a_G") for angle in (45, 60, 180, 300)]
    assert arms == pytest.approx([8 * math.cos(math.radians(45)), 4, 4, 4], abs=1e-3)
    head_on, skew = (result.value(f"п/установка/направления/{angle}°/M_wave") for angle in (180, 60))
    assert skew == pytest.approx(head_on * math.cos(math.radians(15)), rel=0.03)


# Favourable values

FOULED = ("есть: нет", "есть: да, плотность: 1.3 т/м³")
ROUND_TUBES = ("коэффициент_труб: 1", "коэффициент_труб: 1.2")
TABLED_SOIL = ("9000 кН/м⁴", "4000 кН/м⁴")


def departures(result):
    return warned(result, "Обоснование не приведено")


@NORMS
def test_the_norms_own_values_are_no_departure(tmp_path, norm):
    loads = extras(("а", "вид: судно, с_волнами: нет, коэффициент: 1.1", "узел: в1, Fx: 9 кН"))
    result = portal(tmp_path, norm, FINE, FOULED, ROUND_TUBES, TABLED_SOIL, more=STAGE + loads)
    assert departures(result) == []


def with_modulus(value):
    sections = FILES["sections.csv"]
    return changed(sections, ("сечение;", "сечение;E, ГПа;"), ("\nт;", f"\nт;{value};"), ("\nб;", "\nб;;"))


@pytest.mark.parametrize(
    ("said", "changes", "more", "files"),
    [
        ("положений гребня", [("гребня: 36", "гребня: 17")], "", {}),
        ("Обрастание", [FOULED[::-1]], "", {}),
        ("проверено при волне", [], changed(STAGE, ("2 м", "1.6 м")), {}),
        ("проверено при ветре", [], changed(STAGE, ("30 м/с", "29 м/с")), {}),
        (
            "меньше 1,1",
            [],
            extras(("а", "вид: судно, с_волнами: да, коэффициент: 1", "узел: в1, Fx: 9 кН")),
            {},
        ),
        (
            "меньше 1,8",
            [BY_GOST],
            extras(("а", "вид: обледенение, с_волнами: да, коэффициент: 1.5", "узел: в1, Fz: -9 кН")),
            {},
        ),
        ("меньше 1.", [], "", members("коэффициент_длины", "0,95")),
        ("меньше 0,6", [BY_GOST], "", members("коэффициент_длины", "0,55", "1")),
        ("уже учитывает защемление", [BY_GOST], "", members("коэффициент_длины", "0,6")),
        ("труб блока", [BY_GOST, ROUND_TUBES[::-1]], "", {}),
        ("таблицы 8.1", [BY_GOST, ("c: 1}", "c: 0.6}")], "", {}),
        ("Экранирование", [BY_GOST, ("c: 1}", "c: 1, экранирование: 0.6}")], "", {}),
        ("Модуль упругости", [], "", {"sections.csv": with_modulus(220)}),
        ("Плотность", [], "", {"sections.csv": changed(FILES["sections.csv"], ("7850", "7000"))}),
    ],
    ids=lambda value: "",
)
def test_a_favourable_value_is_a_departure(tmp_path, said, changes, more, files):
    [departure] = departures(
        portal(tmp_path, FINE, FOULED, ROUND_TUBES, TABLED_SOIL, *changes, more=more, files=files)
    )
    assert said in departure


def test_a_weather_window_with_its_reason_restricts_the_works(tmp_path):
    stage = changed(STAGE, ("2 м", "1 м"), ("30 м/с", "12 м/с, балласт: 2 МН, обоснование: по прогнозу"))
    result = portal(tmp_path, FINE, FOULED, more=stage)
    assert departures(result) == []
    limits = " ".join(result.restrictions).replace("\u00a0", " ")
    assert "высоте волны до 1 м и скорости ветра до 12 м/с, с балластом весом не менее 2000 кН" in limits
    titles = {
        entry["title"].replace("\u00a0", " ") for entry in records_of(result) if entry["kind"] == "check"
    }
    assert {title for title in titles if "опрокидывание" in title} == {
        "устойчивость блока на опрокидывание при волне 1 м и ветре 12 м/с"
    }


def test_wear_that_spares_the_splash_zone_is_doubted(tmp_path):
    worn = ("скорость_ветра: 30 м/с", "скорость_ветра: 30 м/с, износ_под_водой: 2 мм")
    assert warned(portal(tmp_path, worn), "переменного смачивания")
