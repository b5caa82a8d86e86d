//! Nearest neighbours in any dimension.

use crate::sites::Nearest;
use crate::sites::{Sites, distance_squared};

/// Sites ordered so that the middle one of each range splits the rest along its axis.
pub(crate) struct KdTree<'a> {
    sites: &'a Sites,
    nodes: Vec<(usize, usize)>,
}

impl<'a> KdTree<'a> {
    pub(crate) fn new(sites: &'a Sites) -> Self {
        let mut nodes: Vec<_> = (0..sites.len()).map(|site| (site, 0)).collect();
        arrange(sites, &mut nodes);
        Self { sites, nodes }
    }

    pub(crate) fn nearest(&self, site: usize) -> Nearest {
        let mut best = (site, f64::INFINITY);
        self.search(&self.nodes, site, &mut best);
        (best.0 != site).then_some(best)
    }

    fn search(&self, nodes: &[(usize, usize)], from: usize, best: &mut (usize, f64)) {
        let Some(&(site, axis)) = nodes.get(nodes.len() / 2) else { return };
        let (here, there) = (self.sites.get(from), self.sites.get(site));
        let square = distance_squared(here, there);
        if site != from && square < best.1 {
            *best = (site, square);
        }
        let (below, above) = (&nodes[..nodes.len() / 2], &nodes[nodes.len() / 2 + 1..]);
        let gap = here[axis] - there[axis];
        let (near, far) = if gap < 0.0 { (below, above) } else { (above, below) };
        self.search(near, from, best);
        if gap * gap < best.1 {
            self.search(far, from, best);
        }
    }
}

fn arrange(sites: &Sites, nodes: &mut [(usize, usize)]) {
    if nodes.len() < 2 {
        return;
    }
    let spread = |axis: usize| {
        let values = nodes.iter().map(|&(site, _)| sites.get(site)[axis]);
        values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min)
    };
    let spreads = (0..sites.dimension()).map(|axis| (axis, spread(axis)));
    let axis = spreads.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(axis, _)| axis);
    let (below, middle, above) = nodes.select_nth_unstable_by(nodes.len() / 2, |a, b| {
        sites.get(a.0)[axis].total_cmp(&sites.get(b.0)[axis])
    });
    middle.1 = axis;
    arrange(sites, below);
    arrange(sites, above);
}
