"""Design wind (пп. 6, 7, 10) and the allowance for waves and current."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from reportgen.core import Bands, Constant, Formula, Omission, Options, Symbol, Worksheet, assumption
from reportgen.core.functions import maximum
from reportgen.norms.sn_144_60.conditions import REGIONS, Conditions, h_wave, take_once
from reportgen.norms.sn_144_60.document import EDITION_1960, EDITION_1969, SN_144_60
from reportgen.norms.sn_144_60.ships import L, Ship
from reportgen.project import Fault, Number, optional

v = Symbol("v", "м/с", "расчётная скорость ветра", name="v_wind")
v_ordinary = Symbol("v_об", "м/с", "расчётная скорость обычного ветра", name="v_ordinary")
v_storm = Symbol("v_шт", "м/с", "расчётная скорость штормового ветра", name="v_storm")
v_river = Symbol("v", "м/с", "расчётная скорость ветра для речных судов", name="v_river")
v_region = Symbol("v_рн", "м/с", "скорость штормового ветра для района", name="v_region")
v_observed = Symbol("v_набл", "м/с", "наибольшая скорость ветра по наблюдениям", name="v_observed")
K = Symbol("K", "", "понижающий коэффициент скорости ветра")
q = Symbol("q", "кгс/м²", "скоростной напор ветра")
u = Symbol("v_теч", "м/с", "скорость течения у причала", name="v_current")
k_wave = Symbol("k_в", "", "коэффициент увеличения нагрузки при волнении или течении", name="k_wave")
L_n = Symbol("L_п", "м", "длина причального сооружения", name="L_berth")

AREA = {region: f"район по п. {region}" for region in REGIONS}
_STORM_SPEEDS = {AREA["6а"]: 34, AREA["6б"]: 40}
LEAST_RIVER_WIND = 22

ORDINARY_WIND = Options(v_ordinary, {AREA["6а"]: 20, AREA["6б"]: 24}, SN_144_60.clause("6"))
STORM_WIND = Options(v_storm, _STORM_SPEEDS, SN_144_60.clause("6"))
REGIONAL_STORM = Options(v_region, _STORM_SPEEDS, SN_144_60.clause("6"))
OBSERVED_STORM = Formula(v_storm, maximum(v_observed, v_region), SN_144_60.clause("6"))
RIVER_WIND = Constant(v_river, LEAST_RIVER_WIND, SN_144_60.clause("7"))
OBSERVED_RIVER_WIND = Formula(v_river, maximum(v_observed, LEAST_RIVER_WIND), SN_144_60.clause("7"))
REDUCTION = Bands(K, L, ((30, 1), (50, 0.9), (70, 0.8), (math.inf, 0.75)), SN_144_60.clause("6"))
SEA_PRESSURE = Formula(q, (K * v) ** 2 / 16, SN_144_60.clause("10"), empirical=True)
RIVER_PRESSURE = Formula(q, v**2 / 16, SN_144_60.clause("10"), empirical=True)

NO_WAVES = Constant(h_wave, 0, assumption("высота волны не задана; волнение у причала не учитывается"))
NO_CURRENT = Constant(u, 0, assumption("скорость течения не задана; течение у причала не учитывается"))
ROUGH_WATER = EDITION_1960.clause(place="примечания к таблицам 1 и 4")
WAVE_FACTOR = Constant(k_wave, 1.2, ROUGH_WATER)
_ROUGH = {h_wave: (h_wave > 2, "Волнение"), u: (u > 1, "Течение")}
_PRESENT = {symbol: symbol > 0 for symbol in _ROUGH}

WAVE_LOADS = Omission(
    "sn144_waves",
    "навал и швартовные усилия от волнения и течения",
    "они определяются специальным расчётом, а здесь найдены только от ветра",
    EDITION_1969.clause("1"),
    project_wide=True,
)
UNKNOWN_WAVE_LOADS = replace(
    WAVE_LOADS, reason="не задана «высота_волны» или «скорость_течения»; если их нет, укажите нули"
)
UNKNOWN_WAVE_FACTOR = replace(
    UNKNOWN_WAVE_LOADS,
    name="sn144_wave_factor",
    title="увеличение навала и швартовных усилий на 20 % при волнении или течении",
    source=ROUGH_WATER,
)
UNKNOWN_LENGTH = Omission(
    "berth_length",
    "увеличение нагрузок у короткого причала",
    "не задана «длина_причала», и он принят не короче судна",
    SN_144_60.clause("13, 17"),
)


class WindInputs(Conditions):
    observed_wind = optional(Number("скорость_ветра", v_observed, usual=(10, 60)))
    current = optional(Number("скорость_течения", u, sign="non-negative", usual=(0, 5)))
    berth_length = optional(
        Number(
            "длина_причала",
            L_n,
            usual=(3, 3000),
            hint="У причала на палах это длина его сплошной части: палы не закрывают судно от ветра",
        )
    )

    def wind_faults(self, ships: Sequence[Ship]) -> Iterator[Fault]:
        """Sea ships need the region."""
        if not all(ship.river for ship in ships):
            yield from self.needs("для морских судов", "region")


def sea_wind(sheet: Worksheet, data: WindInputs, *, ordinary: bool) -> None:
    """The storm wind, the `ordinary` one if it is wanted, and what waves and current add."""
    assert data.region
    if ordinary:
        sheet.pick(ORDINARY_WIND, AREA[data.region], because=[data.region])
    take_once(sheet, data.observed_wind)
    if data.observed_wind:
        sheet.pick(REGIONAL_STORM, AREA[data.region], because=[data.region])
        sheet.compute(OBSERVED_STORM)
    else:
        sheet.pick(STORM_WIND, AREA[data.region], because=[data.region])
    sheet.restrict(
        f"Скорость ветра при стоянке морских судов у причала не должна превышать {sheet[v_storm]:value}.",
        STORM_WIND.source,
    )
    if data.amended:
        omit_wave_loads(sheet, data)
    else:
        _wave_factor(sheet, data)


def river_wind(sheet: Worksheet, data: WindInputs) -> None:
    """The observed wind, but no less than the norm's."""
    take_once(sheet, data.observed_wind)
    if data.observed_wind:
        sheet.compute(OBSERVED_RIVER_WIND)
    else:
        sheet.constant(RIVER_WIND)
        sheet.warn(
            "Наблюдённая за навигацию скорость ветра не задана; принята наименьшая допускаемая нормами.",
            RIVER_WIND.source,
        )
    sheet.restrict(
        f"Скорость ветра при стоянке речных судов у причала не должна превышать {sheet[v_river]:value}.",
        RIVER_WIND.source,
    )
    if data.amended:
        omit_wave_loads(sheet, data)


