"""Spray icing, atmospheric icing and snow: 8.5.4."""

import math
from collections.abc import Iterator

from reportgen.core import Bands, Curve, Formula, Given, Options, Rows, Symbol, Worksheet, mechanics
from reportgen.core.functions import maximum, total
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.gost_r_71120.factors import gamma_f, load_factor, surveyed_site
from reportgen.norms.gost_r_71120.weights import GRAVITY, g
from reportgen.norms.gost_r_71120.wording import warn_unused
from reportgen.project import Choice, Fault, Kind, Model, Name, Number, Table, optional

z = Symbol("z", "м", "высота над уровнем моря")
z_t = Symbol("z_т", "м", "высота для входа в таблицу 8.3 стандарта", name="z_table")
A = Symbol("A", "м²", "площадь поверхности")
k = Symbol("k_р", "", "доля нормы брызгового обледенения для района", name="k")
m_0 = Symbol("m_0", "кг/м²", "норма брызгового обледенения")
m_b = Symbol("m_б", "кг/м²", "нагрузка от брызгового обледенения", name="m_spray")
m_a = Symbol("m_а", "кг/м²", "нагрузка от атмосферного обледенения", name="m_air")
m_s = Symbol("m_с", "кг/м²", "нагрузка от снегового покрова", name="m_snow")
F_i = Symbol("F_л", "кН", "вес льда на поверхности", name="F_ice")
I_n = Symbol("I_n", "кН", "нормативная нагрузка от обледенения")
I = Symbol("I", "кН", "расчётная нагрузка от обледенения")
A_d = Symbol("A_п", "м²", "площадь открытых палуб", name="A_decks")
S_n = Symbol("S_n", "кН", "нормативная снеговая нагрузка")
S = Symbol("S", "кН", "расчётная снеговая нагрузка")

DECK, SAIL = "палуба", "парусность"
SPRAY_NORM = {
    surface: Bands(m_0, z, zip((10, 30, math.inf), loads, strict=True), GOST.clause("8.5.4.3"), entry=entry)
    for surface, entry, loads in (
        (DECK, "открытые участки палуб", (30, 15, 0)),
        (SAIL, "элементы площади парусности", (15, 7.5, 0)),
    )
}
NORTH, MILDEST = "севернее 66°30′", "прочие"
REGION = Options(
    k,
    {NORTH: 1, "Берингово море": 1, "Охотское море": 1, "Татарский пролив": 1, MILDEST: 0.5},
    GOST.clause("8.5.4.3, 8.5.4.4"),
)
# The note prints the name of the entry, and the word of the input says nothing by itself.
OTHER_REGIONS = Options(k, {"прочие районы эксплуатации": REGION.values[MILDEST]}, REGION.source)
SPRAY = Formula(m_b, k * m_0, GOST.clause("8.5.4.3, 8.5.4.4"))
TABLE_HEIGHT = Formula(
    z_t, maximum(z, 5), GOST.clause("8.5.4.5").derived("ниже 5 м в запас принята первая строка таблицы")
)
ATMOSPHERIC = {
    region: Curve(
        m_a,
        z_t,
        zip((5, 10, 20, 30, 50, 70, 100), loads, strict=True),
        GOST.clause("8.5.4.5", table="8.3"),
        entry=f"гололёдный район {region}",
    )
    for region, loads in {
        "I": (2.2, 2.7, 3.2, 3.8, 4.3, 4.9, 5.4),
        "II": (3.6, 4.5, 5.4, 6.3, 7.2, 8.1, 9),
        "III": (7.2, 9, 10.8, 12.6, 14.4, 16.2, 18),
        "IV": (10.8, 13.5, 16.2, 18.9, 21.6, 24.3, 27),
        "V": (14.4, 18, 21.6, 25.2, 28.8, 32.4, 36),
    }.items()
}
_DESIGN_LOAD = GOST.clause("7.2.1", formula="7.2")
ICE_WEIGHT = Formula(F_i, (m_b + m_a) * A * g, mechanics())
ICING = Formula(I_n, total(F_i), mechanics("сумма по поверхностям"))
DESIGN_ICING = Formula(I, gamma_f * I_n, _DESIGN_LOAD)
DECK_AREA = Formula(A_d, total(A), mechanics("сумма по палубам"))
SNOW = Formula(S_n, m_s * A_d * g, GOST.clause("8.5.4.6").derived("вес снега на открытых палубах"))
DESIGN_SNOW = Formula(S, gamma_f * S_n, _DESIGN_LOAD)
_TABLE_8_4, _TABULATED_SNOW = GOST.clause("8.5.4.6", table="8.4"), (13.5, 22.6, 30, 75, 120, 150)


class Surface(Model):
    name = Name("поверхность", "название поверхности")
    type = Choice("тип", "тип поверхности", (DECK, SAIL))
    height = Number("высота", z, sign="non-negative", usual=(0, 200))
    area = Number("площадь", A, usual=(0.1, 50_000))
    spray = optional(Number("брызговое", m_b, sign="non-negative", usual=(0, 1000)))
    atmospheric = optional(Number("атмосферное", m_a, sign="non-negative", usual=(0, 200)))


