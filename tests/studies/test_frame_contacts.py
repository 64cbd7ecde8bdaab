"""Members that touch in space and are not joined, as in a model whose nodes were never merged."""

import pytest

from tests.support import calculate, refusal

FRAME = """
р:
  вид: рама
  узлы: nodes.csv
  стержни: members.csv
  сечения: [{сечение: т, D: 300 мм, t: 10 мм}]
  заделки: [1, 2]
"""
# A portal 6 m wide and 4 m high with one diagonal.
NODES = "узел;x, м;y, м;z, м\n1;0;0;0\n2;6;0;0\n3;0;0;4\n4;6;0;4\n"
MEMBERS = "стержень;начало;конец;сечение;шарнир\nк1;1;3;т;\nк2;2;4;т;\nб;3;4;т;\nр;1;4;т;\n"


def files(nodes, members):
    return {"nodes.csv": NODES + nodes, "members.csv": MEMBERS + members}


@pytest.mark.parametrize(
    ("nodes", "members", "words"),
    [
        ("", "х;2;3;т;\n", "пересекаются без общего узла: «р» и «х»."),
        ("5;3;0;4\n", "х;2;5;т;\n", "не связан: «х» на «б»."),
        ("5;3;0;4\n", "а;5;2;т;\n", "не связан: «а» на «б»."),
        ("5;2;0;1.34\n", "р1;5;1;т;\nр2;5;4;т;\n", "наложены друг на друга: «р» и «р1»; «р» и «р2»."),
        ("5;0.0004;0;4.0006\n", "х;2;5;т;\n", "Узлы «3» и «5» совпадают"),
    ],
    ids=range(5),
)
def test_a_contact_without_a_node_is_named(tmp_path, nodes, members, words):
    assert any(words in text for text in calculate(tmp_path, FRAME, files(nodes, members)).warnings)


@pytest.mark.parametrize(
    ("nodes", "members"),
    [
        ("5;0;0.5;4\n", "у;3;5;т;\nх;2;5;т;\n"),  # it passes 0,25 m behind the diagonal
        ("5;9;0;4\n6;9.01;0;4\n", "б2;4;5;т;\nб3;5;6;т;\n"),  # in line, and one is very short
    ],
    ids=range(2),
)
def test_members_that_pass_by_or_continue_are_not(tmp_path, nodes, members):
    assert not calculate(tmp_path, FRAME, files(nodes, members)).warnings


def test_a_moment_that_only_hinges_could_take_is_refused(tmp_path):
    tables = files("5;6;0;6\n", "м;4;5;т;в конце\n")
    load = "  силы: [{{загружение: а, узел: 5, {}: 10 кН·м}}]\n"
    assert "шарнирно" in refusal(tmp_path / "a", FRAME + load.format("My"), tables)
    assert calculate(tmp_path / "b", FRAME + load.format("Mz"), tables).value(
        "р/загружения/а/стержни/м/M"
    ) == pytest.approx(0, abs=1e-6)
