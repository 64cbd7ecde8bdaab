"""The strength of ice from its structure, temperature and salinity: 7.4–7.7."""

from collections.abc import Iterator, Sequence

from reportgen.core import Chosen, Curve, Formula, Grid, Options, Rows, Symbol, Worksheet, assumption
from reportgen.core.functions import sqrt, total
from reportgen.core.lookup import Table as Lookup
from reportgen.norms.sp_38_13330.document import SP_38
from reportgen.norms.sp_38_13330.ice.symbols import R_c, R_f, S
from reportgen.project import Choice, Fault, Model, Name, Number, Table, optional

alpha = Symbol("α", "", "доверительная вероятность прочности льда")
t_u = Symbol("t_u", "°C", "температура верхней поверхности льда")
t_b = Symbol("t_b", "°C", "температура льда на границе с водой")
t_i = Symbol("t_i", "°C", "температура льда в слое")
s_w = Symbol("s_w", "‰", "солёность воды")
depth = Symbol("ζ", "", "глубина середины слоя в долях толщины льда", name="depth")
N = Symbol("N", "", "число слоёв одинаковой толщины")
C = Symbol("C_i", "МПа", "прочность льда в слое на одноосное сжатие")
Delta = Symbol("Δ_i", "МПа", "доверительная граница погрешности прочности в слое")
C_b = Symbol("C_b", "МПа", "прочность льда на сжатие на границе с водой")
Delta_b = Symbol("Δ_b", "МПа", "доверительная граница погрешности прочности на границе с водой")
C_u = Symbol("C_u", "МПа", "прочность льда на сжатие у верхней поверхности")
Delta_u = Symbol("Δ_u", "МПа", "доверительная граница погрешности прочности у верхней поверхности")
k_shift = Symbol("k_п", "", "коэффициент снижения прочности при первой подвижке", name="k_shift")

GRANULAR, PRISMATIC, FIBROUS = "зернистый", "призматический", "волокнистый"
INLAND, SEA = "река или озеро", "море или устье"
FRESH = 1.7  # ‰; ice no saltier than this counts as fresh
_CLASSES = {"I": 0.99, "II": 0.95, "III": 0.95}
CONFIDENCE = Options(alpha, _CLASSES, SP_38.clause("7.5"))
CONFIDENCE_IV = Options(
    alpha, {"IV": 0.95}, assumption("для IV класса она не установлена и принята как для III класса")
)

# Table 14, at 0, −3, −15 and −30 °C: the strength, then its error at 0,95 and at 0,99.
_FRESH_TEMPERATURES = (0, -3, -15, -30)
_FRESH_ICE = {
    GRANULAR: ((1.2, 3.1, 4.8, 5.8), (0.1, 0.2, 0.3, 0.4), (0.1, 0.3, 0.4, 0.6)),
    PRISMATIC: ((1.5, 3.5, 5.3, 6.5), (0.2, 0.3, 0.4, 0.5), (0.3, 0.4, 0.6, 0.7)),
    FIBROUS: ((0.8, 2.0, 3.2, 3.8), (0.1, 0.2, 0.3, 0.4), (0.1, 0.3, 0.4, 0.6)),
}
# Table 15, by salinity, at −3, −15 and −30 °C.
_SEA_TEMPERATURES = (-3, -15, -30)
_WIDE, _NARROW = ((0.2, 0.5, 0.5), (0.3, 0.7, 0.7)), ((0.1, 0.5, 0.5), (0.1, 0.7, 0.7))
_SEA_ICE = {
    GRANULAR: {
        2: ((2.70, 4.70, 5.70), *_WIDE),
        3: ((1.60, 4.25, 4.90), *_WIDE),
        4: ((1.30, 3.90, 4.50), *_WIDE),
        5: ((1.15, 3.40, 4.10), *_WIDE),
        6: ((1.05, 3.40, 4.10), *_WIDE),
    },
    FIBROUS: {
        2: ((1.45, 3.10, 3.70), *_WIDE),
        3: ((0.80, 2.80, 3.25), *_NARROW),
        4: ((0.60, 2.50, 3.10), *_NARROW),
        5: ((0.45, 2.30, 2.85), *_NARROW),
        6: ((0.40, 2.20, 2.80), *_NARROW),
    },
}
_ERROR_LINE = {0.95: 1, 0.99: 2}


