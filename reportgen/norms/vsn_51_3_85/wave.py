"""Waves and current on one vertical support and on single members: п. 3.3."""

from collections.abc import Callable, Iterator

import numpy as np

from reportgen.core import Array, Constant, Formula, Omission, Rows, Step, Symbol, Worksheet, mechanics
from reportgen.core.functions import greatest
from reportgen.core.numbers import exact
from reportgen.norms.vsn_51_3_85 import kinematics as motion
from reportgen.norms.vsn_51_3_85 import wave_load as load
from reportgen.norms.vsn_51_3_85 import wave_plots
from reportgen.norms.vsn_51_3_85.document import GRAVITY, SEA_WATER, VSN_51_3_85, rho
from reportgen.norms.vsn_51_3_85.kinematics import Current, Wave, d, eta, h, lam, lam_mean, x_rel, z
from reportgen.norms.vsn_51_3_85.wave_dynamics import Q_current, Q_wave, T_c, dynamic_factor, k_d
from reportgen.norms.vsn_51_3_85.wave_load import Obstacle, line_load, on_support, section_on
from reportgen.project import Fault, Flag, Group, Kind, Model, Name, Number, Table, optional

x_Q = Symbol("x̄_Q", "", "относительное расстояние от гребня до опоры при наибольшей силе", name="x_Q")
x_M = Symbol("x̄_M", "", "относительное расстояние от гребня до опоры при наибольшем моменте", name="x_M")
Q = Symbol("Q", "кН", "наибольшая сила при данной длине волны")
M_0 = Symbol("M_0", "кН·м", "наибольший момент относительно дна при данной длине волны")
Q_max = Symbol("Q_max", "кН", "наибольшая статическая сила от волн и течения")
M_max = Symbol("M_max", "кН·м", "наибольший статический опрокидывающий момент относительно дна")
Q_fine = Symbol("Q′", "кН", "наибольшая сила при удвоенном числе узлов интегрирования", name="Q_fine")
error = Symbol("ε", "%", "оценка погрешности интегрирования", name="integration_error", digits=1)
Q_n = Symbol("Q_н", "кН", "нормативная сила от волн и течения")
M_n = Symbol("M_н", "кН·м", "нормативный опрокидывающий момент")
level = Symbol("ζ", "", "доля высоты столба воды", name="level")

NODES = 24
_SEARCH, _SUMMING = VSN_51_3_85.clause("3.3.5"), VSN_51_3_85.clause("3.3.6")
LARGEST_FORCE, LARGEST_MOMENT = Formula(Q_max, greatest(Q), _SEARCH), Formula(M_max, greatest(M_0), _SEARCH)
ERROR = Formula(error, abs(Q_fine - Q_max) / Q_max, mechanics())
NORMATIVE = (
    Formula(Q_n, k_d * Q_max, VSN_51_3_85.clause("3.3.1")),
    Formula(M_n, k_d * M_max, VSN_51_3_85.clause("3.3.1")),
)
LEVELS = [Constant(level, share, mechanics()) for share in (1, 0.9, 0.8, 0.7, 0.6, 0.4, 0.2, 0)]
POINT_HEIGHT = Formula(z, level * (d + eta), mechanics())
NO_DYNAMICS = Omission(
    "wave_dynamics",
    "динамическое действие волн",
    "период колебаний сооружения не задан, и нагрузка найдена без коэффициента динамичности; "
    "укажите поле «период_сооружения»",
    VSN_51_3_85.clause("3.3.1"),
)
WHOLE_STRUCTURE = Omission(
    "waves_on_structure",
    "нагрузка от волн и течения на сооружение в целом",
    "она найдена для одной опоры и не суммировалась с нагрузками на остальные элементы",
    _SUMMING,
)


class Element(Obstacle):
    name = Name("имя", "имя элемента")
    height = Number("высота_над_дном", z, sign="non-negative", usual=(0, 400))
    slope = Number("наклон", load.slope, within=(0, 90))
    bearing = Number("угол_к_лучу", load.bearing, within=(0, 90))


