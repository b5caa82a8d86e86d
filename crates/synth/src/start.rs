//! Where the points begin.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::density::Density;
use crate::domain::Domain;
use crate::error::Error;
use crate::error::unusable;

/// Every start is shaken by this much of a spacing: a lattice, or two points in one place, would
/// otherwise feel no force.
const SHAKE: f64 = 0.02;

/// Given points count as even if no block that should hold this many has under a third or over twice that.
const BLOCK: usize = 64;

/// Where the points begin.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Start {
    /// Independent random points.
    #[default]
    White,
    /// A square grid, as nearly as the count allows.
    Grid,
    /// These points, in the unit square or on the picture. The solver sees only close pairs and would
    /// leave a clump where it is, so an uneven set is first spread out.
    Points(Vec<[f64; 2]>),
}

impl Start {
    /// The points, in the domain's units.
    pub(crate) fn points(
        &self,
        count: usize,
        seed: u64,
        density: Option<&Density>,
        domain: &Domain<'_>,
    ) -> Result<Vec<[f64; 2]>, Error> {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let rows = (count as f64).sqrt().round() as usize;
        let (mut points, mut is_placed): (Vec<[f64; 2]>, _) = (Vec::new(), false);
        match self {
            Self::White => {
                points.extend((0..count).map(|_| [random.random::<f64>(), random.random()]))
            }
            Self::Grid => points.extend((0..rows).flat_map(|row| {
                let columns = count * (row + 1) / rows - count * row / rows;
                (0..columns).map(move |column| {
                    [(column as f64 + 0.5) / columns as f64, (row as f64 + 0.5) / rows as f64]
                })
            })),
            Self::Points(given) if given.len() != count => {
                return unusable(format!(
                    "the start has {} points and the count is {count}; they must be equal",
                    given.len()
                ));
            }
            Self::Points(given) => {
                if let Some(stray) =
                    given.iter().find(|point| !point.iter().all(|x| (0.0..=1.0).contains(x)))
                {
                    return unusable(format!(
                        "the start has the point {stray:?}, which is outside the unit square"
                    ));
                }
                points.clone_from(given);
                is_placed = density
                    .is_some_and(|density| given.iter().all(|&point| density.allows(point)))
                    && !has_crowd(given, domain);
                if !is_placed && !is_even(given) {
                    spread(&mut points, [0.0; 2], [1.0; 2], &mut random);
                }
            }
        }
        density
            .filter(|_| !is_placed)
            .into_iter()
            .for_each(|density| density.transport(&mut points));
        let shaken = |point: [f64; 2]| {
            domain.moved(
                point.map(|x| x * domain.scale),
                [(); 2].map(|()| SHAKE * (random.random::<f64>() - 0.5)),
            )
        };
        Ok(points.into_iter().map(shaken).collect())
    }
}

fn is_even(points: &[[f64; 2]]) -> bool {
    let side = (points.len() / BLOCK).isqrt().max(2);
    let mut counts = vec![0; side * side];
    for [x, y] in
        points.iter().map(|point| point.map(|x| ((x * side as f64) as usize).min(side - 1)))
    {
        counts[y * side + x] += side * side;
    }
    counts.iter().all(|scaled| (points.len() / 3..=2 * points.len()).contains(scaled))
}

/// Whether points on a picture are somewhere far denser than it asks.
fn has_crowd(points: &[[f64; 2]], domain: &Domain<'_>) -> bool {
    domain.picture.as_ref().is_some_and(|picture| {
        let mut room = picture.counts.clone();
        room.values.iter_mut().for_each(|count| *count = 4.0 * *count + 16.0);
        points.iter().for_each(|point| room.add(point.map(|x| x * domain.scale), -1.0));
        room.values.iter().any(|&left| left < 0.0)
    })
}

/// Halves the points and their box in proportion, again and again, and scatters the last few.
fn spread(points: &mut [[f64; 2]], low: [f64; 2], high: [f64; 2], random: &mut ChaCha8Rng) {
    if points.len() <= BLOCK {
        return points.iter_mut().for_each(|point| {
            *point = [0, 1].map(|i| low[i] + (high[i] - low[i]) * random.random::<f64>())
        });
    }
    let (axis, half) = (usize::from(high[1] - low[1] > high[0] - low[0]), points.len() / 2);
    points.sort_by(|a, b| a[axis].total_cmp(&b[axis]));
    let (mut first_high, mut second_low) = (high, low);
    first_high[axis] = low[axis] + (high[axis] - low[axis]) * half as f64 / points.len() as f64;
    second_low[axis] = first_high[axis];
    spread(&mut points[..half], low, first_high, random);
    spread(&mut points[half..], second_low, high, random);
}
