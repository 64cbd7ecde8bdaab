"""Checks every tubular member in every design case, by the chosen norm."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reportgen.core import Constant, Formula, Rows, Step, Sweep, Symbol, Worksheet, assumption, mechanics
from reportgen.core.markup import plain
from reportgen.norms.gost_r_71120 import buckling as gost_buckling
from reportgen.norms.gost_r_71120 import states, strength, tubes, wear
from reportgen.norms.sp_16_13330.document import E
from reportgen.norms.vsn_51_3_85 import kinematics, tube
from reportgen.norms.vsn_51_3_85.kinematics import crest
from reportgen.studies.platform.cases import Cases
from reportgen.studies.platform.governing import Element, log_governing, state_case
from reportgen.studies.platform.inputs import EVERY, VSN
from reportgen.studies.platform.site import Site
from reportgen.studies.structure import inputs as frame
from reportgen.studies.structure.building import Bar, length
from reportgen.studies.structure.drawings import utilisation_map
from reportgen.studies.structure.results import envelope, solved

ABOVE, SPLASH, BELOW = "надводная", "переменного смачивания", "подводная"
sunk = Symbol("z_п", "м", "заглубление нижнего конца элемента под расчётный уровень", name="sunk")
HEAD = Formula(tube.depth, sunk + crest, mechanics("гребень волны над элементом"))
BETWEEN_NODES = Constant(
    tube.mu, 1, assumption("расчётная длина стержня принята равной расстоянию между его узлами")
)
_VSN_FORCES, _GOST_FORCES = (tube.N, tube.M, tube.Q, tube.M_t), (tubes.N, tubes.M, tubes.Q, tubes.M_t)
_GOST_CHECKS = (
    strength.STRENGTH,
    gost_buckling.COMPRESSION,
    gost_buckling.BEAM_COLUMN,
    gost_buckling.SLENDERNESS_LIMIT,
    tube.COLLAPSE,
)
_EXPORT = ("Стержень", "Сочетание", "N, кН", "M, кН·м", "Q, кН", "Mк, кН·м")
_UPRIGHT = np.cos(np.radians(20))


class Members:
    def __init__(self, sheet: Worksheet, site: Site, cases: Cases, solution: Step) -> None:
        self.sheet, self.site, self.cases, self.solution = sheet, site, cases, solution
        self.by_vsn = site.data.norm == VSN
        self.symbols = _VSN_FORCES if self.by_vsn else _GOST_FORCES  # of the four forces
        self.checked = cases.of_states(states.FIRST, states.ACCIDENTAL)
        count = len(site.structure.bars)
        self.forces = np.zeros((count, 4, len(cases.all)))
        self.end_forces = np.zeros((count, 2, 2, len(cases.all)))  # N and M at each end
        sheet.bind(crest, cases.storm.highest_crest)
        self.wear = self._wear()
        self.states = self._states()
        self._of_state = {state: cases.of_states(state) for state in self.states}
        self.rows = Rows(sheet, "стержни", "Стержень")

    def _wear(self) -> dict[str, Step]:
        data, sheet, found = self.site.data, self.sheet, {}
        if data.gost and not self.by_vsn:
            sheet.take_all(data.gost)
        typed = (data.vsn.above, data.vsn.splash, data.vsn.below) if data.vsn and self.by_vsn else (None,) * 3
        zones = Rows(sheet, "зоны", "Зона", "Коррозионный износ по зонам")
        for zone, given in zip((ABOVE, SPLASH, BELOW), typed, strict=True):
            if given:
                found[zone] = zones.add(zone).take(given)
            elif data.gost and not self.by_vsn:
                found[zone] = wear.wear_allowance(zones.add(zone), data.gost, wear.JACKET_ZONES[zone])
        if not self.by_vsn:
            zones.show(zones.largest(states.delta_s), "наибольший износ")
            zones.summary("Надбавки на износ по зонам", [wear.u, states.delta_s])
        elif len(found) < 3:
            sheet.remark("В зонах, для которых износ не задан, сечения проверены без него.")
        return found

    def _states(self) -> dict[str, Worksheet]:
        """The sheet that holds the factors of each limit state."""
        sheet = self.sheet
        sheet.take(None, BETWEEN_NODES)
        if self.by_vsn:
            tube.member_constants(sheet, sealed=True)
            return dict.fromkeys((states.FIRST, states.ACCIDENTAL), sheet)
        sheet.constant(tube.SHELL_FACTOR)
        present = (state for state in (states.FIRST, states.ACCIDENTAL) if len(self.cases.of_states(state)))
        parts = {state: sheet.part(state) for state in present}
        for state, part in parts.items():
            states.state_factors(part, state)
        return parts

    def wear_between(self, low: float, high: float) -> Step | None:
        """The largest wear over these heights. The splash zone is a crest's height about the level."""
        surface, reach = self.site.surface, self.sheet[crest].value
        touched = (
            (ABOVE, high > surface + reach),
            (SPLASH, low <= surface + reach and high >= surface - reach),
            (BELOW, low < surface - reach),
        )
        return max(
            (self.wear[zone] for zone, inside in touched if inside and zone in self.wear),
            key=lambda step: step.to("мм"),
            default=None,
        )

    def _describe(self, sheet: Worksheet, member: int) -> None:
        """Bind what the forces do not change."""
        bar, site = self.site.structure.bars[member], self.site
        low, high = sorted(site.frame.coordinates[list(bar.ends), 2])
        own = bar.sheet
        bound = {tube.D: own[frame.D], tube.t: own[frame.t], tube.l: own[length], E: own[frame.E]}
        if not self.by_vsn:
            bound |= {
                tubes.D: own[frame.D],
                states.t: own[frame.t],
                gost_buckling.l: own[length],
                states.E: own[frame.E],
                gost_buckling.mu: sheet[tube.mu],
            }
        if worn := self.wear_between(low, high):
            bound |= {tube.wear: worn, states.delta_s: worn}
        for symbol, step in bound.items():
            sheet.bind(symbol, step)
        if low < site.surface + self.sheet[crest].value and not site.flooded[member]:
            sheet.solved(
                sunk,
                round(site.surface - low, 6),
                "по геометрии модели",
                mechanics(),
                [own[length], self.sheet[kinematics.d]],
            )
            sheet.compute(HEAD)

    def _role(self, bar: Bar, member: int) -> str:
        if bar.fields and bar.fields.role:
            return bar.fields.role  # type: ignore[no-any-return]
        upright = abs(self.site.frame.axes[member, 0, 2]) > _UPRIGHT
        return (
            tube.LEG
            if bar.role == "leg" or (bar.fields and upright)
            else tube.TIE
            if bar.role == "tie"
            else tube.BRACE
        )

    def _check(self, sheet: Worksheet, member: int, state: str) -> None:
        bar = self.site.structure.bars[member]
        if self.by_vsn:
            tube.check_member(sheet, self._role(bar, member), bar.section)
            return
        sheet.compute(gost_buckling.EFFECTIVE_LENGTH)
        tubes.check_tube(sheet, state)
        if (self.forces[member, 0, self.checked] < 0).any():
            gost_buckling.check_slenderness(sheet)
        if tube.depth in sheet:
            wall = sheet.part("стенка")
            for formula in (tube.WORN_WALL, tube.RADIUS):
                wall.compute(formula)
            tube.check_collapse(wall)
            sheet.bind(tube.COLLAPSE.result, wall[tube.COLLAPSE])

    def _solve(self, member: int) -> None:
        sections = self.cases.section_forces(member)
        self.forces[member] = envelope(sections)
        ends = sections[:, [0, -1]]
        self.end_forces[member] = np.round(
            [ends[..., 0].T, np.hypot(ends[..., 4], ends[..., 5]).T], 4
        ).transpose(1, 0, 2)

    def _sweep(self, member: int) -> list[tuple[NDArray[np.intp], Sweep]]:
        self._solve(member)
        sweeps = []
        for state, factors in [(states.FIRST, self.sheet)] if self.by_vsn else self.states.items():
            cases = self.checked if self.by_vsn else self._of_state[state]
            sweep = Sweep(factors, self.site.structure.bars[member].sheet)
            self._describe(sweep, member)
            for symbol, values in zip(self.symbols, self.forces[member], strict=True):
                sweep.put(symbol, values[cases])
            self._check(sweep, member, state)
            sweeps.append((cases, sweep))
        return sweeps

    def _log(self, member: int, name: str, case: int) -> Worksheet:
        bar, state = self.site.structure.bars[member], self.cases.all[case].combination.state
        row = self.rows.add(name, bar.sheet, self.states[state])
        row.remark(
            f"Сечение «{bar.section.name}»: труба {bar.sheet[frame.D]:value} × "
            f"{bar.sheet[frame.t]:value}, {bar.sheet[length]}."
        )
        state_case(row, self.cases, case)
        for symbol, value in zip(self.symbols, self.forces[member, :, case], strict=True):
            solved(row, symbol, value, [self.solution])
        self._describe(row, member)
        self._check(row, member, state)
        return row

    def check_all(self) -> None:
        bars, site = self.site.structure.bars, self.site
        for member in np.flatnonzero(site.diameters == 0):
            self._solve(int(member))
        if others := [bar.name for bar in bars if not bar.section.diameter]:
            self.sheet.warn(
                "Стержни нетрубчатого сечения не проверены: "
                f"{', '.join(others[:30])}{', …' * (len(others) > 30)}."
            )
        elements = [
            Element(bar.name, partial(self._sweep, index), partial(self._log, index))
            for index, bar in enumerate(bars)
            if bar.section.diameter
        ]
        checks = tube.CHECKS if self.by_vsn else _GOST_CHECKS
        logged = log_governing(self.rows, elements, self.cases, "Стержни", self.symbols, checks)
        loaded = [
            check for check in checks if check not in (tube.SLENDERNESS, gost_buckling.SLENDERNESS_LIMIT)
        ]
        worst = {
            name: max((row[check] for check in loaded if check.result in row), key=lambda step: step.value)
            for name, row in logged.items()
        }
        utilisations = np.array([worst[bar.name].value if bar.name in worst else np.nan for bar in bars])
        labels = [f"{bar.name}: {worst[bar.name]:value}" if bar.name in worst else "" for bar in bars]
        title = "Коэффициенты использования стержней по прочности и устойчивости"
        self.sheet.figure("map", title, utilisation_map(site.frame, utilisations, labels))
        name = max(worst, key=lambda own: worst[own].value)
        self.sheet.fact(worst_member=name, worst_member_check=worst[name])
        self.sheet.journal.exports["усилия"] = (_EXPORT, self._export())

    def _export(self) -> Iterator[list[Any]]:
        """Every case, or for each combination and heading those of the extreme N and of the largest M."""
        groups: dict[tuple[str, int | None], list[int]] = {}
        for index, case in enumerate(self.cases.all):
            groups.setdefault((case.combination.name, case.heading), []).append(index)
        labels, indices = (
            [plain(self.cases.describe(index)) for index in range(len(self.cases.all))],
            list(map(np.array, groups.values())),
        )
        for bar, forces in zip(self.site.structure.bars, self.forces, strict=True):
            extremes = {
                int(own[np.argmax(values[own])])
                for own in indices
                for values in (forces[0], -forces[0], forces[1])
            }
            for index in range(len(labels)) if self.site.data.export == EVERY else sorted(extremes):
                yield [bar.name, labels[index], *forces[:, index].tolist()]
