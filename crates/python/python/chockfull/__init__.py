"""Exact maximal Poisson-disk sampling, point-set analysis and synthesis.

>>> import chockfull
>>> chockfull.sample(size=(300, 200), radius=1, seed=6, periodic=True).shape[1]
2

The functions take the options of the ``chockfull`` command as keywords and give the same values.
They release the GIL, stop on Ctrl-C, and raise ``ValueError`` on bad input.
"""

import importlib
from importlib.metadata import version
from typing import TYPE_CHECKING, Any

from ._measure import analyze, verify
from ._sample import sample
from ._synthesize import synthesize

if TYPE_CHECKING:
    from ._engine import PoissonDisk

__all__ = ["PoissonDisk", "analyze", "sample", "synthesize", "verify"]
__version__ = version("chockfull")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


def __getattr__(name: str) -> Any:
    """These are imported on first use, since Dask and SciPy are optional and slow to load."""
    if name == "PoissonDisk":
        return importlib.import_module("._engine", __name__).PoissonDisk
    if name == "dask":
        return importlib.import_module(".dask", __name__)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
