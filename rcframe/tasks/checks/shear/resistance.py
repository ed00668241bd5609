"""Any shears against a section with any ties. The check, its advice, `design` and capacity design all ask here."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property, reduce
from typing import NamedTuple

import attrs
import numpy as np

from rcframe.codes import hooks
from rcframe.codes.hooks.shear import ShearLoads, Web
from rcframe.codes.records import Rule, Step, condition_of, pick, rule_at
from rcframe.codes.working import Sheet, Working, rule_against, steps_at, value_of
from rcframe.mechanics.arrays import any_of
from rcframe.mechanics.section import Array
from rcframe.model.column import layout_of
from rcframe.model.legs import DIRECTIONS, is_round
from rcframe.model.reinforcement import Ties
from rcframe.tasks.checks.shear.webs import Sense, Stirrups, described, senses_of, stirrups_of
from rcframe.tasks.section.coded import CodedSection
from rcframe.units import FORCE, MOMENT, from_base, in_base

SHEAR, CRUSHING = "shear", "crushing in shear"
_NOISE = 1e-3  # MPa on the gross area: a smaller shear is an analysis's rounding, and brings no rule into play
_GREATEST_RATIO = 1e6  # stands for that of a value to a limit of zero


class Shears(NamedTuple):
    """In N and mm, the last index counting the loads. V and M are magnitudes, shaped (along x and along y, load).

    M is the greatest moment that goes with each shear, and `least_M` the least along the member. `concrete_share` is 0
    where the concrete's part is dropped.
    """

    N: Array
    V: Array
    M: Array
    concrete_share: Array | float = 1.0
    capacity_design: bool = False
    least_M: Array | float = 0.0

    def take(self, index: Array) -> Shears:
        share = np.broadcast_to(self.concrete_share, self.N.shape)[index]
        least = np.broadcast_to(self.least_M, self.M.shape)[:, index]
        return Shears(self.N[index], self.V[:, index], self.M[:, index], share, self.capacity_design, least)


def least_force(coded: CodedSection) -> float:
    """The shear below which there is none, in N. No resistance counts as less, so utilisations stay finite."""
    return _NOISE * coded.section.outline.area


@attrs.frozen(eq=False)
class Carried:
    """One direction's shear on one sense of the web. The arrays have an element for each load."""

    web: Web
    resistance: Array
    concrete: Array
    crushing: Array
    working: Working
    rules: list[Rule]


def _carried(coded: CodedSection, sense: Sense, stirrups: Stirrups, V: Array, M: Array, of: Shears) -> Carried | None:
    web = sense.web()
    loads = ShearLoads(
        N=from_base(of.N, FORCE),
        V=from_base(V, FORCE),
        M=from_base(M[0], MOMENT),
        least_M=from_base(M[1], MOMENT),
        concrete_share=of.concrete_share,
        capacity_design=of.capacity_design,
    )
    answer = coded.book.ask(
        hooks.shear.shear_resistance,
        section=coded.facts,
        strengths=coded.strengths,
        web=web,
        ties=stirrups.facts(coded.column),
        loads=loads,
    )
    if answer is None:
        return None
    resistance, concrete, crushing = (
        in_base(force, FORCE) + np.zeros(len(V)) for force in (answer.resistance, answer.concrete, answer.crushing)
    )
    limits = (SHEAR, answer.resistance), (CRUSHING, answer.crushing)
    rules = [
        *(rule_against(answer.working, name, loads.V, "at most", V_R) for name, V_R in limits),
        *answer.working.rules,
    ]
    return Carried(web, np.minimum(resistance, crushing), concrete, crushing, answer.working, rules)


@attrs.frozen(eq=False)
class Along:
    """One direction, in which each load takes the weaker sense. `label` is empty for a circle, which has no axes."""

    label: str
    coded: CodedSection
    direction: str
    stirrups: Stirrups
    V: Array
    M: Array  # (greatest and least, load)
    shears: Shears

    @cached_property
    def acts(self) -> Array:
        """Where the shear is more than noise, and so the rules apply."""
        return np.asarray(least_force(self.coded) < self.V)

    @cached_property
    def senses(self) -> list[Carried]:
        """Worked when first asked for, since a search has no use for a direction without shear."""
        found = (
            _carried(self.coded, sense, self.stirrups, self.V, self.M, self.shears)
            for sense in senses_of(self.coded.column, self.coded.section.outline, self.direction)
        )
        return [each for each in found if each]

    @cached_property
    def weaker(self) -> Array:
        return np.asarray(np.argmin([sense.resistance for sense in self.senses], axis=0))

    def least(self, name: str) -> Array:
        """The "resistance", "concrete" or "crushing" of each load."""
        first, *others = (getattr(sense, name) for sense in self.senses)
        return np.asarray(np.minimum(first, others[0]) if others else first)


