//! Finding where the rings of a polygon cross, or a hole is astray.

use super::overlap::Overlaps;
use super::{Vertex, edges, side, turn};

/// How the edges of a polygon meet, other than at points.
pub(super) enum Meeting {
    Nowhere,
    /// Some run together, within rounding.
    Along,
    /// These two rings cross here by more than rounding.
    Across(Vertex, [usize; 2]),
}

/// The rings are open, have no repeated neighbours, and have the inside on their left.
pub(super) fn find(rings: &[Vec<Vertex>]) -> Meeting {
    let edges: Vec<(usize, usize)> = rings
        .iter()
        .enumerate()
        .flat_map(|(number, ring)| (0..ring.len()).map(move |edge| (number, edge)))
        .collect();
    let (count, vertices) = (edges.len(), || rings.iter().flatten());
    // Each edge with the vertex before it.
    let pass = |index: usize| {
        let (ring, edge) = (&rings[edges[index].0], edges[index].1);
        [ring.len() - 1, 0, 1].map(|step| ring[(edge + step) % ring.len()])
    };
    let rounding = 4.0 * f64::EPSILON * vertices().flatten().fold(0.0, |most, x| x.abs().max(most));
    let extent = |edge: usize, axis: usize| {
        let [_, a, b] = pass(edge);
        (a[axis].min(b[axis]), a[axis].max(b[axis]) + rounding)
    };
    // Sweeping along the axis on which the edges overlap least keeps the list of open ones short.
    let crowding = |axis: usize| {
        let (low, high) = vertices()
            .fold((f64::MAX, f64::MIN), |(low, high), at| (at[axis].min(low), at[axis].max(high)));
        (0..count).map(|edge| extent(edge, axis)).map(|(from, to)| to - from).sum::<f64>()
            / (high - low)
    };
    let axis = usize::from(crowding(1) < crowding(0));
    let mut order: Vec<_> =
        (0..count).map(|edge| (extent(edge, axis), extent(edge, 1 - axis), edge)).collect();
    order.sort_by(|a, b| a.0.0.total_cmp(&b.0.0));
    let mut overlaps = Overlaps::new(rings, rounding);
    for (rank, &((_, end), (low, high), edge)) in order.iter().enumerate() {
        let open = order[rank + 1..].iter().take_while(|other| other.0.0 <= end);
        for &(.., other) in open.filter(|other| other.1.0 <= high && other.1.1 >= low) {
            if let Some(at) = crossing(pass(edge), pass(other), rounding) {
                return Meeting::Across(at, [edges[edge].0, edges[other].0]);
            }
            overlaps.note(edges[edge], edges[other]);
        }
    }
    overlaps.meeting()
}

/// A vertex of a hole that is outside the first ring or inside another hole, given that no rings
/// cross, and the number of that hole.
pub(super) fn stray_hole(rings: &[Vec<Vertex>]) -> Option<(Vertex, usize)> {
    let extreme = |ring: &[Vertex], pick: fn(f64, f64) -> f64| {
        [0, 1].map(|i| ring.iter().map(|at| at[i]).fold(f64::NAN, pick))
    };
    let boxes: Vec<_> =
        rings.iter().map(|ring| [extreme(ring, f64::min), extreme(ring, f64::max)]).collect();
    let stray = |hole: usize, other: usize| {
        let is_near = (0..2).all(|i| {
            boxes[other][0][i] <= boxes[hole][0][i] && boxes[hole][1][i] <= boxes[other][1][i]
        });
        let candidates = rings[hole].iter().filter(|_| hole != other && (is_near || other == 0));
        let (at, is_inside) =
            candidates.copied().find_map(|at| Some((at, encloses(&rings[other], at)?)))?;
        (is_inside != (other == 0)).then_some((at, hole))
    };
    (1..rings.len()).find_map(|hole| (0..rings.len()).find_map(|other| stray(hole, other)))
}

/// Whether a point is inside a ring; `None` if it is within rounding of it.
fn encloses(ring: &[Vertex], [x, y]: Vertex) -> Option<bool> {
    let rounding = 16.0 * f64::EPSILON * (x.abs() + y.abs());
    edges(ring)
        .filter(|[a, b]| a[1].min(b[1]) <= y + rounding && y - rounding <= a[1].max(b[1]))
        .try_fold(false, |inside, [a, b]| {
            let (turn, length) = (turn(a, b, [x, y]), (b[0] - a[0]).abs() + (b[1] - a[1]).abs());
            let is_on = turn.abs() <= (rounding + 16.0 * f64::EPSILON * length) * length
                && a[0].min(b[0]) <= x + rounding
                && x - rounding <= a[0].max(b[0]);
            (!is_on).then_some(inside ^ ((a[1] > y) != (b[1] > y) && (turn > 0.0) == (b[1] > a[1])))
        })
}

/// Where two edges cross, within both or at the start of one.
fn crossing(one: [Vertex; 3], other: [Vertex; 3], rounding: f64) -> Option<Vertex> {
    let side = |a: Vertex, b: Vertex, point: Vertex| side(a, b, point, rounding);
    let separates =
        |[_, a, b]: [Vertex; 3], p: Vertex, q: Vertex| side(a, b, p) * side(a, b, q) < 0;
    let ([before, a, b], [other_before, c, d]) = (one, other);
    if separates(one, c, d) && separates(other, a, b) {
        let share = turn(c, d, a) / (turn(c, d, a) - turn(c, d, b));
        return Some([0, 1].map(|i| a[i] + (b[i] - a[i]) * share));
    }
    if a == c {
        // Whether a point is left of the path through the shared vertex; zero if it is on the path.
        let is_left = |point: Vertex| {
            let sides = [side(before, a, point), side(a, b, point)];
            if side(before, a, b) >= 0 { sides[0].min(sides[1]) } else { sides[0].max(sides[1]) }
        };
        let is_spike = side(before, a, b) == 0
            && (0..2).map(|i| (a[i] - before[i]) * (b[i] - a[i])).sum::<f64>() < 0.0;
        return (!is_spike && is_left(other_before) * is_left(d) < 0).then_some(a);
    }
    let passes_through = |edge: [Vertex; 3], [before, at, after]: [Vertex; 3]| {
        let is_between =
            (0..2).map(|i| (at[i] - edge[1][i]) * (edge[2][i] - at[i])).sum::<f64>() > 0.0;
        (side(edge[1], edge[2], at) == 0 && is_between && separates(edge, before, after))
            .then_some(at)
    };
    passes_through(one, other).or_else(|| passes_through(other, one))
}
