"""Design temperatures and the choice of steel: 10.1–10.3."""

from collections.abc import Iterator

from reportgen.core import (
    Check,
    Chosen,
    Constant,
    Curve,
    Formula,
    Omission,
    Options,
    Rows,
    Step,
    Symbol,
    Worksheet,
    assumption,
    read_csv,
)
from reportgen.core.functions import least
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.gost_r_71120.elements import report_utilisation
from reportgen.norms.gost_r_71120.states import STRENGTH_GROUPS, R_eH, element_class, strength_group, t
from reportgen.norms.gost_r_71120.wording import quoted, warn_unused
from reportgen.project import Choice, Fault, Flag, Group, Kind, Model, Name, Number, Table, optional

T_A = Symbol("T_A", "°C", "расчётная температура окружающего воздуха")
T_i = Symbol("T_i", "°C", "температура воздуха по одному из источников")
T_brief = Symbol("T_з", "°C", "температура по заданию на проектирование", name="T_brief")
T_survey = Symbol("T_и", "°C", "температура по инженерным изысканиям", name="T_survey")
T_observed = Symbol(
    "T_н", "°C", "самая низкая среднесуточная температура за 10 лет и более", name="T_observed"
)
T_98 = Symbol("T_98", "°C", "температура наиболее холодных суток обеспеченностью 0,98")
T_c = Symbol("T_с", "°C", "средняя суточная температура в холодное время года", name="T_daily")
t_min = Symbol("t_min", "°C", "нормативная минимальная температура воздуха")
A_I = Symbol("A_I", "°C", "средняя суточная амплитуда температуры наиболее холодного месяца")
T_w = Symbol("T_в", "°C", "температура замерзания воды", name="T_water")
T_D = Symbol("T_D", "°C", "расчётная температура материала")
k_T = Symbol("k_T", "", "доля температуры воздуха")
t_max = Symbol("t_max", "мм", "наибольшая допускаемая толщина")

DAILY_MEAN = Formula(T_c, t_min + 0.5 * A_I, GOST.clause("10.2", formula="10.1"))
AIR = Formula(T_A, least(T_i), GOST.clause("10.2"))

OPEN, SHELTERED, HOUSE = "открытая палуба или борт", "палуба под необогреваемой надстройкой", "надстройка"
COOLED, WATERLINE, SUBMERGED = "охлаждается с обеих сторон", "переменная ватерлиния", "подводная часть"
TANK, HOLD, OTHER_ROOM = "танк", "трюм", "не грузовое"
_TABLE_10_2 = GOST.clause("10.3.3", table="10.2")
_HEATED, _INSULATED, _BARE = "с подогревом", "с изоляцией без подогрева", "без изоляции и подогрева"
SHARE = Options(
    k_T,
    {
        f"{OPEN}, {_INSULATED}": 1,
        f"{OPEN}, {_HEATED}": 0.5,
        f"{OPEN}, {_BARE}, {TANK}": 0.7,
        f"{OPEN}, {_BARE}, {OTHER_ROOM}": 0.6,
        f"{HOUSE}, с изоляцией и подогревом": 0.5,
        f"{HOUSE}, {_INSULATED}": 0.7,
        f"{COOLED}, {_BARE}": 1,
        f"{WATERLINE}, {_INSULATED}": 0.55,
        f"{WATERLINE}, {_HEATED}": 0.35,
        f"{WATERLINE}, {_BARE}": 0.4,
    },
    _TABLE_10_2,
)
BY_SHARE = Formula(T_D, k_T * T_A, _TABLE_10_2)
AT_HOLD = Formula(T_D, T_A + 5, _TABLE_10_2)
UNDER_HOUSE = Constant(T_D, -10, _TABLE_10_2)
AS_AIR = Formula(T_D, T_A, GOST.clause("10.3.1"))
AS_WATER = Formula(T_D, T_w, GOST.clause("10.3.2"))

ARCTIC = "Arc"
CATEGORIES = {"A": 4, "B": 4, "D": 5, "E": 6, "F": 7}  # by ГОСТ Р 52927, with that of ГОСТ 27772
_TABLE_10_1 = GOST.clause("10.1.4", table="10.1")
_SLIPPED = _TABLE_10_1.restored(
    "в доступном тексте строки основных элементов сдвинуты; семь значений строки отнесены "
    "к температурам от 0 до −60 °C"
)


def _limits(row: dict[str, str]) -> Curve | None:
    points = [(degrees, float(row[str(degrees)])) for degrees in range(0, -70, -10) if row[str(degrees)]]
    entry = (
        f"{row['class']} элемент, категория {row['category']}, предел текучести "
        f"{STRENGTH_GROUPS[int(row['group'])]}"
    )
    source = _SLIPPED if row["class"] == "основной" and row["group"] != "540" else _TABLE_10_1
    # Above 0 °C steel is no more brittle than at 0 °C.
    return Curve(t_max, T_D, points, source, entry=entry, hold_above=True) if points else None


