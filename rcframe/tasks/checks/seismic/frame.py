"""A ductile column's materials, size, bars and axial load, and the zones that the other seismic checks work in."""

from __future__ import annotations

import math

import attrs
import numpy as np

from rcframe.codes import hooks
from rcframe.codes.hooks.seismic import DuctileColumn, FrameFacts, HoopFacts
from rcframe.codes.records import Rule
from rcframe.codes.working import Working, assumed, rule_against
from rcframe.errors import InputError, OutOfScope
from rcframe.mechanics.section import Array
from rcframe.model import fields
from rcframe.model.column import Column, axes_of, layout_of
from rcframe.model.fields import mm
from rcframe.model.legs import DIRECTIONS
from rcframe.model.member import MemberAxis, member_about
from rcframe.model.reinforcement import Ties
from rcframe.model.shapes import Circle, Rectangle
from rcframe.tasks.checks.detailing import LEAST_STEEL
from rcframe.tasks.checks.seam import Finding, Subject
from rcframe.tasks.checks.seismic.hoops import hoop_facts, with_legs_on_bars
from rcframe.tasks.checks.seismic.limits import Limited, finding_of
from rcframe.tasks.checks.shear.resistance import limit_of
from rcframe.tasks.checks.shear.webs import senses_of
from rcframe.tasks.section.coded import CodedSection
from rcframe.units import FORCE, LENGTH, from_base

_FOR_EVERY_CODE = ("ductility", "end_zone_length", "free_length", "whole_height", "at_base")


@attrs.frozen(eq=False)
class Ductile:
    """`acts` marks the seismic loads. In `N` the others stand at the greatest of those, so they raise no new case."""

    coded: CodedSection
    ties: Ties
    frame: FrameFacts
    hoops: HoopFacts
    answer: DuctileColumn
    whole_height: bool
    acts: Array
    N: Array

    @property
    def spacings(self) -> tuple[float, float]:
        """In the end zones and between them, in mm."""
        assert self.ties.spacing is not None
        return mm(self.hoops.spacing), mm(self.ties.spacing)


def ductile_of(seismic: Finding) -> Ductile:
    assert isinstance(seismic.passed_on, Ductile)
    return seismic.passed_on


def members_of(column: Column) -> dict[str, MemberAxis]:
    """By each axis of bending."""
    if column.member is None:
        raise OutOfScope("is missing, and [seismic] needs the clear height; add [member]", "member.length")
    return {axis: member_about(column.member, axis) for axis in axes_of(column)}


def _refusal(coded: CodedSection) -> OutOfScope:
    cause = f"{coded.book.code.id} has no rules here for columns of ductile frames"
    return OutOfScope(f"{cause}; use a code that has them, or remove [seismic]", "seismic")


def _frame_facts(coded: CodedSection) -> FrameFacts:
    column = coded.column
    assert column.seismic is not None
    if not coded.book.answers(hooks.seismic.ductile_column):
        raise _refusal(coded)
    if not isinstance(column.section, Rectangle | Circle):
        cause = f"the rules for ductile frames cover rectangles and circles, not the shape {column.section.shape!r}"
        raise OutOfScope(f"{cause}; change it, or remove [seismic]", "section.shape")
    members = members_of(column).values()
    heights = [mm(member.length) for member in members if member.length is not None]
    if column.seismic.free_length is not None and mm(column.seismic.free_length) > max(heights) * (1 + 1e-9):
        raise InputError("is more than the clear height, member.length; shorten it", "seismic.free_length")
    depths = (sense.effective_depth for name in DIRECTIONS for sense in senses_of(column, coded.section.outline, name))
    return FrameFacts(
        seismic=column.seismic,
        height=from_base(max(heights), LENGTH),
        least_height=from_base(min(heights), LENGTH),
        cantilever=any("free" in (member.top, member.bottom) for member in members),
        effective_depth=from_base(min(depths), LENGTH),
        mirror_planes=sum(map(coded.section.symmetric_along, (0.0, math.pi / 2))),
    )


