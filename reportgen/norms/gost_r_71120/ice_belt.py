"""Plates, stiffeners and grillages under local ice pressure, and their wear: 11.3.3–11.3.5."""

from reportgen.core import Omission, Rows, Step, Sweep, Worksheet
from reportgen.norms.gost_r_71120 import belt_drawings, coverage, ice_pressure, profiles, states, wear
from reportgen.norms.gost_r_71120.belt_formulas import (
    ABRASION,
    ATTACHED_WIDTH,
    GRILLAGE_STRESSES,
    LEAST_BELT_RATE,
    LOADED_AREA,
    MARGIN,
    NORMAL,
    PLATE,
    PLATE_AREA,
    PLATE_CAPACITY,
    REDUCED_WIDTH,
    REFINED_THICKNESS,
    REQUIRED_THICKNESS,
    SHEAR,
    SHEAR_EFFECT,
    SHELL_WEAR,
    STIFFENER,
    STIFFENER_CAPACITY,
    STIFFENER_LOAD,
    WEB_YIELDS,
    Q,
    Q_bar,
    Q_ult,
    R_plating,
    a_reduced,
    p_ult,
    sigma,
    t_refined,
    t_req,
    tau,
    u_ice,
)
from reportgen.norms.gost_r_71120.belt_inputs import Grillage, IceBelt, Member, Plate, Stiffener
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.gost_r_71120.elements import report_utilisation
from reportgen.norms.gost_r_71120.ice_pressure import BELT, LEAST_AREA, ZONES, A, p_5, p_d, zone_pressure
from reportgen.norms.gost_r_71120.profiles import F_w, W_ult, a_n
from reportgen.norms.gost_r_71120.states import R_d, delta_s, gamma_m, t
from reportgen.norms.gost_r_71120.wear import u
from reportgen.project import Kind, Names, TableRows


def _no_members(
    name: str, title: str, clause: str, where: str = "борта при локальных ледовых давлениях"
) -> Omission:
    return Omission(
        f"ice_belt_{name}",
        f"прочность {title} {where}",
        "их размеры не заданы",
        GOST.clause(clause),
        project_wide=True,
    )


NO_PLATES = _no_members("plates", "пластин", "11.3.5.3")
NO_STIFFENERS = _no_members("stiffeners", "рёбер жёсткости", "11.3.5.3")
NO_GRILLAGES = _no_members("grillages", "перекрытий", "11.3.5.2")


def _add(rows: Rows, member: Member) -> Worksheet:
    row = rows.add(member.name)
    row.take_all(member)
    return row


def _design_yield(row: Worksheet) -> None:
    states.material_factor(row)
    row.compute(states.DESIGN_YIELD)


def _needs_larger_factor(scope: Worksheet, required: Step) -> bool:
    factors = states.MATERIAL_FACTOR[states.strength_group(scope)]
    return factors.find(float(required.value)).value > scope[gamma_m].value


def _required_thickness(row: Worksheet) -> None:
    """A thicker plate may fall into a band of a larger γ_m, and is then sized again.

    The row's own `t_required`, which other calculations link to, is always the last approximation.
    """
    if not _needs_larger_factor(row, Sweep(row).compute(REQUIRED_THICKNESS)):
        row.compute(REQUIRED_THICKNESS)
        return
    scope, required = row, row.part("приближение").compute(REQUIRED_THICKNESS)
    while _needs_larger_factor(scope, required):
        scope = scope.part("уточнение")
        scope.remark(f"При такой толщине коэффициент {gamma_m} больше, поэтому расчёт повторяется.")
        scope.bind(t, required)
        _design_yield(scope)
        required = scope.compute(REQUIRED_THICKNESS)
    row.compute(REFINED_THICKNESS, {t_refined: required})


