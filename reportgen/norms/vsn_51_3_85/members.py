"""A table of tubular members with their forces."""

from collections.abc import Iterator

from reportgen.core import Constant, Rows, Symbol, Worksheet, assumption
from reportgen.norms.sp_16_13330 import buckling
from reportgen.norms.sp_16_13330.document import R_y
from reportgen.norms.vsn_51_3_85 import tube
from reportgen.norms.vsn_51_3_85.document import SEA_WATER, VSN_51_3_85, rho
from reportgen.norms.vsn_51_3_85.steel import Steel
from reportgen.project import Choice, Fault, Kind, Model, Name, Number, Table, optional

offset = Symbol("e", "мм", "эксцентриситет примыкания в узле")
chord = Symbol("D_п", "мм", "диаметр поясной трубы", name="chord")
_ZERO = {force: Constant(force, 0, assumption("усилие не задано")) for force in (tube.M, tube.Q)}
THIN_WALL = 60  # D/t above which local buckling, which is not checked, may come before yield


class Member(Steel):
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
    axial = Number("продольная_сила", tube.N, sign="any", usual=(-300_000, 300_000), also=("N",))
    moment = Number("момент", tube.M, default=_ZERO[tube.M], sign="any", usual=(-1e5, 1e5), also=("M",))
    shear = Number(
        "поперечная_сила", tube.Q, default=_ZERO[tube.Q], sign="any", usual=(-5e4, 5e4), also=("Q",)
    )
    torque = optional(Number("крутящий_момент", tube.M_t, sign="any", usual=(-1e5, 1e5)))
    depth = optional(Number("напор_воды", tube.depth, usual=(0, 400)))
    ring_spacing = optional(Number("шаг_колец", buckling.bay, usual=(0.2, 30)))
    offset = optional(Number("эксцентриситет", offset, sign="non-negative", usual=(0, 2000)))
    chord = optional(Number("диаметр_пояса", chord, usual=(100, 6000)))

    def validate(self) -> Iterator[Fault]:
        yield from super().validate()
        if not self.depth:
            yield from self.forbids("без напора воды", "ring_spacing")
        if self.ring_spacing and self.ring_spacing.value > self.length.value:
            yield self.fault("ring_spacing", "шаг колец больше длины элемента")
        if self.offset or self.chord:
            yield from self.needs("для оценки эксцентриситета", "offset", "chord")


class Members(Model):
    members = Table("элементы", "трубчатые элементы и расчётные усилия в них", Member)
    density = optional(Number("плотность_воды", rho, usual=(0.99, 1.05)))


def _listed(names: list[str]) -> str:
    return ", ".join(f"«{name}»" for name in sorted(names)[:10]) + (" и другие" if len(names) > 10 else "")


def check_members(sheet: Worksheet, data: Members) -> None:
    sealed = any(member.depth for member in data.members)
    if sealed:
        sheet.take(data.density, SEA_WATER)
    tube.member_constants(sheet, sealed=sealed)
    rows = Rows(sheet, "элементы", "Элемент", "Трубчатые элементы и усилия")
    for member in data.members:
        row = rows.add(member.name)
        row.take_all(member)
        tube.check_member(row, member.role, member)
    columns = [tube.A, tube.W, buckling.slenderness, R_y, tube.sigma, buckling.phi, buckling.phi_e]
    rows.summary("Характеристики элементов и напряжения", columns, name="stresses")
    rows.summary("Коэффициенты использования элементов", tube.CHECKS)
    if thin := [row.name for row in rows if 2 * row[buckling.r].value > THIN_WALL * row[buckling.wall].value]:
        sheet.warn(
            f"Тонкостенные элементы (диаметр более {THIN_WALL} толщин): {_listed(thin)}. "
            "Местную устойчивость их стенки "
            "при осевом сжатии и изгибе следует проверить отдельно."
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
