"""Every example of the guide to own calculations builds, and prints what its «# →» says."""

import re

import pytest

import reportgen
from reportgen.core.log import quantity
from reportgen.note.compose import compose_note
from tests.note.reading import text_of_note
from tests.support import ROOT, calculate

PAGES = sorted((ROOT / "docs" / "guide").glob("own*.md"))


def examples():
    """A block that opens with a file's name is that file, for the examples after it."""
    for page in PAGES:
        files = {}
        for block in re.findall(r"^```\w*\n(.*?)^```", page.read_text("utf-8"), re.MULTILINE | re.DOTALL):
            if named := re.match(r"# (\S+)\n", block):
                files[named[1]] = block[named.end() :]
            else:
                yield pytest.param(block, dict(files), id=f"{page.stem}-{block.partition(':')[0]}")


@pytest.mark.parametrize(("text", "files"), list(examples()))
def test_example(tmp_path, text, files):
    (tmp_path / "методики").mkdir()
    result = calculate(tmp_path, text, files)
    assert (result.holds, result.warnings, bool(result.omitted)) == (True, [], "не_проверено" in text)
    log = result._log
    for name, shown in re.findall(r"^ *(\S+):.*# → (.*)$", text, re.MULTILINE):
        found = [
            value
            for value in log.values()
            if value["id"].endswith(f"/{name}") and ".точки/" not in value["id"]
        ]
        if "group" in found[0]:
            found.sort(key=lambda value: log.group(value["group"])["rows"].index(value["row"]))
        assert "; ".join(map(quantity, found)).replace("\u00a0", " ") == shown
    assert not re.findall(r"[⟦$]|\{[=№е#]", text_of_note(compose_note(log)))
    reportgen.check(tmp_path, tmp_path / "out")
    assert reportgen.verify(tmp_path / "out").problems == {}
