"""The engineer's load cases as actions: ice, a ship and the like."""

from reportgen.core import Rows, Worksheet
from reportgen.core.numbers import exact
from reportgen.studies.platform.inputs import EXTRA_LOADS, extra_factor
from reportgen.studies.platform.rules import Rules
from reportgen.studies.platform.site import EARTHQUAKE, Action, Site
from reportgen.studies.structure.loads import take_loads


def add_extra_loads(sheet: Worksheet, site: Site, rules: Rules) -> None:
    """Add an action for each row of «загружения», after those that the program finds itself."""
    extras = sorted(site.data.extra_loads or (), key=lambda extra: extra.name)
    typed = take_loads(sheet, site.structure, site.frame, (extra.name for extra in extras))
    rows = Rows(sheet, "загружения", "Загружение", "Прочие загружения")
    for extra in extras:
        # The combinations know an earthquake by its name, even at a site that has none.
        if extra.name in (*site.actions, EARTHQUAKE):
            sheet.refuse(f"имя «{extra.name}» занято нагрузкой, которую вычисляет программа", extra.origin)
        row = rows.add(extra.name)
        row.take_all(extra)
        action = Action(
            extra.name,
            EXTRA_LOADS[extra.category],
            typed.of(extra.name),
            is_extra=True,
            with_waves=bool(extra.with_waves),
            factor=row.find(extra_factor),
        )
        site.add(action)
        if not (action.loads.nodal.any() or action.loads.distributed.any()):
            text = f"Все нагрузки загружения «{extra.name}» равны нулю, и на платформу оно не действует."
            sheet.depart(extra.category, text, rules.demands.combinations)
        least = rules.least_load_factor(action.category)
        if action.factor and least and action.factor.value < least.value:
            text = f"Коэффициент надёжности по нагрузке {action.factor} меньше {exact(least.value)}."
            row.depart(action.factor, text, least.source)
    site.depends_on(sheet)
