"""What the loads do not change about one bending axis: stiffness, bracing, effective length, slenderness."""

from __future__ import annotations

import math
from functools import cached_property

import attrs
import numpy as np

from rcframe.codes import hooks
from rcframe.codes.member_facts import AxisFacts, MemberFacts
from rcframe.codes.records import Rule
from rcframe.codes.working import Working
from rcframe.mechanics.section import Array
from rcframe.model.member import MemberAxis, Storey, member_about
from rcframe.tasks.member.effective_length import effective_length
from rcframe.tasks.member.loads import LoadArrays
from rcframe.tasks.member.storey import bracing
from rcframe.tasks.section.axes import axis_facts, is_round, skew_weak_direction
from rcframe.tasks.section.coded import CodedSection
from rcframe.units import LENGTH, Quantity, in_base


@attrs.frozen(eq=False)
class AxisSetup:
    """`given` and `member` are None for a section check."""

    coded: CodedSection
    index: int
    turn: float
    axis: AxisFacts
    given: MemberAxis | None = None
    member: MemberFacts | None = None
    euler_load: Quantity | None = None
    workings: tuple[Working, ...] = ()
    rules: tuple[Rule, ...] = ()

    @property
    def direction(self) -> float:
        return self.turn + self.index * math.pi / 2

    @cached_property
    def reversible(self) -> bool:
        """Whether a moment meets the same section in either sense."""
        section = self.coded.section
        # A ring's axes follow its moments, so an odd one must not be treated differently about the two.
        across = (0.0, math.pi / 2) if is_round(section) else (math.pi / 2,)
        return all(section.symmetric_along(self.direction + angle) for angle in across)

    @cached_property
    def pins(self) -> Array:
        """Whether the top and the bottom are said to turn freely, shaped (end, 1)."""
        ends = (self.given.top, self.given.bottom) if self.given else (None, None)
        return np.array([[end in ("pinned", "free")] for end in ends])

    @property
    def holding(self) -> tuple[object, ...]:
        """Equal for two axes about which the member is held alike."""
        if self.given is None or self.member is None:
            return ()
        lengths = self.member.length, self.member.effective_length, self.member.braced_length
        sway = None if self.member.braced else (self.given.storey or Storey(),)
        return *(np.rint(1e3 * in_base(length, LENGTH)).tobytes() for length in lengths), sway, self.pins.tolist()


def set_up(coded: CodedSection, index: int, loads: LoadArrays, turn: float = 0.0) -> AxisSetup:
    """Of the loads it takes only the storey's, and their members' lengths."""
    axis, member = axis_facts(coded, index, turn), coded.column.member
    if member is None:
        return AxisSetup(coded, index, turn, axis)
    given = member_about(member, axis.name)
    length = given.length if loads.own_lengths is None else loads.own_lengths
    assert length is not None
    braced, workings, rules, assumptions = bracing(coded.book, given, axis.name, loads.storey_load)
    effective = effective_length(coded, given, length, index, braced)
    without_sway = effective.value
    if not braced:
        without_sway = length if given.top is None else effective_length(coded, given, length, index, braced=True).value

    w = Working("", l_0=effective.value, I_c=axis.inertia, A_c=coded.facts.gross_area)
    skew = "The principal axes are skew, so slenderness about x and y takes the weaker one."
    for text in (*[skew] * (skew_weak_direction(coded.section, turn) is not None), *assumptions):
        w.assume(text)
    w.step("i", "sqrt(I_c/A_c)", "radius of gyration")
    slenderness = w.step("lambda_", "l_0/i", "slenderness")
    euler_load = None
    if coded.column.profile is None and (
        modulus := coded.book.ask(hooks.section.concrete_modulus, section=coded.facts)
    ):
        euler_load = w.step(
            "N_E", "pi**2 * E_c * I_c / l_0**2", "Euler's load of the gross concrete", E_c=modulus.value
        )
    facts = MemberFacts(length, braced, effective.value, without_sway, slenderness, member.creep_coefficient)
    return AxisSetup(coded, index, turn, axis, given, facts, euler_load, (*workings, effective.working, w), rules)
