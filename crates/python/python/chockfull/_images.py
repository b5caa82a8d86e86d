"""Images in the forms that the native module takes."""

from __future__ import annotations

import io
from typing import Any, TypeAlias

import numpy as np

from ._values import Array, Path, floats, is_path

Image: TypeAlias = Array | Path | dict[str, bytes]

# In these modes of Pillow an array holds grey values. In others it holds colours, or places in a palette.
GREY_MODES = ("1", "L", "I", "I;16", "I;16L", "I;16B", "I;16N", "F")


def is_of_pillow(value: Any) -> bool:
    return hasattr(value, "mode") and hasattr(value, "getbands")


def image(given: Any) -> Image:
    """Grey values from 0 to 1, or a PNG. A path stays as it is."""
    if is_path(given):
        return given
    if is_of_pillow(given) and (given.mode not in GREY_MODES or "transparency" in given.info):
        return {"png": _as_png(given)}

    grey = floats("the image", given)
    if grey.ndim != 2:
        raise ValueError(f"the image has the shape {grey.shape}; give rows of grey values, or a file")

    kind = np.asarray(given).dtype
    if kind.kind == "u":
        grey = grey / np.iinfo(kind).max
    if not ((grey >= 0) & (grey <= 1)).all():
        raise ValueError(f"the image runs from {grey.min()} to {grey.max()}; scale it to 0 to 1, or give uint8")
    return grey


def _as_png(picture: Any) -> bytes:
    """Its pixels alone, so that they are read as a file's are."""
    colours = picture.convert("RGBA")
    colours.info.clear()

    file = io.BytesIO()
    colours.save(file, "PNG", compress_level=1)
    return file.getvalue()
