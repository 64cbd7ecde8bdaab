"""Figures are read back from their SVG."""

import math
import re

import pytest
from lxml import etree

from reportgen.core.figures import Bars, Plot, Sketch
from reportgen.note.drawing import draw
from reportgen.note.drawing.scales import Scale

SVG = "{http://www.w3.org/2000/svg}"


def drawn(*panels):
    data, width, height = draw([panel.data for panel in panels])
    assert 0 < width <= 170.01 and 0 < height <= 205.01
    assert b"nan" not in data and b"inf" not in data
    return etree.fromstring(data)


def texts(svg):
    return ["".join(text.itertext()) for text in svg.iter(SVG + "text")]


def place_of(svg, label):
    group = next(text.getparent() for text in svg.iter(SVG + "text") if "".join(text.itertext()) == label)
    return tuple(map(float, re.match(r"translate\((\S+) (\S+)\)", group.get("transform")).groups()))


def points(svg, width):
    path = next(path for path in svg.iter(SVG + "path") if path.get("stroke-width") == width)
    return [tuple(map(float, pair)) for pair in re.findall(r"[ML](\S+) ([-\d.]+)", path.get("d"))]


@pytest.mark.parametrize("y_down", [False, True])
def test_a_curve_passes_the_ticks_of_its_values(y_down):
    svg = drawn(Plot("x", "y", y_down=y_down).curve([1, 4, 9], [100, 700, 300]))
    start, middle, _ = points(svg, "1.20")
    assert middle == pytest.approx((place_of(svg, "4")[0], place_of(svg, "700")[1]), abs=0.11)
    assert (middle[1] > start[1]) == y_down


def test_a_logarithmic_axis_spaces_decades_evenly():
    scale = Scale([10, 1e5], 7, logarithmic=True)
    assert scale.ticks == pytest.approx([10, 100, 1e3, 1e4, 1e5])
    assert scale.share(1e3) == pytest.approx(0.5)


def test_a_sketch_keeps_its_proportions_with_y_upwards():
    first, second, third = points(drawn(Sketch().line([(0, 0), (8, 0), (8, 6)], "thick")), "2.20")
    assert math.dist(first, second) / math.dist(second, third) == pytest.approx(8 / 6, rel=0.002)
    assert third[1] < second[1] and first[0] < second[0]


def test_a_diagram_returns_to_its_base_line_and_names_its_extreme():
    svg = drawn(Plot("x", "M").diagram([0, 5, 10], [20, 60, 40]).point(5, 60, "60 кН·м"))
    outline, zero = points(svg, "1.20"), points(svg, "0.90")[0][1]
    assert outline[0][1] == outline[-1][1] == zero
    assert (zero - outline[2][1]) / (zero - outline[1][1]) == pytest.approx(3, rel=0.01)
    assert "60 кН·м" in texts(svg)


def test_a_bar_beyond_its_limit_is_hatched_and_never_reads_as_one():
    svg = drawn(Bars("k", limit=1).bar("цел", 0.5).bar("сломан", 1.0004))
    assert [path.get("fill") for path in svg.iter(SVG + "path")].count("url(#hatch)") == 1
    assert "1,0004" in texts(svg) or "1,001" in texts(svg) or "1,01" in texts(svg)


def test_a_label_stays_text_and_its_symbol_gets_an_index():
    svg = drawn(Sketch().line([(0, 0), (1, 1)]).text((0, 0), '<b a="1">&amp; $x$ ⟦N_у⟧'))
    assert texts(svg) == ['<b a="1">&amp; $x$ Nу']
    assert [span.text for span in svg.iter(SVG + "tspan") if span.get("dy")] == ["у"]


def test_labels_at_one_point_do_not_cover_each_other():
    svg = drawn(Sketch().line([(0, 0), (1, 1)]).text((0, 0), "один").text((0, 0), "другой"))
    assert abs(place_of(svg, "один")[1] - place_of(svg, "другой")[1]) > 9


@pytest.mark.parametrize(
    "panel",
    [
        Plot("", ""),
        Plot("x", "y", log_x=True, log_y=True).curve([0, -1], [0, 0]).level(0, "ноль"),
        Plot("x", "y").curve([-1e308, 1e308], [1e-320, 2e-320]).diagram([], []),
        Plot("x", "y").curve([5], [5], style="points").mark(5, 5, "точка"),
        Bars("k"),
        Bars("k", limit=1).bar("слово " * 200, -3).bar("", None, 1e300),
        Sketch(),
        Sketch("вид")
        .line([(0, 0), (0, 0)])
        .arrow((0, 0), (0, 0), "сила " * 100)
        .dimension((0, 0), (0, 0), "0"),
        Sketch().circle((1e308, -1e308), 1e308).angle((0, 0), 1, 0, 1e300, "α"),
    ],
)
def test_odd_data_still_make_a_picture_that_fits(panel):
    assert drawn(panel, panel).tag == SVG + "svg"
