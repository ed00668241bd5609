"""What hooks are told of a section. The core works out the geometry, so that a plugin holds only formulas."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

import attrs
import numpy as np

from rcframe import units
from rcframe.codes.profile_facts import CompositeFacts
from rcframe.errors import OutOfScope
from rcframe.mechanics.plastic.section import ProfiledSection
from rcframe.mechanics.section import Section
from rcframe.model.column import Column, layout_of
from rcframe.model.fields import Coordinates, mm
from rcframe.model.layout import Layout
from rcframe.model.legs import legs_of
from rcframe.model.perimeter import perimeter_of
from rcframe.model.profile import wall_of
from rcframe.model.shapes import rings_of, thinnest, turns_of
from rcframe.units import Quantity

ASSUMED_AGGREGATE = 20.0  # mm


def _length(value: Any) -> Quantity:
    return units.from_base(value, units.LENGTH)


@attrs.frozen
class SpiralFacts:
    """The core reaches the spiral's outside. `ratio` is the spiral's volume, on its centre line, over the core's."""

    size: Quantity
    pitch: Quantity
    strength: Quantity
    core_diameter: Quantity
    core_area: Quantity
    ratio: float


@attrs.frozen(eq=False, repr=False)
class SectionFacts:
    """The section and its materials. `column` is the user's whole description."""

    column: Column
    _section: Section

    @property
    def _layout(self) -> Layout:
        return layout_of(self.column)

    @cached_property
    def _rings(self) -> list[Coordinates]:
        return rings_of(self.column.section)

    @property
    def concrete_strength(self) -> Quantity:
        """The characteristic cylinder strength. Asking refuses a column that gives only a cube strength."""
        if self.column.concrete.strength is None:
            raise OutOfScope("this code needs the cylinder strength; give it", "concrete.strength")
        return self.column.concrete.strength

    @property
    def cube_strength(self) -> Quantity:
        """The characteristic cube strength. Asking refuses a column that does not give it."""
        if self.column.concrete.cube_strength is None:
            raise OutOfScope(
                "this code needs the cube strength; give it, or a grade such as 'C30/37'", "concrete.cube_strength"
            )
        return self.column.concrete.cube_strength

    @property
    def steel_strength(self) -> Quantity:
        return (self.column.steel or self.composite.profile).strength

    @cached_property
    def composite(self) -> CompositeFacts:
        """The profile and what goes with it. Asking refuses a column that has none."""
        if self.column.profile is None or not isinstance(self._section, ProfiledSection):
            raise OutOfScope("this code is for composite columns; give a [profile], or use another code", "profile")
        return CompositeFacts(self.column.profile, self.column, self._section)

    @property
    def aggregate(self) -> Quantity:
        given = self.column.concrete.aggregate
        return _length(ASSUMED_AGGREGATE) if given is None else given

    @property
    def shape(self) -> str:
        return self.column.section.shape

    @property
    def hollow(self) -> bool:
        return len(self._rings) > 1

    @cached_property
    def limbed(self) -> bool:
        """Whether the outline has a re-entrant corner, as an L, T or I has."""
        return bool(self._rings) and len({turn > 0 for turn in turns_of(self._rings[0])}) > 1

    @cached_property
    def gross_area(self) -> Quantity:
        return units.from_base(self._section.outline.area, units.AREA)

    @cached_property
    def steel_area(self) -> Quantity:
        return units.from_base(self._section.steel_area, units.AREA)

    @property
    def steel_ratio(self) -> float:
        return self._section.steel_area / self._section.outline.area

    @cached_property
    def least_dimension(self) -> Quantity:
        """The least thickness: the smaller side, the diameter, or the thinnest limb or wall."""
        return _length(thinnest(self.column.section))

    @cached_property
    def _overall_size(self) -> tuple[float, float]:
        """A polygon may be drawn at any angle, so its size is that of the smallest rectangle round it."""
        if self.shape != "polygon":
            return self._section.outline.size
        import shapely

        corners = shapely.get_coordinates(
            shapely.oriented_envelope(shapely.Polygon(self._section.outline.start[: len(self._rings[0])]))
        )
        first, second = np.linalg.norm(np.diff(corners[:3], axis=0), axis=1)
        return float(first), float(second)

    @cached_property
    def smaller_side(self) -> Quantity:
        """Overall, so across all the limbs of an L and the void of a box."""
        return _length(min(self._overall_size)) if self.limbed or self.hollow else self.least_dimension

    @cached_property
    def larger_side(self) -> Quantity:
        return _length(max(self._overall_size))

    @property
    def bar_count(self) -> int:
        """A bundle counts once."""
        return len(self._layout.sizes)

    @property
    def bundled(self) -> bool:
        return bool(max(self._layout.bundle.tolist()) > 1)

    @property
    def smallest_bar(self) -> Quantity:
        return _length(min(self._layout.bar_diameter.tolist()))

    @property
    def largest_bar(self) -> Quantity:
        return _length(max(self._layout.bar_diameter.tolist()))

    @property
    def largest_bundle(self) -> Quantity:
        """The diameter of one bar with the area of the largest bundle; without bundles, `largest_bar`."""
        return _length(max(self._layout.diameter.tolist()))

    @property
    def clear_gap(self) -> Quantity:
        """The least clear distance between two bars; zero where there is only one."""
        return _length(self._layout.least_gap if self.bar_count > 1 else 0.0)

    @property
    def bar_spacing(self) -> Quantity:
        """The greatest distance between neighbours round the perimeter, centre to centre."""
        return _length(perimeter_of(self._layout).greatest_spacing)

    @property
    def corners(self) -> int:
        return perimeter_of(self._layout).corners

    @property
    def corner_bars(self) -> int:
        """How many of the corners have a bar."""
        return perimeter_of(self._layout).corners - perimeter_of(self._layout).empty_corners

    @property
    def bar_cover(self) -> Quantity:
        """The least clear cover to a longitudinal bar."""
        return _length(self._layout.least_cover - wall_of(self.column.profile))

    @property
    def tie_size(self) -> Quantity | None:
        ties = self.column.ties
        return ties.size.diameter if ties and ties.size else None

    @property
    def legs_x(self) -> int:
        """How many legs of the ties run along x. A hoop counts as two, and so do ties that are not given."""
        return legs_of(self._layout, self.column.ties, "x").number

    @property
    def legs_y(self) -> int:
        """As `legs_x`, along y."""
        return legs_of(self._layout, self.column.ties, "y").number

    @property
    def cover(self) -> Quantity:
        """The clear cover to the ties: the stated one, or less if the bars' positions leave less."""
        stated = self.column.section.cover
        return _length(min(room_for_cover(self), math.inf if stated is None else mm(stated)))

    @cached_property
    def spiral(self) -> SpiralFacts | None:
        ties = self.column.ties
        if ties is None or ties.kind != "spiral" or ties.size is None or ties.spacing is None:
            return None
        # The spiral is wound on the bars, whatever cover is stated.
        core = float((2 * np.hypot(*self._layout.centres.T) + self._layout.diameter).max()) + 2 * ties.size.diameter_mm
        return SpiralFacts(
            size=ties.size.diameter,
            pitch=ties.spacing,
            strength=self.steel_strength if ties.strength is None else ties.strength,
            core_diameter=_length(core),
            core_area=units.from_base(math.pi * core**2 / 4, units.AREA),
            ratio=4 * ties.size.area_mm2 * (core - ties.size.diameter_mm) / (core**2 * mm(ties.spacing)),
        )


