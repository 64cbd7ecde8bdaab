"""Friction of the hull on the fenders during an impact: п. 34."""

from reportgen.core import Constant, Formula, Omission, Options, Symbol, Worksheet
from reportgen.norms.berths.provisos import NormValue
from reportgen.norms.sn_144_60.compliance import GUM, WOOD, Fenders, f_m, f_v
from reportgen.norms.sn_144_60.document import EDITION_1960, EDITION_1969, SN_144_60
from reportgen.norms.sn_144_60.hull import N_y

T_y = Symbol("T_у", "тс", "продольная сила трения при ударе")
V_y = Symbol("V_у", "тс", "вертикальная сила трения при ударе")

TIMBER_FRICTION = Constant(f_m, 0.4, EDITION_1960.clause("34"))
AMENDED_FRICTION = (
    Options(f_m, {WOOD: 0.4, GUM: 0.6}, EDITION_1969.clause("34")),
    Options(f_v, {WOOD: 0.4, GUM: 0.4}, EDITION_1969.clause("34")),
)
FORCES = {
    f_m: Formula(T_y, N_y * f_m, SN_144_60.clause("34", formula="20")),
    f_v: Formula(V_y, N_y * f_v, EDITION_1969.clause("34", formula="20")),
}
GIVEN = {
    f_m: NormValue(
        f_m, "Заданный коэффициент трения меньше установленного нормами", TIMBER_FRICTION, AMENDED_FRICTION[0]
    ),
    f_v: NormValue(
        f_v, "Заданный коэффициент трения по вертикали меньше установленного нормами", AMENDED_FRICTION[1]
    ),
}
ON_RUBBER = Omission(
    "friction",
    "сила трения при ударе",
    "редакция 1960 г. не даёт коэффициента трения для резины, и в исходных данных он не задан",
    TIMBER_FRICTION.source,
)
_NO_MATERIAL = "Материал отбойных устройств не указан; коэффициент трения принят как для деревянных."


def _original(sheet: Worksheet, fenders: Fenders) -> None:
    if f_m not in sheet and not fenders.facing:
        sheet.remark(_NO_MATERIAL)
    if fenders.facing != GUM:
        causes = [fenders.material] if fenders.material else []
        sheet.constant(GIVEN[f_m].rule(sheet, TIMBER_FRICTION), because=causes)
    elif f_m in sheet:
        sheet.remark("Для резины нормы коэффициента трения не дают; принят заданный.", TIMBER_FRICTION.source)
    else:
        sheet.omit(ON_RUBBER)


def _amended(sheet: Worksheet, fenders: Fenders) -> None:
    # Rubber has the larger coefficient, so it is what a given one on an unknown facing is compared with.
    facing = fenders.facing or (GUM if f_m in sheet else WOOD)
    if f_m not in sheet and not fenders.facing:
        sheet.warn(_NO_MATERIAL)
    for options in AMENDED_FRICTION:
        sheet.pick(GIVEN[options.result].rule(sheet, options), facing)


def coefficients(sheet: Worksheet, fenders: Fenders, amended: bool) -> None:
    """Log the norm's coefficients, to use or to compare the given ones with."""
    if amended:
        _amended(sheet, fenders)
    else:
        _original(sheet, fenders)
    caveat = "" if fenders.facing else "Материал отбойных устройств не указан."
    for coefficient in GIVEN.values():
        coefficient.question(sheet, caveat=caveat)


def forces(sheet: Worksheet) -> None:
    """The friction in each direction that has a coefficient, if the force of the impact is known."""
    for coefficient, formula in FORCES.items():
        if coefficient in sheet and N_y in sheet:
            sheet.compute(formula)
