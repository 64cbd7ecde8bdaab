"""The input of `сп38/причал`."""

from collections.abc import Iterator
from itertools import chain

from reportgen.norms.berths.levels import Levels
from reportgen.norms.sp_38_13330.ships import energy, leaning
from reportgen.norms.sp_38_13330.ships.current import Current
from reportgen.norms.sp_38_13330.ships.fenders import Fenders
from reportgen.norms.sp_38_13330.ships.fleet import Ship
from reportgen.norms.sp_38_13330.ships.impact import Structure
from reportgen.norms.sp_38_13330.ships.line_dolphins import MooringDolphin, layout_faults
from reportgen.norms.sp_38_13330.ships.mooring import Bollards
from reportgen.norms.sp_38_13330.ships.symbols import L_berth, d, rho
from reportgen.norms.sp_38_13330.ships.waves import Waves
from reportgen.norms.sp_38_13330.ships.wind import Screen, Wind, h_k
from reportgen.norms.sp_58_13330.factors import Reliability
from reportgen.project import Choice, Fault, Group, Number, Table, optional


class Berth(energy.Approach, Reliability):
    group = Choice(
        "группа_условий",
        "группа условий стоянки по таблице 7",
        map(str, range(1, 9)),
        hint="1 — судно отходит при ухудшении погоды; 2 — стоит у причала и в шторм; 3–5 — длительная "
        "стоянка без возможности отхода",
    )
    depth = Number("глубина", d, usual=(1, 40), hint="Её отсчитывают от наинизшего расчётного уровня воды")
    density = Number("плотность_воды", rho, within=(0.99, 1.3), usual=(0.995, 1.035))
    length = optional(Number("длина_причала", L_berth, usual=(5, 3000)))
    levels = optional(Group("отметки", "отметки воды, кордона и отбойных устройств", Levels))
    wind = Group("ветер", "ветер в порывах с осреднением 1 мин", Wind)
    current = Group("течение", "течение", Current, hint="Если течения нет, впишите нулевые скорости")
    waves = Group("волнение", "волнение", Waves, hint="Если волнения нет, впишите нулевую высоту")
    quay_height = optional(Number("возвышение_кордона", h_k, sign="non-negative", usual=(0, 15)))
    screen = optional(Group("экран", "склады и другие препятствия, закрывающие судно от ветра", Screen))
    ships = Table("суда", "расчётные суда в грузу и порожнем", Ship)
    front = optional(Group("навал", "причальный фронт, воспринимающий навал", leaning.Front))
    fenders = Group("отбойные_устройства", "отбойные устройства", Fenders)
    structure = optional(Group("сооружение", "жёсткость и прочность сооружения в месте удара", Structure))
    bollards = optional(Group("тумбы", "швартовные тумбы", Bollards))
    line_dolphins = optional(Table("швартовные_палы", "швартовные палы", MooringDolphin))

    @property
    def dolphin_front(self) -> leaning.Front | None:
        """The front, if the ships lean on dolphins."""
        return self.front if self.front and self.front.scheme == leaning.DOLPHINS else None

    @property
    def is_solid(self) -> bool:
        """Whether the ship lies against a face that water does not pass."""
        return self.build == energy.SOLID

    def validate(self) -> Iterator[Fault]:
        # Several ships may miss the same field; one message is enough.
        reported = set()
        for fault in chain(self._front_faults(), self._mooring_faults(), self._ship_faults()):
            if fault.origin not in reported:
                reported.add(fault.origin)
                yield fault

    def _ship_faults(self) -> Iterator[Fault]:
        for ship in self.ships:
            yield from self.current.ship_faults(ship)
            yield from leaning.ship_faults(ship, self.front)
            if ship.berths:
                yield from self.approach_faults(ship)
            if self.bollards:
                yield from self.bollards.ship_faults(ship)
            elif ship.river:
                yield from self.needs("для речных судов", "bollards")
        if not any(ship.berths for ship in self.ships):
            yield self.fault("ships", "кроме плавучего дока задайте хотя бы одно подходящее к причалу судно")

    def _front_faults(self) -> Iterator[Fault]:
        if self.dolphin_front:
            yield from self.fenders.forbids("для палов", "spacing")
            if self.is_solid:
                yield self.fault(
                    "build", "причал, у которого судно опирается на палы, не сплошной; укажите «палы»"
                )
        elif self.build == energy.DOLPHINS and self.front:
            yield self.front.fault("scheme", "в поле «конструкция» указаны палы")
        elif self.build == energy.DOLPHINS:
            yield from self.needs("для причала на палах", "front")

    def _mooring_faults(self) -> Iterator[Fault]:
        if self.line_dolphins:
            yield from layout_faults(self.line_dolphins)
        elif self.bollards is None and not any(ship.river for ship in self.ships):
            yield from self.needs("без таблицы «швартовные_палы»", "bollards")
        if self.quay_height or self.screen:
            yield from self.needs("для учёта экранирования", "length")
        if self.levels:
            yield from self.levels.shielding_faults(self, "quay_height")
        if self.bollards and not (self.levels and self.levels.quay):
            yield from self.bollards.forbids("без отметки кордона", "height")
