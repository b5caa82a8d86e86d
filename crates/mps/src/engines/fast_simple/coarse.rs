//! Places in a cell to 13 bits, which settle nearly every question and take a quarter of the memory.

use std::array::from_fn;

use super::space::Offset;

pub(super) const COARSE_BITS: u32 = 13;

/// The side of a cell, in coarse units.
pub(super) const CELL: i16 = 1 << COARSE_BITS;

/// A place in a cell. The true place is within one unit above it, or within two units either way for
/// a sample that is known by its [`Origin`](super::samples::Origin).
pub(super) type Coarse<const D: usize> = [i16; D];

/// What stands for the sample of a cell that has none. It is far from any dart.
pub(super) const EMPTY: i16 = i16::MAX;

/// The same for a cell that is in doubt.
pub(super) const IN_DOUBT: i16 = i16::MAX - 1;

/// A distance between two places, taken in single precision, is within this of the true one, in radii.
///
/// The diagonal of a unit is under 2⁻¹³. A sample is within 2.5 of those of the middle of its coarse
/// place, and is compared with places that are right to a tenth of one. A doubt is within half of one
/// of the box between the middles of its corners. The rest is for rounding.
const COARSE_ERROR: f32 = 3.3e-4;

/// A squared distance under the first of these is surely under 1, and one over the second is not.
pub(super) const SURELY_INSIDE: f32 = (1.0 - COARSE_ERROR) * (1.0 - COARSE_ERROR);
pub(super) const SURELY_OUTSIDE: f32 = (1.0 + COARSE_ERROR) * (1.0 + COARSE_ERROR);

/// Converts between radii and coarse units.
#[derive(Clone, Copy)]
pub(super) struct Scale<const D: usize> {
    units_per_radius: [f64; D],
    pub(super) unit: [f32; D],
}

impl<const D: usize> Scale<D> {
    pub(super) fn new(sides: &[f64; D]) -> Self {
        Self {
            units_per_radius: sides.map(|side| f64::from(CELL) / side),
            unit: sides.map(|side| (side / f64::from(CELL)) as f32),
        }
    }

    #[inline(always)]
    pub(super) fn coarse(&self, offset: &Offset<D>) -> Coarse<D> {
        // A place on the far wall, or past a wall by rounding, is at the edge of the last unit.
        from_fn(|i| {
            ((offset[i] * self.units_per_radius[i]) as i32).clamp(0, i32::from(CELL) - 1) as i16
        })
    }

    /// The middle of a coarse place in the cell with this corner, in radii.
    #[inline(always)]
    pub(super) fn middle(&self, corner: &[f32; D], place: &Coarse<D>) -> [f32; D] {
        from_fn(|i| corner[i] + (f32::from(place[i]) + 0.5) * self.unit[i])
    }
}

/// The coarse places from `low` to `high` in a cell, both included.
#[derive(Clone, Copy, Debug)]
pub(super) struct CoarseBox<const D: usize> {
    pub(super) low: Coarse<D>,
    pub(super) high: Coarse<D>,
}

impl<const D: usize> CoarseBox<D> {
    pub(super) const WHOLE_CELL: Self = Self { low: [0; D], high: [CELL - 1; D] };

    pub(super) fn at(place: Coarse<D>) -> Self {
        Self { low: place, high: place }
    }

    /// The least that holds the box with these positions in its cell, after so many halvings.
    #[inline]
    pub(super) fn round(index: [u64; D], halvings: &[u32; D]) -> Self {
        let scaled =
            |position: u64, axis: usize| (u128::from(position) << COARSE_BITS) >> halvings[axis];
        let low: Coarse<D> = from_fn(|i| scaled(index[i], i) as i16);
        let high = from_fn(|i| (scaled(index[i] + 1, i) as i16 - 1).max(low[i]));
        Self { low, high }
    }

    #[inline]
    pub(super) fn union(self, other: Self) -> Self {
        Self {
            low: from_fn(|i| self.low[i].min(other.low[i])),
            high: from_fn(|i| self.high[i].max(other.high[i])),
        }
    }
}

#[inline(always)]
pub(super) fn distance_squared<const D: usize>(a: &[f32; D], b: &[f32; D]) -> f32 {
    let mut sum = 0.0;
    for axis in 0..D {
        sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
    }
    sum
}
