"""No character of the engineer's text vanishes, and real markup still works."""

import html
import random
import re

import pytest
from PIL import Image

import reportgen
from reportgen.calculation.insertions import Insertions
from reportgen.calculation.prose import read_prose
from reportgen.core.errors import Origin
from reportgen.project.folder import Folder
from reportgen.project.model import Context
from reportgen.project.project_file import Markdown
from tests.support import refusal, write_project


@pytest.fixture
def context(tmp_path):
    return Context(Folder(tmp_path), None)


def read(text, context):
    return read_prose(Markdown(text, Origin("т.md", 1)), Insertions(context))


def marked(runs):
    """Runs as one text, with ‹b›…‹/› and ‹i›…‹/› for their styles."""
    styles = (("b" if run.get("bold") else "") + ("i" if run.get("italic") else "") for run in runs)
    pairs = zip(runs, styles, strict=True)
    return "".join(f"‹{style}›{run['text']}‹/›" if style else run["text"] for run, style in pairs)


def printed(blocks):
    lines = []
    for block in blocks:
        if block["type"] == "table":
            lines += [" ¦ ".join(map(marked, row)) for row in (block["header"], *block["rows"])]
        elif block["type"] == "picture":
            lines.append(f"‹рисунок›{block['title']}")
        else:
            opening = "‹h›" if block["type"] == "heading" else block.get("marker", "")
            lines.append(f"{opening} {marked(block['runs'])}".strip())
    return lines


CONTENT = [
    "Плита 600*400*20 мм",
    "a*b и c*d",
    "P*l^3/(48*E*I)",
    "(a+b)*(c+d)*(e+f)",
    "x**2 + y**2",
    "5 * 6 * 7",
    "5 *6* 7",
    "N_a и N_b",
    "(M)_x + (M)_y",
    "«___» ________ 20__ г.",
    "СНиП II-23-81* и СНиП 2.01.07-85*",
    "(*) и (*)",
    "файлы *.xls и *.csv",
    r"C:\Объект\_архив\*.xls",
    r"\\сервер\папка",
    r"\(a\) и 5\%",
    "a` + b` = c``",
    "R<sub>y <b>",
    "<https://example.org>",
    "<ivanov@example.org>",
    "<!-- черновик -->",
    "a < b > c",
    "&lt; &#10214;",
    "k[i](x + 1)",
    "[2](п. 5)",
    "[3](стр.7)",
    "~~нет~~",
    "от 5$ до 7$, $5 и $7",
]
OPENINGS = [
    "> 3 м запрещено",
    ">= 3 м",
    ">> 1",
    "# 7 по ведомости",
    "#7",
    "#",
    "2031. Год ввода",
    "12.",
    "+ 3 м от нуля",
    "* при t < 0",
    "[4]: ГОСТ",
    '[4]: http://example.org "Название"',
    "---",
    "***",
    "_________",
    "- - -",
    "=",
    "~~~ 5 м",
    "```",
    "конец\\",
]


@pytest.mark.parametrize("text", CONTENT + OPENINGS)
def test_content_is_printed_as_typed(context, text):
    assert printed(read(text, context)) == [text]
    assert context.warnings == []


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("**жирно**, *косо* и _так_", ["‹b›жирно‹/›, ‹i›косо‹/› и ‹i›так‹/›"]),
        ("**b*h**, ***оба***, (*M*/*W*)", ["‹b›b*h‹/›, ‹bi›оба‹/›, (‹i›M‹/›/‹i›W‹/›)"]),
        ("**5 м** и *6 м*", ["‹b›5 м‹/› и ‹i›6 м‹/›"]),
        (r"2\*3\*4, N\_a, \[1\], `a*b*`", ["2*3*4, N_a, [1], a*b*"]),
        ("1\\. Не список\n\n\\- 5", ["1. Не список", "- 5"]),
        ("[сайт](https://example.org/а_б_)", ["сайт (https://example.org/а_б_)"]),
        ("## Свая #\nтекст", ["‹h› Свая #", "текст"]),
        ("# 1 Общее\nтекст", ["‹h› 1 Общее", "текст"]),
        ("Заголовок\n====\n\nтекст", ["‹h› Заголовок", "текст"]),
        ("a + b\n-----\nc", ["a + b", "-----", "c"]),
        ("## Пусто\n## Тоже", ["‹b›Пусто‹/›", "‹b›Тоже‹/›"]),
        ("3. три\n7. семь", ["3) три", "7) семь"]),
        ("1. раз\n1. два", ["1) раз", "2) два"]),
        ("* раз\n* два", ["– раз", "– два"]),
        ("S = a\n+ b\n+ c", ["S = a", "+ b", "+ c"]),
        ("1. ## Глава\n   текст", ["1.", "‹h› Глава", "текст"]),
        ("Даны:\nа) один,\nвсё ещё;\n    б) два.", ["Даны:", "а) один, всё ещё;", "б) два."]),
        ("Даны:\n– один;\n• два", ["Даны:", "– один;", "– два"]),
        ("Балки\n— на ригелях", ["Балки — на ригелях"]),
        ("> 5 м нельзя\n> 9 м тоже", ["> 5 м нельзя", "> 9 м тоже"]),
        ("```вывод\nа) 2*3*\n---\n```", ["вывод", "а) 2*3*", "---"]),
        ("а) так:\n|а|б|\n|-|-|\n|1|2||", ["а) так:", "а ¦ б", "1 ¦ 2"]),
    ],
)
def test_markup(context, text, lines):
    assert printed(read(text, context)) == lines
    assert context.warnings == []


