"""Checking and measuring point sets."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from numpy.typing import ArrayLike

from . import _arguments as inputs
from . import _meshes, _native, _varying
from . import _values as check
from ._arguments import Columns, Points
from ._maps import Domain, Where
from ._meshes import Mesh
from ._values import Path
from ._varying import Nodes, RadiusMap


def verify(
    points: Points,
    radius: float | None = None,
    *,
    size: ArrayLike | None = None,
    origin: ArrayLike | None = None,
    periodic: bool = False,
    domain: Domain | None = None,
    where: Where | None = None,
    repair: bool = False,
    mesh: Mesh | None = None,
    radius_map: RadiusMap | None = None,
    radius_range: ArrayLike | None = None,
    radius_nodes: Nodes | None = None,
    radius_scale: float | None = None,
    conflict: str | None = None,
    image: ArrayLike | Path | None = None,
    invert: bool = False,
    keep: Points | None = None,
    columns: Columns | None = None,
    set: int | None = None,
    threads: int | None = None,
) -> dict[str, Any]:
    """Check that points are inside a box or a domain or on a mesh, ``radius`` apart, and leave no room for another.

    The points are an array, a data frame or a file. The keywords are those of ``sample``: points in
    ``keep`` may be outside, and close to each other. Under the rules ``prior`` and ``current``, the
    points must be in order of arrival.

    Returns what ``chockfull verify --json`` prints: ``passed``, ``inside``, ``separated``,
    ``maximal``, ``min_distance``, ``closest_pair``, ``covering_radius``, ``deepest_hole`` and more.
    """
    place = inputs.place(size, origin, periodic, domain, where, repair)
    part = inputs.part(columns, set)
    dimension = 3 if mesh is not None else 2 if size is None else len(place["size"])

    job = {
        **place,
        **part,
        **_varying.keys(place, radius_map, radius_range, radius_nodes, radius_scale, conflict, image, invert),
        "points": inputs.points("points", points, dimension, part),
        "keep": None if keep is None else inputs.points("keep", keep, dimension, part),
        "mesh": _meshes.mesh(mesh),
        "radius": check.radius(radius),
        "threads": check.threads(threads),
    }
    return _native.verify(job)


def analyze(
    points: Points | Sequence[Points],
    *,
    size: ArrayLike | None = None,
    origin: ArrayLike | None = None,
    periodic: bool = False,
    columns: Columns | None = None,
    set: int | None = None,
    threads: int | None = None,
) -> dict[str, Any]:
    """Measure one set in the plane, or average over a list of them. With no size, on the unit torus.

    Every set of a file counts, unless ``set`` chooses one. ``columns`` names the coordinates.

    Returns the figures of ``chockfull analyze --json``, and the rows of each file of ``--curves`` as
    an array: ``radial_power``, ``anisotropy``, ``radial_distribution``,
    ``differential_distribution`` and ``power_spectrum``.
    """
    place = inputs.place(size, origin, periodic)
    part = inputs.part(columns, set)
    return _native.analyze(inputs.point_sets("points", points, part), part, place, check.threads(threads))