def omit_wave_loads(sheet: Worksheet, data: WindInputs) -> None:
    """The amended edition leaves waves and current to a special study, unless there are none."""
    take_once(sheet, data.wave_height, data.current)
    known = [symbol for symbol in _ROUGH if symbol in sheet]
    if present := [_PRESENT[symbol] for symbol in known if sheet.holds(_PRESENT[symbol])]:
        sheet.remark(
            "Нужен специальный расчёт нагрузок от волнения и течения; здесь учитывается только ветер.",
            WAVE_LOADS.source,
            because=[sheet.decide(test) for test in present],
        )
        sheet.omit(WAVE_LOADS)
    elif len(known) < len(_ROUGH):
        sheet.omit(UNKNOWN_WAVE_LOADS)


def _wave_factor(sheet: Worksheet, data: WindInputs) -> None:
    sheet.take(data.wave_height, NO_WAVES)
    sheet.take(data.current, NO_CURRENT)
    rough = [test for test, _ in _ROUGH.values() if sheet.holds(test)]
    if not rough:
        sheet.remark(
            f"Высота волны {sheet[h_wave]} не больше 2 м, а скорость течения {sheet[u]} не больше 1 м/с, "
            "поэтому нагрузки от морских судов не увеличиваются.",
            ROUGH_WATER,
        )
        if not (data.wave_height and data.current):
            sheet.omit(UNKNOWN_WAVE_FACTOR)
        return
    for symbol, (test, subject) in _ROUGH.items():
        if sheet[symbol].origin and not sheet.holds(test):
            text = f"{subject} само по себе увеличения нагрузок не требует."
            sheet.remark(text, ROUGH_WATER, because=[sheet.decide(test)])
    sheet.constant(WAVE_FACTOR, because=[data.edition, *map(sheet.decide, rough)])