def _ductile(subject: Subject) -> Ductile:
    coded, loads, ties = subject.coded, subject.loads, subject.coded.column.ties
    frame = _frame_facts(coded)
    if ties is None or ties.spacing is None:
        raise OutOfScope("is missing, and [seismic] checks the hoops; give them, or let design pick them", "ties")
    hoops = hoop_facts(coded.column, ties, mm(ties.spacing if ties.end_spacing is None else ties.end_spacing))
    answer = coded.book.ask(
        hooks.seismic.ductile_column, section=coded.facts, strengths=coded.strengths, frame=frame, hoops=hoops
    )
    if answer is None:
        raise _refusal(coded)
    asked = frame.seismic.whole_height or frame.seismic.free_length is not None
    if asked:
        throughout = answer.working.state("l_end", frame.height, "end-zone hoops over the whole height, as asked", "")
        answer = attrs.evolve(answer, end_zone_length=throughout)
    whole = 2 * mm(answer.end_zone_length) >= mm(frame.height) * (1 - 1e-9)
    if whole:
        hoops = attrs.evolve(hoops, spacing=from_base(max(mm(hoops.spacing), mm(ties.spacing)), LENGTH))
    acts = loads.seismic if loads.seismic.any() else np.ones(len(loads), bool)
    return Ductile(coded, ties, frame, hoops, answer, whole, acts, np.where(acts, loads.N, loads.N[acts].max()))


def _assumptions(ductile: Ductile, marked: bool) -> list[str]:
    answer, ties = ductile.answer, ductile.ties
    unused = [key for key in fields.given(ductile.frame.seismic) if key not in (*_FOR_EVERY_CODE, *answer.uses)]
    placed = with_legs_on_bars(layout_of(ductile.coded.column), ties)
    texts = {
        "No load is marked as seismic, so all of them count as such.": not marked,
        "The whole height is an end zone, so the wider spacing of the ties counts there.": ductile.whole_height,
        f"This code makes no use of seismic.{', '.join(unused)} for this column.": bool(unused),
        f"ties.cross_ties is not given: the legs must hold bars {', '.join(map(str, placed.cross_ties or ()))}.": (
            placed != ties
        ),
        "There are more legs than bars on a face. All count, so each must be closed round a bar.": any(
            legs.number > legs.most_bars for legs in ductile.hoops.legs
        ),
        "Only the round hoop confines: cross-ties and further legs do not count.": (
            not ductile.hoops.legs and bool(ties.cross_ties or max(ties.legs_x or 2, ties.legs_y or 2) > 2)
        ),
    }
    return [*assumed(answer.working), *assumed(answer.bars), *(text for text, holds in texts.items() if holds)]


def _zone_provided(ductile: Ductile) -> list[Rule]:
    if (given := ductile.frame.seismic.end_zone_length) is None:
        return []
    answer, name = ductile.answer, "length of the end zones"
    needed = ductile.frame.height / 2 if ductile.whole_height else answer.end_zone_length
    return [rule_against(answer.working, name, given, "at least", needed)]


def check_seismic(subject: Subject, detailing: Finding) -> Finding:
    coded = subject.coded
    if coded.column.seismic is None:
        return Finding(not_checked=["seismic detailing"])
    ductile = _ductile(subject)
    answer, area, limits, values = ductile.answer, coded.facts.steel_area, [], {}
    shown = Working("")
    if answer.axial_limit is not None:
        N = shown.state("N_E", from_base(ductile.N, FORCE), "axial load with the earthquake")
        rule = rule_against(answer.working, "axial load with the earthquake", N, "at most", answer.axial_limit)
        limits.append(limit_of(rule, "", ductile.acts))
    on_section, on_bars = [*answer.working.rules, *_zone_provided(ductile)], list(answer.bars.rules)
    # The parent code's rule is already among the result's, so this one stands beside it only where it is stricter.
    least, greatest = detailing.values["minimum_steel"], detailing.values["maximum_steel"]
    if answer.least_steel is not None and answer.least_steel > least * (1 + 1e-9):
        on_bars.append(rule_against(answer.bars, LEAST_STEEL, area, "at least", answer.least_steel))
        values["minimum_steel"] = answer.least_steel
    if answer.greatest_steel is not None and (greatest is None or answer.greatest_steel < greatest * (1 - 1e-9)):
        on_bars.append(rule_against(answer.bars, "greatest steel", area, "at most", answer.greatest_steel))
        values["maximum_steel"] = answer.greatest_steel
    return finding_of(
        Limited(len(subject.loads), limits, workings=[(shown, "")]),
        [*on_section, *on_bars],
        chapter=[answer.working, answer.bars],
        assumptions=_assumptions(ductile, bool(subject.loads.seismic.any())),
        not_checked=[*answer.not_checked, "the joints, and the hoops in them and in the footing"],
        values=values,
        whatever_the_bars=[
            *(rule.name for rule in on_section if not rule.ok),
            *(limit.name for limit in limits if limit.broken.any()),
        ],
        passed_on=ductile,
    )
