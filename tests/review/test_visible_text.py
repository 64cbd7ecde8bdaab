"""An edited number or verdict in a note is caught; a new save or added prose is no forgery."""

import io
import random
import re
import subprocess
import zipfile

import docx
import pytest
from pypdf import PdfReader, PdfWriter
from pypdf.generic import ContentStream

import reportgen
from reportgen.note.compose import compose_note
from reportgen.note.document import Paragraph, Run, Table
from reportgen.resources import TEMPLATES
from reportgen.review.versions import load_version
from reportgen.writers.output import render_files
from tests.support import INPUTS, needs
from tests.writers.readback import pages_of

FAILING = INPUTS / "revised-beam" / "revisions" / "1" / "inputs"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("visible")
    reportgen.build(FAILING, folder)
    return folder


def with_body(source, target, change):
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(target, "w") as new:
        for name in old.namelist():
            content = old.read(name)
            if name == "word/document.xml":
                content = change(content.decode()).encode()
                assert content != old.read(name)
            new.writestr(name, content)
    return target


def with_a_digit_changed(text, positions, chance):
    at = chance.choice(positions)
    return f"{text[:at]}{(int(text[at]) + chance.randint(1, 9)) % 10}{text[at + 1 :]}"


def digits_in(text, pattern):
    found = re.finditer(pattern, text)
    return [piece.start(1) + digit.start() for piece in found for digit in re.finditer("[0-9]", piece[1])]


def test_any_edited_number_of_a_docx_is_caught(built, tmp_path):
    chance = random.Random(1)

    def change(body):
        counters = set(digits_in(body, r'"separate"/></w:r><w:r>(?:<w:rPr>.*?</w:rPr>)?<w:t[^>]*>([^<]*)<'))
        numbers = set(digits_in(body, r"<[wm]:t(?: [^>]*)?>([^<]*)<")) - counters
        return with_a_digit_changed(body, sorted(numbers), chance)

    for _ in range(8):
        problems = reportgen.verify(with_body(built / "note.docx", tmp_path / "note.docx", change)).problems
        assert len(problems) == 1 and next(iter(problems)).startswith("абзац ")


def test_any_edited_number_of_a_page_is_caught(built, tmp_path):
    chance, page = random.Random(2), (built / "note.html").read_text("utf-8")
    main = range(page.index("<main>"), page.index("</main>"))
    positions = [at for at in digits_in(page[: main.stop], r">([^<]*)<") if at in main]
    for _ in range(8):
        (tmp_path / "note.html").write_text(with_a_digit_changed(page, positions, chance), "utf-8")
        assert not reportgen.verify(tmp_path / "note.html").holds


@pytest.mark.parametrize("seed", range(3))
def test_any_edited_number_of_a_pdf_is_caught_on_its_page(built, tmp_path, seed):
    chance = random.Random(seed)
    note = compose_note(load_version(str(built)), (built / "results.json").read_bytes())
    lines = [block.runs for block in note.blocks if isinstance(block, Paragraph)]
    lines += [
        cell.runs for block in note.blocks if isinstance(block, Table) for row in block.rows for cell in row
    ]
    runs, index = chance.choice([(runs, i) for runs in lines for i, run in enumerate(runs) if run.value])
    runs[index] = Run(re.sub("[0-9,]+", "777", runs[index].text, count=1))
    (tmp_path / "note.pdf").write_bytes(render_files(note, "note", ["pdf"], "typst")["note.pdf"])
    page = next(
        number for number, page in enumerate(pages_of(tmp_path / "note.pdf"), 1) if "777" in page.text
    )
    assert "стоит «777»" in reportgen.verify(tmp_path / "note.pdf").problems[f"страница {page}"][0]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("не выполняется", "выполняется"),
        ("Условие выполняется", "Условие не выполняется"),
        ("МПа", "кПа"),
        ("&gt;", "≤"),
        (">1,01<", ">−1,01<"),
        (">1,01<", ">\u202e1,01<"),
        (
            "1,01</w:t></w:r>",
            '1,01</w:t></w:r><w:fldSimple w:instr="PAGE"><w:r><w:t>5</w:t></w:r></w:fldSimple>',
        ),
        ('<w:t xml:space="preserve">1,01', '<w:rPr><w:sz w:val="2"/></w:rPr><w:t xml:space="preserve">1,01'),
        (">1,01<", ">1,01 (0,91)<"),
        ('<w:t xml:space="preserve">1,01', '<w:rPr><w:vanish/></w:rPr><w:t xml:space="preserve">1,01'),
    ],
)
def test_a_verdict_a_unit_and_a_sign_count_as_numbers_do(built, tmp_path, old, new):
    def change(body):
        body = body.replace("<w:rPr><w:b/></w:rPr>", "")
        assert old in body
        return body.replace(old, new, 1)

    assert not reportgen.verify(with_body(built / "note.docx", tmp_path / "note.docx", change)).holds


