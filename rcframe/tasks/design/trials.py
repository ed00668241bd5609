"""What a search for bars knows, and one candidate put to the checks."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator
from contextlib import suppress
from functools import cache, partial
from typing import NamedTuple

import attrs
import numpy as np

from rcframe.codes import hooks
from rcframe.codes.answers import BarCatalogue
from rcframe.codes.code import Rulebook
from rcframe.codes.facts import SectionFacts
from rcframe.errors import InputError, OutOfScope, PluginError
from rcframe.model.column import Column, layout_of
from rcframe.model.reinforcement import BarSize, Ties
from rcframe.tasks.checks.gather import Findings, gather
from rcframe.tasks.checks.seam import Subject, passes
from rcframe.tasks.design.bar_depth import has_fixed_centres, misses_the_rating
from rcframe.tasks.design.patterns import Key, Pattern
from rcframe.tasks.design.screen import Screen, new_screen, under_load
from rcframe.tasks.design.tie_search import apart_from_ties, demand_of, mended, with_more_legs
from rcframe.tasks.design.ties import pick_ties, spacing_step, with_cross_ties
from rcframe.tasks.member.loads import LoadArrays
from rcframe.tasks.section.coded import coded_section, section_of
from rcframe.units import AREA, Quantity, in_base

_FAR_BEYOND = 1.15  # more than the smallest bars and ties could win back in effective depth
_ROOMY = 2.0  # bar diameters: a wider clear gap seldom breaks a rule, so it is left to the full check


class Trial(NamedTuple):
    """One size in one pattern. `column` is None where the bars do not fit at all."""

    column: Column | None
    area: float
    broken: tuple[str, ...]  # rules
    severity: float = 0.0
    reason: str = ""
    complete: bool = False  # whether it faced all the loads and checks
    weak: bool = False  # whether smaller bars would surely fail too
    wants_ties: bool = False  # it passes only if other ties are found
    utilisation: float = 0.0

    @property
    def passes(self) -> bool:
        return self.column is not None and not self.broken and self.severity <= 1


class Search(NamedTuple):
    column: Column
    book: Rulebook
    loads: LoadArrays
    catalogue: BarCatalogue
    patterns: list[Pattern]
    trials: dict[Key, Trial]
    ties: dict[BarSize, Ties]  # for each size of bar
    critical: tuple[int, ...] = ()  # the loads that have governed
    watched: frozenset[str] = frozenset({"strength"})  # and the checks that have failed
    most_steel: float = math.inf
    unanswered: str = ""  # why a check that was asked for cannot be made in this section, with any bars
    unmet: tuple[str, ...] = ()  # the rules that this section breaks with any bars
    verdicts_only: bool = False  # no figure of a failing trial will be shown
    screen: Screen | None = None
    may_screen: bool = False
    refusals: tuple[OutOfScope, ...] = ()  # of a composite section, which other bars may bring within the code's scope


def screened(search: Search) -> Search:
    """With what the loads that have governed rule out, or at first the heaviest. One trial must have been made."""
    if not search.may_screen or not any(trial.column for trial in search.trials.values()):
        return search
    screen = search.screen or new_screen(search.column, search.patterns, search.catalogue, search.most_steel)
    try:
        for load in search.critical or (int(search.loads.N.argmax()),):
            if screen and load not in screen.loads:
                screen = under_load(screen, search.column, search.book, search.loads, load, search.verdicts_only)
    except Exception:  # a refusal or a true fault is met again, one candidate at a time
        return search._replace(screen=screen if screen and screen.loads else None, may_screen=False)
    return search if screen is search.screen else search._replace(screen=screen)


def tried(search: Search, key: Key) -> Search:
    number, size = key
    try:
        bars = tuple(attrs.evolve(group, size=size, area=None) for group in search.patterns[number])
        ties = search.ties.get(size) or pick_ties(search.column, bars, search.book, search.catalogue, search.loads)
        search = search._replace(ties=search.ties | {size: ties})
        column = with_cross_ties(attrs.evolve(search.column, bars=bars, ties=ties), search.book, search.loads)
        if number and (crowded := _crowded(search, column, size)):
            return search._replace(trials=search.trials | {key: crowded})
    except InputError as error:
        if isinstance(error, OutOfScope | PluginError) or error.key.endswith(("edge_distance", "count", "along_width")):
            raise
        return search._replace(trials=search.trials | {key: Trial(None, math.inf, (str(error),))})
    return glanced(search, key, column)


def _crowded(search: Search, column: Column, size: BarSize) -> Trial | None:
    """Bars that break a rule by their places alone, which is known without the section's strength.

    It need not name every broken rule, so it waits for a trial that breaks none, unless no reason will be shown.
    """
    shown = not search.verdicts_only and all(trial.broken for trial in search.trials.values())
    if shown or column.profile or layout_of(column).least_gap > _ROOMY * size.diameter_mm:
        return None
    section = section_of(column)
    workings = search.book.ask(hooks.detailing.detailing_rules, section=SectionFacts(column, section))
    rules = {rule.name: rule for working in reversed(workings) for rule in working.rules}
    broken = tuple(name for name, rule in rules.items() if not rule.ok)
    return Trial(column, section.steel_area, broken) if broken else None


def completed(search: Search, key: Key) -> Search:
    """The trial under every load and every check, with other ties if it needs them."""
    trial = search.trials[key]
    if trial.complete or trial.column is None:
        return search
    judge = cache(partial(_findings, search, search.loads, None))
    column, findings = trial.column, judge(trial.column)
    search = _learnt(search, findings)
    trial = _trial(search, column, findings)
    if trial.passes and trial.wants_ties:
        if found := mended(_tie_sizes(search, column), judge, _step(search)):
            trial = _trial(search, *found)
        else:
            trial = trial._replace(
                broken=(f"no ties that can be placed are enough ({findings.verdict().governing()})",)
            )
    return search._replace(trials=search.trials | {key: trial._replace(complete=True)})


def _step(search: Search) -> Quantity:
    return spacing_step(search.catalogue, search.column.ties)


def _tie_sizes(search: Search, column: Column) -> Iterator[Column]:
    """The column, and then the same bars in the lightest ties of each larger size."""
    yield column
    assert column.ties is not None and column.ties.size is not None
    for size in (size for size in search.catalogue.ties if size.area_mm2 > column.ties.size.area_mm2):
        with suppress(InputError):  # a thicker tie may leave the bars no room
            thicker = attrs.evolve(column, ties=attrs.evolve(column.ties, size=size))
            ties = pick_ties(thicker, column.bars, search.book, search.catalogue, search.loads)
            yield with_cross_ties(attrs.evolve(column, ties=ties), search.book, search.loads)


def _findings(search: Search, loads: LoadArrays, only: Collection[str] | None, column: Column) -> Findings:
    rough = search.verdicts_only and column.fire is None  # a fire rating rests on the utilisation's figure
    return gather(Subject(coded_section(column, search.book), loads, rough), give_up=True, only=only)


def glanced(search: Search, key: Key, column: Column) -> Search:
    """A first look, with only the loads and the checks that have mattered so far."""
    loads = search.loads
    if search.critical and len(loads) > 1:  # the least steel may depend on the heaviest
        loads = loads.take(np.unique([*search.critical, loads.N.argmax(), *_seismic_range(loads)]))
    try:
        findings = _findings(search, loads, search.watched if search.critical else None, column)
    except OutOfScope as error:
        if column.profile is None or not error.key.startswith(("profile", "bars", "section")):
            raise
        return search._replace(
            trials=search.trials | {key: Trial(None, math.inf, (str(error),))}, refusals=(*search.refusals, error)
        )
    trial = _trial(search, column, findings)
    trial = trial._replace(complete=not search.critical and not trial.wants_ties)
    return _learnt(search, findings, loads is search.loads)._replace(trials=search.trials | {key: trial})


def _seismic_range(loads: LoadArrays) -> list[int]:
    """The marked loads of least and greatest N. Without one of them, the loads that are left would all count."""
    marked = np.flatnonzero(loads.seismic)
    return marked[[loads.N[marked].argmin(), loads.N[marked].argmax()]].tolist() if marked.size else []


def _learnt(search: Search, findings: Findings, all_loads: bool = True) -> Search:
    maximum = findings.values["maximum_steel"]
    search = search._replace(most_steel=math.inf if maximum is None else float(in_base(maximum, AREA)))
    search = search._replace(unmet=tuple(name for each in findings.each.values() for name in each.whatever_the_bars))
    if (unanswered := findings.unanswered()) and unanswered.whatever_the_bars:
        search = search._replace(unanswered=unanswered.reason)
    if not all_loads or "strength" not in findings.each:
        return search
    worst, failed = {findings.verdict().load, findings.strength.worst()}, set()
    for name, finding in findings.each.items():
        if finding.by_load and not passes(finding.by_load.severity.max()):
            worst.add(int(finding.by_load.severity.argmax()))
        elif all(rule.ok for rule in finding.rules) and not (finding.unanswered and finding.unanswered(slice(0, None))):
            continue
        failed.add(name)
    return search._replace(critical=tuple(sorted({*search.critical, *worst})), watched=search.watched | failed)


def _trial(search: Search, column: Column, findings: Findings) -> Trial:
    """A failure that other ties could mend does not count against the bars."""
    rest = apart_from_ties(findings)
    trial = Trial(column, float(layout_of(column).area.sum()), tuple(rest.broken))
    if "strength" not in findings.each:
        return trial
    verdict, strength = rest.verdict(), findings.strength
    # Smaller bars lie further out, which can mend a near miss in another check.
    far_off = verdict.severity > _FAR_BEYOND and not findings.each[verdict.check].smaller_bars_help
    if misses_the_rating(findings.each.get("fire")):
        far_off = not has_fixed_centres(column) or (far_off and verdict.check != "fire")
    trial = trial._replace(
        broken=(verdict.reason,) if verdict.unanswered else trial.broken,
        severity=verdict.severity,
        reason=f"{strength.subject.loads.names[verdict.load]}: {verdict.reason}",
        utilisation=float(strength.utilisation.max()),
        weak=not passes(strength.severity.max()) or far_off,
    )
    if (demand := demand_of(findings, _step(search))) is None:
        return trial
    verdict = findings.verdict()
    reason = f"{strength.subject.loads.names[verdict.load]}: {verdict.reason}"
    far = math.inf if any(each.ties and each.smaller_bars_help for each in findings.each.values()) else _FAR_BEYOND
    if demand.beyond > 1:
        return trial._replace(severity=demand.beyond, reason=reason, weak=demand.beyond > far)
    if demand.with_these_legs > 1 and with_more_legs(column, demand.legs) is None:
        left = demand.with_these_legs
        return trial._replace(severity=left, reason=f"{reason}, with every bar held", weak=left > far)
    return trial._replace(wants_ties=True)
