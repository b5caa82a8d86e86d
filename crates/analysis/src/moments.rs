//! Running means and variances.

/// The count, the sum and the sum of squares of some values.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Moments {
    count: f64,
    sum: f64,
    squares: f64,
}

impl Moments {
    /// Adds a value as if it came `weight` times.
    #[inline]
    pub(crate) fn add(&mut self, value: f64, weight: f64) {
        self.count += weight;
        self.sum += weight * value;
        self.squares += weight * value * value;
    }

    /// NaN if there are no values.
    pub(crate) fn mean(&self) -> f64 {
        self.sum / self.count
    }

    /// The sample variance over the square of the mean.
    ///
    /// It is a difference of sums, so a result near the rounding error of 1 is noise.
    pub(crate) fn relative_variance(&self) -> f64 {
        (self.squares / self.mean().powi(2) - self.count) / (self.count - 1.0)
    }
}
