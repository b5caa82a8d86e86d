//! Finding where a ring crosses itself.

use super::turn;

type Vertex = [f64; 2];

/// A place where an open ring with no repeated neighbours crosses itself by more than rounding.
pub(super) fn find(ring: &[Vertex]) -> Option<Vertex> {
    let count = ring.len();
    // Each edge with the vertex before it.
    let pass = |edge: usize| [count - 1, 0, 1].map(|step| ring[(edge + step) % count]);
    let extent = |edge: usize, axis: usize| {
        let [_, a, b] = pass(edge);
        (a[axis].min(b[axis]), a[axis].max(b[axis]))
    };
    let rounding =
        4.0 * f64::EPSILON * ring.as_flattened().iter().fold(0.0, |most, x| x.abs().max(most));
    // Sweeping along the axis on which the edges overlap least keeps the list of open ones short.
    let crowding = |axis: usize| {
        let (low, high) = ring
            .iter()
            .fold((f64::MAX, f64::MIN), |(low, high), at| (at[axis].min(low), at[axis].max(high)));
        (0..count).map(|edge| extent(edge, axis)).map(|(from, to)| to - from).sum::<f64>()
            / (high - low)
    };
    let axis = usize::from(crowding(1) < crowding(0));
    let mut order: Vec<_> =
        (0..count).map(|edge| (extent(edge, axis), extent(edge, 1 - axis), edge)).collect();
    order.sort_by(|a, b| a.0.0.total_cmp(&b.0.0));
    for (rank, &((_, end), (low, high), edge)) in order.iter().enumerate() {
        let open = order[rank + 1..].iter().take_while(|other| other.0.0 <= end);
        let mut near = open.filter(|other| other.1.0 <= high && other.1.1 >= low);
        if let Some(at) = near.find_map(|other| crossing(pass(edge), pass(other.2), rounding)) {
            return Some(at);
        }
    }
    None
}

/// Where two edges cross, within both or at the start of one.
fn crossing(one: [Vertex; 3], other: [Vertex; 3], rounding: f64) -> Option<Vertex> {
    let side = |a: Vertex, b: Vertex, point: Vertex| {
        let (turn, doubt) =
            (turn(a, b, point), rounding * ((b[0] - a[0]).abs() + (b[1] - a[1]).abs()));
        i8::from(turn > doubt) - i8::from(turn < -doubt)
    };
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
