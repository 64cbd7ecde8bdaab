"""The extremes of one force or moment in the combinations А, Б, В and Г: п. 3.1."""

from collections.abc import Iterator
from dataclasses import dataclass

from reportgen.core import Formula, Omission, Rows, Symbol, Worksheet
from reportgen.core.functions import maximum, minimum, total
from reportgen.norms.vsn_51_3_85 import factors
from reportgen.norms.vsn_51_3_85.document import VSN_51_3_85
from reportgen.norms.vsn_51_3_85.factors import COMBINATION_FACTOR, LOAD_TYPES, k_machine, n, n_c, n_low
from reportgen.project import Choice, Fault, Flag, Kind, Model, Name, Number, Table, optional

_DESIGN, _COMBINED = VSN_51_3_85.clause("3.1.2"), VSN_51_3_85.clause("3.1.6")
WEIGHT, MACHINE, PASSING, REVERSING = "weight", "machine", "passing", "reversing"
_ACTIONS = {
    WEIGHT: _DESIGN.derived("для постоянных и длительных нагрузок"),
    MACHINE: VSN_51_3_85.clause("3.1.4").derived("для механизмов"),
    PASSING: _DESIGN.derived("для нагрузок одного знака, которые могут отсутствовать"),
    REVERSING: _DESIGN.derived("для знакопеременных нагрузок"),
}
ONE_WAY = Omission(
    "reversed_loads",
    "действие нагрузок в обратном направлении",
    "они учтены с одним знаком; укажите поле «знакопеременная»",
    VSN_51_3_85.clause("3.1.7"),
)
UNUSED_EARTHQUAKE = Omission(
    "seismic_combination",
    "прочность конструкций в сочетании В",
    "расчёт на его усилия не выполнялся",
    VSN_51_3_85.clause("3.4.3"),
)


@dataclass(frozen=True)
class Effect:
    normative: Symbol
    bounds: dict[str, tuple[Formula, Formula]]  # of one load, by how it acts
    extremes: tuple[Formula, Formula]


def _effect(letter: str, unit: str, noun: str) -> Effect:
    S = Symbol(f"{letter}_н", unit, f"нормативное значение {noun} от нагрузки")
    high = Symbol(f"{letter}_1", unit, f"наибольшее расчётное значение {noun} от нагрузки")
    low = Symbol(f"{letter}_2", unit, f"наименьшее расчётное значение {noun} от нагрузки")
    largest = Symbol(f"{letter}_max", unit, f"наибольшее значение {noun} в сочетании")
    least = Symbol(f"{letter}_min", unit, f"наименьшее значение {noun} в сочетании")
    ranges = {WEIGHT: (n * S, n_low * S), MACHINE: (k_machine * n * S, n_low * S)}
    bounds = {key: (maximum(*ends), minimum(*ends)) for key, ends in ranges.items()}
    bounds |= {PASSING: (maximum(n * S, 0), minimum(n * S, 0)), REVERSING: (n * abs(S), -(n * abs(S)))}
    return Effect(
        S,
        {
            key: (Formula(high, up, _ACTIONS[key]), Formula(low, down, _ACTIONS[key]))
            for key, (up, down) in bounds.items()
        },
        (Formula(largest, total(n_c * high), _COMBINED), Formula(least, total(n_c * low), _COMBINED)),
    )


FORCE, MOMENT = _effect("N", "кН", "силы"), _effect("M", "кН·м", "момента")


class Load(Model):
    name = Name("имя", "имя нагрузки")
    type = Choice(
        "нагрузка",
        "вид нагрузки по таблице 2",
        [key for key, load_type in LOAD_TYPES.items() if load_type.group],
    )
    force = optional(Number("сила", FORCE.normative, sign="any", usual=(-1e6, 1e6)))
    moment = optional(Number("момент", MOMENT.normative, sign="any", usual=(-1e8, 1e8)))
    factor = optional(
        Number(
            "коэффициент_надёжности", n, within=(1, 2), hint="В таблице 2 это значение в тексте норм утрачено"
        )
    )
    machine = optional(Flag("механизм", "динамическое воздействие механизма"))
    reversing = optional(Flag("знакопеременная", "нагрузка может действовать в обе стороны"))

    @property
    def action(self) -> str:
        if LOAD_TYPES[self.type].group in (factors.PERMANENT, factors.LONG_TERM):
            return MACHINE if self.machine else WEIGHT
        reverses = self.type == factors.SEISMIC if self.reversing is None else bool(self.reversing)
        return REVERSING if reverses else PASSING

    def validate(self) -> Iterator[Fault]:
        reason = f"для нагрузки «{self.type}»"
        yield from self.one_of("force", "moment")
        if LOAD_TYPES[self.type].factor:
            yield from self.forbids(reason, "factor")
        else:
            yield from self.needs(reason, "factor")
        if self.reversing and self.action != REVERSING:
            yield from self.forbids(reason, "reversing")
        if self.machine and self.action != MACHINE:
            yield from self.forbids(reason, "machine")


