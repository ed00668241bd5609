"""From first-order moments to design moments about one axis, by the code's simplified method."""

from __future__ import annotations

from functools import reduce
from typing import NamedTuple

import attrs
import numpy as np

from rcframe.codes import hooks
from rcframe.codes.answers import NonlinearAnalysis, SecondOrder
from rcframe.codes.member_facts import LoadFacts
from rcframe.codes.working import Sheet, Working, running
from rcframe.mechanics.arrays import any_of
from rcframe.mechanics.section import Array
from rcframe.tasks.member.diagram import PLACES, SPAN
from rcframe.tasks.member.first_order import FirstOrder, Sense
from rcframe.tasks.member.lines import Line, line
from rcframe.tasks.member.loads import BOTTOM, MID, TOP
from rcframe.tasks.member.safeguards import require_no_relief, unguarded_buckling
from rcframe.units import FORCE, LENGTH, MOMENT, from_base, in_base


@attrs.frozen(eq=False)
class Moments:
    """Signed moments shaped (sense, place, load). The second sense is there for unsymmetric sections only."""

    design: Array
    first_order: Array
    at_ends: Line  # for both
    critical_load: Array
    analysis: NonlinearAnalysis | None  # where the code asks for the general method instead
    sheets: tuple[Sheet, ...]
    other_sense: tuple[Sheet, ...]

    @property
    def ends(self) -> list[Line]:
        """Top and bottom."""
        return [self.at_ends.at_end(end, PLACES[end]) for end in (TOP, BOTTOM)]


class _Bowed(NamedTuple):
    """The member in one sense. Moments are positive in that sense."""

    span: Array
    first_order_span: Array
    at_ends: Array  # (end, load): the second-order moments there
    answer: SecondOrder | NonlinearAnalysis | None
    sheets: tuple[Sheet, ...]


def design_moments(first: FirstOrder, share: float, round_section: bool = False) -> Moments:
    """With this share of the additions: the imperfection and the minimum eccentricity."""
    diagram, N = first.diagram, first.diagram.N
    e_i, e_0 = share * first.imperfection.value * ~diagram.loads.at_station, share * first.minimum.value
    added, floor = N * e_i, N * e_0
    main, *other = bowed = [_bowed(first, sense, share, added, e_0, round_section) for sense in first.senses]
    ends, sense, signs = diagram.moments[:MID], first.senses[0].sign, diagram.end_signs
    at_ends = reduce(np.maximum, [each.at_ends for each in bowed])
    terms = {"abs(M_0place)": np.True_, "N*e_i": e_i > 0, "M_add": at_ends > 0}
    total = line("M_place", "moment at the place", terms, M_0place=ends, N=N, e_i=e_i, M_add=at_ends)
    design, plain = np.empty((2, len(bowed), len(PLACES), len(N)))
    design[0, :MID], design[0, SPAN] = np.maximum(total.value, floor) * signs, main.span * sense
    plain[0, :MID], plain[0, SPAN] = np.maximum(np.abs(ends) + added, floor) * signs, main.first_order_span * sense
    for back in other:
        against = np.where(signs == sense, back.at_ends, main.at_ends)
        design[1, :MID], design[1, SPAN] = _reversed(ends, added + against, floor) * signs, -back.span * sense
        plain[1, :MID], plain[1, SPAN] = _reversed(ends, added, floor) * signs, -back.first_order_span * sense
    critical = main.answer.critical_load if isinstance(main.answer, SecondOrder) else None
    return Moments(
        design=design,
        first_order=plain,
        at_ends=total,
        critical_load=N * np.nan if critical is None else np.where(first.slender, in_base(critical, FORCE), np.nan),
        analysis=main.answer if isinstance(main.answer, NonlinearAnalysis) else None,
        sheets=main.sheets,
        other_sense=tuple(sheet for back in other for sheet in back.sheets),
    )


def _reversed(ends: Array, additions: Array, floor: Array) -> Array:
    """The end moments with the additions against them. One below the minimum could as well act the other way."""
    moments = np.abs(ends) - additions
    return np.where(np.abs(ends) < floor, np.minimum(moments, -floor), moments)


