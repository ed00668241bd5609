"""The bars that a tie passes round, in order, and which of them need a cross-tie."""

from __future__ import annotations

import math
from functools import lru_cache
from itertools import accumulate, pairwise

import attrs
import numpy as np

from rcframe.model.layout import Layout
from rcframe.model.reinforcement import Ties
from rcframe.model.shapes import thinnest, turns_of

_CORNER = math.radians(30)  # a gentler turn is a facet of a curve, which a tie follows without a corner
_CURVE = math.radians(3)
_SLACK = 1e-6


@attrs.frozen
class Holding:
    """A code's rule on unheld bars, in mm."""

    alternate: bool = False
    distance: float = math.inf
    clear: bool = False
    held_spacing: float = math.inf


@attrs.frozen(eq=False)
class Perimeter:
    layout: Layout
    order: list[int]  # the outer bars, going round
    held: frozenset[int]  # those that the bend of an outer tie holds
    corners: int
    empty_corners: int

    @property
    def greatest_spacing(self) -> float:
        points = self.layout.centres[self.order]
        return float(np.linalg.norm(points - np.roll(points, 1, axis=0), axis=1).max())

    def cross_tied(self, ties: Ties | None) -> list[int]:
        """The bars, counted from 0, that the cross-ties of these ties hold."""
        if ties is None or ties.cross_ties is None:
            return []
        if ties.cross_ties == "all":
            return sorted(set(self.order) - self.held)
        return sorted({bar - 1 for bar in ties.cross_ties})

    def cross_ties(self, rule: Holding, given: frozenset[int] = frozenset()) -> list[int]:
        """The fewest bars to hold beside those `given`, choosing alike on opposite faces."""
        held = self.held | given
        anchors = [place for place, bar in enumerate(self.order) if bar in held]
        needed = []
        twice_round, centres = self.order * 2, self.layout.centres.round(3).tolist()
        for start, end in pairwise([*anchors, *(place + len(self.order) for place in anchors[:1])]):
            run = twice_round[start : end + 1]
            if centres[run[0]] > centres[run[-1]]:
                run.reverse()
            while len(run) > 2:
                reach = 1
                while reach + 1 < len(run) and self._may_span(run[: reach + 2], rule):
                    reach += 1
                run = run[reach:]
                needed += run[:1] if len(run) > 1 else []
        return sorted(needed)

    def _may_span(self, run: list[int], rule: Holding) -> bool:
        """Whether it is enough to hold the first and last of these bars."""
        if rule.alternate and len(run) > 3:
            return False
        points, diameter = self.layout.centres[run].tolist(), self.layout.diameter[run].tolist()
        *inner, whole = accumulate(map(math.dist, points, points[1:]))
        # A clear distance must hold on each side of the bar; a plain one, to the nearest held bar.
        distances = (
            max(along - (own + diameter[0]) / 2, whole - along - (own + diameter[-1]) / 2)
            if rule.clear
            else min(along, whole - along)
            for along, own in zip(inner, diameter[1:], strict=False)
        )
        return max(distances) <= rule.distance + _SLACK and whole <= rule.held_spacing + _SLACK

    def held_spacing(self, cross_ties: frozenset[int]) -> float:
        points = self.layout.centres[[bar for bar in self.order if bar in self.held | cross_ties]]
        return float(np.linalg.norm(points - np.roll(points, 1, axis=0), axis=1).max(initial=0))

    def links(self, cross_ties: list[int]) -> list[tuple[complex, complex]]:
        """Each cross-tie's ends, as x + iy: from its bar square across the concrete, to a bar if one is there."""
        points, links = self.layout.centres @ [1, 1j], set()
        for bar in set(cross_ties) & set(self.order) if len(self.order) > 2 else ():
            place = self.order.index(bar)
            face = points[self.order[(place + 1) % len(self.order)]] - points[self.order[place - 1]]
            inward = 1j * face / abs(face)
            reach = self._reach(points[bar], inward)
            offset = (points - points[bar]) / inward
            skew = np.where((offset.real > reach / 4) & (offset.real < reach), np.abs(offset.imag), np.inf)
            opposite = int((skew - 1e-3 * offset.real).argmin())
            plain = points[bar] + inward * max(reach - self.layout.edge_distance[bar], 1.0)
            end = points[opposite] if skew[opposite] <= 0.15 * reach else plain
            first, second = sorted((complex(points[bar]), complex(end)), key=lambda p: (p.real, p.imag))
            links.add((first, second))
        return sorted(links, key=str)

    def _reach(self, point: complex, way: complex) -> float:
        """From a point in the concrete to the first face in the direction of this unit vector."""
        if not self.layout.rings:
            local = point / way
            return math.sqrt((thinnest(self.layout.shape) / 2) ** 2 - local.imag**2) - local.real
        corners = [((ring @ [1, 1j] - point) / way).tolist() for ring in self.layout.rings]
        crossings = (
            a.real + (b.real - a.real) * a.imag / (a.imag - b.imag)
            for ring in corners
            for a, b in pairwise([*ring, ring[0]])
            if a.imag * b.imag <= 0 and a.imag != b.imag
        )
        return float(min(distance for distance in crossings if distance > 0))


