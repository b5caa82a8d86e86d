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

from . import _arguments as check
from . import _native
from ._arguments import Array
from ._sample import describe, one_run

try:
    import dask.array as da
    from dask.base import tokenize
except ImportError as error:
    raise ImportError("chockfull.dask needs Dask: pip install 'chockfull[dask]'") from error

__all__ = ["sample", "write"]

#: A scheduler cannot follow more tasks than this.
MAX_TILES = 10_000_000

#: The default side of a tile, in radii, for about 700,000 points.
DEFAULT_TILE = 1000


@dataclass(frozen=True)
class _Tiling:
    job: dict[str, Any]
    low: list[float]
    high: list[float]
    side: float
    shape: list[int]

    def points(self, tile: int) -> Array:
        place = (tile % self.shape[0], tile // self.shape[0])
        window = [self._edge(axis, place[axis] + step) for step in (0, 1) for axis in (0, 1)]
        if window[0] >= window[2] or window[1] >= window[3]:
            return np.empty((0, 2))
        return one_run(self.job | {"window": window})

    def _edge(self, axis: int, index: int) -> float:
        """Neighbours work out their common edge alike, so they neither overlap nor leave a gap."""
        return (
            self.high[axis] if index == self.shape[axis] else min(self.low[axis] + index * self.side, self.high[axis])
        )

    def saved(self, tile: int, folder: Path) -> Path:
        path = folder / f"tile-{tile // self.shape[0]:07}-{tile % self.shape[0]:07}.npy"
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
) -> da.Array:
    """A lazy (n, 2) array of the points of ``chockfull.sample``, with one chunk for each tile.

    ``tile`` is the side of a square tile in the unit of ``size``, by default 1000 radii. The points are
    ordered by tile, and the chunks' lengths are unknown until they are computed.
    """
    tiling = _tiling(size, radius, origin, periodic, window, seed, tile)
    chunks = ((math.nan,) * math.prod(tiling.shape), (2,))
    return _for_each_tile(_points_of, tiling, None, chunks=chunks, new_axis=1, meta=np.empty((0, 2)))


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
) -> int:
    """Write each tile as ``tile-ROW-COLUMN.npy`` in a folder that all workers see, and count the points.

    A file appears whole or not at all, and one that is there is not made again, so calling this again
    resumes the job. The folder's ``job.json`` keeps another job from being mixed in.
    """
    if seed is None:
        raise ValueError("give a seed, so that the job can be resumed")
    tiling = _tiling(size, radius, origin, periodic, window, seed, tile)

    path = Path(folder).absolute()
    path.mkdir(parents=True, exist_ok=True)
    record = {name: tiling.job[name] for name in ("size", "origin", "periodic", "window", "radius", "seed")}
    _claim(path, record | {"origin": record["origin"] or [0.0, 0.0], "tile": tiling.side})

    counts: Any = _for_each_tile(_count_saved, tiling, path, meta=np.empty(0, np.int64))
    total = int(counts.sum().compute())

    for leftover in path.glob(".chockfull-*.part"):
        leftover.unlink(missing_ok=True)
    return total


def _claim(folder: Path, record: dict[str, Any]) -> None:
    """Marks the folder as this job's, unless it is another's."""
    manifest = folder / "job.json"
    if not manifest.exists() and not any(folder.glob("tile-*.npy")):
        _write_whole(manifest, lambda file: file.write(json.dumps(record).encode()))
    try:
        theirs = dict(json.loads(manifest.read_bytes()))
    except (FileNotFoundError, TypeError, ValueError):
        raise ValueError(f"{folder} holds another job's files, and no job.json of ours; use another folder") from None
    differences = ", ".join(f"{name}={theirs.get(name)}" for name in record if theirs.get(name) != record[name])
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
) -> _Tiling:
    if radius is None:
        raise ValueError("give a radius: tiles cannot choose one")
    job = describe(size, radius, origin, periodic, None, window, None, seed)
    job |= {"algorithm": "deterministic", "threads": 1}
    _native.estimate(job | {"max_points": check.MAX_WHOLE})

    if job["window"]:
        low = job["window"][:2]
        high = job["window"][2:]
    else:
        low = job["origin"] or [0.0, 0.0]
        high = [start + length for start, length in zip(low, job["size"], strict=True)]

    side = DEFAULT_TILE * job["radius"] if tile is None else check.number("tile", tile)
    if not 0 < side < math.inf:
        raise ValueError(f"tile is {side}; it must be a finite length above zero")
    along = [max(1, math.ceil(min((end - start) / side, 2 * MAX_TILES))) for start, end in zip(low, high, strict=True)]
    if math.prod(along) > MAX_TILES:
        raise ValueError(f"a tile of {side} makes over {MAX_TILES} tiles; use a larger one")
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
