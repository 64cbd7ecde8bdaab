import json
import random

import pytest

import reportgen
from reportgen.core.log import Log
from reportgen.review.diff import compare_logs
from tests.support import INPUTS, write_project
from tests.writers.readback import pages_of, squeezed

BEAM = """
балка:
  вид: свой
  дано:
    q: 10 кН/м
    l: 0,5 м
    M_пр: 0,3126 кН·м
  формулы:
    M: {выражение: q * l^2 / 8, единица: кН·м, пояснение: момент}
    k: если(l < 1 м; 1; 2)
  проверки:
    прочность: M <= M_пр
"""
SUPPORTS = """
опоры:
  вид: свой
  дано: {M: = балка/M}
  формулы: {S: сумма(R)}
  по_строкам:
    о:
      таблица: t.csv
      имя: опора
      столбцы: {a: плечо}
      формулы: {R: M / a}
      проверки: {реакция: R <= 9 кН}
"""
MOORING = (
    "  судно: {флот: морской, тип: сухогрузное, длина: 120 м}\n  район: 6а\n  швартовка: "
    "{возвышение_кордона: 2 м}\n"
)
TABLE = "опора;a, м\nА;0,1\nБ;0,3\nВ;0,7\n"


def compared(tmp_path, new, table=TABLE, old=BEAM + SUPPORTS, **options):
    folders = (
        write_project(tmp_path / "old", old, {"t.csv": TABLE}),
        write_project(tmp_path / "new", new, {"t.csv": table}),
    )
    return reportgen.diff(*folders, **options)


def by_id(comparison):
    return {change.id: change for change in comparison.changes}


def test_reordering_and_retyping_is_no_change(tmp_path):
    retyped = SUPPORTS + BEAM.replace("0,5 м", "500 мм").replace("10 кН/м", "10000 Н/м")
    assert not compared(tmp_path, retyped, "опора;a, мм\nВ;700\nА;100\nБ;300\n").differs


def test_inserting_a_calculation_shows_as_just_that(tmp_path):
    comparison = compared(
        tmp_path, "новый:\n  вид: свой\n  дано: {x: 1}\n  формулы: {y: 2 * x}\n" + BEAM + SUPPORTS
    )
    assert [(own.id, own.change) for own in comparison.changes] == [
        ("новый/x", "added"),
        ("новый/y", "added"),
    ]
    assert comparison.to_text().startswith("Добавлен расчёт «новый»") and "\n" not in comparison.to_text()


def test_a_flipped_verdict_leads_and_no_tolerance_hides_it(tmp_path):
    comparison = compared(tmp_path, (BEAM + SUPPORTS).replace("10 кН/м", "10,01 кН/м"), tolerance=5)
    assert [(own.id, own.flipped, own.causes) for own in comparison.changes] == [
        ("балка/прочность", True, ("балка/q",)),
        ("балка/q", False, ()),
    ]


def test_kinds_of_change_are_told_apart(tmp_path):
    changed = (
        (BEAM + SUPPORTS)
        .replace("0,5 м", "1,5 м")
        .replace("M / a", "M / a / 2")
        .replace("момент", "изгибающий момент")
    )
    reasons = {identity: change.reason for identity, change in by_id(compared(tmp_path, changed)).items()}
    expected = {
        "балка/l": "input",
        "балка/M": "result",
        "балка/k": "branch",
        "опоры/о/Б/R": "formula",
        "балка/M#описание": "text",
    }
    assert expected.items() <= reasons.items()


def test_rows_are_matched_by_name_and_a_new_governing_row_is_named(tmp_path):
    comparison = compared(tmp_path, BEAM + SUPPORTS, "опора;a, м\nБ;0,05\nА;0,1\n")
    changes = by_id(comparison)
    assert not any("/А/" in identity for identity in changes)
    assert changes["опоры/о/В/R"].change == "removed" and changes["опоры/о/Б/R"].new == pytest.approx(
        0.3125 / 0.05
    )
    assert set(changes["опоры/S"].causes) == {"опоры/о/Б/a", "опоры/о/В/a"}
    assert "было «А», стало «Б»" in comparison.to_text()


def test_a_changed_edition_is_named_as_the_cause(tmp_path):
    old = "a:\n  вид: сн144/швартовка\n  редакция: 1960\n" + MOORING
    changes = by_id(compared(tmp_path, old.replace("1960", "1969"), old=old))
    angles = [own for identity, own in changes.items() if identity.endswith("/beta_line")]
    assert [(own.old, own.new, own.reason, own.causes) for own in angles] == [
        (15, 30, "edition", ("a/редакция",))
    ]


@pytest.mark.parametrize(
    ("version", "reason"), [("0.1.9", "program"), (reportgen.__version__, "unexplained")]
)
def test_an_upgrade_is_blamed_only_if_there_has_been_one(tmp_path, version, reason):
    reportgen.check(INPUTS / "sn144-examples", tmp_path)
    log = json.loads((tmp_path / "results.json").read_bytes())
    allowed = next(own for own in log["records"] if own["id"] == "пример_3/N_d")
    allowed |= {"expression": "L - 21", "value": 72.2, "printed": "72,2"}
    log["program"]["version"] = version
    (tmp_path / "results.json").write_text(json.dumps(log))
    comparison = reportgen.diff(tmp_path, INPUTS / "sn144-examples")
    assert [(change.id, change.reason) for change in comparison.changes] == [("пример_3/N_d", reason)]
    assert ("обновлением программы" in comparison.to_text()) == (reason == "program")
    assert "не прошёл проверку" in comparison.warnings[0]


