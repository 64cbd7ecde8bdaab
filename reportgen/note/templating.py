"""The Jinja templates: the built-in ones, under an office's own, which run in a sandbox."""

import datetime
import pickle
import re
import traceback
from collections.abc import Callable, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar

from jinja2 import Environment, FunctionLoader, StrictUndefined, TemplateSyntaxError
from jinja2.exceptions import SecurityError
from jinja2.ext import Extension

from reportgen.core.errors import InputError, Origin, Refusal
from reportgen.core.log import Log, citation, printed, quantity
from reportgen.core.markup import capitalised, listed
from reportgen.core.numbers import exact
from reportgen.note.grammar import before_symbol, ends_in_clause, for_reviewer, for_rows, given, shown
from reportgen.note.sandbox import OFFICE_FOLDER, OUT_OF_MEMORY, TOO_DEEP, Runaway, Sandbox, shortened
from reportgen.note.template_cache import template_cache
from reportgen.resources import TEMPLATES

Result = TypeVar("Result")

_ORIGINAL = "builtin/"  # lets an override extend the template that it replaces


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


def _plural(count: int, one: str, few: str, many: str) -> str:
    """«1 проверка», «2 проверки», «5 проверок»."""
    last = 0 if 11 <= count % 100 <= 14 else count % 10
    word = {1: one, 2: few, 3: few, 4: few}.get(last, many)
    return f"{count}\u00a0{word}"


_FILTERS: dict[str, Any] = {
    "capitalised": capitalised,
    "uncapitalised": lambda text: text[:1].lower() + text[1:] if re.match("[А-ЯЁ][а-яё ]", text) else text,
    "ends_in_clause": ends_in_clause,
    "before_symbol": before_symbol,
    "for_rows": for_rows,
    "given": given,
    "shown": shown,
    "for_reviewer": for_reviewer,
    "citation": citation,
    "printed": printed,
    "quantity": quantity,
    "exact": exact,
    "plural": _plural,
    "listed": listed,
    "squeezed": lambda text: " ".join(filter(None, re.split("[ \n]", text))),
    "date": lambda iso: f"{datetime.date.fromisoformat(iso):%d.%m.%Y}",
}


def _problem(error: Exception) -> str:
    if isinstance(error, Runaway):
        return str(error)
    if isinstance(error, MemoryError):
        return OUT_OF_MEMORY
    if isinstance(error, RecursionError):
        return TOO_DEEP
    if isinstance(error, SecurityError):
        return f"запрещённое действие в шаблоне: {shortened(str(error))}"
    return f"ошибка в шаблоне: {shortened(str(error))}"


def _place(error: Exception) -> Origin:
    """The innermost line of an office's template that led to the error."""
    places = [
        Origin(frame.filename, frame.lineno or 0) for frame in traceback.extract_tb(error.__traceback__)
    ]
    if isinstance(error, TemplateSyntaxError):
        places.append(Origin(error.filename or "", error.lineno))
    in_office = [place for place in places if place.file.startswith(OFFICE_FOLDER)]
    return in_office[-1] if in_office else Origin(OFFICE_FOLDER)


class Templates:
    """The built-in templates and styles, some replaced by `overrides`: texts by their paths."""

    def __init__(self, overrides: Mapping[str, str]) -> None:
        self.overrides = overrides

    def __reduce__(self) -> tuple[Any, ...]:
        return Templates, (self.overrides,)  # compiled templates do not pickle

    def _load(self, name: str) -> tuple[str, str, None] | None:
        if name in self.overrides:
            return self.overrides[name], OFFICE_FOLDER + name, None
        path = TEMPLATES / name.removeprefix(_ORIGINAL)
        if re.fullmatch(r"(\w+/)*\w+\.\w+", name) and path.is_file():
            return path.read_text(encoding="utf-8"), name, None
        return None

    def source(self, name: str) -> str:
        """The text of a file that is not a Jinja template."""
        loaded = self._load(name)
        assert loaded, name
        return loaded[0]

    @cached_property
    def _jinja(self) -> Environment:
        environment = Sandbox if self.overrides else Environment
        jinja = environment(
            loader=FunctionLoader(self._load),
            undefined=StrictUndefined,
            extensions=[_Shorthand],
            autoescape=lambda name: not (name or "").endswith(".j2"),
            lstrip_blocks=True,
            trim_blocks=True,
            auto_reload=False,
            bytecode_cache=None if self.overrides else template_cache(Path(__file__)),
        )
        jinja.filters.update(_FILTERS)
        return jinja

    def render(self, name: str, /, **context: Any) -> str:
        """A template's output. With overrides, an error in it is refused with its file and line."""
        jinja = self._jinja
        if not isinstance(jinja, Sandbox):
            return jinja.get_template(name).render(context)
        try:
            return jinja.run(jinja.get_template(name), context)
        except InputError:
            raise
        except Exception as error:
            raise Refusal(_problem(error), _place(error)) from None

    def within_limits(
        self, job: Callable[[], Result], subject: Log | object, with_weasyprint: bool = False
    ) -> Result:
        """Does a job that these templates steer. With overrides its time and memory are limited.

        The limits grow with `subject`: the log, or a document that has none. The job must pickle.
        """
        if not self.overrides:
            return job()
        from reportgen.note.confinement import allowance_for, run_confined

        size = len(subject.to_json() if isinstance(subject, Log) else pickle.dumps(subject))
        blamed = next(iter(self.overrides)) if len(self.overrides) == 1 else ""
        return run_confined(job, allowance_for(size, with_weasyprint), Origin(OFFICE_FOLDER + blamed))


BUILT_IN = Templates({})
