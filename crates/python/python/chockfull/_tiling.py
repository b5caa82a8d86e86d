"""Cutting a job into tiles, each a window of one point set."""

from __future__ import annotations

import functools
import itertools
import math
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _native
from . import _values as check
from ._sample import dimension_of, one_run
from ._values import Array

Numbers: TypeAlias = NDArray[np.int64]

#: A scheduler cannot follow more tasks than this.
MAX_TILES = 10_000_000

#: The default side of a tile in the plane, in radii, for about 700,000 points.
DEFAULT_TILE = 1000

#: A length that is over a whole number of tiles by less than this share of one is so by rounding.
ROUNDING = 1e-6

#: A shape is surveyed by points this share of a tile apart.
SURVEY = 0.4

#: Distances in an argument about tiles are this much longer than it needs, to allow for rounding.
SAFETY = 1.01


@dataclass(frozen=True)
class Tiling:
    """Tiles are numbered along the first axis first."""

    job: dict[str, Any]
    low: list[float]
    high: list[float]
    side: float
    shape: list[int]

    @classmethod
    def of(cls, job: dict[str, Any], tile: float | None, bounds: list[float] | None) -> Tiling:
        """``bounds`` are the corners of the box round the job's polygons, if it has any."""
        dimension = dimension_of(job)
        _native.estimate(job | {"max_points": check.MAX_WHOLE})

        if job["window"]:
            corners = job["window"]
        elif bounds:
            # A window does not hold its upper sides.
            corners = bounds[:2] + [math.nextafter(end, math.inf) for end in bounds[2:]]
        else:
            origin = job["origin"] or [0.0] * dimension
            corners = origin + [start + length for start, length in zip(origin, job["size"], strict=True)]

        default_side = round(DEFAULT_TILE ** (2 / dimension)) * job["radius"]
        side = default_side if tile is None else check.number("tile", tile)
        if not 0 < side < math.inf:
            raise ValueError(f"tile is {side}; it must be a finite length above zero")

        tiling = cls(job, corners[:dimension], corners[dimension:], side, [])._counted(ROUNDING)
        if math.prod(tiling.shape) > MAX_TILES:
            raise ValueError(f"a tile of {side} makes over {MAX_TILES} tiles; use a larger one")

        # The algorithm must be able to make a window, which is better known now than in a worker.
        _native.estimate(job | {"window": corners, "max_points": check.MAX_WHOLE})
        return tiling

    def with_slivers(self) -> Tiling:
        """As release 0.1.0 cut it, with further tiles for what rounding leaves over."""
        return self._counted(0)

    def _counted(self, slack: float) -> Tiling:
        lengths = [(end - start) / self.side - slack for start, end in zip(self.low, self.high, strict=True)]
        return replace(self, shape=[max(1, math.ceil(min(length, 2 * MAX_TILES))) for length in lengths])

    def points(self, tile: int) -> Array:
        place = self.place(tile)
        low = [self._edge(axis, index) for axis, index in enumerate(place)]
        high = [self._edge(axis, index + 1) for axis, index in enumerate(place)]
        if any(start >= end for start, end in zip(low, high, strict=True)):
            return np.empty((0, len(place)))
        return one_run(self.job | {"window": low + high})

    def place(self, tile: int) -> list[int]:
        return [int(index) for index in np.unravel_index(tile, self.shape, order="F")]

    def _edge(self, axis: int, index: int) -> float:
        """Neighbours work out their common edge alike, so they neither overlap nor leave a gap."""
        if index == self.shape[axis]:
            return self.high[axis]
        return min(self.low[axis] + index * self.side, self.high[axis])

    def groups(self) -> list[Numbers]:
        """The tiles that may have points, in order, in groups that each surely have one if any tile surely does.

        A maximal set has a point within a radius of every place of its domain. So a tile has one if it holds
        such a place, and all of the domain that is within a radius of that.
        """
        possible, sure = self._in_box() if self.job["domain_text"] is None else self._in_shape()
        if len(possible) == 0:
            return [np.zeros(1, np.int64)]
        return np.split(possible, np.searchsorted(possible, sure[1:]))

    def _in_box(self) -> tuple[Numbers, Numbers]:
        wide_enough = []
        for axis, count in enumerate(self.shape):
            start = self.low[axis]
            end = self.high[axis]
            if self.job["size"]:
                wall = self.job["origin"][axis] if self.job["origin"] else 0.0
                walls = (wall, wall + self.job["size"][axis])
                has_whole_axis = count == 1 and start <= walls[0] and walls[1] <= end
            else:
                walls = (-math.inf, math.inf)
                has_whole_axis = False

            edges = np.clip(np.append(start + self.side * np.arange(count), end), *walls)
            wide_enough.append(has_whole_axis | (np.diff(edges) > 2 * SAFETY * self.job["radius"]))

        is_sure = functools.reduce(np.logical_and.outer, reversed(wide_enough))
        return np.arange(is_sure.size), np.flatnonzero(is_sure)

    def _in_shape(self) -> tuple[Numbers, Numbers]:
        """A coarse sample shows where the shape is: each of its places is near one of those points."""
        spacing = max(SURVEY * self.side, self.job["radius"])
        low = np.array(self.low)
        high = np.array(self.high)
        window = [*(low - 2 * spacing), *(high + 2 * spacing)]
        survey = one_run(self.job | {"radius": spacing, "window": window, "algorithm": "deterministic"})

        def numbers(places: Array) -> Numbers:
            indices: Numbers = np.clip((places - low) // self.side, 0, np.array(self.shape) - 1).astype(np.int64)
            return indices[:, 0] + self.shape[0] * indices[:, 1]

        reach = SAFETY * spacing
        shifts = np.linspace(-reach, reach, math.ceil(2 * SAFETY * reach / self.side) + 1)
        possible = np.unique([numbers(survey + shift) for shift in itertools.product(shifts, repeat=2)])

        margin = SAFETY * self.job["radius"]
        is_in_range = ((survey - margin >= low) & (survey + margin < high)).all(axis=1)
        is_well_inside = is_in_range & (numbers(survey - margin) == numbers(survey + margin))
        return possible, np.unique(numbers(survey[is_well_inside]))
