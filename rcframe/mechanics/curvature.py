"""A section's response to growing curvature at a constant axial load, with the moment held in one plane.

No law falls, so the axial force grows with the strain at the centroid, and the moment across the plane with the
curvature across it. Each is therefore one bracketed root, and the two are nested.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import attrs
import numpy as np

from rcframe.errors import ConvergenceError
from rcframe.mechanics.integration import LEAST_CURVATURE, Composite, Planes
from rcframe.mechanics.laws import ConcreteLaw
from rcframe.mechanics.roots import find_roots
from rcframe.mechanics.section import Array

_OCTAVES = np.arange(-30.0, 21.0, 2)  # about the curvature that puts the neutral axis at the far face
_SIDEWAYS = 30.0  # curvature across the plane, over that along it: a wall bent 2° off its strong axis needs this much
_SOLVED = 1e-11  # of the squash load; near the rounding of the integration
_BALANCED = 1e-7  # the same, past which an answer is not in equilibrium
_AT_LIMIT = 1e-8  # of a limiting strain


class Response(NamedTuple):
    curvature: Array  # in the plane of the moment
    forces: Array  # N, Mx, My
    top_strain: Array
    bar_strain: Array  # of the most stretched bar; tension is negative
    first_yield: int | None  # the point at which that bar yields
    crushed: bool  # whether the concrete's limit ends the curve, or else the steel's


def continuous(law: ConcreteLaw) -> ConcreteLaw:
    """A block holds only at failure. This curve has its force and lever arm there, in a zone of constant width."""
    if not law.is_block:
        return law
    depth = 1 - law.pieces[0].start / law.ultimate_strain
    if depth >= 0.75:  # a parabola that ends at this share of the ultimate strain, then a plateau
        exponent, rise = 2.0, max(2 - depth - math.sqrt((2 - depth) ** 2 - 6 * (1 - depth)), 1e-3)
    else:  # no plateau, and a flatter curve: at most a straight line, whose lever arm is that of a depth of 2/3
        exponent, rise = max((2 * depth - 1) / (1 - depth), 1.0), 1.0
    peak = law.pieces[0].peak * depth / (1 - rise / (exponent + 1))
    return ConcreteLaw.rising(peak, rise * law.ultimate_strain, exponent, law.ultimate_strain, law.pivot_strain)


@attrs.frozen(eq=False)
class _Bent:
    composite: Composite
    N: float
    direction: float

    @property
    def _size(self) -> float:
        return math.hypot(*self.composite.section.outline.size)

    @property
    def _plastic(self) -> float:
        """A strain past which no law changes."""
        return float(max(np.abs(self.composite.steel.strains).max(), self.composite.concrete.ultimate_strain))

    @property
    def _squash(self) -> float:
        return self.composite.uniform_forces(self._plastic)[0]

    def _carrying(self, along: Array, across: Array) -> Planes:
        theta = self.direction + np.arctan2(across, along)
        cos, sin, curvature = np.cos(theta), np.sin(theta), np.maximum(np.hypot(along, across), LEAST_CURVATURE)
        squash, reach, every = self._squash, curvature * self._size + self._plastic, np.arange(len(along))

        def excess(centre: Array, index: Array) -> Array:
            N = self.composite.forces(Planes(cos[index], sin[index], centre, curvature[index]))[0]
            return np.asarray((N - self.N) / squash)

        ends = excess(-reach, every), excess(reach, every)
        return Planes(cos, sin, find_roots(excess, (-reach, reach), ends, _SOLVED, 1e-16), curvature)

    def _across(self, forces: Array) -> Array:
        moment = forces[2] * math.cos(self.direction) - forces[1] * math.sin(self.direction)
        return np.asarray(moment / (self._squash * self._size))

    def planes(self, along: Array) -> Planes:
        if self.composite.section.symmetric_along(self.direction):
            return self._carrying(along, np.zeros(len(along)))
        reach = _SIDEWAYS * (along + self.composite.concrete.ultimate_strain / self._size)

        def stray(share: Array, index: Array) -> Array:
            return self._across(self.composite.forces(self._carrying(along[index], share * reach[index])))

        one, every = np.ones(len(along)), np.arange(len(along))
        share = find_roots(stray, (-one, one), (stray(-one, every), stray(one, every)), 10 * _SOLVED)
        return self._carrying(along, share * reach)

    def balanced(self, planes: Planes) -> Array:
        forces = self.composite.forces(planes)
        return np.asarray(np.hypot((forces[0] - self.N) / self._squash, self._across(forces)) < _BALANCED)

    def strains(self, planes: Planes) -> tuple[Array, Array, Array]:
        """At the top, at the bottom, and in the most stretched bar."""
        section = self.composite.section
        top, bottom = (planes.centre + planes.curvature * v for v in section.outline.extent(planes.cos, planes.sin))
        return top, bottom, planes.strain(section.x, section.y).min(axis=0, initial=math.inf)

    def usage(self, along: Array) -> Array:
        """Shares of the concrete's limit, of the steel's, and of the yield strain. No equilibrium is past all."""
        concrete, steel, planes = self.composite.concrete, self.composite.steel, self.planes(along)
        top, bottom, bar = self.strains(planes)
        pivot = bottom + (top - bottom) * concrete.pivot_strain / concrete.ultimate_strain
        crushing = np.maximum(top / concrete.ultimate_strain, pivot / concrete.pivot_strain)
        shares = np.array([crushing, np.maximum(-bar, 0) / steel.strain_limit, -bar / steel.yield_strain])
        return np.where(self.balanced(planes), shares, 2.0)


def respond(composite: Composite, N: float, direction: float, points: int) -> Response | None:
    """From no curvature to failure. None where the section cannot be bent in this plane under N."""
    bent = _Bent(attrs.evolve(composite, concrete=continuous(composite.concrete)), N, direction)
    unit = composite.concrete.ultimate_strain / max(composite.section.outline.size)

    def past(octaves: Array) -> Array:
        """Above 0 past failure (row 0) and past first yield (row 1)."""
        crushing, rupture, yielding = bent.usage(unit * 2**octaves)
        return np.array([np.maximum(crushing, rupture) - 1, yielding - 1])

    grid = past(_OCTAVES)
    after = (grid > 0).argmax(axis=1)
    if after[0] == 0:
        return None
    sought = np.flatnonzero(after > 0)
    found = find_roots(
        lambda octaves, index: past(octaves)[sought[index], np.arange(len(index))],
        (_OCTAVES[after[sought] - 1], _OCTAVES[after[sought]]),
        (grid[sought, after[sought] - 1], grid[sought, after[sought]]),
        _AT_LIMIT,
        _AT_LIMIT / 100,
    )
    ultimate, *yields = unit * 2**found
    # The curve turns early and then runs flat, so the points crowd towards its start.
    along, first_yield = ultimate * np.linspace(0, 1, points) ** 2, None
    if yields and yields[0] < ultimate * (1 - 1e3 * _AT_LIMIT):
        first_yield = int(np.abs(along[1:-1] - yields[0]).argmin()) + 1
        along[first_yield] = yields[0]
    planes = bent.planes(along)
    if not bent.balanced(planes).all():
        raise ConvergenceError("no equilibrium was found along the moment-curvature curve; try another N or direction")
    top, _, bar = bent.strains(planes)
    crushing, rupture, _ = bent.usage(along[-1:])[:, 0]
    return Response(along, bent.composite.forces(planes), top, bar, first_yield, bool(crushing >= rupture))
