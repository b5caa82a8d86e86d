//! What the points should be like, as a differential distribution.

use std::f64::consts::TAU;

use analysis::Ensemble;

use crate::curve::{interpolate, sorted, taper};
use crate::error::Error;
use crate::error::{check_range, unusable};
use crate::fourier::cosine_transform;
use crate::image::height_of;
use crate::parallel;

/// The neighbourhood for a spectrum, in spacings. Its reciprocal is about the finest detail in
/// frequency that is followed.
const WIDE: f64 = 9.0;

/// The neighbourhood for a measured or drawn distribution, whose detail is in distance.
const NARROW: f64 = 5.0;

pub(crate) const MAX_NEIGHBOURHOOD: f64 = 24.0;

/// The step of a radial table, in spacings, and of the integral over frequency.
const STEP: f64 = 0.02;
const FREQUENCY_STEP: f64 = 0.002;

/// No frequency above this can be seen on the histogram.
const MAX_FREQUENCY: f64 = 16.0;

/// A spectrum's image is averaged down to at most this many pixels along a side.
const MAX_PIXELS: usize = 256;

/// The density of pairs at each difference that the points should have, with 1 for independent points.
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
    Field(analysis::Field),
    /// Power − 1 times a pixel's area, row by row from the lowest, and each row's and column's frequency.
    Spectrum {
        excess: Vec<f64>,
        frequencies: [Vec<f64>; 2],
    },
}

impl Target {
    /// A radial power spectrum, from rows of frequency and power. It is linear between the rows,
    /// constant before the first and 1 beyond the last.
    pub fn from_radial_power(rows: &[[f64; 2]]) -> Result<Self, Error> {
        let rows = sorted(rows, ["frequency", "power"])?;
        check_range("first frequency, in units of √N,", rows[0][0], [0.0, MAX_FREQUENCY])?;
        rows.iter().try_for_each(|row| check_range("power", row[1], [0.0, 1e6]))?;
        Ok(Self::from_power(rows[rows.len() - 1][0], |frequency| interpolate(&rows, frequency)))
    }

    /// The Hankel transform of power − 1, which must be zero beyond `highest`.
    pub(crate) fn from_power(highest: f64, power: impl Fn(f64) -> f64) -> Self {
        let steps = 0..(highest.min(MAX_FREQUENCY) / FREQUENCY_STEP).ceil() as usize;
        let ring = |f: f64| (f, (power(f) - 1.0) * TAU * f * FREQUENCY_STEP);
        let rings: Vec<_> = steps.map(|step| ring((step as f64 + 0.5) * FREQUENCY_STEP)).collect();
        let row = |r: f64| {
            [r, 1.0 + rings.iter().map(|(f, weight)| weight * libm::j0(TAU * f * r)).sum::<f64>()]
        };
        let rows = parallel::map_indices((MAX_NEIGHBOURHOOD / STEP) as usize + 1, |step| {
            row(step as f64 * STEP)
        });
        Self { shape: Shape::Radial(rows), neighbourhood: WIDE, trusted: MAX_NEIGHBOURHOOD }
    }

    /// A spectrum in two dimensions, from the brightness (0 to 1) of an image's pixels, row by row
    /// from the top. The middle is the zero frequency, and the longer side ends at `highest`.
    ///
    /// The brightness of the border is power 1. Black is 0 if the border is mid grey or lighter, and
    /// white is 3 if it is black. Every spectrum is the same at f and −f, so the image is averaged
    /// with itself turned half round.
    pub fn from_image(brightness: &[f32], width: usize, highest: f64) -> Result<Self, Error> {
        check_range("highest frequency", highest, [0.1, MAX_FREQUENCY])?;
        let height = height_of(brightness, width)?;
        let is_border = |(i, _): &(usize, &f32)| {
            [0, width - 1].contains(&(i % width)) || [0, height - 1].contains(&(i / width))
        };
        let border =
            brightness.iter().enumerate().filter(is_border).map(|(_, &value)| f64::from(value));
        let border = border.clone().sum::<f64>() / border.count() as f64;
        let (pitch, group) =
            (2.0 * highest / width.max(height) as f64, width.max(height).div_ceil(MAX_PIXELS));
        let middles = |pixels: usize| {
            (0..pixels.div_ceil(group))
                .map(move |i| ((i as f64 + 0.5) * group as f64 - pixels as f64 / 2.0) * pitch)
                .collect()
        };
        let frequencies: [Vec<f64>; 2] = [middles(width), middles(height)];
        let mut excess = vec![0.0; frequencies[0].len() * frequencies[1].len()];
        for (y, row) in brightness.chunks_exact(width).rev().enumerate() {
            for (x, &value) in row.iter().enumerate() {
                excess[y / group * frequencies[0].len() + x / group] +=
                    (f64::from(value) - border) / border.max(0.5) * pitch * pitch;
            }
        }
        if excess.iter().all(|excess| excess.abs() < 1e-12) {
            return unusable(
                "the spectrum's image is blank; draw on it in another shade than its border",
            );
        }
        Ok(Self {
            shape: Shape::Spectrum { excess, frequencies },
            neighbourhood: WIDE,
            trusted: MAX_NEIGHBOURHOOD,
        })
    }

