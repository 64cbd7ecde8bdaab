"""The tables that describe a frame and its loads."""

from collections.abc import Iterator
from itertools import pairwise

from reportgen.core import Constant, Symbol, mechanics
from reportgen.norms.sp_16_13330.beams import b, h, t_f, t_w
from reportgen.project import (
    Choice,
    Fault,
    Flag,
    Group,
    Label,
    Model,
    Name,
    Number,
    Several,
    Table,
    Text,
    optional,
)

x, y, z = COORDINATES = tuple(Symbol(name, "м", f"координата {name} узла", digits=5) for name in "xyz")
D = Symbol("D", "мм", "наружный диаметр трубы")
t = Symbol("t", "мм", "толщина стенки трубы")
A = Symbol("A", "см²", "площадь сечения")
I_y = Symbol("I_y", "см⁴", "момент инерции сечения относительно оси y")
I_z = Symbol("I_z", "см⁴", "момент инерции сечения относительно оси z")
I_t = Symbol("I_к", "см⁴", "момент инерции при кручении", name="I_t")
A_y = Symbol("A_y", "см²", "площадь сдвига вдоль оси y")
A_z = Symbol("A_z", "см²", "площадь сдвига вдоль оси z")
E = Symbol("E", "МПа", "модуль упругости")
nu = Symbol("ν", "", "коэффициент Пуассона")
density = Symbol("ρ_м", "кг/м³", "плотность материала", name="density")
roll = Symbol("φ", "°", "угол поворота сечения вокруг оси стержня", name="roll")
node_mass = Symbol("m_у", "т", "масса в узле", name="node_mass")
FLEXIBILITIES = (
    Symbol("δ_HH", "м/кН", "смещение опоры от единичной горизонтальной силы"),
    Symbol("δ_HM", "1/кН", "поворот опоры от единичной горизонтальной силы"),
    Symbol("δ_MM", "1/(кН·м)", "поворот опоры от единичного момента"),
    Symbol("δ_N", "м/кН", "осадка опоры от единичной вертикальной силы"),
    Symbol("δ_к", "1/(кН·м)", "закручивание опоры от единичного момента", name="delta_t"),
)
NODAL = (
    *(Symbol(f"F_{axis}", "кН", f"сила вдоль оси {axis}") for axis in "xyz"),
    *(Symbol(f"M_{axis}", "кН·м", f"момент вокруг оси {axis}") for axis in "xyz"),
)
SPREAD = tuple(Symbol(f"q_{axis}", "кН/м", f"нагрузка вдоль оси {axis} на метр стержня") for axis in "xyz")
level = Symbol("z", "м", "отметка яруса", name="level")
width_x = Symbol("B_x", "м", "расстояние между стойками поверху вдоль оси x")
width_y = Symbol("B_y", "м", "расстояние между стойками поверху вдоль оси y")
batter = Symbol("i", "", "уклон стоек в плоскости каждой грани", name="batter")

STEEL_MODULUS = Constant(E, 206_000, mechanics("справочное значение для стали"))
STEEL_POISSON = Constant(nu, 0.3, mechanics("справочное значение для стали"))
STEEL_DENSITY = Constant(density, 7850, mechanics("справочное значение для стали"))
CROSSED, DIAGONAL, CHEVRON = "крестовая", "раскосная", "полураскосная"
NEITHER = "нет"
AT_ENDS = {NEITHER: (), "в начале": (0,), "в конце": (1,), "на обоих концах": (0, 1)}  # the sides of a member


def at_ends(key: str, title: str) -> Choice:
    """A column that marks one end of a member, or both."""
    synonyms = {"начало": "в начале", "конец": "в конце", "оба": "на обоих концах"}
    return Choice(key, title, AT_ENDS, synonyms=synonyms)


class Node(Model):
    name = Name("узел", "имя или номер узла", also=("имя",))
    x = Number("x", x, within=(-1e6, 1e6))
    y = Number("y", y, within=(-1e6, 1e6))
    z = Number("z", z, within=(-1e4, 1e4), usual=(-500, 500))


