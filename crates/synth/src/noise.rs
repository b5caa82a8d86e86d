//! The colours of noise.

use std::fmt;

use analysis::{Ensemble, Frame};
use mps::{Domain, Sampler};

use crate::ccvt;
use crate::error::{Error, check_range, unusable};
use crate::names::NOISE_NAMES;
use crate::parallel;
use crate::target::Target;

/// The range of a parameter that is a frequency.
const FREQUENCIES: [f64; 2] = [0.01, 4.0];

/// The range of a peak's height, and of a dip's depth.
const HEIGHTS: [f64; 2] = [0.0, 100.0];
const DEPTHS: [f64; 2] = [0.0, 1.0];

/// The seeds of the tessellations that `ccvt` is measured from.
const CCVT_SEEDS: [u64; 2] = [0, 1];

/// The radius of the sampling that `poisson-disk` is measured from.
const POISSON_DISK_RADIUS: f64 = 1.0 / 256.0;

#[derive(Clone, PartialEq)]
struct Parameter {
    name: &'static str,
    value: f64,
    range: [f64; 2],
}

impl Parameter {
    fn new(name: &'static str, value: f64, range: [f64; 2]) -> Self {
        Self { name, value, range }
    }
}

// It shows in the `Debug` of a `Noise`, where the names of its fields would be clutter.
impl fmt::Debug for Parameter {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.name, self.value, self.range).fmt(formatter)
    }
}

/// A named spectrum, with its parameters.
///
/// With G(c, w) = exp(−(f − c)² / 2w²), the power at frequency f is:
///
/// | name | power | defaults |
/// | --- | --- | --- |
/// | `blue` | 0 below `cutoff`, and 1 above | 0.5 |
/// | `green` | 1 − exp(−(f / `centre`)⁴) + `height` × G(`centre`, `width`) | 0.35, 3, 0.08 |
/// | `magenta` | 1 − `height` × G(`centre`, `width`) | 1, 0.5, 0.1 |
/// | `pink` | 1 + `height` × G(0, `width`) | 4, 0.2 |
/// | `poisson-disk` | measured from an exact maximal sampling | |
/// | `ccvt` | measured from capacity-constrained Voronoi tessellations | |
///
/// # Examples
///
/// ```
/// use chockfull_synth::Noise;
///
/// let blue = Noise::named("blue")?;
/// assert_eq!(blue.power(0.4), Some(0.0));
/// assert_eq!(blue.power(0.6), Some(1.0));
///
/// // A measured noise has no formula.
/// assert_eq!(Noise::named("ccvt")?.power(0.6), None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Noise {
    name: &'static str,
    parameters: Vec<Parameter>,
}

impl Noise {
    /// Every name.
    pub const NAMES: &[&str] = NOISE_NAMES;

    /// The noise with this name, with its default parameters.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownNoise`] if the name is not among [`Noise::NAMES`].
    ///
    /// # Examples
    ///
    /// ```
    /// use chockfull_synth::Noise;
    ///
    /// assert!(Noise::NAMES.iter().all(|name| Noise::named(name).is_ok()));
    /// assert!(Noise::named("mauve").is_err());
    /// ```
    pub fn named(name: &str) -> Result<Self, Error> {
        let Some(&name) = Self::NAMES.iter().find(|&&known| known == name) else {
            return Err(Error::UnknownNoise(name.into()));
        };

        let parameters = match name {
            "blue" => vec![Parameter::new("cutoff", 0.5, FREQUENCIES)],
            "green" => vec![
                Parameter::new("centre", 0.35, FREQUENCIES),
                Parameter::new("width", 0.08, FREQUENCIES),
                Parameter::new("height", 3.0, HEIGHTS),
            ],
            "magenta" => vec![
                Parameter::new("centre", 0.5, FREQUENCIES),
                Parameter::new("width", 0.1, FREQUENCIES),
                Parameter::new("height", 1.0, DEPTHS),
            ],
            "pink" => vec![
                Parameter::new("width", 0.2, FREQUENCIES),
                Parameter::new("height", 4.0, HEIGHTS),
            ],
            _ => Vec::new(),
        };
        Ok(Self { name, parameters })
    }

