"""The norm's own tables 1 and 4 and its examples, recomputed and set beside the printed values."""

from collections.abc import Callable

from reportgen.core import Constant, Formula, Rows, Step, Symbol, Worksheet, mechanics, read_csv
from reportgen.core.narration import Cell
from reportgen.norms.sn_144_60 import leaning, sea_mooring, wind
from reportgen.norms.sn_144_60.bollards import N_m, h_n
from reportgen.norms.sn_144_60.conditions import REGIONS
from reportgen.norms.sn_144_60.document import EDITION_1960
from reportgen.norms.sn_144_60.examples import recompute_examples
from reportgen.norms.sn_144_60.ships import STRAIGHT_SIDE_1960, WINDAGE, L, Q_m
from reportgen.project import Kind, Model

LENGTHS = (30, 50, 70, 90, 100, 120, 150, 170, 200, 220, 250, 300)
_WORKED_LENGTH = 150  # of the cell that is worked in full


class _Printed:
    """One printed table. `tolerance` is in per cent; `step` is what its values are rounded to."""

    def __init__(self, number: str, clause: str, result: Symbol, tolerance: float, step: float) -> None:
        self.number, self.tolerance, self.step, self.unit = number, tolerance, step, result.unit
        source = EDITION_1960.clause(clause, table=number)
        printed = Symbol(f"{result.text}^табл", result.unit, "напечатанное значение", name="printed")
        difference = Symbol("Δ", "%", "расхождение", name="difference", digits=2)
        self.difference = Formula(difference, (result - printed) / printed * 100, mechanics(), empirical=True)
        self.lengths = {length: Constant(L, length, source) for length in LENGTHS}
        self.cells = {
            (row["type"], row["region"], length): Constant(printed, float(row[str(length)]), source)
            for row in read_csv(__file__, "printed_loads.csv")
            if row["table"] == number
            for length in LENGTHS
        }

    def remark(self, printed: Step, computed: Step, difference: Step) -> str:
        if abs(difference.value) <= self.tolerance:
            return ""
        if abs(computed.value - printed.value) <= self.step:
            return "округление"
        return "напечатано меньше" if difference.value > 0 else "напечатано больше"


TABLE_1 = _Printed("1", "12", leaning.p_c, 8, 0.1)
TABLE_4 = _Printed("4", "19", Q_m, 5, 2)
QUAY_HEIGHT = Constant(h_n, 1.5, EDITION_1960.clause(place="примечание 2 к таблице 4"))
DOUBLED = Formula(Q_m, 2 * N_m, EDITION_1960.clause("19"))


def _leaning(row: Worksheet, kind: str) -> Step:
    row.compute(STRAIGHT_SIDE_1960[kind])
    return row.compute(leaning.PRESSURE)


def _mooring(row: Worksheet, kind: str) -> Step:
    row.compute(sea_mooring.QUAY_AREA[L])
    row.compute(sea_mooring.WIND_FORCE)
    row.compute(sea_mooring.PER_BOLLARD, {sea_mooring.n: row.look_up(sea_mooring.WORKING_BOLLARDS)})
    return row.compute(DOUBLED)


def _recompute(sheet: Worksheet, table: _Printed, work: Callable[[Worksheet, str], Step], what: str) -> None:
    rows = Rows(sheet, f"таблица_{table.number}", "Клетка")
    rows.tabulate_inputs = False
    headings = ("в нормах", "расчёт", "⟦Δ⟧, %")
    header = [f"{L}, м", *(f"{region}: {word}" for region in REGIONS for word in headings), "Примечание"]
    outliers = 0
    for kind in dict.fromkeys(kind for kind, _, _ in table.cells):
        lines: list[list[Cell]] = []
        for length in LENGTHS:
            cells: list[Cell] = []
            remarks = []
            for region in REGIONS:
                row = rows.add(f"{kind} {region} {length}")
                row.constant(table.lengths[length])
                row.compute(WINDAGE[kind])
                row.look_up(wind.REDUCTION)
                row.compute(wind.SEA_PRESSURE, {wind.v: row.pick(wind.STORM_WIND, wind.AREA[region])})
                computed, printed = work(row, kind), row.constant(table.cells[kind, region, length])
                steps = (printed, computed, row.compute(table.difference))
                cells += steps
                if remark := table.remark(*steps):
                    remarks.append(f"{region}: {remark}")
            outliers += len(remarks)
            lines.append([row[L], *cells, "; ".join(remarks)])
        width = len(header)
        if not any(line[-1] for line in lines):
            width -= 1  # no column for remarks
        title = f"{what}, {table.unit}: {kind} судно"
        sheet.table(f"table_{table.number}_{kind}", title, header[:width], [line[:width] for line in lines])
    rows.show(rows[f"{next(iter(table.cells))[0]} {REGIONS[0]} {_WORKED_LENGTH}"])
    counts = (len(table.cells), len(table.cells) - outliers, table.tolerance)
    sheet.fact(**{f"table_{table.number}": [f"{count:g}" for count in counts]})


class Verification(Model):
    """Takes no data: everything comes from the norm."""


def verification(sheet: Worksheet, data: Verification) -> None:
    """Recompute the examples and tables 1 and 4."""
    sheet.heading("Примеры приложения II")
    recompute_examples(sheet)
    sheet.heading("Таблица 1: навал морских судов")
    sheet.constant(leaning.ECCENTRICITY)
    _recompute(sheet, TABLE_1, _leaning, "Навал в районах по пп. 6а и 6б")
    sheet.heading("Таблица 4: усилия на штормовую тумбу")
    sheet.constant(QUAY_HEIGHT)
    _recompute(sheet, TABLE_4, _mooring, "Усилие на тумбу в районах по пп. 6а и 6б")


KIND = Kind("Сверка с примерами и таблицами СН 144-60", Verification, verification, "sn_144_60/verification")
