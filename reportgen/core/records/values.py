"""The records that hold a value, and the `table` that holds one of them for many rows."""

from typing import Annotated, Literal, NotRequired, TypedDict

from reportgen.core.records.bounds import Between, Length, Matches

Reading = Literal["printed", "restored", "unconfirmed", "mechanics", "user"]
ValueKind = Literal["input", "constant", "lookup", "formula", "solver", "check", "condition"]
Digits = Annotated[int, Between(1, 17)]
PrintedNumber = Annotated[str, Matches(r"^−?[0-9]+(,[0-9]+)?(·10⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,3})?$")]
Neighbours = Annotated[list[Annotated[list[float], Length(2, 2)]], Length(1, 2)]


class SourceData(TypedDict):
    """A place in a document, and how far its reading can be trusted."""

    document: str
    clause: str
    reading: Reading
    edition: NotRequired[str]
    formula: NotRequired[str]
    table: NotRequired[str]
    place: NotRequired[str]
    remark: NotRequired[str]


class Argument(TypedDict):
    """A record as an expression uses it, in `unit`. The rows of a table hold no `value` or `printed`."""

    id: str
    unit: str
    value: NotRequired[float]
    printed: NotRequired[PrintedNumber]
    symbol: NotRequired[str]  # where the expression calls it otherwise
    title: NotRequired[str]


class Entered(TypedDict):
    """A number as it was typed, where its unit differed."""

    value: float
    unit: str


class Ground(TypedDict):
    """A comparison that settled a branch, stated so that it is true."""

    written: str
    expression: str


class BranchData(TypedDict):
    """The piece of a piecewise formula that applies, and why."""

    conditions: list[Ground]
    written: NotRequired[str]
    expression: NotRequired[str]


class Placed(TypedDict):
    """Any record: its id, and the row and load case that it belongs to."""

    id: str
    group: NotRequired[str]
    row: NotRequired[str]
    case: NotRequired[str]
    tabulated: NotRequired[bool]


class _Value(Placed):
    symbol: str
    title: str
    unit: str
    source: SourceData
    exact: NotRequired[bool]
    digits: NotRequired[Digits]
    decimals: NotRequired[Annotated[int, Between(0, 15)]]  # it is printed with that many
    default_unit: NotRequired[str]  # in which the API gives it, where its operands chose `unit`
    typed: NotRequired[str]  # the whole formula, where `written` holds only what applies
    grounds: NotRequired[list[str]]  # the words that chose its formula: «марка стали — С245»
    depends: NotRequired[list[str]]
    table: NotRequired[str]  # never stored: the table that a row was unpacked from


class _Typed(TypedDict, total=False):
    """What is known of a value that stands in the input folder."""

    justification: str
    unused: bool


class InputRecord(_Value, _Typed):
    """A number or a word from the input folder."""

    kind: Literal["input"]
    value: float | str
    printed: NotRequired[str]
    file: str
    line: int
    field: str
    entered: NotRequired[Entered]
    selected: NotRequired[str]  # the row of a catalogue that the program chose, and took it from


class ConstantRecord(_Value):
    """A norm's number or word. A `default` stands in for an input."""

    kind: Literal["constant"]
    value: float | str
    printed: NotRequired[str]
    default: NotRequired[bool]


class SolverRecord(_Value):
    """A value found numerically, by `method`, from what it `depends` on."""

    kind: Literal["solver"]
    value: float
    printed: NotRequired[PrintedNumber]
    method: str
    written: NotRequired[str]  # the engineer's equation, integral or extreme, over `arguments`
    arguments: NotRequired[dict[str, Argument]]
    terms: NotRequired[Annotated[int, Between(0, 10_000_000)]]


class LookupRecord(_Value):
    """A value from a table: its `entry`, its `band`, or the `neighbours` interpolated between."""

    kind: Literal["lookup"]
    value: float
    printed: NotRequired[PrintedNumber]
    entry: NotRequired[str]
    band: NotRequired[list[str]]
    neighbours: NotRequired[Neighbours]
    expression: NotRequired[str]
    arguments: NotRequired[dict[str, Argument]]


class _Expression(_Value):
    expression: str
    arguments: dict[str, Argument]
    written: NotRequired[str]
    branch: NotRequired[BranchData]
    empirical: NotRequired[bool]


class FormulaRecord(_Expression, _Typed):
    """`expression`, in Python syntax over `arguments`, gives `value`. A `link` copies another result."""

    kind: Literal["formula"]
    value: float
    printed: NotRequired[PrintedNumber]
    terms: NotRequired[Annotated[int, Between(0, 10_000_000)]]
    comparison: NotRequired[bool]
    residual: NotRequired[bool]  # of an equation at its root: zero, but for noise
    link: NotRequired[bool]
    file: NotRequired[str]
    line: NotRequired[int]
    field: NotRequired[str]


class CheckRecord(_Expression):
    """A requirement. `value` is the utilisation and `holds` the verdict."""

    kind: Literal["check"]
    value: float
    printed: NotRequired[PrintedNumber]
    holds: bool
    demand: float
    limit: float
    sides_unit: str
    printed_demand: NotRequired[PrintedNumber]
    printed_limit: NotRequired[PrintedNumber]
    of_model: NotRequired[bool]  # it checks the model, not the structure
    estimate: NotRequired[bool]  # its method does not cover the case, so holding proves nothing
    detailing: NotRequired[bool]  # it limits a size or a proportion, and compares no load with a resistance


class ConditionRecord(_Expression):
    """A comparison that chose the steps which cite it."""

    kind: Literal["condition"]
    value: bool
    printed: NotRequired[str]


Derived = LookupRecord | FormulaRecord | CheckRecord | ConditionRecord
ValueRecord = InputRecord | ConstantRecord | SolverRecord | Derived


class ColumnArgument(TypedDict):
    """An argument over the rows of a table: a `column` of the same row, one `id`, or a list of `ids`."""

    unit: str
    column: NotRequired[str]
    id: NotRequired[str]
    ids: NotRequired[list[str]]
    symbol: NotRequired[str]
    title: NotRequired[str]


class TableRecord(TypedDict):
    """The records `<group>/<row>/<name>` of kind `of`, which holds their other fields too.

    A field that all rows share stands here as it would in one of them; any other is a list in `varying`.
    """

    id: str
    kind: Literal["table"]
    of: ValueKind
    group: str
    name: str
    rows: Annotated[list[str], Length(1)]
    value: list[float | str | bool]
    varying: dict[str, list[object]]
    title: str
    unit: str
    source: SourceData
    arguments: NotRequired[dict[str, ColumnArgument]]
