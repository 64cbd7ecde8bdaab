"""Private. Reads and validates an input folder."""

from reportgen.core.errors import Fault
from reportgen.project.fields import Choice, Flag, Group, Label, Name, Named, Number, Several, Text
from reportgen.project.kind import Kind
from reportgen.project.model import Model, descriptive, optional
from reportgen.project.names import Names
from reportgen.project.tables import Table, TableRows

__all__ = [
    "Choice",
    "Fault",
    "Flag",
    "Group",
    "Kind",
    "Label",
    "Model",
    "Name",
    "Named",
    "Names",
    "Number",
    "Several",
    "Table",
    "TableRows",
    "Text",
    "descriptive",
    "optional",
]
