"""Site seismicity and the seismic load with added water: п. 3.4."""

from collections.abc import Iterator
from itertools import pairwise

from reportgen.core import (
    Constant,
    Formula,
    Omission,
    Options,
    Rows,
    Step,
    Symbol,
    Worksheet,
    assumption,
    mechanics,
)
from reportgen.core.functions import sqrt, total
from reportgen.norms.sp_14_13330 import spectrum
from reportgen.norms.sp_14_13330.spectrum import A, T, beta, intensity
from reportgen.norms.vsn_51_3_85.document import SEA_WATER, VSN_51_3_85, rho
from reportgen.project import Choice, Fault, Group, Kind, Model, Name, Named, Number, Several, Table, optional

area_intensity = Symbol("I_а", "", "сейсмичность акватории в баллах", name="area_intensity")
increment = Symbol("ΔI", "", "приращение сейсмичности по грунтам в баллах", name="increment")
K_1 = Symbol("K_1", "", "коэффициент допускаемых повреждений")
K_2 = Symbol("K_2", "", "коэффициент конструктивных решений")
K_psi = Symbol("K_ψ", "", "коэффициент жёсткости сооружения")
a_mode = Symbol("a", "м/с²", "расчётное спектральное ускорение", name="acceleration")
own_mass = Symbol("m_с", "т", "масса участка сооружения", name="own_mass")
volume = Symbol("V", "м³", "вытесненный участком объём воды")
mass = Symbol("m", "т", "масса участка с присоединённой водой", name="mass")
height = Symbol("z", "м", "высота центра массы над дном")
total_mass = Symbol("m_Σ", "т", "масса сооружения с присоединённой водой", name="total_mass")
X = Symbol("X", "", "перемещение массы по форме колебаний")
participation = Symbol("Γ", "", "коэффициент участия формы", name="participation")
S = Symbol("S", "кН", "сейсмическая сила, приложенная к массе")
Q_mode = Symbol("Q_i", "кН", "поперечная сила на уровне дна по форме")
M_mode = Symbol("M_i", "кН·м", "момент на уровне дна по форме")
share = Symbol("μ_i", "", "доля массы, колеблющейся по форме", name="share")
shares = Symbol("μ", "", "доля массы, учтённая заданными формами", name="mass_share")
Q = Symbol("Q", "кН", "расчётная сейсмическая поперечная сила на уровне дна")
M = Symbol("M", "кН·м", "расчётный сейсмический момент на уровне дна")

FIRM, SOFT = "скальные, крупнообломочные и плотные глинистые", "пески и слабые глинистые"
_SOILS, _LOAD = VSN_51_3_85.clause("3.4.2", table="8"), VSN_51_3_85.clause("3.4.5")
INCREMENT = Options(increment, {FIRM: 0, SOFT: 1}, _SOILS)
SITE_INTENSITY = Formula(intensity, area_intensity + increment, _SOILS)
DAMAGE_FACTOR = Constant(K_1, 0.65, _LOAD.unconfirmed("цифры могли быть распознаны неверно"))
FIXED_FACTORS = (Constant(K_2, 1, _LOAD), Constant(K_psi, 1, _LOAD))
DRY = Constant(volume, 0, assumption("участок считается надводным"))
MASS = Formula(mass, own_mass + rho * volume, VSN_51_3_85.clause("3.4.3"))
TOTAL_MASS = Formula(total_mass, total(mass), mechanics())
_MODAL = spectrum.MODAL
MODAL_ACCELERATION = Formula(a_mode, K_1 * K_2 * K_psi * A * beta, _MODAL)
PARTICIPATION = Formula(participation, total(mass * X) / total(mass * X**2), _MODAL)
FORCE = Formula(S, mass * a_mode * participation * X, _MODAL)
RESULTANTS = (
    Formula(Q_mode, total(S), mechanics()),
    Formula(M_mode, total(S * height), mechanics()),
    Formula(share, participation * total(mass * X) / total_mass, mechanics()),
)
MASS_SHARE = Formula(shares, total(share), mechanics())
_COMBINING = spectrum.COMBINING
COMBINED = {
    Q_mode: Formula(Q, sqrt(total(Q_mode**2)), _COMBINING),
    M_mode: Formula(M, sqrt(total(M_mode**2)), _COMBINING),
}
UNUSED_LOAD = Omission(
    "seismic_load",
    "прочность конструкций при сейсмической нагрузке",
    "расчёт на найденные усилия не выполнялся",
    VSN_51_3_85.clause("3.4.3"),
)