def test_what_word_does_when_it_saves_is_no_edit(built, tmp_path):
    """It parts runs anywhere, and renews page numbers."""

    def change(body):
        parted = (
            r'\1</w:t></w:r><w:proofErr w:type="spellStart"/><w:r w:rsidR="00A1"><w:t xml:space="preserve">'
        )
        body = re.sub(r'(<w:r><w:t xml:space="preserve">[^<&])(?=[^<]{4})', parted, body)
        return re.sub(r"(PAGEREF.*?<w:t [^>]*>)\d+", r"\g<1>99", body)

    verification = reportgen.verify(with_body(built / "note.docx", tmp_path / "note.docx", change))
    assert (verification.problems, verification.remarks) == ({}, [])


def with_prose(built, folder, prose):
    document = docx.Document(built / "note.docx")
    paragraph = next(item for item in document.paragraphs if "Объект расчёта" in item.text)
    paragraph.insert_paragraph_before(prose)
    paragraph.insert_paragraph_before("Рис. 7")
    paragraph.runs[0].text = f"Во-первых (см. п. 5.2), замечаний нет. {paragraph.runs[0].text}"
    paragraph.add_run(" Мостик построен в 1987 году; работы выполняются по графику.")
    document.save(folder / "note.docx")
    return reportgen.verify(folder / "note.docx")


def test_added_prose_is_pointed_out_and_is_no_forgery(built, tmp_path):
    verification = with_prose(built, tmp_path, "Расчёт согласован письмом № 15 от 03.02.2026; запас 2,5 м.")
    assert verification.holds and "согласован письмом № 15 от 03.02.2026; запас 2,5 м" in " ".join(
        verification.remarks
    )


def test_added_prose_may_not_contradict_the_verdict(built, tmp_path):
    assert not with_prose(built, tmp_path, "Все условия прочности выполняются.").holds


@needs("soffice")
def test_a_docx_saved_by_libreoffice_is_the_same_note(built, tmp_path):
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [
        "soffice",
        profile,
        "--headless",
        "--convert-to",
        "docx:MS Word 2007 XML",
        "--outdir",
        tmp_path,
    ]
    subprocess.run([*command, built / "note.docx"], check=True, capture_output=True)
    verification = reportgen.verify(tmp_path / "note.docx")
    assert (verification.problems, verification.remarks) == ({}, [])
    edited = with_body(
        tmp_path / "note.docx", tmp_path / "edited.docx", lambda body: body.replace("218", "208")
    )
    assert not reportgen.verify(edited).holds


def saved_again(built, folder, change):
    writer = PdfWriter(clone_from=built / "note.pdf")
    change(writer)
    writer.write(folder / "note.pdf")
    return reportgen.verify(folder / "note.pdf")


def test_a_pdf_saved_again_with_a_blank_cover_is_the_same_note(built, tmp_path):
    verification = saved_again(built, tmp_path, lambda writer: writer.insert_blank_page(595, 842, 0))
    assert (verification.problems, verification.remarks) == ({}, [])


def test_a_number_that_is_painted_over_is_caught(built, tmp_path):
    number, page = next(item for item in enumerate(pages_of(built / "note.pdf")) if "1,01" in item[1].text)
    _, left, top, right, bottom, _ = page.characters[page.text.index("1,01")]
    box = [length * 72 / 25.4 for length in (left, page.height - bottom, right - left, bottom - top)]

    def paint(writer):
        content = ContentStream(None, writer)
        drawn = writer.pages[number].get_contents().get_data()
        content.set_data(b"q " + drawn + b" Q 1 g %f %f %f %f re f" % tuple(box))
        writer.pages[number].replace_contents(content)

    assert "закрыто" in saved_again(built, tmp_path, paint).problems[f"страница {number + 1}"][0]


def test_a_missing_page_and_a_second_note_are_caught(built, tmp_path):
    assert not saved_again(built, tmp_path, lambda writer: writer.remove_page(4)).holds
    second = PdfReader(io.BytesIO((built / "note.pdf").read_bytes()))
    problems = saved_again(built, tmp_path, lambda writer: writer.append(second)).problems
    assert "ещё одна записка" in problems[f"страница {len(second.pages) + 1}"][0]


def with_template(folder, name, text):
    (folder / "office" / "parts").mkdir(parents=True)
    (folder / "office" / "parts" / name).write_text(text, "utf-8")
    (folder / "office" / "черновик.j2").write_text("Не используется.", "utf-8")
    reportgen.build(FAILING, folder / "out", formats=["html"], templates=folder / "office")
    return reportgen.verify(folder / "out" / "note.html")


def test_a_wording_of_the_notes_own_templates_is_pointed_out(tmp_path):
    verification = with_template(tmp_path, "issue.j2", "{# тайна #}Работа выполнена по договору подряда.")
    assert verification.holds and "своими шаблонами" in verification.to_text().partition("\n")[0]
    assert "parts/issue.j2" in verification.remarks[0] and "по договору подряда" in verification.remarks[1]
    files = reportgen.extract(tmp_path / "out" / "note.html", tmp_path / "project")
    assert sorted(file.name for file in files) == ["issue.j2", "project.yaml"]
    assert not any("тайна" in file.read_text("utf-8") for file in files)


def test_a_template_may_not_turn_a_verdict(tmp_path):
    text = (TEMPLATES / "parts" / "verdict.j2").read_text("utf-8").replace("Не выполняется", "Выполняется")
    assert "по своему шаблону" in str(with_template(tmp_path, "verdict.j2", text).problems)
