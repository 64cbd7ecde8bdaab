"""Buckling of framing with its attached plating, and of other bars given by their properties: 11.4.5."""

from collections.abc import Iterator

from reportgen.core import Check, Chosen, Formula, Omission, Rows, Symbol, Worksheet, mechanics
from reportgen.core.functions import maximum, minimum
from reportgen.norms.gost_r_71120 import buckling, coverage, elements, profiles, states, yielding
from reportgen.norms.gost_r_71120.buckling import I, Span, eta_1, f, l_e, lambda_, sigma_b, sigma_c, sigma_cr
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.gost_r_71120.elements import MEMBRANE, WORN, Case, component, k_s, model_thickness
from reportgen.norms.gost_r_71120.profiles import BuiltUp, F_f, F_w, a_n, s_f, s_p, s_w, t_f, t_p, t_w
from reportgen.norms.gost_r_71120.states import (
    ANYWHERE,
    STEEL_MODULUS,
    E,
    R,
    R_d,
    R_m,
    WornSteel,
    t,
)
from reportgen.norms.gost_r_71120.strength import CRITERION
from reportgen.norms.gost_r_71120.wording import warn_unused
from reportgen.project import Fault, Kind, Name, Number, Table, optional

a_1 = Symbol("a_1", "м", "расстояние до соседней балки")
a_2 = Symbol("a_2", "м", "расстояние до соседней балки с другой стороны")
a_l = Symbol("a_п1", "м", "ширина присоединённого пояска по длине балки", name="a_by_length")
a_s = Symbol("a_п2", "м", "ширина присоединённого пояска по шагу балок", name="a_by_spacing")
sigma_N = Symbol("σ_N", "МПа", "осевое напряжение в модели (растяжение положительно)")
sigma_M = Symbol("σ_M", "МПа", "изгибное напряжение в модели")
sigma = Symbol("σ", "МПа", "наибольшее нормальное напряжение")

ATTACHED_WIDTH = (
    Formula(
        a_l,
        l_e / 6,
        GOST.clause("11.4.5", formula="11.24").restored(
            "в доступном тексте приведённая длина прочитана как момент инерции; восстановлено по размерности"
        ),
    ),
    Formula(a_s, 0.5 * (a_1 + a_2), GOST.clause("11.4.5", formula="11.25")),
    Formula(a_n, minimum(a_l, a_s), GOST.clause("11.4.5")),
)
AREA = Formula(f, a_s * s_p + F_w + F_f, GOST.clause("11.4.5").derived("поясок взят по шагу балок"))
_MOST_WORN = mechanics("в запас взят наиболее изношенный лист сечения")
THINNING = {
    True: Formula(k_s, maximum(t_w / s_w, t_f / s_f, t_p / s_p), _MOST_WORN),
    False: Formula(k_s, maximum(t_w / s_w, t_p / s_p), _MOST_WORN),
}
COMPRESSIVE_STRESS = Formula(
    sigma_c, k_s * maximum(-sigma_N, 0), mechanics("растяжение устойчивости не угрожает")
)
BENDING_STRESS = Formula(sigma_b, k_s * abs(sigma_M), mechanics())
_COMPRESSED = sigma_N < 0
NORMAL_STRESS = Formula(sigma, k_s * (abs(sigma_N) + abs(sigma_M)), mechanics())
STRENGTH = Check("strength", "прочность по нормальным напряжениям", sigma <= R, CRITERION)
OTHER_MODES = Omission(
    "beam_local_buckling",
    "местная и изгибно-крутильная устойчивость балок",
    "в этом расчёте проверена только изгибная форма",
    GOST.clause("7.1.3"),
    project_wide=True,
)
SHEAR = Omission(
    "beam_shear",
    "прочность балок набора на срез",
    "в этом расчёте учтены только нормальные напряжения",
    GOST.clause("7.1.3"),
    project_wide=True,
)


class BeamStress(Case):
    axial = Number("осевое", sigma_N, sign="any", usual=(-2000, 2000), load=True)
    bending = component("изгибное", sigma_M, limit=2000)


class Beam(BuiltUp, Span, WornSteel):
    name = Name("элемент", "название или номер балки")
    spacing = optional(Number("шаг", a_1, usual=(0.2, 10)))
    other_spacing = optional(Number("шаг_с_другой_стороны", a_2, usual=(0.2, 10)))
    inertia = optional(Number("момент_инерции", I, usual=(1, 1e9)))
    area = optional(Number("площадь", f, usual=(1, 1e5)))
    thickness = optional(Number("толщина", t, usual=(3, 150)))

    def validate(self) -> Iterator[Fault]:
        yield from self.section_faults("inertia", "area", "thickness")
        if self.web_height:
            yield from self.needs("для составного профиля", "spacing", "plating")
        else:
            yield from self.forbids("без поля «высота_стенки»", "spacing", "other_spacing")


