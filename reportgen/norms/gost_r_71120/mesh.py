"""The numeric criteria for a finite-element model: 11.7."""

from collections.abc import Iterator
from functools import partial

from reportgen.core import Check, Constant, Formula, Omission, Options, Rows, Symbol, Worksheet, mechanics
from reportgen.core.functions import measure
from reportgen.core.numbers import exact
from reportgen.norms.gost_r_71120 import coverage
from reportgen.norms.gost_r_71120.document import GOST
from reportgen.norms.gost_r_71120.elements import report_utilisation
from reportgen.project import Choice, Fault, Kind, Model, Name, Number, Table, TableRows, optional

h = Symbol("h", "мм", "размер конечного элемента")
h_2 = Symbol("h_2", "мм", "размер элемента сгущённой сетки")
t = Symbol("t", "мм", "толщина пластины")
aspect = Symbol("k_ф", "", "наибольшее отношение сторон элемента", name="aspect")
n_frames = Symbol("n_р", "", "число элементов между рамными связями", name="n_frames")
n_web = Symbol("n_с", "", "число элементов по высоте стенки", name="n_web")
n_web_min = Symbol("n_с,min", "", "наименьшее число элементов по высоте стенки", name="n_web_min")
n_flange = Symbol("n_п", "", "число элементов по ширине пояса", name="n_flange")
n_wave = Symbol("n_в", "", "число элементов на полуволну", name="n_wave")
sigma_1 = Symbol("σ_1", "МПа", "напряжение в принятой модели")
sigma_2 = Symbol("σ_2", "МПа", "напряжение в более подробной модели")
u_1 = Symbol("u_1", "мм", "деформация в принятой модели")
u_2 = Symbol("u_2", "мм", "деформация в более подробной модели")
e_sigma = Symbol("δ_σ", "%", "расхождение напряжений")
e_u = Symbol("δ_u", "%", "расхождение деформаций")
limit_sigma = Symbol("δ_σ,ult", "%", "допуск сходимости по напряжениям", name="stress_tolerance")
limit_u = Symbol("δ_u,ult", "%", "допуск сходимости по деформациям", name="deformation_tolerance")
F = Symbol("F", "кН", "сумма приложенных нагрузок")
R = Symbol("R", "кН", "сумма реакций")
e_R = Symbol("δ_R", "%", "невязка реакций")
limit_R = Symbol("δ_R,ult", "%", "допускаемая невязка реакций", name="reaction_tolerance")

_of_model = partial(Check, of_model=True)

GLOBAL, PARTIAL, LOCAL, FATIGUE, BUCKLING = PURPOSES = (
    "общая",
    "часть корпуса",
    "локальная",
    "усталость",
    "устойчивость",
)
ASPECT = _of_model("aspect_ratio", "отношение сторон элемента", aspect <= 3, GOST.clause("11.7.4.3"))
FRAMES = _of_model("frames", "число элементов между рамными связями", n_frames >= 3, GOST.clause("11.7.4.5"))
LEAST_ON_WEB = Options(n_web_min, {GLOBAL: 1, PARTIAL: 3}, GOST.clause("11.7.4.5, 11.7.4.6"))
WEB = _of_model(
    "web", "число элементов по высоте стенки", n_web >= n_web_min, GOST.clause("11.7.4.5, 11.7.4.6")
)
FLANGE = _of_model("flange", "число элементов по ширине пояса", n_flange >= 2, GOST.clause("11.7.4.6"))
WAVE = _of_model("half_wave", "число элементов на полуволну", n_wave >= 3, GOST.clause("11.7.4.11"))
# Each purpose: the fields that it needs, and its checks.
_RULES: dict[str, tuple[tuple[str, ...], tuple[Check, ...]]] = {
    GLOBAL: (("between_frames", "on_web"), (FRAMES, WEB)),
    PARTIAL: (("on_web", "on_flange"), (WEB, FLANGE)),
    LOCAL: (("size",), ()),
    FATIGUE: (("size", "thickness"), ()),
    BUCKLING: (("on_half_wave",), (WAVE,)),
}

