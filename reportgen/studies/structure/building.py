"""Logs a frame's description and turns it into the solver's arrays."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from reportgen.core import Array, Chosen, Origin, Rows, Step, Symbol, Worksheet, mechanics
from reportgen.core.errors import Fault
from reportgen.frame.diagnosis import Defect, defects
from reportgen.frame.model import SEGMENTS, SHIFTS, Frame
from reportgen.frame.modes import Masses
from reportgen.studies.structure import inputs, properties
from reportgen.studies.structure.contacts import warn_of_contacts
from reportgen.studies.structure.inputs import COORDINATES, A, A_y, A_z, E, Geometry, I_t, I_y, I_z
from reportgen.studies.structure.jacket import Generated, JacketLayout, Role
from reportgen.studies.structure.naming import Faults, Index, by_name, natural, quoted
from reportgen.studies.structure.properties import length, member_mass
from reportgen.studies.structure.results import FINITE_ELEMENTS

equations = Symbol("n_ур", "", "число уравнений расчётной модели", name="equations")
_MOTIONS = [
    f"{verb} оси {axis}"
    for verb in ("смещаться вдоль", "поворачиваться вокруг линии, близкой по направлению к")
    for axis in "xyz"
]
_MOST_MEMBERS = 20_000
_REQUIRED_COLUMNS = 4  # of the table of members: the name, both ends and the section


class Profile(NamedTuple):
    """A section as it was typed, and the sheet of its properties."""

    data: inputs.Section
    sheet: Worksheet


@dataclass
class Bar:
    """A member of the model. It was either typed in a table or generated in some role."""

    name: str
    ends: tuple[int, int]
    sheet: Worksheet  # sees its section's values too
    section: Profile
    origin: Origin
    typed: inputs.Member | None = None
    role: Role | None = None

    @property
    def is_tube(self) -> bool:
        """Whether its section is given by a diameter and a wall."""
        return self.section.data.diameter is not None

    @property
    def is_beam(self) -> bool:
        """Whether its section is an I-beam."""
        return self.section.data.height is not None

    @property
    def hinges(self) -> list[bool]:
        """Whether its start and its end are hinged."""
        sides = inputs.AT_ENDS[self.typed.hinges] if self.typed and self.typed.hinges else ()
        return [side in sides for side in (0, 1)]


class Structure:
    """Nodes and members are put in order of name, so the order of the tables' rows changes no digit."""

    def __init__(self, sheet: Worksheet, data: Geometry) -> None:
        self.sheet, self.data = sheet, data
        self.faults = Faults()
        self.causes: list[Step | Rows] = [sheet.take(data.shear)]
        self.layout = JacketLayout(data.jacket) if data.jacket else None
        self._dimensions = self._take_jacket()
        self.sections = self._take_sections()
        self._section_index = Index((profile.data.name for profile in self.sections), "сечения", self.faults)
        self.nodes, self._node_origins = self._take_nodes()
        self.node_index = Index((row.name for row in self.nodes), "узла", self.faults)
        self.bars = self._take_members()
        self.member_index = Index((bar.name for bar in self.bars), "стержня", self.faults)
        self._node_masses = self._take_masses()
        self.faults.raise_any()
        used = {bar.section.data.name for bar in self.bars}
        if spare := [name for name in self._section_index.names if name not in used]:
            sheet.remark(f"Ни одному стержню не назначены сечения: {quoted(spare)}.")

    def group(self, name: str, label: str, title: str) -> Rows:
        """A group of inputs on which the solution depends."""
        rows = Rows(self.sheet, name, label, title)
        self.causes.append(rows)
        return rows

    def node_numbers(self, names: Iterable[Chosen] | None) -> list[int]:
        """The numbers of typed nodes. One that the model lacks is left out, with a fault."""
        found = (self.node_index.find(name, name.origin) for name in names or ())
        return [node for node in found if node is not None]

    def _take_jacket(self) -> list[Step | Rows]:
        if not (jacket := self.data.jacket):
            return []
        steps = [self.sheet.take(given) for given in jacket.givens()]
        levels = Rows(self.sheet, "ярусы", "Ярус", "Отметки ярусов блока")
        for number, given in enumerate(jacket.levels):
            levels.add(str(number)).take(given)
        return [*steps, levels]

    def _take_sections(self) -> list[Profile]:
        rows = self.group("сечения", "Сечение", "Сечения стержней")
        profiles = [Profile(section, rows.add(section.name)) for section in by_name(self.data.sections)]
        for section, row in profiles:
            row.take_all(section)
            if section.diameter:
                for formula in properties.TUBE:
                    row.compute(formula)
                row.bind(I_z, row[I_y])
                row.bind(A_z, row[A_y])
            elif section.height:
                for formula in properties.I_BEAM:
                    row.compute(formula)
            elif self.data.shear and not (section.shear_y and section.shear_z):
                row.warn("Для сечения не заданы площади сдвига; деформации сдвига в нём не учтены.")
        rows.show(rows.largest(A), "наибольшая площадь")
        rows.summary("Характеристики сечений", [A, I_y, I_z, I_t])
        return profiles

    def _take_nodes(self) -> tuple[list[Worksheet], list[Origin]]:
        rows, origins = self.group("узлы", "Узел", "Координаты узлов"), []
        generated = self.layout.nodes if self.layout else {}
        typed = {node.name: node for node in self.data.nodes or ()}
        for name in sorted([*generated, *typed], key=natural):
            row = rows.add(name)
            if name in typed:
                origins.append(typed[name].origin)
                row.take_all(typed[name])
            else:
                origins.append(self.data.place("jacket"))
                for symbol, value in zip(COORDINATES, generated[name], strict=True):
                    row.solved(symbol, round(value, 6), "по размерам блока", mechanics(), self._dimensions)
        if generated:
            rows.tabulate_inputs = False
            rows.summary("Координаты узлов", list(COORDINATES))
        return list(rows), origins

    def _take_members(self) -> list[Bar]:
        members: list[inputs.Member | Generated] = list(self.layout.members) if self.layout else []
        members += self.data.members or ()
        if len(members) > _MOST_MEMBERS:
            self.sheet.refuse(f"в модели больше {_MOST_MEMBERS} стержней")
        rows = self.group("стержни", "Стержень", "Стержни")
        bars = [bar for member in by_name(members) if (bar := self._take_member(rows, member))]
        self.faults.raise_any()
        rows.show(rows.largest(member_mass), "наибольшая масса")
        rows.tabulate_inputs = any(bar.typed and len(bar.typed.places) > _REQUIRED_COLUMNS for bar in bars)
        ends = {bar.name: " — ".join(self.nodes[node].name for node in bar.ends) for bar in bars}
        sections = {bar.name: bar.section.data.name for bar in bars}
        rows.summary("Стержни модели", [("Узлы", ends), ("Сечение", sections), length, member_mass])
        return bars

    def _take_member(self, rows: Rows, member: inputs.Member | Generated) -> Bar | None:
        """None, with a fault, if it names a node or a section that the model lacks."""
        if isinstance(member, Generated):
            ends = [self.node_index[member.start], self.node_index[member.end]]
        else:
            ends = self.node_numbers([member.start, member.end])
        section = self._section_index.find(member.section, member.section.origin)
        if len(ends) < 2 or section is None:
            return None
        (start, end), profile = ends, self.sections[section]
        row = rows.add(member.name, profile.sheet)
        if isinstance(member, Generated):
            bar = Bar(member.name, (start, end), row, profile, self.data.place("jacket"), role=member.role)
            named_ends = []
        else:
            bar = Bar(member.name, (start, end), row, profile, member.origin, typed=member)
            named_ends = [member.start, member.end]
            row.take_all(member)
        points = self._point(start, properties.START) | self._point(end, properties.END)
        row.compute(properties.LENGTH, points, because=named_ends)
        named_section = row.take(Chosen.of(member.section, "сечение", "сечение", member.section.origin))
        row.compute(properties.MEMBER_MASS, because=[named_section])
        return bar

    def _point(self, node: int, symbols: Sequence[Symbol]) -> dict[Symbol, Step]:
        return {symbol: self.nodes[node][axis] for symbol, axis in zip(symbols, COORDINATES, strict=True)}

    def _take_masses(self) -> Array:
        """The masses that are typed at the nodes."""
        at_nodes = np.zeros(len(self.nodes))
        if not self.data.masses:
            return at_nodes
        rows = self.group("массы", "Узел", "Массы в узлах")
        for lump in by_name(self.data.masses):
            rows.add(lump.name).take_all(lump)
            if (node := self.node_index.find(lump.name, lump.origin)) is not None:
                at_nodes[node] += lump.mass.value
        self.sheet.compute(properties.NODES_MASS, over=rows)
        return at_nodes

    def _log_mass(self) -> None:
        sheet, members = self.sheet, [bar.sheet for bar in self.bars]
        has_cans = properties.cans_mass in sheet
        if not (self.data.masses or has_cans):
            sheet.compute(properties.BARE_MASS, over=members)
            return
        sheet.compute(properties.MEMBERS_MASS, over=members)
        if not self.data.masses:
            sheet.compute(properties.MASS_WITH_CANS)
        else:
            sheet.compute(properties.WHOLE_MASS_WITH_CANS if has_cans else properties.WHOLE_MASS)

    def values(self, symbol: Symbol, unit: str) -> Array:
        """For each member; zero where it has none."""
        steps = (bar.sheet.find(symbol) for bar in self.bars)
        return np.array([step.to(unit) if step else 0.0 for step in steps])

    @property
    def coordinates(self) -> Array:
        """(nodes, 3), in metres."""
        return np.array([[row[axis].value for axis in COORDINATES] for row in self.nodes])

    def masses(self) -> Masses:
        """Those of the members and those typed at the nodes, as a fresh copy."""
        per_metre = self.values(inputs.density, "т/м³") * self.values(A, "м²")
        return Masses(self._node_masses.copy(), np.repeat(per_metre[:, None], SEGMENTS, axis=1))

    def frame(
        self,
        clamped: Sequence[int],
        pinned: Sequence[int],
        springs: dict[int, Array],
        weigh_cans: Callable[[Frame], Array] | None = None,
    ) -> tuple[Frame, Step]:
        """The frame on its supports, and the logged step that stands for all of it.

        `weigh_cans` gives the masses that thicker walls add at the nodes, and logs their sum, if any.
        """
        self.faults.raise_any()
        fixed = np.zeros((len(self.nodes), 6), bool)
        fixed[list(clamped)] = True
        fixed[list(pinned), SHIFTS] = True
        modulus = self.values(E, "кПа")
        shear_area = np.stack([self.values(symbol, "м²") for symbol in (A_y, A_z)], axis=1)
        frame = Frame(
            coordinates=self.coordinates,
            ends=np.array([bar.ends for bar in self.bars]),
            modulus=modulus,
            shear_modulus=modulus / (2 * (1 + self.values(inputs.nu, ""))),
            area=self.values(A, "м²"),
            inertia=np.stack([self.values(symbol, "м⁴") for symbol in (I_t, I_y, I_z)], axis=1),
            shear_area=shear_area if self.data.shear else np.zeros_like(shear_area),
            roll=self.values(inputs.roll, "рад"),
            fixed=fixed,
            springs=springs,
            hinges=np.array([bar.hinges for bar in self.bars]),
        )
        self.faults.extend(map(self._in_words, defects(frame)))
        self.faults.raise_any()
        warn_of_contacts(self.sheet, frame, self.node_index.names, self.member_index.names)
        if weigh_cans:
            self._node_masses += weigh_cans(frame)
        self._log_mass()
        method = "по узлам, стержням, сечениям и опорам"
        return frame, self.sheet.solved(equations, int((~fixed).sum()), method, FINITE_ELEMENTS, self.causes)

    def _in_words(self, defect: Defect) -> Fault:
        if defect.kind == "zero length":
            bar = self.bars[defect.items[0]]
            return Fault(f"стержень «{bar.name}» имеет нулевую длину: его концы совпадают", bar.origin)
        if defect.kind == "twin":
            bar, twin = (self.bars[member] for member in defect.items)
            return Fault(f"стержни «{bar.name}» и «{twin.name}» соединяют одни и те же узлы", bar.origin)
        names = quoted(self.nodes[node].name for node in defect.items)
        messages = {
            "loose node": f"узел {names} не связан ни с одним стержнем",
            "unsupported": f"часть конструкции с узлами {names} не имеет опор и является механизмом",
            "hinges": f"из-за шарниров конструкция является механизмом: свободно смещаются узлы {names}",
            "mechanism": (
                f"конструкция является механизмом: на опорах {names} она может свободно "
                f"{_MOTIONS[defect.motion]}"
            ),
        }
        return Fault(messages[defect.kind], self._node_origins[defect.items[0]])
