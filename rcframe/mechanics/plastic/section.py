"""The geometry of a section with a steel profile."""

from __future__ import annotations

import math
from functools import cached_property

import attrs
import numpy as np

from rcframe.mechanics.plastic.regions import Region, discs
from rcframe.mechanics.section import Section

_SQUARE = 1e-12  # a direction is that of x or y where the sine of twice it is below this
_EVEN = 1e-4  # of the bars' area: what rounded coordinates leave of the first two harmonics of a ring


@attrs.frozen(eq=False)
class ProfiledSection(Section):
    """`outline` is the outside. `profile` and `concrete` are centred in it, with mirrors about x and y.

    `concrete` is what counts of it, without the profile and before the bars are taken out. Bars count up to
    `greatest_bar_ratio` of the net concrete.
    """

    profile: Region
    concrete: Region
    greatest_bar_ratio: float = math.inf
    net_concrete: bool = True

    def with_steel(self, area: float) -> ProfiledSection:
        return attrs.evolve(self, bar_area=self.bar_area * (area / self.steel_area) if len(self.x) else self.bar_area)

    def symmetric_along(self, direction: float) -> bool:
        own = self.profile.is_round or abs(math.sin(2 * direction)) < _SQUARE
        return own and Section.symmetric_along(self, direction)

    @cached_property
    def is_round(self) -> bool:
        """A round tube whose bars, if any, have no preferred direction."""
        points = (self.x + 1j * self.y) / max(self.outline.size)
        even = all(abs(self.bar_area @ points**power) <= _EVEN * self.steel_area for power in (1, 2))
        return self.profile.is_round and even

    @cached_property
    def bars(self) -> Region:
        """Round, so that a neutral axis passes through them without a jump."""
        return discs(self.x, self.y, np.sqrt(self.bar_area / np.pi))

    @cached_property
    def net(self) -> Region:
        return self.concrete - self.bars if self.net_concrete else self.concrete

    @cached_property
    def bar_share(self) -> float:
        """The share of the bars that counts."""
        return min(self.greatest_bar_ratio * self.net.area / self.steel_area, 1.0) if len(self.x) else 1.0
