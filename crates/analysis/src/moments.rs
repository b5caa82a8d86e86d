//! Running means and variances.

/// The count, the sum and the sum of squares of some values.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Moments {
    count: f64,
    sum: f64,
    squares: f64,
}

impl Moments {
    #[inline]
    pub(crate) fn add(&mut self, value: f64, times: f64) {
        self.count += times;
        self.sum += times * value;
        self.squares += times * value * value;
    }

    pub(crate) fn mean(&self) -> f64 {
        self.sum / self.count
    }

    /// The sample variance over the square of the mean.
    pub(crate) fn relative_variance(&self) -> f64 {
        (self.squares / self.mean().powi(2) - self.count) / (self.count - 1.0)
    }
}
