"""What a weld's damage depends on besides its forces: the section, the S–N curve and the allowed damage."""

import numpy as np

from reportgen.core import Array, Chosen, Formula, Rows, Step, Sweep, Symbol, Worksheet, mechanics
from reportgen.core.functions import pi
from reportgen.norms.dnv_rp_c203 import curves
from reportgen.norms.gost_r_71120 import fatigue as miner
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.vsn_51_3_85 import tube
from reportgen.project.spelling import match
from reportgen.studies.platform.fatigue_inputs import (
    BRACE,
    CHORD,
    TUBULAR_CURVE,
    Detail,
    Fatigue,
    K_crown,
    K_in,
    K_out,
    K_saddle,
)
from reportgen.studies.platform.hot_spots import Spot
from reportgen.studies.platform.member_inputs import can_wall
from reportgen.studies.platform.rules.base import ABOVE, BELOW, SPLASH
from reportgen.studies.platform.site import Site
from reportgen.studies.platform.steelwork import Steelwork
from reportgen.studies.structure import inputs as frame

d_worn = Symbol("d_и", "мм", "наружный диаметр раскоса после износа", name="worn_diameter")
t_worn = Symbol("t_и", "мм", "толщина стенки раскоса после износа", name="worn_wall")
A = Symbol("A", "м²", "площадь сечения раскоса")
W = Symbol("W", "м³", "момент сопротивления сечения раскоса")

WORN = (
    Formula(d_worn, frame.D - 2 * tube.wear, mechanics("износ снаружи")),
    Formula(t_worn, frame.t - tube.wear, mechanics()),
)
SECTION = (
    Formula(A, pi * (d_worn - t_worn) * t_worn, mechanics()),
    Formula(W, pi * (d_worn**4 - (d_worn - 2 * t_worn) ** 4) / (32 * d_worn), mechanics()),
)
_CURVES = GOST.clause("11.6.6")
_RANGES = np.geomspace(5, 500, 21)  # МПа, at which two curves are compared


def _endurances(sheet: Worksheet) -> Array:
    sweep = Sweep(sheet)
    sweep.put(miner.range_i, _RANGES * sheet[curves.k_t].value)
    miner.endurance(sweep)
    return sweep[miner.N_i].array