class Beams(WornSteel):
    state = states.strength_state()
    modelled = model_thickness(WORN, MEMBRANE)
    modulus = Number("модуль_упругости", E, default=STEEL_MODULUS, usual=(190_000, 220_000))
    elements = Table("элементы", "балки набора и другие стержни", Beam)
    stresses = Table("напряжения", "расчётные напряжения, сжатие со знаком минус", BeamStress)

    def validate(self) -> Iterator[Fault]:
        for owner in states.lacking("yield_strength", self, self.elements):
            yield from owner.needs(ANYWHERE, "yield_strength")
        thinned = [beam for beam in self.elements if beam.web_height or self.modelled != WORN]
        for owner in states.lacking("wear", self, thinned):
            yield from owner.needs(f"для составного профиля и для модели без износа {ANYWHERE}", "wear")


def _section(row: Worksheet, beam: Beam, modelled: Chosen) -> None:
    if not beam.web_height:
        if modelled != WORN:
            elements.thinning(row, modelled)
        elif beam.wear:
            warn_unused(row, beam, "wear", "момент инерции и площадь считаются заданными за вычетом износа")
        return
    if not beam.other_spacing:
        row.bind(a_2, row[a_1])
    for formula in ATTACHED_WIDTH:
        row.compute(formula)
    profiles.worn_thicknesses(row)
    profiles.part_areas(row)
    for formula in (profiles.CENTROID, profiles.INERTIA, AREA):
        row.compute(formula)
    if modelled != WORN:
        row.compute(THINNING[t_f in row], because=[modelled])


def _check(sheet: Worksheet) -> None:
    sheet.compute(COMPRESSIVE_STRESS)
    sheet.compute(BENDING_STRESS)
    if compressed := sheet.where(_COMPRESSED):
        buckling.check_compressed(*compressed)


def stiffeners(sheet: Worksheet, data: Beams) -> None:
    sheet.take_all(data)
    buckling.vet_modulus(sheet)
    states.state_factors(sheet, data.state)
    if data.modelled == WORN:
        sheet.constant(elements.AS_MODELLED, because=[data.modelled])
    rows = Rows(sheet, "элементы", "Балка", "Балки и напряжения в определяющих сочетаниях")
    for beam in data.elements:
        row = rows.add(beam.name)
        row.take_all(beam)
        states.vet_strengths(row)
        buckling.effective_length(row, beam.fixity)
        _section(row, beam, data.modelled)
        states.material_factor(row, data.state)
        row.compute(states.DESIGN_YIELD)
        buckling.bar_resistance(row)
    if data.state == states.FIRST:
        states.remark_on_spare_strength(sheet, rows, R_m)
    search = elements.Search(rows, data.stresses, (k_s, sigma_cr, eta_1, R_d), _check)
    compressions = search.any_case(data.stresses.column("axial") < 0)
    for row, case, compressed in zip(rows, search.governing(), compressions, strict=True):
        row.take_all(case)
        if compressed:
            buckling.check_slenderness(row)
            _check(row)
        else:
            row.warn(
                "Балка не сжата ни в одном сочетании и на устойчивость не проверялась; сжатие "
                "задаётся со знаком минус."
            )
    combinations = search.combinations()
    checks = (buckling.COMPRESSION, buckling.BEAM_COLUMN, buckling.SLENDERNESS_LIMIT)
    rows.summary(
        "Проверка устойчивости балок", [("Сочетание", combinations), f, I, lambda_, sigma_cr, *checks]
    )
    overstressed = yielding.check_strength(search, data.state, NORMAL_STRESS, STRENGTH)
    elements.report_utilisation(sheet, rows, further=overstressed)
    search.log_others("Напряжения в других сочетаниях", checks[:-1])
    sheet.omit(SHEAR)
    sheet.omit(OTHER_MODES)
    sheet.cover(coverage.HULL_BUCKLING.name)
    coverage.account_for(sheet, coverage.HULL)
    coverage.account_for_structure(sheet, coverage.BEAMS, data.state)
    sheet.fact(state=data.state, unlisted_steel=buckling.has_unlisted_steel(rows))


KIND = Kind("Устойчивость балок набора", Beams, stiffeners, "gost_r_71120/stiffeners")
