"""The design waves of a sea state, and the section that the members show to them."""

import numpy as np

from reportgen.core import Answer, Origin, Rows, Worksheet, mechanics
from reportgen.core.numbers import exact
from reportgen.norms.sp_369_1325800 import morison
from reportgen.norms.vsn_51_3_85 import kinematics, wave_load
from reportgen.norms.vsn_51_3_85.document import VSN_51_3_85, rho
from reportgen.norms.vsn_51_3_85.kinematics import d, h, lam, lam_mean
from reportgen.studies.platform.inputs import CROSS_FLOW, PHASES, Growth
from reportgen.studies.platform.site import Site
from reportgen.studies.structure.inputs import D

SEARCH = VSN_51_3_85.clause("3.3.5")


def take_sea(whole: Worksheet, sheet: Worksheet, site: Site) -> Rows:
    """Log the design storm on `sheet`, and let the `whole` calculation see d and ρ. Returns its waves."""
    sheet.take_all(site.data.sea)
    kinematics.take_current(sheet, site.data.sea.current)
    if site.data.sea.phases.value < PHASES.value:
        text = "Начальных положений гребня меньше 18, и наибольшая нагрузка от волн может быть пропущена."
        sheet.depart(site.data.sea.phases, text, SEARCH)
    for symbol in (d, rho):
        whole.bind(symbol, sheet[symbol])
    sheet.heading("Коэффициенты волнового движения", aside=True)
    lengths = design_lengths(sheet)
    sheet.heading("Расчётные волны")
    lengths.summary("Расчётные волны", [lam, kinematics.psi, kinematics.phi, kinematics.crest])
    take_growth(sheet, site, site.data.growth, lengths)
    site.causes += [sheet[symbol] for symbol in (d, rho, wave_load.t_growth)]
    return lengths


def design_lengths(sheet: Worksheet) -> Rows:
    """A row of wave parameters for each design length that does not break."""
    sheet.bind(lam, sheet[lam_mean])
    kinematics.refuse_breaking(sheet)
    rows, mean = Rows(sheet, "длины", "Волна"), sheet[lam_mean].value
    for share in kinematics.LENGTH_SHARES:
        if kinematics.breaks(sheet[h].value, share * mean, sheet[d].value):
            sheet.warn(
                f"Волна длиной {exact(share)} средней при заданной высоте обрушается и "
                "из перебора исключена.",
                SEARCH,
            )
            continue
        row = rows.add(f"{exact(share)} средней")
        row.constant(kinematics.LENGTH_SHARE[share])
        row.compute(kinematics.DESIGN_LENGTH)
        kinematics.wave_parameters(row)
    for row in dict.fromkeys((next(iter(rows)), rows.largest(lam))):
        kinematics.warn_outside_tables(sheet, row)
    return rows


def take_growth(sheet: Worksheet, site: Site, growth: Growth | None, lengths: Rows) -> None:
    """Log the growth, or its absence on a new jacket, and the coefficients of resistance."""
    shortest_wave = min(row[lam].value for row in lengths)
    widest = site.structure.bars[int(np.argmax(site.diameters))].sheet[D]
    if widest.to("м") > wave_load.SLENDER * shortest_wave:
        sheet.refuse(
            "диаметр элемента больше 0,08 расчётной длины волны; для таких опор метод неприменим",
            widest,
            source=wave_load.SMALL_SECTION.source,
        )
    obstacle = wave_load.Obstacle()
    for attribute in obstacle.fields:
        setattr(obstacle, attribute, None)
    if growth:
        obstacle.fouled, obstacle.growth = growth.fouled, growth.thickness
        if growth.density:
            sheet.take(growth.density)
    else:
        origin, title = sheet.journal.origin or Origin(""), "обрастание блока при установке"
        obstacle.fouled = Answer.of("нет", "обрастание", title, origin, mechanics("новый блок"))
    sheet.bind(wave_load.a_0, widest)
    sheet.bind(wave_load.b_0, widest)
    wave_load.take_obstacle(sheet, obstacle, shortest_wave)
    wave_load.question_obstacle(sheet, obstacle, shortest_wave, grows=growth is not None)
    if site.data.sea.method == CROSS_FLOW:
        for constant in (morison.DRAG, morison.INERTIA):
            sheet.constant(constant, because=[site.data.sea.method])
