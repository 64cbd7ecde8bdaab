"""Friction of the hull on the fenders during an impact: п. 34."""

from reportgen.core import Constant, Formula, Options, Symbol, Worksheet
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


def coefficients(sheet: Worksheet, fenders: Fenders, amended: bool) -> None:
    if f_m not in sheet and not fenders.facing:
        note = sheet.warn if amended else sheet.remark  # the amended edition gives rubber a larger one
        note("Материал отбойных устройств не указан; коэффициент трения принят как для деревянных.")
    if amended:
        for options in AMENDED_FRICTION:
            if options.result not in sheet:
                sheet.pick(options, fenders.facing or WOOD)
    elif f_m not in sheet and fenders.facing == GUM:
        sheet.warn(
            f"Сила трения {T_y} не определена: редакция 1960 г. не даёт коэффициента трения для резиновых "
            "отбойных устройств, и в исходных данных он не задан.",
            TIMBER_FRICTION.source,
        )
    elif f_m not in sheet:
        sheet.constant(TIMBER_FRICTION, because=[fenders.material] if fenders.material else [])


def forces(sheet: Worksheet) -> None:
    for coefficient, formula in FORCES.items():
        if coefficient in sheet and N_y in sheet:
            sheet.compute(formula)
