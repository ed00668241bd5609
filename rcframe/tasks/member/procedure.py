"""The member procedure, in the order of docs/members.md. Each step works on an array of loads."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property, partial, reduce

import attrs
import numpy as np

from rcframe.codes import hooks
from rcframe.codes.working import Sheet, Working
from rcframe.mechanics.arrays import all_of, any_of
from rcframe.mechanics.section import Array
from rcframe.model.column import axes_of
from rcframe.model.fields import mm
from rcframe.tasks.member.cases import (
    AxisActions,
    Case,
    Noted,
    Pairing,
    cases_of,
    either_way,
    first_order_pairing,
    pairings_of,
)
from rcframe.tasks.member.diagram import LEAST_ECCENTRICITY, SPAN, diagram_about
from rcframe.tasks.member.first_order import FirstOrder, classify, imperfection_of, minimum_eccentricity, senses_of
from rcframe.tasks.member.frames import Frame, frames_of, turned, turned_loads, with_known_peaks
from rcframe.tasks.member.general import Analysed, analyse
from rcframe.tasks.member.lines import Line, greatest, line
from rcframe.tasks.member.loads import MID, LoadArrays, sway_share
from rcframe.tasks.member.second_order import design_moments
from rcframe.tasks.member.setup import AxisSetup, set_up
from rcframe.tasks.member.sway import with_sway, without_relief
from rcframe.tasks.section.axes import AXES, nearest_turn
from rcframe.tasks.section.coded import CodedSection

_ELLIPSE_POINTS = 9  # on a quarter; between them the ellipse bulges by 0.5 % of a minimum moment


@attrs.frozen(eq=False)
class DesignActions:
    """What the checks are given. Arrays have an element for each load.

    `axes` and `spans` have an entry for each checked axis of the `frame`. `cases` are about the column's x and y.
    """

    frame: Frame
    axes: Mapping[int, AxisActions]
    slender: Array  # about any axis
    has_span: Array
    spans: Mapping[int, Array]
    cases: list[Case]
    first_order_cases: list[Callable[[], list[Case]]]
    noted: list[Noted]
    analyses: list[Analysed]
    unswayed: Mapping[int, Array] = attrs.field(factory=dict)  # the greatest moments without a sway that relieves

    @cached_property
    def sheets(self) -> list[tuple[str, Sheet]]:
        """Every working that depends on the loads, with the axis that it belongs to."""
        own = [
            (AXES[index], sheet)
            for index, axis in self.axes.items()
            for sheet in (*axis.first.sheets, *axis.leading.sheets)
        ]
        return own + [(axis, sheet) for axis, _, sheet in self.noted]

    @property
    def end_moments(self) -> Array:
        """Signed, with the storey's sway but no additions, shaped (x and y, top and bottom, load)."""
        zero = np.zeros((2, len(self.has_span)))
        ends = np.array(
            [self.axes[index].first.diagram.moments[:MID] if index in self.axes else zero for index in (0, 1)]
        )
        return turned(ends, -self.frame.turn)

    def design_moment(self, index: int) -> Line:
        """The greatest along the member, while the additions act about this axis."""
        first, (top, bottom) = self.axes[index].first, self.axes[index].leading.at_ends.value
        terms = {"M_top": True, "M_bottom": True, "M_span": self.has_span, "N*e_0": first.minimum.value > 0}
        moments = {"M_top": top, "M_bottom": bottom, "M_span": self.spans[index] * self.has_span}
        if index in self.unswayed:
            moments["M_unswayed"] = self.unswayed[index]
            terms["M_unswayed"] = self.unswayed[index] > np.max([top, bottom, moments["M_span"]], axis=0)
        return line("M_d", "design moment", terms, greatest, N=first.diagram.N, e_0=first.minimum.value, **moments)


