"""The legs of the ties that run along x and along y."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rcframe.model.layout import Layout
from rcframe.model.perimeter import perimeter_of
from rcframe.model.reinforcement import Ties

DIRECTIONS = "xy"
_ACROSS = 0.75  # a cross-tie is a leg if it spans this share of the bars' extent; a shorter one only crosses a limb
_SQUARE = 0.2  # the greatest slope of a leg to its direction, which costs 2 % of its force


class Legs(NamedTuple):
    """Those that run in one direction. `places` says where each lies across it, in mm, from one side to the other."""

    places: tuple[float, ...]

    @property
    def number(self) -> int:
        return len(self.places)

    @property
    def distance(self) -> float:
        """The greatest between neighbours."""
        return max(second - first for first, second in pairwise(self.places))


def is_round(layout: Layout, ties: Ties | None) -> bool:
    """Whether the ties are hoops or a spiral."""
    return not layout.rings or (ties is not None and ties.kind == "spiral")


def _places(layout: Layout, along: int, links: Iterable[tuple[complex, complex]]) -> list[float]:
    places, extent = [], np.ptp(layout.centres[:, along])
    for start, end in links:
        run, middle = end - start, (start + end) / 2
        length, drift = (abs(run.real), abs(run.imag))[:: 1 - 2 * along]
        if length >= _ACROSS * extent and drift <= _SQUARE * length:
            places.append(middle.real if along else middle.imag)
    return places


@lru_cache(maxsize=128)
def legs_of(layout: Layout, ties: Ties | None, direction: str) -> Legs:
    """The outer tie's two, and the cross-ties that way; or else as many as the ties state. A hoop counts as two."""
    along = DIRECTIONS.index(direction)
    across = layout.centres[:, 1 - along]
    reach = (layout.diameter + (ties.size.diameter_mm if ties and ties.size else 0.0)) / 2
    sides = min((across - reach).tolist()), max((across + reach).tolist())
    if ties is None or is_round(layout, ties):
        return Legs(sides)
    places: tuple[float, ...] = sides
    if ties.cross_ties:
        links = perimeter_of(layout).links(perimeter_of(layout).cross_tied(ties))
        places = tuple(sorted([*sides, *_places(layout, along, links)]))
    stated = (ties.legs_x, ties.legs_y)[along]
    if stated is None or stated == len(places):
        return Legs(places)
    return Legs(tuple(np.linspace(*sides, stated).tolist()))


def bars_for_a_leg(layout: Layout, ties: Ties, direction: str) -> list[int]:
    """The bars, from 0, to hold next: those whose legs lie farthest from the others, and their mirror images."""
    if is_round(layout, ties):
        return []
    along, perimeter = DIRECTIONS.index(direction), perimeter_of(layout)
    held = perimeter.cross_tied(ties)
    across = layout.centres[:, 1 - along]
    taken = np.array([across.min(), across.max(), *_places(layout, along, perimeter.links(held))])
    free = {
        bar: place
        for bar in set(perimeter.order) - perimeter.held - set(held)
        for place in _places(layout, along, perimeter.links([bar]))
        if np.abs(taken - place).min() > layout.diameter[bar]
    }
    if not free:
        return []
    best, middle = max(sorted(free.values()), key=lambda place: np.abs(taken - place).min()), taken[:2].mean()
    return sorted(bar for bar, place in free.items() if abs(abs(place - middle) - abs(best - middle)) < 1e-3)


def loose_legs(layout: Layout, ties: Ties, held: list[int]) -> list[list[tuple[float, float]]]:
    """The ends of each stated leg that the cross-ties on these bars, counted from 0, do not account for."""
    ends = []
    for along, direction in enumerate(DIRECTIONS):
        legs, other = legs_of(layout, ties, direction), legs_of(layout, ties, DIRECTIONS[1 - along]).places
        taken = [legs.places[0], legs.places[-1], *_places(layout, along, perimeter_of(layout).links(held))]
        emptiest = sorted(legs.places, key=lambda place: -min(abs(place - each) for each in taken))
        for place in emptiest[: max(legs.number - len(taken), 0)]:
            ends.append([(place, end) if along else (end, place) for end in (other[0], other[-1])])
    return ends
