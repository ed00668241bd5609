"""Newton's method for the planes at which lines meet the surface, for many lines at once.

What is driven to zero is the angle between a line and the forces, which a factor on all three leaves smooth.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from rcframe.mechanics.section import Array
from rcframe.mechanics.surface import NUDGE, UNIFORM, Surface

CONVERGED = 1e-10  # distance from the line, the surface having a size of about 1
_LONGEST_STEP = np.array([[0.4], [0.25]])  # in theta and depth: about two cells of the grid
_RETREAT = 0.5  # the share of a step that is tried again when the step made things worse
_MANY = 300  # lines; with more, their arithmetic outweighs numpy's cost per call
_BLOCK = 4096  # lines at a time, to stay in the processor's cache
NUDGES = np.array([[0.0, NUDGE, 0.0], [0.0, 0.0, NUDGE]])[:, :, None]
_CLOSE = 1e-6  # a line that is missed by less may keep its last slopes, which still gain three digits
_WORTH_DROPPING = 40  # finished lines: with fewer, leaving them out costs more than carrying them


class Lines(NamedTuple):
    """Half-lines in the grid's scaled space. The last index counts the lines."""

    origin: Array  # (3, n)
    heading: Array  # (3, n): unit vectors
    frame: Array  # (3, 3, n): turns forces into the distance along each line and two offsets square to it
    shift: Array | None  # (3, 1, n): the origin in that frame, unless it is zero

    def take(self, index: Array) -> Lines:
        return Lines(*(array if array is None else array.take(index, axis=-1) for array in self))  # type: ignore[arg-type]

    def local(self, forces: Array) -> Array:
        """The distance along each line and the two offsets from it, for forces shaped (3, k, n)."""
        local: Array = np.einsum("ijn,jkn->ikn", self.frame, forces)
        return local if self.shift is None else local - self.shift


def lines_along(scale: Array, origins: Array | None, headings: Array) -> Lines:
    """From forces that are not yet scaled. Without `origins` the lines start at zero load."""
    heading = scale.dot(headings / np.maximum.reduce(np.abs(headings)))
    heading /= np.sqrt(np.add.reduce(heading * heading))
    n, a, b = heading[0], heading[1], heading[2]
    longitude = np.arctan2(b, a)
    cos, sin = np.cos(longitude), np.sin(longitude)
    frame = np.array([n, a, b, a * cos + b * sin, -n * cos, -n * sin, 0 * n, -sin, cos]).reshape(3, 3, -1)
    if origins is None:
        return Lines(np.zeros(heading.shape), heading, scale.T @ frame, None)
    origin = scale.dot(origins)
    return Lines(origin, heading, scale.T @ frame, np.einsum("ijn,jn->in", frame, origin)[:, None])


class Tried(NamedTuple):
    """The best plane of each line so far."""

    at: Array  # (2, n): theta and depth
    forces: Array
    miss: Array  # how far those forces are from the line

    def improve(self, index: Array, other: Tried) -> None:
        """Take the planes of `other`, which is for the lines `index`, where they are closer."""
        better = other.miss < self.miss[index]
        for own, new in zip(self, other, strict=True):
            own[..., index[better]] = new[..., better]


def patches_at(surface: Surface, at: Array) -> Array:
    """The forces of these planes, and a nudge further in theta and in depth: (3, 3, n)."""
    nudged = (at[:, None] + NUDGES).reshape(2, -1)
    return surface.forces(nudged[0], nudged[1]).reshape(3, 3, -1)


def first_step(lines: Lines, patches: Array) -> Array:
    """The change of theta and depth that takes each patch to its line, or none where a patch is flat."""
    with np.errstate(all="ignore"):
        step = _step(lines.local(patches))
    return np.where(np.isfinite(step), step, 0.0)


def _step(local: Array) -> Array:
    angles = local[1:] / local[0]
    return _towards(angles[:, 0], angles[:, 1:] - angles[:, :1])


def _towards(angles: Array, slopes: Array) -> Array:
    """The step that undoes two angles, given how a nudge of theta and of depth changes each: (2, 2, n)."""
    p, q, p_t, p_d, q_t, q_d = angles[0], angles[1], slopes[0, 0], slopes[0, 1], slopes[1, 0], slopes[1, 1]
    step = np.array([p_d * q - q_d * p, q_t * p - p_t * q])
    step *= NUDGE / (p_t * q_d - p_d * q_t)
    step /= np.maximum.reduce(np.abs(step) / _LONGEST_STEP, initial=1.0)
    return step


