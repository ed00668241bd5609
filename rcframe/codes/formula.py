"""Formulas as text. The text that a report prints is the text that is computed, so the two cannot differ.

pint checks a formula's dimensions once for each set of input kinds. After that it runs on plain numbers in
N and mm. Formulas come from plugins' source code, never from a column file or a table.
"""

from __future__ import annotations

import ast
import math
from collections.abc import Callable, Mapping
from contextvars import Context
from functools import lru_cache
from operator import itemgetter
from typing import Any

import attrs
import numpy as np
import pint

from rcframe import units
from rcframe.units import Kind

_LBF = 4.4482216152605
CONSTANTS: dict[str, tuple[float, Kind]] = {
    "pi": (math.pi, units.NUMBER),
    "mm": (1.0, units.LENGTH),
    "cm": (10.0, units.LENGTH),
    "metre": (1000.0, units.LENGTH),
    "inch": (25.4, units.LENGTH),
    "kN": (1000.0, units.FORCE),
    "kip": (1000 * _LBF, units.FORCE),
    "MPa": (1.0, units.STRESS),
    "psi": (_LBF / 25.4**2, units.STRESS),
    "ksi": (1000 * _LBF / 25.4**2, units.STRESS),
}
_SINGLE = (np.float64, float, int)  # between two of these, a comparison costs a tenth of numpy's function


def _least(least: Any, *others: Any) -> Any:
    for other in others:
        if type(least) not in _SINGLE or type(other) not in _SINGLE:
            least = np.minimum(least, other)
        elif not (least < other or least != least):
            least = other
    return np.float64(least) if type(least) in (float, int) else least


def _greatest(greatest: Any, *others: Any) -> Any:
    for other in others:
        if type(greatest) not in _SINGLE or type(other) not in _SINGLE:
            greatest = np.maximum(greatest, other)
        elif not (greatest > other or greatest != greatest):
            greatest = other
    return np.float64(greatest) if type(greatest) in (float, int) else greatest


FUNCTIONS: dict[str, Callable[..., Any]] = {
    "min": _least,
    "max": _greatest,
    "abs": abs,
    "sqrt": np.sqrt,
    "exp": np.exp,
    "log": np.log,
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "asin": np.arcsin,
}
_NODES = (
    *(ast.Expression, ast.BinOp, ast.UnaryOp, ast.Call, ast.Name, ast.Constant, ast.Load),
    *(ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow, ast.USub),
)
_GLOBALS = {"__builtins__": {}, **FUNCTIONS, **{name: value for name, (value, _) in CONSTANTS.items()}}
# Plugins may have symbols called sin or cos, so those are functions only where they are called.
RESERVED = frozenset({*CONSTANTS, *FUNCTIONS} - {"sin", "cos", "tan", "asin"})
ROUNDING = 1e-9  # so that a limit met exactly in one system of units is met in the other too


# A formula may divide by zero for loads that it does not apply to. numpy keeps its warnings' settings in the context,
# and entering one that is already set costs a sixth of `np.errstate`.
_QUIET = Context()
_QUIET.run(np.seterr, all="ignore")
quietly = _QUIET.copy


@attrs.frozen(eq=False)
class Formula:
    """`function` takes the values of `names`, which `select` picks from a mapping."""

    text: str
    names: tuple[str, ...]
    function: Callable[..., Any]
    select: Callable[[Mapping[str, Any]], tuple[Any, ...]]
    kinds: dict[tuple[Kind, ...], Kind] = attrs.field(factory=dict)  # of the result, by those of the inputs

    def evaluate(self, values: Mapping[str, Any]) -> Any:
        return quietly().run(self.function, *self.select(values))


def _selector(names: tuple[str, ...]) -> Callable[[Mapping[str, Any]], tuple[Any, ...]]:
    if len(names) > 1:
        return itemgetter(*names)
    return (lambda values: (values[names[0]],)) if names else (lambda _: ())


def _tree(text: str) -> ast.Expression:
    try:
        return ast.parse(text.strip(), mode="eval")
    except SyntaxError as error:
        raise ValueError(f"the formula {text!r} is not valid: {error.msg}") from None


