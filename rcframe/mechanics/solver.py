"""Where lines leave the surface, for many lines at once.

Newton's method starts from the nearest point of a coarse grid. The surface has creases, and flat patches near
its tips, so lines that it misses get several more starts and then nested bracketing, which needs no slope.
That can fail too where all the bars are on one side; halving cells by winding number settles the rest.
"""

from __future__ import annotations

from functools import partial
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from rcframe.errors import ConvergenceError
from rcframe.mechanics.newton import CONVERGED, Lines, Tried, first_step, lines_along, newton, patches_at
from rcframe.mechanics.roots import close_roots, find_roots, rough_roots, wrapped
from rcframe.mechanics.section import Array
from rcframe.mechanics.surface import UNIFORM, Surface
from rcframe.mechanics.winding import enclosed_zero

# Distances are in the grid's scaled space, in which the surface has a size of about 1.
_EQUILIBRIUM = 1e-6  # no answer further than this from its line is ever returned
_GOOD_ENOUGH = 1e-8  # a line missed by less is not worth the last resort, which takes one line at a time
_ON_SPINE = 1e-11  # of the section's size: a load with less eccentricity from the spine meets the tip
_BALANCED = 1e-11  # of the squash load: what a plane on a meridian may leave of N
_ROUNDS = 7  # of Newton's method from one start; a line that needs more is quicker from several
_RESTARTS, _RESTART_ROUNDS = 8, 20  # the nearest grid points surround a line, so one is on its side of a crease
_POLISHING_ROUNDS = 4  # after a search without slopes, which ends close by
_BLOCK = 100_000  # lines at a time, which bounds the memory
_NEAREST_BLOCK = 32_000  # pairs of a line and a grid point at a time, to stay in the processor's cache
_CROWD = 4000  # with more rays than this, enough are neighbours to start from one another's answers
_CELL = 0.025  # rays within this many radians are neighbours; two steps then usually suffice
_BRACKET_MERIDIANS = 12  # enough that the longitude turns by less than half a circle between two
_FEW = 8  # lines left for bracketing; with no more, numpy's calls cost more than the planes in them
_OFF_SYMMETRY = 0.37  # shifts a search's meridians off the mirror planes, on which creases lie
_LATITUDE, _LONGITUDE = 1e-14, 1e-10  # tolerances of bracketing; the inner one is tighter, or the outer sees noise
_CELL_DEPTHS = (
    0.01,
    0.04,
    0.12,
    0.3,
    0.6,
    0.95,
)  # the last resort's first cells, each with a like share of the surface
_CELL_MERIDIANS = 8  # and few enough that no cell reaches the far side of the surface


class Points(NamedTuple):
    """Points of the surface and the planes behind them."""

    theta: Array
    depth: Array
    forces: Array

    def put(self, index: Array, found: Points) -> None:
        self.theta[index], self.depth[index], self.forces[:, index] = found


def at_tips(surface: Surface, N: Array) -> Points:
    """The tip on the side of each axial load."""
    compressed = N > 0
    depth = np.where(compressed, UNIFORM, surface.least_depth)
    return Points(np.zeros(len(N)), depth, surface.tips.take(compressed.astype(int), axis=1))


def along_rays(surface: Surface, loads: Array) -> Points:
    """The points at which rays from the origin through these non-zero loads meet the surface."""
    off_spine = np.add.reduce(np.abs(loads[1:] - surface.spine(loads[0])))
    index = (off_spine > _ON_SPINE * min(surface.composite.section.outline.size) * np.abs(loads[0])).nonzero()[0]
    if 0 < len(index) == loads.shape[1] <= _BLOCK:
        return _solve(surface, None, loads)
    points = at_tips(surface, loads[0])
    for start in range(0, len(index), _BLOCK):
        block = index[start : start + _BLOCK]
        points.put(block, _solve(surface, None, loads.take(block, axis=1)))
    return points


def along_levels(surface: Surface, origins: Array, direction: Array) -> Points:
    """The points reached from origins inside the surface by adding moment in these directions."""
    count = len(direction)
    heading = np.array([np.zeros(count), np.cos(direction), np.sin(direction)])
    if 0 < count <= _BLOCK:
        return _solve(surface, origins, heading)
    points = Points(np.empty(count), np.empty(count), np.empty((3, count)))
    for start in range(0, count, _BLOCK):
        block = np.arange(start, min(start + _BLOCK, count))
        points.put(block, _solve(surface, origins[:, block], heading[:, block]))
    return points


