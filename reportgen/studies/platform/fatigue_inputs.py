"""What the fatigue of a platform's joints is given: the waves of a period, and the details of the joints."""

from collections.abc import Iterator

from reportgen.core import Constant, Symbol, assumption
from reportgen.norms.dnv_rp_c203 import curves
from reportgen.norms.gost_r_71120 import fatigue, wear
from reportgen.norms.gost_r_71120.states import element_class
from reportgen.project import Choice, Fault, Flag, Label, Model, Names, Number, Table, optional
from reportgen.project.spelling import match, suggestion

MOST_WAVES = 1000
BRACE, CHORD = SIDES = ("раскос", "пояс")
TUBULAR_CURVE = "T"

height = Symbol("h", "м", "высота волны")
period = Symbol("T_в", "с", "период волны", name="period")
heading = Symbol("θ_в", "°", "направление луча волны от оси x", name="direction")
count = Symbol("n_0", "", "число волн за период наблюдений")
observed = Symbol("T_н", "год", "период, за который подсчитаны волны", name="observed")
damping = Symbol("ζ", "", "доля критического демпфирования", name="damping")
K_saddle = Symbol("K_N", "", "коэффициент концентрации от осевой силы")
K_crown = Symbol("K_N,н", "", "коэффициент концентрации от осевой силы в носке и пятке шва", name="K_crown")
K_in = Symbol("K_в", "", "коэффициент концентрации от момента в плоскости узла", name="K_in")
K_out = Symbol("K_из", "", "коэффициент концентрации от момента из плоскости узла", name="K_out")

USUAL_DAMPING = Constant(damping, 0.02, assumption("обычное значение для стальных опорных блоков в воде"))
_FACTORS = "Коэффициенты концентрации находят по параметрическим формулам или по модели узла"


class Wave(Model):
    height = Number("высота", height, usual=(0.1, 35), also=("h",))
    period = Number("период", period, usual=(2, 25), also=("T",))
    heading = Number("направление", heading, within=(-360, 360))
    count = Number("число", count, sign="non-negative", also=("число_волн",))


class Detail(Model):
    """The first four columns say which brace ends the row is for; the more it names, the more it counts."""

    node = optional(Label("узел", "узел"))
    member = optional(Label("стержень", "примыкающий стержень"))
    section = optional(Label("сечение", "сечение примыкающего стержня"))
    side = optional(Choice("сторона", "сторона шва", SIDES))
    axial = Number("осевая", K_saddle, usual=(1.5, 30), hint=_FACTORS)
    crown = optional(Number("осевая_в_носке", K_crown, usual=(1, 30)))
    in_plane = Number("в_плоскости", K_in, usual=(1, 30), hint=_FACTORS)
    out_of_plane = Number("из_плоскости", K_out, usual=(1.5, 30), hint=_FACTORS)
    importance = element_class()
    access = fatigue.access()
    curve = optional(Label("кривая", "кривая усталости"))
    environment = optional(Choice("среда", "среда", curves.ENVIRONMENTS))
    earlier = optional(Number("начальная_повреждаемость", fatigue.D_0, within=(0, 1)))

    def validate(self) -> Iterator[Fault]:
        if self.member:
            yield from self.forbids("если назван стержень,", "section")


class Fatigue(Model):
    observed = Number("период_наблюдений", observed, usual=(0.08, 100))
    waves = Table("волны", "числа волн по высотам, периодам и направлениям", Wave)
    details = Table("узлы", "коэффициенты концентрации по узлам или группам примыканий", Detail)
    life = optional(wear.service_life())
    protected = Flag(
        "катодная_защита",
        "катодная защита подводных узлов",
        default=(False, assumption("в запас катодная защита не учтена")),
    )
    damping = Number("демпфирование", damping, default=USUAL_DAMPING, sign="positive", within=(0, 0.2))
    own_curves = optional(Table("кривые", "кривые усталости пользователя", fatigue.OwnCurve))

    def typed_curve(self, detail: Detail) -> str | None:
        """The engineer's own curve that a row names, if it does."""
        return Names(curve.name for curve in self.own_curves or ()).find(detail.curve or "")

    def validate(self) -> Iterator[Fault]:
        if len(self.waves) > MOST_WAVES:
            yield self.fault("waves", f"в таблице волн может быть не более {MOST_WAVES} строк")
        elif not any(wave.count.value for wave in self.waves):
            yield self.fault("waves", "в таблице нет ни одной волны")
        known = [*(curve.name for curve in self.own_curves or ()), *curves.CURVES]
        for detail in self.details:
            if self.typed_curve(detail):
                yield from detail.forbids("для своей кривой", "environment")
            elif detail.curve and not match(detail.curve, curves.CURVES):
                yield detail.fault(
                    "curve", f"неизвестная кривая «{detail.curve}»" + suggestion(detail.curve, known)
                )
