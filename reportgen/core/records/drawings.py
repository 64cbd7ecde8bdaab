"""The data of a figure: plots, bars and sketches. `core.figures` builds them."""

from typing import Annotated, Literal, TypedDict

from reportgen.core.records.bounds import Length

Line = Literal["solid", "dashed", "dotted", "dashdot", "thin", "thick", "points", "steps"]
Fill = Literal["none", "white", "light", "dark", "hatch", "cross", "dots"]
Anchor = Literal["center", "left", "right", "above", "below"]
Pair = Annotated[list[float], Length(2, 2)]
Ends = Annotated[list[Pair], Length(2, 2)]
Points = Annotated[list[Pair], Length(1)]


class Curve(TypedDict):
    shape: Literal["curve"]
    x: list[float]
    y: list[float]
    label: str
    style: Line


class Diagram(TypedDict):
    shape: Literal["diagram"]
    x: list[float]
    y: list[float]
    label: str


class Extreme(TypedDict):
    shape: Literal["extreme"]
    at: Pair
    label: str


class Mark(TypedDict):
    shape: Literal["mark"]
    at: Pair
    label: str


class Level(TypedDict):
    shape: Literal["level"]
    value: float
    label: str
    axis: Literal["x", "y"]


class PlotPanel(TypedDict):
    type: Literal["plot"]
    x_label: str
    y_label: str
    log_x: bool
    log_y: bool
    y_down: bool
    items: list[Curve | Diagram | Mark | Extreme | Level]


class Bar(TypedDict):
    shape: Literal["bar"]
    label: str
    value: float | None
    before: float | None


class BarsPanel(TypedDict):
    type: Literal["bars"]
    label: str
    limit: float | None
    items: list[Bar]


class Polyline(TypedDict):
    shape: Literal["line"]
    points: Points
    style: Line


class Segments(TypedDict):
    shape: Literal["segments"]
    ends: list[Annotated[list[float], Length(4, 4)]]
    style: Line
    label: str
    weight: float


class Polygon(TypedDict):
    shape: Literal["polygon"]
    points: Points
    fill: Fill


class Circle(TypedDict):
    shape: Literal["circle"]
    at: Pair
    radius: float
    fill: Fill


class Arrow(TypedDict):
    shape: Literal["arrow"]
    points: Ends


class Dimension(TypedDict):
    shape: Literal["dimension"]
    points: Ends
    label: str
    offset: float


class Angle(TypedDict):
    shape: Literal["angle"]
    at: Pair
    radius: float
    span: Pair
    label: str


class Along(TypedDict):
    shape: Literal["along"]
    points: Ends
    label: str


class Caption(TypedDict):
    shape: Literal["text"]
    at: Pair
    label: str
    anchor: Anchor
    small: bool


Shape = Polyline | Segments | Polygon | Circle | Arrow | Dimension | Angle | Along | Caption


class SketchPanel(TypedDict):
    type: Literal["sketch"]
    caption: str
    items: list[Shape]


PanelData = PlotPanel | BarsPanel | SketchPanel
