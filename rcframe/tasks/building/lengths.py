"""Members of one section and of several lengths, checked as one array of loads.

Hooks then get an array for each length and slenderness. A plugin that was written for single values may answer that
wrongly with no error, so every layer must say that it takes arrays. Even then, the result stands only if no hook fails,
and the longest and the shortest members come out the same when they are checked on their own.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

import attrs
import numpy as np

from rcframe.codes.code import Code, takes_arrays
from rcframe.model.column import Column, axes_of
from rcframe.model.member import Joint, member_about
from rcframe.tasks.building.groups import Part, lengths_of
from rcframe.tasks.building.table_loads import TableLoads
from rcframe.tasks.checks.gather import Findings, gather
from rcframe.tasks.checks.seam import Subject
from rcframe.tasks.member.loads import LoadArrays
from rcframe.tasks.section.coded import CodedSection

_FEWEST = 5  # lengths; fewer are checked as quickly one by one
_SAME = 1e-7  # of a utilisation: the solver's answer varies by less with the loads that it is solved among


def takes_several_lengths(column: Column, code: Code) -> bool:
    """Whether the length enters only the member procedure and the shear, and stands for no storey's height."""
    if not takes_arrays(code):
        return False
    if column.member is None or column.fire or column.seismic or column.profile:
        return False
    for axis in axes_of(column):
        given = member_about(column.member, axis)
        framed = given.storey or isinstance(given.top, Joint) or isinstance(given.bottom, Joint)
        if given.length is not column.member.length or (framed and (not given.storey or given.storey.height is None)):
            return False
    return True


def checked_together(parts: Sequence[Part], sections: Sequence[CodedSection]) -> tuple[TableLoads, Findings] | None:
    """The parts' loads, sorted by member, and what the checks find. None if the code cannot be asked so."""
    shared = all(each.resistance is sections[0].resistance for each in sections)
    if len(parts) < _FEWEST or not shared or not takes_several_lengths(parts[0].column, sections[0].book.code):
        return None
    lengths = [lengths_of(part.column)[0] for part in parts]
    longest, shortest = lengths.index(max(lengths)), lengths.index(min(lengths))
    loads = LoadArrays.joined([part.loads.loads for part in parts])
    table = TableLoads(
        attrs.evolve(loads, length=np.repeat(lengths, [len(part.loads.member) for part in parts])),
        np.concatenate([part.loads.member for part in parts]),
        np.concatenate([part.loads.rows for part in parts], axis=1),
    )
    table = table.take(np.argsort(table.member, kind="stable"))
    try:
        findings = gather(Subject(sections[longest], table.loads))
        for place in (longest, shortest):
            own, first = parts[place].loads, parts[place].members[0]
            alone = gather(Subject(sections[place], own.loads.take(loads_of(own, first))))
            if not _agree(alone, findings, loads_of(table, first)):
                return None
    except Exception:  # a refusal or a true fault is met again, one length at a time
        return None
    return table, findings


def loads_of(table: TableLoads, member: int) -> slice:
    """The table is sorted by member."""
    return slice(*np.searchsorted(table.member, [member, member + 1]))


def _agree(alone: Findings, together: Findings, own: slice) -> bool:
    first, second = alone.verdict(), together.verdict(own)
    return (
        (first.ok, set(first.broken)) == (second.ok, set(second.broken))
        and math.isclose(first.severity, second.severity, rel_tol=_SAME)
        and np.allclose(alone.strength.severity, together.strength.severity[own], rtol=_SAME)
    )
