"""Sampling on a Dask cluster. It needs the extra ``chockfull[dask]``.

Each tile is a window of one point set, so tasks need nothing from each other, and one that is run
twice gives the same points.
"""

from __future__ import annotations

import json
import math
import os
import uuid
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from . import _values as check
from ._arguments import place
from ._sample import describe, dimension_of, one_run
from ._values import Array

try:
    import dask.array as da
    from dask.base import tokenize
except ImportError as error:
    raise ImportError("chockfull.dask needs Dask: pip install 'chockfull[dask]'") from error

__all__ = ["sample", "write"]

#: A scheduler cannot follow more tasks than this.
MAX_TILES = 10_000_000

#: The default side of a tile in the plane, in radii, for about 700,000 points.
DEFAULT_TILE = 1000

#: The algorithm of a ``job.json`` that names none, which is also the default in the plane.
_UNNAMED = "deterministic"


@dataclass(frozen=True)
class _Tiling:
    job: dict[str, Any]
    low: list[float]
    high: list[float]
    side: float
    shape: list[int]

    def points(self, tile: int) -> Array:
        place = self._place(tile)
        low = [self._edge(axis, index) for axis, index in enumerate(place)]
        high = [self._edge(axis, index + 1) for axis, index in enumerate(place)]
        if any(start >= end for start, end in zip(low, high, strict=True)):
            return np.empty((0, len(place)))
        return one_run(self.job | {"window": low + high})

    def _place(self, tile: int) -> list[int]:
        """Tiles are numbered along the first axis first."""
        return [int(index) for index in np.unravel_index(tile, self.shape, order="F")]

    def _edge(self, axis: int, index: int) -> float:
        """Neighbours work out their common edge alike, so they neither overlap nor leave a gap."""
        return (
            self.high[axis] if index == self.shape[axis] else min(self.low[axis] + index * self.side, self.high[axis])
        )

    def saved(self, tile: int, folder: Path) -> Path:
        numbers = "-".join(f"{index:07}" for index in reversed(self._place(tile)))
        path = folder / f"tile-{numbers}.npy"
        if not path.exists():
            points = self.points(tile)
            _write_whole(path, lambda file: np.save(file, points))
        return path


def sample(
    size: ArrayLike | None = None,
    radius: float | None = None,
    *,
    origin: ArrayLike | None = None,
    periodic: bool = False,
    window: ArrayLike | None = None,
    seed: int | None = None,
    tile: float | None = None,
    algorithm: str | None = None,
) -> da.Array:
    """A lazy (n, d) array of the points of ``chockfull.sample``, with one chunk for each tile.

    ``tile`` is the side of a square tile in the unit of ``size``, by default 1000 radii in the plane and
    100 in space. The points are ordered by tile, and the chunks' lengths are unknown until they are
    computed. ``algorithm`` is by default ``deterministic`` in the plane, and otherwise ``fast-simple``.
    """
    tiling = _tiling(size, radius, origin, periodic, window, seed, tile, algorithm)
    dimension = len(tiling.shape)
    chunks = ((math.nan,) * math.prod(tiling.shape), (dimension,))
    return _for_each_tile(_points_of, tiling, None, chunks=chunks, new_axis=1, meta=np.empty((0, dimension)))


def write(
    folder: check.Path,
    size: ArrayLike | None = None,
    radius: float | None = None,
    *,
    origin: ArrayLike | None = None,
    periodic: bool = False,
    window: ArrayLike | None = None,
    seed: int,
    tile: float | None = None,
    algorithm: str | None = None,
) -> int:
    """Write each tile as ``tile-ROW-COLUMN.npy`` in a folder that all workers see, and count the points.

    In space the name is ``tile-LAYER-ROW-COLUMN.npy``. The options are those of ``sample``.

    A file appears whole or not at all, and one that is there is not made again, so calling this again
    resumes the job. The folder's ``job.json`` keeps another job from being mixed in.
    """
    if seed is None:
        raise ValueError("give a seed, so that the job can be resumed")
    tiling = _tiling(size, radius, origin, periodic, window, seed, tile, algorithm)

    path = Path(folder).absolute()
    path.mkdir(parents=True, exist_ok=True)
    record = {name: tiling.job[name] for name in ("size", "origin", "periodic", "window", "radius", "seed")}
    record |= {"origin": record["origin"] or [0.0] * len(tiling.shape), "tile": tiling.side}
    _claim(path, record, tiling.job["algorithm"])

    counts: Any = _for_each_tile(_count_saved, tiling, path, meta=np.empty(0, np.int64))
    total = int(counts.sum().compute())

    for leftover in path.glob(".chockfull-*.part"):
        leftover.unlink(missing_ok=True)
    return total