class Seismicity(Model):
    """The site. Inherit it or nest it."""

    area = optional(Number("сейсмичность_акватории", area_intensity, whole=True, within=(6, 9)))
    site = optional(Number("сейсмичность_площадки", intensity, whole=True, within=(6, 10)))
    soils = Choice(
        "грунты",
        "донные грунты по таблице 8 ВСН 51.3-85",
        (FIRM, SOFT),
        synonyms={"плотные": FIRM, "слабые": SOFT},
    )
    damage_factor = Number(
        "коэффициент_повреждений", K_1, default=DAMAGE_FACTOR, within=(0.1, 1), also=("K_1",)
    )

    def validate(self) -> Iterator[Fault]:
        yield from self.one_of("area", "site")


class Mass(Model):
    name = Name("имя", "имя участка")
    mass = Number("масса", own_mass, usual=(0.1, 100_000), load=True)
    volume = Number(
        "вытесненный_объём", volume, default=DRY, sign="non-negative", usual=(0, 50_000), load=True
    )
    height = Number("высота_над_дном", height, sign="non-negative", usual=(0, 500))


class Mode(Model):
    period = Number("период", T, usual=(0.02, 10))
    shape = Several(Number("перемещения", X, sign="any"))


class Earthquake(Seismicity):
    density = Number("плотность_воды", rho, default=SEA_WATER, usual=(0.99, 1.05))
    masses = Table("массы", "сосредоточенные массы", Mass)
    modes = Named(Group("формы", "формы колебаний в выбранном направлении", Mode))

    def validate(self) -> Iterator[Fault]:
        yield from super().validate()
        if not self.modes:
            yield self.fault("modes", "задайте хотя бы одну форму колебаний")
        for mode in self.modes.values():
            if len(mode.shape) != len(self.masses):
                yield mode.fault(
                    "shape", f"нужно по одному перемещению на каждую массу, всего {len(self.masses)}"
                )
            elif not any(given.value for given in mode.shape):
                yield mode.fault("shape", "все перемещения равны нулю")


def site_spectrum(sheet: Worksheet, site: Seismicity) -> bool:
    """Log the site's intensity, A, T_0 and the factors, with its inputs taken. False if no load is due."""
    if site.area:
        sheet.pick(INCREMENT, site.soils)
        sheet.compute(SITE_INTENSITY)
    sheet.require(
        intensity <= 9,
        "при сейсмичности площадки более 9 баллов нормы не дают нагрузки, и проект "
        "требует особого согласования",
        VSN_51_3_85.clause("3.4.1"),
    )
    if sheet.holds(intensity <= 6):
        sheet.remark(
            "При сейсмичности площадки 6 баллов сейсмическое воздействие не учитывается.",
            VSN_51_3_85.clause("3.4.1"),
        )
        return False
    sheet.look_up(spectrum.ACCELERATION)
    sheet.pick(
        spectrum.CORNER_PERIOD, spectrum.FIRM if site.soils == FIRM else spectrum.SOFT, because=[site.soils]
    )
    for constant in FIXED_FACTORS:
        sheet.constant(constant)
    if site.damage_factor.value < DAMAGE_FACTOR.value:
        text = f"Коэффициент допускаемых повреждений {sheet[K_1]} меньше 0,65, установленного для платформ."
        sheet.depart(site.damage_factor, text, _LOAD)
    sheet.omit(spectrum.SECTION_8)
    return True


def modal_acceleration(sheet: Worksheet) -> Step:
    """Log β and K_1·K_2·K_ψ·A·β for the sheet's period T, after `site_spectrum`."""
    sheet.compute(spectrum.SPECTRUM)
    return sheet.compute(MODAL_ACCELERATION)


