//! Timing and memory, for measurements that are reported as ratios within one run.

mod estimate;

use std::env::consts::{ARCH, OS};
use std::fs;
use std::hint::black_box;
use std::time::Instant;

pub use estimate::Estimate;

/// A name, and work that returns how many items it made.
pub type Entrant<'a> = (String, Box<dyn FnMut() -> usize + 'a>);

/// Names some work for a [`race`].
pub fn entrant<'a>(name: impl ToString, work: impl FnMut() -> usize + 'a) -> Entrant<'a> {
    (name.to_string(), Box::new(work))
}

/// The result of `work`, and the seconds that it took.
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let started = Instant::now();
    let result = black_box(work());
    (result, started.elapsed().as_secs_f64())
}

/// The middle value.
pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// Runs the entrants in turn, round after round, so that a machine's drift falls on all alike.
/// Prints each one's median items per second, and an [`Estimate`] of its ratio to the first one in a round.
pub fn race(rounds: usize, mut entrants: Vec<Entrant<'_>>) {
    let rates: Vec<Vec<f64>> = (0..rounds).map(|_| run_round(&mut entrants)).collect();

    let (baseline, _) = &entrants[0];
    println!("\n| | per second | × {baseline} |");
    println!("| --- | --- | --- |");

    for (index, (name, _)) in entrants.iter().enumerate() {
        let rate = median(rates.iter().map(|round| round[index]).collect());
        let ratio = Estimate::of(rates.iter().map(|round| round[index] / round[0]));
        println!("| {name} | {rate:.0} | {} |", ratio.written(|ratio| format!("{ratio:.4}")));
    }
}

/// Each entrant's items per second in one run.
fn run_round(entrants: &mut [Entrant<'_>]) -> Vec<f64> {
    let mut rates = Vec::new();
    for (_, work) in entrants {
        let (items, seconds) = timed(work);
        rates.push(items as f64 / seconds);
    }
    rates
}

/// The result of `work`, and the most bytes by which the process grew meanwhile. Only Linux says.
pub fn with_peak_memory<T>(work: impl FnOnce() -> T) -> (T, Option<f64>) {
    let Some(before) = reset_peak_memory() else {
        return (work(), None);
    };

    let result = work();
    let growth = status_bytes("VmHWM:").map(|peak| peak - before);
    (result, growth)
}

/// Lowers the recorded peak of the process's resident memory to its present size, and gives that.
fn reset_peak_memory() -> Option<f64> {
    const RESET_PEAK: &str = "5";

    fs::write("/proc/self/clear_refs", RESET_PEAK).ok()?;
    status_bytes("VmRSS:")
}

/// The size after this label in the process's status.
fn status_bytes(label: &str) -> Option<f64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let (_, after_label) = status.split_once(label)?;
    let kibibytes: f64 = after_label.split_whitespace().next()?.parse().ok()?;
    Some(1024.0 * kibibytes)
}

/// The processor and its number of cores.
pub fn hardware() -> String {
    let information = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = information.lines().find_map(model_name).unwrap_or(ARCH);
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    format!("{model}, {cores} cores, {OS}")
}

fn model_name(line: &str) -> Option<&str> {
    let (_, name) = line.strip_prefix("model name")?.split_once(':')?;
    Some(name.trim())
}

/// Whether `cargo bench` started this program. `cargo test --all-targets` does not want it to run.
pub fn is_benchmarking() -> bool {
    std::env::args().any(|argument| argument == "--bench")
}
