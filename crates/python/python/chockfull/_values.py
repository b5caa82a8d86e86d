"""Checking numbers and flags, and putting them in the one form that the native module takes."""

from __future__ import annotations

import os
import secrets
from typing import Any, TypeAlias, TypeGuard

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native

Array: TypeAlias = NDArray[np.float64]
Path: TypeAlias = str | os.PathLike[str]

MAX_WHOLE = 2**64 - 1


def is_path(value: object) -> TypeGuard[Path]:
    return isinstance(value, str | os.PathLike)


def whole(name: str, value: Any, least: int = 0, most: int = MAX_WHOLE) -> int | None:
    """A whole number in a range, which may be given as 1e9. None stays None."""
    if value is None:
        return None
    if isinstance(value, int | float | np.integer | np.floating):
        exact = value.item() if isinstance(value, np.generic) else value
        if least <= exact <= most and exact == int(exact):
            return int(exact)
    raise ValueError(f"{name} is {value!r}; it must be a whole number from {least} to {most}")


def flag(name: str, value: Any) -> bool:
    """Python's truth would take ``(False, False)`` and ``"False"`` for True."""
    if isinstance(value, int | np.bool_ | np.integer) and value in (0, 1):
        return bool(value)
    raise ValueError(f"{name} is {value!r}; it must be True or False")


def threads(value: int | None) -> int | None:
    return whole("threads", value, 1, _native.MAX_THREADS)


def seed_or_fresh(seed: int | None) -> int:
    given = whole("seed", seed)
    return secrets.randbits(53) if given is None else given


def floats(name: str, values: Any) -> Array:
    try:
        if np.iscomplexobj(values):
            raise TypeError("they are complex")
        return np.require(values, np.float64, "A")
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{name} must hold real numbers: {error}") from None


def numbers(name: str, values: ArrayLike | None) -> list[float] | None:
    if values is None:
        return None
    array = np.atleast_1d(floats(name, values))
    if array.ndim != 1:
        raise ValueError(f"{name} must be a list of numbers; its shape is {array.shape}")
    return [float(value) for value in array]


def number(name: str, value: Any) -> float:
    array = floats(name, value)
    if array.ndim != 0:
        raise ValueError(f"{name} must be one number; its shape is {array.shape}")
    return float(array)


def optional_number(name: str, value: Any) -> float | None:
    return None if value is None else number(name, value)


def radius(value: Any) -> float | None:
    if callable(value) or (isinstance(value, np.ndarray) and value.ndim > 1):
        raise ValueError("radius must be one number; give a radius that varies as radius_map")
    return optional_number("radius", value)
