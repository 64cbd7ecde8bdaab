"""The pieces that a section's working is made of. `parts/working.j2` words each by its `kind`."""

from dataclasses import dataclass, field
from typing import ClassVar

from reportgen.core.expression import Symbol
from reportgen.core.records import FigureRecord, TextRecord, ValueRecord
from reportgen.note.document import Cell
from reportgen.note.plan.citing import Citation

_NAMED_SYMBOLS = 5


@dataclass
class Step:
    """One value as the text gives it. Formulas are marks that print them."""

    kind = "step"
    record: ValueRecord
    source: Citation
    grounds: list[str] = field(default_factory=list)  # «L = 65 м ≤ 70 м»
    formula: str = ""
    numbers: str = ""
    at: str = ""  # the argument of a look-up
    entry: str = ""  # the line of a table that it is taken from
    legend: list[Symbol] = field(default_factory=list)  # symbols that the reader has not met
    whose: str = ""  # the rows that it gives the value of, in a table of other rows
    example: bool = False  # more rows are worked in the same way
    known: bool = False  # its rule has been given


@dataclass(kw_only=True)
class Item:
    kind: ClassVar[str]
    id: str  # of the record that it works out, or of the first of them
    aside: bool = False  # it stands in the annex


@dataclass
class Subheading(Item):
    kind = "heading"
    text: str
    level: int | None  # None inside a worked row, where it is not numbered


@dataclass
class Opening(Item):
    """The start of a row that is worked in full. `table` is the key of the table with the other rows."""

    kind = "opening"
    text: str
    why: str  # follows its name
    table: str
    first: bool


@dataclass
class Adopted(Item):
    """Values that need no arithmetic, in one sentence. `source` is set if they all share it."""

    kind = "adopted"
    steps: list[Step]
    source: Citation | None


@dataclass
class Solved(Item):
    """Values found by one numerical method."""

    kind = "solved"
    steps: list[Step]
    method: str
    source: Citation
    in_rows: bool = False  # they differ from row to row, and stand in a table


@dataclass
class Posed(Item):
    """The engineer's equation, integral or extreme. Only an extreme stays within the text."""

    kind = "posed"
    step: Step
    sought: str
    variable: str
    span: str  # «от 1 м до 20 м»


@dataclass
class Prose(Item):
    """The engineer's own text."""

    kind = "prose"


@dataclass
class Worked(Item):
    """A step on display. `earlier` is the number of its formula, if the section already shows it."""

    kind = "worked"
    step: Step
    earlier: str
    si_sides: str = ""  # of a check that is worked in old units
    variant: int = 0  # lets the wording alternate


@dataclass
class StepTable(Item):
    """Steps, one to a line, perhaps with remarks between. `label` names the rows that they belong to."""

    kind = "steps"
    key: str
    case: str
    steps: list["Step | Remark | Subheading"]
    repeats: bool = False  # its formulas have all been shown for another case
    label: str = ""
    whole: bool = False  # it works every row of its group
    stage: int = 0  # its place among the tables of its case, if there are several
    auxiliary: bool = False  # it is in the annex, and its case has a table in the body too

    def is_slight(self) -> bool:
        """Whether it gives so little of other rows that a sentence or two say it better than a table."""
        plain = [
            step
            for step in self.steps
            if isinstance(step, Step) and step.whose and step.record["kind"] != "solver"
            if not (step.grounds or step.legend)
        ]
        worked = sum(bool(step.formula or step.numbers) for step in plain)
        return bool(self.label) and not self.aside and len(plain) == len(self.steps) <= 2 and worked <= 1

    def subject(self) -> str:
        """Completes «Вычисление …»: «величин M, W, σ»."""
        records = (step.record for step in self.steps if isinstance(step, Step))
        named = dict.fromkeys(record["symbol"] for record in records if record["kind"] != "check")
        marks = [f"⟦{symbol}⟧" for symbol in named if symbol]
        if len(marks) < 2:
            return f"величины {marks[0]}" if marks else "коэффициентов использования"
        more = " и других" if len(marks) > _NAMED_SYMBOLS else ""
        return f"величин {', '.join(marks[:_NAMED_SYMBOLS])}{more}"

    def is_varied(self) -> bool:
        """Whether it finds too many quantities to name them."""
        return len({step.record["symbol"] for step in self.steps if isinstance(step, Step)}) > _NAMED_SYMBOLS

    def one_row(self) -> str:
        """The row that all its lines belong to, if they are lines of other rows."""
        rows = {step.whose for step in self.steps if isinstance(step, Step)}
        return rows.pop() if len(rows) == 1 else ""


@dataclass
class Pointer(Item):
    """Says that working stands in the annex, perhaps as a `table`, and gives what the rest takes from it."""

    kind = "pointer"
    table: str
    outputs: list[ValueRecord]
    subject: str = ""  # of a table of the rows that are not worked
    heading: str = ""  # of a passage that leaves nothing else in place


@dataclass
class CasesAside(Item):
    """Names the rows or cases that are worked in the annex, each with what the rest takes from it."""

    kind = "cases"
    cases: list[tuple[str, list[ValueRecord]]]


@dataclass
class Remark(Item):
    kind = "remark"
    record: TextRecord
    source: Citation
    grounds: list[str]


@dataclass
class Illustration(Item):
    kind = "figure"
    record: FigureRecord


@dataclass
class Grid(Item):
    """A table of values. It prints `len(rows)` of `total` rows."""

    kind = "grid"
    key: str
    title: str
    header: list[str]
    rows: list[list[str | Cell | None]]
    total: int
    legend: list[Symbol] = field(default_factory=list)
    ranked: bool = False
    main: bool = False
    top: list[list[str | Cell | None]] = field(default_factory=list)  # stays in place if the table is aside
    in_aside_text: bool = False  # the text that leads to it stands aside too
    supports: list[str] = field(default_factory=list)  # the keys of the tables that it lets a reader redo
    taken: list[tuple[list[str], list[str]]] = field(default_factory=list)  # rows, and values behind them
