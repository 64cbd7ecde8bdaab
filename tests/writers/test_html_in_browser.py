import shutil

import pytest
from playwright.sync_api import sync_playwright

import reportgen
from tests.support import INPUTS, needs

pytestmark = needs("chromium")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)


@pytest.fixture
def page(browser, tmp_path):
    """The beam of the first revision: it fails in strength and passes in deflection."""
    reportgen.build(f"{INPUTS / 'revised-beam'}@1", tmp_path, formats=["html"])
    page, problems = browser.new_page(), []
    page.on(
        "request", lambda request: request.url.startswith(("file:", "data:")) or problems.append(request.url)
    )
    page.on("pageerror", problems.append)
    page.on("console", lambda message: problems.append(message.text))
    page.goto((tmp_path / "note.html").as_uri())
    yield page
    assert problems == []


def test_a_number_leads_to_where_it_was_entered(page):
    page.locator("svg a.value", has_text="371").click()
    assert "Момент сопротивления сечения" in page.locator("tr:has(:target)").inner_text()
    assert "project.yaml, строка" in page.inner_text("#panel")
    dependents = page.inner_text("#dependents")
    assert "нормальное напряжение" in dependents and "прочность" in dependents and "прогиб" not in dependents


def test_a_number_leads_to_where_it_was_computed(page):
    page.locator("svg a.value", has_text="81").click()
    assert page.inner_text(":target").startswith("Изгибающий момент")
    page.locator("#arguments a", has_text="пролёт").click()
    assert page.inner_text(":target") == "7,2"


def test_only_failed_checks(page):
    page.check("#only-failed")
    shown = page.inner_text("main")
    assert "Условие не выполняется" in shown and "Прогиб" not in shown and "Изгибающий" not in shown


def test_a_strangers_template_runs_no_script(browser, tmp_path):
    project = shutil.copytree(INPUTS / "revised-beam", tmp_path / "project")
    (project / "templates" / "styles").mkdir(parents=True)
    (project / "templates" / "styles" / "note.html").write_text(
        "<title>calm</title><script>document.title = 'ran'</script>"
    )
    page = browser.new_page()
    page.goto(reportgen.build(project, tmp_path / "out", formats=["html"]).files[1].as_uri())
    assert page.title() == "calm"
