"""Converters and validators that the model's classes share. Their errors name the field."""

from __future__ import annotations

import math
import numbers
import re
import warnings
from collections.abc import Callable, Iterable
from typing import Any, TypeAlias, TypeVar

import attrs

from rcframe import limits, units
from rcframe.errors import InputError, located, shown, suggest
from rcframe.units import Kind, Quantity, QuantityLike
from rcframe.units.spelling import parse_number

Validator: TypeAlias = Callable[[Any, "attrs.Attribute[Any]", Any], None]
Expected = TypeVar("Expected")
Coordinates: TypeAlias = tuple[tuple[float, float], ...]
_REAL = (float, int, numbers.Real)  # the last alone would do, but is slow to test
_THOUSANDS = re.compile(r"-?([1-9])\.(\d{3}) ?kN", re.IGNORECASE)


def named_errors(_: type, fields: list[Any]) -> list[attrs.Attribute[Any]]:
    """A field transformer: a converter's error names its field, and optional fields may be None."""

    def naming(field: attrs.Attribute[Any], converter: Any) -> Callable[[Any], Any]:
        def convert(value: Any) -> Any:
            if value is None and field.default is None:
                return None
            try:
                return converter(value)
            except InputError:
                with located(field.name):
                    raise

        return convert

    return [
        field.evolve(converter=naming(field, field.converter)) if field.converter and not field.inherited else field
        for field in fields
    ]


def one(value: object, kind: Kind) -> Quantity:
    result = units.as_quantity(value, kind)
    if getattr(result.magnitude, "ndim", 0):
        raise InputError(f"takes one value, not a list; write it like {kind.example!r}")
    return result


def length(value: QuantityLike | None) -> Quantity:
    return one(value, units.LENGTH)


def area(value: QuantityLike | None) -> Quantity:
    return one(value, units.AREA)


def inertia(value: QuantityLike | None) -> Quantity:
    return one(value, units.INERTIA)


def force(value: QuantityLike | None) -> Quantity:
    if isinstance(value, str) and (match := _THOUSANDS.fullmatch(value.strip())):
        warnings.warn(f"{value!r} is read as a decimal; write {match[1]}{match[2]} kN if that is meant", stacklevel=2)
    return one(value, units.FORCE)


def moment(value: QuantityLike | None) -> Quantity:
    return one(value, units.MOMENT)


def stress(value: QuantityLike | None) -> Quantity:
    return one(value, units.STRESS)


def mm(value: Quantity) -> float:
    return float(units.in_base(value, units.LENGTH))


def number(value: float | str | None) -> float:
    if isinstance(value, str):
        return parse_number(value)
    given: object = value
    if value is None or isinstance(given, bool) or not isinstance(given, _REAL) or not abs(value) < 1e30:
        raise InputError(f"{shown(value)} is not a plain number; write it like 0.5")
    return float(value)


def count(value: int | None) -> int:
    if type(value) is int and abs(value) < 2**53:
        return value
    if number(value) != math.floor(number(value)):
        raise InputError(f"{shown(value)} is not a whole number; write it like 4")
    return int(number(value))


def flag(value: bool | None) -> bool:
    if isinstance(value, bool):
        return value
    if str(value).strip().lower() not in ("true", "false"):
        raise InputError(f"{shown(value)} is neither true nor false; write one of them")
    return str(value).strip().lower() == "true"


def text(value: str | None) -> str:
    if not isinstance(value, str | int) or isinstance(value, bool):
        raise InputError(f"{shown(value)} is not text; put it in quotes")
    return str(value).strip()


def word(value: str | None) -> str:
    return text(value).replace("İ", "i").replace("ı", "i").lower()


def names_a_file(code: str) -> bool:
    """Whether this, given in place of a code's id, is the path of an annex file."""
    return code.strip().lower().endswith(".toml") or "/" in code or "\\" in code


def length_unit(value: str | None) -> str:
    units.unit_factor(text(value), units.LENGTH)
    return text(value)


def listed(value: object, what: str) -> list[Any]:
    if isinstance(value, str | dict) or not isinstance(value, Iterable) or units.is_quantity(value):
        raise InputError(f"{shown(value)} is not a list of {what}; write it in square brackets")
    return list(value)


def coordinates(value: Iterable[Iterable[float]] | None) -> Coordinates:
    points = listed(value, "[x, y] pairs of plain numbers")
    limits.within(len(points), limits.VERTICES, "points", "use fewer")
    pairs = [tuple(number(part) for part in listed(point, "two numbers, [x, y]")) for point in points]
    for position, pair in enumerate(pairs, start=1):
        if len(pair) != 2:
            raise InputError(f"point {position} has {len(pair)} numbers; write it as [x, y]")
    return tuple((x, y) for x, y in pairs)


def plausible(kind: Kind, low: float, high: float) -> Validator:
    """Refuse slips such as 30 Pa concrete or a 400 m side. The bounds are in N and mm."""

    def validate(_: Any, field: attrs.Attribute[Any], value: Quantity | None) -> None:
        if value is not None and not low * (1 - 1e-9) <= units.in_base(value, kind) <= high:
            bounds = " to ".join(f"{units.from_base(bound, kind).magnitude:g}" for bound in (low, high))
            raise InputError(
                f"{value:~gP} is not plausible (expected {bounds} {kind.si}); check the number and its unit",
                field.name,
            )

    return validate


def between(low: float, high: float) -> Validator:
    def validate(_: Any, field: attrs.Attribute[Any], value: float | None) -> None:
        if value is not None and not low <= value <= high:
            raise InputError(f"{value:g} is out of range; give a value from {low:g} to {high:g}", field.name)

    return validate


@attrs.frozen
class Among:
    """A validator that keeps its choices, so that a form can offer them."""

    choices: tuple[str, ...]

    def __call__(self, _: Any, field: attrs.Attribute[Any], value: str | None) -> None:
        if value is not None and value not in self.choices:
            raise InputError(f"{shown(value)} is unknown; {suggest(value, self.choices)}", field.name)


def among(*choices: str) -> Validator:
    return Among(choices)


def made_of(*classes: type) -> Validator:
    """For a field that holds another model class, a tuple of them, or None where that is the default."""

    def validate(_: Any, field: attrs.Attribute[Any], value: object) -> None:
        if value is None and field.default is None:
            return
        for item in value if isinstance(value, tuple) and field.converter else (value,):
            if not isinstance(item, classes):
                names = " or ".join(f"rcframe.{cls.__name__}" for cls in classes)
                raise InputError(f"{shown(item)} does not belong here; give {names}", field.name)

    return validate


def expect(value: object, cls: type[Expected], key: str, mend: str) -> Expected:
    """For the arguments of public functions."""
    if not isinstance(value, cls):
        raise InputError(f"{shown(value)} does not belong here; {mend}", key)
    return value


def given(instance: Any) -> dict[str, Any]:
    """The fields of a model instance that differ from their defaults."""
    values = {field: getattr(instance, field.name) for field in attrs.fields(type(instance)) if field.init}
    return {
        field.name: value
        for field, value in values.items()
        if value is not None and (units.is_quantity(value) or value != field.default)
    }


class Brief:
    """A repr of the given fields only, in the form that builds the instance again."""

    __slots__ = ()

    def __repr__(self) -> str:
        parts = (
            f"{name}={f'{value:~.6gC}' if units.is_quantity(value) else value!r}" for name, value in given(self).items()
        )
        return f"{type(self).__name__}({', '.join(parts)})"
