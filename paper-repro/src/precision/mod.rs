//! Precision complexity, which the paper states and does not measure.

mod bits;
mod errors;
mod inverse;
mod plot;
mod sampler;

pub(crate) use self::errors::errors;
pub(crate) use self::inverse::inverse_time;
pub(crate) use self::sampler::sampler;
