"""The design storm of the Caspian Sea, once in 100 years: пп. 2.2, 2.4 and annex 2."""

import math
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from reportgen.core import (
    Bands,
    Curve,
    Formula,
    Given,
    Omission,
    Options,
    Source,
    Symbol,
    Worksheet,
    mechanics,
    read_csv,
)
from reportgen.core.functions import maximum
from reportgen.norms.vsn_51_3_85.document import GRAVITY, VSN_51_3_85
from reportgen.norms.vsn_51_3_85.kinematics import d, lam_mean, length_of_period
from reportgen.project import Choice, Fault, Group, Kind, Model, Number, optional


class Region(NamedTuple):
    title: str
    subregions: int
    wind: float  # over two minutes, м/с
    directions: str


REGIONS = {
    "1": Region("Северная часть Каспийского моря", 3, 44, "С, СЗ"),
    "2": Region("Западное побережье", 4, 44, "С, СЗ, ЮВ"),
    "3": Region("Апшеронский архипелаг", 6, 46, "С, СЗ"),
    "4": Region("Бакинский архипелаг", 5, 44, "С, СВ"),
    "5": Region("Побережье Туркменской ССР", 9, 44, "С, СЗ"),
    "6": Region("Побережье Казахской ССР", 5, 44, "С, СЗ"),
    "7": Region("Глубоководные участки Апшеронской зоны поднятий", 2, 46, "С, СЗ"),
    "8": Region("Глубоководная часть Южного Каспия", 2, 44, "С, СЗ"),
    "9": Region("Дербентская впадина", 1, 44, "С, СВ"),
}
_MAIN = ("wind", "height_1", "crest_01")
DEPTHS = (10, 15, 20, 30, 40, 50)


class Quantity(NamedTuple):
    design: Symbol
    tabled: Symbol
    observed: Symbol
    source: Source
    larger: Formula  # of the tabled and the observed value
    as_observed: Formula


def _quantity(name: str, text: str, unit: str, title: str, table: int) -> Quantity:
    design = Symbol(text, unit, title, name=name)
    tabled = Symbol(text + "′", unit, f"{title} (табличное значение)", name=f"{name}_table")
    observed = Symbol(text + "″", unit, f"{title} по наблюдениям", name=f"{name}_observed")
    rule = VSN_51_3_85.clause("2.2")
    return Quantity(
        design,
        tabled,
        observed,
        VSN_51_3_85.clause(place=f"приложение 2, таблица {table}"),
        Formula(design, maximum(tabled, observed), rule),
        Formula(design, observed, rule),
    )


QUANTITIES = {
    quantity.design.name: quantity
    for quantity in (
        _quantity("wind", "V", "м/с", "скорость ветра при двухминутном осреднении", 2),
        _quantity("mean_height", "h̄", "м", "средняя высота волн", 3),
        _quantity("period", "T̄", "с", "средний период волн", 4),
        _quantity("height_1", "h_1", "м", "высота волны обеспеченностью 1 %", 6),
        _quantity("height_01", "h_01", "м", "высота волны обеспеченностью 0,1 %", 6),
        _quantity("crest_1", "η_1", "м", "высота гребня волны обеспеченностью 1 %", 7),
        _quantity("crest_01", "η_01", "м", "высота гребня волны обеспеченностью 0,1 %", 7),
    )
}
_WIND = QUANTITIES["wind"]
# Each table is keyed by its result: the design value outright, or the value to compare with an observed one.
WIND = {
    symbol: Options(symbol, {f"район {key}": region.wind for key, region in REGIONS.items()}, _WIND.source)
    for symbol in (_WIND.design, _WIND.tabled)
}


def _stretches(row: dict[str, str], symbol: Symbol) -> list[Curve | Bands]:
    """A row's runs of legible cells. Nothing is interpolated across a lost one."""
    source, entry = QUANTITIES[row["quantity"]].source, f"район {row['region']}, подрайон {row['subregion']}"
    found: list[Curve | Bands] = [
        Curve(symbol, d, [(depth, float(row[str(depth)])) for depth in run], source, entry=entry)
        for legible, run in groupby(DEPTHS, key=lambda depth: bool(row[str(depth)]))
        if legible
    ]
    if row["deeper"]:
        found.append(
            Bands(symbol, d, [(DEPTHS[-1], None), (math.inf, float(row["deeper"]))], source, entry=entry)
        )
    return found


WAVES = {
    (symbol, row["region"], row["subregion"]): _stretches(row, symbol)
    for row in read_csv(__file__, "caspian_waves.csv")
    for symbol in (QUANTITIES[row["quantity"]].design, QUANTITIES[row["quantity"]].tabled)
}


class Observations(Model):
    wind = optional(Number("скорость_ветра", _WIND.observed, usual=(10, 70)))
    mean_height = optional(Number("средняя_высота", QUANTITIES["mean_height"].observed, usual=(0.5, 10)))
    period = optional(Number("средний_период", QUANTITIES["period"].observed, usual=(3, 18)))
    height_1 = optional(Number("высота_1", QUANTITIES["height_1"].observed, usual=(1, 20)))
    height_01 = optional(Number("высота_01", QUANTITIES["height_01"].observed, usual=(1, 25)))
    crest_1 = optional(Number("гребень_1", QUANTITIES["crest_1"].observed, usual=(0.5, 15)))
    crest_01 = optional(Number("гребень_01", QUANTITIES["crest_01"].observed, usual=(0.5, 18)))


