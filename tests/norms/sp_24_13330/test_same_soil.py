"""A verdict follows the soil and the loads, not the way in which they are written."""

import pytest
from pytest import approx

from tests.norms.sp_24_13330.piles import STRENGTH, layer, load, pile, said

FORCES = "N: 100 кН, H: 150 кН, доля_постоянной: 0"


def test_one_soil_listed_as_several_layers_gives_the_same_checks(tmp_path):
    whole = pile(tmp_path / "a", load(FORCES), length=20, layers=[layer(more=STRENGTH)])
    parts = [layer(thickness=h, more=STRENGTH, name=f"П{h}") for h in (1, 2, 87)]
    split = pile(tmp_path / "b", load(FORCES), length=20, layers=parts)
    name = "с/нагрузки/А/"
    for value in ("z_pressure", "pressure", "y_0"):
        assert split.value(name + value) == approx(whole.value(name + value), rel=1e-6)


@pytest.mark.parametrize(("moment", "doubted"), [(-200, True), (200, False)])
def test_a_moment_against_the_force_is_doubted(tmp_path, moment, doubted):
    result = pile(tmp_path, load(f"N: 100 кН, H: 50 кН, M: {moment} кН·м"), length=20)
    assert said(result, "с разными знаками") == doubted
