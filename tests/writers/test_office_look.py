import datetime
import hashlib
import io
import sys
import zipfile

import pdfplumber
import pytest
from PIL import Image
from pypdf import PdfReader

import reportgen
from tests.support import HEAD, write_project
from tests.writers.readback import pages_of, require_pango, squeezed

SMALL = "a:\n  вид: свой\n  дано: {x: 2 м}\n  формулы: {y: 3 * x}"
SHORT_SHIP = """
удар:
  вид: сн144/удар
  редакция: 1960
  судно: {флот: морской, водоизмещение: 900 т, длина: 60 м, ледовые_подкрепления: нет}
  скорость_подхода: 0.2 м/с
  сооружение: {тип: пал, податливость: 0.001 м/тс}
  отбойные_устройства: {податливость: 0.001 м/тс, количество: 1}
"""


def with_templates(folder, templates):
    for name, text in templates.items():
        (folder / "templates" / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / "templates" / name).write_text(text, encoding="utf-8")
    return write_project(folder, SMALL)


def pdf_text(file):
    return squeezed("".join(page.text for page in pages_of(file)))


def test_an_office_overrides_wording_and_styles(tmp_path):
    office = (
        with_templates(tmp_path / "office", {"parts/general.j2": "# От конторы\n\nТекст конторы."})
        / "templates"
    )
    task = (
        '{% extends "builtin/kinds/studies/own.j2" %}{% block task %}Своя задача {{ '
        'c.value("y") }}.{% endblock %}'
    )
    styles = (
        '{% filter replace("Times New Roman", "Arial") %}{% include '
        '"builtin/styles/word_styles.xml" %}{% endfilter %}'
    )
    project = with_templates(
        tmp_path / "project", {"kinds/studies/own.j2": task, "styles/word_styles.xml": styles}
    )
    reportgen.build(project, tmp_path / "out", templates=office)
    text = pdf_text(tmp_path / "out" / "note.pdf")
    assert "Текстконторы" in text and "Своязадачаy=6м" in text
    assert b'w:ascii="Arial"' in zipfile.ZipFile(tmp_path / "out" / "note.docx").read("word/styles.xml")