class Member(Model):
    name = Name("стержень", "имя или номер стержня", also=("имя", "элемент"))
    start = Label("начало", "узел начала")
    end = Label("конец", "узел конца")
    section = Label("сечение", "сечение")
    roll = optional(Number("поворот", roll, within=(-360, 360)))
    hinges = optional(at_ends("шарнир", "шарнир, который не передаёт изгибающих моментов"))


class Section(Model):
    """A tube, an I-beam, or any section by its area and moments of inertia."""

    name = Name("сечение", "имя или номер сечения", also=("имя",))
    diameter = optional(Number("D", D, usual=(20, 12_000), also=("диаметр",)))
    wall = optional(Number("t", t, usual=(1, 150), also=("толщина",)))
    height = optional(Number("h", h, usual=(80, 4000), also=("высота",)))
    width = optional(Number("b", b, usual=(40, 1500), also=("ширина_полки",)))
    web = optional(Number("tw", t_w, usual=(3, 80), also=("толщина_стенки",)))
    flange = optional(Number("tf", t_f, usual=(4, 150), also=("толщина_полки",)))
    area = optional(Number("A", A, usual=(0.5, 1e6), also=("площадь",)))
    inertia_y = optional(Number("Iy", I_y, also=("I_y",)))
    inertia_z = optional(Number("Iz", I_z, also=("I_z",)))
    torsion = optional(Number("Iк", I_t, also=("I_к", "It", "J")))
    shear_y = optional(Number("Ay", A_y, also=("A_y",)))
    shear_z = optional(Number("Az", A_z, also=("A_z",)))
    modulus = Number("E", E, default=STEEL_MODULUS, usual=(5_000, 250_000), also=("модуль_упругости",))
    poisson = Number("ν", nu, default=STEEL_POISSON, within=(0, 0.5), also=("коэффициент_Пуассона",))
    density = Number("плотность", density, default=STEEL_DENSITY, sign="non-negative", usual=(0, 20_000))

    def validate(self) -> Iterator[Fault]:
        general = ("area", "inertia_y", "inertia_z", "torsion")
        plates = ("height", "width", "web", "flange")
        if self.diameter or self.wall:
            yield from self.needs("для трубы", "diameter", "wall")
            yield from self.forbids("для трубы", *general, *plates, "shear_y", "shear_z")
            if self.diameter and self.wall and 2 * self.wall.value > self.diameter.value:
                yield self.fault("wall", "толщина стенки больше радиуса трубы")
        elif self.height or self.width or self.web or self.flange:
            yield from self.needs("для двутавра", *plates)
            yield from self.forbids("для двутавра", *general, "shear_y", "shear_z")
            if self.height and self.flange and 2 * self.flange.value >= self.height.value:
                yield self.fault("flange", "полки должны быть тоньше половины высоты двутавра")
            if self.width and self.web and self.web.value >= self.width.value:
                yield self.fault("web", "стенка двутавра должна быть уже полки")
        else:
            yield from self.needs("для сечения без диаметра и толщины стенки", *general)


class Spring(Model):
    """The head of an upright pile, by its flexibilities."""

    name = Name("узел", "узел")
    sway = Number("δ_HH", FLEXIBILITIES[0])
    coupled = Number("δ_HM", FLEXIBILITIES[1], sign="non-negative")
    turn = Number("δ_MM", FLEXIBILITIES[2])
    axial = Number("δ_N", FLEXIBILITIES[3])
    torsion = optional(Number("δ_к", FLEXIBILITIES[4]))

    def validate(self) -> Iterator[Fault]:
        if self.coupled.value**2 >= self.sway.value * self.turn.value:
            yield self.fault("coupled", "у упругой опоры δ_HM² должно быть меньше δ_HH·δ_MM")


class NodeMass(Model):
    name = Name("узел", "узел")
    mass = Number("масса", node_mass, usual=(0, 100_000))


