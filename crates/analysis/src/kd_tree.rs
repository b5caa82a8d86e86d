//! Nearest neighbours in any dimension.

use crate::sites::{Neighbour, Sites, distance_squared};

/// A k-d tree without pointers: the middle node of each range splits the rest along its axis.
pub(crate) struct KdTree<'a> {
    sites: &'a Sites,
    nodes: Vec<Node>,
}

#[derive(Clone, Copy)]
struct Node {
    site: usize,
    axis: usize,
}

impl<'a> KdTree<'a> {
    pub(crate) fn new(sites: &'a Sites) -> Self {
        let mut nodes: Vec<Node> = (0..sites.len()).map(|site| Node { site, axis: 0 }).collect();
        arrange(sites, &mut nodes);
        Self { sites, nodes }
    }

    /// The nearest other site, if there is another.
    pub(crate) fn nearest(&self, site: usize) -> Option<Neighbour> {
        let mut best = Neighbour { site, distance_squared: f64::INFINITY };
        self.search(&self.nodes, site, &mut best);
        (best.site != site).then_some(best)
    }

    /// Replaces `best` if a subtree has a site that is nearer to the site `from`.
    fn search(&self, nodes: &[Node], from: usize, best: &mut Neighbour) {
        let middle = nodes.len() / 2;
        let Some(&Node { site, axis }) = nodes.get(middle) else { return };

        let here = self.sites.get(from);
        let there = self.sites.get(site);
        let distance_squared = distance_squared(here, there);
        if site != from && distance_squared < best.distance_squared {
            *best = Neighbour { site, distance_squared };
        }

        let below = &nodes[..middle];
        let above = &nodes[middle + 1..];
        let gap = here[axis] - there[axis];
        let near_side = if gap < 0.0 { below } else { above };
        let far_side = if gap < 0.0 { above } else { below };

        // Every site on the far side is at least as far as the splitting plane.
        self.search(near_side, from, best);
        if gap * gap < best.distance_squared {
            self.search(far_side, from, best);
        }
    }
}

/// Makes a subtree of these nodes, by splitting them at the median of their widest axis.
fn arrange(sites: &Sites, nodes: &mut [Node]) {
    if nodes.len() < 2 {
        return;
    }

    let axis = widest_axis(sites, nodes);
    let coordinate = |node: &Node| sites.get(node.site)[axis];
    let (below, median, above) = nodes
        .select_nth_unstable_by(nodes.len() / 2, |a, b| coordinate(a).total_cmp(&coordinate(b)));
    median.axis = axis;

    arrange(sites, below);
    arrange(sites, above);
}

/// The axis along which the nodes spread furthest; the last of equals.
fn widest_axis(sites: &Sites, nodes: &[Node]) -> usize {
    let mut widest = 0;
    let mut widest_spread = 0.0;

    for axis in 0..sites.dimension() {
        let mut low = f64::MAX;
        let mut high = f64::MIN;
        for node in nodes {
            let x = sites.get(node.site)[axis];
            low = low.min(x);
            high = high.max(x);
        }

        if high - low >= widest_spread {
            widest = axis;
            widest_spread = high - low;
        }
    }
    widest
}
