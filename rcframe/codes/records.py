"""What a calculation leaves behind: steps and rules, each with its clause.

While a hook works on an array of loads their numbers are arrays; `step_at` and `rule_at` pick out one load's.
"""

from __future__ import annotations

import math
from functools import cached_property
from typing import Any, NamedTuple

import attrs
import numpy as np

from rcframe import units
from rcframe.codes.formula import ROUNDING, quietly
from rcframe.mechanics.arrays import all_of
from rcframe.units import Kind


class Value(NamedTuple):
    """A magnitude in N and mm, and its kind."""

    base: Any
    kind: Kind

    def public(self) -> Any:
        """A quantity, or a plain number where there is no dimension."""
        return public(self.base, self.kind)

    def at(self, index: int) -> Value:
        return Value(float(pick(self.base, index)), self.kind)


def public(base: Any, kind: Kind) -> Any:
    if kind is not units.NUMBER:
        return units.from_base(base, kind)
    return base if getattr(base, "ndim", 0) else float(base)


def pick(values: Any, index: int) -> Any:
    return values[index] if getattr(values, "ndim", 0) else values


def is_below(small: Any, large: Any, or_equal: bool) -> Any:
    """As a numpy boolean, or an array of them. Values that differ only by rounding count as equal."""
    if type(small) is not np.ndarray and type(large) is not np.ndarray:
        return np.True_ if _is_below(float(small), float(large), or_equal) else np.False_
    small, large = np.asarray(small), np.asarray(large)
    if small.size == large.size == 1:  # plain numbers are ten times quicker
        return np.array(_is_below(small.item(), large.item(), or_equal), ndmin=max(small.ndim, large.ndim))[()]
    return _is_below(small, large, or_equal, np.minimum)


def _is_below(small: Any, large: Any, or_equal: bool, lesser: Any = min) -> Any:
    slack = ROUNDING * lesser(abs(small), abs(large))
    return small <= large + slack if or_equal else small < large - slack


def _brief(value: Any) -> str:
    if np.ndim(getattr(value, "magnitude", value)):
        return "[…]"
    return f"{value:~.5gP}" if units.is_quantity(value) else f"{value:.5g}"


class Numbers(NamedTuple):
    """A step's value and inputs, and the loads that it applies to."""

    value: Value
    inputs: dict[str, Value]
    where: Any = True


@attrs.frozen(eq=False, repr=False)
class Step:
    """One line of working: `symbol = formula`, what it is, and the clause that it comes from.

    `formula` is empty for a value that was given, or found by the solver.
    """

    symbol: str
    description: str
    formula: str
    clause: str
    _numbers: Numbers

    @property
    def value(self) -> Any:
        """A quantity, or a plain number."""
        return self._numbers.value.public()

    @property
    def inputs(self) -> dict[str, Any]:
        """The value of each symbol in the formula."""
        return {name: value.public() for name, value in self._numbers.inputs.items()}

    def __repr__(self) -> str:
        parts = filter(None, (self.symbol, self.formula, _brief(self.value)))
        return f"<Step {' = '.join(parts)}{f' [{self.clause}]' if self.clause else ''}>"


def numbers_of(step: Step) -> Numbers:
    return step._numbers  # noqa: SLF001


def step_at(step: Step, index: int) -> Step:
    value, inputs, _ = numbers_of(step)
    own = Numbers(value.at(index), {name: each.at(index) for name, each in inputs.items()})
    return Step(step.symbol, step.description, step.formula, step.clause, own)


class Condition(NamedTuple):
    """A rule in plain numbers. `met` and `ratio` have an element for each load."""

    value: Value
    limit: Value
    at_most: bool
    stops: str = ""  # why nothing more can be computed when it is not met
    strict: bool = False
    where: Any = True

    @property
    def sides(self) -> tuple[Any, Any]:
        """The one that should be smaller, and the other."""
        return (self.value.base, self.limit.base) if self.at_most else (self.limit.base, self.value.base)

    @property
    def met(self) -> Any:
        within = is_below(*self.sides, or_equal=not self.strict)
        everywhere = self.where is True or self.where is np.True_
        return within if everywhere else np.logical_or(within, np.logical_not(self.where))

    @property
    def ratio(self) -> Any:
        small, large = self.sides
        return np.where(np.greater(large, 0), quietly().run(np.divide, small, large), np.inf)


@attrs.frozen(eq=False, repr=False)
class Rule:
    """A value against a limit. `bound` is "at least" or "at most". An advisory rule warns and never fails."""

    name: str
    bound: str
    _condition: Condition
    working: Step  # of the limit
    advisory: bool = False

    @property
    def clause(self) -> str:
        """Where the code states the rule."""
        return self.working.clause

    @property
    def value(self) -> Any:
        """What the column has."""
        return self._condition.value.public()

    @property
    def limit(self) -> Any:
        """What the code asks for."""
        return self.working.value

    @cached_property
    def met(self) -> bool:
        """Whether the value is within the limit."""
        return all_of(self._condition.met)

    @property
    def ok(self) -> bool:
        """Whether the rule lets the column pass: it is met, or only advice."""
        return self.advisory or self.met

    @property
    def utilisation(self) -> float | None:
        """Above 1 the rule is not met. None where the ratio would divide by zero."""
        ratio = float(np.max(self._condition.ratio))
        return ratio if math.isfinite(ratio) else None

    def __repr__(self) -> str:
        state = "met" if self.met else "advice not met" if self.advisory else "fails"
        return f"<Rule {self.name}: {_brief(self.value)}, {self.bound} {_brief(self.limit)}: {state}>"


def rule_on(name: str, value: Value, bound: str, limit: Step, advisory: bool = False, **more: Any) -> Rule:
    """`more` are further fields of its `Condition`."""
    return Rule(name, bound, Condition(value, numbers_of(limit).value, bound == "at most", **more), limit, advisory)


def condition_of(rule: Rule) -> Condition:
    return rule._condition  # noqa: SLF001


def rule_at(rule: Rule, index: int) -> Rule:
    value, _, _, stops, strict, _ = condition_of(rule)
    limit = step_at(rule.working, index)
    return rule_on(rule.name, value.at(index), rule.bound, limit, rule.advisory, stops=stops, strict=strict)
