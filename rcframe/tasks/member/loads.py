"""A column's design loads as arrays in N and mm: those given, and those combined from its actions."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import product

import attrs
import numpy as np

from rcframe import limits, units
from rcframe.codes import hooks
from rcframe.codes.answers import Combinations
from rcframe.codes.code import Rulebook
from rcframe.codes.working import Working
from rcframe.errors import OutOfScope
from rcframe.mechanics.arrays import all_of, nan_as_zero
from rcframe.mechanics.section import Array
from rcframe.model.column import Column, axes_of
from rcframe.model.fields import mm
from rcframe.model.loads import Action, Load, given_ends, given_force, given_moment
from rcframe.model.member import member_about

TOP, BOTTOM, MID, SWAY_TOP, SWAY_BOTTOM = range(5)
_ROUNDING = 1e-9  # two sums of the same moments differ by less than this share
_LATERAL = ("wind", "earthquake")
_LETTERS = {"dead": "D", "live": "L", "snow": "S", "wind": "W", "earthquake": "E"}


@attrs.frozen(eq=False)
class LoadArrays:
    """The last index counts the loads. NaN marks what is not known."""

    names: Array
    N: Array
    moments: Array  # (axis, TOP to SWAY_BOTTOM, load)
    transverse: Array  # (axis, load)
    sustained: Array
    storey_load: Array
    at_station: Array  # forces at one place along a member, which get a section check
    # (axis, load), as the moments: Vy, which goes with Mx, and then Vx. The greatest along the member; signs are idle.
    shears: Array = attrs.field()
    torsion: Array = attrs.field()
    seismic: Array = attrs.field()  # marked so, or combined with an earthquake action

    # Of combined actions, where the code takes creep from the lasting moments: N, and (axis, TOP to MID, load).
    lasting_N: Array = attrs.field()
    lasting_moments: Array = attrs.field()

    multiplier: Array = attrs.field()  # the code's, for the section, which the forces already include
    # (axis, load), of a station: the top moment less the bottom one of its diagram, where its shear follows from that.
    rise: Array = attrs.field()

    member: Array = attrs.field()  # a number for each, where the loads of several members are checked together
    length: Array = attrs.field()  # of that member, where theirs differ; it then replaces the column's own

    @member.default
    def _one_member(self) -> Array:
        return np.zeros(len(self.N), np.int32)

    @multiplier.default
    def _as_given(self) -> Array:
        return np.ones(len(self.N))

    @lasting_moments.default
    def _no_lasting_moments(self) -> Array:
        return np.zeros((2, SWAY_TOP, len(self.N)), np.float32)

    @shears.default
    @rise.default
    def _no_shears(self) -> Array:
        return np.full((2, len(self.N)), np.nan)

    @torsion.default
    @lasting_N.default
    @length.default
    def _unknown(self) -> Array:
        return np.full(len(self.N), np.nan)

    @seismic.default
    def _not_seismic(self) -> Array:
        return np.zeros(len(self.N), bool)

    def __len__(self) -> int:
        return len(self.N)

    @property
    def own_lengths(self) -> units.Quantity | None:
        """None where the column's length holds for all."""
        return units.from_base(self.length, units.LENGTH) if len(self) and math.isfinite(self.length[0]) else None

    def take(self, index: Array | slice) -> LoadArrays:
        return LoadArrays(*(array[..., index] for array in attrs.astuple(self, recurse=False)))

    def scaled(self, factors: Array) -> LoadArrays:
        """The column's own forces times these. The storey's stay."""
        forces = "N", "moments", "shears", "torsion", "lasting_N", "lasting_moments", "rise"
        return attrs.evolve(self, **{name: getattr(self, name) * factors for name in forces})

    def trials(self, index: Array, factors: Array) -> LoadArrays:
        """These of the loads, scaled. One with no forces may follow them, to keep the heaviest storey load.

        That classes the storey, and stands for those that are not given.
        """
        if not np.isnan(self.storey_load).all():
            index, factors = np.append(index, np.nanargmax(self.storey_load)), np.append(factors, 0.0)
        return self.take(index).scaled(factors)

    def multiplied(self, multiplier: float) -> LoadArrays:
        """With this multiplier in place of the one that they have."""
        if all_of(self.multiplier == multiplier):
            return self
        return attrs.evolve(self.scaled(multiplier / self.multiplier), multiplier=np.full(len(self), multiplier))

    @classmethod
    def joined(cls, parts: Sequence[LoadArrays]) -> LoadArrays:
        columns = zip(*(attrs.astuple(part, recurse=False) for part in parts), strict=True)
        return cls(*(np.concatenate(arrays, axis=-1) for arrays in columns))

    @classmethod
    def of(cls, entries: Sequence[Load | Action]) -> LoadArrays:
        rows = [
            [
                (*given_ends(entry, M), given_moment(entry, f"{M}_mid"), *given_ends(entry, f"{M}_sway"))
                for M in ("Mx", "My")
            ]
            for entry in entries
        ]
        moments = np.array(rows, float).reshape(-1, 2, 5).transpose(1, 2, 0)
        moments[:, :MID] = nan_as_zero(moments[:, :MID])
        storey_loads = (getattr(entry, "storey_load", None) for entry in entries)
        return cls(
            names=np.array([entry.name or f"load {n}" for n, entry in enumerate(entries, start=1)], object),
            N=np.array([units.in_base(entry.N, units.FORCE) for entry in entries], float),
            moments=moments,
            transverse=np.array([entry.transverse for entry in entries], bool) | ~np.isnan(moments[:, MID]),
            sustained=np.array([getattr(entry, "sustained", None) for entry in entries], float),
            storey_load=np.array([None if P is None else units.in_base(P, units.FORCE) for P in storey_loads], float),
            at_station=np.zeros(len(entries), bool),
            shears=np.array([[given_force(entry, V) for entry in entries] for V in ("Vy", "Vx")], float),
            torsion=np.array([given_moment(entry, "T") for entry in entries], float),
            seismic=np.array([e.seismic if isinstance(e, Load) else e.kind == "earthquake" for e in entries], bool),
        )


