"""Larger and smaller versions of a column's section."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from itertools import product
from typing import Any

import attrs
import numpy as np

from rcframe.errors import InputError
from rcframe.model.column import Column
from rcframe.model.fields import mm
from rcframe.model.shapes import Circle, Polygon, Rectangle, Shape, rings_of
from rcframe.units import Quantity

STEPS = 30
_SMALLEST = 200.0  # mm: where the search for the smallest section starts, unless the column is thinner


def _sides(shape: Shape) -> tuple[float, float]:
    if isinstance(shape, Circle):
        return mm(shape.diameter), mm(shape.diameter)
    width, depth = np.ptp(rings_of(shape)[0], axis=0)
    return float(width), float(depth)


def _resized(column: Column, across: float, deep: float, step: Quantity) -> Column | None:
    """Scaled by these factors, each size rounded up to the step. The bars keep their pattern but no size."""
    shape = column.section

    def scaled(length: Quantity, factor: float) -> Quantity:
        result: Quantity = length if factor == 1 else math.ceil(mm(length) * factor / mm(step) - 1e-9) * step
        return result

    try:
        if isinstance(shape, Polygon):
            outline, *holes = (np.round(np.array(ring) * across, 6).tolist() for ring in (shape.outline, *shape.holes))
            resized: Shape = attrs.evolve(shape, outline=outline, holes=holes)
        else:
            names = [field.name for field in attrs.fields(type(shape)) if field.name != "cover"]
            sizes: dict[str, Any] = {
                name: scaled(getattr(shape, name), deep if name == "depth" else across) for name in names
            }
            resized = attrs.evolve(shape, **sizes)
        growth = np.divide(_sides(resized), _sides(shape))
        bars = [
            attrs.evolve(group, size=None, area=None, at=group.at and np.round(group.at * growth, 6).tolist())
            for group in column.bars
        ]
        return attrs.evolve(column, section=resized, bars=bars)
    except InputError:
        return None


def _in_proportion(column: Column, first_side: float, step: Quantity) -> Iterator[Column]:
    """The same proportions, with the smaller side going up in steps."""
    smaller = min(_sides(column.section))
    first = math.ceil(first_side / mm(step) - 1e-9)
    for steps in range(first, max(first, math.ceil(smaller / mm(step))) + STEPS):
        factor = steps * mm(step) / smaller
        if resized := _resized(column, factor, factor, step):
            yield resized


def smallest_similar(column: Column, step: Quantity, works: Callable[[Column], bool]) -> Column | None:
    """The smallest section of the same proportions that works, whether larger or smaller than the column's."""
    return next(filter(works, _in_proportion(column, min(_SMALLEST, *_sides(column.section)), step)), None)


def smallest_larger(column: Column, step: Quantity, works: Callable[[Column], bool]) -> Column | None:
    """The working section of least area with no side smaller than now. A rectangle's sides grow separately."""
    width, depth = _sides(column.section)
    failed = [(width, depth)]
    for best in _in_proportion(column, min(width, depth) + 1e-3, step):
        if works(best):
            break
        failed.append(_sides(best.section))
    else:
        return None
    if not isinstance(column.section, Rectangle):
        return best

    def larger(side: float) -> list[float]:
        return [side, *((math.floor(side / mm(step) + 1e-9) + n) * mm(step) for n in range(1, STEPS))]

    area = math.prod(_sides(best.section))
    for w, d in product(larger(width), reversed(larger(depth))):  # down the edge between working and failing sections
        hopeless = any(w <= failed_w and d <= failed_d for failed_w, failed_d in failed)
        wall_like = max(w / d, d / w) > max(2, width / depth, depth / width) + 1e-9
        if hopeless or wall_like or w * d >= area - 1e-6:
            continue
        if (resized := _resized(column, w / width, d / depth, step)) and works(resized):
            best, area = resized, math.prod(_sides(resized.section))
        else:
            failed.append((w, d))
    return best
