"""A first look at every candidate of a rectangle at once, to rule out those that are surely too weak or too light.

The member procedure and the solver take the candidates as one array, as they take loads. Nothing passes here: a
candidate that is not ruled out still faces the checks on its own.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from rcframe.codes import hooks
from rcframe.codes.answers import BarCatalogue
from rcframe.codes.code import Rulebook, takes_arrays
from rcframe.codes.records import condition_of
from rcframe.mechanics.section import Array, Outline
from rcframe.mechanics.variants import Variants, variant_utilisations
from rcframe.model.column import Column
from rcframe.model.layout import edge_of, on_faces
from rcframe.model.shapes import Rectangle, rings_of, thinnest
from rcframe.tasks.checks.detailing import least_steel
from rcframe.tasks.checks.seam import Subject
from rcframe.tasks.checks.utilisation import limits_of
from rcframe.tasks.design.patterns import Key, Pattern, bar_count
from rcframe.tasks.member.loads import LoadArrays
from rcframe.tasks.section.coded import coded_variants

_SURELY = 1 + 1e-5  # a hundred times what the solver leaves
_BUCKLED = 1e6  # above any utilisation of a member that stands
_FEWEST = 4  # patterns; fewer are tried as quickly one by one
_NO_BAR = 1e-12  # of a bar's area: it fills the places that a pattern does not use


class Screen(NamedTuple):
    """`least` is each key's least severity under the `loads` seen so far. One that buckles ranks after all others."""

    keys: Mapping[Key, int]
    variants: Variants
    least: Array
    too_light: Array
    loads: frozenset[int] = frozenset()

    def rules_out(self, key: Key) -> bool:
        index = self.keys.get(key)
        return index is not None and bool(self.too_light[index] or self.least[index] > _SURELY)

    def open_keys(self) -> list[Key]:
        """Those that are not ruled out, lightest first."""
        areas = self.variants.steel_area.round(6).tolist()
        keys = (key for key in self.keys if not self.rules_out(key))
        return sorted(keys, key=lambda key: (areas[self.keys[key]], -key[1].area_mm2))

    def weak_keys(self) -> list[Key]:
        """Those that are ruled out by strength alone, strongest first."""
        keys = (key for key, index in self.keys.items() if self.rules_out(key) and not self.too_light[index])
        return sorted(keys, key=lambda key: self.least[self.keys[key]])


def suits_a_screen(column: Column, book: Rulebook, patterns: Sequence[Pattern]) -> bool:
    """The screen uses the plain surface. A factor by axial load only lowers that, but a squash line may raise it."""
    plain = isinstance(column.section, Rectangle) and not column.profile and not book.answers(hooks.surface.squash_line)
    return plain and len(patterns) >= _FEWEST and bool(patterns[0][0].along_width) and takes_arrays(book.code)


def new_screen(column: Column, patterns: Sequence[Pattern], catalogue: BarCatalogue, most: float) -> Screen | None:
    """Of all with no more steel than `most`. They are placed in the thinnest ties, where they do best."""
    shape, (template,) = column.section, patterns[0]
    tie = (column.ties and column.ties.size) or catalogue.ties[0]
    bundled = math.sqrt(template.bundle)
    edges = np.array([edge_of(shape, template, size.diameter_mm * bundled, tie.diameter_mm) for size in catalogue.bars])
    areas, counts = np.array([size.area_mm2 for size in catalogue.bars]), np.array([*map(bar_count, patterns)])
    numbers, sizes = np.nonzero((counts[:, None] * areas <= most * _SURELY) & (2 * edges < thinnest(shape)))
    if not numbers.size:
        return None
    corners = np.array(rings_of(shape)[0])
    places = np.zeros((3, counts[numbers].max() // template.bundle, len(patterns)))  # x, y, and whether a bar is there
    places[2] = _NO_BAR
    for number in set(numbers.tolist()):
        points = on_faces(np.sign(corners), patterns[number][0])
        places[:2, : len(points), number], places[2, : len(points), number] = points.T, template.bundle
    scales = np.array([*(corners.max(axis=0)[:, None] - edges), areas])
    variants = Variants(Outline.polygon([corners]), *(places[:, :, numbers] * scales[:, None, sizes]))
    keys = zip(numbers.tolist(), (catalogue.bars[size] for size in sizes.tolist()), strict=True)
    count = len(numbers)
    return Screen({key: index for index, key in enumerate(keys)}, variants, np.zeros(count), np.zeros(count, bool))


def under_load(screen: Screen, column: Column, book: Rulebook, loads: LoadArrays, load: int, hasty: bool) -> Screen:
    """With what one more of the loads rules out. A `hasty` look leaves out those that are ruled out already.

    It raises if the code cannot be asked about arrays after all.
    """
    if not screen.loads:
        rule = least_steel(coded_variants(column, book, screen.variants), loads)[1]
        screen = screen._replace(too_light=~condition_of(rule).met)
    least = screen.least.copy()
    if (index := np.flatnonzero(~((least > _SURELY) & hasty) & ~screen.too_light)).size:
        own = (book.exceptional or book) if loads.seismic[load] else book
        repeated = loads.trials(np.full(len(index), load), np.ones(len(index)))
        coded = coded_variants(column, own, screen.variants.take(np.resize(index, len(repeated))))
        least[index] = np.maximum(least[index], _least_severity(Subject(coded, repeated))[: len(index)])
    return screen._replace(least=least, loads=screen.loads | {load})


def _least_severity(subject: Subject) -> Array:
    """Any one case bounds it, so those whose moments another exceeds about both axes are left out."""
    actions, N, resistance = subject.actions, subject.loads.N, subject.coded.resistance
    if actions.analyses:
        raise NotImplementedError("the general method analyses one section at a time")
    moments = np.abs([case.moments for case in actions.cases])  # (case, axis, variant)
    applies = np.array([case.applies for case in actions.cases]) & moments.any(axis=1)
    for case in range(len(moments)):
        exceeds = (moments >= moments[case]).all(axis=1) & applies
        applies[case] &= np.count_nonzero(exceeds, axis=0) == 1
    which, owner = np.nonzero(applies)
    limits = limits_of(subject)
    least = np.maximum(limits.excess, N / resistance.cap)
    if owner.size:
        loads = np.vstack([N[owner], moments[which, :, owner].T])
        np.maximum.at(least, owner, variant_utilisations(resistance.surface, owner, loads))
    return np.where(limits.stopped & (limits.excess > _SURELY), _BUCKLED + limits.excess, least)
