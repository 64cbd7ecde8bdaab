"""The help and the complaints about arguments are in Russian."""

import re

import pytest

from reportgen.cli.main import main
from tests.forms.books import run

ENGLISH = re.compile(
    r"Usage|Options|OPTIONS|Commands|COMMAND|Show|required|Error|\b(DIR|TEXT|VERSION|KIND)\b"
)


@pytest.mark.parametrize("command", ["", *main.commands])
def test_help_is_in_russian_and_whole(command):
    text = run(*command.split(), "--help").stdout
    assert text.startswith("Вызов: ")
    assert "Показать эту справку" in text
    assert ENGLISH.findall(text) == []
    assert not re.search(r"[а-я]\.\.\.", text)


@pytest.mark.parametrize(
    ("arguments", "said"),
    [("--верси", "неизвестный ключ"), ("--version=1", "лишний аргумент"), ("check", "аргумента 'ПАПКА'")],
)
def test_a_wrong_argument_is_explained_in_russian(arguments, said):
    result = run(arguments)
    assert (result.exit_code, said in result.stderr, ENGLISH.findall(result.stderr)) == (2, True, [])