def along_meridians(surface: Surface, N: Array, theta: Array) -> Points:
    """The points at each N on each meridian. Where a section factor folds one back, the least moment's."""
    angles, owner = (theta, np.zeros(1, int)) if len(theta) == 1 else np.unique(theta, return_inverse=True)
    depths, sample = surface.sample(angles, fine=True)
    size = float(surface.tips[0, 1])
    above = sample[0].take(owner, axis=0) > N[:, None]
    moment = (sample[1].T * np.cos(angles) + sample[2].T * np.sin(angles)).T.take(owner, axis=0)
    first = np.where(above[:, 1:] > above[:, :-1], moment[:, 1:], np.inf).argmin(axis=1)
    ends = np.array([first, first + 1])

    def excess(depth: Array, which: Array) -> Array:
        forces = surface.forces(theta[which], depth)
        return np.concatenate([forces[:1] - N[which], forces])

    depth, rows = close_roots(excess, tuple(depths[ends]), tuple(sample[0][owner, ends] - N), _BALANCED * size)
    if np.count_nonzero(np.abs(rows[0]) <= _EQUILIBRIUM * size) < len(N):
        raise ConvergenceError("no strain plane balances the axial load; please report this with the column file")
    return Points(theta, depth, rows[1:])


def _solve(surface: Surface, origins: Array | None, headings: Array) -> Points:
    """Lines without `origins` are rays from zero load. Each is solved on the grid's side of the section's mirrors."""
    mirrors = surface.composite.section.mirrors
    if not any(mirrors):
        return _solve_on_grid(surface, origins, headings)
    signs = np.where((headings < 0) & [[False], [mirrors[0]], [mirrors[1]]], -1.0, 1.0)
    theta, depth, forces = _solve_on_grid(surface, origins if origins is None else origins * signs, headings * signs)
    return Points(np.where(signs[1] < 0, np.pi - theta, theta) * signs[2], depth, forces * signs)


def _solve_on_grid(surface: Surface, origins: Array | None, headings: Array) -> Points:
    lines, level = lines_along(surface.grid.scale, origins, headings), origins is not None
    if level or headings.shape[1] <= _CROWD:
        best = _from_grid(surface, lines, level)
    else:
        best = _from_neighbours(surface, lines)

    if (index := (best.miss > CONVERGED).nonzero()[0]).size:
        best.improve(index, _from_several_starts(surface, lines.take(index), level, best.at[:, index]))
        for search, tolerance in ((_bracket, CONVERGED), (_enclose, _GOOD_ENOUGH)):
            if (index := (best.miss > tolerance).nonzero()[0]).size:
                stubborn = lines.take(index)
                start = np.array(search(surface, stubborn, level))
                best.improve(index, newton(surface, stubborn, start, _POLISHING_ROUNDS))

    if not (balanced := best.miss <= _EQUILIBRIUM).all():
        N, Mx, My = (headings if origins is None else origins + headings)[:, balanced.argmin()]
        raise ConvergenceError(
            f"no strain plane balances a load in the proportions N : Mx : My = {N:.6g} : {Mx:.6g} : {My:.6g} "
            "(N, mm); please report this with the column file"
        )
    return Points(best.at[0], best.at[1], best.forces)


def start_on_grid(surface: Surface, lines: Lines, level: bool) -> Array:
    """Theta and depth, one step from the grid's nearest point."""
    grid, nearest = surface.grid, _nearest(surface, lines, level, 1)
    return np.asarray(grid.at.take(nearest, axis=1) + first_step(lines, grid.patches.take(nearest, axis=2)))


def _from_grid(surface: Surface, lines: Lines, level: bool) -> Tried:
    return newton(surface, lines, start_on_grid(surface, lines, level), _ROUNDS)


def _from_neighbours(surface: Surface, lines: Lines) -> Tried:
    """One ray of each cell of directions starts from the grid, and all in the cell then start from its answer."""
    across = int(2 / _CELL) + 2
    i, j, k = ((lines.heading + 1) / _CELL).astype(int)
    cell = (i * across + j) * across + k
    member = np.full(across**3, -1)
    member[cell] = np.arange(len(cell))
    leaders = member[member >= 0]
    member[cell[leaders]] = np.arange(len(leaders))
    own = member[cell]
    at = _from_grid(surface, lines.take(leaders), False).at
    start = at.take(own, axis=1) + first_step(lines, patches_at(surface, at).take(own, axis=2))
    best = newton(surface, lines, start, _ROUNDS)
    if (index := (best.miss > CONVERGED).nonzero()[0]).size:
        best.improve(index, _from_grid(surface, lines.take(index), False))
    return best


def _from_several_starts(surface: Surface, lines: Lines, level: bool, reached: Array) -> Tried:
    """From where each line has got to, and from the grid points round it."""
    count = reached.shape[1]
    nearest, lines = _nearest(surface, lines, level, _RESTARTS), lines.take(np.arange(count).repeat(_RESTARTS))
    start = surface.grid.at.take(nearest, axis=1) + first_step(lines, surface.grid.patches.take(nearest, axis=2))
    start[:, ::_RESTARTS] = reached
    tried = newton(surface, lines, start, _RESTART_ROUNDS, _RESTARTS)
    winners = tried.miss.reshape(-1, _RESTARTS).argmin(axis=1) + np.arange(count) * _RESTARTS
    return Tried(*(array.take(winners, axis=-1) for array in tried))


