import math

import pytest

from workbench.languages.numbers import quotient, real_quotient, remainder
from workbench.languages.runtime import Failure


@pytest.mark.parametrize(
    ("left", "right", "result"),
    [(7, 2, (3, 1)), (-7, 2, (-3, -1)), (7, -2, (-3, 1)), (-7, -2, (3, -1)), (0, -2, (0, 0))],
)
def test_integers_divide_toward_zero(left, right, result):
    assert (quotient(left, right), remainder(left, right)) == result


@pytest.mark.parametrize("operation", [quotient, remainder])
def test_integers_do_not_divide_by_zero(operation):
    with pytest.raises(Failure, match="division by zero"):
        operation(1, 0)


def test_reals_divide_by_zero_as_in_c():
    assert (real_quotient(1.0, 0.0), real_quotient(1.0, -0.0)) == (math.inf, -math.inf)
    assert math.isnan(real_quotient(0.0, 0.0))
