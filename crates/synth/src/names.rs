//! The names of the noises, which both `Noise` and the message for an unknown one list.

pub(crate) const NOISE_NAMES: &[&str] =
    &["blue", "poisson-disk", "ccvt", "green", "pink", "magenta"];
