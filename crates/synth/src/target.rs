//! What the points should be like, as a differential distribution.

use std::ops::Range;

use analysis::{Ensemble, Field};

use crate::curve::{interpolate, sorted, taper};
use crate::error::{Error, check_range, unusable};
use crate::fourier::{cosine_transform, hankel_transform};
use crate::image::{border_mean, height_of};

/// The neighbourhood for a spectrum, in spacings. Its reciprocal is about the finest detail in
/// frequency that is followed.
const WIDE: f64 = 9.0;

/// The neighbourhood for a measured or drawn distribution, whose detail is in distance.
const NARROW: f64 = 5.0;

pub(crate) const MIN_NEIGHBOURHOOD: f64 = 2.0;
pub(crate) const MAX_NEIGHBOURHOOD: f64 = 24.0;

/// The step of a radial table, in spacings.
const STEP: f64 = 0.02;

/// No frequency above this can be seen on the histogram.
const MAX_FREQUENCY: f64 = 16.0;

/// The greatest size of a power or a density in a table.
const MAX_VALUE: f64 = 1e6;

/// A spectrum's image reaches at least this frequency.
const MIN_IMAGE_FREQUENCY: f64 = 0.1;

/// It is averaged down to at most this many pixels along a side.
const MAX_PIXELS: usize = 256;

/// It is blank if no pixel's excess of power is this large.
const BLANK_EXCESS: f64 = 1e-12;

/// The pixels along a side of an anisotropic example's distribution.
const FIELD_SIDE: usize = 400;

/// The density of pairs at each difference that the points should have, with 1 for independent
/// points.
///
/// # Examples
///
/// ```
/// use chockfull_synth::{Synthesizer, Target};
///
/// // No power below a frequency of 0.4.
/// let target = Target::from_radial_power(&[[0.0, 0.0], [0.4, 0.0]])?;
///
/// let result = Synthesizer::new(target, 300).max_iterations(20).run()?;
/// assert!(result.errors[19] < result.errors[0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Target {
    shape: Shape,
    pub(crate) neighbourhood: f64,
    /// Beyond this distance the density is noise or unknown.
    trusted: f64,
}

#[derive(Clone, Debug, PartialEq)]
enum Shape {
    /// Rows of distance and density, with 1 beyond the last.
    Radial(Vec<[f64; 2]>),
    /// A measured distribution in two dimensions, with 1 where it has no value.
    Field(Field),
    /// A spectrum in two dimensions.
    Spectrum {
        /// Power − 1 times a pixel's area, row by row from the lowest.
        excess: Vec<f64>,
        /// The frequency of each column, and of each row.
        frequencies: [Vec<f64>; 2],
    },
}

impl Target {
    /// A radial power spectrum, from rows of frequency and power. It is linear between the rows,
    /// constant before the first and 1 beyond the last.
    ///
    /// # Errors
    ///
    /// - [`Error::Unusable`] if there are no rows.
    /// - [`Error::Range`] unless every frequency is from 0 to 10⁹, the lowest is at most 16, and
    ///   every power is from 0 to 10⁶.
    ///
    /// # Examples
    ///
    /// ```
    /// use chockfull_synth::Target;
    ///
    /// let ramp = Target::from_radial_power(&[[0.0, 0.0], [0.6, 1.0]])?;
    ///
    /// // The rows may come in any order.
    /// assert_eq!(Target::from_radial_power(&[[0.6, 1.0], [0.0, 0.0]])?, ramp);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_radial_power(rows: &[[f64; 2]]) -> Result<Self, Error> {
        let rows = sorted(rows, ["frequency", "power"])?;
        let [lowest, _] = rows[0];
        let [highest, _] = rows[rows.len() - 1];

        check_range("first frequency, in units of √N,", lowest, [0.0, MAX_FREQUENCY])?;
        for &[_, power] in &rows {
            check_range("power", power, [0.0, MAX_VALUE])?;
        }

