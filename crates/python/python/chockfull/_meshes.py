"""Meshes in the forms that the native module takes."""

from __future__ import annotations

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._values import Array, Path, floats, is_path

Indices: TypeAlias = NDArray[np.int64]

#: A path, a pair of vertices and faces, or a mesh of trimesh or Open3D.
Mesh: TypeAlias = Any


def mesh(given: Mesh | None) -> Path | tuple[Array, Indices, Indices] | None:
    """A path stays as it is. Otherwise the vertices, the indices of all faces, and how many each face has."""
    if given is None or is_path(given):
        return given

    vertices, faces = _parts(given)
    places = floats("the mesh's vertices", vertices)
    if places.ndim != 2 or places.shape[1] != 3:
        raise ValueError(f"the mesh's vertices have the shape {places.shape}, where (n, 3) is needed")
    return (places, *_flattened(faces))


def _parts(given: Mesh) -> tuple[Any, Any]:
    if isinstance(given, tuple | list) and len(given) == 2:
        return given[0], given[1]

    # A scene of trimesh, a mesh of Open3D's tensors, its other meshes, and a mesh of trimesh.
    if hasattr(given, "geometry") and hasattr(given, "to_mesh"):
        return _parts(given.to_mesh())
    if hasattr(given, "to_legacy") and hasattr(given, "triangle"):
        return _parts(given.to_legacy())
    if hasattr(given, "vertices") and hasattr(given, "faces"):
        if hasattr(given, "n_cells"):
            raise ValueError("give a mesh of PyVista as (mesh.points, mesh.regular_faces)")
        return given.vertices, given.faces
    if hasattr(given, "vertices") and hasattr(given, "triangles"):
        return np.asarray(given.vertices), np.asarray(given.triangles)

    kind = f"{type(given).__module__.partition('.')[0]}.{type(given).__name__}".removeprefix("builtins.")
    raise ValueError(f"mesh is a {kind}; give a path, (vertices, faces), or a mesh of trimesh or Open3D")


def _flattened(faces: Any) -> tuple[Indices, Indices]:
    try:
        is_ragged = isinstance(faces, list | tuple) and len({len(face) for face in faces}) > 1
    except TypeError:
        is_ragged = False

    if is_ragged:
        indices = np.array([index for face in faces for index in face])
        sizes = np.array([len(face) for face in faces], np.int64)
    else:
        indices = np.asarray(faces)
        if indices.size > 0 and (indices.ndim != 2 or indices.shape[1] < 3):
            raise ValueError(f"the mesh's faces have the shape {indices.shape}, where (m, 3) or wider is needed")
        sizes = np.full(len(indices), indices.shape[-1], np.int64)

    is_whole = indices.dtype.kind in "iu" or (indices.dtype.kind == "f" and (indices == np.rint(indices)).all())
    if not is_whole or (indices.size > 0 and np.abs(indices).max() > 2**62):
        raise ValueError("the mesh's faces must hold the positions of vertices, as whole numbers from 0")
    return indices.astype(np.int64).ravel(), sizes
