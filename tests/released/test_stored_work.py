"""Folders, logs and template overrides of the first release open whole."""

import json

import pytest

import reportgen
from reportgen.note.compose import compose_note
from reportgen.note.templating import Templates
from reportgen.review.versions import load_version
from tests.note.reading import text_of_note
from tests.support import INPUTS

EXAMPLES = [
    "caspian-site", "ice-platform", "jacket", "lift-and-launch", "own-formulas", "pile-foundation",
    "revised-beam", "river-berth", "sea-berth", "sn144-examples", "tubular-joints", "vsn51-1-platform",
]  # fmt: skip
PARTS = [
    "note.j2", "kinds/base.j2", "parts/annexes.j2", "parts/closing_sheets.j2", "parts/common.j2",
    "parts/general.j2", "parts/inputs.j2", "parts/summary.j2", "parts/working.j2",
]  # fmt: skip


def released_templates(release, prefix=""):
    top = release / "templates"
    texts = {path.relative_to(top).as_posix(): path.read_text("utf-8") for path in top.rglob("*.j2")}
    return {name: text for name, text in texts.items() if name.startswith(prefix)}


def stored_ids(log):
    """Every value that a program could ask for. Which conditions are logged is not among the promises."""
    return {record["id"] for record in log.values() if record["kind"] != "condition"}


def stored_facts(log):
    """What a user's own template may ask of a calculation."""
    return {(item["id"], fact) for item in log.calculations for fact in item["facts"]}


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_released_folder_keeps_its_ids_and_suits_the_released_templates(release, name):
    old = load_version(str(release / "built" / name))
    new = reportgen.check(release / "inputs" / name)._log
    if name != "jacket":  # its rows are named after the governing load cases
        assert stored_ids(old) - stored_ids(new) == set()
    assert stored_facts(old) - stored_facts(new) == set()
    text = text_of_note(compose_note(new, templates=Templates(released_templates(release))))
    assert "Задача расчёта" in text
    for omitted in new.omitted():
        assert omitted["title"].partition("⟦")[0][:30] in text


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_released_log_makes_a_note(release, name):
    log = load_version(str(release / "built" / name))
    text = text_of_note(compose_note(log))
    assert all(calculation["title"] in text for calculation in log.calculations)


@pytest.mark.parametrize("part", PARTS)
@pytest.mark.parametrize("example", ["sea-berth", "tubular-joints"])
def test_any_one_released_template_works_among_the_present_ones(release, example, part):
    log = reportgen.check(INPUTS / example)._log
    marked = {part: "Оформление организации.\n\n" + released_templates(release)[part]}
    text = text_of_note(compose_note(log, templates=Templates(marked)))
    assert "Оформление организации." in text or part == "parts/common.j2"
    conclusions = text.rpartition("\nВыводы\n")[2]
    assert ("Не проверено" in conclusions) == bool(log.omitted())


def test_all_released_templates_and_styles_build_every_format(release, tmp_path):
    result = reportgen.build(
        INPUTS / "river-berth", tmp_path, templates=release / "templates", checksums=True
    )
    assert {"note.pdf", "note.docx", "note.html", "checksums.pdf"} <= {file.name for file in result.files}
    assert json.loads((tmp_path / "results.json").read_bytes())["format"] == 1


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_released_log_passes_the_audit_though_citations_have_changed(release, name):
    assert reportgen.verify(release / "built" / name).problems == {}


@pytest.mark.parametrize("part", ["parts/common.j2", "parts/working.j2", "parts/inputs.j2"])
@pytest.mark.parametrize("example", ["settlement", "beam-selection"])
def test_a_released_template_takes_the_later_parts_of_own_calculations(release, example, part):
    log = reportgen.check(INPUTS / example)._log
    text = text_of_note(compose_note(log, templates=Templates({part: released_templates(release)[part]})))
    assert {"settlement": "29,0 мм", "beam-selection": "№ 36"}[example] in text