class Sea(Model):
    height = Number("высота", h, usual=(0.1, 35))
    length = Number("длина", lam_mean, usual=(5, 700))
    depth = Number("глубина", d, usual=(2, 400))
    period = optional(Number("средний_период", motion.T_mean, usual=(2, 25)))
    density = Number("плотность_воды", rho, default=SEA_WATER, usual=(0.99, 1.05))
    vary_length = Flag("перебор_длин", "перебор длин волн от 0,8 до 1,4 средней", default=(True, _SEARCH))
    current = optional(Group("течение", "течение", Current))
    support = Group("опора", "вертикальная опора", Obstacle)
    natural_period = optional(Number("период_сооружения", T_c, usual=(0.05, 10)))
    elements = optional(Table("элементы", "горизонтальные и наклонные элементы", Element))

    def validate(self) -> Iterator[Fault]:
        if not self.natural_period:
            yield from self.forbids("без периода сооружения", "period")


def peak(effect: Callable[[Array], Array]) -> tuple[float, float]:
    """The x̄ at which an effect is largest in magnitude, to 0,0001, and that magnitude."""
    coarse = np.linspace(-0.5, 0.5, 201)
    best = coarse[np.argmax(abs(effect(coarse)))]
    fine = np.clip(np.round(best + np.linspace(-0.005, 0.005, 101), 4), -0.5, 0.5)
    values = abs(effect(fine))
    return float(fine[np.argmax(values)]), float(values.max())


def _peak_on_support(wave: Wave, section: motion.Values, effect: int) -> tuple[float, float]:
    return peak(lambda shares: on_support(wave, section, shares * wave.length, NODES)[effect])


def _causes(wave: Worksheet, section: Worksheet) -> list[Step]:
    """Everything that the load on a section depends on."""
    return [
        *(wave[symbol] for symbol in Wave.on(wave).values),
        *(section[symbol] for symbol in section_on(section)),
    ]


def _shares(sheet: Worksheet, sea: Sea) -> list[float]:
    shares = motion.LENGTH_SHARES if sea.vary_length else (1.0,)
    whole = [k for k in shares if not motion.breaks(sea.height.value, k * sea.length.value, sea.depth.value)]
    if len(whole) < len(shares):
        title = f"действие волн длиной менее {exact(whole[0])} средней"
        reason = "при заданной высоте они обрушаются и из перебора исключены"
        sheet.omit(Omission("breaking_waves", title, reason, _SEARCH))
    if not sea.vary_length:
        text = "Нагрузка найдена при одной длине волны, без перебора длин от 0,8 до 1,4 средней."
        sheet.depart(sea.vary_length, text, _SEARCH)
    return whole


def _search(sheet: Worksheet, sea: Sea, support: Worksheet, shares: list[float]) -> Rows:
    lengths = Rows(sheet, "длины", "Волна")
    for share in shares:
        row = lengths.add(f"{exact(share)} средней")
        row.constant(motion.LENGTH_SHARE[share], because=[sea.vary_length])
        row.compute(motion.DESIGN_LENGTH)
        wave, causes = motion.wave_parameters(row), _causes(row, support)
        for effect, (position, result, what) in enumerate(
            ((x_Q, Q, "нагрузки"), (x_M, M_0, "момента нагрузки"))
        ):
            at, value = _peak_on_support(wave, section_on(support), effect)
            found = row.solved(position, at, "перебором положений гребня", _SEARCH, causes)
            method = f"интегрированием {what} {load.q_x} от дна до профиля волны"
            row.solved(result, value, method, _SUMMING, [found, *causes])
    lengths.show_largest(Q, "наибольшая сила")
    lengths.show_largest(M_0, "наибольший момент")
    columns = [lam, motion.psi, motion.phi, motion.crest, x_Q, Q, x_M, M_0]
    lengths.summary("Наибольшие сила и момент при расчётных длинах волны", columns)
    sheet.compute(LARGEST_FORCE, over=lengths)
    sheet.compute(LARGEST_MOMENT, over=lengths)
    return lengths


