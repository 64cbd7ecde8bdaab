"""The allowance for corrosion: 11.2."""

from collections.abc import Iterable, Iterator

from reportgen.core import (
    Check,
    Chosen,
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
from reportgen.core.evaluation import TIE
from reportgen.core.functions import maximum
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.gost_r_71120.states import delta_s, t
from reportgen.norms.gost_r_71120.wording import quoted
from reportgen.project import Choice, Fault, Flag, Kind, Model, Name, Number, Table, optional

T = Symbol("T", "год", "расчётный срок эксплуатации")
T_star = Symbol("T*", "год", "срок накопления износа")
u = Symbol("u", "мм/год", "расчётная скорость коррозионного износа")
k = Symbol("k", "", "коэффициент влияния защиты от износа")
s_net = Symbol("s′", "мм", "толщина за вычетом износа", name="s_net")
s_0 = Symbol("s_0", "мм", "толщина, требуемая по прочности")
s_req = Symbol("s_тр", "мм", "требуемая толщина с надбавкой на износ", name="s_required")

_TABLE = read_csv(__file__, "corrosion.csv")
ITEMS = {row["item"]: row["name"] for row in _TABLE}  # а, б, в stand for the lines within an item
JACKET_ZONES = {"надводная": "2.1а", "переменного смачивания": "2.1б", "подводная": "2.1в"}
RATE = Options(u, {row["name"]: float(row["rate"]) for row in _TABLE}, GOST.clause("11.2.3", table="11.1"))
PROTECTION = Options(
    k, {"нет": 1, "одна поверхность": 0.75, "обе поверхности": 0.5}, GOST.clause("11.2.4, 11.2.5")
)
HALF_LIFE = Formula(T_star, T / 2, GOST.clause("11.2.2"))
WHOLE_LIFE = Formula(T_star, T, GOST.clause("11.2.2"))
ALLOWANCE = Formula(
    delta_s, maximum(k * u * T_star, 1), GOST.clause("11.2.2, 11.2.6", formula="11.1"), empirical=True
)
NET_THICKNESS = Formula(s_net, t - delta_s, GOST.clause("11.2.2"))
REQUIRED_THICKNESS = Formula(s_req, s_0 + delta_s, GOST.clause("11.2.2"))
THICK_ENOUGH = Check("thickness", "толщина с надбавкой на износ", s_req <= t, GOST.clause("11.2.2"))
NO_THICKNESS = Omission(
    "thickness",
    "достаточность толщины с надбавкой на износ",
    "не задана принятая толщина",
    THICK_ENOUGH.source,
)
NOT_APPLIED = Omission(
    "allowance",
    "прочность с учётом износа",
    "не задана толщина по прочности, и надбавка не использована ни в одном расчёте",
    THICK_ENOUGH.source,
)
_SLOWEST = min(RATE.values.values())


def service_life() -> Number:
    """The field for T."""
    return Number("срок_службы", T, usual=(5, 100))


class Protection(Model):
    repairable = Flag(
        "ремонтопригоден",
        "ремонтопригодность",
        default=(False, assumption("в запас элемент принят неремонтопригодным")),
    )
    protection = Choice(
        "защита",
        "защита от коррозии",
        PROTECTION.values,
        default=("нет", assumption("в запас защита от коррозии не учтена")),
    )


class Corrosion(Protection):
    item = optional(
        Choice(
            "позиция",
            "позиция таблицы 11.1 стандарта",
            ITEMS,
            synonyms={name: item for item, name in ITEMS.items()},
        )
    )
    rate = optional(Number("скорость_коррозии", u, usual=(0.01, 1.5)))

    def validate(self) -> Iterator[Fault]:
        yield from self.one_of("item", "rate")


def corrosion_terms(sheet: Worksheet, protection: Protection, item: str | None) -> None:
    """Log u, k and T*. The sheet holds T, and u too if there is no `item` of table 11.1."""
    if item:
        sheet.pick(RATE, ITEMS[item], because=[item] if isinstance(item, Chosen) else [])
    elif sheet[u].value < _SLOWEST:
        sheet.depart(
            sheet[u], "Заданная скорость коррозии меньше любой из таблицы 11.1 стандарта.", RATE.source
        )
    sheet.pick(PROTECTION, protection.protection)
    sheet.compute(HALF_LIFE if protection.repairable else WHOLE_LIFE, because=[protection.repairable])


def wear_allowance(sheet: Worksheet, protection: Protection, item: str | None) -> Step:
    """Δs by (11.1). For a jacket, `item` is one of `JACKET_ZONES.values()`."""
    corrosion_terms(sheet, protection, item)
    return sheet.compute(ALLOWANCE)


def restrict_upkeep(sheet: Worksheet, elements: Iterable[tuple[str, Protection]]) -> None:
    """State the upkeep that the reduced wear of these named elements rests on."""
    protected, repairable = [], []
    for name, element in elements:
        if PROTECTION.values[element.protection] < 1:
            protected.append(name)
        if element.repairable:
            repairable.append(name)
    if protected:
        sheet.restrict(
            "Защита от коррозии должна оставаться исправной весь срок эксплуатации там, где износ "
            f"уменьшен с её учётом: {quoted(protected)}.",
            PROTECTION.source,
        )
    if repairable:
        sheet.restrict(
            "Элементы, у которых износ учтён за половину срока эксплуатации, следует обследовать и "
            f"восстановить не позднее середины этого срока: {quoted(repairable)}.",
            HALF_LIFE.source,
        )


_SURVIVES = delta_s < t


def vet_wear(sheet: Worksheet, wear: Symbol = delta_s) -> None:
    """Question an allowance below the least one of 11.2.6."""
    allowance = sheet[wear]
    if allowance.to("мм") < 1 - TIE:
        sheet.depart(
            allowance,
            "Заданная надбавка на износ меньше наименьшей допускаемой, равной 1 мм.",
            GOST.clause("11.2.6"),
        )


def net_thickness(sheet: Worksheet) -> Step:
    """s′ from t and Δs."""
    sheet.require(_SURVIVES, "износ должен быть меньше толщины")
    vet_wear(sheet)
    return sheet.compute(NET_THICKNESS)


class Zone(Corrosion):
    name = Name("зона", "название зоны или элемента")
    thickness = optional(Number("толщина", t, usual=(3, 150)))
    needed = optional(Number("толщина_по_прочности", s_0, usual=(1, 150)))


class Wear(Model):
    life = service_life()
    zones = Table("зоны", "зоны и элементы с одинаковыми условиями износа", Zone)


def wear(sheet: Worksheet, data: Wear) -> None:
    sheet.take_all(data)
    rows = Rows(sheet, "зоны", "Зона", "Условия износа")
    for zone in data.zones:
        row = rows.add(zone.name)
        row.take_all(zone)
        wear_allowance(row, zone, zone.item)
        if zone.thickness:
            net_thickness(row)
        if zone.needed:
            row.compute(REQUIRED_THICKNESS)
            if zone.thickness:
                row.check(THICK_ENOUGH)
            else:
                row.omit(NO_THICKNESS)
        else:
            row.omit(NOT_APPLIED, unless_used=filter(None, map(row.find, (delta_s, s_net))))
    worst = rows.show_largest(delta_s, "наибольший износ")
    rows.summary("Надбавки на износ", [u, k, T_star, delta_s, s_net, s_req, THICK_ENOUGH])
    if typed := [zone.name for zone in data.zones if zone.thickness and zone.needed and not zone.needed.link]:
        sheet.qualify_result(
            f"Толщина с надбавкой на износ проверена при заданной толщине по прочности {s_0}, "
            f"которая в этом расчёте не определялась: {quoted(typed)}."
        )
    restrict_upkeep(sheet, ((zone.name, zone) for zone in data.zones))
    sheet.result(worst[delta_s], "наибольшая надбавка на износ", f"зона «{worst.name}»")
    sheet.fact(zones=[row.name for row in rows], allowances=[row[delta_s].id for row in rows])
    sheet.fact(unchecked=[row.name for row in rows if THICK_ENOUGH.result not in row])
    sheet.fact(largest=worst[delta_s], zone=worst.name)


KIND = Kind("Надбавки на коррозионный износ", Wear, wear, "gost_r_71120/wear")
