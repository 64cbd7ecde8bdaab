"""Any one edit to a log is caught, even by one who computes the checksum again."""

import copy
import json
import random
from dataclasses import replace

import pytest

import reportgen
from reportgen.core import Formula, Worksheet
from reportgen.core.formula import Definition
from reportgen.core.log import Log
from reportgen.review.sealing import seal
from tests.support import INPUTS

FAILING = INPUTS / "revised-beam" / "revisions" / "1" / "inputs"


@pytest.fixture(scope="module")
def logs():
    folders = {"berth": INPUTS / "river-berth", "own": INPUTS / "own-formulas", "beam": FAILING}
    return {name: json.loads(reportgen.check(folder).to_json()) for name, folder in folders.items()}


def saved(folder, log, resealed=True):
    if resealed:
        seal(Log(log))
    (folder / "results.json").write_text(json.dumps(log))
    return folder / "results.json"


def places(holder, path=()):
    for key in list(holder) if isinstance(holder, dict) else range(len(holder)):
        yield (*path, key)
        if isinstance(holder[key], dict | list):
            yield from places(holder[key], (*path, key))


def edited(log, path):
    log = holder = copy.deepcopy(log)
    for key in path[:-1]:
        holder = holder[key]
    value = holder[path[-1]]
    if isinstance(value, dict | list):
        del holder[path[-1]]
    elif isinstance(value, bool):
        holder[path[-1]] = not value
    elif isinstance(value, int | float):
        holder[path[-1]] = value + 1 if isinstance(value, int) else value * 1.001 + 0.001
    else:
        holder[path[-1]] = f"{value}1"
    return log


def is_caught(file):
    try:
        return not reportgen.verify(file).holds
    except reportgen.InputError:
        return True


@pytest.mark.parametrize("name", ["berth", "own", "beam"])
def test_any_one_edit_is_caught(tmp_path, logs, name):
    log, chance = logs[name], random.Random(name)
    assert not is_caught(saved(tmp_path, log, resealed=False))
    everywhere = list(places(log))
    for path in chance.sample([path for path in everywhere if path[0] != "records"], 6):
        assert is_caught(saved(tmp_path, edited(log, path), resealed=False)), path
    # Only the checksum keeps the file and line of an input, for the carried files are written anew.
    calculated = [
        path
        for path in everywhere
        if path[0] in ("records", "calculations", "document") and not {"file", "line"} & set(path)
    ]
    for path in chance.sample(calculated, 10):
        assert is_caught(saved(tmp_path, edited(log, path))), path


def without_the_failed_check(log):
    return {**log, "records": [record for record in log["records"] if record.get("holds") is not False]}


def test_a_missing_check_is_named(tmp_path, logs):
    problems = reportgen.verify(saved(tmp_path, without_the_failed_check(logs["beam"]))).problems
    assert problems["балка/прочность"] == ["в журнале пропущена проверка «прочность», которая не выполняется"]


def test_a_solver_result_is_calculated_again(tmp_path):
    log = json.loads(reportgen.check(INPUTS / "lift-and-launch").to_json())
    solved = next(record for record in log["records"] if record["kind"] == "solver")
    solved["value"] *= 1.00001
    assert "по исходным данным" in reportgen.verify(saved(tmp_path, log)).problems[solved["id"]][0]


@pytest.mark.parametrize("version", ["0.1.0", "0.1.1", "9.0.0", reportgen.__version__])
def test_a_log_cannot_pass_for_one_that_carries_no_inputs(tmp_path, logs, version):
    log = {key: value for key, value in logs["berth"].items() if key not in ("project", "checksum")}
    log["program"] = {"name": "reportgen", "version": version}
    assert "журнал" in reportgen.verify(saved(tmp_path, log, resealed=False)).problems


def test_a_note_built_from_an_edited_log_says_so(tmp_path, logs):
    (tmp_path / "office" / "parts").mkdir(parents=True)
    (tmp_path / "office" / "parts" / "unproved.j2").write_text("Всё хорошо.", "utf-8")
    file = saved(tmp_path, without_the_failed_check(logs["beam"]))
    result = reportgen.build(file, tmp_path / "out", formats=["html"], templates=tmp_path / "office")
    assert "не прошёл проверку" in result.warnings[0]
    assert (tmp_path / "out" / "note.html").read_text("utf-8").count("не прошёл проверку") == 2
    assert not reportgen.verify(tmp_path / "out" / "note.html").holds


def test_a_note_built_from_a_sound_log_is_the_same_note(tmp_path):
    reportgen.build(FAILING, tmp_path / "first", formats=["html"])
    result = reportgen.build(tmp_path / "first" / "note.html", tmp_path / "again", formats=["html"])
    assert result.warnings == []
    assert len({(tmp_path / name / "note.html").read_bytes() for name in ("first", "again")}) == 1


def test_a_formula_that_is_made_on_first_use_is_known_to_a_fresh_process(tmp_path, monkeypatch):
    compute = Worksheet.compute

    def with_a_late_formula(sheet, formula, *arguments, **options):
        source = replace(formula.source, clause="999")
        late = Formula(formula.result, formula.tree, source, empirical=formula.empirical)
        return compute(sheet, late, *arguments, **options)

    monkeypatch.setattr(Worksheet, "compute", with_a_late_formula)
    reportgen.check(INPUTS / "river-berth", output=tmp_path)
    late = [key for key in Definition.installed if "999" in key]
    assert late
    for key in late:
        del Definition.installed[key]
    proved = reportgen.verify(tmp_path)
    assert (proved.problems, proved.holds) == ({}, True)


def test_an_added_record_is_named(tmp_path, logs):
    log = copy.deepcopy(logs["beam"])
    log["records"].append({"id": "балка/remark_0", "kind": "text", "role": "remark", "text": "Всё хорошо."})
    assert "лишняя запись" in reportgen.verify(saved(tmp_path, log)).problems["балка/remark_0"][0]


def test_a_removed_doubt_about_the_inputs_is_missed(tmp_path):
    calm = {"набережная/скорость_ветра": "3 м/с"}
    log = json.loads(reportgen.check(INPUTS / "river-berth", overrides=calm).to_json())
    assert reportgen.verify(saved(tmp_path, log)).holds
    log["records"] = [record for record in log["records"] if "/input_warning/" not in record["id"]]
    assert "нет предупреждения" in reportgen.verify(saved(tmp_path, log)).problems["журнал"][0]