_CONVERGENCE, _SIMPLIFIED = GOST.clause("11.7.4.12"), GOST.clause("11.7.5.1")
STRESS_TOLERANCE, DEFORMATION_TOLERANCE = (
    Constant(limit_sigma, 5, _CONVERGENCE),
    Constant(limit_u, 1, _CONVERGENCE),
)
STRESS_GAP = Formula(e_sigma, abs(sigma_1 - sigma_2) / sigma_2, mechanics())
DEFORMATION_GAP = Formula(e_u, abs(u_1 - u_2) / u_2, mechanics())
CONVERGED = (
    _of_model("stress_convergence", "сходимость по напряжениям", e_sigma < limit_sigma, _CONVERGENCE),
    _of_model("deformation_convergence", "сходимость по деформациям", e_u < limit_u, _CONVERGENCE),
)
_FIVE_PER_CENT = measure(5, "%")
FAITHFUL = (
    _of_model("stress_error", "погрешность упрощений по напряжениям", e_sigma <= _FIVE_PER_CENT, _SIMPLIFIED),
    _of_model(
        "deformation_error", "погрешность упрощений по деформациям", e_u <= _FIVE_PER_CENT, _SIMPLIFIED
    ),
)
IMBALANCE = Formula(e_R, abs(R - F) / F, mechanics())
BALANCED = _of_model(
    "balance", "равновесие нагрузок и реакций", e_R <= limit_R, GOST.clause("11.7.8.2, 11.7.8.5")
)
NO_CONVERGENCE = Omission(
    "mesh_convergence",
    "сеточная сходимость локальных моделей",
    "не заданы результаты расчёта на двух сетках",
    _CONVERGENCE,
    project_wide=True,
)
NO_BALANCE = Omission(
    "model_balance",
    "равновесие нагрузок и реакций в модели",
    "не заданы суммы нагрузок и реакций",
    GOST.clause("11.7.8.2"),
    project_wide=True,
)


class Mesh(Model):
    name = Name("модель", "название модели")
    purpose = Choice(
        "назначение", "назначение модели", PURPOSES, synonyms={"перекрытие": PARTIAL, "рамная": PARTIAL}
    )
    aspect_ratio = Number("отношение_сторон", aspect, within=(1, 1000))
    between_frames = optional(Number("между_рамами", n_frames, whole=True))
    on_web = optional(Number("по_стенке", n_web, whole=True))
    on_flange = optional(Number("по_поясу", n_flange, whole=True))
    on_half_wave = optional(Number("на_полуволну", n_wave, whole=True))
    size = optional(Number("размер", h, usual=(1, 5000)))
    thickness = optional(Number("толщина", t, usual=(3, 150)))

    def validate(self) -> Iterator[Fault]:
        reason, needed = f"при назначении «{self.purpose}»", _RULES[self.purpose][0]
        yield from self.needs(reason, *needed)
        spare = [name for name, field in self.fields.items() if not field.required and name not in needed]
        yield from self.forbids(reason, *spare)


class Pair(Model):
    """A result of the model in use beside that of a finer one, both by absolute value."""

    name = Name("место", "место сравнения")
    stress = optional(Number("напряжение", sigma_1, usual=(0.1, 3000)))
    finer_stress = optional(Number("уточнённое_напряжение", sigma_2, usual=(0.1, 3000)))
    deformation = optional(Number("деформация", u_1, usual=(0.001, 5000)))
    finer_deformation = optional(Number("уточнённая_деформация", u_2, usual=(0.001, 5000)))

    def validate(self) -> Iterator[Fault]:
        if self.deformation or self.finer_deformation:
            yield from self.needs("для сравнения деформаций", "deformation", "finer_deformation")
        if self.stress or self.finer_stress or not (self.deformation or self.finer_deformation):
            yield from self.needs("для сравнения напряжений", "stress", "finer_stress")


class Refinement(Pair):
    size = Number("размер", h, usual=(1, 5000))
    finer_size = Number("уменьшенный_размер", h_2, usual=(0.5, 2500))

    def validate(self) -> Iterator[Fault]:
        yield from super().validate()
        if self.finer_size.value > self.size.value / 2 * (1 + 1e-9):
            yield self.fault("finer_size", "по п. 11.7.4.12 размер элемента нужно уменьшить хотя бы вдвое")


class Balance(Model):
    name = Name("загружение", "название загружения")
    load = Number("нагрузка", F)
    reaction = Number("реакция", R, sign="non-negative")
    tolerance = Number("допуск", limit_R, usual=(0.001, 5), hint="По п. 11.7.8.5 его назначает проектировщик")


class ModelQuality(Model):
    stress_tolerance = optional(Number("допуск_по_напряжениям", limit_sigma, usual=(0.5, 15)))
    deformation_tolerance = optional(Number("допуск_по_деформациям", limit_u, usual=(0.1, 10)))
    meshes = optional(Table("сетки", "параметры сеток", Mesh))
    refinements = optional(Table("сходимость", "результаты на двух сетках", Refinement))
    simplifications = optional(Table("упрощения", "результаты упрощённой и подробной моделей", Pair))
    balances = optional(Table("равновесие", "суммы нагрузок и реакций", Balance))

    def validate(self) -> Iterator[Fault]:
        yield from self.any_of("meshes", "refinements", "simplifications", "balances")


