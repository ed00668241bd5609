"""Shear on the profile, and axial load and bending on what a great shear leaves of it."""

from __future__ import annotations

from functools import cached_property, partial
from typing import Any

import attrs
import numpy as np

from rcframe.codes import hooks
from rcframe.codes.hooks.composite import ProfileShear
from rcframe.codes.records import Rule, Step
from rcframe.codes.working import Working, assumed, steps_at
from rcframe.mechanics.plastic.surface import PlasticSurface
from rcframe.mechanics.section import Array
from rcframe.tasks.checks.seam import Finding, Subject, passes
from rcframe.tasks.checks.shear.forces import forces_of
from rcframe.tasks.checks.shear.results import ShearAlong, ShearResult
from rcframe.tasks.checks.utilisation import worst_cases
from rcframe.tasks.section.composite import weakened_by_shear
from rcframe.units import FORCE, from_base

_LOSS_STEPS = 200  # a loss is rounded up to one of so many, so that a table of loads shares few weakened sections
_GREATEST_LOSS = 0.999  # a tube without bars must keep some resistance to tension


@attrs.frozen(eq=False)
class ShearOnProfile:
    """`V` is shaped (along x and along y, load), and is NaN where it is not known.

    `weakened` is each load's utilisation in axial load and bending beside its shear, and zero where that costs nothing.
    """

    V: Array
    answer: ProfileShear
    weakened: Array

    @cached_property
    def severity(self) -> Array:
        return np.asarray(np.maximum(self.answer.utilisation, self.weakened))

    def reason(self, index: int) -> str:
        if 0 < self.weakened[index] == self.severity[index]:
            return "bending with shear"
        return "shear on the profile" if self.severity[index] else "no shear acts"

    def rules(self, index: int) -> list[Rule]:
        return []

    def steps(self, index: int) -> list[Step]:
        w = Working("")
        if self.weakened[index]:
            w.state("u_MV", self.weakened[index], "utilisation in axial load and bending, with that loss")
        return [*steps_at(self.answer.working, index), *w.steps]

    def _along(self, row: int, index: int) -> ShearAlong | None:
        V, limit = self.V[row, index], (self.answer.x, self.answer.y)[row]
        return None if np.isnan(V) else ShearAlong(from_base(V, FORCE), limit, from_base(0.0, FORCE), limit, 0)

    def values(self, index: int) -> dict[str, Any]:
        if np.isnan(self.V[:, index]).all():
            return {}
        x, y = partial(self._along, 0, index), partial(self._along, 1, index)
        used = float(self.severity[index])
        return {"shear": ShearResult(bool(passes(used)), used, x, y, partial(self.steps, index))}


def _weakened(subject: Subject, answer: ProfileShear) -> Array:
    coded, rule, N = subject.coded, subject.interaction, subject.loads.N
    surface, used = coded.resistance.surface, np.zeros(len(N))
    assert rule is not None and isinstance(surface, PlasticSurface)
    losses = np.array([answer.loss_x + used, answer.loss_y + used]) * passes(answer.utilisation)
    losses = np.minimum(np.ceil(losses * _LOSS_STEPS) / _LOSS_STEPS, _GREATEST_LOSS)
    for loss in np.unique(losses[:, losses.any(axis=0)], axis=1).T:
        weaker, own = weakened_by_shear(coded.column, surface, *loss), (loss == losses.T).all(axis=1)
        tension, compression = weaker.tips[0] / surface.tips[0]
        resistance = attrs.evolve(coded.resistance, surface=weaker)
        left = attrs.evolve(coded, resistance=resistance, uniform_load=coded.uniform_load * compression)
        judge = attrs.evolve(rule, coded=left, resistance=rule.resistance * np.where(N > 0, compression, tension))
        used[own] = worst_cases(left, N, subject.actions.cases, own, judge)[0][own]
    return used


def check_profile_shear(subject: Subject) -> Finding:
    coded = subject.coded
    if not coded.book.answers(hooks.composite.profile_shear):
        return Finding(not_checked=["shear"])
    forces = forces_of(subject)
    if not forces.checked.any():
        return Finding(not_checked=forces.not_checked)
    V = np.where(forces.known & forces.checked, forces.shears.V, np.nan)
    Vx, Vy = (from_base(each, FORCE) for each in np.nan_to_num(V))
    answer = coded.book.ask(hooks.composite.profile_shear, section=coded.facts, strengths=coded.strengths, Vx=Vx, Vy=Vy)
    if answer is None:
        return Finding(not_checked=["shear"])
    return Finding(
        by_load=ShearOnProfile(V, answer, _weakened(subject, answer)),
        assumptions=[*forces.assumptions, *assumed(answer.working)],
        not_checked=forces.not_checked,
    )
