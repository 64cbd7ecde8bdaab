"""The kind «платформа»: from geometry and site to every check."""

from reportgen.core import Symbol, Worksheet, progress
from reportgen.norms.gost_r_71120.coverage import DECK_HEIGHT, MARINE_OPERATIONS
from reportgen.project import Kind
from reportgen.studies.platform.analysis import Analysis
from reportgen.studies.platform.cases import Cases
from reportgen.studies.platform.combinations import combine
from reportgen.studies.platform.deck import check_deck
from reportgen.studies.platform.drift import check_drift
from reportgen.studies.platform.earthquake import add_earthquake
from reportgen.studies.platform.export import export_forces
from reportgen.studies.platform.extra_loads import add_extra_loads
from reportgen.studies.platform.fatigue import check_fatigue, omit_fatigue
from reportgen.studies.platform.frame_stability import check_frame_stability
from reportgen.studies.platform.ice import add_ice
from reportgen.studies.platform.inputs import SHIP, VSN, Platform
from reportgen.studies.platform.joints import Joints
from reportgen.studies.platform.members import check_members
from reportgen.studies.platform.model_scope import state_model_scope
from reportgen.studies.platform.overturning import check_overturning
from reportgen.studies.platform.physical import PhysicalMembers
from reportgen.studies.platform.piles import Piles, prepare_piles
from reportgen.studies.platform.piling import Piling
from reportgen.studies.platform.reactions import log_reactions
from reportgen.studies.platform.rules import Rules, rules_for
from reportgen.studies.platform.scope import state_scope
from reportgen.studies.platform.sea import take_sea
from reportgen.studies.platform.site import Site
from reportgen.studies.platform.standing import stand
from reportgen.studies.platform.steelwork import take_steelwork
from reportgen.studies.platform.waves import add_waves
from reportgen.studies.platform.weights import add_weights
from reportgen.studies.platform.wind import add_wind
from reportgen.studies.structure import results

normative_count = Symbol("n_н", "", "число загружений рамы", name="load_cases")
design_count = Symbol("n_р", "", "число расчётных случаев", name="design_cases")
_MODES, _SEISMIC_MODES = 6, 16
_MOST_SOLUTIONS = 8  # after that the check of the pressure on the soil fails


def _load_cases(sheet: Worksheet, site: Site, rules: Rules) -> tuple[Cases, Worksheet]:
    """All design cases, with the sheet of the weights."""
    sea = sheet.part("море", "Параметры волн и коэффициенты сопротивления")
    lengths = take_sea(sheet, sea, site)
    weights = sheet.part("веса", "Веса и выталкивающая сила", sea, aside=True)
    masses = add_weights(weights, site)

    seismicity = site.data.earthquake
    # The seismic section has a table of the modes of its own.
    sheet.heading("Собственные колебания", aside=seismicity is not None)
    count = _SEISMIC_MODES if seismicity else _MODES
    modes = results.log_modes(sheet, site.frame, masses, count, list(site.causes))

    add_wind(sheet.part("ветер", "Ветровая нагрузка"), site, rules, modes)
    earthquake = None
    if seismicity:
        earthquake = add_earthquake(sheet.part("сейсмика", "Сейсмическая нагрузка"), site, seismicity, modes)
    site.depends_on(sea)
    storm = add_waves(sheet.part("волны", "Нагрузка от волн и течения", sea), site, lengths)
    if site.data.ice:
        add_ice(sheet.part("лёд", "Ледовая нагрузка"), site, rules, site.data.ice)
    add_extra_loads(sheet.part("свои"), site, rules)

    combining = sheet.part("сочетания", "Сочетания нагрузок")
    combining.remark(rules.explain_combinations(site))
    if site.data.has_load(SHIP):
        combining.restrict(
            "Нагрузки от судов учтены только в заданных местах и направлениях; подход судов к другим "
            "частям блока не проверен."
        )
    combinations = combine(combining, site, rules.combinations, storm.dynamic_factor)
    progress.report("Расчёт рамы")
    return Cases(site, storm, earthquake, combinations), weights


