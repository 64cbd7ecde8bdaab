"""Russian calculation notes for berths and fixed offshore platforms.

The names in `__all__` are the whole public API. Every submodule is private and may change in any release.
Bad input raises `InputError`.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from reportgen.version import __version__

if TYPE_CHECKING:
    from reportgen.api import build, check, diff, explain, extract, release, verify
    from reportgen.core.errors import Fault, InputError, Origin
    from reportgen.outcomes import Change, Comparison, Omitted, Result, Verdict, Verification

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


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """The API is loaded on first use, so that the command can set NumPy up before that."""
        if name in __all__:
            for home in ("core.errors", "outcomes", "api"):
                if found := getattr(import_module(f"{__name__}.{home}"), name, None):
                    globals()[name] = found
                    return found
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
