"""Races other samplers of meshes, and judges the points of each.

    pip install . open3d point-cloud-utils pymeshlab trimesh
    taskset -c 0 python benches/mesh_peers.py MESH [COUNT]

All get the vertices and the faces in memory, and the radius at which a maximal sample has COUNT points. Open3D takes
no radius, so it gets the count.
"""

import statistics
import sys
import time
from collections.abc import Callable

import chockfull
import numpy as np
import open3d
import point_cloud_utils
import pymeshlab
import trimesh
from numpy.typing import NDArray

Points = NDArray[np.float64]

ROUNDS = 3


def samplers(vertices: Points, faces: NDArray[np.int32], count: int, radius: float) -> dict[str, Callable[[], Points]]:
    def with_chockfull() -> Points:
        return chockfull.sample(mesh=(vertices, faces), radius=radius, seed=1, threads=1)

    def with_point_cloud_utils() -> Points:
        found, weights = point_cloud_utils.sample_mesh_poisson_disk(vertices, faces, 0, radius=radius, random_seed=1)
        return point_cloud_utils.interpolate_barycentric_coords(faces, found, weights, vertices)

    def with_pymeshlab() -> Points:
        meshes = pymeshlab.MeshSet()
        meshes.add_mesh(pymeshlab.Mesh(vertices, faces))
        meshes.generate_sampling_poisson_disk(radius=pymeshlab.PureValue(radius))
        return meshes.current_mesh().vertex_matrix()

    def with_open3d() -> Points:
        vectors = open3d.utility
        mesh = open3d.geometry.TriangleMesh(vectors.Vector3dVector(vertices), vectors.Vector3iVector(faces))
        return np.asarray(mesh.sample_points_poisson_disk(count).points)

    return {
        "chockfull": with_chockfull,
        "PyMeshLab": with_pymeshlab,
        "Open3D": with_open3d,
        "point-cloud-utils": with_point_cloud_utils,
    }


def main(path: str, count: int) -> None:
    mesh = trimesh.load_mesh(path, process=False)
    vertices = np.array(mesh.vertices)
    faces = np.array(mesh.faces, np.int32)
    _, radius = chockfull.sample(mesh=mesh, count=count, seed=1, return_radius=True)

    entrants = samplers(vertices, faces, count, radius)
    points = {}
    rates: dict[str, list[float]] = {name: [] for name in entrants}
    for _ in range(ROUNDS):
        for name, sample in entrants.items():
            started = time.perf_counter()
            points[name] = sample()
            rates[name].append(len(points[name]) / (time.perf_counter() - started))

    print("| Sampler | Samples a second | Times slower | Count | Closest pair | Deepest hole |")
    print("| --- | --- | --- | --- | --- | --- |")
    for name in entrants:
        found = chockfull.verify(points[name], radius, mesh=mesh)
        slower = statistics.median(ours / theirs for ours, theirs in zip(rates["chockfull"], rates[name], strict=True))
        print(
            f"| {name} | {statistics.median(rates[name]):,.0f} | {slower:.1f} | {found['count']:,} "
            f"| {found['min_distance'] / radius:.4f} | {found['covering_radius'] / radius:.4f} |"
        )


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]) if len(sys.argv) > 2 else 100_000)