class _Probe(NamedTuple):
    """A plane for each line, and all that is known of it. The last index counts the lines."""

    at: Array
    forces: Array
    miss: Array
    angle: Array  # between the forces and the line
    slopes: Array
    step: Array  # to try next


def _probe(surface: Surface, lines: Lines, at: Array, known: Array | None) -> _Probe:
    """With `known` slopes, of planes close to these, new ones are found only for the lines that are still far off."""
    depth = at[1]
    depth.clip(surface.least_depth, UNIFORM - 2 * NUDGE, out=depth)
    forces = patches_at(surface, at) if known is None else surface.forces(at[0], at[1])[:, None]
    local = lines.local(forces)
    ahead, angles = local[0, 0], local[1:] / local[0]
    here = angles[:, 0]
    angle = np.where(ahead > 0.0, np.sqrt(np.add.reduce(here * here)), np.inf)
    miss = angle * np.minimum(np.abs(ahead), 1.0)
    if np.maximum.reduce(miss) <= CONVERGED:  # no step will be taken
        return _Probe(at, forces[:, 0], miss, angle, np.zeros((2, *at.shape)), np.zeros(at.shape))
    if known is None:
        slopes = angles[:, 1:] - angles[:, :1]
    else:
        slopes = known.copy()
        if (index := (miss > _CLOSE).nonzero()[0]).size:
            nudged = (at.take(index, axis=1)[:, None] + NUDGES[:, 1:]).reshape(2, -1)
            local = lines.take(index).local(surface.forces(nudged[0], nudged[1]).reshape(3, 2, -1))
            slopes[..., index] = local[1:] / local[0] - here.take(index, axis=1)[:, None]
    return _Probe(at, forces[:, 0], miss, angle, slopes, _towards(here, slopes))


def newton(surface: Surface, lines: Lines, start: Array, rounds: int, rivals: int = 1) -> Tried:
    """Damped steps from the planes `start`, which are theta and depth shaped (2, n).

    Each run of `rivals` lines is one problem from different starts, and stops when any of them converges.
    """
    count, size = start.shape[1], _BLOCK // rivals * rivals
    if count > size:
        blocks = np.split(np.arange(count), range(size, count, size))
        parts = [newton(surface, lines.take(b), start.take(b, axis=1), rounds, rivals) for b in blocks]
        return Tried(*(np.concatenate(arrays, axis=-1) for arrays in zip(*parts, strict=True)))
    with np.errstate(all="ignore"):
        first = _probe(surface, lines, start.copy(), None)
        first.step[~np.isfinite(first.step)] = 0.0
        first.miss[np.isnan(first.miss)] = np.inf
        return Tried(*_iterate(surface, lines, first, rounds - 1, rivals)[:3])


def _iterate(surface: Surface, lines: Lines, best: _Probe, rounds: int, rivals: int) -> _Probe:
    for done in range(rounds):
        going = best.miss > CONVERGED
        if rivals > 1:
            going = going.reshape(-1, rivals).all(axis=1).repeat(rivals)
        left = np.count_nonzero(going)
        if not left:
            break
        if len(going) - left > max(_WORTH_DROPPING, len(going) // 4):
            index = going.nonzero()[0]
            rest = _Probe(*(array.take(index, axis=-1) for array in best))
            rest = _iterate(surface, lines.take(index), rest, rounds - done, rivals)
            for whole, part in zip(best[:3], rest[:3], strict=True):
                whole[..., index] = part
            break
        sparing = len(going) > _MANY or np.maximum.reduce(best.miss) < _CLOSE
        tried = _probe(surface, lines, best.at + best.step, best.slopes if sparing else None)
        if np.maximum.reduce(tried.miss) <= CONVERGED:
            return tried
        # A plane with no slope is kept only if it is the answer, since no step leads on from it.
        better = (tried.angle < best.angle) & (np.isfinite(tried.step[0]) | (tried.miss <= CONVERGED))
        if np.count_nonzero(better) < len(better):
            worse = ~better
            for new, old in zip(tried, (*best[:-1], _RETREAT * best.step), strict=True):
                np.copyto(new, old, where=worse)
        best = tried
    return best
