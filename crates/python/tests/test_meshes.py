"""Meshes, beside trimesh."""

from pathlib import Path

import chockfull
import numpy as np
import pytest
import trimesh
from scipy.spatial import KDTree

SHARED = Path(__file__).parents[4] / "shared" / "data" / "meshes"
PUBLISHED = ["spot.obj", "building-small-c.glb", "projection.stl", "cycloidal.ply", "featuretype.STL", "ballA.off"]
TORUS = trimesh.creation.torus(3, 1, 12, 7)


def assert_same_surface(source, mesh):
    """Each point is where trimesh has its face, and trimesh finds no room on any face."""
    radius = (mesh.area / 20_000) ** 0.5
    rows = chockfull.sample(mesh=source, radius=radius, with_="face,barycentric,normal", seed=1)
    points, faces, weights, normals = rows[:, :3], rows[:, 3].astype(int), rows[:, 4:7], rows[:, 7:]

    assert np.abs(np.einsum("ij,ijk->ik", weights, mesh.triangles[faces]) - points).max() < 1e-6 * mesh.scale
    assert np.einsum("ij,ij->i", normals, mesh.face_normals[faces]).min() > 0.999

    tree = KDTree(points)
    places = np.vstack([mesh.triangles[mesh.area_faces > 1e-12].reshape(-1, 3), mesh.sample(50_000)])
    assert tree.query(points, 2)[0][:, 1].min() >= radius
    assert tree.query(places)[0].max() < 1.0001 * radius


@pytest.mark.parametrize("name", PUBLISHED)
def test_published_files_have_the_triangles_that_trimesh_reads(name):
    if not SHARED.is_dir():
        pytest.skip("../shared is absent")
    mesh = trimesh.load_mesh(SHARED / name, process=False)
    assert_same_surface(SHARED / name, mesh)

    # The points depend on every corner and on the order of the faces.
    job = dict(radius=mesh.scale / 50, with_="face", seed=2)
    assert np.array_equal(chockfull.sample(mesh=SHARED / name, **job), chockfull.sample(mesh=mesh, **job))


@pytest.mark.parametrize("kind", ["obj", "ply", "stl", "stl_ascii", "off", "glb"])
def test_what_trimesh_writes_is_read(kind, tmp_path):
    TORUS.export(tmp_path / "model", file_type=kind)
    assert_same_surface(tmp_path / "model", TORUS)


def test_a_scene_has_its_instances_in_a_file_and_in_memory(tmp_path):
    scene = trimesh.Scene({"ring": TORUS})
    moved = trimesh.transformations.compose_matrix(scale=(1, -2, 1), angles=(1, 2, 3), translate=(9, 0, 0))
    scene.graph.update("copy", matrix=moved, geometry="ring")
    scene.export(tmp_path / "scene.gltf")

    points = chockfull.sample(mesh=tmp_path / "scene.gltf", radius=0.2, seed=1)
    found = chockfull.verify(points, 0.2, mesh=scene)
    assert found["separated"] and found["maximal"] and found["furthest_outside"] < 1e-5


def test_trimesh_reads_the_normals_that_the_command_writes(command, tmp_path):
    TORUS.export(tmp_path / "ring.off")
    command(f"sample --mesh {tmp_path}/ring.off --radius 0.3 --seed 1 --with face,normal -o {tmp_path}/points.ply")

    with open(tmp_path / "points.ply", "rb") as file:
        read = trimesh.exchange.ply.load_ply(file)
    faces = read["metadata"]["_ply_raw"]["vertex"]["data"]["face"]
    assert len(faces) > 500 and np.allclose(read["vertex_normals"], TORUS.face_normals[faces])


def test_arrays_lists_and_polygons_are_meshes():
    job = dict(count=200, seed=3)
    expected = chockfull.sample(mesh=TORUS, **job)
    for mesh in [(TORUS.vertices, TORUS.faces.astype(np.uint16)), [TORUS.vertices.tolist(), TORUS.faces.tolist()]]:
        assert np.array_equal(chockfull.sample(mesh=mesh, **job), expected)

    house = ([[0, 0, 0], [2, 0, 0], [2, 2, 0], [0, 2, 0], [1, 3, 0]], [[0, 1, 2, 3], [3, 2, 4]])
    rows = chockfull.sample(mesh=house, with_="face", **job)
    assert np.array_equal(rows[:, 3], rows[:, 1] > 2)


def test_a_mesh_of_open3d_is_one_too():
    open3d = pytest.importorskip("open3d")
    ball = open3d.geometry.TriangleMesh.create_sphere(resolution=6)
    for mesh in [ball, open3d.t.geometry.TriangleMesh.from_legacy(ball)]:
        assert chockfull.verify(chockfull.sample(mesh=mesh, radius=0.2), 0.2, mesh=mesh)["passed"]


def test_verify_judges_the_points_of_trimesh_in_either_precision():
    points, _ = trimesh.sample.sample_surface_even(TORUS, 500, radius=0.25, seed=1)
    for given in [points, points.astype(np.float32)]:
        found = chockfull.verify(given, 0.25, mesh=TORUS)
        assert (found["inside"], found["separated"], found["maximal"]) == (True, True, False)

    deepest_seen = KDTree(points).query(trimesh.sample.sample_surface(TORUS, 200_000, seed=2)[0])[0].max()
    assert 0 < found["covering_radius"] - deepest_seen < 0.03


@pytest.mark.parametrize(
    ("mesh", "cause"),
    [
        ((TORUS.vertices, TORUS.faces + 1), "out of range"),
        ((TORUS.vertices, TORUS.faces - 1), "the index -1 is out of range"),
        ((TORUS.vertices, TORUS.faces + 0.5), "whole numbers"),
        ((TORUS.vertices * np.nan, TORUS.faces), "not finite"),
        ((TORUS.vertices * 0, TORUS.faces), "no area"),
        ((TORUS.vertices[:, :2], TORUS.faces), r"\(n, 3\) is needed"),
        ((TORUS.vertices, TORUS.faces.ravel()), r"\(m, 3\) or wider"),
        ((TORUS.vertices, []), "no faces"),
        (TORUS.vertices, "give a path"),
    ],
)
def test_a_bad_mesh_is_refused_with_its_cause(mesh, cause):
    with pytest.raises(ValueError, match=cause):
        chockfull.sample(mesh=mesh, radius=1)
