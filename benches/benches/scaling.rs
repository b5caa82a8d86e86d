//! Time per sample from 10^5 to 10^8 samples, and the memory of a streamed run.

mod common;

use chockfull_benches::{hardware, is_benchmarking, timed, with_peak_memory};
use common::{megabytes, on_threads};
use mps::{Domain, Error, Sampler};

/// Streams the samples of a square `runs` times, and counts them all.
fn stream(side: f64, runs: usize) -> usize {
    let mut count = 0;

    for _ in 0..runs {
        let add = |more| {
            count += more;
            Ok::<(), Error>(())
        };
        let sampler = Sampler::new(Domain::new([side; 2]), 1.0);
        sampler.stream(|tile| tile.len(), add).expect("the job is valid");
    }
    count
}

fn main() {
    if !is_benchmarking() {
        return;
    }
    println!("{}\n", hardware());
    println!("| samples | ns per sample | peak MB |");
    println!("| --- | --- | --- |");

    for (side, runs) in [(379.0, 50), (1200.0, 5), (3790.0, 1), (12_000.0, 1)] {
        let work = || on_threads(1, || stream(side, runs));
        let (timing, bytes) = with_peak_memory(|| timed(work));
        let (total, seconds) = timing;

        let samples = total / runs;
        let nanoseconds = 1e9 * seconds / total as f64;
        println!("| {samples} | {nanoseconds:.0} | {:.0} |", megabytes(bytes));
    }
}
