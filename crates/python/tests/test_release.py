"""What release 0.1.0 promised: a seed gives the same points, and its Dask folders resume.

The folder `release` holds what that release wrote. Nothing in it may ever be made again.
"""

import hashlib
import shutil
from pathlib import Path

import chockfull
import numpy as np
import pytest

RELEASE = Path(__file__).parent / "release"

TRIANGLE = "POLYGON ((0 0, 20 0, 9 12))"
RAMP = np.arange(0, 240, 10, dtype=np.uint8).reshape(4, 6)
DIP = np.pad([[0.1, 0.3]], 3, constant_values=0.5)
QUICK = {"seed": 7, "max_iterations": 9}


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(
    ("call", "digest"),
    [
        (lambda: chockfull.PoissonDisk(1, radius=0.01, rng=7).fill_space(), "6ed728427feef8ee"),
        (lambda: chockfull.PoissonDisk(2, seed=7, l_bounds=[-1, 0], u_bounds=[1, 1]).random(100), "6fda78f0c08811e8"),
        (lambda: chockfull.PoissonDisk(2, rng=np.random.RandomState(7)).fill_space(), "a0befc353ff770a2"),
        (lambda: chockfull.PoissonDisk(3, rng=7).fast_forward(5).random(20), "8b29ba0a7be17852"),
        (lambda: chockfull.PoissonDisk(7, radius=0.4, rng=7).random(20), "39a7e367b9fb59fd"),
        (lambda: chockfull.sample((9, 7), 1, seed=2**64 - 1, runs=2)[1], "c584b2d5c2049fd5"),
        (lambda: chockfull.sample((4, 3), count=30, seed=7, return_radius=True)[1], "cdda75ca15440c67"),
        (
            lambda: chockfull.sample(domain=TRIANGLE, radius=1, keep=[[5, 1]], by_arrival=True, seed=7),
            "322b82439c147d26",
        ),
        (lambda: chockfull.synthesize(99, spectrum=DIP, extent=1.5, **QUICK), "e7cbfdb88588fa6e"),
        (lambda: chockfull.synthesize(99, noise="blue", image=RAMP, invert=True, **QUICK), "3aaf5fb012817aee"),
        (
            lambda: chockfull.synthesize(99, distribution=[[0, 0], [0.5, 0]], image=RAMP / 255, **QUICK),
            "67774b1f5e547e89",
        ),
    ],
)
def test_a_seed_gives_the_released_points(call, digest):
    assert hashlib.sha256(np.ascontiguousarray(call(), "<f8").tobytes()).hexdigest()[:16] == digest


@pytest.mark.parametrize(
    ("name", "job", "count"),
    [
        ("tiles", {"size": (9.5, 6), "origin": (-2, 3), "radius": 1, "periodic": True}, 39),
        ("window", {"window": (-3, 0, 3, 2.5), "radius": 0.5}, 44),
    ],
)
def test_a_released_dask_folder_resumes(tmp_path, name, job, count):
    folder = shutil.copytree(RELEASE / name, tmp_path / name)
    lost, kept, *_ = sorted(folder.glob("*.npy"))
    lost.unlink()
    written = kept.stat().st_mtime_ns

    assert chockfull.dask.write(folder, **job, seed=7, tile=4) == count
    assert kept.stat().st_mtime_ns == written
    assert contents(folder) == contents(RELEASE / name)

    with pytest.raises(ValueError, match="another job, with seed=7"):
        chockfull.dask.write(folder, **job, seed=8, tile=4)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}