def _plates(sheet: Worksheet, plates: TableRows[Plate]) -> Rows:
    sheet.heading("Пластины наружной обшивки")
    rows = Rows(sheet, "пластины", "Пластина", "Пластины наружной обшивки")
    for plate in plates:
        row = _add(rows, plate)
        row.compute(PLATE_AREA)
        zone_pressure(row, plate.zone)
        wear.corrosion_terms(row, plate, plate.item)
        if plate.zone == BELT:
            if row[u].value < LEAST_BELT_RATE:
                row.depart(
                    row[u] if plate.item is None else plate.item,
                    "Скорость коррозии обшивки пояса меньше, чем таблица 11.1 стандарта "
                    "даёт для борта в зоне "
                    "периодического смачивания.",
                    wear.RATE.source,
                )
            row.compute(ice_pressure.ABRADING_PRESSURE[ice_pressure.alpha in row])
            row.compute(ABRASION)
        row.compute(SHELL_WEAR if plate.zone == BELT else wear.ALLOWANCE, because=[plate.zone])
        wear.net_thickness(row)
        _design_yield(row)
        row.compute(PLATE_CAPACITY)
        if not row.check(PLATE).holds:
            _required_thickness(row)
    rows.summary("Проверка пластин", [p_d, t, delta_s, p_ult, t_req, PLATE])
    wear.restrict_upkeep(sheet, ((plate.name, plate) for plate in plates))
    if abraded := [row for row in rows if u_ice in row]:
        sheet.fact(belt_wear=max((row[delta_s] for row in abraded), key=lambda step: step.value))
    failed = [row for row in rows if t_req in row]
    sheet.fact(thin=[row.name for row in failed], required=[row[t_req].id for row in failed])
    return rows


def _take_plating(row: Worksheet, stiffener: Stiffener, plate: Plate, plating: Worksheet) -> None:
    """Attach a checked plate, and compare what the two rows say of the same place."""
    row.bind(profiles.t_p, plating[t])
    row.bind(profiles.delta_p, plating[delta_s])
    row.bind(R_plating, plating[R_d])
    if plate.zone != stiffener.zone:
        row.warn("Ребро и его обшивка отнесены к разным зонам, от которых зависят давление и износ.")
    if stiffener.spacing.value < 0.99 * plate.width.value:
        row.warn(
            "Шаг рёбер меньше меньшей стороны их обшивки; если он занижен, занижена и нагрузка на ребро."
        )


def _vet_abrasion(row: Worksheet) -> None:
    """Compare a typed wear of belt plating with the least that (11.4) allows: abrasion over half the life."""
    if wear.T not in row:
        return
    scratch = Sweep(row)
    if ice_pressure.sigma_5 in row:
        scratch.compute(ice_pressure.ABRADING_PRESSURE[ice_pressure.alpha in row])
    else:
        scratch.put(p_5, 0)
    least = scratch.compute(ABRASION).value * scratch.compute(wear.HALF_LIFE).value
    if row[profiles.delta_p].value < least:
        row.depart(
            row[profiles.delta_p],
            "Заданный износ обшивки меньше одного лишь истирания льдом за половину срока эксплуатации.",
            ABRASION.source,
        )


def _built_up_section(row: Worksheet, stiffener: Stiffener) -> None:
    row.compute(ATTACHED_WIDTH, because=[stiffener.plate] if stiffener.plate else [])
    profiles.worn_thicknesses(row)
    if stiffener.plating_wear and stiffener.zone == BELT:
        _vet_abrasion(row)
    _design_yield(row)
    if R_plating in row and (weaker := row.where(R_plating < R_d)):
        row.bind(a_n, row.compute(REDUCED_WIDTH, because=[weaker.ground]))
        row.remark(f"Далее за ширину пояска {a_n} принята приведённая ширина {a_reduced}.")
    profiles.part_areas(row)
    profiles.plastic_modulus(row)


def _rolled_section(row: Worksheet, stiffener: Stiffener) -> None:
    row.require(delta_s < t, "износ должен быть меньше толщины")
    wear.vet_wear(row)
    if stiffener.zone == BELT:
        row.warn(
            "Поправка (11.6) не учитывает истирание обшивки льдом: момент сопротивления катаного "
            "профиля в ледовом поясе следует задавать с пояском, уменьшенным на истирание."
        )
    for formula in profiles.ROLLED:
        row.compute(formula)
    _design_yield(row)


