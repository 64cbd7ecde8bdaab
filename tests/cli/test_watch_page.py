"""`build --watch --open`, as the engineer's browser meets it."""

import http.client
import os
import shutil
import subprocess
import sys
import webbrowser
from pathlib import Path
from urllib.parse import urlsplit

import psutil
import pytest
from playwright.sync_api import expect, sync_playwright

from reportgen.cli import starting
from reportgen.cli.live.board import Board
from reportgen.cli.live.server import Server
from reportgen.cli.watching import _is_input
from tests.forms.books import Book, run
from tests.support import INPUTS, needs, write_project
from tests.writers.test_html_in_browser import QUIET

BEAM = """
    балка:
      вид: свой
      дано: {q: 10 кН/м, l: 6 м, M_u: 50 кН·м}
      формулы:
        M: {выражение: q * l^2 / 8, единица: кН·м}
      проверки:
        прочность: M <= M_u
"""
PATIENCE = 60_000  # ms


@pytest.fixture
def watched(tmp_path):
    """A workbook, the process that watches it, and its page."""
    run("convert", write_project(tmp_path / "yaml", BEAM), tmp_path / "балка")
    book = Book(tmp_path / "балка")
    command = [sys.executable, "-m", "reportgen", "build", book.folder, "--watch", "--open"]
    quiet = os.environ | {"BROWSER": "true"}
    with (
        subprocess.Popen(
            [*command, "-o", book.folder / "записка"], stdout=subprocess.PIPE, encoding="utf-8", env=quiet
        ) as process,
        sync_playwright() as playwright,
    ):
        try:
            page = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET).new_page()
            page.goto(process.stdout.readline().split()[-1])
            yield book, process, page
        finally:
            process.kill()


def save_as_excel(book, span):
    """Excel writes a new file beside the old one, and renames it."""
    cell = next(row[2] for row in book.sheets["балка"].iter_rows() if row[1].value == "l")
    cell.value = span
    book.sheets.save(book.folder / "5A3C1000")
    (book.folder / "5A3C1000").replace(book.folder / "project.xlsx")
    return cell.coordinate


@needs("chromium")
def test_the_page_follows_the_saves(watched):
    book, process, page = watched
    note = page.frame_locator("iframe:not(.loading)")
    heading = note.locator("h1", has_text="Расчёт по формулам").last

    def shows(locator, text):
        expect(locator).to_contain_text(text, timeout=PATIENCE)

    def place():
        return heading.bounding_box()["y"]

    shows(page.locator("#tally"), "все выполняются")
    shows(page.locator("#files"), "Word")
    for name, start in (("PDF", b"%PDF"), ("Word", b"PK")):
        address = page.get_by_role("link", name=name).evaluate("link => link.href")
        assert page.request.get(address).body().startswith(start)
    for _ in range(2):  # blocks take their true heights as they come into view
        heading.evaluate("heading => scrollBy(0, heading.getBoundingClientRect().top - 5)")
        page.wait_for_timeout(200)
    before = place()

    cell = save_as_excel(book, "<b>много</b>")
    shows(page.locator("#faults"), f"лист «балка», ячейка {cell}")
    shows(page.locator("#faults"), "<b>много</b>")
    shows(page.locator("#outdated"), "по прежним данным")
    assert page.locator("#tally").is_hidden() and page.locator("#files a").count() == 0

    book.fill("Проект", {"введение": "Новый абзац.\n\n" * 9})  # it pushes the section down
    save_as_excel(book, 8)
    shows(page.locator("#checks"), "НЕ ВЫПОЛНЯЕТСЯ")
    shows(page.locator("#checks"), "1,6")  # 10 · 8² / 8 against 50
    shows(page.locator("#changes"), "6 м → 8 м")
    shows(note.locator("main"), "Новый абзац")
    page.wait_for_timeout(300)  # for blocks that come into view to take their heights
    assert place() == pytest.approx(before, abs=2)
    assert page.locator("#faults").is_hidden() and page.locator("#outdated").is_hidden()
    shows(page.locator("#files"), "PDF")
    assert "Новый абзац" in (book.folder / "записка" / "note.html").read_text("utf-8")

    (book.folder / "записка" / "note.docx").unlink()
    (book.folder / "записка" / "note.docx").mkdir()  # it cannot be replaced, like a file that Word holds
    save_as_excel(book, 4)
    shows(page.locator("#unwritten"), "не удаётся записать")
    shows(page.locator("#tally"), "все выполняются")
    assert page.locator("#files a").count() == 0

    builders = psutil.Process(process.pid).children()
    process.kill()
    shows(page.locator("#outdated"), "больше не обновляется")
    _, alive = psutil.wait_procs(builders, timeout=3)
    assert builders and all(builder.status() == psutil.STATUS_ZOMBIE for builder in alive)


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    folder, board = tmp_path_factory.mktemp("output"), Board("проект")
    for name in ("note.pdf", "project.xlsx"):
        (folder / name).write_bytes(b"content")
    board.files = {"note.pdf": folder / "note.pdf"}
    started = Server(board)
    yield started
    started.close()


@pytest.mark.parametrize(
    ("method", "path", "headers", "status"),
    [
        ("GET", "{}note.pdf", {}, 200),
        ("GET", "{}project.xlsx", {}, 404),
        ("GET", "{}../project.xlsx", {}, 404),
        ("GET", "/note.pdf", {}, 404),
        ("GET", "/guessed/note.pdf", {}, 404),
        ("GET", "{}note.pdf", {"Host": "other.invalid"}, 404),
        ("PUT", "{}note.pdf", {}, 501),
        ("POST", "{}state", {}, 501),
    ],
)
def test_the_server_only_gives_its_own_output(server, method, path, headers, status):
    assert server.server_address[0] == "127.0.0.1"
    connection = http.client.HTTPConnection(server.host)
    connection.request(method, path.format(urlsplit(server.url).path), headers=headers)
    assert connection.getresponse().status == status
    connection.close()


@pytest.mark.parametrize(
    ("name", "counts"),
    [
        ("project.xlsx", True),
        ("суда.csv", True),
        ("templates/styles/note.html", True),
        ("0001-ГР.РР.pdf", False),
        ("~$project.xlsx", False),
        (".~lock.project.xlsx#", False),
        ("5A3C1000", False),
        ("B71E22F0.tmp", False),
    ],
)
def test_what_counts_as_a_save(name, counts):
    assert _is_input(Path("project", name), [Path("project")]) == counts


def test_open_alone_shows_the_note(tmp_path, monkeypatch):
    opened = []
    monkeypatch.setattr(webbrowser, "open", opened.append)
    run("build", INPUTS / "revised-beam", "-o", tmp_path, "--format", "html", "--open")
    assert opened == [(tmp_path / "note.html").as_uri()]


def test_on_windows_a_new_project_has_a_file_to_double_click(tmp_path, monkeypatch):
    monkeypatch.setattr(starting, "_ON_WINDOWS", True)
    monkeypatch.setattr(sys, "executable", r"C:\Мои 100%\python.exe")
    assert starting.LAUNCHER in run("new", "--excel", "свой", tmp_path / "p").stdout
    lines = (tmp_path / "p" / starting.LAUNCHER).read_bytes().decode().split("\r\n")
    assert r'"C:\Мои 100%%\python.exe" -P -m reportgen build . -o записка --watch --open' in lines
