"""Buckling factors of a tubular strut, and the critical hoop stress of a closed shell."""

from reportgen.core import Formula, Grid, Symbol, mechanics, read_csv
from reportgen.core.functions import cases, pi, sqrt
from reportgen.norms.sp_16_13330.document import SECOND_HAND, SNIP_II_23, SP_16, E, R_y

slenderness = Symbol("λ", "", "гибкость элемента", name="slenderness")
reduced = Symbol("λ̄", "", "условная гибкость", name="reduced_slenderness")
phi = Symbol("φ", "", "коэффициент продольного изгиба")
m = Symbol("m", "", "относительный эксцентриситет")
eta = Symbol("η", "", "коэффициент влияния формы сечения")
m_ef = Symbol("m_ef", "", "приведённый относительный эксцентриситет")
phi_e = Symbol("φ_e", "", "коэффициент устойчивости при сжатии с изгибом")
r = Symbol("r", "мм", "радиус срединной поверхности трубы")
wall = Symbol("t_р", "мм", "расчётная толщина стенки", name="t_design")
bay = Symbol("l_к", "м", "длина оболочки между кольцами жёсткости или узлами", name="ring_spacing")
bay_ratio = Symbol("ω", "", "относительная длина оболочки", name="bay_ratio")
sigma_cr = Symbol("σ_cr", "МПа", "критическое кольцевое напряжение")

_STRUT = SNIP_II_23.clause(place="расчёт центрально-сжатых элементов").unconfirmed(SECOND_HAND)
BEAM_COLUMN = SP_16.clause(place="расчёт внецентренно сжатых элементов").unconfirmed(SECOND_HAND)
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
    BEAM_COLUMN,
)
REDUCED_ECCENTRICITY = Formula(m_ef, eta * m, BEAM_COLUMN)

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
    SP_16.clause(table="Д.3").unconfirmed(SECOND_HAND),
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

SHELL = SP_16.clause(formula="159").unconfirmed(SECOND_HAND)
BAY_RATIO = Formula(bay_ratio, bay / r, mechanics())
_LONG, _AT_TEN = 0.17 * E * (wall / r) ** 2, 0.055 * E * (wall / r) ** 1.5
CRITICAL_HOOP_STRESS = Formula(
    sigma_cr,
    cases(
        (0.55 * E / bay_ratio * (wall / r) ** 1.5, bay_ratio <= 10),
        (_LONG, bay_ratio >= 20),
        otherwise=_AT_TEN * (20 - bay_ratio) / 10 + _LONG * (bay_ratio - 10) / 10,
    ),
    SP_16.clause(place="формулы (160), (161)").unconfirmed(SECOND_HAND),
)
