"""What a design does about cover and fire, which ask how deep the bars lie more than how strong they are."""

from __future__ import annotations

from collections.abc import Iterable

import attrs
import numpy as np

from rcframe.codes import hooks
from rcframe.codes.answers import BarCatalogue
from rcframe.codes.code import Rulebook
from rcframe.codes.facts import SectionFacts
from rcframe.model.column import Column, layout_of
from rcframe.model.fields import mm
from rcframe.model.reinforcement import Ties
from rcframe.tasks.checks.fire import check_fire
from rcframe.tasks.checks.seam import Finding, Subject, passes
from rcframe.tasks.checks.strength import Strength, check_strength
from rcframe.tasks.section.coded import section_of

_CLEARLY = 1.05  # the same steel in a better pattern could lower the load ratio, and so lengthen the rating, this much


def has_fixed_centres(column: Column) -> bool:
    """Smaller bars then have more cover, and thicker ties do not move them."""
    return any(group.at or group.edge_distance is not None for group in column.bars)


def with_thicker_ties(column: Column, used: Iterable[Ties], catalogue: BarCatalogue) -> Column | None:
    """With the next size above the thinnest `used`. None if there is none, or it would not move the bars in."""
    thinnest = min((ties.size.area_mm2 for ties in used if ties.size), default=np.inf)
    size = next((size for size in catalogue.ties if size.area_mm2 > thinnest), None)
    if size is None or has_fixed_centres(column):
        return None
    return attrs.evolve(column, ties=attrs.evolve(column.ties or Ties(), size=size, spacing=None))


def steel_per_length(column: Column) -> float:
    """Of the bars and the outer tie, in mm², to weigh thicker ties against heavier bars."""
    layout, ties = layout_of(column), column.ties
    assert ties is not None and ties.size is not None and ties.spacing is not None
    return float(layout.area.sum() + ties.size.area_mm2 * 2 * np.ptp(layout.centres, axis=0).sum() / mm(ties.spacing))


def cover_to_give(column: Column, book: Rulebook) -> str:
    """The end of a sentence, where the stated cover is too little whatever the bars."""
    cover = book.ask(hooks.cover.required_cover, section=SectionFacts(column, section_of(column)))
    stated = column.section.cover
    if cover is None or stated is None or passes(mm(cover.ties) / max(mm(stated), 1e-9)):
        return ""
    return f"; section.cover must be {cover.ties.to(stated.units):~.4gP} or more"


def out_of_fires_reach(best: Subject) -> bool:
    """Whether even the deepest bars and the most steel miss the rating, or cannot be given one."""
    strength = check_strength(best)
    finding = check_fire(best, strength)
    unanswered = finding.unanswered(slice(0, None)) if finding.unanswered else None
    if (unanswered and unanswered.whatever_the_bars) or misses_the_rating(finding, _CLEARLY):
        return True
    assert isinstance(strength.by_load, Strength)
    idle = attrs.evolve(strength.by_load, utilisation=np.zeros(len(best.loads)))
    return misses_the_rating(check_fire(best, attrs.evolve(strength, by_load=idle)))


def misses_the_rating(fire: Finding | None, margin: float = 1.0) -> bool:
    """Smaller bars then miss it too, unless their centres are fixed: they are weaker, and no deeper."""
    return fire is not None and fire.by_load is not None and not passes(fire.by_load.severity.max() / margin)