def _mode(sheet: Worksheet, mode: Mode, masses: Rows) -> None:
    sheet.take(mode.period)
    modal_acceleration(sheet)
    points = Rows(sheet, "массы", "Участок")
    points.tabulate_inputs = False
    for mass_row, given in zip(masses, mode.shape, strict=True):
        points.add(mass_row.name, mass_row).take(given)
    sheet.compute(PARTICIPATION, over=points)
    sheet.entries.remove(points)
    sheet.entries.append(points)  # their forces use Γ, so they are read after it
    for row in points:
        row.compute(FORCE)
    points.summary("Сейсмические силы по форме", [mass, height, X, S])
    for formula in RESULTANTS:
        sheet.compute(formula, over=points)


def _combine(sheet: Worksheet, modes: list[Worksheet]) -> None:
    sheet.heading("Сложение форм")
    periods = sorted(mode[T].value for mode in modes)
    close = any(short >= spectrum.CLOSE_PERIODS * long for short, long in pairwise(periods))
    for effect, formula in COMBINED.items():
        if close:
            value = spectrum.combine_modes(
                *([mode[symbol].value for mode in modes] for symbol in (T, effect))
            )
            method = (
                "как корень из суммы квадратов, в которой формы с периодами ближе 10 % складываются по модулю"
            )
            causes = [mode[symbol] for mode in modes for symbol in (T, effect)]
            sheet.solved(formula.result, float(value), method, _COMBINING, causes)
        else:
            sheet.compute(formula, over=modes)
    covered = sheet.compute(MASS_SHARE, over=modes)
    if covered.value < spectrum.ENOUGH_MASS:
        sheet.warn(
            f"Заданные формы охватывают менее 90 % массы, {covered}: нагрузка занижена, "
            "добавьте высшие формы."
        )
    elif covered.value > 1.05:
        sheet.warn(
            f"Сумма долей массы больше единицы, {covered}: заданные формы не ортогональны при этих массах."
        )


def _question_added_water(sheet: Worksheet, data: Earthquake, masses: Rows) -> None:
    clause = VSN_51_3_85.clause("3.4.3")
    submerged = [item.height.value for item in data.masses if item.volume.value]
    if not submerged:
        sheet.warn(
            "Вытесненный объём не задан ни для одного участка: если присоединённая вода не включена в "
            "заданные массы, нагрузка занижена.",
            clause,
        )
        return
    for item in data.masses:
        if item.volume.default and item.height.value <= max(submerged):
            masses[item.name].warn(
                "Участок лежит не выше подводных, а его вытесненный объём не задан: нагрузка занижена.",
                clause,
            )


def _set_modes_aside(data: Earthquake) -> None:
    """They are required, and `site_spectrum` has said why no load is due."""
    data.set_aside("damage_factor", "soils")
    data.masses.set_aside("height")
    for mode in data.modes.values():
        mode.set_aside("period")
        for given in mode.shape:
            given.used = True


def earthquake(sheet: Worksheet, data: Earthquake) -> None:
    sheet.take_all(data)
    sheet.heading("Сейсмичность площадки и массы")
    loaded = site_spectrum(sheet, data)
    masses = Rows(sheet, "массы", "Участок", "Сосредоточенные массы")
    for item in data.masses:
        row = masses.add(item.name)
        row.take_all(item)
        row.compute(MASS)
    masses.show_largest(volume, "наибольшая присоединённая масса")
    sheet.compute(TOTAL_MASS, over=masses)
    if not loaded:
        _set_modes_aside(data)
        sheet.result(sheet.journal.steps[f"{sheet.path}/intensity"])
        return
    _question_added_water(sheet, data, masses)
    modes = [sheet.part(f"форма {name}", f"Форма колебаний «{name}»") for name in data.modes]
    for part, mode in zip(modes, data.modes.values(), strict=True):
        _mode(part, mode, masses)
    _combine(sheet, modes)
    forces = [step for step in sheet.steps() if step.symbol in (Q, M, S, Q_mode, M_mode)]
    sheet.omit(UNUSED_LOAD, unless_used=forces)
    sheet.results(Q, M)


KIND = Kind("Сейсмическая нагрузка", Earthquake, earthquake, "vsn_51_3_85/seismic")