def _diagram(
    sheet: Worksheet, name: str, when: str, wave: Worksheet, support: Worksheet, position: Symbol
) -> Rows:
    """The load at several heights, from which a reader can redo the integral."""
    part = sheet.part(name, f"Эпюра нагрузки на опору при {when}", wave, support, aside=True)
    part.bind(x_rel, wave[position])
    for formula in motion.SURFACE:
        part.compute(formula)
    points = Rows(part, "точки", "Точка")
    for constant in LEVELS:
        row = points.add(f"ζ = {exact(constant.value)}")
        row.constant(constant)
        row.compute(POINT_HEIGHT)
        load.log_point_load(row, vertical_member=True)
    columns = [z, load.b, motion.v_x, motion.u, motion.w_x, load.q_xv, load.q_xi, load.q_x]
    points.summary(f"Скорости, ускорения и нагрузка по высоте опоры при {when}", columns)
    return points


def _over_depth(sheet: Worksheet, support: Worksheet, lengths: Rows) -> None:
    governing = lengths.largest(Q)
    wave = Wave.on(governing)
    finer = on_support(wave, section_on(support), governing[x_Q].value * wave.length, 2 * NODES)[0]
    sheet.heading("Точность интегрирования", aside=True)
    method = f"по квадратуре Гаусса с {2 * NODES} узлами на участок вместо {NODES}"
    sheet.solved(
        Q_fine, abs(float(finer)), method, mechanics(), [governing[x_Q], *_causes(governing, support)]
    )
    sheet.compute(ERROR)
    points = _diagram(sheet, "эпюра", "наибольшей силе", governing, support, x_Q)
    points.show_largest(z, "на профиле волны")
    _diagram(sheet, "эпюра_момента", "наибольшем моменте", lengths.largest(M_0), support, x_M)
    sheet.heading("Профиль волны и эпюры")
    wave_plots.draw(sheet, wave, section_on(support), governing[x_Q], governing[Q], NODES)


def _dynamics(sheet: Worksheet, support: Worksheet, lengths: Rows) -> None:
    sheet.heading("Динамическое действие волн")
    section, waves = section_on(support), [Wave.on(row) for row in lengths]
    alone = max(_peak_on_support(wave.with_current(0, 0), section, 0)[1] for wave in waves)
    current = [sheet[motion.u_1], sheet[motion.u_2]]
    causes = [step for row in lengths for step in _causes(row, support) if step not in current]
    sheet.solved(
        Q_wave, alone, "тем же перебором при нулевой скорости течения", _SEARCH, dict.fromkeys(causes)
    )
    steady = abs(float(on_support(waves[0].current_alone(), section, 0, NODES)[0]))
    causes = [*current, sheet[d], sheet[rho], *(support[symbol] for symbol in section)]
    sheet.solved(Q_current, steady, "интегрированием нагрузки от дна до расчётного уровня", _SUMMING, causes)
    dynamic_factor(sheet)
    for formula in NORMATIVE:
        sheet.compute(formula)


