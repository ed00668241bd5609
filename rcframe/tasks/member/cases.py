"""Both axes together: the pairs of moments that each end and the span must carry."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from rcframe.codes import hooks
from rcframe.codes.working import Sheet
from rcframe.mechanics.arrays import any_of
from rcframe.mechanics.section import Array
from rcframe.model.fields import mm
from rcframe.tasks.member.diagram import PLACES, SPAN
from rcframe.tasks.member.first_order import FirstOrder
from rcframe.tasks.member.frames import turned
from rcframe.tasks.member.second_order import Moments


class AxisActions(NamedTuple):
    """What a code adds acts about one axis at a time, so each has its moments `leading` with it, and `following`."""

    first: FirstOrder
    leading: Moments
    following: Moments


class Case(NamedTuple):
    """The moments are about the column's x and y, shaped (axis, load)."""

    place: str
    moments: Array
    applies: Array


class Noted(NamedTuple):
    """A working that is shown apart from an axis's own, with a note on what it is for."""

    axis: str
    note: str
    sheet: Sheet


class Pairing(NamedTuple):
    """The moments about both axes for one direction of the additions, each shaped (sense, place, load)."""

    x: Array
    y: Array
    applies: Any = True


def cases_of(pairings: Iterable[Pairing], has_span: Array, turn: Any) -> list[Case]:
    """Every sense about one axis with every sense about the other, so that a moment that relieves is at its least."""
    everyone, cases = np.ones(len(has_span), bool), []
    for x, y, applies in pairings:
        at_ends, in_span = (everyone, has_span) if applies is True else (applies & everyone, applies & has_span)
        for pair in product(x, y):
            moments = turned(np.array(pair), -turn)
            for index, place in enumerate(PLACES):
                cases.append(Case(place, moments[:, index], in_span if index == SPAN else at_ends))
    return cases


def either_way(pairings: list[Pairing], axes: Mapping[int, AxisActions], among: Array) -> list[Pairing]:
    """With the other sense too, where no moment decides it: a circle's bars are not symmetric about turned axes.

    The span's sense is decided by the whole diagram, but an end's only by its own moment.
    """
    for index, axis in axes.items():
        diagram = axis.first.diagram
        felt = diagram.moments * diagram.felt
        undecided = among & (np.abs(felt.max(axis=0) + felt.min(axis=0)) <= diagram.noise)
        free = np.where((np.arange(len(PLACES)) == SPAN)[:, None], undecided, among & ~diagram.felt)
        for pairing in tuple(pairings):
            own = (pairing.x, pairing.y)[index]
            if any_of(changed := (free & (own != 0)).any(axis=(0, 1))):
                flipped, other = np.where(free, -own, own), (pairing.y, pairing.x)[index]
                pairings = [*pairings, _pairing(index, flipped, other, pairing.applies & changed)]
    return pairings


def _pairing(lead: int, leading: Array, following: Array | None, applies: Any = True) -> Pairing:
    other = np.zeros_like(leading[:1]) if following is None else following
    return Pairing(other, leading, applies) if lead else Pairing(leading, other, applies)


def first_order_pairing(axes: Mapping[int, AxisActions], lead: int) -> Pairing:
    other = axes.get(1 - lead)
    return _pairing(lead, axes[lead].leading.first_order, other.following.first_order if other else None)


def pairings_of(axes: Mapping[int, AxisActions], lead: int) -> tuple[list[Pairing], list[Noted]]:
    """With the additions about this axis."""
    leading = axes[lead].leading
    if len(axes) == 1:
        return [_pairing(lead, leading.design, None)], []
    following = axes[1 - lead].following
    lead_apart, other_apart, noted = _checked_apart(axes[lead], axes[1 - lead])
    together = np.where(lead_apart, leading.first_order, leading.design)
    pairings = [_pairing(lead, together, np.where(other_apart, following.first_order, following.design))]
    return pairings + [_pairing(lead, leading.design, None, lead_apart)] * any_of(lead_apart), noted


def _checked_apart(lead: AxisActions, other: AxisActions) -> tuple[Array, Array, list[Noted]]:
    """The loads for which the code leaves out the leading, or the other, axis's second-order moment."""
    slender, setups = lead.first.slender | other.first.slender, (lead.first.setup, other.first.setup)
    if not any_of(slender) or lead.leading.analysis or other.leading.analysis:
        return slender & False, slender & False, []
    first, second = (
        np.maximum.reduce(np.abs(moments.design).reshape(-1, len(slender))) / mm(setup.axis.depth)
        for moments, setup in zip((lead.leading, other.following), setups, strict=True)
    )
    larger = np.maximum(first, second)
    own, others = (setup.member.slenderness for setup in setups if setup.member)
    answer = lead.first.setup.coded.book.ask(
        hooks.member.separate_bending,
        slenderness_ratio=np.minimum(own, others) / np.maximum(own, others),
        eccentricity_ratio=np.divide(np.minimum(first, second), larger, out=np.ones(len(larger)), where=larger > 0),
    )
    apart, minor, name = np.asarray(answer.value) > 0.5, first < second, setups[0].axis.name
    noted = Noted(name, f"additions about {name}", Sheet(answer.working, slender))
    return apart & minor & lead.first.slender, apart & ~minor & other.first.slender, [noted]
