"""Where each bar of a column sits, in mm in the user's coordinates."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property
from typing import Any, TypeAlias

import attrs
import numpy as np
from numpy.typing import NDArray

from rcframe import limits, units
from rcframe.errors import InputError, located
from rcframe.model.fields import mm
from rcframe.model.reinforcement import Bars, BarSize, Ties, bar_of
from rcframe.model.shapes import Circle, Rectangle, Shape, rings_of, thinnest

Array: TypeAlias = NDArray[Any]
ASSUMED_TIE = 10.0  # mm, where bars are placed by their cover and the column has no ties yet
_TOUCHING = 1e-6


@attrs.frozen(eq=False)
class Layout:
    """A bundle counts as one round bar of its total area."""

    shape: Shape
    rings: list[Array]  # the outline and its holes; none for a circle
    centres: Array  # (bars, 2)
    sizes: tuple[BarSize, ...]
    bundle: Array

    @cached_property
    def area(self) -> Array:
        return np.asarray(np.array([size.area_mm2 for size in self.sizes]) * self.bundle)

    @cached_property
    def bar_diameter(self) -> Array:
        return np.array([size.diameter_mm for size in self.sizes])

    @cached_property
    def diameter(self) -> Array:
        """Of each bar, or of the round bar that stands for a bundle."""
        return np.asarray(self.bar_diameter * np.sqrt(self.bundle))

    @cached_property
    def edge_distance(self) -> Array:
        """From each bar's centre to the nearest face; negative outside the concrete."""
        x, y = self.centres[:, 0], self.centres[:, 1]
        if isinstance(self.shape, Circle):
            return np.asarray(mm(self.shape.diameter) / 2 - np.hypot(x, y))
        if isinstance(self.shape, Rectangle):
            return np.asarray(np.minimum(*(self.rings[0][2] - np.abs(self.centres)).T))
        import shapely

        concrete = self.concrete()
        distance = shapely.distance(concrete.boundary, shapely.points(self.centres))
        return np.where(shapely.contains_xy(concrete, x, y), distance, -distance)

    @cached_property
    def gaps(self) -> Array:
        """The clear distance between each pair of bars."""
        points = self.centres.dot((1, 1j))
        gaps = np.abs(points[:, None] - points) - (self.diameter[:, None] + self.diameter) / 2
        gaps.flat[:: len(points) + 1] = np.inf
        return np.asarray(gaps)

    @cached_property
    def least_gap(self) -> float:
        return float(np.minimum.reduce(self.gaps, axis=None))

    @cached_property
    def least_cover(self) -> float:
        """Clear, from a bar to a face; negative where one sticks out."""
        return float(np.minimum.reduce(self.edge_distance - self.diameter / 2))

    def concrete(self) -> Any:
        """As a shapely polygon; a circle is a fine one."""
        import shapely

        if self.rings:
            return shapely.Polygon(self.rings[0], self.rings[1:])
        return shapely.Point(0, 0).buffer(thinnest(self.shape) / 2, quad_segs=48)

    def describe(self, bar: int) -> str:
        x, y = np.round(self.centres[bar], 1) + 0.0
        return f"bar {bar + 1} at ({x:g}, {y:g}) mm"


def no_bars(shape: Shape) -> Layout:
    return Layout(shape, [np.array(ring) for ring in rings_of(shape)], np.empty((0, 2)), (), np.empty(0, int))


def lay_out(shape: Shape, groups: Sequence[Bars], ties: Ties | None, wall: float = 0.0) -> Layout:
    """Place the bars, refusing any that stick out of the concrete or overlap. The cover lies inside a tube's `wall`."""
    rings = [np.array(ring) for ring in rings_of(shape)]
    centres, sizes, bundle = [], [], []
    for number, group in enumerate(groups, start=1):
        with located("bars" if len(groups) == 1 else f"bars[{number}]"):
            size = bar_of(group)
            assert size is not None
            points = _place(shape, rings, group, size, ties, wall)
            centres.append(points)
            sizes += [size] * len(points)
            bundle += [group.bundle] * len(points)
            limits.within(len(sizes), limits.BARS, "bars", "use fewer, larger ones")
    layout = Layout(shape, rings, np.concatenate(centres), tuple(sizes), np.array(bundle))
    if len(groups) == 1 and groups[0].along_width and isinstance(shape, Rectangle) and _plainly_fits(layout):
        return layout
    if layout.least_cover < -_TOUCHING:
        bar = layout.describe(int((layout.edge_distance < layout.diameter / 2 - _TOUCHING).argmax()))
        origin = "" if shape.shape == "polygon" else ", whose middle is (0, 0)"
        raise InputError(f"{bar} is not wholly inside the concrete{origin}; move it, or check the unit", "bars")
    if layout.least_gap < -_TOUCHING:
        first, second = (layout.describe(int(bar)) for bar in divmod(layout.gaps.argmin(), len(sizes)))
        raise InputError(f"{first} overlaps {second}; use fewer or smaller bars, or move them", "bars")
    return layout


