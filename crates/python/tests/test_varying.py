"""A radius that varies."""

import runpy
from pathlib import Path

import chockfull
import numpy as np
import pytest
from PIL import Image
from scipy.interpolate import RegularGridInterpolator
from scipy.spatial.distance import cdist

RADII = np.array([[1.0, 1.5, 4.0], [3.0, 1.0, 2.0]])
BOX = dict(size=(20, 30), origin=(5, -10))
INTERPOLATED = RegularGridInterpolator([np.linspace(5, 25, 2), np.linspace(-10, 20, 3)], RADII)
RULES = {
    "mean": lambda prior, current: (prior + current) / 2,
    "smaller": np.minimum,
    "bigger": np.maximum,
    "prior": lambda prior, current: prior + 0 * current,
    "current": lambda prior, current: current + 0 * prior,
}


@pytest.mark.parametrize("rule", RULES)
def test_scipy_and_numpy_find_no_conflict_and_no_room(rule):
    rows = chockfull.sample(**BOX, radius_map=RADII, conflict=rule, with_="radius", by_arrival=True, seed=1)
    points, radii = rows[:, :2], rows[:, 2]
    assert np.allclose(radii, INTERPOLATED(points), rtol=1e-14)

    gaps = cdist(points, points) - RULES[rule](radii[:, None], radii)
    assert gaps[np.triu_indices(len(points), 1)].min() > 0

    darts = np.random.default_rng(0).random((50_000, 2)) * BOX["size"] + BOX["origin"]
    assert (cdist(points, darts) < RULES[rule](radii[:, None], INTERPOLATED(darts))).any(axis=0).all()

    assert chockfull.verify(points, **BOX, radius_map=RADII, conflict=rule)["passed"]
    assert not chockfull.verify(points[:-1], **BOX, radius_map=RADII, conflict=rule)["maximal"]


def test_arrays_files_and_functions_give_the_same_points(tmp_path):
    np.save(tmp_path / "map.npy", RADII.astype(">f4"))
    expected = chockfull.sample(**BOX, radius_map=RADII, seed=2)

    for radius_map in [RADII.tolist(), np.asfortranarray(RADII), tmp_path / "map.npy"]:
        assert np.array_equal(chockfull.sample(**BOX, radius_map=radius_map, seed=2), expected)
    for function in [INTERPOLATED, lambda x, y: INTERPOLATED((x, y)), np.vectorize(lambda x, y: INTERPOLATED((x, y)))]:
        assert np.array_equal(chockfull.sample(**BOX, radius_map=function, radius_nodes=(2, 3), seed=2), expected)


@pytest.mark.parametrize(
    ("place", "shape", "last"),
    [
        (dict(size=(8, 2)), (513, 129), (8, 2)),
        (dict(size=(2, 1, 2), origin=(0, 0, 7)), (129, 65, 129), (2, 1, 9)),
        (dict(domain="POLYGON ((1 1, 9 1, 5 5, 1 1))", radius_nodes=5), (5, 3), (9, 5)),
    ],
)
def test_a_function_is_tabulated_as_finely_as_is_said(place, shape, last):
    def function(*coordinates):
        seen.append((coordinates[0].shape, tuple(axis.flat[-1] for axis in coordinates)))
        return np.ones_like(coordinates[0])

    seen = []
    chockfull.sample(**place, radius_map=function)
    assert seen == [(shape, last)]


def test_a_function_that_is_not_vectorised_and_a_map_that_one_point_covers_get_warnings():
    with pytest.warns(UserWarning, match="one number"):
        chockfull.sample(**BOX, radius_map=lambda points: np.linalg.norm(points))
    with pytest.warns(UserWarning, match='it holds 1: .* conflict="smaller"'):
        chockfull.sample(size=(500, 500), radius_map=[[1] + [2000] * 9, [1] * 2 + [2000] * 8], seed=1)


def test_images_are_maps_and_stipples():
    greys = np.array([[0, 255], [0, 0]], np.uint8)
    as_image = chockfull.sample(**BOX, radius_map=Image.fromarray(greys), radius_range=(1, 3), seed=3)
    assert np.array_equal(as_image, chockfull.sample(**BOX, radius_map=[[1, 1], [1, 3]], seed=3))

    dots, scale = chockfull.sample(image=greys, count=500, seed=3, return_radius=True)
    assert dots.shape == (500, 2) and not (dots > 0.5).all(axis=1).any()
    assert chockfull.verify(dots, image=greys, radius_scale=scale)["passed"]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (dict(radius_map=[[1, 1], [0, 1]]), r"0 at index \[1, 0\]"),
        (dict(radius_map=lambda x, y: x - 6), r"-1 at index \[0, 0\]"),
        (dict(radius_map=lambda x, y: x[0]), "returned the shape"),
        (dict(radius_map=np.ma.masked_equal(RADII, 4)), "masked values"),
        (dict(radius_map=2.0), "two or three axes"),
        (dict(radius_map=np.ones((0, 3))), "none empty"),
        (dict(radius_map=RADII, radius_nodes=9), "needs a function"),
        (dict(radius_map=np.hypot, radius_nodes=1e6), "the most is"),
        (dict(radius_map=RADII, conflict="max"), "the names are mean"),
        (dict(radius_map=RADII, with_=["size"]), "the names are time"),
        (dict(radius=RADII), "as radius_map"),
    ],
)
def test_bad_input_is_refused_with_its_cause(options, cause):
    with pytest.raises(ValueError, match=cause):
        chockfull.sample(**BOX, **options)


@pytest.mark.parametrize("acceleration", [2, 6, 12.5])
def test_the_mri_mask_has_its_acceleration_and_thins_out_from_the_middle(acceleration):
    mri_mask = runpy.run_path(str(Path(__file__).parents[1] / "examples" / "mri_mask.py"))["mri_mask"]
    mask = mri_mask(acceleration, shape=(128, 96), calibration=16)

    assert mask.sum() == round(128 * 96 / acceleration)
    assert mask[56:72, 40:56].all()
    assert mask[32:56, 24:72].mean() > 1.5 * mask[:16].mean()
