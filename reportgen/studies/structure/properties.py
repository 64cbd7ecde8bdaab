"""What follows from a frame's dimensions: the properties of sections, lengths and masses."""

from reportgen.core import Formula, Symbol, mechanics
from reportgen.core.functions import pi, sqrt, total
from reportgen.norms.sp_16_13330.beams import b, h, t_f, t_w
from reportgen.studies.structure.inputs import (
    COORDINATES,
    A,
    A_y,
    A_z,
    D,
    I_t,
    I_y,
    I_z,
    density,
    node_mass,
    t,
)

length = Symbol("l", "м", "длина стержня")
member_mass = Symbol("m_ст", "т", "масса стержня", name="member_mass")
mass = Symbol("m", "т", "масса конструкции", name="mass", digits=4)
members_mass = Symbol("m_к", "т", "масса всех стержней", name="members_mass", digits=4)
nodes_mass = Symbol("m_д", "т", "сумма масс в узлах", name="nodes_mass", digits=4)
cans_mass = Symbol("m_ус", "т", "масса, которую добавляют усиления в узлах", name="cans_mass", digits=4)
START, END = (
    [Symbol(f"{axis.text}_{end}", "м", f"координата {axis.text} {title} стержня") for axis in COORDINATES]
    for end, title in (("н", "начала"), ("к", "конца"))
)

_RING = mechanics("кольцевое сечение")
TUBE = (
    Formula(A, pi * (D - t) * t, _RING),
    Formula(I_y, pi * (D**4 - (D - 2 * t) ** 4) / 64, _RING),
    Formula(I_t, 2 * I_y, _RING),
    Formula(A_y, A / 2, mechanics("тонкостенная труба")),
)
_PLATES, _WEB = mechanics("двутавр из трёх листов"), h - 2 * t_f
I_BEAM = (
    Formula(A, 2 * b * t_f + _WEB * t_w, _PLATES),
    Formula(I_y, (b * h**3 - (b - t_w) * _WEB**3) / 12, _PLATES),
    Formula(I_z, (2 * t_f * b**3 + _WEB * t_w**3) / 12, _PLATES),
    Formula(I_t, (2 * b * t_f**3 + _WEB * t_w**3) / 3, _PLATES),
    Formula(A_y, 5 * b * t_f / 3, _PLATES),
    Formula(A_z, h * t_w, _PLATES),
)
_dx, _dy, _dz = (last - first for first, last in zip(START, END, strict=True))
LENGTH = Formula(length, sqrt(_dx**2 + _dy**2 + _dz**2), mechanics())
MEMBER_MASS = Formula(member_mass, density * A * length, mechanics())
BARE_MASS = Formula(mass, total(member_mass), mechanics())
MEMBERS_MASS = Formula(members_mass, total(member_mass), mechanics())
NODES_MASS = Formula(nodes_mass, total(node_mass), mechanics())
WHOLE_MASS = Formula(mass, members_mass + nodes_mass, mechanics())
MASS_WITH_CANS = Formula(mass, members_mass + cans_mass, mechanics())
WHOLE_MASS_WITH_CANS = Formula(mass, members_mass + nodes_mass + cans_mass, mechanics())
