"""The errors that rcframe raises on purpose."""

from __future__ import annotations

import difflib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

_MOST_TOLD = 25  # a screenful; a slip repeated in thousands of loads needs telling no more often
_ALIKE = 0.7  # difflib's usual 0.6 takes "number" for "bundle"
_AS_ALIKE = 0.05  # a name this close behind the nearest is as good a guess


class RcframeError(Exception):
    """Base of every error that rcframe raises on purpose."""


class InputError(RcframeError, ValueError):
    """Bad input. The text names the file and key where known, then the cause and the mend.

    `message`, `key` and `file` are those of the first fault. `errors` lists it and the others found with it.
    """

    def __init__(self, message: str, key: str = "", file: str = "") -> None:
        super().__init__(message)
        self.message = message
        self.key = key
        self.file = file
        self.others: tuple[InputError, ...] = ()

    @property
    def errors(self) -> tuple[InputError, ...]:
        """Every fault that was found, this one first."""
        return self, *self.others

    def __str__(self) -> str:
        return "\n".join(lines_of(self))


class OutOfScope(InputError):
    """The code does not cover this column, or lacks data that it needs for it."""


class BeyondCapacity(InputError):
    """A resistance was asked for at an axial load that the section cannot carry."""


class PluginError(InputError):
    """A plugin could not be loaded, or one of its hooks misbehaved."""


class ConvergenceError(RcframeError):
    """The solver found no state in equilibrium, so there is no number to report."""


class located:  # a class, since a generator would cost several times as much
    """Put `key` in front of the key of any input error raised inside, and name the file."""

    def __init__(self, key: str = "", file: object = "") -> None:
        self.key, self.file = key, file

    def __enter__(self) -> None:
        pass

    def __exit__(self, _type: object, error: object, _traceback: object) -> None:
        for each in error.errors if isinstance(error, InputError) else ():
            each.key = ".".join(part for part in (self.key, each.key) if part)
            each.file = each.file or str(self.file)


def lines_of(error: Exception) -> list[str]:
    """One line for each fault."""
    if not isinstance(error, InputError):
        return [str(error)]
    lines = [": ".join(filter(None, (each.file, each.key, each.message))) for each in error.errors[:_MOST_TOLD]]
    untold = len(error.errors) - len(lines)
    return lines + [f"and {untold:,} more"] * bool(untold)


@contextmanager
def noted_in(faults: list[InputError], key: str = "") -> Iterator[None]:
    """Add any input error raised inside to `faults`, under `key`, and go on."""
    try:
        with located(key):
            yield
    except InputError as error:
        faults += error.errors
        error.others = ()


def raise_all(faults: Sequence[InputError]) -> None:
    if faults:
        faults[0].others = tuple(faults[1:])
        raise faults[0]


def shown(value: object, limit: int = 40) -> str:
    """A user's value for a message: quoted, on one line and short."""
    text = repr(value)
    return text if len(text) <= limit else text[:limit] + "…"


def nearest(name: str, known: Iterable[str]) -> list[str]:
    """The known names that `name` is probably a slip for: all that are equally likely, or none."""
    choices, typed = list(known), name[:100].lower()
    if len(typed) <= 2:  # one letter more or less is another symbol or unit, not a slip
        family = [choice for choice in choices if name and choice[:-1] == name]
        return [choice for choice in choices if choice.lower() == typed] or family * (len(family) > 1)
    likeness = {choice: difflib.SequenceMatcher(None, typed, choice.lower()).ratio() for choice in choices}
    best = max(likeness.values(), default=0.0)
    if best < _ALIKE:  # a short name with one wrong character at its end falls under any useful ratio
        return [choice for choice in choices if choice[:-1].lower() == typed[:-1]]
    return [choice for choice, ratio in likeness.items() if ratio > best - _AS_ALIKE]


def suggest(name: str, known: Iterable[str]) -> str:
    """The mend for an unknown name: the nearest known ones, or else all of them."""
    choices = list(dict.fromkeys(known))
    if likely := nearest(name, choices):
        return f"did you mean {' or '.join(map(repr, likely))}?"
    return f"choose from {', '.join(choices)}" if choices else "remove it"
