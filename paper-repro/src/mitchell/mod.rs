//! Mitchell 2022.

pub(crate) mod chocks;
pub(crate) mod claims;
pub(crate) mod exactness;
pub(crate) mod runs;
pub(crate) mod scoops;
pub(crate) mod speed;

use mps::{Algorithm, Domain, Sampler};

/// A square with this side in radii, periodic where the algorithm allows it.
fn square(algorithm: Algorithm, side: f64) -> Sampler {
    let domain = Domain::new([side, side]).periodic(algorithm.can_be_periodic());
    Sampler::new(domain, 1.0).algorithm(algorithm)
}
