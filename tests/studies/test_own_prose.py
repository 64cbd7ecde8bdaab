"""Text among the formulas: its order, formulas, references, wording and pictures."""

import base64
import io
import json

import pytest
from PIL import Image

import reportgen
from tests.studies.own_sheets import note, refused, worked
from tests.support import record

BEAM = """
дано: {q: 10 кН/м, l: 6 м, сталь: С245}
формулы: {M: q * l^2 / 8, k: 2}
проверки: {c: 10 кН·м <= M <= k * 20 кН·м, "верхний предел": M <= 50 кН·м}
"""


def with_text(text):
    return f"{BEAM}текст_после: {json.dumps(text, ensure_ascii=False)}"


def test_the_authors_order_is_kept_where_it_can_be(tmp_path):
    body = """
    дано: {a: 1}
    разделы:
      Первый:
        текст: Вступление.
        проверки: {c: x <= 9}
        формулы: {z: {выражение: a + 5, текст: Перед z.}}
      Второй:
        формулы: {w: z + 1, x: a + 2}
    результаты: [w, a]
    """
    result = worked(tmp_path, body)
    text = note(result).partition("Задача и исходные данные\nВ разделе")[2]
    pieces = [
        "\nПервый\n",
        "Вступление.",
        "x = a + 2",
        "x ≤ 9",
        "Перед z.",
        "z = a + 5",
        "\nВторой\n",
        "w = z + 1",
    ]
    assert sorted(pieces, key=text.index) == pieces
    assert [named["id"] for named in result._log.calculations[0]["results"]] == ["a/w", "a/a"]
    assert "нет «v»" in refused(tmp_path, body.replace("[w, a]", "[v]"))


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("{= M}, {== a/M}, {= сталь}", "45 кН·м, M = 45 кН·м, С245"),
        ("$M = q l^2/8 = 2 h$", "M = q·l2/8 = 2·h"),
        (r"$\sigma_{max} \le \frac{N}{\varphi \cdot A} + \sqrt{x}$", "σmax ≤ N/(φ·A) + √x"),
        ("$sin α$, $N_у^н$, R<sub>y</sub>, м<sup>2</sup>", "sin α, Nун, Ry, м²"),
        ("{если c: да | иначе: нет}", "нет"),
        ("{если верхний предел: да, {= M} | иначе: нет}", "да, 45 кН·м"),
        ("{если a: да | иначе: нет}{если a/c: !}", "нет"),
        ("{если M / l > 7 кН и сталь = «с245»: да}", "да"),
        ("{если a/M > 50000 Н·м или c: да | иначе: нет}", "нет"),
        ("({№ M}), ({№ a/c})", "(2.1), (2.2)"),
        ("({№ k})", "(см. 2.2)"),
    ],
)
def test_insertions(tmp_path, typed, printed):
    result = worked(tmp_path, with_text(f"Итак: {typed}."))
    section = next(line for line in note(result).split("\n") if "Исходные данные заданы" in line)[-4]
    assert f"\nИтак: {printed.replace('2.', section + '.')}.\n" in note(result)
    assert result.warnings == []


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("{№ Q}", "нет рисунка, таблицы или формулы «Q»"),
        ("{если Q > 1: да}", "«Q» не определена"),
        ("{если M > 1: да}", "размерности"),
        ("{если M: да}", "ожидается условие"),
    ],
)
def test_bad_insertions(tmp_path, typed, message):
    assert message in refused(tmp_path, with_text(typed))


@pytest.mark.parametrize("typed", ["$a + * b$", "{если c да}"])
def test_what_cannot_be_read_stays_as_typed_with_a_warning(tmp_path, typed):
    result = worked(tmp_path, with_text(typed))
    assert typed in note(result)
    assert "напечатана как набрана" in result.warnings[0]


def svg(inside, head=""):
    opening = '<svg xmlns="http://www.w3.org/2000/svg" width="40mm" height="20mm" viewBox="0 0 2 1">'
    return {"r.svg": f"{head}{opening}{inside}</svg>"}


