"""Wind on the topside and on the part of the jacket above the water."""

import numpy as np

from reportgen.core import Array, Rows, Worksheet
from reportgen.core.numbers import exact
from reportgen.frame.model import PLAN, Z
from reportgen.frame.modes import Modes
from reportgen.norms.vsn_51_3_85 import factors, wind
from reportgen.norms.vsn_51_3_85.document import VSN_51_3_85
from reportgen.studies.platform.inputs import Category, tube_drag
from reportgen.studies.platform.rules import Rules
from reportgen.studies.platform.site import RAYS, WIND, Action, Site
from reportgen.studies.structure.naming import by_name
from reportgen.studies.structure.results import solved

JACKET, ATTACHED = "Надводная часть блока", "Надводная часть навесных элементов"


def exposed_areas(site: Site, above: float) -> Array:
    """(headings, members, SEGMENTS): the area that the wind sees, from that height above the sea up."""
    frame = site.frame
    sines = np.sqrt(np.clip(1 - (RAYS @ frame.directions.T) ** 2, 0, 1))
    exposed = 1 - frame.share_below(site.surface + above)
    return np.asarray((sines * site.diameters)[..., None] * exposed * frame.segment_lengths)


def jacket_part(row: Worksheet, site: Site, areas: Array) -> None:
    """Describe the jacket as one more part open to the wind, in the heading where it shows most."""
    widest = areas[np.argmax(areas.sum(axis=(1, 2)))]
    _tubes_part(row, site, widest, site.frame.midpoints[..., Z])


def _tubes_part(row: Worksheet, site: Site, areas: Array, heights: Array) -> None:
    height = (areas * (heights - site.surface)).sum() / areas.sum()
    solved(row, wind.A, areas.sum(), site.causes, "суммированием проекций надводных стержней")
    solved(row, wind.z, max(height, 0.1), site.causes, "как высота центра этих проекций")
    row.bind(wind.c, row[tube_drag])
    row.constant(wind.SOLID)
    row.constant(wind.UNSHIELDED)


def _attached_part(parts: Rows, site: Site, above: float) -> Array | None:
    """Adds a row if any are in the wind. Returns the nodal loads in each heading from a unit force on all."""
    widths = [item.diameter * (1 - item.share_below(site.surface + above)) for item in site.attached]
    if not any(width.any() for width in widths):
        return None
    tubes = list(zip(site.attached, widths, strict=True))
    areas = np.concatenate([item.metres * width for item, width in tubes])
    heights = np.concatenate([(item.stations[:-1, Z] + item.stations[1:, Z]) / 2 for item in site.attached])
    _tubes_part(parts.add(ATTACHED), site, areas, heights)
    return np.asarray(
        sum(item.at_nodes(width[:, None] * RAYS[:, None]) for item, width in tubes) / areas.sum()
    )


def _question_heights(sheet: Worksheet, site: Site) -> None:
    """A height that is measured from the deck gives a weaker wind on a shorter arm."""
    highest = max(item.height.value for item in site.data.topside.windage)
    if site.surface + highest < site.frame.heights[site.deck].min() - 1e-3:
        sheet.warn(
            "Все части верхнего строения, открытые ветру, заданы ниже узлов, на которые оно опирается; "
            "их высоту отсчитывают от расчётного уровня моря."
        )


def add_wind(sheet: Worksheet, site: Site, rules: Rules, modes: Modes) -> None:
    """Add the wind's action, with a case for each heading."""
    rules.take_wind(sheet)
    parts = Rows(sheet, "части", "Часть", "Части, открытые ветру")
    for item in by_name(site.data.topside.windage):
        parts.add(item.name).take_all(item)
    _question_heights(sheet, site)
    areas = exposed_areas(site, rules.sheltered_height(site))
    if areas.any():
        jacket_part(parts.add(JACKET), site, areas)
        if sheltered := rules.sheltered_height(site):
            sheet.remark(
                f"В площадь блока входят трубы выше {exact(round(sheltered, 2))} м над уровнем моря, то есть "
                "выше трети расстояния до низа строений.",
                VSN_51_3_85.clause("3.2.2"),
            )
    on_attached = _attached_part(parts, site, rules.sheltered_height(site))
    forces = {row.name: rules.static_wind(row).to("кН") for row in parts}
    parts.show(parts[max(forces, key=lambda name: forces[name])], "наибольшая нагрузка")
    parts.summary("Статическая ветровая нагрузка", [wind.A, wind.z, *rules.wind_columns])
    whole, loads = rules.whole_wind(sheet, site, parts, modes)
    for name, force in forces.items():
        if name == JACKET:
            per_metre = force * areas / areas.sum(axis=(1, 2)).max() / site.frame.segment_lengths
            loads.distributed += per_metre[..., None] * RAYS[:, None, None]
        elif name == ATTACHED and on_attached is not None:
            loads.nodal += force * on_attached
        else:
            centre = np.array([*site.deck_centre[PLAN], site.surface + parts[name][wind.z].value])
            loads.nodal += [site.on_deck(force * ray, centre) for ray in RAYS]
    site.add(Action(WIND, Category(factors.WIND, "ветер"), loads))
    sheet.fact(wind_force=whole)
    site.depends_on(sheet)