THICKNESS_LIMIT = {
    (row["class"], int(row["group"]), row["category"]): _limits(row)
    for row in read_csv(__file__, "steel_thickness.csv")
}
NOT_ALLOWED = Constant(t_max, 0, _TABLE_10_1)
THICKNESS = Check(
    "thickness", "толщина, допускаемая для категории стали", t <= t_max, _TABLE_10_1, detailing=True
)

_ARCTIC_RULE = GOST.clause("10.1.5")
ARCTIC_GIVEN = Omission(
    "arctic_steel",
    "пригодность стали с индексом «Arc»",
    "таблица 10.1 стандарта эту сталь не охватывает; "
    "её рабочую температуру нужно сверить с расчётной по сертификату",
    _ARCTIC_RULE,
)
NOTHING_SUITS = Omission(
    "no_category",
    "пригодность стали",
    "категория не задана, и ни одна из таблицы 10.1 стандарта не подходит; "
    "рекомендуется сталь с индексом «Arc»",
    _ARCTIC_RULE,
)

_COLD = (-80, 15)


class Air(Model):
    brief = optional(Number("по_заданию", T_brief, within=_COLD))
    survey = optional(Number("по_изысканиям", T_survey, within=_COLD))
    observed = optional(Number("по_наблюдениям", T_observed, within=_COLD))
    coldest_day = optional(Number("наиболее_холодных_суток", T_98, within=_COLD))
    lowest = optional(Number("минимальная", t_min, within=_COLD))
    amplitude = optional(Number("суточная_амплитуда", A_I, within=(0, 40)))

    def validate(self) -> Iterator[Fault]:
        if self.lowest or self.amplitude:
            yield from self.needs("для формулы (10.1)", "lowest", "amplitude")
        yield from self.any_of("brief", "survey", "observed", "coldest_day", "lowest")


class Element(Model):
    name = Name("элемент", "название элемента")
    importance = element_class()
    yield_strength = Number("предел_текучести", R_eH, usual=(200, 700))
    thickness = Number("толщина", t, usual=(3, 150))
    exposure = optional(
        Choice("расположение", "расположение", (OPEN, SHELTERED, HOUSE, COOLED, WATERLINE, SUBMERGED))
    )
    insulated = optional(Flag("изоляция", "изоляция"))
    heated = optional(Flag("подогрев", "подогрев"))
    room = optional(Choice("помещение", "помещение", (TANK, HOLD, OTHER_ROOM), synonyms={"склад": HOLD}))
    temperature = optional(Number("температура", T_D, within=(-80, 40)))
    category = optional(
        Choice(
            "категория",
            "категория стали",
            (*CATEGORIES, ARCTIC),
            synonyms={"4": "A", "5": "D", "6": "E", "7": "F"},
        )
    )
    through_stress = Flag(
        "напряжения_по_толщине",
        "высокие напряжения по толщине",
        default=(False, assumption("о высоких напряжениях в направлении толщины проката не сообщено")),
    )

    def validate(self) -> Iterator[Fault]:
        yield from self.one_of("exposure", "temperature")
        if self.exposure in (OPEN, HOUSE, WATERLINE):
            yield from self.needs("для таблицы 10.2", "insulated", "heated")
        if self.exposure == OPEN and self.insulated == self.heated == "нет":
            yield from self.needs("для конструкции без изоляции и подогрева", "room")
        if self.category == "B" and self.yield_strength.value > 290:
            yield self.fault("category", "категория B есть только у сталей с пределом текучести до 290 МПа")


class SteelChoice(Model):
    air = Group("температура_воздуха", "температуры воздуха по п. 10.2", Air)
    freezing = optional(Number("температура_замерзания", T_w, within=(-3, 0)))
    elements = Table("элементы", "конструктивные элементы", Element)

    def validate(self) -> Iterator[Fault]:
        if any(element.exposure == SUBMERGED for element in self.elements):
            yield from self.needs("для подводной части", "freezing")


def _air_temperature(sheet: Worksheet, air: Air) -> None:
    sheet.take_all(air)
    if air.lowest:
        sheet.compute(DAILY_MEAN)
    sources = []
    for symbol in (T_brief, T_survey, T_observed, T_98, T_c):
        if symbol in sheet:
            sources.append(Worksheet(sheet.path, sheet.journal))
            sources[-1].bind(T_i, sheet[symbol])
    if sheet.compute(AIR, over=sources).value > 0:
        sheet.warn("Расчётная температура воздуха выше нуля; проверьте её знак.", AIR.source)


def _table_entry(element: Element) -> str:
    if element.exposure == HOUSE and element.heated and element.insulated:
        return f"{HOUSE}, с изоляцией и подогревом"
    if element.heated:
        return f"{element.exposure}, {_HEATED}"
    if element.insulated:
        return f"{element.exposure}, {_INSULATED}"
    if element.exposure == OPEN:
        return f"{OPEN}, {_BARE}, {element.room}"
    return f"{element.exposure}, {_BARE}"


