"""The boundary between pint quantities and plain numbers in N and mm.

pint takes tens of microseconds for a conversion, so each unit's factor is found once and kept.
"""

from __future__ import annotations

import numbers
import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any, TypeAlias, TypeGuard, cast, overload

import numpy as np
import pint
from numpy.typing import ArrayLike
from pint.facets.plain import PlainQuantity, PlainUnit

from rcframe.errors import InputError, shown
from rcframe.units.kinds import ANGLE, DENSITY, LINE_MASS, NUMBER, STRESS, Kind, Quantity, System, kind_of
from rcframe.units.spelling import parse_unit, split_quantity

QuantityLike: TypeAlias = Quantity | str
_UnitItems: TypeAlias = tuple[tuple[str, Any], ...]


_REGISTRY = pint.get_application_registry()  # type: ignore[no-untyped-call]
_SENSIBLE = 1e30  # no magnitude in any unit comes near this
_QUICK = (float, np.ndarray)
# The units of the quantities that are made here, by identity: reading a unit's parts costs more than a whole formula.
# Each entry holds its unit, so that no other object can take the id.
_MADE_HERE: dict[int, tuple[Kind | None, float, object]] = {}
_MOST_UNITS = 4096


def _quantity_class() -> Any:
    return _REGISTRY.get().Quantity


@lru_cache(maxsize=1024)
def _maker(quantity_class: Any, unit: str) -> Callable[[Any], Quantity]:
    """Makes quantities in one unit. A float's is a copy of one that pint made, at a tenth of the constructor's cost."""
    model = quantity_class(1.0, unit)
    state, units = dict(vars(model)), model.units
    if type(state.get("_magnitude")) is not float:  # a registry may keep every magnitude as an array
        return lambda magnitude: quantity_class(magnitude, units)
    if len(_MADE_HERE) < _MOST_UNITS:
        held = state["_units"]
        _MADE_HERE[id(held)] = (*_kind_and_factor(quantity_class, tuple(model.unit_items())), held)

    def make(magnitude: Any) -> Any:
        if type(magnitude) not in _QUICK:
            return quantity_class(magnitude, units)
        made = object.__new__(quantity_class)
        made.__dict__ = own = state.copy()
        own["_magnitude"] = magnitude
        return made

    return make


def _make(magnitude: Any, unit: str) -> Quantity:
    return _maker(_quantity_class(), unit)(magnitude)


def _one(quantity_class: Any, items: _UnitItems) -> Any:
    return quantity_class(1.0, pint.util.UnitsContainer(dict(items)))


@lru_cache(maxsize=4096)
def _factor(quantity_class: Any, items: _UnitItems, unit: str) -> float | None:
    try:
        return float(_one(quantity_class, items).m_as(unit))
    except pint.DimensionalityError:
        return None


@lru_cache(maxsize=4096)
def _kind(quantity_class: Any, items: _UnitItems) -> Kind | None:
    one = _one(quantity_class, items)
    if one.dimensionless:
        return ANGLE if dict(one.to_root_units().unit_items()) == {"radian": 1} else NUMBER
    force = round(float(one.dimensionality["[mass]"]), 6)
    length = round(float(one.dimensionality["[length]"]) - force, 6)
    for kind in (kind_of(force, length), DENSITY, LINE_MASS):
        if _factor(quantity_class, items, kind.base) is not None:
            return kind
    return None


def _factor_of(value: Quantity, unit: str) -> float:
    factor = _factor(value.__class__, tuple(value.unit_items()), unit)  # type: ignore[arg-type]
    assert factor is not None
    return factor


def is_quantity(value: object) -> TypeGuard[Quantity]:
    return isinstance(value, PlainQuantity)


def dimension_of(value: Quantity) -> Kind | None:
    """The kind of a quantity, or None for one that has no place in a column, such as a time."""
    return _kind(value.__class__, tuple(value.unit_items()))  # type: ignore[arg-type]


