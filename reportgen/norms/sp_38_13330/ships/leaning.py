"""A moored ship leaning on a wall or on dolphins: 6.7."""

from collections.abc import Iterator, Sequence

from reportgen.core import Constant, Decision, Formula, Symbol, Worksheet, assumption
from reportgen.core.functions import floor, maximum, minimum
from reportgen.norms.berths.provisos import by_ship
from reportgen.norms.sp_38_13330.document import SP_38
from reportgen.norms.sp_38_13330.ships.current import Q_c
from reportgen.norms.sp_38_13330.ships.fleet import Ship
from reportgen.norms.sp_38_13330.ships.symbols import L_berth, l_contact, l_straight
from reportgen.norms.sp_38_13330.ships.waves import Q_e, h
from reportgen.norms.sp_38_13330.ships.wind import Q_w
from reportgen.project import Choice, Fault, Model, Number, optional

Q_tot = Symbol("Q_tot", "кН", "суммарная сила, прижимающая судно")
l_d = Symbol("l_d", "м", "расчётная длина контакта")
q = Symbol("q", "кН/м", "нагрузка от навала на 1 м причала")
P_dolphin = Symbol("P_п", "кН", "сила навала на один пал", name="P_dolphin")
P_fender = Symbol("P_о", "кН", "сила навала на одно отбойное устройство", name="P_fender")
k_p = Symbol("k_п", "", "коэффициент неравномерности нагрузки на палы", name="k_uneven")
n_p = Symbol("n_п", "", "число палов, воспринимающих навал", name="n_dolphins")
n_given = Symbol("n_з", "", "число палов, на которые ставят судно", name="n_given")
n_all = Symbol("n_общ", "", "общее число отбойных палов", name="n_all_dolphins")
a_p = Symbol("a_п", "м", "шаг палов", name="a_dolphins")
a_f = Symbol("a_о", "м", "шаг отбойных устройств", name="a_fenders")
n_along = Symbol("n_к", "", "число отбойных устройств на длине контакта", name="n_along")

WALL, DOLPHINS = "сплошная стенка", "палы"

_CLAUSE = SP_38.clause("6.7")
_ANY_POSITION = _CLAUSE.derived("худшее положение судна")
_SIDES = (l_contact, l_straight)

CALM_TOTAL = Formula(Q_tot, Q_w + Q_c, _CLAUSE)
ROUGH_TOTAL = Formula(Q_tot, Q_w + Q_c + Q_e, _CLAUSE)
CONTACT = {
    side: Formula(l_d, minimum(side, L_berth), _CLAUSE.derived("контакт не длиннее причала"))
    for side in _SIDES
}
WHOLE_CONTACT = {side: Formula(l_d, side, _CLAUSE) for side in _SIDES}
ON_WALL = Formula(
    q,
    1.1 * Q_tot / l_d,
    SP_38.clause("6.7", formula="39").restored(
        "Множитель 1,1 искажён; он тот же, что в формуле (1) СН 144-60."
    ),
)
FENDERS_ALONG = Formula(n_along, maximum(floor(l_d / a_f), 1), _CLAUSE.derived("худшее положение судна"))
ON_FENDER = Formula(P_fender, q * l_d / n_along, _CLAUSE.derived("навал делится между устройствами поровну"))

EVEN = Constant(k_p, 1, assumption("навал делится между палами поровну"))
AS_GIVEN = Formula(n_p, n_given, _CLAUSE)
AS_FIT = {
    side: Formula(
        n_p, minimum(n_given, floor(side / a_p) + 1), _CLAUSE.derived("сколько палов помещается у борта")
    )
    for side in _SIDES
}
ANYWHERE = {side: Formula(n_p, maximum(floor(side / a_p), 1), _ANY_POSITION) for side in _SIDES}
ANYWHERE_OF_FEW = {
    side: Formula(n_p, minimum(maximum(floor(side / a_p), 1), n_all), _ANY_POSITION) for side in _SIDES
}
ON_DOLPHIN = Formula(P_dolphin, 1.1 * k_p * Q_tot / n_p, _CLAUSE.derived("формула (39) для палов"))


class Front(Model):
    scheme = Choice("схема", "схема причального фронта", (WALL, DOLPHINS))
    dolphins = optional(Number("число_палов", n_given, whole=True, usual=(1, 30)))
    spacing = optional(Number("шаг_палов", a_p, usual=(3, 150)))
    all_dolphins = optional(Number("всего_палов", n_all, whole=True, usual=(1, 60)))
    unevenness = optional(Number("коэффициент_неравномерности", k_p, within=(1, 5)))

    def validate(self) -> Iterator[Fault]:
        if self.scheme == WALL:
            yield from self.forbids(
                "для сплошной стенки", "dolphins", "spacing", "all_dolphins", "unevenness"
            )
        elif self.dolphins:
            yield from self.forbids("при заданном числе палов под судном", "all_dolphins")
        else:
            yield from self.needs("без поля «число_палов»", "spacing")


def ship_faults(ship: Ship, front: Front | None) -> Iterator[Fault]:
    """A ship needs the length over which it leans, unless the dolphins under it are simply counted."""
    counted = front is not None and front.scheme == DOLPHINS and front.spacing is None
    if not counted and ship.straight_side is None:
        yield from ship.needs("без столбца «прямолинейная_вставка»", "contact")


def take_front(sheet: Worksheet, front: Front | None) -> None:
    """Log what is the same for every ship."""
    if front:
        sheet.take_all(front)
        if front.scheme == DOLPHINS and front.unevenness is None:
            sheet.take(None, EVEN)


def total_force(row: Worksheet, grounds: Sequence[Decision]) -> None:
    """Q_tot, with the waves if they count."""
    if Q_e in row:
        row.compute(ROUGH_TOTAL)
    else:
        row.compute(CALM_TOTAL, because=grounds or [row[h]])


def side_of(row: Worksheet) -> Symbol:
    """The length over which the ship can touch the berth."""
    return l_contact if l_contact in row else l_straight


def on_wall(row: Worksheet) -> None:
    """The load per metre and, if the fenders' spacing is known, on one of them."""
    row.compute((CONTACT if L_berth in row else WHOLE_CONTACT)[side_of(row)])
    row.compute(ON_WALL)
    if a_f in row:
        row.compute(FENDERS_ALONG)
        row.compute(ON_FENDER)


def on_dolphins(row: Worksheet, front: Front) -> None:
    """The force on each of the dolphins that lie within the straight side."""
    if front.spacing is None:
        row.compute(AS_GIVEN)
    else:
        side = side_of(row)
        if front.dolphins:
            row.compute(AS_FIT[side])
        else:
            row.compute((ANYWHERE_OF_FEW if front.all_dolphins else ANYWHERE)[side])
        if row[side].value < row[a_p].value:
            row.warn("Прямолинейная часть борта короче шага палов: судно не опирается на два пала.", _CLAUSE)
    row.compute(ON_DOLPHIN, because=[front.scheme])


def restrict_position(sheet: Worksheet, rows: Sequence[Worksheet]) -> None:
    """State how many dolphins each ship must lie against."""
    counts = [(row, row[n_p]) for row in rows]
    if any(count.value > 1 for _, count in counts):
        sheet.restrict(
            "Судно следует ставить так, чтобы число палов под прямолинейной частью борта было не менее "
            f"{by_ship(counts)}.",
            _CLAUSE,
        )
