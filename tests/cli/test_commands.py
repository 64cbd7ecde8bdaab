import itertools
import json
import shutil
import subprocess
import sys
import threading

import pytest
from click.testing import CliRunner

from reportgen.calculation.kinds import kind_names
from reportgen.cli.main import main
from tests.support import INPUTS

BEAM = INPUTS / "revised-beam"
FIRST = BEAM / "revisions" / "1" / "inputs"


def run(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


@pytest.mark.parametrize(
    ("arguments", "status", "said"),
    [
        (["check", BEAM], 0, "выполняется: 2; не проверено: 1"),
        (["check", FIRST], 1, "НЕ ВЫПОЛНЯЕТСЯ    1,01  балка/прочность"),
        (["diff", f"{BEAM}@1", BEAM], 1, "теперь выполняется"),
        (["diff", f"{BEAM}@2", BEAM], 0, "Различий нет"),
        (["verify", f"{BEAM}@1"], 0, "Расхождений нет"),
        (["explain", BEAM, "балка/σ"], 0, "балка/W"),
        (["describe"], 0, "сн144/удар"),
        (["describe", "сн144/удар"], 0, "угол_подхода"),
        (["describe", "проект"], 0, "обозначение*"),
        (["new"], 0, "sea-berth"),
    ],
)
def test_statuses(arguments, status, said):
    result = run(*arguments)
    assert (result.exit_code, said in result.stdout) == (status, True)


@pytest.mark.parametrize(
    "arguments",
    [
        ["check", "nowhere"],
        ["build", "nowhere"],
        ["build", BEAM, "--format", "rtf"],
        ["build"],
        ["build", BEAM, "--what"],
        ["diff", BEAM, "nowhere"],
        ["diff", BEAM, BEAM, "--tolerance", "много"],
        ["explain", BEAM, "x/y"],
        ["describe", "x"],
        ["new", "x", "y"],
        ["new", "sea-berth", BEAM],
        ["release", BEAM],
        ["launch"],
    ],
)
def test_bad_use_exits_2_in_russian(arguments):
    result = run(*arguments)
    assert (result.exit_code, result.stdout, result.stderr[:6]) == (2, "", "Ошибка")


def test_every_kind_can_be_described():
    assert all(run("describe", name).stdout.startswith(name) for name in kind_names())


def test_diff_as_json():
    changes = json.loads(run("diff", f"{BEAM}@1", f"{BEAM}@2", "--json").stdout)["changes"]
    stress = next(change for change in changes if change["id"] == "балка/σ")
    assert (stress["change"], stress["causes"]) == ("changed", ["балка/W"])
    assert (stress["old"], stress["new"]) == pytest.approx((81e3 / 371, 81e3 / 472))


def test_a_new_project_through_a_change_and_a_mistake(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert (
        run("new", "revised-beam", "мост").exit_code
        == run("build", "мост", "--format", "html,pdf").exit_code
        == 0
    )
    file = tmp_path / "мост" / "project.yaml"
    file.write_text(file.read_text("utf-8").replace("7,2 м", "9 м"), encoding="utf-8")
    rebuilt = run("build", "мост", "--format", "html")
    assert rebuilt.exit_code == 0
    assert all(
        words in rebuilt.stdout
        for words in (
            "НЕ ВЫПОЛНЯЕТСЯ",
            "С прошлой сборки",
            "7,2 м → 9 м",
            "обновлены: checklist.pdf, note.pdf",
        )
    )
    written = {file: file.read_bytes() for file in (tmp_path / "output" / "мост").iterdir()}
    file.write_text("формат: [", encoding="utf-8")
    assert run("build", "мост").exit_code == 2
    assert written == {file: file.read_bytes() for file in (tmp_path / "output" / "мост").iterdir()}


def test_check_writes_only_the_log(tmp_path):
    run("check", BEAM, "-o", tmp_path)
    assert [file.name for file in tmp_path.iterdir()] == ["results.json"]


def test_one_bad_folder_does_not_stop_the_others(tmp_path):
    (tmp_path / "empty").mkdir()
    result = run("build", tmp_path / "empty", BEAM, FIRST, "-o", tmp_path / "out", "--format", "html")
    assert result.exit_code == 2 and "empty" in result.stderr
    assert sorted(file.parent.name for file in tmp_path.glob("out/*/note.html")) == ["inputs", "revised-beam"]


def test_watch_survives_bad_input(tmp_path):
    file = shutil.copytree(FIRST, tmp_path / "project") / "project.yaml"
    good = file.read_text("utf-8")
    command = [
        sys.executable,
        "-m",
        "reportgen",
        "build",
        file.parent,
        "--watch",
        "--format",
        "html",
        "-o",
        file.parent / "out",
    ]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8"
    ) as process:
        watchdog = threading.Timer(120, process.kill)
        watchdog.start()

        def next_build():
            return "".join(itertools.takewhile(lambda line: "Ожидание" not in line, process.stdout))

        try:
            assert "НЕ ВЫПОЛНЯЕТСЯ" in next_build()
            file.write_text(good.replace("7,2 м", "7,2 кН"), encoding="utf-8")
            assert "Ошибк" in next_build()
            file.write_text(good.replace("7,2 м", "6 м"), encoding="utf-8")
            assert "теперь выполняется" in next_build()
        finally:
            watchdog.cancel()
            process.kill()


def test_a_note_left_under_an_earlier_designation_is_reported_and_a_users_file_is_not(tmp_path):
    project, output = shutil.copytree(FIRST, tmp_path / "beam"), tmp_path / "out"
    with (project / "project.yaml").open("a", encoding="utf-8") as file:
        file.write("\nоформление: {имена_файлов: по обозначению}\n")
    run("build", project, "-o", output, "--format", "html", "--set", "документ/обозначение=1-РР")
    (output / "письмо.html").write_text("<!DOCTYPE html><p>письмо</p>", encoding="utf-8")
    (output / "скан.pdf").write_bytes(b"%PDF-1.4")
    result = run("build", project, "-o", output, "--format", "html", "--set", "документ/обозначение=2-РР")
    assert "Остались от прежней сборки и не обновлены: 1-РР.html\n" in result.stdout
