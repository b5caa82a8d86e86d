//! The correction for pairs that a picture's edges cut off.
//!
//! Near a picture's edges and its blank parts, pairs are missing. Independent points show how many,
//! and the target is lowered by as much.

use crate::cell_list::CellList;
use crate::curve::interpolate;
use crate::domain::Domain;
use crate::histogram::histogram;
use crate::nodes::{MIDDLE, nodes_within, radius_of};
use crate::objective::Objective;
use crate::start::Start;

/// About this many independent points are drawn, in one set or more, up to this many sets.
const POINTS_TO_DRAW: u64 = 100_000;
const MAX_SETS: u64 = 100;

/// Their pair density is averaged over rings this many pixels wide.
const RING_WIDTH: usize = 8;
const RINGS: usize = MIDDLE / RING_WIDTH;

/// Nodes further out than this many pixels are too near the end of the neighbourhood to be
/// measured.
const MEASURED_RADIUS: f64 = (MIDDLE - 3) as f64;

/// Sums over the nodes of a ring.
#[derive(Clone, Copy, Default)]
struct Ring {
    radii: f64,
    densities: f64,
    nodes: f64,
}

/// Lowers the target by the share of pairs that each distance can have at all.
pub(crate) fn allow_for_edges(objective: &mut Objective, domain: &Domain<'_>, count: usize) {
    let rows = independent_density(objective, domain, count);

    // Beyond the middle of the last ring, the line through the last two goes on.
    let [.., [x0, y0], [x1, y1]] = rows;
    objective.scale_target(|radius| {
        if radius < x1 {
            interpolate(&rows, radius)
        } else {
            y1 + (y1 - y0) * (radius - x1) / (x1 - x0)
        }
    });
}

/// Each ring's mean radius in pixels, and the pair density that independent points have there.
fn independent_density(
    objective: &Objective,
    domain: &Domain<'_>,
    count: usize,
) -> [[f64; 2]; RINGS] {
    let mut rings = [Ring::default(); RINGS];

    for set in 0..(POINTS_TO_DRAW / count as u64).clamp(1, MAX_SETS) {
        // Seeds from the top of the range are unlikely to be the user's.
        let points =
            Start::White.points(count, !set, domain).expect("a white start is never refused");
        let list = CellList::new(&points, domain, objective.reach);
        let density = objective.density(&histogram(&list), count);

        for node in nodes_within(MEASURED_RADIUS) {
            let radius = radius_of(node);
            let ring = &mut rings[radius as usize / RING_WIDTH];
            ring.radii += radius;
            ring.densities += f64::from(density[node]);
            ring.nodes += 1.0;
        }
    }

    rings.map(|ring| [ring.radii / ring.nodes, ring.densities / ring.nodes])
}
