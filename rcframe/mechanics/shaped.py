"""A design surface with a factor that follows the axial load, or a straight line up to the squash load."""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

import attrs
import numpy as np

from rcframe.mechanics.integration import Composite, Planes
from rcframe.mechanics.laws import ConcreteLaw
from rcframe.mechanics.resistance import Resistance
from rcframe.mechanics.roots import find_roots
from rcframe.mechanics.section import Array, Section
from rcframe.mechanics.solver import Points
from rcframe.mechanics.surface import UNIFORM, Surface

_TURN = 2 * np.pi
_STEP = np.radians(3.0)  # between the directions of a table; halving it moves a factor by less than 0.1 %
_OFF_FACE = 0.005  # radians: just past where a face stops counting as level, and a block narrows
_AT_CENTRE = 1e-6  # mm: a bar this near a circle's centre marks no direction
_DIGITS = 11  # directions that agree to these decimals of a radian are one
_SPARE = 0.25  # of a step: usual gaps are whole numbers of steps, and rounding must not decide how they are cut
_BALANCED = 1e-10  # of the squash load: what counts as no axial load
_IN_BENDING = (0.15, 0.3, 0.45)  # depths between which the neutral axis usually lies without axial load
_SHORTEST = 1e-6  # N: the least width of a table's stretch, so that two equal loads make a step


def directions(section: Section) -> Array:
    """Angles of the strain gradient for a table, rising from 0 to 2π. They turn and mirror with the section."""
    if section.outline.radius:
        marks = np.arctan2(section.x, section.y)[np.hypot(section.x, section.y) > _AT_CENTRE] + np.pi
    else:
        dx, dy = (section.outline.end - section.outline.start).T
        marks = np.arctan2(dy, -dx)
    marks = np.unique(np.round(marks % _TURN, _DIGITS) % round(_TURN, _DIGITS)) if marks.size else np.zeros(1)
    gaps = np.diff(marks, append=marks[0] + _TURN)
    angles = [
        np.linspace(start, start + gap, int(gap / _STEP + _SPARE) + 1, endpoint=False)
        for start, gap in zip(marks, gaps, strict=True)
    ]
    return np.unique(np.concatenate([*angles, marks - _OFF_FACE, marks + _OFF_FACE]) % _TURN)


def balanced_loads(resistance: Resistance, theta: Array) -> Array:
    """The axial load at which the furthest bar just yields, for each gradient."""
    composite = resistance.surface.composite
    ultimate = composite.concrete.ultimate_strain
    depth = resistance.surface.composite.section.bar_depth(theta) * ultimate / (ultimate + composite.steel.yield_strain)
    return np.asarray(
        resistance.find(lambda on, i: Points(theta[i].copy(), depth[i], on.forces(theta[i], depth[i]))).forces[0]
    )


def bending_depths(resistance: Resistance, theta: Array) -> Array:
    """The depth of the neutral axis without axial load, over that of the furthest bar, for each gradient."""
    section = resistance.surface.composite.section
    fewer, owner, _ = section.folded(theta)

    def search(surface: Surface, index: Array | slice) -> Points:
        angle, size = fewer[index].copy(), surface.tips[0, 1]
        depths = np.array([surface.least_depth, *_IN_BENDING, UNIFORM])
        N = surface.forces(angle.repeat(len(depths)), np.tile(depths, len(angle)))[0].reshape(len(angle), -1) / size
        ends = (N > 0).argmax(axis=1) + np.array([[-1], [0]])
        bracket, values = tuple(depths[ends]), tuple(N[np.arange(len(angle)), ends])
        depth = find_roots(lambda x, which: surface.forces(angle[which], x)[0] / size, bracket, values, _BALANCED)
        return Points(angle, depth, surface.forces(angle, depth))

    return np.asarray((resistance.find(search).depth / section.bar_depth(fewer))[owner])


class FactorTable(NamedTuple):
    """A factor that is linear between rising axial `loads`, and between directions. Both are (knot, direction)."""

    theta: Array
    loads: Array
    factors: Array

    def at(self, theta: Array, N: Array) -> Array:
        around = np.concatenate([self.theta[-1:] - _TURN, self.theta, self.theta[:1] + _TURN])
        place = np.interp(theta % _TURN, around, np.arange(-1.0, len(around) - 1))
        before = np.floor(place).astype(int)
        after, share = (before + 1) % len(self.theta), place - before
        before %= len(self.theta)
        loads, factors = (table[:, before] * (1 - share) + table[:, after] * share for table in self[1:])
        passed = np.clip((N - loads[:-1]) / np.maximum(loads[1:] - loads[:-1], _SHORTEST), 0.0, 1.0)
        return np.asarray(factors[0] + (passed * (factors[1:] - factors[:-1])).sum(axis=0))


class Squash(NamedTuple):
    """The concrete's stress and the uniform strain at the top of the straight line."""

    stress: float
    strain: float


@attrs.frozen(eq=False)
class ShapedSurface(Surface):
    """`limit` caps the factor of the plain surface. With `squash`, depths from 1 to 2 run along a straight line."""

    limit: FactorTable | None = None
    squash: Squash | None = None

    @cached_property
    def squashed(self) -> Composite:
        """The materials under uniform compression."""
        if self.squash is None:
            return self.composite
        law = ConcreteLaw.block(self.squash.stress, 1.0, self.squash.strain, self.squash.strain)
        return attrs.evolve(self.composite, concrete=law)

    @property
    def tip_strains(self) -> tuple[float, float]:
        return Surface(self.composite).tip_strains[0], self.squashed.concrete.pivot_strain

    @cached_property
    def _unfactored_tips(self) -> Array:
        return np.array([self.squashed.uniform_forces(strain) for strain in self.tip_strains]).T

    @cached_property
    def tips(self) -> Array:
        factors = np.array([self.factors[-1], self.factors[0]])
        if self.limit is not None:
            theta = self.limit.theta
            least = [self.limit.at(theta, np.full(len(theta), N)).min() for N in self._unfactored_tips[0]]
            factors = np.minimum(factors, least)
        return self.tips_from(self._unfactored_tips.T.tolist(), *factors.tolist())

    def along_line(self, depth: Array) -> Array:
        """How far each depth is along the straight line, from 0 to 1."""
        return np.asarray(np.maximum(depth - 1, 0.0) * (self.squash is not None))

    def freedom(self, planes: Planes) -> Array:
        """The straight line has no plateau."""
        return np.full(len(planes.cos), 2) if self.squash else Surface.freedom(self, planes)

    def forces(self, theta: Array, depth: Array) -> Array:
        batch = self.composite.batch
        if len(theta) > batch:
            blocks = [slice(start, start + batch) for start in range(0, len(theta), batch)]
            return np.concatenate([self.forces(theta[block], depth[block]) for block in blocks], axis=1)
        share = self.along_line(depth)
        planes = self.planes(theta, depth - share)
        forces, factor = self.composite.forces(planes), self.factor(planes)
        forces = forces + share * (self._unfactored_tips[:, 1:] - forces)
        return np.asarray(
            forces * (factor if self.limit is None else np.minimum(factor, self.limit.at(theta, forces[0])))
        )
