"""Putting arguments in the one form that the native module takes."""

from __future__ import annotations

import json
import os
import secrets
from collections.abc import Mapping, Sequence
from typing import Any, Protocol, TypeAlias, TypeGuard

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native


class GeoInterface(Protocol):
    @property
    def __geo_interface__(self) -> Mapping[str, Any]: ...


Array: TypeAlias = NDArray[np.float64]
Path: TypeAlias = str | os.PathLike[str]
Data: TypeAlias = Array | Path
Points: TypeAlias = ArrayLike | Path
Domain: TypeAlias = GeoInterface | Mapping[str, Any] | Path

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


def numbers(name: str, values: ArrayLike | None, length: int | None = None) -> list[float] | None:
    if values is None:
        return None
    array = np.atleast_1d(floats(name, values))
    if array.ndim != 1 or length not in (None, len(array)):
        raise ValueError(f"{name} must be {length or 'a list of'} numbers; its shape is {array.shape}")
    return [float(value) for value in array]


def number(name: str, value: float) -> float:
    array = floats(name, value)
    if array.ndim != 0:
        raise ValueError(f"{name} must be one number; its shape is {array.shape}")
    return float(array)


def optional_number(name: str, value: float | None) -> float | None:
    return None if value is None else number(name, value)


def place(
    size: ArrayLike | None, origin: ArrayLike | None, periodic: bool, domain: Domain | None = None
) -> dict[str, Any]:
    """The keys that say where points are."""
    keys = {
        "size": numbers("size", size),
        "origin": numbers("origin", origin),
        "periodic": flag("periodic", periodic),
        "domain_text": None,
        "domain_file": None,
    }
    return keys if domain is None else keys | _outline(domain)


def points(name: str, values: Points, dimension: int) -> Data:
    """An array of shape (n, dimension) from any array. A path stays as it is."""
    if is_path(values):
        return values

    array = floats(name, values)
    if array.size == 0 or (array.ndim == 1 and dimension == 1):
        return array.reshape(array.size, max(dimension, 1))
    if array.ndim != 2 or array.shape[1] != dimension:
        raise ValueError(f"{name} has the shape {array.shape}, where (n, {dimension}) is needed")
    return array


def point_sets(name: str, values: Points | Sequence[Points]) -> list[Data]:
    """One set in the plane, or several, which may have different counts."""
    is_sequence = isinstance(values, list | tuple) or (isinstance(values, np.ndarray) and values.ndim > 0)
    sequence: Any = values
    if isinstance(values, list | tuple) and not values:
        raise ValueError(f"{name} is an empty list; give points, or a list of sets or of files")
    if is_sequence and len(sequence) > 0:
        first = sequence[0]
        if is_path(first) or np.ndim(first) == 2:
            return [points(name, value, 2) for value in sequence]
    return [points(name, sequence, 2)]


def _outline(domain: Domain) -> dict[str, Any]:
    """From anything with ``__geo_interface__``, a GeoJSON mapping, a file, or WKT or GeoJSON text."""
    geometry = getattr(domain, "__geo_interface__", domain)
    if isinstance(geometry, Mapping):
        return {"domain_text": json.dumps(_without_properties(geometry), default=_listed)}
    if isinstance(geometry, str) and geometry.rstrip().endswith((")", "}")) and not os.path.exists(geometry):
        return {"domain_text": geometry}
    if is_path(geometry):
        return {"domain_file": geometry}
    raise ValueError(f"a {type(domain).__name__} is no domain; give something with __geo_interface__, or a file")


def _without_properties(geometry: Any) -> Any:
    """Properties may hold dates or NaN, which JSON cannot."""
    if not isinstance(geometry, Mapping):
        return geometry
    kept = {key: value for key, value in geometry.items() if key not in ("properties", "bbox", "id")}
    if "features" in kept:
        kept["features"] = [_without_properties(feature) for feature in kept["features"]]
    return kept


def _listed(value: Any) -> Any:
    return floats("the domain", value).tolist()
