//! The spectrum against the direct sum, and the time and memory of whole analyses.

mod common;

use std::f64::consts::TAU;

use analysis::{Ensemble, Frame};
use chockfull_benches::{hardware, is_benchmarking, median, timed, with_peak_memory};
use common::on_threads;
use mps::{Domain, Sampler};

fn sets(side: f64, runs: u64) -> (Vec<Vec<f64>>, Frame) {
    let sampler = Sampler::new(Domain::new([1.0, 1.0]).periodic(true), 1.0 / side);
    let run =
        |seed| sampler.clone().seed(seed).sample().expect("the job is valid").into_coordinates();
    ((0..runs).map(run).collect(), Frame::new([1.0, 1.0]).periodic(true))
}

/// The total power over the square of frequencies up to 5√N, with a sine and a cosine per term.
fn direct_sum(points: &[[f64; 2]]) -> f64 {
    let highest = (5.0 * (points.len() as f64).sqrt()) as i32;
    let power = |x: f64, y: f64| {
        let terms = points.iter().map(|point| (TAU * (x * point[0] + y * point[1])).sin_cos());
        let (sines, cosines) = terms.fold((0.0, 0.0), |sum, term| (sum.0 + term.0, sum.1 + term.1));
        (sines * sines + cosines * cosines) / points.len() as f64
    };
    (-highest..highest)
        .flat_map(|y| (-highest..highest).map(move |x| (x, y)))
        .map(|(x, y)| power(x.into(), y.into()))
        .sum()
}

fn main() {
    if !is_benchmarking() {
        return;
    }
    let (one, frame) = sets(70.9, 1);
    let ensemble = Ensemble::new(&one, &frame).expect("the points are inside");
    let fast = median(
        (0..9).map(|_| timed(|| on_threads(1, || ensemble.spectrum(0.03, 5.0))).1).collect(),
    );
    let direct = timed(|| direct_sum(one[0].as_chunks().0)).1;
    println!(
        "{}\n\n{} points on one thread: {fast:.4} s, the direct sum {direct:.1} s, {:.0} times as long",
        hardware(),
        one[0].len() / 2,
        direct / fast
    );
    println!("\n| sets | points in each | seconds | peak MB |\n| --- | --- | --- | --- |");
    for (side, runs) in [(70.7, 100), (379.0, 1), (1198.0, 1)] {
        let (sets, frame) = sets(side, runs);
        let ((report, seconds), bytes) =
            with_peak_memory(|| timed(|| Ensemble::new(&sets, &frame)?.report()));
        let count = report.expect("the points are inside").count;
        println!("| {runs} | {count:.0} | {seconds:.1} | {:.0} |", bytes.unwrap_or(f64::NAN) / 1e6);
    }
}
