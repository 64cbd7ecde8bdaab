"""The dynamic factor of the load from waves and current: п. 3.3.1."""

from reportgen.core import Formula, Grid, Step, Sweep, Symbol, Worksheet
from reportgen.core.numbers import rounded
from reportgen.norms.vsn_51_3_85.document import VSN_51_3_85
from reportgen.norms.vsn_51_3_85.kinematics import PERIOD, T_mean, lam_mean

T_c = Symbol("T_с", "с", "период первой формы собственных колебаний сооружения")
Q_wave = Symbol("Q_в", "кН", "наибольшая статическая нагрузка от волн без течения", name="Q_wave")
Q_current = Symbol("Q_т", "кН", "нагрузка от течения без волн", name="Q_current")
period_ratio = Symbol("τ", "", "отношение периода сооружения к среднему периоду волн", name="period_ratio")
current_share = Symbol("κ", "", "отношение нагрузки от течения к нагрузке от волн", name="current_share")
k_d = Symbol("k_д", "", "коэффициент динамичности волновой нагрузки", digits=4)

_TABLE = VSN_51_3_85.clause("3.3.1", table="8")
PERIOD_RATIO = Formula(period_ratio, T_c / T_mean, VSN_51_3_85.clause("3.3.1"))
CURRENT_SHARE = Formula(current_share, Q_current / Q_wave, VSN_51_3_85.clause("3.3.1"))
# The factor falls as the current's share grows and as the structure stiffens, so holding those edges is safe.
DYNAMIC_FACTOR = Grid(
    k_d,
    current_share,
    period_ratio,
    (0.01, 0.1, 0.2, 0.3, 0.4),
    {
        0: (1.00, 1.15, 1.20, 1.30, 1.40),
        0.04: (1.00, 1.12, 1.16, 1.24, 1.32),
        0.10: (1.00, 1.11, 1.15, 1.23, 1.31),
    },
    _TABLE.restored(
        "заголовок строк и две ячейки повреждены; восстановлены по пояснениям и соседним значениям"
    ),
    hold=("last row", "first column"),
)


def _question_period(sheet: Worksheet) -> None:
    """A longer wave period lowers the factor, so a given one must suit the given length."""
    if sheet[T_mean].value > 1.1 * (found := Sweep(sheet).compute(PERIOD).value):
        sheet.warn(
            f"Средний период волн {sheet[T_mean]} более чем на 10 % превышает {rounded(found, 3).text} с, "
            "отвечающие их средней длине и глубине: коэффициент динамичности может быть занижен."
        )


def dynamic_factor(sheet: Worksheet) -> Step:
    """Needs T_с, Q_в, Q_т, and either T̄ or λ̄, d and g."""
    if T_mean not in sheet:
        sheet.compute(PERIOD)
    elif lam_mean in sheet:
        _question_period(sheet)
    sheet.compute(PERIOD_RATIO)
    if sheet.compute(CURRENT_SHARE).value > DYNAMIC_FACTOR.xs[-1]:
        sheet.remark(
            f"Таблица 8 кончается при {current_share} = 0,1; в запас принята её последняя "
            "строка, так как с ростом "
            "доли течения коэффициент динамичности убывает."
        )
    return sheet.look_up(DYNAMIC_FACTOR)