class NodalLoad(Model):
    case = Text("загружение", "имя загружения")
    node = Text("узел", "узел")
    fx = optional(Number("Fx", NODAL[0], sign="any", load=True))
    fy = optional(Number("Fy", NODAL[1], sign="any", load=True))
    fz = optional(Number("Fz", NODAL[2], sign="any", load=True))
    mx = optional(Number("Mx", NODAL[3], sign="any", load=True))
    my = optional(Number("My", NODAL[4], sign="any", load=True))
    mz = optional(Number("Mz", NODAL[5], sign="any", load=True))


class SpreadLoad(Model):
    case = Text("загружение", "имя загружения")
    member = Text("стержень", "стержень")
    qx = optional(Number("qx", SPREAD[0], sign="any", load=True))
    qy = optional(Number("qy", SPREAD[1], sign="any", load=True))
    qz = optional(Number("qz", SPREAD[2], sign="any", load=True))


class Jacket(Model):
    """The dimensions of a regular four-leg jacket."""

    levels = Several(Number("отметки", level, sign="any", usual=(-500, 100)))
    width_x = Number("ширина_x", width_x, usual=(3, 120))
    width_y = Number("ширина_y", width_y, usual=(3, 120))
    batter = Number("уклон", batter, within=(0, 0.5))
    bracing = Choice(
        "решётка", "решётка граней", (CROSSED, DIAGONAL, CHEVRON), synonyms={"X": CROSSED, "K": CHEVRON}
    )
    legs = Several(Label("стойки", "сечение стоек"))
    braces = Several(Label("раскосы", "сечение раскосов"))
    struts = Several(Label("распорки", "сечение распорок"))
    diaphragms = optional(Several(Label("диафрагмы", "сечение связей диафрагм")))

    def validate(self) -> Iterator[Fault]:
        heights = [given.value for given in self.levels]
        if not 2 <= len(heights) <= 200 or any(upper - lower < 0.1 for lower, upper in pairwise(heights)):
            yield self.fault("levels", "нужно от 2 до 200 отметок, снизу вверх")
        yield from self._one_for_each("панель", len(heights) - 1, "legs", "braces")
        yield from self._one_for_each("ярус", len(heights), "struts", "diaphragms")

    def _one_for_each(self, place: str, count: int, *attributes: str) -> Iterator[Fault]:
        for attribute in attributes:
            sections = getattr(self, attribute)
            if sections and len(sections) not in (1, count):
                message = f"укажите одно сечение или по одному на {place} снизу вверх, всего {count}"
                yield self.fault(attribute, message)


class Geometry(Model):
    """What both a plain frame and a platform are built from. The latter has wider tables."""

    jacket = optional(Group("блок", "четырёхопорный блок, который строится по размерам", Jacket))
    nodes = optional(Table("узлы", "узлы; ось z направлена вверх", Node))
    members = optional(Table("стержни", "стержни", Member))
    sections = Table(
        "сечения", "трубы (D, t), двутавры (h, b, tw, tf) или произвольные сечения (A, Iy, Iz, Iк)", Section
    )
    masses = optional(Table("массы", "массы в узлах", NodeMass))
    nodal_loads = optional(Table("силы", "нагрузки в узлах, в общих осях", NodalLoad))
    spread_loads = optional(
        Table("распределённые", "равномерные нагрузки на стержни, в общих осях", SpreadLoad)
    )
    shear = Flag(
        "учёт_сдвига",
        "учёт деформаций сдвига",
        default=(True, mechanics("стержни считаются балками Тимошенко")),
    )

    def validate(self) -> Iterator[Fault]:
        if not self.jacket:
            yield from self.needs("без поля «блок»", "nodes", "members")

    def load_rows(self) -> list[NodalLoad | SpreadLoad]:
        """The rows of both tables of loads."""
        return [*(self.nodal_loads or ()), *(self.spread_loads or ())]
