"""Jams of ice and of slush in a river: 7.27, 7.28."""

from collections.abc import Iterator

from reportgen.core import Constant, Curve, Formula, Options, Symbol, Worksheet, assumption
from reportgen.norms.sp_38_13330.document import SP_38
from reportgen.norms.sp_38_13330.ice import vertical
from reportgen.norms.sp_38_13330.ice.structure import Structure
from reportgen.norms.sp_38_13330.ice.symbols import F_h, b, m, z, z_w
from reportgen.project import Choice, Fault, Model, Number, optional

R_jam = Symbol("R_b,i", "МПа", "сопротивление заторной массы смятию", name="R_jam")
h_jam = Symbol("h_b,i", "м", "толщина заторной массы", name="h_jam")
H_jam = Symbol("H_b,i", "м", "средняя глубина реки выше затора", name="H_jam")
a_jam = Symbol("a_i", "", "коэффициент толщины заторной массы", name="a_jam")
z_jam = Symbol("z_b,i", "м", "отметка уровня воды при заторе", name="z_jam")
R_slush = Symbol("R_b,j", "МПа", "сопротивление зажорной массы смятию", name="R_slush")
h_slush = Symbol("h_j", "м", "толщина зажора", name="h_slush")
H_slush = Symbol("H_j", "м", "средняя глубина потока при зажоре", name="H_slush")
z_slush = Symbol("z_j", "м", "отметка уровня воды при зажоре", name="z_slush")

_REGIONS = {
    "северный": ("севернее линии Воркута — Красноярск — Николаевск-на-Амуре", 0.45),
    "средний": ("между линиями Воркута — Николаевск-на-Амуре и Архангельск — Усть-Каменогорск", 0.35),
    "южный": ("южнее линии Архангельск — Уфа — Усть-Каменогорск", 0.25),
}
JAM_STRENGTH = Options(R_jam, dict(_REGIONS.values()), SP_38.clause("7.27"))
JAM_SHARE = Curve(
    a_jam,
    H_jam,
    {3: 0.85, 5: 0.75, 10: 0.45, 15: 0.40, 20: 0.35, 25: 0.28}.items(),
    SP_38.clause("7.27", table="32"),
)
JAM_THICKNESS = Formula(
    h_jam,
    a_jam * H_jam,
    SP_38.clause("7.27", formula="98").restored("формула утрачена; она следует из пояснений и таблицы 32"),
)
JAM = Formula(F_h, 0.5 * m * R_jam * b * h_jam, SP_38.clause("7.27", formula="97"))
SLUSH_STRENGTH = Constant(R_slush, 0.12, SP_38.clause("7.28"))
SLUSH_THICKNESS = Formula(h_slush, 0.8 * H_slush, SP_38.clause("7.28"))
SLUSH = Formula(F_h, m * R_slush * b * h_slush, SP_38.clause("7.28", formula="99"))
FLAT_FRONT = Constant(m, 1, assumption("для протяжённого сооружения он принят как для прямоугольной опоры"))
_AT_SURFACE = assumption("нагрузки от затора и зажора приложены на уровне воды, что увеличивает их момент")
LEVELS = {level: Formula(z, level, _AT_SURFACE) for level in (z_w, z_jam, z_slush)}


class Jam(Model):
    region = optional(Choice("район", "район реки для сопротивления затора", _REGIONS))
    strength = optional(Number("сопротивление", R_jam, usual=(0.1, 1)))
    thickness = optional(Number("толщина", h_jam, usual=(0.5, 15)))
    depth = optional(Number("глубина", H_jam))
    level = optional(Number("уровень_воды", z_jam, sign="any"))

    def validate(self) -> Iterator[Fault]:
        yield from self.one_of("region", "strength")
        yield from self.one_of("thickness", "depth")


class Slush(Model):
    strength = Number("сопротивление", R_slush, default=SLUSH_STRENGTH, usual=(0.03, 0.5))
    thickness = optional(Number("толщина", h_slush, usual=(0.3, 20)))
    depth = optional(Number("глубина", H_slush, usual=(0.5, 30)))
    level = optional(Number("уровень_воды", z_slush, sign="any"))

    def validate(self) -> Iterator[Fault]:
        yield from self.one_of("thickness", "depth")


def jam_mass(sheet: Worksheet, data: Jam) -> None:
    """Log the strength and the thickness of an ice jam."""
    if data.region:
        sheet.pick(JAM_STRENGTH, _REGIONS[data.region][0], because=[data.region])
    elif data.strength and data.strength.value < min(JAM_STRENGTH.values.values()):
        text = f"Сопротивление затора {sheet[R_jam]} меньше принимаемого без наблюдений для любого района."
        sheet.depart(data.strength, text, JAM_STRENGTH.source)
    if data.depth:
        sheet.look_up(JAM_SHARE)
        sheet.compute(JAM_THICKNESS)


def slush_mass(sheet: Worksheet, data: Slush) -> None:
    """Log the thickness of a slush jam."""
    if data.strength.value < SLUSH_STRENGTH.value:
        text = f"Сопротивление зажора {sheet[R_slush]} меньше принимаемого без наблюдений."
        sheet.depart(data.strength, text, SLUSH_STRENGTH.source)
    if data.depth:
        sheet.compute(SLUSH_THICKNESS)


def front_shape(sheet: Worksheet, structure: Structure) -> None:
    """Log m for broken ice, which presses on any structure alike."""
    if structure.is_extended:
        sheet.constant(FLAT_FRONT, because=[structure.type])
    else:
        vertical.shape_factor(sheet, structure.outline, [structure.shape or structure.type])


def moving_mass(sheet: Worksheet, structure: Structure, force: Formula, level: Symbol) -> None:
    """Log F_h by `JAM` or `SLUSH`, at the jam's own `level` if that is given."""
    front_shape(sheet, structure)
    sheet.compute(force)
    sheet.compute(LEVELS[level if level in sheet else z_w])
