"""The ultimate strain planes of a section, and the surface of forces that they trace.

A plane is named by `theta`, the direction of its strain gradient (0 compresses +y, π/2 compresses +x), and
by `depth`. From 0 to 1, `depth` is that of the neutral axis over the section's. From 1 to 2 the whole section
is compressed, uniformly at 2. Below 0, which only a steel strain limit allows, it is wholly stretched.
"""

from __future__ import annotations

import math
from bisect import bisect
from collections.abc import Iterable
from functools import cache, cached_property
from itertools import pairwise
from typing import NamedTuple

import attrs
import numpy as np

from rcframe.mechanics.integration import LEAST_CURVATURE, Composite, Planes
from rcframe.mechanics.section import Array, Outline

UNIFORM = 2.0
# Where meridians are sampled: closest at small depths, where the bars' stresses change fastest.
_DEPTHS = (
    *(0.001, 0.004, 0.012, 0.025, 0.045, 0.07, 0.1, 0.14, 0.19, 0.25, 0.32, 0.4, 0.48),
    *(0.57, 0.66, 0.76, 0.86, 0.97, 1.08, 1.19, 1.3, 1.42, 1.55, 1.68, 1.8, 1.93),
)
_STRETCHED_DEPTHS = (-0.6, -0.25, -0.08, -0.02)  # added where a limit on the steel's strain allows them
# The grid has more where the bars leave yield one by one: the surface is sharply creased there.
_GRID_DEPTHS = tuple(sorted((*_DEPTHS, 0.035, 0.057, 0.085, 0.12, 0.165, 0.22, 0.285)))
_SHALLOWEST = 1e-13  # stands for pure tension where the steel has no limit; at zero the strains are infinite
_FINER = 3  # parts of each step, where one meridian is drawn or searched: chords then err by about 1e-4
_MERIDIANS = 24  # of the grid; from 15° apart, Newton's method takes about four steps
_BESIDE_FACE = (-0.08, -0.015, 0.0, 0.015, 0.08)  # further meridians, in radians from a face's normal
_MOST_FACES = 8  # with more directions of faces than this the outline is nearly round, and needs none of those
_SAME_ANGLE = 1e-6  # radians: meridians closer than this are one
# The gradients that go with positive moments, by whether the section's mirrors reverse Mx and My.
_SECTORS = {
    (False, False): (0.0, math.tau),
    (False, True): (0.0, math.pi),
    (True, False): (-math.pi / 2, math.pi / 2),
    (True, True): (0.0, math.pi / 2),
}
_NO_MOMENT = 1e-12  # of the squash load times the size: a tip's moment below this is rounding
_PLATEAU = 1e-7  # in the scaled space, a point this near the spine has a tip's forces
_BESIDE_YIELD = 1e-10  # a strain this near the start of a plateau is on it: a search may stop just short
NUDGE = 1e-7  # of theta and depth, for slopes: near the root of the rounding error, so that they keep 7 digits


class Grid(NamedTuple):
    """A coarse sample of the surface, from which searches start."""

    at: Array  # (2, n): theta and depth
    patches: Array  # (3, 3, n): the forces there, and a nudge further in theta and in depth
    scale: Array  # (3, 3): maps forces to a space in which the surface is roughly a unit ball
    scaled: Array  # (3, n): the points in that space
    bearings: Array  # (3, n): unit vectors towards them


@cache
def _depths(inner: tuple[float, ...], least: float, parts: int = 1) -> Array:
    """From tip to tip, with each step between the tips' neighbours cut into parts."""
    inner = inner if least > 0 else _STRETCHED_DEPTHS + inner
    finer = np.interp(np.arange(parts * (len(inner) - 1) + 1) / parts, np.arange(len(inner)), inner)
    return np.concatenate([[least], finer, [UNIFORM]])


