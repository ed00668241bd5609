"""What a load's result says of its shear."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property

import attrs

from rcframe.codes.records import Step
from rcframe.frames import WHEN_READ
from rcframe.units import Quantity


@attrs.frozen(eq=False)
class ShearAlong:
    """The shear in one direction, as a magnitude, and the design resistances to it under the load's own N.

    `resistance` is that with the column's ties, or of the concrete alone if it has none. `concrete` is what the code
    lets the concrete carry, and `crushing` the most that any ties could give. A circle's are those to the resultant.
    """

    force: Quantity
    resistance: Quantity
    concrete: Quantity
    crushing: Quantity
    legs: int


@attrs.frozen(eq=False, repr=False)
class ShearResult:
    """One load's shear. `y` goes with Mx and `x` with My; one whose shear is not known is None.

    `utilisation` is that of both directions together. `ok` also needs the rules on the ties to be met. A column with
    no ties fails only where no ties could carry the shear; until then a utilisation above 1 says that it needs some.
    """

    ok: bool
    utilisation: float
    _x: Callable[[], ShearAlong | None] = attrs.field(metadata=WHEN_READ)
    _y: Callable[[], ShearAlong | None] = attrs.field(metadata=WHEN_READ)
    _steps: Callable[[], list[Step]]

    @cached_property
    def x(self) -> ShearAlong | None:
        """Worked when first read. A direction with no shear plays no part, and is None if the code refuses it."""
        return self._x()

    @cached_property
    def y(self) -> ShearAlong | None:
        """Likewise."""
        return self._y()

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        """The working."""
        return tuple(self._steps())

    def __repr__(self) -> str:
        return f"<ShearResult {'passes' if self.ok else 'fails'}, utilisation {self.utilisation:.3f}>"
