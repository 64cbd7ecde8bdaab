import math

import pytest

from reportgen.core.roots import find_root


@pytest.mark.parametrize("square", [2.0, 1e-20, 1e12])
def test_the_bracket_is_as_narrow_as_numbers_allow(square):
    low, high = find_root(lambda x: x * x < square, 0.0, 1e7)
    assert low * low < square <= high * high
    assert math.nextafter(low, math.inf) == high


def test_a_root_at_zero_ends_the_search_too():
    assert abs(find_root(lambda x: x < 0, -1.0, 3.0).middle) < 1e-50
