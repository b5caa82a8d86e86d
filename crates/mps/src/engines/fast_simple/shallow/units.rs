//! Lengths in 16 bits, so that a vector measures sixteen distances at once.

use super::super::coarse::CELL;
use super::super::space::Space;
use super::super::vector::operations::{SHORT_LANES, Shorts, Vector, shorts};

/// A place in units, measured from the middle of a brick.
pub(super) type Place<const D: usize> = [i16; D];

/// Sixteen places, axis by axis.
pub(super) type Places<const D: usize> = [Shorts; D];

/// A ball whose centre is this many radii from a brick surely misses it.
const OUT_OF_REACH: f64 = 1.005;

/// The greatest length, with room for rounding.
const LONGEST: f64 = 32_700.0;

/// What [`Vector::products`] divides by.
const PRODUCT_UNIT: f64 = 32_768.0;

/// The unit of length is as small as it can be, given that the difference along an axis between a
/// place in a brick and a centre that reaches the brick must fit. A radius is at least 8,191 units.
pub(super) struct Units<const D: usize> {
    pub(super) per_radius: f64,
    /// The factors that turn coarse units into these.
    scale: [i16; D],
    /// A coordinate that is out of reach of all of a brick.
    pub(super) far: i16,
    /// A sum of [`squares`] under the first of these is surely less than a radius, and one from the
    /// second on is surely not.
    pub(super) surely_inside: i16,
    pub(super) surely_outside: i16,
}

impl<const D: usize> Units<D> {
    /// How many units a difference along one axis may be out by.
    ///
    /// A centre is within one coarse unit of its coarse place, or in the plane two, and a coarse unit
    /// is less than a unit. Rounding the scale and the product adds one. The place that it is compared
    /// with is right to within one.
    const ERROR_ALONG_AN_AXIS: f64 = if D == 2 { 4.0 } else { 3.0 };

    pub(super) fn new(space: &Space<D>) -> Self {
        let longest_side = space.sides.into_iter().fold(0.0, f64::max);
        let per_radius = f64::min(
            f64::from(CELL - 1) / longest_side,
            LONGEST / (OUT_OF_REACH + 2.0 * longest_side),
        );

        // Each square is rounded by up to a half.
        let error = Self::ERROR_ALONG_AN_AXIS * (D as f64).sqrt();
        let rounding = D as f64 / 2.0;
        let square = |length: f64| length * length / PRODUCT_UNIT;

        let per_coarse_unit = |side: f64| side * per_radius / f64::from(CELL);
        Self {
            per_radius,
            scale: space.sides.map(|side| (per_coarse_unit(side) * PRODUCT_UNIT).round() as i16),
            far: ((OUT_OF_REACH + longest_side) * per_radius) as i16,
            surely_inside: (square(per_radius - error) - rounding).floor() as i16,
            surely_outside: (square(per_radius + error) + rounding).ceil() as i16,
        }
    }

    /// Converts places that are in coarse units from anywhere, wrapping round, into units from the
    /// place `origin` among them.
    #[inline(always)]
    pub(super) fn measure(
        &self,
        vector: impl Vector,
        coarse: &Places<D>,
        origin: &[i16; D],
    ) -> Places<D> {
        let mut places = [[0; SHORT_LANES]; D];
        for axis in 0..D {
            let from_origin = shorts(|i| coarse[axis][i].wrapping_sub(origin[axis]));
            places[axis] = vector.products(from_origin, [self.scale[axis]; SHORT_LANES]);
        }
        places
    }
}

#[inline(always)]
pub(super) fn squares(vector: impl Vector, lengths: Shorts) -> Shorts {
    vector.products(lengths, lengths)
}

/// The squared distances from a place to sixteen others. One that is too large to hold is far over
/// the square of a radius.
#[inline(always)]
pub(super) fn distances_squared<const D: usize>(
    vector: impl Vector,
    others: &Places<D>,
    place: &Place<D>,
) -> Shorts {
    let mut total = [0; SHORT_LANES];
    for axis in 0..D {
        total = vector.sums(total, squares(vector, shorts(|i| others[axis][i] - place[axis])));
    }
    total
}