@lru_cache(maxsize=4096)
def _kind_and_factor(quantity_class: Any, items: _UnitItems) -> tuple[Kind | None, float]:
    kind = _kind(quantity_class, items)
    return kind, (kind and _factor(quantity_class, items, kind.base)) or 1.0


def measured(value: Quantity) -> tuple[Any, Kind | None]:
    """The magnitude in N and mm and the kind, in one look at the unit."""
    state = value.__dict__
    if known := _MADE_HERE.get(id(state.get("_units"))):
        return state["_magnitude"] * known[1], known[0]
    kind, factor = _kind_and_factor(value.__class__, tuple(value.unit_items()))  # type: ignore[arg-type]
    return value.magnitude * factor, kind


def unit_named(text: str) -> pint.Unit:
    return cast("pint.Unit", _make(1.0, parse_unit(text)).units)


def _with_unit(value: Any, unit: object) -> Quantity:
    if not isinstance(unit, str | PlainUnit):
        raise InputError(f"{shown(unit)} is not a unit; write it like 'kNm'", "unit")
    if is_quantity(value) or isinstance(value, str):
        raise InputError(f"{shown(value)} is not a plain number; give text or a quantity by itself, without a unit")
    try:
        values = np.asarray(value)
    except (TypeError, ValueError):
        values = np.array(None)
    if values.dtype.kind not in "fiu":
        raise InputError(f"{shown(value)} is not a number or an array of them; write it like quantity(120, 'kNm')")
    magnitude: Any = values.astype(float) if values.ndim else float(values)
    return _make(magnitude, parse_unit(unit)) if isinstance(unit, str) else quantity(magnitude * unit)


@overload
def quantity(value: QuantityLike) -> Quantity: ...
@overload
def quantity(value: ArrayLike, unit: str | pint.Unit) -> Quantity: ...
def quantity(value: Any, unit: str | pint.Unit | None = None) -> Quantity:
    """Read a quantity as engineers type it, such as "120 kNm", "1,5 m" or "2 ft 6 in".

    `value` is such text or a quantity; or, with a `unit` such as "kNm", a number, list, array or DataFrame column.
    The result is in pint's application registry. A quantity of another registry is brought over.
    """
    if unit is not None:
        return _with_unit(value, unit)
    if isinstance(value, str):
        return _make(*split_quantity(value))
    if not is_quantity(value):
        raise InputError(f"{shown(value)} has no unit; write it like '400 mm' or '1500 kN'")
    if value.__class__ is _quantity_class():
        return value
    kind = dimension_of(value)
    if kind is None:
        mend = "use tonf, kgf or lbf for a force" if value.check("[mass]") else "check it"
        raise InputError(f"the unit {value.units} has no use in a column; {mend}")
    return _make(value.magnitude * _factor_of(value, kind.si), kind.si)


def as_quantity(value: object, kind: Kind) -> Quantity:
    """A finite quantity of this kind, from text, a quantity or a list of either."""
    if isinstance(value, str):
        make, magnitude = _read(_quantity_class(), value, kind)
        return make(magnitude)
    if isinstance(value, list | tuple):
        return from_base(np.array([scalar(item, kind) for item in value]), kind)
    return _checked(value, kind)


@lru_cache(maxsize=1024)
def _read(quantity_class: Any, text: str, kind: Kind) -> tuple[Callable[[Any], Quantity], float]:
    """What makes the quantity of a text. The quantity is not kept, since its owner may convert it in place."""
    _checked(text, kind)
    magnitude, unit = split_quantity(text)
    return _maker(quantity_class, unit), magnitude


