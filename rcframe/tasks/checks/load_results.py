"""Each load's result, with its working, from the arrays that the checks found."""

from __future__ import annotations

import math
from functools import cached_property, partial

import attrs
import numpy as np

from rcframe.codes.records import Rule, Step, numbers_of
from rcframe.codes.working import Sheet, steps_of
from rcframe.mechanics.section import Array
from rcframe.tasks.checks.gather import Findings
from rcframe.tasks.checks.results import AxisResult, LoadResult
from rcframe.tasks.checks.seam import passes
from rcframe.tasks.checks.strength import Strength
from rcframe.tasks.member.lines import Line
from rcframe.tasks.member.procedure import DesignActions
from rcframe.units import FORCE, LENGTH, MOMENT, Kind, Quantity, from_base, in_base


def _finite(value: float, kind: Kind) -> Quantity | None:
    return from_base(value, kind) if math.isfinite(value) else None


@attrs.frozen(eq=False)
class _MomentResistances:
    """Found for all the loads together, when the first is asked for."""

    strength: Strength

    @cached_property
    def moments(self) -> Array:
        subject, (Mx, My) = self.strength.subject, self.strength.moments
        N, resistance = subject.loads.N, subject.coded.resistance
        no_moment = np.pi / 2 * (subject.coded.column.bending == "y")
        direction = np.where((Mx == 0) & (My == 0), no_moment, np.arctan2(My, Mx))
        moments = np.full(len(N), np.nan)
        if (index := np.flatnonzero(resistance.carries(N))).size:
            _, Rx, Ry = resistance.moments(N[index], direction[index]).forces
            moments[index] = Rx * np.cos(direction[index]) + Ry * np.sin(direction[index])
        return moments

    def of(self, index: int) -> Quantity | None:
        return _finite(self.moments[index], MOMENT)


def load_results(findings: Findings) -> tuple[LoadResult, ...]:
    strength = findings.strength
    loads, zero = strength.subject.loads, from_base(0.0, MOMENT)
    Mx, My = strength.moments + np.where(strength.stopped, np.nan, 0.0)
    parts = [strength, *filter(None, [strength.exceptional])]
    resistances = {part: _MomentResistances(part) for part in parts}
    designs = {
        part: {axis: part.subject.actions.design_moment(axis) for axis in part.subject.actions.axes} for part in parts
    }

    def result(index: int) -> LoadResult:
        worst, _ = findings.governing(slice(index, index + 1))
        own = strength.behind(index)
        x, y = (
            _axis_result(own.subject.actions, axis, index, None if strength.stopped[index] else designs[own][axis])
            if axis in designs[own]
            else AxisResult(False, zero, zero)
            for axis in (0, 1)
        )
        return LoadResult(
            name=loads.names[index],
            ok=bool(passes(worst.severity[index])),
            governing=worst.reason(index),
            N=from_base(loads.N[index], FORCE),
            Mx=_finite(Mx[index], MOMENT),
            My=_finite(My[index], MOMENT),
            moment_resistance=partial(resistances[own].of, index),
            sustained=None if np.isnan(loads.sustained[index]) else float(loads.sustained[index]),
            x=x,
            y=y,
            working=partial(_load_working, findings, index),
            load_factor=partial(_load_factor, strength, index),
            **{name: value for found in findings.by_load for name, value in found.values(index).items()},
        )

    return tuple(map(result, range(len(loads))))


def _load_factor(strength: Strength, index: int) -> float:
    return float(strength.load_factors[index])


def _axis_result(actions: DesignActions, axis: int, index: int, design: Line | None) -> AxisResult:
    first, leading, _ = actions.axes[axis]
    result = partial(
        AxisResult,
        checked=True,
        first_order_moment=from_base(np.abs(first.diagram.applied[:, index]).max(), MOMENT),
        design_moment=from_base(design.value[index], MOMENT) if design else None,
        minimum_eccentricity=from_base(first.minimum.value[index], LENGTH),
        steps=partial(_axis_steps, actions, axis, index, design),
    )
    if (member := first.setup.member) is None:
        return result()
    limit, sway_factor = float(first.slenderness.limit.value[index]), float(first.sway.factor[index])
    return result(
        imperfection=from_base(first.imperfection.value[index], LENGTH),
        braced=member.braced,
        effective_length=from_base(in_base(member.effective_length, LENGTH), LENGTH),
        slenderness=member.slenderness,
        slenderness_limit=limit if first.diagram.N[index] > 0 and math.isfinite(limit) else None,
        slender=bool(first.slender[index]),
        sway_magnifier=sway_factor if sway_factor > 1 else None,
        euler_load=first.setup.euler_load,
        critical_load=_finite(leading.critical_load[index], FORCE),
    )


def _key(step: Step) -> tuple[object, ...]:
    return step.symbol, step.formula, f"{numbers_of(step).value.base:.12g}"  # without rounding's last digits


def _axis_steps(actions: DesignActions, axis: int, index: int, design: Line | None) -> tuple[Step, ...]:
    first, leading, _ = actions.axes[axis]
    steps = steps_of([*map(Sheet, first.setup.workings), *first.sheets, *leading.sheets], index)
    if design:
        for end, total in enumerate(leading.ends):
            swayed = first.diagram.moments[end, index] != first.diagram.applied[end, index]
            steps += [each.step(index) for each in (*first.sway.lines[end : end + int(swayed)], total)]
        span = Line("M_span", "moment in the span", {}, {}, actions.spans[axis], "".join)
        steps += [each.step(index) for each in (*[span] * bool(actions.has_span[index]), design)]
    # Hooks are independent, so several work out the same value; it is shown once.
    first_of_each = {_key(step): step for step in reversed(steps)}
    return tuple(step for step in steps if first_of_each[_key(step)] is step)


def _load_working(findings: Findings, index: int) -> tuple[tuple[Step, ...], tuple[Rule, ...]]:
    own = findings.strength.behind(index)
    actions, steps = own.subject.actions, []
    known = {
        _key(step)
        for axis in actions.axes.values()
        for step in steps_of([*axis.first.sheets, *axis.leading.sheets], index)
    }
    factors = [
        ("the earthquake's design situation", Sheet(w))
        for w in own.subject.coded.workings
        if own is not findings.strength
    ]
    for note, sheet in (*factors, *(each[1:] for each in actions.noted)):
        new = [step for step in steps_of([sheet], index) if _key(step) not in known]
        known |= {_key(step) for step in new if note.startswith("about")}
        steps += [attrs.evolve(step, description=f"{step.description} ({note})") for step in new]
    if own.subject.interaction and not own.stopped[index]:
        steps += own.subject.interaction.steps(index, own.moments[:, index])
    return tuple(steps), tuple(rule for found in findings.by_load for rule in found.rules(index))
