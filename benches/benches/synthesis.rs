//! One iteration of the synthesis against the plain scalar version, and its cost per point.

use std::ops::ControlFlow;
use std::time::Instant;

use chockfull_benches::{hardware, is_benchmarking, median, timed};
use synth::{Noise, Synthesizer, Target};

/// Every fourth iteration also levels the low frequencies, so iterations are timed in fours.
const CYCLE: usize = 4;

fn main() -> Result<(), synth::Error> {
    if !is_benchmarking() {
        return Ok(());
    }
    let target = Noise::named("green")?.target()?;

    println!("{}\n", hardware());
    println!("| points | plain ÷ fast | ns per point in a whole iteration |");
    println!("| --- | --- | --- |");

    for count in [1_000, 10_000, 100_000, 1_000_000] {
        let rounds = (100_000 / count).max(3);
        let synthesizer =
            Synthesizer::new(target.clone(), count).max_iterations(CYCLE * rounds + 1);

        let mut instants = Vec::new();
        let synthesis = synthesizer.run_with(|_, _| {
            instants.push(Instant::now());
            ControlFlow::Continue(())
        })?;

        let ratio = plain_over_fast(&target, &synthesis.points, rounds);
        let nanoseconds = 1e9 * seconds_per_iteration(&instants) / count as f64;
        println!("| {count} | {ratio:.1} | {nanoseconds:.0} |");
    }
    Ok(())
}

/// The median over whole cycles, from one instant in each iteration.
fn seconds_per_iteration(instants: &[Instant]) -> f64 {
    let mut times = Vec::new();
    for cycle in instants.windows(CYCLE + 1).step_by(CYCLE) {
        let elapsed = cycle[CYCLE] - cycle[0];
        times.push(elapsed.as_secs_f64() / CYCLE as f64);
    }
    median(times)
}

/// The median of how many times as long the plain evaluation takes as the fast one.
fn plain_over_fast(target: &Target, points: &[[f64; 2]], rounds: usize) -> f64 {
    let evaluate = synth::plain::iteration(target, points);

    let mut ratios = Vec::new();
    for _ in 0..rounds {
        let (_, plain) = timed(|| evaluate(true));
        let (_, fast) = timed(|| evaluate(false));
        ratios.push(plain / fast);
    }
    median(ratios)
}
