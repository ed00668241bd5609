"""What `check` returns. The JSON output has these attributes' names."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cached_property, partial

import attrs

from rcframe.codes.records import Rule, Step
from rcframe.frames import WHEN_READ, Record, Tabular, flat
from rcframe.model.column import Column
from rcframe.tasks.checks.composite.member import CompositeResult
from rcframe.tasks.checks.fire import FireResult
from rcframe.tasks.checks.laps import Laps
from rcframe.tasks.checks.seismic.result import SeismicResult
from rcframe.tasks.checks.shear.results import ShearResult
from rcframe.tasks.section.capacity import Capacity
from rcframe.units import Quantity

NOT_IN_JSON = {"json": False}


@attrs.frozen(eq=False, repr=False)
class AxisResult:
    """Bending about one axis under one load. Moments are magnitudes.

    `design_moment` is the greatest along the member while the code's additions act about this axis. It is None
    when the load has no answer (it buckles, say). The member's values are None in a section check.
    """

    checked: bool
    first_order_moment: Quantity
    design_moment: Quantity | None
    minimum_eccentricity: Quantity | None = None
    imperfection: Quantity | None = None
    braced: bool | None = None
    effective_length: Quantity | None = None
    slenderness: float | None = None
    slenderness_limit: float | None = None
    slender: bool = False
    sway_magnifier: float | None = None
    euler_load: Quantity | None = None
    critical_load: Quantity | None = None
    _steps: Callable[[], tuple[Step, ...]] = tuple

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        return self._steps()

    def __repr__(self) -> str:
        if not self.checked:
            return "<AxisResult not checked>"
        moment = "none" if self.design_moment is None else f"{self.design_moment:~.1fP}"
        member = (
            ""
            if self.slenderness is None
            else f", λ = {self.slenderness:.1f}, {'slender' if self.slender else 'short'}"
        )
        return f"<AxisResult design moment {moment}{member}>"


@attrs.frozen(eq=False, repr=False)
class LoadResult:
    """One load. `Mx` and `My` are the design moments, signed, that act together at the worst `place`.

    `steps` combine the two axes; each axis has its own steps too. `utilisation` is that of axial load and bending;
    `shear` has its own, and is None where it is not checked. `ok` and `governing` take in every check.
    """

    name: str
    ok: bool
    utilisation: float
    governing: str
    place: str
    N: Quantity
    Mx: Quantity | None
    My: Quantity | None
    _moment_resistance: Callable[[], Quantity | None] = attrs.field(metadata=WHEN_READ)
    sustained: float | None
    x: AxisResult
    y: AxisResult
    _working: Callable[[], tuple[tuple[Step, ...], tuple[Rule, ...]]]
    shear: ShearResult | None = None
    _load_factor: Callable[[], float] = attrs.field(default=partial(float, "nan"))

    @property
    def moment_resistance(self) -> Quantity | None:
        """The section's at this N, in the direction of the design moments. None where it carries no such N."""
        return self._moment_resistance()

    @property
    def load_factor(self) -> float:
        """N and the moments times this just exhaust strength or stability. The storey's data stay as they are.

        It is 0 where no share of the load is carried, and infinite for no load. It takes a search to find.
        """
        return self._load_factor()

    @cached_property
    def _worked(self) -> tuple[tuple[Step, ...], tuple[Rule, ...]]:
        return self._working()

    @property
    def steps(self) -> tuple[Step, ...]:
        return self._worked[0]

    @property
    def rules(self) -> tuple[Rule, ...]:
        """The limits that depend on the load, such as its buckling load and crushing in shear."""
        return self._worked[1]

    def __repr__(self) -> str:
        return f"<LoadResult {self.name!r}: {verdict(self.ok)}, utilisation {self.utilisation:.3f}, {self.governing}>"


@attrs.frozen(eq=False)
class CheckSummary:
    """One check. `utilisation` is its own, under its worst `load`; both are None where loads play no part.

    `verdict` is "passes", "fails", "not checked", or "advice" where it passes but some advice is not met.
    `governing` says what limits it, or why it is not checked. `rules` are its share of the result's.
    """

    name: str
    ok: bool
    utilisation: float | None
    load: str | None
    _steps: Callable[[], tuple[Step, ...]] = attrs.field(repr=False, metadata=WHEN_READ)
    verdict: str = ""
    governing: str = ""
    rules: tuple[Rule, ...] = attrs.field(default=(), repr=False, metadata=NOT_IN_JSON)

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        """The check's working, under that load."""
        return self._steps()


@attrs.frozen(eq=False, repr=False)
class CheckResult(Tabular):
    """`ok` needs every load and every rule to pass. `utilisation` is the greatest in axial load and bending.

    `cross_ties` numbers, from 1, the fewest bars that cross-ties must hold. `unconfirmed` names the provisions
    behind this result that no source confirmed. `verdict` is "passes", "fails", or "not checked" where nothing fails
    but a fire rating that was asked for could not be found. `laps`, `required_cover` (clear, to the ties), `fire` and
    `seismic` are None where not checked. `checks` sums up each check, and `governing_check` names the one that governs.
    """

    name: str
    code: str
    ok: bool
    utilisation: float
    governing: str
    concrete_design_strength: Quantity
    steel_design_strength: Quantity
    squash_load: Quantity
    max_axial_load: Quantity
    steel_area: Quantity
    steel_ratio: float
    minimum_steel: Quantity
    maximum_steel: Quantity | None
    max_tie_spacing: Quantity  # None in a tube without bars
    cross_ties: tuple[int, ...]
    loads: tuple[LoadResult, ...]
    rules: tuple[Rule, ...]
    assumptions: tuple[str, ...]
    not_checked: tuple[str, ...]
    steps: tuple[Step, ...]
    capacity: Capacity = attrs.field(metadata=NOT_IN_JSON)
    governing_load: LoadResult = attrs.field(metadata=NOT_IN_JSON)
    verdict: str = attrs.field(default=attrs.Factory(lambda self: verdict(self.ok), takes_self=True))
    laps: Laps | None = None
    required_cover: Quantity | None = None
    fire: FireResult | None = None
    unconfirmed: tuple[str, ...] = ()
    checks: tuple[CheckSummary, ...] = ()
    governing_check: str = "strength"
    composite: CompositeResult | None = None  # of a column with a profile
    seismic: SeismicResult | None = None

    @property
    def load_factor(self) -> float:
        """The least of the loads'."""
        return min(load.load_factor for load in self.loads)

    @property
    def column(self) -> Column:
        return self.capacity.column

    def _records(self) -> Iterable[Record]:
        """A row is not ok while the column is held back by what belongs to no load, such as detailing or fire."""
        failed = [check for check in self.checks if not check.ok]
        if not all(load.ok for load in self.loads):
            failed = [check for check in failed if check.load is None]
        held_back = {"ok": False, "governing": ", ".join(check.governing for check in failed)} if failed else {}
        for load in self.loads:
            yield {"code": self.code, "column_verdict": self.verdict, **flat(load), **(held_back if load.ok else {})}

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        outcome = f"{self.verdict}, utilisation {self.utilisation:.3f}"
        return f"<CheckResult {self.name!r} under {self.code}: {outcome}, {self.governing}>"


def verdict(ok: bool) -> str:
    return "passes" if ok else "fails"