@pytest.mark.parametrize(
    ("name", "text", "said"),
    [
        (
            "parts/general.j2",
            "\n{{ log.__class__.__init__.__globals__ }}",
            "templates/parts/general.j2, строка 2: запрещённое",
        ),
        ("parts/general.j2", "{{ cycler.__init__.__globals__.os.getcwd() }}", "запрещённое"),
        ("parts/general.j2", "{{ 9 ** (9 ** 9) }}", "запрещённое"),
        ("parts/general.j2", '{% include "../pyproject.toml" %}', "ошибка в шаблоне"),
        ("parts/general.j2", "## Заголовок\n{% if %}", "строка 2: ошибка в шаблоне"),
        ("parts/general.j2", "⟦>нет такого⟧", "которых нет в документе"),
        ("styles/sheet.typ", '#import "other.typ"', "не может загружать код"),
        ("styles/sheet.typ", '#read("../project.yaml")', "не удаётся сверстать"),
        ("styles/note.html", '<meta http-equiv="refresh" content="0">', "не допускается"),
        ("styles/word_styles.xml", "<w:style>", "нарушена запись XML"),
    ],
)
def test_templates_are_sandboxed(tmp_path, name, text, said):
    with pytest.raises(reportgen.InputError, match=said):
        reportgen.build(with_templates(tmp_path, {name: text}), tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_a_style_cannot_pull_a_file_into_the_pdf(tmp_path):
    require_pango()
    Image.new("RGB", (9, 9)).save(tmp_path / "secret.png")
    project = with_templates(
        tmp_path / "project", {"styles/note.html": f'<img src="{(tmp_path / "secret.png").as_uri()}">'}
    )
    files = reportgen.build(project, tmp_path / "out", formats=["pdf"], pdf_engine="weasyprint").files
    assert not PdfReader(files[1]).pages[0].images


def test_logo_and_checksums(tmp_path):
    logo = io.BytesIO()
    Image.new("RGB", (300, 100), "gray").save(logo, "PNG")
    project = write_project(tmp_path, SMALL, {"logo.png": logo.getvalue()}, HEAD + "  логотип: logo.png\n")
    output = tmp_path / "out"
    reportgen.build(project, output, checksums=True)
    assert len(PdfReader(output / "note.pdf").pages[0].images) == 1
    assert any("media" in name for name in zipfile.ZipFile(output / "note.docx").namelist())
    sheet = pdf_text(output / "checksums.pdf")
    assert "Удостоверяющийлист1-РР-УЛ" in sheet and "Н.контр." in sheet
    for name in ("note.pdf", "note.docx"):
        content = (output / name).read_bytes()
        changed = datetime.datetime.fromtimestamp((output / name).stat().st_mtime)
        assert f"{name}MD5{hashlib.md5(content).hexdigest()}" in sheet
        assert f"{name}{changed:%d.%m.%Y%H:%M}{len(content)}" in sheet


@pytest.mark.parametrize(
    ("designation", "stem"),
    [
        ("12-КМ.РР", "12-КМ.РР"),
        ("../12/2026 РР", "_12_2026_РР"),
        ("con", "_con"),
        ("checklist", "_checklist"),
    ],
)
def test_files_can_be_named_after_the_designation(tmp_path, designation, stem):
    head = HEAD.replace("1-РР", designation) + "  подписи: [{роль: ГИП}]\n"
    project = write_project(tmp_path, SMALL, head=head + "оформление: {имена_файлов: по обозначению}\n")
    files = reportgen.build(project, tmp_path / "out", formats=["pdf"], checksums=True).files
    assert [file.name for file in files] == ["results.json", f"{stem}.pdf", f"{stem}-УЛ.pdf", "checklist.pdf"]
    sheet = pdf_text(files[2])
    assert f"{stem}.pdf" in sheet and "Разраб.ГИПН.контр." in sheet
    assert reportgen.verify(files[1]).holds


@pytest.mark.parametrize("confirmed", [False, True])
def test_a_restored_reading_is_listed_and_can_be_confirmed(tmp_path, confirmed):
    entry = "сверено_с_изданием:\n  - {документ: СН 144-60, пункт: 29, дата: 05.03.2026}\n" * confirmed
    result = reportgen.build(
        write_project(tmp_path, SHORT_SHIP, head=HEAD + entry), tmp_path / "out", formats=["pdf"]
    )
    text, checklist = pdf_text(result.files[1]), pdf_text(tmp_path / "out" / "checklist.pdf")
    assert "Применёнзаменённыйдокумент" in text and "осстановлено" not in text
    assert ("изданием:–СН144-60,п.29,05.03.2026" in checklist) == confirmed
    assert ("п.29:" in checklist) != confirmed
    assert "заменённый документ СН 144-60" in result.warnings[0]


def test_without_pango_only_weasyprint_is_refused(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "weasyprint", None)
    project = write_project(tmp_path, SMALL)
    assert len(reportgen.build(project, tmp_path / "out").files) == 5
    with pytest.raises(reportgen.InputError, match="apt install libpango"):
        reportgen.build(project, tmp_path / "out", pdf_engine="weasyprint")


def test_weasyprint_fills_a_line_that_ends_near_a_norms_number(tmp_path):
    require_pango()
    paragraphs = "\n\n".join(
        f"Начало{'l' * shift} надёжности по ответственности принимается по ГОСТ Р 71120-2023 для случая."
        for shift in range(20)
    )
    project = write_project(
        tmp_path / "p", "a: {вид: текст, название: Текст, текст: t.md}", {"t.md": paragraphs}
    )
    reportgen.build(project, tmp_path / "out", formats=["pdf"], pdf_engine="weasyprint")
    with pdfplumber.open(tmp_path / "out" / "note.pdf") as pdf:
        lines = [line for page in pdf.pages for line in page.extract_text().splitlines() if "Начало" in line]
    assert len(lines) == 20 and all("принимается" in line for line in lines)
