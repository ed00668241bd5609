"""Hooks on a member, in the order in which the procedure asks them."""

from __future__ import annotations

import math

from rcframe.codes.answers import NonlinearAnalysis, SecondOrder, SwayMagnifier
from rcframe.codes.facts import SectionFacts, Strengths
from rcframe.codes.hooks.definition import Bounds, Cause, hook, unshown
from rcframe.codes.member_facts import AxisFacts, LoadFacts, MemberFacts, Restraint, StoreyFacts, stability
from rcframe.codes.options import Options
from rcframe.codes.working import Answer, Working
from rcframe.mechanics.buckling import alignment_chart
from rcframe.mechanics.section import Array
from rcframe.units import LENGTH, MOMENT, NUMBER, Quantity


@hook(Cause.SECOND_ORDER)
def sway_criterion(options: Options, storey: StoreyFacts) -> Working | None:
    """The rules that a non-sway storey meets. By default, or if the data cannot tell, the user must give `braced`."""


@hook(Cause.SECOND_ORDER, Bounds(LENGTH, 1))
def effective_length(options: Options, length: Quantity, braced: bool, top: Restraint, bottom: Restraint) -> Answer:
    """The effective length from the end restraints; not asked when the user gives the factor. By default elastic."""
    w = Working("", l=length)
    psi_top = top.record(w, "psi_top", "S_c/S_b", "stiffness ratio, top")
    psi_bottom = bottom.record(w, "psi_bottom", "S_c/S_b", "stiffness ratio, bottom")
    w.state("k", alignment_chart(psi_top, psi_bottom, braced), "from elastic buckling")
    return w.answer("l_0", "k * l", "effective length")


@hook(Cause.ECCENTRICITY, Bounds(LENGTH, 0))
def imperfection(options: Options, section: SectionFacts, axis: AxisFacts, member: MemberFacts) -> Answer:
    """An eccentricity added to the moments of a member. By default none."""
    return unshown(0.0, LENGTH)


@hook(Cause.SECOND_ORDER, Bounds(NUMBER, 0, math.inf, per_load=True), required=True)
def slenderness_limit(
    options: Options,
    section: SectionFacts,
    strengths: Strengths,
    axis: AxisFacts,
    member: MemberFacts,
    loads: LoadFacts,
    imperfection: Quantity,
    other_axis: AxisFacts | None,
    other_member: MemberFacts | None,
) -> Answer:
    """The greatest l0/i at which the member is short. For a strict limit, multiply by 0.9999."""
    raise NotImplementedError


@hook(Cause.SECOND_ORDER)
def sway_magnifier(options: Options, member: MemberFacts, storey: StoreyFacts) -> SwayMagnifier | None:
    """The factor on the end moments of a sway member, stocky or slender. By default the elastic one, given data."""
    if (w := stability(storey)) is None:
        return None
    return SwayMagnifier(factor=w.step("delta_s", "1/(1 - Q)", "sway magnifier"), needs_parts=False, working=w)


@hook(Cause.ECCENTRICITY, Bounds(LENGTH, 0, per_load=True))
def minimum_eccentricity(
    options: Options, section: SectionFacts, axis: AxisFacts, member: MemberFacts | None, slender: Array, N: Quantity
) -> Answer:
    """A floor on the design moment over N. By default none."""
    return unshown(0.0, LENGTH)


@hook(Cause.SECOND_ORDER, Bounds(MOMENT, 0, per_load=True))
def equivalent_moment(options: Options, member: MemberFacts, loads: LoadFacts) -> Answer:
    """The first-order moment in the span about a short axis, while the other is slender. By default `loads.M2`."""
    return Answer(loads.M2, Working(""))


@hook(Cause.SECOND_ORDER)
def second_order_moment(
    options: Options,
    section: SectionFacts,
    strengths: Strengths,
    axis: AxisFacts,
    member: MemberFacts,
    loads: LoadFacts,
    imperfection: Quantity,
    minimum_eccentricity: Quantity,
    sway_factor: Array,
    squash_load: Quantity,
) -> SecondOrder | NonlinearAnalysis | None:
    """The design moments of a slender member. By default a slender member fails."""


@hook(Cause.SECOND_ORDER, Bounds(NUMBER, 0, 1, per_load=True))
def separate_bending(options: Options, slenderness_ratio: float, eccentricity_ratio: Array) -> Answer:
    """1 where the minor direction's second-order moment may be checked apart. By default 0.

    Both ratios are the smaller over the larger; eccentricities are relative to the section's size.
    """
    return unshown(0.0, NUMBER)
