"""The input of the joint check: tables of joints, of their braces and of forces."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import islice, pairwise

import numpy as np

from reportgen.core import Symbol
from reportgen.norms.vsn_51_1_81.brace_end import (
    BALANCED_GAIN,
    NO_FORCE_GAIN,
    NO_MOMENT_GAIN,
    K_m,
    K_max,
    K_n,
    M,
    M_p,
    N,
    N_p,
    R,
    m,
)
from reportgen.norms.vsn_51_1_81.joint_geometry import CENTRED, D, S_sm, d, e, t, theta, z
from reportgen.project import Fault, Flag, Label, Model, Name, Names, Number, Table, Text, optional

t_r = Symbol("t_р", "мм", "толщина стенки элемента решётки", name="t_r")
R_r = Symbol("R_р", "МПа", "расчётное сопротивление материала элемента решётки", name="R_r")

_DIAMETERS, _WALLS, _STEELS = (50, 6000), (3, 150), (150, 700)
_CHORD = "Столбец нужен, если у узла не задан коэффициент условий работы"
_FORCES, _GAINS = (-200_000, 200_000), (1, 10)
_MOST_FAULTS = 20


class Joint(Model):
    name = Name("узел", "имя узла")
    diameter = Number("диаметр", D, usual=_DIAMETERS, also=["D"])
    thickness = Number("толщина", t, usual=_WALLS, also=["t"])
    resistance = Number("сопротивление", R, usual=_STEELS, also=["R"])
    eccentricity = Number("эксцентриситет", e, default=CENTRED, sign="any", usual=(-3000, 3000))
    working_factor = optional(Number("m", m, sign="positive", within=(0, 1)))

    def validate(self) -> Iterator[Fault]:
        if 2 * self.thickness.value >= self.diameter.value:
            yield self.fault("thickness", "толщина стенки должна быть меньше радиуса трубы")
        if 2 * self.eccentricity.value <= -self.diameter.value:
            yield self.fault(
                "eccentricity", "оси элементов решётки должны пересекаться ниже поверхности пояса"
            )


class Brace(Model):
    joint = Text("узел", "имя узла")
    name = Text("элемент", "имя элемента решётки")
    diameter = Number("диаметр", d, usual=_DIAMETERS, also=["d"])
    angle = Number(
        "угол",
        theta,
        sign="positive",
        within=(0, 180),
        usual=(15, 165),
        hint="Углы всех элементов узла отсчитываются от одного конца пояса",
    )
    thickness = optional(Number("толщина", t_r, usual=_WALLS))
    resistance = optional(Number("сопротивление", R_r, usual=_STEELS))
    gap = optional(Number("зазор", z, sign="any", usual=(-3000, 6000)))
    overlapping = optional(Flag("внахлёст", "примыкание внахлёст"))
    arc = optional(Number("дуга_нахлёста", S_sm, usual=(10, 10_000)))
    force_gain = Number("K_n", K_n, default=NO_FORCE_GAIN, within=_GAINS, usual=(1, 3))
    moment_gain = Number("K_m", K_m, default=NO_MOMENT_GAIN, within=_GAINS, usual=(1, 3))

    def validate(self) -> Iterator[Fault]:
        if self.angle.value == 180:
            yield self.fault("angle", "элемент решётки не может быть параллелен поясу")
        if self.thickness and 2 * self.thickness.value >= self.diameter.value:
            yield self.fault("thickness", "толщина стенки должна быть меньше радиуса трубы")
        if not self.overlapping:
            yield from self.forbids("без примыкания внахлёст", "arc")


class Forces(Model):
    joint = Text("узел", "имя узла")
    brace = Text("элемент", "имя элемента решётки")
    case = optional(Label("сочетание", "сочетание нагрузок"))
    force = Number("N", N, sign="any", usual=_FORCES, hint="Растяжение задаётся со знаком плюс")
    moment = Number("M", M, sign="any", usual=_FORCES)
    chord_force = optional(Number("N_пояса", N_p, sign="any", usual=_FORCES, hint=_CHORD))
    chord_moment = optional(Number("M_пояса", M_p, sign="any", usual=_FORCES, hint=_CHORD))


class Joints(Model):
    joints = Table("узлы", "узлы и их пояса", Joint)
    braces = Table("элементы", "элементы решётки", Brace)
    forces = Table("усилия", "расчётные усилия", Forces)
    largest_gain = Number("K_max", K_max, default=BALANCED_GAIN, sign="non-negative")

    def validate(self) -> Iterator[Fault]:
        joined = JoinedTables(self)
        faults = list(islice(joined.lattice_faults(), _MOST_FAULTS))
        yield from faults or islice(joined.force_faults(), _MOST_FAULTS)


class JoinedTables:
    """The three tables joined by their names, each spelt as in the table that declares it."""

    def __init__(self, table: Joints) -> None:
        self.table = table
        self._joints = Names(table.joints.texts("name"))
        # The braces of each joint, from the largest angle to the smallest.
        self.lattice: dict[str, list[Brace]] = {}
        for brace in sorted(table.braces, key=lambda brace: -brace.angle.value):
            self.lattice.setdefault(self._joints.find(brace.joint) or brace.joint, []).append(brace)
        self._keys = self._read_keys()
        # The index in the table of forces, by joint and brace and then by load case.
        self.lines: dict[tuple[str, str], dict[str, int]] = {}
        for index, (joint, name, case) in enumerate(self._keys):
            self.lines.setdefault((joint, name), {}).setdefault(case, index)

    def _read_keys(self) -> list[tuple[str, str, str]]:
        """The joint, brace and case of each line of forces. A joint's first brace spells its cases."""
        braces = {joint: Names(brace.name for brace in found) for joint, found in self.lattice.items()}
        keys, first_brace, spelt = [], dict[str, str](), defaultdict[str, list[str]](list)
        columns = (self.table.forces.texts(name) for name in ("joint", "brace", "case"))
        for typed_joint, typed_brace, typed_case in zip(*columns, strict=True):
            joint, case = self._joints.find(typed_joint) or typed_joint, str(typed_case or "")
            brace = braces[joint].find(typed_brace) if joint in braces else None
            keys.append((joint, brace or typed_brace, case))
            if first_brace.setdefault(joint, keys[-1][1]) == keys[-1][1]:
                spelt[joint].append(case)
        cases = {joint: Names(names) for joint, names in spelt.items()}
        return [(joint, brace, cases[joint].find(case) or case) for joint, brace, case in keys]

    def cases(self, joint: str) -> list[str]:
        """The load cases of a joint, which all its braces share."""
        return sorted(self.lines[joint, self.lattice[joint][0].name])

    def lattice_faults(self) -> Iterator[Fault]:
        names = set(self.table.joints.texts("name"))
        for joint in self.table.joints:
            if joint.name not in self.lattice:
                yield joint.fault("name", f"у узла «{joint.name}» нет ни одного элемента решётки")
        for name, braces in self.lattice.items():
            if name not in names:
                yield braces[0].fault("joint", f"узла «{name}» нет в таблице узлов")
            for index, brace in enumerate(braces):
                if any(brace.name == other.name for other in braces[:index]):
                    yield brace.fault("name", f"элемент «{brace.name}» уже есть в узле «{name}»")
            for first, second in pairwise(braces):
                if first.angle.value == second.angle.value:
                    yield second.fault(
                        "angle",
                        f"элементы «{first.name}» и «{second.name}» параллельны; углы "
                        "отсчитываются от одного "
                        "конца пояса, например 135° и 45° для симметричного К-образного узла",
                    )
            if braces[-1].gap:
                yield braces[-1].fault(
                    "gap", "зазор задаётся до следующего элемента с меньшим углом, а такого в узле нет"
                )

    def force_faults(self) -> Iterator[Fault]:
        forces = self.table.forces
        known = {(joint, brace.name) for joint, braces in self.lattice.items() for brace in braces}
        given_factor = {joint.name for joint in self.table.joints if joint.working_factor}
        unloaded = np.isnan(forces.column("chord_force") + forces.column("chord_moment"))
        for index, (joint, name, case) in enumerate(self._keys):
            if (joint, name) not in known:
                yield forces[index].fault(
                    "brace", f"элемента «{name}» узла «{joint}» нет в таблице элементов"
                )
            elif self.lines[joint, name][case] != index:
                yield forces[index].fault(
                    "case", f"усилия в элементе «{name}» уже заданы; у каждого сочетания должно быть своё имя"
                )
            elif unloaded[index] and joint not in given_factor:
                yield from forces[index].needs("для формулы (11)", "chord_force", "chord_moment")
        for joint, braces in self.lattice.items():
            cases = {brace.name: self.lines.get((joint, brace.name), {}) for brace in braces}
            everywhere = set().union(*cases.values())
            for brace in braces:
                if not cases[brace.name]:
                    yield brace.fault("name", f"для элемента «{brace.name}» узла «{joint}» не заданы усилия")
                elif missing := everywhere - set(cases[brace.name]):
                    yield brace.fault(
                        "name",
                        f"для элемента «{brace.name}» узла «{joint}» не заданы усилия в сочетании "
                        f"«{min(missing)}»; формуле (6) нужны одновременные усилия во всех элементах узла",
                    )
