"""Shear in both directions, under each load's own axial force."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property, partial
from typing import Any

import attrs
import numpy as np

from rcframe.codes import hooks
from rcframe.codes.records import Rule, Step
from rcframe.codes.working import Working, assumed
from rcframe.errors import OutOfScope
from rcframe.mechanics.arrays import all_of, any_of
from rcframe.mechanics.section import Array
from rcframe.model.column import Column, layout_of
from rcframe.model.legs import DIRECTIONS, is_round
from rcframe.tasks.checks.seam import Finding, Subject, TieDemand, passes
from rcframe.tasks.checks.shear.forces import Forces, forces_of
from rcframe.tasks.checks.shear.needed import advice, widest_spacing, with_ample_ties
from rcframe.tasks.checks.shear.resistance import CRUSHING, SHEAR, Limit, Resisted, limit_of, resist, stirrups_for
from rcframe.tasks.checks.shear.results import ShearAlong, ShearResult
from rcframe.tasks.checks.shear.webs import has_webs
from rcframe.units import FORCE, from_base


@attrs.frozen(eq=False)
class Shear:
    """`resisted` is with the column's own ties, or none. `judged` decides: it has ample ties where there are none."""

    subject: Subject
    forces: Forces
    resisted: Resisted
    judged: Resisted

    @property
    def tied(self) -> bool:
        return self.subject.coded.column.ties is not None

    @cached_property
    def severity(self) -> Array:
        return self.judged.severity

    @cached_property
    def limits(self) -> list[Limit]:
        """Without ties, the code's rules on them give way to one piece of advice."""
        if self.tied:
            return self.resisted.limits
        limits = [limit for limit in self.judged.limits if limit.rule.name == CRUSHING or any_of(limit.broken)]
        limits = [limit for limit in limits if limit.rule.name != SHEAR]
        for each in self.resisted.along:
            if not any_of(each.acts):
                continue
            sense = each.senses[0]
            w = Working(sense.rules[0].clause, V_c=from_base(each.least("resistance"), FORCE))
            w.at_most("shear without ties", from_base(each.V, FORCE), "V_c", advisory=True)
            limits.append(limit_of(w.rules[0], each.label, each.acts))
        return limits

    def reason(self, index: int) -> str:
        broken = [limit for limit in self.limits if limit.broken[index]]
        if crushed := [limit for limit in broken if limit.rule.name == CRUSHING]:
            return crushed[0].name
        if broken and passes(self.judged.utilisation[index]):
            return max(broken, key=lambda limit: limit.ratio[index]).name
        labels = [each.label for each in self.resisted.along if each.acts[index]]
        if not any(each.V[index] for each in self.resisted.along):
            return "no shear acts"
        name = SHEAR if self.tied or passes(self.severity[index]) else CRUSHING
        return name + (labels[0] if len(labels) == 1 else ", along x and y" * bool(labels))

    def rules(self, index: int) -> list[Rule]:
        return worst_rules(self.limits, slice(index, index + 1))

    def steps(self, index: int) -> list[Step]:
        w = Working("")
        if self.forces.checked[index]:
            for row, name in enumerate(DIRECTIONS):
                if force := self.forces.shears.V[row, index]:
                    source = "from the end moments" if self.forces.derived[row, index] else "as given"
                    w.state(f"V_{name}", from_base(force, FORCE), f"shear along {name}, {source}")
        if len(w.steps) == 2 and len(self.resisted.along) == 1:
            w.step("V", "sqrt(V_x**2 + V_y**2)", "resultant shear")
        return [*w.steps, *self.resisted.steps(index)]

    @cached_property
    def _resistances(self) -> list[list[Array]]:
        """For x and for y; a circle's one direction serves both."""
        own: list[list[Array]] = [[] for _ in self.resisted.along]
        for found, each in zip(own, self.resisted.along, strict=True):
            with suppress(OutOfScope):  # only a direction without shear is first asked about here
                found += [each.least(name) for name in ("resistance", "concrete", "crushing") if each.senses]
        return [own[0], own[-1]]

    def _along(self, row: int, index: int) -> ShearAlong | None:
        if not self.forces.known[row, index] or not self._resistances[row]:
            return None
        arrays = self.forces.shears.V[row], *self._resistances[row]
        force, resistance, concrete, crushing = (from_base(array[index], FORCE) for array in arrays)
        return ShearAlong(force, resistance, concrete, crushing, self.resisted.along[-row].stirrups.legs)

    def values(self, index: int) -> dict[str, Any]:
        if not self.forces.checked[index]:
            return {}
        ok, utilisation = bool(passes(self.severity[index])), float(self.resisted.utilisation[index])
        x, y = partial(self._along, 0, index), partial(self._along, 1, index)
        return {"shear": ShearResult(ok, utilisation, x, y, partial(self.steps, index))}

    def wanting(self, among: Array) -> str:
        """The directions in which these loads could use more legs: each that is well used, or breaks a rule."""
        ratios = self.resisted.ratios("resistance")
        broken = {limit.name[-1] for limit in self.resisted.limits if any_of(limit.broken[among])}
        # On an ellipse, at least one direction of a failing load is past 0.7.
        return "".join(
            name for name, ratio in zip(DIRECTIONS, ratios, strict=False) if name in broken or ratio[among].max() > 0.7
        )


