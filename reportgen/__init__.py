"""Russian calculation notes for berths and fixed offshore platforms.

The names in `__all__` are the whole public API. Every submodule is private and may change in any release.
Bad input raises `InputError`.
"""

from reportgen.api import build, check, diff, explain, extract, release, verify
from reportgen.core.errors import Fault, InputError, Origin
from reportgen.outcomes import Change, Comparison, Omitted, Result, Verdict, Verification
from reportgen.version import __version__

__all__ = [
    "Change",
    "Comparison",
    "Fault",
    "InputError",
    "Omitted",
    "Origin",
    "Result",
    "Verdict",
    "Verification",
    "__version__",
    "build",
    "check",
    "diff",
    "explain",
    "extract",
    "release",
    "verify",
]
