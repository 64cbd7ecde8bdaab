"""Streams the XML parts of a workbook, so that a large one never becomes a tree."""

import zipfile
from xml.parsers import expat

Attributes = dict[str, str]


def new_parser() -> expat.XMLParserType:
    """A parser that refuses a document type, where entities could multiply the text."""

    def refuse(*_: object) -> None:
        raise expat.ExpatError("a workbook declares no document type")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = refuse
    return parser


def parse(parser: expat.XMLParserType, archive: zipfile.ZipFile, part: str) -> None:
    """Feed a part to the parser. The names of parts ignore case and the kind of slash."""
    names = {name.replace("\\", "/").casefold(): name for name in archive.namelist()}
    with archive.open(names[part.casefold()]) as stream:
        while chunk := stream.read(1 << 20):
            parser.Parse(chunk, False)
    parser.Parse(b"", True)
