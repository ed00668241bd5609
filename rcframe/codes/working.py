"""The calculation sheet on which a hook does its arithmetic."""

from __future__ import annotations

import math
import numbers
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import attrs
import numpy as np

from rcframe import units
from rcframe.codes import formula as formulas
from rcframe.codes.formula import RESERVED, parse, quietly
from rcframe.codes.records import (
    Numbers,
    Rule,
    Step,
    Value,
    condition_of,
    is_below,
    numbers_of,
    pick,
    public,
    rule_on,
    step_at,
)
from rcframe.errors import shown, suggest
from rcframe.mechanics.arrays import all_of, any_of
from rcframe.units import NUMBER, Kind

_NOT_IN_FORMULAS = (None, units.ANGLE, units.DENSITY, units.LINE_MASS)
_COMPUTED = (np.float64, np.ndarray)  # what a formula gives, unless it is all constants
_FLOAT = np.dtype(float)
# A formula's value and its kind, and then its inputs' names, values and kinds.
_Computed = tuple[Any, Kind, tuple[str, ...], tuple[Any, ...], tuple[Kind, ...]]
# A step's symbol, description, formula and clause, what it computed, and the loads that it applies to.
_Entry = tuple[str, str, str, str, _Computed, Any]


def _floats(given: Any) -> Any:
    """A numpy scalar or array. Before numpy 2.4, `np.float64` turns an array of one load into a scalar."""
    if isinstance(given, (float, int)):
        return np.float64(given)
    if type(given) is np.ndarray and given.dtype is _FLOAT and given.ndim:
        return given
    return np.asarray(given, dtype=np.float64)[()]


def _has_nan(base: Any) -> Any:
    return math.isnan(base.item()) if base.size == 1 else np.count_nonzero(np.isnan(base))


def base_and_kind(name: str, given: Any) -> tuple[Any, Kind]:
    if type(given) is float:
        return np.float64(given), NUMBER
    if units.is_quantity(given):
        base, kind = units.measured(given)
        if kind in _NOT_IN_FORMULAS:
            raise ValueError(f"{name} is in {given.units}; formulas take only forces, lengths and their products")
        return np.float64(base) if type(base) is float else _floats(base), kind
    if not isinstance(given, (np.ndarray, int, numbers.Real)):
        raise ValueError(f"{name} is {shown(given)}; give a quantity or a number")
    return _floats(given), NUMBER


def value_of(name: str, given: Any) -> Value:
    return Value(*base_and_kind(name, given))


def _step(symbol: str, description: str, formula: str, clause: str, computed: _Computed, where: Any) -> Step:
    base, kind, names, bases, kinds = computed
    inputs = dict(zip(names, map(Value, bases, kinds), strict=True))
    return Step(symbol, description, formula, clause, Numbers(Value(base, kind), inputs, where))


@attrs.frozen
class Answer:
    """One `value`, with the `working` that leads to it."""

    value: Any
    working: Working