class Limit(NamedTuple):
    """A rule for an array of loads, with its ratio for each of them: zero where it does not apply."""

    name: str
    rule: Rule
    ratio: Array
    broken: Array

    def at(self, index: int) -> Rule:
        return attrs.evolve(rule_at(self.rule, index), name=self.name)


def limit_of(rule: Rule, label: str, applies: Array) -> Limit:
    condition = condition_of(rule)
    applies = applies & condition.where
    ratio = np.where(applies, np.minimum(np.maximum(condition.ratio, 1e-12), _GREATEST_RATIO), 0.0)
    return Limit(rule.name + label, rule, ratio, applies & ~condition.met & (not rule.advisory))


@attrs.frozen(eq=False)
class Resisted:
    """`along` has the directions x and y, or a circle's resultant alone."""

    coded: CodedSection
    along: list[Along]

    def ratios(self, name: str) -> list[Array]:
        """Each direction's shear over its "resistance", "concrete" or "crushing"."""
        least = least_force(self.coded)
        return [each.V / np.maximum(each.least(name), least) if any_of(each.V) else each.V for each in self.along]

    @cached_property
    def _together(self) -> tuple[Array, list[Sheet]]:
        x, *others = self.ratios("resistance")
        if not others or not (any_of(x) and any_of(others[0])):
            return np.maximum(x, others[0]) if others else x, []
        y = others[0]
        answer = self.coded.book.ask(hooks.shear.biaxial_shear, x=x, y=y)
        # Two shears are never easier than one, whatever a plugin says.
        together = np.maximum(np.maximum(x, y), value_of("u", answer.value).base)
        return together, [Sheet(answer.working, self.along[0].acts & self.along[1].acts)]

    @property
    def utilisation(self) -> Array:
        return self._together[0]

    @property
    def sheets(self) -> list[Sheet]:
        """Every working, with the loads that rest on it."""
        own = [Sheet(sense.working, each.acts) for each in self.along if any_of(each.acts) for sense in each.senses]
        return own + self._together[1]

    @cached_property
    def limits(self) -> list[Limit]:
        return [
            limit_of(rule, each.label, each.acts)
            for each in self.along
            if any_of(each.acts)
            for sense in each.senses
            for rule in sense.rules
        ]

    @cached_property
    def severity(self) -> Array:
        """Above 1 a load fails: by its utilisation, or by its ratio to a rule that it breaks."""
        excess = (np.maximum(limit.ratio, 1 + 1e-6) * limit.broken for limit in self.limits if any_of(limit.broken))
        return reduce(np.maximum, excess, self.utilisation)

    def steps(self, index: int) -> list[Step]:
        """One load's working, in each direction in which it has a shear."""
        steps, both = [], sum(bool(each.acts[index]) for each in self.along) > 1
        for each in self.along:
            if each.acts[index]:
                sense = each.senses[each.weaker[index]]
                given = described(sense.web, each.stirrups)
                V, V_R = (from_base(force[index], FORCE) for force in (each.V, sense.resistance))
                outcome = Working("", V=V, V_R=V_R)
                if sense.resistance[index] > 0:
                    outcome.step(f"u_{each.label[-1:] or 'V'}", "V / V_R", "utilisation")
                own = (step for working in (given, sense.working, outcome) for step in steps_at(working, index))
                steps += [attrs.evolve(step, description=step.description + each.label * both) for step in own]
        for working, applies in self._together[1]:
            steps += steps_at(working, index) if pick(applies, index) else []
        return steps


def stirrups_for(coded: CodedSection, ties: Ties | None, spacing: float | Array | None = None) -> dict[str, Stirrups]:
    """By direction. `spacing`, in mm, replaces that of the ties."""
    found = {direction: stirrups_of(coded.column, ties, direction) for direction in DIRECTIONS}
    return found if spacing is None else {key: each._replace(spacing=spacing) for key, each in found.items()}


def resist(coded: CodedSection, shears: Shears, stirrups: Mapping[str, Stirrups]) -> Resisted | None:
    """None where the code has no rule for shear. The section must not be a polygon."""
    moments = np.empty((2, 2, len(shears.N)))
    moments[:, 0], moments[:, 1] = shears.M, shears.least_M
    if is_round(layout_of(coded.column), coded.column.ties):
        cases = [("", "y", np.hypot(*shears.V), np.hypot(*moments))]
    else:
        cases = [(f", along {name}", name, shears.V[row], moments[row]) for row, name in enumerate(DIRECTIONS)]
    along = [Along(label, coded, name, stirrups[name], V, M, shears) for label, name, V, M in cases]
    needed = [each for each in along if any_of(each.V)] or along[-1:]
    return Resisted(coded, along) if all(each.senses for each in needed) else None
