"""The engineer's load cases, from the tables of nodal and distributed loads."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from reportgen.core import Array, Rows, Symbol, Worksheet
from reportgen.core.errors import Fault
from reportgen.frame.model import TURNS, Frame, Loads
from reportgen.project import Names
from reportgen.studies.structure.building import Structure
from reportgen.studies.structure.inputs import NODAL, SPREAD, NodalLoad, SpreadLoad
from reportgen.studies.structure.naming import Faults, Index, natural

_LABEL = "Загружение и место"


@dataclass
class TypedLoads:
    """A case for each name, and the groups that hold their inputs."""

    names: list[str]
    loads: Loads
    groups: list[Rows] = field(default_factory=list)

    def of(self, name: str) -> Loads:
        """The one case with that name."""
        case = self.names.index(name)
        return self.loads[case : case + 1]


def take_loads(sheet: Worksheet, structure: Structure, frame: Frame, known: Iterable[str]) -> TypedLoads:
    """Log both tables and gather their rows into load cases. The `known` spelling of a name is preferred."""
    nodal, spread = list(structure.data.nodal_loads or ()), list(structure.data.spread_loads or ())
    spellings = Names(known)
    # Sorted, so that the spelling chosen for a case does not depend on the order of the rows.
    as_typed = sorted({load.case for load in structure.data.load_rows()})
    cases = {name: spellings.gather(name) for name in as_typed}
    names = sorted(set(cases.values()), key=natural)
    typed = TypedLoads(names, Loads.zeros(frame, len(names)))
    if nodal:
        rows = Rows(sheet, "силы", _LABEL, "Нагрузки в узлах")
        typed.groups.append(rows)
        table = _Table(rows, NODAL, structure.node_index, structure.faults)
        for force in nodal:
            table.add(force, force.node, typed.of(cases[force.case]).nodal[0])
        structure.faults.raise_any()
        structure.faults.extend(_moments_on_hinges(structure, frame, nodal))
    if spread:
        rows = Rows(sheet, "распределённые", _LABEL, "Распределённые нагрузки")
        typed.groups.append(rows)
        table = _Table(rows, SPREAD, structure.member_index, structure.faults)
        for load in spread:
            table.add(load, load.member, typed.of(cases[load.case]).distributed[0])
    structure.faults.raise_any()
    return typed


def _moments_on_hinges(structure: Structure, frame: Frame, forces: list[NodalLoad]) -> Iterator[Fault]:
    """A node among hinges resists a moment only by twisting its members."""
    rigid = {*frame.ends[~frame.hinged].tolist(), *frame.springs}
    for force in forces:
        moment = np.array([given.value if given else 0 for given in (force.mx, force.my, force.mz)])
        node = structure.node_index.find(force.node, force.origin) if moment.any() else None
        if node is None or node in rigid or frame.fixed[node, TURNS].all():
            continue
        axes = frame.directions[(frame.ends == node).any(axis=1)].T
        if np.linalg.norm(axes @ np.linalg.pinv(axes, 1e-3) @ moment - moment) > 1e-3 * np.linalg.norm(
            moment
        ):
            message = f"момент в узле «{force.node}» нечем воспринять: все стержни примыкают к нему шарнирно"
            yield Fault(message, force.origin)


@dataclass
class _Table:
    rows: Rows
    components: Sequence[Symbol]
    places: Index
    faults: Faults

    def add(self, load: NodalLoad | SpreadLoad, place: str, by_place: Array) -> None:
        """Log a row, and add its components to the array of its case."""
        number, name = self.places.find(place, load.origin), f"{load.case}: {place}"
        if name in self.rows.sheets:
            message = "в этом загружении нагрузка на это место уже задана; сложите их в одной строке"
            self.faults.append(Fault(message, load.origin))
        elif number is not None:
            row = self.rows.add(name)
            row.take_all(load)
            by_place[number] += [row[symbol].value if symbol in row else 0 for symbol in self.components]
