"""Design characteristics of ships: пп. 8, 9 and annex I."""

from collections.abc import Collection, Iterator, Sequence

from reportgen.core import Chosen, Formula, Options, Symbol, Worksheet, read_csv
from reportgen.norms.berths.fleet import RIVER, SEA
from reportgen.norms.berths.provisos import NormValue
from reportgen.norms.sn_144_60.document import AMENDED, EDITION_1960, EDITION_1969, SN_144_60
from reportgen.project import Choice, Fault, Flag, Model, Number, optional

W = Symbol("W", "т", "водоизмещение судна в грузу")
L = Symbol("L", "м", "габаритная длина судна")
F = Symbol("F", "м²", "боковая парусность судна порожнем")
l_v = Symbol("l_в", "м", "длина прямолинейной части борта")
h_laden = Symbol("h_гр", "м", "высота сухого борта в грузу", name="h_laden")
h_light = Symbol("h_пор", "м", "высота сухого борта порожнем", name="h_light")
W_p = Symbol("W_р", "т", "расчётное водоизмещение судна при подходе", name="W_p")
Q_m = Symbol("Q_м", "тс", "полное швартовное усилие на тумбу")

DRY_CARGO, PASSENGER, TANKER, FISHING, SPECIAL = SEA_TYPES = (
    "сухогрузное",
    "пассажирское",
    "наливное",
    "рыбопромысловое",
    "специальное",
)
POWERED, BARGE, SERVICE = "грузовое самоходное", "грузовое несамоходное", "техническое"
RIVER_TYPES = (PASSENGER, POWERED, BARGE, SERVICE)

_ITEMS = {DRY_CARGO: "а", PASSENGER: "б", TANKER: "в", FISHING: "г"}
WINDAGE = {
    kind: Formula(F, factor * L**2, SN_144_60.clause("8" + _ITEMS[kind]))
    for kind, factor in ((DRY_CARGO, 0.13), (PASSENGER, 0.12), (TANKER, 0.1), (FISHING, 0.11))
}
STRAIGHT_SIDE_1960 = {
    kind: Formula(l_v, factor * L, EDITION_1960.clause("8" + _ITEMS[kind]))
    for kind, factor in ((DRY_CARGO, 0.65), (PASSENGER, 0.5), (TANKER, 0.65), (FISHING, 0.65))
}
STRAIGHT_SIDE_1969 = Formula(l_v, 0.4 * L, EDITION_1969.clause("8"))
_ESTIMATES = {
    F: NormValue(F, "Заданная парусность меньше приближённой по нормам", *WINDAGE.values()),
    l_v: NormValue(
        l_v,
        "Заданная прямолинейная часть борта длиннее приближённой по нормам",
        STRAIGHT_SIDE_1969,
        *STRAIGHT_SIDE_1960.values(),
        larger_is_favourable=True,
    ),
}

_ATTRIBUTES = {
    W: "displacement",
    L: "length",
    F: "windage",
    l_v: "straight_side",
    h_laden: "laden_freeboard",
    h_light: "light_freeboard",
}
_PROJECTS = {row["project"]: row for row in read_csv(__file__, "river_ships.csv")}


def _entry(project: str) -> str:
    return f"проект {project}" if project[0].isdigit() else str(project)


ANNEX_I = {
    symbol: Options(
        symbol,
        {_entry(project): float(row[symbol.name]) for project, row in _PROJECTS.items() if row[symbol.name]},
        SN_144_60.clause(place="приложение I"),
    )
    for symbol in _ATTRIBUTES
}


