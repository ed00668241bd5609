"""Laps and anchorage. A column file does not say where the laps are, so their rules are advice."""

from __future__ import annotations

from functools import partial

import attrs
import numpy as np

from rcframe.codes import hooks
from rcframe.codes.hooks.laps import LapFacts, LapLengths
from rcframe.codes.records import Rule
from rcframe.codes.working import Working, assumed, rule_against
from rcframe.errors import OutOfScope
from rcframe.mechanics.bar_strains import stretches_a_bar, stretches_every_bar
from rcframe.mechanics.section import Array
from rcframe.model.column import Column, layout_of
from rcframe.model.fields import mm
from rcframe.model.legs import legs_of
from rcframe.model.shapes import Rectangle
from rcframe.tasks.checks.seam import Finding, Subject
from rcframe.units import AREA, LENGTH, Quantity, from_base

_SUBJECT = "laps and anchorage"


@attrs.frozen(eq=False, repr=False)
class Laps:
    """Lengths for the largest bar: straight, fully stressed, with all bars lapped at one level.

    `required` is the lap that serves every load: `compression`, or the longer of the two where a load puts a bar
    `in_tension`. `tie_spacing` is the greatest along a lap, and None where the code asks nothing more there.
    """

    required: Quantity
    compression: Quantity
    tension: Quantity
    in_tension: bool
    compression_anchorage: Quantity
    tension_anchorage: Quantity
    tie_spacing: Quantity | None

    def __repr__(self) -> str:
        return f"<Laps {self.required:~.0fP}: compression {self.compression:~.0fP}, tension {self.tension:~.0fP}>"


def lap_facts(column: Column, greatest_tie_spacing: Quantity) -> LapFacts:
    layout, ties = layout_of(column), column.ties
    largest = max(layout.sizes, key=lambda size: size.diameter_mm)
    diameter = largest.diameter_mm
    facts = partial(
        LapFacts,
        diameter=largest.diameter,
        area=largest.area,
        bundle=max(layout.bundle.tolist()),
        edge_distance=from_base(min(layout.edge_distance.tolist()), LENGTH),
        greatest_tie_spacing=greatest_tie_spacing,
    )
    if ties is None or ties.size is None or ties.spacing is None:
        return facts(tie_area=None, tie_spacing=None, tie_ratio=0.0, tie_area_per_bar=None)
    leg, ratio, bundles = ties.size.area_mm2, 0.0, layout.bundle.tolist()
    legs_per_bar = 2 / sum(bundles)
    if isinstance(column.section, Rectangle) and ties.kind == "ties":
        x, y = (legs_of(layout, ties, direction).number for direction in "xy")
        ratio = leg * min(x / mm(column.section.depth), y / mm(column.section.width)) / mm(ties.spacing)
        # Legs along x cross the faces at the least and the greatest x. A bar within a diameter of one is on it.
        legs_per_bar = min(
            legs / sum([bars for bars, place in zip(bundles, places, strict=True) if abs(place - face) < diameter])
            for legs, places in zip((x, y), layout.centres.T.tolist(), strict=True)
            for face in (min(places), max(places))
        )
    per_bar = from_base(leg * legs_per_bar, AREA)
    return facts(tie_area=ties.size.area, tie_spacing=ties.spacing, tie_ratio=ratio, tie_area_per_bar=per_bar)


def check_laps(subject: Subject, detailing: Finding) -> Finding:
    coded = subject.coded
    bars = lap_facts(coded.column, detailing.values["max_tie_spacing"])
    try:
        lengths = coded.book.ask(hooks.laps.lap_lengths, section=coded.facts, strengths=coded.strengths, bars=bars)
    except OutOfScope as error:
        return Finding(not_checked=[f"{_SUBJECT} ({error})"])
    if lengths is None:
        return Finding(not_checked=[_SUBJECT])
    finding = Finding(rules=_advice(coded.column, lengths), chapter=[lengths.working])
    return attrs.evolve(finding, in_full=partial(_under_the_loads, subject, lengths, finding))


def _advice(column: Column, lengths: LapLengths) -> list[Rule]:
    rules = [attrs.evolve(rule, advisory=True) for rule in lengths.working.rules]
    if column.ties is not None and column.ties.spacing is not None and lengths.tie_spacing is not None:
        closest = min(filter(None, (column.ties.spacing, column.ties.end_spacing)), key=mm)
        name = "tie spacing along a lap"
        rules.append(rule_against(lengths.working, name, closest, "at most", lengths.tie_spacing, advisory=True))
    return rules


def _acting(subject: Subject) -> Array:
    """N, Mx and My of every case that the section is checked for, so with minimum and second-order moments."""
    cases = subject.actions.cases
    which, loads = np.nonzero([case.applies for case in cases])
    return np.concatenate([subject.loads.N[None, loads], np.array([case.moments for case in cases])[which, :, loads].T])


def _under_the_loads(subject: Subject, lengths: LapLengths, finding: Finding) -> Finding:
    composite, acting = subject.coded.resistance.surface.composite, _acting(subject)
    in_tension = not np.isfinite(acting).all() or stretches_a_bar(composite, acting)
    w, tension = Working("", l_c=lengths.compression), lengths.tension
    if in_tension and lengths.wholly_in_tension is not None and stretches_every_bar(composite, acting):
        tension = w.state("l_t", lengths.wholly_in_tension, "tension lap: a load stretches every bar")
    if in_tension:
        required = w.step("l_lap", "max(l_c, l_t)", "the lap: a load puts a bar in tension", l_t=tension)
    else:
        required = w.step("l_lap", "l_c", "the lap: no load puts a bar in tension")
    laps = Laps(
        required=required,
        compression=lengths.compression,
        tension=tension,
        in_tension=in_tension,
        compression_anchorage=lengths.compression_anchorage,
        tension_anchorage=lengths.tension_anchorage,
        tie_spacing=lengths.tie_spacing,
    )
    return attrs.evolve(
        finding, chapter=[lengths.working, w], assumptions=assumed(lengths.working), values={"laps": laps}
    )
