"""The four tables of annex 3, recomputed by the restored wave formulas."""

from typing import NamedTuple

from reportgen.core import (
    Constant,
    Formula,
    Rows,
    Step,
    Symbol,
    Worksheet,
    assumption,
    read_csv,
)
from reportgen.norms.vsn_51_3_85 import kinematics as motion
from reportgen.norms.vsn_51_3_85.document import GRAVITY, VSN_51_3_85
from reportgen.norms.vsn_51_3_85.kinematics import phi, psi, x_rel, z_rel
from reportgen.project import Kind, Model

PROFILE = read_csv(__file__, "annex_3_profile.csv")
COEFFICIENTS = read_csv(__file__, "annex_3_coefficients.csv")
LEVELS = read_csv(__file__, "annex_3_levels.csv")
_PHASES = list(PROFILE[0])[2:]

# By table: the row's two arguments and the column. Each has a wrong digit or sign in the scan.
MISREAD = {
    1: {("20", "0.5", "0.20"), ("40", "0.2", "0.30"), ("40", "0.3", "0.30"), ("40", "0.5", "0.30")},
    2: {("8", "0.15", "A_2"), ("10", "0.15", "A_2"), ("20", "0.15", "A_2")},
    3: set(),
    4: {
        ("0.15", "0.4", "delta_z1"),
        ("0.15", "1.2", "delta_z1"),
        ("0.2", "0", "delta_z1"),
        ("0.2", "0.1", "Delta_z1"),
        ("0.2", "0.7", "Delta_z2"),
        ("0.3", "0.6", "delta_z1"),
        ("0.3", "0.7", "delta_z2"),
        ("0.3", "1.3", "delta_z1"),
        ("0.4", "0.2", "delta_z1"),
        ("0.5", "1.2", "Delta_z1"),
    },
}

deviation = Symbol("Δ", "", "наибольшее расхождение с таблицей", name="deviation", digits=2)
tolerance = Symbol("Δ_пр", "", "допускаемое расхождение", name="tolerance")
_ANNEX = VSN_51_3_85.clause(place="приложение 3")
_ROUNDING = assumption("таблицы напечатаны с двумя знаками после запятой")
TOLERANCE = {table: Constant(tolerance, 0.025 if table == 2 else 0.015, _ROUNDING) for table in MISREAD}
ARGUMENTS = {
    (symbol, text): Constant(symbol, float(text), _ANNEX)
    for symbol, texts in (
        (psi, {row["psi"] for row in COEFFICIENTS}),
        (phi, {row["phi"] for row in COEFFICIENTS}),
        (x_rel, _PHASES),
        (z_rel, {row["z"] for row in LEVELS}),
    )
    for text in texts
}


class Cell(NamedTuple):
    key: tuple[str, str, str]
    place: str
    printed: str
    computed: Step


def _russian(number: str) -> str:
    return number.replace(".", ",").replace("-", "−")


def _row(rows: Rows, arguments: dict[Symbol, str], *bases: Worksheet) -> Worksheet:
    row = rows.add(
        "; ".join(f"{symbol.text} = {_russian(text)}" for symbol, text in arguments.items()), *bases
    )
    for symbol, text in arguments.items():
        if symbol not in row:
            row.constant(ARGUMENTS[symbol, text])
    return row


def _group(sheet: Worksheet, name: str) -> Rows:
    rows = Rows(sheet, name, "Ячейка")
    rows.tabulate_inputs = False
    return rows


def _compare(sheet: Worksheet, table: int, cells: list[Cell], group: Rows) -> None:
    part = sheet.part(f"таблица_{table}", f"Сверка с таблицей {table}")
    sound = [cell for cell in cells if cell.key not in MISREAD[table]]
    largest = max(abs(cell.computed.value - float(cell.printed)) for cell in sound)
    method = f"сравнением в {len(sound)} ячейках из {len(cells)}"
    if MISREAD[table]:
        method += ", кроме искажённых"
    part.solved(deviation, largest, method, _ANNEX, [group])
    part.constant(TOLERANCE[table])
    # Not a check: it says nothing of the structure, and must not rank among its utilisations.
    if close := part.decide(deviation <= tolerance):
        part.remark("Таблица воспроизводится.", because=[close])
    else:
        part.warn(
            f"Таблица {table} приложения 3 не воспроизводится принятыми формулами.", _ANNEX, because=[close]
        )


def _grid(
    sheet: Worksheet,
    name: str,
    title: str,
    header: list[str],
    lines: dict[tuple[str, ...], list[Cell | None]],
) -> None:
    misread = set().union(*MISREAD.values())

    def text(cell: Cell | None) -> str | None:
        if cell is None:
            return None
        number = _russian(f"{round(cell.computed.value, 2) + 0.0:.2f}")
        return f"{number}*" if cell.key in misread else number

    sheet.table(
        name, title, header, [[*map(_russian, key), *map(text, cells)] for key, cells in lines.items()]
    )


