//! Every measure at once, with PSA's ranges and normalisation.

use std::f64::consts::FRAC_PI_4;

use crate::curve::{Curve, Field};
use crate::delaunay::Delaunay;
use crate::ensemble::Ensemble;
use crate::error::Error;
use crate::frame::Frame;
use crate::parallel;
use crate::sites::Sites;
use crate::smooth::{effective_nyquist, oscillation};
use crate::spacing::spacing;
use crate::spectrum::Spectrum;

/// The distance between neighbours of a hexagonal lattice, in spacings: √(2/√3).
const HEXAGONAL: f64 = 1.074_569_931_823_542;

/// The spectrum's highest frequency, and about how many whole frequencies a ring is wide.
const SPECTRUM_LIMIT: f64 = 5.0;
const FREQUENCIES_PER_RING: f64 = 2.0;

/// The radial distribution's reach, in hexagonal spacings.
const RADIAL_REACH: f64 = 8.0;

/// It has a bin for this many points, within these bounds.
const POINTS_PER_BIN: f64 = 8.0;
const MIN_RADIAL_BINS: f64 = 8.0;
const MAX_RADIAL_BINS: f64 = 1e6;

/// The differential distribution's reach in hexagonal spacings, and its pixels along a side.
const DIFFERENTIAL_REACH: f64 = 4.0;
const DIFFERENTIAL_SIDE: usize = 128;

/// One number that describes an ensemble.
///
/// # Examples
///
/// ```
/// # use chockfull_analysis::{Ensemble, Frame};
/// # let lattice: Vec<f64> = (0..100).flat_map(|i| [i % 10, i / 10]).map(f64::from).collect();
/// # let ensemble = Ensemble::new(&[lattice], &Frame::new([10.0, 10.0]).periodic(true))?;
/// // The ensemble is a square lattice of 10 × 10 points on a torus.
/// let figure = ensemble.report()?.figures[0];
/// assert_eq!(figure.key, "min_distance");
/// assert_eq!(figure.label, "least distance");
/// assert!(figure.value.is_some());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
///
/// # Examples
///
/// ```
/// # use chockfull_analysis::{Ensemble, Frame};
/// # let lattice: Vec<f64> = (0..100).flat_map(|i| [i % 10, i / 10]).map(f64::from).collect();
/// # let ensemble = Ensemble::new(&[lattice], &Frame::new([10.0, 10.0]).periodic(true))?;
/// // The ensemble is a square lattice of 10 × 10 points on a torus.
/// let report = ensemble.report()?;
/// assert_eq!(report.sets, 1);
/// assert_eq!(report.count, 100.0);
/// assert_eq!(report.figure("no_such_figure"), None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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

/// The figures of one set that come from its points' neighbours.
struct LocalFigures {
    min_distance: f64,
    mean_nearest_distance: f64,
    covering_radius: f64,
    /// The share of the area that disks cover, if their diameter is the least distance.
    coverage: f64,
    bond_order: f64,
    /// In the user's units.
    hexagonal_spacing: f64,
}

impl Ensemble {
    /// Takes every measure.
    ///
    /// # Errors
    ///
    /// It passes on the errors of the measures that it takes, but chooses ranges that they accept.
    /// Sets that are too small give figures without a value, not an error.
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
    /// // Disks that touch in a square lattice cover π/4 of the plane.
    /// let coverage = ensemble.report()?.figure("coverage").unwrap();
    /// assert!((coverage - std::f64::consts::FRAC_PI_4).abs() < 1e-12);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn report(&self) -> Result<Report, Error> {
        let figures = self.figures()?;
        let radial_distribution = self.standard_radial_distribution()?;
        let differential_distribution = self.standard_differential_distribution()?;
        let spectrum = self.standard_spectrum()?;

        let sets = self.counts.len();
        let points: usize = self.counts.iter().sum();
        let count = points as f64 / sets.max(1) as f64;

