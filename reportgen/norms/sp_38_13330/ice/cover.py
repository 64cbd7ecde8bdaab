"""An ice cover at rest: it leans on a structure (7.20), expands (7.21, 7.22) or lifts it (7.23–7.25)."""

from collections.abc import Iterator

from reportgen.core import Constant, Curve, Formula, Source, Symbol, Worksheet, assumption, mechanics
from reportgen.core.functions import maximum, minimum, ratio, sqrt
from reportgen.norms.sp_38_13330.document import SP_38
from reportgen.norms.sp_38_13330.ice import strength, vertical
from reportgen.norms.sp_38_13330.ice.strength import C_b, C_u, Delta_b, Delta_u, Makeup
from reportgen.norms.sp_38_13330.ice.structure import EI, H_p, K_b, Structure, c
from reportgen.norms.sp_38_13330.ice.symbols import A, F_h, F_v, R_c, R_f, S, b, g, h_d, rho
from reportgen.norms.sp_38_13330.ice.vertical import F_bw, k_V
from reportgen.project import Fault, Model, Number, optional

V_c = Symbol("V_т", "м/с", "наибольшая скорость течения подо льдом", name="V_current")
V_w = Symbol("V_w", "м/с", "наибольшая скорость ветра в период ледохода")
L_m = Symbol("L_m", "м", "средняя длина ледяного поля по направлению потока")
B = Symbol("B", "м", "ширина реки")
i = Symbol("i", "", "уклон поверхности потока")
H = Symbol("H", "м", "глубина воды перед сооружением")
p_mu = Symbol("p_μ", "МПа", "давление от трения потока о нижнюю поверхность поля")
p_V = Symbol("p_V", "МПа", "давление от скоростного напора на кромку поля")
p_i = Symbol("p_i", "МПа", "давление от уклона поверхности воды")
p_air = Symbol("p_μ,a", "МПа", "давление от трения ветра о поверхность поля", name="p_air")
F_s = Symbol("F_s", "МН", "сила, с которой течение и ветер прижимают поле")

L = Symbol("L", "м", "протяжённость ледяного покрова от сооружения до берега")
k_L = Symbol("k_L", "", "коэффициент потери устойчивости ледяного покрова")
p = Symbol("p", "кПа", "давление льда при температурном расширении")
q = Symbol("q", "кН/м", "нагрузка от температурного расширения на 1 м фронта")
alpha_t = Symbol("α_t", "1/°C", "коэффициент линейного расширения льда")
phi = Symbol("φ", "", "коэффициент прогрева ледяного покрова по рисунку 25 норм")
Delta_T = Symbol("ΔT", "°C", "расчётный перепад температуры воздуха", name="Delta_T")
Delta_l = Symbol("Δl", "м", "температурное расширение ледяного поля", name="Delta_l")
F_th = Symbol("F_th", "МН", "нагрузка от температурного расширения на неподатливое сооружение")
F_yield = Symbol("F_th,Δ", "МН", "нагрузка, смещающая сооружение на всё расширение поля", name="F_yield")
F_creep = Symbol("F_th,lim", "МН", "нагрузка, при которой расширяющийся лёд сминается", name="F_creep")

h_0 = Symbol("h_0", "м", "изменение уровня воды")
nu = Symbol("ν", "м²/с", "кинематическая вязкость воды при 0 °С")
Z = Symbol("Z", "", "безразмерная толщина льда")
sigma_c = Symbol("σ_c,lim", "МПа", "предельное напряжение в сжатом слое льда", name="sigma_c")
sigma_t = Symbol("σ_t,lim", "МПа", "предельное напряжение в растянутом слое льда", name="sigma_t")
f_d = Symbol("f_d", "МН/м", "вертикальная нагрузка от примёрзшего льда на 1 м фронта")
f_lim = Symbol("f_d,lim", "МН/м", "вертикальная нагрузка на 1 м фронта при изломе льда", name="f_lim")
M_l = Symbol("M_l", "МН·м/м", "момент от примёрзшего льда на 1 м фронта")
M_lim = Symbol("M_l,lim", "МН·м/м", "момент на 1 м фронта при изломе льда", name="M_lim")
M = Symbol("M", "МН·м", "момент от примёрзшего льда")
D = Symbol("D", "м", "приведённый поперечный размер опоры")
k_f = Symbol("k_f", "", "коэффициент размера опоры при примерзании")