@attrs.frozen(eq=False)
class Surface:
    composite: Composite
    # A factor on all three forces, linear between these tensile strains of the extreme bar.
    factor_strains: tuple[float, ...] = (0.0,)
    factors: tuple[float, ...] = (1.0,)

    @property
    def least_depth(self) -> float:
        return _SHALLOWEST if self.composite.steel.strain_limit == math.inf else -1.0

    def planes(self, theta: Array, depth: Array) -> Planes:
        """Each shape of strain, scaled until it meets the first of the three limits."""
        section, concrete = self.composite.section, self.composite.concrete
        cos, sin = np.cos(theta), np.sin(theta)
        top, bottom = section.outline.extent(cos, sin)
        at_top = np.minimum(depth, 1.0)
        stretched = self.composite.steel.strain_limit < math.inf
        drop = at_top - (np.maximum(depth - 1.0, -1.0) if stretched else depth - 1.0)
        gradient = drop / (top - bottom)
        centre = at_top - gradient * top
        used = at_top / concrete.ultimate_strain
        if concrete.pivot_strain < concrete.ultimate_strain:
            at_pivot = at_top - drop * (1 - concrete.pivot_strain / concrete.ultimate_strain)
            used = np.maximum(used, at_pivot / concrete.pivot_strain)
        if stretched:
            stretch = -np.minimum.reduce(Planes(cos, sin, centre, gradient).at(section.arms))
            used = np.maximum(used, stretch / self.composite.steel.strain_limit)
        return Planes(cos, sin, centre / used, np.maximum(gradient / used, LEAST_CURVATURE))

    def factor(self, planes: Planes) -> Array | float:
        if len(self.factors) == 1:
            return self.factors[0]
        stretch = -np.minimum.reduce(planes.at(self.composite.section.arms))
        return np.asarray(np.interp(stretch, self.factor_strains, self.factors))

    def freedom(self, planes: Planes) -> Array:
        """In how many ways the forces can change near each plane: 2, but for a block that covers the whole section.

        Then only elastic bars change them: in one way if those lie on a line through the centroid, or in none.
        """
        section, concrete, steel = self.composite.section, self.composite.concrete, self.composite.steel
        top, bottom = planes.centre + planes.curvature * np.array(section.outline.extent(planes.cos, planes.sin))
        covered = (bottom > concrete.onset(top) - _BESIDE_YIELD) & concrete.is_block
        ways = np.full(len(top), 2)
        if covered.any():
            strains, x, y = planes.at(section.arms)[:, covered], section.x, section.y
            elastic = steel.stress(strains + _BESIDE_YIELD) < steel.stress(strains + 2 * _BESIDE_YIELD)
            xx, xy, yy = np.array([x * x, x * y, y * y]) @ elastic
            ways[covered] = elastic.any(axis=0).astype(int) + (xx * yy - xy**2 > _SAME_ANGLE**2 * (xx + yy) ** 2)
        return ways

    def forces(self, theta: Array, depth: Array) -> Array:
        batch = self.composite.batch
        if len(theta) > batch:
            size = math.ceil(len(theta) / math.ceil(len(theta) / batch))
            blocks = [slice(start, start + size) for start in range(0, len(theta), size)]
            return np.concatenate([self.forces(theta[block], depth[block]) for block in blocks], axis=1)
        planes = self.planes(theta, depth)
        forces = self.composite.forces(planes)
        return forces if self.factors == (1.0,) else forces * self.factor(planes)

    @property
    def tip_strains(self) -> tuple[float, float]:
        """Of uniform tension and uniform compression."""
        steel = self.composite.steel
        stretch = -steel.strains.item(0) if steel.strain_limit == math.inf else steel.strain_limit
        return -stretch, self.composite.concrete.pivot_strain

    @cached_property
    def tip_planes(self) -> Planes:
        return Planes(*np.array([(1.0, 1.0), (0.0, 0.0), self.tip_strains, (LEAST_CURVATURE, LEAST_CURVATURE)]))

    @cached_property
    def tips(self) -> Array:
        """The forces of uniform tension and uniform compression, as two columns."""
        return self.tips_from(map(self.composite.uniform_forces, self.tip_strains), self.factors[-1], self.factors[0])

    def tips_from(self, forces: Iterable[Iterable[float]], tension: float, compression: float) -> Array:
        """Each tip's forces times its factor, without moments that are only rounding."""
        (low, high), *moments = [(a * tension, b * compression) for a, b in zip(*forces, strict=True)]
        rounding = _NO_MOMENT * high * max(self.composite.section.outline.size)
        return np.array([[low, high], *([0.0 if abs(M) < rounding else M for M in row] for row in moments)])

    def spine(self, N: Array) -> Array:
        """The moments, at each N, of the line from tip to tip through the origin. It is always inside."""
        if not np.count_nonzero(self.tips[1:]):
            return np.zeros((2, len(N)))
        eccentricity = self.tips[1:] / self.tips[0]
        return np.asarray(N * np.where(N > 0, eccentricity[:, 1:], eccentricity[:, :1]))

    def sample(self, theta: Array, fine: bool = False) -> tuple[Array, Array]:
        """Depths from tip to tip, and their forces on each meridian: (3, angles, depths)."""
        return self._sample(theta, _depths(_DEPTHS, self.least_depth, _FINER if fine else 1))

    def _sample(self, theta: Array, depths: Array) -> tuple[Array, Array]:
        forces = self.forces(theta.repeat(len(depths)), depths[None].repeat(len(theta), axis=0).ravel())
        return depths, forces.reshape(3, len(theta), len(depths))

    @cached_property
    def grid(self) -> Grid:
        """On the side of each of the section's mirrors on which the moment is positive."""
        mirrors = self.composite.section.mirrors
        angles = _meridians(self.composite.section.outline, *_SECTORS[mirrors])
        depths, sample = self._sample(angles, _depths(_GRID_DEPTHS, self.least_depth))
        # Slopes from each point's neighbours are as good for a first step as true ones, and cost no planes.
        around = (sample[:, 2:, 1:-1] - sample[:, :-2, 1:-1]) * (NUDGE / (angles[2:] - angles[:-2]))[:, None]
        angles, sample, forces = angles[1:-1], sample[:, 1:-1], sample[:, 1:-1, 1:-1]
        along = (sample[:, :, 2:] - sample[:, :, :-2]) * (NUDGE / (depths[2:] - depths[:-2]))
        points = np.empty((11, *forces.shape[1:]))
        points[0], points[1] = angles[:, None], depths[1:-1]
        points[2::3], points[3::3], points[4::3] = forces, forces + around, forces + along
        points = points.reshape(11, -1)

        moments = points[5::3] - self.spine(points[2])
        scale = np.zeros((3, 3))
        scale[0, 0] = 2 / (self.tips[0, 1] - self.tips[0, 0])
        (xx, xy), (_, yy) = (moments.dot(moments.T) * (4 / points.shape[1])).tolist()
        scale[1:, 1:] = _inverse_root(xx, 0.0 if any(mirrors) else xy, yy)
        # Planes on a plateau all give a tip's forces, and no search can leave them.
        points = points.compress(np.add.reduce(np.abs(scale[1:, 1:].dot(moments))) > _PLATEAU, axis=1)
        scaled = scale.dot(points[2::3])
        bearings = scaled / np.sqrt(np.add.reduce(scaled * scaled))
        return Grid(points[:2], points[2:].reshape(3, 3, -1), scale, scaled, bearings)