def room_for_cover(section: SectionFacts) -> float:
    """What the bars' positions leave outside the ties, in mm."""
    return mm(section.bar_cover) - (0.0 if section.tie_size is None else mm(section.tie_size))


@attrs.frozen(eq=False)
class Strengths:
    """Design strengths: the characteristic ones times the stack's material factors.

    Those are `concrete_factor` and `steel_factor`. `steel_modulus` is the steel's own, or else the code's.

    `profile` and `profile_modulus` are those of a composite column's structural steel, and None in any other.
    """

    _facts: SectionFacts = attrs.field(repr=False)
    concrete_factor: float
    steel_factor: float
    steel_modulus: Quantity
    profile: Quantity = attrs.field(default=None, kw_only=True)
    profile_modulus: Quantity = attrs.field(default=None, kw_only=True)

    @cached_property
    def concrete(self) -> Quantity:
        """From the cylinder strength."""
        return units.from_base(_stress(self._facts.concrete_strength) * self.concrete_factor, units.STRESS)

    @cached_property
    def steel(self) -> Quantity:
        return units.from_base(_stress(self._facts.steel_strength) * self.steel_factor, units.STRESS)


def _stress(value: Quantity) -> float:
    return float(units.in_base(value, units.STRESS))


@attrs.frozen(eq=False)
class Demand:
    """What all the loads together ask of the steel. `axial_load` is their greatest compression."""

    axial_load: Quantity
    _required_steel: Callable[[], Quantity] = attrs.field(repr=False)

    @cached_property
    def required_steel(self) -> Quantity:
        """The least area, in the column's bar pattern, that carries the loads. It takes a search to find."""
        return self._required_steel()