class Icing(Model):
    region = optional(
        Choice("район", "группа районов эксплуатации", REGION.values, synonyms={"северный": NORTH})
    )
    glaze_region = optional(
        Choice(
            "гололёдный_район",
            "гололёдный район по СП 20.13330",
            ATMOSPHERIC,
            synonyms=dict(zip("12345", ATMOSPHERIC, strict=True)),
        )
    )
    snow = optional(
        Number(
            "снег",
            m_s,
            sign="non-negative",
            usual=(0, 600),
            hint=(
                "В доступном тексте таблицы 8.4 на восемь снеговых районов приходится шесть значений "
                "(13,5; 22,6; 30; 75; 120; 150 кг/м²); выберите значение по официальному изданию или по "
                "изысканиям"
            ),
        )
    )
    surveyed = surveyed_site("изысканий по обледенению и снегу")
    surfaces = Table("поверхности", "открытые палубы и элементы парусности", Surface)

    def validate(self) -> Iterator[Fault]:
        if any(not surface.spray for surface in self.surfaces):
            yield from self.needs("без данных о брызговом обледенении", "region")
        if any(not surface.atmospheric for surface in self.surfaces):
            yield from self.needs("без данных об атмосферном обледенении", "glaze_region")
        if any(surface.type == DECK for surface in self.surfaces):
            yield from self.needs("для открытых палуб", "snow")
        else:
            yield from self.forbids("без открытых палуб", "snow")


def _vet_unsurveyed(row: Worksheet, surface: Surface, icing: Icing) -> None:
    """Without surveys, typed icing is held to the norm's for the given region, or else for the mildest."""
    height = surface.height.value
    if surface.spray:
        tabulated = REGION.values[icing.region or MILDEST] * SPRAY_NORM[surface.type].find(height).value
        if surface.spray.value < tabulated:
            row.depart(
                surface.spray,
                "Брызговое обледенение задано меньше нормы стандарта, а изысканий нет.",
                SPRAY.source,
            )
    if surface.atmospheric:
        curve = ATMOSPHERIC[icing.glaze_region or "I"]
        tabulated = curve.find(min(max(height, curve.xs[0]), curve.xs[-1])).value
        if surface.atmospheric.value < tabulated - 1e-9:
            row.depart(
                surface.atmospheric,
                "Атмосферное обледенение задано меньше, чем по таблице 8.3 стандарта, а изысканий нет.",
                curve.source,
            )


def _vet_snow(sheet: Worksheet, snow: Given, surveyed: bool) -> None:
    if surveyed and snow.value in _TABULATED_SNOW:
        sheet.depart(
            snow,
            "Снеговая нагрузка совпадает со значением из таблицы 8.4 стандарта, "
            "а коэффициент надёжности для неё "
            "снижен как для найденной по изысканиям.",
            _TABLE_8_4,
        )
    if not surveyed and snow.value < min(_TABULATED_SNOW):
        sheet.depart(
            snow, "Снеговая нагрузка меньше любой из таблицы 8.4 стандарта, а изысканий нет.", _TABLE_8_4
        )


def icing_load(sheet: Worksheet, icing: Icing) -> None:
    sheet.take_all(icing)
    sheet.heading("Обледенение")
    sheet.constant(GRAVITY)
    if icing.region == MILDEST:
        sheet.pick(OTHER_REGIONS, next(iter(OTHER_REGIONS.values)), because=[icing.region])
    elif icing.region:
        sheet.pick(REGION, icing.region)
    rows = Rows(sheet, "поверхности", "Поверхность", "Обледеневающие поверхности")
    for surface in icing.surfaces:
        row = rows.add(surface.name)
        row.take_all(surface)
        if not icing.surveyed:
            _vet_unsurveyed(row, surface, icing)
        if not surface.spray:
            row.look_up(SPRAY_NORM[surface.type], because=[surface.type])
            row.compute(SPRAY)
        if not surface.atmospheric and icing.glaze_region:
            if row.holds(z < 5):
                row.compute(TABLE_HEIGHT)
            else:
                row.bind(z_t, row[z])
            row.look_up(ATMOSPHERIC[icing.glaze_region], because=[icing.glaze_region])
        row.compute(ICE_WEIGHT)
    rows.show_largest(F_i, "наибольший вес льда")
    rows.summary("Нагрузки от обледенения", [z, A, m_b, m_a, F_i])
    sheet.compute(ICING, over=rows)
    if icing.surveyed and icing.region and all(surface.spray for surface in icing.surfaces):
        warn_unused(sheet, icing, "region", "брызговое обледенение всех поверхностей задано по изысканиям")
    # Icing reduces to the surveyed factor only if no value of it came from the norm's tables.
    measured = all(surface.spray and surface.atmospheric for surface in icing.surfaces)
    if icing.surveyed and not measured:
        sheet.remark(
            "Обледенение принято по нормам стандарта, а не по изысканиям, поэтому "
            "коэффициент надёжности не снижается."
        )
    sheet.compute(
        DESIGN_ICING,
        {gamma_f: load_factor(sheet.part("обледенение"), "обледенение", measured and icing.surveyed)},
    )
    if icing.snow:
        sheet.heading("Снег")
        decks = [rows[surface.name] for surface in icing.surfaces if surface.type == DECK]
        sheet.compute(DECK_AREA, over=decks)
        sheet.compute(SNOW)
        _vet_snow(sheet, icing.snow, bool(icing.surveyed))
        if icing.surveyed:
            sheet.remark("Нагрузка от снегового покрова считается определённой по изысканиям.")
        sheet.compute(
            DESIGN_SNOW, {gamma_f: load_factor(sheet.part("снег_на_палубах"), "снег", icing.surveyed)}
        )
    sheet.results(I, S)


KIND = Kind("Нагрузки от обледенения и снега", Icing, icing_load, "gost_r_71120/icing")
