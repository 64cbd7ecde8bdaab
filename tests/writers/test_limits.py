"""A runaway template or style is refused, and so is a full temporary folder."""

import errno
import operator
import os
import shutil
import subprocess
import sys
import tempfile
import time
import zipfile
from functools import partial

import psutil
import pytest
from pypdf import PdfReader

import reportgen
from reportgen.core.errors import Origin
from reportgen.note import confinement, sandbox
from reportgen.note.confinement import Allowance, allowance_for, run_confined
from reportgen.note.templating import Templates
from tests.support import ROOT, write_project
from tests.writers.readback import require_pango
from tests.writers.test_office_look import SMALL, with_templates

TYPST_STYLE = (ROOT / "templates" / "styles" / "sheet.typ").read_text("utf-8")
DOUBLING = "{% set box = namespace(it=START) %}{% for _ in range(30) %}\n{% set box.it = GROWN %}{% endfor %}"
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs ulimit")


def refusal(tmp_path, name, text, **options):
    with pytest.raises(reportgen.InputError) as caught:
        reportgen.build(with_templates(tmp_path, {name: text}), tmp_path / "out", **options)
    assert not (tmp_path / "out").exists()
    return str(caught.value)


@pytest.fixture
def temporary(tmp_path, monkeypatch):
    folder = tmp_path / "temporary"
    folder.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    return folder


@pytest.mark.parametrize(
    ("start", "grown"),
    [
        ('"ab"', "box.it ~ box.it"),
        ('"ab"', '"%s%s" % (box.it, box.it)'),
        ('"ab"', 'box.it | replace("a", "aaaaaaaa")'),
        ('"ab"', "box.it.join(('', '', ''))"),
        ("[1]", "box.it + box.it"),
    ],
)
def test_a_growing_value_is_refused_with_its_line(tmp_path, start, grown):
    text = DOUBLING.replace("START", start).replace("GROWN", grown)
    said = refusal(tmp_path, "parts/general.j2", text)
    assert said.startswith("templates/parts/general.j2, строка 2: шаблон создал текст или список длиннее 20")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("{% for _ in range(99999) %}{% for _ in range(99999) %}{% endfor %}{% endfor %}", "млн шагов"),
        (
            "{% macro f(n) %}{% if n %}{{ f(n - 1) }}{{ f(n - 1) }}{% endif %}{% endmacro %}{{ f(60) }}",
            "шагов",
        ),
        ("{% macro f() %}{{ f() }}{% endmacro %}{{ f() }}", "слишком глубокая вложенность"),
        ('{% include "styles/word_styles.xml" %}', "слишком глубокая вложенность"),
        ('{% for _ in range(99999) %}{{ "x" * 9999 }}{% endfor %}', "длиннее 20 млн знаков"),
        ('{{ {}["x" * 9999] }}', "xxx…"),
    ],
)
def test_loops_recursion_and_output_are_refused_with_their_line(monkeypatch, text, said):
    monkeypatch.setattr(sandbox, "MOST_STEPS", 20_000)
    with pytest.raises(reportgen.InputError, match=f"^templates/styles/word_styles.xml, строка 2: .*{said}"):
        Templates({"styles/word_styles.xml": "\n" + text}).render("styles/word_styles.xml")


@pytest.mark.parametrize(
    ("name", "text", "kind"),
    [
        ("styles/sheet.typ", TYPST_STYLE + '\n#let wide = "ab" * 1000 * 700000', "pdf"),
        ("styles/note.css", '{{ "x".center(1400000000) | upper | length }}', "html"),
    ],
    ids=["typst", "jinja"],
)
def test_one_huge_allocation_is_refused(tmp_path, monkeypatch, temporary, name, text, kind):
    monkeypatch.setattr(confinement, "MEGABYTES", 300)
    said = refusal(tmp_path, name, text, formats=[kind])
    assert said.startswith(f"templates/{name}: своему шаблону или стилю нужно больше 3")
    assert list(temporary.iterdir()) == []


def test_an_allocation_that_the_system_denies_is_refused(tmp_path):
    style = TYPST_STYLE + '\n#let wide = "ab" * 1000000000000000'
    assert "не хватило памяти" in refusal(tmp_path, "styles/sheet.typ", style, formats=["pdf"])


@pytest.mark.parametrize(
    ("name", "text", "engine"),
    [
        ("styles/sheet.typ", "#for _ in range(99999) { for _ in range(99999) { } }", "typst"),
        ("styles/note.css", "@page { size: 9mm 9mm; margin: 0 } p { font-size: 99pt; orphans: 1 } "
         "p::after { content: '{{ 'x ' * 40000 }}' }", "weasyprint"),
    ],
    ids=["typst", "weasyprint"],
)  # fmt: skip
def test_an_endless_layout_is_refused(tmp_path, monkeypatch, temporary, name, text, engine):
    if engine == "weasyprint":
        require_pango()
    monkeypatch.setattr(confinement, "allowance_for", lambda *_: Allowance(3, 1000))
    said = refusal(tmp_path, name, text, formats=["pdf"], pdf_engine=engine)
    assert said.startswith(f"templates/{name}: свой шаблон или стиль работает дольше 3 с")
    assert list(temporary.iterdir()) == []


