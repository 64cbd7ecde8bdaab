import pytest
from pytest import approx

from reportgen.norms.dnv_rp_c203 import curves


def fatigue(detail, more="", importance="основной", access="хороший"):
    return f"""
        срок_службы: 30 лет
        период_гистограмм: 2 года
        узлы: [{{узел: а, класс: {importance}, доступ: {access}, гистограмма: г, {detail}}}]
        гистограммы:
          - {{гистограмма: г, размах: 100 МПа, циклы: 1000}}
          - {{гистограмма: г, размах: 20 МПа, циклы: 1000000}}
        {more}
    """


def damage(high, low, scale=1):
    """From (lg a, m) of the branch that each of the two levels falls on."""
    return 15e3 * (100 * scale) ** high[1] / 10 ** high[0] + 15e6 * (20 * scale) ** low[1] / 10 ** low[0]


@pytest.mark.parametrize(
    ("detail", "expected"),
    [
        ("кривая: D, среда: воздух, толщина: 20 мм", damage((12.164, 3), (15.606, 5))),
        (
            "кривая: F, среда: вода с катодной защитой, толщина: 50 мм",
            damage((11.455, 3), (15.091, 5), 2**0.25),
        ),
        ("кривая: C, среда: свободная коррозия, толщина: 50 мм", damage((12.115, 3), (12.115, 3), 2**0.15)),
        (
            "кривая: T, среда: воздух, толщина: 32 мм, концентрация: 2",
            damage((12.48, 3), (16.13, 5), 2 * 2**0.25),
        ),
    ],
)
def test_damage_and_life(solve, detail, expected):
    r = solve("усталость", fatigue(detail))
    assert (r["узлы/а/D"], r["узлы/а/life"]) == approx((expected, 30 * 0.8 / expected))


@pytest.mark.parametrize(
    ("importance", "access", "allowed"),
    [("специальный", "нет", 0.3), ("основной", "плохой", 0.6), ("второстепенный", "хороший", 1)],
)
def test_own_curve_with_earlier_damage(solve, importance, access, allowed):
    curve = "кривые: [{кривая: моя, источник: испытания, lg_a1: 12, m1: 3}]"
    r = solve("усталость", fatigue("кривая: моя, начальная_повреждаемость: 0.4", curve, importance, access))
    assert (r["узлы/а/fatigue"], r["узлы/а/life"]) == approx(
        (0.535 / allowed, 30 * max(allowed - 0.4, 0) / 0.135)
    )


def test_own_curve_with_a_knee(solve):
    curve = (
        "кривые: [{кривая: моя, источник: испытания, lg_a1: 12, m1: 3, lg_a2: 16, m2: 5, перелом: 1000000}]"
    )
    assert solve("усталость", fatigue("кривая: моя", curve))["узлы/а/D"] == approx(damage((12, 3), (16, 5)))


@pytest.mark.parametrize("environment", [curves.AIR, curves.PROTECTED])
@pytest.mark.parametrize("curve", curves.CURVES)
def test_the_two_branches_of_each_built_in_curve_meet_at_the_knee(curve, environment):
    a1, m1, a2, m2, knee = (options.values[f"{curve}, {environment}"] for options in curves.PARAMETERS[:5])
    assert (10**a1 / knee) ** (1 / m1) == approx((10**a2 / knee) ** (1 / m2), rel=0.005)


def test_refusals(refused):
    assert "неизвестная кривая" in refused("усталость", fatigue("кривая: Z"))
    assert "«среда»" in refused("усталость", fatigue("кривая: D"))
    misnamed = fatigue("кривая: D, среда: воздух, толщина: 20 мм").replace("г, размах: 20", "д, размах: 20")
    assert "не отнесена" in refused("усталость", misnamed)
