"""The figures of a berth's note."""

import math

from reportgen.core import Plot, Rows, Sketch, Step, Worksheet
from reportgen.norms.berths import fenders
from reportgen.norms.berths.levels import z_bottom, z_high, z_top
from reportgen.norms.berths.plan import Layout, Screen, berth_plan
from reportgen.norms.berths.section import berth_section
from reportgen.norms.berths.sketches import LineSymbols, mooring_sketches
from reportgen.norms.sp_38_13330.ships import diagram, leaning, mooring, wind
from reportgen.norms.sp_38_13330.ships.energy import E_a, E_n, R
from reportgen.norms.sp_38_13330.ships.fenders import f_j
from reportgen.norms.sp_38_13330.ships.inputs import Berth
from reportgen.norms.sp_38_13330.ships.symbols import B, L_berth, L_s, S, V_n, l_contact, l_straight, phi, y

_DRAWN_SLOPE = 30  # degrees; the section shows where a line pulls, not at what angle


def plan(sheet: Worksheet, data: Berth, ship: Worksheet, moored: Worksheet) -> None:
    """The berth with one ship; `ship` is the sheet of its leaning, and `moored` that of its lines."""
    dolphins = sheet.find(leaning.n_all) or sheet.find(leaning.n_given) or ship.find(leaning.n_p)
    bollards = sheet.find(mooring.n_set) or moored.find(mooring.n)
    layout = Layout(
        ship[L_s],
        ship.find(l_straight) or ship.find(l_contact),
        beam=ship[B],
        structure=sheet.find(L_berth),
        solid=data.dolphin_front is None,
        dolphins=int(dolphins.value) if dolphins else 0,
        spacing=sheet.find(leaning.a_p),
        bollards=int(bollards.value) if bollards else 0,
        bollard_spacing=sheet.find(mooring.a),
        screen=Screen(sheet[wind.L_e], sheet[wind.l_e]) if data.screen else None,
        line_dolphins=[dolphin.drawn() for dolphin in data.line_dolphins or ()],
    )
    sheet.figure("berth", f"План причала с судном «{ship.name}»", berth_plan(layout), overview=True)


def contact_marks(sheet: Worksheet) -> tuple[Step, ...]:
    """The marks between which a ship presses on the fenders, if they are given."""
    return (sheet[z_bottom], sheet[z_top]) if z_top in sheet else ()


def section(sheet: Worksheet, data: Berth, pushing: list[Step], pull: Step) -> None:
    """The section, if the levels are given."""
    if z_high in sheet:
        sketch = berth_section(sheet, data.is_solid, pushing, contact_marks(sheet), (pull, _DRAWN_SLOPE))
        sheet.figure("section", "Разрез причала с отметками и нормативными нагрузками", sketch, overview=True)


def line_forces(sheet: Worksheet) -> None:
    """The force of a line and its components."""
    symbols = LineSymbols(S, mooring.S_n, mooring.S_l, mooring.S_z, mooring.alpha, mooring.beta)
    sheet.figure("lines", "Составляющие силы натяжения швартовов", *mooring_sketches(symbols))


def wind_directions(sheet: Worksheet, ship: Worksheet) -> None:
    """Both forces of a wind of one speed as it turns from the normal to the ship's axis."""
    angles = range(0, 91, 3)
    across, along = ship[wind.Q_w], ship[wind.N_w]
    plot = Plot("Угол между ветром и нормалью к судну, °", "Сила, кН")
    plot.curve(angles, [across.value * math.cos(math.radians(at)) ** 2 for at in angles], f"{wind.Q_w}")
    plot.curve(
        angles, [along.value * math.sin(math.radians(at)) ** 2 for at in angles], f"{wind.N_w}", "dashed"
    )
    plot.level(wind.VEER, "30° от нормали", "x").level(90 - wind.VEER, "30° от оси", "x")
    plot.point(0, across.value, f"{across}").point(90, along.value, f"{along}")
    sheet.figure("wind", f"Зависимость сил от направления ветра для судна «{ship.name}»", plot)


def eccentric_impact(sheet: Worksheet, ships: Rows) -> None:
    """What y, R and φ are, if any ship has them. The ship is two units long."""
    if not any(R in ship for ship in ships):
        return
    centre, contact, half_beam = (0.0, 0.2), (-0.55, 0.0), 0.2
    hull = [(-0.55, 0), (0.9, 0), (1, 0.08), (1, 0.32), (0.9, 0.4), (-0.55, 0.4), (-0.82, 0.33), (-1, 0.2)]
    sketch = Sketch().polygon([*hull, (-0.82, 0.07)], "light").line([(-1.1, 0.2), (1.1, 0.2)], "dashdot")
    sketch.rectangle((-1.1, -0.05), (1.1, -0.13), "hatch").rectangle((-0.6, 0), (-0.5, -0.05), "dark")
    sketch.line([centre, contact]).circle(centre, 0.015, "dark").text((-0.36, 0.07), f"{R}", "above")
    sketch.arrow(centre, (0, -0.3), f"{V_n}", "right")
    sketch.angle(centre, 0.12, 180 + math.degrees(math.atan(half_beam / 0.55)), 270, f"{phi}")
    sketch.dimension((contact[0], 0.4), (0, 0.4), f"{y}", 0.1).dimension((1, 0), (1, 0.4), f"{B}", -0.2)
    sheet.figure("contact", "Схема контакта судна с причалом", sketch)


def fender_graphs(sheet: Worksheet, curves: diagram.Curves, ship: Worksheet, point: Worksheet | None) -> None:
    """The graphs of figure 16 for the fenders alone, with a ship's design `point` if it has one."""
    of_force, of_energy = Plot(f"{diagram.f}, м", "⟦F⟧, кН"), Plot(f"{diagram.f}, м", f"{diagram.E_c}, кДж")
    for bound, points in curves.items():
        fenders.draw_curve(
            of_force, of_energy, [(at[f_j].value, at[diagram.F_j].value) for at in points], bound
        )
    of_energy.level(ship[E_a].value, f"{ship[E_a]}")
    if point:
        alone, deflection = diagram.F_alone in point, point[diagram.f].value
        final, absorbed = (
            (point[diagram.F_alone], point[E_n]) if alone else (point[diagram.F_joint], point[diagram.E_c])
        )
        of_force.mark(deflection, final.value, f"{final}")
        of_energy.mark(deflection, absorbed.value, f"{absorbed}")
        if final.value < point[diagram.F_n].value:
            of_force.level(point[diagram.F_n].value, f"{point[diagram.F_n]}")
    title = f"Графики силы и энергии отбойных устройств при подходе судна «{ship.name}»"
    sheet.figure("graphs", title, of_force, of_energy)
