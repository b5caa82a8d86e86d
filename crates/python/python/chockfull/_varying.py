"""A radius that varies, in the form that the native module takes."""

from __future__ import annotations

import inspect
import math
import warnings
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from . import _images, _native
from . import _values as check
from ._values import Array, Path

RadiusMap: TypeAlias = ArrayLike | Path | Callable[..., ArrayLike]
Nodes: TypeAlias = int | Sequence[int]

#: How many nodes a function is tabulated at along the longest side, by the number of dimensions.
DEFAULT_NODES = {2: 513, 3: 129}

#: The most nodes that a function is tabulated at.
MAX_NODES = 10**8


def keys(
    place: dict[str, Any],
    radius_map: RadiusMap | None = None,
    radius_range: ArrayLike | None = None,
    radius_nodes: Nodes | None = None,
    radius_scale: float | None = None,
    conflict: str | None = None,
    image: ArrayLike | Path | None = None,
    invert: bool = False,
) -> dict[str, Any]:
    """The keys that make the radius vary over a place."""
    if radius_nodes is not None and not callable(radius_map):
        raise ValueError("radius_nodes needs a function as radius_map")

    if np.ma.is_masked(image):
        raise ValueError("image has masked values; fill them first, with white where no dots should be")

    radii: Any = radius_map
    if callable(radius_map):
        radii = _tabulated(radius_map, place, radius_nodes)
    elif _images.is_of_pillow(radius_map):
        radii = {"image": _images.image(radius_map)}
    elif radius_map is not None and not check.is_path(radius_map):
        radii = _unmasked("radius_map", radius_map)

    return {
        "radius_map": radii,
        "radius_range": check.numbers("radius_range", radius_range),
        "radius_scale": check.optional_number("radius_scale", radius_scale),
        "conflict": None if conflict is None else str(conflict),
        "image": None if image is None else _images.image(image),
        "invert": check.flag("invert", invert),
    }


def _tabulated(function: Callable[..., ArrayLike], place: dict[str, Any], nodes: Nodes | None) -> Array:
    low, size = _box(place)
    shape = _shape(size, nodes)
    axes = [np.linspace(start, start + side, count) for start, side, count in zip(low, size, shape, strict=True)]
    coordinates = np.meshgrid(*axes, indexing="ij")

    takes_rows = _takes_rows(function)
    expected = (math.prod(shape),) if takes_rows else shape
    try:
        values = function(*([np.stack(coordinates, axis=-1).reshape(-1, len(shape))] if takes_rows else coordinates))
    except (TypeError, ValueError) as error:
        error.add_note("radius_map is called with arrays; numpy.vectorize makes a function of numbers take them")
        raise

    radii = _unmasked("the result of radius_map", values)
    if radii.ndim == 0:
        warnings.warn(f"radius_map returned the one number {radii} for all places; is an axis= missing?", stacklevel=4)
        return np.full(shape, radii)
    if radii.shape not in (expected, (*expected, 1)):
        raise ValueError(f"radius_map returned the shape {radii.shape}, where {expected} is needed")
    radii = radii.reshape(shape)

    bad = np.argwhere(~((radii > 0) & (radii < math.inf)))
    if len(bad) > 0:
        index = tuple(bad[0])
        where = tuple(float(axis[index]) for axis in coordinates)
        raise ValueError(
            f"radius_map gives {radii[index]:g} at index {bad[0].tolist()}, which is the place {where}; "
            "every radius must be a finite number above zero"
        )
    return radii


def _unmasked(name: str, values: Any) -> Array:
    if np.ma.is_masked(values):
        raise ValueError(f"{name} has masked values; fill them first, and use domain to leave places out")
    return check.floats(name, values)


def _takes_rows(function: Callable[..., Any]) -> bool:
    """Whether it needs just one argument, as SciPy's interpolators do."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return False

    positional = (inspect.Parameter.POSITIONAL_ONLY, inspect.Parameter.POSITIONAL_OR_KEYWORD)
    return sum(each.kind in positional and each.default is each.empty for each in parameters) == 1


def _box(place: dict[str, Any]) -> tuple[list[float], list[float]]:
    """The lowest corner and the sides of the box that a map spans."""
    if place["size"] is None:
        corners = _native.bounds(place)
        if corners is None:
            raise ValueError("radius_map spans a box, so it needs size or domain")
        return corners[:2], [corners[2] - corners[0], corners[3] - corners[1]]

    size = place["size"]
    low = place["origin"] or [0.0] * len(size)
    if len(size) not in DEFAULT_NODES:
        raise ValueError(f"a radius can vary in 2 or 3 dimensions, and the size has {len(size)}")
    if len(low) != len(size):
        raise ValueError(f"the origin has {len(low)} coordinates where {len(size)} are needed")
    if not all(0 < side < math.inf for side in size) or not all(map(math.isfinite, low)):
        raise ValueError(
            f"the box has the size {size} at {low}; every number must be finite, and every side above zero"
        )
    return low, size


def _shape(size: list[float], nodes: Nodes | None) -> tuple[int, ...]:
    given: Any = DEFAULT_NODES[len(size)] if nodes is None else nodes
    counts = [check.whole("radius_nodes", count, 2, MAX_NODES) or 2 for count in np.atleast_1d(given).tolist()]

    if np.ndim(given) == 0:
        counts = [1 + max(1, math.ceil((counts[0] - 1) * (side / max(size)))) for side in size]
    if len(counts) != len(size):
        raise ValueError(f"radius_nodes has {len(counts)} numbers, where 1 or {len(size)} are needed")
    if math.prod(counts) > MAX_NODES:
        raise ValueError(f"radius_nodes makes {math.prod(counts)} nodes; the most is {MAX_NODES}")
    return tuple(counts)
