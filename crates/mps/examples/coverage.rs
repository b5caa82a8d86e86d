//! Streams a large torus and compares its coverage with the known value for random sequential
//! adsorption. The argument is the number of samples, 1e7 by default.

use std::f64::consts::FRAC_PI_4;

use chockfull_mps::{Domain, Sampler};

/// The coverage that Zhang and Torquato 2013 give, and its error.
const KNOWN: f64 = 0.5470735;
const KNOWN_ERROR: f64 = 0.0000028;

/// The variance of the count over its mean: the structure factor at zero frequency.
const VARIANCE_RATIO: f64 = 0.059;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let wanted: f64 = std::env::args().nth(1).map_or(Ok(1e7), |text| text.parse())?;
    let side = (wanted * FRAC_PI_4 / KNOWN).sqrt().ceil();
    let sampler =
        Sampler::new(Domain::new([side, side]).periodic(true), 1.0).seed(1).max_points(u64::MAX);
    let mut count = 0.0;
    sampler.stream(
        |tile| tile.len() as f64,
        |more| {
            count += more;
            Ok::<(), chockfull_mps::Error>(())
        },
    )?;
    let per_sample = FRAC_PI_4 / (side * side);
    let coverage = count * per_sample;
    let error = (VARIANCE_RATIO * count).sqrt() * per_sample;
    let sigmas = (coverage - KNOWN) / error.hypot(KNOWN_ERROR);
    println!(
        "{count} samples: coverage {coverage:.7} ± {error:.7}, {sigmas:+.2} sigma from {}",
        KNOWN
    );
    Ok(())
}
