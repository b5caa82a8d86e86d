"""An engine with the interface of ``scipy.stats.qmc.PoissonDisk``."""

from __future__ import annotations

import contextlib
import copy
import importlib
import math
from collections.abc import Callable, Sequence
from typing import Any, Self, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from . import _values as check
from ._arguments import place
from ._sample import describe, one_run
from ._values import Array

MOST_EXACT_DIMENSIONS = 5
MOST_DIMENSIONS = 32

#: A run in the plane goes through its whole box, so it is worth keeping so many of its first points.
KEPT_IN_THE_PLANE = 200_000

HYPERSPHERES = ("volume", "surface")
OPTIMIZATIONS = ("random-cd", "lloyd")

Generator: TypeAlias = np.random.Generator | np.random.RandomState
Seed: TypeAlias = int | Sequence[int] | Generator | np.random.SeedSequence | np.random.BitGenerator | None


def _scipy_qmc() -> Any:
    """SciPy's module, or None if it is not installed."""
    try:
        return importlib.import_module("scipy.stats.qmc")
    except ImportError:
        return None


def _whole_seed(source: Seed) -> int:
    """The seed of the points. A generator moves on, so that the next engine gets other points from it."""
    if isinstance(source, np.random.RandomState):
        return int(source.randint(2**63, dtype=np.uint64))
    if source is None or (isinstance(source, int | float | np.number) and source <= check.MAX_WHOLE):
        return check.seed_or_fresh(source)

    try:
        return int(np.random.default_rng(source).integers(2**63))
    except TypeError:
        raise ValueError(f"{source!r} cannot be used to seed a numpy.random.Generator") from None


def _bounds(lower: ArrayLike, upper: ArrayLike, d: int) -> tuple[Array, Array]:
    """One number stands for all the axes. The messages have SciPy's words, for code that looks for them."""
    corners = []
    for name, given in [("l_bounds", lower), ("u_bounds", upper)]:
        values = check.floats(name, given)
        if values.shape not in [(), (1,), (d,)]:
            raise ValueError(
                "'l_bounds' and 'u_bounds' must be broadcastable and respect the sample dimension: "
                f"{name} must be {d} numbers, and its shape is {values.shape}"
            )
        corners.append(np.full(d, values))

    low, high = corners
    if not (low < high).all():
        raise ValueError(f"Bounds are not consistent 'l_bounds' < 'u_bounds': {low} must be below {high} on every axis")
    return low, high


def _optimizer(name: str, d: int, seed: int) -> Callable[[Array], Array]:
    """One of SciPy's, which it offers only as a part of an engine."""
    if not isinstance(name, str) or name.lower() not in OPTIMIZATIONS:
        raise ValueError(f"{name!r} is not a valid optimization method; the names are {', '.join(OPTIMIZATIONS)}")
    qmc = _scipy_qmc()
    if qmc is None:
        raise ValueError("optimization needs SciPy")

    class Given(qmc.QMCEngine):  # type: ignore[misc, name-defined]
        def __init__(self, points: Array) -> None:
            super().__init__(d, optimization=name, seed=seed)
            self.points = points

        def _random(self, n: int = 1, *, workers: int = 1) -> Array:
            return self.points

    return lambda points: np.asarray(Given(points).random(len(points)))


