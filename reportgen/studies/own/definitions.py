"""The engineer's own words among the steps, and the definitions of their functions."""

from reportgen.core import Symbol, Worksheet
from reportgen.core import expression as tree
from reportgen.core.errors import Unreadable
from reportgen.core.log import citation
from reportgen.core.markup import capitalised
from reportgen.core.syntax import to_display
from reportgen.project.spelling import nearest
from reportgen.studies.own import functions
from reportgen.studies.own.display import Display
from reportgen.studies.own.inputs import Introduced, OwnFunction
from reportgen.studies.own.items import Item
from reportgen.studies.own.parser import parse
from reportgen.studies.own.phrases import mentions
from reportgen.studies.own.plan import Plan


def introduce(sheet: Worksheet, item: Item) -> None:
    """Put the item's text at this place. It is parsed once all the values that it may quote are known."""
    is_later_part = item.part and not item.name.endswith(".1")
    if isinstance(item.fields, Introduced) and item.fields.text and not is_later_part:
        kind = type(item.fields).__name__.removeprefix("Own").lower()
        sheet.passage(
            "prose", f"text {kind} {item.path}", {"markdown": item.fields.text, "among_steps": True}
        )


def define(sheet: Worksheet, item: Item, fields: OwnFunction, plan: Plan) -> None:
    """Print a function. Its dimensions are checked where it is called, for they depend on its arguments."""
    found, known = mentions(item.tokens), plan.visible(item)
    for name in found.values:
        if name not in (*item.parameters, *item.uses, *functions.PI):
            close = nearest(name, [*known, *item.parameters])
            advice = f"; возможно, имелось в виду «{close}» (важны регистр и алфавит)" if close else ""
            raise Unreadable(f"величина «{name}» не определена{advice}")
    for name in found.calls:
        if not (functions.is_built_in(name) or (name in item.uses and item.uses[name].is_callable)):
            functions.call(name, [], [other for other in known if known[other].is_callable])
    body = functions.number_valued(parse(item.tokens, Display.of(item)))
    parameters = (Symbol(name.replace("'", "′"), "", "", name="x") for name in item.parameters)
    head = tree.Named((tree.Num(0), *parameters), item.printed_name)
    lead = f"{capitalised(fields.meaning)} задаётся функцией" if fields.meaning else "Вводится функция"
    cited = f" ({citation(fields.source.to_log())})" if fields.source else ""
    formula = to_display(tree.Compare((head, body), "=="))
    blocks = [
        {"type": "paragraph", "runs": [{"text": lead + cited}], "leads": True},
        {"type": "paragraph", "runs": [{"text": f"⟦${formula}⟧"}], "formula": formula, "label": item.name},
    ]
    sheet.passage("prose", f"function {item.path}", {"blocks": blocks, "among_steps": True})
