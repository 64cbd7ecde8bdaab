"""Methods: their inputs, where they are found, and how they are kept."""

import shutil

import pytest
from click.testing import CliRunner

import reportgen
from reportgen.cli.main import main
from tests.studies.own_sheets import note, refused, sheet, worked
from tests.support import HEAD, write_project

METHOD = """
входы:
  P: кН
  l: {единица: м, от: 1 м, до: 3 м}
  k: {по_умолчанию: 2, пояснение: запас}
  тип: {варианты: [а, б], по_умолчанию: а}
результаты: M
таблицы: {c: {аргумент: тип, точки: c.csv}}
формулы: {M: c * k * P * l}
проверки: {прочность: M <= 50 кН·м}
"""
FILES = {"к.yaml": METHOD, "c.csv": "тип;c\nа;1\nб;3\n"}
USE = "методика: к\nдано: {P: 10 кН, l: 200 см}"


def put(folder, files=FILES):
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")
    return folder


def test_defaults_are_printed_and_may_be_replaced(tmp_path):
    put(tmp_path / "методики")
    result = worked(tmp_path, USE)
    assert (result.value("a/M"), result.warnings, result.omitted) == (40, [], [])
    assert "Запас k | 2 | По методике" in note(result)
    changed = worked(tmp_path, USE.replace("}", ", k: 1, тип: б}"))
    assert (changed.value("a/M"), changed.holds, changed.warnings) == (60, False, [])


def test_a_method_in_the_project_file(tmp_path):
    head = HEAD + "методики:\n  к: {входы: {P: кН, l: м}, результаты: M, формулы: {M: P * l}}\n"
    assert reportgen.check(write_project(tmp_path, sheet(USE), head=head)).value("a/M") == 20


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("P: 10 кН, ", "", "не задан вход «P»"),
        ("10 кН", "10 м", "не переводится в «кН»"),
        ("10 кН", "много", "нужно число"),
        ("200 см", "301 см", "не более 3 м"),
        ("200 см", "99 см", "не менее 1 м"),
        ("}", ", kk: 1}", "нет такого входа; возможно, имелось в виду «k»"),
        ("}", ", тип: в}", "не допускает значение «в»"),
        ("}", "}\nформулы: {M: P * l}", "уже занято в методике"),
        ("}", "}\nданные: {т: c.csv}", "нет такой таблицы"),
        ("методика: к", "методика: кк", "возможно, имелось в виду «к»"),
        ("методика: к", "методика: ../project", "за пределы"),
    ],
)
def test_bad_uses(tmp_path, old, new, message):
    put(tmp_path / "методики")
    assert message in refused(tmp_path, USE.replace(old, new))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("c * k", "c * k * w", "методики/к.yaml, строка 9"),
        ("результаты: M", "", "«результаты»"),
        ("результаты: M", "результаты: M\nдано: {x: = b/x}", "не ссылается на расчёты"),
        ("c.csv", "../../c.csv", "за пределы"),
    ],
)
def test_a_method_sees_only_its_own(tmp_path, old, new, message):
    put(tmp_path / "методики", FILES | {"к.yaml": METHOD.replace(old, new)})
    assert message in refused(tmp_path, USE.replace("}", ", w: 1}\nформулы: {z: w}"))


def test_a_library_is_named_by_the_user_and_frozen_with_the_project(tmp_path):
    library, project = put(tmp_path / "library"), write_project(tmp_path / "project", sheet(USE))
    assert "--methods" in refused(project, USE)
    assert (
        CliRunner()
        .invoke(main, ["release", str(project), "-m", "Первый", "--methods", str(library)])
        .exit_code
        == 0
    )
    reportgen.build(project, tmp_path / "out", formats=["docx"], methods=library)

    put(library, {"к.yaml": "# Только примечание.\n" + METHOD})
    assert not reportgen.diff(f"{project}@1", project, methods=library).differs
    put(library, {"к.yaml": METHOD.replace("P * l", "P * l / 2")})
    changes = {
        change.id: change for change in reportgen.diff(f"{project}@1", project, methods=library).changes
    }
    assert (changes["a/M"].reason, changes["a/M"].new, changes["a/методика"].reason) == (
        "formula",
        20,
        "text",
    )

    shutil.rmtree(library)
    assert reportgen.verify(f"{project}@1").problems == {}
    assert reportgen.verify(tmp_path / "out" / "note.docx").holds
    reportgen.extract(tmp_path / "out" / "note.docx", tmp_path / "again")
    assert reportgen.check(tmp_path / "again").value("a/M") == 40


def test_a_project_cannot_read_around_a_library(tmp_path):
    library = put(tmp_path / "library")
    put(tmp_path, {"тайна.yaml": METHOD})
    put(tmp_path / "project" / "методики", {"своя.yaml": METHOD})
    for name, message in (
        ("../тайна", "за пределы"),
        (tmp_path / "тайна", "за пределы|нет ни"),
        ("своя", "c.csv"),
    ):
        write_project(tmp_path / "project", sheet(USE.replace("методика: к", f"методика: {name}")))
        with pytest.raises(reportgen.InputError, match=message):
            reportgen.check(tmp_path / "project", methods=library)


def test_a_method_brings_its_own_pictures(tmp_path):
    picture = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 1"><rect width="1" height="1"/></svg>'
    method = METHOD + "разделы: {Схема: {текст: т.md}}"
    library = put(
        tmp_path / "library", FILES | {"к.yaml": method, "т.md": "![Консоль](р.svg)", "р.svg": picture}
    )
    result = reportgen.check(
        write_project(tmp_path / "project", sheet(USE)), tmp_path / "out", methods=library
    )
    assert "— Консоль" in note(result)
    assert reportgen.verify(tmp_path / "out").problems == {}
