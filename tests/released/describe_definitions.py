"""Prints a release's formulas, constants, tables and words, for `reportgen/review/released/<version>.json`.

Run it with that release on the path, in place of today's package. `verify` uses the result to tell an honest
log of that release from an edited one after the definitions have been corrected.
"""

import json
import re
import sys
from pathlib import Path

import reportgen
from reportgen.core.formula import Constant, Definition, Formula
from reportgen.core.lookup import Bands, Curve, Grid, Options
from reportgen.resources import TEMPLATES
from reportgen.review.verify import _load_norms


def finite(number):
    return number if number is None or abs(number) < float("inf") else str(number)


def described(definition):
    if isinstance(definition, Constant):
        return {"constant": definition.value}
    if isinstance(definition, Formula):
        form = definition.form
        units = {symbol.name: symbol.unit for symbol in form.symbols}
        return {"expression": form.expression, "written": form.written, "units": units}
    if isinstance(definition, Options):
        return {"options": definition.values}
    table = {"entry": definition.entry, "argument": [definition.argument.name, definition.argument.unit]}
    if isinstance(definition, Bands):
        bands = [[finite(high), value] for high, value in definition.bands]
        return table | {
            "bands": bands,
            "start": finite(definition.start),
            "closed": definition.upper_included,
        }
    if isinstance(definition, Curve):
        return table | {
            "points": list(zip(definition.xs, definition.ys, strict=True)),
            "hold": definition.hold,
        }
    assert isinstance(definition, Grid), definition
    return table | {"rows": definition.xs, "hold": definition.hold, "name": definition.result.name}


def main():
    _load_norms()
    lines = {
        json.dumps([signature, definition.result.unit, described(definition)], ensure_ascii=False)
        for signature, definitions in Definition.installed.items()
        for definition in definitions
    }
    worded = "".join(path.read_text("utf-8") for path in TEMPLATES.rglob("*.j2"))
    numbers = json.dumps(sorted(set(re.findall(r"[0-9]+(?:,[0-9]+)?", worded))))
    code = "".join(path.read_text("utf-8") for path in Path(reportgen.__file__).parent.rglob("*.py"))
    words = json.dumps(
        " ".join(sorted(set(re.findall("[а-яё]{3,}", (worded + code).lower())))), ensure_ascii=False
    )
    definitions = ",\n".join(sorted(lines))
    sys.stdout.write(
        f'{{"numbers_in_templates": {numbers},\n"words": {words},\n"definitions": [\n{definitions}\n]}}\n'
    )


if __name__ == "__main__":
    main()
