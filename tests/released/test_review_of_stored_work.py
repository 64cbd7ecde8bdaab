"""Notes and logs of the first release get the audit that is possible, and are told from edited ones."""

import json
import shutil
import zipfile

import pytest

import reportgen
from reportgen.core.formula import Constant, Definition
from tests.writers.readback import pages_of


def stored(release, name):
    return json.loads((release / "built" / name / "results.json").read_bytes())


def saved(folder, log):
    (folder / "results.json").write_text(json.dumps(log))
    return folder / "results.json"


@pytest.mark.parametrize("file", ["note.pdf", "note.docx", "note.html", "results.json"])
def test_a_released_note_opens_in_every_command(release, tmp_path, file):
    note, project = release / "built" / "revised-beam" / file, release / "inputs" / "revised-beam"
    verification = reportgen.verify(note)
    assert verification.holds and "журнал версии 0.1.0" in verification.to_text().partition("\n")[0]
    assert "балка/W" in reportgen.explain(note, "балка/σ")
    assert not reportgen.diff(note, f"{project}@2").differs
    assert "балка/W" in {change.id for change in reportgen.diff(f"{project}@1", note).changes}
    assert reportgen.build(note, tmp_path, formats=["html"]).warnings == []
    assert "видимые числа и выводы" in reportgen.verify(tmp_path / "note.html").to_text()
    with pytest.raises(reportgen.InputError, match="не вложены исходные данные"):
        reportgen.extract(note, tmp_path / "project")


@pytest.mark.parametrize(
    "name", ["sea-berth", "river-berth", "own-formulas", "ice-platform", "caspian-site", "pile-foundation"]
)
def test_a_released_log_passes(release, name):
    assert reportgen.verify(release / "built" / name).problems == {}


def test_a_released_revision_is_calculated_again_from_its_frozen_inputs(release, tmp_path):
    project = shutil.copytree(release / "inputs" / "revised-beam", tmp_path / "project")
    assert "расчёт повторён" in reportgen.verify(f"{project}@1").to_text()
    reportgen.extract(f"{project}@1", tmp_path / "first")
    assert not reportgen.check(tmp_path / "first").holds
    log = json.loads((project / "revisions" / "1" / "results.json").read_bytes())
    log["records"] = [record for record in log["records"] if record["id"] != "балка/прочность"]
    file = saved(project / "revisions" / "1", log)
    assert "пропущена проверка" in reportgen.verify(f"{project}@1").problems["балка/прочность"][0]
    assert "R_y, γ_c нигде не используются" in reportgen.verify(file).problems["балка"][0]


def test_a_typed_cell_and_a_swapped_reference_are_caught(release, tmp_path):
    log = stored(release, "sea-berth")
    next(record for record in log["records"] if record["id"] == "причал/суда_summary")["cells"][0][1] = (
        "22000"
    )
    loads = log["calculations"][0]["facts"]["loads"]
    loads[-2] = loads[3]
    assert set(reportgen.verify(saved(tmp_path, log)).problems) == {"причал/суда_summary", "причал"}


@pytest.mark.parametrize(("old", "new"), [("0,794", "0,294"), ("выполняется,", "не выполняется,")])
def test_an_edited_released_note_is_caught(release, tmp_path, old, new):
    with (
        zipfile.ZipFile(release / "built" / "revised-beam" / "note.docx") as source,
        zipfile.ZipFile(tmp_path / "note.docx", "w") as target,
    ):
        for name in source.namelist():
            content = source.read(name)
            is_body = name == "word/document.xml"
            target.writestr(name, content.replace(old.encode(), new.encode()) if is_body else content)
    problems = reportgen.verify(tmp_path / "note.docx").problems
    assert problems and all(place.startswith("абзац ") for place in problems)


def test_a_corrected_constant_is_told_from_an_edited_one(release, tmp_path, monkeypatch):
    log = stored(release, "sn144-examples")
    assert reportgen.verify(saved(tmp_path, log)).holds
    for (symbol, *_), definitions in Definition.installed.items():
        for definition in definitions:
            if symbol == "g" and isinstance(definition, Constant):
                monkeypatch.setattr(definition, "value", 10.0)
    verification = reportgen.verify(tmp_path)
    assert verification.holds and "пример_3/g" in verification.corrected
    assert "программа исправлена" in verification.to_text().partition("\n")[0]
    assert "программа исправлена" in reportgen.build(tmp_path, tmp_path / "out", formats=[]).warnings[0]
    next(record for record in log["records"] if record["id"] == "пример_3/g").update(value=9.5, printed="9,5")
    verification = reportgen.verify(saved(tmp_path, log))
    assert "пример_3/g" in verification.problems.keys() - verification.corrected.keys()


def test_diff_sees_a_typed_cell_and_a_swapped_reference(release, tmp_path):
    log = stored(release, "sea-berth")
    next(record for record in log["records"] if record["id"] == "причал/суда_summary")["cells"][0][1] = (
        "22000"
    )
    loads = log["calculations"][0]["facts"]["loads"]
    loads[-2] = loads[3]
    comparison = reportgen.diff(release / "built" / "sea-berth", saved(tmp_path, log))
    assert comparison.differs and comparison.to_text().count("исправлен вручную") == 2


def test_an_offices_copy_of_the_released_statement_still_works(release, tmp_path):
    (tmp_path / "office").mkdir()
    shutil.copy(release / "templates" / "comparison.j2", tmp_path / "office")
    project = release / "inputs" / "revised-beam"
    reportgen.diff(f"{project}@1", f"{project}@2", tmp_path, formats=["html"], templates=tmp_path / "office")
    page = (tmp_path / "comparison.html").read_text("utf-8")
    assert "Сравниваемые версии" in page and "1,01, не выполнялось" in page and "371" in page


def test_the_released_json_keeps_its_fields(release):
    project = release / "inputs" / "revised-beam"
    report = json.loads(reportgen.diff(f"{project}@1", f"{project}@2").to_json())
    assert {"changes", "governing", "hidden"} <= report.keys()
    assert " ".join(report["changes"][0]) == "id change old new causes reason unit percent flipped"


def test_two_changed_inputs_of_the_jacket_fit_twelve_pages_even_across_an_upgrade(release, tmp_path):
    new = shutil.copytree(release / "inputs" / "jacket", tmp_path / "new")
    for name, old, changed in (("project.yaml", "12,5 м", "13 м"), ("sections.csv", "720;16", "720;14")):
        (new / name).write_text((new / name).read_text("utf-8").replace(old, changed), "utf-8")
    reportgen.diff(release / "built" / "jacket", new, tmp_path / "out", formats=["pdf"])
    pages = pages_of(tmp_path / "out" / "comparison.pdf")
    assert len(pages) <= 12
    assert all(words in pages[0].text for words in ("Высотаволны", "Толщинастенки", "Определяющиепроверки"))
