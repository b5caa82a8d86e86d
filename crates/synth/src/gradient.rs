//! The second pass over the close pairs: from a potential to the gradient.
//!
//! A pair's difference in pixels is d = (q − p) × scale, where the scale is in inverse proportion
//! to the sum of the two spacings. So a point changes d by moving, and on a picture also by coming
//! to another spacing. The pass adds up both derivatives, and the chain rule joins them at the end.

use std::array;

use wide::f32x4;

use crate::cell_list::{CellList, LANES};
use crate::domain::Domain;
use crate::nodes::{PIXEL_COUNT, PIXELS, corners_of};
use crate::pairs::{Batch, load, visit_pairs};

/// Derivatives with respect to an entry's place and its spacing.
#[derive(Clone, Copy, Default)]
struct Derivatives<T> {
    x: T,
    y: T,
    spacing: T,
}

/// What the pairs of one part add to the entries from `first_entry` on.
struct PartSums {
    first_entry: usize,
    sums: Derivatives<Vec<f32>>,
}

/// The gradient, for each point, of the sum over all pairs of a potential given at the nodes.
///
/// The potential is bilinear in each pixel, and must be zero round the spare one. The sums are in
/// single precision; a test holds the result within 0.2% of the plain code's, in the r.m.s.
pub(crate) fn gradient(
    list: &CellList,
    potential: &[f32],
    points: &[[f64; 2]],
    domain: &Domain<'_>,
) -> Vec<[f64; 2]> {
    let slopes: Vec<f32x4> = (0..PIXEL_COUNT).map(|pixel| slopes_in(pixel, potential)).collect();
    let parts = list.map_parts(|part| {
        if list.adaptive {
            part_sums::<true>(list, part, &slopes)
        } else {
            part_sums::<false>(list, part, &slopes)
        }
    });

    // What an image gets goes to the point that it stands for.
    let mut totals = vec![Derivatives::<f32>::default(); points.len()];
    for PartSums { first_entry, sums } in parts {
        let sources = list.source[first_entry..].iter().take(sums.x.len());
        for (index, &source) in sources.enumerate() {
            let total = &mut totals[source as usize];
            total.x += sums.x[index];
            total.y += sums.y[index];
            total.spacing += sums.spacing[index];
        }
    }

    totals
        .iter()
        .zip(points)
        .map(|(total, &point)| chain_rule(total, domain.spacing_gradient_at(point)))
        .collect()
}

#[inline]
fn chain_rule(derivatives: &Derivatives<f32>, spacing_gradient: [f64; 2]) -> [f64; 2] {
    let by_spacing = f64::from(derivatives.spacing);
    [
        f64::from(derivatives.x) + by_spacing * spacing_gradient[0],
        f64::from(derivatives.y) + by_spacing * spacing_gradient[1],
    ]
}

/// The potential's coefficients of u, v and uv in a pixel, and a lane of padding.
#[inline]
fn slopes_in(pixel: usize, potential: &[f32]) -> f32x4 {
    let [a, b, c, d] = corners_of(pixel).map(|node| potential[node]);
    f32x4::from_array([b - a, c - a, a - b - c + d, 0.0])
}

/// Adds up the derivatives of the pairs that belong to these entries, at both of their ends.
fn part_sums<const ADAPTIVE: bool>(list: &CellList, part: &[u32], slopes: &[f32x4]) -> PartSums {
    // A slice of known length needs no bounds checks.
    let slopes = &slopes[..PIXEL_COUNT];

    // ∂d/∂spacing = −d / (the sum of the spacings), which is d × scale × this.
    let spacing_factor = -list.reach / PIXELS as f32;

    let near = list.entries_near(part);
    let zeros = || vec![0.0; near.len() + LANES];
    let mut sums = Derivatives { x: zeros(), y: zeros(), spacing: zeros() };

    for &entry in part {
        let mut own = Derivatives::<f32x4>::default();
        visit_pairs::<ADAPTIVE>(list, entry as usize, |batch| {
            let pairs = pair_derivatives(batch, slopes, spacing_factor);
            let others = batch.others - near.start;

            add_lanes(&mut sums.x, others, pairs.x);
            own.x += pairs.x;
            add_lanes(&mut sums.y, others, pairs.y);
            own.y += pairs.y;
            if ADAPTIVE {
                add_lanes(&mut sums.spacing, others, pairs.spacing);
                own.spacing += pairs.spacing;
            }
        });

        // A move of the first point has the opposite effect, and its spacing has the same.
        let index = entry as usize - near.start;
        sums.x[index] -= sum_of_lanes(own.x);
        sums.y[index] -= sum_of_lanes(own.y);
        sums.spacing[index] += sum_of_lanes(own.spacing);
    }

    PartSums { first_entry: near.start, sums }
}

/// The derivatives of four pairs' potentials with respect to their second points.
#[inline(always)]
fn pair_derivatives(batch: &Batch, slopes: &[f32x4], spacing_factor: f32) -> Derivatives<f32x4> {
    let by_pair = array::from_fn(|lane| slopes[batch.pixel(lane)]);
    let [of_u, of_v, of_uv, _] = f32x4::transpose(by_pair);
    let [u, v] = batch.within;

    let x = (of_u + of_uv * v) * batch.scale;
    let y = (of_v + of_uv * u) * batch.scale;
    let spacing = (x * batch.difference[0] + y * batch.difference[1]) * spacing_factor;
    Derivatives { x, y, spacing }
}

/// Adds to four values from `first` on.
#[inline(always)]
fn add_lanes(values: &mut [f32], first: usize, amounts: f32x4) {
    let sums = load(values, first) + amounts;
    values[first..][..LANES].copy_from_slice(&sums.to_array());
}

/// Adds from the first lane to the last, which is the same order on every processor.
#[inline(always)]
fn sum_of_lanes(values: f32x4) -> f32 {
    values.to_array().iter().sum()
}
