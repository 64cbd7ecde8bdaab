import datetime
import json
import shutil
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest

import reportgen
from reportgen.note.issue import issue_of
from tests.support import INPUTS
from tests.writers.readback import pages_of, squeezed


@pytest.fixture
def project(tmp_path):
    return shutil.copytree(INPUTS / "revised-beam", tmp_path / "project")


def edit(project, old, new):
    file = project / "project.yaml"
    file.write_text(file.read_text("utf-8").replace(old, new), encoding="utf-8")


def test_stored_revisions_still_open_and_follow_from_their_inputs(project):
    for number in (1, 2):
        assert reportgen.verify(f"{project}@{number}").holds, "run python -m tests.review.refreeze"
        assert not reportgen.diff(
            f"{project}@{number}", project / "revisions" / str(number) / "inputs"
        ).differs


def test_a_release_is_frozen_and_numbered(project):
    edit(project, "формат: 1", "формат: 1  # комментарий ничего не меняет")
    assert reportgen.check(project).warnings == []
    edit(project, "7,2 м", "7 м")
    assert any("после выпуска 2" in text for text in reportgen.check(project).warnings)
    assert reportgen.release(project, "Короче", date=datetime.date(2026, 12, 1)) == 3
    assert reportgen.check(project).to_json() == (project / "revisions" / "3" / "results.json").read_bytes()
    edit(project, "7 м", "6 м")
    assert [
        (own.old, own.new) for own in reportgen.diff(f"{project}@3", project).changes if own.id == "балка/l"
    ] == [(7, 6)]
    with pytest.raises(reportgen.InputError, match="есть выпуски: 1, 2, 3"):
        reportgen.verify(f"{project}@4")


def test_releases_at_once_get_numbers_of_their_own(project):
    (project / "revisions" / ".writing" / "new").mkdir(parents=True)  # as a killed release leaves it
    with ThreadPoolExecutor(4) as pool:
        assert sorted(pool.map(lambda text: reportgen.release(project, text), "абвг")) == [3, 4, 5, 6]
    assert sorted(entry.name for entry in (project / "revisions").iterdir()) == list("123456")


def test_bad_input_is_not_released(project):
    edit(project, "7,2 м", "7,2 кН")
    with pytest.raises(reportgen.InputError):
        reportgen.release(project, "x")
    assert not (project / "revisions" / "3").exists()


def test_the_note_shows_revisions_answers_and_changed_steps(project, tmp_path):
    reportgen.build(project, tmp_path, since=f"{project}@1")
    pages = pages_of(tmp_path / "note.pdf")
    assert "было218МПа,стало172МПа" in squeezed("".join(page.text for page in pages))

    for form in ("pdf", "html"):
        verification = reportgen.verify(tmp_path / f"note.{form}")
        assert (verification.problems, verification.remarks) == ({}, [])

    def marked(words):
        page = next(page for page in pages if words in page.text)
        _, _, top, _, bottom, _ = page.characters[page.text.index(words)]
        return page.has_line("v", 22.4, top + 1, bottom - 1)

    assert marked("Нормальноенапряжение") and not marked("Изгибающиймомент")
    html = (tmp_path / "note.html").read_text("utf-8")
    assert '"lead changed">Нормальное' in html and '"lead">Изгибающий' in html
    paragraphs = zipfile.ZipFile(tmp_path / "note.docx").read("word/document.xml").decode().split("<w:p>")
    assert [
        "pBdr" in next(own for own in paragraphs if words in own) for words in ("Нормальное", "Изгибающий")
    ] == [True, False]


def pages_built(project, folder):
    reportgen.build(project, folder, formats=["pdf"])
    return pages_of(folder / "note.pdf")


def change_row(page):
    return page.within(20, 277, 85, 287)


def test_a_later_revision_is_a_new_document_that_names_the_one_it_replaces(project, tmp_path):
    first, second = (pages_built(f"{project}@{number}", tmp_path / str(number)) for number in (1, 2))
    assert "0006-КМ.РР" in first[0].text and "Взамен" not in first[0].text
    assert "0006-КМ.РР-2Взамен0006-КМ.РР" in second[0].text
    assert "выпущенвзаменрасчёта0006-КМ.РР," in squeezed(second[2].text).replace("\u2060", "")
    assert change_row(second[2]) == "" and "Все" not in second[-1].text.replace("Всего", "")


@pytest.mark.parametrize(
    ("typed", "designation", "replaces"),
    [("0006-КМ.РР", "0006-КМ.РР-3", "0006-КМ.РР-2"), ("0007-КМ.РР", "0007-КМ.РР", "0006-КМ.РР-2")],
)
def test_a_reissue_takes_the_typed_designation_if_it_is_new(project, typed, designation, replaces):
    edit(project, "0006-КМ.РР", typed)
    reportgen.release(project, "Третий выпуск")
    issue = issue_of(reportgen.check(project)._log)
    assert (issue.designation, issue.replaces, issue.change) == (designation, replaces, 0)


def test_numbered_changes_show_the_latest_one_alone(project, tmp_path):
    with pytest.raises(reportgen.InputError, match="нумерованные"):
        reportgen.release(project, "Короче", permit="15-26")
    edit(project, "формат: 1", "формат: 1\nоформление: {изменения: нумерованные}")
    reportgen.release(project, "Короче", date=datetime.date(2026, 12, 1), permit="15-26")
    pages = pages_built(project, tmp_path / "out")
    assert "0006-КМ.РР(Изм.2)" in pages[0].text
    assert {change_row(page) for page in pages[2:]} == {"2–Зам.15-2601.12.26"}
    assert "Номералистов(страниц)" in pages[-1].text
    assert f"2–Все––{len(pages)}15-2601.12.2026" in pages[-1].text and "16.11" not in pages[-1].text
    edit(project, "0006-КМ.РР", "0007-КМ.РР")
    reportgen.release(project, "Новое обозначение")
    issue = issue_of(reportgen.check(project)._log)
    assert (issue.change, issue.replaces) == (0, "0006-КМ.РР")


def test_a_variant_of_released_inputs_is_a_draft(project):
    def is_draft(**options):
        return "draft" in json.loads(reportgen.check(project, **options).to_json())["document"]

    assert not is_draft()
    assert is_draft(overrides={"балка/дано/l": "7 м"})
