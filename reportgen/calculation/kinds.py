"""Finds the kinds of calculation. A module is imported only when a project uses it."""

import pkgutil
from functools import cache
from importlib import import_module
from types import ModuleType
from typing import Any

from reportgen import norms, studies
from reportgen.project.kind import Kind


@cache
def _packages() -> dict[str, ModuleType]:
    found = [
        import_module(f"{norms.__name__}.{info.name}")
        for info in pkgutil.iter_modules(norms.__path__)
        if info.ispkg
    ]
    return {name: package for package in (*found, studies) for name in getattr(package, "KINDS", ())}


def kind_names() -> list[str]:
    return list(_packages())


def load_kind(name: str) -> Kind[Any]:
    package = _packages()[name]
    kind: Kind[Any] = import_module(f"{package.__name__}.{package.KINDS[name]}").KIND
    return kind


def norm_of(name: str) -> str:
    """The designation of the norm that a kind's package implements, if any."""
    return str(getattr(_packages().get(name), "NORM", ""))


def verification_kinds(used: set[str]) -> list[str]:
    """The kinds that recompute the printed tables of these norms, or the examples of these kinds."""
    packages = dict.fromkeys(_packages().values())
    offered = {
        key: name for package in packages for key, name in getattr(package, "VERIFICATION", {}).items()
    }
    return [name for key, name in offered.items() if key in used]
