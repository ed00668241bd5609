"""Cross-sections. All but `Polygon` have the middle of their width and depth at (0, 0)."""

from __future__ import annotations

import cmath
from collections.abc import Iterable, Sequence
from typing import ClassVar, TypeAlias

import attrs
import numpy as np

from rcframe import limits, units
from rcframe.errors import InputError, located
from rcframe.model.fields import (
    Brief,
    Coordinates,
    coordinates,
    length,
    length_unit,
    listed,
    mm,
    named_errors,
    plausible,
)
from rcframe.units import Quantity

SMALLEST_SIDE, LARGEST_SIDE = 50, 20_000
_SIDE = plausible(units.LENGTH, SMALLEST_SIDE, LARGEST_SIDE)
_COVER = plausible(units.LENGTH, 5, 300)


@attrs.frozen(field_transformer=named_errors, repr=False)
class _Covered(Brief):
    cover: Quantity | None = attrs.field(default=None, converter=length, validator=_COVER, kw_only=True)


@attrs.frozen(field_transformer=named_errors, repr=False)
class Circle(_Covered):
    """A solid circle of this `diameter`. `cover` is clear, to the ties or spiral."""

    shape: ClassVar[str] = "circle"
    diameter: Quantity = attrs.field(converter=length, validator=_SIDE)

    def _rings(self) -> list[Coordinates]:
        return []

    def _thinnest(self) -> float:
        return mm(self.diameter)


@attrs.frozen(field_transformer=named_errors, repr=False)
class _Sided(_Covered):
    width: Quantity = attrs.field(converter=length, validator=_SIDE)
    depth: Quantity = attrs.field(converter=length, validator=_SIDE)

    def _corners(self, inset: float = 0.0) -> Coordinates:
        x, y = mm(self.width) / 2 - inset, mm(self.depth) / 2 - inset
        return (-x, -y), (x, -y), (x, y), (-x, y)

    def _fit(self, field: str, times: int, side: str) -> None:
        if times * mm(getattr(self, field)) >= mm(getattr(self, side)):
            raise InputError(f"leaves no room within the {side}; make it thinner", field)


@attrs.frozen(repr=False)
class Rectangle(_Sided):
    """`width` runs along x and `depth` along y. `cover` is clear, to the ties."""

    shape: ClassVar[str] = "rectangle"

    def _rings(self) -> list[Coordinates]:
        return [self._corners()]

    def _thinnest(self) -> float:
        return min(mm(self.width), mm(self.depth))


@attrs.frozen(field_transformer=named_errors, repr=False)
class Box(_Sided):
    """A hollow rectangle.

    `width` (along x) and `depth` (along y) are overall, and all four walls have the `wall_thickness`. `cover` is clear,
    to the ties.
    """

    shape: ClassVar[str] = "box"
    wall_thickness: Quantity = attrs.field(converter=length, validator=_SIDE)

    def __attrs_post_init__(self) -> None:
        self._fit("wall_thickness", 2, "width")
        self._fit("wall_thickness", 2, "depth")

    def _rings(self) -> list[Coordinates]:
        return [self._corners(), self._corners(mm(self.wall_thickness))]

    def _thinnest(self) -> float:
        return mm(self.wall_thickness)


@attrs.frozen(field_transformer=named_errors, repr=False)
class _Flanged(_Sided):
    _flanges: ClassVar[int] = 1
    flange_thickness: Quantity = attrs.field(converter=length, validator=_SIDE)
    web_thickness: Quantity = attrs.field(converter=length, validator=_SIDE)

    def __attrs_post_init__(self) -> None:
        self._fit("flange_thickness", self._flanges, "depth")
        self._fit("web_thickness", 1, "width")

    def _sizes(self) -> tuple[float, float, float, float]:
        return mm(self.width) / 2, mm(self.depth) / 2, mm(self.flange_thickness), mm(self.web_thickness)

    def _thinnest(self) -> float:
        return min(self._sizes()[2:])


@attrs.frozen(repr=False)
class LShape(_Flanged):
    """The flange lies along the −y face and the web along the −x face.

    `width` (along x) and `depth` (along y) are overall, and `flange_thickness` and `web_thickness` are those of the
    limbs. `cover` is clear, to the ties.
    """

    shape: ClassVar[str] = "L"

    def _rings(self) -> list[Coordinates]:
        x, y, flange, web = self._sizes()
        return [((-x, -y), (x, -y), (x, flange - y), (web - x, flange - y), (web - x, y), (-x, y))]


def _mirrored(right_half: Coordinates) -> list[Coordinates]:
    return [(*right_half, *((-x, y) for x, y in reversed(right_half)))]


@attrs.frozen(repr=False)
class TShape(_Flanged):
    """The flange lies along the +y face.

    `width` (along x) and `depth` (along y) are overall, and `flange_thickness` and `web_thickness` are those of the
    limbs. `cover` is clear, to the ties.
    """

    shape: ClassVar[str] = "T"

    def _rings(self) -> list[Coordinates]:
        x, y, flange, web = self._sizes()
        return _mirrored(((web / 2, -y), (web / 2, y - flange), (x, y - flange), (x, y)))


