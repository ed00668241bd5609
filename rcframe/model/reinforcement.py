"""Bars and ties."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from typing import Literal

import attrs

from rcframe import limits, units
from rcframe.errors import InputError, shown
from rcframe.model import fields
from rcframe.model.fields import Brief, Coordinates, among, between, length, named_errors, plausible
from rcframe.model.materials import STEEL_STRENGTH
from rcframe.model.names import look_up
from rcframe.units import Quantity, QuantityLike
from rcframe.units.spelling import tidy

_CANADIAN = {  # mm, mm²
    "10M": (11.3, 100),
    "15M": (16.0, 200),
    "20M": (19.5, 300),
    "25M": (25.2, 500),
    "30M": (29.9, 700),
    "35M": (35.7, 1000),
    "45M": (43.7, 1500),
    "55M": (56.4, 2500),
}
_US = {  # in, in²
    "#3": (0.375, 0.11),
    "#4": (0.500, 0.20),
    "#5": (0.625, 0.31),
    "#6": (0.750, 0.44),
    "#7": (0.875, 0.60),
    "#8": (1.000, 0.79),
    "#9": (1.128, 1.00),
    "#10": (1.270, 1.27),
    "#11": (1.410, 1.56),
    "#14": (1.693, 2.25),
    "#18": (2.257, 4.00),
}
# US bars also go by their diameter in mm. Those names are refused, since No. 10 is then two different bars.
_SOFT_METRIC = {f"#{round(d * 25.4)}": name for name, (d, _) in _US.items()}
_NAMED = {**_CANADIAN, **{name: (d * 25.4, area * 25.4**2) for name, (d, area) in _US.items()}}
NAMED_SIZES = tuple(_NAMED)


@attrs.frozen(repr=False, cache_hash=True)
class BarSize:
    """A bar's name, nominal diameter and area."""

    name: str
    diameter_mm: float
    area_mm2: float

    @property
    def diameter(self) -> Quantity:
        return units.from_base(self.diameter_mm, units.LENGTH)

    @property
    def area(self) -> Quantity:
        return units.from_base(self.area_mm2, units.AREA)

    def __str__(self) -> str:
        return self.name

    def __repr__(self) -> str:
        return repr(self.name)


def _named_bar(name: str, entry: QuantityLike | tuple[QuantityLike, QuantityLike]) -> BarSize:
    if not isinstance(entry, tuple):
        return attrs.evolve(bar_size(length(entry)), name=name)
    return BarSize(name, fields.mm(length(entry[0])), float(units.in_base(fields.area(entry[1]), units.AREA)))


def _plain_bar(diameter: float) -> BarSize:
    return BarSize(f"{diameter:.10g} mm", diameter, math.pi * diameter**2 / 4)


_THINNEST, _THICKEST = 4, 80  # mm
_MILLIMETRES = {f"{size} mm": _plain_bar(float(size)) for size in range(_THINNEST, _THICKEST + 1)}  # the usual spelling


def bar_size(value: QuantityLike | BarSize | None) -> BarSize:
    """The bar called "20 mm", "Ø20", "25M" or "#8", or by an installed code's own name."""
    if isinstance(value, BarSize):
        return value
    if isinstance(value, str) and value in _MILLIMETRES:
        return _MILLIMETRES[value]
    if isinstance(value, str):
        name = re.sub(r"^NO\.?", "#", tidy(value).upper().replace(" ", ""))
        if name in _NAMED:
            return BarSize(name, *_NAMED[name])
        if name in _SOFT_METRIC:
            mend = f"write '{_SOFT_METRIC[name]}', and '#3' for a metric No. 10"
            raise InputError(f"{shown(value)} is a metric name, and bar numbers here count eighths of an inch; {mend}")
        if re.fullmatch(r"#.*|[1-9]\d+M", name):
            known = _US if name.startswith("#") else _CANADIAN
            raise InputError(f"there is no bar {shown(value)}; choose from {', '.join(known)}")
        value = re.sub(r"^[ØøφϕΦ⌀∅] ?([\d.,]+) ?(?:mm)?$", r"\1 mm", tidy(value))
        if not re.fullmatch(r"[\d.,/ -]+(?:mm|cm|in)", value) and (named := look_up("bars", value)):
            return _named_bar(*named)
    if not units.is_quantity(value) and not re.fullmatch(r"[\d.,/ -]+[^\d.,/ -].*", str(value).strip()):
        raise InputError(f"{shown(value)} is not a bar size; write it like '20 mm', '25M' or '#8'")
    quantity = length(value)
    diameter = fields.mm(quantity)
    if not _THINNEST <= diameter <= _THICKEST:
        raise InputError(f"{quantity:~gP} is not a plausible bar; write it like '20 mm', '25M' or '#8'")
    return _plain_bar(diameter)


