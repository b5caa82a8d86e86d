"""Data frames and other objects follow the rules for files."""

import datetime

import chockfull
import geopandas
import numpy as np
import pandas
import polars
import pytest
import shapely
from PIL import Image

POINTS = chockfull.sample((9, 5), 1, seed=1)
X, Y = POINTS.T


def kept(points, **keywords):
    """What is read of some points, as the first of a sample."""
    return chockfull.sample((9, 5), 1, seed=2, keep=points, **keywords)[: len(POINTS)]


@pytest.mark.parametrize(
    "frame",
    [
        pandas.DataFrame({"decimalLatitude": Y, "decimalLongitude": X}),
        pandas.DataFrame({"note": 'a,"b"\n#c', "y": Y, "x": X, "day": datetime.date(2020, 1, 1), "z": None}),
        polars.DataFrame({"id": np.arange(len(X)), "lat": Y, "lon": X}),
        pandas.DataFrame({"lat": Y, "lon": X, "a": X + 1, "b": Y + 1}).set_index(["lat", "lon"]),
        np.rec.fromarrays([Y, X], names="y,x"),
        geopandas.GeoDataFrame({"dbh": Y, "age": X}, geometry=shapely.points(POINTS)),
    ],
)
def test_a_frame_gives_its_coordinates_exactly_and_says_which(frame):
    with pytest.warns(UserWarning, match="took the") as caught:
        assert np.array_equal(kept(frame), POINTS)
    assert len(caught) == 1


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "points",
    [
        pandas.DataFrame(POINTS),
        pandas.DataFrame(POINTS, columns=["x", "y"]),
        {"x": X, "y": Y},
        shapely.MultiPoint(POINTS),
        list(shapely.points(POINTS)),
        geopandas.GeoSeries(shapely.points(POINTS)),
    ],
)
def test_plain_points_need_no_warning(points):
    assert np.array_equal(kept(points), POINTS)
    assert chockfull.analyze(points, size=(9, 5))["sets"] == 1


def test_an_ambiguous_frame_is_refused_until_its_columns_are_given():
    frame = pandas.DataFrame({"x0": Y, "y0": X, "x1": X, "y1": Y})
    with pytest.raises(ValueError, match=r'"x0", "y0", "x1", "y1".*columns='):
        kept(frame)
    with pytest.raises(ValueError, match="columns="):
        kept(frame.to_numpy())

    assert np.array_equal(kept(frame, columns=["x1", "y1"]), POINTS)
    assert np.array_equal(kept(frame.to_numpy(), columns=[3, 4]), POINTS)
    assert chockfull.analyze([frame, frame], size=(9, 5), columns=["x1", "y1"])["sets"] == 2


def test_a_row_of_totals_is_refused():
    frame = pandas.DataFrame({"x": [1.0, 2.0], "y": [1.0, 2.5]})
    frame.loc["Total"] = frame.sum()
    with pytest.raises(ValueError, match='"Total" sums up'):
        kept(frame)


def test_a_file_of_several_sets_is_averaged_or_needs_set(tmp_path):
    path = tmp_path / "sets.dat"
    path.write_text("0.25 0.25\n0.75 0.75\n#\n0.25 0.5\n0.75 0.5\n")
    with pytest.raises(ValueError, match="choose one with set="):
        chockfull.verify(path, 0.1, size=(1, 1))

    assert chockfull.verify(path, 0.1, size=(1, 1), set=2)["min_distance"] == 0.5
    assert chockfull.analyze(path)["sets"] == 2


def test_where_and_repair_work_on_a_frame_of_features():
    bow_tie = shapely.Polygon([(0, 0), (4, 4), (4, 0), (0, 4)])
    properties = {"name": ["field", "knot"], "sown": [datetime.date(2020, 1, 1), None], "zone": [1.0, np.nan]}
    features = geopandas.GeoDataFrame(properties, geometry=[shapely.box(5, 0, 9, 4), bow_tie])

    field = chockfull.sample(domain=features.geometry[0], radius=1, seed=1)
    for where in [{"name": "field"}, {"zone": [1]}, "sown=2020-01-01"]:
        assert np.array_equal(chockfull.sample(domain=features, where=where, radius=1, seed=1), field)

    with pytest.raises(ValueError, match=r'feature 2 \("knot"\).*repair=True'):
        chockfull.sample(domain=features, radius=1)
    with pytest.warns(UserWarning, match="mended 1 invalid polygon"):
        assert chockfull.sample(domain=features, radius=1, repair=True)[:, 0].min() < 4
    with pytest.raises(ValueError, match="where needs domain"):
        chockfull.sample((9, 9), 1, where={"name": "field"})


@pytest.mark.filterwarnings("ignore:not converged")
def test_an_image_of_pillow_is_read_as_its_file_is(tmp_path):
    # The top row is black, and has the later place in the palette.
    palette = Image.fromarray(np.array([[255, 255], [0, 0]], np.uint8)).convert("P")
    palette.putpalette([255, 255, 255] + [0, 0, 0] * 255)

    def stipple(image):
        return chockfull.synthesize(50, noise="blue", image=image, seed=1, max_iterations=3)

    for image in [palette, palette.convert("RGB"), palette.convert("LA")]:
        image.save(tmp_path / "a.png")
        assert stipple(image)[:, 1].min() >= 0.5
        assert np.array_equal(stipple(image), stipple(tmp_path / "a.png"))
