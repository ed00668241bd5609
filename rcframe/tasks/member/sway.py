"""The storey's second-order effect on the end moments, for stocky members as for slender ones."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import attrs
import numpy as np

from rcframe.codes import hooks
from rcframe.codes.answers import SwayMagnifier
from rcframe.codes.formula import ROUNDING
from rcframe.codes.member_facts import MemberFacts, StoreyFacts, stability
from rcframe.codes.working import Sheet, Working, running
from rcframe.errors import OutOfScope
from rcframe.mechanics.arrays import any_of
from rcframe.mechanics.section import Array
from rcframe.tasks.member.diagram import PLACES, MomentDiagram
from rcframe.tasks.member.lines import Line, line
from rcframe.tasks.member.loads import MID, SWAY_TOP, LoadArrays, sway_share
from rcframe.tasks.member.safeguards import unguarded_sway
from rcframe.tasks.member.setup import AxisSetup
from rcframe.tasks.member.storey import storey_facts
from rcframe.units import FORCE, from_base


class Sway(NamedTuple):
    diagram: MomentDiagram
    factor: Array
    sheets: tuple[Sheet, ...] = ()
    lines: tuple[Line, ...] = ()  # top and bottom
    not_checked: bool = False  # the member sways, and nothing tells by how much


def with_sway(setup: AxisSetup, diagram: MomentDiagram, past_limit: Array) -> Sway:
    """A storey sways under its whole load, so it magnifies the moments of a member in tension too."""
    loads, member, given, one = diagram.loads, setup.member, setup.given, np.ones(len(past_limit))
    if member is None or given is None or (member.braced and given.storey is None):
        return Sway(diagram, one)
    storey, applies = storey_facts(given, loads.storey_load), ~loads.at_station
    # Where the storey's load is not known, it is at least this column's.
    own = storey.axial_load is None and given.storey is not None
    standing = stability(attrs.evolve(storey, axial_load=from_base(diagram.N, FORCE)) if own else storey)
    standing = standing or Working("")
    answer = None if member.braced else _magnifier(setup, member, storey, needed=any_of(past_limit))
    # The code's own limits on a storey are stricter, and name their clause.
    fallen = applies & np.logical_not(running(standing))
    sheets: tuple[Sheet, ...] = (Sheet(standing, fallen),) if any_of(fallen) else ()
    if answer is None:
        return Sway(diagram, one, sheets, not_checked=not member.braced and "free" not in (given.top, given.bottom))
    if guard := unguarded_sway(answer.working, len(one)):
        sheets += (Sheet(guard, applies & ~running(guard)),)
    factor = np.where(applies & ~fallen & running(answer.working), answer.factor, 1.0)
    ends, w = diagram.applied[:MID], answer.working
    parts = ends if answer.whole_moment else _sway_parts(setup, diagram, past_limit & answer.needs_parts, factor > 1, w)
    lines = tuple(
        line(
            f"M_0{place}",
            f"with sway, at the {place}",
            {"M_ns + delta_s*M_s": True},
            M_ns=M - part,
            delta_s=factor,
            M_s=part,
        )
        for place, M, part in zip(PLACES, ends, parts, strict=False)
    )
    swayed = np.where(factor > 1, [each.value for each in lines], ends)
    mid = diagram.applied[MID]
    growth = (factor - 1) * mid if answer.whole_moment else (swayed - ends).mean(axis=0) * (mid != 0)
    moments = np.vstack([swayed, mid + growth])
    return Sway(attrs.evolve(diagram, moments=moments), factor, (Sheet(w, applies), *sheets), lines)


def without_relief(loads: LoadArrays, diagrams: Iterable[MomentDiagram]) -> LoadArrays | None:
    """The loads with no sway parts about each axis where magnifying them lessens a moment; None if it never does.

    A magnifier is an upper bound, so it cannot be counted on for relief.
    """
    if not (swayed := [diagram for diagram in diagrams if diagram.moments is not diagram.applied]):
        return None
    moments, found = loads.moments.copy(), False
    for diagram in swayed:
        ends, growth = diagram.applied[:MID], (diagram.moments - diagram.applied)[:MID]
        at_an_end = ((growth * ends < 0) & (np.abs(ends) > diagram.noise)).any(axis=0)
        relieved = at_an_end | (growth.mean(axis=0) * diagram.main_sense < -diagram.noise - ROUNDING * diagram.largest)
        moments[diagram.index][SWAY_TOP:, relieved], found = 0.0, found or any_of(relieved)
    return attrs.evolve(loads, moments=moments) if found else None


def _magnifier(setup: AxisSetup, member: MemberFacts, storey: StoreyFacts, needed: bool) -> SwayMagnifier | None:
    """A code may refuse a slender member whose storey lacks data. A stocky one then takes what the data allow."""
    book, hook = setup.coded.book, hooks.member.sway_magnifier
    try:
        return book.ask(hook, member=member, storey=storey)
    except OutOfScope:
        if needed:
            raise
    return hook.default(book.options, member, storey)


def _sway_parts(setup: AxisSetup, diagram: MomentDiagram, needed: Array, magnified: Array, w: Working) -> Array:
    parts, ends, M = diagram.loads.moments[setup.index, SWAY_TOP:], diagram.applied[:MID], f"M{setup.axis.name}"
    share = sway_share(setup.coded.column, setup.axis.name)
    missing = np.isnan(parts[0]) & ends.any(axis=0) & (share is None)
    if any_of(missing & needed):
        raise OutOfScope(
            f"{diagram.loads.names[(missing & needed).argmax()]!r} acts on a sway member; give the sway parts of its "
            f"moments as {M}_sway_top and {M}_sway_bottom, or give member.storey.sway_share",
            "loads",
        )
    w.assume(
        f"With no {M}_sway_top, {M}_sway_bottom or sway_share, all of {M} counts as sway.", where=missing & magnified
    )
    return np.where(np.isnan(parts), (1.0 if share is None else share) * ends, parts)
