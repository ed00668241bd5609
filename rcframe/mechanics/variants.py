"""Many sets of bars in one outline, solved as one array. Each set has mirrors about x and y."""

from __future__ import annotations

from functools import cached_property
from typing import Any, NamedTuple

import attrs
import numpy as np

from rcframe.mechanics.newton import NUDGES, first_step, lines_along
from rcframe.mechanics.section import Array, Section
from rcframe.mechanics.solver import start_on_grid
from rcframe.mechanics.surface import NUDGE, UNIFORM, Surface

_ROUNDS = 8  # of Newton's method; from another variant's grid it takes about four
_CONVERGED = 1e-7  # radians between a load and the forces
_LINES = 400  # at a time, to stay in the processor's cache


class _Matrices(NamedTuple):
    """One for each plane, which the last index counts."""

    values: Array

    def dot(self, columns: Array) -> Array:
        return np.asarray(np.einsum("ijn,jn->in", self.values, columns))


@attrs.frozen(eq=False)
class Variants(Section):
    """`x`, `y` and `bar_area` are shaped (bar, variant). A surface of them takes one plane for each variant."""

    def take(self, index: Array) -> Variants:
        return Variants(self.outline, *(each.take(index, axis=1) for each in (self.x, self.y, self.bar_area)))

    def one(self, index: int) -> Section:
        return Section(self.outline, self.x[:, index], self.y[:, index], self.bar_area[:, index])

    @cached_property
    def arms(self) -> Any:
        return _Matrices(np.stack([self.y, self.x], axis=1))

    @cached_property
    def levers(self) -> Any:
        return _Matrices(np.array([self.bar_area, self.bar_area * self.y, self.bar_area * self.x]))

    @cached_property
    def steel_area(self) -> Any:
        return self.bar_area.sum(axis=0)

    @cached_property
    def steel_inertia(self) -> Array:
        """Shaped (variant, 2, 2)."""
        return np.asarray(np.einsum("bin,bjn,bn->nij", self.arms.values, self.arms.values, self.bar_area))

    def symmetric_along(self, direction: float) -> bool:
        return bool(abs(np.sin(2 * direction)) < _CONVERGED)


def with_section(surface: Surface, section: Section) -> Surface:
    return attrs.evolve(surface, composite=attrs.evolve(surface.composite, section=section))


def variant_forces(surface: Surface, theta: Any, depth: Any) -> Array:
    """Of each variant under its own plane, or under one for all."""
    everyone = np.zeros(surface.composite.section.x.shape[1])
    planes = surface.planes(theta + everyone, depth + everyone)
    return np.asarray(surface.composite.forces(planes) * surface.factor(planes))


def variant_utilisations(surface: Surface, owner: Array, loads: Array) -> Array:
    """Of each load, which is not zero, on the variant that is its `owner`. Zero where plain steps do not find it."""
    variants = surface.composite.section
    assert isinstance(variants, Variants)
    middling = with_section(surface, variants.one(np.argsort(variants.steel_area)[len(variants.steel_area) // 2]))
    lines = lines_along(middling.grid.scale, None, np.concatenate([loads[:1], np.abs(loads[1:])]))
    sizes, used = np.linalg.norm(middling.grid.scale @ loads, axis=0), np.zeros(len(owner))
    at = start_on_grid(middling, lines, level=False)
    for first in range(0, len(owner), _LINES):
        index = np.arange(first, min(first + _LINES, len(owner)))
        for _ in range(_ROUNDS):
            at[1].clip(surface.least_depth, UNIFORM - 2 * NUDGE, out=at[1])
            thrice, own = with_section(surface, variants.take(np.tile(owner[index], 3))), lines.take(index)
            patches = variant_forces(thrice, *(at[:, None, index] + NUDGES).reshape(2, -1)).reshape(3, 3, -1)
            ahead, *aside = own.local(patches)[:, 0]
            found = np.hypot(*aside) < _CONVERGED * ahead
            used[index[found]] = sizes[index[found]] / ahead[found]
            at[:, index] += first_step(own, patches)
            if not (index := index[~found]).size:
                break
    return used
