"""The core's own arithmetic on arrays of loads. The text that is shown is the text that runs."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

from rcframe.codes.formula import parse
from rcframe.codes.records import Numbers, Step, Value, pick, step_at
from rcframe.mechanics.section import Array
from rcframe.units import FORCE, LENGTH, MOMENT, NUMBER

_KINDS = {"M": MOMENT, "N": FORCE, "e": LENGTH, "d": NUMBER}  # by a symbol's first letter


class Line(NamedTuple):
    """Lighter than a `Working`, since the procedure runs for every candidate of a design and few are shown.

    Each of `terms` is shown for the loads that it maps to; for the others it has no effect.
    """

    symbol: str
    description: str
    terms: Mapping[str, Any]
    inputs: Mapping[str, Any]
    value: Array
    join: Callable[[Iterable[str]], str]

    def at_end(self, end: int, place: str) -> Line:
        """From a line for both ends, whose arrays are shaped (end, load) and whose texts say "place" for the end."""

        def own(named: Mapping[str, Any]) -> dict[str, Any]:
            return {key.replace("place", place): each[end] if each.ndim > 1 else each for key, each in named.items()}

        symbol, description = (text.replace("place", place) for text in (self.symbol, self.description))
        return Line(symbol, description, own(self.terms), own(self.inputs), self.value[end], self.join)

    def step(self, index: int) -> Step:
        formula = self.join(term for term, shown in self.terms.items() if pick(shown, index))
        inputs = {name: Value(self.inputs[name], _KINDS[name[0]]) for name in (parse(formula).names if formula else ())}
        return step_at(
            Step(self.symbol, self.description, formula, "", Numbers(Value(self.value, MOMENT), inputs)), index
        )


def greatest(terms: Iterable[str]) -> str:
    return f"max({', '.join(terms)})"


def line(
    symbol: str,
    description: str,
    terms: Mapping[str, Any],
    join: Callable[[Iterable[str]], str] = " + ".join,
    **inputs: Any,
) -> Line:
    """A moment from its terms, in N and mm."""
    return Line(symbol, description, terms, inputs, parse(join(terms)).evaluate(inputs), join)
