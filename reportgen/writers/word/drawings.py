"""Pictures and shapes. Lengths are in millimetres."""

from reportgen.note.document import Figure, text_of
from reportgen.writers.word.xml import NAMESPACES, Element, a, declaring, emu, pic, related, w, wp, wps

_FRAME_LINE = 15875  # 1.25 pt


def _outline(width: float, height: float) -> list[Element]:
    return [a.xfrm(a.off(x=0, y=0), a.ext(cx=emu(width), cy=emu(height))), a.prstGeom(a.avLst(), prst="rect")]


def picture(figure: Figure, identity: int, relationship: str) -> Element:
    """A run that shows the image stored under `relationship`."""
    named = {"id": identity, "name": f"Рисунок {figure.number}", "descr": text_of(figure.title)}
    image = pic.pic(
        pic.nvPicPr(pic.cNvPr(**named), pic.cNvPicPr()),
        pic.blipFill(a.blip(**related("embed", relationship)), a.stretch(a.fillRect())),
        pic.spPr(*_outline(figure.width, figure.height)),
        **declaring("pic"),
    )
    inline = wp.inline(
        wp.extent(cx=emu(figure.width), cy=emu(figure.height)),
        wp.docPr(**named),
        a.graphic(a.graphicData(image, uri=NAMESPACES["pic"]), **declaring("a")),
    )
    return w.r(w.drawing(inline))


def rectangle(identity: int, x: float, y: float, width: float, height: float) -> Element:
    """A run that draws a frame behind the text, at a fixed place on the page."""
    line = a.ln(a.solidFill(a.srgbClr(val="000000")), w=_FRAME_LINE)
    shape = wps.wsp(wps.cNvSpPr(), wps.spPr(*_outline(width, height), a.noFill(), line), wps.bodyPr())
    anchor = wp.anchor(
        wp.simplePos(x=0, y=0),
        wp.positionH(wp.posOffset(str(emu(x))), relativeFrom="page"),
        wp.positionV(wp.posOffset(str(emu(y))), relativeFrom="page"),
        wp.extent(cx=emu(width), cy=emu(height)),
        wp.wrapNone(),
        wp.docPr(id=identity, name=f"Рамка {identity}"),
        a.graphic(a.graphicData(shape, uri=NAMESPACES["wps"]), **declaring("a")),
        **dict.fromkeys(("distT", "distB", "distL", "distR", "simplePos"), 0),
        relativeHeight=identity,
        behindDoc=1,
        locked=1,
        layoutInCell=0,
        allowOverlap=1,
    )
    return w.r(w.drawing(anchor))
