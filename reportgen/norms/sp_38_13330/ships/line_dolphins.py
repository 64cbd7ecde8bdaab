"""The pull of the lines on the mooring dolphins of a berth with a platform: 6.12."""

from collections import Counter
from collections.abc import Iterator, Sequence

from reportgen.core import Check, Constant, Formula, Omission, Options, Rows, Symbol, Worksheet, assumption
from reportgen.core.functions import cos, greatest, sin
from reportgen.norms.berths.plan import LineDolphin
from reportgen.norms.sp_38_13330.document import SP_38
from reportgen.norms.sp_38_13330.ships import mooring
from reportgen.norms.sp_38_13330.ships.mooring import Q_lines, S_end, S_u, alpha, beta
from reportgen.norms.sp_58_13330.factors import ON_THE_LOAD_SIDE, gamma_f, gamma_lc, gamma_n
from reportgen.project import Choice, Fault, Model, Name, Number, TableRows, optional

Q_max = Symbol("Q′_max", "кН", "наибольшая по всем судам отжимающая сила", name="Q_max")
S_end_max = Symbol("S_к,max", "кН", "наибольшая по всем судам сила от продольных швартовов", name="S_end_max")
share = Symbol("k_гр", "", "доля силы, приходящаяся на группу швартовов", name="share")
n_group = Symbol("n_гр", "", "число палов в группе", name="n_group")
n_bollards = Symbol("n_т", "", "число работающих тумб на пале", name="n_bollards")
T = Symbol("T", "кН", "сила натяжения швартовов на пале", name="S")
T_n = Symbol("T_n", "кН", "поперечная составляющая силы на пал", name="S_n")
T_l = Symbol("T_l", "кН", "продольная составляющая силы на пал", name="S_l")
T_z = Symbol("T_z", "кН", "вертикальная составляющая силы на пал", name="S_z")

BOW, STERN, BOW_SPRINGS, STERN_SPRINGS = "носовые", "кормовые", "носовые шпринги", "кормовые шпринги"

_CLAUSE = SP_38.clause("6.12")
SHARE = Options(share, {BOW: 0.8, STERN: 0.8, BOW_SPRINGS: 0.6, STERN_SPRINGS: 0.6}, _CLAUSE)
ONE_BOLLARD = Constant(n_bollards, 1, assumption("все швартовы пала заведены за одну тумбу"))
LARGEST_PULL = Formula(Q_max, greatest(Q_lines), _CLAUSE)
LARGEST_END_PULL = Formula(S_end_max, greatest(S_end), mooring.ON_END_BOLLARD.source)
ON_DOLPHIN = (
    Formula(T_n, share * Q_max / n_group, _CLAUSE),
    Formula(T, T_n / (sin(alpha) * cos(beta)), mooring.TENSION.source),
    Formula(T_l, T * cos(alpha) * cos(beta), mooring.ALONG.source),
    Formula(T_z, T * sin(beta), mooring.UPWARD.source),
)
STRENGTH = Check(
    "bollard",
    "мощность тумбы на пале",
    gamma_lc * gamma_n * gamma_f * T / n_bollards <= S_u,
    ON_THE_LOAD_SIDE,
)
END_STRENGTH = Check(
    "end_bollard",
    "мощность тумбы на концевом пале",
    gamma_lc * gamma_n * gamma_f * S_end_max <= S_u,
    ON_THE_LOAD_SIDE,
)
NO_RATING = Omission("dolphin_bollard", "мощность тумб на палах", "она не задана", _CLAUSE)
NO_SPRINGS = Omission("springs", "нагрузка от шпрингов", "палы заданы не для обеих их групп", _CLAUSE)
NO_LAYOUT = Omission(
    "line_dolphins",
    "распределение нагрузки между швартовными палами",
    "причал образован палами, а их расположение не задано, и силы найдены как для тумб сплошного причала",
    _CLAUSE,
)


class MooringDolphin(Model):
    name = Name("название", "название пала", also=("пал",))
    lines = Choice(
        "швартовы",
        "группа швартовов",
        SHARE.values,
        synonyms={f"{end} {kind}": end for end in (BOW, STERN) for kind in ("продольные", "прижимные")},
    )
    plan_angle = mooring.plan_angle_field()
    slope = mooring.slope_field()
    bollards = Number("число_тумб", n_bollards, default=ONE_BOLLARD, whole=True, usual=(1, 4))
    rating = optional(Number("мощность", S_u, usual=(30, 3000)))

    def drawn(self) -> LineDolphin:
        """As the plan shows it."""
        end = 1 if self.lines in (BOW, BOW_SPRINGS) else -1
        return LineDolphin(self.name, end, self.lines not in (BOW, STERN), self.plan_angle.value)


def layout_faults(dolphins: TableRows[MooringDolphin]) -> Iterator[Fault]:
    """Both ends of the ship must be held."""
    for end in (BOW, STERN):
        if all(dolphin.lines != end for dolphin in dolphins):
            yield Fault(f"нет ни одного пала, на который заведены {end} швартовы", dolphins.origin)


def _is_outermost(dolphin: MooringDolphin, dolphins: Sequence[MooringDolphin]) -> bool:
    """Whether it takes the longitudinal lines: those of its end that lie closest to the ship's axis."""
    angles = [other.plan_angle.value for other in dolphins if other.lines == dolphin.lines]
    return dolphin.lines in (BOW, STERN) and dolphin.plan_angle.value == min(angles)


def on_dolphins(sheet: Worksheet, dolphins: Sequence[MooringDolphin], ships: Rows) -> Rows:
    """The force on each dolphin from the ship that pulls hardest."""
    sheet.compute(LARGEST_PULL, over=ships)
    if heavy := [ship for ship in ships if S_end in ship]:
        sheet.compute(LARGEST_END_PULL, over=heavy)
    rows = Rows(sheet, "швартовные_палы", "Пал", "Швартовные палы")
    sizes = Counter(str(dolphin.lines) for dolphin in dolphins)
    for dolphin in dolphins:
        rows.add(dolphin.name).take_all(dolphin)
    groups = [step for row in rows for step in row.values.values() if isinstance(step.value, str)]
    for dolphin in dolphins:
        row = rows[dolphin.name]
        row.pick(SHARE, dolphin.lines)
        row.solved(n_group, sizes[dolphin.lines], "по таблице швартовных палов", _CLAUSE, groups)
        for formula in ON_DOLPHIN:
            row.compute(formula)
        if dolphin.rating is None:
            row.omit(NO_RATING)
            continue
        row.check(STRENGTH)
        if heavy and _is_outermost(dolphin, dolphins):
            row.check(END_STRENGTH)
    if not (sizes[BOW_SPRINGS] and sizes[STERN_SPRINGS]):
        sheet.omit(NO_SPRINGS)
    rows.show(rows.largest(T), "наибольшая сила на пал")
    rows.summary("Силы на швартовные палы", (share, n_group, T, T_n, T_l, T_z, STRENGTH, END_STRENGTH))
    text = "Швартовы следует заводить на все палы, с углами в плане не меньше и наклоном не круче заданных"
    if any(dolphin.bollards.value > 1 for dolphin in dolphins):
        text += ", и делить поровну между тумбами пала"
    sheet.restrict(f"{text}.", _CLAUSE)
    return rows
