"""The geometry of a section, measured from the centroid of its gross concrete."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

import attrs
import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]

_SAME = 1e-7  # of the section's size or a bar's area: mirror images closer than this differ only by rounding
_DIRECTION_DIGITS = 12  # directions that agree to these decimals of a radian are one
_AXES = {0.0: (-1.0, 1.0), round(math.pi / 2, _DIRECTION_DIGITS): (1.0, -1.0)}  # what their mirrors do to x and y
_TO_U_AND_V = np.array([[[1.0, 0.0], [0.0, -1.0]], [[0.0, 1.0], [1.0, 0.0]]])
_LEVEL = 1e-3  # a face that tilts by less than this share of the section's depth counts as level
_NARROWER = 0.995  # a fibre narrows below this share of the widest; the rest allows for a face not quite level
_WIDTHS_AT_ONCE = 50_000  # crossings of edges and levels in one array, to bound the memory


@attrs.frozen(eq=False)
class Outline:
    """Straight edges with the concrete on their left, or a disc when `radius` is set."""

    start: Array  # (edges, 2)
    end: Array
    radius: float
    origin: tuple[float, float]  # the centroid, in the user's coordinates
    area: float

    @classmethod
    def disc(cls, diameter: float) -> Outline:
        no_edges = np.empty((0, 2))
        return cls(no_edges, no_edges, diameter / 2, (0.0, 0.0), math.pi * diameter**2 / 4)

    @classmethod
    def polygon(cls, rings: Sequence[Array]) -> Outline:
        """From an outer ring and its holes, each in either winding."""
        # In Python's own complex numbers, which for a few corners are far quicker than arrays.
        near = complex(*rings[0][0])  # survey coordinates would otherwise cost digits
        edges = []
        for index, ring in enumerate(rings):
            edges += _wound([complex(x, y) - near for x, y in ring.tolist()], anticlockwise=index == 0)
        area = sum([_cross(a, b) for a, b in edges]) / 2
        centre = sum([_cross(a, b) * (a + b) for a, b in edges]) / (6 * area)
        points = np.array([(a - centre, b - centre) for a, b in edges]).view(float)
        origin = near + centre
        return cls(points[:, :2], points[:, 2:], 0.0, (origin.real, origin.imag), area)

    @cached_property
    def inertia(self) -> Array:
        """[[∫y², ∫xy], [∫xy, ∫x²]], so that index 0 is bending about x."""
        if self.radius:
            return np.eye(2) * math.pi * self.radius**4 / 4
        xx = xy = yy = 0.0
        for (x, y), (X, Y) in zip(self.start.tolist(), self.end.tolist(), strict=True):
            share = (x * Y - y * X) / 12
            xx += share * (x * x + x * X + X * X)
            xy += share * (x * y + X * Y + (x * Y + X * y) / 2)
            yy += share * (y * y + y * Y + Y * Y)
        return np.array([[yy, xy], [xy, xx]])

    def extent(self, cos: Array, sin: Array) -> tuple[Array, Array]:
        """The highest and lowest fibre along v = y·cos + x·sin."""
        if self.radius:
            top = np.full(np.shape(cos), self.radius)
            return top, -top
        v = self.start.dot(np.array([sin, cos]))
        return np.maximum.reduce(v), np.minimum.reduce(v)

    def turned_edges(self, cos: Array, sin: Array) -> Array:
        """Each edge's start and run, as u along the neutral axis and v up the gradient: (2, 2, edges, planes)."""
        return np.asarray(self._turning.dot(np.array([cos, sin])).reshape(2, 2, len(self.start), len(cos)))

    @cached_property
    def _turning(self) -> Array:
        """u = x·cos − y·sin and v = y·cos + x·sin, as rows that act on (cos, sin)."""
        both = np.array([self.start, self.end - self.start])
        return np.asarray((both[:, None] @ _TO_U_AND_V).reshape(-1, 2))

    @cached_property
    def size(self) -> tuple[float, float]:
        """The depth and the width, so that index 0 belongs to bending about x."""
        if self.radius:
            return 2 * self.radius, 2 * self.radius
        x, y = self.start.T.tolist()
        return max(y) - min(y), max(x) - min(x)


def _cross(a: complex, b: complex) -> float:
    return a.real * b.imag - a.imag * b.real


def _wound(ring: list[complex], anticlockwise: bool) -> list[tuple[complex, complex]]:
    """The ring's edges, running this way round."""
    edges = list(pairwise([*ring, ring[0]]))
    if (sum([_cross(a, b) for a, b in edges]) > 0) == anticlockwise:
        return edges
    return list(pairwise([*ring[::-1], ring[-1]]))


class Folded(NamedTuple):
    """Some gradients, as mirror images of fewer."""

    theta: Array  # of the fewer
    owner: Array  # for each gradient, which of those it is an image of
    signs: Array  # (3, gradients, 1): what the mirrors do to its forces

    def unfold(self, forces: Array) -> Array:
        """From forces shaped (3, the fewer, points) to those of every gradient."""
        return np.asarray(forces.take(self.owner, axis=1) * self.signs)


@lru_cache(maxsize=16)  # the gradients are nearly always an even fan, whatever the section
def _folded(theta: bytes, over_x: bool, over_y: bool) -> Folded:
    places: dict[int, int] = {}
    kept: list[float] = []
    owner: list[int] = []
    signs: list[float] = []
    for angle in np.frombuffer(theta).tolist():
        cos, sin = math.cos(angle), math.sin(angle)
        Mx, My = -1.0 if over_x and cos < 0 else 1.0, -1.0 if over_y and sin < 0 else 1.0
        image = math.atan2(My * sin, Mx * cos)
        owner.append(places.setdefault(round(image * 10**_DIRECTION_DIGITS), len(places)))
        kept += [image] * (len(places) - len(kept))
        signs += (1.0, Mx, My)
    return Folded(np.array(kept), np.array(owner), np.array(signs).reshape(-1, 3).T[:, :, None])


