"""The moments about one axis, and what hooks are told of them."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import attrs
import numpy as np

from rcframe.codes.member_facts import LoadFacts
from rcframe.mechanics.arrays import all_of, nan_as_zero
from rcframe.mechanics.section import Array
from rcframe.tasks.member.loads import BOTTOM, MID, SWAY_TOP, TOP, LoadArrays
from rcframe.units import FORCE, MOMENT, from_base

PLACES = ("top", "bottom", "span")
SPAN = 2
NOISE = 0.01  # of the minimum moment: smaller moments count as zero in ratios and senses
LEAST_ECCENTRICITY = 1 / 30  # of the depth: the least of any code's, and the yardstick where a code has none
_VANISHING = 1e-6  # N: what hooks see of a load in tension


@attrs.frozen(eq=False)
class MomentDiagram:
    """Moments are shaped (top and bottom and between them, load). The third is zero unless it is given."""

    loads: LoadArrays
    index: int
    N: Array  # zero in tension
    applied: Array
    moments: Array  # with the storey's sway
    noise: Array
    imperfection: float | Array

    @property
    def transverse(self) -> Array:
        return np.asarray(self.loads.transverse[self.index])

    @cached_property
    def felt(self) -> Array:
        """Whether each moment is more than noise. Its sway part may be, where the rest cancels that until it grows."""
        felt = np.abs(self.applied) > self.noise
        if self.moments is not self.applied:
            parts = np.abs(self.loads.moments[self.index, SWAY_TOP:]) > self.noise
            felt[:MID] |= parts & (np.abs(self.moments[:MID]) > self.noise)
        return np.asarray(felt)

    @cached_property
    def largest(self) -> Array:
        return np.asarray(np.abs(self.moments).max(axis=0))

    def sense(self, shift: Any = 0.0) -> Array:
        """The sign of the largest moment, once `shift` is added to them all."""
        moments = self.moments * self.felt + shift
        return np.where(moments.max(axis=0) >= -moments.min(axis=0), 1.0, -1.0)

    @cached_property
    def main_sense(self) -> Array:
        return self.sense()

    @cached_property
    def end_signs(self) -> Array:
        """An end with no moment takes the sense of the largest."""
        return np.where(self.felt[:MID], np.sign(self.moments[:MID]), self.main_sense)

    @cached_property
    def end_sizes(self) -> Array:
        return np.asarray(np.abs(self.moments[:MID]) * self.felt[:MID])

    def toward(self, sense: Array, shift: Any = 0.0) -> Array:
        """The moments as they bend the member in this sense, without noise. With no peak, the third is the chord's."""
        return np.asarray(self._toward(self.moments, sense) + shift)

    def _toward(self, moments: Array, sense: Array) -> Array:
        moments = moments * self.felt * sense
        moments[MID] = np.where(self.felt[MID], moments[MID], (moments[TOP] + moments[BOTTOM]) / 2)
        return np.asarray(moments)

    def facts(self, sense: Array, shift: Any = 0.0) -> LoadFacts:
        """For bending in this sense. Moments that all bend the other way count as none.

        They are made anew each time, since a hook may change the arrays that it gets.
        """
        moments, unknown = self.toward(sense, shift), np.isnan(self.loads.sustained)
        M2 = np.maximum(moments.max(axis=0), 0.0)
        M1 = np.maximum(np.minimum(moments[TOP], moments[BOTTOM]), -M2)
        first_order = M2
        if self.moments is not self.applied:
            first_order = np.maximum((self._toward(self.applied, sense) + shift).max(axis=0), 0.0) * (M2 > 0)
        sustained = np.where(unknown, 1.0, self.loads.sustained)
        return LoadFacts(
            N=from_base(np.maximum(self.N, _VANISHING), FORCE),
            M1=from_base(M1, MOMENT),
            M2=from_base(M2, MOMENT),
            first_order_M2=from_base(first_order, MOMENT),
            moment_ratio=np.divide(M1, M2, out=np.ones(len(M2)), where=M2 > 0),
            transverse=self.transverse,
            sustained=sustained,
            sustained_unknown=unknown,
            sustained_moment=self._lasting_share(sustained),
        )

    def _lasting_share(self, otherwise: Array) -> Array:
        """The lasting moment over the design one, each with the imperfection."""
        if all_of(np.isnan(self.loads.lasting_N)):
            return otherwise
        loads, lever = self.loads, np.maximum(self.imperfection, 1e-3)  # with no moment at all, the axial load's share
        lasting = np.abs(loads.lasting_moments[self.index]).max(axis=0) + np.maximum(loads.lasting_N, 0) * lever
        whole = np.abs(self.applied).max(axis=0) + np.maximum(self.N, _VANISHING) * lever
        return np.where(np.isnan(lasting), otherwise, np.minimum(lasting / whole, 1.0))


def diagram_about(
    index: int, loads: LoadArrays, imperfection: float | Array, least_eccentricity: Array
) -> MomentDiagram:
    applied, N = nan_as_zero(loads.moments[index, :SWAY_TOP]), np.maximum(loads.N, 0.0)
    return MomentDiagram(loads, index, N, applied, applied, NOISE * N * least_eccentricity, imperfection)
