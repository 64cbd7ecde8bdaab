import pytest

from tests.support import calculate, refusal


def _project(kind, fields):
    lines = [line for line in fields.split("\n") if line.strip()]
    indent = len(lines[0]) - len(lines[0].lstrip())
    return "\n".join(["р:", f"  вид: гост71120/{kind}", *("  " + line[indent:] for line in lines)])


class Solved:
    """A calculation named «р»; indexing gives a value by its name within it."""

    def __init__(self, result):
        self.result = result
        self.failed = {check.id.removeprefix("р/") for check in result.checks if not check.holds}
        self.warnings = " ".join(result.warnings)

    def record(self, name):
        return self.result._log.index[f"р/{name}"]

    def __getitem__(self, name):
        return self.record(name)["value"]

    def __contains__(self, name):
        return f"р/{name}" in self.result._log.index

    def formula(self, name):
        return self.record(name)["source"].get("formula")


@pytest.fixture
def solve(tmp_path):
    return lambda kind, fields, files=None: Solved(calculate(tmp_path, _project(kind, fields), files))


@pytest.fixture
def refused(tmp_path):
    return lambda kind, fields, files=None: refusal(tmp_path, _project(kind, fields), files)