def _tables(strength: Symbol, error: Symbol, temperature: Symbol) -> dict[tuple[bool, str, int], Lookup]:
    """By whether the ice is salty, its structure, and the line of the printed table."""
    lines = ((strength, ""), (error, ", α = 0,95"), (error, ", α = 0,99"))
    tables: dict[tuple[bool, str, int], Lookup] = {}
    for line, (symbol, level) in enumerate(lines):
        for structure, values in _FRESH_ICE.items():
            tables[False, structure, line] = Curve(
                symbol,
                temperature,
                zip(_FRESH_TEMPERATURES, values[line], strict=True),
                SP_38.clause("7.5", table="14"),
                entry=f"{structure} лёд{level}",
            )
        for structure, by_salinity in _SEA_ICE.items():
            tables[True, structure, line] = Grid(
                symbol,
                S,
                temperature,
                _SEA_TEMPERATURES[::-1],
                {salinity: values[line][::-1] for salinity, values in by_salinity.items()},
                SP_38.clause("7.5", table="15"),
                entry=f"{structure} лёд{level}",
                hold=["last column"],
            )
    return tables


_IN_LAYER, _AT_BASE, _AT_TOP = _tables(C, Delta, t_i), _tables(C_b, Delta_b, t_b), _tables(C_u, Delta_u, t_u)

FRESH_BASE = Options(t_b, {"пресная вода": 0}, SP_38.clause("7.4"))
SALT_BASE = Formula(t_b, -0.057 * s_w, SP_38.clause("7.4"), empirical=True)
_USUAL_LAYERS = {"1": 0.125, "2": 0.375, "3": 0.625, "4": 0.875}
LAYER_DEPTH = Options(depth, {f"слой {name}": at for name, at in _USUAL_LAYERS.items()}, SP_38.clause("7.7"))
LAYER_TEMPERATURE = Formula(
    t_i,
    t_u + (t_b - t_u) * depth,
    SP_38.clause("7.5").derived("при стационарном режиме температура линейна по толщине льда"),
)
_RIVER_GROUPS = {
    "1": ("Средний и Верхний Амур, юг Забайкалья", 0.45),
    "2": ("Нижний Амур, Средняя Лена, север европейской части и другие реки этой группы", 0.5),
    "3": ("Верхняя Волга, Кама, низовья Дона, Волги, Урала, Оби и другие реки этой группы", 0.64),
    "4": ("низовья Енисея и Лены, центр европейской части и другие реки этой группы", 0.83),
}
FIRST_SHIFT = Options(k_shift, dict(_RIVER_GROUPS.values()), SP_38.clause("7.6"))

_MEAN = sqrt(total((C + Delta) ** 2) / N)
_LOST = "формула в тексте утрачена; принято среднее квадратическое по слоям, отвечающее пояснениям к ней"
# By whether it is the first shift of river ice.
COMPRESSIVE = {
    False: Formula(R_c, _MEAN, SP_38.clause("7.4", formula="48").unconfirmed(_LOST)),
    True: Formula(R_c, k_shift * _MEAN, SP_38.clause("7.4, 7.6", formula="48").unconfirmed(_LOST)),
}
FLEXURAL = {
    False: Formula(R_f, 0.4 * (C_b + Delta_b), SP_38.clause("7.4", formula="49")),
    True: Formula(R_f, k_shift * 0.4 * (C_b + Delta_b), SP_38.clause("7.4, 7.6", formula="49")),
}


class Layer(Model):
    name = Name("слой", "название слоя")
    structure = optional(Choice("структура", "кристаллическая структура льда", _FRESH_ICE))
    temperature = optional(Number("температура", t_i, within=(-60, 0)))
    strength = optional(Number("прочность", C, usual=(0.2, 10)))
    error = optional(Number("погрешность", Delta, sign="non-negative", usual=(0, 2)))

    def validate(self) -> Iterator[Fault]:
        if self.strength:
            yield from self.needs("при опытной прочности", "error")
            yield from self.forbids("при опытной прочности", "structure", "temperature")
        else:
            yield from self.needs("без опытной прочности", "structure", "temperature")
            yield from self.forbids("без опытной прочности", "error")


class Makeup(Model):
    """What the ice is like: its layers from the top down, or the usual ones of 7.7."""

    waters = Choice(
        "водоём",
        "водоём",
        (INLAND, SEA),
        synonyms={"река": INLAND, "озеро": INLAND, "водохранилище": INLAND, "море": SEA, "устье": SEA},
    )
    water_salinity = optional(Number("солёность_воды", s_w, within=(0, 45)))
    surface = optional(Number("температура_поверхности", t_u, within=(-60, 0)))
    layers = optional(Table("слои", "слои льда одинаковой толщины, сверху вниз", Layer))
    rivers = optional(Choice("первая_подвижка", "группа рек при первой подвижке льда", _RIVER_GROUPS))

    def validate(self) -> Iterator[Fault]:
        yield from self.one_of("surface", "layers")
        if self.layers is not None and len(self.layers) < 3:
            yield self.fault("layers", "по п. 7.4 ледяное поле разбивают не менее чем на три слоя")
        if self.waters == INLAND:
            yield from self.forbids("для реки или озера", "water_salinity")
            return
        yield from self.forbids("для моря или устья", "rivers")
        if self.base_structure():
            yield from self.needs("для моря или устья", "water_salinity")

    def uses_tables(self) -> bool:
        """Whether the strength of some layer comes from table 14 or 15."""
        return not self.layers or any(layer.structure for layer in self.layers)

    def base_structure(self) -> str | None:
        """That of the lowest layer; None if only its tested strength is known."""
        if self.layers:
            return self.layers[-1].structure
        return PRISMATIC if self.waters == INLAND else FIBROUS


