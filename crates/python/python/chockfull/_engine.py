"""An engine with the interface of ``scipy.stats.qmc.PoissonDisk``."""

from __future__ import annotations

import contextlib
from typing import Self, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from . import _values as check
from ._arguments import place
from ._sample import describe, one_run
from ._values import Array

MOST_EXACT_DIMENSIONS = 5

Seed: TypeAlias = int | np.random.Generator | np.random.RandomState | np.random.SeedSequence | None


def _whole_seed(source: Seed) -> int | None:
    if isinstance(source, np.random.RandomState):
        return int(source.randint(2**63, dtype=np.uint64))
    if isinstance(source, np.random.Generator | np.random.SeedSequence):
        return int(np.random.default_rng(source).integers(2**63))
    return source


def _corner(name: str, values: ArrayLike, d: int) -> Array:
    """One number stands for all the axes."""
    return np.full(d, check.numbers(name, values, 1 if np.size(values) == 1 else d), np.float64)


class PoissonDisk:
    """Poisson-disk samples in a box, handed out in order of arrival.

    It stands in for ``scipy.stats.qmc.PoissonDisk`` and does not need SciPy. Every prefix is an even
    scatter over the whole box, and in up to five dimensions the full set is maximal. In the plane
    the whole box is filled at the first draw.

    Args:
        d: The number of dimensions.
        radius: The least distance between two points.
        l_bounds: The box's lowest corner. The default is zero.
        u_bounds: Its highest corner. The default is one.
        rng: A seed, or a ``Generator``, ``RandomState`` or ``SeedSequence`` of NumPy. ``seed`` is the same.
        hypersphere: Accepted and ignored, as is ``ncandidates``: exact sampling has no candidates.
        optimization: Must be None, since moving the points would spoil their distribution.
    """

    def __init__(
        self,
        d: int,
        *,
        radius: float = 0.05,
        hypersphere: str = "volume",
        ncandidates: int = 30,
        optimization: None = None,
        rng: Seed = None,
        l_bounds: ArrayLike | None = None,
        u_bounds: ArrayLike | None = None,
        seed: Seed = None,
    ) -> None:
        if optimization is not None:
            raise ValueError("optimization must be None: it would spoil the exact distribution")

        self.d = check.whole("d", d, 1, 32) or 0
        self.radius = radius
        self.l_bounds = _corner("l_bounds", 0 if l_bounds is None else l_bounds, self.d)
        self.u_bounds = _corner("u_bounds", 1 if u_bounds is None else u_bounds, self.d)
        if not (self.l_bounds < self.u_bounds).all():
            raise ValueError(f"l_bounds {self.l_bounds} must be below u_bounds {self.u_bounds} on every axis")

        self.num_generated = 0
        chosen = _whole_seed(seed if rng is None else rng)
        box = place(self.u_bounds - self.l_bounds, self.l_bounds, periodic=False)
        self._job = describe(box, radius, None, None, chosen)
        # Outside the plane the samplers place their points in order of arrival anyway.
        self._job |= {"by_arrival": self.d == 2, "algorithm": "dart" if self.d > MOST_EXACT_DIMENSIONS else None}
        self._expected = _native.estimate(self._job)
        self._points: Array = np.empty((0, self.d))
        self._is_full = False

    def _make(self, count: int) -> None:
        """Has the first ``count`` points at hand, or all that there are."""
        if self._is_full or count <= len(self._points):
            return
        # Outside the plane a run stops at its count. Asking for more keeps many small draws linear.
        if self.d != 2 and 16 * count < self._expected:
            # Fewer may fit than were expected, and then the full run is quick.
            with contextlib.suppress(ValueError):
                self._points = one_run(self._job | {"count": 2 * count})
                return

        self._points = one_run(self._job)[:, : self.d]
        self._is_full = True

    def random(self, n: int = 1, *, workers: int = 1) -> Array:
        """The next ``n`` points, or as many as are left."""
        first = self.num_generated
        return self.fast_forward(n)._points[first : self.num_generated].copy()

    def fill_space(self) -> Array:
        """All the points that are left."""
        return self.random(check.MAX_WHOLE)

    def fast_forward(self, n: int) -> Self:
        """Skip the next ``n`` points."""
        wanted = self.num_generated + (check.whole("n", n) or 0)
        self._make(wanted)
        self.num_generated = min(wanted, len(self._points))
        return self

    def reset(self) -> Self:
        """Start again from the first point."""
        self.num_generated = 0
        return self
