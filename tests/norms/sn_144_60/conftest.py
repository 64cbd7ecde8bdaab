"""Projects of one calculation, «р», written from Python values."""

import json

import pytest

from tests.support import calculate, record, refusal


class Outcome:
    def __init__(self, result):
        self.result = result
        self.warnings = " ".join(result.warnings[1:]).replace("\u00a0", " ")  # after «superseded»
        self.restrictions = " ".join(result.restrictions).replace("\u00a0", " ")
        self.omitted = {item.title: item for item in result.omitted}

    def __getitem__(self, name):
        return self.result.value(f"р/{name}")

    def __contains__(self, name):
        try:
            return bool(self.record(name))
        except KeyError:
            return False

    def record(self, name):
        return record(self.result, f"р/{name}")

    def combinations(self):
        return [line[-1] for line in self.record("loads")["cells"]]


def _without_blanks(value):
    if isinstance(value, dict):
        return {key: _without_blanks(item) for key, item in value.items() if item is not None}
    return [_without_blanks(item) for item in value] if isinstance(value, list) else value


def _yaml(base, changes, name="р"):
    return f"{name}: {json.dumps(_without_blanks(base | changes), ensure_ascii=False, indent=1)}\n"


@pytest.fixture
def run(tmp_path):
    """`run(fields, поле=value)`; None leaves a field out."""
    return lambda base, **changes: Outcome(calculate(tmp_path, _yaml(base, changes)))


@pytest.fixture
def run_both(tmp_path):
    """A project with a second calculation."""
    return lambda first, second: Outcome(calculate(tmp_path, _yaml(first, {}) + _yaml(second, {}, "с")))


@pytest.fixture
def refused(tmp_path):
    return lambda base, **changes: refusal(tmp_path, _yaml(base, changes))
