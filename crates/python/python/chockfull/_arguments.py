"""Putting places and points in the one form that the native module takes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias, TypedDict

import numpy as np
from numpy.typing import ArrayLike

from . import _frames, _maps
from ._maps import Domain, GeoInterface, Where
from ._values import Array, Path, flag, floats, is_path, numbers, whole

Data: TypeAlias = Array | Path | dict[str, str]
Points: TypeAlias = ArrayLike | Path | GeoInterface | Mapping[str, Any]
Columns: TypeAlias = Sequence[str | int] | str


class Part(TypedDict):
    """What to take of every input of points."""

    columns: list[str]
    set: int | None


def place(
    size: ArrayLike | None,
    origin: ArrayLike | None,
    periodic: bool,
    domain: Domain | None = None,
    where: Where | None = None,
    repair: bool = False,
) -> dict[str, Any]:
    """The keys that say where points are."""
    keys = {
        "size": numbers("size", size),
        "origin": numbers("origin", origin),
        "periodic": flag("periodic", periodic),
        "domain_text": None,
        "domain_file": None,
        "conditions": _maps.conditions(where),
        "repair": flag("repair", repair),
    }
    if domain is not None:
        return keys | _maps.source(domain)

    if where is not None or repair:
        raise ValueError(f"{'repair' if where is None else 'where'} needs domain")
    return keys


def part(columns: Columns | None = None, set: int | None = None) -> Part:
    if columns is None:
        return {"columns": [], "set": whole("set", set, 1)}

    try:
        names = [columns] if isinstance(columns, str) else [str(column) for column in columns]
    except TypeError:
        names = []
    if not names:
        raise ValueError(f"columns is {columns!r}; it must be a list of names, or of numbers from 1")
    return {"columns": names, "set": whole("set", set, 1)}


def points(name: str, values: Points, dimension: int, part: Part) -> Data:
    """One input of points. The native module chooses its columns, unless it is a plain array."""
    if is_path(values):
        return values
    if _frames.is_frame(values):
        return {"frame": _frames.as_csv(values)}

    mapping = _as_mapping(values)
    if mapping is not None:
        return {"text": _maps.as_json(name, mapping)}
    return rows(name, values, None if part["columns"] else dimension)


def rows(name: str, values: Any, width: int | None) -> Array:
    """An array of shape (n, width) from any array."""
    array = floats(name, values)
    if array.size == 0 or (array.ndim == 1 and width == 1):
        return array.reshape(array.size, max(width or 1, 1))

    if array.ndim != 2 or width not in (None, array.shape[1]):
        advice = "; choose among them with columns=" if array.ndim == 2 and array.shape[1] > (width or 0) else ""
        raise ValueError(f"{name} has the shape {array.shape}, where (n, {width or 'k'}) is needed{advice}")
    return array


def point_sets(name: str, values: Points | Sequence[Points], part: Part) -> list[Data]:
    """One set in the plane, or several, which may have different counts."""
    if isinstance(values, list | tuple) and not values:
        raise ValueError(f"{name} is an empty list; give points, or a list of sets or of files")

    given: Any = values
    is_sequence = isinstance(values, list | tuple) or (isinstance(values, np.ndarray) and values.ndim > 0)
    has_several = is_sequence and len(given) > 0 and _is_a_set(given[0])
    return [points(name, value, 2, part) for value in (given if has_several else [given])]


def _is_a_set(value: Any) -> bool:
    if is_path(value) or _frames.is_frame(value):
        return True
    if hasattr(value, "__geo_interface__"):
        return str(getattr(value, "geom_type", None)) != "Point"
    return np.ndim(value) == 2


def _as_mapping(values: Any) -> Mapping[str, Any] | None:
    """Points that JSON can hold and an array cannot: a geometry, a list of them, or columns by name."""
    if isinstance(values, list | tuple) and values and all(hasattr(value, "__geo_interface__") for value in values):
        return {"type": "GeometryCollection", "geometries": [value.__geo_interface__ for value in values]}

    mapping = getattr(values, "__geo_interface__", values)
    return mapping if isinstance(mapping, Mapping) else None
