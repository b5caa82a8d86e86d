//! Measured functions of one variable and of two.

/// A function that was averaged over equal bins from zero.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Curve {
    /// The width of a bin.
    pub step: f64,
    /// The value in each bin; NaN where nothing fell.
    pub values: Vec<f64>,
}

impl Curve {
    /// The middle of each bin that has a value, with that value.
    pub fn points(&self) -> impl Iterator<Item = [f64; 2]> + Clone {
        let all = self
            .values
            .iter()
            .enumerate()
            .map(|(bin, &value)| [(bin as f64 + 0.5) * self.step, value]);
        all.filter(|[_, value]| value.is_finite())
    }
}

/// A function that was averaged over the pixels of a square round the origin.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Field {
    /// Half the side of the square.
    pub reach: f64,
    /// The number of pixels along a side.
    pub side: usize,
    /// Row after row, from the lowest; NaN where nothing fell.
    pub values: Vec<f64>,
}

impl Field {
    /// The middle of each pixel, with its value.
    pub fn points(&self) -> impl Iterator<Item = ([f64; 2], f64)> {
        let middle = |pixel: usize| ((2 * pixel + 1) as f64 / self.side as f64 - 1.0) * self.reach;
        self.values
            .iter()
            .enumerate()
            .map(move |(i, &value)| ([middle(i % self.side), middle(i / self.side)], value))
    }
}

/// The pixel of a [`Field`] that holds a place.
#[inline]
pub(crate) fn pixel([x, y]: [f64; 2], reach: f64, side: usize) -> Option<usize> {
    let along = |x: f64| (((x / reach + 1.0) * 0.5 * side as f64) as u32 as usize).min(side - 1);
    (x.abs() < reach && y.abs() < reach).then(|| along(y) * side + along(x))
}
