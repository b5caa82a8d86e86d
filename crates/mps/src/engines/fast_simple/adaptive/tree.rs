//! Finding the blocks that are within reach of a place.

use super::super::vector::operations::Vector;
use crate::aabb::{Aabb, larger};
use crate::radius::rule::Reach;

const WIDTH: usize = 8;

/// A node has at least so many children, unless it is the last of its layer.
const FEWEST_CHILDREN: usize = 2;

/// The box round each of a node's children, and the largest radius in it.
#[derive(Clone, Copy)]
#[repr(align(32))]
struct Node<const D: usize> {
    low: [[f64; WIDTH]; D],
    high: [[f64; WIDTH]; D],
    radii: [f64; WIDTH],
    /// The number of the first child: a block if this node is a leaf, and otherwise a node.
    first: usize,
}

/// A box, and the largest radius in it.
#[derive(Clone, Copy)]
pub(super) struct Entry<const D: usize> {
    pub(super) bounds: Aabb<D>,
    pub(super) radius: f64,
    /// The lower this is, the earlier the split that parted it from the entry before.
    pub(super) seam: u32,
}

impl<const D: usize> Node<D> {
    /// The node with these children, and its own entry.
    fn over(children: &[Entry<D>], first: usize) -> (Self, Entry<D>) {
        let mut node = Self {
            low: [[f64::INFINITY; WIDTH]; D],
            high: [[f64::NEG_INFINITY; WIDTH]; D],
            radii: [0.0; WIDTH],
            first,
        };
        let mut whole = Entry { bounds: Aabb::EMPTY, radius: 0.0, seam: children[0].seam };

        for (lane, child) in children.iter().enumerate() {
            for axis in 0..D {
                node.low[axis][lane] = child.bounds.low[axis];
                node.high[axis][lane] = child.bounds.high[axis];
            }
            node.radii[lane] = child.radius;

            whole.bounds = whole.bounds.union(&child.bounds);
            whole.radius = larger(whole.radius, child.radius);
        }
        (node, whole)
    }

    /// The children that are within reach of a box, with a bit for each.
    #[inline(always)]
    fn children_near(&self, vector: impl Vector, bounds: &Aabb<D>, reach: impl Reach) -> u8 {
        let mut near = 0;
        for first in [0, 4] {
            let mut clearances = [0.0; 4];
            for (clearance, lane) in clearances.iter_mut().zip(first..) {
                let mut child = Aabb::<D>::EMPTY;
                for axis in 0..D {
                    child.low[axis] = self.low[axis][lane];
                    child.high[axis] = self.high[axis][lane];
                }
                *clearance = reach.clearance(child.gap_squared(bounds), self.radii[lane]);
            }
            near |= vector.negative(clearances) << first;
        }
        near
    }
}

/// A bounding volume hierarchy. Blocks that follow each other are close together, so each node has the
/// next few blocks or nodes, up to the earliest seam among them.
#[derive(Default)]
pub(super) struct Tree<const D: usize> {
    /// The leaves first, and the root last.
    nodes: Vec<Node<D>>,
    leaf_count: usize,
    pub(super) largest_radius: f64,
    /// Storage for the nodes that a search has still to look at.
    waiting: Vec<usize>,
}

impl<const D: usize> Tree<D> {
    /// Builds it anew, over one block or more.
    pub(super) fn build(&mut self, mut entries: Vec<Entry<D>>) {
        self.nodes.clear();
        let mut first = 0;

        while self.nodes.is_empty() || entries.len() > 1 {
            let first_of_layer = self.nodes.len();
            let mut parents = Vec::new();

            let mut rest = &entries[..];
            while !rest.is_empty() {
                let (children, later) = rest.split_at(next_group(rest));
                let (node, entry) = Node::over(children, first);
                self.nodes.push(node);
                parents.push(entry);

                first += children.len();
                rest = later;
            }

            if first_of_layer == 0 {
                self.leaf_count = self.nodes.len();
            }
            entries = parents;
            first = first_of_layer;
        }
        self.largest_radius = entries[0].radius;
    }

    /// Visits each block that is within reach of a box, by the block's largest radius.
    #[inline(always)]
    pub(super) fn visit_near(
        &mut self,
        vector: impl Vector,
        bounds: &Aabb<D>,
        reach: impl Reach,
        mut visit: impl FnMut(usize),
    ) {
        self.waiting.push(self.nodes.len() - 1);

        while let Some(number) = self.waiting.pop() {
            let node = &self.nodes[number];
            let mut near = node.children_near(vector, bounds, reach);

            while near != 0 {
                let child = node.first + near.trailing_zeros() as usize;
                near &= near - 1;
                if number < self.leaf_count {
                    visit(child);
                } else {
                    self.waiting.push(child);
                }
            }
        }
    }
}

/// How many of some entries make the next node.
fn next_group<const D: usize>(entries: &[Entry<D>]) -> usize {
    if entries.len() <= WIDTH {
        return entries.len();
    }
    (FEWEST_CHILDREN..=WIDTH).rev().min_by_key(|&count| entries[count].seam).unwrap_or(WIDTH)
}
