"""The geometry that shear formulas need: each direction's web, and the legs of the ties in it."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from rcframe.codes.hooks.shear import TieLegs, Web
from rcframe.codes.working import Working
from rcframe.mechanics.section import Array, Outline
from rcframe.model.column import Column, layout_of
from rcframe.model.fields import mm
from rcframe.model.layout import Layout
from rcframe.model.legs import DIRECTIONS, is_round, legs_of
from rcframe.model.reinforcement import Ties
from rcframe.model.shapes import Box, IShape, LShape, Rectangle, Shape, TShape, thinnest
from rcframe.units import AREA, LENGTH, from_base
from rcframe.units.kinds import kind_of

_MODULUS = kind_of(0, 3)
_ROUND_DEPTH = 0.8  # a circle's effective depth over its diameter, where a code has no rule of its own
_SAME = 1e-6  # mm, or mm²: what differs by less is rounding


class Sense(NamedTuple):
    """The web when one face is in tension, in mm."""

    width: float
    depth: float
    effective_depth: float
    tension_steel: float
    half_steel: float
    section_modulus: float
    bar_radius: float | None = None

    def web(self) -> Web:
        return Web(
            width=from_base(self.width, LENGTH),
            depth=from_base(self.depth, LENGTH),
            effective_depth=from_base(self.effective_depth, LENGTH),
            tension_steel=from_base(self.tension_steel, AREA),
            half_steel=from_base(self.half_steel, AREA),
            section_modulus=from_base(self.section_modulus, _MODULUS),
            bar_radius=None if self.bar_radius is None else from_base(self.bar_radius, LENGTH),
        )


class Stirrups(NamedTuple):
    """The ties as one direction's shear sees them, in mm. `bar_area` is one leg's; `spacing` may be one a load."""

    legs: int
    bar_area: float
    spacing: float | Array
    distance: float | None
    spiral_radius: float | None = None

    def facts(self, column: Column) -> TieLegs:
        ties = column.ties
        return TieLegs(
            area=from_base(self.legs * self.bar_area, AREA),
            spacing=from_base(self.spacing, LENGTH),
            strength=column.steel.strength if ties is None or ties.strength is None else ties.strength,
            distance=None if self.distance is None else from_base(self.distance, LENGTH),
            spiral_radius=None if self.spiral_radius is None else from_base(self.spiral_radius, LENGTH),
        )


def has_webs(column: Column) -> bool:
    """No code has a rule for a general polygon."""
    return column.section.shape != "polygon"


def _walls(shape: Shape, direction: str) -> tuple[int, float]:
    """How many webs run along this direction, and the thickness of each."""
    if isinstance(shape, Rectangle):
        return 1, mm(shape.width if direction == "y" else shape.depth)
    if isinstance(shape, Box):
        return 2, mm(shape.wall_thickness)
    assert isinstance(shape, LShape | TShape | IShape)
    if direction == "y":
        return 1, mm(shape.web_thickness)
    return 1 + isinstance(shape, IShape), mm(shape.flange_thickness)


def _round_sense(layout: Layout) -> Sense:
    """A spiral in a rectangle counts as the circle that fits inside it."""
    diameter = thinnest(layout.shape)
    points, total = layout.centres @ [1, 1j], float(layout.area.sum())
    half = total / 2
    if abs(points @ layout.area) > 1e-3 * diameter * total:  # lopsided bars: the poorest half
        turns = np.exp(-1j * (np.angle(points)[:, None] + [-1e-6, 1e-6, math.pi - 1e-6, math.pi + 1e-6])).ravel()
        half = float((((turns[:, None] * points).imag > 0) @ layout.area).min())
    radius = float(np.abs(points) @ layout.area) / total
    return Sense(diameter, diameter, _ROUND_DEPTH * diameter, half, half, math.pi * diameter**3 / 32, radius)


def senses_of(column: Column, outline: Outline, direction: str) -> list[Sense]:
    """One for each face in tension, or only one where they are alike."""
    layout = layout_of(column)
    return [_round_sense(layout)] if is_round(layout, column.ties) else _flat_senses(layout, outline, direction)


@lru_cache(maxsize=32)
def _flat_senses(layout: Layout, outline: Outline, direction: str) -> list[Sense]:
    along, (count, thickness) = DIRECTIONS.index(direction), _walls(layout.shape, direction)
    inertia, depth = float(outline.inertia[1 - along, 1 - along]), outline.size[1 - along]
    corners, places = outline.start[:, along].tolist(), (layout.centres[:, along] - outline.origin[along]).tolist()
    areas, reach, senses = layout.area.tolist(), max(layout.diameter.tolist()) / 2, []
    for sign in (1, -1):
        face = min(sign * corner for corner in corners)
        bars = [(sign * place - face, area) for place, area in zip(places, areas, strict=True)]
        deepest = max(bars)[0]
        row = [(d, area) for d, area in bars if d >= deepest - reach]
        steel = sum([area for _, area in row])
        half = sum([area * (0.5 if abs(d - depth / 2) <= _SAME else d > depth / 2) for d, area in bars])
        effective = sum([d * area for d, area in row]) / steel
        senses.append(Sense(count * thickness, depth, effective, steel, max(half, steel), inertia / -face))
    alike = all(math.isclose(a, b, abs_tol=_SAME) for a, b in zip(senses[0][:-1], senses[1][:-1], strict=True))
    return senses[: 2 - alike]


def stirrups_of(column: Column, ties: Ties | None, direction: str) -> Stirrups:
    """At the wider of the two spacings, since closer ties at the ends do not help a constant shear."""
    layout = layout_of(column)
    if ties is None or ties.size is None or ties.spacing is None:
        return Stirrups(0, 0.0, thinnest(column.section), None)
    spacing = max(mm(each) for each in (ties.spacing, ties.end_spacing) if each is not None)
    if is_round(layout, ties):
        radius = float((np.hypot(*layout.centres.T) + layout.diameter / 2).max()) + ties.size.diameter_mm / 2
        return Stirrups(2, ties.size.area_mm2, spacing, None, radius if ties.kind == "spiral" else None)
    legs, (count, thickness) = legs_of(layout, ties, direction), _walls(column.section, direction)
    distance = legs.distance
    if not isinstance(column.section, Rectangle):  # the legs stand in the webs, not across the whole section
        inside = thickness - 2 * layout.least_cover + ties.size.diameter_mm
        distance = inside / max(legs.number // count - 1, 1)
    return Stirrups(legs.number, ties.size.area_mm2, spacing, distance)


def described(web: Web, stirrups: Stirrups) -> Working:
    """What the formulas were given, for the report."""
    w = Working("")
    if web.bar_radius is None:
        w.state("b_w", web.width, "width of the web")
        w.state("d", web.effective_depth, "depth to the outer row of bars")
    w.state("A_sl", web.tension_steel, "steel in that row" if web.bar_radius is None else "half the bars")
    if stirrups.legs:
        w.state("s", from_base(stirrups.spacing, LENGTH), "spacing of the ties")
        w.given(n=float(stirrups.legs), A_t=from_base(stirrups.bar_area, AREA))
        w.step("A_sw", "n * A_t", "area of the legs")
    return w
