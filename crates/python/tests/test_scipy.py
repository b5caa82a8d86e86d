"""``PoissonDisk`` in place of SciPy's, under the tests of the SciPy that is installed."""

import subprocess
import sys

import chockfull
import numpy as np
import pytest
from scipy.integrate import qmc_quad
from scipy.spatial.distance import pdist
from scipy.stats import qmc
from scipy.stats.tests import test_qmc


class TestAsSciPyDoes(test_qmc.TestPoisson):
    qmce = chockfull.PoissonDisk

    @pytest.fixture(autouse=True)
    def in_its_place(self, monkeypatch):
        monkeypatch.setattr(qmc, "PoissonDisk", chockfull.PoissonDisk)

    # SciPy skips this one for its own engine, whose points depend on how they are drawn.
    test_fast_forward = test_qmc.QMCEngineTests.test_fast_forward


def test_it_is_an_engine_that_scipy_can_integrate_with():
    engine = chockfull.PoissonDisk(2, radius=0.02, rng=1)
    assert isinstance(engine, qmc.QMCEngine) and isinstance(engine.rng, np.random.Generator)
    assert qmc_quad(lambda x: x[0] * x[1], [0, 0], [1, 1], qrng=engine).integral == pytest.approx(0.25, abs=0.01)


@pytest.mark.parametrize(
    "seed", [2**100, np.uint8(3), [1, 2], np.random.PCG64(1), np.random.SeedSequence(1), np.random.RandomState(1)]
)
def test_every_kind_of_seed_gives_points_that_come_again(seed):
    engine = chockfull.PoissonDisk(2, rng=seed)
    assert np.array_equal(engine.random(9), engine.reset().random(9))


@pytest.mark.parametrize("keywords", [{"rng": -1}, {"rng": 0.5}, {"rng": "a"}, {"d": -1}, {"radius": -1}])
def test_bad_arguments_are_refused_at_once(keywords):
    with pytest.raises(ValueError):
        chockfull.PoissonDisk(**{"d": 2} | keywords)


def test_integers_are_those_that_scipy_makes_of_the_same_points():
    engine = chockfull.PoissonDisk(2, rng=1)
    for keywords in [{"l_bounds": 7}, {"l_bounds": [-3, 2], "u_bounds": 9, "endpoint": True}]:
        expected = qmc.QMCEngine.integers(engine.reset(), n=200, **keywords)
        assert np.array_equal(engine.reset().integers(n=200, **keywords), expected)


@pytest.mark.parametrize(("d", "radius"), [(5, 0.05), (2, 1e-6), (20, 0.05)])
def test_a_few_points_come_from_a_box_that_is_too_large_to_fill(d, radius):
    engine = chockfull.PoissonDisk(d, radius=radius, rng=1)
    points = np.vstack([engine.random(100), engine.random(900)])

    assert points.shape == (1000, d) and pdist(points).min() >= radius
    assert np.array_equal(engine.reset().random(1000), points)


def test_a_draw_from_a_large_box_in_the_plane_is_the_start_of_the_whole():
    first = chockfull.PoissonDisk(2, radius=6.5e-4, rng=1).random(9)
    assert np.array_equal(first, chockfull.sample((1, 1), 6.5e-4, seed=1, by_arrival=True)[:9, :2])


def test_it_works_without_scipy():
    script = "import sys; sys.modules['scipy'] = None; import chockfull; print(len(chockfull.PoissonDisk(2).random(3)))"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "3\n"
