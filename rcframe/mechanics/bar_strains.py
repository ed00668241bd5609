"""Which bars a load stretches as it acts, which is short of the ultimate limit state."""

from __future__ import annotations

import attrs
import numpy as np

from rcframe.mechanics.integration import LEAST_CURVATURE, Composite, Planes
from rcframe.mechanics.laws import ConcreteLaw
from rcframe.mechanics.section import Array

_PEAK_STRAIN = 0.002  # a block says nothing short of failure, so the usual parabola with its stress stands for it
_STEP = 1e-8  # of strain, for the tangent stiffness
_SETTLED = 1e-8  # a change of strain too small to turn a bar's sign by anything that matters
_ITERATIONS = 25  # Newton's method needs about five; a load that takes more is past the section's strength
_NOISE = 1e-9  # of the largest strain: a bar on the neutral axis is not stretched


def _arms(composite: Composite) -> Array:
    """Each bar's strain for a unit of the plane's three terms, shaped (bar, term)."""
    section = composite.section
    return np.array([np.ones(len(section.x)), section.y, section.x]).T


def _stretched(strains: Array) -> Array:
    return np.asarray(strains < -_NOISE * np.abs(strains).max(axis=0))


def stretches_every_bar(composite: Composite, loads: Array) -> bool:
    """Whether any of the loads, shaped (N and Mx and My, load), does. The bars alone then carry it."""
    pulls, arms = loads[:, loads[0] < 0], _arms(composite)
    if not pulls.size:
        return False
    planes = np.linalg.pinv((arms.T * composite.section.bar_area) @ arms) @ pulls
    return bool(_stretched(arms @ planes).all(axis=0).any())


def _uncracked(composite: Composite, arms: Array) -> Array:
    """The section's stiffness under small compressive strains."""
    outline, strain = composite.section.outline, np.array([_STEP])
    concrete, steel = (law.stress(strain).item() / _STEP for law in (composite.concrete, composite.steel))
    stiffness = (arms.T * composite.section.bar_area) @ arms * (steel - concrete * composite.net_concrete)
    stiffness[0, 0] += concrete * outline.area
    stiffness[1:, 1:] += concrete * outline.inertia
    return np.asarray(stiffness)


def stretches_a_bar(composite: Composite, loads: Array) -> bool:
    """Whether any of the loads, shaped (N and Mx and My, load), does. One that the section cannot carry counts."""
    if ((loads[0] <= 0) & loads.any(axis=0)).any():
        return True
    law, outline, arms = composite.concrete, composite.section.outline, _arms(composite)
    if law.is_block:
        law = ConcreteLaw.rising(law.pieces[0].peak, _PEAK_STRAIN, 2, law.ultimate_strain, law.pivot_strain)
        composite = attrs.evolve(composite, concrete=law)
    loads = loads[:, loads[0] > 0]
    # The terms are scaled to strains at the section's edge, so that one step and one tolerance suit all three.
    reach = np.array([[1.0], [max(outline.size)], [max(outline.size)]])
    planes = np.linalg.solve(_uncracked(composite, arms), loads)
    if _stretched(arms @ planes).any():  # cracks and softening only stretch a bar further
        return True
    planes *= reach
    for _ in range(_ITERATIONS):
        trials = planes[:, None] + _STEP * np.eye(3, 4)[:, :, None]
        forces = (_forces(composite, trials.reshape(3, -1) / reach) / reach).reshape(3, 4, -1)
        stiffness = (forces[:, :3] - forces[:, 3:]).transpose(2, 0, 1) / _STEP
        if not (np.linalg.det(stiffness) > 0).all():
            return True
        change = np.linalg.solve(stiffness, (loads / reach - forces[:, 3]).T[:, :, None])[:, :, 0].T
        planes = planes + change
        settled = np.abs(change).max(axis=0) < _SETTLED
        if _stretched(arms @ (planes / reach))[:, settled].any():
            return True
        loads, planes = loads[:, ~settled], planes[:, ~settled]
        if not loads.size:
            return False
    return True


def _forces(composite: Composite, terms: Array) -> Array:
    centre, along_y, along_x = terms
    angle = np.arctan2(along_x, along_y)
    curvature = np.maximum(np.hypot(along_x, along_y), LEAST_CURVATURE)
    return composite.forces(Planes(np.cos(angle), np.sin(angle), centre, curvature))