        Ok(Report {
            sets,
            count,
            figures,
            spectrum,
            radial_distribution,
            differential_distribution,
        })
    }

    fn figures(&self) -> Result<Vec<Figure>, Error> {
        let local = parallel::map(&self.sets, |set| self.local_figures(set));
        let local: Vec<LocalFigures> = local.into_iter().collect::<Result<_, _>>()?;
        let mean = |figure: fn(&LocalFigures) -> f64| {
            let total: f64 = local.iter().map(figure).sum();
            (!local.is_empty()).then(|| total / local.len() as f64)
        };

        let power = if self.sets.is_empty() { None } else { Some(self.smooth_power()?) };
        let nyquist = power.as_ref().map(effective_nyquist);
        let oscillation = power.as_ref().and_then(oscillation);

        let figure = |key, label, value| Figure { key, label, value };
        Ok(vec![
            figure("min_distance", "least distance", mean(|set| set.min_distance)),
            figure(
                "mean_nearest_distance",
                "mean nearest distance",
                mean(|set| set.mean_nearest_distance),
            ),
            figure("covering_radius", "covering radius", mean(|set| set.covering_radius)),
            figure("coverage", "coverage", mean(|set| set.coverage)),
            figure(
                "bond_orientational_order",
                "bond-orientational order",
                mean(|set| set.bond_order),
            ),
            figure("effective_nyquist", "effective Nyquist frequency", nyquist),
            figure("oscillation", "oscillation", oscillation),
            figure("hexagonal_spacing", "hexagonal spacing", mean(|set| set.hexagonal_spacing)),
        ])
    }

    fn local_figures(&self, set: &[[f64; 2]]) -> Result<LocalFigures, Error> {
        let frame = Frame::new(self.sides).periodic(self.periodic);
        let count = set.len() as f64;
        let hexagonal_spacing = HEXAGONAL / count.sqrt();

        let found = spacing(set.as_flattened(), &frame)?;
        let min_distance = found.closest.map_or(0.0, |pair| pair.distance);
        let mean_nearest_distance = found.nearest.iter().sum::<f64>() / count;

        // No Delaunay edge is longer than twice the deepest hole.
        let mut sites = Sites::new(set.as_flattened(), &frame);
        sites.set_periodic_images(2.0 * found.hole.depth / sites.unit);
        let bond_order = Delaunay::new(&sites).bond_order();

        Ok(LocalFigures {
            min_distance: min_distance / hexagonal_spacing,
            mean_nearest_distance: mean_nearest_distance / hexagonal_spacing,
            covering_radius: found.hole.depth / hexagonal_spacing,
            coverage: count * FRAC_PI_4 * min_distance * min_distance,
            bond_order,
            hexagonal_spacing: hexagonal_spacing * self.unit,
        })
    }

    /// The spectrum in PSA's rings, which end at a whole frequency.
    fn standard_spectrum(&self) -> Result<Spectrum, Error> {
        let frequency_unit = self.mean_count().max(1.0).sqrt();
        let highest = (SPECTRUM_LIMIT * frequency_unit).floor();
        let rings = (highest / FREQUENCIES_PER_RING).floor();

        let limit = highest / frequency_unit;
        self.spectrum(limit / rings, limit)
    }

    /// The radial distribution in PSA's bins, by the distance in hexagonal spacings.
    fn standard_radial_distribution(&self) -> Result<Curve, Error> {
        let bins =
            (self.mean_count() / POINTS_PER_BIN).floor().clamp(MIN_RADIAL_BINS, MAX_RADIAL_BINS);
        let reach = RADIAL_REACH * HEXAGONAL;

        let curve = self.radial_distribution(reach / bins, reach)?;
        Ok(Curve { step: curve.step / HEXAGONAL, ..curve })
    }

    /// The differential distribution, by the difference in hexagonal spacings.
    fn standard_differential_distribution(&self) -> Result<Field, Error> {
        let field =
            self.differential_distribution(DIFFERENTIAL_REACH * HEXAGONAL, DIFFERENTIAL_SIDE)?;
        Ok(Field { reach: DIFFERENTIAL_REACH, ..field })
    }
}
