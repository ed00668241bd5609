"""The general method: a non-linear analysis of a pin-ended strut of the effective length."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any, NamedTuple

import attrs
import numpy as np

from rcframe.codes.answers import NonlinearAnalysis
from rcframe.codes.working import Sheet, Working
from rcframe.mechanics import nonlinear
from rcframe.mechanics.laws import ConcreteLaw
from rcframe.mechanics.section import Array
from rcframe.model.fields import mm
from rcframe.tasks.member.cases import AxisActions, Case
from rcframe.tasks.member.first_order import FirstOrder
from rcframe.tasks.member.frames import Frame, turned
from rcframe.tasks.member.loads import BOTTOM, MID, TOP, bulge
from rcframe.tasks.section.coded import CodedSection
from rcframe.units import STRESS, in_base

# Softening concrete makes a member unstable just before a section fails; that still counts as the section's failure.
_EXHAUSTED = 0.95
# A cantilever's moment falls to its tip over at most this many lengths. An effective length beyond twice that comes
# from a base that turns, and the base turns under the whole moment.
_LONGEST_FALL = 1.1
_HEIGHT = np.linspace(0, 1, nonlinear.STATIONS)


@attrs.frozen(eq=False)
class Struts:
    """A row for each strut. A load has one for each direction and sense of the imperfection, and each swaying end."""

    coded: CodedSection
    members: nonlinear.Members
    owner: Array  # the load
    N: Array
    first_order: Array  # (strut, axis, station)
    creep: Array
    sways: tuple[int, ...]  # about these axes

    def places(self, moments: Array) -> Array:
        """A sway axis's greatest moment is really at an end, where it meets the other axis's end moments."""
        if len(self.sways) != 1:
            return moments
        ends, own = moments[:, :, [0, -1]], moments[:, self.sways[0]]
        ends[:, self.sways[0]] = np.take_along_axis(own, np.abs(own).argmax(axis=1)[:, None], axis=1)
        return np.concatenate([moments, ends], axis=2)

    def utilisation(self, N: Array, moments: Array) -> Array:
        """Of the section at each place, shaped (strut, place)."""
        loads = np.vstack([N.repeat(moments.shape[2]), *moments.swapaxes(0, 1).reshape(2, -1)])
        return self.coded.resistance.utilisation(loads).reshape(len(N), -1)

    def limit(self, count: int) -> tuple[Array, Array]:
        """For each load, 1 over the share of it that is carried, and whether the member then buckles."""

        def exhaustion(N: Array, moments: Array) -> Array:
            return np.asarray(self.utilisation(N, self.places(moments)).max(axis=1))

        found = nonlinear.analyse(self.members, self.N, self.first_order, self.creep, math.inf, exhaustion, self.owner)
        ratios, ratio, buckles = 1 / np.maximum(found.reached, 1e-6), np.zeros(count), np.zeros(count, bool)
        np.maximum.at(ratio, self.owner, ratios)
        unstable = exhaustion(self.N * found.reached, found.moments) < _EXHAUSTED
        buckles[self.owner[unstable & (ratios == ratio[self.owner])]] = True
        return ratio, buckles


class Analysed(NamedTuple):
    struts: Struts
    cases: list[Case]
    spans: Array  # (axis, load): the greatest moments between the ends, about the frame's axes
    sheet: Sheet


def analyse(axes: Mapping[int, AxisActions], frame: Frame, slender: Array) -> Analysed | None:
    """None unless the code asks for it."""
    if not (requests := [axis.leading.analysis for axis in axes.values() if axis.leading.analysis]):
        return None
    struts, count = _struts(axes, frame, slender, requests[0]), len(slender)
    found = nonlinear.analyse(struts.members, struts.N, struts.first_order, struts.creep, group=struts.owner)
    along = struts.places(found.moments)
    used = struts.utilisation(struts.N * found.reached, along)
    # Each load's worst strut: the one that carries least, or else the one whose section is most used.
    order = np.lexsort((used.max(axis=1), -found.reached, struts.owner))
    worst = order[np.flatnonzero(np.diff(struts.owner[order], append=count))]
    reached, crushed, moments, spans = np.ones(count), np.zeros(count, bool), np.zeros((2, count)), np.zeros((count, 2))
    reached[slender], crushed[slender] = (
        found.reached[worst],
        found.crushed[worst] | (used[worst].max(axis=1) > _EXHAUSTED),
    )
    moments[:, slender] = along[worst, :, used[worst].argmax(axis=1)].T
    turn = np.broadcast_to(frame.turn, count)[struts.owner]
    np.maximum.at(spans, struts.owner, np.abs(turned(along.transpose(1, 2, 0), turn)).max(axis=1).T)

    w = Working("")
    w.state("alpha", np.maximum(reached, 1e-6), "share of the load carried in the non-linear analysis")
    w.at_least("share of the load carried", "alpha", "1", stops="a section of the member fails", where=crushed)
    w.at_least("share of the load carried", "alpha", "1", stops="the column buckles", where=~crushed)
    return Analysed(struts, [Case("span", moments, slender & (reached >= 1))], spans.T, Sheet(w, slender))


def _struts(axes: Mapping[int, AxisActions], frame: Frame, slender: Array, law: NonlinearAnalysis) -> Struts:
    some = next(iter(axes.values())).first
    coded, N, lengths, sways = some.setup.coded, some.diagram.N, np.zeros(2), []
    for index, axis in axes.items():
        assert axis.first.setup.member is not None
        lengths[index] = mm(axis.first.setup.member.effective_length)
        sways += [index] * (not axis.first.setup.member.braced)
    directions = [tuple(np.eye(2)[lead]) for lead in axes] + [(abs(np.cos(a)), abs(np.sin(a))) for a in frame.oblique]
    rows = []
    for end, shares in product((TOP, BOTTOM) if sways else (TOP,), directions):
        x, y = (
            list(_imperfect(axes[index].first, end, share, alone=len(sways) == 1))
            if index in axes
            else [(0 * _HEIGHT[:, None] * N, True)]
            for index, share in enumerate(shares)
        )
        for (Mx, with_x), (My, with_y) in product(x, y):
            needed = np.flatnonzero(slender & with_x & with_y)
            rows.append(
                np.column_stack([needed, turned(np.array([Mx, My]), -frame.turn).reshape(-1, len(N)).T[needed]])
            )
    distinct = np.unique(np.concatenate(rows), axis=0)
    owner = distinct[:, 0].astype(int)
    concrete = ConcreteLaw.rational(float(in_base(law.stress, STRESS)), law.peak_strain, law.k, law.ultimate_strain)
    members = nonlinear.Members(attrs.evolve(coded.resistance.surface.composite, concrete=concrete), lengths)
    creep = 1 + np.max(
        [axis.first.slender * axis.leading.analysis.creep for axis in axes.values() if axis.leading.analysis], axis=0
    )
    # Creep lets the bars of a stocky member take more, so it must also carry the load before any creep.
    both = np.concatenate([np.arange(len(owner)), np.flatnonzero(creep[owner] > 1)])
    order = np.argsort(owner[both], kind="stable")
    stretch, owner = np.where(order < len(owner), creep[owner[both[order]]], 1.0), owner[both[order]]
    first_order = distinct[both[order], 1:].reshape(len(owner), 2, -1)
    return Struts(coded, members, owner, N[owner], first_order, stretch, tuple(sways))


def _imperfect(first: FirstOrder, end: int, share: float, alone: bool) -> Iterator[tuple[Array, Any]]:
    """The moments along the strut with this share of the imperfection, each with the loads that need them."""
    diagram = first.diagram
    for shape, needed in _shapes(first, end, alone):
        felt = shape * (np.abs(shape) > diagram.noise)
        sense = np.where(felt.max(axis=0) >= -felt.min(axis=0), 1, -1)
        added = share * sense * diagram.N * diagram.imperfection
        yield shape + added, needed
        if share:  # against moments that all bend one way, the imperfection only helps a symmetric section
            yield shape - added, needed & ((not first.setup.reversible) | ((felt * sense).min(axis=0) < 0))


def _shapes(first: FirstOrder, end: int, alone: bool) -> Iterator[tuple[Array, Any]]:
    """The first-order moments along the strut, shaped (station, load).

    A sway member's strut is the stretch from one `end` to its point of contraflexure, with its mirror image.
    """
    setup, diagram, height = first.setup, first.diagram, _HEIGHT[:, None]
    assert setup.member is not None
    (top, bottom, peak), unknown = diagram.moments, np.isnan(diagram.loads.moments[setup.index, MID])
    if setup.member.braced:
        rise = bulge(diagram.moments[None, :MID], np.where(unknown, np.nan, peak)[None])[0]
        real, uniform = (
            bottom + (top - bottom) * height + 4 * rise * height * (1 - height),
            diagram.transverse & unknown,
        )
    else:
        own, other = (top, bottom) if (end == TOP) != setup.pins[end, 0] else (bottom, top)
        if alone and setup.reversible and not setup.pins.any():  # the larger end governs
            own, other = np.where(np.abs(top) >= np.abs(bottom), (top, bottom), (bottom, top))
        # In double curvature the moment may not come from sway, and then it does not fall toward the contraflexure.
        tip = np.where(own * other < 0, np.sign(own) * np.minimum(np.abs(own), np.abs(other)), other)
        half = mm(setup.member.effective_length) / 2
        fall = 1 - (1 - np.abs(2 * height - 1)) * half / min(half, _LONGEST_FALL * mm(setup.member.length))
        real, uniform = own + (tip - own) * np.maximum(fall, 0), diagram.transverse
        if (outweighed := (own * other < 0) & (np.abs(other) > np.abs(own)) & ~uniform).any():
            yield own + (other - own) * np.maximum(fall, 0), outweighed  # a small moment must not hide the other end's
    # Where the diagram is not known, its greatest moment in each sense acts all along.
    sense = diagram.main_sense
    yield np.where(uniform, diagram.largest * sense, real), True
    if (needed := uniform & ((backward := diagram.toward(-sense).max(axis=0)) > 0)).any():
        yield -backward * sense + 0 * height, needed
