//! Where the points move: a torus, or a picture whose local spacing varies.

use crate::density::Density;
use crate::picture::Picture;

/// A rectangle in units of the typical spacing.
pub(crate) struct Domain<'a> {
    pub(crate) size: [f64; 2],
    /// The side of a cell for finding neighbours.
    pub(crate) cell: f64,
    /// How many units make the user's 1.
    pub(crate) scale: f64,
    /// Without one, the domain is a square torus.
    pub(crate) picture: Option<Picture<'a>>,
}

impl<'a> Domain<'a> {
    pub(crate) fn new(count: usize, density: Option<&'a Density>) -> Self {
        let Some(density) = density else {
            let side = (count as f64).sqrt();
            return Self { size: [side; 2], cell: 1.0, scale: side, picture: None };
        };

        let picture = Picture::new(density, count as f64);
        Self {
            size: picture.size,
            cell: picture.counts.cell,
            scale: picture.scale,
            picture: Some(picture),
        }
    }

    /// A point that is given in the user's units, in the domain's.
    #[inline]
    pub(crate) fn in_own_units(&self, point: [f64; 2]) -> [f64; 2] {
        point.map(|coordinate| coordinate * self.scale)
    }

    /// The local spacing.
    #[inline]
    pub(crate) fn spacing_at(&self, point: [f64; 2]) -> f64 {
        match &self.picture {
            Some(picture) => picture.spacings.value_at(point),
            None => 1.0,
        }
    }

    #[inline]
    pub(crate) fn spacing_gradient_at(&self, point: [f64; 2]) -> [f64; 2] {
        match &self.picture {
            Some(picture) => picture.spacings.gradient_at(point),
            None => [0.0; 2],
        }
    }

    /// Where a step of less than the side leads. One that would leave the ink slides along an axis.
    #[inline]
    pub(crate) fn moved(&self, [x, y]: [f64; 2], [dx, dy]: [f64; 2]) -> [f64; 2] {
        let Some(picture) = &self.picture else {
            let side = self.size[0];
            return [wrap(x + dx, side), wrap(y + dy, side)];
        };

        for place in [[x + dx, y + dy], [x + dx, y], [x, y + dy]] {
            if picture.density.allows(place.map(|coordinate| coordinate / self.scale)) {
                return place;
            }
        }
        [x, y]
    }
}

/// The same coordinate of a torus, from 0 to under `side`.
#[inline]
fn wrap(coordinate: f64, side: f64) -> f64 {
    if (0.0..side).contains(&coordinate) {
        return coordinate;
    }
    // The remainder of a tiny negative number rounds up to the side itself.
    coordinate.rem_euclid(side).min(side.next_down())
}
