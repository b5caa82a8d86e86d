//! The power spectrum, and its means and variances over rings.

use crate::curve::Curve;
use crate::curve::Field;
use crate::curve::pixel;
use crate::ensemble::Ensemble;
use crate::ensemble::bin_count;
use crate::error::Error;
use crate::moments::Moments;
use crate::nufft::{self, Block};
use crate::parallel;

/// The picture of a spectrum reaches this frequency, in at most this many pixels along a side.
const PICTURE: (f64, usize) = (3.0, 512);

/// A block has about this many frequencies for each point, which bounds the memory. The number of
/// blocks then does not grow with the points.
const MODES_PER_POINT: f64 = 3.0;
const FEWEST_MODES: f64 = 1e5;

/// The power spectrum |Σ exp(−2πi f·s)|² / N of an ensemble, without the zero frequency.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Spectrum {
    /// The mean power over rings.
    pub radial_power: Curve,
    /// The variance of the mean spectrum in each ring over the square of its mean, in decibels.
    /// Isotropic sets give −10 log₁₀ of their number.
    pub anisotropy: Curve,
    /// The power in two dimensions, out to a frequency of 3.
    pub power: Field,
}

impl Ensemble {
    /// The spectrum in rings `ring_width` wide, up to the frequency `limit`, which is at most 32.
    ///
    /// Each power is within 1e-6 of the direct sum, and the time grows as N log N.
    pub fn spectrum(&self, ring_width: f64, limit: f64) -> Result<Spectrum, Error> {
        let (rings, usual) = (bin_count(ring_width, limit)?, self.mean_count().sqrt());
        // A pixel is wider than the gap between frequencies, so that none is empty.
        let reach = PICTURE.0.min(limit);
        let side = ((2.0 * reach * usual * self.sides[0].min(self.sides[1]) - 0.5) as usize)
            .clamp(1, PICTURE.1);
        let (mut own_rings, mut mean_rings) =
            (vec![Moments::default(); rings], vec![Moments::default(); rings]);
        let mut pixels = vec![Moments::default(); side * side];
        self.for_each_block(limit, |block, set, powers, mean| {
            let scale = 1.0 / (self.sets[set].len() as f64).sqrt();
            for (index, (frequency, times)) in
                self.frequencies(block).enumerate().filter(|(_, (_, times))| *times > 0.0)
            {
                let length = (frequency[0] * frequency[0] + frequency[1] * frequency[1]).sqrt();
                // A frequency on the edge of a ring belongs to the outer one, whatever the rounding.
                let ring = |scale: f64| (length * scale / ring_width + 1e-9) as usize;
                own_rings
                    .get_mut(ring(scale))
                    .into_iter()
                    .for_each(|ring| ring.add(powers[index], times));
                let Some(mean) = mean else { continue };
                mean_rings
                    .get_mut(ring(1.0 / usual))
                    .into_iter()
                    .for_each(|ring| ring.add(mean[index], times));
                if let Some(pixel) = pixel(frequency.map(|f| f / usual), reach, side) {
                    pixels[pixel].add(mean[index], times);
                    pixels[side * side - 1 - pixel].add(mean[index], times);
                }
            }
        });
        let curve = |rings: &[Moments], value: fn(&Moments) -> f64| Curve {
            step: ring_width,
            values: rings.iter().map(value).collect(),
        };
        Ok(Spectrum {
            radial_power: curve(&own_rings, Moments::mean),
            anisotropy: curve(&mean_rings, |ring| 10.0 * ring.relative_variance().log10()),
            power: Field { reach, side, values: pixels.iter().map(Moments::mean).collect() },
        })
    }

    /// A block's frequencies in cycles per scaled unit, and how many of the whole plane's each stands
    /// for: power is the same at f and −f.
    fn frequencies(&self, [columns, rows]: &Block) -> impl Iterator<Item = ([f64; 2], f64)> {
        rows.clone().flat_map(move |y| {
            let times = move |x: i64| if y > 0 { 2.0 } else { f64::from(x != 0) };
            columns
                .clone()
                .map(move |x| ([x as f64 / self.sides[0], y as f64 / self.sides[1]], times(x)))
        })
    }

