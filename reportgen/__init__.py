"""Russian calculation notes for berths and fixed offshore platforms.

The names in `__all__` are the whole public API. Every submodule is private and may change in any release.
"""

from reportgen.api import Result, Verdict, build, check
from reportgen.core.errors import Fault, InputError, Origin
from reportgen.version import __version__

__all__ = ["Fault", "InputError", "Origin", "Result", "Verdict", "__version__", "build", "check"]
