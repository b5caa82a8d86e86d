//! The part of a domain whose points are wanted.

use geom::Real;

use super::limits;
use crate::error::Error;

/// The half-open box from `low` to `high`.
#[derive(Clone, Debug)]
pub(crate) struct Window<T> {
    pub(crate) low: Vec<T>,
    pub(crate) high: Vec<T>,
}

impl<T: Real> Window<T> {
    #[inline]
    pub(crate) fn contains(&self, point: &[T]) -> bool {
        let mut axes = point.iter().zip(&self.low).zip(&self.high);
        axes.all(|((x, low), high)| low <= x && x < high)
    }

    /// Where no box bounds the coordinates, the window must keep them within the limits.
    pub(super) fn check(
        &self,
        dimension: usize,
        radius: &T,
        is_in_a_box: bool,
    ) -> Result<(), Error> {
        for found in [self.low.len(), self.high.len()] {
            if found != dimension {
                return Err(Error::Dimensions {
                    what: "corner of the window",
                    found,
                    expected: dimension,
                });
            }
        }

        for (low, high) in self.low.iter().zip(&self.high) {
            let from = low.to_f64();
            let to = high.to_f64();
            if !(low < high && from.is_finite() && to.is_finite()) {
                return Err(Error::Window(from, to));
            }
            if !is_in_a_box {
                limits::check_resolved(from.abs().max(to.abs()), radius)?;
            }
        }
        Ok(())
    }
}
