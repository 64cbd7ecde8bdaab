"""Kept pictures change no byte of a DOCX."""

import tempfile
from types import SimpleNamespace

import pytest

from reportgen.note.document import Figure
from reportgen.writers import picture_cache
from reportgen.writers.picture_cache import keep_picture, kept_picture
from reportgen.writers.typst import pdf


@pytest.fixture(autouse=True)
def temporary(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    return tmp_path


def kept_files(temporary):
    return [file for file in temporary.rglob("*") if file.is_file()]


def square(anchor, colour, width=20):
    shape = f'<path d="M0 0H9V9z" fill="{colour}"/>'
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9">{shape}</svg>'
    return Figure([], svg.encode(), "svg", width, width, anchor=anchor)


def pictures(*figures):
    return pdf.rasterise_figures(SimpleNamespace(blocks=figures))


def test_only_a_changed_figure_is_drawn_again(monkeypatch):
    changed = [square("a", "red", width=30), square("b", "red"), square("c", "green")]
    afresh = dict(zip("abc", pdf._rasterise(changed), strict=True))
    pictures(square("a", "red"), square("c", "blue"))
    drawn, rasterise = [], pdf._rasterise
    monkeypatch.setattr(pdf, "_rasterise", lambda figures: drawn.extend(figures) or rasterise(figures))
    assert pictures(*changed) == afresh
    assert [figure.anchor for figure in drawn] == ["a", "c"]


def test_the_cache_is_bounded_and_never_gives_the_picture_of_another_key(temporary):
    keys = [str(number).encode() for number in range(600)]
    for key in keys:
        keep_picture(key, b"picture " + key)
    keep_picture(b"large", bytes(500_000))
    found = {key: picture for key in (*keys, b"large") if (picture := kept_picture(key))}
    assert len(found) == len(kept_files(temporary)) <= 256
    assert all(picture == b"picture " + key for key, picture in found.items())


def test_another_version_of_the_program_draws_its_own(monkeypatch):
    keep_picture(b"key", b"picture")
    assert kept_picture(b"key") == b"picture"
    monkeypatch.setattr(picture_cache, "__version__", "99.0")
    assert kept_picture(b"key") is None


@pytest.mark.parametrize("kept", [0, 20, 35])
def test_a_damaged_file_is_not_used(temporary, kept):
    keep_picture(b"key", b"picture")
    (file,) = kept_files(temporary)
    file.write_bytes(file.read_bytes()[:kept])
    assert kept_picture(b"key") is None


def test_a_cache_that_cannot_be_written_is_not_used():
    picture_cache._folder().write_text("a file in place of the folder")
    keep_picture(b"key", b"picture")
    assert kept_picture(b"key") is None
