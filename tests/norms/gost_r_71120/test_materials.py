import pytest
from pytest import approx


def steel(element, air="по_заданию: -40 °C", strength=355, thickness=20, importance="основной"):
    return f"""
        температура_воздуха: {{{air}}}
        температура_замерзания: -1.8 °C
        элементы: [{{элемент: а, класс: {importance}, предел_текучести: {strength} МПа,
            толщина: {thickness} мм, {element}}}]
    """


@pytest.mark.parametrize(("brief", "expected"), [(-30, -41), (-45, -45)])
def test_air_temperature_is_the_lowest_source(solve, brief, expected):
    air = f"по_заданию: {brief} °C, минимальная: -45 °C, суточная_амплитуда: 8 °C"
    assert solve("сталь", steel("температура: 0 °C", air))["T_A"] == expected


@pytest.mark.parametrize(
    ("exposure", "insulated", "heated", "room", "expected"),
    [
        ("открытая палуба или борт", "да", "нет", "", -40),
        ("открытая палуба или борт", "нет", "да", "", -20),
        ("открытая палуба или борт", "нет", "нет", "танк", -28),
        ("открытая палуба или борт", "нет", "нет", "трюм", -35),
        ("открытая палуба или борт", "нет", "нет", "не грузовое", -24),
        ("палуба под необогреваемой надстройкой", "да", "нет", "", -10),
        ("надстройка", "да", "да", "", -20),
        ("надстройка", "да", "нет", "", -28),
        ("надстройка", "нет", "да", "", -40),
        ("охлаждается с обеих сторон", "нет", "нет", "", -40),
        ("переменная ватерлиния", "да", "нет", "", -22),
        ("переменная ватерлиния", "да", "да", "", -14),
        ("переменная ватерлиния", "нет", "нет", "", -16),
        ("подводная часть", "нет", "нет", "", -1.8),
    ],
)
def test_material_temperature(solve, exposure, insulated, heated, room, expected):
    element = f"расположение: {exposure}, изоляция: {insulated}, подогрев: {heated}" + (
        f", помещение: {room}" if room else ""
    )
    assert solve("сталь", steel(element))["элементы/а/T_D"] == approx(expected)


@pytest.mark.parametrize(
    ("importance", "strength", "thickness", "degrees", "category", "limit"),
    [
        ("второстепенный", 235, 25, -10, "B", 30),
        ("основной", 355, 25, -25, "D", 25),
        ("основной", 355, 26, -25, "E", 45),
        ("основной", 355, 8, -41, "E", 29),
        ("специальный", 460, 10, 5, "D", 25),
        ("специальный", 390, 20, -60, "F", 20),
    ],
)
def test_the_lowest_category_that_suits_is_chosen(
    solve, importance, strength, thickness, degrees, category, limit
):
    r = solve(
        "сталь",
        steel(f"температура: {degrees} °C", strength=strength, thickness=thickness, importance=importance),
    )
    assert r["элементы/а/t_max"] == approx(limit)
    assert f"категория {category}" in r.record("элементы/а/t_max")["entry"]
    assert not r.failed


@pytest.mark.parametrize(("category", "degrees"), [("D", -35), ("5", -35), ("A", -21), ("F", -65)])
def test_a_given_category_can_fail(solve, category, degrees):
    assert solve("сталь", steel(f"температура: {degrees} °C, категория: {category}")).failed == {
        "элементы/а/thickness"
    }


def test_beyond_the_table_arctic_steel_is_recommended(solve):
    r = solve("сталь", steel("температура: -20 °C", thickness=60))
    assert r.omitted == {"no_category": ("а",)}
    assert "«Arc»" in r.result.omitted[0].reason


@pytest.mark.parametrize(("thickness", "needed"), [(18, False), (19, True)])
def test_through_thickness_steel(solve, thickness, needed):
    r = solve("сталь", steel("температура: 0 °C, напряжения_по_толщине: да", thickness=thickness))
    assert ("зет-стали по ГОСТ 28870" in r.result.to_json().decode()) == needed


@pytest.mark.parametrize(
    ("zone", "allowance"),
    [
        ("позиция: 2.1б", 9),
        ("позиция: 2.1б, ремонтопригоден: да", 4.5),
        ("позиция: 2.1в, защита: одна поверхность", 2.7),
        ("скорость_коррозии: 0.4 мм/год, защита: обе поверхности", 6),
        ("позиция: 1.4, ремонтопригоден: да, защита: обе поверхности", 1),
    ],
)
def test_wear(solve, zone, allowance):
    r = solve(
        "износ",
        f"срок_службы: 30 лет\nзоны: [{{зона: а, толщина: 20 мм, толщина_по_прочности: 12 мм, {zone}}}]",
    )
    assert [r[f"зоны/а/{name}"] for name in ("delta_s", "s_net", "s_required")] == approx(
        [allowance, 20 - allowance, 12 + allowance]
    )


def test_wear_through_the_plate_is_refused(refused):
    assert "износ должен быть меньше толщины" in refused(
        "износ", "срок_службы: 30 лет\nзоны: [{зона: а, толщина: 8 мм, позиция: 2.1б}]"
    )