class PoissonDisk:
    """Poisson-disk samples in a box, handed out in order of arrival.

    It stands in for ``scipy.stats.qmc.PoissonDisk``, and counts as a ``QMCEngine`` where SciPy is
    installed. Every prefix is an even scatter over the whole box, and in up to five dimensions the full
    set is maximal. In the plane the first draw goes through the whole box, if that holds under 1e9 points.

    Args:
        d: The number of dimensions.
        radius: The least distance between two points.
        l_bounds: The box's lowest corner. The default is zero.
        u_bounds: Its highest corner. The default is one.
        rng: A ``RandomState``, or anything that ``numpy.random.default_rng`` takes. ``seed`` is the same.
        hypersphere: Checked and then ignored, as is ``ncandidates``: exact sampling has no candidates.
        optimization: SciPy's ``random-cd`` or ``lloyd``. As there, it moves the points of each draw, which
            then need not be ``radius`` apart.
    """

    def __init__(
        self,
        d: int,
        *,
        radius: float = 0.05,
        hypersphere: str = "volume",
        ncandidates: int = 30,
        optimization: str | None = None,
        rng: Seed = None,
        l_bounds: ArrayLike | None = None,
        u_bounds: ArrayLike | None = None,
        seed: Seed = None,
    ) -> None:
        if hypersphere not in HYPERSPHERES:
            raise ValueError(f"{hypersphere!r} is not a valid hypersphere sampling method; give volume or surface")
        try:
            self.d = check.whole("d", d, 0, MOST_DIMENSIONS) or 0
        except ValueError:
            raise ValueError(f"d must be a non-negative integer value up to {MOST_DIMENSIONS}; it is {d!r}") from None

        self.radius = radius
        self.ncandidates = ncandidates
        lower = 0 if l_bounds is None else l_bounds
        self.l_bounds, self.u_bounds = _bounds(lower, 1 if u_bounds is None else u_bounds, self.d)

        whole_seed = _whole_seed(seed if rng is None else rng)
        self.rng_seed = np.random.default_rng(whole_seed)
        self.optimization_method = None if optimization is None else _optimizer(optimization, self.d, whole_seed)

        # `scipy.integrate.qmc_quad` makes further engines from these.
        self._init_quad = {"d": d, "radius": radius, "optimization": optimization}

        box = place(self.u_bounds - self.l_bounds, self.l_bounds, periodic=False)
        self._job = describe(box, radius, None, None, whole_seed)
        # Outside the plane the samplers place their points in order of arrival anyway.
        self._job |= {"by_arrival": self.d == 2, "algorithm": "dart" if self.d > MOST_EXACT_DIMENSIONS else None}

        self._expected = self._estimate() if self.d > 0 else 0
        self._points: Array = np.empty((0, self.d))
        self._is_full = False
        self.num_generated = 0
        self.rng = copy.deepcopy(self.rng_seed)

    def _estimate(self) -> float:
        """About how many points fill the box, or infinity if it is too large to fill."""
        try:
            return _native.estimate(self._job)
        except ValueError:
            _native.estimate(self._job | {"count": 1})
            return math.inf

    def _make(self, count: int) -> None:
        """Has the first ``count`` points at hand, or all that there are."""
        if self._is_full or count <= len(self._points):
            return

        # Outside the plane a run stops at its count. Asking for more keeps many small draws linear.
        goes_through_box = self.d == 2 and self._expected < math.inf
        wanted = max(2 * count, KEPT_IN_THE_PLANE if goes_through_box else 0)
        if 8 * wanted < min(self._expected, check.MAX_WHOLE):
            # Fewer may fit than were expected, and then the full run is quick.
            with contextlib.suppress(ValueError):
                self._points = one_run(self._job | {"count": wanted})[:, : self.d]
                return

        self._points = one_run(self._job)[:, : self.d]
        self._is_full = True

    def random(self, n: int = 1, *, workers: int = 1) -> Array:
        """The next ``n`` points, or as many as are left."""
        if self.d == 0:
            return np.empty((check.whole("n", n) or 0, 0))

        first = self.num_generated
        points = self.fast_forward(n)._points[first : self.num_generated].copy()
        return points if self.optimization_method is None else self.optimization_method(points)

    def integers(
        self,
        l_bounds: ArrayLike,
        *,
        u_bounds: ArrayLike | None = None,
        n: int = 1,
        endpoint: bool = False,
        workers: int = 1,
    ) -> NDArray[np.int64]:
        """The next ``n`` points, scaled from the box to whole numbers from ``l_bounds`` to below ``u_bounds``.

        Without ``u_bounds`` they are from 0 to below ``l_bounds``. With ``endpoint`` the upper bound counts too.
        """
        lower, upper = (0, l_bounds) if u_bounds is None else (l_bounds, u_bounds)
        if not all(np.issubdtype(np.asarray(bound).dtype, np.integer) for bound in (lower, upper)):
            raise ValueError("'u_bounds' and 'l_bounds' must be integers, or arrays of them")
        low, high = _bounds(lower, np.add(upper, int(endpoint), dtype=np.float64), self.d)

        shares = (self.random(n) - self.l_bounds) / (self.u_bounds - self.l_bounds)
        scaled: Array = np.minimum(np.floor(low + shares * (high - low)), high - 1)
        return scaled.astype(np.int64)

    def fill_space(self) -> Array:
        """All the points that are left."""
        return self.random(check.MAX_WHOLE if self.d > 0 else 0)

    def fast_forward(self, n: int) -> Self:
        """Skip the next ``n`` points."""
        wanted = self.num_generated + (check.whole("n", n) or 0)
        if self.d > 0:
            self._make(wanted)
        self.num_generated = min(wanted, len(self._points))
        return self

    def reset(self) -> Self:
        """Start again from the first point."""
        self.num_generated = 0
        self.rng = copy.deepcopy(self.rng_seed)
        return self


if _qmc := _scipy_qmc():
    _qmc.QMCEngine.register(PoissonDisk)
