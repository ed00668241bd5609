"""The whole column."""

from __future__ import annotations

import copy
from collections.abc import Iterable, Mapping
from typing import Any

import attrs
import numpy as np

from rcframe import limits
from rcframe.errors import InputError, located, shown
from rcframe.model import fields
from rcframe.model.fields import among, made_of, named_errors
from rcframe.model.fire import Fire
from rcframe.model.layout import Layout, lay_out, no_bars
from rcframe.model.loads import Action, Load
from rcframe.model.materials import Concrete, Steel
from rcframe.model.member import Member, member_about
from rcframe.model.profile import Profile, check_clear, check_fit, profile_text, wall_of
from rcframe.model.project import Project
from rcframe.model.reinforcement import Bars, Ties, bar_of, pattern_count
from rcframe.model.seismic import Seismic
from rcframe.model.shapes import SHAPES, Circle, Rectangle, Shape, thinnest


def _bars(value: Bars | Iterable[Bars]) -> tuple[Bars, ...]:
    return (value,) if isinstance(value, Bars) else tuple(fields.listed(value, "Bars"))


def _loads(value: Load | Iterable[Load]) -> tuple[Load, ...]:
    loads = (value,) if isinstance(value, Load) else tuple(fields.listed(value, "Loads"))
    limits.within(len(loads), limits.LOADS, "loads", "use a force table and the batch command")
    return loads


def _actions(value: Action | Iterable[Action]) -> tuple[Action, ...]:
    actions = (value,) if isinstance(value, Action) else tuple(fields.listed(value, "Actions"))
    limits.within(len(actions), limits.ACTIONS, "actions", "add up those that act together")
    gravity = sum(getattr(action, "kind", "") in ("live", "snow") for action in actions)
    limits.within(gravity, limits.GRAVITY_ACTIONS, "live and snow actions", "add up those that act together")
    return actions


def _codes(value: str | Iterable[str]) -> tuple[str, ...]:
    codes = map(fields.text, [value] if isinstance(value, str) else fields.listed(value, "code ids"))
    return tuple(code if fields.names_a_file(code) else fields.word(code) for code in codes)


def _options(value: Mapping[str, Mapping[str, Any]]) -> dict[str, dict[str, Any]]:
    if not isinstance(value, Mapping) or not all(isinstance(table, Mapping) for table in value.values()):
        raise InputError(f"{shown(value)} names no code; put options under one, as in [options.CODE]")
    options = {fields.word(code): dict(table) for code, table in value.items()}
    if len(options) < len(value):
        raise InputError("a code is named twice; keep one table for it")
    return options


@attrs.frozen(field_transformer=named_errors, repr=False, kw_only=True)
class Column:
    """One column, described once for every code. Use `attrs.evolve` to make a changed copy.

    `name` labels it, and `project` is its title block. `codes` are the ids to use where a call names none, and
    `options` maps a code's id to its options. `bending` is "both", or "x" or "y" for bending about that axis alone.

    `concrete` and `steel` are the materials, and `section` is the shape. `bars` are one or more groups of bars, and
    `ties` hold them. `member` places the column in its frame; without it, the section alone is checked. `loads` are
    factored, and `actions` are combined by each code. `fire` asks for a fire rating, and `seismic` for the rules of
    ductile frames.

    A `profile` makes it a composite column. A tube needs no `bars`, and then no `steel`.
    """

    name: str = attrs.field(default="", converter=fields.text)
    codes: tuple[str, ...] = attrs.field(default=(), converter=_codes)
    bending: str = attrs.field(default="both", converter=fields.word, validator=among("both", "x", "y"))
    project: Project | None = attrs.field(default=None, validator=made_of(Project), eq=False)
    concrete: Concrete = attrs.field(validator=made_of(Concrete))
    steel: Steel = attrs.field(default=None, validator=made_of(Steel))  # None only in a tube without bars
    section: Shape = attrs.field(validator=made_of(*SHAPES))
    profile: Profile | None = attrs.field(default=None, validator=made_of(Profile))
    bars: tuple[Bars, ...] = attrs.field(default=(), converter=_bars, validator=made_of(Bars))
    ties: Ties | None = attrs.field(default=None, validator=made_of(Ties))
    member: Member | None = attrs.field(default=None, validator=made_of(Member))
    fire: Fire | None = attrs.field(default=None, validator=made_of(Fire))
    seismic: Seismic | None = attrs.field(default=None, validator=made_of(Seismic))
    loads: tuple[Load, ...] = attrs.field(default=(), converter=_loads, validator=made_of(Load))
    actions: tuple[Action, ...] = attrs.field(default=(), converter=_actions, validator=made_of(Action))
    options: dict[str, dict[str, Any]] = attrs.field(factory=dict, converter=_options, hash=False)
    _layout: Layout | None = attrs.field(default=None, init=False, eq=False)

    def __attrs_post_init__(self) -> None:
        if is_bare_tube(self):
            object.__setattr__(self, "_layout", no_bars(self.section))
        elif not self.steel:
            raise InputError("is missing; add it", "steel")
        if self.profile is not None:
            check_fit(self.profile, self.section)
        _check_member(self)
        if self.bending != "both":
            self._refuse_other_moments("My" if self.bending == "x" else "Mx")
        if self.bars and all(bar_of(group) and pattern_count(group) for group in self.bars):
            layout = lay_out(self.section, self.bars, self.ties, wall_of(self.profile))
            object.__setattr__(self, "_layout", layout)
            if self.profile is not None:
                check_clear(self.profile, layout, self.ties)
            if self.ties is not None:
                _check_ties(self.ties, layout)

    def _refuse_other_moments(self, other: str) -> None:
        for table, entries in (("loads", self.loads), ("actions", self.actions)):
            for number, entry in enumerate(entries, start=1):
                for key, value in fields.given(entry).items():
                    if key.startswith(other) and value.magnitude != 0:
                        raise InputError(
                            f"bending = '{self.bending}' allows no {other}; remove it, or write bending = 'both'",
                            f"{table}[{number}].{key}",
                        )

    def __repr__(self) -> str:
        return f"<Column {self.name!r}: {summary_of(self)}>"