@attrs.frozen(field_transformer=named_errors, repr=False)
class Bars(Brief):
    """A group of equal bars in one pattern. Leave the size or the pattern out to have `design` pick it.

    The patterns are `along_width` and `along_depth` on a rectangle (corners count on both faces), `count` in
    a ring (the first on +y), `spacing` at most round any perimeter, and the coordinates `at` in `unit`.

    `size` is like "20 mm", "25M" or "#8"; `area` gives one bar's area in its place. `edge_distance` runs from the face
    to the bars' centres, and by default follows from the cover. `bundle` is the number of bars at each place.
    """

    size: BarSize | None = attrs.field(default=None, converter=bar_size)
    area: Quantity | None = attrs.field(
        default=None, converter=fields.area, validator=plausible(units.AREA, 1, 20_000), kw_only=True
    )
    along_width: int | None = attrs.field(
        default=None, converter=fields.count, validator=between(2, limits.BARS // 2), kw_only=True
    )
    along_depth: int | None = attrs.field(
        default=None, converter=fields.count, validator=between(2, limits.BARS // 2), kw_only=True
    )
    count: int | None = attrs.field(
        default=None, converter=fields.count, validator=between(3, limits.BARS), kw_only=True
    )
    spacing: Quantity | None = attrs.field(
        default=None, converter=length, validator=plausible(units.LENGTH, 25, 20_000), kw_only=True
    )
    at: Coordinates | None = attrs.field(default=None, converter=fields.coordinates, kw_only=True)
    unit: str | None = attrs.field(default=None, converter=fields.length_unit, kw_only=True)
    edge_distance: Quantity | None = attrs.field(
        default=None, converter=length, validator=plausible(units.LENGTH, 5, 10_000), kw_only=True
    )
    bundle: int = attrs.field(default=1, converter=fields.count, validator=between(1, 4), kw_only=True)

    def __attrs_post_init__(self) -> None:
        if self.size is not None and self.area is not None:
            raise InputError("is given beside size; keep one of them", "area")
        if pattern_count(self) > 1:
            raise InputError("give one pattern: along_width and along_depth, count, spacing, or at")
        if (self.at is None) != (self.unit is None):
            raise InputError("goes with at, as in unit = 'mm'; give both or neither", "unit")
        if self.at is not None and self.edge_distance is not None:
            raise InputError("has no effect on bars given by at; remove it", "edge_distance")
        if self.at == ():
            raise InputError("is empty; list the bars as [[x, y], ...]", "at")


def _bar_numbers(value: Iterable[int] | str | None) -> tuple[int, ...] | Literal["all"]:
    if isinstance(value, str):
        if fields.word(value) != "all":
            raise InputError(f"{shown(value)} is not a list of bar numbers; write it like [2, 6], or 'all'")
        return "all"
    return tuple(fields.count(item) for item in fields.listed(value, "bar numbers"))


_PITCH = plausible(units.LENGTH, 20, 2000)
_LEGS = between(2, limits.BARS // 2)


@attrs.frozen(field_transformer=named_errors, repr=False)
class Ties(Brief):
    """Ties, or a spiral whose `spacing` is its pitch. Leave size and spacing out to have `design` pick them.

    `cross_ties` numbers the bars, from 1, that cross-ties hold; "all" holds every bar by a leg straight across.
    `legs_x` and `legs_y` count the legs that run along x and along y, by default 2 plus the cross-ties that way.
    `end_spacing` is the spacing near the ends. `strength` defaults to that of the bars.

    `size` is a bar's, such as "10 mm", and `kind` is "ties" or "spiral".
    """

    size: BarSize | None = attrs.field(default=None, converter=bar_size)
    # pint is slow to hash a quantity, and ties are the keys of caches.
    spacing: Quantity | None = attrs.field(default=None, converter=length, validator=_PITCH, hash=False)
    kind: str = attrs.field(default="ties", converter=fields.word, validator=among("ties", "spiral"))
    end_spacing: Quantity | None = attrs.field(
        default=None, converter=length, validator=_PITCH, kw_only=True, hash=False
    )
    cross_ties: tuple[int, ...] | Literal["all"] | None = attrs.field(
        default=None, converter=_bar_numbers, kw_only=True
    )
    legs_x: int | None = attrs.field(default=None, converter=fields.count, validator=_LEGS, kw_only=True)
    legs_y: int | None = attrs.field(default=None, converter=fields.count, validator=_LEGS, kw_only=True)
    strength: Quantity | None = attrs.field(
        default=None, converter=fields.stress, validator=STEEL_STRENGTH, kw_only=True
    )

    def __attrs_post_init__(self) -> None:
        if self.size and self.spacing is not None and fields.mm(self.spacing) <= self.size.diameter_mm:
            raise InputError("is no more than the tie's own diameter; widen it", "spacing")


def pattern_count(group: Bars) -> int:
    patterns = group.along_width or group.along_depth, group.count, group.spacing, group.at
    return sum(pattern is not None for pattern in patterns)


def bar_of(group: Bars) -> BarSize | None:
    if group.area is None:
        return group.size
    area = float(units.in_base(group.area, units.AREA))
    return BarSize(f"{area:g} mm²", math.sqrt(4 * area / math.pi), area)