def _stiffeners(
    sheet: Worksheet, stiffeners: TableRows[Stiffener], plates: dict[str, tuple[Plate, Worksheet]]
) -> Rows:
    sheet.heading("Рёбра жёсткости")
    names = Names(plates)
    rows = Rows(sheet, "рёбра", "Ребро", "Рёбра жёсткости")
    for stiffener in stiffeners:
        row = _add(rows, stiffener)
        row.compute(LOADED_AREA)
        zone_pressure(row, stiffener.zone)
        row.compute(STIFFENER_LOAD)
        if stiffener.plate and (name := names.find(stiffener.plate)):
            _take_plating(row, stiffener, *plates[name])
        if stiffener.web_height:
            _built_up_section(row, stiffener)
        else:
            _rolled_section(row, stiffener)
        row.compute(SHEAR_EFFECT)
        row.compute(STIFFENER_CAPACITY)
        row.check(STIFFENER)
        if row.holds(WEB_YIELDS):
            row.warn(
                "Перерезывающая сила на опоре ребра больше той, при которой вся стенка течёт от "
                "сдвига; формула (11.11) стандарта этого не ограничивает, и стенку следует усилить."
            )
    rows.summary("Проверка рёбер жёсткости", [p_d, Q, W_ult, F_w, Q_bar, Q_ult, STIFFENER])
    return rows


def _grillages(sheet: Worksheet, grillages: TableRows[Grillage]) -> Rows:
    sheet.heading("Перекрытия")
    part = sheet.part("площадь_перекрытий")
    least = part.pick(LEAST_AREA, ice_pressure.GRILLAGE)
    rows = Rows(sheet, "перекрытия", "Перекрытие", "Перекрытия наружного борта")
    for grillage in grillages:
        row = _add(rows, grillage)
        row.bind(LEAST_AREA.result, least)
        zone_pressure(row, grillage.zone)
        _design_yield(row)
        for formula, check in zip(GRILLAGE_STRESSES, (NORMAL, SHEAR), strict=True):
            row.compute(formula)
            row.check(check)
    sheet.result(rows.largest(NORMAL)[NORMAL.result])
    rows.summary("Проверка перекрытий", [A, p_d, sigma, tau, R_d, NORMAL, SHEAR])
    return rows


def _account_for_zones(sheet: Worksheet, data: IceBelt) -> None:
    """A zone in which one kind of member is checked has the other kinds too."""
    kinds = (
        ("plates", "пластин", "11.3.5.3", data.plates),
        ("stiffeners", "рёбер жёсткости", "11.3.5.3", data.stiffeners),
        ("grillages", "перекрытий", "11.3.5.2", data.grillages),
    )
    named = {member.zone for *_, members in kinds for member in members or ()}
    for name, title, clause, members in kinds:
        if not members:
            continue
        checked = {member.zone for member in members}
        for number, zone in enumerate(ZONES, 1):
            if zone in named:
                where = "в ледовом поясе" if zone == BELT else zone.replace("пояса", "ледового пояса")
                omission = _no_members(f"{name}_{number}", title, clause, where)
                coverage.cover_or_omit(sheet, omission, checked=zone in checked)


def ice_belt(sheet: Worksheet, data: IceBelt) -> None:
    sheet.take_all(data)
    sheet.heading("Протяжённость ледового пояса и локальные давления")
    ice_pressure.belt(sheet, data)
    if data.plates or data.stiffeners:
        sheet.constant(MARGIN)
    pressures = ice_pressure.least_area_pressures(sheet)
    sheet.bind(LEAST_AREA.result, pressures[LEAST_AREA.result])
    belt_drawings.draw(sheet, pressures)
    sheet.result(pressures[ice_pressure.p], remark="на площади 1 м²")
    sheet.results(ice_pressure.l)
    groups, plates = [], {}
    if data.plates:
        rows = _plates(sheet, data.plates)
        groups.append(rows)
        plates = {plate.name: (plate, rows[plate.name]) for plate in data.plates}
    if data.stiffeners:
        groups.append(_stiffeners(sheet, data.stiffeners, plates))
    if data.grillages:
        groups.append(_grillages(sheet, data.grillages))
    report_utilisation(sheet, *groups)
    for table, omission in (
        (data.plates, NO_PLATES),
        (data.stiffeners, NO_STIFFENERS),
        (data.grillages, NO_GRILLAGES),
    ):
        coverage.cover_or_omit(sheet, omission, checked=table is not None)
    _account_for_zones(sheet, data)
    coverage.bound_task(sheet, *coverage.OF_ICE_BELT)
    sheet.fact(cone=data.slope is not None)


KIND = Kind("Местная прочность ледового пояса", IceBelt, ice_belt, "gost_r_71120/ice_belt")
