//! Every algorithm at a million samples on one thread: speed beside `bluenoise`, and memory.

mod common;

use chockfull_benches::{entrant, hardware, is_benchmarking, race, with_peak_memory};
use common::{MILLION, bluenoise, on_threads, plain_arguments};
use mps::{Algorithm, Domain, Sampler};

/// The side in radii of a cube that holds about a million samples.
const MILLION_IN_SPACE: f64 = 110.0;

/// An algorithm in a box, and the most memory that it has taken.
struct Case {
    name: String,
    sampler: Sampler,
    bytes_per_sample: Option<f64>,
}

impl Case {
    fn new(algorithm: Algorithm, size: &[f64]) -> Self {
        Self {
            name: format!("{algorithm}, {}-D", size.len()),
            sampler: Sampler::new(Domain::new(size), 1.0).algorithm(algorithm).seed(1),
            bytes_per_sample: None,
        }
    }

    /// Samples once, and gives the number of samples.
    fn run(&mut self) -> usize {
        let sample = || on_threads(1, || self.sampler.sample()).expect("the job is valid").len();
        let (count, bytes) = with_peak_memory(sample);

        // A later round may reuse memory that the process already has.
        let earlier = self.bytes_per_sample.unwrap_or(0.0);
        self.bytes_per_sample = bytes.map(|bytes| earlier.max(bytes / count as f64));
        count
    }
}

/// All cases, or those whose names hold a word among the arguments.
fn wanted_cases() -> Vec<Case> {
    let mut cases = Vec::new();
    for &algorithm in Algorithm::ALL {
        cases.push(Case::new(algorithm, &[MILLION; 2]));
    }
    cases.push(Case::new(Algorithm::Simple, &[MILLION_IN_SPACE; 3]));

    let words = plain_arguments();
    if !words.is_empty() {
        cases.retain(|case| words.iter().any(|word| case.name.contains(word)));
    }
    cases
}

fn main() {
    if !is_benchmarking() {
        return;
    }
    println!("{}", hardware());
    let mut cases = wanted_cases();

    let mut entrants = vec![entrant("bluenoise", || bluenoise(MILLION).len())];
    for case in &mut cases {
        entrants.push(entrant(case.name.clone(), || case.run()));
    }
    race(3, entrants);

    println!("\n| | bytes per sample |");
    println!("| --- | --- |");
    for case in cases {
        println!("| {} | {:.0} |", case.name, case.bytes_per_sample.unwrap_or(f64::NAN));
    }
}
