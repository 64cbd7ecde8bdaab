"""The levels of the water, the fenders and the quay."""

from collections.abc import Iterator

from reportgen.core import Symbol
from reportgen.project import Fault, Model, Number, optional

z_high = Symbol("z_ВУ", "м", "отметка наивысшего расчётного уровня воды", name="z_high_water", digits=5)
z_low = Symbol("z_НУ", "м", "отметка наинизшего расчётного уровня воды", name="z_low_water", digits=5)
z_top = Symbol("z_во", "м", "отметка верха отбойных устройств", name="z_fender_top")
z_bottom = Symbol("z_но", "м", "отметка низа отбойных устройств", name="z_fender_bottom")
z_quay = Symbol("z_к", "м", "отметка кордона", name="z_quay")

_USUAL = (-50, 2000)


class Levels(Model):
    high_water = Number("наивысший_уровень", z_high, sign="any", usual=_USUAL)
    low_water = Number("наинизший_уровень", z_low, sign="any", usual=_USUAL)
    fender_top = optional(Number("верх_отбойных_устройств", z_top, sign="any", usual=_USUAL))
    fender_bottom = optional(Number("низ_отбойных_устройств", z_bottom, sign="any", usual=_USUAL))
    quay = optional(Number("кордон", z_quay, sign="any", usual=_USUAL))

    def validate(self) -> Iterator[Fault]:
        if self.low_water.value > self.high_water.value:
            yield self.fault("low_water", "наинизший уровень выше наивысшего")
        if self.fender_top and self.fender_bottom:
            if self.fender_bottom.value > self.fender_top.value:
                yield self.fault("fender_bottom", "низ отбойных устройств выше их верха")
        elif self.fender_top or self.fender_bottom:
            yield from self.needs("для положения отбойных устройств", "fender_top", "fender_bottom")
        if self.quay and self.quay.value < self.low_water.value:
            yield self.fault("quay", "кордон ниже наинизшего уровня воды")

    def shielding_faults(self, arrangement: Model, attribute: str) -> Iterator[Fault]:
        """The quay cannot shield a ship higher than it stands above the water."""
        height = getattr(arrangement, attribute)
        if self.quay and height and height.value > max(self.quay.value - self.high_water.value, 0) + 1e-9:
            yield arrangement.fault(attribute, "оно больше разности отметок кордона и наивысшего уровня")
