//! How the differences between nearby points are distributed.

use std::f64::consts::PI;

use crate::curve::{BIN_ROUNDING, Curve, Field, bin_count, pixel_at};
use crate::ensemble::Ensemble;
use crate::error::Error;
use crate::strips::Strips;

/// The size and the place of a bin of differences, in spacings.
struct BinShape {
    area: f64,
    /// The greatest coordinate of any difference in it.
    extent: f64,
}

/// The densities that the sets have in one bin.
#[derive(Clone, Copy, Default)]
struct BinTotal {
    density: f64,
    /// How many sets are large enough to have one.
    sets: f64,
}

impl Ensemble {
    /// The radial distribution function, in bins `step` wide up to `limit` spacings, which is at
    /// most 32. It is 1 for independent points, also in a bounded box, where each pair is weighted
    /// by how likely it was to fit. Bins beyond half the shorter side have no value.
    ///
    /// # Errors
    ///
    /// [`Error::Bins`] unless `step` is positive, `limit` is at most 32, and they make 1 to 10⁷
    /// bins.
    ///
    /// # Examples
    ///
    /// ```
    /// use chockfull_analysis::{Ensemble, Frame};
    ///
    /// // A square lattice of 10 × 10 points on a torus.
    /// let lattice: Vec<f64> = (0..100).flat_map(|i| [i % 10, i / 10]).map(f64::from).collect();
    /// let ensemble = Ensemble::new(&[lattice], &Frame::new([10.0, 10.0]).periodic(true))?;
    ///
    /// // Each point has four neighbours in the ring from 0.9 to 1.2, and none nearer.
    /// let curve = ensemble.radial_distribution(0.3, 1.2)?;
    /// assert_eq!(curve.values[..3], [0.0; 3]);
    /// assert!(curve.values[3] > 2.0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn radial_distribution(&self, step: f64, limit: f64) -> Result<Curve, Error> {
        let ring_count = bin_count(step, limit)?;

        let rings_per_spacing = 1.0 / step;
        let ring_of = move |[x, y]: [f64; 2]| {
            let distance = (x * x + y * y).sqrt();
            // The conversion to `u32` is quicker than one straight to `usize`.
            Some((distance * rings_per_spacing) as u32 as usize)
        };
        let shape_of = |ring: usize| BinShape {
            area: PI * step * step * (2 * ring + 1) as f64,
            extent: step * (ring + 1) as f64,
        };

        Ok(Curve { step, values: self.pair_density(limit, ring_count, ring_of, shape_of) })
    }

    /// The differential distribution of Wei and Wang 2011: the same in two dimensions, on `side` ×
    /// `side` pixels out to `reach` spacings.
    ///
    /// # Errors
    ///
    /// [`Error::Bins`] unless `reach` is positive and at most 32, and `side` is from 2 to 4,472.
    ///
    /// # Examples
    ///
    /// ```
    /// use chockfull_analysis::{Ensemble, Frame};
    ///
    /// // A square lattice of 10 × 10 points on a torus.
    /// let lattice: Vec<f64> = (0..100).flat_map(|i| [i % 10, i / 10]).map(f64::from).collect();
    /// let ensemble = Ensemble::new(&[lattice], &Frame::new([10.0, 10.0]).periodic(true))?;
    ///
    /// // Each of the eight pixels round the middle holds one neighbour of every point.
    /// let field = ensemble.differential_distribution(1.5, 3)?;
    /// assert_eq!(field.values[4], 0.0);
    /// assert!((field.values[5] - 1.0).abs() < 0.02);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn differential_distribution(&self, reach: f64, side: usize) -> Result<Field, Error> {
        let step = 2.0 * reach / side as f64;
        // This makes side² / 2 bins, so the limit on a curve's bins also bounds the pixels.
        bin_count(step / side as f64, reach)?;

        let pixel_of = move |difference| pixel_at(difference, reach, side);
        let outer_edge = |index: usize| (step * (index as f64 + 0.5) - reach).abs() + step / 2.0;
        let shape_of = |pixel: usize| BinShape {
            area: step * step,
            extent: outer_edge(pixel % side).max(outer_edge(pixel / side)),
        };
        let one_way = self.pair_density(reach, side * side, pixel_of, shape_of);

        // Each pair was counted in one direction, and belongs as much to the opposite pixel.
        let opposites = one_way.iter().rev();
        let values = one_way.iter().zip(opposites).map(|(a, b)| (a + b) / 2.0).collect();
        Ok(Field { reach, side, values })
    }

    /// The density of pairs in each bin, averaged over the sets that are large enough to hold the
    /// whole bin. It is NaN if none is.
    ///
    /// Among N independent points with a spacing of 1, a bin of differences gets (N − 1) × area
    /// ordered pairs on average. The density is the count over that.
    fn pair_density(
        &self,
        reach: f64,
        bin_count: usize,
        bin_of: impl Fn([f64; 2]) -> Option<usize> + Sync,
        shape_of: impl Fn(usize) -> BinShape,
    ) -> Vec<f64> {
        let mut totals = vec![BinTotal::default(); bin_count];

        for set in &self.sets {
            let strips = Strips::new(set, self.sides, reach, self.periodic);
            let pairs = strips.histogram(bin_count, &bin_of);
            let others = set.len() as f64 - 1.0;

            for (bin, total) in totals.iter_mut().enumerate() {
                let BinShape { area, extent } = shape_of(bin);
                if extent <= strips.reach() * (1.0 + BIN_ROUNDING) {
                    total.density += 2.0 * pairs[bin] / (others * area);
                    total.sets += 1.0;
                }
            }
        }

        totals.into_iter().map(|total| total.density / total.sets).collect()
    }
}