def _nearest(surface: Surface, lines: Lines, level: bool, count: int) -> Array:
    """For each line in turn, the `count` grid points at the smallest angles from it, the nearest first."""
    grid, nearest = surface.grid, []
    size = _NEAREST_BLOCK // grid.at.shape[1]
    for start in range(0, lines.heading.shape[1], size):
        origin, heading = lines.origin[:, start : start + size], lines.heading[:, start : start + size]
        if level and not np.count_nonzero(origin != origin[:, :1]):  # as round a contour
            towards = grid.scaled - origin[:, :1]
            cosine = heading.T.dot(towards / np.sqrt(np.maximum(np.add.reduce(towards * towards), _GOOD_ENOUGH**2)))
        elif level:
            squares = (-2 * origin).T.dot(grid.scaled)
            squares += np.add.reduce(grid.scaled * grid.scaled)
            squares += np.add.reduce(origin * origin)[:, None]
            cosine = heading.T.dot(grid.scaled)
            cosine -= np.add.reduce(heading * origin)[:, None]
            cosine /= np.sqrt(np.maximum(squares, _GOOD_ENOUGH**2, out=squares), out=squares)
        else:
            cosine = heading.T.dot(grid.bearings)
        nearest.append(cosine.argmax(axis=1) if count == 1 else np.argsort(-cosine, axis=1)[:, :count].ravel())
    return np.concatenate(nearest) if nearest[1:] else nearest[0]


def _bracket(surface: Surface, lines: Lines, level: bool) -> tuple[Array, Array]:
    """Nested bracketing in latitude and longitude about the spine.

    Every meridian runs from tip to tip, so it passes the line's latitude; and those points go once round
    the spine, so one of them has the line's longitude.
    """
    scale = surface.grid.scale
    roots = rough_roots if lines.heading.shape[1] <= _FEW else find_roots

    def chart(scaled: Array, owner: Array) -> tuple[Array, Array]:
        if level:
            a, b = scaled[1:] - lines.origin[1:, owner]
            return scaled[0], np.arctan2(b, a)
        a, b = scaled[1:] - scale[1:, 1:] @ surface.spine(scaled[0] / scale[0, 0])
        return np.arctan2(scaled[0], np.hypot(a, b)), np.arctan2(b, a)

    everyone = np.arange(lines.origin.shape[1])
    latitude, longitude = chart(lines.origin + lines.heading, everyone)
    south, north = (scale @ surface.tips)[0] if level else (-np.pi / 2, np.pi / 2)

    def depth_at(theta: Array, owner: Array) -> Array:
        def rise(depth: Array, which: Array) -> Array:
            found = chart(scale @ surface.forces(theta[which], depth), owner[which])[0]
            return np.asarray(found - latitude[owner[which]])

        ends = np.full(len(theta), surface.least_depth), np.full(len(theta), UNIFORM)
        return roots(rise, ends, (south - latitude[owner], north - latitude[owner]), tolerance=_LATITUDE)

    def turn(theta: Array, owner: Array) -> Array:
        found = chart(scale @ surface.forces(theta, depth_at(theta, owner)), owner)[1]
        return wrapped(found - longitude[owner])

    meridians = _BRACKET_MERIDIANS
    spacing = 2 * np.pi / meridians
    angles = (np.arange(meridians) + _OFF_SYMMETRY) * spacing
    turns = turn(np.tile(angles, len(everyone)), everyone.repeat(meridians)).reshape(-1, meridians)
    following = np.roll(turns, -1, axis=1)
    first = np.where((turns <= 0) & (following > 0), following - turns, np.inf).argmin(axis=1)
    values = turns[everyone, first], following[everyone, first]
    theta = roots(turn, (angles[first], angles[first] + spacing), values, tolerance=_LONGITUDE)
    return theta, depth_at(theta, everyone)


def _enclose(surface: Surface, lines: Lines, _level: bool) -> tuple[Array, Array]:
    def offset(line: Lines, theta: Array, depth: Array) -> Array:
        ahead, p, q = line.local(surface.forces(theta, depth)[:, :, None])[:, :, 0]
        return np.where(ahead > 0, p + 1j * q, np.nan)

    angles = np.linspace(0, 2 * np.pi, _CELL_MERIDIANS + 1) + _OFF_SYMMETRY
    depths = [surface.least_depth, *_CELL_DEPTHS, UNIFORM]
    cells = [(*around, *along) for along, around in product(pairwise(depths), pairwise(angles))]
    each = (lines.take(np.array([line])) for line in range(lines.origin.shape[1]))
    theta, depth = np.transpose([enclosed_zero(partial(offset, line), cells, _GOOD_ENOUGH / 10) for line in each])
    return theta, depth
