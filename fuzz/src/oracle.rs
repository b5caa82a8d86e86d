//! The free area of a cell in MPFR, by a method that shares nothing with the scooping.
//!
//! Every side and circle is cut at all its crossings. A part is on the boundary if its middle is
//! free, and Green's theorem adds the parts up in any order.

use geom::Point;
use rug::Float;

const BITS: u32 = 256;

/// Crossings this close, in bits, are the same. Distinct ones from f64 input are further apart.
const SAME: u32 = 200;

#[derive(Clone)]
struct Vector(Float, Float);

impl Vector {
    fn new(point: &Point<f64>) -> Self {
        Self(Float::with_val(BITS, point.x), Float::with_val(BITS, point.y))
    }

    /// `self + other × factor`.
    fn plus(&self, other: &Self, factor: &Float) -> Self {
        Self(other.0.clone() * factor + &self.0, other.1.clone() * factor + &self.1)
    }

    fn minus(&self, other: &Self) -> Self {
        Self(self.0.clone() - &other.0, self.1.clone() - &other.1)
    }

    fn dot(&self, other: &Self) -> Float {
        self.0.clone() * &other.0 + &self.1 * &other.1
    }

    fn cross(&self, other: &Self) -> Float {
        self.0.clone() * &other.1 - &self.1 * &other.0
    }
}

fn real(value: f64) -> Float {
    Float::with_val(BITS, value)
}

/// Where the line `start + t × along` meets the unit circle round `centre`.
fn roots(start: &Vector, along: &Vector, centre: &Vector) -> Vec<Float> {
    let (offset, square) = (centre.minus(start), along.dot(along));
    let discriminant = square.clone() - along.cross(&offset).square();
    if discriminant < -(square.clone() >> SAME) {
        return Vec::new();
    }
    let spread = discriminant.max(&real(0.0)).sqrt();
    vec![(along.dot(&offset) - &spread) / &square, (along.dot(&offset) + spread) / square]
}

/// The area of a convex polygon, of diameter at most 1, outside distinct unit disks.
pub(crate) fn free_area(cell: &[Point<f64>], disks: &[Point<f64>]) -> f64 {
    let (corners, centres): (Vec<_>, Vec<_>) =
        (cell.iter().map(Vector::new).collect(), disks.iter().map(Vector::new).collect());
    let sides: Vec<_> =
        corners.iter().zip(corners.iter().cycle().skip(1)).map(|(a, b)| (a, b.minus(a))).collect();
    let in_cell = |point: &Vector, slack: &Float| {
        sides.iter().all(|(start, along)| along.cross(&point.minus(start)) >= -slack.clone())
    };
    let is_free = |point: &Vector, but: usize| {
        centres
            .iter()
            .enumerate()
            .all(|(i, centre)| i == but || point.minus(centre).dot(&point.minus(centre)) > 1)
    };
    let mut twice_area = real(0.0);
    for (start, along) in &sides {
        let mut cuts: Vec<Float> = centres
            .iter()
            .flat_map(|centre| roots(start, along, centre))
            .filter(|t| *t > 0 && *t < 1)
            .collect();
        cuts.extend([real(0.0), real(1.0)]);
        cuts.sort_by(Float::total_cmp);
        for cut in cuts.windows(2).filter(|cut| {
            is_free(&start.plus(along, &((cut[0].clone() + &cut[1]) / 2)), usize::MAX)
        }) {
            twice_area += start.cross(along) * (cut[1].clone() - &cut[0]);
        }
    }
    for (index, centre) in centres.iter().enumerate() {
        let bisectors =
            centres.iter().enumerate().filter(|(other, _)| *other != index).map(|(_, other)| {
                let between = other.minus(centre);
                (centre.plus(&between, &real(0.5)), Vector(-between.1, between.0))
            });
        let lines =
            bisectors.chain(sides.iter().map(|(start, along)| ((*start).clone(), along.clone())));
        let crossings = lines.flat_map(|(start, along)| {
            roots(&start, &along, centre).into_iter().map(move |t| start.plus(&along, &t))
        });
        let mut rays: Vec<Vector> = crossings
            .filter(|point| in_cell(point, &(real(1.0) >> SAME)))
            .map(|point| point.minus(centre))
            .collect();
        // They are all within 60°, where the cross product with any one of them is monotone.
        let Some(first) = rays.first().cloned() else { continue };
        rays.sort_by(|a, b| first.cross(a).total_cmp(&first.cross(b)));
        for ray in rays.windows(2) {
            let sum = ray[0].plus(&ray[1], &real(1.0));
            let middle = centre.plus(&sum, &sum.dot(&sum).recip_sqrt());
            if in_cell(&middle, &real(0.0)) && is_free(&middle, index) {
                twice_area -= centre.cross(&ray[1].minus(&ray[0])) + ray[0].cross(&ray[1]).asin();
            }
        }
    }
    twice_area.to_f64() / 2.0
}