class Loads(Model):
    loads = Table("нагрузки", "нормативные значения одного усилия от каждой нагрузки", Load)

    def validate(self) -> Iterator[Fault]:
        if len({load.force is None for load in self.loads}) > 1:
            yield self.fault("loads", "в одном расчёте сочетаются либо силы, либо моменты")


def _design_values(sheet: Worksheet, data: Loads, effect: Effect) -> Rows:
    sheet.heading("Расчётные значения")
    if any(load.machine for load in data.loads):
        sheet.constant(factors.MACHINE_FACTOR)
    rows = Rows(sheet, "нагрузки", "Нагрузка", "Нормативные значения усилия")
    for load in data.loads:
        row = rows.add(load.name)
        row.take_all(load)
        if not load.factor:
            row.pick(factors.LOAD_FACTOR, load.type)
        if load.action in (WEIGHT, MACHINE):
            row.pick(factors.LOW_LOAD_FACTOR, load.type)
        for formula in effect.bounds[load.action]:
            flags = [flag for flag in (load.machine, load.reversing) if flag is not None]
            row.compute(formula, because=[load.type, *flags])
    results = [formula.result for formula in effect.bounds[WEIGHT]]
    rows.summary("Расчётные значения усилия", [effect.normative, n, n_low, *results])
    return rows


def _omit_missing_loads(sheet: Worksheet, data: Loads) -> None:
    present = {LOAD_TYPES[load.type].group for load in data.loads}
    if missing := [group for group in COMBINATION_FACTOR["А"].values if group not in present]:
        reason = f"в таблице нет строк: {', '.join(missing)}; если усилия от нагрузки нет, укажите 0"
        sheet.omit(
            Omission("missing_loads", "действие части нагрузок основного сочетания", reason, _COMBINED)
        )


def _question_directions(rows: Rows, data: Loads, effect: Effect) -> None:
    """A load taken one way only hides the opposite extreme, such as the uplift of a pile."""
    values = {load.name: rows[load.name][effect.normative].value for load in data.loads}
    signs = {(load.type, values[load.name] > 0) for load in data.loads if values[load.name]}
    for load in data.loads:
        value = values[load.name]
        if load.action != PASSING or not value or (load.type, value < 0) in signs:
            continue
        if load.reversing is None:
            rows[load.name].omit(ONE_WAY)
        elif load.type == factors.SEISMIC:
            text = "Сейсмическая нагрузка учтена с одним знаком, хотя она знакопеременна."
            rows[load.name].depart(load.reversing, text, VSN_51_3_85.clause("1.2.3"))


def combine(sheet: Worksheet, data: Loads) -> None:
    effect = FORCE if data.loads[0].force else MOMENT
    rows, lines = _design_values(sheet, data, effect), []
    for letter, options in COMBINATION_FACTOR.items():
        acting = [load for load in data.loads if LOAD_TYPES[load.type].group in options.values]
        if not acting or (letter == "В" and not any(load.type == factors.SEISMIC for load in acting)):
            continue
        part = sheet.part(letter, f"Сочетание {letter}")
        terms = Rows(part, "слагаемые", "Нагрузка")
        for load in acting:
            term = terms.add(load.name, rows[load.name])
            term.pick(options, LOAD_TYPES[load.type].group, because=[load.type])
        largest, least = (part.compute(formula, over=terms) for formula in effect.extremes)
        lines.append((letter, largest, least))
        if letter == "В":
            sheet.omit(UNUSED_EARTHQUAKE, unless_used=[largest, least])
    _omit_missing_loads(sheet, data)
    _question_directions(rows, data, effect)
    header = [f"{formula.result}, {formula.result.unit}" for formula in effect.extremes]
    sheet.heading("Сводка")
    sheet.table("summary", "Усилие в сочетаниях нагрузок", ["Сочетание", *header], lines)
    top, bottom = max(lines, key=lambda line: line[1].value), min(lines, key=lambda line: line[2].value)
    sheet.fact(largest=top[1], largest_in=top[0], least=bottom[2], least_in=bottom[0])
    sheet.result(top[1], remark=f"сочетание {top[0]}")
    sheet.result(bottom[2], remark=f"сочетание {bottom[0]}")


KIND = Kind("Сочетания нагрузок", Loads, combine, "vsn_51_3_85/combinations")
