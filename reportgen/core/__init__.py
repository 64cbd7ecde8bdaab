"""Private. Expression trees, units, rounding, worksheets and the log. Knows no norm and no file format."""

from reportgen.core.comparison import Reference, compare_with
from reportgen.core.errors import Origin, Refusal
from reportgen.core.expression import Expr, Symbol
from reportgen.core.figures import Bars, Plot, Sketch
from reportgen.core.formula import Array, Check, Constant, Formula
from reportgen.core.given import Answer, Chosen, Given
from reportgen.core.lookup import Bands, Curve, Grid, Options, read_csv
from reportgen.core.omissions import Omission
from reportgen.core.rows import Rows
from reportgen.core.source import Document, Source, assumption, mechanics
from reportgen.core.step import Decision, Step
from reportgen.core.sweep import Sweep
from reportgen.core.worksheet import Branch, Worksheet

__all__ = [
    "Answer",
    "Array",
    "Bands",
    "Bars",
    "Branch",
    "Check",
    "Chosen",
    "Constant",
    "Curve",
    "Decision",
    "Document",
    "Expr",
    "Formula",
    "Given",
    "Grid",
    "Omission",
    "Options",
    "Origin",
    "Plot",
    "Reference",
    "Refusal",
    "Rows",
    "Sketch",
    "Source",
    "Step",
    "Sweep",
    "Symbol",
    "Worksheet",
    "assumption",
    "compare_with",
    "mechanics",
    "read_csv",
]
