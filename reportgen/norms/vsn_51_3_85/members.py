"""A table of tubular members with their forces."""

from collections import defaultdict
from collections.abc import Iterator

from reportgen.core import Constant, Omission, Rows, Symbol, Worksheet, assumption
from reportgen.core.annotations import JUSTIFICATION
from reportgen.norms.sp_16_13330 import buckling, shells
from reportgen.norms.sp_16_13330.document import SP_16, R_y
from reportgen.norms.vsn_51_3_85 import tube
from reportgen.norms.vsn_51_3_85.document import SEA_WATER, VSN_51_3_85, rho
from reportgen.norms.vsn_51_3_85.steel import Steel
from reportgen.project import Choice, Fault, Kind, Model, Name, Number, Table, optional

offset = Symbol("e", "мм", "эксцентриситет примыкания в узле")
chord = Symbol("D_п", "мм", "диаметр поясной трубы", name="chord")
_ZERO = {force: Constant(force, 0, assumption("усилие не задано")) for force in (tube.M, tube.Q)}

NO_MOMENT = Omission(
    "member_bending",
    "изгиб элементов",
    "момент не задан и принят равным нулю, хотя узлы жёсткие; если его нет, укажите 0",
    VSN_51_3_85.clause("1.2.2"),
)
NO_SHEAR = Omission(
    "member_shear",
    "срез изгибаемых элементов",
    "поперечная сила не задана и принята равной нулю",
    VSN_51_3_85.clause("1.2.9"),
)
NO_DEPTH = Omission(
    "water_pressure",
    "действие гидростатического давления",
    "не задан «напор_воды»; для надводного или затопленного элемента укажите 0",
    VSN_51_3_85.clause("1.2.6"),
)
# A tube buckles in its worse plane, so the larger of the two lengths in table 24 counts.
_LEAST_LENGTH_FACTORS = {
    1: "единицы, установленной для поясов, стоек и опорных раскосов",
    0.9: "0,9, установленного для элементов решётки, приваренных впритык",
}


class Member(Steel, shells.Ringed):
    name = Name("имя", "имя элемента")
    role = Choice(
        "назначение",
        "назначение элемента по таблице 1",
        tube.SLENDERNESS_LIMIT.values,
        synonyms={
            "стойка": tube.LEG,
            "опорный раскос": tube.LEG,
            "раскос": tube.BRACE,
            "распорка": tube.BRACE,
        },
    )
    diameter = Number("диаметр", tube.D, usual=(50, 6000))
    wall = Number("толщина", tube.t, usual=(3, 120))
    length = Number("длина", tube.l, usual=(0.3, 100))
    length_factor = Number("коэффициент_длины", tube.mu, default=tube.PINNED, usual=(0.5, 2.5))
    wear = optional(Number("износ", tube.wear, sign="non-negative", usual=(0, 15)))
    axial = Number("продольная_сила", tube.N, sign="any", usual=(-300_000, 300_000), load=True, also=("N",))
    moment = Number(
        "момент", tube.M, default=_ZERO[tube.M], sign="any", usual=(-1e5, 1e5), load=True, also=("M",)
    )
    shear = Number(
        "поперечная_сила",
        tube.Q,
        default=_ZERO[tube.Q],
        sign="any",
        usual=(-5e4, 5e4),
        load=True,
        also=("Q",),
    )
    torque = optional(Number("крутящий_момент", tube.M_t, sign="any", usual=(-1e5, 1e5), load=True))
    depth = optional(Number("напор_воды", tube.depth, sign="non-negative", usual=(0, 400)))
    offset = optional(Number("эксцентриситет", offset, sign="non-negative", usual=(0, 2000)))
    chord = optional(Number("диаметр_пояса", chord, usual=(100, 6000)))

    @property
    def sealed(self) -> bool:
        return self.depth is not None and self.depth.value > 0

    def validate(self) -> Iterator[Fault]:
        yield from Steel.validate(self)
        yield from self.validate_rings(self.depth, self.length)
        if self.offset or self.chord:
            yield from self.needs("для оценки эксцентриситета", "offset", "chord")


class Members(Model):
    members = Table("элементы", "трубчатые элементы и расчётные усилия в них", Member)
    density = optional(Number("плотность_воды", rho, usual=(0.99, 1.05)))


def _listed(names: list[str]) -> str:
    return ", ".join(f"«{name}»" for name in sorted(names)[:10]) + (" и другие" if len(names) > 10 else "")


def _omit_missing_loads(row: Worksheet, member: Member) -> None:
    if member.moment.default:
        row.omit(NO_MOMENT)
    elif member.moment.value and member.shear.default:
        row.omit(NO_SHEAR)
    if member.depth is None and member.role in (tube.LEG, tube.BRACE, tube.TIE):
        row.omit(NO_DEPTH)


def _question_length_factors(sheet: Worksheet, data: Members) -> None:
    """Members that depart alike and for one reason are named in one sentence."""
    alike: defaultdict[tuple[float, str], list[Member]] = defaultdict(list)
    for member in data.members:
        least = 1 if member.role in (tube.LEG, tube.TRUSS_CHORD) else 0.9
        if member.length_factor.value < least:
            reason = sheet.journal.annotations.find(member.length_factor.origin, JUSTIFICATION)
            alike[least, reason].append(member)
    for (least, _), members in alike.items():
        names = _listed([member.name for member in members])
        text = f"Коэффициент расчётной длины {tube.mu} принят меньше {_LEAST_LENGTH_FACTORS[least]}: {names}."
        sheet.depart(members[0].length_factor, text, SP_16.clause(table="24"))


def check_members(sheet: Worksheet, data: Members) -> None:
    sealed = any(member.sealed for member in data.members)
    if sealed:
        sheet.take(data.density, SEA_WATER)
    tube.member_constants(sheet, sealed=sealed)
    rows = Rows(sheet, "элементы", "Элемент", "Трубчатые элементы и усилия")
    for member in data.members:
        row = rows.add(member.name)
        row.take_all(member)
        tube.check_member(row, member.role, member)
        if member.has_rings(member.length):
            shells.check_rings(row)
        _omit_missing_loads(row, member)
    _question_length_factors(sheet, data)
    columns = [tube.A, tube.W, buckling.slenderness, R_y, tube.sigma, buckling.phi, buckling.phi_e]
    rows.summary("Характеристики элементов и напряжения", columns, name="stresses")
    rows.summary("Коэффициенты использования элементов", tube.CHECKS)
    forces = data.members.column("axial")
    if forces.min() >= 0 and forces.max() > 0:
        sheet.warn(
            "Ни один элемент не сжат, поэтому устойчивость не проверялась. Проверьте знаки: здесь "
            "положительна растягивающая сила, а в расчёте свай — вдавливающая."
        )
    if eccentric := [
        row.name for row in rows if offset in row and row[offset].value > 0.25 * row[chord].value
    ]:
        sheet.warn(
            "Эксцентриситет примыкания больше четверти диаметра пояса: "
            f"{_listed(eccentric)}. Заданные усилия должны "
            "быть получены на схеме с дополнительным расчётным узлом.",
            VSN_51_3_85.clause("1.2.5"),
        )
    worst = max(
        (step for step in rows.steps() if step.kind == "check"), key=lambda step: (step.value, step.id)
    )
    governing = next(row.name for row in rows if worst in row.steps())
    sheet.fact(sealed=sealed, worst=worst, member=governing, check=worst.symbol.title)


KIND = Kind("Проверка трубчатых элементов", Members, check_members, "vsn_51_3_85/members")