class Ship(Model):
    fleet = optional(Choice("флот", "флот", (SEA, RIVER)))
    project = optional(Choice("проект", "проект по приложению I", _PROJECTS))
    type = optional(
        Choice(
            "тип",
            "тип судна",
            (*SEA_TYPES, POWERED, BARGE, SERVICE),
            synonyms={
                "танкер": TANKER,
                "грузопассажирское": PASSENGER,
                "баржа": BARGE,
                "вспомогательное": SERVICE,
                **dict.fromkeys(("контейнеровоз", "накатное", "паром", "буксир", "плавучий док"), SPECIAL),
            },
        )
    )
    displacement = optional(Number("водоизмещение", W, usual=(5, 700_000)))
    length = optional(Number("длина", L, usual=(5, 500)))
    windage = optional(Number("парусность", F, usual=(5, 20_000)))
    straight_side = optional(Number("прямолинейная_вставка", l_v, usual=(2, 350)))
    laden_freeboard = optional(Number("борт_в_грузу", h_laden, usual=(0.1, 30)))
    light_freeboard = optional(Number("борт_порожнем", h_light, usual=(0.1, 40)))
    ice_strengthened = optional(Flag("ледовые_подкрепления", "ледовые подкрепления"))
    superstructure = optional(Flag("сплошная_надстройка", "сплошная надстройка"))
    berthing_displacement = optional(Number("водоизмещение_при_подходе", W_p, usual=(5, 700_000)))
    line_force = optional(Number("швартовное_усилие", Q_m, usual=(1, 100)))

    @property
    def river(self) -> bool:
        """Whether it is a river ship, as all those of annex I are."""
        return self.project is not None or self.fleet == RIVER

    @property
    def category(self) -> str | None:
        """Its type, given or from annex I."""
        return _PROJECTS[self.project]["type"] if self.project else self.type

    @property
    def words(self) -> list[Chosen]:
        """The choices that tell what ship this is: the causes of whatever is picked by its kind."""
        return [word for word in (self.fleet, self.project, self.type) if word is not None]

    def listed(self, symbol: Symbol) -> bool:
        """Whether annex I gives the characteristic."""
        return self.project is not None and _entry(self.project) in ANNEX_I[symbol].values

    def size(self, symbol: Symbol) -> float | None:
        """A characteristic as given or listed, only to tell ships apart: it does not count as a use."""
        if self.project and self.listed(symbol):
            return ANNEX_I[symbol].values[_entry(self.project)]
        given = vars(self).get(_ATTRIBUTES[symbol])
        return float(given.value) if given else None

    def estimated(self, symbol: Symbol) -> bool:
        """Whether п. 8 gives the characteristic from the length."""
        return symbol in _ESTIMATES and not self.river and self.type in WINDAGE and self.length is not None

    def knows(self, symbol: Symbol) -> bool:
        """Whether the characteristic is given, listed in annex I, or follows from the length by п. 8."""
        return getattr(self, _ATTRIBUTES[symbol]) is not None or self.listed(symbol) or self.estimated(symbol)

    def lacks(self, reason: str, *symbols: Symbol) -> Iterator[Fault]:
        """A fault for each of the characteristics that is not known."""
        for symbol in symbols:
            if vars(self).get(_ATTRIBUTES[symbol], True) is None and not self.knows(symbol):
                yield from self.needs(reason, _ATTRIBUTES[symbol])

    def validate(self) -> Iterator[Fault]:
        if self.project:
            listed = [name for symbol, name in _ATTRIBUTES.items() if self.listed(symbol)]
            yield from self.forbids("для судна из приложения I", "type", *listed)
            if self.fleet == SEA:
                yield self.fault("project", "в приложении I перечислены только речные суда")
        elif not self.fleet and self.type != FISHING:  # the norm knows fishing ships only at sea
            yield from self.needs("без номера проекта, кроме рыбопромысловых судов,", "fleet")
        elif self.type and self.type not in (types := RIVER_TYPES if self.river else SEA_TYPES):
            listing = ", ".join(f"«{kind}»" for kind in types)
            yield self.fault("type", f"{self.fleet} флот делится на типы {listing}")
        if self.fleet == SEA or (self.type == FISHING and not self.river):
            yield from self.forbids("для морского судна", "line_force", "superstructure")
        yield from self._exceeds("straight_side", "length", "прямолинейная часть борта длиннее самого судна")
        yield from self._exceeds("laden_freeboard", "light_freeboard", "борт в грузу выше, чем порожнем")
        yield from self._exceeds(
            "berthing_displacement", "displacement", "водоизмещение при подходе больше, чем в грузу"
        )

    def _exceeds(self, part: str, whole: str, message: str) -> Iterator[Fault]:
        smaller, larger = getattr(self, part), getattr(self, whole)
        if smaller and larger and smaller.value > larger.value:
            yield self.fault(part, message)


def _estimate(sheet: Worksheet, symbol: Symbol, kind: Chosen, edition: Chosen) -> None:
    if symbol is F:
        formula, causes = WINDAGE[kind], [kind]
    else:
        formula = STRAIGHT_SIDE_1969 if edition == AMENDED else STRAIGHT_SIDE_1960[kind]
        causes = [kind, edition]
    sheet.compute(_ESTIMATES[symbol].rule(sheet, formula), because=causes)


def characteristics(sheet: Worksheet, ship: Ship, edition: Chosen, wanted: Collection[Symbol]) -> None:
    """Log the ship's own data, and what the norm gives for the `wanted` characteristics."""
    sheet.take_all(ship)
    for symbol in _ATTRIBUTES:
        if symbol not in wanted:
            continue
        if ship.project and ship.listed(symbol):
            sheet.pick(ANNEX_I[symbol], _entry(ship.project), because=[ship.project])
        elif ship.type and ship.estimated(symbol):
            _estimate(sheet, symbol, ship.type, edition)


def question_characteristics(sheet: Worksheet, rows: Sequence[Worksheet] = ()) -> None:
    """Report the given characteristics that are more favourable than the estimates of п. 8."""
    for estimate in _ESTIMATES.values():
        estimate.question(sheet, rows)