def sway_share(column: Column, axis: str) -> float | None:
    """The share of the end moments that counts as sway where a load does not say. In a cantilever all do."""
    if column.member is None or axis not in axes_of(column):
        return None
    member = member_about(column.member, axis)
    given = member.storey.sway_share if member.storey else None
    return 1.0 if given is None and "free" in (member.top, member.bottom) else given


def shears_from_moments(column: Column, loads: LoadArrays) -> Array:
    """(axis, load): the signed shears that balance the end moments. NaN with no member, or under transverse load."""
    shears = np.full((2, len(loads)), np.nan)
    if column.member is not None:
        for index, axis in enumerate("xy"):
            # An axis that is not bent about has no moments, so any length serves it.
            member = member_about(column.member, axis if axis in axes_of(column) else column.bending)
            assert member.length is not None
            rise = np.where(
                loads.at_station, loads.rise[index], loads.moments[index, TOP] - loads.moments[index, BOTTOM]
            )
            slope = rise / (mm(member.length) if loads.own_lengths is None else loads.length)
            shears[index] = np.where(loads.transverse[index] & (axis in axes_of(column)), np.nan, slope)
    return shears


def design_loads(column: Column, book: Rulebook) -> tuple[LoadArrays, Working | None]:
    """The loads to check, and the working of their combination if the column has actions."""
    given = LoadArrays.of(column.loads)
    if not column.actions:
        return given, None
    rules = book.ask(hooks.setup.load_combinations)
    for number, action in enumerate(column.actions, start=1):
        if not any(action.kind in factors for factors in rules.factors):
            raise OutOfScope(
                f"no combination of this code has {action.kind} load; give factored [[loads]], or another kind",
                f"actions[{number}].kind",
            )
    rules.working.assume(
        "Any variable action may be absent. Wind and earthquake actions act one at a time, in both senses, "
        "and their moments count as sway moments, and those of other actions by the storey's sway_share."
    )
    return LoadArrays.joined([given, _combine(column, rules)]), rules.working