def _claim(folder: Path, record: dict[str, Any], algorithm: str) -> None:
    """Marks the folder as this job's, unless it is another's."""
    manifest = folder / "job.json"
    ours = record | {"algorithm": algorithm}
    if not manifest.exists() and not any(folder.glob("tile-*.npy")):
        text = json.dumps(record if algorithm == _UNNAMED else ours)
        _write_whole(manifest, lambda file: file.write(text.encode()))
    try:
        theirs = {"algorithm": _UNNAMED} | dict(json.loads(manifest.read_bytes()))
    except (FileNotFoundError, TypeError, ValueError):
        raise ValueError(f"{folder} holds another job's files, and no job.json of ours; use another folder") from None
    differences = ", ".join(f"{name}={theirs.get(name)}" for name in ours if theirs.get(name) != ours[name])
    if differences:
        raise ValueError(f"{folder} holds the tiles of another job, with {differences}; use that, or another folder")


def _tiling(
    size: ArrayLike | None,
    radius: float | None,
    origin: ArrayLike | None,
    periodic: bool,
    window: ArrayLike | None,
    seed: int | None,
    tile: float | None,
    algorithm: str | None,
) -> _Tiling:
    if radius is None:
        raise ValueError("give a radius: tiles cannot choose one")
    job = describe(place(size, origin, periodic), radius, window, None, seed)
    dimension = dimension_of(job)
    default = _UNNAMED if dimension == 2 else "fast-simple"
    job |= {"algorithm": default if algorithm is None else algorithm, "threads": 1}
    _native.estimate(job | {"max_points": check.MAX_WHOLE})

    if job["window"]:
        low = job["window"][:dimension]
        high = job["window"][dimension:]
    else:
        low = job["origin"] or [0.0] * dimension
        high = [start + length for start, length in zip(low, job["size"], strict=True)]

    default_side = round(DEFAULT_TILE ** (2 / dimension)) * job["radius"]
    side = default_side if tile is None else check.number("tile", tile)
    if not 0 < side < math.inf:
        raise ValueError(f"tile is {side}; it must be a finite length above zero")
    along = [max(1, math.ceil(min((end - start) / side, 2 * MAX_TILES))) for start, end in zip(low, high, strict=True)]
    if math.prod(along) > MAX_TILES:
        raise ValueError(f"a tile of {side} makes over {MAX_TILES} tiles; use a larger one")

    # The algorithm must be able to make a window, which is better known now than in a worker.
    _native.estimate(job | {"window": low + high, "max_points": check.MAX_WHOLE})
    return _Tiling(job, low, high, side, along)


def _for_each_tile(work: Callable[..., Any], tiling: _Tiling, folder: Path | None, **options: Any) -> da.Array:
    arrays: Any = da
    tiles = arrays.arange(math.prod(tiling.shape), chunks=1)
    result: da.Array = tiles.map_blocks(work, tiling, folder, name=f"chockfull-{tokenize(tiling, folder)}", **options)
    return result


def _points_of(tile: NDArray[np.int64], tiling: _Tiling, _folder: None) -> Array:
    return tiling.points(int(tile.flat[0]))


def _count_saved(tile: NDArray[np.int64], tiling: _Tiling, folder: Path) -> NDArray[np.int64]:
    path = tiling.saved(int(tile[0]), folder)
    try:
        return np.array([len(np.load(path, mmap_mode="r"))])
    except (EOFError, ValueError) as error:
        raise ValueError(f"{path} is damaged ({error}); delete it, and it is made again") from None


def _write_whole(path: Path, fill: Callable[[BinaryIO], object]) -> None:
    temporary = path.with_name(f".chockfull-{uuid.uuid4().hex}.part")
    try:
        with temporary.open("wb") as file:
            fill(file)
            # A resumed job trusts any file that is there, even after a power cut.
            file.flush()
            os.fsync(file.fileno())
        temporary.replace(path)
    finally:
        temporary.unlink(missing_ok=True)
