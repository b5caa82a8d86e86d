"""Writes the radius maps, the outline, the model and the image of the docs' pictures into a folder."""

import sys
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image

Array = NDArray[np.float64]


def river() -> Array:
    """Radii over a box of 96 by 27 that grow with the distance from a winding line."""
    x, y = np.meshgrid(np.linspace(0, 96, 385), np.linspace(0, 27, 109), indexing="ij")
    bed = 13.5 + 6 * np.sin(x / 9) + 2 * np.sin(x / 3.7)
    return np.asarray(0.35 + 0.11 * np.abs(y - bed))


def flower() -> str:
    """A polygon with five petals and a round hole, as WKT."""
    angles = np.linspace(0, 2 * np.pi, 200, endpoint=False)

    rings = []
    for radii in [13 + 4 * np.sin(5 * angles), np.full_like(angles, 3.5)]:
        corners = zip(radii * np.cos(angles), radii * np.sin(angles), strict=True)
        rings.append(", ".join(f"{x} {y}" for x, y in corners))
    return f"POLYGON (({rings[0]}), ({rings[1]}))"


def largest_ball() -> Image.Image:
    balls = Image.open(Path(__file__).parents[1] / "docs/pictures/ball.png")
    return balls.crop((0, 0, round(0.41 * balls.width), balls.height))


def unit(vectors: Array) -> Array:
    return np.asarray(vectors / np.linalg.norm(vectors, axis=1, keepdims=True))


def knot(rings: int = 300, sides: int = 32) -> str:
    """A tube round a trefoil knot, as OBJ."""
    t = np.linspace(0, 2 * np.pi, rings, endpoint=False)
    curve = np.stack([np.sin(t) + 2 * np.sin(2 * t), np.cos(t) - 2 * np.cos(2 * t), -np.sin(3 * t)], axis=1)
    tangent = unit(np.roll(curve, -1, axis=0) - np.roll(curve, 1, axis=0))
    across = unit(np.cross(tangent, [0.0, 0.0, 1.0]))
    up = np.cross(tangent, across)

    lines = []
    for ring in range(rings):
        for angle in np.linspace(0, 2 * np.pi, sides, endpoint=False):
            x, y, z = curve[ring] + 0.55 * (np.cos(angle) * across[ring] + np.sin(angle) * up[ring])
            lines.append(f"v {x} {y} {z}")

    for ring in range(rings):
        for side in range(sides):
            corners = [(ring, side), (ring, side + 1), (ring + 1, side + 1), (ring + 1, side)]
            lines.append("f " + " ".join(str(i % rings * sides + j % sides + 1) for i, j in corners))
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    np.save(folder / "river.npy", river())
    np.save(folder / "bend.npy", river()[60:169])
    largest_ball().save(folder / "ball.png")
    (folder / "flower.wkt").write_text(flower())
    (folder / "knot.obj").write_text(knot())
