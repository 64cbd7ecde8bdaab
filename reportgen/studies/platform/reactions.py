"""What the platform passes to the sea bed in each combination."""

import numpy as np

from reportgen.core import Rows, Step, Symbol, Worksheet
from reportgen.core.rows import Column
from reportgen.norms.vsn_51_3_85.kinematics import HEADINGS
from reportgen.studies.platform.cases import Cases
from reportgen.studies.platform.site import EARTHQUAKE, Site
from reportgen.studies.structure.results import solved

shear = Symbol("Q_осн", "кН", "наибольшая горизонтальная сила на уровне дна", name="Q")
moment = Symbol("M_осн", "кН·м", "наибольший опрокидывающий момент на уровне дна", name="M")
weight = Symbol("V_осн", "кН", "наибольшая вертикальная сила на уровне дна", name="V")
push = Symbol("R_max", "кН", "наибольшая вертикальная реакция сваи")
pull = Symbol("R_min", "кН", "наименьшая вертикальная реакция сваи")
thrust = Symbol("R_гор", "кН", "наибольшая горизонтальная реакция сваи", name="H_max")
_METHOD = "перебором случаев каждого сочетания"


def log_reactions(sheet: Worksheet, site: Site, cases: Cases, solution: Step) -> None:
    """Tabulate the extremes of each combination. Each column has its own worst case."""
    piles = cases.reactions()
    base = cases.base_forces(site.frame.coordinates[site.frame.supports] - site.base)
    largest = {
        shear: np.hypot(base.Fx, base.Fy),
        moment: np.hypot(base.Mx, base.My),
        weight: base.Fz,
        push: piles.Fz.max(axis=1),
        thrust: np.hypot(piles.Fx, piles.Fy).max(axis=1),
    }
    names = np.array([case.combination.name for case in cases.all])
    rows, headings = Rows(sheet, "сочетания", "Сочетание"), {}
    for name in dict.fromkeys(names.tolist()):
        row, chosen = rows.add(name), np.flatnonzero(names == name)
        for symbol, values in largest.items():
            solved(row, symbol, values[chosen].max(), [solution], _METHOD)
        solved(row, pull, piles.Fz[chosen].min(), [solution], _METHOD)
        heading = cases.all[chosen[np.round(largest[shear][chosen], 2).argmax()]].heading
        headings[name] = None if heading is None else f"{HEADINGS[heading]}°"
    sheet.remark(
        "Каждая величина взята в своём худшем случае. Момент найден относительно центра основания; "
        "отрицательная реакция означает выдёргивание сваи."
    )
    sheet.remark(
        f"В сочетаниях с волнами в {weight}, кроме весов и выталкивающей силы, "
        "входит вертикальная нагрузка от волн."
    )
    columns: list[Column] = [shear, (f"Направление {shear}", headings), moment, weight, push, pull, thrust]
    rows.summary("Силы на уровне дна и реакции свай по сочетаниям", columns)
    seismic = {case.combination.name for case in cases.all if EARTHQUAKE in case.combination.multipliers}
    for symbol in (moment, shear):
        worst = rows.largest(symbol)
        remark = f"сочетание {worst.name}{', с землетрясением' if worst.name in seismic else ''}"
        sheet.result(worst[symbol], remark=remark, first=True)
