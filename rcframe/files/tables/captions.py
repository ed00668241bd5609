"""Units that a caption names. They are never applied, since a caption does not say how far it holds."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress

import numpy as np

from rcframe.errors import InputError, shown
from rcframe.files.tables.layouts import FORCES, as_force
from rcframe.mechanics.section import Array
from rcframe.units import FORCE, MOMENT, Kind, unit_factor

_LONGEST = 300  # characters of a caption that are searched
_SPELLINGS = {
    **dict.fromkeys(("n", "newton"), "N"),
    **dict.fromkeys(("kn", "kilonewton"), "kN"),
    **dict.fromkeys(("mn", "meganewton"), "MN"),
    **dict.fromkeys(("t", "tf", "ton", "tonne"), "tonf"),
    "dan": "daN",
}
_UNIT = re.compile(
    r"(?P<cue>(?i:\b(?:in|en|em|units?)\b[ :=]*)|[(\[])?(?<![\w/])"
    r"(?:(?P<force>(?i:kn|kips?|lb[fs]?|kgf|tonf|(?:kilo|mega)newtons?)|MN|daN)"
    r"|(?P<word>N|(?i:mn|newtons?|tonnes?|tons?|tf?|kg)))"
    r"(?:(?:[-*·⋅. ]?|, ?(?=\w+ *(?:$|[,)\]])))(?P<length>(?i:[mc]?m|ft|(?<! )in|in(?= *(?:$|[,)\]])))))?(?![\w/])"
)
# What stands before the name of a place. It must open a phrase: "forces per grid MN" may well give a unit.
_PLACE = re.compile(
    r"(?i)(?:^|[\d#,:;(–-]|\b(?:on|at|along|in)\b) *"
    r"(?:grid|(?:grid|column) ?line|ax[ie]s|bay|block|tower|wing|zone)s? (?:\w{1,2} (?:and|to|&) )?$"
)
_LENGTH_FIRST = re.compile(r"(?i)\b(ft|in)[-*·.](kips?|lb[fs]?)\b")
_AMOUNT = re.compile(r"\d ?$")
_SCALE = re.compile(r"(?i)(?:\bin|[x×(\[]) ?(10+) ?$")


def _named(caption: str) -> Iterator[tuple[str, Kind, float]]:
    """Each unit as written, with its kind and size. An amount ("5 kN") is none, nor is a name ("Grid MN")."""
    text = _LENGTH_FIRST.sub(r"\2-\1", caption[:_LONGEST])
    for match in _UNIT.finditer(text):
        before = "" if match["cue"] else text[: match.start()]
        scale = _SCALE.search(before)
        if (_AMOUNT.search(before) and not scale) or _is_a_name(match, before):
            continue
        written = (match["force"] or match["word"]).lower().removesuffix("s")
        force = as_force(_SPELLINGS.get(written, written))
        name, times = match[0].removeprefix(match["cue"] or ""), float(scale[1]) if scale else 1.0
        name = f"{scale[1]} {name}" if scale else name
        with suppress(InputError):
            if not match["length"] or "," in name or "unit" in (match["cue"] or "").lower():
                yield name, FORCE, times * unit_factor(force, FORCE)
            if match["length"]:
                yield name, MOMENT, times * unit_factor(f"{force}*{match['length'].lower()}", MOMENT)


def _is_a_name(match: re.Match[str], before: str) -> bool:
    """As the N of "Block N", the initials in "Checked by TM", and the MN of "Grid MN". In doubt it is a unit."""
    if match["cue"]:
        return False
    if match["word"]:
        return not match["length"] or match["length"].isupper()
    return match[0] in ("MN", "KN", "LB") and bool(_PLACE.search(before))


def refuse_other_units(captions: Mapping[int, str], numbers: Array, factors: Mapping[str, Array]) -> None:
    """A caption must agree with the first row below it or, at the table's foot, with the last.

    `captions` are by row number. `numbers` are those of the rows of cells, and `factors` their units by role.
    """
    named = {caption: list(_named(caption)) for caption in set(captions.values())}
    if not any(named.values()) or not len(rows := np.flatnonzero(~np.isin(numbers, list(captions)))):
        return
    nearest = rows[np.minimum(np.searchsorted(numbers[rows], list(captions)), len(rows) - 1)]
    for (number, caption), below in zip(captions.items(), nearest, strict=True):
        for name, kind, size in named[caption]:
            own = [abs(each[below]) for role, each in factors.items() if FORCES.get(role) == kind]
            if own and not np.isclose(own, size).any():
                raise InputError(
                    f"this line names {shown(name)}, but the forces are read in other units; "
                    "put a header with the right units above their rows, or delete the line",
                    f"row {number}",
                )