def _variants(actions: Sequence[Action], factors: Mapping[str, float]) -> Iterator[tuple[float, ...]]:
    """The factor on each action, for every way in which one combination can arise."""
    choices = []
    for action in actions:
        factor = factors.get(action.kind, 0.0)
        choices.append({"dead": (factor,), "live": (factor, 0.0), "snow": (factor, 0.0)}.get(action.kind, (0.0,)))
    lateral = [
        [(i, sign * factors[kind]) for i, action in enumerate(actions) if action.kind == kind for sign in (1, -1)]
        + [(-1, 0.0)]
        for kind in _LATERAL
        if factors.get(kind)
    ]
    for gravity, picks in product(product(*map(dict.fromkeys, choices)), product(*lateral)):
        chosen = dict(picks)
        yield tuple(chosen.get(i, factor) for i, factor in enumerate(gravity))


def _combine(column: Column, rules: Combinations) -> LoadArrays:
    actions = column.actions
    distinct = dict.fromkeys(variant for factors in rules.factors for variant in _variants(actions, factors))
    factors = np.array([variant for variant in distinct if any(variant)]).reshape(-1, len(actions))
    if not len(factors):
        raise OutOfScope("no combination of this code uses these actions; give factored [[loads]]", "actions")
    limits.within(len(factors), limits.LOADS, "combinations", "add up actions that act together", "actions")

    each = LoadArrays.of(actions)
    ends, mid, sway = each.moments[:, :MID], each.moments[:, MID], each.moments[:, SWAY_TOP:]
    lateral = np.array([action.kind in _LATERAL for action in actions])
    shares = np.array([np.where(lateral, 1.0, sway_share(column, axis) or 0.0) for axis in "xy"])[:, None]
    # Until they are summed, each action's span moment is held as the bulge of a parabola above its chord.
    filled = np.concatenate([ends, bulge(ends, mid)[:, None], np.where(np.isnan(sway), ends * shares, sway)], axis=1)
    unknown = each.transverse & np.isnan(mid)
    factors, senses = _span_senses(filled, unknown, ~np.isnan(mid), factors)
    limits.within(len(factors), limits.LOADS, "combinations", "add up actions that act together", "actions")
    N, moments = factors @ each.N, _summed(filled, unknown, factors, senses)
    transverse = each.transverse @ (factors.T != 0)

    lasting = np.array([rules.sustained.get(action.kind, 0.0) for action in actions])
    lasting = lasting * (factors if rules.factored_sustained else factors != 0)
    among = np.array([action.kind in rules.sustained_among for action in actions]) * (factors != 0)
    sustained = _share(lasting @ each.N, among @ each.N if rules.sustained_among else N)
    lasting_moments = _summed(filled, unknown, lasting, senses)[:, :SWAY_TOP]
    if rules.sustained_by_moment:
        greatest = [np.abs(array[:, :SWAY_TOP]).max(axis=1) for array in (lasting_moments, moments)]
        sustained = np.maximum(sustained, _share(*greatest).max(axis=0))
    acting = factors.T != 0
    moments[:, MID][~(~np.isnan(mid) @ acting)] = np.nan
    marks = _marks(factors, senses)
    names = np.array([_name(actions, row) + mark for row, mark in zip(factors, marks, strict=True)], object)
    return LoadArrays(
        names,
        N,
        moments,
        transverse,
        sustained,
        storey_load=np.full(len(N), np.nan),
        at_station=np.zeros(len(N), bool),
        shears=_combined_shears(column, each, factors),
        torsion=np.where(~np.isnan(each.torsion) @ acting, factors @ np.nan_to_num(each.torsion), np.nan),
        seismic=each.seismic @ acting,
        lasting_N=np.where(rules.sustained_by_moment, lasting @ each.N, np.nan),
        lasting_moments=lasting_moments,
    )


def _span_bounds(filled: Array, unknown: Array, factors: Array) -> tuple[Array, Array]:
    """(axis, load): the least and the greatest moment that a span may have.

    An action whose peak is `unknown` may reach either of its end moments anywhere, so also where the others peak.
    """
    others = _with_peaks((filled * ~unknown[:, None]) @ factors.T)[:, :SWAY_TOP]
    ends = filled[:, :MID] * unknown[:, None]
    middle, spread = ends.mean(axis=1) @ factors.T, np.abs(ends[:, TOP] - ends[:, BOTTOM]) / 2 @ np.abs(factors.T)
    return others.min(axis=1) + middle - spread, others.max(axis=1) + middle + spread


