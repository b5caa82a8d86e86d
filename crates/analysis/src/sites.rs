//! Points in a frame's own units, with the images that a torus adds round its faces.

use crate::frame::Frame;

/// A point further than this from the frame, in its own units, cannot matter to it.
const FAR: f64 = 1e30;

/// Coordinates below this, in the frame's own units, count as zero. With [`FAR`] it keeps every
/// product of four differences within the range of f64, as exact predicates need.
const NEAR: f64 = 1e-40;

/// The points of a set and their periodic images. A *site* is either.
///
/// Coordinates are measured from the frame's lowest corner, in a unit that is a power of two near
/// its longest side. Dividing by that unit is exact, and no square overflows at any scale.
pub(crate) struct Sites {
    /// The sides of the frame.
    pub(crate) size: Vec<f64>,
    /// The user's length of one unit.
    pub(crate) unit: f64,
    /// Site after site. The points themselves come first, in order.
    pub(crate) coordinates: Vec<f64>,
    /// The point that each site stands for.
    pub(crate) sources: Vec<usize>,
    /// How many of the sites are not images.
    pub(crate) point_count: usize,
    origin: Vec<f64>,
    periodic: bool,
}

/// A site, as seen from another.
#[derive(Clone, Copy)]
pub(crate) struct Neighbour {
    pub(crate) site: usize,
    pub(crate) distance_squared: f64,
}

impl Sites {
    /// The points, as yet without images. They must have passed [`Frame::check`].
    pub(crate) fn new(coordinates: &[f64], frame: &Frame) -> Self {
        let longest = frame.size.iter().copied().fold(0.0, f64::max);
        let unit = power_of_two_below(longest);
        let size: Vec<f64> = frame.size.iter().map(|side| (side / unit).max(NEAR)).collect();

        let in_own_units = |(index, x): (usize, &f64)| {
            let axis = index % size.len();
            let x = (x / unit - frame.origin[axis] / unit).clamp(-FAR, FAR);
            flush_to_zero(if frame.periodic { x.rem_euclid(size[axis]) } else { x })
        };

        let point_count = coordinates.len() / size.len();
        Self {
            coordinates: coordinates.iter().enumerate().map(in_own_units).collect(),
            sources: (0..point_count).collect(),
            origin: frame.origin.clone(),
            periodic: frame.periodic,
            size,
            unit,
            point_count,
        }
    }

    pub(crate) fn dimension(&self) -> usize {
        self.size.len()
    }

    /// The number of sites, with the images.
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

        let mut spacing: f64 = 0.0;
        for axes in 1..=sides.len() {
            let volume: f64 = sides[..axes].iter().product();
            let volume_per_point = volume / self.point_count as f64;
            spacing = spacing.max(volume_per_point.powf(1.0 / axes as f64));
        }
        spacing
    }

    /// On a torus, replaces the images with all that are within `margin` (and one period) of it.
    pub(crate) fn set_periodic_images(&mut self, margin: f64) {
        if !self.periodic {
            return;
        }

        self.coordinates.truncate(self.point_count * self.dimension());
        self.sources.truncate(self.point_count);

        // Each axis also copies the images of the axes before it, which fills the corners.
        for axis in 0..self.dimension() {
            let period = self.size[axis];
            for site in 0..self.len() {
                let x = self.get(site)[axis];
                for image in [x - period, x + period] {
                    if (-margin..=period + margin).contains(&image) {
                        self.push_image(site, axis, image);
                    }
                }
            }
        }
    }

    /// Adds a copy of a site that differs in one coordinate.
    fn push_image(&mut self, site: usize, axis: usize, coordinate: f64) {
        let dimension = self.dimension();
        let start = self.coordinates.len();

        self.coordinates.extend_from_within(site * dimension..(site + 1) * dimension);
        self.coordinates[start + axis] = flush_to_zero(coordinate);
        self.sources.push(self.sources[site]);
    }

    pub(crate) fn in_user_units(&self, place: &[f64]) -> Vec<f64> {
        place.iter().zip(&self.origin).map(|(x, origin)| origin + x * self.unit).collect()
    }
}

/// The greatest power of two that is at most `x`, which must be positive and normal.
fn power_of_two_below(x: f64) -> f64 {
    const EXPONENT_BITS: u64 = f64::INFINITY.to_bits();
    f64::from_bits(x.to_bits() & EXPONENT_BITS)
}

fn flush_to_zero(x: f64) -> f64 {
    if x.abs() < NEAR { 0.0 } else { x }
}

#[inline]
pub(crate) fn distance_squared(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum()
}
