"""The Jinja templates: the built-in ones, under an office's own, which run in a sandbox."""

import datetime
import re
import traceback
from collections.abc import Mapping
from functools import cached_property
from typing import Any

from jinja2 import Environment, FunctionLoader, StrictUndefined, TemplateSyntaxError
from jinja2.exceptions import SecurityError
from jinja2.ext import Extension
from jinja2.runtime import Context
from jinja2.sandbox import SandboxedEnvironment

from reportgen.core.errors import InputError, Origin, Refusal
from reportgen.core.log import citation, printed, quantity
from reportgen.core.markup import capitalised, listed
from reportgen.core.numbers import exact
from reportgen.resources import TEMPLATES

_ORIGINAL = "builtin/"  # lets an override extend the template that it replaces
_OWN = "templates/"
_MOST_REPEATS = 100_000


class _Shorthand(Extension):
    """`## Heading` and `- item` in a template's own lines. Users' text arrives later, so it never counts."""

    def preprocess(self, source: str, name: str | None, filename: str | None = None) -> str:
        if not (name or "").endswith(".j2"):
            return source
        # Escaped line ends keep the template's line numbers true for messages.
        source = re.sub(
            r"(?m)^ *(#{1,4}) (.*)$", r'{{ "\\n\\n⟦!h%d⟧" % ("\1" | length) }}\2{{ "\\n" }}', source
        )
        return re.sub(r"(?m)^ *- ", '{{ "\\\\n\\\\n⟦!item⟧–\u00a0" }}', source)


class _Sandbox(SandboxedEnvironment):
    intercepted_binops = frozenset(("*", "**"))

    def call_binop(self, context: Context, operator: str, left: Any, right: Any) -> Any:
        sizes = [abs(own) if isinstance(own, int | float) else len(own) for own in (left, right)]
        if sizes[0] * sizes[1] > _MOST_REPEATS or (operator == "**" and sizes[1] > 16):
            raise SecurityError("слишком большое число или слишком длинное повторение")
        return super().call_binop(context, operator, left, right)


def _plural(count: int, one: str, few: str, many: str) -> str:
    """«1 проверка», «2 проверки», «5 проверок»."""
    last = 0 if 11 <= count % 100 <= 14 else count % 10
    return f"{count}\u00a0{one if last == 1 else few if 2 <= last <= 4 else many}"


_FILTERS: dict[str, Any] = {
    "capitalised": capitalised,
    "uncapitalised": lambda text: text[:1].lower() + text[1:] if re.match("[А-ЯЁ][а-яё ]", text) else text,
    "citation": citation,
    "printed": printed,
    "quantity": quantity,
    "exact": exact,
    "plural": _plural,
    "listed": listed,
    "squeezed": lambda text: " ".join(filter(None, re.split("[ \n]", text))),
    "date": lambda iso: f"{datetime.date.fromisoformat(iso):%d.%m.%Y}",
}


class Templates:
    def __init__(self, overrides: Mapping[str, str]) -> None:
        self.overrides = overrides

    def _load(self, name: str) -> tuple[str, str, None] | None:
        if name in self.overrides:
            return self.overrides[name], _OWN + name, None
        path = TEMPLATES / name.removeprefix(_ORIGINAL)
        known = re.fullmatch(r"(\w+/)*\w+\.\w+", name) and path.is_file()
        return (path.read_text(encoding="utf-8"), name, None) if known else None

    def source(self, name: str) -> str:
        loaded = self._load(name)
        assert loaded, name
        return loaded[0]

    @cached_property
    def _jinja(self) -> Environment:
        jinja = (_Sandbox if self.overrides else Environment)(
            loader=FunctionLoader(self._load),
            undefined=StrictUndefined,
            extensions=[_Shorthand],
            autoescape=lambda name: not (name or "").endswith(".j2"),
            lstrip_blocks=True,
            trim_blocks=True,
            auto_reload=False,
        )
        jinja.filters.update(_FILTERS)
        return jinja

    def render(self, name: str, /, **context: Any) -> str:
        try:
            return self._jinja.get_template(name).render(**context)
        except InputError:
            raise
        except Exception as error:
            if not self.overrides:
                raise
            frames = [
                (frame.filename, frame.lineno or 0) for frame in traceback.extract_tb(error.__traceback__)
            ]
            if isinstance(error, TemplateSyntaxError):
                frames.append((error.filename or "", error.lineno))
            place = next((frame for frame in reversed(frames) if frame[0].startswith(_OWN)), (_OWN, 0))
            problem = (
                "запрещённое действие в шаблоне" if isinstance(error, SecurityError) else "ошибка в шаблоне"
            )
            raise Refusal(f"{problem}: {error}", Origin(*place)) from None


BUILT_IN = Templates({})