def test_labels_give_numbers_and_spare_the_programs_own_sentence(tmp_path):
    text = (
        "См. {№ р}, {№ т}, {№ ф}.\n\n![Схема](r.svg){#р}\n\nТаблица: Данные {#т}\n\n| а |\n|---|\n| 1 |\n\n"
        "Здесь\n$$x = 2 y$$ {#ф}\nгде y — длина."
    )
    printed = note(worked(tmp_path, with_text(text), svg("")))
    picture, table, formula = printed.partition("\nСм. ")[2].partition(".\n")[0].split(", ")
    assert f"\nРисунок {picture} — Схема\nТаблица {table} — Данные\n" in printed
    assert "\nЗдесь\nx = 2·y,\nгде y — длина.\n" in printed
    assert formula.endswith(".5")


def test_an_svg_becomes_pixels_and_nothing_else(tmp_path):
    inside = '<script>alert(1)</script><rect width="1" height="1" onclick="alert(2)"/>'
    (block,) = record(worked(tmp_path, with_text("![Схема](r.svg)"), svg(inside)), "a/text_after")["blocks"]
    image = Image.open(io.BytesIO(base64.b64decode(block["data"]))).convert("L")
    halves = [image.getpixel((image.width * quarter // 4, image.height // 2)) for quarter in (1, 3)]
    assert (block["format"], block["millimetres"], halves) == ("png", 40, [0, 255])


def test_a_note_carries_an_svg_without_what_runs_or_loads(tmp_path):
    style = '<style>@import "b.css"; rect {fill: url(c.svg#d)}</style>'
    inside = f'<script>alert(1)</script>{style}<rect onload="e()"/>'
    worked(tmp_path / "in", with_text("![Схема](r.svg)"), svg(inside))
    reportgen.check(tmp_path / "in", tmp_path / "out")
    reportgen.extract(tmp_path / "out", tmp_path / "again")
    carried = (tmp_path / "again" / "r.svg").read_text("utf-8")
    assert [word for word in ("<rect", "alert", "b.css", "c.svg", "onload") if word in carried] == ["<rect"]
    assert reportgen.verify(tmp_path / "out").problems == {}


DOUBLING = "".join(f'<g id="g{n + 1}"><use href="#g{n}"/><use href="#g{n}"/></g>' for n in range(25))


@pytest.mark.parametrize(
    ("files", "message"),
    [
        (svg('<image href="../other.png"/>'), "ссылается на другой файл"),
        (svg('<use href="other.svg#a"/>'), "ссылается на другой файл"),
        (svg("&a;", '<!DOCTYPE svg [<!ENTITY a "b">]>'), "сущности XML"),
        (svg(DOUBLING), "больше 100000 элементов"),
        (svg('<g id="a"><use href="#a"/></g>'), "по кругу"),
        (svg("<foreignObject><p>Надпись</p></foreignObject>"), "не напечаталась бы"),
        (svg('<image href="data:image/png;base64,AAAA"/>'), "повреждено или слишком велико"),
        (svg("<g>"), "повреждена"),
    ],
)
def test_an_unsafe_svg_is_refused(tmp_path, files, message):
    assert message in refused(tmp_path, with_text("![Схема](r.svg)"), files)


def test_a_quantity_may_be_named_like_a_record_of_the_program(tmp_path):
    body = """
    текст_до: Начало.
    дано: {text_before: 1, text_after: 2}
    формулы: {r_summary: text_before + text_after}
    по_строкам:
      r: {таблица: [{и: а, heading: 5}], имя: и, столбцы: {heading: курс}, проверки: {c: heading <= 9}}
    """
    result = worked(tmp_path, body)
    assert [result.value(f"a/{name}") for name in ("text_before", "r_summary", "r/а/heading")] == [1, 3, 5]
    reportgen.check(tmp_path, tmp_path / "out")
    assert reportgen.verify(tmp_path / "out").holds
    assert "\nНачало.\n" in note(result)
