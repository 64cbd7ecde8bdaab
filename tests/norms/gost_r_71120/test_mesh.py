import pytest
from pytest import approx

REFINED = (
    "сходимость: [{место: а, размер: 50 мм, уменьшенный_размер: 25 мм, напряжение: 190 МПа, "
    "уточнённое_напряжение: 200 МПа, деформация: 9.95 мм, уточнённая_деформация: 10 мм}]"
)


def test_convergence_needs_less_than_the_tolerance(solve):
    r = solve("модель_кэ", REFINED)
    assert (r["сходимость/а/delta_sigma"], r["сходимость/а/deformation_convergence"]) == approx((5, 0.5))
    assert r.failed == {"сходимость/а/stress_convergence"}


def test_another_tolerance_needs_a_reason(solve):
    looser = REFINED + "\nдопуск_по_напряжениям: 8 %"
    assert "8 % вместо 5 %. Обоснование не приведено" in solve("модель_кэ", looser).warnings.replace(
        "\xa0", " "
    )
    justified = solve("модель_кэ", looser + "\nобоснование: запас прочности двукратный")
    assert (justified.failed, justified.warnings) == (set(), "")
    assert "запас прочности двукратный" in justified.restrictions
    assert not solve("модель_кэ", REFINED + "\nдопуск_по_напряжениям: 3 %").warnings


def test_the_mesh_must_be_halved(refused):
    assert "вдвое" in refused("модель_кэ", REFINED.replace("25 мм", "30 мм"))


@pytest.mark.parametrize(
    ("mesh", "failed"),
    [
        ("общая, отношение_сторон: 3, между_рамами: 3, по_стенке: 1", set()),
        ("общая, отношение_сторон: 3.1, между_рамами: 2, по_стенке: 1", {"aspect_ratio", "frames"}),
        ("рамная, отношение_сторон: 1, по_стенке: 3, по_поясу: 2", set()),
        ("рамная, отношение_сторон: 1, по_стенке: 2, по_поясу: 1", {"web", "flange"}),
        ("устойчивость, отношение_сторон: 1, на_полуволну: 2", {"half_wave"}),
    ],
)
def test_mesh_sizes(solve, mesh, failed):
    assert solve("модель_кэ", f"сетки: [{{модель: а, назначение: {mesh}}}]").failed == {
        f"сетки/а/{name}" for name in failed
    }


@pytest.mark.parametrize(
    ("mesh", "warned"),
    [
        ("локальная, размер: 60 мм", True),
        ("усталость, размер: 60 мм, толщина: 20 мм", True),
        ("усталость, размер: 60 мм, толщина: 30 мм", False),
    ],
)
def test_recommended_sizes_only_warn(solve, mesh, warned):
    r = solve("модель_кэ", f"сетки: [{{модель: а, отношение_сторон: 1, назначение: {mesh}}}]")
    assert ("крупнее" in r.warnings, r.failed) == (warned, set())


def test_simplifications_and_balance(solve):
    r = solve(
        "модель_кэ",
        """
        упрощения: [{место: а, напряжение: 106 МПа, уточнённое_напряжение: 100 МПа, деформация: 48 мм,
            уточнённая_деформация: 50 мм}]
        равновесие: [{загружение: а, нагрузка: 1000 кН, реакция: 990 кН, допуск: 0.5 %}]
    """,
    )
    assert [
        r["упрощения/а/stress_error"],
        r["упрощения/а/deformation_error"],
        r["равновесие/а/balance"],
    ] == approx([1.2, 0.8, 2])