def _inverse_root(a: float, b: float, d: float) -> Array:
    """Of the positive matrix [[a, b], [b, d]]."""
    root = math.sqrt(a * d - b * b)
    return np.asarray(np.array([[d + root, -b], [-b, a + root]]) / (root * math.sqrt(a + d + 2 * root)))


_EVEN = np.array([trig(np.arange(_MERIDIANS) * (2 * np.pi / _MERIDIANS)) for trig in (np.cos, np.sin)])


def _meridians(outline: Outline, first: float, last: float) -> Array:
    """Gradients in this sector and one either side of it, evenly spread for the section's proportions.

    They crowd round those square to a face, since a shallow compressed zone swings from one end of a face to the
    other within a few degrees.
    """
    (xx, xy), (_, yy) = outline.inertia.tolist()
    even = _inverse_root(xx, xy, yy).dot(_EVEN)
    angles = np.arctan2(even[1], even[0]).tolist()
    normals = [math.atan2(dy, -dx) % math.tau for dx, dy in (outline.end - outline.start).tolist()]
    faces = {round(normal / _SAME_ANGLE): normal for normal in normals}.values()
    if len(faces) <= _MOST_FACES:
        angles += [face + beside for face in faces for beside in _BESIDE_FACE]
    first -= _SAME_ANGLE
    turns = sorted([(angle - first) % math.tau for angle in angles])
    turns = [turn for turn, after in pairwise([*turns, turns[0] + math.tau]) if after - turn > _SAME_ANGLE]
    ring = [turns[-1] - math.tau, *turns, turns[0] + math.tau]
    return np.asarray(np.array(ring[: bisect(turns, last + _SAME_ANGLE - first) + 2]) + first)
