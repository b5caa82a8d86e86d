"""Point sets with a chosen spectrum."""

from __future__ import annotations

from collections.abc import Sequence

from numpy.typing import ArrayLike

from . import _arguments as inputs
from . import _frames, _images, _native
from . import _values as check
from ._arguments import Columns, Data, Points
from ._values import Array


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
    columns: Columns | None = None,
    set: int | None = None,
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
        image: A PNG, a JPEG or an image of Pillow to stipple, or an array of grey values from the top
            row, which run from black to white as 0 to 1, or as 0 to 255 in ``uint8``. With it, the target is by
            default the noise ``ccvt``.
        invert: Make light dense in place of dark.
        start: ``white``, ``grid``, ``sample`` (a maximal Poisson-disk sample), or points.
        columns: The columns of ``like`` and ``start`` that are the coordinates, by name or number from 1.
        set: The set or frame of their files, from 1.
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
    spectrum_is_image = spectrum is not None and _has_pixels(spectrum)
    part = inputs.part(columns, set)

    job = {
        **inputs.place(size, origin, periodic),
        **part,
        **{name: check.optional_number(name, value) for name, value in numbers.items()},
        "count": check.whole("count", count, 1),
        "noise": noise,
        "spectrum": None if spectrum_is_image else _curve("spectrum", spectrum),
        "spectrum_image": _images.image(spectrum) if spectrum_is_image else None,
        "distribution": _curve("distribution", distribution),
        "like": [] if like is None else inputs.point_sets("like", like, part),
        "anisotropic": check.flag("anisotropic", anisotropic),
        "image": None if image is None else _images.image(image),
        "invert": check.flag("invert", invert),
        "start": inputs.points("start", start, 2, part),
        "max_iterations": check.whole("max_iterations", max_iterations),
        "seed": check.seed_or_fresh(seed),
        "threads": check.threads(threads),
    }
    return _native.synthesize(job)


def _has_pixels(spectrum: Points) -> bool:
    if check.is_path(spectrum) or _frames.is_frame(spectrum):
        return False
    if _images.is_of_pillow(spectrum):
        return True

    shape = check.floats("spectrum", spectrum).shape
    return len(shape) == 2 and min(shape) > 2


def _curve(name: str, rows: Points | None) -> Data | None:
    if rows is None or check.is_path(rows):
        return rows
    if _frames.is_frame(rows):
        return {"frame": _frames.as_csv(rows)}

    shape = check.floats(name, rows).shape
    if len(shape) == 2 and shape[1] != 2:
        advice = "; join the two with numpy.column_stack" if shape[0] == 2 < shape[1] else ""
        raise ValueError(f"{name} has the shape {shape}, where (n, 2) is needed{advice}")
    return inputs.rows(name, rows, 2)
