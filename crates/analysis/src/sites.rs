//! Points in a frame's own units, with the images that a torus adds round its faces.

use crate::frame::Frame;

/// A point further than this from the frame, in its own units, cannot matter to it.
const FAR: f64 = 1e30;

/// Coordinates below this, in the frame's own units, count as zero.
const NEAR: f64 = 1e-40;

/// The points from the frame's lowest corner, in a unit that is a power of two near its longest
/// side. That is exact, and no square overflows at any scale.
pub(crate) struct Sites {
    pub(crate) size: Vec<f64>,
    pub(crate) unit: f64,
    pub(crate) coordinates: Vec<f64>,
    /// The point that each site stands for. The points themselves come first, in order.
    pub(crate) sources: Vec<usize>,
    pub(crate) points: usize,
    origin: Vec<f64>,
    periodic: bool,
}

impl Sites {
    pub(crate) fn new(coordinates: &[f64], frame: &Frame) -> Self {
        let longest = frame.size.iter().copied().fold(0.0, f64::max);
        let unit = f64::from_bits(longest.to_bits() & f64::INFINITY.to_bits());
        let size: Vec<f64> = frame.size.iter().map(|side| (side / unit).max(NEAR)).collect();
        let own = |(index, x): (usize, &f64)| {
            let axis = index % size.len();
            let x = (x / unit - frame.origin[axis] / unit).clamp(-FAR, FAR);
            flush_to_zero(if frame.periodic { x.rem_euclid(size[axis]) } else { x })
        };
        let points = coordinates.len() / size.len();
        Self {
            coordinates: coordinates.iter().enumerate().map(own).collect(),
            sources: (0..points).collect(),
            origin: frame.origin.clone(),
            periodic: frame.periodic,
            size,
            unit,
            points,
        }
    }

    pub(crate) fn dimension(&self) -> usize {
        self.size.len()
    }

    pub(crate) fn len(&self) -> usize {
        self.sources.len()
    }

    #[inline]
    pub(crate) fn get(&self, site: usize) -> &[f64] {
        &self.coordinates[site * self.dimension()..][..self.dimension()]
    }

    /// The side of a cube that holds one point on average, leaving out axes that are thinner.
    pub(crate) fn mean_spacing(&self) -> f64 {
        let mut sides = self.size.clone();
        sides.sort_by(|a, b| b.total_cmp(a));
        let spacing = |axes: usize| {
            (sides[..axes].iter().product::<f64>() / self.points as f64).powf(1.0 / axes as f64)
        };
        (1..=sides.len()).map(spacing).fold(0.0, f64::max)
    }

    /// On a torus, replaces the images with all that are within `margin` (and one period) of it.
    pub(crate) fn set_periodic_images(&mut self, margin: f64) {
        let dimension = self.dimension();
        self.coordinates.truncate(self.points * dimension);
        self.sources.truncate(self.points);
        for axis in (0..dimension).filter(|_| self.periodic) {
            let period = self.size[axis];
            for site in 0..self.len() {
                let x = self.coordinates[site * dimension + axis];
                for image in [x - period, x + period] {
                    if (-margin..=period + margin).contains(&image) {
                        let start = self.coordinates.len();
                        self.coordinates
                            .extend_from_within(site * dimension..(site + 1) * dimension);
                        self.coordinates[start + axis] = flush_to_zero(image);
                        self.sources.push(self.sources[site]);
                    }
                }
            }
        }
    }

    pub(crate) fn in_user_units(&self, place: &[f64]) -> Vec<f64> {
        place.iter().zip(&self.origin).map(|(x, origin)| origin + x * self.unit).collect()
    }
}

pub(crate) fn flush_to_zero(x: f64) -> f64 {
    if x.abs() < NEAR { 0.0 } else { x }
}

#[inline]
pub(crate) fn distance_squared(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum()
}

/// A site's nearest other site and the square of the distance, if there is another.
pub(crate) type Nearest = Option<(usize, f64)>;
