"""Tags and text of the page."""

import base64
import re
from functools import lru_cache
from html import escape

from reportgen.core.numbers import FROM_SUPERSCRIPT
from reportgen.note.document import Figure
from reportgen.writers.common import RARE_POWER, UNBROKEN

_POWERS = re.compile(RARE_POWER)
_UNBROKEN = re.compile(UNBROKEN)
# WeasyPrint breaks a line after its first word if the text before a tag ends in a no-break space.
_TIED_TO_TAG = re.compile(r"(?<= )[^ <>]+\u00a0(?=<|$)")
_MEDIA = {"svg": "image/svg+xml", "png": "image/png", "jpeg": "image/jpeg"}


def opening(name: str, **attributes: object) -> str:
    """A start tag. `class_` is `class`, `data_value` is `data-value`, and an empty attribute is left out."""
    html = f"<{name}"
    for key, value in attributes.items():
        if value != "":
            html += _attribute(key, value)
    return html + ">"


@lru_cache(maxsize=4096, typed=True)
def _attribute(key: str, value: object) -> str:
    return f' {key.rstrip("_").replace("_", "-")}="{escape(str(value))}"'


def tag(name: str, content: str = "", **attributes: object) -> str:
    """An element round content that is HTML already."""
    return f"{opening(name, **attributes)}{content}</{name}>"


def classes(*always: str, **when: bool) -> str:
    """The value of a class attribute."""
    chosen = [name.replace("_", "-") for name, wanted in when.items() if wanted]
    return " ".join([*always, *chosen])


@lru_cache(maxsize=8192)
def text(words: str) -> str:
    """Plain text as HTML."""
    html = _UNBROKEN.sub(r'<span class="whole">\g<0></span>', escape(words, quote=False))
    html = _TIED_TO_TAG.sub(r"<span>\g<0></span>", html)
    return _POWERS.sub(lambda found: tag("sup", found[0].translate(FROM_SUPERSCRIPT).replace("-", "−")), html)


def encoded(data: bytes) -> str:
    """Base64."""
    return base64.b64encode(data).decode()


def data_url(figure: Figure) -> str:
    """The figure as an address that holds it."""
    return f"data:{_MEDIA[figure.format]};base64,{encoded(figure.data)}"
