"""A section as hooks see it for bending about one axis."""

from __future__ import annotations

import math
from functools import partial
from typing import Any

import numpy as np

from rcframe.codes.member_facts import AxisFacts
from rcframe.mechanics import diagrams
from rcframe.mechanics.plastic.section import ProfiledSection
from rcframe.mechanics.resistance import Resistance
from rcframe.mechanics.section import Array, Section
from rcframe.mechanics.surface import Surface
from rcframe.mechanics.variants import Variants, variant_forces
from rcframe.tasks.section.coded import CodedSection
from rcframe.units import FORCE, INERTIA, LENGTH, MOMENT, Quantity, from_base

AXES = ("x", "y")
_ALIKE = 0.01  # second moments, or angles in radians, this close are the same, given how coordinates are rounded
_SQUARE_ON = 1e-6  # radians
_MOST_FRAMES = 4  # of a regular polygon with many sides, which is nearly a circle
# The concrete's modulus over the steel's in a cracked, crept member: about 0.2·Ec, as in most nominal stiffnesses.
_SOFT_CONCRETE = 0.03


def _along(angle: float) -> Array:
    return np.array([round(math.cos(angle), 15), round(math.sin(angle), 15)])


def nearest_turn(angle: Any) -> Any:
    """The turn, of at most 45° either way, that puts x or y along a moment in this direction."""
    turn = (angle + np.pi / 4 - _SQUARE_ON) % (np.pi / 2) - np.pi / 4 + _SQUARE_ON
    return np.where(np.abs(turn) < _SQUARE_ON, 0.0, turn)


def weak_direction(inertia: Array) -> float | None:
    """That of a moment about the weaker principal axis, or None where all directions are alike."""
    (xx, xy), (_, yy) = inertia.tolist()
    if (spread := math.hypot(xx - yy, 2 * xy)) <= _ALIKE * (xx + yy + spread) / 2:
        return None
    directions = np.linalg.eigh(inertia)[1]
    return math.atan2(directions[1, 0], directions[0, 0])


def own_turns(section: Section) -> list[float]:
    """The turns from x and y to the section's own axes. They follow the section however it is drawn.

    These are the axes square to its faces, where all faces agree on them; and its principal axes. A regular polygon
    has only the first kind, and a circle takes its steel's.
    """
    outline = section.outline
    weak = weak_direction(section.steel_inertia if outline.radius else outline.inertia)
    if outline.radius:
        centre = complex(section.bar_area @ section.y, section.bar_area @ section.x) / section.steel_area
        lopsided = float(np.angle(centre)) if abs(centre) > 1e-6 * outline.radius else 0.0
        return [float(nearest_turn(lopsided if weak is None else weak))]
    faces = (outline.end - outline.start) @ np.array([1j, 1])
    if not (faces.real * faces.imag).any() and skew_weak_direction(section, 0.0) is None:
        return [0.0]
    turns = sorted(nearest_turn(np.angle(faces[np.abs(faces) > 0.99 * np.abs(faces).max()])).tolist(), key=abs)
    if weak is not None:
        square = (np.abs(nearest_turn(np.angle(faces) - turns[0])) < _ALIKE).all()
        turns = [*turns[: int(square)], float(nearest_turn(weak))]
    distinct: list[float] = []
    for turn in turns:
        distinct += [turn] * all(abs(nearest_turn(turn - other)) > _ALIKE for other in distinct)
    return distinct[:: math.ceil(len(distinct) / _MOST_FRAMES)]


def skew_weak_direction(section: Section, turn: float) -> float | None:
    """The concrete's weak direction, unless it lies along x or y turned by `turn`."""
    weak = weak_direction(section.outline.inertia)
    return None if weak is None or abs(nearest_turn(weak - turn)) <= _ALIKE else weak


def is_round(section: Section) -> bool:
    """A circle whose steel has no preferred direction. With an odd number of bars it has no mirror about x."""
    if isinstance(section, ProfiledSection):
        return section.is_round
    if not section.outline.radius:
        return False
    points = (section.x + 1j * section.y) / max(section.outline.size)
    return all(abs(section.bar_area @ points**power) < 1e-4 * section.steel_area for power in (1, 2))


def steel_offset(section: Section, direction: float) -> float:
    """From the concrete's centroid to the centre of stiffness, toward the face that such a moment compresses."""
    first_moment = section.bar_area @ (_along(direction) @ np.array([section.y, section.x]))
    return float(first_moment / (section.steel_area + _SOFT_CONCRETE * section.outline.area))


def axis_facts(coded: CodedSection, index: int, turn: float = 0.0) -> AxisFacts:
    """About x or y, turned by `turn`. Where the section is skew to them, the stiffness is the weaker principal one."""
    section, direction = coded.section, turn + index * math.pi / 2
    # A round section has no axes, so its depths and its balanced point are those toward an outer bar.
    if is_round(section) and len(section.x):
        bar = np.hypot(section.x, section.y).round(6).argmax()
        direction = math.atan2(section.x[bar], section.y[bar])
    outline, along = section.outline, _along(direction)
    weak = skew_weak_direction(section, turn)
    stiff = along if weak is None else _along(weak)
    concrete, steel = (matrix.dot(stiff).dot(stiff) for matrix in (outline.inertia, section.steel_inertia))
    symmetric = section.symmetric_along(direction + math.pi / 2)
    if weak is not None or not symmetric:
        offset = steel_offset(section, direction if weak is None else weak)
        steel -= offset**2 * (section.steel_area + _SOFT_CONCRETE * outline.area)  # about the centre of stiffness
    (top,), (bottom,) = outline.extent(along[:1], along[1:])
    bars = along[0] * section.y + along[1] * section.x if len(section.x) else np.array([bottom, top])
    return AxisFacts(
        name=AXES[index],
        depth=from_base(top - bottom, LENGTH),
        effective_depth=from_base(np.minimum(top - np.minimum.reduce(bars), np.maximum.reduce(bars) - bottom), LENGTH),
        inertia=from_base(concrete, INERTIA),
        radius_of_gyration=from_base(math.sqrt(concrete / outline.area), LENGTH),
        steel_inertia=from_base(np.maximum(steel, 0.0), INERTIA),
        symmetric=symmetric or is_round(section),
        load_at_strain=partial(_load_at_strain, coded, direction),
        moment_at_strain=partial(_moment_at_strain, coded, direction),
    )


def _at_strain(resistance: Resistance, direction: float, stretch: float | None) -> Array:
    """The forces in both senses, while the extreme bar has this tensile strain or else just yields."""
    surface = resistance.surface
    strain = -(surface.composite.steel.yield_strain if stretch is None else stretch)
    if isinstance(section := surface.composite.section, Variants):
        theta = np.full(len(section.steel_area), direction)
        return variant_forces(surface, theta, diagrams.depth_at_bar_strain(surface, theta, np.array(strain)))[:, None]
    return diagrams.at_bar_strain(resistance, direction + np.array([0, np.pi]), np.full(2, strain)).forces


def _load_at_strain(coded: CodedSection, direction: float, stretch: float | None) -> Quantity:
    """The greater of the two senses."""
    return from_base(np.fmax.reduce(_at_strain(coded.resistance, direction, stretch)[0]), FORCE)


def _moment_at_strain(coded: CodedSection, direction: float, stretch: float | None) -> Quantity:
    """The smaller of the two senses, before any section factor."""
    unfactored = Resistance(Surface(coded.resistance.surface.composite), coded.resistance.narrowing)
    _, Mx, My = _at_strain(unfactored, direction, stretch)
    return from_base(np.fmin.reduce(np.hypot(Mx, My)), MOMENT)
