//! Measures the coverage of random sequential adsorption, by streaming tori of `fast-simple`.
//!
//! The arguments are the dimension, the number of samples in a run, the number of runs and the first
//! seed: by default 2, 1e6, 10 and 0. The error comes from the spread of the runs.

use std::f64::consts::PI;

use chockfull_mps::{Algorithm, Domain, Error, Sampler};

/// The volume of a ball of diameter 1, in 1 to 5 dimensions.
const BALLS: [f64; 5] = [1.0, PI / 4.0, PI / 6.0, PI * PI / 32.0, PI * PI / 60.0];

/// Roughly the coverage, to choose the size of a torus.
const ROUGH: [f64; 5] = [0.7476, 0.5471, 0.3841, 0.26, 0.17];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let argument = |position: usize, default: f64| {
        std::env::args().nth(position).map_or(Ok(default), |text| text.parse())
    };
    let dimension = argument(1, 2.0)? as usize;
    let samples_per_run = argument(2, 1e6)?;
    let runs = argument(3, 10.0)? as u64;
    let first_seed = argument(4, 0.0)? as u64;
    if !(1..=5).contains(&dimension) || runs < 2 {
        return Err("it needs 1 to 5 dimensions, and two runs or more".into());
    }

    let ball = BALLS[dimension - 1];
    let side = (samples_per_run * ball / ROUGH[dimension - 1]).powf(1.0 / dimension as f64).ceil();
    let torus = Domain::new(vec![side; dimension]).periodic(true);
    let sampler = Sampler::new(torus, 1.0).algorithm(Algorithm::FastSimple).max_points(u64::MAX);

    let mut counts = Vec::new();
    for seed in (first_seed..).take(runs as usize) {
        let count = count_samples(&sampler.clone().seed(seed))?;
        println!("seed {seed}: {count}");
        counts.push(count as f64);
    }

    let total: f64 = counts.iter().sum();
    let mean = total / runs as f64;
    let variance =
        counts.iter().map(|count| (count - mean).powi(2)).sum::<f64>() / (runs - 1) as f64;

    let per_sample = ball / side.powi(dimension as i32);
    let coverage = mean * per_sample;
    let error = (variance / runs as f64).sqrt() * per_sample;
    println!("{total} samples in tori of side {side}: coverage {coverage:.7} ± {error:.7}");
    Ok(())
}

fn count_samples(sampler: &Sampler) -> Result<u64, Error> {
    let mut count = 0;
    let add = |more: u64| {
        count += more;
        Ok::<(), Error>(())
    };
    sampler.stream(|tile| tile.len() as u64, add)?;
    Ok(count)
}
