import datetime
import shutil
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest

import reportgen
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
        assert reportgen.verify(f"{project}@{number}").holds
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
    assert pages[2].within(20, 277, 85, 287) == "2–Все16.11.261–Все02.11.26"
    assert "Первыйвыпуск" in pages[-1].text and "16.11.2026" in pages[-1].text
    assert "было218МПа,стало172МПа(см.2.3)" in squeezed("".join(page.text for page in pages))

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
