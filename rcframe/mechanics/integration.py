"""The forces of many strain planes at once, by Green's theorem along the outline. There is no mesh.

A call of numpy costs as much as a thousand sums, so all pieces, edges and planes go through each call together.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

import attrs
import numpy as np

from rcframe.mechanics.laws import ConcreteLaw, Flat, Piece, SteelLaw, gauss
from rcframe.mechanics.section import Array, Outline, Section

_DISC_POINTS = 14  # a disc's integrands are trigonometric; this many nodes leave about 1e-9
LEAST_CURVATURE = 1e-30  # stands for uniform strain, and keeps every fibre's position finite
_WORK_SIZE = 16_000  # numbers in one work array: several such arrays fit in a processor's second cache
_LEAST_BATCH = 64  # planes; with fewer, the calls cost more than the cache saves
_NONE, _WHOLE = np.array(0.0), np.array(1.0)  # numpy converts a plain number anew in each call
_NOT_ZERO = 1e-200  # added to a divisor that may be exactly zero; it changes no other value


class Planes(NamedTuple):
    """Strain = centre + curvature·(y·cos + x·sin), with curvature > 0."""

    cos: Array
    sin: Array
    centre: Array
    curvature: Array

    def strain(self, x: Array, y: Array) -> Array:
        """At each of these points in each plane: (points, planes)."""
        return self.at(np.array([y, x]).T)

    def at(self, arms: Array) -> Array:
        """As `strain`, for points given as rows of y and x."""
        strain: Array = arms.dot(np.array([self.cos, self.sin]))
        strain *= self.curvature
        strain += self.centre
        return strain


@attrs.frozen(eq=False)
class Composite:
    """A section and its materials."""

    section: Section
    concrete: ConcreteLaw
    steel: SteelLaw
    net_concrete: bool

    @cached_property
    def batch(self) -> int:
        """How many planes to take at a time, so that the work arrays stay in the processor's cache."""
        edges, nodes = len(self.section.outline.start), sum(piece.points for piece in self.concrete.pieces)
        return max(_LEAST_BATCH, _WORK_SIZE // max(edges * nodes or _DISC_POINTS, len(self.section.x)))

    def forces(self, planes: Planes, creep: Array | None = None) -> Array:
        """N, Mx and My. `creep` stretches the strains of the concrete's law."""
        strain = planes.at(self.section.arms)
        stress = self.steel.stress(strain)
        if creep is not None:
            planes, strain = (
                planes._replace(centre=planes.centre / creep, curvature=planes.curvature / creep),
                strain / creep,
            )
        return self._forces(planes, strain, stress)

    def uniform_forces(self, strain: float) -> list[float]:
        """As `forces` under one uniform strain, where the concrete's stress is the same everywhere."""
        curve = self.concrete.pieces[0]
        concrete = float(curve.stress(min(strain, curve.end))) if strain > 0 else 0.0  # type: ignore[arg-type]
        steel = float(np.interp(strain, self.steel.strains, self.steel.stresses)) - concrete * self.net_concrete
        area, about_x, about_y = self.section.steel_moments
        return [steel * area + concrete * self.section.outline.area, steel * about_x, steel * about_y]

    def concrete_forces(self, planes: Planes) -> Array:
        """The concrete's part of `forces`."""
        strain = planes.at(self.section.arms)
        return self._forces(planes, strain, np.zeros(strain.shape))

    def _forces(self, planes: Planes, bar_strain: Array, bar_stress: Array) -> Array:
        """`bar_stress` is the steel's, and is used up."""
        outline, law = self.section.outline, self.concrete
        bounds = law.bounds
        if law.is_block:
            onset = law.onset(planes.centre + planes.curvature * outline.extent(planes.cos, planes.sin)[0])
            bounds = np.maximum(onset, [[-np.inf], [np.inf]])
        levels = (bounds - planes.centre) / planes.curvature
        forces = over_region(outline, planes, law.pieces, levels)
        if self.net_concrete and law.is_block:
            forces -= law.pieces[0].peak * self._bars_above(levels[0], planes)
        elif self.net_concrete:
            bar_stress -= law.stress(bar_strain)
        forces += self.section.levers.dot(bar_stress)
        return forces

    def _bars_above(self, level: Array, planes: Planes) -> Array:
        """Area and first moments of the parts of the round bars that lie inside a block."""
        section = self.section
        radius = np.sqrt(section.bar_area / np.pi).reshape(len(section.x), -1)
        v = section.arms.dot(np.array([planes.cos, planes.sin]))
        cut = ((level - v) / radius).clip(-1.0, 1.0)
        half_chord = np.sqrt(1 - cut * cut)
        moments = section.levers.dot((np.arccos(cut) - cut * half_chord) / np.pi)
        half_chord *= radius
        own = 2 / 3 * np.add.reduce(half_chord * half_chord * half_chord)
        moments[1] += own * planes.cos
        moments[2] += own * planes.sin
        return np.asarray(moments)


def over_region(outline: Outline, planes: Planes, pieces: Sequence[Piece], levels: Array) -> Array:
    """N, Mx and My of the stresses inside an outline.

    Piece i of the law acts between `levels[i]` and `levels[i + 1]`, which are heights v up each plane's gradient.
    """
    N, Mv, Mu = (_over_disc if outline.radius else _over_edges)(outline, planes, pieces, levels)
    return np.array([N, planes.cos * Mv - planes.sin * Mu, planes.sin * Mv + planes.cos * Mu])


class _Rule(NamedTuple):
    """Gauss's rule for several pieces end to end, as matrices that act on values at the pieces' bounds."""

    nodes: Array
    weights: Array
    rows: list[slice]  # each piece's


@cache
def _rule(points: tuple[int, ...]) -> _Rule:
    nodes, weights = np.zeros((2, sum(points), len(points) + 1))
    rows = [slice(*ends) for ends in pairwise(accumulate(points, initial=0))]
    for piece, count in enumerate(points):
        along, weight = gauss(count)
        nodes[rows[piece], piece : piece + 2] = np.hstack([1 - along, along])
        weights[rows[piece], piece : piece + 2] = np.hstack([-weight, weight])
    return _Rule(nodes, weights, rows)


def _over_edges(outline: Outline, planes: Planes, pieces: Sequence[Piece], levels: Array) -> tuple[Array, ...]:
    """∮σ·u dv, ∮σ·u·v dv and ∮σ·u²/2 dv, each edge cut where it passes from one piece of the law to the next."""
    rule, count, edges = _rule(tuple([piece.points for piece in pieces])), len(planes.cos), len(outline.start)
    turned = outline.turned_edges(planes.cos, planes.sin)
    start, run = turned[0, :, None], turned[1, :, None]  # (u and v, 1, edges, planes)
    rise = run[1, 0]
    share = levels[:, None] - start[1]  # of each edge, at which it meets each level
    share /= rise + _NOT_ZERO
    share.clip(_NONE, _WHOLE, out=share)
    cuts = share * run
    cuts += start
    nodes = (rule.nodes @ cuts.reshape(2, len(levels), -1)).reshape(2, len(rule.nodes), edges, count)
    force = rule.weights.dot(share.reshape(len(levels), -1)).reshape(nodes.shape[1:])
    for index, (piece, rows) in enumerate(zip(pieces, rule.rows, strict=True)):
        if piece.cusped:
            low, high = cuts[:, index, None], cuts[:, index + 1, None]
            along, weights = _crowded(piece.points, levels[index + 1] - low[1], levels[index + 1] - high[1])
            nodes[:, rows], force[rows] = low + along * (high - low), weights * (share[index + 1] - share[index])
        part = force[rows]
        part *= _stress(piece, planes, nodes[1, rows])
    force *= np.abs(rise)  # not into `share`: an empty piece's weights must cancel exactly, as its stress may be huge
    force *= nodes[0]
    moments = np.einsum("cgep,gep->cp", nodes, force)
    return np.add.reduce(force, axis=(0, 1)), moments[1], moments[0] / 2


def _stress(piece: Piece, planes: Planes, v: Array) -> Array | float:
    if isinstance(piece, Flat):
        return piece.peak
    strain = v * planes.curvature
    strain += planes.centre
    return piece.stress(strain)


def _crowded(points: int, first: Array, last: Array) -> tuple[Array, Array]:
    """Nodes and weights between these two distances from a cusp.

    They are evenly spread in the square root of the distance, which smooths the integrand.
    """
    along, weights = (array[:, None] for array in gauss(points))
    first, last = np.sqrt(np.abs(first)), np.sqrt(np.abs(last))
    here = first + along * (last - first)
    total = first + last + _NOT_ZERO
    return along * (first + here) / total, weights * 2 * here / total


def _over_disc(outline: Outline, planes: Planes, pieces: Sequence[Piece], levels: Array) -> tuple[Array, ...]:
    """The same integrals over chords, with v = R·sin(angle)."""
    radius, rule = outline.radius, _rule((_DISC_POINTS,) * len(pieces))
    angles = np.arcsin((levels / radius).clip(-1.0, 1.0))
    sine = np.sin(rule.nodes.dot(angles))
    force = 1 - sine * sine
    for piece, rows, span in zip(pieces, rule.rows, angles[1:] - angles[:-1], strict=True):
        force[rows] *= span * _stress(piece, planes, radius * sine[rows])
    weights = 2 * radius**2 * np.maximum(rule.weights, 0.0).sum(axis=1)
    return weights.dot(force), radius * weights.dot(force * sine), np.zeros(len(planes.cos))
