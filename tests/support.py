"""What many tests need: small projects, and an independent reading of the log."""

import json
import math
import os
import re
import shutil
import textwrap
from pathlib import Path

import pytest

import reportgen

ROOT = Path(__file__).parent.parent
INPUTS = ROOT / "inputs"
HEAD = "формат: 1\nдокумент:\n  обозначение: 1-РР\n  объект: Объект\n  наименование: Расчёт\n"


def write_project(folder, calculations, files=None, head=HEAD):
    """`calculations` is the YAML under «расчёты»; `files` maps names to text or bytes."""
    folder.mkdir(parents=True, exist_ok=True)
    body = textwrap.indent(textwrap.dedent(calculations).strip("\n"), "  ")
    (folder / "project.yaml").write_text(f"{head}расчёты:\n{body}\n", encoding="utf-8")
    for name, content in (files or {}).items():
        (folder / name).write_bytes(
            content if isinstance(content, bytes) else textwrap.dedent(content).encode()
        )
    return folder


def calculate(folder, calculations, files=None):
    """The result of a project. Every line of its log is held to the calculator rule on the way."""
    result = reportgen.check(write_project(folder, calculations, files))
    assert_calculator_rule(records_of(result))
    return result


def refusal(folder, calculations, files=None):
    with pytest.raises(reportgen.InputError) as caught:
        reportgen.check(write_project(folder, calculations, files))
    return str(caught.value)


def records_of(result):
    return json.loads(result.to_json())["records"]


def record(result, identity):
    """A record by id, whether it stands alone or in a row of a table."""
    return result._log.index[identity]


def needs(program):
    """Skips where a system program is missing, except in CI, which installs them all."""
    missing = shutil.which(program) is None and not os.environ.get("CI")
    return pytest.mark.skipif(missing, reason=f"{program} is not installed")


def read_printed(text):
    """A printed number, and one unit of its last digit."""
    mantissa, _, power = text.replace("−", "-").replace(",", ".").partition("·10")
    exponent = int(power.translate(str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")) or 0)
    return float(f"{mantissa}e{exponent}"), 10.0 ** (exponent - len(mantissa.partition(".")[2]))


def on_calculator(entry, as_printed=True):
    """Evaluates a record with Python itself, as the published contract describes."""
    names = {}
    for name, argument in entry["arguments"].items():
        value = read_printed(argument["printed"])[0] if as_printed else argument["value"]
        names[name] = math.radians(value) if argument["unit"] == "°" else value
    # A calculator is decimal, so its whole parts do not suffer from binary noise.
    decimal = {"floor": lambda x: math.floor(round(x, 9)), "ceil": lambda x: math.ceil(round(x, 9))}
    return eval(entry["expression"], vars(math) | decimal, names)


def assert_calculator_rule(records):
    for entry in records:
        if entry["kind"] in ("formula", "lookup") and "expression" in entry:
            result, unit = read_printed(entry["printed"])
            assert abs(on_calculator(entry) - result) <= unit * (1 + 1e-9), entry
        elif entry["kind"] in ("check", "condition"):
            tied = entry["kind"] == "check" and math.isclose(entry["demand"], entry["limit"], rel_tol=1e-12)
            assert tied or on_calculator(entry) == entry.get("holds", entry["value"]), entry


def formulas_used(document, *results):
    """The numbers of a norm's formulas that these results apply."""
    sources = (entry.get("source", {}) for result in results for entry in records_of(result))
    numbers = (
        source["formula"] for source in sources if source.get("document") == document and "formula" in source
    )
    return {number for text in numbers for number in re.split(r"\),? ?\(|, ", text)}
