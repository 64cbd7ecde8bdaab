"""Whatever is done to a stored log, a command either works on it or refuses it in Russian."""

import copy
import json
import random
from contextlib import suppress

import pytest

import reportgen
from reportgen.review import diff
from reportgen.review.loading import parse_log
from tests.support import INPUTS

REPLACEMENTS = (
    None,
    True,
    -1,
    0.5,
    "",
    "x/y",
    "⟦@7⟧",
    "⟦=нет/такой⟧",
    "a <= b",
    [],
    ["x"],
    [[1]],
    {},
    {"id": "x"},
)


@pytest.fixture(scope="module")
def logs():
    names = ("revised-beam", "own-formulas", "river-berth", "tubular-joints")
    return {name: json.loads(reportgen.check(INPUTS / name).to_json()) for name in names}


def damaged(log, chance):
    """One field somewhere is removed or replaced."""
    log = holder = copy.deepcopy(log)
    key = "records" if chance.random() < 0.8 else chance.choice(list(log))
    while isinstance(holder[key], dict | list) and holder[key] and chance.random() < 0.85:
        holder = holder[key]
        key = chance.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
    if chance.random() < 0.4:
        del holder[key]
    else:
        holder[key] = chance.choice(REPLACEMENTS)
    return log


def saved(folder, name, log):
    (folder / name).write_text(json.dumps(log, ensure_ascii=False), "utf-8")
    return folder / name


@pytest.mark.parametrize("seed", range(4))
def test_no_damage_ends_in_a_traceback(tmp_path, logs, seed):
    chance, refused = random.Random(seed), 0
    log = list(logs.values())[seed]
    whole = saved(tmp_path, "whole.json", log)
    last = [record["id"] for record in log["records"] if record["kind"] == "check"][-1]
    for _ in range(25):
        file = saved(tmp_path, "damaged.json", damaged(log, chance))
        with suppress(reportgen.InputError):
            reportgen.verify(file).to_text()
        try:
            reportgen.diff(whole, file).to_text()
            reportgen.explain(file, last)
            reportgen.build(file, tmp_path / "out", formats=["html"])
        except reportgen.InputError:
            refused += 1
    assert refused > 5


def test_a_fault_of_ours_is_not_blamed_on_the_log(tmp_path, logs, monkeypatch):
    file = saved(tmp_path, "whole.json", logs["revised-beam"])
    monkeypatch.setattr(diff, "_governing", lambda difference: {}["ours"])
    with pytest.raises(KeyError, match="ours"):
        reportgen.diff(file, file)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "ascii"])
def test_a_log_saved_again_by_an_editor_still_opens(tmp_path, logs, encoding):
    text = json.dumps(logs["river-berth"], ensure_ascii=encoding == "ascii", indent=1)
    (tmp_path / "again.json").write_text(text, encoding)
    assert reportgen.verify(tmp_path / "again.json").problems == {}


def test_the_refusal_names_the_damaged_field(tmp_path, logs):
    log = copy.deepcopy(logs["revised-beam"])
    log["records"][3]["unit"] = 5
    with pytest.raises(reportgen.InputError, match=r"повреждён.*records\[3\]\.unit"):
        reportgen.explain(saved(tmp_path, "damaged.json", log), "балка/M")


def test_a_repeated_record_is_refused(logs):
    """Or a passing twin would stand in for a failing check."""
    log = logs["revised-beam"]
    doubled = log | {"records": [*log["records"], log["records"][-1]]}
    with pytest.raises(reportgen.InputError, match="повторяются записи"):
        parse_log(json.dumps(doubled).encode(), "журнал")


@pytest.mark.parametrize("is_escaped", [False, True])
@pytest.mark.parametrize("sign", "%@>*!")
def test_a_templates_mark_in_a_text_is_refused(logs, sign, is_escaped):
    log = logs["revised-beam"]
    marked = log | {"document": log["document"] | {"title": f"— ⟦x⟧ \\ ⟦{sign}1⟧"}}
    with pytest.raises(reportgen.InputError, match="только в шаблонах"):
        parse_log(json.dumps(marked, ensure_ascii=is_escaped).encode(), "журнал")


@pytest.mark.parametrize("part", ["value", "varying", "ids"])
def test_a_table_with_a_short_column_is_refused(logs, part):
    log = copy.deepcopy(logs["tubular-joints"])
    table = next(record for record in log["records"] if record.get("of") == "formula")
    short = ["x"] * (len(table["rows"]) - 1)
    if part == "value":
        table["value"].pop()
    elif part == "varying":
        table["varying"]["case"] = short
    else:
        table["arguments"]["x"] = {"unit": "", "ids": short}
    with pytest.raises(reportgen.InputError, match="столбцы разной длины"):
        parse_log(json.dumps(log).encode(), "журнал")