class Working:
    """Computes formulas with checked units, and keeps each with its clause for results and reports.

    `symbols` are set by keyword or by earlier steps. They may be arrays, with an element for each load.
    `where` limits a step, rule or assumption to some loads: it is a condition such as "M_2 < M_min", or
    an array of booleans. `clause` serves every step that names none of its own.
    """

    def __init__(self, clause: str, /, **symbols: Any) -> None:
        self.clause = clause
        self.rules: list[Rule] = []
        self.marks: list[tuple[str, Any]] = []  # the unconfirmed provisions, each with the loads that rest on it
        self._entries: list[_Entry] = []
        self._steps: list[Step] | None = None  # until they are read; from then on it is kept up to date
        self._assumptions: list[tuple[str, Any]] = []
        self._bases: dict[str, Any] = {}
        self._kinds: dict[str, Kind] = {}
        self._handed_out: list[tuple[Any, _Entry]] = []  # each value that a plugin got, with its step
        self._running: Any = True
        if symbols:
            self._set(symbols)

    @property
    def steps(self) -> list[Step]:
        """Those so far. They are built when first read, since those of a search's trials never are."""
        if self._steps is None:  # in one assignment, since several threads may read a result
            self._steps = [_step(*entry) for entry in self._entries]
        return self._steps

    @steps.setter
    def steps(self, steps: list[Step]) -> None:
        self._steps = steps

    def _show(self, entry: _Entry) -> None:
        self._entries.append(entry)
        if self._steps is not None:
            self._steps.append(_step(*entry))

    def given(self, /, **symbols: Any) -> None:
        """Set `symbols`, by keyword, without showing a step."""
        self._set(symbols)

    def _set(self, symbols: dict[str, Any]) -> None:
        for name, given in symbols.items():
            if name in RESERVED:
                raise ValueError(f"{name} already has a meaning in formulas; choose another symbol")
            self._bases[name], self._kinds[name] = base_and_kind(name, given)

    def __getitem__(self, symbol: str) -> Any:
        value = public(*self._compute(symbol)[:2])
        self._handed_out += [(value, entry) for entry in self._entries if entry[0] == symbol]
        return value

    def holds(self, condition: str) -> Any:
        """Whether `condition`, such as "M_2 < M_min", is true: a boolean, or an array of them."""
        result: Any = True
        for smaller, larger, or_equal in formulas.comparisons(condition):
            small, large = self._compute(smaller), self._compute(larger)
            if small[1] is not large[1] and "0" not in (smaller, larger):
                raise ValueError(f"{condition!r} compares {small[1].name} with {large[1].name}")
            met = is_below(small[0], large[0], or_equal)
            result = met if result is True else result & met
        return result if result.ndim else bool(result)

    def step(
        self,
        symbol: str,
        formula: str,
        description: str = "",
        clause: str | None = None,
        /,
        *,
        where: Any = True,
        **symbols: Any,
    ) -> Any:
        """Compute `symbol` from the text of `formula`, show it with its `description` and `clause`, and return it.

        `symbols` are set first. Outside `where`, the symbol keeps its last value.
        """
        if symbols:
            self._set(symbols)
        computed = self._compute(formula)
        base, kind = computed[0], computed[1]
        mask = np.True_ if where is self._running is True else self._mask(where)
        if (_has_nan(base) if base.ndim else base != base) and any_of(np.isnan(base) & mask):
            raise ValueError(f"{symbol} = {formula} is not a number")
        entry = symbol, description, formula, self.clause if clause is None else clause, computed, mask
        if applies := mask is np.True_ or any_of(mask):
            self._show(entry)
        if where is not True:
            earlier, was = self._compute(symbol)[:2]
            if was is not kind:
                raise ValueError(f"{symbol} was {was.name}, but {formula!r} is {kind.name}")
            unchanged = not applies and {base.shape, mask.shape} <= {(), earlier.shape}
            base = earlier if unchanged else _floats(np.where(mask, base, earlier))
        self._bases[symbol], self._kinds[symbol] = base, kind
        handed = public(base, kind)
        self._handed_out.append((handed, entry))
        return handed

    def state(self, symbol: str, value: Any, description: str = "", clause: str | None = None, /) -> Any:
        """Set `symbol` to a `value` that no formula gives, such as an option or a table's entry, and return it.

        It is shown as a step, with its `description` and `clause`.
        """
        self._set({symbol: value})
        stated = self._bases[symbol], self._kinds[symbol], (), (), ()
        self._show((symbol, description, "", self._clause(clause), stated, self._running))
        self._handed_out.append((value, self._entries[-1]))
        return value

    def answer(
        self, symbol: str, formula: str = "", description: str = "", clause: str | None = None, /, **symbols: Any
    ) -> Answer:
        """A hook's answer: the value of `symbol`. With a `formula` it is a last step, and the arguments are a step's.

        That is, `description` and `clause` are shown with it, and `symbols` are set first.
        """
        return Answer(self.step(symbol, formula, description, clause, **symbols) if formula else self[symbol], self)

    def assume(self, text: str, /, *, where: Any = True) -> None:
        """Tell the user, in `text`, of a default or a simplification. `where` limits it to some loads."""
        self._assumptions.append((text, self._mask(where)))

    def unconfirmed(self, text: str, /, *, where: Any = True) -> None:
        """Mark a provision that no source confirmed. Every result that rests on this working names it.

        `text` is a short phrase with its clause, such as "the least tie size (9.5.3)". `where` limits it to the
        loads, or the columns, to which the provision applies.
        """
        if not isinstance(text, str) or not text.strip():
            raise ValueError(f"unconfirmed() needs a few words that name the provision, not {shown(text)}")
        self.marks.append((text, self._mask(where)))

    def at_least(
        self,
        name: str,
        value: Any,
        limit: Any,
        clause: str | None = None,
        /,
        *,
        advisory: bool = False,
        stops: str = "",
        where: Any = True,
    ) -> bool:
        """A rule that `value` is no less than `limit`; either may be a formula. Returns whether it is met.

        `name` and `clause` are shown with it. An `advisory` rule never fails a column. `where` limits it to some loads.
        `stops` is the reason shown when a load breaks the rule and the rest of the method no longer holds.
        """
        return self._rule(name, value, "at least", limit, clause, where, advisory, stops=stops)

    def at_most(
        self,
        name: str,
        value: Any,
        limit: Any,
        clause: str | None = None,
        /,
        *,
        advisory: bool = False,
        stops: str = "",
        where: Any = True,
    ) -> bool:
        """A rule that `value` is no more than `limit`. Returns whether it is met.

        `name`, `clause`, `advisory`, `stops` and `where` are as in `at_least`.
        """
        return self._rule(name, value, "at most", limit, clause, where, advisory, stops=stops)

    def buckles_at(
        self, load: Any, limit: Any, clause: str | None = None, /, *, what: str = "column", where: Any = True
    ) -> None:
        """Where `load` reaches `limit`, it fails by buckling and gets no design moment. Call this before magnifying.

        `what` buckles, such as "storey", and is shown with the `clause`. `where` limits the rule to some loads.
        """
        name = f"buckling of the {what}"
        self._rule(name, load, "at most", limit, clause, where, False, stops=f"the {what} buckles", strict=True)

    def _rule(
        self, name: str, value: Any, bound: str, limit: Any, clause: str | None, where: Any, advisory: bool, **more: Any
    ) -> bool:
        actual = Value(*self._compute(value)[:2]) if isinstance(value, str) else value_of(name, value)
        formula = limit if isinstance(limit, str) else ""
        computed = self._compute(limit) if limit is formula else (*base_and_kind(name, limit), (), (), ())
        if actual.kind is not computed[1]:
            raise ValueError(f"the rule {name!r} compares {actual.kind.name} with {computed[1].name}")
        step, mask = _step("", name, formula, self._clause(clause), computed, True), self._mask(where)
        if more["stops"] and self._running is not True:  # a load past one limit is still held against the next
            defined = ~np.isnan(actual.base + computed[0])
            mask = np.logical_and(self.holds(where) if isinstance(where, str) else where, defined)
        rule = rule_on(name, actual, bound, step, advisory, where=mask, **more)
        if any_of(mask):
            self.rules.append(rule)
        if more["stops"]:
            self._running = self._running & condition_of(rule).met
        return rule.met

    def _clause(self, clause: str | None) -> str:
        return self.clause if clause is None else clause

    def _mask(self, where: Any) -> Any:
        where = self.holds(where) if isinstance(where, str) else where
        if self._running is True and isinstance(where, bool):
            return np.True_ if where else np.False_
        if self._running is True and type(where) is np.ndarray and where.dtype == bool and where.ndim:
            return where.copy()
        return np.logical_and(where, self._running)

    def _compute(self, text: str) -> _Computed:
        if not isinstance(text, str):
            raise ValueError(f"{shown(text)} is not a formula; write it as text, or show a value with state()")
        if text in self._bases:
            base, kind = self._bases[text], self._kinds[text]
            return base, kind, (text,), (base,), (kind,)
        formula = parse(text)
        try:
            bases, kinds = formula.select(self._bases), formula.select(self._kinds)
        except KeyError as error:
            mend = suggest(name := error.args[0], [*self._bases, *formulas.CONSTANTS])
            raise ValueError(f"{name} in {text!r} has no value; pass it by keyword, or {mend}") from None
        kind = formula.kinds.get(kinds) or formulas.kind_of_result(formula, bases, kinds)
        base = quietly().run(formula.function, *bases)
        return base if type(base) in _COMPUTED else _floats(base), kind, formula.names, bases, kinds

    def __repr__(self) -> str:
        return f"<Working {self.clause}: {len(self.steps)} steps, {len(self.rules)} rules>"


