"""The inputs of an ice belt: its plates, stiffeners and grillages."""

from collections.abc import Iterator

from reportgen.norms.gost_r_71120 import states, wear
from reportgen.norms.gost_r_71120.belt_formulas import a, b, p_0, sigma_0, spacing, span, tau_0
from reportgen.norms.gost_r_71120.ice_pressure import BELT, ZONES, Ice, S
from reportgen.norms.gost_r_71120.profiles import F_0, W_0, BuiltUp
from reportgen.norms.gost_r_71120.states import ANYWHERE, delta_s, t
from reportgen.norms.gost_r_71120.wear import Corrosion
from reportgen.project import Choice, Fault, Label, Model, Name, Names, Number, Table, optional
from reportgen.project.spelling import suggestion


class Member(Model):
    name = Name("элемент", "название элемента")
    zone = Choice("зона", "зона", ZONES)
    yield_strength = states.Steel.yield_strength


class Plate(Corrosion, Member):
    width = Number("меньшая_сторона", a, usual=(0.1, 3))
    length = Number("большая_сторона", b, usual=(0.1, 20))
    thickness = Number("толщина", t, usual=(5, 150))

    def validate(self) -> Iterator[Fault]:
        yield from super().validate()
        if self.width.value > self.length.value:
            yield self.fault("width", "меньшая сторона пластины оказалась больше большей")


class Stiffener(BuiltUp, Member):
    span = Number("пролёт", span, usual=(0.3, 12))
    spacing = Number("шаг", spacing, usual=(0.1, 3))
    wear = Number("износ", delta_s, sign="non-negative", usual=(0, 30))
    plate = optional(Label("обшивка", "пластина, дающая толщину и износ обшивки"))
    modulus = optional(Number("момент_сопротивления", W_0, usual=(10, 1e5)))
    web_area = optional(Number("площадь_стенки", F_0, usual=(2, 1000)))
    thickness = optional(Number("толщина", t, usual=(3, 150)))

    def validate(self) -> Iterator[Fault]:
        yield from self.section_faults("modulus", "web_area", "thickness")
        if not self.web_height:
            yield from self.forbids("для катаного профиля", "plate")
        elif self.plate:
            yield from self.forbids("при заданном поле «обшивка»", "plating", "plating_wear")
        else:
            yield from self.needs("без поля «обшивка»", "plating")
            if self.zone == BELT:
                yield from self.needs("без поля «обшивка»", "plating_wear")
        if self.span.value <= 0.5 * self.spacing.value:
            yield self.fault("span", "формула (11.11) применима, когда пролёт больше половины шага рёбер")


class Grillage(Member):
    area = Number("площадь", S, usual=(1, 1000))
    thickness = Number("толщина", t, usual=(3, 150))
    pressure = Number("давление_в_модели", p_0, usual=(0.1, 20))
    normal = Number("нормальное_напряжение", sigma_0, usual=(1, 2000), hint="Задаётся по абсолютной величине")
    shear = Number("касательное_напряжение", tau_0, sign="non-negative", usual=(0, 2000))


class IceBelt(Ice):
    life = optional(wear.service_life())
    yield_strength = states.Steel.yield_strength
    plates = optional(Table("пластины", "пластины наружной обшивки", Plate))
    stiffeners = optional(Table("рёбра", "рёбра жёсткости", Stiffener))
    grillages = optional(Table("перекрытия", "перекрытия наружного борта", Grillage))

    def validate(self) -> Iterator[Fault]:
        yield from super().validate()
        members = [*(self.plates or ()), *(self.stiffeners or ()), *(self.grillages or ())]
        for owner in states.lacking("yield_strength", self, members):
            yield from owner.needs(ANYWHERE, "yield_strength")
        if self.plates:
            yield from self.needs("для расчёта износа пластин", "life")
            if any(plate.zone == BELT for plate in self.plates):
                yield from self.needs("для расчёта истирания по формуле (11.5)", "frequent_strength")
        names = [plate.name for plate in self.plates or ()]
        known = Names(names)
        for stiffener in self.stiffeners or ():
            if stiffener.plate and not known.find(stiffener.plate):
                yield stiffener.fault(
                    "plate", f"в таблице пластин нет «{stiffener.plate}»" + suggestion(stiffener.plate, names)
                )
