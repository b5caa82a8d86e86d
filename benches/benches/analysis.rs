//! The spectrum against the direct sum, and the time and memory of whole analyses.

mod common;

use std::f64::consts::TAU;

use analysis::{Ensemble, Frame};
use chockfull_benches::{hardware, is_benchmarking, median, timed, with_peak_memory};
use common::{megabytes, on_threads};
use mps::{Domain, Sampler};

/// The highest frequency, in √N.
const MAX_FREQUENCY: f64 = 5.0;

fn main() {
    if !is_benchmarking() {
        return;
    }
    println!("{}\n", hardware());
    spectrum_against_direct_sum();
    whole_analyses();
}

fn unit_torus() -> Frame {
    Frame::new([1.0, 1.0]).periodic(true)
}

/// Maximal sets on the unit torus, whose side is `side` radii.
fn sets(side: f64, runs: u64) -> Vec<Vec<f64>> {
    let sampler = Sampler::new(Domain::new([1.0, 1.0]).periodic(true), 1.0 / side);

    let mut sets = Vec::new();
    for seed in 0..runs {
        let samples = sampler.clone().seed(seed).sample().expect("the job is valid");
        sets.push(samples.into_coordinates());
    }
    sets
}

fn spectrum_against_direct_sum() {
    let sets = sets(70.9, 1);
    let (points, _) = sets[0].as_chunks();
    let ensemble = Ensemble::new(&sets, &unit_torus()).expect("the points are inside");

    let mut times = Vec::new();
    for _ in 0..9 {
        let (_, seconds) = timed(|| on_threads(1, || ensemble.spectrum(0.03, MAX_FREQUENCY)));
        times.push(seconds);
    }
    let fast = median(times);
    let (_, direct) = timed(|| direct_sum(points));

    let count = points.len();
    let ratio = direct / fast;
    println!(
        "{count} points on one thread: {fast:.4} s, the direct sum {direct:.1} s, \
         {ratio:.0} times as long"
    );
}

/// The total power over the square of frequencies up to the highest.
fn direct_sum(points: &[[f64; 2]]) -> f64 {
    let highest = (MAX_FREQUENCY * (points.len() as f64).sqrt()) as i32;

    let mut total = 0.0;
    for y in -highest..highest {
        for x in -highest..highest {
            total += power(points, [x.into(), y.into()]);
        }
    }
    total
}

/// The power at one frequency, with a sine and a cosine per point.
fn power(points: &[[f64; 2]], frequency: [f64; 2]) -> f64 {
    let mut sines = 0.0;
    let mut cosines = 0.0;

    for [x, y] in points {
        let phase = TAU * (frequency[0] * x + frequency[1] * y);
        let (sine, cosine) = phase.sin_cos();
        sines += sine;
        cosines += cosine;
    }
    (sines * sines + cosines * cosines) / points.len() as f64
}

fn whole_analyses() {
    println!("\n| sets | points in each | seconds | peak MB |");
    println!("| --- | --- | --- | --- |");

    for (side, runs) in [(70.7, 100), (379.0, 1), (1198.0, 1)] {
        let sets = sets(side, runs);
        let frame = unit_torus();
        let analyze = || Ensemble::new(&sets, &frame)?.report();

        let (timing, bytes) = with_peak_memory(|| timed(analyze));
        let (report, seconds) = timing;

        let count = report.expect("the points are inside").count;
        println!("| {runs} | {count:.0} | {seconds:.1} | {:.0} |", megabytes(bytes));
    }
}
