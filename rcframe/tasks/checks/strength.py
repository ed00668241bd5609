"""Axial load and bending: every case of the design actions against the section, and the method's limits."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property, partial
from typing import Any

import attrs
import numpy as np

from rcframe.codes.formula import ROUNDING
from rcframe.codes.records import Rule, Step, condition_of, pick, rule_at
from rcframe.codes.working import assumed
from rcframe.errors import OutOfScope
from rcframe.mechanics.arrays import any_of
from rcframe.mechanics.section import Array
from rcframe.model.column import axes_of
from rcframe.tasks.checks.load_factor import limit_factors
from rcframe.tasks.checks.seam import Finding, Subject
from rcframe.tasks.checks.utilisation import held_to, limits_of, reported, worst_cases
from rcframe.tasks.member.loads import MID, SWAY_TOP, LoadArrays, sway_share
from rcframe.tasks.member.procedure import DesignActions
from rcframe.tasks.member.setup import AxisSetup
from rcframe.tasks.member.storey import storey_facts
from rcframe.tasks.section.axes import AXES
from rcframe.tasks.section.coded import CodedSection, coded_section
from rcframe.units import FORCE, in_base


@attrs.frozen(eq=False)
class Strength:
    """Arrays with an element for each load. `moments` and `place` are those of its worst case.

    A load that a limit has `stopped` has no design moment. `excess` is its ratio to the worst limit that it breaks.
    """

    subject: Subject
    utilisation: Array
    moments: Array
    place: Array
    stopped: Array
    excess: Array
    near_buckling: Array
    exceptional: Strength | None = None  # the same loads with the factors of the earthquake's design situation

    @cached_property
    def severity(self) -> Array:
        return np.asarray(np.maximum(self.utilisation, self.excess))

    @cached_property
    def load_factors(self) -> Array:
        """What each load's forces must be multiplied by to be just carried."""
        coded, loads = self.subject.coded, self.subject.loads
        return limit_factors(partial(_severity_when_scaled, coded, loads), self.severity)

    def behind(self, index: int) -> Strength:
        """The assessment whose working belongs to this load."""
        return self.exceptional if self.exceptional and self.subject.loads.seismic[index] else self

    def worst(self, among: slice = slice(0, None)) -> int:
        """The governing load. One with no answer comes before any that has one."""
        severity, stopped = self.severity[among], self.stopped[among]
        return int(among.start + (np.where(stopped, severity, -np.inf) if any_of(stopped) else severity).argmax())

    def reason(self, index: int) -> str:
        subject = self.behind(index).subject
        coded, loads, axes = subject.coded, subject.loads, subject.actions.axes
        if self.excess[index] and (self.stopped[index] or self.utilisation[index] <= 1):
            broken = [(axis, rule.name, condition_of(rule)) for axis, rule in self._limits(index) if not rule.ok]
            axis, name, condition = max(broken, key=lambda item: (bool(item[2].stops), float(item[2].ratio)))
            coupled = len(axes) > 1 and any(each.leading.analysis for each in axes.values())
            return (condition.stops or name) + ("" if coupled else f" (about {axis})")
        if self.near_buckling[index]:
            return "nearness to buckling"
        if (own := subject.interaction) and abs(own.N[index]) / own.resistance[index] >= self.utilisation[index] * (
            1 - ROUNDING
        ) > 0:
            return own.limit(index)
        if loads.N[index] / coded.resistance.cap >= self.utilisation[index] * (1 - ROUNDING) > 0:
            return "axial cap"
        if coded.column.member is None or loads.at_station[index]:
            return "section resistance"
        return f"resistance {'in the span' if self.place[index] == 'span' else f'at the {self.place[index]}'}"

    def rules(self, index: int) -> list[Rule]:
        return [_about(axis, rule) for axis, rule in self._limits(index)]

    def steps(self, index: int) -> list[Step]:
        return []  # each load's result has its own

    def values(self, index: int) -> dict[str, Any]:
        return {"utilisation": float(self.utilisation[index]), "place": str(self.place[index])}

    def _limits(self, index: int) -> list[tuple[str, Rule]]:
        """One load's rules, each with its axis; of those with one name, the worst."""
        rules: dict[tuple[str, str], Rule] = {}
        subject = self.behind(index).subject
        for axis, (working, applies) in subject.actions.sheets:
            for rule in working.rules:
                if pick(held_to(subject, rule, applies) & condition_of(rule).where, index):
                    own, earlier = rule_at(rule, index), rules.get((axis, rule.name))
                    if earlier is None or condition_of(own).ratio > condition_of(earlier).ratio:
                        rules[axis, rule.name] = own
        return [(axis, rule) for (axis, _), rule in rules.items()]


def assess(subject: Subject) -> Strength:
    own, book, seismic = _assess(subject), subject.coded.book, subject.loads.seismic
    if book.exceptional is None or not any_of(seismic):
        return own
    borrowed = {cause: other.exceptional or other for cause, other in book.borrowed.items()}
    coded = coded_section(
        subject.coded.column, attrs.evolve(book.exceptional, borrowed=borrowed), subject.coded.section
    )
    other = _assess(attrs.evolve(subject, coded=coded))
    arrays = zip(attrs.astuple(other, recurse=False)[1:-1], attrs.astuple(own, recurse=False)[1:-1], strict=True)
    return attrs.evolve(Strength(subject, *(np.where(seismic, *pair) for pair in arrays)), exceptional=other)


