//! What the disks of kept points leave of a cell. There may be any number, however close together.

use geom::{Point, Real, Region, clip_convex};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use crate::polygon::cutting::Trapezoid;

/// Kept points closer together than this, in radii, are *twins*. They are kept apart by their
/// bisector, since rounding could not tell which of their circles is outside the other.
const TWINS: f64 = 1e-6;

/// With more centres than this, a cell is *crowded*.
pub(super) const CROWD: usize = 64;

/// Rounding does not move a bisector by this many radii.
const BISECTOR_SLACK: f64 = 1e-12;

/// What is left of the convex pieces of a cell outside the disks round these centres.
pub(super) fn scooped<T: Real>(pieces: &[Trapezoid<T>], mut centres: Vec<Point<T>>) -> Region<T> {
    let compare = |a: &T, b: &T| a.to_f64().total_cmp(&b.to_f64());
    centres.sort_by(|a, b| compare(&a.x, &b.x).then(compare(&a.y, &b.y)));
    centres.dedup();

    let mut region = Region::default();
    if !has_twins(&centres) {
        for piece in pieces {
            region.extend(&outside_disks(piece, &centres));
        }
        return region;
    }

    // In a random order, a few bisectors nearly always show that a part is empty.
    let mut shuffled = centres.clone();
    shuffled.shuffle(&mut ChaCha8Rng::seed_from_u64(0));

    // A place is covered if its nearest centre covers it, so each Voronoi cell needs one disk only.
    for piece in pieces {
        for centre in &centres {
            if centres.len() > CROWD && is_surely_covered(piece, centre, &shuffled) {
                continue;
            }

            let part = voronoi_part(piece, centre, &centres, 0.0, |_| false);
            if !part.is_empty() {
                region.extend(&outside_disks(&part, std::slice::from_ref(centre)));
            }
        }
    }
    region
}

fn outside_disks<T: Real>(corners: &[Point<T>], centres: &[Point<T>]) -> Region<T> {
    let mut region = Region::convex(corners).expect("a piece of a cell is convex");
    region.subtract_all(centres);
    region
}

/// Whether any two of these centres are twins.
fn has_twins<T: Real>(centres: &[Point<T>]) -> bool {
    // Twins are in one narrow column, or in two that are side by side.
    let place =
        |centre: &Point<T>| ((centre.x.to_f64() / (2.0 * TWINS)).floor(), centre.y.to_f64());
    let mut sorted: Vec<&Point<T>> = centres.iter().collect();
    sorted.sort_by(|a, b| place(a).partial_cmp(&place(b)).expect("kept points are finite"));

    sorted.iter().enumerate().any(|(index, centre)| {
        let (column, y) = place(centre);
        let later = &sorted[index + 1..];
        let beside =
            &later[later.partition_point(|other| place(other) < (column + 1.0, y - 2.0 * TWINS))..];

        let above = later.iter().take_while(|other| place(other) < (column, y + 2.0 * TWINS));
        let beside =
            beside.iter().take_while(|other| place(other) < (column + 1.0, y + 2.0 * TWINS));
        above.chain(beside).any(|other| other.distance_squared(centre).to_f64() < TWINS * TWINS)
    })
}

/// Whether nothing would be left of a centre's part of a piece, in whatever order that were clipped.
fn is_surely_covered<T: Real>(piece: &[Point<T>], centre: &Point<T>, all: &[Point<T>]) -> bool {
    let is_well_inside =
        |corner: &Point<T>| corner.distance_squared(centre).to_f64() < 1.0 - BISECTOR_SLACK;
    voronoi_part(piece, centre, all, BISECTOR_SLACK, |part| part.iter().all(is_well_inside))
        .is_empty()
}

/// The part of a convex piece that is nearer to `centre` than to the others, or within `slack` of that. It
/// counts as empty as soon as it `is_of_no_use`.
fn voronoi_part<T: Real>(
    piece: &[Point<T>],
    centre: &Point<T>,
    all: &[Point<T>],
    slack: f64,
    is_of_no_use: impl Fn(&[Point<T>]) -> bool,
) -> Vec<Point<T>> {
    let mut part = piece.to_vec();
    let mut clipped = Vec::new();

    for other in all.iter().filter(|other| *other != centre) {
        let normal = other - centre;
        let allowance = slack * (normal.x.to_f64().abs() + normal.y.to_f64().abs());
        let bisector = (other + centre).dot(&normal).half() + T::exactly(allowance);
        clip_convex(&part, &normal, &bisector, &mut clipped);

        std::mem::swap(&mut part, &mut clipped);
        if part.is_empty() || is_of_no_use(&part) {
            return Vec::new();
        }
    }
    part
}
