"""A kind of calculation: what it reads, what it does, and the template that words it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

from reportgen.core.worksheet import Worksheet
from reportgen.project.model import Model

M = TypeVar("M", bound=Model)


@dataclass(frozen=True)
class Kind(Generic[M]):
    title: str  # the heading of its section, unless the project gives one
    model: type[M]
    run: Callable[[Worksheet, M], object]
    template: str  # under templates/kinds/, without «.j2»
    needs_text: bool = False  # its section is nothing but the engineer's own text
