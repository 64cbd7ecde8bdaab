"""The kind «сп16/балки»: a table of I-beams with their forces."""

from reportgen.core import Constant, Omission, Rows, Symbol, Worksheet, assumption
from reportgen.norms.sp_16_13330 import beams
from reportgen.norms.sp_16_13330.buckling import slenderness
from reportgen.norms.sp_16_13330.document import SP_16, E, N, R_y, gamma_c
from reportgen.norms.sp_16_13330.grades import Steel, design_resistance
from reportgen.project import Kind, Model, Name, Number, Table, optional

MODULUS = Constant(E, 206_000, SP_16.clause(table="Б.1"))
DEFLECTION = Omission("beam_deflection", "прогибы балок", "нагрузки на них не задаются", SP_16.clause("8.1"))


def _force(key: str, symbol: Symbol, *also: str, required: bool = False) -> Number:
    zero = None if required else Constant(symbol, 0, assumption("усилие не задано"))
    return Number(key, symbol, default=zero, sign="any", usual=(-1e5, 1e5), load=True, also=also)


class Beam(Steel):
    name = Name("имя", "имя балки")
    height = Number("h", beams.h, usual=(80, 4000), also=("высота",))
    width = Number("b", beams.b, usual=(40, 1500), also=("ширина_полки",))
    web = Number("tw", beams.t_w, usual=(3, 80), also=("толщина_стенки",))
    flange = Number("tf", beams.t_f, usual=(4, 150), also=("толщина_полки",))
    wear = optional(Number("износ", beams.wear, sign="non-negative", usual=(0, 15)))
    length = Number("длина", beams.l_y, usual=(0.3, 60))
    restraints = optional(Number("шаг_раскреплений", beams.l_z, usual=(0.2, 60)))
    moment = _force("My", beams.M_y, "момент", required=True)
    shear = _force("Qz", beams.Q_z, "поперечная_сила", required=True)
    axial = _force("N", N, "продольная_сила")
    lateral_moment = _force("Mz", beams.M_z)
    lateral_shear = _force("Qy", beams.Q_y)
    torque = _force("Mк", beams.M_t, "крутящий_момент")


class Beams(Model):
    beams = Table("балки", "двутавровые балки и расчётные усилия в них", Beam)
    factor = Number(
        "коэффициент_условий_работы",
        gamma_c,
        within=(0.5, 1.2),
        usual=(0.5, 1.1),
        hint="Его принимают по таблице 1 СП 16.13330; по п. 1.2.9 ВСН 51.3-85 он равен 0,9",
    )


def check_beams(sheet: Worksheet, data: Beams) -> None:
    """Check each beam, and name the most utilised."""
    sheet.take_all(data)
    sheet.constant(MODULUS)
    rows = Rows(sheet, "балки", "Балка", "Балки и усилия")
    for beam in data.beams:
        row = rows.add(beam.name)
        row.take_all(beam)
        design_resistance(row, beam, max(row[beams.t_f], row[beams.t_w], key=lambda step: step.value))
        if beam.restraints is None:
            row.bind(beams.l_z, row[beams.l_y])
        beams.check_beam(row)
    rows.summary(
        "Характеристики балок", [beams.W_y, beams.W_z, R_y, slenderness, beams.phi_b], name="sections"
    )
    rows.summary("Коэффициенты использования балок", beams.CHECKS)
    sheet.omit(DEFLECTION)


KIND = Kind("Проверка двутавровых балок", Beams, check_beams, "sp_16_13330/beams")
