"""Short ways to write one own calculation, «a», in a test."""

import json
import textwrap

import reportgen
from reportgen.core.log import quantity
from reportgen.note.compose import compose_note
from tests.note.reading import text_of_note
from tests.support import calculate, refusal

GIVEN = "l: 2 м, q: 10 кН/м, n: 3, α: 30°, сталь: С245"


def sheet(body):
    return "a:\n  вид: свой\n" + textwrap.indent(textwrap.dedent(body).strip("\n"), "  ")


def formula(expression, given=GIVEN, more="", **fields):
    described = json.dumps({"выражение": expression, **fields}, ensure_ascii=False)
    return f"дано: {{{given}}}\nформулы:\n  y: {described}\n{textwrap.dedent(more)}"


def worked(folder, body, files=None):
    """The result, held to the calculator rule and to the audit."""
    result = calculate(folder, sheet(body), files)
    assert reportgen.verify(folder).problems == {}
    return result


def refused(folder, body, files=None):
    return refusal(folder, sheet(body), files).replace("\u00a0", " ")


def shown(result, name="y"):
    return quantity(result._log.value(f"a/{name}")).replace("\u00a0", " ")


def note(result, detail=None):
    return text_of_note(compose_note(result._log, detail=detail))


def verdicts(result):
    return {check.id.removeprefix("a/"): check.holds for check in result.checks}
