"""Point sets with a chosen spectrum."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from . import _arguments as check
from . import _native
from ._arguments import Array, Data, Points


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
    numbers = {
        "cutoff": cutoff,
        "centre": centre,
        "width": width,
        "height": height,
        "extent": extent,
        "neighbourhood": neighbourhood,
    }
    spectrum_is_image = spectrum is not None and _is_array_of_pixels(spectrum)

    job = {
        **check.place(size, origin, periodic),
        **{name: check.optional_number(name, value) for name, value in numbers.items()},
        "count": check.whole("count", count, 1),
        "noise": noise,
        "spectrum": _image(spectrum) if spectrum_is_image else _curve("spectrum", spectrum),
        "spectrum_is_image": spectrum_is_image,
        "distribution": _curve("distribution", distribution),
        "like": [] if like is None else check.point_sets("like", like),
        "anisotropic": check.flag("anisotropic", anisotropic),
        "image": _image(image),
        "invert": check.flag("invert", invert),
        "start": check.points("start", start, 2),
        "max_iterations": check.whole("max_iterations", max_iterations),
        "seed": check.seed_or_fresh(seed),
        "threads": check.threads(threads),
    }
    return _native.synthesize(job)


def _is_array_of_pixels(spectrum: Points) -> bool:
    if check.is_path(spectrum):
        return False
    shape = check.floats("spectrum", spectrum).shape
    return len(shape) == 2 and min(shape) > 2


def _curve(name: str, rows: Points | None) -> Data | None:
    if rows is None or check.is_path(rows):
        return rows

    shape = check.floats(name, rows).shape
    if len(shape) == 2 and shape[0] == 2 < shape[1]:
        raise ValueError(f"{name} has the shape {shape}, where (n, 2) is needed; join the two with numpy.column_stack")
    return check.points(name, rows, 2)


def _image(image: Points | None) -> Data | None:
    """Grey values from 0 to 1. A path stays as it is."""
    if image is None or check.is_path(image):
        return image

    grey = check.floats("the image", image)
    if grey.ndim != 2:
        raise ValueError(f"the image has the shape {grey.shape}; give rows of grey values, or a file")

    kind = np.asarray(image).dtype
    if kind.kind == "u":
        grey = grey / np.iinfo(kind).max
    if not ((grey >= 0) & (grey <= 1)).all():
        raise ValueError(f"the image runs from {grey.min()} to {grey.max()}; scale it to 0 to 1, or give uint8")
    return grey
