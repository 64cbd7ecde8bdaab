"""Working that is sent to the annex takes along the names of the subsection and the row that it left."""

from reportgen.core.markup import uncapitalised
from reportgen.note.plan.items import Grid, Item, Opening, Subheading


def _is_wholly_aside(item: Item) -> bool:
    """The sentence that leads to a long table of the body stays in the body."""
    return item.aside and not (isinstance(item, Grid) and not item.in_aside_text and not item.supports)


def _name_row(heading: Subheading, row: Opening) -> None:
    name = row.text[row.text.find("«") :]
    if heading.id.startswith(row.id.removesuffix("heading")) and name not in heading.text:
        heading.text = f"{row.text}: {uncapitalised(heading.text)}"


def with_annex_headings(planned: list[Item]) -> list[Item]:
    """`planned` has the items of the body and of the annex in the order in which they were met."""
    headed: list[Item] = []
    in_body, in_annex, row = "", "", None
    has_own_heading = False  # what now goes to the annex does
    for item in planned:
        is_numbered = isinstance(item, Subheading) and item.level is not None
        if not _is_wholly_aside(item):
            has_own_heading = False
        if not item.aside:
            row = item if isinstance(item, Opening) else row
            in_body = item.text if is_numbered and isinstance(item, Subheading) else in_body
        elif is_numbered and isinstance(item, Subheading):
            in_annex, has_own_heading = item.text, True
        else:
            if isinstance(item, Subheading) and row:
                _name_row(item, row)
            if in_annex != in_body and not has_own_heading:
                headed.append(Subheading(in_body or "Прочие вычисления", 1, id="", aside=True))
                in_annex = in_body
        headed.append(item)
    return headed
