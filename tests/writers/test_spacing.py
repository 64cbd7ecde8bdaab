"""The spacing and rules of ГОСТ Р 2.105, and the options that change them, measured on the page."""

import itertools
import statistics
import zipfile

import pytest

import reportgen
from tests.support import HEAD, write_project
from tests.writers.readback import MM, pages_of, require_pango

BEAM = """
a:
  вид: свой
  дано: {long: "1234,5 мм", short: "7,25 мм"}
  проверки: {длина: short <= long}
"""
OPTIONS = "оформление: {плотно: да, основная_надпись: 2020}\n"


@pytest.fixture(scope="module", params=["typst", "weasyprint"])
def built(request, tmp_path_factory):
    if request.param == "weasyprint":
        require_pango()
    folders = []
    for options in ("", OPTIONS):
        project = write_project(tmp_path_factory.mktemp("project"), BEAM, head=HEAD + options)
        reportgen.build(project, project / "out", formats=["pdf", "docx"], pdf_engine=request.param)
        folders.append(project / "out")
    return folders


def pitch(folder):
    """The usual distance between lines of text, in sizes of the type."""
    page = pages_of(folder / "note.pdf")[2]
    tops = sorted({round(item[2], 1) for item in page.characters if round(item[5]) == 13 and item[1] > 20})
    return statistics.mode(round(low - high, 1) for high, low in itertools.pairwise(tops)) / (13 * MM)


def test_lines_are_one_and_a_half_apart_unless_dense(built):
    usual, dense = map(pitch, built)
    assert usual == pytest.approx(1.5, abs=0.03) and dense == pytest.approx(1.15, abs=0.03)
    styles = [zipfile.ZipFile(folder / "note.docx").read("word/styles.xml") for folder in built]
    assert [b'w:line="360"' in text for text in styles] == [True, False]


def test_graph_6_is_headed_as_the_chosen_edition_has_it(built):
    heads = [pages_of(folder / "note.pdf")[1].within(155, 267, 170, 272) for folder in built]
    assert heads == ["Виддок.", "Стадия"]


def test_a_tables_head_has_a_double_rule_and_its_rows_are_8_mm_high(built):
    page = next(page for page in pages_of(built[0] / "note.pdf") if "Таблица2.1" in page.text)
    levels = sorted({round(edge[2], 1) for edge in page.edges if edge[0] == "h" and edge[1] < 30 < edge[3]})
    # A drawn rule has two edges; the first and the last rules are the frame's.
    rules = [low for high, low in itertools.pairwise(levels) if low - high > 0.45 and 6 < low < 270]
    head, double, row = (low - high for high, low in itertools.pairwise(rules[:4]))
    assert head > 7.5 and 0.4 < double < 1.2 and row > 7.5
