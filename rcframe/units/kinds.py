"""The kinds of quantity: the unit each is computed in, and the units it is shown in."""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

import attrs
import pint

if TYPE_CHECKING:
    Quantity: TypeAlias = pint.Quantity[Any]
else:
    Quantity = pint.Quantity

System: TypeAlias = Literal["si", "us"]


@attrs.frozen(eq=False)
class Kind:
    """There is one of each, so that they compare and hash by identity, which is quick."""

    name: str
    base: str
    si: str
    us: str
    example: str

    def __reduce__(self) -> tuple[Any, ...]:
        return _the_kind, attrs.astuple(self)


@cache
def _the_kind(name: str, base: str, si: str, us: str, example: str) -> Kind:
    return Kind(name, base, si, us, example)


NUMBER = _the_kind("a plain number", "", "", "", "")
LENGTH = _the_kind("a length", "mm", "mm", "in", "400 mm")
AREA = _the_kind("an area", "mm**2", "mm**2", "in**2", "491 mm2")
INERTIA = _the_kind("a second moment of area", "mm**4", "mm**4", "in**4", "2.6e9 mm4")
FORCE = _the_kind("a force", "N", "kN", "kip", "1500 kN")
MOMENT = _the_kind("a moment", "N*mm", "kN*m", "kip*ft", "120 kNm")
STRESS = _the_kind("a stress", "MPa", "MPa", "ksi", "30 MPa")
STIFFNESS = _the_kind("a bending stiffness", "N*mm**2", "kN*m**2", "kip*in**2", "12000 kN*m2")
CURVATURE = _the_kind("a curvature", "1/mm", "1/m", "1/in", "")
ANGLE = _the_kind("an angle", "rad", "deg", "deg", "45 deg")
DENSITY = _the_kind("a density", "kg/m**3", "kg/m**3", "lb/ft**3", "2400 kg/m3")
LINE_MASS = _the_kind("a mass per length", "kg/m", "kg/m", "lb/ft", "20 kg/m")

_BY_POWERS: dict[tuple[float, float], Kind] = {
    (0, 0): NUMBER,
    (0, 1): LENGTH,
    (0, 2): AREA,
    (0, 4): INERTIA,
    (0, -1): CURVATURE,
    (1, 0): FORCE,
    (1, 1): MOMENT,
    (1, 2): STIFFNESS,
    (1, -2): STRESS,
}


def kind_of(force: float, length: float) -> Kind:
    """The kind with these powers of force and length."""
    if (force, length) in _BY_POWERS:
        return _BY_POWERS[force, length]

    def spelt(*units: str) -> str:
        powers = zip(units, (force, length), strict=True)
        return "*".join(f"{unit}**{power:g}" for unit, power in powers if power)

    base = spelt("N", "mm")
    return _the_kind(f"a quantity in {base}", base, base, spelt("kip", "in"), "")
