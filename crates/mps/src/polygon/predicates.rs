//! Which side of a line a point is on, and whether it is inside a polygon.

use robust::{Coord, orient2d};

pub(super) type Vertex = [f64; 2];

/// From where to where an edge runs.
pub(super) type Edge = [Vertex; 2];

/// How often closed chains of edges wind anticlockwise round a point.
///
/// This is the samplers' one point-in-polygon test. It follows a ray to the right of the point, and
/// counts the edges that rise through it less those that fall. An edge holds its lower end and not
/// its upper one, so a vertex on the ray counts once. Comparisons and `orient2d` are exact, so the
/// answer is exact for any point that is on no edge.
pub(super) fn winding_number(edges: impl Iterator<Item = Edge>, point: Vertex) -> i32 {
    let coord = |[x, y]: Vertex| Coord { x, y };
    let mut winding = 0;

    for [from, to] in edges {
        let starts_above = from[1] > point[1];
        let ends_above = to[1] > point[1];
        if starts_above == ends_above {
            continue;
        }

        let is_on_the_left = orient2d(coord(from), coord(to), coord(point)) > 0.0;
        if ends_above && is_on_the_left {
            winding += 1;
        } else if starts_above && !is_on_the_left {
            winding -= 1;
        }
    }
    winding
}

/// Twice the area of the triangle, to rounding. It is positive if the corners run anticlockwise.
pub(super) fn twice_area(a: Vertex, b: Vertex, c: Vertex) -> f64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

/// |Δx| + |Δy|, which is within √2 of the length.
pub(super) fn taxicab_length([a, b]: Edge) -> f64 {
    (b[0] - a[0]).abs() + (b[1] - a[1]).abs()
}

/// Where a point is beside a directed line, in order from right to left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Side {
    Right,
    On,
    Left,
}

impl Side {
    /// The side of an edge's line that a point is on. Within `tolerance` of the line it is on it: a
    /// vertex that is meant to lie on a slanted edge can only be given to rounding.
    pub(super) fn of(point: Vertex, edge @ [a, b]: Edge, tolerance: f64) -> Self {
        let area = twice_area(a, b, point);
        let doubt = tolerance * taxicab_length(edge);

        if area > doubt {
            Self::Left
        } else if area < -doubt {
            Self::Right
        } else {
            Self::On
        }
    }

    pub(super) fn is_opposite(self, other: Self) -> bool {
        matches!((self, other), (Self::Left, Self::Right) | (Self::Right, Self::Left))
    }
}

/// The place that is this share of the way along an edge.
pub(super) fn along([a, b]: Edge, share: f64) -> Vertex {
    [0, 1].map(|i| a[i] + (b[i] - a[i]) * share)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The points are within 64 rounding errors of the diagonal, where `twice_area` often has the
    /// wrong sign or none.
    #[test]
    fn the_winding_number_is_exact_right_beside_an_edge() {
        let [a, b, c] = [[-12.0, -12.0], [24.0, 24.0], [-12.0, 24.0]];
        let step = f64::EPSILON / 2.0;
        let mut misjudged = 0;

        for x in (0..64).map(|i| 0.5 + f64::from(i) * step) {
            for y in (0..64).map(|i| 0.5 + f64::from(i) * step).filter(|&y| y != x) {
                let winding = winding_number([[a, b], [b, c], [c, a]].into_iter(), [x, y]);
                assert_eq!(winding, i32::from(y > x), "{x} {y}");
                misjudged += usize::from((twice_area(a, b, [x, y]) > 0.0) != (y > x));
            }
        }
        assert!(misjudged > 100, "{misjudged}");
    }
}