def design_actions(coded: CodedSection, loads: LoadArrays) -> DesignActions:
    setups = {index: set_up(coded, index, loads) for index in map(AXES.index, axes_of(coded.column))}
    frames_for = partial(frames_of, coded.section, [*setups.values()])
    tries = [(frame, loads) for frame in frames_for(loads)]
    if any(frame.round or frame.turn for frame, _ in tries) and (known := with_known_peaks(loads))[0] is not loads:
        tries = [(frame, each) for each in known for frame in frames_for(each)]
    shown, *others = (_in_frame(frame, setups, each) for frame, each in tries)
    for other in others:
        shown = _joined(shown, other, "turned another way")
    return shown


def _joined(shown: DesignActions, other: DesignActions, note: str) -> DesignActions:
    return attrs.evolve(
        shown,
        slender=shown.slender | other.slender,
        cases=shown.cases + other.cases,
        first_order_cases=shown.first_order_cases + other.first_order_cases,
        noted=shown.noted + [Noted(axis, f"about {axis}, {note}", sheet) for axis, sheet in other.sheets],
        analyses=shown.analyses + other.analyses,
    )


def _in_frame(frame: Frame, setups: Mapping[int, AxisSetup], loads: LoadArrays) -> DesignActions:
    coded = next(iter(setups.values())).coded
    # A ring's effective depth varies a little with direction, so it is always taken from the first bar.
    x, y = (coded.section.x[0], coded.section.y[0]) if len(coded.section.x) else (0.0, 1.0)
    own = float(nearest_turn(np.arctan2(x, y))) if frame.round else frame.turn
    if own:
        setups = {index: set_up(coded, index, loads, own) for index in setups}
    loads = turned_loads(loads, frame.turn, sway_share(coded.column, "x") if any_of(frame.turn) else None)
    actions = _about_both_axes(frame, setups, loads)
    if (plain := without_relief(loads, (axis.first.diagram for axis in actions.axes.values()))) is None:
        return actions
    other = _about_both_axes(frame, setups, plain)
    unswayed = {index: other.design_moment(index).value for index in setups}
    return attrs.evolve(_joined(actions, other, "without the sway that relieves"), unswayed=unswayed)


def _about_both_axes(frame: Frame, setups: Mapping[int, AxisSetup], loads: LoadArrays) -> DesignActions:
    coded = next(iter(setups.values())).coded
    axes = {index: _about_one_axis(setup, setups.get(1 - index), loads, frame) for index, setup in setups.items()}

    slender = _slender(axes)
    has_span = reduce(np.logical_or, [loads.transverse[index] for index in axes], slender)
    pairings, plain, noted = _both_axes(axes, frame)
    if frame.round and any_of(frame.turn):
        pairings, plain = (either_way(each, axes, frame.turn != 0) for each in (pairings, plain))
    cases = cases_of(pairings, has_span, frame.turn)
    if ellipse := coded.book.ask(hooks.loads.minimum_ellipse):
        on_ellipse, working = _minimum_ellipse(ellipse, setups, loads, frame)
        cases, noted = cases + on_ellipse, noted + working
    spans = {index: np.maximum.reduce(np.abs(axis.leading.design[:, SPAN])) for index, axis in axes.items()}
    if analysed := analyse(axes, frame, slender):
        cases += analysed.cases
        spans = {index: np.maximum(span, analysed.spans[index]) for index, span in spans.items()}
        noted.append(Noted(AXES[min(axes)], "the worst direction of the imperfection", analysed.sheet))
    first_order: list[Callable[[], list[Case]]] = [partial(cases_of, plain, has_span, frame.turn)]
    return DesignActions(
        frame, axes, slender, has_span, spans, cases, first_order, noted, [analysed] if analysed else []
    )


def _slender(axes: Mapping[int, AxisActions]) -> Array:
    """About any axis."""
    return reduce(np.logical_or, [axis.first.slender for axis in axes.values()])