def _assess(subject: Subject) -> Strength:
    used, moments, place = worst_cases(subject.coded, subject.loads.N, subject.actions.cases, rule=subject.interaction)
    limits = limits_of(subject)
    if subject.rough:
        utilisation, near = np.maximum(used, limits.excess * limits.stopped), limits.stopped & False
    else:
        utilisation, near = reported(subject, used, limits)
    excess = np.where(limits.stopped, np.minimum(limits.excess, utilisation), limits.excess)
    return Strength(subject, utilisation, moments, place, limits.stopped, excess, near)


def _severity_when_scaled(coded: CodedSection, loads: LoadArrays, which: Array, factors: Array) -> Array:
    """A load that the code would refuse, as when it turns slender and data are missing, counts as not carried."""
    try:
        return assess(Subject(coded, loads.trials(which, factors))).severity[: len(which)]
    except OutOfScope:
        if len(which) == 1:
            return np.array([2.0])
    return np.concatenate([_severity_when_scaled(coded, loads, which[[i]], factors[[i]]) for i in range(len(which))])


def check_strength(subject: Subject) -> Finding:
    column, loads, actions = subject.coded.column, subject.loads, subject.actions
    setups = [axis.first.setup for axis in actions.axes.values()]
    for setup in setups:
        _require_the_whole_storey(setup, loads)
    assumptions = [text for setup in setups for working in setup.workings for text in assumed(working)]
    assumptions += [text for _, sheet in actions.sheets for text in assumed(*sheet)]
    assumptions += _notes(actions, setups, loads)
    assumptions += [
        f"Where only one of {M}_top and {M}_bottom is given, the other is zero."
        for M in ("Mx", "My")
        for entry in (*column.loads, *column.actions)
        if (getattr(entry, f"{M}_top") is None) != (getattr(entry, f"{M}_bottom") is None)
    ]
    not_checked = ["slenderness (no [member])"] * (column.member is None)
    not_checked += [
        f"bending about {name} (bending = '{column.bending}')" for name in AXES if name not in axes_of(column)
    ]
    unknown = [AXES[index] for index, axis in actions.axes.items() if axis.first.sway.not_checked]
    not_checked += [f"the storey's sway about {' and '.join(unknown)} (no [member.storey] data)"] * bool(unknown)
    rules = [_about(setup.axis.name, rule) for setup in setups for rule in setup.rules]
    return Finding(
        rules=rules,
        by_load=assess(subject),
        assumptions=assumptions,
        not_checked=not_checked,
        whatever_the_bars=[*(rule.name for rule in rules if not rule.ok), *_broken_by_the_storey(actions)],
    )


def _broken_by_the_storey(actions: DesignActions) -> Iterable[str]:
    """The storey's sway is worked from its own data, so no bars change it."""
    return dict.fromkeys(
        _about(AXES[index], rule).name
        for index, axis in actions.axes.items()
        for working, applies in axis.first.sway.sheets
        for rule in working.rules
        if not rule.advisory and any_of(applies & ~condition_of(rule).met)
    )


def _require_the_whole_storey(setup: AxisSetup, loads: LoadArrays) -> None:
    if setup.member is None or setup.given is None or setup.member.braced:
        return
    total = storey_facts(setup.given, loads.storey_load).axial_load
    if total is not None and any_of(light := in_base(total, FORCE) < loads.N * (1 - ROUNDING)):
        problem = f"is less than this column's own load under {loads.names[light.argmax()]!r}"
        raise OutOfScope(f"{problem}; give the sum over all the storey's columns", "member.storey.axial_load")


def _notes(actions: DesignActions, setups: list[AxisSetup], loads: LoadArrays) -> Iterator[str]:
    """What the procedure assumed, and the data that it had no use for."""
    if actions.frame.round and any_of(actions.frame.turn):
        yield "A circle has no axes: x and y of the member's values are turned to lie along and across each moment."
    elif any_of(actions.frame.turn):
        angle = -np.degrees(actions.frame.turn)
        yield f"Values about x and y are about the section's own axes, {angle:.1f}° anticlockwise from them."
    given, column = ~np.isnan(loads.storey_load), setups[0].coded.column
    for setup in setups:
        if any_of(loads.transverse[setup.index] & np.isnan(loads.moments[setup.index, MID])):
            yield "Under transverse load with no Mx_mid or My_mid, the span takes the larger end moment."
        M, storey = f"M{setup.axis.name}_sway", setup.given.storey if setup.given else None
        parts = any(getattr(entry, M + end) is not None for entry in column.loads for end in ("", "_top", "_bottom"))
        if parts and not actions.axes[setup.index].first.sway.lines:
            yield f"{M} is not used: no sway magnifier applies about {setup.axis.name}."
        if any_of(actions.frame.turn) and actions.axes[setup.index].first.sway.lines:
            missing, bent = np.isnan(loads.moments[:, SWAY_TOP]), loads.moments[setup.index, :MID].any(axis=0)
            alone = missing[setup.index] & ~missing[1 - setup.index] & bent
            if any_of(alone) and sway_share(column, setup.axis.name) is None:
                yield f"With no {M}_top, {M}_bottom or sway_share, all of M{setup.axis.name} counts as sway."
        if storey and storey.axial_load is None and any_of(given) and not given.all():
            yield "A load with no storey_load takes the greatest of the others'."
    if any_of(given) and not any(setup.given and setup.given.storey for setup in setups):
        yield "storey_load is not used: there is no [member.storey]."


def _about(axis: str, rule: Rule) -> Rule:
    return attrs.evolve(rule, name=f"{rule.name}, about {axis}")