@attrs.frozen(eq=False)
class Section:
    outline: Outline
    x: Array
    y: Array
    bar_area: Array
    _symmetries: dict[float, bool] = attrs.field(factory=dict, init=False)

    def with_steel(self, area: float) -> Section:
        """The same bars, all scaled to give this total area."""
        return Section(self.outline, self.x, self.y, self.bar_area * (area / self.steel_area))

    @cached_property
    def arms(self) -> Array:
        """Each bar's y and x, which are its levers for Mx and My."""
        return np.array([self.y, self.x]).T

    @cached_property
    def levers(self) -> Array:
        """Turns the bars' stresses into N, Mx and My."""
        return np.array([self.bar_area, self.bar_area * self.y, self.bar_area * self.x])

    @cached_property
    def steel_moments(self) -> list[float]:
        """The bars' area, and its first moments for Mx and My."""
        return [sum(row) for row in self.levers.tolist()]

    @cached_property
    def steel_area(self) -> float:
        return float(self.bar_area.sum())

    @cached_property
    def steel_inertia(self) -> Array:
        return np.asarray((self.arms.T * self.bar_area).dot(self.arms))

    def bar_depth(self, theta: Array) -> Array:
        """The depth of the furthest bar, as a share of the section's, for gradients in these directions."""
        cos, sin = np.cos(theta), np.sin(theta)
        top, bottom = self.outline.extent(cos, sin)
        return np.asarray((top - np.minimum.reduce(self.arms.dot(np.array([cos, sin])))) / (top - bottom))

    def symmetric_along(self, direction: float) -> bool:
        """Whether the plane of a moment in this direction is a mirror plane of concrete and bars."""
        key = round(direction % math.pi, _DIRECTION_DIGITS)
        if key not in self._symmetries:
            self._symmetries[key] = self._mirrors_exactly(key) or self._mirrors_onto_itself(direction)
        return self._symmetries[key]

    @cached_property
    def mirrors(self) -> tuple[bool, bool]:
        """Whether Mx, and whether My, meets the same section in either sense."""
        return self.reversible(0), self.reversible(1)

    def folded(self, theta: Array) -> Folded:
        """The fewest gradients from which these follow by the section's mirrors about x and y."""
        return _folded(np.asarray(theta, float).tobytes(), *self.mirrors)

    def reversible(self, axis: int) -> bool:
        """Whether a moment about this axis (0 for x) meets the same section in either sense."""
        return self.symmetric_along((math.pi / 2, 0.0)[axis])

    def _mirrors_exactly(self, direction: float) -> bool:
        """A quick yes for the usual case: a mirror about x or y, with no rounding in the way."""
        if direction not in _AXES:
            return False
        a, b = _AXES[direction]
        bars, edges = self._plain
        return bars == {(a * x, b * y, area) for x, y, area in bars} and edges == {
            (a * X, b * Y, a * x, b * y) for x, y, X, Y in edges
        }

    @cached_property
    def _plain(self) -> tuple[set[tuple[float, ...]], set[tuple[float, ...]]]:
        bars = zip(self.x.tolist(), self.y.tolist(), self.bar_area.tolist(), strict=True)
        edges = zip(self.outline.start.tolist(), self.outline.end.tolist(), strict=True)
        return set(bars), {(*start, *end) for start, end in edges}

    def _mirrors_onto_itself(self, direction: float) -> bool:
        points, reach = self._marks
        images = complex(math.sin(direction), math.cos(direction)) ** 2 * points.conj()
        return bool(np.count_nonzero(np.logical_or.reduce(np.abs(images[:, None] - points) < reach)) == len(points))

    @cached_property
    def _marks(self) -> tuple[Array, Array]:
        """Bars, corners and the middles of edges, and how near each must land to each other one to match it.

        Only those of one kind and area match.
        """
        start, end = self.outline.start, self.outline.end
        points = np.concatenate([np.array([self.x, self.y]).T, start, (start + end) / 2]).dot((1, 1j))
        kinds = np.array(self.bar_area.tolist() + [-1.0] * len(start) + [-2.0] * len(start))
        return points, (np.abs(kinds[:, None] / kinds - 1) < _SAME) * (_SAME * max(self.outline.size))

    def narrows(self, theta: Array, depth: Array) -> Array:
        """Whether the concrete within `depth` of the extreme fibre is wider anywhere than at that fibre."""
        cos, sin = np.cos(theta), np.sin(theta)
        (u0, v0), (run, rise) = self.outline.turned_edges(cos, sin)
        v1 = self.outline.end.dot(np.array([sin, cos]))
        top, bottom = self.outline.extent(cos, sin)
        skin = _LEVEL * (top - bottom)
        lowest = np.minimum(np.maximum(top - depth, bottom + skin), top - skin)
        slope = run / np.where(rise == 0, 1.0, rise)

        def widths(levels: Array) -> Array:
            levels = np.minimum(np.maximum(levels, lowest), top - skin)[:, None]
            crossing = (v1 > levels).astype(float) - (v0 > levels)
            return np.asarray((crossing * (u0 + (levels - v0) * slope)).sum(axis=1))

        levels = np.concatenate([top[None], v0 - skin, v0 + skin])
        size = max(1, _WIDTHS_AT_ONCE // max(v0.size, 1))
        found = np.concatenate([widths(levels[start : start + size]) for start in range(0, len(levels), size)])
        return np.asarray(found[0] < _NARROWER * found.max(axis=0))
