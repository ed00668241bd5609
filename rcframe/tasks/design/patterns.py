"""The bar patterns that a design tries."""

from __future__ import annotations

import attrs

from rcframe.errors import InputError
from rcframe.model.column import Column, is_bare_tube
from rcframe.model.fields import mm
from rcframe.model.reinforcement import Bars, BarSize, pattern_count
from rcframe.model.shapes import Circle, Rectangle, thinnest
from rcframe.units import LENGTH, from_base

_CLOSEST = 50.0  # mm between bars, centre to centre, in the patterns tried
_PERIMETER_SPACINGS = (20_000, 500, 400, 300, 250, 200, 175, 150, 125, 100, 80)

Pattern = tuple[Bars, ...]
Key = tuple[int, BarSize]  # a candidate: its pattern's number, and a size


def patterns(column: Column) -> list[Pattern]:
    """The column's own pattern if it has one; otherwise every regular one that could fit."""
    if column.bars and all(pattern_count(group) for group in column.bars):
        return [column.bars]
    if len(column.bars) > 1:
        raise InputError("one of several groups has no pattern; give each one", "bars")
    shape, template = column.section, column.bars[0] if column.bars else Bars()
    if is_bare_tube(column) and (shape.cover is None or not column.steel):
        return []
    if shape.cover is None and template.edge_distance is None:
        raise InputError("is missing; design needs it to place the bars", "section.cover")

    def most(length: float) -> int:
        return max(2, min(int(length / _CLOSEST), max(12, int(length / 150))))

    # A few plain patterns set the weight to beat; then come the full ones, whose failure rules out sparser ones.
    if isinstance(shape, Circle) or (column.ties and column.ties.kind == "spiral"):
        counts = [*range(4, 9), *range(most(thinnest(shape)) * 3, 8, -1)]
        return [(attrs.evolve(template, count=count),) for count in counts]
    if isinstance(shape, Rectangle):
        pairs = [(w, d) for w in range(2, most(mm(shape.width)) + 1) for d in range(2, most(mm(shape.depth)) + 1)]
        pairs.sort(key=lambda pair: (0, sum(pair)) if pair[0] == pair[1] or sum(pair) <= 6 else (1, -sum(pair)))
        return [(attrs.evolve(template, along_width=w, along_depth=d),) for w, d in pairs]
    return [(attrs.evolve(template, spacing=from_base(spacing, LENGTH)),) for spacing in _PERIMETER_SPACINGS]


def bar_count(pattern: Pattern) -> int:
    """Zero where it depends on the bars' size."""
    return sum(
        group.bundle
        * (group.count or len(group.at or ()) or 2 * ((group.along_width or 2) + (group.along_depth or 2)) - 4)
        for group in pattern
        if group.spacing is None
    )
