"""The Jinja environment of the note's templates."""

import datetime
import re
from functools import cache, partial
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from jinja2.ext import Extension

from reportgen.core.log import citation, printed, quantity
from reportgen.core.markup import capitalised
from reportgen.core.numbers import exact
from reportgen.note import pictures
from reportgen.note.builder import Builder
from reportgen.resources import TEMPLATES


class _Shorthand(Extension):
    """`## Heading` and `- item` in a template's own lines. Users' text arrives later, so it never counts."""

    def preprocess(self, source: str, name: str | None, filename: str | None = None) -> str:
        source = re.sub(r"(?m)^ *(#{1,4}) (.*)$", lambda line: f"\n⟦!h{len(line[1])}⟧{line[2]}\n\n", source)
        return re.sub(r"(?m)^ *- ", "\n⟦!item⟧–\u00a0", source)


def plural(count: int, one: str, few: str, many: str) -> str:
    """«1 проверка», «2 проверки», «5 проверок»."""
    last = 0 if 11 <= count % 100 <= 14 else count % 10
    return f"{count}\u00a0{one if last == 1 else few if 2 <= last <= 4 else many}"


def listed(names: list[str], most: int = 12) -> str:
    return ", ".join(names[:most]) + (f" и ещё {len(names) - most}" if len(names) > most else "")


def uncapitalised(text: str) -> str:
    return text[:1].lower() + text[1:] if re.match("[А-ЯЁ][а-яё ]", text) else text


@cache
def environment() -> Environment:
    jinja = Environment(
        loader=FileSystemLoader(TEMPLATES),
        undefined=StrictUndefined,
        extensions=[_Shorthand],
        lstrip_blocks=True,
        trim_blocks=True,
        auto_reload=False,
    )
    jinja.filters.update(
        capitalised=capitalised,
        uncapitalised=uncapitalised,
        citation=citation,
        printed=printed,
        quantity=quantity,
        exact=exact,
        plural=plural,
        listed=listed,
        squeezed=lambda text: " ".join(filter(None, re.split("[ \n]", text))),
        date=lambda iso: f"{datetime.date.fromisoformat(iso):%d.%m.%Y}",
    )
    return jinja


def render(template: str, builder: Builder, **context: Any) -> str:
    tools = {
        "log": builder.log,
        "table": builder.table,
        "figure": partial(pictures.figure, builder),
        "picture": partial(pictures.picture, builder),
        "styled": partial(pictures.styled, builder),
    }
    return environment().get_template(template).render(**tools, **context)
