"""The records that hold no value."""

from typing import Annotated, Literal, NotRequired, TypedDict

from reportgen.core.records.bounds import Between, Length
from reportgen.core.records.drawings import PanelData
from reportgen.core.records.prose import ProseBlock
from reportgen.core.records.values import Placed, SourceData, TableRecord, ValueRecord


class GroupRecord(Placed):
    """The `rows` of a set of like things, and the reasons for each that is `shown`. Its id ends in `/*`."""

    kind: Literal["group"]
    label: str
    title: str
    rows: list[str]
    shown: dict[str, list[str]]
    tabulate_inputs: bool


class TextRecord(Placed):
    """The program's own words. A `proviso` is something that the results rest on."""

    kind: Literal["text"]
    role: Literal["heading", "row", "remark", "warning"]
    text: str
    source: NotRequired[SourceData]
    proviso: NotRequired[Literal["restriction", "departure"]]
    grave: NotRequired[bool]  # a warning beside the verdict, or a restriction beside the main results
    depends: NotRequired[list[str]]
    level: NotRequired[Annotated[int, Between(0, 50)]]  # of a heading
    aside: NotRequired[bool]  # what stands under the heading belongs in an annex
    reasons: NotRequired[list[str]]  # why a row is shown
    file: NotRequired[str]  # of the input that a warning doubts, or that a remark is about
    line: NotRequired[int]
    unusual: NotRequired[bool]  # it doubts a value and not a file, so the note prints it
    label: NotRequired[str]  # of the rows that it concerns
    rows: NotRequired[list[str]]


class OmittedRecord(Placed):
    """Something that `source` demands and that was not checked, perhaps only in some `rows`."""

    kind: Literal["omitted"]
    title: str
    reason: str
    project_wide: NotRequired[bool]  # listed once, under the first calculation that it concerns
    source: SourceData
    label: NotRequired[str]
    rows: NotRequired[list[str]]
    also: NotRequired[list[str]]  # the later calculations that leave out the same


class ProseRecord(Placed):
    """The engineer's own text."""

    kind: Literal["prose"]
    blocks: list[ProseBlock]
    among_steps: NotRequired[bool]  # it stands at its place in the working


class FigureRecord(Placed):
    """A figure. A `scheme` stands after the task, or with the structure if it is an `overview`."""

    kind: Literal["figure"]
    title: str
    panels: Annotated[list[PanelData], Length(1, 12)]
    scheme: bool
    overview: NotRequired[bool]
    cited: NotRequired[bool]  # the engineer's text refers to it


class CitedCell(TypedDict):
    id: str


class SummaryRecord(Placed):
    """A table of logged values and texts. One that is `ranked` has its most utilised rows first."""

    kind: Literal["summary"]
    title: str
    header: Annotated[list[str], Length(1)]
    cells: list[list[CitedCell | str | None]]
    ranked: bool
    main: NotRequired[bool]  # it stands in the conclusions


Record = (
    ValueRecord
    | TableRecord
    | GroupRecord
    | TextRecord
    | OmittedRecord
    | ProseRecord
    | FigureRecord
    | SummaryRecord
)
