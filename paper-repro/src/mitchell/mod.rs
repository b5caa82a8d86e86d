//! Mitchell 2022.

mod census;
pub(crate) mod chocks;
pub(crate) mod claims;
pub(crate) mod eager;
pub(crate) mod exactness;
pub(crate) mod growth;
pub(crate) mod runs;
pub(crate) mod scallops;
pub(crate) mod scoops;
pub(crate) mod speed;
pub(crate) mod timing;

use std::f64::consts::FRAC_PI_4;

use mps::{Algorithm, Domain, Sampler};

/// The paper's Algorithm 1, and its number of prepasses.
const PUBLISHED: Algorithm = Algorithm::DeterministicEager;
const PREPASSES: u32 = 7;

/// The coverage of saturated random sequential adsorption (Zhang and Torquato 2013).
const KNOWN_COVERAGE: f64 = 0.5470735;

/// The variance of the number of samples, over its mean.
const VARIANCE_RATIO: f64 = 0.06;

/// The area of the disk of half a radius that a sample covers.
const AREA_PER_SAMPLE: f64 = FRAC_PI_4;

/// A square with this side in radii, periodic where the algorithm allows it.
fn square(algorithm: Algorithm, side: f64) -> Sampler {
    let domain = Domain::new([side, side]).periodic(algorithm.can_be_periodic());
    Sampler::new(domain, 1.0).algorithm(algorithm)
}

/// Says what a [`square`] with this side is.
fn described_square(side: f64) -> String {
    let in_a_box = Algorithm::ALL.iter().filter(|algorithm| !algorithm.can_be_periodic());
    let names: Vec<&str> = in_a_box.map(|algorithm| algorithm.name()).collect();
    format!("a square of {side} radii, which is a torus for all but {}", names.join(" and "))
}

/// The least whole side, in radii, of a torus that is expected to hold this many samples.
fn side_for(samples: f64) -> f64 {
    (samples * AREA_PER_SAMPLE / KNOWN_COVERAGE).sqrt().ceil()
}
