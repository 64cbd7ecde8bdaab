"""The fenders as they are given: one device, or a table of candidates."""

from collections.abc import Iterator
from typing import Any

from reportgen.core import Options, Rows, Symbol, Worksheet, assumption
from reportgen.core.numbers import exact
from reportgen.norms.berths.fenders import CurveTable, Rated, curve_faults, is_relative
from reportgen.norms.sp_38_13330.document import SP_38
from reportgen.norms.sp_38_13330.ships import energy
from reportgen.norms.sp_38_13330.ships.leaning import a_f
from reportgen.project import (
    Choice,
    Fault,
    Flag,
    Group,
    Label,
    Model,
    Name,
    Named,
    Number,
    Table,
    TableRows,
    optional,
)
from reportgen.project.spelling import match, suggestion

f_j = Symbol("f_j", "м", "деформация отбойного устройства в точке графика")
P_j = Symbol("P_j", "кН", "реакция одного устройства в точке графика")
n_f = Symbol("n_о", "", "число отбойных устройств, воспринимающих удар", name="n_fenders")
E_rated = Symbol("E_о", "кДж", "номинальная энергоёмкость отбойного устройства", name="E_fender")
mu = Symbol("μ", "", "коэффициент трения борта об отбойное устройство")

RUBBER, POLYETHYLENE = "резина", "полиэтилен"
# For polyethylene the norm gives 0,1–0,15.
FRICTION = Options(mu, {RUBBER: 0.5, "бетон": 0.5, "дерево": 0.4, POLYETHYLENE: 0.15}, SP_38.clause("6.9"))
_LEAST_FRICTION = FRICTION.values | {POLYETHYLENE: 0.1}
_THICKEST_STIFF = 0.15  # m, by М.6


class CurvePoint(Model):
    deflection = Number("деформация", f_j, sign="non-negative", usual=(0, 4))
    load = Number("нагрузка", P_j, sign="non-negative", usual=(0, 20_000), also=("реакция",))


class Device(Rated):
    energy = optional(Number("энергоёмкость", E_rated, usual=(1, 10_000)))


class Candidate(Device):
    name = Name("название", "марка отбойного устройства", also=("марка",))
    curve = optional(Label("кривая", "график"))


class NamedCurve(Model):
    points = CurveTable(CurvePoint)


class Fenders(Device):
    material = Choice("материал", "материал лицевой поверхности отбойных устройств", FRICTION.values)
    soft = Flag(
        "мягкие",
        "мягкие отбойные устройства",
        default=(True, assumption("отбойные устройства считаются мягкими, что даёт большую энергию")),
    )
    count = Number("количество", n_f, whole=True, usual=(1, 10))
    spacing = optional(Number("шаг", a_f, usual=(0.5, 60)))
    friction = optional(Number("коэффициент_трения", mu, sign="positive", within=(0, 1)))
    curve = optional(CurveTable(CurvePoint))
    curves = optional(Named(Group("кривые", "графики вариантов, у которых они различны", NamedCurve)))
    candidates = optional(Table("варианты", "отбойные устройства, из которых выбирают", Candidate))
    chosen = optional(Label("принято", "принятое отбойное устройство"))

    def curve_name(self, device: Device) -> str | None:
        """Which of the named curves is a candidate's; None for the common one."""
        if isinstance(device, Candidate) and device.curve:
            return match(device.curve, list(self.curves or ()))
        return None

    def _curve_of(self, device: Device) -> TableRows[Any]:
        name = self.curve_name(device)
        curve = self.curves[name].points if self.curves and name else self.curve
        assert curve is not None
        return curve

    def _naming_faults(self) -> Iterator[Fault]:
        names = list(self.curves or ())
        for candidate in self.candidates or ():
            if candidate.curve and not self.curve_name(candidate):
                hint = suggestion(candidate.curve, names) if names else ""
                yield candidate.fault("curve", f"в поле «кривые» нет графика с таким именем{hint}")
        used = {self.curve_name(candidate) for candidate in self.candidates or ()}
        for name in names:
            if name not in used:
                yield self.fault("curves", f"график «{name}» не указан ни у одного варианта")

    def chosen_name(self) -> str | None:
        """The candidate that the engineer has named, as the table spells it."""
        return match(self.chosen, self._names()) if self.chosen else None

    def _names(self) -> list[str]:
        return [candidate.name for candidate in self.candidates or ()]

    def validate(self) -> Iterator[Fault]:
        devices: list[Device] = [*self.candidates] if self.candidates else [self]
        if self.candidates is None:
            yield from self.forbids("без таблицы «варианты»", "chosen")
        else:
            yield from self.forbids("если есть таблица «варианты», вне её", "height", "reaction", "energy")
            if self.chosen and not self.chosen_name():
                yield self.fault("chosen", "такого варианта нет" + suggestion(self.chosen, self._names()))
        if faults := list(self._naming_faults()):
            yield from faults
            return
        if all(map(self.curve_name, devices)):
            yield from self.forbids("если у каждого варианта своя кривая,", "curve")
        elif self.curve is None:
            yield from self.needs("для силы удара", "curve")
            return
        for curve in dict.fromkeys(map(self._curve_of, devices)):
            yield from curve_faults(curve)
        for device in devices:
            yield from device.rating_faults(self._curve_of(device))
        if not self.soft and any(self._is_thick(device) for device in devices):
            yield self.fault("soft", "по п. М.6 резиновое устройство толще 150 мм — мягкое")

    def _is_thick(self, device: Device) -> bool:
        curve = self._curve_of(device)
        travel = float(curve.column("deflection").max())
        if is_relative(curve):
            travel *= device.height.value / 100 if device.height else 0
        # A block of wood or polyethylene is stiff at any thickness, but then it hardly gives.
        is_thick_rubber = self.material == RUBBER and device.height and device.height.value > _THICKEST_STIFF
        return bool(is_thick_rubber) or travel > _THICKEST_STIFF


def take_softness(sheet: Worksheet, fenders: Fenders) -> None:
    """Log c_s."""
    sheet.pick(energy.SOFTNESS, energy.SOFT if fenders.soft else energy.STIFF, because=[fenders.soft])
    if not fenders.soft:
        sheet.restrict(
            "Отбойные устройства должны быть из бетона, дерева, полиэтиленовых брусьев или из резины тоньше "
            "150 мм.",
            energy.SOFTNESS.source,
        )


def take_friction(sheet: Worksheet, fenders: Fenders) -> None:
    """Log μ by the material, or compare the given one with it."""
    if fenders.friction is None:
        sheet.pick(FRICTION, fenders.material)
    elif fenders.friction.value < (least := _LEAST_FRICTION[fenders.material]):
        text = f"Заданный коэффициент трения {sheet[mu]} меньше установленного нормами, {exact(least)}."
        sheet.depart(sheet[mu], text, FRICTION.source)


def take_curve(sheet: Worksheet, curve: TableRows[Any], title: str) -> Rows:
    """Log the points as they are given, but for the origin. Each is named by its number."""
    points = Rows(sheet, "кривая", "Точка", title)
    for point in curve:
        if point.deflection.value > 0:
            points.add(str(len(points) + 1)).take_all(point)
    return points