    /// Sets a parameter.
    ///
    /// # Errors
    ///
    /// - [`Error::UnknownParameter`] if this noise has no such parameter.
    /// - [`Error::Range`] unless a frequency is from 0.01 to 4, and a height from 0 to 100, or to 1
    ///   for `magenta`.
    ///
    /// # Examples
    ///
    /// ```
    /// use chockfull_synth::Noise;
    ///
    /// let pink = Noise::named("pink")?.with("height", 9.0)?;
    /// assert_eq!(pink.power(0.0), Some(10.0));
    /// assert!(pink.with("cutoff", 0.5).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with(mut self, parameter: &str, value: f64) -> Result<Self, Error> {
        let Some(own) = self.parameters.iter_mut().find(|own| own.name == parameter) else {
            return Err(Error::UnknownParameter {
                noise: self.name,
                parameter: parameter.into(),
                known: self.parameter_names(),
            });
        };

        check_range(own.name, value, own.range)?;
        own.value = value;
        Ok(self)
    }

    /// What the noise takes, for a message.
    fn parameter_names(&self) -> String {
        let names: Vec<&str> = self.parameters.iter().map(|own| own.name).collect();
        if names.is_empty() { "no parameters".into() } else { names.join(", ") }
    }

    /// A parameter's value, or zero if the noise has no such parameter.
    fn get(&self, parameter: &str) -> f64 {
        self.parameters.iter().find(|own| own.name == parameter).map_or(0.0, |own| own.value)
    }

    /// The power at a frequency, unless the noise is one that is measured.
    pub fn power(&self, frequency: f64) -> Option<f64> {
        match self.name {
            "blue" => Some(f64::from(frequency >= self.get("cutoff"))),
            "green" => {
                let rise = 1.0 - libm::exp(-(frequency / self.get("centre")).powi(4));
                Some(rise + self.gaussian(frequency))
            }
            "magenta" => Some(1.0 - self.gaussian(frequency)),
            "pink" => Some(1.0 + self.gaussian(frequency)),
            _ => None,
        }
    }

    /// `height` × G(`centre`, `width`).
    fn gaussian(&self, frequency: f64) -> f64 {
        let deviations = (frequency - self.get("centre")) / self.get("width");
        self.get("height") * libm::exp(-0.5 * deviations.powi(2))
    }

    /// The target. Measuring `ccvt` takes a second or two.
    ///
    /// # Errors
    ///
    /// [`Error::Unusable`] if the examples of a measured noise cannot be made or measured. A noise
    /// with a formula always has a target.
    ///
    /// # Examples
    ///
    /// ```
    /// use chockfull_synth::{Noise, Synthesizer};
    ///
    /// let target = Noise::named("magenta")?.target()?;
    /// let result = Synthesizer::new(target, 200).max_iterations(5).run()?;
    /// assert_eq!(result.points.len(), 200);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn target(&self) -> Result<Target, Error> {
        if let Some(sets) = self.examples()? {
            let torus = Frame::new([1.0, 1.0]).periodic(true);
            let examples = Ensemble::new(&sets, &torus).or_else(unusable)?;
            return Target::like(&examples, false);
        }

        // Beyond this the step is over, and the rise and the Gaussian have all but died away.
        let highest = self.get("cutoff") + 2.0 * self.get("centre") + 5.0 * self.get("width");
        Ok(Target::from_power(highest, |frequency| self.power(frequency).unwrap_or(1.0)))
    }

    /// Lets the tests compare a synthesis with what it imitates.
    ///
    /// # Errors
    ///
    /// [`Error::Unusable`] if the examples cannot be made.
    #[cfg(feature = "internal")]
    #[doc(hidden)]
    pub fn measured_from(&self) -> Result<Option<Vec<Vec<f64>>>, Error> {
        self.examples()
    }

    /// The sets on the unit torus that the noise is measured from, if it is measured.
    fn examples(&self) -> Result<Option<Vec<Vec<f64>>>, Error> {
        match self.name {
            "ccvt" => {
                let sets = parallel::map(&CCVT_SEEDS, |&seed| ccvt::sites(seed).into_flattened());
                Ok(Some(sets))
            }
            "poisson-disk" => {
                let torus = Domain::new([1.0, 1.0]).periodic(true);
                let samples =
                    Sampler::new(torus, POISSON_DISK_RADIUS).sample().or_else(unusable)?;
                Ok(Some(vec![samples.into_coordinates()]))
            }
            _ => Ok(None),
        }
    }
}
