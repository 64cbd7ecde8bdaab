"""Small pieces of WordprocessingML."""

from html import escape

from reportgen.note.document import Run

NAMESPACES = (
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" '
    'xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships" '
    'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math" '
    'xmlns:wp="http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing" '
    'xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" '
    'xmlns:pic="http://schemas.openxmlformats.org/drawingml/2006/picture" '
    'xmlns:wps="http://schemas.microsoft.com/office/word/2010/wordprocessingShape"'
)
LINE_BREAK = "<w:r><w:br/></w:r>"
TAB = "<w:r><w:tab/></w:r>"
FIELD_END = '<w:r><w:fldChar w:fldCharType="end"/></w:r>'
_SCRIPTS = {"": "", "sub": '<w:vertAlign w:val="subscript"/>', "sup": '<w:vertAlign w:val="superscript"/>'}


def twips(millimetres: float) -> int:
    return round(millimetres * 1440 / 25.4)


def emu(millimetres: float) -> int:
    return round(millimetres * 36000)


def font_size(points: float) -> str:
    return f'<w:sz w:val="{round(points * 2)}"/>'


def text(content: str, properties: str = "") -> str:
    head = f"<w:rPr>{properties}</w:rPr>" if properties else ""
    return f'<w:r>{head}<w:t xml:space="preserve">{escape(content, quote=False)}</w:t></w:r>'


def lines(texts: tuple[str, ...], properties: str) -> str:
    return f"<w:r><w:rPr>{properties}</w:rPr><w:br/></w:r>".join(text(line, properties) for line in texts)


def run_properties(run: Run) -> str:
    return "<w:b/>" * run.bold + "<w:i/>" * run.italic + _SCRIPTS[run.script]


def field_start(code: str, properties: str = "") -> str:
    head = f"<w:r><w:rPr>{properties}</w:rPr>" if properties else "<w:r>"
    return (
        f'{head}<w:fldChar w:fldCharType="begin"/></w:r>{head}<w:instrText xml:space="preserve"> {code} '
        f'</w:instrText></w:r>{head}<w:fldChar w:fldCharType="separate"/></w:r>'
    )


def field(code: str, shown: str, properties: str = "") -> str:
    """A field, with the result that it shows until it is updated."""
    return field_start(code, properties) + text(shown, properties) + FIELD_END


def for_word_only(runs: str) -> str:
    """Runs that other programs skip, by the format's own means for features that only Word has."""
    choice = (
        '<w:r><mc:AlternateContent xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006" '
        'xmlns:w15="http://schemas.microsoft.com/office/word/2012/wordml"><mc:Choice Requires="w15">'
    )
    return runs.replace("<w:r>", choice).replace(
        "</w:r>", "</mc:Choice><mc:Fallback/></mc:AlternateContent></w:r>"
    )


def paragraph(style: str, content: str = "", properties: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{properties}</w:pPr>{content}</w:p>'


def table_head(
    style: str, widths: list[float], indent: float = 0, floating: tuple[float, float] | None = None
) -> str:
    """Everything of a table up to its first row. `floating` puts its corner at a point of the page."""
    x, y = map(twips, floating or (0, 0))
    place = f'<w:tblpPr w:vertAnchor="page" w:horzAnchor="page" w:tblpX="{x}" w:tblpY="{y}"/>' * bool(
        floating
    )
    grid = "".join(f'<w:gridCol w:w="{twips(width)}"/>' for width in widths)
    return (
        f'<w:tbl><w:tblPr><w:tblStyle w:val="{style}"/>{place}'
        f'<w:tblW w:w="{sum(map(twips, widths))}" w:type="dxa"/>'
        f'<w:tblInd w:w="{twips(indent)}" w:type="dxa"/><w:tblLayout w:type="fixed"/></w:tblPr>'
        f"<w:tblGrid>{grid}</w:tblGrid>"
    )


def cell(width: float, content: str, properties: str = "", vertical: str = "center") -> str:
    size = f'<w:tcW w:w="{twips(width)}" w:type="dxa"/>'
    return f'<w:tc><w:tcPr>{size}{properties}<w:vAlign w:val="{vertical}"/></w:tcPr>{content}</w:tc>'


def row(cells: str, properties: str) -> str:
    return f"<w:tr><w:trPr>{properties}</w:trPr>{cells}</w:tr>"


def row_height(millimetres: float, rule: str = "exact") -> str:
    return f'<w:trHeight w:val="{twips(millimetres)}" w:hRule="{rule}"/>'
