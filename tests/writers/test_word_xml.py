"""The elements of a DOCX, read back by a parser."""

import pytest
from lxml import etree

from reportgen.writers.word.xml import NAMESPACES, declaring, w


@pytest.mark.parametrize("text", ["</w:t><w:br/>", 'a & b "c" &amp; ]]>', " \t\r\n ", "Ёж 𝑥 −1"])
def test_any_text_stays_text(text):
    run = etree.fromstring(w.r(None, w.t(text), val=text, **declaring("w")))
    assert run.get(f"{{{NAMESPACES['w']}}}val") == text
    assert [element.text for element in run] == [text]


@pytest.mark.parametrize("character", ["\x00", "\x0b", "\x1f", "\uffff", "\ud800"])
def test_a_character_that_would_spoil_the_file_is_not_written(character):
    with pytest.raises(ValueError, match="character"):
        w.t(character)
    with pytest.raises(ValueError, match="character"):
        w.pStyle(val=character)