def worst_rules(limits: Sequence[Limit], among: slice = slice(0, None)) -> list[Rule]:
    """Each rule that applies to any of these loads, under the worst of them."""
    worst: dict[str, tuple[float, int, Limit]] = {}
    for limit in limits:
        index = among.start + int(limit.ratio[among].argmax())
        if limit.ratio[index] > worst.get(limit.name, (0.0,))[0]:
            worst[limit.name] = limit.ratio[index], index, limit
    return [limit.at(index) for _, index, limit in worst.values()]


def broken_rules(limits: Sequence[Limit], among: slice) -> list[Rule]:
    return worst_rules([limit for limit in limits if any_of(limit.broken[among])], among)


def _tie_demand(shear: Shear, step: float) -> TieDemand:
    coded, failing = shear.subject.coded, np.flatnonzero(~passes(shear.severity))
    shears, stirrups = shear.forces.shears.take(failing), stirrups_for(coded, coded.column.ties)
    spacing = widest_spacing(coded, shears, stirrups, step, float(stirrups["y"].spacing))
    if spacing or passes((same_legs := with_ample_ties(coded, shears, stirrups)).severity).all():
        return TieDemand(spacing=spacing, legs=shear.wanting(failing))
    beyond = float(with_ample_ties(coded, shears).severity.max())
    short = {limit.name[-1] for limit in same_legs.limits if any_of(limit.broken)}
    return TieDemand(
        spacing=0.0,
        legs="".join(sorted(short & set(DIRECTIONS))),
        with_these_legs=float(same_legs.severity.max()),
        beyond=beyond,
    )


def _with_advice(finding: Finding, shear: Shear, short: Array) -> Finding:
    ties = advice(shear.subject.coded, shear.forces.shears.take(short), shear.wanting(short) or DIRECTIONS)
    note = f"needs ties, such as {ties}" if ties else "needs more ties than the usual sizes give"
    advised = f"The shear {note}. Give them in [ties] to have them checked."
    return attrs.evolve(finding, note=note, assumptions=[*finding.assumptions, advised])


def _remarks(column: Column, fails: bool) -> list[str]:
    ties, layout = column.ties, layout_of(column)
    if ties is None:
        return []
    if not is_round(layout, ties):
        if fails and not (ties.cross_ties or ties.legs_x or ties.legs_y):
            return [
                "In shear, only the outer tie's two legs count. Give ties.cross_ties, or legs_x and legs_y, for more."
            ]
        return [
            f"ties.legs_{name} is more than there are bars to hook the legs round. They are counted as given."
            for name, stated in zip(DIRECTIONS, (ties.legs_x, ties.legs_y), strict=True)
            if stated and stated > len(layout.area) / 2
        ]
    remarks = ["In shear, the section counts as the circle that fits inside it."] * bool(layout.rings)
    if ties.cross_ties or max(ties.legs_x or 2, ties.legs_y or 2) > 2:
        remarks.append("In shear, only the hoop counts: its cross-ties and further legs do not.")
    return remarks


def check_shear(subject: Subject) -> Finding:
    coded = subject.coded
    if not coded.book.answers(hooks.shear.shear_resistance):
        return Finding(not_checked=["shear"])
    if not has_webs(coded.column):
        return Finding(not_checked=["shear (no rule for a polygon)"])
    forces = forces_of(subject)
    if not any_of(forces.checked):
        return Finding(not_checked=forces.not_checked)
    if (resisted := resist(coded, forces.shears, stirrups_for(coded, coded.column.ties))) is None:
        return Finding(not_checked=["shear"])
    tied = coded.column.ties is not None
    shear = Shear(subject, forces, resisted, resisted if tied else with_ample_ties(coded, forces.shears))
    fails = not all_of(passes(shear.severity))
    finding = Finding(
        rules=worst_rules(shear.limits),
        rules_among=partial(broken_rules, shear.limits),
        by_load=shear,
        assumptions=[
            *forces.assumptions,
            *_remarks(coded.column, fails),
            *(t for sheet in resisted.sheets for t in assumed(*sheet)),
        ],
        not_checked=forces.not_checked,
        utilisation=resisted.utilisation,
        ties=partial(_tie_demand, shear) if tied and fails else None,
    )
    if tied or not (short := np.flatnonzero(~passes(resisted.severity) & passes(shear.severity))).size:
        return finding
    finding = attrs.evolve(finding, not_checked=[*forces.not_checked, "the ties that the shear needs (no [ties])"])
    return attrs.evolve(finding, in_full=partial(_with_advice, finding, shear, short))