class Details:
    """Logs the engineer's table, and a sheet for each kind of weld that it describes."""

    def __init__(self, sheet: Worksheet, site: Site, steelwork: Steelwork, data: Fatigue) -> None:
        self.sheet, self.site, self.steelwork, self.data = sheet, site, steelwork, data
        used = {data.typed_curve(detail) for detail in data.details}
        self.own_curves = miner.take_own_curves(sheet, data.own_curves, used)
        if any(detail.earlier is None for detail in data.details):
            sheet.take(None, miner.NO_EARLIER_DAMAGE)
        self.rows = Rows(sheet, "узлы", "Группа", "Коэффициенты концентрации напряжений")
        for number, detail in enumerate(data.details, 1):
            self._take(self.rows.add(str(number)), detail)
        self.rows.summary("Допустимые повреждаемости групп", [miner.beta_1, miner.beta_2, miner.eta])
        self.kinds = Rows(sheet, "швы", "Шов")
        self._borrowed = False  # whether a curve of the DNV is used
        self._protected = False

    @staticmethod
    def _take(row: Worksheet, detail: Detail) -> None:
        row.take_all(detail)
        if not detail.crown:
            row.bind(K_crown, row[K_saddle])
        for symbol in (K_saddle, K_crown, K_in, K_out):
            if row[symbol].value < 1:
                row.depart(row[symbol], "Коэффициент концентрации меньше единицы.", _CURVES)
        row.pick(miner.CLASS_FACTOR, detail.importance)
        row.pick(miner.ACCESS_FACTOR, detail.access)
        row.compute(miner.ALLOWED_DAMAGE)

    @staticmethod
    def causes(kind: Worksheet) -> list[Step]:
        """What the damage of such a weld depends on, besides the frame and the waves."""
        symbols = (
            A,
            W,
            K_saddle,
            K_crown,
            K_in,
            K_out,
            curves.k_t,
            *(item.result for item in curves.PARAMETERS),
        )
        return list(dict.fromkeys(filter(None, map(kind.find, symbols))))

    def _zone(self, spot: Spot) -> str:
        above = self.site.frame.heights[spot.weld.node] - self.steelwork.surface
        if abs(above) <= self.steelwork.crest.value:
            return SPLASH
        return ABOVE if above > 0 else BELOW

    def _thickest_wall(self, spot: Spot) -> Step:
        """Of those that a crack on the spot's sides would grow through."""
        bars, walls = self.site.structure.bars, []
        if BRACE in spot.sides:
            walls.append(bars[spot.weld.tube].sheet[frame.t])
        if CHORD in spot.sides:
            chords = (bars[end.member].sheet for end in spot.weld.chord)
            walls += [chord.find(can_wall) or chord[frame.t] for chord in chords]
        return max(walls, key=lambda wall: wall.to("мм"))

    def of(self, spot: Spot) -> Worksheet:
        """The sheet of a spot's kind, which is logged once for all like it."""
        assert spot.row is not None
        profile, zone, wall = (
            self.site.structure.bars[spot.weld.tube].section,
            self._zone(spot),
            self._thickest_wall(spot),
        )
        group = list(self.rows)[spot.row]
        own = self.site.structure.bars[spot.weld.end.member].sheet[frame.t]
        whose = "стенка" if wall.value == own.value else "стенка пояса"
        name = f"{profile.data.name}, {whose} {wall.to('мм'):g} мм, зона {zone}, группа {group.name}".replace(
            ".", ","
        )
        if name not in self.kinds.sheets:
            detail = self.data.details[spot.row]
            typed = self.data.typed_curve(detail)
            kind = self.kinds.add(name, group, profile.sheet, *([self.own_curves[typed]] if typed else []))
            self._section(kind, zone)
            kind.bind(curves.t, wall)
            self._curve(kind, detail, zone, is_typed=bool(typed))
        return self.kinds[name]

    def _section(self, kind: Worksheet, zone: str) -> None:
        if wear := self.steelwork.wear.get(zone):
            for formula in WORN:
                kind.compute(formula, {tube.wear: wear})
            kind.require(t_worn > 0, "износ больше толщины стенки раскоса")
        else:
            kind.bind(d_worn, kind[frame.D])
            kind.bind(t_worn, kind[frame.t])
        for formula in SECTION:
            kind.compute(formula)

    def _environment(self, zone: str) -> str:
        """Cathodic protection does not reach the splash zone."""
        if zone == ABOVE:
            return curves.AIR
        return curves.PROTECTED if zone == BELOW and self.data.protected else curves.FREE

    def _curve(self, kind: Worksheet, detail: Detail, zone: str, *, is_typed: bool) -> None:
        usual = self._environment(zone)
        if is_typed:
            kind.constant(miner.NO_THICKNESS_EFFECT)
        else:
            environment = detail.environment or usual
            name = match(detail.curve or TUBULAR_CURVE, curves.CURVES) or ""
            causes: list[Chosen] = [detail.curve] if detail.curve else []
            curves.take_curve(kind, name, environment, [*causes, self.data.protected])
            self._borrowed = True
            self._protected |= environment == curves.PROTECTED
        if chosen := detail.curve or detail.environment:
            reference = Sweep(self.sheet)
            reference.bind(curves.t, kind[curves.t])
            curves.take_curve(reference, TUBULAR_CURVE, usual)
            if np.any(_endurances(kind) > 1.01 * _endurances(reference)):
                text = (
                    "Принятая кривая допускает больше циклов, чем кривая T для трубчатых узлов в этой зоне."
                )
                kind.depart(chosen, text, _CURVES)

    def finish(self) -> None:
        """Tabulate the kinds of weld, and say what the results rest on."""
        columns = [A, W, curves.lg_a1, curves.lg_a2, curves.k_t]
        self.kinds.summary("Сечения раскосов и кривые усталости", columns)
        self.sheet.remark(
            f"Здесь {A} и {W} относятся к изношенному раскосу, а стенка в названии шва служит только "
            f"для поправки на толщину {curves.k_t}; {curves.lg_a1} и {curves.lg_a2} — десятичные "
            "логарифмы постоянных первого и второго участков кривой усталости."
        )
        if any(detail.access != miner.NO_ACCESS for detail in self.data.details):
            self.sheet.restrict(
                "Примыкания, для которых допустимая повреждаемость повышена с учётом доступа, должны "
                "оставаться доступными для осмотра и ремонта.",
                miner.ACCESS_FACTOR.source,
            )
        if self._borrowed:
            curves.state_origin(self.sheet)
        if self._protected:
            self.sheet.restrict("Катодная защита подводных узлов должна действовать весь срок службы.")