def _stopped(formula: str, why: str, *, sure: bool = True) -> Source:
    source = SP_38.clause("7.20", formula=formula)
    return source.restored(why) if sure else source.unconfirmed(why)


_BY_LEGEND = "формула в тексте повреждена; прочтение отвечает пояснениям к ней и размерности"
FIELD_LENGTH = Formula(L_m, 3 * B, SP_38.clause("7.20"))
WATER_DRAG = Formula(
    p_mu,
    5e-9 * rho * V_c**2,
    _stopped("70", "формула в тексте утрачена; второго источника для её прочтения нет", sure=False),
    empirical=True,
)
EDGE_HEAD = Formula(p_V, 5e-7 * h_d * rho * V_c**2 / L_m, _stopped("71", _BY_LEGEND), empirical=True)
RIVER_SLOPE = Formula(p_i, 9.4e-7 * h_d * rho * g * i, _stopped("72", _BY_LEGEND), empirical=True)
SEA_SLOPE = Formula(
    p_i,
    9.4e-7 * h_d * rho * V_c**2 / H,
    _stopped(
        "73", "из текста не видно, какая скорость входит в формулу; принята скорость течения", sure=False
    ),
    empirical=True,
)
WIND_DRAG = Formula(p_air, 2e-11 * rho * V_w**2, _stopped("74", _BY_LEGEND), empirical=True)
DRIVING = Formula(F_s, (p_mu + p_V + p_i + p_air) * A, _stopped("69", _BY_LEGEND))
CREEPING = Constant(k_V, 0.1, SP_38.clause("7.20"))
LEANING = Formula(F_h, minimum(F_s, F_bw), SP_38.clause("7.20"))

_THERMAL = SP_38.clause("7.22")
SALTY = 2  # ‰; only above it does the norm give the pressure in words
_SHORTEST = 50
BUCKLING = Curve(
    k_L,
    L,
    {_SHORTEST: 1, 70: 0.9, 90: 0.8, 120: 0.7, 150: 0.6}.items(),
    SP_38.clause("7.22", table="30"),
    hold_above=True,
)
SHORT_COVER = Constant(k_L, 1, assumption("таблица 30 начинается с 50 м; более короткий покров устойчив"))
SALTY_PRESSURE = Constant(p, 100, _THERMAL)
LINE_LOAD = Formula(q, h_d * k_L * p, SP_38.clause("7.22", formula="76"))
EXPANSION = Formula(Delta_l, alpha_t * phi * k_L * Delta_T * L, SP_38.clause("7.22", formula="86"))
THRUST = Formula(F_th, q * b, SP_38.clause("7.21", formula="75"))
_BY_STATICS = "формула в тексте повреждена; прочтение отвечает размерности и стойке с защемлёнными концами"
COMPLIANCE = Formula(K_b, H_p**3 / (12 * EI), SP_38.clause("7.22", formula="87").restored(_BY_STATICS))
YIELDING = Formula(F_yield, Delta_l / K_b, SP_38.clause("7.22", formula="85").restored(_BY_LEGEND))
CRUSHING = Formula(F_creep, 0.1 * R_c * b * h_d, SP_38.clause("7.22", formula="88"))
RIGID_THRUST = Formula(F_h, minimum(F_th, F_creep), _THERMAL)
YIELDING_THRUST = Formula(F_h, minimum(F_th, F_yield, F_creep), _THERMAL)

