"""numpy's own functions, for arrays so small that its wrappers in Python cost more than the work."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray


def any_of(values: Any) -> bool:
    """Whether any element is not zero. It takes plain numbers too."""
    return bool(values if getattr(values, "size", 1) == 1 else np.count_nonzero(values))


def all_of(values: Any) -> bool:
    """Whether no element is zero."""
    size = getattr(values, "size", 1)
    return bool(values if size == 1 else np.count_nonzero(values) == size)


def nan_as_zero(values: NDArray[Any]) -> NDArray[Any]:
    return np.where(values == values, values, 0.0)
