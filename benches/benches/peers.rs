//! The whole command beside other crates: speed, coverage and deepest hole.

mod common;

use std::f64::consts::FRAC_PI_4;

use analysis::{Frame, spacing};
use chockfull_benches::{entrant, hardware, is_benchmarking, median, race, timed};
use common::{Chockfull, MILLION, bluenoise, on_threads};
use mps::{Algorithm, Domain, Sampler};
use poisson_rand::SeedableRng;
use poisson_rand::rngs::SmallRng;

/// The side of a square that holds 100,000 samples. The slower peers need minutes for a million.
const SMALL: f64 = 379.0;

const ROUNDS: usize = 9;

const ENGINES: [Algorithm; 2] = [Algorithm::FastSimple, Algorithm::Deterministic];

struct Peer {
    name: &'static str,
    /// Fills a square with this side, at radius 1.
    sample: fn(f64) -> Vec<[f64; 2]>,
}

const PEERS: [Peer; 6] = [
    Peer { name: "fast-simple", sample: |side| chockfull(Algorithm::FastSimple, side) },
    Peer { name: "deterministic", sample: |side| chockfull(Algorithm::Deterministic, side) },
    Peer { name: "bluenoise", sample: bluenoise },
    Peer { name: "fast_poisson", sample: fast_poisson },
    Peer { name: "poisson-diskus", sample: poisson_diskus },
    Peer { name: "poisson", sample: poisson },
];

fn chockfull(algorithm: Algorithm, side: f64) -> Vec<[f64; 2]> {
    let sampler = Sampler::new(Domain::new([side, side]), 1.0).algorithm(algorithm);
    let samples = on_threads(1, || sampler.sample()).expect("the job is valid");

    let (points, _) = samples.coordinates().as_chunks();
    points.to_vec()
}

fn fast_poisson(side: f64) -> Vec<[f64; 2]> {
    fast_poisson::Poisson2D::new().with_dimensions([side, side], 1.0).with_seed(1).generate()
}

fn poisson_diskus(side: f64) -> Vec<[f64; 2]> {
    poisson_diskus::bridson(&[side, side], 1.0, 30, false).expect("the job is valid")
}

fn poisson(side: f64) -> Vec<[f64; 2]> {
    type Builder = poisson::Builder<f64, nalgebra::Vector2<f64>>;

    // It fills the unit square, and its radius is half the least distance.
    let builder = Builder::with_radius(0.5 / side, poisson::Type::Normal);
    let generator = builder.build(SmallRng::seed_from_u64(1), poisson::algorithm::Ebeida);
    generator.generate().iter().map(|point| [point.x * side, point.y * side]).collect()
}

fn main() {
    if !is_benchmarking() {
        return;
    }
    let command = Chockfull::build();

    println!("{}", hardware());
    race_whole_command(&command);
    race_small_sets(120.0);
    race_small_sets(SMALL);
    compare_quality();
}

fn race_whole_command(command: &Chockfull) {
    let mut entrants = vec![entrant("bluenoise", || bluenoise(MILLION).len())];

    for algorithm in ENGINES {
        for file in ["p.npy", "p.csv"] {
            for threads in [1, 2] {
                let options = format!("--size {MILLION},{MILLION} --algorithm {algorithm}");
                let name = format!("{algorithm} --threads {threads} -o {file}");
                entrants.push(entrant(name, move || command.sample_with(&options, threads, file)));
            }
        }
    }
    race(ROUNDS, entrants);
}

/// Calls of the library on one thread, repeated so that each takes long enough to time.
fn race_small_sets(side: f64) {
    let repeats = (MILLION / side / 2.0).powi(2) as usize;
    let repeated = |sample: &dyn Fn() -> usize| (0..repeats).map(|_| sample()).sum();

    let name = format!("bluenoise, side {side}");
    let mut entrants = vec![entrant(name, || repeated(&|| bluenoise(side).len()))];
    for algorithm in ENGINES {
        let sampler = Sampler::new(Domain::new([side, side]), 1.0).algorithm(algorithm);
        let sample = move || sampler.sample().expect("the job is valid").len();
        entrants.push(entrant(algorithm, move || on_threads(1, || repeated(&sample))));
    }
    race(ROUNDS, entrants);
}

fn compare_quality() {
    println!("\n| 100,000 samples | per second | coverage | least distance | deepest hole |");
    println!("| --- | --- | --- | --- | --- |");

    let mut rates = PEERS.map(|_| Vec::new());
    for _ in 0..ROUNDS {
        for (peer, rates) in PEERS.iter().zip(&mut rates) {
            let (points, seconds) = timed(|| (peer.sample)(SMALL));
            rates.push(points.len() as f64 / seconds);
        }
    }

    for (Peer { name, sample }, rates) in PEERS.into_iter().zip(rates) {
        let points = sample(SMALL);
        let found =
            spacing(points.as_flattened(), &Frame::new([SMALL; 2])).expect("the points are finite");

        let count = points.len() as f64;
        let rate = median(rates);
        let coverage = count * FRAC_PI_4 / (SMALL * SMALL);
        let least_distance = found.closest.map_or(f64::NAN, |pair| pair.distance);
        let hole = found.hole.depth;
        println!("| {name} | {rate:.0} | {coverage:.4} | {least_distance:.4} | {hole:.4} |");
    }
}
