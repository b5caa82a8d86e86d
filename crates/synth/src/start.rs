//! Where the points begin.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::dispersal::{Dispersal, crowding};
use crate::domain::Domain;
use crate::error::{Error, unusable};
use crate::picture::Picture;

/// Every start is shaken by this much of a spacing: a lattice, or two points in one place, would
/// otherwise feel no force.
const SHAKE: f64 = 0.02;

/// Evenness is judged in blocks of about this many points.
const BLOCK: usize = 64;

/// A set is clumped if, in blocks this many spacings wide, the average point is among so many times too
/// many.
const CLUMP_BLOCK: f64 = 2.0;
const CLUMP_FACTOR: f64 = 4.0;

/// A node of a picture is crowded if it has more than this many times its points, and this many
/// more.
const CROWD_FACTOR: f64 = 4.0;
const CROWD_ALLOWANCE: f64 = 16.0;

/// Where the points begin.
///
/// # Examples
///
/// ```
/// use chockfull_synth::{Noise, Start, Synthesizer};
///
/// let target = Noise::named("blue")?.target()?;
/// let unmoved = Synthesizer::new(target, 4).start(Start::Grid).max_iterations(0).run()?;
///
/// // Every start is shaken a little.
/// let [x, y] = unmoved.points.into_iter().find(|&[x, y]| x < 0.5 && y < 0.5).unwrap();
/// assert!((x - 0.25).abs() < 0.01 && (y - 0.25).abs() < 0.01);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Start {
    /// Independent random points.
    #[default]
    White,
    /// A square grid, as nearly as the count allows.
    Grid,
    /// These points, in the unit square or on the picture. If they are uneven, the first iterations
    /// carry them apart. Points that do not suit a picture are taken as a pattern in the unit
    /// square, which is evened in the same way and then laid on the picture.
    Points(Vec<[f64; 2]>),
}

impl Start {
    /// The points, in the domain's units.
    pub(crate) fn points(
        &self,
        count: usize,
        seed: u64,
        domain: &Domain<'_>,
    ) -> Result<Vec<[f64; 2]>, Error> {
        let mut random = ChaCha8Rng::seed_from_u64(seed);

        let points = match self {
            Self::White => carry_onto(domain, white(count, &mut random)),
            Self::Grid => carry_onto(domain, grid(count)),
            Self::Points(given) => {
                check_given(given, count)?;
                adopt(given, domain, &mut random)
            }
        };
        Ok(shaken(points, domain, &mut random))
    }

    /// Whether it is a set that leaves a part of the unit square nearly empty, or crowds one.
    pub(crate) fn is_uneven(&self) -> bool {
        matches!(self, Self::Points(given) if !is_even(given))
    }
}

/// Points that are given in the user's units, in the domain's and moved a little.
fn shaken(
    mut points: Vec<[f64; 2]>,
    domain: &Domain<'_>,
    random: &mut ChaCha8Rng,
) -> Vec<[f64; 2]> {
    let mut shake = || SHAKE * (random.random::<f64>() - 0.5);
    for point in &mut points {
        *point = domain.moved(domain.in_own_units(*point), [shake(), shake()]);
    }
    points
}

fn white(count: usize, random: &mut ChaCha8Rng) -> Vec<[f64; 2]> {
    (0..count).map(|_| [random.random(), random.random()]).collect()
}

/// About √count rows, whose lengths differ by at most one.
fn grid(count: usize) -> Vec<[f64; 2]> {
    let rows = (count as f64).sqrt().round() as usize;

    let mut points = Vec::with_capacity(count);
    for row in 0..rows {
        let columns = count * (row + 1) / rows - count * row / rows;
        let y = (row as f64 + 0.5) / rows as f64;
        for column in 0..columns {
            points.push([(column as f64 + 0.5) / columns as f64, y]);
        }
    }
    points
}

/// Gives points that are even in the unit square the density of the picture, if there is one.
fn carry_onto(domain: &Domain<'_>, mut points: Vec<[f64; 2]>) -> Vec<[f64; 2]> {
    if let Some(picture) = &domain.picture {
        picture.density.transport(&mut points);
    }
    points
}

fn check_given(points: &[[f64; 2]], count: usize) -> Result<(), Error> {
    if points.len() != count {
        return unusable(format!(
            "the start has {} points and the count is {count}; they must be equal",
            points.len()
        ));
    }

    for point in points {
        if !point.iter().all(|x| (0.0..=1.0).contains(x)) {
            return unusable(format!(
                "the start has the point {point:?}, which is outside the unit square"
            ));
        }
    }
    Ok(())
}

/// The user's points as they are, unless there is a picture that they do not suit.
fn adopt(given: &[[f64; 2]], domain: &Domain<'_>, random: &mut ChaCha8Rng) -> Vec<[f64; 2]> {
    let suits = |picture: &Picture<'_>| {
        given.iter().all(|&point| picture.density.allows(point)) && !has_crowd(given, picture)
    };
    if domain.picture.as_ref().is_none_or(suits) {
        return given.to_vec();
    }

    // A flow on the picture itself could not take points across blank pixels.
    let pattern = if is_even(given) { given.to_vec() } else { evened(given, random) };
    carry_onto(domain, pattern)
}

/// A pattern in the unit square, after it has dispersed as on a torus.
fn evened(pattern: &[[f64; 2]], random: &mut ChaCha8Rng) -> Vec<[f64; 2]> {
    let torus = Domain::new(pattern.len(), None);
    let mut dispersal = Dispersal::new(&torus, random.random());

    let mut points = shaken(pattern.to_vec(), &torus, random);
    while let Some(next) = dispersal.step(&points) {
        points = next;
    }
    points.into_iter().map(|point| point.map(|x| x / torus.scale)).collect()
}

/// Shares alone would pass a clump that lies where blocks meet, and gives each of them a part.
fn is_even(points: &[[f64; 2]]) -> bool {
    let spacings = (points.len() as f64).sqrt();
    let in_spacings: Vec<[f64; 2]> =
        points.iter().map(|point| point.map(|x| x * spacings)).collect();
    has_fair_shares(points) && crowding(&in_spacings, CLUMP_BLOCK) <= CLUMP_FACTOR
}

/// Whether every block of the unit square has from a third to twice its share of the points.
fn has_fair_shares(points: &[[f64; 2]]) -> bool {
    let side = (points.len() / BLOCK).isqrt().max(2);
    let blocks = side * side;

    let mut counts = vec![0; blocks];
    for point in points {
        let [column, row] = point.map(|x| ((x * side as f64) as usize).min(side - 1));
        counts[row * side + column] += 1;
    }

    let fair = points.len() / 3..=2 * points.len();
    counts.iter().all(|count| fair.contains(&(count * blocks)))
}

/// Whether points on a picture are somewhere far denser than it asks.
fn has_crowd(points: &[[f64; 2]], picture: &Picture<'_>) -> bool {
    let mut room = picture.counts.clone();
    for count in &mut room.values {
        *count = CROWD_FACTOR * *count + CROWD_ALLOWANCE;
    }

    for point in points {
        room.add(point.map(|x| x * picture.scale), -1.0);
    }
    room.values.iter().any(|&left| left < 0.0)
}
