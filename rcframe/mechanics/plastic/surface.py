"""The rigid-plastic surface: all steel at ± its strength, and the concrete at one stress wherever it is compressed."""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

import attrs
import numpy as np

from rcframe.mechanics.integration import Composite
from rcframe.mechanics.laws import ConcreteLaw, SteelLaw
from rcframe.mechanics.plastic.regions import Region
from rcframe.mechanics.plastic.section import ProfiledSection
from rcframe.mechanics.resistance import Resistance
from rcframe.mechanics.roots import find_roots
from rcframe.mechanics.section import Array
from rcframe.mechanics.surface import UNIFORM, Surface

_WORK_SIZE = 4000  # pieces of boundary times planes in one array; the arcs' terms are twenty times as many
_SLICES = 400  # of a linear stress, as steps; they leave about 1e-5 of its moment
_BALANCED = 1e-9  # of the squash load
_ANY_STRAIN = 0.003  # the searches take the section from a `Composite`, whose strains play no part here


class Stresses(NamedTuple):
    profile: float
    bars: float
    concrete: float


class Scale(NamedTuple):
    """Factors on the axial force in each sense, and on the moment about each axis."""

    compression: float = 1.0
    tension: float = 1.0
    Mx: float = 1.0
    My: float = 1.0


@attrs.frozen(eq=False, kw_only=True)
class PlasticSurface(Surface):
    """Here `depth` runs from 0 to 2 as the neutral axis crosses the section."""

    section: ProfiledSection
    stresses: Stresses
    scale: Scale = attrs.field(factory=Scale)

    @cached_property
    def _steel(self) -> Region:
        """Weighted by its strength."""
        section = self.section
        return section.profile * self.stresses.profile + section.bars * (self.stresses.bars * section.bar_share)

    @cached_property
    def _step(self) -> Region:
        """Weighted by how far the stress rises at the neutral axis."""
        section, (profile, bars, concrete) = self.section, self.stresses
        on_bars = 2 * bars * section.bar_share - concrete * section.net_concrete
        return section.profile * (2 * profile) + section.concrete * concrete + section.bars * on_bars

    def _scaled(self, forces: Array) -> Array:
        compression, tension, Mx, My = self.scale
        return np.array([forces[0] * np.where(forces[0] > 0, compression, tension), forces[1] * Mx, forces[2] * My])

    def forces(self, theta: Array, depth: Array) -> Array:
        step = self._step
        batch = max(_WORK_SIZE // (step.edges.shape[1] + step.arcs.shape[1]), 16)
        if len(theta) > batch:
            blocks = [slice(start, start + batch) for start in range(0, len(theta), batch)]
            return np.concatenate([self.forces(theta[block], depth[block]) for block in blocks], axis=1)
        top, bottom = step.top(np.concatenate([theta, theta + np.pi])).reshape(2, -1)
        level = top - depth / UNIFORM * (top + bottom)
        return self._scaled(step.above(theta, level) - self._steel.whole[:, None])

    @cached_property
    def tips(self) -> Array:
        steel = self._steel.whole
        return self.tips_from(self._scaled(np.array([-steel, self._step.whole - steel]).T).T.tolist(), 1.0, 1.0)


def plastic_surface(section: ProfiledSection, stresses: Stresses) -> PlasticSurface:
    block = ConcreteLaw.block(stresses.concrete, 1.0, _ANY_STRAIN, _ANY_STRAIN)
    sides = np.array([-1.0, 1.0])
    bars = SteelLaw(_ANY_STRAIN * sides, stresses.bars * sides, _ANY_STRAIN)
    composite = Composite(section, block, bars, section.net_concrete)
    return PlasticSurface(composite=composite, section=section, stresses=stresses)


def plastic_curve(resistance: Resistance, direction: float, count: int) -> Array:
    """A closed curve in the plane of the moment, from the top down the side of positive moment.

    The surface is convex, so rays that are evenly spread in its own proportions land evenly.
    """
    cos, sin = np.cos(direction), np.sin(direction)
    lever = np.hypot(*resistance.rays(np.array([[0.0], [cos], [sin]])).forces[1:, 0])
    low, high = resistance.surface.tips[0]
    angle = np.linspace(0.0, 2 * np.pi, count)
    if count > 8:  # points land on pure bending and pure tension
        for corner in (0.5 * np.pi, np.pi, 1.5 * np.pi):
            angle[np.abs(angle - corner).argmin()] = corner
    up, out = np.cos(angle).round(14), lever * np.sin(angle).round(14)
    loads = np.array([up * np.where(up > 0, high, -low), out * cos, out * sin])
    return resistance.capped(resistance.rays(loads).forces)


def first_yield_moment(surface: PlasticSurface, axis: int, steel: float, concrete: float) -> float:
    """In pure bending, with stresses that rise linearly to these two at the top of the profile and of the concrete.

    Steel that is stretched, or further out, stops at its strength. A linear stress is a sum of thin plastic blocks.
    """
    section, theta = surface.section, np.full(_SLICES, axis * np.pi / 2)
    shares = (np.arange(_SLICES) + 0.5) / _SLICES
    top, inside = (float(region.top(theta[:1])[0]) for region in (section.profile, section.concrete))

    def forces(neutral: float) -> Array:
        total = concrete * section.net.above(theta, neutral + shares * max(inside - neutral, 0.0)).mean(axis=1)
        bars = section.bars * section.bar_share
        for region, strength in ((section.profile, surface.stresses.profile), (bars, surface.stresses.bars)):
            levels = neutral + (2 * shares - 1) * strength / steel * (top - neutral)
            total += strength * (2 * region.above(theta, levels).mean(axis=1) - region.whole)
        return np.asarray(total)

    def excess(neutral: Array, _: Array) -> Array:
        return np.array([-forces(float(neutral[0]))[0] / surface.tips[0, 1]])

    ends = np.array([-top]), np.array([0.999 * top])
    neutral = find_roots(excess, ends, (excess(ends[0], ends[0]), excess(ends[1], ends[1])), _BALANCED)
    return float(forces(float(neutral[0]))[1 + axis])
