//! Every measure at once, with PSA's ranges and normalisation.

use std::f64::consts::FRAC_PI_4;

use crate::curve::Curve;
use crate::curve::Field;
use crate::delaunay::Delaunay;
use crate::ensemble::Ensemble;
use crate::error::Error;
use crate::frame::Frame;
use crate::parallel;
use crate::sites::Sites;
use crate::smooth;
use crate::spacing::spacing;
use crate::spectrum::Spectrum;

/// The distance between neighbours of a hexagonal lattice, in spacings: √(2/√3).
const HEXAGONAL: f64 = 1.074_569_931_823_542;

/// The spectrum's highest frequency, and the radial distribution's reach in hexagonal spacings.
const FREQUENCIES: f64 = 5.0;
const DISTANCES: f64 = 8.0;

/// The differential distribution's reach in spacings, and its pixels along a side.
const DIFFERENCES: (f64, usize) = (4.0, 128);

/// One number that describes an ensemble.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Figure {
    /// Its name in JSON and Python.
    pub key: &'static str,
    /// Its name in words.
    pub label: &'static str,
    /// Its value, unless the sets are too small to have one.
    pub value: Option<f64>,
}

/// The measures of an [`Ensemble`]. Distances are in hexagonal spacings, √(2 × area / (√3 N)).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// The number of sets.
    pub sets: usize,
    /// The mean number of points in a set.
    pub count: f64,
    /// The single numbers: `min_distance`, `mean_nearest_distance`, `covering_radius`, `coverage`,
    /// `bond_orientational_order`, `effective_nyquist`, `oscillation` and `hexagonal_spacing`.
    pub figures: Vec<Figure>,
    /// The spectrum, in rings about two whole frequencies wide, up to 5.
    pub spectrum: Spectrum,
    /// The radial distribution, in N/8 bins up to 8.
    pub radial_distribution: Curve,
    /// The differential distribution.
    pub differential_distribution: Field,
}

impl Report {
    /// The value of the figure with this key.
    pub fn figure(&self, key: &str) -> Option<f64> {
        self.figures.iter().find(|figure| figure.key == key)?.value
    }
}

impl Ensemble {
    /// Takes every measure.
    pub fn report(&self) -> Result<Report, Error> {
        let (usual, measured) = (self.mean_count().max(1.0), !self.sets.is_empty());
        let local: Vec<[f64; 6]> = parallel::map(&self.sets, |set| self.local_figures(set))
            .into_iter()
            .collect::<Result<_, _>>()?;
        let mean = |index: usize| {
            measured.then(|| local.iter().map(|set| set[index]).sum::<f64>() / local.len() as f64)
        };
        let smooth = measured.then(|| self.smooth_power()).transpose()?;
        let figures = [
            ("min_distance", "least distance", mean(0)),
            ("mean_nearest_distance", "mean nearest distance", mean(1)),
            ("covering_radius", "covering radius", mean(2)),
            ("coverage", "coverage", mean(3)),
            ("bond_orientational_order", "bond-orientational order", mean(4)),
            (
                "effective_nyquist",
                "effective Nyquist frequency",
                smooth.as_ref().map(smooth::effective_nyquist),
            ),
            ("oscillation", "oscillation", smooth.as_ref().and_then(smooth::oscillation)),
            ("hexagonal_spacing", "hexagonal spacing", mean(5)),
        ];
        let highest = (FREQUENCIES * usual.sqrt()).floor();
        let (limit, reach) = (highest / usual.sqrt(), DISTANCES * HEXAGONAL);
        let distribution =
            self.radial_distribution(reach / (usual / 8.0).floor().clamp(8.0, 1e6), reach)?;
        let differences =
            self.differential_distribution(DIFFERENCES.0 * HEXAGONAL, DIFFERENCES.1)?;
        Ok(Report {
            sets: self.counts.len(),
            count: self.counts.iter().sum::<usize>() as f64 / self.counts.len().max(1) as f64,
            figures: figures.map(|(key, label, value)| Figure { key, label, value }).into(),
            spectrum: self.spectrum(limit / (highest / 2.0).floor(), limit)?,
            radial_distribution: Curve { step: distribution.step / HEXAGONAL, ..distribution },
            differential_distribution: Field { reach: DIFFERENCES.0, ..differences },
        })
    }

    /// The figures that come from neighbours, in the order of the report.
    fn local_figures(&self, set: &[[f64; 2]]) -> Result<[f64; 6], Error> {
        let (frame, count) = (Frame::new(self.sides).periodic(self.periodic), set.len() as f64);
        let (found, unit) = (spacing(set.as_flattened(), &frame)?, HEXAGONAL / count.sqrt());
        let (least, mean) = (
            found.closest.map_or(0.0, |pair| pair.distance),
            found.nearest.iter().sum::<f64>() / count,
        );
        // No Delaunay edge is longer than twice the deepest hole.
        let mut sites = Sites::new(set.as_flattened(), &frame);
        sites.set_periodic_images(2.0 * found.hole.depth / sites.unit);
        let coverage = count * FRAC_PI_4 * least * least;
        Ok([
            least / unit,
            mean / unit,
            found.hole.depth / unit,
            coverage,
            Delaunay::new(&sites).bond_order(),
            unit * self.unit,
        ])
    }
}
