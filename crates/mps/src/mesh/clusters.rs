//! The facets of a mesh under a binary tree, whose inner nodes are *clusters*.
//!
//! Facets are sorted along a Morton curve by the middles of their boxes. A cluster is split where its keys
//! first differ, or in the middle if they do not.
//!
//! The tree decides the points, so how it is built can never change.

use std::array::from_fn;
use std::ops::Range;

use super::facet::Facet;
use crate::aabb::{Aabb, smaller};
use crate::morton::Curve;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Node {
    Cluster(u32),
    Facet(u32),
}

/// What is known of all the facets under a node.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Totals {
    pub(crate) bounds: Aabb<3>,
    pub(crate) area: f64,
    /// The sum of their lengths.
    pub(crate) length: f64,
}

impl Totals {
    /// How long they are together: across their box, or one after another if that is less.
    #[inline(always)]
    pub(crate) fn extent(&self) -> f64 {
        smaller(self.bounds.longest_side(), self.length)
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Cluster {
    pub(crate) totals: Totals,
    pub(crate) children: [Node; 2],
}

#[derive(Debug)]
pub(crate) struct Tree {
    pub(crate) facets: Vec<Facet>,
    pub(crate) clusters: Vec<Cluster>,
    pub(crate) root: Node,
}

impl Tree {
    /// Takes one facet or more, in this box.
    pub(super) fn new(unsorted: &[Facet], bounds: &Aabb<3>) -> Self {
        let curve = Curve::through(bounds);
        let key = |facet: &Facet| {
            let bounds = facet.bounds();
            curve.key(&from_fn(|axis| bounds.middle(axis)))
        };
        let mut keyed: Vec<(u128, u32)> = unsorted.iter().map(key).zip(0..).collect();
        keyed.sort_unstable();

        let mut tree = Self {
            facets: keyed.iter().map(|&(_, facet)| unsorted[facet as usize]).collect(),
            clusters: Vec::with_capacity(keyed.len() - 1),
            root: Node::Facet(0),
        };
        tree.root = tree.add_node(&keyed, 0..keyed.len());
        tree
    }

    fn add_node(&mut self, keyed: &[(u128, u32)], range: Range<usize>) -> Node {
        let [(first, _), .., (last, _)] = keyed[range.clone()] else {
            return Node::Facet(range.start as u32);
        };

        let in_first_half = match (first ^ last).checked_ilog2() {
            Some(bit) => keyed[range.clone()].partition_point(|(key, _)| key >> bit & 1 == 0),
            None => range.len() / 2,
        };
        let middle = range.start + in_first_half;
        let children =
            [range.start..middle, middle..range.end].map(|half| self.add_node(keyed, half));

        let [a, b] = children.map(|child| self.totals(child));
        let totals = Totals {
            bounds: a.bounds.union(&b.bounds),
            area: a.area + b.area,
            length: a.length + b.length,
        };
        self.clusters.push(Cluster { totals, children });
        Node::Cluster(self.clusters.len() as u32 - 1)
    }

    pub(crate) fn totals(&self, node: Node) -> Totals {
        match node {
            Node::Cluster(cluster) => self.clusters[cluster as usize].totals,
            Node::Facet(facet) => {
                let facet = &self.facets[facet as usize];
                Totals { bounds: facet.bounds(), area: facet.area, length: facet.length }
            }
        }
    }

    /// The facet that is this share of the way through a cluster, by area.
    pub(crate) fn facet_at(&self, cluster: u32, share: f64) -> u32 {
        let area = |node: Node| match node {
            Node::Cluster(cluster) => self.clusters[cluster as usize].totals.area,
            Node::Facet(facet) => self.facets[facet as usize].area,
        };

        let mut node = Node::Cluster(cluster);
        let mut area_before = share * area(node);
        loop {
            let [first, second] = match node {
                Node::Cluster(cluster) => self.clusters[cluster as usize].children,
                Node::Facet(facet) => return facet,
            };
            if area_before < area(first) {
                node = first;
            } else {
                area_before -= area(first);
                node = second;
            }
        }
    }
}
