"""The steps up to the first-order moments about one axis: imperfection, slenderness and the minimum."""

from __future__ import annotations

import math
from typing import NamedTuple

import attrs
import numpy as np

from rcframe.codes import hooks
from rcframe.codes.formula import ROUNDING
from rcframe.codes.member_facts import LoadFacts
from rcframe.codes.working import Answer, Sheet, base_and_kind
from rcframe.mechanics.section import Array
from rcframe.model.fields import mm
from rcframe.tasks.member.diagram import MomentDiagram
from rcframe.tasks.member.loads import BOTTOM, MID, TOP
from rcframe.tasks.member.setup import AxisSetup
from rcframe.tasks.member.sway import Sway
from rcframe.tasks.section.axes import steel_offset
from rcframe.units import FORCE, LENGTH, from_base

# Of the depth. The codes' minimum moments and imperfections allow for steel that is this far off its place.
_NEARLY_SYMMETRIC = 0.02


class Asked(NamedTuple):
    """A hook's value for each load, in N and mm."""

    value: Array
    sheets: tuple[Sheet, ...] = ()


class Slenderness(NamedTuple):
    limit: Asked
    past_limit: Array
    slender: Array  # past the limit, and in compression


class Sense(NamedTuple):
    """One way in which the member can bow. An unsymmetric section is checked in both."""

    sign: Array
    offset: Array  # the eccentricity of N from the centre of stiffness, where it adds to this bending
    equivalent: Asked
    toward: Array  # the diagram's moments in this sense
    facts: LoadFacts  # with the offset
    leads: Array  # whether no moment the other way is larger
    chord: Array  # at mid-height, with or without sway, whichever is less
    relief: Array  # by moments that bend the other way: their least over the middle half of the member


def _for_each_load(answer: Answer, applies: Array) -> Asked:
    values = np.empty(len(applies))
    values[:] = base_and_kind("", answer.value)[0]
    return Asked(values, (Sheet(answer.working, applies),))


def imperfection_of(setup: AxisSetup, compressed: Array) -> Asked:
    coded = setup.coded
    if setup.member is None:
        return Asked(np.zeros(len(compressed)))
    answer = coded.book.ask(hooks.member.imperfection, section=coded.facts, axis=setup.axis, member=setup.member)
    return _for_each_load(answer, compressed)


def minimum_eccentricity(setup: AxisSetup, N: Array, slender: Array) -> Asked:
    answer = setup.coded.book.ask(
        hooks.member.minimum_eccentricity,
        section=setup.coded.facts,
        axis=setup.axis,
        member=setup.member,
        slender=slender,
        N=from_base(np.maximum(N, 0.0), FORCE),
    )
    return _for_each_load(answer, N > 0)


def _offset(setup: AxisSetup) -> float:
    """The moment that unsymmetric steel adds, over N."""
    if setup.member is None or setup.reversible:
        return 0.0
    offset = -steel_offset(setup.coded.section, setup.direction)
    return math.copysign(max(abs(offset) - _NEARLY_SYMMETRIC * mm(setup.axis.depth), 0.0), offset)


def classify(setup: AxisSetup, other: AxisSetup | None, diagram: MomentDiagram) -> Slenderness:
    coded, nobody = setup.coded, np.zeros(len(diagram.N), bool)
    if setup.member is None:
        return Slenderness(Asked(nobody + np.inf), nobody, nobody)
    if offset := _offset(setup):
        sense = diagram.sense(diagram.N * offset)
        loads = diagram.facts(sense, diagram.N * offset * sense)
    else:
        loads = diagram.facts(diagram.main_sense)
    answer = coded.book.ask(
        hooks.member.slenderness_limit,
        section=coded.facts,
        strengths=coded.strengths,
        axis=setup.axis,
        member=setup.member,
        loads=loads,
        imperfection=from_base(diagram.imperfection, LENGTH),
        other_axis=other.axis if other else None,
        other_member=other.member if other else None,
    )
    limit = _for_each_load(answer, diagram.N > 0)
    past_limit = (setup.member.slenderness > limit.value * (1 + ROUNDING)) & ~diagram.loads.at_station
    return Slenderness(limit, past_limit, past_limit & (diagram.N > 0))


def senses_of(setup: AxisSetup, diagram: MomentDiagram, slender: Array) -> tuple[Sense, ...]:
    """That of the largest moment comes first."""
    offset, largest = _offset(setup), diagram.main_sense

    def sense(sign: Array) -> Sense:
        toward, facts, own = diagram.toward(sign), diagram.facts(sign), np.maximum(offset * sign, 0.0)
        if setup.member is None:
            equivalent = Asked(np.maximum(toward.max(axis=0), 0.0))
        else:
            answer = setup.coded.book.ask(hooks.member.equivalent_moment, member=setup.member, loads=facts)
            equivalent = _for_each_load(answer, ~slender & (diagram.N > 0))
        facts = diagram.facts(sign, diagram.N * own) if offset else facts
        high, low = np.maximum(toward[TOP], toward[BOTTOM]), np.minimum(toward[TOP], toward[BOTTOM])
        leads = np.maximum(high, toward[MID]) >= -np.minimum(low, toward[MID])
        chord = (high + low) / 2
        if diagram.moments is not diagram.applied:
            chord = np.minimum(chord, (diagram.applied * diagram.felt * sign)[:MID].mean(axis=0))
        relief = np.minimum(0.75 * high + 0.25 * low, 0.0) * (toward[MID] <= 0)
        return Sense(sign, own, equivalent, toward, facts, leads, chord, relief)

    return (sense(largest),) if setup.reversible else (sense(largest), sense(-largest))


@attrs.frozen(eq=False)
class FirstOrder:
    """What these steps found about one axis."""

    setup: AxisSetup
    imperfection: Asked
    slenderness: Slenderness
    sway: Sway
    minimum: Asked
    senses: tuple[Sense, ...]

    @property
    def diagram(self) -> MomentDiagram:
        return self.sway.diagram

    @property
    def slender(self) -> Array:
        return self.slenderness.slender

    @property
    def sheets(self) -> list[Sheet]:
        steps = self.imperfection, self.slenderness.limit, self.sway, self.minimum, self.senses[0].equivalent
        return [sheet for step in steps for sheet in step.sheets]
