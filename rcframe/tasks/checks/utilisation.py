"""The figure that a load is reported with.

It is the section's utilisation, but for three cases. It shows a nearness to buckling. It stays finite at and past
the pole of a magnifier. And it never falls as the load grows. None of this changes a verdict.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from rcframe.codes.records import Rule, condition_of
from rcframe.mechanics.arrays import any_of
from rcframe.mechanics.section import Array
from rcframe.tasks.checks.seam import Subject, passes
from rcframe.tasks.member.cases import Case
from rcframe.tasks.member.interaction import Interaction
from rcframe.tasks.member.loads import LoadArrays
from rcframe.tasks.member.procedure import design_actions
from rcframe.tasks.section.coded import CodedSection

_TIE = 1e-13  # far below the rounding that a verdict allows
_ALIKE = 1e-9  # of cases this close the first is shown, so that the solver's rounding does not pick the place
RANKS_ONLY = 2.0  # a slender load's utilisation is its section's up to here; beyond, it only has to keep rising
# A nominal curvature shrinks toward the squash load, so an overloaded member's figure peaks within these shares of it.
_PEAK_LIES = (0.4, 1.3)
_SAMPLES, _REFINEMENTS = 9, 3  # each refinement quarters the spacing, which leaves the peak within 0.01 %


class Limits(NamedTuple):
    """Each load against the rules of the member's method."""

    stopped: Array  # it has no design moment
    excess: Array  # its ratio to the worst limit that it breaks
    halted: Array  # stopped by other than the general method's analysis
    reach: Array  # its greatest ratio to a limit that would halt it
    buckling: Array  # its ratio to the member's buckling load


def _is_the_members_pole(rule: Rule) -> bool:
    condition = condition_of(rule)
    return condition.strict and "storey" not in condition.stops


def held_to(subject: Subject, rule: Rule, among: Any) -> Any:
    """Which of these loads a rule binds. A buckling resistance judges axial load alone, with no moment to magnify."""
    own = subject.interaction
    return among & ~own.axial_alone if own and _is_the_members_pole(rule) else among


def limits_of(subject: Subject) -> Limits:
    actions = subject.actions
    count = len(actions.slender)
    (stopped, halted), (excess, reach, buckling) = np.zeros((2, count), bool), np.zeros((3, count))
    analysed = [analysis.sheet.working for analysis in actions.analyses]
    for _, (working, among) in actions.sheets:
        for rule in working.rules:
            if rule.advisory:
                continue
            condition, applies = condition_of(rule), held_to(subject, rule, among)
            ratio = np.where(applies & condition.where, np.fmin(condition.ratio, 1e6), 0.0)
            broken = ~condition.met & applies
            excess = np.maximum(excess, np.where(broken, np.maximum(ratio, 1 + 1e-6), 0.0))
            stopped = stopped | (broken & bool(condition.stops))
            if condition.stops and working not in analysed:
                halted, reach = halted | broken, np.maximum(reach, ratio)
            if _is_the_members_pole(rule):
                buckling = np.maximum(buckling, ratio)
    return Limits(stopped, excess, halted, reach, buckling)


def worst_cases(
    coded: CodedSection, N: Array, cases: list[Case], among: Any = True, rule: Interaction | None = None
) -> tuple[Array, Array, Array]:
    """For each load, the section's greatest utilisation, and the moments and the place that give it."""
    moments = np.array([case.moments for case in cases])  # (case, axis, load)
    applies = np.array([case.applies for case in cases]) & among
    Mx, My = (np.abs(moments[:, axis]) if coded.section.mirrors[axis] else moments[:, axis] for axis in (0, 1))
    keys = np.where(applies, Mx + 1j * My, np.nan)
    for case in range(1, len(applies)):  # many cases coincide, as when both ends have one moment
        applies[case] &= ~np.logical_or.reduce(keys[:case] == keys[case])
    which, loads = np.nonzero(applies)
    used = np.full(applies.shape, -1.0)
    acting = np.concatenate([N[None, loads], moments[which, :, loads].T])
    used[which, loads] = rule.judged(loads, acting[1:])[0] if rule else coded.resistance.utilisation(acting)
    if rule:  # where the axial load alone sets the figure, the case with the greatest moment is shown
        used += _TIE * np.hypot(moments[:, 0], moments[:, 1]) / (np.abs(moments).max(axis=(0, 1)) + 1)
    greatest, everyone = np.maximum.reduce(used), np.arange(len(N))
    worst = (used >= greatest - (0.0 if rule else _ALIKE) * np.abs(greatest)).argmax(axis=0)
    return greatest, moments[worst, :, everyone].T, np.array([case.place for case in cases])[worst]