def _span_senses(filled: Array, unknown: Array, known: Array, factors: Array) -> tuple[Array, Array]:
    """The combinations, and for each axis which of `_span_bounds` to take: -1, 1, or 0 where the sum needs neither.

    A combination stands twice where the span may be worse than the ends in both senses.
    """
    acting = factors.T != 0
    open_ = ((unknown & (filled[:, TOP] != filled[:, BOTTOM])) @ acting) & (known @ acting)
    (low, high), ends = _span_bounds(filled, unknown, factors), filled[:, :MID] @ factors.T
    down = open_ & ((-low >= high) | (low < ends.min(axis=1, initial=0) * (1 + _ROUNDING)))
    up = open_ & ((high >= -low) | (high > ends.max(axis=1, initial=0) * (1 + _ROUNDING)))
    needed = {-1: down, 1: up, 0: ~open_}
    pairs = np.array(list(product(needed, repeat=2)))
    rows, pair = np.nonzero(np.array([needed[x][0] & needed[y][1] for x, y in pairs]).T)
    return factors[rows], pairs[pair].T


def _summed(filled: Array, unknown: Array, factors: Array, senses: Array) -> Array:
    moments = _with_peaks(filled @ factors.T)
    low, high = _span_bounds(filled, unknown, factors)
    moments[:, MID] = np.select([senses < 0, senses > 0], [low, high], moments[:, MID])
    return moments


def _marks(factors: Array, senses: Array) -> list[str]:
    """What tells apart the names of a combination that stands more than once."""
    _, first, same = np.unique(factors, axis=0, return_index=True, return_inverse=True)
    same = same.ravel()
    varies = [np.bincount(same, sense != sense[first][same])[same] > 0 for sense in senses]
    return [
        "".join(f", span M{axis}{'+' if sense > 0 else '-'}" for axis, sense in zip("xy", own, strict=True) if sense)
        for own in (senses * varies).T
    ]


def _combined_shears(column: Column, each: LoadArrays, factors: Array) -> Array:
    """NaN where no action of the combination gives a shear, or one with transverse load gives none.

    The actions that give none bring the shear of their end moments. Its sign cannot be matched with those of the
    given shears, so the two sums are added by size.
    """
    given, acting = ~np.isnan(each.shears), factors.T != 0
    implied = np.where(given, 0.0, np.nan_to_num(shears_from_moments(column, each)))
    total = np.abs(np.nan_to_num(each.shears) @ factors.T) + np.abs(implied @ factors.T)
    return np.where((given @ acting) & ~((each.transverse & ~given) @ acting), total, np.nan)


def bulge(ends: Array, peak: Array) -> Array:
    """Of the parabola through the ends that has this peak or, where it is no extreme, this value at mid-height."""
    rise: Array = np.nan_to_num(peak - ends.mean(axis=1))
    half_slope = (ends[:, TOP] - ends[:, BOTTOM]) / 2
    spare = np.sqrt(np.maximum(rise**2 - half_slope**2, 0))
    return np.where(np.abs(rise) > np.abs(half_slope), (rise + np.sign(rise) * spare) / 2, rise)


def _with_peaks(moments: Array) -> Array:
    """The reverse of `bulge`."""
    rise, half_slope = moments[:, MID], (moments[:, TOP] - moments[:, BOTTOM]) / 2
    shift = np.divide(half_slope**2, 4 * rise, out=np.zeros_like(rise), where=2 * np.abs(rise) > np.abs(half_slope))
    moments[:, MID] = moments[:, :MID].mean(axis=1) + rise + shift
    return np.asarray(moments)


def _share(part: Array, whole: Array) -> Array:
    return np.asarray(np.clip(np.divide(part, whole, out=np.zeros_like(whole), where=whole > 0), 0, 1))


def _name(actions: Sequence[Action], factors: Array) -> str:
    kinds = [action.kind for action in actions]
    terms = []
    for number, (action, factor) in enumerate(zip(actions, factors, strict=True), start=1):
        label = _LETTERS[action.kind]
        if kinds.count(action.kind) > 1:
            label += f"({action.name or number})"
        if factor:
            terms.append(f"{'+' if factor > 0 else '-'} {abs(factor):.4g}{label}")
    return " ".join(terms).removeprefix("+ ")
