"""Combinations, each with a logged multiplier for every action in it. The design rules choose them."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from reportgen.core import Formula, Rows, Step, Symbol, Worksheet, mechanics
from reportgen.norms.vsn_51_3_85.wave_dynamics import k_d
from reportgen.studies.platform.site import WAVES, Action, Site

k = Symbol("k", "", "множитель нормативной нагрузки в сочетании")
k.decimals = 3  # a factor reads the same in every column of their table
n = Symbol("n", "", "коэффициент надёжности по нагрузке")
n_c = Symbol("n_с", "", "коэффициент сочетания")
MULTIPLIER = Formula(k, n * n_c, mechanics())
DYNAMIC_MULTIPLIER = Formula(k, n * n_c * k_d, mechanics())
_IN_ONE_TABLE = 9  # combinations


@dataclass
class Combination:
    """Actions that act together, in one limit state."""

    name: str
    state: str
    multipliers: dict[str, Step] = field(default_factory=dict)  # by the name of the action

    def row(self, rows: Rows, action: Action) -> Worksheet:
        """A new sheet for the factors of an action in this combination."""
        return rows.add(f"{self.name}: {action.name}")

    def include(self, row: Worksheet, action: Action, load_factor: Step, combination_factor: Step) -> None:
        """Log the action's multiplier on its row."""
        formula = DYNAMIC_MULTIPLIER if action.name == WAVES else MULTIPLIER
        self.multipliers[action.name] = row.compute(formula, {n: load_factor, n_c: combination_factor})


def _tabulate(sheet: Worksheet, site: Site, combinations: list[Combination]) -> None:
    tables = math.ceil(len(combinations) / _IN_ONE_TABLE)
    size = math.ceil(len(combinations) / tables)
    for number, start in enumerate(range(0, len(combinations), size), 1):
        shown = combinations[start : start + size]
        used = [name for name in site.actions if any(name in each.multipliers for each in shown)]
        lines = [
            [name[0].upper() + name[1:], *(each.multipliers.get(name) for each in shown)] for name in used
        ]
        title = "Множители нормативных нагрузок в сочетаниях"
        if tables > 1:
            title += f" от «{shown[0].name}» до «{shown[-1].name}»"
        sheet.table(f"table_{number}", title, ["Нагрузка", *(each.name for each in shown)], lines)


def combine(
    sheet: Worksheet, site: Site, choose: Callable[[Rows, Site], Iterable[Combination]], dynamic_factor: Step
) -> list[Combination]:
    """Log and tabulate the combinations that `choose` makes of the site's actions."""
    sheet.bind(k_d, dynamic_factor)
    rows = Rows(sheet, "множители", "Сочетание и нагрузка")
    combinations = list(choose(rows, site))
    rows.show(next(row for row in rows if row.name.endswith(WAVES)), "пример вычислений")
    _tabulate(sheet, site, combinations)
    site.causes.append(rows)
    return combinations
