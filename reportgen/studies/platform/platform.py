"""The kind «платформа»: from geometry and site to every check."""

import numpy as np

from reportgen.core import Chosen, Rows, Step, Symbol, Worksheet, progress
from reportgen.norms.vsn_51_3_85 import kinematics, wave_load
from reportgen.norms.vsn_51_3_85.document import GRAVITY, rho
from reportgen.project import Kind
from reportgen.studies.platform import overall, piles, waves
from reportgen.studies.platform.cases import Cases
from reportgen.studies.platform.combinations import combine
from reportgen.studies.platform.earthquake import add_earthquake
from reportgen.studies.platform.inputs import EXTRA_LOADS, VSN, Platform
from reportgen.studies.platform.joints import Joints
from reportgen.studies.platform.members import Members
from reportgen.studies.platform.site import Action, Site
from reportgen.studies.platform.weights import add_weights
from reportgen.studies.platform.wind import add_wind
from reportgen.studies.structure import results
from reportgen.studies.structure.building import Structure
from reportgen.studies.structure.drawings import draw_model

normative_count = Symbol("n_н", "", "число загружений рамы", name="load_cases")
design_count = Symbol("n_р", "", "число расчётных случаев", name="design_cases")
_MODES, _SEISMIC_MODES = 6, 16


def _chosen_nodes(
    structure: Structure, names: list[Chosen] | None, group: str, title: str, top: bool
) -> list[int]:
    if names:
        rows = structure.group(group, "Узел", title)
        for name in sorted(names):
            rows.add(name).take(Chosen.of("да", "опора", "опорный узел", name.origin))
        return sorted(structure.node_numbers(names))
    heights = structure.coordinates[:, 2]
    nodes = np.flatnonzero(abs(heights - (heights.max() if top else heights.min())) < 1e-3).tolist()
    corners = (
        [structure.node_index[name] for name in (structure.layout.heads if top else structure.layout.feet)]
        if structure.layout
        else []
    )
    nodes = sorted(corners) if corners and set(corners) <= set(nodes) else nodes
    structure.sheet.remark(f"{title}: {', '.join(structure.nodes[node].name for node in nodes)}.")
    return nodes


def _stand(sheet: Worksheet, data: Platform, foundation: Worksheet) -> Site:
    """The frame on its piles."""
    spring = piles.prepare_piles(foundation, data)
    sheet.heading("Расчётная модель")
    structure = Structure(sheet, data)
    structure.causes += [foundation[symbol] for symbol in piles.FLEXIBILITIES]
    feet = _chosen_nodes(structure, data.piles.nodes, "узлы_свай", "Узлы над сваями", top=False)
    deck = _chosen_nodes(structure, data.topside.nodes, "узлы_палубы", "Узлы под верхним строением", top=True)
    frame, model = structure.frame([], [], dict.fromkeys(feet, spring))
    site = Site(data, structure, frame, deck, [model, sheet.take(data.flooded_legs)])
    if not site.diameters.any():
        sheet.refuse("в модели нет ни одной трубы", data.place("sections"))
    if np.ptp(frame.coordinates[feet, 2]) > 0.5 or frame.coordinates[:, 2].min() < site.bed - 1e-3:
        sheet.refuse(
            "узлы над сваями должны лежать на одной отметке, на дне, а остальные узлы — не ниже",
            data.piles.origin,
        )
    if frame.coordinates[deck, 2].min() <= site.surface:
        sheet.refuse("узлы под верхним строением не выше уровня моря; проверьте глубину", data.sea.depth)
    names = [row.name for row in structure.nodes], [bar.name for bar in structure.bars]
    draw_model(sheet, frame, *names, [(site.bed, "дно"), (site.surface, "уровень моря")])
    return site


def _add_own_loads(sheet: Worksheet, site: Site) -> None:
    names, loads, _ = site.structure.typed_loads(site.frame, sheet)
    rows = Rows(sheet, "загружения", "Загружение", "Свои загружения")
    for own in sorted(site.data.extra_loads or (), key=lambda own: own.name):
        if own.name in site.actions:
            sheet.refuse(f"имя «{own.name}» занято нагрузкой, которую вычисляет программа", own.origin)
        (row := rows.add(own.name)).take_all(own)
        case, factor = names.index(own.name), row[own.factor.symbol] if own.factor else None
        site.add(
            Action(own.name, EXTRA_LOADS[own.category], loads[case : case + 1], bool(own.with_waves), factor)
        )
    site.depends_on(sheet)