def _log_solution(sheet: Worksheet, site: Site, rules: Rules, cases: Cases) -> Analysis:
    sheet.heading("Расчёт рамы")
    method = "перебором нагрузок, направлений и волн"
    solved = results.solved(sheet, normative_count, cases.normative_count, dict.fromkeys(site.causes), method)
    combined = results.solved(sheet, design_count, len(cases.all), [solved], "перебором сочетаний")
    results.check_equilibrium(sheet, cases.solutions, [solved])
    log_reactions(sheet.part("реакции"), site, cases, combined)
    return Analysis(site, rules, cases, combined)


def _check(sheet: Worksheet, analysis: Analysis, piling: Piling, weights: Worksheet) -> None:
    site, members = analysis.site, sheet.part("элементы", "Проверка стержней")
    steelwork = take_steelwork(members, analysis)
    physical = PhysicalMembers(site)
    check_members(members, analysis, steelwork, physical)
    check_frame_stability(sheet.part("устойчивость", "Устойчивость рамы в целом"), analysis, physical)
    Joints(sheet.part("соединения", "Проверка узлов"), analysis, steelwork).check_all()
    Piles(sheet.part("фундамент", "Проверка свай", piling.sheet), analysis, steelwork, piling).check_all()
    if site.data.fatigue:
        check_fatigue(sheet.part("усталость", "Усталость узлов"), analysis, steelwork, site.data.fatigue)
    else:
        omit_fatigue(sheet, analysis)
    check_drift(sheet.part("перемещение", "Горизонтальное перемещение"), analysis)
    check_deck(sheet.part("палуба", "Высота палубы"), site, analysis.cases.storm.highest_crest)
    check_overturning(
        sheet.part("установка", "Устойчивость блока до забивки свай"), site, analysis.rules, weights
    )
    state_model_scope(sheet, site, analysis.cases.storm.highest_crest.value)
    facts = sheet.journal.facts
    joint = "worst_plain_joint" if facts.get("worst_joint_crossed") else "worst_joint_check"
    for fact in ("worst_member_check", "worst_pile_check", joint):
        if fact in facts:
            sheet.result(sheet.journal.steps[facts[fact]])
    analysis.rules.state_scope(sheet, site.data, list(analysis.by_state))


def _solve(sheet: Worksheet, data: Platform, rules: Rules) -> tuple[Piling, Site, Cases, Worksheet]:
    """Stand and load the platform, anew for as long as its loads soften the soil. The last try is logged."""
    forget, softened = sheet.checkpoint(), None
    for _ in range(_MOST_SOLUTIONS):
        forget()
        piling = prepare_piles(
            sheet.part("свая", "Несущая способность и податливость свай"), data, rules, softened
        )
        site = stand(sheet, data, piling)
        cases, weights = _load_cases(sheet, site, rules)
        if (softened := piling.softer_springs(site, cases)) is None:
            break
    return piling, site, cases, weights


def platform(sheet: Worksheet, data: Platform) -> None:
    """Build the model, find and combine its loads, solve it, and check it by the chosen norm."""
    rules, norm = rules_for(data), sheet.take(data.norm)
    state_scope(sheet, data, rules)
    sheet.take(data.topside.tube_drag)
    piling, site, cases, weights = _solve(sheet, data, rules)
    site.causes += [norm, sheet.take(data.second_order)]
    analysis = _log_solution(sheet, site, rules, cases)
    _check(sheet, analysis, piling, weights)
    export_forces(sheet, analysis)
    sheet.fact(
        inside=[DECK_HEIGHT, MARINE_OPERATIONS],  # each is checked, or listed as omitted
        vsn=data.norm == VSN,
        shear=bool(data.shear),
        seismic=cases.earthquake is not None,
        generated=data.jacket is not None,
        own_loads=data.extra_loads is not None,
        nodes=str(len(site.structure.nodes)),
        members=str(len(site.structure.bars)),
        piles=str(len(site.frame.supports)),
    )


KIND = Kind("Расчёт опорного блока платформы", Platform, platform, "studies/platform")
