"""The largest of each load over the fleet, and its design values: 4.1."""

from collections.abc import Mapping, Sequence

from reportgen.core import Formula, Omission, Rows, Step, Symbol, Worksheet
from reportgen.core.functions import greatest, least
from reportgen.core.markup import uncapitalised
from reportgen.core.narration import Cell
from reportgen.norms.berths.loads import Load, by_load, governing, level_text, terms
from reportgen.norms.sp_38_13330.document import SP_38
from reportgen.norms.sp_58_13330 import factors

Loads = Mapping[str, Sequence[Load]]  # by ship, or by dolphin


class _Envelope:
    """The formulas for loads in one unit."""

    def __init__(self, unit: str) -> None:
        self.each = Symbol("F_сл", unit, "нагрузка в каждом из рассмотренных случаев", name="of_case")
        normative = Symbol("F^н", unit, "нормативное значение нагрузки", name="normative")
        self.upward = Formula(normative, greatest(self.each), SP_38.clause("4.1"))
        self.downward = Formula(normative, least(self.each), SP_38.clause("4.1"))

    def compute(self, row: Worksheet, loads: Mapping[str, Load]) -> Step:
        """The largest in magnitude; a line that runs down gives a negative force."""
        formula = self.downward if loads[governing(loads)].step.value < 0 else self.upward
        return row.compute(formula, over=terms(row, self.each, [loads[name].step for name in sorted(loads)]))


UNCHECKED_STRUCTURE = Omission(
    "structure_under_loads",
    "прочность сооружения при части нагрузок от судов",
    "они найдены, но в расчёт конструкций не переданы",
    SP_38.clause("6.1"),
)
# The section holds the structure against the force of an impact, and that of leaning on one support.
_CHECKED_HERE = {"F_n", "P_dolphin"}
_COMPONENTS = {f"S_{axis}{where}": f"S{where}" for axis in "nlz" for where in ("", "_line_dolphin")}
_ENVELOPES = {unit: _Envelope(unit) for unit in ("кН", "кН/м")}


def _omit_structure(
    sheet: Worksheet, found: Mapping[str, Mapping[str, Load]], rows: Mapping[str, Worksheet]
) -> None:
    """Name each load that no other calculation takes up, whole or by a component."""
    for name, cases in found.items():
        load = cases[governing(cases)]
        if name in _CHECKED_HERE or name in _COMPONENTS or load.step.value == 0:
            continue
        parts = [part for part in found if _COMPONENTS.get(part, part) == name]
        values = [found[part][governing(found[part])].step for part in parts]
        values += [step for part in parts for step in rows[part].steps()]
        titled = Worksheet(sheet.path, sheet.journal)
        titled.row = ("Нагрузка", uncapitalised(load.title))
        titled.omit(UNCHECKED_STRUCTURE, unless_used=values)


def design_values(sheet: Worksheet, *groups: Loads) -> None:
    """Log `нагрузки/<name>/normative`, `design` and `demand`, and make the main table of them."""
    found = {name: cases for loads in groups for name, cases in by_load(loads).items()}
    first, *others = found
    rows = {first: sheet.part(f"нагрузки/{first}")}
    title = uncapitalised(next(iter(found[first].values())).title)
    rows[first].remark(f"Порядок вычисления показан для нагрузки «{title}».")
    group = Rows(sheet, "нагрузки", "Нагрузка")
    rows |= {name: group.add(name) for name in others}
    levelled = any(map(level_text, found.values()))
    lines: list[list[Cell]] = []
    concluded: list[str] = []
    for name, cases in found.items():
        case = governing(cases)
        load, unit = cases[case], cases[case].step.symbol.unit
        normative = _ENVELOPES[unit].compute(rows[name], cases)
        factored = factors.factored(rows[name], normative)
        level: list[Cell] = [level_text(cases) or None] if levelled else []
        lines.append([f"{load.title} {load.step.symbol}, {unit}", case, *level, normative, *factored])
        if load.reason:
            concluded += [load.title, case, normative.id, factored.design.id, load.combination]
            sheet.result(factored.design, f"{load.title}, расчётное значение", f"«{case}»")
    header = ["Нагрузка", "Судно или пал" if any("line_dolphin" in name for name in found) else "Судно"]
    if levelled:
        header.append("Отметка")
    header += ["Нормативная", "Расчётная", f"С учётом {factors.gamma_n} и {factors.gamma_lc}"]
    sheet.table("loads", "Нагрузки от судов на причал", header, lines, main=True)
    _omit_structure(sheet, found, rows)
    sheet.fact(loads=concluded)