def _read_tables(
    sheet: Worksheet, tables: dict[tuple[bool, str, int], Lookup], structure: str, causes: Sequence[Chosen]
) -> None:
    salty = S in sheet and sheet[S].value > FRESH
    if (salty, structure, 0) not in tables:
        sheet.refuse(f"в таблице 15 нет морского льда со структурой «{structure}»", *causes)
    sheet.look_up(tables[salty, structure, 0], because=causes)
    sheet.look_up(tables[salty, structure, _ERROR_LINE[sheet[alpha].value]], because=[*causes, sheet[alpha]])


def layer_strength(sheet: Worksheet, structure: str, causes: Sequence[Chosen]) -> None:
    """Log C_i and Δ_i at the temperature t_i."""
    _read_tables(sheet, _IN_LAYER, structure, causes)


def _layers(sheet: Worksheet, makeup: Makeup) -> Rows:
    rows = Rows(sheet, "слои", "Слой", "Слои льда")
    structures: dict[str, str | None] = {}
    for layer in makeup.layers or ():
        row = rows.add(layer.name)
        row.take_all(layer)
        if layer.structure:
            layer_strength(row, layer.structure, [layer.structure])
        structures[row.name] = layer.structure
    if not makeup.layers:
        for name in _USUAL_LAYERS:
            row = rows.add(name)
            structure = GRANULAR if name == "1" else str(makeup.base_structure())
            row.pick(LAYER_DEPTH, f"слой {name}")
            row.compute(LAYER_TEMPERATURE)
            layer_strength(row, structure, [makeup.waters])
            structures[name] = structure
    rows.summary("Прочность льда по слоям", [("Структура", structures), t_i, C, Delta])
    return rows


def _base_temperature(sheet: Worksheet, makeup: Makeup) -> None:
    if makeup.water_salinity:
        sheet.compute(SALT_BASE)
    else:
        sheet.pick(FRESH_BASE, "пресная вода", because=[makeup.waters])


def _adopt(sheet: Worksheet, formula: Formula, layers: Rows | None = None) -> None:
    """A strength that the engineer gave comes first, and is compared with the computed one."""
    given = sheet.find(formula.result)
    if given is None:
        sheet.compute(formula, over=layers)
        return
    computed = sheet.part("по_строению").compute(formula, over=layers)
    if given.value < 0.995 * computed.value:
        text = (
            f"Заданный {given.symbol.title} {given} меньше вычисленного по строению льда, {computed:value}."
        )
        sheet.depart(given, text, SP_38.clause("7.4"))
    else:
        sheet.remark(f"В расчёт введено заданное значение {given}.")


def strengths(sheet: Worksheet, makeup: Makeup, grade: Chosen) -> None:
    """Log R_c, and R_f unless only the tested strength of the lowest layer is known."""
    sheet.take_all(makeup)
    if makeup.uses_tables():
        sheet.pick(CONFIDENCE if grade in _CLASSES else CONFIDENCE_IV, grade)
    base = makeup.base_structure()
    if base:
        _base_temperature(sheet, makeup)
    layers = _layers(sheet, makeup)
    sheet.solved(N, len(layers), "по разбивке ледяного поля", SP_38.clause("7.4"), [layers])
    if makeup.rivers:
        sheet.pick(FIRST_SHIFT, _RIVER_GROUPS[makeup.rivers][0], because=[makeup.rivers])
    _adopt(sheet, COMPRESSIVE[bool(makeup.rivers)], layers)
    if base:
        _read_tables(sheet, _AT_BASE, base, [makeup.waters])
        _adopt(sheet, FLEXURAL[bool(makeup.rivers)])
    sheet.fact(sea_ice=S in sheet and sheet[S].value > FRESH, usual_layers=not makeup.layers)


def surface_strength(sheet: Worksheet, makeup: Makeup) -> None:
    """Log C_u and Δ_u of the granular ice on top of the usual layers."""
    _read_tables(sheet, _AT_TOP, GRANULAR, [makeup.waters])
