"""Load factors and combination factors: tables 2 and 3."""

from typing import NamedTuple

from reportgen.core import Constant, Options, Symbol
from reportgen.norms.vsn_51_3_85.document import VSN_51_3_85

n = Symbol("n", "", "коэффициент надёжности по нагрузке")
n_low = Symbol("n′", "", "коэффициент надёжности для нагрузки, уменьшение которой невыгодно", name="n_low")
n_c = Symbol("n_с", "", "коэффициент сочетания")
k_machine = Symbol("k_м", "", "коэффициент динамичности для механизмов", name="k_machine")

PERMANENT, LONG_TERM = "постоянная нагрузка", "временная длительная нагрузка"
WIND, WAVE, CURRENT, SEISMIC = "ветер", "волны", "течение", "сейсмическая"
STRUCTURE, DECKING, EQUIPMENT = "вес конструкций", "вес настила и покрытий", "вес оборудования"
SHIP, MECHANISMS, LIFTED = "суда", "монтажная от механизмов", "монтажная от поднимаемых частей"


class LoadType(NamedTuple):
    group: str  # its row of table 3; empty if it has none
    factor: float | None  # None where the text is lost
    low_factor: float


LOAD_TYPES = {
    STRUCTURE: LoadType(PERMANENT, 1.05, 0.95),
    DECKING: LoadType(PERMANENT, None, 0.9),
    EQUIPMENT: LoadType(LONG_TERM, 1.05, 0.95),
    "жидкое заполнение": LoadType(LONG_TERM, 1.0, 1.0),
    "суспензии и сыпучее заполнение": LoadType(LONG_TERM, 1.1, 0.9),
    "трубы и материалы россыпью": LoadType(LONG_TERM, 1.2, 0.8),
    "грузоподъёмные средства с грузом": LoadType(LONG_TERM, 1.2, 0.9),
    WIND: LoadType(WIND, 1.0, 1.0),
    WAVE: LoadType(WAVE, 1.0, 1.0),
    CURRENT: LoadType(CURRENT, 1.0, 1.0),
    SHIP: LoadType("", 1.1, 1.1),
    MECHANISMS: LoadType("", 1.1, 0.9),
    LIFTED: LoadType("", 1.2, 0.9),
    SEISMIC: LoadType(SEISMIC, 1.0, 1.0),
}
_FACTORS = VSN_51_3_85.clause("3.1.2", table="2")
LOAD_FACTOR = Options(n, {key: row.factor for key, row in LOAD_TYPES.items() if row.factor}, _FACTORS)
LOW_LOAD_FACTOR = Options(n_low, {key: row.low_factor for key, row in LOAD_TYPES.items()}, _FACTORS)
MACHINE_FACTOR = Constant(k_machine, 1.1, VSN_51_3_85.clause("3.1.4"))

_COMBINATIONS = VSN_51_3_85.clause("3.1.6", table="3").restored(
    "две строки таблицы сбиты; столбцы восстановлены по примечаниям к ней"
)
# A group that a combination lacks does not act in it.
COMBINATION_FACTOR = {
    "А": Options(n_c, {PERMANENT: 1, LONG_TERM: 1, WIND: 0.8, WAVE: 1, CURRENT: 1}, _COMBINATIONS),
    "Б": Options(n_c, {PERMANENT: 1, WIND: 0.8, WAVE: 1, CURRENT: 1}, _COMBINATIONS),
    "В": Options(n_c, {PERMANENT: 0.9, LONG_TERM: 0.8, CURRENT: 1, SEISMIC: 1}, _COMBINATIONS),
    "Г": Options(n_c, {PERMANENT: 1, LONG_TERM: 1, WIND: 1}, _COMBINATIONS),
}
