"""Wind, static and dynamic: п. 3.2."""

from collections.abc import Iterable, Iterator

import numpy as np

from reportgen.core import (
    Constant,
    Curve,
    Formula,
    Omission,
    Rows,
    Source,
    Step,
    Symbol,
    Worksheet,
    assumption,
    mechanics,
)
from reportgen.core.functions import total
from reportgen.norms.vsn_51_3_85.document import VSN_51_3_85
from reportgen.project import Fault, Flag, Kind, Model, Name, Number, Table, optional

V = Symbol("V", "м/с", "скорость ветра на высоте 10 м при двухминутном осреднении")
q_0 = Symbol("q_0", "кПа", "скоростной напор")
z = Symbol("z", "м", "высота середины конструкции над расчётным уровнем моря")
K = Symbol("K", "", "коэффициент изменения скоростного напора по высоте")
q = Symbol("q_i", "кПа", "статическая составляющая ветрового давления")
A = Symbol("A_i", "м²", "контурная площадь конструкции")
fill = Symbol("φ_i", "", "коэффициент заполнения")
c = Symbol("c_i", "", "аэродинамический коэффициент")
shielding = Symbol("η_i", "", "коэффициент экранирования")
A_p = Symbol("A_рi", "м²", "расчётная площадь конструкции", name="A_design")
k_small = Symbol("k_о", "", "коэффициент учёта ограждений и мелкого оборудования", name="k_small")
Q_i = Symbol("Q_i", "кН", "статическая ветровая нагрузка на конструкцию")
Q_static = Symbol("Q_с", "кН", "статическая составляющая ветровой нагрузки", name="Q_static")
M_static = Symbol(
    "M_с", "кН·м", "момент статической составляющей относительно расчётного уровня", name="M_static"
)
pulsation = Symbol("m_i", "", "коэффициент пульсации скоростного напора")
Q_pulse = Symbol("Q_п", "кН", "характеристика пульсационной составляющей", name="Q_pulse")
T_c = Symbol("T_с", "с", "период первой формы собственных колебаний сооружения")
run = Symbol("ε", "м", "параметр динамичности", name="run")
xi = Symbol("ξ", "", "коэффициент динамичности")
nu = Symbol("ν", "", "коэффициент пространственной корреляции пульсаций")
mass = Symbol("M_k", "т", "масса участка сооружения")
shape = Symbol("α_k", "", "перемещение массы по первой форме в долях перемещения палубы")
modal_mass = Symbol("M_пр", "т", "приведённая масса сооружения", name="modal_mass")
exposed = Symbol("k_м", "", "доля массы конструкций, подверженных ветру", name="exposed_share")
Q_k = Symbol("Q_k", "кН", "инерционная сила, приложенная к массе")
Q_dynamic = Symbol("Q_д", "кН", "динамическая составляющая ветровой нагрузки", name="Q_dynamic")
Q = Symbol("Q", "кН", "нормативная ветровая нагрузка")
underside = Symbol("z_н", "м", "высота низа верхнего строения над расчётным уровнем моря", name="underside")


def _restored(clause: str, formula: str) -> Source:
    return VSN_51_3_85.clause(clause, formula=formula).restored(
        "формула повреждена; восстановлена по пояснениям к ней"
    )


def _doubtful(formula: str) -> Source:
    why = "формула утрачена; составлена по пояснениям к ней и по аналогии с нормами на нагрузки"
    return VSN_51_3_85.clause("3.2.7", formula=formula).unconfirmed(why)


VELOCITY_PRESSURE = Formula(
    q_0,
    0.613 * V**2 / 1000,
    VSN_51_3_85.clause("3.2.5").unconfirmed(
        "выражение утрачено; принят напор воздуха плотностью 1,226 кг/м³"
    ),
    empirical=True,
)
HEIGHT_FACTOR = Curve(
    K,
    z,
    zip(
        (10, 20, 30, 40, 50, 60, 80, 100, 150),
        (1.00, 1.13, 1.22, 1.28, 1.34, 1.38, 1.45, 1.51, 1.63),
        strict=True,
    ),
    VSN_51_3_85.clause("3.2.5", table="4"),
    hold_below=True,
)
PRESSURE = Formula(q, q_0 * K, _restored("3.2.5", "3"))
SOLID = Constant(fill, 1, assumption("для частей без заданного значения; они считаются сплошными"))
UNSHIELDED = Constant(shielding, 1, assumption("экранирование в запас не учтено"))
DESIGN_AREA = Formula(A_p, A * fill * c * shielding, _restored("3.2.6", "4"))
SMALL_ITEMS = Constant(k_small, 1.05, VSN_51_3_85.clause("3.2.6"))
FORCE = Formula(Q_i, k_small * q * A_p, _restored("3.2.4", "2"))
STATIC = (
    Formula(Q_static, total(Q_i), VSN_51_3_85.clause("3.2.4")),
    Formula(M_static, total(Q_i * z), mechanics()),
)

