"""The engineer's load cases as actions: ice, a ship and the like."""

from reportgen.core import Rows, Worksheet
from reportgen.studies.platform.inputs import EXTRA_LOADS, extra_factor
from reportgen.studies.platform.site import Action, Site
from reportgen.studies.structure.loads import take_loads


def add_extra_loads(sheet: Worksheet, site: Site) -> None:
    """Add an action for each row of «загружения», after those that the program finds itself."""
    typed = take_loads(sheet, site.structure, site.frame)
    rows = Rows(sheet, "загружения", "Загружение", "Свои загружения")
    for extra in sorted(site.data.extra_loads or (), key=lambda extra: extra.name):
        if extra.name in site.actions:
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
    site.depends_on(sheet)
