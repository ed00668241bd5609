"""What hooks return. Each class checks its own dimensions and ranges."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

import attrs
import numpy as np

from rcframe import units
from rcframe.codes.working import Working, base_and_kind, running
from rcframe.errors import suggest
from rcframe.mechanics.arrays import all_of
from rcframe.model.fields import Validator
from rcframe.model.loads import ACTION_KINDS
from rcframe.model.reinforcement import BarSize, bar_size
from rcframe.units import Kind, Quantity, QuantityLike


def require(name: str, value: Any, kind: Kind, low: float, high: float, where: Any = True) -> Any:
    """The value in N and mm. Raise unless it has this kind and lies within these bounds."""
    base, found = base_and_kind(name, value)
    if found is not kind:
        raise ValueError(f"{name} must be {kind.name}, but is {found.name}")
    if base.size == 1 and low <= (base.item() if base.ndim else base) <= high:
        return base
    if not all_of(((base >= low) & (base <= high)) | np.logical_not(where)):
        bounds = f"finite and at least {low:g}" if high >= 1e30 else f"from {low:g} to {high:g}"
        raise ValueError(f"{name} must be {bounds} {kind.base}".strip())
    return base


def _is(kind: Kind, low: float, high: float = 1e30) -> Validator:
    def validate(_: Any, field: attrs.Attribute[Any], value: Any) -> None:
        if value is not None or field.default is not None:
            require(field.name, value, kind, low, high)

    return validate


_STRAIN = _is(units.NUMBER, 1e-4, 0.05)
_SHARE = _is(units.NUMBER, 0.05, 1)
_STRESS = _is(units.STRESS, 0.5, 500)
_LENGTH = _is(units.LENGTH, 0)
_WORKING: Any = attrs.validators.instance_of(Working)


@attrs.frozen(kw_only=True)
class MaterialFactors:
    """Multipliers from characteristic to design stress, for the `concrete` and the `steel`, such as 1/γ or φ.

    The steel's factor lowers only the plateau, leaving the modulus alone, unless `on_whole_curve` is set. With
    `in_cubes`, results quote the design strength, ν and ω from the cube strength. `working` holds the steps behind it.
    """

    concrete: float = attrs.field(validator=_SHARE)
    steel: float = attrs.field(validator=_SHARE)
    on_whole_curve: bool = False
    in_cubes: bool = False
    working: Working = attrs.field(validator=_WORKING)


@attrs.frozen(kw_only=True)
class StressBlock:
    """The concrete's law before material factors. Give `depth_ratio` for a rectangle, or else `peak_strain`.

    `stress` is the greatest stress, and `ultimate_strain` the extreme fibre's at failure. Up to `peak_strain` the
    stress is stress·[1 − (1 − ε/peak_strain)^exponent]: `exponent` 1 is bilinear. A wholly compressed section turns
    about `pivot_strain`, if there is one. `narrowing` multiplies the stress where the compressed zone narrows toward
    its extreme fibre. `working` holds the steps behind it.
    """

    stress: Quantity = attrs.field(validator=_STRESS)
    ultimate_strain: float = attrs.field(validator=_STRAIN)
    depth_ratio: float | None = attrs.field(default=None, validator=_SHARE)
    peak_strain: float | None = attrs.field(default=None, validator=_STRAIN)
    exponent: float = attrs.field(default=2.0, validator=_is(units.NUMBER, 1, 4))
    pivot_strain: float | None = attrs.field(default=None, validator=_STRAIN)
    narrowing: float = attrs.field(default=1.0, validator=_SHARE)
    working: Working = attrs.field(validator=_WORKING)

    def __attrs_post_init__(self) -> None:
        if (self.depth_ratio is None) == (self.peak_strain is None):
            raise ValueError("a StressBlock takes either depth_ratio or peak_strain")
        if max(self.peak_strain or 0, self.pivot_strain or 0) > self.ultimate_strain:
            raise ValueError("peak_strain and pivot_strain must not exceed ultimate_strain")


def _rising_points(_: Any, field: attrs.Attribute[Any], points: Sequence[tuple[float, Quantity]]) -> None:
    for strain, stress in points:
        require(f"a strain in {field.name}", strain, units.NUMBER, 1e-5, 1)
        require(f"a stress in {field.name}", stress, units.STRESS, 10, 3000)
        if units.in_base(stress, units.STRESS) > 300e3 * strain:
            raise ValueError(f"{field.name} rise faster than steel's modulus allows; give total strains, not plastic")
    if any(b[0] <= a[0] or b[1] < a[1] for a, b in pairwise(points)):
        raise ValueError(f"the strains of {field.name} must rise, and their stresses must not fall")


@attrs.frozen(kw_only=True)
class SteelCurve:
    """The steel's law before material factors: (strain, stress) points after the origin, flat beyond the last.

    Without points it is elastic-plastic. `compression` replaces `points` in compression, as magnitudes.
    `strain_limit` is the greatest tensile strain at the ultimate limit state. `working` holds the steps behind it.
    """

    points: Sequence[tuple[float, Quantity]] = attrs.field(default=(), validator=_rising_points)
    compression: Sequence[tuple[float, Quantity]] = attrs.field(default=(), validator=_rising_points)
    strain_limit: float | None = attrs.field(default=None, validator=_is(units.NUMBER, 0.002, 1))
    working: Working = attrs.field(validator=_WORKING)


def _one_or_more(value: float | Sequence[float]) -> tuple[float, ...]:
    return tuple(value) if isinstance(value, Sequence) else (value,)


@attrs.frozen(kw_only=True)
class SectionFactor:
    """`factors` on N and M together: one value, or linear between tensile `strains` of the extreme bar.

    `working` holds the steps behind it.
    """

    factors: tuple[float, ...] = attrs.field(converter=_one_or_more)
    strains: Sequence[float] = (0.0,)
    working: Working = attrs.field(validator=_WORKING)

    def __attrs_post_init__(self) -> None:
        require("factors", np.array(self.factors), units.NUMBER, 0.05, 1.1)
        require("strains", np.array(self.strains), units.NUMBER, 0, 1)
        if len(self.factors) != len(self.strains) or (np.diff(self.strains) <= 0).any():
            raise ValueError("a SectionFactor takes one rising strain for each factor")


@attrs.frozen(kw_only=True)
class TieRules:
    """Limits on the ties, or on the spiral where the column has one. Leave out what the code does not limit.

    A bar that no bend of a tie holds must be within `unheld_distance` of the nearest held bar, centre to
    centre, or within `unheld_gap` clear of a held bar on each side. `alternate_bars` forbids two unheld
    neighbours. `end_spacing` applies for `end_length` from each end of the member.

    `least_size` is the least diameter, and `greatest_spacing` the limit along the member. `held_spacing` is the
    greatest distance between held bars. `working` holds the steps behind it.
    """

    least_size: Quantity = attrs.field(validator=_LENGTH)
    greatest_spacing: Quantity = attrs.field(validator=_is(units.LENGTH, 1))
    end_spacing: Quantity | None = attrs.field(default=None, validator=_LENGTH)
    end_length: Quantity | None = attrs.field(default=None, validator=_LENGTH)
    alternate_bars: bool = False
    unheld_distance: Quantity | None = attrs.field(default=None, validator=_LENGTH)
    unheld_gap: Quantity | None = attrs.field(default=None, validator=_LENGTH)
    held_spacing: Quantity | None = attrs.field(default=None, validator=_LENGTH)
    working: Working = attrs.field(validator=_WORKING)

    def __attrs_post_init__(self) -> None:
        if self.unheld_distance is not None and self.unheld_gap is not None:
            raise ValueError("TieRules takes unheld_distance or unheld_gap, not both")


@attrs.frozen(kw_only=True)
class SwayMagnifier:
    """A `factor` on the sway parts of the end moments or, with `whole_moment`, on all of them.

    A slender member whose loads do not give their sway parts is refused, unless `needs_parts` is false: the whole
    moment then counts as sway. `working` holds the steps behind it.
    """

    factor: Any
    whole_moment: bool = False
    needs_parts: bool = True
    working: Working = attrs.field(validator=_WORKING)

    def __attrs_post_init__(self) -> None:
        require("factor", self.factor, units.NUMBER, 1, 1e30, running(self.working))


@attrs.frozen(kw_only=True)
class SecondOrder:
    """`span` is the whole design moment between the ends, imperfection included, as a magnitude.

    `at_larger_end` and `at_smaller_end` are second-order moments that the core adds to the ends' own. `critical_load`
    is the code's buckling load, for results to show. `working` holds the steps behind it.
    """

    span: Quantity
    at_larger_end: Quantity | None = None
    at_smaller_end: Quantity | None = None
    critical_load: Quantity | None = attrs.field(default=None, validator=_is(units.FORCE, 0))
    working: Working = attrs.field(validator=_WORKING)

    def __attrs_post_init__(self) -> None:
        for name in ("span", "at_larger_end", "at_smaller_end"):
            if name == "span" or getattr(self, name) is not None:
                require(name, getattr(self, name), units.MOMENT, 0, 1e30, running(self.working))


@attrs.frozen(kw_only=True)
class NonlinearAnalysis:
    """Asks the core to analyse the member, with σ = stress·(kη − η²)/(1 + (k − 2)η) and η = ε/peak_strain.

    `stress` is a design value, reached at `peak_strain`. `k` is the first modulus over the secant one there, and the
    concrete crushes at `ultimate_strain`. All the concrete's strains are multiplied by 1 + `creep`. `working` holds the
    steps behind it.
    """

    stress: Quantity = attrs.field(validator=_STRESS)
    peak_strain: float = attrs.field(validator=_STRAIN)
    ultimate_strain: float = attrs.field(validator=_STRAIN)
    k: float = attrs.field(validator=_is(units.NUMBER, 1.01, 20))
    creep: Any = attrs.field(default=0.0, validator=_is(units.NUMBER, 0, 20))
    working: Working = attrs.field(validator=_WORKING)


def _by_kind(_: Any, field: attrs.Attribute[Any], factors: Mapping[str, float]) -> None:
    for kind, factor in factors.items():
        if kind not in ACTION_KINDS:
            raise ValueError(f"{kind!r} in {field.name} is no kind of action; {suggest(kind, ACTION_KINDS)}")
        require(f"{field.name}[{kind!r}]", factor, units.NUMBER, 0, 5)


@attrs.frozen(kw_only=True)
class Combinations:
    """Load `factors` by kind of action, one mapping for each combination.

    `sustained` is the long-term share of each kind, before load factors if `factored_sustained` is false. With
    `sustained_among`, the share is of the unfactored sum of those kinds, and not of the design load. With
    `sustained_by_moment`, a load's share is the greater of that of its axial force and of its moments.
    `persistent_options` replace the column's options in the combinations that have no earthquake action. `working`
    holds the steps behind it.
    """

    factors: Sequence[Mapping[str, float]] = attrs.field(validator=attrs.validators.deep_iterable(_by_kind))
    sustained: Mapping[str, float] = attrs.field(factory=lambda: {"dead": 1.0}, validator=_by_kind)
    factored_sustained: bool = True
    sustained_by_moment: bool = False
    sustained_among: Sequence[str] = attrs.field(
        default=(), validator=attrs.validators.deep_iterable(attrs.validators.in_(ACTION_KINDS))
    )
    persistent_options: Mapping[str, Any] = attrs.field(factory=dict)
    working: Working = attrs.field(validator=_WORKING)


def _sizes(names: Sequence[QuantityLike | BarSize]) -> tuple[BarSize, ...]:
    if isinstance(names, str) or not names:
        raise ValueError("give a list of at least one bar size")
    return tuple(sorted(set(map(bar_size, names)), key=lambda size: size.area_mm2))


def _length(value: QuantityLike) -> Quantity:
    return units.as_quantity(value, units.LENGTH)


@attrs.frozen(kw_only=True)
class BarCatalogue:
    """What `design` chooses from: the sizes of `bars` and of `ties`.

    It rounds tie spacings to `spacing_step`, and section sizes to `size_step`.
    """

    bars: tuple[BarSize, ...] = attrs.field(converter=_sizes)
    ties: tuple[BarSize, ...] = attrs.field(converter=_sizes)
    spacing_step: Quantity = attrs.field(default="10 mm", converter=_length, validator=_is(units.LENGTH, 1))
    size_step: Quantity = attrs.field(default="50 mm", converter=_length, validator=_is(units.LENGTH, 5))
