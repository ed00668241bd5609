"""The resistance of a section alone: no minimum eccentricity and no slenderness."""

from __future__ import annotations

import numbers
from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias

import attrs
import numpy as np

from rcframe import limits, units
from rcframe.codes.code import Code, CodeLike, rulebook
from rcframe.codes.records import Step
from rcframe.codes.working import steps_at
from rcframe.errors import BeyondCapacity, InputError, located, shown
from rcframe.frames import Record, Tabular, points
from rcframe.mechanics import diagrams
from rcframe.mechanics.plastic.surface import plastic_curve
from rcframe.mechanics.resistance import Found
from rcframe.mechanics.section import Array
from rcframe.mechanics.surface import UNIFORM
from rcframe.model.column import Column
from rcframe.model.fields import expect
from rcframe.tasks.section.coded import CodedSection, coded_section
from rcframe.tasks.section.composite import require_no_profile
from rcframe.tasks.section.curvature import MomentCurvature, moment_curvature
from rcframe.tasks.section.state import SectionState, state_of
from rcframe.units import ANGLE, FORCE, LENGTH, MOMENT, Kind, Quantity, QuantityLike, from_base

Values: TypeAlias = QuantityLike | Sequence[QuantityLike]


@attrs.frozen(eq=False, repr=False)
class Diagram(Tabular):
    """Points on the design surface, as arrays."""

    N: Quantity
    Mx: Quantity
    My: Quantity

    def moment(self, direction: QuantityLike = "0 deg") -> Quantity:
        """Each point's moment along a direction, signed: the horizontal axis of an N-M plot."""
        angle = _one("direction", direction, ANGLE)
        Mx, My = units.in_base(self.Mx, MOMENT), units.in_base(self.My, MOMENT)
        return from_base(Mx * np.cos(angle) + My * np.sin(angle), MOMENT)

    def _records(self) -> Iterable[Record]:
        return points(N=self.N, Mx=self.Mx, My=self.My)

    def __repr__(self) -> str:
        return f"<Diagram of {' × '.join(map(str, np.shape(self.N.magnitude)))} points>"


def diagram_of(forces: Array) -> Diagram:
    return Diagram(from_base(forces[0], FORCE), from_base(forces[1], MOMENT), from_base(forces[2], MOMENT))


def _one(name: str, value: object, kind: Kind) -> float:
    with located(name):
        return units.scalar(value, kind)


def _together(**arguments: tuple[object, Kind]) -> tuple[Array, tuple[int, ...]]:
    """The arguments in N and mm, broadcast and flattened into rows, and the shape that they share."""
    values = []
    for name, (value, kind) in arguments.items():
        with located(name):
            values.append(0.0 if value is None and kind == MOMENT else units.to_base(value, kind))
    if all(isinstance(value, float) for value in values):
        return np.array(values)[:, None], ()
    try:
        arrays = np.broadcast_arrays(*values)
    except ValueError:
        raise InputError("the arrays differ in length; make them equal", ", ".join(arguments)) from None
    return np.array([array.ravel() for array in arrays], float), arrays[0].shape


def _count(name: str, value: object, least: int) -> int:
    if not isinstance(value, (int, numbers.Integral)) or int(value) < least:
        raise InputError(f"{shown(value)} is too few or not whole; give {least} or more", name)
    limits.within(int(value), limits.CURVE_POINTS, "points", "ask for fewer", name)
    return int(value)


def _round_the_circle(count: int) -> Array:
    """Even directions from zero, without the last, which is the first again."""
    return np.arange(count - 1) * (2 * np.pi / (count - 1))


def column_argument(column: object) -> Column:
    return expect(column, Column, "column", "give a Column: use read_column for a file, or a design's .column")


def capacity(column: Column, code: CodeLike) -> Capacity:
    """The design resistance of the section of `column`, whose loads play no part.

    `code` is an id, an annex file or a `Code`.
    """
    return Capacity(coded_section(column_argument(column), rulebook(code, column)))


