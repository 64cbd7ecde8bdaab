"""The geometry of the formal sheet, in millimetres. Every writer draws from these figures."""

from typing import NamedTuple

POINT = 25.4 / 72
FRAME_LEFT, FRAME_EDGE = 20, 5
MARGIN_LEFT, MARGIN_RIGHT, MARGIN_TOP = 25, 10, 16
FORM_WIDTH, FORM_5_HEIGHT, FORM_6_HEIGHT = 185, 40, 15
TEXT_GAP = 11  # between the text and a title block
INDENT = 12.5
TABLE_FONT = 11  # points, as are these two:
SMALL_FONT = 12  # of annexes and notes
HEADING_STEP = 2  # by which the heading of a section is larger than the text
CELL_PADDING = 1.1
DOUBLE_RULE = 0.7  # between the two lines under the head of a table
NUMBER_ROOM = 15  # for a formula's number
# From the foot up: the title, the length, and the detail of the document that is written beside the title.
STRIP = (("Инв. № подл.", 25, "inventory"), ("Подп. и дата", 35, ""), ("Взам. инв. №", 25, "replaces"))
STRIP_WIDTHS = (5, 7)
# On the title page
LOGO_TOP = 41
SIGNATURES_TOP, SIGNATURE_HEIGHT = 188, 13
SIGNATURE_COLUMNS = (68, 33, 46, 28)  # position, signature, name, date
# Without a frame
RUNNING_FONT = 10  # points
RUNNING_EDGE = 8  # from the edge of the page to the header and to the footer

_BOTTOM_WITHOUT_FRAME = 24


class Spacing(NamedTuple):
    """How loosely the text is set."""

    line: float  # from one baseline to the next, in sizes of the type
    heading: float  # the same between a heading and the text round it
    row: float  # the least height of a table's row


USUAL, DENSE = Spacing(1.5, 4, 8), Spacing(1.15, 2, 5.5)


class Margins(NamedTuple):
    """From the edges of the page to the text."""

    top: float
    right: float
    bottom: float
    left: float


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
    """Where the frame stands. The binding margin lies along a long edge."""
    width, height = page_size(landscape)
    if landscape:
        return Rectangle(FRAME_EDGE, FRAME_LEFT, width - 2 * FRAME_EDGE, height - FRAME_LEFT - FRAME_EDGE)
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


def margins(framed: bool, landscape: bool = False) -> Margins:
    """Those of an ordinary sheet."""
    if not landscape:
        return Margins(MARGIN_TOP, MARGIN_RIGHT, bottom_margin(framed), MARGIN_LEFT)
    side = (MARGIN_LEFT + MARGIN_RIGHT) / 2
    return Margins(FRAME_LEFT + TEXT_GAP if framed else MARGIN_LEFT, side, bottom_margin(framed), side)


# What a style may know of this module. Offices' copies of the styles rely on every name.
FOR_STYLES = {name: value for name, value in globals().items() if name.isupper() and name[0] != "_"}
FOR_STYLES |= {"text_room": text_room, "bottom_margin": bottom_margin, "margins": margins}
