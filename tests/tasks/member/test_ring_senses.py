"""A circle is worked along its larger end moment, so that end has no moment across it to give a sense."""

import math

import pytest

import rcframe as rc
from columns import circle


def ring(load):
    return circle(400, 4, "25 mm", cover=40, loads=[load])


@pytest.mark.parametrize("code", ["ec2", "ts500"])
@pytest.mark.parametrize("degrees", [10, 25])
@pytest.mark.parametrize("other_end", [-5, 5])
def test_a_light_end_does_not_relieve_the_other(code, degrees, other_end):
    N, angle = 1500 * rc.kN, math.radians(degrees)
    Mx, My = 100 * math.cos(angle) * rc.kNm, 100 * math.sin(angle) * rc.kNm
    alone = rc.check(ring(rc.Load(N, Mx=Mx, My=My)), code)
    both = rc.Load(N, Mx_top=Mx, My_top=My, Mx_bottom=0 * rc.kNm, My_bottom=other_end * rc.kNm)
    # The top is the same section under the same forces. The light end adds a pair of axes, which can only add a little.
    assert 1 - 1e-6 <= rc.check(ring(both), code).utilisation / alone.utilisation <= 1.001
