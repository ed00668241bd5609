"""What the core holds a plugin's second-order answer to, since a slip there would be a wrong pass."""

from __future__ import annotations

import numpy as np

from rcframe.codes import hooks
from rcframe.codes.answers import SecondOrder
from rcframe.codes.records import condition_of
from rcframe.codes.working import Working, divisors
from rcframe.errors import PluginError
from rcframe.mechanics.arrays import any_of
from rcframe.mechanics.section import Array
from rcframe.tasks.member.setup import AxisSetup
from rcframe.units import FORCE, INERTIA, LENGTH, STRESS, in_base


def _past_a_pole(working: Working, count: int) -> Array:
    """Above 1 where a step divides by something that the load has turned negative, such as 1 − N/Ncr."""
    reach = np.zeros(count)
    for left, right, where in divisors(working):
        if any_of(reached := left <= right):
            turned = reached & ((left != 0) | (right != 0)) & where
            ratio = np.divide(right, left, out=1 + np.abs(left + np.zeros(count)), where=left > 0)
            reach = np.where(turned, np.maximum(reach, ratio), reach)
    return reach


def _limit(reach: Array, what: str) -> Working | None:
    if not any_of(reach >= 1):
        return None
    w = Working("")
    w.state("r_b", reach, f"load over that at which the {what} buckles, or its method has a pole")
    w.buckles_at("r_b", 1.0, where=reach >= 1, what=what)
    return w


def unguarded_sway(working: Working, count: int) -> Working | None:
    """For a sway magnifier that sets no limit: one for the loads that are past its pole."""
    return (
        None
        if any(condition_of(rule).stops for rule in working.rules)
        else _limit(_past_a_pole(working, count), "storey")
    )


def unguarded_buckling(setup: AxisSetup, N: Array, answer: SecondOrder, leans: bool) -> Working | None:
    """For an answer that does not say where the member buckles: a limit for the loads that are plainly past it.

    A sway member `leans` on its storey where that is shown to stand.
    """
    if any(condition_of(rule).strict for rule in answer.working.rules):
        return None
    reach = _past_a_pole(answer.working, len(N))
    if answer.critical_load is not None:
        reach = np.maximum(reach, N / np.maximum(in_base(answer.critical_load, FORCE), 1.0))
    if setup.euler_load is not None and setup.member is not None:
        # Euler's load of the uncracked section with its steel bounds every method.
        steel = in_base(setup.coded.strengths.steel_modulus, STRESS) * in_base(setup.axis.steel_inertia, INERTIA)
        concrete = in_base(setup.euler_load, FORCE) * in_base(setup.member.effective_length, LENGTH) ** 2
        length = setup.member.braced_length if leans else setup.member.effective_length
        reach = np.maximum(reach, N * in_base(length, LENGTH) ** 2 / (concrete + np.pi**2 * steel))
    return _limit(reach, "column")


def require_no_relief(setup: AxisSetup, span: Array, first_order: Array, where: Array) -> None:
    if any_of(where & (span < first_order * (1 - 1e-6))):
        code = setup.coded.book.source(hooks.member.second_order_moment).code
        raise PluginError(
            f"plugin of {code.id}, hook second_order_moment: the span moment is below the first-order one at "
            "mid-height; return the whole moment, and never magnify by less than 1"
        )