@lru_cache(maxsize=4096)
def parse(text: str) -> Formula:
    tree = _tree(text)
    for node in ast.walk(tree):
        unknown_call = isinstance(node, ast.Call) and getattr(node.func, "id", "") not in FUNCTIONS
        not_number = isinstance(node, ast.Constant) and not isinstance(node.value, int | float)
        if unknown_call or not_number or not isinstance(node, _NODES):
            raise ValueError(f"the formula {text!r} may use only + - * / ** and {', '.join(FUNCTIONS)}")
    symbols = sorted((node.col_offset, node.id) for node in ast.walk(tree) if isinstance(node, ast.Name))
    called = {ast.unparse(node.func) for node in ast.walk(tree) if isinstance(node, ast.Call)}
    names = tuple(dict.fromkeys(name for _, name in symbols if name not in RESERVED and name not in called))
    function = eval(compile(f"lambda {', '.join(names)}: {ast.unparse(tree)}", "<formula>", "eval"), _GLOBALS)
    return Formula(text, names, function, _selector(names))


@lru_cache(maxsize=1024)
def comparisons(text: str) -> tuple[tuple[str, str, bool], ...]:
    """A condition such as "12*MPa <= f_ck <= 90*MPa" as (smaller, larger, whether they may be equal)."""
    test = _tree(text).body
    if not isinstance(test, ast.Compare) or not all(
        isinstance(sign, ast.Lt | ast.LtE | ast.Gt | ast.GtE) for sign in test.ops
    ):
        raise ValueError(f"the condition {text!r} must compare with <, <=, > or >=")
    sides = [ast.unparse(side) for side in (test.left, *test.comparators)]
    return tuple(
        (left, right, isinstance(sign, ast.LtE))
        if isinstance(sign, ast.Lt | ast.LtE)
        else (right, left, isinstance(sign, ast.GtE))
        for left, right, sign in zip(sides, sides[1:], test.ops, strict=False)
    )


@lru_cache(maxsize=1024)
def divisors(text: str) -> tuple[tuple[Formula, Formula], ...]:
    """Each divisor that could change its sign, as the two sides of a difference."""
    nodes = ast.walk(_tree(text or "0"))
    below = [node.right for node in nodes if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Div)]
    differences = (node for node in below if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Sub))
    sides = [(ast.unparse(node.left), ast.unparse(node.right)) for node in differences]
    sides += [(node.id, "0") for node in below if isinstance(node, ast.Name) and node.id not in CONSTANTS]
    return tuple((parse(left), parse(right)) for left, right in sides)


def kind_of_result(formula: Formula, values: tuple[Any, ...], kinds: tuple[Kind, ...]) -> Kind:
    """By pint's arithmetic. It is kept in `formula.kinds`, if it holds for any values."""
    known = {name: (np.ravel(value)[0], kind) for name, value, kind in zip(formula.names, values, kinds, strict=True)}
    known |= {name: constant for name, constant in CONSTANTS.items() if name in formula.function.__code__.co_names}
    trial = {
        name: np.float64(value) if kind == units.NUMBER else np.float64(value) * units.from_base(1, kind)
        for name, (value, kind) in known.items()
    }
    if all(kind == units.NUMBER for _, kind in known.values()):
        return formula.kinds.setdefault(kinds, units.NUMBER)
    try:
        result = quietly().run(eval, formula.text.strip(), _GLOBALS, trial)
    except pint.DimensionalityError:
        given = ", ".join(f"{name} is {kind.name}" for name, (_, kind) in known.items() if name in formula.names)
        raise ValueError(f"the dimensions in {formula.text!r} do not agree ({given})") from None
    kind = units.dimension_of(result) if units.is_quantity(result) else units.NUMBER
    assert kind is not None
    # With a symbol in an exponent, the dimensions may depend on its value.
    if kind == units.NUMBER or not _has_variable_power(formula.text):
        formula.kinds[kinds] = kind
    return kind


def _has_variable_power(text: str) -> bool:
    powers = (node for node in ast.walk(_tree(text)) if isinstance(getattr(node, "op", None), ast.Pow))
    return any(isinstance(part, ast.Name) for power in powers for part in ast.walk(power.right))  # type: ignore[attr-defined]
