"""The columns that a platform adds to a frame's tables of sections and members."""

from collections.abc import Iterator

from reportgen.core import Constant, Symbol, assumption
from reportgen.norms.gost_r_71120 import states
from reportgen.norms.sp_16_13330 import beams, shells
from reportgen.norms.sp_16_13330.document import SP_16
from reportgen.norms.vsn_51_3_85 import steel, tube
from reportgen.project import Choice, Fault, Flag, Number, optional
from reportgen.studies.structure import inputs as frame

can_wall = Symbol("t_у", "мм", "толщина стенки трубы в узлах", name="can_wall")
can_length = Symbol("l_у", "м", "длина усиления вдоль пояса", name="can_length")
stability_margin = Symbol("γ_s", "", "коэффициент надёжности по устойчивости системы", name="gamma_s")
USUAL_MARGIN = Constant(
    stability_margin,
    1.3,
    SP_16.clause("4.3.2")
    .unconfirmed("требование в тексте пункта есть, но число утрачено; принято обычное значение")
    .formerly(assumption("значение принято без сверки с п. 4.3.2 СП 16.13330")),
)


class Section(frame.Section, steel.Steel, states.Steel, shells.Ringed):
    """A section with its steel as either norm describes it."""

    can = optional(Number("толщина_в_узлах", can_wall, usual=(5, 150)))
    can_length = optional(Number("длина_усиления", can_length, usual=(0.3, 15)))
    restraints = optional(Number("шаг_раскреплений", beams.l_z, usual=(0.2, 60)))

    def validate(self) -> Iterator[Fault]:
        yield from frame.Section.validate(self)
        yield from shells.Ringed.validate(self)
        if not self.diameter:
            yield from self.forbids("не для трубы", "can", "can_length", "ring_spacing")
        if not self.height:
            yield from self.forbids("не для двутавра", "restraints")
        if self.can_length:
            yield from self.needs("при заданной длине усиления", "can")
        if self.can and self.diameter and 2 * self.can.value >= self.diameter.value:
            yield self.fault("can", "толщина стенки в узлах больше радиуса трубы")
        if self.grade and self.resistance:
            yield from self.one_of("grade", "resistance")
        if self.can and self.wall and self.can.value < self.wall.value:
            yield self.fault("can", "стенка в узлах не может быть тоньше стенки трубы")


class Member(frame.Member):
    role = optional(
        Choice(
            "назначение",
            "назначение по таблице 1 ВСН 51.3-85",
            tube.SLENDERNESS_LIMIT.values,
            synonyms={"стойка": tube.LEG, "раскос": tube.BRACE, "распорка": tube.BRACE},
        )
    )
    length_factor = optional(Number("коэффициент_длины", tube.mu, usual=(0.5, 2.5)))
    flooded = optional(Flag("затоплен", "затопленный элемент"))
    diaphragms = optional(frame.at_ends("диафрагма", "диафрагма или кольцо жёсткости в трубе"))
