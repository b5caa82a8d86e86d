import json
import os
import signal
import time
from concurrent.futures import ThreadPoolExecutor

import chockfull
import fsspec
import numpy as np
import pytest
import shapely
from distributed import Client, LocalCluster

JOB = {"size": (300.5, 200), "origin": (-7.1, 3), "radius": 1, "seed": 6, "periodic": True}


def in_order(points):
    return points[np.lexsort(points.T)]


def tiles_in(folder):
    return in_order(np.vstack([np.load(path) for path in folder.glob("*.npy")]))


def test_the_lazy_array_holds_one_machines_points():
    lazy = chockfull.dask.sample(**JOB, tile=70)
    assert lazy.numblocks == (15, 1)
    assert np.array_equal(in_order(lazy.compute()), in_order(chockfull.sample(**JOB)))
    assert len(chockfull.dask.sample((1.2e6, 1.2e6), 1, tile=12_000).chunks[0]) == 10_000


def test_writing_resumes_and_refuses_another_job(tmp_path):
    total = chockfull.dask.write(tmp_path, **JOB, tile=70)
    gone, kept, *_ = tmp_path.glob("*.npy")
    gone.unlink()
    written = kept.stat().st_mtime_ns
    assert chockfull.dask.write(tmp_path, **JOB, tile=70) == total and kept.stat().st_mtime_ns == written
    assert np.array_equal(tiles_in(tmp_path), in_order(chockfull.sample(**JOB)))
    with pytest.raises(ValueError, match="another job, with tile=70"):
        chockfull.dask.write(tmp_path, **JOB, tile=71)
    with pytest.raises(ValueError, match="give a seed"):
        chockfull.dask.write(tmp_path, **JOB | {"seed": None}, tile=70)
    for length in (0, 200):
        kept.write_bytes(gone.read_bytes()[:length])
        with pytest.raises(ValueError, match=f"{kept.name} is damaged"):
            chockfull.dask.write(tmp_path, **JOB, tile=70)
    with pytest.raises(ValueError, match="tile"):
        chockfull.dask.sample(**JOB, tile=0)


def test_tiles_in_space_and_of_fast_simple_add_up_and_stay_out_of_other_folders(tmp_path):
    space = {"size": (30, 9.5, 8), "origin": (-7.1, 3, 0), "radius": 1, "seed": 6, "periodic": True}
    expected = in_order(chockfull.sample(**space, algorithm="fast-simple"))
    assert np.array_equal(in_order(chockfull.dask.sample(**space, tile=7).compute()), expected)
    assert chockfull.dask.write(tmp_path / "space", **space, tile=7) == len(expected)
    assert np.load(tmp_path / "space/tile-0000001-0000000-0000004.npy")[:, 0].min() > 20.8

    fast = JOB | {"algorithm": "fast-simple"}
    chockfull.dask.write(tmp_path / "fast", **fast, tile=170)
    assert np.array_equal(tiles_in(tmp_path / "fast"), in_order(chockfull.sample(**fast)))
    chockfull.dask.write(tmp_path / "usual", **JOB, tile=170)
    with pytest.raises(ValueError, match="another job, with algorithm=fast-simple"):
        chockfull.dask.write(tmp_path / "fast", **JOB, tile=170)
    with pytest.raises(ValueError, match="another job, with algorithm=deterministic"):
        chockfull.dask.write(tmp_path / "usual", **fast, tile=170)
    with pytest.raises(ValueError, match="simple cannot make a window"):
        chockfull.dask.sample(**JOB, algorithm="simple")


def test_rounding_makes_no_tile_and_a_folder_that_has_such_tiles_resumes(tmp_path):
    job = {"size": (2.1, 2.1), "radius": 0.05, "seed": 1, "tile": 0.7}
    assert chockfull.dask.sample(**job).numblocks == (9, 1)
    total = chockfull.dask.write(tmp_path / "new", **job)
    assert len(list(tmp_path.glob("new/*.npy"))) == 9 and chockfull.dask.write(tmp_path / "new", **job) == total

    (tmp_path / "old").mkdir()
    record = job | {"origin": [0.0, 0.0], "periodic": False, "window": None}
    (tmp_path / "old/job.json").write_text(json.dumps(record))
    assert chockfull.dask.write(tmp_path / "old", **job) == total
    assert len(list(tmp_path.glob("old/*.npy"))) == 16


ISLANDS = shapely.MultiPolygon([shapely.Point(0, 0).buffer(14), shapely.box(90, 50, 90.2, 50.1)])


@pytest.mark.parametrize(
    ("job", "tile"),
    [
        ({"size": (20.01, 20.01)}, 10),
        ({"size": (4, 3)}, 0.5),
        ({"size": (30, 0.1)}, 10),
        ({"size": (20, 20), "window": (-25, 5, 40, 17)}, 10),
        ({"domain": ISLANDS}, 10),
        ({"domain": ISLANDS, "window": (0, 0, 95, 60)}, 10),
    ],
)
def test_empty_tiles_lose_no_point_and_spoil_no_reduction(job, tile):
    expected = chockfull.sample(**job, radius=1, seed=1)
    lazy = chockfull.dask.sample(**job, radius=1, seed=1, tile=tile)

    assert np.array_equal(in_order(lazy.compute()), in_order(expected))
    assert np.array_equal(lazy.min(0).compute(), expected.min(0))
    assert np.allclose(lazy.std(0).compute(), expected.std(0))


def test_a_domain_is_written_without_the_tiles_that_are_far_from_it(tmp_path):
    job = {"radius": 1, "seed": 1, "tile": 10}
    chockfull.dask.write(tmp_path, domain=ISLANDS, **job)

    assert np.array_equal(tiles_in(tmp_path), in_order(chockfull.sample(domain=ISLANDS, radius=1, seed=1)))
    assert len(list(tmp_path.glob("*.npy"))) < 25
    with pytest.raises(ValueError, match="another job, with domain="):
        chockfull.dask.write(tmp_path, domain=ISLANDS.geoms[0], **job)


def test_a_folder_is_what_fsspec_takes(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    job = {"size": (9, 9), "radius": 1, "seed": 1, "tile": 5}

    totals = [chockfull.dask.write(folder, **job) for folder in ["~/tiles [1]", "memory://tiles", "memory://tiles"]]
    assert totals == [len(tiles_in(tmp_path / "home/tiles [1]"))] * 3
    assert [path.name for path in tmp_path.iterdir()] == ["home"]
    assert len(fsspec.filesystem("memory").ls("/tiles")) == 5


def test_nothing_is_lost_or_doubled_when_a_worker_is_killed(tmp_path):
    job = JOB | {"size": (1000, 1000)}
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "worker_dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster, Client(cluster) as client:
        victim = next(iter(client.run(os.getpid).values()))
        array = client.compute(chockfull.dask.sample(**job, tile=70))
        with ThreadPoolExecutor() as pool:
            writing = pool.submit(chockfull.dask.write, tmp_path, **job, tile=70)
            while len(list(tmp_path.glob("*.npy"))) < 10 and not writing.done():
                time.sleep(0.002)
            os.kill(victim, signal.SIGKILL)
            assert not writing.done()
            total = writing.result(timeout=120)
        expected = in_order(chockfull.sample(**job))
        assert np.array_equal(in_order(array.result(timeout=120)), expected)
    assert total == len(expected) and np.array_equal(tiles_in(tmp_path), expected)