def _element(rows: Rows, element: Element, lengths: Rows) -> None:
    row = rows.add(element.name)
    searched = [length[lam].value for length in lengths]
    load.take_obstacle(row, element, min(searched), max(searched))
    angles: motion.Values = {load.slope: element.slope.value, load.bearing: element.bearing.value}
    sines = [formula.evaluate(angles) for formula in load.AXIS_SINES]

    def largest(wave: Wave) -> tuple[float, float]:
        height, section = element.height.value, section_on(row)
        return peak(lambda shares: np.hypot(*line_load(wave, shares * wave.length, height, section, *sines)))

    peaks = {length: largest(Wave.on(length)) for length in lengths}
    governing = max(peaks, key=lambda length: peaks[length][1])
    if peaks[governing][1] == 0:
        row.refuse("элемент расположен выше гребня волны, и нагрузки от волн на него нет", element.height)
    submerged = row[d].value - element.height.value
    load.question_obstacle(row, element, governing[lam].value, grows=0 <= submerged <= load.GROWTH_DEPTH)
    row.bases = (governing, *row.bases)
    causes = [*_causes(governing, row), row[z], row[load.slope], row[load.bearing]]
    method = f"перебором положений гребня и длин волн, из которых наиболее невыгодна {governing[lam]}"
    row.solved(x_rel, peaks[governing][0], method, _SEARCH, causes)
    for formula in motion.SURFACE:
        row.compute(formula)
    load.log_point_load(row, vertical_member=False)


def _conclude(sheet: Worksheet, support: Worksheet) -> None:
    """The results are those of one leg, and must not pass for the platform's."""
    size = support.find(load.D) or support[load.b_0]
    for symbol in (Q_n, M_n) if Q_n in sheet else (Q_max, M_max):
        sheet.result(sheet[symbol], remark=f"на одну опору, {size}")
    totals = [sheet[symbol] for symbol in (Q_n, M_n, Q_max, M_max) if symbol in sheet]
    sheet.omit(WHOLE_STRUCTURE, unless_used=totals)


def wave_on_support(sheet: Worksheet, sea: Sea) -> None:
    sheet.take_all(sea)
    motion.take_current(sheet, sea.current)
    sheet.heading("Параметры волны средней длины")
    sheet.bind(lam, sheet[lam_mean])
    sheet.constant(GRAVITY)
    motion.refuse_breaking(sheet)
    motion.wave_parameters(sheet)
    shares = _shares(sheet, sea)
    support = sheet.part("опора", "Сечение опоры")
    load.take_obstacle(support, sea.support, shares[0] * sea.length.value, shares[-1] * sea.length.value)
    sheet.heading("Наибольшие сила и опрокидывающий момент")
    lengths = _search(sheet, sea, support, shares)
    for row in dict.fromkeys((lengths["1 средней"], lengths.largest(Q), lengths.largest(M_0))):
        motion.warn_outside_tables(sheet, row)
    load.question_obstacle(support, sea.support, lengths.largest(Q)[lam].value, grows=True)
    _over_depth(sheet, support, lengths)
    if sea.natural_period:
        _dynamics(sheet, support, lengths)
    else:
        sheet.omit(NO_DYNAMICS)
    if sea.elements:
        sheet.heading("Нагрузка на горизонтальные и наклонные элементы")
        rows = Rows(sheet, "элементы", "Элемент", "Горизонтальные и наклонные элементы")
        for element in sea.elements:
            _element(rows, element, lengths)
        for row in rows:
            motion.warn_outside_tables(sheet, row.bases[0])
        shown = {rows.largest(load.q): "наибольшая линейная нагрузка"}
        if oblique := [row for row in rows if load.s_x in row]:
            reason = "наибольшая нагрузка среди элементов, наклонных или косых к лучу волны"
            shown.setdefault(max(oblique, key=lambda row: row[load.q].value), reason)
        for row, reason in shown.items():
            rows.show(row, reason)
            lengths.show(row.bases[0], f"наибольшая нагрузка на элемент «{row.name}»")
        rows.summary("Наибольшая линейная нагрузка на элементы", [lam, x_rel, load.q_x, load.q_z, load.q])
    sheet.fact(
        force_length=lengths.largest(Q)[lam],
        moment_length=lengths.largest(M_0)[lam],
        varied=bool(sea.vary_length),
        fouled=bool(sea.support.fouled),
        elements=bool(sea.elements),
    )
    _conclude(sheet, support)


KIND = Kind("Нагрузка от волн и течения", Sea, wave_on_support, "vsn_51_3_85/wave")
