"""The input of `сп38/лёд`: the ice, the actions that it has at the site, and the structures."""

from collections.abc import Iterator
from typing import NamedTuple

from reportgen.core import Constant, Omission, assumption
from reportgen.norms.sp_38_13330.document import SP_38
from reportgen.norms.sp_38_13330.ice import cover, jams, strength, vertical
from reportgen.norms.sp_38_13330.ice.ridge import STEEPER_THAN, Ridge
from reportgen.norms.sp_38_13330.ice.structure import CONE, ROUND, Structure
from reportgen.norms.sp_38_13330.ice.symbols import A, R_c, R_f, S, V_max, V_min, h_d, rho, z_w
from reportgen.norms.sp_58_13330.factors import Reliability
from reportgen.project import Choice, Fault, Flag, Group, Model, Number, Several, Table, optional

WINTER, SPRING = "зима", "весенний ледоход"
WATER_LEVEL = Constant(z_w, 0, assumption("отметки отсчитываются от расчётного уровня воды"))


class Action(NamedTuple):
    """One way in which ice loads a structure. `key` names its field and its results."""

    key: str
    title: str
    genitive: str
    clause: str
    attribute: str = ""

    @property
    def omission(self) -> Omission:
        reason = "нет ни исходных данных, ни указания, что этого воздействия на площадке не бывает"
        if self is ICEBERG:
            reason = "её формулы в имеющемся тексте норм не читаются, а появление айсбергов не исключено"
        title = f"нагрузка от {self.genitive}"
        return Omission(f"ice_{self.attribute or 'iceberg'}", title, reason, SP_38.clause(self.clause))


FIELD = Action("поле", "движущееся поле", "движущегося поля", "7.8")
FROZEN = Action("вмерзание", "подвижка вмёрзшего поля", "подвижки вмёрзшего поля", "7.8, 7.9", "frozen_in")
LEANING = Action("навал", "навал остановившегося поля", "навала остановившегося поля", "7.20", "leaning")
THERMAL = Action(
    "расширение", "температурное расширение", "температурного расширения льда", "7.21", "expansion"
)
ADFREEZE = Action(
    "примерзание", "примёрзший лёд", "примёрзшего льда при изменении уровня", "7.23", "adfreeze"
)
JAM = Action("затор", "затор", "заторов", "7.27", "jam")
SLUSH = Action("зажор", "зажор", "зажоров", "7.28", "slush")
RIDGE = Action("торос", "торос", "торосов", "7.29", "ridge")
ICEBERG = Action("айсберг", "айсберг", "айсбергов", "7.33")
SITE_ACTIONS = (FROZEN, LEANING, THERMAL, ADFREEZE, JAM, SLUSH, RIDGE, ICEBERG)
NOT_IN_TIDES = (THERMAL, ADFREEZE)
_PLURALS = {"заторы": "затор", "зажоры": "зажор", "торосы": "торос", "айсберги": "айсберг"}


class LevelIce(Model):
    """Drifting level ice: all that a vertical pier needs."""

    density = Number("плотность_воды", rho, within=(990, 1300), usual=(995, 1035))
    period = Choice(
        "период", "расчётный период", (WINTER, SPRING), synonyms={"весна": SPRING, "ледоход": SPRING}
    )
    thickness = Number("толщина", h_d, usual=(0.1, 5))
    slowest = Number("наименьшая_скорость", V_min, sign="non-negative", usual=(0, 2))
    fastest = Number("наибольшая_скорость", V_max, usual=(0.01, 4))
    area = optional(Number("площадь_поля", A, usual=(20, 1e9)))
    compressive = optional(Number("прочность_при_сжатии", R_c, usual=(0.3, 7)))

    def validate(self) -> Iterator[Fault]:
        if self.slowest.value > self.fastest.value:
            yield self.fault("slowest", "наименьшая скорость оказалась больше наибольшей")