def _plainly_fits(layout: Layout) -> bool:
    """A quick yes for one pattern on a rectangle's faces: the nearest bars are next to each other in the list."""
    points, diameter = layout.centres.tolist(), layout.sizes[0].diameter_mm * math.sqrt(layout.bundle.item(0))
    edge = points[0][0] - layout.rings[0].item(0, 0)
    return bool(2 * edge >= diameter and min(map(math.dist, points, [*points[1:], points[0]])) >= diameter)


def edge_of(shape: Shape, group: Bars, diameter: float, tie: float, wall: float = 0.0) -> float:
    """From a face to the centres of bars, or bundles, of this diameter."""
    if group.edge_distance is not None:
        return mm(group.edge_distance)
    if shape.cover is None:
        raise InputError("is missing, and the section has no cover; give one of them", "edge_distance")
    return wall + mm(shape.cover) + tie + diameter / 2


def _place(shape: Shape, rings: list[Array], group: Bars, size: BarSize, ties: Ties | None, wall: float) -> Array:
    if group.at is not None:
        return np.asarray(np.array(group.at) * units.unit_factor(str(group.unit), units.LENGTH))
    diameter = size.diameter_mm * math.sqrt(group.bundle)
    edge = edge_of(shape, group, diameter, ties.size.diameter_mm if ties and ties.size else ASSUMED_TIE, wall)
    solid = isinstance(shape, Circle | Rectangle)
    if solid and 2 * edge >= thinnest(shape):
        raise InputError("the bars would lie past the middle of the section; reduce edge_distance or cover")
    radius = thinnest(shape) / 2 - edge if solid else 0.0
    if group.spacing is not None and not isinstance(shape, Circle):
        return _round_perimeter(rings, edge, mm(group.spacing), diameter)
    if group.spacing is not None:
        return _ring(max(4, math.ceil(2 * math.pi * radius / mm(group.spacing))), radius)
    if group.count is not None:
        spiral = ties is not None and ties.kind == "spiral"
        if not isinstance(shape, Circle) and not (solid and spiral):
            raise InputError(
                "makes a ring, for a circle or a spiral; use along_width and along_depth, spacing or at", "count"
            )
        return _ring(group.count, radius)
    if shape.shape not in ("rectangle", "box"):
        mend = "count" if isinstance(shape, Circle) else "spacing or at"
        raise InputError(f"suits only a rectangle or a box; use {mend}", "along_width")
    return on_faces(rings[0] - np.sign(rings[0]) * edge, group)


def on_faces(corners: Array, group: Bars) -> Array:
    """The bars of a rectangle's pattern, between those at these corners."""
    return _along(corners, [(group.along_width or 2) - 1, (group.along_depth or 2) - 1] * 2)


def _ring(count: int, radius: float) -> Array:
    angle = np.arange(count) * (2 * np.pi / count)
    return np.asarray(radius * np.column_stack([np.sin(angle), np.cos(angle)]))


def _along(corners: Array, bays: Sequence[int]) -> Array:
    limits.within(sum(bays), limits.BARS, "bars", "use fewer, larger ones")
    points = corners.tolist()
    runs = zip(points, [*points[1:], points[0]], bays, strict=True)
    return np.array([(x + i / n * (X - x), y + i / n * (Y - y)) for (x, y), (X, Y), n in runs for i in range(n)])


def _round_perimeter(rings: list[Array], edge: float, spacing: float, diameter: float) -> Array:
    """A bar in each corner and others between; round holes too, where the wall has room for two layers."""
    import shapely

    outer = shapely.Polygon(rings[0]).buffer(-edge, join_style="mitre")
    if outer.is_empty or not isinstance(outer, shapely.Polygon):
        raise InputError("the section is too thin for bars this far in; reduce edge_distance or cover")
    lines = [outer.exterior]
    for hole in rings[1:]:
        line = shapely.Polygon(hole).buffer(edge, join_style="mitre").exterior
        if outer.contains(line) and min(line.distance(other) for other in lines) >= 3 * diameter:
            lines.append(line)
    placed = []
    for line in lines:
        corners = np.array(line.coords[:-1] if line.is_ccw else line.coords[:0:-1])
        corners = np.roll(corners, -np.lexsort(np.round(corners, 6).T)[0], axis=0)
        lengths = np.linalg.norm(np.roll(corners, -1, axis=0) - corners, axis=1)
        placed.append(_along(corners, [math.ceil(length / spacing - 1e-9) for length in lengths]))
    return np.concatenate(placed)
