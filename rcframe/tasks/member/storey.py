"""The storey: its data, and whether it braces the member."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from rcframe.codes import hooks
from rcframe.codes.code import Rulebook
from rcframe.codes.member_facts import StoreyFacts
from rcframe.codes.records import Rule
from rcframe.codes.working import Working
from rcframe.errors import OutOfScope
from rcframe.mechanics.section import Array
from rcframe.model.member import MemberAxis, Storey
from rcframe.units import FORCE, Quantity, from_base, in_base


class Bracing(NamedTuple):
    braced: bool
    workings: tuple[Working, ...] = ()
    rules: tuple[Rule, ...] = ()  # those of a non-sway storey, for a member that counts as braced
    assumptions: tuple[str, ...] = ()


def storey_height(given: MemberAxis) -> Quantity:
    assert given.length is not None
    return given.length if given.storey is None or given.storey.height is None else given.storey.height


def storey_facts(given: MemberAxis, storey_loads: Array) -> StoreyFacts:
    """A load that does not give the storey's takes the storey's own, or else the greatest that is given."""
    storey = given.storey or Storey()
    shared = np.fmax.reduce(storey_loads, axis=None) if storey.axial_load is None else in_base(storey.axial_load, FORCE)
    axial_load = None if np.isnan(shared) else from_base(np.where(np.isnan(storey_loads), shared, storey_loads), FORCE)
    return StoreyFacts(
        storey_height(given), axial_load, storey.shear, storey.drift, storey.critical_load, storey.bracing_share
    )


def bracing(book: Rulebook, given: MemberAxis, name: str, storey_loads: Array) -> Bracing:
    """As stated or, failing that, as the code classes the storey. A storey that sways is never braced."""
    stated, storey, criterion, notes = given.braced, given.storey, None, []
    if storey is not None:
        shared = np.nan if storey.axial_load is None else in_base(storey.axial_load, FORCE)
        heaviest = np.asarray(np.fmax.reduce(storey_loads, initial=shared))
        criterion = book.ask(hooks.member.sway_criterion, storey=storey_facts(given, heaviest))
        if storey.height is None and storey.drift is not None:
            notes.append("No storey height is given: the member's length stands for it.")
    if criterion is None and stated is None:
        mend = "give braced, or the storey's axial_load, shear and drift"
        raise OutOfScope(f"this code cannot class the storey from its data; {mend}", "member.braced")
    if criterion is None:
        unused = (
            f"The storey's data are not enough for this code to class it, so about {name} braced = true is trusted."
        )
        return Bracing(bool(stated), assumptions=(*notes, *[unused] * bool(stated and storey)))
    braced = all(rule.met for rule in criterion.rules) if stated is None else stated
    if stated is None:
        notes.append(f"About {name}, the storey's data class it as {'non-sway' if braced else 'sway'}.")
    return Bracing(braced, (criterion,), tuple(criterion.rules) if braced else (), tuple(notes))