def _warn_of_idle_cells(row: Worksheet, element: Element) -> None:
    if element.temperature or element.exposure == SUBMERGED:
        for attribute in ("insulated", "heated"):
            if getattr(element, attribute):
                warn_unused(
                    row, element, attribute, "температура элемента найдена не по таблице 10.2 стандарта"
                )
    if element.room and (element.exposure != OPEN or element.insulated or element.heated):
        warn_unused(
            row, element, "room", "оно нужно только открытой палубе или борту без изоляции и подогрева"
        )


def _material_temperature(row: Worksheet, element: Element) -> None:
    choices = (element.exposure, element.insulated, element.heated, element.room)
    causes = [choice for choice in choices if choice is not None]
    entry = _table_entry(element)
    if element.exposure == SUBMERGED:
        row.compute(AS_WATER, because=causes)
    elif element.exposure == SHELTERED and not element.heated:
        row.constant(UNDER_HOUSE, because=causes)
    elif entry == f"{OPEN}, {_BARE}, {HOLD}":
        row.compute(AT_HOLD, because=causes)
    elif entry in SHARE.values:
        row.pick(SHARE, entry, because=causes)
        row.compute(BY_SHARE)
    else:
        row.remark(
            "В таблице 10.2 стандарта такого случая нет, поэтому температура материала принята "
            "равной температуре воздуха."
        )
        row.compute(AS_AIR, because=causes)


def _category(row: Worksheet, element: Element) -> str:
    """Check the given category, or choose the lowest that suits."""
    group, degrees = strength_group(row), row[T_D].value
    usable = {
        category: curve
        for category in CATEGORIES
        if (curve := THICKNESS_LIMIT.get((element.importance, group, category)))
        and degrees >= curve.xs[0] - 1e-9
    }
    suitable = (
        name
        for name, curve in usable.items()
        if curve.find(max(degrees, curve.xs[0])).value >= row[t].value - 1e-9
    )
    category = element.category or next(suitable, ARCTIC)
    causes: list[Step | Chosen] = [element.importance, row[R_eH], element.category or row[t]]
    if category == ARCTIC:
        row.omit(ARCTIC_GIVEN if element.category else NOTHING_SUITS)
        return ARCTIC
    if category in usable:
        row.look_up(usable[category], because=causes)
    else:
        row.remark(
            "При такой температуре таблица 10.1 стандарта не допускает сталь категории "
            f"{category} ни при какой толщине."
        )
        row.constant(NOT_ALLOWED, because=[*causes, row[T_D]])
    row.check(THICKNESS)
    return f"{category} ({CATEGORIES[category]})"


def _restrict(sheet: Worksheet, choice: SteelChoice, rows: Rows, z_steel: list[str]) -> None:
    if heated := [
        element.name for element in choice.elements if element.heated and k_T in rows[element.name]
    ]:
        sheet.restrict(
            "В холодное время года должен работать подогрев элементов, для которых он учтён при выборе "
            f"стали: {quoted(heated)}.",
            _TABLE_10_2,
        )
    if z_steel:
        sheet.restrict(
            "Зет-сталь по ГОСТ 28870 или конструктивные меры против слоистого разрыва нужны для элементов: "
            f"{quoted(z_steel)}.",
            GOST.clause("10.1.6"),
        )


def choose_steel(sheet: Worksheet, choice: SteelChoice) -> None:
    sheet.take_all(choice)
    _air_temperature(sheet, choice.air)
    rows = Rows(sheet, "элементы", "Элемент", "Конструктивные элементы")
    categories, z_steel = {}, {}
    for element in choice.elements:
        row = rows.add(element.name)
        row.take_all(element)
        _warn_of_idle_cells(row, element)
        if not element.temperature:
            _material_temperature(row, element)
        elif row.holds(T_D > T_A):
            row.depart(
                element.temperature, "Заданная температура материала выше температуры воздуха.", AS_AIR.source
            )
        categories[row.name] = _category(row, element) + ("" if element.category else ", подобрана")
        if element.through_stress and (thick := row.where(t > 18)):
            z_steel[row.name] = "требуется"
            row.remark(
                "Элемент изготавливается из зет-стали по ГОСТ 28870, если не приняты конструктивные "
                "меры против слоистого разрыва.",
                GOST.clause("10.1.6"),
                because=[thick.ground],
            )
    rows.summary(
        "Категории стали по ГОСТ Р 52927 (в скобках — по ГОСТ 27772)",
        [k_T, T_D, t, R_eH, ("Категория", categories), t_max, ("Зет-сталь", z_steel), THICKNESS],
    )
    report_utilisation(sheet, rows)
    _restrict(sheet, choice, rows, list(z_steel))
    arctic = [name for name, category in categories.items() if category.startswith(ARCTIC)]
    sheet.results(T_A)
    sheet.fact(
        names=list(categories),
        categories=[category.partition(" ")[0].rstrip(",") for category in categories.values()],
    )
    sheet.fact(strengths=[row[R_eH].id for row in rows], z_steel=list(z_steel), arctic=arctic)


KIND = Kind("Выбор стали", SteelChoice, choose_steel, "gost_r_71120/steel")
