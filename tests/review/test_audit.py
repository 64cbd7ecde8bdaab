import copy
import json
import random

import pytest

import reportgen
from reportgen.core.log import Log
from reportgen.review.verify import audit_log
from tests.support import INPUTS, write_project


@pytest.fixture(scope="module", params=["sea-berth", "own-formulas", "tubular-joints"])
def log(request):
    return json.loads(reportgen.check(INPUTS / request.param).to_json())


def problems(tmp_path, log):
    (tmp_path / "results.json").write_text(json.dumps(log))
    return reportgen.verify(tmp_path).problems


def nudged(value, rng):
    return value * (1 + rng.choice([1e-8, 1e-3, -0.2])) if value else 1e-6


def test_any_single_altered_value_is_named(tmp_path, log):
    rng = random.Random(0)
    computed = ("formula", "check", "lookup", "constant")
    candidates = [
        own
        for own in log["records"]
        if own.get("of", own["kind"]) in computed and "'" not in repr(own["value"])
    ]
    for record in rng.sample(candidates, min(len(candidates), 20)):
        kept = copy.deepcopy(record)
        if record["kind"] == "table":
            row = rng.randrange(len(record["rows"]))
            record["value"][row] = nudged(record["value"][row], rng)
            altered = f"{record['group']}/{record['rows'][row]}/{record['name']}"
        else:
            holder = rng.choice([record, record, *record.get("arguments", {}).values()])
            holder["value"], altered = nudged(holder["value"], rng), record["id"]
        assert altered in problems(tmp_path, log)
        record.update(kept)


@pytest.fixture
def example():
    log = json.loads(reportgen.check(INPUTS / "sn144-examples").to_json())
    return log, {record["id"].removeprefix("пример_3/"): record for record in log["records"]}


@pytest.mark.parametrize(
    ("name", "change", "said"),
    [
        ("hull", {"holds": False}, "вывод проверки"),
        ("N_y", {"printed": "29,0"}, "напечатано 29,0"),
        ("T_y", {"written": "N_y / f_t"}, "не совпадает"),
        ("c", {"expression": "c_1 - c_2"}, "не совпадает"),
        ("c", {"expression": "__import__('os').getcwd()"}, "не читается"),
        ("g", {"value": 10.0, "printed": "10"}, "не совпадает"),
    ],
)
def test_other_edits_are_caught(tmp_path, example, name, change, said):
    log, records = example
    records[name].update(change)
    assert said in " ".join(problems(tmp_path, log)[f"пример_3/{name}"])


def test_an_altered_input_shows_where_it_is_used(tmp_path, example):
    log, records = example
    records["W"].update(value=2000.0, printed="2000")
    assert "пример_3/W" in problems(tmp_path, log)["пример_3/M"][0]


def test_the_report_says_what_was_not_recomputed():
    text = reportgen.verify(INPUTS / "sn144-examples").to_text()
    assert "Расхождений нет" in text and "видимый текст" in text.partition("\n")[0]


@pytest.mark.parametrize(
    "content",
    ["", "[]", '{"format": 2}', '{"format": 1, "records": 5}', "%PDF-1.7 junk", "PK junk", "[" * 100_000],
    ids=range(7),
)
def test_a_damaged_log_is_refused(tmp_path, content):
    (tmp_path / "file").write_text(content)
    with pytest.raises(reportgen.InputError):
        reportgen.verify(tmp_path / "file")


def test_explain_reaches_inputs_and_clauses():
    tree = reportgen.explain(INPUTS / "sn144-examples", "пример_3/N_y")
    assert "СН 144-60, п. 27, формула (14)" in tree.split("\n")[0]
    assert "пример_3/W: W = 2711\u00a0т" in tree and "project.yaml, строка" in tree and "пример_2" not in tree
    with pytest.raises(reportgen.InputError, match="имелось в виду"):
        reportgen.explain(INPUTS / "sn144-examples", "пример_3/Ny")


BEAM = """
a:
  вид: свой
  дано: {x: 2.4, y: 2}
  формулы: {z: 1.01 * x}
  проверки: {предел: z <= y}
"""


@pytest.mark.parametrize(
    ("identity", "change", "said"),
    [
        ("a/предел", {"holds": True}, "вывод проверки не следует"),
        ("a/z", {"written": "1.1 * x"}, "напечатанная формула не совпадает"),
        ("a/z", {"printed": "2"}, "напечатано 2,"),  # 2.424 does round to it
    ],
)
def test_the_audit_needs_no_inputs_to_catch(tmp_path, identity, change, said):
    """`verify` would also calculate them again, but not every log carries them."""
    log = Log(json.loads(reportgen.check(write_project(tmp_path, BEAM)).to_json()))
    assert audit_log(log).problems == {}
    log.value(identity).update(change)
    assert said in audit_log(log).problems[identity][0]


@pytest.mark.parametrize(
    ("limit", "verdict"), [("y: 2", "1,212, НЕ выполняется"), ("y: 3", "0,808, выполняется")]
)
def test_explain_gives_the_verdict(tmp_path, limit, verdict):
    folder = write_project(tmp_path, BEAM.replace("y: 2", limit))
    assert verdict in reportgen.explain(folder, "a/предел").partition("\n")[0]
