"""The log as a whole: what stands before its records."""

from typing import Annotated, Literal, NotRequired, TypedDict

from reportgen.core.records.bounds import Length, Matches
from reportgen.core.records.entries import Record
from reportgen.core.records.prose import Picture

IsoDate = Annotated[str, Matches(r"^[0-9]{4}-[0-9]{2}-[0-9]{2}$")]
Detail = Literal["brief", "usual", "full"]
Fact = str | bool | list[str]


class Program(TypedDict):
    name: str
    version: str


class Signature(TypedDict):
    role: str
    surname: NotRequired[str]
    date: NotRequired[IsoDate]


class Approval(TypedDict):
    position: str
    name: NotRequired[str]


class DocumentDetails(TypedDict):
    """The title page and the title block. A `draft` has changed since its last revision."""

    designation: str
    site: str
    title: str
    organisation: NotRequired[str]
    logo: NotRequired[Picture]
    stage: NotRequired[str]
    city: NotRequired[str]
    year: NotRequired[str]
    inventory: NotRequired[str]
    replaces: NotRequired[str]
    signatures: NotRequired[Annotated[list[Signature], Length(0, 5)]]
    approvals: NotRequired[Annotated[list[Approval], Length(0, 6)]]
    draft: NotRequired[bool]


class Style(TypedDict):
    frame: bool
    font_size: Literal[13, 14]
    attach_log: bool
    detail: NotRequired[Detail]
    old_units_first: NotRequired[bool]  # тс before кН
    title_block: NotRequired[Literal[2020, 2026]]
    dense: NotRequired[bool]
    named_files: NotRequired[bool]  # after the designation
    numbered_changes: NotRequired[bool]  # a later revision is a change, not a reissue


class Structure(TypedDict, total=False):
    """What the note says of the object before any calculation."""

    purpose: str
    site: str
    datum: str
    responsibility: str
    responsibility_factor: float


class Reference(TypedDict):
    """A document that some record cites."""

    designation: str
    title: str
    status: str
    superseded: bool
    edition: str


class Confirmation(TypedDict):
    """A place in a norm that the engineer has compared with its official edition."""

    source: dict[str, str]
    by: NotRequired[str]
    date: NotRequired[IsoDate]


class Remark(TypedDict):
    """A reviewer's remark, the ids that it concerns, and what they printed `before`."""

    number: str
    remark: str
    answer: str
    values: list[str]
    before: NotRequired[dict[str, str]]


class Revision(TypedDict):
    number: int
    date: IsoDate
    message: str
    designation: NotRequired[str]  # as its project had it
    permit: NotRequired[str]  # the designation of the permit for a change


class CarriedProject(TypedDict):
    """What the note was made from: its input `files` in Base64, by their paths."""

    files: dict[str, str]
    left_out: NotRequired[list[str]]  # files whose names are not safe on every system
    since: NotRequired[str]  # the version against which it marks changes
    marked: NotRequired[list[str]]  # the ids that have such a mark


class MainResult(TypedDict):
    """A value that a calculation exists for. `remark` says where or when it is reached."""

    id: str
    title: str
    remark: str


class Calculation(TypedDict):
    """One calculation. `facts` are what its kind tells its template: words, flags and ids."""

    id: str
    kind: str
    title: str
    template: str
    annex: bool
    facts: dict[str, Fact]
    results: NotRequired[list[MainResult]]  # the most important first
    norm: NotRequired[str]  # the designation of the norm that it follows
    program: NotRequired[str]  # that gave its imported forces or stresses


class LogData(TypedDict):
    """results.json, format 1."""

    format: Literal[1]
    program: Program
    document: DocumentDetails
    style: Style
    structure: NotRequired[Structure]
    documents: NotRequired[list[str]]  # the titles of the declared source documents
    overrides: NotRequired[dict[str, str]]  # inputs replaced for this run, by «расчёт/поле»
    references: list[Reference]
    confirmed: list[Confirmation]
    remarks: list[Remark]
    remarks_baseline: NotRequired[str]
    revisions: list[Revision]
    calculations: list[Calculation]
    project: NotRequired[CarriedProject]
    checksum: NotRequired[str]  # SHA-256 of all the rest
    records: list[Record]