@pytest.mark.parametrize(
    ("job", "said"),
    [
        (partial(pow, 9, 9**9), "работает дольше 2 с"),  # one call that never lets the interpreter go
        (partial(os._exit, 7), r"аварийно завершилась \(код 7\)"),
        (partial(operator.truediv, 1, 0), "ZeroDivisionError"),
    ],
)
def test_any_end_of_a_confined_job_is_a_refusal(job, said):
    with pytest.raises(reportgen.InputError, match=f"^templates/: .*{said}"):
        run_confined(job, Allowance(2, 1000), Origin("templates/"))


def test_a_confined_job_imports_nothing_from_the_current_folder(tmp_path, monkeypatch):
    (tmp_path / "psutil.py").write_text("raise SystemExit(5)")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", [entry for entry in sys.path if entry])
    assert run_confined(partial(pow, 2, 5), Allowance(20, 1000), Origin("")) == 32


def test_a_confined_job_ends_with_the_program(tmp_path):
    script = """
import functools, time
from reportgen.note.confinement import *
run_confined(functools.partial(time.sleep, 600), Allowance(600, 1000), None)
"""
    environment = os.environ | {"TMPDIR": str(tmp_path)}
    with subprocess.Popen([sys.executable, "-c", script], cwd=ROOT, env=environment) as program:
        while not (workers := psutil.Process(program.pid).children()):
            assert program.poll() is None
            time.sleep(0.05)
        program.kill()
    for _ in range(600):
        try:
            if workers[0].status() == psutil.STATUS_ZOMBIE:
                return
        except psutil.NoSuchProcess:
            return
        time.sleep(0.1)
    workers[0].kill()
    pytest.fail("the job outlived the program")


def test_the_limits_are_the_stated_ones():
    assert allowance_for(0) == (20, 1000)
    assert allowance_for(5_000_000) == (320, 6000)
    assert allowance_for(5_000_000, with_weasyprint=True) == (5020, 11000)


def printed(folder):
    pages = [page.get_contents().get_data() for page in PdfReader(folder / "note.pdf").pages]
    body = zipfile.ZipFile(folder / "note.docx").read("word/document.xml")
    return pages, body, (folder / "note.html").read_text("utf-8").partition('<a id="log"')[0]


def test_copies_of_all_templates_give_the_same_note(tmp_path):
    plain = reportgen.build(ROOT / "inputs" / "revised-beam", tmp_path / "plain", checksums=True)
    office = shutil.copytree(ROOT / "templates", tmp_path / "office")
    copied = reportgen.build(
        ROOT / "inputs" / "revised-beam", tmp_path / "copied", checksums=True, templates=office
    )
    assert [file.name for file in copied.files] == [file.name for file in plain.files]
    # The embedded logs differ, since a log carries the templates that its note was made with.
    assert printed(tmp_path / "copied") == printed(tmp_path / "plain")


def test_a_build_without_overrides_starts_no_process(tmp_path, monkeypatch):
    monkeypatch.setattr(confinement, "_start", None)
    assert len(reportgen.build(write_project(tmp_path, SMALL), tmp_path / "out").files) == 5


@posix_only
@pytest.mark.parametrize(
    "action",
    [
        "reportgen.build('plain', 'out', formats=['pdf'])",
        "reportgen.build('plain', 'out', formats=['pdf'], pdf_engine='weasyprint')",
        "reportgen.build('styled', 'out', formats=['html'])",
    ],
    ids=["typst", "weasyprint", "override"],
)
def test_a_full_temporary_folder_gets_a_message(tmp_path, temporary, action):
    if "weasyprint" in action:
        require_pango()
    write_project(tmp_path / "plain", SMALL)
    with_templates(tmp_path / "styled", {"styles/screen.css": ""})
    script = f"""
import resource, reportgen
resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))
try:
    exec({action!r})
except reportgen.InputError as error:
    print(error)
"""
    settings = {"TMPDIR": str(temporary), "PYTHONPATH": str(ROOT), "PYTHONDONTWRITEBYTECODE": "1"}
    run = subprocess.run(
        [sys.executable, "-c", script],
        cwd=tmp_path,
        env=os.environ | settings,
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stderr
    assert "временные файлы" in run.stdout and "на диске нет места" in run.stdout
    left = [path for path in temporary.iterdir() if not path.name.startswith("_jinja2-cache")]
    assert left == [] and not (tmp_path / "out").exists()


def test_no_temporary_folder_at_all_gets_a_message(tmp_path, monkeypatch):
    def nowhere():
        raise FileNotFoundError(errno.ENOENT, "No usable temporary directory found")

    project = write_project(tmp_path, SMALL)
    monkeypatch.setattr(tempfile, "gettempdir", nowhere)
    with pytest.raises(reportgen.InputError, match="временные файлы: на диске нет места или нет прав"):
        reportgen.build(project, tmp_path / "out")
