"""The pair of axes in which the procedure works.

A result must not depend on how the section is drawn. So a member that is held alike both ways is worked in the
section's own axes, and a circle in those of its moments. Any other keeps x and y, and has its additions tried along
the section's weak directions too.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import attrs
import numpy as np

from rcframe.mechanics.arrays import any_of
from rcframe.mechanics.plastic.section import ProfiledSection
from rcframe.mechanics.section import Array, Section
from rcframe.tasks.member.diagram import LEAST_ECCENTRICITY, NOISE
from rcframe.tasks.member.loads import MID, SWAY_TOP, LoadArrays
from rcframe.tasks.member.setup import AxisSetup
from rcframe.tasks.section.axes import is_round, nearest_turn, own_turns, skew_weak_direction

_NEARLY_AS_LARGE = 0.9  # an end moment below this share of the other's cannot govern a circle
_USUAL_MINIMUM = (
    20.0  # mm of eccentricity: the yardstick for a bulge, where the axes and so the depth are not yet fixed
)
_BETWEEN = (np.pi / 8, np.pi / 4, 3 * np.pi / 8)  # these miss at most 2 % of an addition in any other direction


class Frame(NamedTuple):
    """`turn` leads from x and y to its axes: one angle, or in a `round` section one for each load."""

    turn: Any = 0.0
    round: bool = False
    oblique: tuple[float, ...] = ()  # further directions for the additions


def frames_of(section: Section, setups: Sequence[AxisSetup], loads: LoadArrays) -> list[Frame]:
    """Every frame is checked; results show the first."""
    if len(setups) < 2:
        return [Frame()]
    circle, alike = bool(section.outline.radius), setups[0].holding == setups[1].holding
    if alike and is_round(section):
        return [Frame(turn, round=True) for turn in _along_the_moments(section, loads)]
    if isinstance(section, ProfiledSection):  # its codes bow it in one plane at a time, of x or of y
        return [Frame()]
    turns = own_turns(section)
    if alike:
        return [Frame(turn, oblique=_BETWEEN * circle) for turn in turns]
    weak = skew_weak_direction(section, 0.0)
    skew = (turns[0], turns[0] + np.pi / 2) * bool(turns[0]) if weak is None else (weak % np.pi,)
    return [Frame(oblique=_BETWEEN if circle else skew)]


def _along_the_moments(section: Section, loads: LoadArrays) -> list[Array]:
    """Along the larger end moment, the span's, and the other end's. Without a moment, along the first bar."""
    Mx, My = _with_chords(loads)[:, :SWAY_TOP]
    top, bottom, mid = Mx + 1j * My
    larger, smaller = np.where(np.abs(top) >= np.abs(bottom), (top, bottom), (bottom, top))
    weighted = top * np.abs(top) + bottom * np.abs(bottom)
    span = np.where(loads.transverse.any(axis=0) & ~np.isnan(mid), mid, weighted / np.maximum(np.abs(larger), 1))
    size = np.maximum(np.abs(larger), np.abs(span))
    noise = np.maximum(NOISE * loads.N * LEAST_ECCENTRICITY * 2 * section.outline.radius, 0)
    bar = complex(section.y[0], section.x[0]) if len(section.x) else 1.0
    first = np.where(np.abs(larger) > noise, larger, np.where(size > noise, span, bar))
    others = (
        np.where(np.abs(span) > np.maximum(noise, NOISE * size), span, first),
        np.where(np.abs(smaller) > np.maximum(noise, _NEARLY_AS_LARGE * np.abs(larger)), smaller, first),
    )
    turn = nearest_turn(np.angle(first))
    differing = (
        np.where(nearest_turn(np.angle(other / first)) == 0, turn, nearest_turn(np.angle(other))) for other in others
    )
    return [turn, *(other for other in differing if any_of(other != turn))]


def turned(pairs: Array, turn: Any) -> Array:
    """Moments shaped (axis, ..., load) about axes turned by this angle. The negative angle turns them back."""
    if not any_of(turn):
        return pairs
    cos, sin = np.cos(turn), np.sin(turn)
    return np.array([cos * pairs[0] + sin * pairs[1], cos * pairs[1] - sin * pairs[0]])


def with_known_peaks(loads: LoadArrays) -> list[LoadArrays]:
    """Turning would lose a peak whose partner about the other axis is unknown. So that one is each end's in turn."""
    top, bottom, peak = loads.moments[:, :SWAY_TOP].swapaxes(0, 1)
    if not any_of(open_ := loads.transverse & np.isnan(peak) & ~np.isnan(peak[::-1])):
        return [loads]
    variants = []
    for end in np.where(np.abs(top) >= np.abs(bottom), (top, bottom), (bottom, top)):
        moments = loads.moments.copy()
        moments[:, MID] = np.where(open_, end, peak)
        variants.append(attrs.evolve(loads, moments=moments))
    return variants


def _with_chords(loads: LoadArrays) -> Array:
    """An axis with no transverse load has its straight line's moment at mid-height."""
    moments = loads.moments.copy()
    moments[:, MID] = np.where(loads.transverse, moments[:, MID], moments[:, :MID].mean(axis=1))
    return moments


def turned_loads(loads: LoadArrays, turn: Any, sway_share: float | None) -> LoadArrays:
    if not any_of(turn):
        return loads
    moments, ends = _with_chords(loads), loads.moments[:, :MID]
    # Sway parts that are given about one axis alone would be lost in turning, so all of the other's moment counts.
    share = np.where(np.isnan(moments[:, SWAY_TOP]).all(axis=0), np.nan, 1.0) if sway_share is None else sway_share
    by_share = np.where(ends.any(axis=1, keepdims=True), ends * share, 0.0)
    moments[:, SWAY_TOP:] = np.where(np.isnan(moments[:, SWAY_TOP:]), by_share, moments[:, SWAY_TOP:])
    moments = turned(moments, turn)
    bulges = np.abs(moments[:, MID] - moments[:, :MID].mean(axis=1))
    larger = bulges.max(axis=0)
    noise = np.minimum(NOISE * np.maximum(larger, loads.N * _USUAL_MINIMUM), larger)
    transverse = loads.transverse.any(axis=0) & ~(bulges < noise)
    moments[:, MID][~transverse] = np.nan
    return attrs.evolve(
        loads,
        moments=np.where(turn == 0, loads.moments, moments),
        transverse=np.where(turn == 0, loads.transverse, transverse),
        lasting_moments=turned(loads.lasting_moments, turn),
    )