    /// Visits each block of the upper half plane with each set's powers, and with the last set also
    /// their mean. The order is fixed, so the sums do not depend on the threads.
    fn for_each_block(
        &self,
        limit: f64,
        mut visit: impl FnMut(&Block, usize, &[f64], Option<&[f64]>),
    ) {
        let mut sorted = self.sets.clone();
        parallel::update_each(&mut sorted, |set| set.sort_by(|a, b| a[1].total_cmp(&b[1])));
        let most = self.sets.iter().map(Vec::len).max().unwrap_or(0) as f64;
        let blocks = blocks(
            self.sides.map(|side| (limit * most.sqrt() * side) as i64),
            (MODES_PER_POINT * most).max(FEWEST_MODES),
        );
        let jobs: Vec<(&Block, usize)> = blocks
            .iter()
            .flat_map(|block| (0..sorted.len()).map(move |set| (block, set)))
            .collect();
        let mut mean = Vec::new();
        for batch in jobs.chunks(parallel::thread_count().min(MAX_GRIDS)) {
            let results: Vec<_> =
                parallel::map(batch, |(block, set)| nufft::power(&sorted[*set], self.sides, block));
            for (&(block, set), powers) in batch.iter().zip(results) {
                if set == 0 {
                    mean = vec![0.0; powers.len()];
                }
                mean.iter_mut()
                    .zip(&powers)
                    .for_each(|(mean, power)| *mean += power / sorted.len() as f64);
                visit(block, set, &powers, (set + 1 == sorted.len()).then_some(&mean));
            }
        }
    }
}

/// How many grids are in memory at once, at most.
const MAX_GRIDS: usize = 8;

/// Equal blocks of about `modes` frequencies that cover the upper half plane up to `highest`.
fn blocks(highest: [i64; 2], modes: f64) -> Vec<Block> {
    let ranges = [-highest[0]..highest[0] + 1, 0..highest[1] + 1];
    let lengths = ranges.each_ref().map(|range| (range.end - range.start) as f64);
    let [columns, rows] = [0, 1].map(|i| {
        let parts = (lengths[i] / (modes / lengths[1 - i].min(modes.sqrt()))).ceil() as i64;
        let cut = |part: i64| ranges[i].start + lengths[i] as i64 * part / parts;
        (0..parts).map(|part| cut(part)..cut(part + 1)).collect::<Vec<_>>()
    });
    rows.iter()
        .flat_map(|rows| columns.iter().map(|columns| [columns.clone(), rows.clone()]))
        .collect()
}

#[cfg(test)]
mod tests {
    use std::f64::consts::TAU;

    use rand::{RngExt, SeedableRng};

    use crate::nufft::power;

    #[test]
    fn every_power_is_within_a_millionth_of_the_direct_sum() {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        let scattered: Vec<[f64; 2]> = (0..300)
            .map(|_| [2.0 * random.random::<f64>(), 0.5 * random.random::<f64>()])
            .collect();
        let lattice: Vec<[f64; 2]> =
            (0..121).map(|i| [f64::from(i % 11) / 5.0, f64::from(i / 11) / 20.0]).collect();
        for (points, block) in [
            (&scattered, [-90..91, 0..60]),
            (&scattered, [4000..4033, 777..778]),
            (&lattice, [-3..40, 5..31]),
        ] {
            let frequencies =
                block[1].clone().flat_map(|y| block[0].clone().map(move |x| (x as f64, y as f64)));
            for (fast, (x, y)) in power(points, [2.0, 0.5], &block).into_iter().zip(frequencies) {
                let phases = points
                    .iter()
                    .map(|point| (TAU * (x * point[0] / 2.0 + y * point[1] / 0.5)).sin_cos());
                let (sines, cosines) =
                    phases.fold((0.0, 0.0), |sum, term| (sum.0 + term.0, sum.1 + term.1));
                let direct = (sines * sines + cosines * cosines) / points.len() as f64;
                assert!((fast - direct).abs() < 1e-6, "{fast} and {direct} at {x}, {y}");
            }
        }
    }
}