class Site(Model):
    region = Choice("район", "номер района по таблице 1 приложения 2", REGIONS)
    subregion = Choice("подрайон", "номер подрайона", REGIONS)
    depth = Number("глубина", d, usual=(3, 1100))
    observations = optional(Group("наблюдения", "наблюдённые значения", Observations))

    def validate(self) -> Iterator[Fault]:
        if int(self.subregion) > (count := REGIONS[self.region].subregions):
            yield self.fault("subregion", f"в районе {self.region} наибольший номер подрайона — {count}")


def _table(symbol: Symbol, site: Site) -> Curve | Bands | None:
    depth = site.depth.value
    for table in WAVES.get((symbol, site.region, site.subregion), ()):
        if isinstance(table, Curve) and table.xs[0] <= depth <= table.xs[-1]:
            return table
        if isinstance(table, Bands) and depth > DEPTHS[-1]:
            return table
    return None


def _exceeds_table(sheet: Worksheet, name: str) -> bool:
    quantity = QUANTITIES[name]
    return quantity.tabled in sheet and sheet.holds(quantity.observed > quantity.tabled)


def _warn_of_low_values(sheet: Worksheet) -> None:
    """Loads follow the 1 % height and the deck the 0,1 % crest, which other observations do not raise."""
    if not any(_exceeds_table(sheet, name) for name in QUANTITIES if name not in ("wind", "period")):
        return
    for name in ("height_1", "crest_01"):
        quantity = QUANTITIES[name]
        if quantity.design in sheet and quantity.observed not in sheet:
            sheet.warn(
                f"Наблюдённые волны выше табличных, а {quantity.design.title}, {sheet[quantity.design]}, "
                "принята по таблице и может быть занижена; задайте её по наблюдениям "
                f"(поле «{Observations.fields[name].key}»)."
            )


def design_storm(sheet: Worksheet, site: Site) -> None:
    """Log each of `QUANTITIES` that the annex or the observations give, and the mean length."""
    sheet.take_all(site)
    if site.observations:
        sheet.take_all(site.observations)
    missing, uncompared, tabled = [], [], False
    for name, quantity in QUANTITIES.items():
        seen: Given | None = getattr(site.observations, name, None)
        symbol = quantity.tabled if seen else quantity.design
        table = _table(symbol, site)
        if quantity is _WIND:
            sheet.pick(WIND[symbol], f"район {site.region}", because=[site.region])
        elif table:
            sheet.look_up(table, because=[site.region, site.subregion])
            tabled = True
        elif seen:
            uncompared.append(quantity.design.title)
        else:
            missing.append(f"{quantity.design.title} (поле «{Observations.fields[name].key}»)")
        if seen and quantity.tabled in sheet:
            sheet.compute(quantity.larger)
        elif seen:
            sheet.compute(quantity.as_observed, because=[site.region, site.subregion, sheet[d]])
    if not tabled and not site.observations:
        sheet.refuse(
            f"в таблицах 3–7 нет читаемых значений для подрайона {site.region}.{site.subregion} при глубине "
            f"{sheet[d]:value}; задайте параметры волн в поле «наблюдения»",
            site.depth,
            source=VSN_51_3_85.clause(place="приложение 2"),
        )
    period = sheet.find(QUANTITIES["period"].design)
    if period:
        causes = [period, sheet[d], sheet.find(GRAVITY.result) or sheet.constant(GRAVITY)]
        method = "по среднему периоду из дисперсионного соотношения линейной теории волн"
        sheet.solved(lam_mean, length_of_period(period.value, site.depth.value), method, mechanics(), causes)
    _warn_of_low_values(sheet)
    if uncompared:
        title = "соответствие наблюдённых значений шторму, возможному один раз в 100 лет"
        reason = "в приложении 2 для этого места нет читаемых значений, и без сравнения с ним приняты: "
        reason += ", ".join(uncompared)
        sheet.omit(Omission("observations", title, reason, VSN_51_3_85.clause("2.2")))
    if missing:
        sheet.warn(
            "Для этого места в таблицах приложения 2 нет читаемых значений, и по наблюдениям они не заданы: "
            f"{'; '.join(missing)}."
        )


def caspian_site(sheet: Worksheet, site: Site) -> None:
    design_storm(sheet, site)
    wanted = [*(quantity.design for quantity in QUANTITIES.values()), lam_mean]
    found = [symbol for symbol in wanted if symbol in sheet]
    lines = [(symbol.title.capitalize(), f"{symbol}, {symbol.unit}", sheet[symbol]) for symbol in found]
    sheet.table("summary", "Расчётные параметры ветра и волн", ["Величина", "Обозначение", "Значение"], lines)
    region = REGIONS[site.region]
    sheet.fact(region=site.region, subregion=site.subregion, title=region.title, directions=region.directions)
    sheet.results(*(symbol for symbol in found if symbol.name in _MAIN))


KIND = Kind("Расчётные ветер и волнение Каспийского моря", Site, caspian_site, "vsn_51_3_85/caspian")
