"""Checking and measuring point sets."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from numpy.typing import ArrayLike

from . import _arguments as check
from . import _native
from ._arguments import Domain, Points


def verify(
    points: Points,
    radius: float,
    *,
    size: ArrayLike | None = None,
    origin: ArrayLike | None = None,
    periodic: bool = False,
    domain: Domain | None = None,
) -> dict[str, Any]:
    """Check that points are inside a box or a domain, ``radius`` apart, and leave no room for another.

    Returns what ``chockfull verify --json`` prints: ``passed``, ``inside``, ``separated``,
    ``maximal``, ``min_distance``, ``closest_pair``, ``covering_radius``, ``deepest_hole`` and more.
    """
    place = check.place(size, origin, periodic, domain)
    dimension = 2 if size is None else len(place["size"])
    return _native.verify(check.points("points", points, dimension), place, check.number("radius", radius))


def analyze(
    points: Points | Sequence[Points],
    *,
    size: ArrayLike | None = None,
    origin: ArrayLike | None = None,
    periodic: bool = False,
    threads: int | None = None,
) -> dict[str, Any]:
    """Measure one set in the plane, or average over a list of them. With no size, on the unit torus.

    Returns the figures of ``chockfull analyze --json``, and the rows of each file of ``--curves`` as
    an array: ``radial_power``, ``anisotropy``, ``radial_distribution``,
    ``differential_distribution`` and ``power_spectrum``.
    """
    place = check.place(size, origin, periodic)
    return _native.analyze(check.point_sets("points", points), place, check.threads(threads))