def _about_one_axis(setup: AxisSetup, other: AxisSetup | None, loads: LoadArrays, frame: Frame) -> AxisActions:
    compressed = loads.N > 0
    imperfection = imperfection_of(setup, compressed)
    minimum = minimum_eccentricity(setup, loads.N, np.full(len(loads), setup.member is not None))
    yardstick = np.where(minimum.value > 0, minimum.value, LEAST_ECCENTRICITY * mm(setup.axis.depth))
    e_i = float(imperfection.value[0]) if loads.own_lengths is None else imperfection.value
    applied = diagram_about(setup.index, loads, e_i, yardstick)
    if setup.coded.resistance.narrowing != 1:  # the least skew weakens such a block, and noise must not decide that
        felt = applied.applied * applied.felt
        applied = attrs.evolve(applied, applied=felt, moments=felt)
    slenderness = classify(setup, other, applied)
    sway = with_sway(setup, applied, slenderness.past_limit)
    if setup.member is not None and not all_of(slenderness.slender):
        minimum = minimum_eccentricity(setup, loads.N, slenderness.slender)
    first = FirstOrder(
        setup, imperfection, slenderness, sway, minimum, senses_of(setup, sway.diagram, slenderness.slender)
    )
    leading = design_moments(first, 1.0)
    adds = other is not None and (frame.round or any_of(imperfection.value) or any_of(minimum.value))
    return AxisActions(first, leading, design_moments(first, 0.0, frame.round) if adds else leading)


def _minimum_ellipse(
    working: Working, setups: Mapping[int, AxisSetup], loads: LoadArrays, frame: Frame
) -> tuple[list[Case], list[Noted]]:
    """Its half-axes are the design moments that each load would have with no moments of its own."""
    bare = attrs.evolve(loads, moments=np.zeros_like(loads.moments), transverse=np.zeros_like(loads.transverse))
    axes = {index: _about_one_axis(setup, setups.get(1 - index), bare, frame) for index, setup in setups.items()}
    x, y = (axes[index].leading.design if index in axes else np.zeros((1, 3, len(loads))) for index in (0, 1))
    angles = np.linspace(0, np.pi / 2, _ELLIPSE_POINTS if len(axes) > 1 else 2)
    pairings = [Pairing(x * np.cos(angle), y * np.sin(angle), loads.N > 0) for angle in angles]
    noted = [
        Noted(AXES[index], f"about {AXES[index]}; the minimum moment alone", sheet)
        for index, axis in axes.items()
        for sheet in (*axis.leading.sheets, *axis.leading.other_sense, Sheet(working, loads.N > 0))
    ]
    return cases_of(pairings, _slender(axes), frame.turn), noted


def _both_axes(axes: Mapping[int, AxisActions], frame: Frame) -> tuple[list[Pairing], list[Pairing], list[Noted]]:
    """The design pairings, the first-order ones, and their working."""
    pairings: list[Pairing] = []
    noted: list[Noted] = []
    plain = [first_order_pairing(axes, lead) for lead in axes]

    def note(index: int, text: str, sheets: Iterable[Sheet]) -> None:
        noted.extend(Noted(AXES[index], f"about {AXES[index]}; {text}", sheet) for sheet in sheets)

    for index, (_, leading, following) in axes.items():
        note(index, "bowing the other way", leading.other_sense)
        if following is not leading:
            note(index, f"additions about {AXES[1 - index]}", (*following.sheets, *following.other_sense))
    for lead in axes:
        own, sheets = pairings_of(axes, lead)
        pairings, noted = pairings + own, noted + sheets
    for angle in frame.oblique:
        x, y = (
            design_moments(axes[index].first, abs(share)) for index, share in enumerate((np.cos(angle), np.sin(angle)))
        )
        pairings.append(Pairing(x.design, y.design))
        plain.append(Pairing(x.first_order, y.first_order))
        for index, moments in enumerate((x, y)):
            note(index, f"additions at {np.degrees(angle):.0f}°", (*moments.sheets, *moments.other_sense))
    return pairings, plain, noted