_ADFREEZE = SP_38.clause("7.23")
_FORMULA_89 = SP_38.clause("7.23", formula="89").restored(
    "формула в тексте повреждена; прочтение отвечает решению для плавающей пластины"
)
_POWERS = "формула в тексте повреждена; степень толщины льда в ней вторым источником не подтверждена"
VISCOSITY = Constant(nu, 1.793e-6, _ADFREEZE)
THICKNESS_NUMBER = Formula(Z, g * h_d**3 / nu**2, _FORMULA_89)
LIFT = Formula(f_d, 2.24e-4 * rho * g * h_0 * h_d / Z ** ratio(1, 12), _FORMULA_89, empirical=True)
BENDING = Formula(
    M_l,
    2.2e-6 * rho * g * h_0 * h_d * Z ** ratio(1, 6),
    SP_38.clause("7.24", formula="91").unconfirmed(_POWERS),
    empirical=True,
)
# The level moves both ways; the sum is the larger when the stronger face is compressed.
COMPRESSED = Formula(sigma_c, maximum(C_u + Delta_u, C_b + Delta_b), _ADFREEZE)
STRETCHED = Formula(sigma_t, 0.3 * minimum(C_u + Delta_u, C_b + Delta_b), _ADFREEZE)
LIFT_LIMIT = Formula(
    f_lim,
    7.68e-2 * h_d * (sigma_c + sigma_t) / Z ** ratio(1, 12),
    SP_38.clause("7.23", formula="90").unconfirmed(_POWERS),
    empirical=True,
)
BENDING_LIMIT = Formula(
    M_lim, h_d**2 * (sigma_c + sigma_t) / 12, SP_38.clause("7.24", formula="92").restored(_BY_LEGEND)
)
# By whether the limits are known.
WALL_LIFT = {False: Formula(F_v, f_d * b, _ADFREEZE), True: Formula(F_v, minimum(f_d, f_lim) * b, _ADFREEZE)}
WALL_MOMENT = {
    False: Formula(M, M_l * b, SP_38.clause("7.24")),
    True: Formula(M, minimum(M_l, M_lim) * b, SP_38.clause("7.24")),
}
ROUND_SIZE = Formula(D, b, mechanics("диаметр опоры"))
OBLONG_SIZE = Formula(D, sqrt(b * c), SP_38.clause("7.25", place="примечание 1"))
PIER_SIZE = Formula(k_f, 0.6 + 0.15 * D / h_d, SP_38.clause("7.25", formula="94"))
PIER_LIFT = Formula(
    F_v,
    k_f * R_f * h_d**2,
    SP_38.clause("7.25", formula="93").unconfirmed(
        "формула в тексте утрачена; прочтение опирается только на пояснения к ней и размерность"
    ),
)


class Leaning(Model):
    current = Number("скорость_течения", V_c, sign="non-negative", usual=(0, 5))
    wind = Number("скорость_ветра", V_w, sign="non-negative", usual=(0, 50))
    field_length = optional(Number("длина_поля", L_m, usual=(5, 20_000)))
    river_width = optional(Number("ширина_реки", B, usual=(5, 10_000)))
    gradient = optional(Number("уклон", i, sign="non-negative", usual=(0, 0.01)))
    depth = optional(Number("глубина", H, usual=(1, 200)))
    drag = optional(Number("давление_от_трения_потока", p_mu, usual=(1e-8, 1e-3)))

    def validate(self) -> Iterator[Fault]:
        yield from self.one_of("field_length", "river_width")
        yield from self.one_of("gradient", "depth")
        if self.depth:
            yield from self.forbids("для морских условий", "river_width")


class Expansion(Model):
    length = Number("протяжённость", L, usual=(5, 50_000))
    pressure = optional(
        Number("давление", p, usual=(30, 1500), hint="Его находят по формуле (78) и рисункам 24 и 25 норм")
    )
    expansivity = optional(Number("коэффициент_расширения", alpha_t, usual=(3e-5, 2e-4)))
    warming = optional(Number("коэффициент_прогрева", phi, within=(0, 1), sign="positive"))
    rise = optional(Number("перепад_температуры", Delta_T, usual=(2, 50)))

    def validate(self) -> Iterator[Fault]:
        if self.expansivity or self.warming or self.rise:
            yield from self.needs("для формулы (86)", "expansivity", "warming", "rise")


