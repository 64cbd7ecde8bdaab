"""What a platform's piles are given. One table of soils serves either norm."""

from collections.abc import Iterator

from reportgen.norms.sp_24_13330 import inputs as pile_code
from reportgen.norms.sp_24_13330.document import SP_24
from reportgen.norms.vsn_51_3_85 import pile_checks, soil_resistance
from reportgen.norms.vsn_51_3_85.document import VSN_51_3_85
from reportgen.project import Choice, Fault, Group, Label, Model, Number, Several, Table, optional

BY_CODE, BY_VSN = SP_24.designation, VSN_51_3_85.designation


class Layer(pile_code.Layer, soil_resistance.Layer):
    """The columns of both norms."""


class Pile(pile_checks.Pile):
    def missing_factors(self) -> Iterator[Fault]:
        """The pile code has its own, so the foundation asks for them once it knows the norm."""
        yield from ()


class Foundation(Model):
    norm = optional(
        Choice(
            "нормы",
            "нормы, по которым рассчитаны сваи",
            (BY_CODE, BY_VSN),
            synonyms={"СП": BY_CODE, "СП 24": BY_CODE, "СП 24.13330": BY_CODE, "ВСН": BY_VSN},
        )
    )
    nodes = optional(Several(Label("узлы", "узлы над сваями; по умолчанию самые нижние")))
    pile = Group("свая", "свая, одинаковая во всех опорах", Pile)
    layers = Table("скважина", "слои грунта от дна вниз", Layer)
    soil = optional(Group("отпор_грунта", "работа грунта на горизонтальную нагрузку", pile_code.LateralSoil))
    scour = optional(Group("размыв", "размыв дна", pile_code.Scour))
    settlement_limit = optional(Number("предельная_осадка", pile_code.s_lim, usual=(5, 1000)))

    def follows_code(self, *, under_gost: bool) -> bool:
        """Whether the piles are worked by СП 24.13330, and not by the ВСН."""
        return self.norm == BY_CODE if self.norm else under_gost and self.pile.driven

    def faults(self, *, under_gost: bool) -> Iterator[Fault]:
        """Those that depend on the platform's norm."""
        if self.follows_code(under_gost=under_gost):
            if not self.pile.driven:
                yield self.fault("norm", f"по {BY_CODE} программа рассчитывает только забивные сваи")
            return
        reason = f"для расчёта свай по {BY_VSN}"
        yield from pile_checks.Pile.missing_factors(self.pile)
        yield from self.needs(reason, "soil")
        if self.soil:
            yield from self.soil.needs(reason, "modulus", "factor")
