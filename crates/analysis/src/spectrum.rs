//! The power spectrum, and its means and variances over rings.

use crate::curve::{BIN_ROUNDING, Curve, Field, bin_count, pixel_at};
use crate::ensemble::Ensemble;
use crate::error::Error;
use crate::moments::Moments;
use crate::periodogram::{Periodogram, visit_periodograms};
use crate::plane::dot;

/// The picture of a spectrum reaches this frequency, in at most this many pixels along a side.
const PICTURE_REACH: f64 = 3.0;
const MAX_PICTURE_SIDE: usize = 512;

/// The power spectrum |Σ exp(−2πi f·s)|² / N of an ensemble, without the zero frequency.
///
/// # Examples
///
/// ```
/// # use chockfull_analysis::{Ensemble, Frame};
/// # let lattice: Vec<f64> = (0..100).flat_map(|i| [i % 10, i / 10]).map(f64::from).collect();
/// # let ensemble = Ensemble::new(&[lattice], &Frame::new([10.0, 10.0]).periodic(true))?;
/// // The ensemble is a square lattice of 10 × 10 points on a torus.
/// let spectrum = ensemble.spectrum(0.25, 2.0)?;
/// assert_eq!(spectrum.radial_power.values.len(), 8);
/// assert_eq!(spectrum.power.reach, 2.0);
///
/// // The ring from 1 to 1.25 has all of its power in four peaks.
/// assert!(spectrum.anisotropy.values[4] > 10.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
    ///
    /// # Errors
    ///
    /// [`Error::Bins`] unless `ring_width` is positive, `limit` is at most 32, and they make 1 to
    /// 10⁷ rings.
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
    /// // A lattice has no power below one cycle per spacing.
    /// let power = ensemble.spectrum(0.5, 1.5)?.radial_power.values;
    /// assert!(power[0] < 1e-6 && power[1] < 1e-6);
    /// assert!(power[2] > 1.0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn spectrum(&self, ring_width: f64, limit: f64) -> Result<Spectrum, Error> {
        let mut sums = SpectrumSums::new(self, ring_width, limit)?;
        visit_periodograms(self, limit, |periodogram| sums.add(periodogram));
        Ok(sums.finish())
    }
}

/// A spectrum while its powers are being added up.
struct SpectrumSums {
    /// The sides of the ensemble's rectangle.
    sides: [f64; 2],
    /// √N for the mean count, which is the unit of frequency of the mean spectrum.
    frequency_unit: f64,
    /// The powers of each set, by the frequency in that set's own spacing.
    set_rings: Rings,
    /// The powers of the mean spectrum.
    mean_rings: Rings,
    picture: Picture,
}

impl SpectrumSums {
    fn new(ensemble: &Ensemble, ring_width: f64, limit: f64) -> Result<Self, Error> {
        let ring_count = bin_count(ring_width, limit)?;
        let rings = Rings { width: ring_width, moments: vec![Moments::default(); ring_count] };

        let sides = ensemble.sides;
        let frequency_unit = ensemble.mean_count().sqrt();

        // A pixel is wider than the gap between frequencies, so that none is empty.
        let reach = PICTURE_REACH.min(limit);
        let frequencies_across = 2.0 * reach * frequency_unit * sides[0].min(sides[1]);
        let side = ((frequencies_across - 0.5) as usize).clamp(1, MAX_PICTURE_SIDE);
        let picture = Picture { reach, side, pixels: vec![Moments::default(); side * side] };

        Ok(Self { sides, frequency_unit, set_rings: rings.clone(), mean_rings: rings, picture })
    }

    fn add(&mut self, periodogram: &Periodogram<'_>) {
        let &Periodogram { block, point_count, powers, mean } = periodogram;
        let set_spacing = 1.0 / (point_count as f64).sqrt();
        let mean_spacing = 1.0 / self.frequency_unit;
        let width = (block.columns.end - block.columns.start) as usize;

        for (y, row) in block.rows.clone().enumerate() {
            // Power is the same at f and −f, so a row above the axis also stands for one below.
            let weight = if row > 0 { 2.0 } else { 1.0 };

            for (x, column) in block.columns.clone().enumerate() {
                if row == 0 && column == 0 {
                    continue;
                }

                let index = y * width + x;
                let frequency = [column as f64 / self.sides[0], row as f64 / self.sides[1]];
                let length = dot(frequency, frequency).sqrt();
                self.set_rings.add(length * set_spacing, powers[index], weight);

                if let Some(mean) = mean {
                    self.mean_rings.add(length * mean_spacing, mean[index], weight);
                    self.picture.add(
                        frequency.map(|f| f / self.frequency_unit),
                        mean[index],
                        weight,
                    );
                }
            }
        }
    }

    fn finish(self) -> Spectrum {
        let Picture { reach, side, pixels } = self.picture;
        Spectrum {
            radial_power: self.set_rings.curve(Moments::mean),
            anisotropy: self.mean_rings.curve(|ring| decibels(ring.relative_variance())),
            power: Field { reach, side, values: pixels.iter().map(Moments::mean).collect() },
        }
    }
}

fn decibels(ratio: f64) -> f64 {
    10.0 * ratio.log10()
}

/// The powers in rings of equal width round the zero frequency.
#[derive(Clone)]
struct Rings {
    width: f64,
    moments: Vec<Moments>,
}

impl Rings {
    #[inline]
    fn add(&mut self, frequency: f64, power: f64, weight: f64) {
        // A frequency on the edge of a ring belongs to the outer one, whatever the rounding.
        let ring = (frequency / self.width + BIN_ROUNDING) as usize;
        if let Some(moments) = self.moments.get_mut(ring) {
            moments.add(power, weight);
        }
    }

    fn curve(&self, statistic: impl Fn(&Moments) -> f64) -> Curve {
        Curve { step: self.width, values: self.moments.iter().map(statistic).collect() }
    }
}

/// The powers in the pixels of a [`Field`].
struct Picture {
    reach: f64,
    side: usize,
    pixels: Vec<Moments>,
}

impl Picture {
    /// Adds a power at a frequency and at its opposite.
    #[inline]
    fn add(&mut self, frequency: [f64; 2], power: f64, weight: f64) {
        if let Some(pixel) = pixel_at(frequency, self.reach, self.side) {
            let opposite = self.pixels.len() - 1 - pixel;
            self.pixels[pixel].add(power, weight);
            self.pixels[opposite].add(power, weight);
        }
    }
}