class Adfreeze(Model):
    change = optional(Number("изменение_уровня", h_0, usual=(0.02, 4)))
    compressed = optional(Number("предел_сжатого_слоя", sigma_c, usual=(0.3, 10)))
    stretched = optional(Number("предел_растянутого_слоя", sigma_t, usual=(0.1, 3)))

    def validate(self) -> Iterator[Fault]:
        if self.compressed or self.stretched:
            yield from self.needs("для формул (90) и (92)", "compressed", "stretched")


def driving_pressures(sheet: Worksheet, data: Leaning) -> None:
    """Log the pressures (70)–(74), which are the same for every structure."""
    if data.river_width:
        sheet.compute(FIELD_LENGTH)
    if not data.drag:
        sheet.compute(WATER_DRAG)
    sheet.compute(EDGE_HEAD)
    sheet.compute(RIVER_SLOPE if data.gradient else SEA_SLOPE)
    sheet.compute(WIND_DRAG)


def stopped_field(sheet: Worksheet) -> None:
    """Log F_h from a field that leans on the structure."""
    vertical.field_area(sheet)
    sheet.compute(DRIVING)
    sheet.compute(vertical.ASPECT)
    sheet.look_up(vertical.WALL_INDENTATION)
    sheet.constant(CREEPING)
    sheet.compute(vertical.WALL_FACE.breaking)
    sheet.compute(LEANING)


def expansion_per_metre(sheet: Worksheet, data: Expansion) -> None:
    """Log q, and Δl if it can be found."""
    if data.length.value < _SHORTEST:
        sheet.constant(SHORT_COVER, because=[sheet[L]])
    else:
        sheet.look_up(BUCKLING)
    if not data.pressure:
        sheet.constant(SALTY_PRESSURE, because=[sheet[S]])
    elif data.pressure.value < SALTY_PRESSURE.value and S in sheet and sheet[S].value > SALTY:
        sheet.depart(
            data.pressure, f"Давление {sheet[p]} меньше 100 кПа, принятых для солёного льда.", _THERMAL
        )
    sheet.compute(LINE_LOAD)
    if data.rise:
        sheet.compute(EXPANSION)


def expanding_cover(sheet: Worksheet, structure: Structure) -> None:
    """Log F_h from thermal expansion."""
    sheet.compute(THRUST)
    if structure.posts:
        sheet.compute(COMPLIANCE)
    if K_b in sheet:
        sheet.compute(YIELDING)
    sheet.compute(CRUSHING)
    sheet.compute(YIELDING_THRUST if K_b in sheet else RIGID_THRUST)


def adfreeze_per_metre(sheet: Worksheet, data: Adfreeze, makeup: Makeup | None) -> None:
    """Log f_d and M_l, and their limits if the strength of both faces of the ice is known."""
    sheet.require(h_0 <= h_d, "формула (89) дана для изменения уровня не более толщины льда", _ADFREEZE)
    sheet.constant(VISCOSITY)
    for formula in (THICKNESS_NUMBER, LIFT, BENDING):
        sheet.compute(formula)
    if not data.compressed and makeup and makeup.surface:
        strength.surface_strength(sheet, makeup)
        sheet.compute(COMPRESSED)
        sheet.compute(STRETCHED)
    if sigma_c in sheet:
        sheet.compute(LIFT_LIMIT)
        sheet.compute(BENDING_LIMIT)
    else:
        sheet.remark(
            "Предельные напряжения в слоях льда не известны, поэтому нагрузка и момент в запас не ограничены "
            "изломом ледяного покрова."
        )


def frozen_cover(sheet: Worksheet, structure: Structure) -> None:
    """Log F_v, which acts up or down, and M on an extended structure."""
    if structure.is_extended:
        sheet.compute(WALL_LIFT[f_lim in sheet], because=[structure.type])
        sheet.compute(WALL_MOMENT[M_lim in sheet])
        return
    sheet.compute(OBLONG_SIZE if structure.length else ROUND_SIZE)
    sheet.compute(PIER_SIZE)
    sheet.compute(PIER_LIFT, because=[structure.type])