@lru_cache(maxsize=64)
def perimeter_of(layout: Layout) -> Perimeter:
    """The order is anticlockwise."""
    points = layout.centres.dot((1, 1j))
    if not layout.sizes:
        return Perimeter(layout, [], frozenset(), 0, 0)
    if not layout.rings:
        depth, position = layout.edge_distance, np.angle(points)
        corners = []
    else:
        ring, turn = layout.rings[0], turns_of(layout.rings[0].tolist())
        if sum(turn) < 0:
            ring, turn = ring[::-1], [-angle for angle in reversed(turn)]
        ring = ring.dot((1, 1j))
        edges = np.concatenate([ring[1:], ring[:1]]) - ring
        lengths = np.abs(edges)
        local = (points[:, None] - ring) / (edges / lengths)
        along = np.minimum(np.maximum(local.real, 0.0), lengths)
        distance = np.abs(local - along)
        face = distance.argmin(axis=1)
        depth = distance.min(axis=1)
        position = (lengths.cumsum() - lengths)[face] + along[np.arange(len(face)), face]
        corners = [corner for corner, angle in enumerate(turn) if abs(angle) > _CORNER + _SLACK]
        nearest, across = np.abs(points[:, None] - ring).argmin(axis=0).tolist(), np.abs(local.imag).tolist()

    # A deeper bar belongs to a second layer, unless it is far from every bar of the first.
    shallowest, diameter = min(depth.tolist()), layout.diameter.tolist()
    outer = depth <= max(1.5 * shallowest, shallowest + 1.5 * max(diameter))
    if np.count_nonzero(outer) < len(outer):
        outer |= 2 * depth <= np.abs(points[:, None] - points[outer]).min(axis=1)
    held: dict[int, complex] = {}
    empty, salient = 0, 0
    for corner in corners:
        bar = nearest[corner]
        near, far = sorted((across[bar][corner], across[bar][corner - 1]))
        # One bar serves two corners only across a chamfer.
        shared = bar in held and abs(held[bar] - ring[corner]) > 1.5 * near
        in_corner = far <= 1.5 * near + diameter[bar] and (turn[corner] < 0 or not shared)
        if in_corner and (turn[corner] > 0 or near <= 2 * shallowest + diameter[bar]):
            held.setdefault(bar, ring[corner] if turn[corner] > 0 else complex(np.nan))
            outer[bar] = True
        salient += turn[corner] > 0
        empty += turn[corner] > 0 and not in_corner
    order = [bar for bar in position.argsort(kind="stable").tolist() if outer[bar]]
    holding = set(held) if salient else set(order)
    if layout.rings and not salient and len(order) > 2:  # a rounded outline holds bars only where its tie curves
        arriving = points[order] - np.roll(points[order], 1)
        holding = {
            bar for bar, bend in zip(order, np.angle(np.roll(arriving, -1) / arriving), strict=True) if bend > _CURVE
        }
    return Perimeter(layout, order, frozenset(holding), int(salient), int(empty))
