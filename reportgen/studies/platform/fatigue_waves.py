"""The waves of a platform's life, and the forces that each brings to the brace ends as it passes."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from reportgen.core import Array, Formula, Omission, Rows, Sweep, Symbol, Worksheet, mechanics
from reportgen.core.functions import maximum, sqrt
from reportgen.core.numbers import exact
from reportgen.frame.model import Z
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.gost_r_71120.fatigue import n_i
from reportgen.norms.gost_r_71120.wear import T
from reportgen.norms.vsn_51_3_85 import kinematics, wave_load
from reportgen.norms.vsn_51_3_85.kinematics import Wave, crest, d, lam
from reportgen.studies.platform import fatigue_inputs
from reportgen.studies.platform.analysis import Analysis
from reportgen.studies.platform.fatigue_inputs import (
    Fatigue,
    count,
    damping,
    heading,
    height,
    observed,
    period,
)
from reportgen.studies.platform.flow import Flow
from reportgen.studies.platform.hot_spots import Weld
from reportgen.studies.structure.results import PERIODS

k_d = Symbol("k_д", "", "коэффициент динамичности")
lasting = Symbol("k_вр", "", "доля периода наблюдений, занятая волнами таблицы", name="lasting")

_TUNING = PERIODS[0] / period
DYNAMIC_FACTOR = Formula(
    k_d,
    maximum(1 / sqrt((1 - _TUNING**2) ** 2 + (2 * damping * _TUNING) ** 2), 1),
    mechanics("система с одной степенью свободы"),
)
CYCLES = Formula(
    n_i, count * T / observed, GOST.clause("11.6.7").derived("повторяемость постоянна во времени")
)
RESONANCE = Omission(
    "fatigue_resonance",
    "усталость с учётом резонанса",
    "период платформы больше 3 с или близок к периодам волн, и расчёт по отдельным волнам ненадёжен",
    GOST.clause("11.6.8"),
)
POSITIONS = 72  # of the crest on a wave length
_SECONDS_IN_YEAR = 365.25 * 86_400
_LONGEST_PERIOD, _LARGEST_FACTOR = 3, 1.5
_WIDEST_GAP = 0.5  # of the storm's wave
_NARROWEST_FAN = 30  # degrees


class Passing(NamedTuple):
    """A row of the table of waves."""

    row: Worksheet
    wave: Wave


class WaveClimate:
    """Logs the table on `sheet`, which has the life and the damping. The waves come with no current."""

    def __init__(self, sheet: Worksheet, analysis: Analysis, data: Fatigue) -> None:
        self.site, self.solver = analysis.site, analysis.cases.solutions[0].solver
        self.sea = analysis.cases.storm.grid.lengths.parent
        self.rows = Rows(sheet, "волны", "Волна", "Числа волн по высотам, периодам и направлениям")
        self._waves: dict[tuple[float, float], Wave] = {}
        self.passing = []
        for number, given in enumerate(data.waves, 1):
            row = self.rows.add(str(number))
            row.take_all(given)
            if given.count.value:
                self.passing.append(self._describe(row, given))
        self.rows.show(self.rows.largest(k_d), "наибольший коэффициент динамичности")
        self.rows.summary("Длины волн и числа циклов за срок службы", [lam, k_d, n_i])
        top = max(float(passing.wave.values[crest]) for passing in self.passing)
        self.flow = Flow(self.sea, self.site, top, self.site.attached)
        self._question(sheet, data)
        self._question_gaps(sheet, data)

    def _describe(self, row: Worksheet, given: fatigue_inputs.Wave) -> Passing:
        key = (given.height.value, given.period.value)
        if key not in self._waves:
            self._waves[key] = self._wave(row, given)
        wave, method = self._waves[key], "по дисперсионному соотношению линейной теории волн"
        row.solved(lam, wave.length, method, mechanics(), [row[period], self.sea[d]])
        row.compute(DYNAMIC_FACTOR)
        row.compute(CYCLES)
        return Passing(row, wave)

    def _wave(self, row: Worksheet, given: fatigue_inputs.Wave) -> Wave:
        depth = self.sea[d].value
        length = kinematics.length_of_period(given.period.value, depth)
        if kinematics.breaks(given.height.value, length, depth):
            row.refuse("волна такой высоты при этом периоде обрушается; проверьте оба значения", given.height)
        if depth > 15 * length:
            row.refuse(
                "волна слишком коротка для такой глубины; объедините её с более длинными", given.period
            )
        scratch = Sweep(self.sea)
        scratch.put(kinematics.h, given.height.value)
        scratch.put(lam, length)
        return kinematics.wave_parameters(scratch).with_current(0, 0)

    def _question(self, sheet: Worksheet, data: Fatigue) -> None:
        seconds = sum(row[count].value * row[period].value for row in self.rows)
        share = seconds / (_SECONDS_IN_YEAR * sheet[observed].value)
        step = sheet.solved(
            lasting, share, "по числам и периодам волн", mechanics(), [self.rows, sheet[observed]]
        )
        if share < 0.5:
            text = f"Волны таблицы занимают лишь {step:value} периода наблюдений: циклов может быть больше."
            sheet.depart(data.observed, text, GOST.clause("11.6.8"))
        elif share > 1.1:
            sheet.warn(
                f"Волны таблицы длятся в {step:value} раза дольше периода наблюдений; проверьте их числа."
            )
        elif share < 0.95:
            sheet.remark(
                "Остальное время отнесено к штилю и к волнам ниже табличных; повреждения от них не учтены."
            )
        if data.damping.value > fatigue_inputs.USUAL_DAMPING.value:
            sheet.depart(
                data.damping, "Демпфирование задано большим, чем обычные 0,02.", GOST.clause("11.6.8")
            )
        longest = min(_LONGEST_PERIOD, *(passing.row[period].value for passing in self.passing))
        if sheet[PERIODS[0]].value > longest or self.rows.largest(k_d)[k_d].value > _LARGEST_FACTOR:
            sheet.omit(RESONANCE)

    def _question_gaps(self, sheet: Worksheet, data: Fatigue) -> None:
        """Damage grows as the cube of the height or faster, so a few missing waves may hold most of it."""
        storm = self.site.data.sea.height.value
        heights = sorted({0, storm, *(min(wave.row[height].value, storm) for wave in self.passing)})
        low, high = max(pairwise(heights), key=lambda band: band[1] - band[0])
        if high - low > _WIDEST_GAP * storm:
            text = (
                f"В таблице нет волн высотой между {exact(low)} и {exact(high)} м, хотя высота расчётной "
                f"волны равна {exact(storm)} м: повреждаемость может быть занижена."
            )
            sheet.depart(data.observed, text, GOST.clause("11.6.8"))
        # Opposite waves strain the same welds.
        lines = np.unique([wave.row[heading].value % 180 for wave in self.passing])
        if 180 - np.diff(lines, append=lines[0] + 180).max() < _NARROWEST_FAN:
            text = (
                "Все волны таблицы идут почти вдоль одной линии: примыкания в гранях поперёк неё "
                "получают мало циклов."
            )
            sheet.depart(data.observed, text, GOST.clause("11.6.8"))

    def forces(self, passing: Passing, welds: list[Weld], resolvers: Array) -> Array:
        """(positions of the crest, welds, 3): static N and moments, as `Weld.resolver` gives them."""
        shifts = np.arange(POSITIONS) / POSITIONS - 0.5
        solution = self.solver.solve(self.flow.on(passing.wave, passing.row[heading].value, shifts))
        members, sides = np.array([weld.end for weld in welds]).T
        local = solution.all_end_forces().reshape(POSITIONS, -1, 2, 6)[:, members, sides]
        return np.asarray(np.einsum("pwf,wfc->pwc", local, resolvers))

    def is_doubtful(self, wave: Wave) -> bool:
        """Whether it is too short for the tubes or their segments, or too high for so shallow a sea."""
        frame, length = self.site.frame, float(wave.length)
        heights = frame.stations[..., Z]
        felt = (heights.max(axis=1) > self.site.surface - length / 4) & (
            heights.min(axis=1) < self.site.surface
        )
        coarse = np.any(frame.segment_lengths[felt] > length / 6)
        wide = np.any(self.site.diameters[felt] > wave_load.SLENDER * length)
        # Ursell's number at the corner of the tables of annex 3 of the ВСН, λ/h = 8 and d/λ = 0,15.
        shallow = wave.values[kinematics.h] * length**2 / wave.depth**3 > 1 / (8 * 0.15**3)
        return bool(coarse or wide or shallow)