def _load_cases(sheet: Worksheet, site: Site) -> tuple[Cases, Worksheet]:
    """All design cases, with the sheet of the weights."""
    data, sea = site.data, sheet.part("море", "Параметры волн и коэффициенты сопротивления")
    sea.take_all(data.sea)
    kinematics.take_current(sea, data.sea.current)
    for symbol in (kinematics.d, rho):
        sheet.bind(symbol, sea[symbol])
    lengths = waves.design_lengths(sea)
    lengths.summary("Расчётные волны", [kinematics.lam, kinematics.psi, kinematics.phi, kinematics.crest])
    waves.take_growth(sea, site, data.growth, min(row[kinematics.lam].value for row in lengths))
    site.causes += [sea[symbol] for symbol in (kinematics.d, rho, wave_load.t_growth)]

    dead = sheet.part("веса", "Веса и выталкивающая сила", sea)
    masses = add_weights(dead, site)
    sheet.heading("Собственные колебания")
    modes = results.log_modes(
        sheet, site.frame, masses, _SEISMIC_MODES if data.earthquake else _MODES, list(site.causes)
    )
    period = sheet[results.PERIODS[0]]
    add_wind(sheet.part("ветер", "Ветровая нагрузка"), site, modes, period)
    quake = (
        add_earthquake(sheet.part("сейсмика", "Сейсмическая нагрузка"), site, data.earthquake, modes)
        if data.earthquake
        else None
    )
    site.depends_on(sea)
    storm = waves.add_waves(sheet.part("волны", "Нагрузка от волн и течения", sea), site, lengths, period)
    _add_own_loads(sheet.part("свои"), site)
    combinations = combine(sheet.part("сочетания", "Сочетания нагрузок"), site, storm.dynamic_factor)
    progress.report("Расчёт рамы")
    return Cases(site, storm, quake, combinations), dead


def _log_solution(sheet: Worksheet, site: Site, cases: Cases) -> Step:
    """The step that stands for the whole solution among the causes of every force."""
    sheet.heading("Расчёт рамы")
    solved = results.solved(
        sheet,
        normative_count,
        cases.normative_count,
        dict.fromkeys(site.causes),
        "перебором нагрузок, направлений и волн",
    )
    solution = results.solved(sheet, design_count, len(cases.all), [solved], "перебором сочетаний")
    results.check_equilibrium(sheet, cases.solutions, [solved])
    return solution


def platform(sheet: Worksheet, data: Platform) -> None:
    data.set_aside("gost" if data.norm == VSN else "vsn")  # kept so that the norm can be switched
    norm = sheet.take(data.norm)
    sheet.constant(GRAVITY)
    sheet.take(data.topside.tube_drag)
    foundation = sheet.part("свая", "Несущая способность и податливость свай")
    site = _stand(sheet, data, foundation)
    cases, dead = _load_cases(sheet, site)
    site.causes.append(norm)
    solution = _log_solution(sheet, site, cases)
    members = Members(sheet.part("элементы", "Проверка стержней"), site, cases, solution)
    members.check_all()
    Joints(sheet.part("соединения", "Проверка узлов"), members).check_all()
    piles.check_piles(sheet.part("фундамент", "Проверка свай", foundation), members)
    overall.check_drift(sheet.part("перемещение", "Горизонтальное перемещение"), site, cases, solution)
    overall.check_deck(sheet.part("палуба", "Высота палубы"), site, cases.storm.highest_crest)
    stage = sheet.part("установка", "Устойчивость блока до забивки свай")
    if data.installation:
        overall.check_overturning(stage, site, data.installation, dead)
    else:
        stage.warn(
            "Устойчивость блока на опрокидывание до забивки свай не проверена: не задано поле «установка»."
        )
    structure = site.structure
    sheet.fact(
        vsn=data.norm == VSN,
        shear=bool(data.shear),
        seismic=cases.earthquake is not None,
        own_loads=data.extra_loads is not None,
    )
    sheet.fact(
        nodes=str(len(structure.nodes)), members=str(len(structure.bars)), piles=str(len(site.frame.supports))
    )


KIND = Kind("Расчёт опорного блока платформы", Platform, platform, "studies/platform")
