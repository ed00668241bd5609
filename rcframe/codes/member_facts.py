"""What hooks are told of a member: its axes, restraints, storey and loads."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cached_property

import attrs

from rcframe.codes.working import Working
from rcframe.errors import OutOfScope
from rcframe.mechanics.section import Array
from rcframe.units import Quantity


@attrs.frozen(eq=False)
class AxisFacts:
    """The section for bending about one axis. `depth` lies in the plane of bending."""

    name: str
    depth: Quantity
    effective_depth: Quantity
    inertia: Quantity
    radius_of_gyration: Quantity
    steel_inertia: Quantity
    symmetric: bool
    _load_at_strain: Callable[[float | None], Quantity] = attrs.field(repr=False)
    _moment_at_strain: Callable[[float | None], Quantity] | None = attrs.field(default=None, repr=False, kw_only=True)

    @cached_property
    def balanced_load(self) -> Quantity:
        """The design axial load at which the extreme bar just reaches its full yield strength in tension."""
        return self._load_at_strain(None)

    def load_at_strain(self, strain: float) -> Quantity:
        """The design axial load at which the concrete fails while the extreme bar has this tensile `strain`."""
        if not 0 <= strain <= 0.1:
            raise ValueError("load_at_strain takes a tensile strain from 0 to 0.1")
        return self._load_at_strain(strain)

    @cached_property
    def balanced_moment(self) -> Quantity:
        """The moment at the balanced point, in the weaker sense: with material factors, without a section factor."""
        assert self._moment_at_strain is not None
        return self._moment_at_strain(None)

    def moment_at_strain(self, strain: float) -> Quantity:
        """As `balanced_moment`, while the extreme bar has this tensile `strain`."""
        if not 0 <= strain <= 0.1:
            raise ValueError("moment_at_strain takes a tensile strain from 0 to 0.1")
        assert self._moment_at_strain is not None
        return self._moment_at_strain(strain)


@attrs.frozen
class MemberFacts:
    """The member for bending about one axis. `braced_length` is the effective length with sway prevented."""

    length: Quantity
    braced: bool
    effective_length: Quantity
    braced_length: Quantity
    slenderness: float
    creep_coefficient: float | None


@attrs.frozen
class Restraint:
    """One end of a member: a `ratio` in the code's own terms (0 fixed, infinite pinned), or else Σ(I/l).

    Those sums are over the `columns` and over the `beams` that meet there.
    """

    ratio: float | None = None
    columns: Quantity | None = None
    beams: Quantity | None = None

    @property
    def pinned(self) -> bool:
        return self.ratio == math.inf

    def record(self, working: Working, symbol: str, formula: str, description: str) -> float:
        """Set `symbol` to the ratio: as given, or by `formula` in S_c and S_b, the columns' and beams' sums.

        It is shown in `working`, with this `description`.
        """
        if self.ratio is not None:
            return float(working.state(symbol, self.ratio, description))
        return float(working.step(symbol, formula, description, S_c=self.columns, S_b=self.beams))


@attrs.frozen
class StoreyFacts:
    """The storey. What the user did not give is None, but for `height`, which falls back on the member's."""

    height: Quantity
    axial_load: Quantity | None = None
    shear: Quantity | None = None
    drift: Quantity | None = None
    critical_load: Quantity | None = None
    bracing_share: float | None = None

    def has(self, *keys: str) -> bool:
        """Whether the user gave all these `keys`, such as "drift"."""
        return all(getattr(self, key) is not None for key in keys)

    def require(self, *alternatives: tuple[str, ...]) -> None:
        """Refuse the column, naming the keys, unless the storey has all the keys of one of the `alternatives`."""
        if not any(self.has(*keys) for keys in alternatives):
            wanted = ", or else ".join(" and ".join(keys) for keys in alternatives)
            raise OutOfScope(f"a sway member needs its storey's data; give {wanted}", "member.storey")


def stability(storey: StoreyFacts) -> Working | None:
    """Whatever the code, a storey has no equilibrium once Q reaches 1. None where its data cannot tell."""
    w, shares = Working(""), []
    if storey.has("axial_load", "critical_load"):
        w.given(N_cr=storey.critical_load)
        shares.append("N_storey/N_cr")
    if storey.has("axial_load", "drift", "shear"):
        w.given(Delta=storey.drift, V=storey.shear, h=storey.height)
        shares.append("N_storey*Delta/(V*h)")
    if not shares:
        return None
    share = f"max({', '.join(shares)})" if shares[1:] else shares[0]
    w.step("Q", share, "storey's load over its buckling load", N_storey=storey.axial_load)
    w.buckles_at("Q", "1", what="storey")
    return w


@attrs.frozen(eq=False)
class LoadFacts:
    """Arrays with an element for each load, about one axis.

    N is always positive: a load in tension arrives as a vanishing compression, and nothing is added to it.
    M2 is the larger end moment's magnitude, or the span's under transverse load. M1 is the other end's,
    positive in single curvature. `moment_ratio` is M1/M2, and 1 where there is no moment.
    `first_order_M2` is M2 before any sway magnifier. `sustained` is 1 where it is unknown.
    `sustained_moment` is the lasting share of the moment, imperfection included; it differs only for combined actions.
    """

    N: Quantity
    M1: Quantity
    M2: Quantity
    first_order_M2: Quantity
    moment_ratio: Array
    transverse: Array
    sustained: Array
    sustained_unknown: Array
    sustained_moment: Array = attrs.field(default=attrs.Factory(lambda self: self.sustained, takes_self=True))