def running(working: Working) -> Any:
    """False for the loads that a failed limit has stopped."""
    return working._running  # noqa: SLF001


def _formulas_on_loads(working: Working) -> Iterator[tuple[str, Iterable[str], Iterable[Any], Any]]:
    """Each with its inputs' names and values, and its loads. A plugin may have added another working's steps."""
    for _, _, formula, _, (value, _, names, bases, _), where in working._entries:  # noqa: SLF001
        if value.ndim:
            yield formula, names, bases, where
    for step in working._steps or ():  # noqa: SLF001
        _, inputs, where = numbers_of(step)
        yield step.formula, inputs, [each.base for each in inputs.values()], where


def divisors(working: Working) -> Iterator[tuple[Any, Any, Any]]:
    """Each divisor that follows the loads and could change its sign, as two sides of a difference, with its loads."""
    for formula, names, bases, where in _formulas_on_loads(working):
        for left, right in formulas.divisors(formula):
            inputs = dict(zip(names, bases, strict=True))
            if any(inputs[name].ndim for name in left.names + right.names):
                yield left.evaluate(inputs), right.evaluate(inputs), where


def assumed(working: Working, loads: Any = True) -> list[str]:
    """The assumptions that hold for any of these loads."""
    return [text for text, where in working._assumptions if any_of(where & loads)]  # noqa: SLF001


