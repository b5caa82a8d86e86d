"""Filling a domain with points."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import Decimal
from typing import Any, Literal, TypeAlias, TypedDict, Unpack, overload

import numpy as np
from numpy.typing import ArrayLike

from . import _arguments as inputs
from . import _meshes, _native, _varying
from . import _values as check
from ._arguments import Columns, Points
from ._maps import Domain, Where
from ._meshes import Mesh
from ._values import Array, Path
from ._varying import Nodes, RadiusMap

Radius: TypeAlias = float | Decimal | str


class _Options(TypedDict, total=False):
    """The keywords that do not change the type of the result."""

    origin: ArrayLike | None
    periodic: bool
    domain: Domain | None
    where: Where | None
    repair: bool
    mesh: Mesh | None
    window: ArrayLike | None
    keep: Points | None
    columns: Columns | None
    set: int | None
    radius_map: RadiusMap | None
    radius_range: ArrayLike | None
    radius_nodes: Nodes | None
    radius_scale: float | None
    conflict: str | None
    image: ArrayLike | Path | None
    invert: bool
    count: int | None
    by_arrival: bool
    with_: Sequence[str] | str
    algorithm: str | None
    tries: int | None
    misses: int | None
    sides: int | None
    seed: int | None
    threads: int | None
    max_points: int | None
    precision: int | None


@overload
def sample(
    size: ArrayLike | None = None,
    radius: Radius | None = None,
    *,
    runs: None = None,
    return_radius: Literal[False] = False,
    counts: Literal[False] = False,
    **options: Unpack[_Options],
) -> Array: ...
@overload
def sample(
    size: ArrayLike | None = None,
    radius: Radius | None = None,
    *,
    runs: None = None,
    return_radius: Literal[True],
    counts: Literal[False] = False,
    **options: Unpack[_Options],
) -> tuple[Array, float]: ...
@overload
def sample(
    size: ArrayLike | None = None,
    radius: Radius | None = None,
    *,
    runs: int,
    return_radius: Literal[False] = False,
    counts: Literal[False] = False,
    **options: Unpack[_Options],
) -> list[Array]: ...
@overload
def sample(
    size: ArrayLike | None = None,
    radius: Radius | None = None,
    *,
    runs: int,
    return_radius: Literal[True],
    counts: Literal[False] = False,
    **options: Unpack[_Options],
) -> list[tuple[Array, float]]: ...
@overload
def sample(
    size: ArrayLike | None = None,
    radius: Radius | None = None,
    *,
    runs: int | None = None,
    return_radius: bool = False,
    counts: Literal[True],
    **options: Unpack[_Options],
) -> Any: ...
def sample(
    size: ArrayLike | None = None,
    radius: Radius | None = None,
    *,
    origin: ArrayLike | None = None,
    periodic: bool = False,
    domain: Domain | None = None,
    where: Where | None = None,
    repair: bool = False,
    mesh: Mesh | None = None,
    window: ArrayLike | None = None,
    keep: Points | None = None,
    columns: Columns | None = None,
    set: int | None = None,
    radius_map: RadiusMap | None = None,
    radius_range: ArrayLike | None = None,
    radius_nodes: Nodes | None = None,
    radius_scale: float | None = None,
    conflict: str | None = None,
    image: ArrayLike | Path | None = None,
    invert: bool = False,
    count: int | None = None,
    by_arrival: bool = False,
    with_: Sequence[str] | str = (),
    algorithm: str | None = None,
    tries: int | None = None,
    misses: int | None = None,
    sides: int | None = None,
    seed: int | None = None,
    runs: int | None = None,
    threads: int | None = None,
    max_points: int | None = None,
    precision: int | None = None,
    return_radius: bool = False,
    counts: bool = False,
) -> Any:
    """Fill a domain with points at least ``radius`` apart, and return them as an (n, d) array.

    Args:
        size: The sides of a box.
        radius: The least distance. Without it, one is chosen so that ``count`` points fill the domain.
        origin: The box's lowest corner.
        periodic: Join the box's opposite sides.
        domain: Polygons in place of a box: anything with ``__geo_interface__``, GeoJSON or WKT, or
            the file of a map.
        where: Only the domain's features with these properties, as in ``{"NAME": ["Chad", "Niger"]}``.
        repair: Mend invalid polygons even if 1% of their area or more is in doubt.
        mesh: A surface in place of a box: the file of a model, ``(vertices, faces)``, or a mesh of trimesh or
            Open3D. Faces may have any number of corners.
        window: Only this part of the domain or, with none, of infinite space: its lowest corner and
            then its highest, as in (x0, y0, x1, y1).
        keep: Points to put first, unchanged, and to fill round: an array, a data frame or a file.
        columns: Its columns that are the coordinates, each by its name or its number from 1.
        set: Its set or frame, from 1, if it is a file of several.
        radius_map: In place of ``radius``, one that varies, in 2 or 3 dimensions. An array has the radii at the
            nodes of a grid that spans the domain's box from corner to corner, with axis i for coordinate i. A
            vectorised function ``f(x, y)``, ``f(x, y, z)`` or ``f(points)`` is tabulated on such a grid. Between
            nodes the radius is multilinear. It may also be a ``.npy`` file, or with ``radius_range`` a PNG, a
            JPEG or an image of Pillow.
        radius_range: For an image as the map, the radius on black and that on white.
        radius_nodes: How many nodes a function is tabulated at: along the longest side, or along each. The
            default is 513 along the longest in 2-D, and 129 in 3-D. Finer detail is lost.
        radius_scale: What the map's radii are multiplied by. The default is 1, or with ``count`` one that is
            chosen. ``return_radius`` returns it.
        conflict: Two points conflict within the ``mean`` of their radii (the default), the ``smaller``, the
            ``bigger``, that of the ``prior`` point or that of the ``current`` one (the default for ``image``).
            With the last two, points are in order of arrival.
        image: In place of a domain and a radius, a picture to stipple with ``count`` dots, as for ``synthesize``.
        invert: Make its light parts dense in place of the dark.
        count: Exactly this many points: the first to arrive.
        by_arrival: Order the points by arrival, and add their times as a last column.
        with_: Further columns after the coordinates, in this order: ``time``, ``radius``, and on a mesh
            ``face`` (from 0), ``normal`` (three), ``barycentric`` (three) and ``corners`` (the three of the face
            that those are the weights of).
        algorithm: ``fast-simple`` (the fastest), ``deterministic`` (the default in 2-D), ``simple``
            (otherwise, if it can do the job), ``bridson``, …
        tries: For ``bridson``, the tries round each point.
        misses: For ``dart``, the misses in a row that end the run.
        sides: For ``grid-inner``, the sides of its polygons.
        seed: Chooses the point set. The default is a fresh one.
        runs: Return a list of this many sets, with the seeds ``seed``, ``seed + 1``, …
        threads: How many to use. The points do not depend on it.
        max_points: Refuse a job that would make more. The default is 1e9.
        return_radius: Return ``(points, radius)`` in place of the points.
        precision: Work with this many bits in place of f64, and return an array of ``decimal.Decimal``.
            ``size``, ``origin``, ``radius`` and ``window`` may then be text or ``Decimal``, and a float stands
            for its shortest digits. It needs a build with MPFR.
        counts: Also return the run's operation counts, as a dictionary after the points and any radius.
    """
    job = describe(inputs.place(size, origin, periodic, domain, where, repair), radius, window, count, seed)
    part = inputs.part(columns, set)
    job |= _varying.keys(job, radius_map, radius_range, radius_nodes, radius_scale, conflict, image, invert)
    job |= {"mesh": _meshes.mesh(mesh)}
    job |= {
        **part,
        "with": _names(with_),
        "keep": None if keep is None else inputs.points("keep", keep, dimension_of(job), part),
        "by_arrival": check.flag("by_arrival", by_arrival),
        "algorithm": algorithm,
        "tries": check.whole("tries", tries),
        "misses": check.whole("misses", misses),
        "sides": check.whole("sides", sides),
        "threads": check.threads(threads),
        "max_points": check.whole("max_points", max_points, 1),
    }
    if precision is not None:
        given = {"size": size, "origin": origin, "window": window}
        job |= {name: _digits(values) for name, values in given.items() if values is not None}
        job |= {"radius": None if radius is None else _digits(radius)[0]}
        job |= {"precision": check.whole("precision", precision, 24, 2**20)}

    results = []
    for points, chosen_radius, work in _native.sample(job, check.whole("runs", runs, 1, _native.MAX_RUNS) or 1):
        rows = points if precision is None else _decimals(points, dimension_of(job) + _further_columns(job))
        further = ([chosen_radius] if return_radius else []) + ([work] if check.flag("counts", counts) else [])
        results.append((rows, *further) if further else rows)
    return results[0] if runs is None else results


def _names(columns: Sequence[str] | str) -> list[str]:
    try:
        return [str(name).strip() for name in (columns.split(",") if isinstance(columns, str) else columns)]
    except TypeError:
        raise ValueError(f"with_ is {columns!r}; it must be a list of names") from None


def _further_columns(job: dict[str, Any]) -> int:
    return len({*job["with"], *(["time"] if job["by_arrival"] else [])})


def _digits(values: Any) -> list[str]:
    return [str(value) for value in np.asarray(values, dtype=object).ravel()]


def _decimals(text: str, width: int) -> Any:
    return np.array([Decimal(word) for word in text.split()], dtype=object).reshape(-1, width)


def describe(
    place: dict[str, Any],
    radius: Radius | None,
    window: ArrayLike | None,
    count: int | None,
    seed: int | None,
) -> dict[str, Any]:
    """A job for the native module, with the other options at their defaults."""
    unset = dict.fromkeys(["keep", "algorithm", "tries", "misses", "sides", "threads", "max_points", "precision"])
    return {
        **unset,
        **place,
        **inputs.part(),
        **_varying.keys(place),
        "mesh": None,
        "with": [],
        "radius": check.radius(radius),
        "window": check.numbers("window", window),
        "count": check.whole("count", count, 1),
        "seed": check.seed_or_fresh(seed),
        "by_arrival": False,
        "warns": True,
    }


def dimension_of(job: dict[str, Any]) -> int:
    """That of a job's mesh, of its box, of its polygons or else of its window."""
    if job["mesh"] is not None:
        return 3
    if job["size"] is not None:
        return len(job["size"])
    is_flat = any(job[key] is not None for key in ("domain_text", "domain_file", "image"))
    return len(job["window"]) // 2 if job["window"] and not is_flat else 2


def one_run(job: dict[str, Any]) -> Array:
    """The points of a job from ``describe``."""
    points: Array = _native.sample(job)[0][0]
    return points
