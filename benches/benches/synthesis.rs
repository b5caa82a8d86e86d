//! One iteration of the synthesis against the plain scalar version, and its cost per point.

use chockfull_benches::{hardware, is_benchmarking, median, timed};
use synth::{Noise, Synthesizer};

fn main() -> Result<(), synth::Error> {
    if !is_benchmarking() {
        return Ok(());
    }
    let target = Noise::named("green")?.target()?;
    println!(
        "{}\n\n| points | plain ÷ fast | ns per point in a whole iteration |\n| --- | --- | --- |",
        hardware()
    );
    for count in [1_000, 10_000, 100_000, 1_000_000] {
        let (rounds, mut stamps) = ((100_000 / count).max(3), Vec::new());
        let points = Synthesizer::new(target.clone(), count)
            .max_iterations(4 * rounds + 1)
            .run_with(|_, _| {
                stamps.push(std::time::Instant::now());
                std::ops::ControlFlow::Continue(())
            })?
            .points;
        // Every fourth iteration also levels the low frequencies.
        let fours =
            stamps.windows(5).step_by(4).map(|stamps| (stamps[4] - stamps[0]).as_secs_f64() / 4.0);
        let evaluate = synth::plain::iteration(&target, &points);
        let ratio = median(
            (0..rounds).map(|_| timed(|| evaluate(true)).1 / timed(|| evaluate(false)).1).collect(),
        );
        println!("| {count} | {ratio:.1} | {:.0} |", 1e9 * median(fours.collect()) / count as f64);
    }
    Ok(())
}
