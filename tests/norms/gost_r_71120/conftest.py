import pytest

from tests.support import calculate, refusal


def _project(kind, fields, name="р"):
    lines = [line for line in fields.split("\n") if line.strip()]
    indent = len(lines[0]) - len(lines[0].lstrip())
    return "\n".join([f"{name}:", f"  вид: гост71120/{kind}", *("  " + line[indent:] for line in lines)])


class Solved:
    """A calculation named «р»; indexing gives a value by its name within it."""

    def __init__(self, result):
        self.result = result
        self.failed = {check.id.removeprefix("р/") for check in result.checks if not check.holds}
        self.warnings = " ".join(result.warnings)
        self.restrictions = " ".join(result.restrictions)
        self.omitted = {item.id.rpartition("/")[2]: item.rows for item in result.omitted}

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
def solve_together(tmp_path):
    """Several (kind, fields) in one project. The first is named «р», the others «р1», «р2» and so on."""

    def solved(*calculations):
        parts = (_project(*item, f"р{number or ''}") for number, item in enumerate(calculations))
        return Solved(calculate(tmp_path, "\n".join(parts)))

    return solved


@pytest.fixture
def refused(tmp_path):
    return lambda kind, fields, files=None: refusal(tmp_path, _project(kind, fields), files)