@attrs.frozen(repr=False)
class IShape(_Flanged):
    """Equal flanges lie along both ±y faces.

    `width` (along x) and `depth` (along y) are overall, and `flange_thickness` and `web_thickness` are those of the
    limbs. `cover` is clear, to the ties.
    """

    shape: ClassVar[str] = "I"
    _flanges: ClassVar[int] = 2

    def _rings(self) -> list[Coordinates]:
        x, y, flange, web = self._sizes()
        lower = (x, -y), (x, flange - y), (web / 2, flange - y)
        return _mirrored((*lower, *((px, -py) for px, py in reversed(lower))))


def _holes(value: Iterable[Iterable[Iterable[float]]]) -> tuple[Coordinates, ...]:
    rings = listed(value, "outlines")
    limits.within(len(rings), limits.VERTICES // 3, "holes", "use fewer")
    return tuple(coordinates(ring) for ring in rings)


@attrs.frozen(field_transformer=named_errors, repr=False)
class Polygon(_Covered):
    """Any shape. Its `outline` and each of its `holes` list the corners as (x, y) in `unit`, in either winding.

    `cover` is clear, to the ties.
    """

    shape: ClassVar[str] = "polygon"
    outline: Coordinates = attrs.field(converter=coordinates)
    unit: str = attrs.field(converter=length_unit)
    holes: tuple[Coordinates, ...] = attrs.field(default=(), converter=_holes)

    def __attrs_post_init__(self) -> None:
        import shapely

        with located("outline"):
            limits.within(len(self.outline) + sum(map(len, self.holes)), limits.VERTICES, "points", "use fewer")
        outline, *holes = rings = self._rings()
        for index, ring in enumerate(rings):
            key = "holes" if index else "outline"
            if len(ring) < 3:
                raise InputError("encloses no area; give at least three points that are not in line", key)
            if not shapely.Polygon(ring).is_valid:
                raise InputError("crosses or touches itself; list the corners in order round the edge", key)
        if not shapely.Polygon(outline, holes).is_valid:
            raise InputError("must lie inside the outline and clear of each other; move them", "holes")
        size = np.ptp(outline, axis=0)
        if size.min() < SMALLEST_SIDE or size.max() > LARGEST_SIDE:
            raise InputError(f"{size[0]:g} × {size[1]:g} mm is not plausible; check the unit", "outline")

    def _rings(self) -> list[Coordinates]:
        factor = units.unit_factor(self.unit, units.LENGTH)
        return [_corners_only(np.reshape(ring, (-1, 2)) * factor) for ring in (self.outline, *self.holes)]

    def _thinnest(self) -> float:
        """The least thickness, measured square from the middle of each face."""
        rings = [np.array(ring) @ [1, 1j] for ring in self._rings()]
        start = np.concatenate(rings)
        edge = np.concatenate([np.roll(ring, -1) - ring for ring in rings])
        areas = [(ring.conj() * np.roll(ring, -1)).imag.sum() for ring in rings]
        sides = np.repeat(np.sign(areas) * [1, *[-1] * len(self.holes)], [len(ring) for ring in rings])
        inward = (1j * sides * edge / np.abs(edge))[:, None]
        first, run = (start - (start + edge / 2)[:, None]) / inward, edge / inward
        with np.errstate(all="ignore"):
            share = -first.imag / run.imag
            distance = first.real + share * run.real
        return float(distance[(np.abs(share - 0.5) <= 0.5 + 1e-9) & (distance > 1e-3)].min())


def _corners_only(points: np.typing.NDArray[np.float64]) -> Coordinates:
    """Without repeated points, and without those in the middle of a straight face."""
    points = points[np.abs(points - np.roll(points, 1, axis=0)).sum(axis=1) > 1e-9]
    arriving = (points - np.roll(points, 1, axis=0)) @ [1, 1j]
    turning = np.abs(np.angle(np.roll(arriving, -1) / arriving)) > 1e-9
    return tuple((float(x), float(y)) for x, y in points[turning])


Shape: TypeAlias = Rectangle | Circle | LShape | TShape | IShape | Box | Polygon
SHAPES: tuple[type[Shape], ...] = (Rectangle, Circle, LShape, TShape, IShape, Box, Polygon)


def rings_of(shape: Shape) -> list[Coordinates]:
    """The outline and then its holes, in mm. A circle has none."""
    return shape._rings()  # noqa: SLF001


def turns_of(ring: Sequence[Sequence[float]]) -> list[float]:
    """The angle through which the ring turns at each corner, anticlockwise."""
    points = [complex(x, y) for x, y in ring]
    edges = [after - point for point, after in zip(points, [*points[1:], points[0]], strict=True)]
    return [cmath.phase(edge / edges[index - 1]) for index, edge in enumerate(edges)]


def thinnest(shape: Shape) -> float:
    """The least thickness, in mm: the smaller side, the diameter, or the thinnest limb or wall."""
    return shape._thinnest()  # noqa: SLF001
