"""Jinja's sandbox for an office's templates, with the limits that can name the line at fault.

They stop the usual runaway at once. Whatever gets past them is stopped by `confinement`.
"""

from collections.abc import Iterable, Mapping
from typing import Any

from jinja2 import Template, nodes
from jinja2.compiler import CodeGenerator, Frame
from jinja2.exceptions import SecurityError
from jinja2.runtime import Context
from jinja2.sandbox import SandboxedEnvironment

OFFICE_FOLDER = "templates/"

# docs/templates.md states the same figures.
MOST_STEPS = 10_000_000
LONGEST = 20_000_000  # characters of a text, or items of a list
_MOST_REPEATS = 100_000
_HIGHEST_POWER = 16

OUT_OF_MEMORY = "своему шаблону или стилю не хватило памяти; проверьте циклы и повторения"
TOO_DEEP = "слишком глубокая вложенность; проверьте, не вызывает ли шаблон или стиль сам себя"
_LONGEST_DETAIL = 300


class Runaway(Exception):
    """A template has passed a limit, which the message names."""


def shortened(detail: str) -> str:
    """A library's message, which may quote a text of any length that a template made."""
    return detail if len(detail) <= _LONGEST_DETAIL else detail[:_LONGEST_DETAIL] + "…"


class _CountingCompiler(CodeGenerator):
    """Makes an office's template report each block that it enters and each value that it stores."""

    def _is_office(self) -> bool:
        return (self.filename or "").startswith(OFFICE_FOLDER)

    def blockvisit(self, nodes: Iterable[nodes.Node], frame: Frame) -> None:
        if self._is_office():
            self.writeline("environment.count_step()")
        super().blockvisit(nodes, frame)

    def visit_Template(self, node: nodes.Template, frame: Frame | None = None) -> None:  # noqa: N802
        if self._is_office():
            for assignment in node.find_all(nodes.Assign):
                assignment.node = nodes.Filter(
                    assignment.node, "_bounded", [], [], None, None, lineno=assignment.lineno
                )
            node.set_environment(self.environment)
        super().visit_Template(node, frame)


def _size(operand: Any) -> float:
    return abs(operand) if isinstance(operand, int | float) else len(operand)


class Sandbox(SandboxedEnvironment):
    code_generator_class = _CountingCompiler
    intercepted_binops = frozenset(("*", "**"))

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self.filters["_bounded"] = self._bounded
        self._steps = 0
        self._longest = LONGEST

    def call_binop(self, context: Context, operator: str, left: Any, right: Any) -> Any:
        if _size(left) * _size(right) > _MOST_REPEATS or (operator == "**" and _size(right) > _HIGHEST_POWER):
            raise SecurityError("слишком большое число или слишком длинное повторение")
        return super().call_binop(context, operator, left, right)

    def count_step(self) -> None:
        """Compiled templates call this on each turn of a loop, each call of a macro and each branch."""
        self._steps += 1
        if self._steps > MOST_STEPS:
            raise Runaway(f"шаблон сделал больше {MOST_STEPS / 1e6:g} млн шагов; проверьте циклы")

    def _too_long(self) -> Runaway:
        return Runaway(
            f"шаблон создал текст или список длиннее {self._longest / 1e6:.0f} млн знаков; "
            "проверьте циклы и повторения"
        )

    def _bounded(self, value: Any) -> Any:
        if isinstance(value, str | bytes | list | tuple) and len(value) > self._longest:
            raise self._too_long()
        return value

    def run(self, template: Template, context: Mapping[str, Any]) -> str:
        """The template's output, with room for the texts that it is given, such as the body of a page."""
        self._steps = 0
        self._longest = LONGEST + 2 * sum(len(text) for text in context.values() if isinstance(text, str))
        stream: Any = template.generate(context)
        pieces, length = [], 0
        for piece in stream:
            length += len(piece)
            if length > self._longest:
                stream.throw(self._too_long())  # from inside, so that the traceback holds the line
            pieces.append(piece)
        return "".join(pieces)