def _agree(first: Value, second: Value) -> bool:
    a, b = first.base, second.base
    return first.kind is second.kind and (all_of(a == b) or all_of(is_below(a, b, True) & is_below(b, a, True)))


def rule_against(working: Working, name: str, value: object, bound: str, limit: Any, advisory: bool = False) -> Rule:
    """A rule whose limit is a hook's answer, under the clause of the step that gave it."""
    given = value_of(name, limit)
    behind = (_step(*entry) for handed, entry in reversed(working._handed_out) if handed is limit)  # noqa: SLF001
    step = next(behind, None)
    # A step may hold for some loads only, and a plugin may change an array after it got it.
    if step is None or not _agree(numbers_of(step).value, given):
        step = Step("", name, "", step.clause if step else working.clause, Numbers(given, {}))
    return rule_on(name, value_of(name, value), bound, step, advisory)


def steps_at(working: Working, index: int) -> list[Step]:
    """One load's steps, without any that the next step replaces outright."""
    steps = [step for step in working.steps if pick(numbers_of(step).where, index)]
    return [
        step_at(step, index)
        for step, after in zip(steps, [*steps[1:], None], strict=False)
        if after is None or after.symbol != step.symbol or step.symbol in numbers_of(after).inputs
    ]


class Sheet(NamedTuple):
    """A hook's working, and the loads that it applies to."""

    working: Working
    applies: Any = True


def steps_of(sheets: Iterable[Sheet], index: int) -> list[Step]:
    return [step for working, applies in sheets if pick(applies, index) for step in steps_at(working, index)]
