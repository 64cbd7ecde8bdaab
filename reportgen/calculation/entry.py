"""The way into a calculation."""

from pathlib import Path

from reportgen.calculation.calculated import Calculated, Overrides
from reportgen.core.collector import without_collection
from reportgen.project.folder import Folder


def calculate_folder(path: Path, overrides: Overrides | None = None) -> Calculated:
    """Read and calculate an input folder. Bad input raises `InputError` with every fault."""
    from reportgen.calculation.assembly import assemble  # a command on a stored log needs none of the readers

    with without_collection():
        return assemble(Folder(path), overrides or {})