        Ok(Self::from_power(highest, |frequency| interpolate(&rows, frequency)))
    }

    /// A radial power spectrum, which must be 1 beyond the frequency `highest`.
    pub(crate) fn from_power(highest: f64, power: impl Fn(f64) -> f64) -> Self {
        let steps = (MAX_NEIGHBOURHOOD / STEP) as usize;
        let distances: Vec<f64> = (0..=steps).map(|step| step as f64 * STEP).collect();
        let densities = hankel_transform(power, highest.min(MAX_FREQUENCY), &distances);

        let rows = distances
            .into_iter()
            .zip(densities)
            .map(|(distance, density)| [distance, density])
            .collect();
        Self { shape: Shape::Radial(rows), neighbourhood: WIDE, trusted: MAX_NEIGHBOURHOOD }
    }

    /// A spectrum in two dimensions, from the brightness (0 to 1) of an image's pixels, row by row
    /// from the top. The middle is the zero frequency, and the longer side ends at `highest`.
    ///
    /// The brightness of the border is power 1. Black is 0 if the border is mid grey or lighter,
    /// and white is 3 if it is black. Every spectrum is the same at f and −f, so the image is
    /// averaged with itself turned half round.
    ///
    /// # Errors
    ///
    /// - [`Error::Range`] unless `highest` is from 0.1 to 16.
    /// - [`Error::Unusable`] if the pixels do not make whole rows of `width`, if one is not from 0
    ///   to 1, or if the image is blank.
    ///
    /// # Examples
    ///
    /// ```
    /// use chockfull_synth::Target;
    ///
    /// // A black middle on white asks for no power at low frequencies.
    /// let mut brightness = [1.0; 5 * 5];
    /// brightness[12] = 0.0;
    /// assert!(Target::from_image(&brightness, 5, 2.0).is_ok());
    ///
    /// // An image of one shade asks for nothing.
    /// assert!(Target::from_image(&[1.0; 5 * 5], 5, 2.0).is_err());
    /// ```
    pub fn from_image(brightness: &[f32], width: usize, highest: f64) -> Result<Self, Error> {
        check_range("highest frequency", highest, [MIN_IMAGE_FREQUENCY, MAX_FREQUENCY])?;
        let height = height_of(brightness, width)?;

        // Pixels are `pitch` apart in frequency, and are merged in squares of `group` × `group`.
        let longest = width.max(height);
        let pitch = 2.0 * highest / longest as f64;
        let group = longest.div_ceil(MAX_PIXELS);
        let frequencies = [width, height].map(|pixels| group_frequencies(pixels, group, pitch));

        let border = border_mean(brightness, [width, height]);
        let brightness_per_power = border.max(0.5);

        let columns = frequencies[0].len();
        let mut excess = vec![0.0; columns * frequencies[1].len()];
        for (y, row) in brightness.chunks_exact(width).rev().enumerate() {
            for (x, &pixel) in row.iter().enumerate() {
                let extra_power = (f64::from(pixel) - border) / brightness_per_power;
                excess[y / group * columns + x / group] += extra_power * pitch * pitch;
            }
        }

        if excess.iter().all(|excess| excess.abs() < BLANK_EXCESS) {
            return unusable(
                "the spectrum's image is blank; draw on it in another shade than its border",
            );
        }

        let shape = Shape::Spectrum { excess, frequencies };
        Ok(Self { shape, neighbourhood: WIDE, trusted: MAX_NEIGHBOURHOOD })
    }

    /// A radial distribution, from rows of distance and density, read like a spectrum's. Distances
    /// are in hexagonal spacings, as in an analysis' report.
    ///
    /// # Errors
    ///
    /// - [`Error::Unusable`] if there are no rows.
    /// - [`Error::Range`] unless every distance is from 0 to 10⁹, and every density from −10⁶ to
    ///   10⁶.
    ///
    /// # Examples
    ///
    /// ```
    /// use chockfull_synth::{Synthesizer, Target};
    ///
    /// // No pairs within half a hexagonal spacing.
    /// let target = Target::from_radial_distribution(&[[0.0, 0.0], [0.5, 0.0]])?;
    ///
    /// let result = Synthesizer::new(target, 300).max_iterations(20).run()?;
    /// assert!(result.errors[19] < result.errors[0]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_radial_distribution(rows: &[[f64; 2]]) -> Result<Self, Error> {
        let hexagonal_spacing = (2.0 / 3f64.sqrt()).sqrt();

        let mut rows = sorted(rows, ["distance", "density"])?;
        for [distance, density] in &mut rows {
            check_range("density", *density, [-MAX_VALUE, MAX_VALUE])?;
            *distance *= hexagonal_spacing;
        }

        let neighbourhood = neighbourhood_for_table(&rows);
        Ok(Self { shape: Shape::Radial(rows), neighbourhood, trusted: MAX_NEIGHBOURHOOD })
    }

    /// The distribution of example sets, averaged over all directions unless `anisotropic`.
    ///
    /// # Errors
    ///
    /// [`Error::Unusable`] if no example is over two mean spacings across.
    ///
    /// # Examples
    ///
    /// ```
    /// # use analysis as chockfull_analysis;
    /// use chockfull_analysis::{Ensemble, Frame};
    /// use chockfull_synth::Target;
    ///
    /// let torus = Frame::new([10.0, 10.0]).periodic(true);
    /// let lattice: Vec<f64> = (0..100).flat_map(|i| [i % 10, i / 10]).map(f64::from).collect();
    /// assert!(Target::like(&Ensemble::new(&[lattice], &torus)?, false).is_ok());
    ///
    /// let two_points = [1.0, 1.0, 6.0, 6.0];
    /// assert!(Target::like(&Ensemble::new(&[two_points], &torus)?, false).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn like(examples: &Ensemble, anisotropic: bool) -> Result<Self, Error> {
        let radial = examples.radial_distribution(STEP, 2.0 * WIDE).or_else(unusable)?;
        let rows: Vec<[f64; 2]> = radial.points().collect();
        if rows.last().is_none_or(|&[distance, _]| distance < 1.0) {
            return unusable(
                "the example is too small to imitate; it must be over two mean spacings across",
            );
        }

        // Clusters reach further than the gaps between regular points do.
        let neighbourhood = if is_clustered(&rows) { WIDE } else { NARROW };

        let shape = if anisotropic {
            Shape::Field(examples.differential_distribution(WIDE, FIELD_SIDE).or_else(unusable)?)
        } else {
            Shape::Radial(rows)
        };
        Ok(Self { shape, neighbourhood, trusted: neighbourhood })
    }

    /// The power at frequencies from −`highest` to `highest` in 2 × `steps` steps, row by row.
    ///
    /// The density is tapered to 1 where it is no longer trusted, which blurs the power a little.
    pub(crate) fn low_powers(&self, highest: f64, steps: usize) -> Vec<f64> {
        const DISTANCE_STEPS: usize = 400;
        const TAPER: f64 = 0.6;

        let positions = symmetric_steps(self.trusted, DISTANCE_STEPS);
        let cell_area = (positions[1] - positions[0]).powi(2);

        let mut excess = self.on_grid(&positions);
        for (row, &y) in excess.chunks_exact_mut(positions.len()).zip(&positions) {
            for (value, &x) in row.iter_mut().zip(&positions) {
                let window = taper(libm::hypot(x, y) / self.trusted, TAPER);
                *value = (*value - 1.0) * window * cell_area;
            }
        }

        let frequencies = symmetric_steps(highest, 2 * steps);
        cosine_transform(&excess, &[positions.clone(), positions], &frequencies)
    }

    /// The density at each (x, y) with both among `positions`, row by row.
    pub(crate) fn on_grid(&self, positions: &[f64]) -> Vec<f64> {
        match &self.shape {
            Shape::Radial(rows) => {
                tabulate(positions, |x, y| interpolate(rows, (x * x + y * y).sqrt()))
            }
            Shape::Field(field) => {
                tabulate(positions, |x, y| field_value(field, x, y).unwrap_or(1.0))
            }
            Shape::Spectrum { excess, frequencies } => {
                cosine_transform(excess, frequencies, positions)
            }
        }
    }
}

