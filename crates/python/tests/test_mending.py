"""Invalid polygons are mended as the "structure" method of GEOS mends them."""

import chockfull
import numpy as np
import pytest
import shapely

RADIUS = 0.12


def tangled(seed):
    """An outline and some holes. On the lattice they also touch and run along each other."""
    random = np.random.default_rng(seed)

    def ring(corners, low, side):
        places = low + side * random.random((corners, 2))
        return places.round() if seed % 2 else places

    holes = [ring(random.integers(3, 7), random.uniform(-3, 8, 2), 4) for _ in range(seed % 4)]
    return shapely.Polygon(ring(random.integers(4, 13), 0, 8), holes)


def areas_of(geometry):
    parts = shapely.get_parts(shapely.get_parts(geometry))
    return shapely.MultiPolygon([part for part in parts if part.geom_type == "Polygon"])


def fills(points, polygons):
    """Whether the points lie in the polygons and leave no room in them, by shapely alone."""
    inside = shapely.distance(polygons, shapely.points(points)).max() < 1e-9
    disks = shapely.union_all(shapely.buffer(shapely.points(points), 1.03 * RADIUS, quad_segs=4))
    return inside and polygons.difference(disks).area < 1e-9


@pytest.mark.filterwarnings("ignore:mended")
def test_points_fill_just_what_shapely_makes_of_tangled_rings():
    differs_from_even_odd = 0
    for seed in range(60):
        polygon = tangled(seed)
        points = chockfull.sample(domain=polygon, radius=RADIUS, repair=True, seed=1)

        assert fills(points, areas_of(shapely.make_valid(polygon, method="structure"))), polygon.wkt
        differs_from_even_odd += not fills(points, areas_of(shapely.make_valid(polygon, method="linework")))

    # The test can tell one way of mending from another.
    assert differs_from_even_odd > 10
