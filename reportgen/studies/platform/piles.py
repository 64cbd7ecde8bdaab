"""The piles: their capacity and springs before the frame is solved, and their checks after."""

from functools import partial

import numpy as np
from numpy.typing import NDArray

from reportgen.core import Array, Formula, Rows, Step, Sweep, Worksheet, mechanics
from reportgen.frame.model import pile_spring
from reportgen.norms.gost_r_71120 import pile_capacity as gost
from reportgen.norms.gost_r_71120 import states
from reportgen.norms.sp_24_13330 import lateral
from reportgen.norms.vsn_51_3_85 import pile_capacity as capacity
from reportgen.norms.vsn_51_3_85 import pile_checks as checks
from reportgen.norms.vsn_51_3_85 import pile_plots
from reportgen.norms.vsn_51_3_85.borehole import take_borehole
from reportgen.norms.vsn_51_3_85.pile import warn_of_weak_layer
from reportgen.studies.platform.governing import Element, log_governing, state_case
from reportgen.studies.platform.inputs import VSN, Platform
from reportgen.studies.platform.members import Members
from reportgen.studies.structure.results import solved

FLEXIBILITIES = (lateral.delta_HH, lateral.delta_HM, lateral.delta_MM, checks.delta_N)
PULL = Formula(gost.N_u, -checks.N, mechanics())
_FORCES = (checks.N, lateral.H, lateral.M_0)


def prepare_piles(sheet: Worksheet, data: Platform) -> Array:
    """Log the capacity and the flexibilities; returns the stiffness of a pile's head."""
    pile = data.piles.pile
    sheet.take_all(pile, data.piles.soil)
    strata = take_borehole(sheet, data.piles.layers)
    capacity.pile_constants(sheet, pile)
    capacity.soil_capacity(sheet, pile, strata)
    if data.norm == VSN:
        capacity.allowed_loads(sheet, pile)
    warn_of_weak_layer(sheet, capacity.capacity_curve(sheet, pile, strata))
    sheet.figure("column", "Свая в геологической колонке", pile_plots.soil_column(sheet, strata))
    checks.pile_section(sheet, pile)
    checks.pile_flexibilities(sheet, pile)
    return pile_spring(*(sheet[symbol].value for symbol in FLEXIBILITIES))


def head_forces(reactions: Array) -> Array:
    """(3, cases): N, pressing down; H; and the whole moment, signed by its part in the plane of H."""
    force, moment = -reactions[:, :3], -reactions[:, 3:5]
    with_force = moment[:, 1] * force[:, 0] - moment[:, 0] * force[:, 1]
    return np.round(
        [
            -force[:, 2],
            np.hypot(force[:, 0], force[:, 1]),
            np.hypot(*moment.T) * np.where(with_force < 0, -1, 1),
        ],
        4,
    )


def _check(sheet: Worksheet, data: Platform) -> None:
    if data.norm == VSN:
        checks.check_pile(sheet, data.piles.pile)
        return
    checks.check_pile_body(sheet, data.piles.pile)
    if pushed := sheet.where(checks.N >= 0):
        pushed.sheet.compute(gost.ALLOWED_PUSH, {gost.Q_d: sheet[capacity.Phi]}, because=[pushed.ground])
        pushed.sheet.check(gost.PUSH, {gost.N_c: sheet[checks.N]})
    if pulled := sheet.where(checks.N < 0):
        checks.require_uplift_factor(pulled.sheet, data.piles.pile)
        pulled.sheet.compute(PULL, because=[pulled.ground])
        pulled.sheet.compute(gost.ALLOWED_PULL, {gost.Q_du: sheet[capacity.Phi_uplift]})
        pulled.sheet.check(gost.PULL)


def check_piles(sheet: Worksheet, members: Members) -> None:
    """The sheet sees what `prepare_piles` logged."""
    site, cases, rows = members.site, members.cases, Rows(sheet, "сваи", "Свая")
    reactions = cases.reactions()
    # The members' sheets name another steel, so the piles take only γ_n from them.
    factors = {state: sheet.part(state) for state in members.states}
    for state, part in factors.items() if site.data.norm != VSN else ():
        part.bind(states.gamma_n, members.states[state][states.gamma_n])

    def sweep(forces: Array) -> list[tuple[NDArray[np.intp], Sweep]]:
        sweeps = [(cases.of_states(state), Sweep(sheet, own)) for state, own in factors.items()]
        for chosen, own in (pair for pair in sweeps if len(pair[0])):
            for symbol, values in zip(_FORCES, forces, strict=True):
                own.put(symbol, values[chosen])
            _check(own, site.data)
        return sweeps

    def log(forces: Array, name: str, case: int) -> Worksheet:
        row = rows.add(name, factors[cases.all[case].combination.state])
        state_case(row, cases, case)
        for symbol, value in zip(_FORCES, forces[:, case], strict=True):
            solved(row, symbol, value, [members.solution])
        _check(row, site.data)
        return row

    heads = {
        site.structure.nodes[node].name: head_forces(reactions[:, index])
        for index, node in enumerate(site.frame.supports)
    }
    elements = [Element(name, partial(sweep, forces), partial(log, forces)) for name, forces in heads.items()]
    log_governing(
        rows,
        elements,
        cases,
        "Сваи",
        (*_FORCES, lateral.y_0, lateral.M_max),
        (*checks.CHECKS, gost.PUSH, gost.PULL),
    )
    worst: Step = max((step for step in rows.steps() if step.kind == "check"), key=lambda step: step.value)
    sheet.fact(worst_pile_check=worst)
