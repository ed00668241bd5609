"""Results as tables of plain columns, with the units in the headers, and those as any library's DataFrame."""

from __future__ import annotations

import importlib
from collections.abc import Iterable, Mapping
from typing import Any, Literal, TypeAlias

import attrs
import numpy as np

from rcframe.errors import InputError, shown, suggest
from rcframe.units import System, displayed, is_quantity

Backend: TypeAlias = Literal["pandas", "polars", "pyarrow"]
Record: TypeAlias = Mapping[str, Any]
WHEN_READ = {"json": True}  # of a field that holds how to find the property of its name
_BACKENDS = ("pandas", "polars", "pyarrow")


def flat(result: Any, prefix: str = "", without: Iterable[str] = ()) -> dict[str, Any]:
    """A result's single values by name, as in its JSON. Those of its parts have dotted names, such as x.slenderness."""
    record: dict[str, Any] = {}
    for field in attrs.fields(type(result)):
        name = field.name.lstrip("_")
        if name in without or not field.metadata.get("json", field.name[0] != "_"):
            continue
        value = getattr(result, name)
        if attrs.has(type(value)):
            record |= flat(value, f"{prefix}{name}.")
        elif value is None or isinstance(value, str | int | float | np.generic) or is_quantity(value):
            record[prefix + name] = value
    return record


def points(**arrays: Any) -> list[Record]:
    """One record for each element of equal arrays."""
    raveled = [values.ravel() for values in arrays.values()]
    return [dict(zip(arrays, point, strict=True)) for point in zip(*raveled, strict=True)]


def columns_of(records: Iterable[Record], system: System) -> dict[str, list[Any]]:
    """By header, such as "N [kN]". What a record lacks is None."""
    rows = list(records)
    names = list(dict.fromkeys(name for row in rows for name in row))
    columns = {}
    for name in names:
        if any(other.startswith(f"{name}.") for other in names):
            continue  # a part that some records lack
        values, unit = [row.get(name) for row in rows], ""
        for place, value in enumerate(values):
            if is_quantity(value):
                value, unit = displayed(value, system)
            values[place] = value.item() if isinstance(value, np.generic) else value
        if len({isinstance(value, str) for value in values if value is not None}) > 1:
            values = [None if value is None else str(value) for value in values]  # a column has one type
        elif any(isinstance(value, float) for value in values):
            values = [None if value is None else float(value) for value in values]
        columns[f"{name} [{unit}]" if unit else name] = values
    return columns


class Tabular:
    """A result that is also a table."""

    __slots__ = ()

    def _records(self) -> Iterable[Record]:
        raise NotImplementedError

    def to_dict(self, units: System = "si") -> dict[str, list[Any]]:
        """The columns of `to_frame` as lists by header, which needs no library. `units` is "si" or "us"."""
        return columns_of(self._records(), units)

    def to_frame(self, backend: Backend = "pandas", *, units: System = "si") -> Any:
        """A DataFrame of plain numbers, whose headers carry the units, as in "N [kN]".

        `backend` names the library: "pandas", "polars" or "pyarrow". `units` is "si" or "us".
        """
        if backend not in _BACKENDS:
            raise InputError(f"{shown(backend)} is unknown; {suggest(str(backend), _BACKENDS)}", "backend")
        try:
            library = importlib.import_module(backend)
        except ImportError:
            mend = "install it, name another library, or use to_dict"
            raise InputError(f"{backend} is not installed; {mend}", "backend") from None
        import narwhals

        return narwhals.from_dict(self.to_dict(units), backend=library).to_native()