@attrs.frozen(eq=False, repr=False)
class Capacity:
    """`direction` is always that of the moment, atan2(My, Mx), and not the angle of the neutral axis."""

    _coded: CodedSection

    @property
    def column(self) -> Column:
        return self._coded.column

    @property
    def code(self) -> Code:
        return self._coded.book.code

    @property
    def squash_load(self) -> Quantity:
        """The resistance to uniform compression, with any concentric bonus."""
        return from_base(self._coded.squash_load, FORCE)

    @property
    def max_axial_load(self) -> Quantity:
        """The greatest compression, after the code's cap."""
        return from_base(self._coded.resistance.axial_range[1], FORCE)

    @property
    def min_axial_load(self) -> Quantity:
        """The resistance to uniform tension, which is negative."""
        return from_base(self._coded.resistance.axial_range[0], FORCE)

    @property
    def steps(self) -> tuple[Step, ...]:
        return tuple(step for working in self._coded.workings for step in steps_at(working, 0))

    def utilisation(self, N: Values, Mx: Values | None = None, My: Values | None = None) -> Any:
        """A number, or an array for arrays: the load (`N`, `Mx`, `My`) divided by it lies on the design surface."""
        loads, shape = _together(N=(N, FORCE), Mx=(Mx, MOMENT), My=(My, MOMENT))
        result = self._coded.resistance.utilisation(loads).reshape(shape)
        return result if shape else float(result)

    def moment_at(self, N: Values, direction: Values = "0 deg") -> Quantity:
        """The greatest moment in this `direction` that the section resists together with the axial load `N`.

        An unsymmetric section under a large N may need some moment the other way; the answer is then negative.
        """
        (axial, angle), shape = _together(N=(N, FORCE), direction=(direction, ANGLE))
        self._require_axial(axial)
        _, Mx, My = self._coded.resistance.moments(axial, angle).forces
        self._require_found(axial, Mx, "carries no moment in this direction")
        return from_base((Mx * np.cos(angle) + My * np.sin(angle)).reshape(shape), MOMENT)

    def axial_load_at(self, eccentricity: Values, direction: Values = "0 deg") -> Quantity:
        """The greatest compression at this `eccentricity` from the centroid, whose moment is in `direction`."""
        (e, angle), shape = _together(eccentricity=(eccentricity, LENGTH), direction=(direction, ANGLE))
        unit_loads = np.array([np.ones(len(e)), e * np.cos(angle), e * np.sin(angle)])
        return from_base(1 / self._coded.resistance.utilisation(unit_loads).reshape(shape), FORCE)

    def state(self, N: QuantityLike, Mx: QuantityLike | None = None, My: QuantityLike | None = None) -> SectionState:
        """The section at failure, under a load in proportion to the axial load `N` and the moments `Mx` and `My`."""
        loads, shape = _together(N=(N, FORCE), Mx=(Mx, MOMENT), My=(My, MOMENT))
        require_no_profile(self.column, "strain state")
        if shape or not loads.any():
            raise InputError("a state belongs to one load that is not zero; give one", "N, Mx, My")
        return state_of(self._coded.resistance, self._coded.resistance.rays(loads))

    def named_points(self, direction: QuantityLike = "0 deg") -> dict[str, SectionState]:
        """Pure compression, zero tension, balanced, pure bending and pure tension, before the cap.

        `direction` is the moment's. The first and last are uniform strains, which in an unsymmetric section carry a
        moment.
        """
        angle, resistance = _one("direction", direction, ANGLE), self._coded.resistance
        if self.column.profile is not None:  # these are states of strain, which a rigid-plastic section has not
            return {}
        surface = resistance.surface
        tips = Found(np.zeros(2), np.array([surface.least_depth, UNIFORM]), surface.tips, np.zeros(2, bool))
        strains = np.array([0.0, -surface.composite.steel.yield_strain])
        kinks = diagrams.at_bar_strain(resistance, np.full(2, angle), strains)
        bending = resistance.rays(np.array([[0.0], [np.cos(angle)], [np.sin(angle)]]))
        points = {
            "pure compression": (tips, 1),
            "zero tension": (kinks, 0),
            "balanced": (kinks, 1),
            "pure bending": (bending, 0),
            "pure tension": (tips, 0),
        }
        return {
            name: state_of(resistance, found, index)
            for name, (found, index) in points.items()
            if not np.isnan(found.forces[0, index])
        }

    def curve(self, points: int = 100, direction: QuantityLike = "0 deg") -> Diagram:
        """The closed N-M curve in the plane of the moment's `direction`, as about this many `points`.

        It runs from the top down the side of positive moment.
        """
        angle = _one("direction", direction, ANGLE)
        curve = diagrams.curve if self.column.profile is None else plastic_curve
        return diagram_of(curve(self._coded.resistance, angle, _count("points", points, 5)))

    def contour(self, N: QuantityLike, points: int = 48) -> Diagram:
        """The closed Mx-My contour at the axial load `N`, as this many `points`: the last repeats the first."""
        axial = np.array([_one("N", N, FORCE)])
        self._require_axial(axial)
        directions = _round_the_circle(_count("points", points, 4))
        forces = self._coded.resistance.contour(float(axial[0]), directions).forces
        self._require_found(axial.repeat(len(forces[0])), forces[0], "has no contour")
        return diagram_of(np.concatenate([forces, forces[:, :1]], axis=1))

    def surface(self, directions: int = 33, points: int = 35) -> Diagram:
        """Arrays shaped (`directions`, `points`). Each row holds one angle of the neutral axis, from pure
        tension to the cap, and the last row repeats the first.
        """
        rows, columns = _count("directions", directions, 3), _count("points", points, 3)
        limits.within(rows * columns, limits.CURVE_POINTS, "points", "ask for fewer", "points")
        forces = diagrams.meridians(self._coded.resistance, _round_the_circle(rows), columns)
        return diagram_of(np.concatenate([forces, forces[:, :1]], axis=1))

    def moment_curvature(self, N: QuantityLike, direction: QuantityLike = "0 deg", points: int = 60) -> MomentCurvature:
        """Moment against curvature at `points` steps up to failure, under a constant `N`.

        The moment is held in `direction`, and the neutral axis turns as it must.
        """
        axial, angle = _one("N", N, FORCE), _one("direction", direction, ANGLE)
        require_no_profile(self.column, "moment-curvature diagram")
        self._require_axial(np.array([axial]))
        return moment_curvature(self._coded, axial, angle, _count("points", points, 5))

    def _require_axial(self, N: Array) -> None:
        carried = self._coded.resistance.carries(N)
        if np.count_nonzero(carried) < len(N):
            raise BeyondCapacity(
                f"{from_base(N[~carried][0], FORCE):~.1fP} is outside what the section carries "
                f"({self.min_axial_load:~.1fP} to {self.max_axial_load:~.1fP}); use utilisation for such a load",
                "N",
            )

    def _require_found(self, N: Array, values: Array, lack: str) -> None:
        if np.count_nonzero(missing := np.isnan(values)):
            load = from_base(N[missing][0], FORCE)
            raise BeyondCapacity(f"at {load:~.1fP} the section {lack}; use utilisation for such a load", "N")

    def __repr__(self) -> str:
        return f"<Capacity under {self.code.id}: squash load {self.squash_load:~.1fP}, cap {self.max_axial_load:~.1fP}>"


def coded_of(capacity: Capacity) -> CodedSection:
    return capacity._coded  # noqa: SLF001
