"""What a pile by this code is given, on its own or under a platform."""

from collections.abc import Iterator

from reportgen.core import Symbol
from reportgen.norms.sp_24_13330 import borehole, lateral, soil
from reportgen.project import Fault, Model, Number, optional

K_layer = Symbol("K_из", "кН/м⁴", "коэффициент пропорциональности слоя по изысканиям", name="K_survey")
phi = Symbol("φ_I", "°", "расчётный угол внутреннего трения грунта", name="phi")
gamma_layer = Symbol("γ_сл", "кН/м³", "удельный вес грунта с учётом взвешивания в воде", name="unit_weight")
E_0 = Symbol("E_0", "МПа", "модуль общей деформации грунта")
nu_layer = Symbol("ν_сл", "", "коэффициент Пуассона грунта", name="poisson")
general_scour = Symbol("h_общ", "м", "глубина общего размыва дна", name="general_scour")
local_scour = Symbol("h_м", "м", "глубина местного размыва у сваи", name="local_scour")
psi_lim = Symbol("ψ_пр", "рад", "предельный угол поворота сваи на уровне дна", name="psi_limit")
s_lim = Symbol("s_пр", "мм", "предельная осадка сваи", name="settlement_limit")

EDITIONS = "Редакции норм на сваи дают разные пары K и γ_c, поэтому оба значения берут из одной редакции"


class Layer(borehole.Layer):
    """A layer with what the lateral load and the settlement need."""

    porosity = optional(Number("пористость", soil.e, usual=(0.3, 1.2), also=("коэффициент_пористости",)))
    subgrade = optional(
        Number("коэффициент_пропорциональности", K_layer, sign="non-negative", usual=(0, 35_000))
    )
    friction = optional(Number("угол_трения", phi, within=(0, 50), usual=(0, 43)))
    unit_weight = optional(Number("удельный_вес_в_воде", gamma_layer, usual=(2, 12.5)))
    deformation = optional(
        Number("модуль_деформации", E_0, usual=(0.3, 200), hint="Нужен для расчёта осадки")
    )
    poisson = optional(Number("коэффициент_пуассона", nu_layer, within=(0, 0.5)))

    def validate(self) -> Iterator[Fault]:
        yield from super().validate()
        if self.soil not in soil.SANDS:
            yield from self.forbids("для глинистого грунта и ила", "porosity")


LAYER_COLUMNS = tuple(name for name in Layer.fields if name not in borehole.Layer.fields)


class Scour(Model):
    general = Number("общий", general_scour, sign="non-negative", usual=(0, 10))
    local = Number("местный", local_scour, sign="non-negative", usual=(0, 10))


class LateralSoil(Model):
    """A modulus given here serves the layers that have none of their own."""

    modulus = optional(
        Number("коэффициент_пропорциональности", lateral.K, usual=(100, 100_000), hint=EDITIONS)
    )
    factor = optional(Number("коэффициент_условий_работы", lateral.gamma_soil, usual=(1, 3), hint=EDITIONS))
    displacement_limit = optional(Number("предельное_перемещение", lateral.S_lim, usual=(5, 500)))
    rotation_limit = optional(Number("предельный_поворот", psi_lim, usual=(0.001, 0.05)))
    pressure_limit = optional(Number("предельное_давление", lateral.sigma_lim, usual=(5, 5000)))
