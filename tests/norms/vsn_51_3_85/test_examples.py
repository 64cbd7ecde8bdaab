import pytest

import reportgen
from tests.support import INPUTS, assert_calculator_rule, records_of

FOLDERS = ("caspian-site", "pile-foundation", "lift-and-launch")
# The text has no trace of (7), (37) and (38), and (40) is illegible.
LOST = {7, 37, 38, 40}


@pytest.fixture(scope="module")
def logs():
    return [entry for folder in FOLDERS for entry in records_of(reportgen.check(INPUTS / folder))]


def test_the_examples_use_every_numbered_formula_that_is_not_lost(logs):
    sources = [entry["source"] for entry in logs if "formula" in entry.get("source", {})]
    # Annex 4 numbers its formulas afresh.
    used = {
        (source.get("place", "").startswith("приложение 4"), int(source["formula"]))
        for source in sources
        if source["document"] == "ВСН 51.3-85"
    }
    assert {number for annex, number in used if not annex} == set(range(1, 44)) - LOST
    assert {number for annex, number in used if annex} == set(range(1, 8))


def test_the_examples_can_be_redone_on_a_calculator(logs):
    assert_calculator_rule(logs)
