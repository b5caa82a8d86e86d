//! The colours of noise.

use analysis::{Ensemble, Frame};
use mps::{Domain, Sampler};

use crate::ccvt;
use crate::error::Error;
use crate::error::check_range;
use crate::names::NOISE_NAMES;
use crate::parallel;
use crate::target::Target;

/// A parameter's name, its value and its range.
type Parameter = (&'static str, f64, [f64; 2]);

const FREQUENCIES: [f64; 2] = [0.01, 4.0];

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
#[derive(Clone, Debug, PartialEq)]
pub struct Noise {
    name: &'static str,
    parameters: Vec<Parameter>,
}

impl Noise {
    /// Every name.
    pub const NAMES: &[&str] = NOISE_NAMES;

    /// The noise with this name, with its default parameters.
    pub fn named(name: &str) -> Result<Self, Error> {
        let name = *Self::NAMES
            .iter()
            .find(|&&own| own == name)
            .ok_or_else(|| Error::UnknownNoise(name.into()))?;
        let parameters = match name {
            "blue" => vec![("cutoff", 0.5, FREQUENCIES)],
            "green" => vec![
                ("centre", 0.35, FREQUENCIES),
                ("width", 0.08, FREQUENCIES),
                ("height", 3.0, [0.0, 100.0]),
            ],
            "magenta" => vec![
                ("centre", 0.5, FREQUENCIES),
                ("width", 0.1, FREQUENCIES),
                ("height", 1.0, [0.0, 1.0]),
            ],
            "pink" => vec![("width", 0.2, FREQUENCIES), ("height", 4.0, [0.0, 100.0])],
            _ => Vec::new(),
        };
        Ok(Self { name, parameters })
    }

    /// Sets a parameter.
    pub fn with(mut self, parameter: &str, value: f64) -> Result<Self, Error> {
        let names: Vec<_> = self.parameters.iter().map(|own| own.0).collect();
        let Some(own) = self.parameters.iter_mut().find(|own| own.0 == parameter) else {
            let known = if names.is_empty() { "no parameters".into() } else { names.join(", ") };
            return Err(Error::UnknownParameter {
                noise: self.name,
                parameter: parameter.into(),
                known,
            });
        };
        check_range(own.0, value, own.2)?;
        own.1 = value;
        Ok(self)
    }

    fn get(&self, parameter: &str) -> f64 {
        self.parameters.iter().find(|own| own.0 == parameter).map_or(0.0, |own| own.1)
    }

    /// The power at a frequency, unless the noise is one that is measured.
    pub fn power(&self, frequency: f64) -> Option<f64> {
        let bump = || {
            self.get("height")
                * libm::exp(-0.5 * ((frequency - self.get("centre")) / self.get("width")).powi(2))
        };
        match self.name {
            "blue" => Some(f64::from(frequency >= self.get("cutoff"))),
            "green" => Some(1.0 - libm::exp(-(frequency / self.get("centre")).powi(4)) + bump()),
            "magenta" => Some(1.0 - bump()),
            "pink" => Some(1.0 + bump()),
            _ => None,
        }
    }

    /// The target. Measuring `ccvt` takes a second or two.
    pub fn target(&self) -> Result<Target, Error> {
        match self.examples()? {
            Some(sets) => {
                let examples = Ensemble::new(&sets, &Frame::new([1.0, 1.0]).periodic(true));
                Target::like(&examples.map_err(|error| Error::Unusable(error.to_string()))?, false)
            }
            None => {
                let highest =
                    self.get("cutoff") + 2.0 * self.get("centre") + 5.0 * self.get("width");
                Ok(Target::from_power(highest, |frequency| self.power(frequency).unwrap_or(1.0)))
            }
        }
    }

    /// Lets the tests compare a synthesis with what it imitates.
    #[cfg(feature = "internal")]
    #[doc(hidden)]
    pub fn measured_from(&self) -> Result<Option<Vec<Vec<f64>>>, Error> {
        self.examples()
    }

    /// The sets on the unit torus that the noise is measured from, if it is measured.
    fn examples(&self) -> Result<Option<Vec<Vec<f64>>>, Error> {
        Ok(match self.name {
            "ccvt" => Some(parallel::map(&[0, 1], |&seed| ccvt::sites(seed).into_flattened())),
            "poisson-disk" => {
                let samples =
                    Sampler::new(Domain::new([1.0, 1.0]).periodic(true), 1.0 / 256.0).sample();
                Some(vec![
                    samples.map_err(|error| Error::Unusable(error.to_string()))?.into_coordinates(),
                ])
            }
            _ => None,
        })
    }
}