def test_lettered_items_hold_numbered_ones(context):
    blocks = read("а) сваи:\n   1) крайние;\n   2) средние;\nб) ростверк.", context)
    assert [(block["marker"], block["depth"]) for block in blocks] == [
        ("а)", 1),
        ("1)", 2),
        ("2)", 2),
        ("б)", 1),
    ]


@pytest.mark.parametrize(
    ("row", "cells"), [("| сила |N| в свае | 40 |", "сила |N| в свае ¦ 40"), ("| а | 1 | 2 |", "а ¦ 1 | 2")]
)
def test_surplus_cells_are_kept_and_told(context, row, cells):
    assert printed(read(f"| Что | Сколько |\n|---|---|\n{row}", context))[1] == cells
    assert [(fault.origin.line, "больше ячеек" in fault.message) for fault in context.warnings] == [(3, True)]


def test_pictures_keep_their_titles(context, tmp_path):
    Image.new("RGB", (3, 2)).save(tmp_path / "вид 1.png")
    text = '![Вид](вид%201.png "&#10214;9&#10215;")\n\n![Разрез][р]\n\n[р]: вид%201.png'
    assert printed(read(text, context)) == ["‹рисунок›Вид. &#10214;9&#10215;", "‹рисунок›Разрез"]


def test_a_fault_names_the_line_as_typed(tmp_path):
    files = {"т.md": "---\n---\n\n![x](нет.png)"}
    assert "т.md, строка 4" in refusal(tmp_path, "т: {вид: текст, текст: т.md}", files)


def test_what_markdown_cannot_hold_is_printed_as_typed(context):
    lines = ["  " * depth + f"- пункт {depth}" for depth in range(30)]
    assert printed(read("\n".join(lines), context)) == [line.strip() for line in lines]
    assert ["как набран" in fault.message for fault in context.warnings] == [True]


def squeezed(text):
    return "".join(text.split())


@pytest.mark.parametrize("seed", range(4))
def test_any_mixture_of_content_is_printed_whole(context, seed):
    rng = random.Random(seed)
    openings = [text for text in OPENINGS if text not in ("#", "```", "12.")] + ["а) пункт", "Текст"]
    for _ in range(150):
        paragraphs = []
        for _ in range(rng.randint(1, 4)):
            words = [rng.choice(CONTENT) + rng.choice(["", ",", "."]) for _ in range(rng.randint(1, 5))]
            paragraphs.append(
                rng.choice(openings) + "\n\nПри" + "".join(rng.choice(" \n") + w for w in words)
            )
        text = "\n\n".join(paragraphs)
        assert squeezed("".join(printed(read(text, context)))) == squeezed(text), text
    assert context.warnings == []


@pytest.mark.parametrize("seed", range(4))
def test_in_any_text_only_markup_signs_can_go_and_only_with_an_effect(context, seed):
    """The signs that are never markup come out in their order, and emphasis takes signs only in pairs."""
    rng = random.Random(seed)
    pieces = [*"аб27*_\\`#>+-=|.)([]<&~:", " ", " ", " ", "\n", "\n", "\n\n", "    ", "2. ", "в) ", "\n-|-\n"]
    for _ in range(500):
        text = "".join(rng.choices(pieces, k=rng.randint(1, 25)))
        output = "".join(printed(read(text, context)))
        never_markup = "[^абв27><([\\]&~+]"
        assert re.sub(never_markup, "", output) == re.sub(never_markup, "", text), text
        if not re.search("‹[bi]", output) and not re.search(r"(?m)^[-\s\d.)в+]*\*\s", text):
            assert [output.count(sign) for sign in "*_"] == [text.count(sign) for sign in "*_"], text
    assert not any("как набран" in fault.message for fault in context.warnings)


def test_the_note_prints_it_all(tmp_path):
    lines = [*CONTENT, *(text for text in OPENINGS if text[:3] not in ("```", "~~~", "12."))]
    files = {"т.md": "\n\nДалее\n\n".join([*lines, "## Последний заголовок"])}
    folder = write_project(tmp_path / "in", "т: {вид: текст, текст: т.md}", files)
    reportgen.build(folder, tmp_path / "out", formats=["html"])
    page = (tmp_path / "out/note.html").read_text("utf-8").partition("</main>")[0]
    text = squeezed(html.unescape(re.sub("<[^>]*>", "", page)))
    assert "Далее".join(map(squeezed, [*lines, "Последний заголовок"])) in text
