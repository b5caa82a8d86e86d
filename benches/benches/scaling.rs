//! Time per sample from 10^5 to 10^8 samples, and the memory of a streamed run.

mod common;

use chockfull_benches::{hardware, is_benchmarking, timed, with_peak_memory};
use common::on_threads;
use mps::{Domain, Error, Sampler};

fn stream(size: [f64; 2]) -> usize {
    let mut count = 0;
    let add = |more| {
        count += more;
        Ok::<(), Error>(())
    };
    Sampler::new(Domain::new(size), 1.0).stream(|tile| tile.len(), add).expect("the job is valid");
    count
}

fn main() {
    if !is_benchmarking() {
        return;
    }
    println!("{}\n\n| samples | ns per sample | peak MB |\n| --- | --- | --- |", hardware());
    for (side, runs) in [(379.0, 50), (1200.0, 5), (3790.0, 1), (12_000.0, 1)] {
        let work = || on_threads(1, || (0..runs).map(|_| stream([side; 2])).sum::<usize>());
        let ((count, seconds), bytes) = with_peak_memory(|| timed(work));
        println!(
            "| {} | {:.0} | {:.0} |",
            count / runs,
            1e9 * seconds / count as f64,
            bytes.unwrap_or(f64::NAN) / 1e6
        );
    }
}
