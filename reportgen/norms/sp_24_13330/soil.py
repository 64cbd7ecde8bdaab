"""Soil round a driven pile: tables 7.2, 7.3 and Б.1. Sands are of medium density."""

from reportgen.core import Curve, Grid, Options, Symbol, read_csv
from reportgen.norms.sp_24_13330.document import SP_24, second_hand

I_L = Symbol("I_L", "", "показатель текучести грунта")
e = Symbol("e", "", "коэффициент пористости песка", name="porosity")
K_table = Symbol("K_т", "кН/м⁴", "табличный коэффициент пропорциональности", name="K_table")
tip_depth = Symbol("z_R", "м", "глубина нижнего конца сваи для входа в таблицу")
layer_depth = Symbol("z_f", "м", "глубина середины слоя для входа в таблицу")
R = Symbol("R", "кПа", "расчётное сопротивление грунта под нижним концом сваи")
f_table = Symbol("f_т", "кПа", "табличное сопротивление грунта на боковой поверхности", name="f_table")

BEARING = SP_24.clause("7.2.4", formula="7.9").restored(
    "формула утрачена; восстановлена по пояснениям к ней и совпадает с формулой (33) ВСН 51.3-85"
)
# The column of table 7.3, by I_L, that each sand shares. Gravelly sand has none and takes coarse sand's.
SANDS = {
    "песок гравелистый": "0.2",
    "песок крупный": "0.2",
    "песок средней крупности": "0.2",
    "песок мелкий": "0.3",
    "песок пылеватый": "0.4",
}


def _read(name: str, key: str) -> tuple[list[float], dict[str, list[float]]]:
    rows = read_csv(__file__, name)
    depths = [column for column in rows[0] if column != key]
    return [float(depth) for depth in depths], {
        row[key]: [float(row[depth]) for depth in depths] for row in rows
    }


_TIP_DEPTHS, _TIP = _read("tip_resistance.csv", "soil")
_SHAFT_DEPTHS, _SHAFT = _read("shaft_resistance.csv", "liquidity")
_TIP_TABLE, _SHAFT_TABLE = (
    SP_24.clause(table=table).formerly(second_hand(table=table)) for table in ("7.2", "7.3")
)

SAND_TIP = {
    sand: Curve(R, tip_depth, zip(_TIP_DEPTHS, _TIP[sand], strict=True), _TIP_TABLE, entry=sand)
    for sand in SANDS
}
CLAY_TIP = Grid(
    R,
    I_L,
    tip_depth,
    _TIP_DEPTHS,
    {float(key): values for key, values in _TIP.items() if key not in SANDS},
    _TIP_TABLE,
    entry="глинистый грунт",
    hold=("first row",),
)
SAND_SHAFT = {
    sand: Curve(
        f_table,
        layer_depth,
        zip(_SHAFT_DEPTHS, _SHAFT[column], strict=True),
        _SHAFT_TABLE,
        entry="песок крупный (в запас для гравелистого)" if sand == "песок гравелистый" else sand,
    )
    for sand, column in SANDS.items()
}
CLAY_SHAFT = Grid(
    f_table,
    I_L,
    layer_depth,
    _SHAFT_DEPTHS,
    {float(key): values for key, values in _SHAFT.items()},
    _SHAFT_TABLE,
    entry="глинистый грунт",
    hold=("first row",),
)

_STIFFNESS_TABLE = SP_24.clause("Б.6", table="Б.1")
# (e, K) at the densest and the loosest end of each sand's row.
_SAND_ROWS = {
    "песок гравелистый": ((0.55, 33_350), (0.7, 16_750)),
    "песок крупный": ((0.55, 10_000), (0.7, 6000)),
    "песок средней крупности": ((0.55, 6000), (0.7, 4000)),
    "песок мелкий": ((0.6, 6000), (0.75, 4000)),
    "песок пылеватый": ((0.6, 4000), (0.8, 2350)),
}
_CLAY_ROWS = ((0, 6000), (0.5, 4000), (0.75, 2350), (1, 1350))
# A hard soil has a range with no I_L to interpolate by, so it takes the lower end, which is that at I_L = 0.
MODULUS = {
    name: Curve(K_table, argument, points, _STIFFNESS_TABLE, entry=name, hold_below=True)
    for name, argument, points in (
        *((sand, e, row) for sand, row in _SAND_ROWS.items()),
        ("глина", I_L, _CLAY_ROWS),
        ("суглинок", I_L, _CLAY_ROWS),
        ("супесь", I_L, ((0, 4000), (0.75, 2350))),
    )
}
LEAST_MODULUS = Options(
    K_table, {f"{sand}, наименьшее значение": row[1][1] for sand, row in _SAND_ROWS.items()}, _STIFFNESS_TABLE
)
LOOSEST = {sand: row[1][0] for sand, row in _SAND_ROWS.items()}  # e, of a sand of medium density
