"""Each load's shears: those given, or else those that balance a member's end moments."""

from __future__ import annotations

from typing import NamedTuple

import attrs
import numpy as np

from rcframe.mechanics.arrays import any_of
from rcframe.mechanics.section import Array
from rcframe.tasks.checks.seam import Subject
from rcframe.tasks.checks.shear.resistance import Shears, least_force
from rcframe.tasks.member.loads import BOTTOM, MID, TOP, shears_from_moments

_SHORT = 0.8  # a given shear below this share of the end moments' is remarked on; rigid ends explain a smaller gap


class Forces(NamedTuple):
    """`known` and `derived` are shaped as the shears, which are zero where they are not known."""

    shears: Shears
    known: Array
    derived: Array  # from the end moments
    checked: Array  # for each load
    assumptions: list[str]
    not_checked: list[str]


def forces_of(subject: Subject) -> Forces:
    """The loads' arrays go by the axis of bending, and Mx goes with Vy, so their rows are swapped here."""
    column, loads = subject.coded.column, subject.loads
    given, ends = np.abs(loads.shears[::-1]), loads.moments[:, :MID]
    implied = np.abs(shears_from_moments(column, loads))[::-1]
    if column.member is not None:
        # Sway adds to the end moments, and so to the shear. A load that buckles the storey keeps its first-order ones.
        swayed = subject.actions.end_moments
        swayed = np.where(np.isfinite(swayed), swayed, ends)
        if any_of(swayed != ends):
            moments = np.concatenate([swayed, loads.moments[:, MID:]], axis=1)
            implied = np.maximum(
                implied, np.abs(shears_from_moments(column, attrs.evolve(loads, moments=moments)))[::-1]
            )
            ends = np.where(np.abs(swayed) > np.abs(ends), swayed, ends)
    is_given, derived = ~np.isnan(given), np.isnan(given) & ~np.isnan(implied)
    # Beside a given shear, the other is zero if nothing speaks of one.
    level = (~loads.transverse & (ends[:, TOP] == ends[:, BOTTOM]))[::-1]
    known = is_given | derived | (level & is_given.any(axis=0))
    V = np.where(is_given, given, np.where(derived, implied, 0.0))
    checked = known.all(axis=0) | is_given.any(axis=0) | (least_force(subject.coded) < V).any(axis=0)
    M = np.fmax(np.abs(ends).max(axis=1), np.abs(loads.moments[:, MID]))[::-1]
    first_order = loads.moments[:, : MID + 1]
    least_M = np.maximum(np.fmin.reduce(first_order, axis=1), -np.fmax.reduce(first_order, axis=1))
    least_M = np.maximum(least_M, 0.0)[::-1]

    assumptions = []
    if any_of(derived & (V > 0)):
        assumptions.append("A shear that is not given is the difference of the end moments over the clear height.")
    not_checked = _not_checked(subject, known, checked)
    if any_of(given < _SHORT * np.fmax(implied, _least_in_a_span(subject)) - least_force(subject.coded)):
        assumptions.append("A given shear is less than its load's moments imply. It is used as given.")
        not_checked.append("the greater shear that the moments imply (a smaller Vx or Vy is given)")
    return Forces(Shears(loads.N, V, M, least_M=least_M), known, derived, checked, assumptions, not_checked)


def _least_in_a_span(subject: Subject) -> Array | float:
    """Under transverse load, the shear is somewhere at least the moment's rise and fall over the height."""
    loads = subject.loads
    if not any_of(loads.transverse):
        return np.nan
    top, bottom, mid = (loads.moments[:, place] for place in (TOP, BOTTOM, MID))
    moments = np.zeros_like(loads.moments)
    moments[:, TOP] = np.fmax(np.abs(top - bottom), np.abs(mid - top) + np.abs(mid - bottom))
    straightened = attrs.evolve(loads, moments=moments, transverse=np.zeros_like(loads.transverse))
    return np.abs(shears_from_moments(subject.coded.column, straightened))[::-1]


def _not_checked(subject: Subject, known: Array, checked: Array) -> list[str]:
    loads = subject.loads
    # A station without shears is covered by the moment diagram that it belongs to.
    missing = ~known & ~(loads.at_station & bool(any_of(checked & ~loads.at_station)))
    if not any_of(missing):
        return []
    if subject.coded.column.member is not None and any_of(missing & loads.transverse[::-1]):
        names = [name for name, row in zip("xy", missing, strict=True) if any_of(row) or any_of(checked)]
        why = "transverse load with no " + " or ".join(f"V{name}" for name in names)
    else:
        why = "no Vx or Vy" + ", and no [member]" * (subject.coded.column.member is None)
    return [f"shear{' under some loads' * any_of(checked)} ({why})"]
