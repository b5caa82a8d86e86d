//! Where the points move: a torus, or a picture whose local spacing varies.

use crate::density::Density;
use crate::mesh::Mesh;

/// A rectangle in units of the typical spacing.
pub(crate) struct Domain<'a> {
    pub(crate) size: [f64; 2],
    /// The side of a cell for finding neighbours.
    pub(crate) cell: f64,
    /// How many units make the user's 1.
    pub(crate) scale: f64,
    pub(crate) picture: Option<Picture<'a>>,
}

pub(crate) struct Picture<'a> {
    density: &'a Density,
    /// How many points each node stands for.
    pub(crate) counts: Mesh,
    spacings: Mesh,
}

impl<'a> Domain<'a> {
    pub(crate) fn new(count: usize, density: Option<&'a Density>) -> Self {
        let count = count as f64;
        let Some(density) = density else {
            return Self { size: [count.sqrt(); 2], cell: 1.0, scale: count.sqrt(), picture: None };
        };
        // The density that the average point finds itself in.
        let (sum, squares) = density
            .weights
            .iter()
            .map(|&w| f64::from(w))
            .fold((0.0, 0.0), |s, w| (s.0 + w, s.1 + w * w));
        let scale = (count / density.ink() * squares / sum).sqrt();
        let size = density.size().map(|side| side * scale);
        let budget = 8.0 * count + 1e4;
        let cell = (size[0] * size[1] / budget).sqrt().max(size[0].max(size[1]) / budget).max(1.0);
        let (mut counts, pitch) = (Mesh::covering(size, cell), scale / density.longest());
        // A pixel that is wider than a cell is added in parts.
        let parts = (2.0 * pitch / cell).ceil() as usize;
        for (index, &weight) in
            density.weights.iter().enumerate().filter(|(_, weight)| **weight > 0.0)
        {
            let (pixel, share) = (
                [index % density.shape[0], index / density.shape[0]],
                f64::from(weight) / sum * count / (parts * parts) as f64,
            );
            for part in (0..parts * parts).map(|part| [part % parts, part / parts]) {
                counts.add(
                    [0, 1]
                        .map(|i| (pixel[i] as f64 + (part[i] as f64 + 0.5) / parts as f64) * pitch),
                    share,
                );
            }
        }
        let spacings = counts.spacings(size);
        Self { size, cell, scale, picture: Some(Picture { density, counts, spacings }) }
    }

    /// The local spacing, and its gradient.
    #[inline]
    pub(crate) fn spacing(&self, point: [f64; 2]) -> (f64, [f64; 2]) {
        self.picture.as_ref().map_or((1.0, [0.0; 2]), |picture| picture.spacings.at(point))
    }

    /// Where a step of less than the side leads. One that would leave the ink slides along an axis.
    #[inline]
    pub(crate) fn moved(&self, [x, y]: [f64; 2], [dx, dy]: [f64; 2]) -> [f64; 2] {
        let Some(picture) = &self.picture else {
            let side = self.size[0];
            return [x + dx, y + dy].map(|at| {
                if (0.0..side).contains(&at) {
                    at
                } else {
                    at.rem_euclid(side).min(side.next_down())
                }
            });
        };
        let allowed = |place: &[f64; 2]| picture.density.allows(place.map(|at| at / self.scale));
        [[x + dx, y + dy], [x + dx, y], [x, y + dy]].into_iter().find(allowed).unwrap_or([x, y])
    }
}