def _computed(row: Worksheet, formula: Formula, key: tuple[str, str, str], printed: str) -> Cell:
    return Cell(key, row.name, printed, row.compute(formula))


def recompute(sheet: Worksheet, _: Model) -> None:
    sheet.heading("Вычисление по формулам")
    sheet.constant(GRAVITY)
    waves, by_shape = _group(sheet, "волны"), {}
    tables: dict[int, list[Cell]] = {table: [] for table in MISREAD}
    for line in COEFFICIENTS:
        shape = (line["psi"], line["phi"])
        wave = by_shape[shape] = _row(waves, {psi: shape[0], phi: shape[1]})
        motion.shape_coefficients(wave)
        for symbol in (motion.A_1, motion.A_2, motion.B_1, motion.B_2, motion.alpha):
            cell = Cell((*shape, symbol.name), wave.name, line[symbol.name], wave[symbol])
            tables[3 if symbol is motion.alpha else 2].append(cell)
    profile, levels = _group(sheet, "профиль"), _group(sheet, "уровни")
    for line in PROFILE:
        shape = (line["psi"], line["phi"])
        for phase in _PHASES:
            row = _row(profile, {psi: shape[0], phi: shape[1], x_rel: phase}, by_shape[shape])
            tables[1].append(_computed(row, motion.PROFILE, (*shape, phase), line[phase]))
    factors = (*motion.HORIZONTAL_LEVELS, *motion.VERTICAL_LEVELS)
    for line in LEVELS:
        row = _row(levels, {phi: line["phi"], z_rel: line["z"]}, by_shape["8", line["phi"]])
        for formula in factors:
            name = formula.result.name
            tables[4].append(_computed(row, formula, (line["phi"], line["z"], name), line[name]))
    _print_tables(sheet, tables)
    groups = {1: profile, 2: waves, 3: waves, 4: levels}
    for table, cells in tables.items():
        _compare(sheet, table, cells, groups[table])
    sheet.heading("Искажённые ячейки")
    damaged = [
        (str(table), cell.place, f"{cell.computed.symbol}", _russian(cell.printed), cell.computed)
        for table, cells in tables.items()
        for cell in cells
        if cell.key in MISREAD[table]
    ]
    header = ["Таблица", "Ячейка", "Величина", "В тексте", "Вычислено"]
    sheet.table("misread", "Ячейки приложения 3, искажённые в доступном тексте", header, damaged)


def _print_tables(sheet: Worksheet, tables: dict[int, list[Cell]]) -> None:
    def by_row(cells: list[Cell]) -> dict[tuple[str, ...], list[Cell | None]]:
        lines: dict[tuple[str, ...], list[Cell | None]] = {}
        for cell in cells:
            lines.setdefault(cell.key[:2], []).append(cell)
        return lines

    shape = [f"{psi}", f"{phi}"]
    title = f"Вычисленные значения {motion.eta_rel} при разных {x_rel}, таблица 1"
    _grid(sheet, "profile", title, [*shape, *map(_russian, _PHASES)], by_row(tables[1]))
    columns = [f"{symbol}" for symbol in (motion.A_1, motion.A_2, motion.B_1, motion.B_2, motion.alpha)]
    title = "Вычисленные коэффициенты скорости, ускорения и фазы, таблицы 2 и 3"
    _grid(sheet, "coefficients", title, [*shape, *columns], by_row(tables[2] + tables[3]))
    cells = {cell.key: cell for cell in tables[4]}
    depths, heights = (list(dict.fromkeys(line[key] for line in LEVELS)) for key in ("phi", "z"))
    for name, formulas in (("horizontal", motion.HORIZONTAL_LEVELS), ("vertical", motion.VERTICAL_LEVELS)):
        pairs = [(formula.result, depth) for formula in formulas for depth in depths]
        title = (
            f"Вычисленные коэффициенты {formulas[0].result} и {formulas[1].result} при "
            f"разных {phi}, таблица 4"
        )
        header = [f"{z_rel}", *(f"{symbol} {_russian(depth)}" for symbol, depth in pairs)]
        _grid(
            sheet,
            name,
            title,
            header,
            {(z,): [cells.get((at, z, symbol.name)) for symbol, at in pairs] for z in heights},
        )


class Nothing(Model):
    pass


KIND = Kind("Сверка с таблицами приложения 3 ВСН 51.3-85", Nothing, recompute, "vsn_51_3_85/annex_3")