def _checked(value: object, kind: Kind) -> Quantity:
    mend = f"write it like {kind.example!r}"
    if not isinstance(value, str) and not is_quantity(value):
        bare = isinstance(value, numbers.Number | np.ndarray) and not isinstance(value, bool)
        raise InputError(f"{shown(value)} {'has no unit' if bare else f'is not {kind.name}'}; {mend}")
    if isinstance(value, str) and value.strip().replace(".", "", 1).lstrip("-").isdigit():
        raise InputError(f"{shown(value)} has no unit; {mend}")
    if isinstance(value, str) and not re.match(r"\W*\d", value):
        raise InputError(f"{shown(value)} is not {kind.name}; {mend}{', or give it as grade' * (kind == STRESS)}")
    result = quantity(value)
    found = dimension_of(result)
    if found != kind:
        text = shown(value) if isinstance(value, str) else f"a quantity in {result.units}"
        if result.check("[mass]"):
            mend = "write tonf, kgf or lbf for a force"
        raise InputError(f"{text} is {f'{found.name}, ' if found and found.example else ''}not {kind.name}; {mend}")
    if isinstance(result.magnitude, float) and abs(result.magnitude) < _SENSIBLE:
        return result
    magnitude = np.asarray(result.magnitude)
    if magnitude.dtype.kind not in "fiu" or not (np.abs(magnitude) < _SENSIBLE).all():
        raise InputError(f"{shown(result.magnitude)} is not a finite number of a sensible size; {mend}")
    return result


def in_base(value: Quantity, kind: Kind) -> Any:
    """The magnitude in N and mm of a quantity known to be of this kind."""
    state = value.__dict__
    if (known := _MADE_HERE.get(id(state.get("_units")))) and known[0] is kind:
        return state["_magnitude"] * known[1]
    return value.magnitude * _factor_of(value, kind.base)


def to_base(value: object, kind: Kind) -> Any:
    """Check a user's value and return its magnitude in N and mm."""
    return in_base(as_quantity(value, kind), kind)


def scalar(value: object, kind: Kind) -> float:
    """As `to_base`, for places that take one value only."""
    if isinstance(value, list | tuple) or getattr(magnitude := to_base(value, kind), "ndim", False):
        raise InputError(f"takes one value, not a list; write it like {kind.example!r}")
    return float(magnitude)


@lru_cache(maxsize=256)
def _si(registry: Any, kind: Kind) -> tuple[Callable[[Any], Quantity], float]:
    return _maker(registry.Quantity, kind.si), float(registry.Quantity(1.0, kind.si).m_as(kind.base))


def from_base(magnitude: Any, kind: Kind) -> Quantity:
    """A quantity in the usual SI unit of its kind, from a magnitude in N and mm."""
    make, factor = _si(_REGISTRY.get(), kind)
    return make((magnitude if getattr(magnitude, "ndim", 0) else float(magnitude)) / factor)


def unit_factor(text: str, kind: Kind) -> float:
    """What one of a unit, as typed, is in N and mm."""
    one = _make(1.0, parse_unit(text))
    if dimension_of(one) != kind:
        raise InputError(f"{shown(text)} is not the unit of {kind.name}; use one such as {kind.si}")
    return _factor_of(one, kind.base)


@lru_cache(maxsize=256)
def _briefly(quantity_class: Any, magnitude: float, items: _UnitItems) -> str:
    return f"{quantity_class(magnitude, _one(quantity_class, items).units):~gP}"


def briefly(value: Quantity) -> str:
    """One value in its own unit, as pint writes it. That takes a tenth of a millisecond, so the text is kept."""
    return _briefly(value.__class__, float(value.magnitude), tuple(value.unit_items()))  # type: ignore[arg-type]


def displayed(value: Quantity, system: System) -> tuple[Any, str]:
    """The magnitude and unit in which a quantity is shown."""
    if system not in ("si", "us"):
        raise InputError(f"{shown(system)} is not a system of units; choose si or us", "units")
    kind = dimension_of(value)
    if kind is None:
        return value.magnitude, f"{value.units:~C}"
    unit = kind.si if system == "si" else kind.us
    return value.magnitude * _factor_of(value, unit), unit