    /// A radial distribution, from rows of distance and density, read like a spectrum's. Distances are
    /// in hexagonal spacings, as in an analysis' report.
    pub fn from_radial_distribution(rows: &[[f64; 2]]) -> Result<Self, Error> {
        let hexagonal = (2.0 / 3f64.sqrt()).sqrt();
        let rows: Vec<_> = sorted(rows, ["distance", "density"])?
            .into_iter()
            .map(|[r, g]| [r * hexagonal, g])
            .collect();
        rows.iter().try_for_each(|row| check_range("density", row[1], [-1e6, 1e6]))?;
        let last_feature = rows
            .iter()
            .rposition(|row| (row[1] - 1.0).abs() > 0.1)
            .map_or(0.0, |row| rows[(row + 1).min(rows.len() - 1)][0]);
        Ok(Self {
            shape: Shape::Radial(rows),
            neighbourhood: (1.4 * last_feature).clamp(NARROW, WIDE),
            trusted: MAX_NEIGHBOURHOOD,
        })
    }

    /// The distribution of example sets, averaged over all directions unless `anisotropic`.
    pub fn like(examples: &Ensemble, anisotropic: bool) -> Result<Self, Error> {
        let refused = |error: analysis::Error| Error::Unusable(error.to_string());
        let radial: Vec<_> = examples
            .radial_distribution(STEP, MAX_NEIGHBOURHOOD.min(2.0 * WIDE))
            .map_err(refused)?
            .points()
            .collect();
        if radial.last().is_none_or(|[distance, _]| *distance < 1.0) {
            return unusable(
                "the example is too small to imitate; it must be over two mean spacings across",
            );
        }
        // Clusters reach further than the gaps between regular points do.
        let far: Vec<f64> =
            radial.iter().filter(|[r, _]| (2.5..4.0).contains(r)).map(|[_, g]| g - 1.0).collect();
        let neighbourhood =
            if far.iter().sum::<f64>() > 0.03 * far.len() as f64 { WIDE } else { NARROW };
        let shape = match anisotropic {
            true => Shape::Field(examples.differential_distribution(WIDE, 400).map_err(refused)?),
            false => Shape::Radial(radial),
        };
        Ok(Self { shape, neighbourhood, trusted: neighbourhood })
    }

    /// The power at frequencies from −`highest` to `highest` in 2 × `steps` steps, row by row.
    pub(crate) fn low_powers(&self, highest: f64, steps: usize) -> Vec<f64> {
        const SAMPLES: usize = 400;
        let axis = |end: f64, count: usize| {
            (0..=count).map(|i| end * (2.0 * i as f64 / count as f64 - 1.0)).collect::<Vec<_>>()
        };
        let along = axis(self.trusted, SAMPLES);
        let excess = self.on_grid(&along).into_iter().enumerate().map(|(index, density)| {
            let distance = libm::hypot(along[index % along.len()], along[index / along.len()]);
            (density - 1.0) * taper(distance / self.trusted, 0.6) * (along[1] - along[0]).powi(2)
        });
        cosine_transform(
            &excess.collect::<Vec<_>>(),
            &[along.clone(), along.clone()],
            &axis(highest, 2 * steps),
        )
    }

    /// The density at each (x, y) with both among `along`, row by row.
    pub(crate) fn on_grid(&self, along: &[f64]) -> Vec<f64> {
        let each = |value: &dyn Fn(f64, f64) -> f64| {
            along
                .iter()
                .flat_map(|&y| along.iter().map(move |&x| (x, y)))
                .map(|(x, y)| value(x, y))
                .collect()
        };
        match &self.shape {
            Shape::Radial(rows) => each(&|x, y| interpolate(rows, (x * x + y * y).sqrt())),
            Shape::Field(field) => each(&|x, y| {
                let [column, row] =
                    [x, y].map(|at| ((at / field.reach + 1.0) / 2.0 * field.side as f64) as usize);
                let inside = x.abs().max(y.abs()) < field.reach;
                field
                    .values
                    .get(row * field.side + column)
                    .copied()
                    .filter(|value| inside && value.is_finite())
                    .unwrap_or(1.0)
            }),
            Shape::Spectrum { excess, frequencies } => cosine_transform(excess, frequencies, along),
        }
    }
}
