"""Groups of like piers: 7.10–7.17, 7.26. Formulas (59)–(68) are lost, so each pier takes its full load."""

from reportgen.core import Constant, Formula, Step, Symbol, Worksheet, assumption
from reportgen.core.functions import ceil, measure
from reportgen.norms.sp_38_13330.document import SP_38
from reportgen.norms.sp_38_13330.ice.structure import K, Structure, n, n_1, obliquity, xi
from reportgen.norms.sp_38_13330.ice.symbols import F_h, F_v

n_e = Symbol("n_e", "", "число опор, воспринимающих полную нагрузку")
F_h_group = Symbol("F_h,Σ", "МН", "горизонтальная нагрузка на группу опор", name="F_h_group")
F_v_group = Symbol("F_v,Σ", "МН", "вертикальная нагрузка на группу опор", name="F_v_group")

_SUM, _DRIFT = SP_38.clause("7.17"), SP_38.clause("7.16")
_COLUMNS = SP_38.clause("7.26", formula="95").unconfirmed(
    "формула в тексте повреждена; прочтение опирается только на пояснения к ней"
)
FRONT_ROW = Formula(n_e, n_1, _DRIFT)
FRONT_AND_SIDE = Formula(n_e, n_1 + ceil(n / n_1) - 1, _DRIFT)
SHIELDED = Formula(n_e, n_1 + xi * (n - n_1), SP_38.clause("7.11", formula="61"))
_IS_OBLIQUE = obliquity > measure(10, "°")
# By the symbol that counts the loaded piers.
TOTALS = {
    count: {F_h: Formula(F_h_group, count * F_h, _SUM), F_v: Formula(F_v_group, count * F_v, _SUM)}
    for count in (n, n_e)
}
INDEPENDENT = Constant(K, 1, assumption("взаимное влияние опор в запас не учтено"))
INTERACTING = Formula(F_v_group, K * n * F_v, _COLUMNS)


def count_in_drift(sheet: Worksheet) -> None:
    """Log how many piers meet drifting floes: the front row, and one side row if the drift is oblique."""
    oblique = sheet.decide(_IS_OBLIQUE)
    sheet.compute(FRONT_AND_SIDE if oblique else FRONT_ROW, because=[oblique])


def question_reductions(row: Worksheet, structure: Structure) -> None:
    """The program can check neither factor, and either may take off most of the load."""
    if structure.shielding and structure.shielding.value < 1:
        text = (
            f"Нагрузка на задние опоры группы «{row.name}» снижена заданным коэффициентом {row[xi]}. Нормы "
            "допускают это при первой подвижке льда и шаге опор не больше найденного по формуле (60)."
        )
        row.depart(structure.shielding, text, SP_38.clause("7.11"))
    if structure.interaction and structure.interaction.value < 1:
        text = (
            f"Нагрузка от примёрзшего льда на группу «{row.name}» снижена заданным коэффициентом {row[K]}, "
            "который следует найти по рисунку 29 норм."
        )
        row.depart(structure.interaction, text, SP_38.clause("7.26"))


def add_up_frozen(sheet: Worksheet, structure: Structure) -> None:
    """Log the pull of the ice that is frozen to the whole group."""
    if not structure.interaction:
        sheet.constant(INDEPENDENT)
    sheet.compute(INTERACTING)


def count_in_shift(sheet: Worksheet, structure: Structure) -> None:
    """Log how many piers a shifting cover loads, if the engineer says how much those behind are spared."""
    if structure.shielding:
        sheet.compute(SHIELDED)


def add_up(sheet: Worksheet) -> None:
    """Log the loads on the group, for those on one pier that the sheet holds."""
    for load, formula in TOTALS[n_e if n_e in sheet else n].items():
        if load in sheet.values:
            sheet.compute(formula)


def on_whole(sheet: Worksheet, load: Symbol) -> Step | None:
    """F_h or F_v of one action on the whole structure, be it a group or not."""
    of_group = F_h_group if load is F_h else F_v_group
    return sheet.values.get(of_group) or sheet.values.get(load)
