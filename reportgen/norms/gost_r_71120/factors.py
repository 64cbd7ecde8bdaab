"""Load factors, table 8.5, and combination factors, 9.4 and 9.5."""

from typing import NamedTuple

from reportgen.core import Answer, Chosen, Options, Step, Symbol, Worksheet, assumption, read_csv
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.gost_r_71120.states import ACCIDENTAL, SECOND
from reportgen.project import Flag

PERMANENT, LONG, SHORT, ABNORMAL = "постоянная", "длительная", "кратковременная", "особая"

gamma_f = Symbol("γ_f", "", "коэффициент надёжности по нагрузке", digits=4)
gamma_f_min = Symbol("γ_f,min", "", "пониженный коэффициент надёжности по нагрузке", digits=4)
gamma_t = Symbol("γ_t", "", "коэффициент сочетаний для кратковременных нагрузок")
gamma_t1 = Symbol("γ_t,1", "", "коэффициент сочетаний для основной кратковременной нагрузки")


class Item(NamedTuple):
    """A row of table 8.5. `least` is the factor in brackets and `surveyed` the denominator, else `usual`."""

    duration: str
    usual: float
    least: float
    surveyed: float


_TABLE = read_csv(__file__, "load_factors.csv")
ITEMS = {
    row["name"]: Item(
        row["duration"], *(float(row[key] or row["usual"]) for key in ("usual", "least", "surveyed"))
    )
    for row in _TABLE
}
# Codes 12 and 15 each stand for several rows, so those rows go by name alone.
ITEM_CODES = {code: row["name"] for row in _TABLE for code in row["codes"].split()}

_SOURCE = GOST.clause("8.6.1", table="8.5")
_SURVEYED = ", при наличии данных изысканий"
LOAD_FACTOR = Options(
    gamma_f,
    {name: item.usual for name, item in ITEMS.items()}
    | {name + _SURVEYED: item.surveyed for name, item in ITEMS.items() if item.surveyed != item.usual},
    _SOURCE,
)
LEAST_LOAD_FACTOR = Options(
    gamma_f_min, {name: item.least for name, item in ITEMS.items() if item.duration == PERMANENT}, _SOURCE
)
UNIT_LOAD_FACTOR = Options(gamma_f, {SECOND: 1, ACCIDENTAL: 1}, GOST.clause("8.6.1"))
BASIC_COMBINATION_FACTOR = Options(gamma_t, {"основное сочетание": 1}, GOST.clause("9.4"))
ACCIDENTAL_COMBINATION_FACTOR = Options(gamma_t1, {"особое сочетание": 0.5}, GOST.clause("9.5"))


def surveyed_site(of: str = "подробных гидрометеорологических изысканий для точки эксплуатации") -> Flag:
    """The field that allows the denominators of table 8.5."""
    return Flag(
        "изыскания",
        f"наличие {of}",
        default=(False, assumption(f"в запас принято, что {of} нет")),
    )


def load_factor(sheet: Worksheet, item: str, surveyed: Answer | Chosen | bool = False) -> Step:
    """Log γ_f of the first group for a row of table 8.5."""
    matters = ITEMS[item].surveyed != ITEMS[item].usual
    entry = f"{item}{_SURVEYED}" if matters and surveyed else str(item)
    inputs = (item, surveyed) if matters else (item,)
    return sheet.pick(LOAD_FACTOR, entry, because=[cause for cause in inputs if isinstance(cause, Chosen)])
