"""Waves on a moored ship: 6.6, and the heights of table 10 below which they are not counted."""

from collections.abc import Iterator

from reportgen.core import Constant, Curve, Decision, Formula, Grid, Symbol, Worksheet, assumption, mechanics
from reportgen.norms.sp_38_13330.document import SP_38
from reportgen.norms.sp_38_13330.ships.fleet import SIDE_AREA, Ship
from reportgen.norms.sp_38_13330.ships.symbols import A_p, A_side, L_s, W, d_s, kappa, rho
from reportgen.project import Fault, Model, Number, optional

h = Symbol("h_5%", "м", "высота волн обеспеченностью 5 %", name="h_wave")
wave_angle = Symbol("α_в", "°", "угол между фронтом волн и диаметральной плоскостью судна", name="alpha_wave")
wave_length = Symbol("λ", "м", "длина волны", name="wave_length")
h_adm = Symbol("h_доп", "м", "высота волн, допускаемая при стоянке", name="h_allowed")
relative_length = Symbol("λ_L", "", "отношение длины судна к длине волны", name="relative_length")
relative_draught = Symbol("λ_d", "", "отношение осадки к длине волны", name="relative_draught")
sigma = Symbol("ς", "", "коэффициент длины судна", name="varsigma")
g = Symbol("g", "м/с²", "ускорение свободного падения")
Q_e = Symbol("Q_e", "кН", "поперечная сила от волн")
N_e = Symbol("N_e", "кН", "продольная сила от волн")

ABEAM = 45  # degrees; up to it table 10 allows its lowest waves
GRAVITY = Constant(g, 9.81, mechanics())
BEAM_SEA = Constant(wave_angle, 0, assumption("направление волн не задано и принято невыгодным"))
ALLOWED_HEIGHT = Grid(
    h_adm,
    wave_angle,
    W,
    (2000, 5000, 10_000, 20_000, 40_000, 100_000, 200_000),
    {ABEAM: (0.6, 0.7, 0.9, 1.1, 1.2, 1.5, 1.8), 90: (0.9, 1.2, 1.5, 1.8, 2, 2.5, 3.2)},
    SP_38.clause("6.7", table="10"),
    hold=("first row", "first column", "last column"),
)
RELATIVE_LENGTH = Formula(relative_length, L_s / wave_length, SP_38.clause("6.6"))
RELATIVE_DRAUGHT = Formula(relative_draught, d_s / wave_length, SP_38.clause("6.6"))
LENGTH_FACTOR = Curve(
    sigma,
    relative_length,
    {0.5: 1, 1: 0.73, 2: 0.5, 3: 0.42, 4: 0.4}.items(),
    SP_38.clause("6.6", table="9"),
    hold_below=True,
    hold_above=True,
)
_UNDER_WATER = (
    "Пояснение к формуле отсылает к надводным площадям п. 6.4; приняты подводные, на которые действует волна."
)
ACROSS = Formula(
    Q_e, kappa * sigma * rho * g * h * A_side, SP_38.clause("6.6", formula="37").unconfirmed(_UNDER_WATER)
)
ALONG = Formula(N_e, kappa * rho * g * h * A_p, SP_38.clause("6.6", formula="38").unconfirmed(_UNDER_WATER))


class Waves(Model):
    height = Number("высота", h, sign="non-negative", usual=(0, 6), hint="Если волнения нет, впишите 0 м")
    angle = optional(Number("угол", wave_angle, within=(0, 90)))
    length = optional(
        Number("длина", wave_length, usual=(3, 400), hint="Нужна, если волны выше допускаемых для судна")
    )

    def validate(self) -> Iterator[Fault]:
        if self.length and self.height.value > self.length.value / 7:
            yield self.fault("length", "волна такой высоты не может быть столь короткой")


def design_waves(sheet: Worksheet, waves: Waves) -> None:
    """Log the waves."""
    sheet.take_all(waves)
    if waves.height.value > 0 and waves.angle is None:
        sheet.take(None, BEAM_SEA)


def _demand_inputs(row: Worksheet, ship: Ship, waves: Waves) -> None:
    reason = f"волны выше допускаемых для судна «{ship.name}» ({row[h]} при {row[h_adm]})"
    if waves.length is None:
        row.refuse(f"{reason}: задайте поле «длина» волнения", waves.place("length"), source=ACROSS.source)
    row.compute(RELATIVE_DRAUGHT)
    if ship.wave_factor is None:
        row.refuse(
            f"{reason}: задайте «коэффициент_волнения» судна по рисунку 15, которого в программе нет; "
            f"отношение осадки к длине волны равно {row[relative_draught]:value}",
            ship.place("wave_factor"),
            source=ACROSS.source,
        )
    if ship.front_area is None:
        row.refuse(f"{reason}: задайте столбец «подводная_лобовая_площадь»", ship.place("front_area"))


def forces(row: Worksheet, ship: Ship, waves: Waves) -> list[Decision]:
    """Q_e and N_e, if the waves are higher than table 10 allows. Returns the grounds for the total force."""
    if row[h].value == 0:
        return []
    row.look_up(ALLOWED_HEIGHT)
    rough = row.decide(h > h_adm)
    if not rough:
        return [rough]
    _demand_inputs(row, ship, waves)
    if A_side not in row:
        row.compute(SIDE_AREA)
    row.compute(RELATIVE_LENGTH)
    row.look_up(LENGTH_FACTOR)
    row.constant(GRAVITY)
    row.compute(ACROSS, because=[rough])
    row.compute(ALONG)
    return []
