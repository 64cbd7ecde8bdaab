"""The engineer's pictures, as data for the log."""

import base64
import io
import warnings
from typing import Any

from reportgen.core.errors import Unreadable
from reportgen.project import limits
from reportgen.project.folder import Folder
from reportgen.project.raw import shorten
from reportgen.project.svg import is_svg, svg_as_png

_PRINT_PIXELS = 2400


def read_picture(folder: Folder, name: str) -> dict[str, Any]:
    """Decoded and encoded afresh, so that only pixels get into the note."""
    from PIL import Image, ImageOps

    data, stated = folder.read(name), {}
    if is_svg(data):
        try:
            data, width = svg_as_png(data)
        except Unreadable as error:
            raise Unreadable(f"рисунок «{shorten(name)}» не принят: {error}") from None
        stated = {"millimetres": max(round(width), 1)}
    try:
        with (
            warnings.catch_warnings(action="ignore"),
            Image.open(io.BytesIO(data), formats=("PNG", "JPEG", "BMP", "GIF", "TIFF")) as file,
        ):
            if file.width * file.height > limits.PICTURE_PIXELS:
                raise Image.DecompressionBombError
            photo, upright = file.format == "JPEG", ImageOps.exif_transpose(file).convert("RGBA")
    except Image.DecompressionBombError:
        raise Unreadable(
            f"в рисунке «{shorten(name)}» больше {limits.PICTURE_PIXELS // 1_000_000} млн точек"
        ) from None
    except (OSError, ValueError, SyntaxError):
        raise Unreadable(f"файл «{shorten(name)}» — не рисунок PNG, JPEG, SVG, BMP, GIF или TIFF") from None
    upright.thumbnail((_PRINT_PIXELS, _PRINT_PIXELS))
    page = Image.new("RGB", upright.size, "white")
    page.paste(upright, mask=upright)
    encoded = io.BytesIO()
    page.save(encoded, "JPEG" if photo else "PNG", quality=90)
    content = base64.b64encode(encoded.getvalue()).decode()
    return {
        "format": "jpeg" if photo else "png",
        "width": page.width,
        "height": page.height,
        "data": content,
        **stated,
    }