PULSATION = Curve(
    pulsation,
    z,
    zip((10, 20, 30, 40, 60, 100, 150), (0.40, 0.37, 0.35, 0.34, 0.33, 0.32, 0.31), strict=True),
    VSN_51_3_85.clause("3.2.7", table="7"),
    hold_below=True,
)
PULSATING = Formula(Q_pulse, total(Q_i * pulsation), VSN_51_3_85.clause("3.2.7"))
RUN = Formula(run, T_c * V, VSN_51_3_85.clause("3.2.7"))
# ξ grows with its argument, so holding the first column is safe.
DYNAMIC_FACTOR = Curve(
    xi,
    run,
    zip(
        (20, 40, 60, 80, 120, 160, 200, 240, 300),
        (1.30, 1.40, 1.55, 1.70, 1.80, 1.87, 1.93, 2.00, 2.08),
        strict=True,
    ),
    VSN_51_3_85.clause("3.2.7", table="6"),
    hold_below=True,
)
CORRELATION = Constant(nu, 0.8, VSN_51_3_85.clause("3.2.7"))
MODAL_MASS = Formula(modal_mass, total(mass * shape**2), _doubtful("5"))
INERTIA_FORCE = Formula(Q_k, mass * shape * xi * nu * Q_pulse / modal_mass, _doubtful("5"))
DYNAMIC = Formula(Q_dynamic, total(Q_k), VSN_51_3_85.clause("3.2.7"))
SIMPLE_DYNAMIC = Formula(Q_dynamic, xi * nu * Q_pulse, _doubtful("6"))
WHOLE = Formula(Q, Q_static + Q_dynamic, VSN_51_3_85.clause("3.2.1"))
NO_GUSTS = Omission(
    "gusts",
    "действие динамической составляющей ветровой нагрузки",
    "период колебаний сооружения не задан, и нагрузка найдена без неё; укажите поле «период_сооружения»",
    WHOLE.source,
)


class Windage(Model):
    name = Name("имя", "имя конструкции")
    area = Number("площадь", A, usual=(0.1, 10_000))
    height = Number("высота", z, within=(0, 150))
    drag = Number(
        "аэродинамический_коэффициент",
        c,
        usual=(0.3, 3),
        hint="Его принимают по разделу 6 СНиП II-6-74",
        also=("c",),
    )
    fill = Number("заполнение", fill, default=SOLID, sign="positive", within=(0, 1))
    shielding = Number("экранирование", shielding, default=UNSHIELDED, sign="positive", within=(0, 1))


class Mass(Model):
    name = Name("имя", "имя участка")
    mass = Number("масса", mass, usual=(0.1, 100_000))
    shape = Number("перемещение", shape, within=(0, 1))


class Wind(Model):
    speed = Number("скорость", V, usual=(3, 70))
    parts = Table("конструкции", "конструкции, открытые ветру", Windage)
    with_waves = optional(Flag("вместе_с_волнами", "ветер для сочетаний А и Б"))
    underside = optional(Number("низ_верхнего_строения", underside, usual=(2, 40)))
    period = optional(Number("период_сооружения", T_c, usual=(0.05, 10)))
    correlation = optional(Number("коэффициент_корреляции", nu, sign="positive", within=(0, 1)))
    masses = optional(Table("массы", "массы сооружения, включая подводные", Mass))
    exposed = optional(Number("доля_надводной_массы", exposed, within=(0, 1)))

    def validate(self) -> Iterator[Fault]:
        if self.period:
            yield from self.one_of("masses", "exposed")
        else:
            yield from self.forbids("без периода сооружения", "masses", "exposed", "correlation")
        if self.with_waves:
            yield from self.needs("для сочетаний А и Б", "underside")
        else:
            yield from self.forbids("без поля «вместе_с_волнами: да»", "underside")
        if self.masses and max(item.shape.value for item in self.masses) != 1:
            yield self.fault(
                "masses", "перемещения задают в долях перемещения палубы: у надводных масс оно равно 1"
            )


