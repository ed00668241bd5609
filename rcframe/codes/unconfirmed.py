"""Which unconfirmed provisions a result rests on.

A check need not hand over its workings: every answer that the code gives while the checks run is noted here.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from rcframe.codes.working import Sheet, Working
from rcframe.mechanics.arrays import any_of

_MARKED: ContextVar[list[Working] | None] = ContextVar("marked", default=None)


@contextmanager
def marked_workings() -> Iterator[list[Working]]:
    """A list that fills with the marked workings of all the answers given inside the block."""
    workings: list[Working] = []
    token = _MARKED.set(workings)
    try:
        yield workings
    finally:
        _MARKED.reset(token)


def workings_of(answer: object) -> list[Working]:
    """Those of a hook's answer, or of every layer's answer."""
    parts = (getattr(each, "working", each) for each in (answer if isinstance(answer, list) else [answer]))
    return [part for part in parts if isinstance(part, Working)]


def note_marks(answer: object) -> None:
    if (workings := _MARKED.get()) is None:
        return
    for each in answer if isinstance(answer, list) else (answer,):
        if isinstance(working := getattr(each, "working", each), Working) and working.marks:
            workings.append(working)


def unconfirmed(workings: Iterable[Working], sheets: Iterable[Sheet] = ()) -> tuple[str, ...]:
    """Each provision once. A working that is on one of the `sheets` counts only for the loads that it applies to."""
    sheets = list(sheets)
    partial = {id(sheet.working) for sheet in sheets}
    whole = [Sheet(working) for working in workings if id(working) not in partial]
    marks = ((text, where & applies) for working, applies in (*whole, *sheets) for text, where in working.marks)
    return tuple(dict.fromkeys(text for text, loads in marks if any_of(loads)))
