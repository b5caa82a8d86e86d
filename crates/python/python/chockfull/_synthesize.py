"""Point sets with a chosen spectrum."""

from __future__ import annotations

import warnings
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from . import _arguments as check
from . import _native
from ._arguments import Array, Bounds, Points


def synthesize(
    count: int,
    *,
    noise: str | None = None,
    spectrum: Points | None = None,
    distribution: Points | None = None,
    like: Points | Sequence[Points] | None = None,
    cutoff: float | None = None,
    centre: float | None = None,
    width: float | None = None,
    height: float | None = None,
    extent: float | None = None,
    size: ArrayLike | None = None,
    origin: ArrayLike | None = None,
    periodic: bool = False,
    anisotropic: bool = False,
    image: Points | None = None,
    invert: bool = False,
    start: Points = "white",
    neighbourhood: float | None = None,
    max_iterations: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
) -> Array:
    """Make ``count`` points on the unit torus, or on an image, and return them as an (n, 2) array.

    It warns if the target had to be repaired, or if the solver did not converge.

    Args:
        noise: ``blue``, ``poisson-disk``, ``ccvt``, ``green``, ``pink`` or ``magenta``, with the
            parameters ``cutoff``, ``centre``, ``width`` and ``height``.
        spectrum: Rows of frequency and power, or an image whose longer side ends at ``extent`` (2).
        distribution: Rows of distance and density.
        like: Example points, in the box ``size``, ``origin``, ``periodic``. With ``anisotropic``
            their directions are imitated too.
        image: A PNG or JPEG to stipple, or an array of grey values from the top row, which run from
            black to white as 0 to 1, or as 0 to 255 in ``uint8``.
        invert: Make light dense in place of dark.
        start: ``white``, ``grid``, or points.
        neighbourhood: Match pairs up to this many spacings apart.
        max_iterations: Stop after this many. The default is 4000.
        seed: Chooses the point set. The default is a fresh one.
        threads: How many to use. The points do not depend on it.
    """
    if sum(target is not None for target in (noise, spectrum, distribution, like)) != 1:
        raise ValueError("give one target: noise, spectrum, distribution or like")
    named = {"cutoff": cutoff, "centre": centre, "width": width, "height": height}
    parameters = [(name, check.number(name, value)) for name, value in named.items() if value is not None]
    for name, _ in parameters:
        check.needs(name, True, "noise", noise)
    check.needs("size", size is not None, "like", like)
    check.needs("origin", origin is not None, "size", size)
    check.needs("periodic", check.flag("periodic", periodic), "like", like)
    check.needs("anisotropic", check.flag("anisotropic", anisotropic), "like", like)
    check.needs("invert", check.flag("invert", invert), "image", image)
    picture = spectrum if spectrum is not None and _is_image(spectrum) else None
    check.needs("extent", extent is not None, "an image as spectrum", picture)
    examples = None if like is None else check.point_sets("like", like)
    is_named = isinstance(start, str) and start in ("white", "grid")
    job: dict[str, object] = {
        "count": check.whole("count", count, 1),
        "noise": None if noise is None else (noise, parameters),
        "spectrum": None,
        "spectrum_image": None,
        "distribution": None if distribution is None else _curve("distribution", distribution),
        "like": examples and (examples, _box(examples, size, origin, periodic), bool(anisotropic)),
        "weights": None if image is None else _tone(image, bool(invert)),
        "start": None if is_named else check.points("start", start, 2),
        "grid": is_named and start == "grid",
        "neighbourhood": None if neighbourhood is None else check.number("neighbourhood", neighbourhood),
        "max_iterations": check.whole("max_iterations", max_iterations),
        "seed": check.seed_or_fresh(seed),
        "threads": check.whole("threads", threads, 1, check.MAX_THREADS),
    }
    if picture is not None:
        job["spectrum_image"] = (1 - _tone(picture, False), 2.0 if extent is None else check.number("extent", extent))
    elif spectrum is not None:
        job["spectrum"] = _curve("spectrum", spectrum)
    points, converged, repair = _native.synthesize(job)
    for warning in filter(None, [repair, None if converged else "not converged; raise max_iterations"]):
        warnings.warn(warning, stacklevel=2)
    return points


def _is_image(spectrum: Points) -> bool:
    if check.is_path(spectrum):
        return _native.is_picture(spectrum)
    shape = check.floats("spectrum", spectrum).shape
    return len(shape) == 2 and min(shape) > 2


def _curve(name: str, rows: Points) -> Array:
    if check.is_path(rows):
        return _native.read_curve(rows, name == "spectrum")
    shape = check.floats(name, rows).shape
    if len(shape) == 2 and shape[0] == 2 < shape[1]:
        raise ValueError(f"{name} has the shape {shape}, where (n, 2) is needed; join the two with numpy.column_stack")
    return check.points(name, rows, 2)


def _tone(image: Points, lightness: bool) -> Array:
    if check.is_path(image):
        return _native.read_picture(image, lightness)
    grey, kind = check.floats("the image", image), np.asarray(image).dtype
    if grey.ndim != 2:
        raise ValueError(f"the image has the shape {grey.shape}; give rows of grey values, or a file")
    grey = grey / np.iinfo(kind).max if kind.kind == "u" else grey
    if not ((grey >= 0) & (grey <= 1)).all():
        raise ValueError(f"the image runs from {grey.min()} to {grey.max()}; scale it to 0 to 1, or give uint8")
    return grey if lightness else 1 - grey


def _box(sets: list[Array], size: ArrayLike | None, origin: ArrayLike | None, periodic: bool) -> Bounds:
    """The box that was given, or else the unit torus if it holds the points, or else their own box."""
    if size is not None:
        return check.bounds(size, origin, periodic)
    everything = np.concatenate(sets)
    if ((everything >= 0) & (everything <= 1)).all():
        return check.bounds((1, 1), None, True)
    low, sides = everything.min(axis=0).tolist(), np.ptp(everything, axis=0).tolist()
    message = f"taking the example to fill the box of size {sides} at {low}; size and origin give another"
    warnings.warn(message, stacklevel=3)
    return check.bounds(sides, low, periodic)