@pytest.mark.parametrize("seed", range(12))
def test_one_input_moves_exactly_what_a_separate_calculation_says(tmp_path, seed):
    rng = random.Random(seed)
    givens = {f"x{index}": rng.randint(1, 99) for index in range(5)}
    formulas = {}
    for index in range(25):
        first, second = rng.sample([*givens, *formulas], 2)
        formulas[f"y{index}"] = rng.choice(["{} + {}", "{} / {}", "max({}, {})", "min({}, {})"]).format(
            first, second
        )
    cause = rng.choice(list(givens))
    versions = []
    for name, values in (("old", dict(givens)), ("new", givens | {cause: givens[cause] + 7})):
        write_project(
            tmp_path / name,
            json.dumps(
                {"a": {"kind": "свой", "given": values, "formulas": formulas}}, indent=1, ensure_ascii=False
            ),
        )
        for result, expression in formulas.items():
            values[result] = eval(expression, {}, values)
        versions.append(values)
    moved = {
        f"a/{name}"
        for name, value in versions[0].items()
        if versions[1][name] != pytest.approx(value, rel=1e-13, abs=0)
    }
    changes = by_id(reportgen.diff(tmp_path / "old", tmp_path / "new"))
    assert set(changes) == moved
    assert all(
        change.causes == (f"a/{cause}",) for identity, change in changes.items() if identity != f"a/{cause}"
    )


def test_the_statement_from_just_two_notes(tmp_path):
    for number in (1, 2):
        reportgen.build(
            f"{INPUTS / 'revised-beam'}@{number}", tmp_path / str(number), formats=["pdf", "docx"]
        )
    files = reportgen.diff(tmp_path / "1" / "note.pdf", tmp_path / "2" / "note.docx", tmp_path / "out").files
    assert [file.suffix for file in files] == [".pdf", ".docx", ".html", ".xlsx"]
    text = squeezed("".join(page.text for page in pages_of(files[0])))
    # 81 / 371 = 218,3 МПа, then 81 / 472 = 171,6 МПа
    assert text.index("371см3472см3") < text.index("1,01,невыполнялось") < text.index("218МПа172МПа−21")
    assert text.index("218МПа172МПа−21") < text.index("81/371") < text.index("81/472")


def own_calculation(given, formulas):
    return f"a:\n  вид: свой\n  дано: {{{given}}}\n  формулы: {{{formulas}}}\n"


def test_a_result_that_its_cause_moves_only_in_the_last_digits_is_no_change(tmp_path):
    assert (0.1 + 70.7) - 70.7 != (0.1 + 900.9) - 900.9
    old, new = (
        own_calculation(f"x: 0.1, y: {y}", "s: x + y, z: s - y, w: x + y / 1e11") for y in (70.7, 900.9)
    )
    assert [change.id for change in compared(tmp_path, new, old=old).changes] == ["a/y", "a/s", "a/w"]


def test_a_rewritten_formula_with_the_same_value_has_no_percentage(tmp_path):
    assert 0.1 * 3 / 7 != 0.1 / 7 * 3
    old, new = (own_calculation("x: 0.1", f"z: {formula}") for formula in ("x * 3 / 7", "x / 7 * 3"))
    comparison = compared(tmp_path, new, old=old)
    assert [(change.id, change.reason) for change in comparison.changes] == [("a/z", "formula")]
    assert "0,0429 → 0,0429" in comparison.to_text()
    assert "%" not in comparison.to_text()


def test_a_verdict_that_flips_at_the_same_utilisation_is_a_change(tmp_path):
    given = "a:\n  вид: свой\n  дано: {x: 1, y: 1}\n  проверки: {предел: x %s y}\n"
    changes = compared(tmp_path, given % "<", old=given % "<=").changes
    assert [(change.id, change.flipped) for change in changes] == [("a/предел", True)]
    logs = [json.loads(reportgen.check(tmp_path / "old").to_json()) for _ in range(2)]
    logs[1]["records"][-1]["holds"] = False
    assert [change.flipped for change in compare_logs(*map(Log, logs)).changes] == [True]


@pytest.mark.parametrize(("factor", "changed"), [(1 + 1e-5, ["a/z"]), (1 + 1e-7, [])])
def test_a_result_that_moves_with_no_cause_is_noise_only_below_a_millionth(tmp_path, factor, changed):
    content = reportgen.check(write_project(tmp_path, own_calculation("x: 2", "z: 3 * x"))).to_json()
    old, new = Log(json.loads(content)), Log(json.loads(content))
    new.value("a/z")["value"] *= factor
    assert [change.id for change in compare_logs(old, new).changes] == changed


def test_a_tolerance_does_not_hide_a_fall(tmp_path):
    old, new = (own_calculation(f"x: {x}", "z: 3 * x, w: 1000 + x") for x in (2, 1))
    assert [change.id for change in compared(tmp_path, new, old=old, tolerance=5).changes] == ["a/x", "a/z"]


def test_what_is_newly_left_unchecked_is_told_from_what_is_now_checked(tmp_path):
    content = reportgen.check(write_project(tmp_path, own_calculation("x: 2", "z: 3 * x"))).to_json()
    whole, partial = json.loads(content), json.loads(content)
    source = {"document": "СП 0", "clause": "1", "reading": "printed"}
    omitted = {
        "id": "a/omitted/s",
        "kind": "omitted",
        "title": "Устойчивость",
        "reason": "",
        "source": source,
    }
    partial["records"].append(omitted)
    worse, better = compare_logs(Log(whole), Log(partial)), compare_logs(Log(partial), Log(whole))
    assert (worse.unchecked, worse.checked) == ([omitted], [])
    assert (better.unchecked, better.checked) == ([], [omitted])
