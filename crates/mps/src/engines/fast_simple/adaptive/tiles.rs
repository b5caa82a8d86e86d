//! Cutting a job into tiles with about equal numbers of points.

use crate::aabb::Aabb;
use crate::morton::{Curve, Node};

/// About how many points a box holds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Share<const D: usize> {
    pub(crate) bounds: Aabb<D>,
    pub(crate) points: f64,
}

impl<const D: usize> Share<D> {
    /// Its part in a box, as if its points were spread evenly.
    pub(crate) fn within(&self, other: &Aabb<D>) -> Option<Self> {
        let bounds = self.bounds.intersection(other)?;
        let mut points = self.points;
        for axis in (0..D).filter(|&axis| self.bounds.side(axis) > 0.0) {
            points *= bounds.side(axis) / self.bounds.side(axis);
        }
        Some(Self { bounds, points })
    }
}

pub(crate) fn total<const D: usize>(shares: &[Share<D>]) -> f64 {
    shares.iter().map(|share| share.points).sum()
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Tile<const D: usize> {
    pub(super) node: Node<D>,
    /// The part of the node that is wanted.
    pub(super) bounds: Aabb<D>,
    pub(super) expected_points: f64,
}

/// The largest nodes that have at most so many points in the wanted box, in the order of the curve.
pub(super) fn cut<const D: usize>(
    curve: &Curve<D>,
    wanted: &Aabb<D>,
    shares: &[Share<D>],
    most_points: f64,
) -> Vec<Tile<D>> {
    let mut tiles = Vec::new();
    let mut waiting = vec![(Node::WHOLE, shares.to_vec())];

    while let Some((node, outer_shares)) = waiting.pop() {
        let Some(bounds) = curve.bounds(&node).intersection(wanted) else { continue };
        let shares: Vec<_> =
            outer_shares.iter().filter_map(|share| share.within(&bounds)).collect();
        let expected_points = total(&shares);

        match node.halves() {
            Some([first, second]) if expected_points > most_points => {
                waiting.push((second, shares.clone()));
                waiting.push((first, shares));
            }
            _ => tiles.push(Tile { node, bounds, expected_points }),
        }
    }
    tiles
}
