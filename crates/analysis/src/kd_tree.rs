//! Nearest neighbours in any dimension.
//!
//! The tree has no pointers: the middle node of each range splits the rest along its axis.

use crate::parallel;
use crate::sites::{Neighbour, Sites, distance_squared};

/// Fewer nodes than this are not worth a thread.
const FEW: usize = 4096;

#[derive(Clone, Copy)]
struct Node<const D: usize> {
    place: [f64; D],
    site: usize,
    axis: usize,
}

/// The nearest other site of each point, if there is another.
pub(crate) fn nearest<const D: usize>(sites: &Sites) -> Vec<Option<Neighbour>> {
    let places = sites.coordinates.as_chunks::<D>().0.iter();
    let mut tree: Vec<Node<D>> =
        places.enumerate().map(|(site, &place)| Node { place, site, axis: 0 }).collect();
    arrange(&mut tree);

    // In the order of the tree, each search reads what the last one did.
    let is_point = |node: &&Node<D>| node.site < sites.point_count;
    let from = |node: &Node<D>| {
        let mut best = Neighbour { site: node.site, distance_squared: f64::INFINITY };
        search(&tree, node, &mut best);
        (best.site != node.site).then_some(best)
    };
    let found = parallel::map_chunks(&tree, FEW, |nodes| {
        nodes.iter().filter(is_point).map(from).collect::<Vec<_>>()
    });

    let mut nearest = vec![None; sites.point_count];
    for (node, neighbour) in tree.iter().filter(is_point).zip(found.into_iter().flatten()) {
        nearest[node.site] = neighbour;
    }
    nearest
}

/// Replaces `best` if a subtree has a site that is nearer to the node `from`.
fn search<const D: usize>(nodes: &[Node<D>], from: &Node<D>, best: &mut Neighbour) {
    let middle = nodes.len() / 2;
    let Some(&Node { ref place, site, axis }) = nodes.get(middle) else { return };

    let distance_squared = distance_squared(&from.place, place);
    if site != from.site && distance_squared < best.distance_squared {
        *best = Neighbour { site, distance_squared };
    }

    let below = &nodes[..middle];
    let above = &nodes[middle + 1..];
    let gap = from.place[axis] - place[axis];
    let near_side = if gap < 0.0 { below } else { above };
    let far_side = if gap < 0.0 { above } else { below };

    // Every site on the far side is at least as far as the splitting plane.
    search(near_side, from, best);
    if gap * gap < best.distance_squared {
        search(far_side, from, best);
    }
}

/// Makes a subtree of these nodes, by splitting them at the median of their widest axis.
fn arrange<const D: usize>(nodes: &mut [Node<D>]) {
    if nodes.len() < 2 {
        return;
    }

    let axis = widest_axis(nodes);
    let (below, median, above) = nodes
        .select_nth_unstable_by(nodes.len() / 2, |a, b| a.place[axis].total_cmp(&b.place[axis]));
    median.axis = axis;

    if below.len() < FEW {
        arrange(below);
        arrange(above);
    } else {
        parallel::both(|| arrange(below), || arrange(above));
    }
}

/// The axis along which the nodes spread furthest; the last of equals.
fn widest_axis<const D: usize>(nodes: &[Node<D>]) -> usize {
    let mut low = [f64::MAX; D];
    let mut high = [f64::MIN; D];
    for node in nodes {
        for axis in 0..D {
            low[axis] = low[axis].min(node.place[axis]);
            high[axis] = high[axis].max(node.place[axis]);
        }
    }

    let mut widest = 0;
    for axis in 1..D {
        if high[axis] - low[axis] >= high[widest] - low[widest] {
            widest = axis;
        }
    }
    widest
}
