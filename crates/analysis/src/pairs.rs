//! How the differences between nearby points are distributed.

use std::f64::consts::PI;

use crate::curve::Curve;
use crate::curve::Field;
use crate::curve::pixel;
use crate::ensemble::Ensemble;
use crate::ensemble::bin_count;
use crate::error::Error;
use crate::strips::Strips;

impl Ensemble {
    /// The radial distribution function, in bins `step` wide up to `limit` spacings, which is at most
    /// 32. It is 1 for independent points, also in a bounded box, where each pair is weighted by how
    /// likely it was to fit. Bins beyond half the shorter side have no value.
    pub fn radial_distribution(&self, step: f64, limit: f64) -> Result<Curve, Error> {
        let bins = bin_count(step, limit)?;
        let ring = |bin: usize| (PI * step * step * (2 * bin + 1) as f64, step * (bin + 1) as f64);
        let bin = |[x, y]: [f64; 2]| Some(((x * x + y * y).sqrt() * (1.0 / step)) as u32 as usize);
        Ok(Curve { step, values: self.pair_density(limit, bins, bin, ring) })
    }

    /// The differential distribution of Wei and Wang 2011: the same in two dimensions, on `side` ×
    /// `side` pixels out to `reach` spacings.
    pub fn differential_distribution(&self, reach: f64, side: usize) -> Result<Field, Error> {
        let step = 2.0 * reach / side as f64;
        bin_count(step / side as f64, reach)?;
        let edge = |index: usize| (step * (index as f64 + 0.5) - reach).abs() + step / 2.0;
        let extent = |pixel: usize| (step * step, edge(pixel % side).max(edge(pixel / side)));
        let half = self.pair_density(
            reach,
            side * side,
            |difference| pixel(difference, reach, side),
            extent,
        );
        let values = half
            .iter()
            .zip(half.iter().rev())
            .map(|(one, opposite)| (one + opposite) / 2.0)
            .collect();
        Ok(Field { reach, side, values })
    }

    /// The mean density of pairs in each bin, given each bin's area and its furthest coordinate.
    fn pair_density(
        &self,
        reach: f64,
        bins: usize,
        bin: impl Fn([f64; 2]) -> Option<usize> + Sync,
        extent: impl Fn(usize) -> (f64, f64),
    ) -> Vec<f64> {
        let mut totals = vec![(0.0, 0.0); bins];
        for set in &self.sets {
            let count = set.len() as f64;
            let sides = self.sides.map(|side| side * count.sqrt());
            let reach = reach.min(sides[0].min(sides[1]) / 2.0);
            let sums =
                Strips::new(set, count.sqrt(), sides, reach, self.periodic).histogram(bins, &bin);
            for (index, total) in totals.iter_mut().enumerate() {
                let (area, furthest) = extent(index);
                if furthest <= reach * (1.0 + 1e-9) {
                    *total = (total.0 + 2.0 * sums[index] / ((count - 1.0) * area), total.1 + 1.0);
                }
            }
        }
        totals.into_iter().map(|(sum, sets)| sum / sets).collect()
    }
}
