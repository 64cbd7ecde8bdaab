"""Buckling factors of a strut: пп. 7.1.3 and 9.2.2, and the older φ that the ВСН name."""

from reportgen.core import Formula, Grid, Options, Step, Symbol, Worksheet, mechanics, read_csv
from reportgen.core.functions import cases, minimum, pi, sqrt
from reportgen.norms.sp_16_13330.document import SECOND_HAND, SNIP_II_23, SP_16, TWO_SOURCES, E, R_y

slenderness = Symbol("λ", "", "гибкость элемента", name="slenderness")
reduced = Symbol("λ̄", "", "условная гибкость", name="reduced_slenderness")
phi = Symbol("φ", "", "коэффициент продольного изгиба")
m = Symbol("m", "", "относительный эксцентриситет")
eta = Symbol("η", "", "коэффициент влияния формы сечения")
m_ef = Symbol("m_ef", "", "приведённый относительный эксцентриситет")
phi_e = Symbol("φ_e", "", "коэффициент устойчивости при сжатии с изгибом")
alpha = Symbol("α", "", "коэффициент кривой устойчивости", name="curve_alpha")
beta = Symbol("β", "", "коэффициент кривой устойчивости при гибкости", name="curve_beta")
delta = Symbol("δ", "", "параметр кривой устойчивости", name="curve_delta", digits=5)

_SNIP = SNIP_II_23.clause(place="расчёт центрально-сжатых элементов")
_STRUT = _SNIP.restored(
    "текст документа недоступен; формулы совпадают в пяти независимых изложениях"
).formerly(_SNIP.unconfirmed(SECOND_HAND))
_FORMER = SP_16.clause(place="расчёт внецентренно сжатых элементов").unconfirmed(SECOND_HAND)
BEAM_COLUMN = SP_16.clause("9.2.2", formula="109").restored(TWO_SOURCES).formerly(_FORMER)
ECCENTRICITY = SP_16.clause("9.2.2").formerly(_FORMER)
_TABLE_D3 = SP_16.clause(table="Д.3")
REDUCED_SLENDERNESS = Formula(reduced, slenderness * sqrt(R_y / E), _STRUT)
CENTRAL = Formula(
    phi,
    cases(
        (1 - (0.073 - 5.53 * R_y / E) * reduced**1.5, reduced <= 2.5),
        (
            1.47 - 13 * R_y / E - (0.371 - 27.3 * R_y / E) * reduced + (0.0275 - 5.53 * R_y / E) * reduced**2,
            reduced <= 4.5,
        ),
        otherwise=332 / (reduced**2 * (51 - reduced)),
    ),
    _STRUT,
)
SHAPE_FACTOR = Formula(
    eta,
    cases((1.35 - 0.05 * m - 0.01 * (5 - m) * reduced, (reduced <= 5) & (m <= 5)), otherwise=1.1),
    SP_16.clause(table="Д.2")
    .unconfirmed(
        "эскизы сечений в доступной копии утрачены; что круглая труба относится к типу 4, известно "
        "из одной сторонней программы"
    )
    .formerly(_FORMER),
)
REDUCED_ECCENTRICITY = Formula(
    m_ef, eta * m, SP_16.clause("9.2.2", formula="110").restored(TWO_SOURCES).formerly(_FORMER)
)

_ROWS = read_csv(__file__, "eccentric_buckling.csv")
_COLUMNS = list(_ROWS[0])[1:]
# φ_e grows towards the first row and the first column, so holding them is safe.
ECCENTRIC = Grid(
    phi_e,
    reduced,
    m_ef,
    [float(column) for column in _COLUMNS],
    {
        float(row["slenderness"]): [int(row[column]) / 1000 if row[column] else None for column in _COLUMNS]
        for row in _ROWS
    },
    _TABLE_D3.formerly(_TABLE_D3.unconfirmed(SECOND_HAND)),
    hold=("first row", "first column"),
)
IN_TABLE = (reduced <= 5.5) | ((reduced <= 7) & (m_ef <= 6.5))
BEYOND_TABLE = (reduced > 7) | ((reduced > 5.5) & (m_ef > 6.5))
BEAM_ECCENTRICITY = 20  # above it the member is checked as a beam
_SUM = 1 + m_ef + (reduced / pi) ** 2
FIRST_YIELD = Formula(
    phi_e,
    2 / (_SUM + sqrt(_SUM**2 - 4 * (reduced / pi) ** 2)),
    mechanics("за пределами таблицы Д.3 — по началу текучести в крайнем волокне упругого стержня"),
)

TUBE_CURVE, LOWEST_CURVE = "тип сечения a", "тип сечения c"
_TABLE_7 = SP_16.clause("7.1.3", table="7").unconfirmed(
    "эскизы сечений в доступной копии утрачены; труба отнесена к типу a по одной сторонней программе, "
    "а прочие сечения в запас — к типу c"
)
ALPHA = Options(alpha, {TUBE_CURVE: 0.03, LOWEST_CURVE: 0.04}, _TABLE_7)
BETA = Options(beta, {TUBE_CURVE: 0.06, LOWEST_CURVE: 0.14}, _TABLE_7)
_BY_TABLE = "часть формулы в доступной копии утрачена; восстановлена по таблице Д.1"
RELATIVE_SLENDERNESS = Formula(
    reduced, slenderness * sqrt(R_y / E), SP_16.clause("7.1.3").restored(_BY_TABLE)
)
DELTA = Formula(
    delta,
    9.87 * (1 - alpha + beta * reduced) + reduced**2,
    SP_16.clause("7.1.3", formula="9").restored(_BY_TABLE),
)
# (8) with its root moved to the denominator, where a calculator loses no digits in a difference.
_CURVE = 19.74 / (delta + sqrt(delta**2 - 39.48 * reduced**2))
_CAPPED = minimum(_CURVE, 7.6 / reduced**2)
_FORMULA_8 = SP_16.clause("7.1.3", formula="8").restored(_BY_TABLE)
BY_CURVE = {
    TUBE_CURVE: Formula(
        phi, cases((1, reduced < 0.6), (_CURVE, reduced < 3.8), otherwise=_CAPPED), _FORMULA_8
    ),
    LOWEST_CURVE: Formula(phi, cases((minimum(1, _CURVE), reduced < 5.8), otherwise=_CAPPED), _FORMULA_8),
}


def curve_factor(sheet: Worksheet, curve: str) -> Step:
    """φ by (8) for a type of section, from λ̄. Runs on a sweep."""
    sheet.pick(ALPHA, curve)
    sheet.pick(BETA, curve)
    sheet.compute(DELTA)
    return sheet.compute(BY_CURVE[curve])
