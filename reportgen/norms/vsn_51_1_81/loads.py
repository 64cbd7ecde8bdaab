"""Design loads from normative ones, with the factors of пп. 2.2–2.5."""

from collections.abc import Iterator
from functools import reduce
from itertools import product
from operator import mul

from reportgen.core import Constant, Formula, Omission, Rows, Symbol, Worksheet
from reportgen.norms.vsn_51_1_81.document import VSN_51_1_81
from reportgen.project import Choice, Fault, Flag, Kind, Model, Name, Number, Table, optional

F_n = Symbol("F_н", "кН", "нормативная сила")
M_n = Symbol("M_н", "кН·м", "нормативный момент")
F = Symbol("F", "кН", "расчётная сила")
M = Symbol("M", "кН·м", "расчётный момент")
n = Symbol("n", "", "коэффициент надёжности по нагрузке")
k_d = Symbol("k_д", "", "коэффициент динамичности")
k_c = Symbol("k_с", "", "коэффициент к усилиям от волны и ветра при нагрузке от технической колонны")

MACHINERY, CURRENT, ICE, WAVE, WIND, OTHER = "механизмы", "течение", "лёд", "волна", "ветер", "прочая"

MACHINERY_DYNAMICS = Constant(k_d, 1.2, VSN_51_1_81.clause("2.2"))
CURRENT_AND_ICE = Constant(n, 1.1, VSN_51_1_81.clause("2.3"))
WITH_CASING = Constant(k_c, 0.4, VSN_51_1_81.clause("2.5"))
_DESIGN = VSN_51_1_81.clause("2.1").derived("произведение нормативного значения и коэффициентов")
DESIGN_VALUES = {
    (normative, factors): Formula(design, reduce(mul, (*factors, normative), n), _DESIGN)
    for (normative, design), factors in product(((F_n, F), (M_n, M)), ((), (k_d,), (k_c,), (k_d, k_c)))
}
UNUSED = Omission(
    "unused_loads",
    "прочность конструкций при найденных расчётных нагрузках",
    "эти значения в другие расчёты записки не переданы",
    VSN_51_1_81.clause("2.1"),
)


class Load(Model):
    name = Name("нагрузка", "название нагрузки")
    type = Choice("тип", "тип нагрузки", (MACHINERY, CURRENT, ICE, WAVE, WIND, OTHER))
    force = optional(Number("сила", F_n, sign="any", usual=(-1e6, 1e6)))
    moment = optional(Number("момент", M_n, sign="any", usual=(-2e7, 2e7)))
    reliability = optional(
        Number(
            "надёжность", n, usual=(0.8, 1.6), hint="По п. 2.1 он принимается по СНиП II-6-74 и СНиП II-57-75"
        )
    )
    dynamics = optional(
        Number(
            "динамичность",
            k_d,
            within=(1, 10),
            usual=(1, 2.5),
            hint="По п. 2.4 он принимается по СНиП II-57-75 при периоде собственных колебаний по п. 3.7",
        )
    )

    def validate(self) -> Iterator[Fault]:
        yield from self.any_of("force", "moment")
        if self.type in (CURRENT, ICE):
            yield from self.forbids("коэффициент для течения и льда задан в п. 2.3, поэтому", "reliability")
        else:
            yield from self.needs(f"для нагрузки типа «{self.type}»", "reliability")
        if self.type == MACHINERY:
            yield from self.forbids("коэффициент для механизмов задан в п. 2.2, поэтому", "dynamics")
        elif self.type == WAVE:
            yield from self.needs("для нагрузки от волны", "dynamics")


class Loads(Model):
    loads = Table("нагрузки", "нормативные нагрузки", Load)
    with_casing = optional(
        Flag(
            "техническая_колонна",
            "расчёт подвышечной конструкции многоблочной платформы на вес технической колонны",
        )
    )


def design_loads(sheet: Worksheet, table: Loads) -> None:
    sheet.take_all(table)
    rows = Rows(sheet, "loads", "Нагрузка", "Нормативные нагрузки")
    examples = {load.type: load.name for load in sorted(table.loads, key=lambda load: load.name)}
    for load in table.loads:
        row = rows.add(load.name)
        if examples[load.type] == load.name:
            rows.show(row)
        row.take_all(load)
        if load.type in (CURRENT, ICE):
            row.constant(CURRENT_AND_ICE, because=[load.type])
        elif load.type == MACHINERY:
            row.constant(MACHINERY_DYNAMICS, because=[load.type])
        elif load.type in (WAVE, WIND) and table.with_casing:
            row.constant(WITH_CASING, because=[load.type, table.with_casing])
        if load.reliability and load.reliability.value < 1 and load.type != OTHER:
            text = f"Коэффициент надёжности {n} для временной нагрузки меньше единицы и уменьшает её."
            row.depart(load.reliability, text, VSN_51_1_81.clause("2.1"))
        factors = tuple(factor for factor in (k_d, k_c) if factor in row)
        causes = [load.type]
        if load.type in (WAVE, WIND) and table.with_casing is not None:
            causes.append(table.with_casing)
        for normative in (F_n, M_n):
            if normative in row:
                row.compute(DESIGN_VALUES[normative, factors], because=causes)
        row.omit(UNUSED, unless_used=[row[symbol] for symbol in (F, M, F_n, M_n) if symbol in row])
    rows.summary("Расчётные нагрузки", [n, k_d, k_c, F, M], main=True)
    for symbol, title in ((F, "наибольшая расчётная сила"), (M, "наибольший расчётный момент")):
        if loaded := [row for row in rows if symbol in row]:
            largest = max(loaded, key=lambda row: abs(row[symbol].value))
            sheet.result(largest[symbol], title, largest.name)
    if table.with_casing and any(k_c in row for row in rows):
        sheet.restrict(
            "Усилия от волны и ветра снижены коэффициентом 0,4 и годятся только для расчёта подвышечных "
            "конструкций на вес технической колонны.",
            WITH_CASING.source,
        )
    elif table.with_casing:
        sheet.warn("Учёт веса технической колонны ни на что не влияет: нагрузки от волны и ветра не заданы.")
    sheet.fact(with_casing=bool(table.with_casing))


KIND = Kind("Расчётные нагрузки", Loads, design_loads, "vsn_51_1_81/loads")
