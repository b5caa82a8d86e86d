"""What a tile costs on a Dask cluster of two worker processes, beyond its points."""

import time

import chockfull
from distributed import Client, LocalCluster


def seconds_per_point(side: float, tile: float) -> float:
    """On one thread and without Dask, so that only the work repeated along the edges shows."""
    started, count = time.process_time(), 0
    for y in range(0, int(side), int(tile)):
        for x in range(0, int(side), int(tile)):
            count += len(chockfull.sample(window=(x, y, x + tile, y + tile), radius=1, seed=1, threads=1))
    return (time.process_time() - started) / count


def main() -> None:
    large, small = seconds_per_point(2000, 1000), seconds_per_point(2100, 70)
    print(f"a tile of 70 radii takes {small / large:.2f} times as long per point as one of 1000")
    with LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0") as cluster:
        client = Client(cluster)
        for side in (10, 40):
            started = time.perf_counter()
            chockfull.dask.sample((side, side), 1, seed=1, tile=1).compute()
            each = (time.perf_counter() - started) / side**2
        print(f"scheduling takes {1e3 * each:.1f} ms a tile, the time of {each / large:.0f} points")
        client.close()


if __name__ == "__main__":
    main()
