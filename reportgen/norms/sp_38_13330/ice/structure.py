"""A structure that stands in the ice."""

from collections.abc import Iterator

from reportgen.core import Symbol
from reportgen.norms.sp_38_13330.ice.symbols import b, beta, f
from reportgen.project import Choice, Fault, Model, Name, Number, optional

nose = Symbol("2γ", "°", "угол заострения передней грани в плане", name="nose")
c = Symbol("c", "м", "длина опоры в плане")
d_t = Symbol("d_t", "м", "верхний диаметр конуса")
k_vf = Symbol("k_v,f", "", "коэффициент скорости поля для конуса", name="k_vf")
n = Symbol("n", "", "число опор в группе")
n_1 = Symbol("n_1", "", "число опор группы по фронту")
xi = Symbol("ξ", "", "коэффициент снижения нагрузки на последующие опоры ряда")
obliquity = Symbol("θ", "°", "угол между направлением движения льда и рядами опор", name="obliquity")
K = Symbol("K", "", "коэффициент взаимного влияния опор при примерзании")
K_b = Symbol("K_b", "м/МН", "коэффициент упругой податливости сооружения")
H_p = Symbol("H_с", "м", "высота стоек ростверка", name="H_posts")
EI = Symbol("EI", "МН·м²", "суммарная изгибная жёсткость стоек")
b_k = Symbol("b_k", "м", "средняя ширина сооружения в зоне действия киля")
F_uh = Symbol("F_u,h", "МН", "горизонтальная нагрузка от паруса тороса", name="F_uh")
F_uv = Symbol("F_u,v", "МН", "вертикальная нагрузка от паруса тороса", name="F_uv")
F_adm = Symbol("F_adm", "МН", "несущая способность сооружения по горизонтальной силе")

PIER, WALL, CONE, SLOPE, SLOPED_PIER = "опора", "протяжённое", "конус", "откос", "наклонная опора"
ROUND, POLYGONAL, TRIANGULAR, RECTANGULAR = "круглая", "многогранная", "треугольная", "прямоугольная"
_GROUP_FIELDS = ("in_front", "shielding", "obliquity", "interaction")


class Structure(Model):
    name = Name("название", "название сооружения")
    type = Choice(
        "тип",
        "тип сооружения",
        (PIER, WALL, CONE, SLOPE, SLOPED_PIER),
        synonyms={"свая": PIER, "колонна": PIER, "стенка": WALL},
    )
    shape = optional(
        Choice(
            "форма",
            "форма передней грани в плане",
            (ROUND, POLYGONAL, TRIANGULAR, RECTANGULAR),
            synonyms={"полуциркульная": ROUND},
        )
    )
    width = Number("ширина", b, usual=(0.2, 300), also=["диаметр"])
    length = optional(Number("длина", c, usual=(0.2, 300)))
    nose = optional(Number("угол_заострения", nose, within=(45, 120)))
    top = optional(Number("верхний_диаметр", d_t, sign="non-negative"))
    slope = optional(Number("угол", beta, within=(20, 70)))
    friction = optional(Number("трение", f, within=(0, 0.5), usual=(0.05, 0.3)))
    speed_factor = optional(Number("коэффициент_скорости", k_vf, within=(1, 10)))
    count = optional(Number("число_опор", n, whole=True, within=(1, 10_000)))
    in_front = optional(Number("опор_по_фронту", n_1, whole=True))
    shielding = optional(Number("коэффициент_снижения", xi, within=(0, 1)))
    obliquity = optional(Number("угол_подхода", obliquity, within=(0, 45)))
    interaction = optional(Number("коэффициент_влияния", K, within=(0, 1), sign="positive"))
    compliance = optional(Number("податливость", K_b, usual=(1e-4, 1)))
    posts = optional(Number("высота_стоек", H_p, usual=(1, 60)))
    stiffness = optional(Number("жёсткость_стоек", EI))
    keel_width = optional(Number("ширина_у_киля", b_k, usual=(0.2, 300)))
    sail = optional(Number("нагрузка_от_паруса", F_uh, sign="non-negative", usual=(0, 50)))
    sail_vertical = optional(Number("вертикальная_нагрузка_от_паруса", F_uv, sign="any", usual=(-50, 50)))
    capacity = optional(Number("несущая_способность", F_adm, usual=(0.02, 2000)))

    @property
    def is_vertical(self) -> bool:
        return self.type in (PIER, WALL)

    @property
    def is_extended(self) -> bool:
        return self.type in (WALL, SLOPE)

    @property
    def outline(self) -> str:
        """The shape of the front in plan, as table 17 sees it."""
        if self.shape:
            return self.shape
        return ROUND if self.type == CONE else RECTANGULAR

    def validate(self) -> Iterator[Fault]:
        yield from self._shape_faults()
        yield from self._group_faults()
        if self.posts or self.stiffness:
            yield from self.needs("для податливости ростверка", "posts", "stiffness")
            yield from self.forbids("при заданных высоте и жёсткости стоек", "compliance")
        if self.sail or self.sail_vertical:
            yield from self.needs("для нагрузки от паруса тороса", "sail", "sail_vertical")

    def _shape_faults(self) -> Iterator[Fault]:
        reason = f"для типа «{self.type}»"
        yield from (self.needs if self.type == PIER else self.forbids)(reason, "shape")
        yield from (self.forbids if self.is_vertical else self.needs)(reason, "slope")
        if self.shape == TRIANGULAR:
            yield from self.needs("для треугольной передней грани", "nose")
        else:
            yield from self.forbids("если передняя грань не треугольная,", "nose")
        if self.type not in (PIER, SLOPED_PIER):
            yield from self.forbids(reason, "length")
        elif self.shape == ROUND and self.length and self.length.value < self.width.value:
            yield self.fault("length", "опора с круглой передней гранью не может быть короче своей ширины")
        if self.type in (SLOPE, SLOPED_PIER):
            yield from self.needs(reason, "friction")
        if self.type != CONE:
            yield from self.forbids(reason, "top", "speed_factor")
            return
        yield from self.needs(reason, "top")
        if self.top and self.top.value >= self.width.value:
            yield self.fault("top", "верхний диаметр конуса должен быть меньше диаметра по ватерлинии")

    def _group_faults(self) -> Iterator[Fault]:
        if self.is_extended:
            yield from self.forbids(f"для типа «{self.type}»", "count", *_GROUP_FIELDS)
        elif not self.count:
            yield from self.forbids("без поля «число_опор»", *_GROUP_FIELDS)
        elif not self.in_front:
            yield from self.forbids("без поля «опор_по_фронту»", "shielding", "obliquity")
        elif self.in_front.value > self.count.value:
            yield self.fault("in_front", "опор по фронту оказалось больше, чем всего опор в группе")
