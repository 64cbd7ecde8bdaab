"""Logs a frame's description and turns it into the solver's arrays."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from reportgen.core import Array, Chosen, Formula, Origin, Rows, Step, Symbol, Worksheet, mechanics
from reportgen.core.errors import Fault, InputError
from reportgen.core.functions import pi, sqrt, total
from reportgen.frame.diagnosis import Defect, defects
from reportgen.frame.model import SEGMENTS, Frame, Loads
from reportgen.frame.modes import Masses
from reportgen.project.spelling import match, suggestion
from reportgen.studies.structure import inputs
from reportgen.studies.structure.inputs import (
    COORDINATES,
    A,
    A_y,
    A_z,
    D,
    E,
    Geometry,
    I_t,
    I_y,
    I_z,
    density,
    node_mass,
    nu,
    t,
)
from reportgen.studies.structure.jacket import JacketLayout, Role

length = Symbol("l", "м", "длина стержня")
member_mass = Symbol("m_ст", "т", "масса стержня", name="member_mass")
mass = Symbol("m", "т", "масса конструкции", name="mass", digits=4)
members_mass = Symbol("m_к", "т", "масса всех стержней", name="members_mass", digits=4)
nodes_mass = Symbol("m_д", "т", "сумма масс в узлах", name="nodes_mass", digits=4)
equations = Symbol("n_ур", "", "число уравнений расчётной модели", name="equations")
_ENDS = [
    [Symbol(f"{own.text}_{end}", "м", f"координата {own.text} {title} стержня") for own in COORDINATES]
    for end, title in (("н", "начала"), ("к", "конца"))
]

_RING = mechanics("кольцевое сечение")
TUBE = (
    Formula(A, pi * (D - t) * t, _RING),
    Formula(I_y, pi * (D**4 - (D - 2 * t) ** 4) / 64, _RING),
    Formula(I_t, 2 * I_y, _RING),
    Formula(A_y, A / 2, mechanics("тонкостенная труба")),
)
_dx, _dy, _dz = (last - first for first, last in zip(*_ENDS, strict=True))
LENGTH = Formula(length, sqrt(_dx**2 + _dy**2 + _dz**2), mechanics())
MEMBER_MASS = Formula(member_mass, density * A * length, mechanics())
OWN_MASS = {symbol: Formula(symbol, total(member_mass), mechanics()) for symbol in (mass, members_mass)}
NODES_MASS = Formula(nodes_mass, total(node_mass), mechanics())
WHOLE_MASS = Formula(mass, members_mass + nodes_mass, mechanics())
FINITE_ELEMENTS = mechanics("метод конечных элементов")
_MOTIONS = [
    f"{verb} оси {axis}"
    for verb in ("смещаться вдоль", "поворачиваться вокруг линии, близкой по направлению к")
    for axis in "xyz"
]
_LARGEST = 20_000  # members


def natural(name: str) -> tuple[Any, ...]:
    return tuple(
        int(part) if index % 2 else part for index, part in enumerate(re.split("([0-9]{1,18})", name))
    ), name


@dataclass
class Bar:
    name: str
    ends: tuple[int, int]
    sheet: Worksheet  # sees its section's values too
    section: Any  # the section's row of the input
    fields: Any  # its own row of the input; None if it was generated
    role: Role | None
    origin: Origin


class Structure:
    """Nodes and members are put in order of name, so the order of the tables' rows changes no digit."""

    def __init__(self, sheet: Worksheet, data: Geometry) -> None:
        self.sheet, self.data = sheet, data
        self.faults: list[Fault] = []
        self.causes: list[Step | Rows] = [sheet.take(data.shear)]
        self.layout = JacketLayout(data.jacket) if data.jacket else None
        self._dimensions = self._take_jacket()
        self.sections = self._take_sections()
        self.nodes, self._node_origins = self._take_nodes()
        self.node_index = {row.name: index for index, row in enumerate(self.nodes)}
        self.bars = self._take_members()
        self.member_index = {bar.name: index for index, bar in enumerate(self.bars)}
        self.node_masses = np.zeros(len(self.nodes))
        self._take_masses()
        self.raise_faults()

    def group(self, name: str, label: str, title: str) -> Rows:
        """A group of inputs on which the solution depends."""
        self.causes.append(rows := Rows(self.sheet, name, label, title))
        return rows

    def raise_faults(self) -> None:
        if self.faults:
            raise InputError(self.faults[:100])

    def find(self, name: str, known: Mapping[str, Any], what: str, origin: Origin) -> str | None:
        found = name if name in known else match(name, known) if len(self.faults) < 100 else None
        if found is None and len(self.faults) < 100:
            self.faults.append(
                Fault(f"{what} «{name}» нет в модели" + suggestion(name, list(known)[:2000]), origin)
            )
        return found

    def node_numbers(self, names: Iterable[Chosen] | None) -> list[int]:
        found = [self.find(name, self.node_index, "узла", name.origin) for name in names or ()]
        return [self.node_index[name] for name in found if name]

    def _take_jacket(self) -> list[Step | Rows]:
        if not (jacket := self.data.jacket):
            return []
        steps = [self.sheet.take(given) for given in jacket.givens()]
        levels = Rows(self.sheet, "ярусы", "Ярус", "Отметки ярусов блока")
        for number, given in enumerate(jacket.levels):
            levels.add(str(number)).take(given)
        return [*steps, levels]

    def _take_sections(self) -> dict[str, tuple[Any, Worksheet]]:
        rows = self.group("сечения", "Сечение", "Сечения стержней")
        sections = {
            own.name: (own, rows.add(own.name))
            for own in sorted(self.data.sections, key=lambda own: natural(own.name))
        }
        for section, row in sections.values():
            row.take_all(section)
            if section.diameter:
                for formula in TUBE:
                    row.compute(formula)
                row.bind(I_z, row[I_y])
                row.bind(A_z, row[A_y])
            elif self.data.shear and not (section.shear_y and section.shear_z):
                row.warn("Для сечения не заданы площади сдвига; деформации сдвига в нём не учтены.")
        rows.show(rows.largest(A), "наибольшая площадь")
        rows.summary("Характеристики сечений", [A, I_y, I_z, I_t])
        return sections

    def _take_nodes(self) -> tuple[list[Worksheet], list[Origin]]:
        rows, origins = self.group("узлы", "Узел", "Координаты узлов"), []
        generated, listed = (
            self.layout.nodes if self.layout else {},
            {own.name: own for own in self.data.nodes or ()},
        )
        for name in sorted([*generated, *listed], key=natural):
            row = rows.add(name)
            origins.append(listed[name].origin if name in listed else self.data.place("jacket"))
            if name in listed:
                row.take_all(listed[name])
            else:
                for symbol, value in zip(COORDINATES, generated[name], strict=True):
                    row.solved(symbol, round(value, 6), "по размерам блока", mechanics(), self._dimensions)
        if generated:
            rows.tabulate_inputs = False
            rows.summary("Координаты узлов", list(COORDINATES))
        return list(rows), origins

    def _take_members(self) -> list[Bar]:
        listed: list[Any] = [*(self.layout.members if self.layout else ()), *(self.data.members or ())]
        if len(listed) > _LARGEST:
            self.sheet.refuse(f"в модели больше {_LARGEST} стержней")
        rows, bars = self.group("стержни", "Стержень", "Стержни"), []
        for own in sorted(listed, key=lambda own: natural(own.name)):
            typed = isinstance(own, inputs.Member)
            origin = own.origin if typed else self.data.place("jacket")
            start, end = (
                self.find(name, self.node_index, "узла", name.origin if typed else origin)
                for name in (own.start, own.end)
            )
            section = self.find(own.section, self.sections, "сечения", own.section.origin)
            if not (start and end and section):
                continue
            row, ends = (
                rows.add(own.name, self.sections[section][1]),
                (self.node_index[start], self.node_index[end]),
            )
            if typed:
                row.take_all(own)
            at = {
                symbol: self.nodes[node][axis]
                for node, symbols in zip(ends, _ENDS, strict=True)
                for symbol, axis in zip(symbols, COORDINATES, strict=True)
            }
            row.compute(LENGTH, at, because=[own.start, own.end] if typed else [])
            row.compute(
                MEMBER_MASS,
                because=[row.take(Chosen.of(own.section, "сечение", "сечение", own.section.origin))],
            )
            bars.append(
                Bar(
                    own.name,
                    ends,
                    row,
                    self.sections[section][0],
                    own if typed else None,
                    None if typed else own.role,
                    origin,
                )
            )
        self.raise_faults()
        rows.show(rows.largest(member_mass), "наибольшая масса")
        rows.tabulate_inputs = any(bar.fields and len(bar.fields.places) > 4 for bar in bars)
        joined = {bar.name: " — ".join(self.nodes[node].name for node in bar.ends) for bar in bars}
        rows.summary(
            "Стержни модели",
            [
                ("Узлы", joined),
                ("Сечение", {bar.name: bar.section.name for bar in bars}),
                length,
                member_mass,
            ],
        )
        return bars

    def _take_masses(self) -> None:
        members = [bar.sheet for bar in self.bars]
        self.sheet.compute(OWN_MASS[members_mass if self.data.masses else mass], over=members)
        if self.data.masses:
            rows = self.group("массы", "Узел", "Массы в узлах")
            for own in sorted(self.data.masses, key=lambda own: natural(own.name)):
                rows.add(own.name).take_all(own)
                if node := self.find(own.name, self.node_index, "узла", own.origin):
                    self.node_masses[self.node_index[node]] += own.mass.value
            self.sheet.compute(NODES_MASS, over=rows)
            self.sheet.compute(WHOLE_MASS)

    def values(self, symbol: Symbol, unit: str) -> Array:
        """For each member; zero where it has none."""
        return np.array([step.to(unit) if (step := bar.sheet.find(symbol)) else 0.0 for bar in self.bars])

    @property
    def coordinates(self) -> Array:
        return np.array([[row[axis].value for axis in COORDINATES] for row in self.nodes])

    def own_masses(self) -> Masses:
        per_metre = self.values(density, "т/м³") * self.values(A, "м²")
        return Masses(self.node_masses.copy(), np.repeat(per_metre[:, None], SEGMENTS, axis=1))

    def frame(
        self, clamped: Sequence[int], pinned: Sequence[int], springs: dict[int, Array]
    ) -> tuple[Frame, Step]:
        """The frame on its supports, and the logged step that stands for all of it."""
        self.raise_faults()
        fixed, modulus = np.zeros((len(self.nodes), 6), bool), self.values(E, "кПа")
        fixed[list(clamped)], fixed[list(pinned), :3] = True, True
        frame = Frame(
            self.coordinates,
            np.array([bar.ends for bar in self.bars]),
            modulus,
            modulus / (2 * (1 + self.values(nu, ""))),
            self.values(A, "м²"),
            np.stack([self.values(symbol, "м⁴") for symbol in (I_t, I_y, I_z)], axis=1),
            np.stack([self.values(symbol, "м²") for symbol in (A_y, A_z)], axis=1) * bool(self.data.shear),
            self.values(inputs.roll, "рад"),
            fixed,
            springs,
        )
        self.faults += map(self._in_words, defects(frame))
        self.raise_faults()
        self._warn_of_twin_nodes(frame)
        method = "по узлам, стержням, сечениям и опорам"
        return frame, self.sheet.solved(equations, int((~fixed).sum()), method, FINITE_ELEMENTS, self.causes)

    def _warn_of_twin_nodes(self, frame: Frame) -> None:
        seen: dict[tuple[float, ...], str] = {}
        for row, point in zip(self.nodes, np.round(frame.coordinates, 3).tolist(), strict=True):
            if (twin := seen.setdefault(tuple(point), row.name)) != row.name:
                self.sheet.warn(f"Узлы «{twin}» и «{row.name}» совпадают, но между собой не связаны.")

    def _in_words(self, defect: Defect) -> Fault:
        first = defect.items[0]
        if defect.kind == "zero length":
            return Fault(
                f"стержень «{self.bars[first].name}» имеет нулевую длину: его концы совпадают",
                self.bars[first].origin,
            )
        if defect.kind == "twin":
            return Fault(
                f"стержни «{self.bars[first].name}» и «{self.bars[defect.items[1]].name}» "
                "соединяют одни и те же узлы",
                self.bars[first].origin,
            )
        names = ", ".join(f"«{self.nodes[node].name}»" for node in defect.items[:8]) + ", …" * (
            len(defect.items) > 8
        )
        messages = {
            "loose node": f"узел {names} не связан ни с одним стержнем",
            "unsupported": f"часть конструкции с узлами {names} не имеет опор и является механизмом",
            "mechanism": (
                f"конструкция является механизмом: на опорах {names} она может свободно "
                f"{_MOTIONS[defect.motion]}"
            ),
        }
        return Fault(messages[defect.kind], self._node_origins[first])

    def typed_loads(self, frame: Frame, sheet: Worksheet) -> tuple[list[str], Loads, list[Rows]]:
        """The engineer's load cases by name, and the groups that hold their inputs."""
        nodal, spread = list(self.data.nodal_loads or ()), list(self.data.spread_loads or ())
        names = sorted({own.case for own in nodal} | {own.case for own in spread}, key=natural)
        loads, groups = Loads.zeros(frame, len(names)), []
        kinds: tuple[tuple[Any, ...], ...] = (
            ("силы", "Нагрузки в узлах", nodal, "node", "узла", self.node_index, inputs.NODAL, loads.nodal),
            (
                "распределённые",
                "Распределённые нагрузки",
                spread,
                "member",
                "стержня",
                self.member_index,
                inputs.SPREAD,
                loads.distributed,
            ),
        )
        for name, title, table, attribute, what, index, symbols, target in (
            kind for kind in kinds if kind[2]
        ):
            groups.append(rows := Rows(sheet, name, "Загружение и место", title))
            for own in table:
                place, key = (
                    self.find(getattr(own, attribute), index, what, own.origin),
                    f"{own.case}: {getattr(own, attribute)}",
                )
                if key in rows.sheets:
                    self.faults.append(
                        Fault(
                            "в этом загружении нагрузка на это место уже задана; сложите их в одной строке",
                            own.origin,
                        )
                    )
                elif place:
                    (row := rows.add(key)).take_all(own)
                    target[names.index(own.case), index[place]] += [
                        row[symbol].value if symbol in row else 0 for symbol in symbols
                    ]
        self.raise_faults()
        return names, loads, groups
