import tempfile

import pytest

from reportgen.note import templating
from reportgen.note.templating import Templates


@pytest.fixture
def folders(tmp_path, monkeypatch):
    built_in, temporary = tmp_path / "templates", tmp_path / "tmp"
    built_in.mkdir()
    temporary.mkdir()
    monkeypatch.setattr(templating, "TEMPLATES", built_in)
    monkeypatch.setattr(tempfile, "tempdir", str(temporary))
    (built_in / "t.j2").write_text("один {{ n }}", encoding="utf-8")
    return built_in, temporary


def rendered(overrides=None):
    return Templates(overrides or {}).render("t.j2", n=1)


def test_a_changed_template_replaces_its_one_file(folders):
    built_in, temporary = folders
    assert rendered() == rendered() == "один 1"
    (built_in / "t.j2").write_text("два {{ n }}", encoding="utf-8")
    assert rendered() == "два 1"
    assert len(list(temporary.rglob("*.cache"))) == 1


@pytest.mark.parametrize("kept", [0, 20, 60, 200])
def test_a_damaged_cache_changes_nothing(folders, kept):
    rendered()
    (file,) = folders[1].rglob("*.cache")
    file.write_bytes(file.read_bytes()[:kept])
    assert rendered() == "один 1"


def test_an_offices_template_is_not_cached(folders):
    assert rendered({"t.j2": "своё"}) == "своё"
    assert list(folders[1].rglob("*.cache")) == []
    assert rendered() == "один 1"
