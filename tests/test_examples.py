"""Every example builds, and its log keeps the published contract."""

import json
import re
import subprocess
import sys

import jsonschema
import pytest
import yaml

import reportgen
from reportgen.calculation.catalogue import project_schema
from reportgen.core.records import LogData
from reportgen.core.records.shapes import log_schema
from tests.support import INPUTS, ROOT, assert_calculator_rule, on_calculator
from tests.typed import unknown_fields

EXAMPLES = sorted(path.parent.name for path in INPUTS.glob("*/project.yaml"))
SCHEMAS = ROOT / "docs" / "schemas"


def schema(name):
    return json.loads((SCHEMAS / f"{name}.schema.json").read_text("utf-8"))


@pytest.mark.parametrize("name", EXAMPLES)
def test_example(tmp_path, name):
    reportgen.build(INPUTS / name, tmp_path)
    text = (tmp_path / "results.json").read_text("utf-8")
    log = json.loads(text)
    jsonschema.validate(log, schema("results"))
    jsonschema.validate(
        yaml.load((INPUTS / name / "project.yaml").read_text("utf-8"), yaml.BaseLoader), schema("project")
    )
    assert unknown_fields(log, LogData) == set()
    assert str(ROOT) not in text
    assert_calculator_rule(log["records"])
    for record in (own for own in log["records"] if own["kind"] == "formula"):
        assert on_calculator(record, as_printed=False) == pytest.approx(
            record["value"], rel=1e-9, abs=1e-9
        ), record["id"]
    # As a reviewer runs it: this process also knows the formulas that were made while it calculated.
    command = [sys.executable, "-m", "reportgen", "verify", tmp_path / "note.pdf"]
    verified = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8")
    assert verified.returncode == 0, verified.stdout + verified.stderr
    visible = (tmp_path / "note.html").read_text("utf-8").partition("<main>")[2].partition("</main>")[0]
    assert not re.findall(r"⟦|\bNone\b|\bnan\b|\{\{", re.sub('src="[^"]*"', "", visible))


def test_the_published_project_schema_is_current():
    assert schema("project") == project_schema(), (
        "run: reportgen describe --schema > docs/schemas/project.schema.json"
    )


def test_the_published_log_schema_is_current():
    assert schema("results") == log_schema(), "run: python -m reportgen.core.records"


def test_the_project_schema_rejects_an_unknown_kind():
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({"расчёты": {"a": {"вид": "нет такого"}}}, schema("project"))
