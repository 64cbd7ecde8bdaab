"""Tries each candidate fender on the whole fleet, and picks the one to be worked in full."""

from collections.abc import Sequence
from typing import NamedTuple

from reportgen.core import Formula, Rows, Step, Symbol, Worksheet, mechanics
from reportgen.core.functions import greatest
from reportgen.core.markup import listed
from reportgen.core.narration import Journal, Scope
from reportgen.norms.berths.fenders import H_f, R_f, tolerance
from reportgen.norms.sp_38_13330.document import SP_38
from reportgen.norms.sp_38_13330.ships import diagram, impact
from reportgen.norms.sp_38_13330.ships.diagram import E_max, F_n
from reportgen.norms.sp_38_13330.ships.energy import E_a
from reportgen.norms.sp_38_13330.ships.fenders import E_rated, Fenders, take_curve

E_needed = Symbol("E_a,max", "кДж", "наибольшая энергия, которую нужно погасить", name="E_needed")
capacity = Symbol("E_вар", "кДж", "энергоёмкость варианта", name="E_max")
force = Symbol("F_вар", "кН", "наибольшая по всем судам сила при подходе", name="F_n")
k_energy = Symbol("k_E", "", "коэффициент использования энергоёмкости", name="k_energy")
k_worst = Symbol("k_max", "", "наибольший коэффициент использования", name="k_max")

NEEDED = Formula(E_needed, greatest(E_a), SP_38.clause("М.7"))
ENERGY_USED = Formula(k_energy, E_needed / capacity, mechanics())
_METHOD = "для каждого варианта тем же расчётом, что приведён ниже для принятого"
_SOURCE = SP_38.clause("6.9")


class Trial(NamedTuple):
    """How a candidate has done. `force` is None if some ship overruns its curve."""

    capacity: float
    force: float | None
    utilisation: float
    failed: list[str]  # the titles of the checks


def _try(candidate: Worksheet, curve: Rows, berthing: Rows, moored: Rows) -> Trial:
    """Work on a sheet with a journal of its own, so that a candidate that fails does not fail the project."""
    scratch = Worksheet(candidate.path, Journal(), [candidate])
    curves = diagram.build(scratch, curve)
    forces: list[float | None] = []
    for ship in berthing:
        row = scratch.part(f"удар/{ship.name}", "", scratch, ship)
        forces.append(row[F_n].value if impact.strike(row, curves) else None)
    for ship in moored:
        if (leaning := impact.leaning_force(ship)) is not None:
            impact.check_at_rest(scratch.part(f"стоянка/{ship.name}", "", scratch, ship), leaning)
    checks = [step for step in scratch.steps() if step.kind == "check"]
    known = [value for value in forces if value is not None]
    return Trial(
        scratch[E_max].value,
        max(known) if len(known) == len(forces) else None,
        max(check.value for check in checks),
        list(dict.fromkeys(check.symbol.title for check in checks if not check.holds)),
    )


def _log(row: Worksheet, trial: Trial, causes: Sequence[Step | Scope]) -> None:
    depends = [*row.values.values(), *causes]
    row.solved(capacity, trial.capacity, _METHOD, _SOURCE, depends)
    if trial.force is not None:
        row.solved(force, trial.force, _METHOD, _SOURCE, depends)
    row.solved(k_worst, trial.utilisation, _METHOD, _SOURCE, depends)
    row.compute(ENERGY_USED)


def _best(trials: dict[str, Trial]) -> tuple[str, str]:
    """The candidate to work, and why."""
    if passing := [name for name, trial in trials.items() if not trial.failed]:
        name = min(passing, key=lambda name: (trials[name].force, trials[name].capacity, name))
        return name, "из подходящих оно передаёт на сооружение наименьшую силу"
    return min(trials, key=lambda name: (trials[name].utilisation, name)), "оно перегружено меньше других"


def _conclude(sheet: Worksheet, fenders: Fenders, trials: dict[str, Trial]) -> str:
    name, reason = _best(trials)
    if given := fenders.chosen_name():
        name, reason = given, "оно назначено в исходных данных"
    passing = [f"«{name}»" for name, trial in trials.items() if not trial.failed]
    verdict = f"Всем проверкам отвечают: {listed(passing)}." if passing else "Ни один вариант не подходит."
    sheet.remark(f"{verdict} Далее рассчитано устройство «{name}»: {reason}.")
    sheet.fact(chosen=name, passing=passing)
    return name


def choose(
    sheet: Worksheet, fenders: Fenders, common_curve: Rows | None, berthing: Rows, moored: Rows
) -> Rows:
    """Tabulate the candidates, give the sheet the chosen one's figures, and return its curve."""
    sheet.compute(NEEDED, over=berthing)
    given = {
        name: take_curve(sheet.part(f"кривые/{name}"), curve.points, f"График отбойного устройства «{name}»")
        for name, curve in (fenders.curves or {}).items()
    }
    rows, curves, trials = Rows(sheet, "варианты", "Устройство", "Варианты отбойных устройств"), {}, {}
    shared = list(sheet.values.values())
    for candidate in fenders.candidates or ():
        row = rows.add(candidate.name)
        row.take_all(candidate)
        own = fenders.curve_name(candidate)
        curve = given[own] if own else common_curve
        assert curve is not None
        curves[row.name], trials[row.name] = curve, _try(row, curve, berthing, moored)
        _log(row, trials[row.name], [*shared, curve, berthing, moored])
    verdicts = {
        name: "не подходит: " + "; ".join(trial.failed) if trial.failed else "подходит"
        for name, trial in trials.items()
    }
    rows.summary("Сравнение отбойных устройств", (capacity, k_energy, force, k_worst, ("Вывод", verdicts)))
    name = _conclude(sheet, fenders, trials)
    for symbol in (H_f, R_f, E_rated, tolerance):
        if step := rows[name].find(symbol):
            sheet.bind(symbol, step)
    return curves[name]
