//! Why a synthesis is refused.

use crate::names::NOISE_NAMES;

/// Why a synthesis was refused or stopped.
///
/// # Examples
///
/// ```
/// use chockfull_synth::{Error, Noise};
///
/// let error = Noise::named("mauve").unwrap_err();
/// assert_eq!(error, Error::UnknownNoise("mauve".into()));
/// ```
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No noise has this name.
    #[error("there is no noise {0:?}; the names are {names}", names = NOISE_NAMES.join(", "))]
    UnknownNoise(String),
    /// The noise has no such parameter.
    #[error("{noise} noise has no {parameter}; it takes {known}")]
    UnknownParameter {
        /// The noise.
        noise: &'static str,
        /// What was given.
        parameter: String,
        /// What it takes.
        known: String,
    },
    /// A number is out of range.
    #[error("the {name} is {value:?}; it must be from {least} to {most}")]
    Range {
        /// What it is.
        name: &'static str,
        /// What was given.
        value: f64,
        /// The least that would do.
        least: f64,
        /// The most that would do.
        most: f64,
    },
    /// A curve, an image or a set of points cannot be used.
    #[error("{0}")]
    Unusable(String),
    /// The progress callback asked to stop.
    #[error("the job was cancelled")]
    Cancelled,
}

/// Refuses a value that is outside a closed range, or is NaN.
pub(crate) fn check_range(
    name: &'static str,
    value: f64,
    [least, most]: [f64; 2],
) -> Result<(), Error> {
    if (least..=most).contains(&value) {
        Ok(())
    } else {
        Err(Error::Range { name, value, least, most })
    }
}

/// Refuses an input, for this reason.
pub(crate) fn unusable<T>(cause: impl ToString) -> Result<T, Error> {
    Err(Error::Unusable(cause.to_string()))
}