def reported(subject: Subject, used: Array, limits: Limits) -> tuple[Array, Array]:
    """The utilisation of each load, and whether it is a nearness to buckling that sets it."""
    coded, N, actions = subject.coded, subject.loads.N, subject.actions
    figure, near = np.maximum(used, limits.buckling), (limits.buckling > used) & ~limits.stopped
    analysed = actions.slender & bool(actions.analyses)
    if subject.interaction is None and any_of(overloaded := actions.slender & ~passes(used)):
        magnified = np.any([~np.isnan(axis.leading.critical_load) for axis in actions.axes.values()], axis=0)
        fading = overloaded & ~(analysed | magnified | limits.stopped) & (_PEAK_LIES[0] * coded.squash_load < N)
        if (index := np.flatnonzero(fading)).size:
            figure[index] = np.maximum(figure[index], _peak(coded, subject.loads, index, used[index]))
    ranked = limits.halted | (actions.slender & (figure > RANKS_ONLY))
    if not any_of(ranked | analysed):
        return figure, near
    plain = worst_cases(
        coded,
        N,
        [case for make in actions.first_order_cases for case in make()],
        ranked | analysed,
        subject.interaction,
    )[0]
    ceiling = RANKS_ONLY + np.maximum(plain, limits.reach)
    figure = np.where(limits.halted, ceiling, np.where(ranked, np.minimum(figure, ceiling), figure))
    if any_of(analysed):
        ratios, buckles = np.array([analysis.struts.limit(len(N)) for analysis in actions.analyses]).swapaxes(0, 1)
        ratio, carried = np.maximum(ratios.max(axis=0), plain), passes(used) & ~limits.stopped
        # The limit is found to a tolerance, and the analysis under the load itself has the last word.
        ratio = np.where(carried, np.minimum(ratio, 1.0), np.maximum(ratio, 1 + 1e-6))
        figure = np.where(analysed, np.maximum(ratio, figure * limits.halted), figure)
        near |= analysed & carried & (buckles * (ratios >= ratio)).any(axis=0)
    return figure, near


def _peak(coded: CodedSection, loads: LoadArrays, which: Array, used: Array) -> Array:
    """The greatest utilisation on the way up to each of these loads."""
    squash = coded.squash_load / loads.N[which]
    low, high = _PEAK_LIES[0] * squash, np.minimum(_PEAK_LIES[1] * squash, 0.999)
    peak, index = used.copy(), np.arange(len(used))
    for _ in range(_REFINEMENTS):
        shares = np.linspace(low, high, _SAMPLES, axis=1)
        lesser = loads.trials(which[index].repeat(_SAMPLES), shares.ravel())
        found = worst_cases(coded, lesser.N, design_actions(coded, lesser).cases)[0][: shares.size].reshape(
            shares.shape
        )
        higher, best = found.max(axis=1) > used[index], shares[np.arange(len(index)), found.argmax(axis=1)]
        peak[index] = np.maximum(peak[index], found.max(axis=1))
        spacing = (high - low) / (_SAMPLES - 1)
        index, low, high = index[higher], (best - spacing)[higher], np.minimum(best + spacing, 1.0)[higher]
        if not index.size:
            break
    return peak