/// The frequency at the middle of each group of pixels along a side, with zero at the side's
/// middle.
fn group_frequencies(pixels: usize, group: usize, pitch: f64) -> Vec<f64> {
    let middle = |index: usize| (index as f64 + 0.5) * group as f64 - pixels as f64 / 2.0;
    (0..pixels.div_ceil(group)).map(|index| middle(index) * pitch).collect()
}

/// A neighbourhood that reaches well past the last place where a table's density differs from 1.
fn neighbourhood_for_table(rows: &[[f64; 2]]) -> f64 {
    const LEAST_FEATURE: f64 = 0.1;
    const MARGIN: f64 = 1.4;

    let Some(last) = rows.iter().rposition(|[_, density]| (density - 1.0).abs() > LEAST_FEATURE)
    else {
        return NARROW;
    };

    // The feature lasts until the next row, if there is one.
    let [end, _] = rows[(last + 1).min(rows.len() - 1)];
    (MARGIN * end).clamp(NARROW, WIDE)
}

/// Whether a radial distribution is still above 1 at a few spacings.
fn is_clustered(rows: &[[f64; 2]]) -> bool {
    const DISTANCES: Range<f64> = 2.5..4.0;
    const LEAST_MEAN_EXCESS: f64 = 0.03;

    let mut excess = 0.0;
    let mut count = 0.0;
    for [distance, density] in rows {
        if DISTANCES.contains(distance) {
            excess += density - 1.0;
            count += 1.0;
        }
    }
    excess > LEAST_MEAN_EXCESS * count
}

/// The numbers from −`end` to `end` in this many equal steps.
fn symmetric_steps(end: f64, steps: usize) -> Vec<f64> {
    (0..=steps).map(|step| end * (2.0 * step as f64 / steps as f64 - 1.0)).collect()
}

/// A function at each (x, y) with both among `positions`, row by row.
fn tabulate(positions: &[f64], function: impl Fn(f64, f64) -> f64) -> Vec<f64> {
    let mut values = Vec::with_capacity(positions.len() * positions.len());
    for &y in positions {
        values.extend(positions.iter().map(|&x| function(x, y)));
    }
    values
}

/// The value of the pixel that holds a place, if there is one and it was measured.
fn field_value(field: &Field, x: f64, y: f64) -> Option<f64> {
    if x.abs().max(y.abs()) >= field.reach {
        return None;
    }

    let index =
        |coordinate: f64| ((coordinate / field.reach + 1.0) / 2.0 * field.side as f64) as usize;
    let value = *field.values.get(index(y) * field.side + index(x))?;
    value.is_finite().then_some(value)
}