def _compare_size(sheet: Worksheet, row: Worksheet, purpose: str) -> None:
    """These two sizes are given as «about», so exceeding them fails no check."""
    if purpose == LOCAL:
        source, too_large, limit = GOST.clause("11.7.4.8"), h > 50, "рекомендуемых 50 мм"
        doubt = "Элементы локальной модели крупнее рекомендуемых 50 мм."
    elif purpose == FATIGUE:
        source, too_large, limit = GOST.clause("11.7.4.9"), h > 2 * t, f"удвоенной толщины ({row[t]})"
        doubt = "Элементы модели для расчёта усталости крупнее двух толщин."
    else:
        return
    if row.holds(too_large):
        row.depart(row[h], doubt, source)
    else:
        sheet.remark(f"В модели «{row.name}» размер элемента {row[h]} не больше {limit}.", source)


def _meshes(sheet: Worksheet, meshes: TableRows[Mesh]) -> Rows:
    sheet.heading("Размеры сеток")
    rows = Rows(sheet, "сетки", "Модель", "Параметры сеток")
    for mesh in meshes:
        row = rows.add(mesh.name)
        row.take_all(mesh)
        if mesh.on_web:
            row.pick(LEAST_ON_WEB, mesh.purpose)
        for check in (ASPECT, *_RULES[mesh.purpose][1]):
            row.check(check)
    rows.summary("Проверка сеток", [ASPECT, FRAMES, WEB, FLANGE, WAVE])
    for mesh in meshes:
        _compare_size(sheet, rows[mesh.name], mesh.purpose)
    return rows


def _pairs(
    rows: Rows, pairs: TableRows[Pair] | TableRows[Refinement], checks: tuple[Check, Check], compared: str
) -> Rows:
    for pair in pairs:
        row = rows.add(pair.name)
        row.take_all(pair)
        sizes = [row[size] for size in (h, h_2) if size in row]
        for given, gap, check in zip(
            (pair.stress, pair.deformation), (STRESS_GAP, DEFORMATION_GAP), checks, strict=True
        ):
            if given:
                row.compute(gap)
                row.check(check, because=sizes)
    rows.summary(f"Расхождения между результатами {compared}", [e_sigma, e_u, *checks])
    return rows


def _balances(sheet: Worksheet, balances: TableRows[Balance]) -> Rows:
    sheet.heading("Равновесие")
    rows = Rows(sheet, "равновесие", "Загружение", "Суммы нагрузок и реакций")
    for balance in balances:
        row = rows.add(balance.name)
        row.take_all(balance)
        row.compute(IMBALANCE)
        row.check(BALANCED)
    rows.summary("Проверка равновесия", [e_R, BALANCED])
    return rows


def _take_tolerances(sheet: Worksheet, data: ModelQuality) -> None:
    for given, usual in (
        (data.stress_tolerance, STRESS_TOLERANCE),
        (data.deformation_tolerance, DEFORMATION_TOLERANCE),
    ):
        tolerance = sheet.take(given, usual)
        if tolerance.value > usual.value:
            sheet.depart(
                tolerance,
                f"Принят {usual.result.title} {tolerance:value} вместо {exact(usual.value)} %.",
                _CONVERGENCE,
            )


def model_quality(sheet: Worksheet, data: ModelQuality) -> None:
    groups = []
    if data.meshes:
        groups.append(_meshes(sheet, data.meshes))
    if data.refinements:
        sheet.heading("Сеточная сходимость")
        sheet.cover(NO_CONVERGENCE.name)
        _take_tolerances(sheet, data)
        rows = Rows(sheet, "сходимость", "Место", "Результаты на двух сетках")
        groups.append(_pairs(rows, data.refinements, CONVERGED, "на двух сетках"))
    if data.simplifications:
        sheet.heading("Погрешность упрощений")
        rows = Rows(sheet, "упрощения", "Место", "Результаты упрощённой и подробной моделей")
        groups.append(_pairs(rows, data.simplifications, FAITHFUL, "упрощённой и подробной моделей"))
    if data.balances:
        groups.append(_balances(sheet, data.balances))
    if any(mesh.purpose in (LOCAL, FATIGUE) for mesh in data.meshes or ()):
        sheet.omit(NO_CONVERGENCE)
    coverage.cover_or_omit(sheet, NO_BALANCE, checked=data.balances is not None)
    report_utilisation(sheet, *groups)
    sheet.fact(tables=[group.name for group in groups])


KIND = Kind("Проверка конечно-элементной модели", ModelQuality, model_quality, "gost_r_71120/mesh")