def _check_ties(ties: Ties, layout: Layout) -> None:
    if ties.cross_ties != "all" and any(not 1 <= bar <= len(layout.sizes) for bar in ties.cross_ties or ()):
        raise InputError(f"names a bar that is not there; use 1 to {len(layout.sizes)}", "ties.cross_ties")
    tie = ties.size.diameter_mm if ties.size else 0.0
    if layout.least_cover < tie:
        raise InputError("are too near a face to leave room for the ties; move them in, or use thinner ties", "bars")
    if ties.kind != "spiral":
        return
    if not isinstance(layout.shape, Circle | Rectangle):
        raise InputError("a spiral suits only a circle or a rectangle; use ties", "ties.kind")
    if (np.hypot(*layout.centres.T) + layout.diameter / 2).max() + tie > thinnest(layout.shape) / 2:
        raise InputError("a spiral needs the bars in a ring; give them by count, or use ties", "ties.kind")


def is_bare_tube(column: Column) -> bool:
    return column.profile is not None and column.profile.shape == "tube" and not column.bars


def axes_of(column: Column) -> tuple[str, ...]:
    return ("x", "y") if column.bending == "both" else (column.bending,)


def summary_of(column: Column) -> str:
    sides = [getattr(column.section, side, None) for side in ("width", "depth", "diameter")]
    size = " × ".join(f"{side:~gP}" for side in sides if side is not None)
    parts = [f"{column.section.shape} {size}".strip(), bars_text(column)]
    parts[1:1] = [profile_text(column.profile)] if column.profile else []
    for noun, entries in (("load", column.loads), ("action", column.actions)):
        if entries:
            parts.append(f"{len(entries)} {noun}{'s' * (len(entries) > 1)}")
    return ", ".join(parts)


def with_member(column: Column, member: Member) -> Column:
    """As `attrs.evolve`, without placing the bars again."""
    changed = copy.copy(column)
    object.__setattr__(changed, "member", member)
    _check_member(changed)
    return changed


def _check_member(column: Column) -> None:
    if column.member is not None:
        with located("member"):
            for axis in axes_of(column):
                member_about(column.member, axis)


def _laid_out(column: Column) -> Layout | None:
    return column._layout  # noqa: SLF001


def layout_of(column: Column) -> Layout:
    """Where the column's bars sit. A column whose bars are not yet chosen is refused."""
    if (layout := _laid_out(column)) is None:
        if not all(map(pattern_count, column.bars)):
            raise InputError("have no pattern; give along_width and along_depth, count, spacing, or at", "bars")
        key = "bars.size" if column.bars else "bars"
        raise InputError("is missing; give it, or let the design command pick the bars", key)
    return layout


def bars_text(column: Column) -> str:
    if (layout := _laid_out(column)) is None:
        return "bars not chosen"
    counts: dict[str, int] = {}
    for size, bundle in zip(layout.sizes, layout.bundle, strict=True):
        counts[size.name] = counts.get(size.name, 0) + int(bundle)
    return " + ".join(f"{count} × {name}" for name, count in counts.items()) or "no bars"
