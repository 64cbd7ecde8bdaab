"""What a viewer shows of a PDF: its lines of text, and whether anything is painted over its digits."""

from collections.abc import Iterator
from contextlib import closing
from typing import Any

import numpy as np
import pypdfium2

from reportgen.review.visible.passages import Passage, Visible

_SCALE = 1.5  # pixels in a point
_SHIFT = 0.2  # points
_REPAINTED = 0.45  # of a digit's ink; another digit in its place changes more than half


def engine_of(content: bytes) -> str:
    """The engine that set a note, as far as the file still tells."""
    with closing(pypdfium2.PdfDocument(content)) as document:
        return "weasyprint" if "weasyprint" in str(document.get_metadata_dict()).lower() else "typst"


def read_pdf(content: bytes) -> Visible:
    """Every line of every page."""
    with closing(pypdfium2.PdfDocument(content)) as document:
        return Visible(
            [
                Passage(line, f"страница {number}")
                for number, page in enumerate(document, 1)
                for line in page.get_textpage().get_text_range().splitlines()
                if line.strip()
            ]
        )


def _ink(page: Any) -> Any:
    return 255 - page.render(scale=_SCALE, grayscale=True).to_numpy().astype(np.int16).squeeze()


def _extent(text: Any) -> list[float]:
    boxes = np.array([text.get_rect(index) for index in range(text.count_rects())] or [[0] * 4])
    return [*boxes.min(axis=0), *boxes.max(axis=0)]


def _first_repainted(page: Any, model: Any) -> str:
    """The words round the first digit that does not look as it should."""
    expected, found, text = _ink(model), _ink(page), model.get_textpage()
    if expected.shape != found.shape or np.array_equal(expected, found):
        return ""
    if not np.allclose(_extent(text), _extent(page.get_textpage()), atol=_SHIFT):
        return ""  # another program has moved or scaled the page, so no digit is where it was
    change, height = abs(expected - found), model.get_height()
    for index in range(text.count_chars()):
        if text.get_text_range(index, 1).isdigit():
            left, bottom, right, top = text.get_charbox(index)
            box = np.s_[
                int((height - top) * _SCALE) : int((height - bottom) * _SCALE) + 1,
                int(left * _SCALE) : int(right * _SCALE) + 1,
            ]
            if change[box].sum() > _REPAINTED * expected[box].sum():
                start = max(index - 25, 0)
                return " ".join(text.get_text_range(start, min(50, text.count_chars() - start)).split())
    return ""


def repainted_numbers(content: bytes, expected: bytes) -> Iterator[tuple[str, str]]:
    """The pages whose text is right, but where a patch, a picture or a comment covers a number."""
    with (
        closing(pypdfium2.PdfDocument(content)) as document,
        closing(pypdfium2.PdfDocument(expected)) as model,
    ):

        def key(page: Any) -> tuple[str, ...]:
            return Passage(page.get_textpage().get_text_range(), "").tokens

        models = {key(page): page for page in model}
        for number, page in enumerate(document, 1):
            twin = models.get(key(page))
            if twin and (words := _first_repainted(page, twin)):
                yield f"страница {number}", f"число закрыто или выглядит иначе, чем записано: «…{words}…»"