class Ice(LevelIce, Reliability):
    flexural = optional(Number("прочность_при_изгибе", R_f, usual=(0.1, 2)))
    salinity = optional(Number("солёность_льда", S, within=(0, 20)))
    makeup = optional(Group("строение", "строение и температура льда", strength.Makeup))
    span = optional(Number("пролёт", vertical.span, usual=(2, 300)))
    level = Number("уровень_воды", z_w, default=WATER_LEVEL, sign="any")
    tidal = optional(Flag("приливное_море", "сооружение стоит в приливном море"))
    frozen_in = optional(Flag(FROZEN.key, "сооружение вмерзает в лёд"))
    leaning = optional(Group(LEANING.key, LEANING.title, cover.Leaning))
    expansion = optional(Group(THERMAL.key, THERMAL.title, cover.Expansion))
    adfreeze = optional(Group(ADFREEZE.key, ADFREEZE.title, cover.Adfreeze))
    jam = optional(Group(JAM.key, JAM.title, jams.Jam))
    slush = optional(Group(SLUSH.key, SLUSH.title, jams.Slush))
    ridge = optional(Group(RIDGE.key, RIDGE.title, Ridge))
    absent = optional(
        Several(
            Choice(
                "не_бывает",
                "воздействие, которого на площадке не бывает",
                [action.key for action in SITE_ACTIONS],
                synonyms=_PLURALS,
            )
        )
    )
    structures = Table("сооружения", "сооружения", Structure)

    def has(self, action: Action) -> bool:
        """Whether the action is to be calculated."""
        return bool(action.attribute and getattr(self, action.attribute))

    def rules_out(self, action: Action) -> bool:
        """Whether the engineer says that the site has no such action."""
        if action is FROZEN and self.frozen_in is not None and not self.frozen_in:
            return True
        return action.key in (self.absent or ())

    def validate(self) -> Iterator[Fault]:
        yield from super().validate()
        yield from self._strength_faults()
        if self.area:
            yield from self.forbids("при заданной площади поля", "span")
        for action in SITE_ACTIONS:
            if self.has(action) and self.rules_out(action):
                yield self.fault(action.attribute, "это воздействие названо и в поле «не_бывает»")
            if self.has(action) and self.tidal and action in NOT_IN_TIDES:
                yield from self.forbids("в приливном море", action.attribute)
        if self.expansion and not (self.salinity and self.salinity.value > cover.SALTY):
            yield from self.expansion.needs("если не задана солёность льда более 2 ‰,", "pressure")
        if any(part and part.level for part in (self.jam, self.slush)) and self.level.default:
            yield self.fault("level", "при отметке уровня затора или зажора задайте и расчётный уровень воды")
        for structure in self.structures:
            yield from self._structure_faults(structure)

    def _strength_faults(self) -> Iterator[Fault]:
        if self.makeup is None:
            yield from self.needs("без поля «строение»", "compressive")
        elif self.makeup.waters == strength.SEA and self.makeup.uses_tables():
            yield from self.needs("для моря или устья", "salinity")
        if self.makeup and self.makeup.waters == strength.INLAND:
            if self.salinity and self.salinity.value > strength.FRESH:
                yield self.fault("salinity", "лёд реки или озера должен быть пресным: не более 1,7 ‰")
            if self.tidal:
                yield self.fault("tidal", "в поле «строение» водоёмом названы река или озеро")
        water = self.makeup.water_salinity if self.makeup else None
        if water and self.salinity and self.salinity.value > water.value:
            yield self.fault("salinity", "лёд не может быть солонее воды, из которой он образовался")
        if self.makeup and self.makeup.rivers and self.period != SPRING:
            yield self.makeup.fault("rivers", "первая подвижка относится к периоду «весенний ледоход»")
        bends = any(not row.is_vertical or (self.adfreeze and not row.is_extended) for row in self.structures)
        if bends and not (self.makeup and self.makeup.base_structure()):
            yield from self.needs("для наклонной грани и для примерзания льда к опоре", "flexural")

    def _structure_faults(self, structure: Structure) -> Iterator[Fault]:
        if self.adfreeze and structure.is_extended:
            yield from self.adfreeze.needs("для протяжённого сооружения", "change")
        elif self.adfreeze and structure.outline != ROUND:
            yield from structure.needs("для примерзания льда к некруглой опоре", "length")
        if not self.adfreeze:
            yield from structure.forbids("без поля «примерзание»", "interaction")
        if not (self.expansion and self.expansion.rise):
            reason = "без перепада температуры в поле «расширение»"
            yield from structure.forbids(reason, "compliance", "posts", "stiffness")
        if structure.in_front and self.is_drift():
            yield from structure.needs("для группы опор при ледоходе", "obliquity")
        elif structure.in_front:
            yield from structure.needs("для снижения нагрузки на задние опоры", "shielding")
            yield from structure.forbids("вне ледохода", "obliquity")
        if structure.in_front and self.is_drift() and not self.frozen_in:
            yield from structure.forbids("при ледоходе без вмерзания", "shielding")
        if self.ridge is None:
            yield from structure.forbids("без поля «торос»", "keel_width", "sail", "sail_vertical")
            if structure.is_vertical:
                yield from structure.forbids("для вертикальной грани без поля «торос»", "friction")
            return
        if structure.sail:
            yield from self.ridge.needs("для отметки нагрузки от паруса", "sail")
        if structure.type == CONE and self.takes_ridge(structure):
            yield from structure.needs("для нагрузки от тороса на конус", "keel_width")

    def is_drift(self) -> bool:
        """Whether floes run past the piers (7.16), unlike a cover that shifts as a whole (7.11)."""
        return self.period == SPRING and not (self.makeup and self.makeup.rivers)

    @staticmethod
    def takes_ridge(structure: Structure) -> bool:
        """Whether 7.29 covers its face."""
        return structure.slope is None or structure.slope.value > STEEPER_THAN
