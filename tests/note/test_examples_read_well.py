"""What holds for the note of every example."""

import re
from functools import cache

import pytest

import reportgen
from reportgen.note.compose import compose_note
from reportgen.note.document import Figure, Paragraph, Table, text_of
from tests.note.reading import text_of_note
from tests.support import INPUTS

pytestmark = pytest.mark.parametrize("name", sorted(path.parent.name for path in INPUTS.glob("*/project.*")))


@cache
def note(name):
    return compose_note(reportgen.check(INPUTS / name)._log)


def test_no_file_field_or_log_name_is_printed(name):
    text = text_of_note(note(name))
    assert re.findall(r"\S+\.(?:yaml|csv|xlsx|json|md)\b|\S*\w_\w\S*|«\w+\d*/\w+»", text) == []


def test_it_has_sources_and_a_description(name):
    log = note(name).log
    assert log.data["documents"] and "/description" in log.index
    cited = {record["source"]["document"] for record in log.values() if record["kind"] == "input"}
    assert set(log.data["documents"]) & cited


def test_every_numbered_table_and_figure_is_referred_to(name):
    blocks = note(name).blocks
    runs = (run for block in blocks if isinstance(block, Paragraph) for run in block.runs)
    referred = {run.text for run in runs if run.target}
    numbered = [block for block in blocks if isinstance(block, Table | Figure) and block.number]
    numbers = {block.number for block in numbered if not re.search(r"\(часть [2-9]", text_of(block.title))}
    assert numbers - referred == set()


def test_every_calculation_says_what_it_found(name):
    log = note(name).log
    checked = {check["id"].partition("/")[0] for check in log.checks}
    working = [item for item in log.calculations if item["kind"] != "текст" and not item["annex"]]
    assert [item["kind"] for item in working if not item["results"] and item["id"] not in checked] == []


def test_a_table_of_a_norm_cannot_be_taken_for_one_of_the_note(name):
    """The note's own numbers are references; one that is typed must say whose it is."""
    tables = [block for block in note(name).blocks if isinstance(block, Table) and block.number]
    cells = [cell.runs for table in tables for cell in table.header]
    paragraphs = [block.runs for block in note(name).blocks if isinstance(block, Paragraph)]
    texts = ("".join("№" if run.target else run.text for run in runs) for runs in cells + paragraphs)
    bare = re.compile(r"(?<!\], )\b[Тт]аблиц\w+\s\d+\.\d+\b(?![^;]{0,50}(\[\d+\]|стандарта|норм|СП|ГОСТ))")
    assert [found[0] for text in texts for found in bare.finditer(text)] == []
