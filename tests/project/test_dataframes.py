import subprocess
import sys

import pytest

import reportgen
from tests.support import write_project

BEAMS = """
    настил:
      вид: свой
      дано: {q: 10 кН/м, M_u: 50 кН·м}
      по_строкам:
        балки:
          имя: балка
          столбцы: {l: пролёт}
          таблица:
            - {балка: Б1, l: 4 м}
            - {балка: Б2, l: 8 м}
          формулы:
            M: {выражение: q * l^2 / 8, единица: кН·м}
          проверки:
            прочность: M <= M_u
"""


@pytest.fixture
def folder(tmp_path):
    return write_project(tmp_path, BEAMS)


def test_checks_values_and_rows_as_frames(folder):
    result = reportgen.check(folder)
    checks = result.checks_frame().sort_index()
    assert list(checks["holds"]) == [True, False]
    assert list(checks["utilisation"]) == pytest.approx([20 / 50, 80 / 50])
    assert list(result.values_frame().loc["настил/q", ["kind", "value", "unit"]]) == ["input", 10, "кН/м"]
    beams = result.table_frames()["настил/балки"]
    assert (beams["M"].to_dict(), beams.attrs["units"]["M"]) == ({"Б1": 20, "Б2": 80}, "кН·м")


def test_a_parameter_study_is_a_loop(folder):
    results = [reportgen.check(folder, overrides={"настил/дано/q": f"{q} кН/м"}) for q in (5, 7)]
    assert [result.checks_frame()["utilisation"].max() for result in results] == pytest.approx([0.8, 1.12])


def test_pandas_is_imported_only_for_a_frame(folder):
    program = "import sys, reportgen; reportgen.check(sys.argv[1]).checks; print('pandas' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", program, folder], text=True).strip() == "False"


def test_a_frame_without_pandas_says_what_to_install(folder, monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(reportgen.InputError, match="pip install pandas"):
        reportgen.check(folder).checks_frame()
