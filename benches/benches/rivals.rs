//! Every algorithm at a million samples on one thread: speed beside `bluenoise`, and memory.

mod common;

use chockfull_benches::{entrant, hardware, is_benchmarking, race, with_peak_memory};
use common::{MILLION, bluenoise, on_threads};
use mps::{Algorithm, Domain, Sampler};

fn main() {
    if !is_benchmarking() {
        return;
    }
    println!("{}", hardware());
    let job = |algorithm: Algorithm, size: &[f64]| {
        let sampler = Sampler::new(Domain::new(size), 1.0).algorithm(algorithm).seed(1);
        (format!("{algorithm}, {}-D", size.len()), sampler)
    };
    let in_plane = Algorithm::ALL.iter().map(|&algorithm| job(algorithm, &[MILLION; 2]));
    // A word among the arguments picks jobs by name.
    let words: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let is_wanted = |(name, _): &(String, Sampler)| {
        words.is_empty() || words.iter().any(|word| name.contains(word))
    };
    let jobs: Vec<_> =
        in_plane.chain([job(Algorithm::Simple, &[110.0; 3])]).filter(is_wanted).collect();
    let mut memory = vec![None; jobs.len()];
    let mut entrants = vec![entrant("bluenoise", || bluenoise(MILLION).len())];
    entrants.extend(jobs.iter().zip(&mut memory).map(|((name, sampler), memory)| {
        entrant(name, move || {
            let (count, bytes) = with_peak_memory(|| {
                on_threads(1, || sampler.sample()).expect("the job is valid").len()
            });
            // A later round may reuse memory that the process already has.
            *memory = bytes.map(|bytes| f64::max(bytes / count as f64, memory.unwrap_or(0.0)));
            count
        })
    }));
    race(3, entrants);
    println!("\n| | bytes per sample |\n| --- | --- |");
    for ((name, _), bytes) in jobs.iter().zip(memory) {
        println!("| {name} | {:.0} |", bytes.unwrap_or(f64::NAN));
    }
}
