//! The place on a mesh that is nearest to a point.

use super::clusters::{Node, Tree};
use super::facet::Facet;
use super::vector::{Vector, advance, difference, dot};
use crate::aabb::Aabb;

/// A place on a mesh: a facet, and (s, t) in it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spot {
    pub(crate) facet: u32,
    pub(crate) at: [f64; 2],
}

pub(crate) fn nearest_spot(tree: &Tree, point: &Vector) -> Spot {
    let mut nearest = Spot { facet: 0, at: [0.0; 2] };
    let mut least = f64::INFINITY;
    let mut waiting = vec![(0.0, tree.root)];

    while let Some((gap_squared, node)) = waiting.pop() {
        match node {
            _ if gap_squared >= least => {}
            Node::Cluster(cluster) => {
                let with_gap =
                    |child: Node| (tree.totals(child).bounds.gap_squared(&Aabb::at(*point)), child);
                let [a, b] = tree.clusters[cluster as usize].children.map(with_gap);
                waiting.extend(if a.0 < b.0 { [b, a] } else { [a, b] });
            }
            Node::Facet(number) => {
                let facet = &tree.facets[number as usize];
                for at @ [s, t] in candidates(facet, point) {
                    let gap = difference(&facet.along(&facet.ray(t), s), point);
                    if dot(&gap, &gap) < least {
                        least = dot(&gap, &gap);
                        nearest = Spot { facet: number, at };
                    }
                }
            }
        }
    }
    nearest
}

/// The nearest places to a point on each edge of a facet, and in its plane if that is inside. For a degenerate
/// edge they may be NaN.
fn candidates(facet: &Facet, point: &Vector) -> [[f64; 2]; 4] {
    let share = |offset: &Vector, step: &Vector| dot(offset, step) / dot(step, step);
    let from_apex = difference(point, &facet.apex);
    let side = facet.side;

    let on_side = |t: f64| [share(&from_apex, &facet.ray(t)), t];
    let on_base = [1.0, share(&difference(&from_apex, &side), &facet.base)];

    // The point is s × side + s t × base, and what of the base is across the side gives the second factor.
    let across = |vector: &Vector| advance(vector, &side, -share(vector, &side));
    let of_base = share(&across(&from_apex), &across(&facet.base));
    let s = share(&advance(&from_apex, &facet.base, -of_base), &side);

    [on_side(0.0), on_side(1.0), on_base, [s, of_base / s]].map(|at| at.map(|x| x.clamp(0.0, 1.0)))
}
