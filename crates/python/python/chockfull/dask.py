"""Sampling on a Dask cluster. It needs the extra ``chockfull[dask]``.

Each tile is a window of one point set, so tasks need nothing from each other, and one that is run
twice gives the same points.
"""

from __future__ import annotations

import hashlib
import json
import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arguments import place
from ._maps import Domain, Where
from ._sample import describe, dimension_of
from ._tiling import Numbers, Tiling
from ._values import Array, Path

try:
    import dask.array as da
    from dask.base import tokenize

    from ._folder import Folder
except ImportError as error:
    raise ImportError("chockfull.dask needs Dask: pip install 'chockfull[dask]'") from error

__all__ = ["sample", "write"]

#: The algorithm of a ``job.json`` that names none, which is also the default in the plane.
_UNNAMED = "deterministic"


def sample(
    size: ArrayLike | None = None,
    radius: float | None = None,
    *,
    origin: ArrayLike | None = None,
    periodic: bool = False,
    domain: Domain | None = None,
    where: Where | None = None,
    repair: bool = False,
    window: ArrayLike | None = None,
    seed: int | None = None,
    tile: float | None = None,
    algorithm: str | None = None,
) -> da.Array:
    """A lazy (n, d) array of the points of ``chockfull.sample``, with one chunk for each tile.

    ``tile`` is the side of a square tile in the unit of ``size``, by default 1000 radii in the plane and
    100 in space. The points are ordered by tile, and the chunks' lengths are unknown until they are
    computed. A tile that might be empty shares the chunk before it, since an empty chunk spoils Dask's
    reductions. ``algorithm`` is by default ``deterministic`` in the plane, and otherwise ``fast-simple``,
    which ``chockfull.sample`` must then be told to give the same points.
    """
    tiling = _tiling(place(size, origin, periodic, domain, where, repair), radius, window, seed, tile, algorithm)
    groups = tiling.groups()

    dimension = len(tiling.shape)
    chunks = ((math.nan,) * len(groups), (dimension,))
    return _for_each(groups, _points_of, tiling, chunks=chunks, new_axis=1, meta=np.empty((0, dimension)))


def write(
    folder: Path,
    size: ArrayLike | None = None,
    radius: float | None = None,
    *,
    origin: ArrayLike | None = None,
    periodic: bool = False,
    domain: Domain | None = None,
    where: Where | None = None,
    repair: bool = False,
    window: ArrayLike | None = None,
    seed: int,
    tile: float | None = None,
    algorithm: str | None = None,
    storage_options: Mapping[str, Any] | None = None,
) -> int:
    """Write each tile as ``tile-ROW-COLUMN.npy`` in a folder that all workers see, and count the points.

    The folder is a path or a URL of fsspec, which gets the ``storage_options``. In space the name is
    ``tile-LAYER-ROW-COLUMN.npy``. A tile that is far from the ``domain`` has no file. The other options are
    those of ``sample``.

    A file appears whole or not at all, and one that is there is not made again, so calling this again
    resumes the job. The folder's ``job.json`` keeps another job from being mixed in.
    """
    if seed is None:
        raise ValueError("give a seed, so that the job can be resumed")
    tiling = _tiling(place(size, origin, periodic, domain, where, repair), radius, window, seed, tile, algorithm)

    target = Folder.at(folder, storage_options)
    tiling = _claimed(target, tiling)

    tiles = list(np.concatenate(tiling.groups()).reshape(-1, 1))
    counts: Any = _for_each(tiles, _count_saved, tiling, target, meta=np.empty(0, np.int64))
    total = int(counts.sum().compute())

    target.remove_leftovers()
    return total


def _tiling(
    keys: dict[str, Any],
    radius: float | None,
    window: ArrayLike | None,
    seed: int | None,
    tile: float | None,
    algorithm: str | None,
) -> Tiling:
    if radius is None:
        raise ValueError("give a radius: tiles cannot choose one")
    job = describe(keys, radius, window, None, seed)
    default = _UNNAMED if dimension_of(job) == 2 else "fast-simple"
    job |= {"algorithm": default if algorithm is None else algorithm, "threads": 1, "warns": False}

    # The polygons are read and mended once, and travel with the tasks.
    polygons = _native.polygons(keys, job["radius"])
    if polygons is None:
        return Tiling.of(job, tile, None)

    text = json.dumps({"type": "MultiPolygon", "coordinates": polygons[0]})
    job |= {"domain_text": text, "domain_file": None, "conditions": []}
    return Tiling.of(job, tile, polygons[1])


def _claimed(folder: Folder, tiling: Tiling) -> Tiling:
    """Marks the folder as this job's, unless it is another's. Returns the tiles that it was begun with."""
    job = tiling.job
    record = {name: job[name] for name in ("size", "origin", "periodic", "window", "radius", "seed")}
    record |= {"origin": record["origin"] or [0.0] * len(tiling.shape), "tile": tiling.side}

    # A record leaves out each of these that has the value which release 0.1.0 meant.
    unsaid = {"algorithm": _UNNAMED, "domain": None, "tiles": tiling.with_slivers().shape}
    digest = job["domain_text"] and hashlib.sha256(job["domain_text"].encode()).hexdigest()
    further = {"algorithm": job["algorithm"], "domain": digest, "tiles": tiling.shape}
    theirs = unsaid | folder.claim(record | {name: value for name, value in further.items() if value != unsaid[name]})

    if theirs["tiles"] == unsaid["tiles"]:
        tiling = tiling.with_slivers()
    ours = record | further | {"tiles": tiling.shape}

    differences = ", ".join(f"{name}={theirs.get(name)}" for name in ours if theirs.get(name) != ours[name])
    if differences:
        raise ValueError(
            f"{folder.path} holds the tiles of another job, with {differences}; use that, or another folder"
        )
    return tiling


def _for_each(groups: list[Numbers], work: Callable[..., Any], *arguments: Any, **options: Any) -> da.Array:
    """An array with a block from ``work(group, *arguments)`` for each group of tiles."""
    arrays: Any = da
    tiles = arrays.from_array(np.concatenate(groups), chunks=(tuple(map(len, groups)),))

    options.setdefault("chunks", ((1,) * len(groups),))
    result: da.Array = tiles.map_blocks(work, *arguments, name=f"chockfull-{tokenize(*arguments)}", **options)
    return result


def _points_of(tiles: Numbers, tiling: Tiling) -> Array:
    parts = [tiling.points(int(tile)) for tile in tiles]
    return parts[0] if len(parts) == 1 else np.concatenate(parts)


def _count_saved(tiles: Numbers, tiling: Tiling, folder: Folder) -> Numbers:
    [tile] = tiles.tolist()
    numbers = "-".join(f"{index:07}" for index in reversed(tiling.place(tile)))
    name = f"tile-{numbers}.npy"

    if not folder.has(name):
        folder.save(name, tiling.points(tile))
    return np.array([folder.count_points(name)])
