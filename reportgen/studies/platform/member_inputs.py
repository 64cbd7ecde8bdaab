"""The columns that a platform adds to a frame's tables of sections and members."""

from collections.abc import Iterator

from reportgen.core import Symbol
from reportgen.norms.gost_r_71120 import states
from reportgen.norms.vsn_51_3_85 import steel, tube
from reportgen.project import Choice, Fault, Flag, Number, optional
from reportgen.studies.structure import inputs as frame

can_wall = Symbol("t_у", "мм", "толщина стенки трубы в узлах", name="can_wall")


class Section(frame.Section, steel.Steel, states.Steel):
    """A section with its steel as either norm describes it."""

    can = optional(Number("толщина_в_узлах", can_wall, usual=(5, 150)))

    def validate(self) -> Iterator[Fault]:
        yield from frame.Section.validate(self)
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
