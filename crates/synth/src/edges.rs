//! The correction for pairs that a picture's edges cut off.

use crate::cell_list::CellList;
use crate::curve::interpolate;
use crate::domain::Domain;
use crate::nodes::{NODES, PIXELS, radius_of};
use crate::objective::Objective;

/// Near a picture's edges and its blank parts, pairs are missing. Independent points show how many.
pub(crate) fn allow_for_edges(
    objective: &mut Objective,
    domain: &Domain<'_>,
    independent: impl Iterator<Item = Vec<[f64; 2]>>,
) {
    const RING: usize = 8;
    let mut rings = [[0.0; 3]; PIXELS / 2 / RING];
    for points in independent {
        let density = objective
            .density(&CellList::new(&points, domain, objective.reach).histogram(), points.len());
        for node in (0..NODES * NODES).filter(|&node| radius_of(node) < (PIXELS / 2 - 3) as f64) {
            let ring = &mut rings[radius_of(node) as usize / RING];
            *ring = [ring[0] + radius_of(node), ring[1] + f64::from(density[node]), ring[2] + 1.0];
        }
    }
    let rows = rings.map(|[radii, densities, nodes]| [radii / nodes, densities / nodes]);
    let ([x0, y0], [x1, y1]) = (rows[rows.len() - 2], rows[rows.len() - 1]);
    objective.allow_for_edges(|radius| {
        if radius < x1 {
            interpolate(&rows, radius)
        } else {
            y1 + (y1 - y0) * (radius - x1) / (x1 - x0)
        }
    });
}
