//! The distance from a place to a mesh.

use std::ops::Range;

use super::triangle::{Place, Triangle};
use crate::cuboid::Cuboid;
use crate::interrupt;

/// A node with no more triangles than this has no children.
const FEW: usize = 4;

struct Node {
    bounds: Cuboid<3>,
    triangles: Range<usize>,
    /// The first child follows its parent. This is the second, if there are any.
    second: Option<usize>,
}

/// One triangle or more, under a tree of boxes.
pub(super) struct TriangleTree {
    /// Those that are close together are mostly in a row.
    pub(super) triangles: Vec<Triangle>,
    nodes: Vec<Node>,
}

impl TriangleTree {
    pub(super) fn new(triangles: Vec<Triangle>) -> Self {
        let mut tree = Self { triangles, nodes: Vec::new() };
        tree.add_node(0..tree.triangles.len());
        tree
    }

    fn add_node(&mut self, range: Range<usize>) {
        let triangles = &mut self.triangles[range.clone()];
        let bounds = Cuboid::holding(triangles.iter().flat_map(|triangle| triangle.0));

        let number = self.nodes.len();
        self.nodes.push(Node { bounds, triangles: range.clone(), second: None });
        if triangles.len() <= FEW {
            return;
        }
        interrupt::check();

        let sum = |Triangle([a, b, c]): &Triangle, axis: usize| a[axis] + b[axis] + c[axis];
        let axis =
            Cuboid::holding(triangles.iter().map(|each| [0, 1, 2].map(|axis| sum(each, axis))))
                .longest_axis();
        let half = triangles.len() / 2;
        triangles.select_nth_unstable_by(half, |a, b| sum(a, axis).total_cmp(&sum(b, axis)));

        self.add_node(range.start..range.start + half);
        self.nodes[number].second = Some(self.nodes.len());
        self.add_node(range.start + half..range.end);
    }

    /// The distance from a place to the nearest triangle, or to any that is within `enough`.
    pub(super) fn distance(&self, place: &Place, enough: f64) -> f64 {
        let gap_squared =
            |node: usize| self.nodes[node].bounds.gap_squared(&Cuboid::round(place, 0.0));
        let mut least = f64::INFINITY;
        let mut waiting = vec![(0.0, 0)];

        while let Some((gap, number)) = waiting.pop().filter(|_| least > enough * enough) {
            let node = &self.nodes[number];
            match node.second {
                _ if gap >= least => {}
                Some(second) => {
                    let [a, b] = [number + 1, second].map(|child| (gap_squared(child), child));
                    waiting.extend(if a.0 < b.0 { [b, a] } else { [a, b] });
                }
                None => {
                    for triangle in &self.triangles[node.triangles.clone()] {
                        least = least.min(triangle.distance_squared(place));
                    }
                }
            }
        }
        least.sqrt()
    }
}
