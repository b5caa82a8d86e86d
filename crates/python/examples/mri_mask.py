"""A variable-density undersampling mask for MRI, at a stated acceleration.

Run it as ``python mri_mask.py 6 mask.npy``.
"""

import sys

import chockfull
import numpy as np
from numpy.typing import NDArray


def mri_mask(
    acceleration: float,
    shape: tuple[int, int] = (256, 256),
    calibration: int = 24,
    seed: int = 0,
) -> NDArray[np.bool_]:
    """Which positions of k-space to acquire: one in ``acceleration``, with a full square in the middle."""
    wanted = round(shape[0] * shape[1] / acceleration)
    if not calibration**2 < wanted <= 0.5 * shape[0] * shape[1]:
        raise ValueError("the acceleration must be 2 or more, and must leave more than the calibration square")

    def radius(x: NDArray[np.float64], y: NDArray[np.float64]) -> NDArray[np.float64]:
        """Three times as large at the edge of k-space as in the middle. The count will scale it."""
        return 1 + 4 * np.hypot(x / shape[0] - 0.5, y / shape[1] - 0.5)

    middle = np.zeros(shape, bool)
    middle[tuple(slice((side - calibration) // 2, (side + calibration) // 2) for side in shape)] = True

    # Points that share a position, or lie in the middle square, add nothing. So ask for more until enough do.
    count = wanted - calibration**2
    while True:
        points = chockfull.sample(size=shape, radius_map=radius, count=count, seed=seed)
        positions = np.ravel_multi_index(tuple(points.astype(int).T), shape)
        _, first_arrivals = np.unique(positions, return_index=True)
        new = positions[np.sort(first_arrivals)]
        new = new[~middle.flat[new]]

        missing = wanted - calibration**2 - len(new)
        if missing <= 0:
            break
        count += missing + 10

    # Points come in order of arrival, so any that are too many were the last to find room.
    mask = middle.copy()
    mask.flat[new[: wanted - calibration**2]] = True
    return mask


if __name__ == "__main__":
    result = mri_mask(float(sys.argv[1]))
    np.save(sys.argv[2], result)
    print(f"{result.sum()} of {result.size} positions: an acceleration of {result.size / result.sum():.3f}")