def _bowed(first: FirstOrder, sense: Sense, share: float, added: Array, e_0: Array, round_section: bool) -> _Bowed:
    """`added` is the moment of this share of the imperfection, and `e_0` this share of the minimum eccentricity."""
    diagram, N, mid = first.diagram, first.diagram.N, sense.toward[MID]
    # The minimum is a floor on the size of the moment, so against a larger moment it does not apply.
    small = diagram.largest < N * e_0
    e_0 = e_0 * (small | sense.leads)
    relief = sense.relief * ~(small & (added == 0)) if any_of(sense.relief) else sense.relief
    floor = np.where(e_0 > 0, N * e_0, -np.inf)
    plain = np.maximum(np.maximum(sense.equivalent.value, mid) + added + relief, floor)

    if not any_of(first.slender):
        return _Bowed(plain, plain, np.zeros((2, len(N))), None, ())

    # Unsymmetric steel makes N eccentric to the centre of stiffness. That moment is magnified with the others.
    shifted, e_i = any_of(sense.offset), share * diagram.imperfection
    answer, sheets = _ask(first, sense.facts, e_i, e_0 + sense.offset * (e_0 > 0) if shifted else e_0)
    if not isinstance(answer, SecondOrder):
        return _Bowed(plain, plain, np.zeros((2, len(N))), answer, sheets)
    usable = first.slender
    for sheet in sheets:
        if (going := running(sheet.working)) is not True:
            usable = usable & going
    span, larger, smaller = _in_base(answer, usable)
    require_no_relief(first.setup, span, sense.chord, usable)
    if round_section and not share:
        # A circle bows in one plane, so what a method adds with no moment at all acts along the additions alone.
        bare = _ask(first, attrs.evolve(diagram, noise=N + np.inf).facts(sense.sign), 0.0, 0 * N)[0]
        assert isinstance(bare, SecondOrder)
        kept = np.minimum(span, sense.equivalent.value)  # a method's floor at the first-order moment is no addition
        span, larger, smaller = np.maximum(np.array([span, larger, smaller]) - _in_base(bare, usable), 0.0)
        span = np.maximum(span, kept)
    least = np.maximum(mid + added, floor)
    if shifted:
        shift = N * sense.offset
        least, relief = np.where(shift > 0, plain, least), np.minimum(relief + shift, 0.0) - shift
    span = np.where(usable, np.maximum(span + relief, least), plain)
    return _Bowed(span, plain, _at_ends(first, larger, smaller), answer, sheets)


def _in_base(answer: SecondOrder, usable: Array) -> Array:
    moments = answer.span, answer.at_larger_end, answer.at_smaller_end
    rows = np.zeros((len(moments), len(usable)))
    for row, M in zip(rows, moments, strict=True):
        if M is not None:
            np.copyto(row, in_base(M, MOMENT), where=usable)
    return rows


def _at_ends(first: FirstOrder, larger: Array, smaller: Array) -> Array:
    """Equal ends are treated alike, and a pin carries no second-order moment."""
    setup, diagram = first.setup, first.diagram
    assert setup.member is not None and setup.given is not None
    if not (any_of(larger) or any_of(smaller)):
        return np.zeros((2, len(larger)))
    ends = diagram.end_sizes
    gap = np.abs(ends[TOP] - ends[BOTTOM])
    larger = np.maximum(larger, smaller - gap)
    at_ends = np.where(ends >= ends[::-1], larger, smaller)
    pins = setup.pins
    if setup.member.braced and setup.given.top is None and (setup.given.effective_length_factor or 1) >= 1:
        pins = ends == 0  # the whole length buckles, and an end with no moment shows no restraint
    return np.where(pins, 0.0, at_ends)


def _ask(
    first: FirstOrder, loads: LoadFacts, e_i: float | Array, e_0: Array
) -> tuple[SecondOrder | NonlinearAnalysis | None, tuple[Sheet, ...]]:
    setup, coded = first.setup, first.setup.coded
    assert setup.member is not None
    answer = coded.book.ask(
        hooks.member.second_order_moment,
        section=coded.facts,
        strengths=coded.strengths,
        axis=setup.axis,
        member=setup.member,
        loads=loads,
        imperfection=from_base(e_i, LENGTH),
        minimum_eccentricity=from_base(e_0, LENGTH),
        sway_factor=first.sway.factor,
        squash_load=coded.uniform_load,
    )
    w = answer.working if answer else Working("", lambda_lim=first.slenderness.limit.value)
    if answer is None:
        reason = "the member is slender and this code has no second-order method"
        w.at_most("slenderness", setup.member.slenderness, "lambda_lim", stops=reason)
    leans = bool(first.sway.lines)
    guard = unguarded_buckling(setup, first.diagram.N, answer, leans) if isinstance(answer, SecondOrder) else None
    return answer, (Sheet(w, first.slender), *([Sheet(guard, first.slender & ~running(guard))] if guard else ()))