def wind_pressure(sheet: Worksheet) -> None:
    """Log q_0 and the allowance for small items from V."""
    sheet.compute(VELOCITY_PRESSURE)
    sheet.constant(SMALL_ITEMS)


def pressure_at_height(sheet: Worksheet) -> Step:
    """Log K and q_i at the sheet's z, after `wind_pressure`. Works in a sweep."""
    sheet.look_up(HEIGHT_FACTOR)
    return sheet.compute(PRESSURE)


def static_force(sheet: Worksheet) -> Step:
    """Log Q_i on a `Windage` that is taken. Works in a sweep."""
    pressure_at_height(sheet)
    sheet.compute(DESIGN_AREA)
    if np.any(sheet[shielding].array < UNSHIELDED.value):
        text = f"Коэффициент экранирования {shielding} меньше единицы, и с таблицей 5 норм он не сверен."
        sheet.depart(sheet[shielding], text, VSN_51_3_85.clause("3.2.6"))
    return sheet.compute(FORCE)


def gust_factors(sheet: Worksheet, parts: Iterable[Worksheet]) -> None:
    """Log Q_п, ξ and ν from V, T_с and the rows that have Q_i and m_i (`PULSATION`)."""
    sheet.compute(PULSATING, over=parts)
    if sheet.compute(RUN).value < DYNAMIC_FACTOR.xs[0]:
        sheet.remark(f"Таблица 6 начинается с {run} = 20 м; в запас принят её первый столбец.")
    sheet.look_up(DYNAMIC_FACTOR)
    if nu not in sheet:
        sheet.take(None, CORRELATION)
    elif sheet[nu].value < CORRELATION.value:
        text = f"Коэффициент корреляции {sheet[nu]} меньше 0,8, допускаемого без специального расчёта."
        sheet.depart(sheet[nu], text, CORRELATION.source)


def _dynamic(sheet: Worksheet, wind: Wind, parts: Rows) -> None:
    sheet.heading("Динамическая составляющая")
    gust_factors(sheet, parts)
    if wind.masses:
        masses = Rows(sheet, "массы", "Участок", "Массы и первая форма колебаний")
        for item in wind.masses:
            masses.add(item.name).take_all(item)
        part = sheet.part("первая_форма")
        part.compute(MODAL_MASS, over=masses)
        forces = Rows(part, "силы", "Участок")
        for row in masses:
            forces.add(row.name, row).compute(INERTIA_FORCE)
        forces.show_largest(Q_k, "наибольшая инерционная сила")
        forces.summary("Инерционные силы от пульсаций ветра", [mass, shape, Q_k])
        sheet.compute(DYNAMIC, over=forces)
    else:
        message = (
            "упрощённая формула (6) допускается при доле надводной массы не менее 0,7; "
            "задайте таблицу «массы»"
        )
        sheet.require(exposed >= 0.7, message, VSN_51_3_85.clause("3.2.7"))
        sheet.compute(SIMPLE_DYNAMIC, because=[sheet.decide(exposed >= 0.7)])
    sheet.compute(WHOLE)


def wind_load(sheet: Worksheet, wind: Wind) -> None:
    sheet.take_all(wind)
    sheet.heading("Статическая составляющая")
    wind_pressure(sheet)
    parts, lowest = Rows(sheet, "конструкции", "Конструкция", "Конструкции, открытые ветру"), 0.0
    if wind.underside:
        lowest = wind.underside.value / 3
    for item in wind.parts:
        if item.height.value < lowest:
            sheet.remark(
                f"Конструкция «{item.name}» не учитывается: её середина лежит ниже трети высоты "
                f"{sheet[underside]}. Часть конструкции выше этого уровня задают отдельной строкой.",
                VSN_51_3_85.clause("3.2.2"),
            )
            continue
        row = parts.add(item.name)
        row.take_all(item)
        static_force(row)
        if wind.period:
            row.look_up(PULSATION)
    if not len(parts):
        sheet.refuse("все конструкции лежат ниже трети высоты низа верхнего строения", sheet[underside])
    parts.show_largest(Q_i, "наибольшая нагрузка")
    parts.summary("Статическая ветровая нагрузка", [z, K, q, A_p, Q_i, pulsation])
    for formula in STATIC:
        sheet.compute(formula, over=parts, because=[sheet[underside]] if wind.underside else [])
    if wind.period:
        _dynamic(sheet, wind, parts)
    else:
        sheet.omit(NO_GUSTS)
    sheet.results(Q if Q in sheet else Q_static, M_static)


KIND = Kind("Ветровая нагрузка", Wind, wind_load, "vsn_51_3_85/wind")
