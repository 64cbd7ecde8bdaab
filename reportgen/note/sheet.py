"""The geometry of the formal sheet, in millimetres. Every writer draws from these figures."""

from typing import NamedTuple

POINT = 25.4 / 72
FRAME_LEFT, FRAME_EDGE = 20, 5
MARGIN_LEFT, MARGIN_RIGHT, MARGIN_TOP = 25, 10, 16
FORM_WIDTH, FORM_5_HEIGHT, FORM_6_HEIGHT = 185, 40, 15
TEXT_GAP = 11  # between the text and a title block
INDENT = 12.5
TABLE_FONT = 11  # points
CELL_PADDING = 1.5
NUMBER_ROOM = 15  # for a formula's number
# From the foot up: the title, the length, and the detail of the document that is written beside the title.
STRIP = (("Инв. № подл.", 25, "inventory"), ("Подп. и дата", 35, ""), ("Взам. инв. №", 25, "replaces"))
STRIP_WIDTHS = (5, 7)
# On the title page
LOGO_TOP = 41
SIGNATURES_TOP, SIGNATURE_HEIGHT = 188, 13
SIGNATURE_COLUMNS = (75, 45, 55)  # position, signature, name

_BOTTOM_WITHOUT_FRAME = 22


class Rectangle(NamedTuple):
    """From the top left corner of the page."""

    x: float
    y: float
    width: float
    height: float


def page_size(landscape: bool) -> tuple[int, int]:
    """Width and height."""
    return (297, 210) if landscape else (210, 297)


def frame(landscape: bool) -> Rectangle:
    """Where the frame stands."""
    width, height = page_size(landscape)
    return Rectangle(FRAME_LEFT, FRAME_EDGE, width - FRAME_LEFT - FRAME_EDGE, height - 2 * FRAME_EDGE)


def text_room(landscape: bool = False) -> float:
    """The width of the text."""
    return page_size(landscape)[0] - MARGIN_LEFT - MARGIN_RIGHT


def formula_room(numbered: bool) -> float:
    """The width of a formula that is centred on the sheet."""
    return text_room() - 2 * NUMBER_ROOM if numbered else text_room()


def bottom_margin(framed: bool) -> float:
    """From the text to the foot of an ordinary sheet."""
    return FRAME_EDGE + FORM_6_HEIGHT + TEXT_GAP if framed else _BOTTOM_WITHOUT_FRAME


# What a style may know of this module. Offices' copies of the styles rely on every name.
FOR_STYLES = {name: value for name, value in globals().items() if name.isupper() and name[0] != "_"}
FOR_STYLES |= {"text_room": text_room, "bottom_margin": bottom_margin}
