"""Interaction curves and surfaces with evenly spread points, and the named points of a curve."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from rcframe.mechanics.resistance import Found, Resistance
from rcframe.mechanics.roots import close_roots, wrapped
from rcframe.mechanics.section import Array
from rcframe.mechanics.solver import Points
from rcframe.mechanics.surface import UNIFORM, Surface

_ENOUGH_FOR_CORNERS = 12  # points on one side; with fewer, moving some would spoil their spread
_CREEP = 1e-12  # added to each step along a curve, so that the length rises along a plateau too
_CHORD = 3e-4  # of depth, either side of a level: the chord between those planes is the surface to about 1e-7
_LEAST_RISE = 1e-9  # N: a chord that rises less is level
_LEVER = 0.12  # of the section's size: a usual greatest moment over half the axial range, so that rays spread evenly
_SIGHTINGS = 25  # rays that measure the length of half a curve; odd, so that the middle one is pure bending
_TURNS = np.linspace(-np.pi, np.pi, 73)  # of the gradient from the moment: every 5°, from which two steps suffice
_IN_PLANE = 1e-8  # radians: a moment that turns further from the plane was not found


def meridians(resistance: Resistance, theta: Array, count: int) -> Array:
    """`count` points from tension to compression for each angle of the neutral axis: (3, angles, count)."""
    surface = resistance.surface
    folded = surface.composite.section.folded(theta)
    depths, sample = surface.sample(folded.theta)
    depth = _spread(depths, _travelled(resistance.capped(sample)), count)
    angle = folded.theta.repeat(count)
    found = resistance.find(lambda on, i: Points(angle[i], depth[i], on.forces(angle[i], depth[i])))
    forces = folded.unfold(found.forces.reshape(3, -1, count))
    forces[:, :, 0], forces[:, :, -1] = surface.tips[:, :1], surface.tips[:, 1:]
    return resistance.capped(forces)


def _travelled(sample: Array) -> Array:
    """The share of its length at each point of each curve, with N and M scaled alike: (curves, points)."""
    steps = np.square(sample[:, :, 1:] - sample[:, :, :-1])
    height = np.square(sample[0, :, -1:] - sample[0, :, :1])
    width = 4 * np.maximum.reduce(np.add.reduce(np.square(sample[1:])), axis=1, keepdims=True)
    lengths = np.zeros(sample.shape[1:])
    lengths[:, 1:] = np.sqrt(steps[0] / height + (steps[1] + steps[2]) / width) + _CREEP
    travelled = np.add.accumulate(lengths, axis=1)
    return np.asarray(travelled / travelled[:, -1:])


def _spread(values: Array, travelled: Array, count: int) -> Array:
    """The depths or angles that part each curve into equal lengths, one curve after another."""
    shares = np.arange(count) / (count - 1)
    spread = [np.interp(shares, row, values) for row in travelled]
    return np.concatenate(spread) if spread[1:] else spread[0]


def curve(resistance: Resistance, direction: float, count: int) -> Array:
    """A closed curve in the plane of the moment: down the side of positive moment, and up the other."""
    surface, section = resistance.surface, resistance.surface.composite.section
    counts = count // 2 + 1, (count + 1) // 2
    # Points land on the corners: zero tension and balance, then pure bending and the edge of the cap.
    strains = np.array([0.0, -surface.composite.steel.yield_strain])
    levels = np.array([0.0, resistance.cap] if resistance.cap < surface.tips[0, 1] else [0.0])
    sides = direction, direction + np.pi
    if resistance.narrowing != 1 or not section.symmetric_along(direction):
        halves = _searched_halves(resistance, np.array(sides), counts, strains, levels)
    elif section.symmetric_along(direction + np.pi / 2):
        halves = _mirror_plane_halves(resistance, direction, counts, strains, levels)
        halves[1][1:] *= -1
    else:
        halves = [
            _mirror_plane_halves(resistance, side, [half], strains, levels)[0]
            for side, half in zip(sides, counts, strict=True)
        ]
    closed = np.concatenate([halves[0][:, ::-1], halves[1][:, 1:]], axis=1)
    closed[:, -1] = closed[:, 0]
    return closed


def _mirror_plane_halves(
    resistance: Resistance, theta: float, counts: Sequence[int], strains: Array, levels: Array
) -> list[Array]:
    """One side, with each of these numbers of points. The neutral axis is square to a mirror plane."""
    surface = resistance.surface
    angle = np.array([theta])
    depths, sample = surface.sample(angle, fine=True)
    travelled = _travelled(resistance.capped(sample))
    # A level is placed on the chord between two planes close together.
    cuts = np.interp(levels, np.maximum.accumulate(sample[0, 0]), depths)
    kinks = depth_at_bar_strain(surface, angle, strains)
    corners = np.concatenate([kinks, np.maximum(cuts - _CHORD, surface.least_depth)])
    spreads = [_spread(depths, travelled, count) for count in counts]
    depth = np.concatenate([*spreads, corners, np.minimum(cuts + _CHORD, UNIFORM)])
    forces = surface.forces(angle.repeat(len(depth)), depth)
    below, above = forces[:, -2 * len(cuts) : -len(cuts)], forces[:, -len(cuts) :]
    chord = above - below
    below += np.minimum(np.maximum((levels - below[0]) / np.maximum(chord[0], _LEAST_RISE), 0.0), 1.0) * chord

    halves, start = [], 0
    places = np.interp(corners, depths, travelled[0]).tolist()
    for count in counts:
        half, start = forces[:, start : start + count], start + count
        if count >= _ENOUGH_FOR_CORNERS:
            for column, place in enumerate(places, start=sum(counts)):
                half[:, min(max(round(place * (count - 1)), 1), count - 2)] = forces[:, column]
        half[:, :: count - 1] = surface.tips
        halves.append(resistance.capped(half))
    return halves


def _searched_halves(
    resistance: Resistance, sides: Array, counts: Sequence[int], strains: Array, levels: Array
) -> list[Array]:
    """Rays in the plane, from pure tension to pure compression on each side, aimed twice so as to land evenly."""
    low, high = resistance.surface.tips[0]
    lever = _LEVER * sum(resistance.surface.composite.section.outline.size) / 2

    def reach(angle: Array, direction: Array) -> Array:
        moment = lever * np.where(np.abs(angle) < np.pi / 2, np.cos(angle), 0.0)
        loads = np.array([np.sin(angle), moment * np.cos(direction), moment * np.sin(direction)])
        return resistance.capped(resistance.rays(loads).forces)

    angles = np.linspace(-np.pi / 2, np.pi / 2, _SIGHTINGS)
    sighted = reach(np.concatenate([angles, angles]), sides.repeat(_SIGHTINGS)).reshape(3, 2, -1)
    moment = np.hypot(sighted[1], sighted[2])
    lengths = np.hypot(np.diff(sighted[0]) / (high - low), np.diff(moment) / (2 * moment.max(axis=1, keepdims=True)))
    travelled = np.concatenate([np.zeros((2, 1)), lengths.cumsum(axis=1)], axis=1)
    aims = [_spread(angles, row[None] / row[-1], count) for row, count in zip(travelled, counts, strict=True)]
    points = reach(np.concatenate(aims), sides.repeat(counts))
    halves = [points[:, : counts[0]], points[:, counts[0] :]]
    if counts[0] < _ENOUGH_FOR_CORNERS:
        return halves

    kinks = at_bar_strain(resistance, sides.repeat(len(strains)), np.concatenate([strains, strains])).forces
    corners = [resistance.capped(kinks).reshape(3, 2, -1), sighted[:, :, _SIGHTINGS // 2, None]]
    if len(levels) > 1:
        corners.append(resistance.moments(levels[1:].repeat(2), sides).forces[:, :, None])
    for half, own in zip(halves, np.concatenate(corners, axis=2).swapaxes(0, 1), strict=True):
        if half.shape[1] >= _ENOUGH_FOR_CORNERS:
            _snap(half, own)
    return halves


def _snap(half: Array, corners: Array) -> None:
    """Move the nearest inner point of a half curve onto each corner, keeping the points in order."""
    count = half.shape[1]
    corners = corners[:, ~np.isnan(corners[0])]
    moment = 2 * np.hypot(half[1], half[2]).max()
    offsets = (half[:, 1:-1, None] - corners[:, None]) / [[[abs(half[0, -1] - half[0, 0])]], [[moment]], [[moment]]]
    distance = (offsets * offsets).sum(axis=0)
    near = distance.min(axis=0) < (2 / count) ** 2
    half[:, 1 + distance.argmin(axis=0)[near]] = corners[:, near]


def depth_at_bar_strain(surface: Surface, theta: Array, strain: Array) -> Array:
    ultimate = surface.composite.concrete.ultimate_strain
    return np.asarray(surface.composite.section.bar_depth(theta) * (ultimate / (ultimate - strain)))


def at_bar_strain(resistance: Resistance, direction: Array, strain: Array) -> Found:
    """The points in the plane of each moment at which the extreme bar has each strain; NaN where none is."""

    def search(surface: Surface, index: Array | slice) -> Points:
        heading, target = direction[index], strain[index]

        def turn(theta: Array, owner: Array) -> Array:
            """How far the moment turns from the plane, the depth and the forces."""
            depth = depth_at_bar_strain(surface, theta, target[owner])
            N, Mx, My = surface.forces(theta, depth)
            return np.array([wrapped(np.arctan2(My, Mx) - heading[owner]), depth, N, Mx, My])

        everyone = np.arange(len(heading))
        angles = heading[:, None] + _TURNS
        turns = turn(angles.ravel(), everyone.repeat(len(_TURNS)))[0].reshape(angles.shape)
        before, after = turns[:, :-1], turns[:, 1:]
        first = np.where((before <= 0) & (after > 0), after - before, np.inf).argmin(axis=1)
        ends = everyone, np.array([first, first + 1])
        theta, rows = close_roots(turn, tuple(angles[ends]), tuple(turns[ends]))
        return Points(theta, rows[1], np.where(np.abs(rows[0]) < _IN_PLANE, rows[2:], np.nan))

    return resistance.find(search)
