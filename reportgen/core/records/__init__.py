"""The types of everything in `results.json`. A log is validated against them, and its schema is made of them.

Records are plain dictionaries, which is how offices' templates see them.
"""

from reportgen.core.records.entries import (
    FigureRecord,
    GroupRecord,
    OmittedRecord,
    ProseRecord,
    Record,
    SummaryRecord,
    TextRecord,
)
from reportgen.core.records.head import Calculation, DocumentDetails, LogData, Revision
from reportgen.core.records.values import (
    Argument,
    CheckRecord,
    ConditionRecord,
    Derived,
    FormulaRecord,
    InputRecord,
    LookupRecord,
    SolverRecord,
    SourceData,
    TableRecord,
    ValueRecord,
)

__all__ = [
    "Argument",
    "Calculation",
    "CheckRecord",
    "ConditionRecord",
    "Derived",
    "DocumentDetails",
    "FigureRecord",
    "FormulaRecord",
    "GroupRecord",
    "InputRecord",
    "LogData",
    "LookupRecord",
    "OmittedRecord",
    "ProseRecord",
    "Record",
    "Revision",
    "SolverRecord",
    "SourceData",
    "SummaryRecord",
    "TableRecord",
    "TextRecord",
    "ValueRecord",
]
