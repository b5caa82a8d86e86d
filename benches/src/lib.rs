//! Timing and memory, for measurements that are reported as ratios within one run.

use std::fs;
use std::time::Instant;

/// A name, and work that returns how many items it made.
pub type Entrant<'a> = (String, Box<dyn FnMut() -> usize + 'a>);

/// Names some work for a [`race`].
pub fn entrant<'a>(name: impl ToString, work: impl FnMut() -> usize + 'a) -> Entrant<'a> {
    (name.to_string(), Box::new(work))
}

/// The result of `work`, and the seconds that it took.
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let started = Instant::now();
    (std::hint::black_box(work()), started.elapsed().as_secs_f64())
}

/// The middle value.
pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// Runs the entrants in turn, round after round, so that a machine's drift falls on all alike.
/// Prints each one's median items per second, and its median ratio to the first one in a round.
pub fn race(rounds: usize, mut entrants: Vec<Entrant<'_>>) {
    let rate = |(_, work): &mut Entrant<'_>| {
        let (items, seconds) = timed(work);
        items as f64 / seconds
    };
    let rates: Vec<Vec<f64>> =
        (0..rounds).map(|_| entrants.iter_mut().map(rate).collect()).collect();
    println!("\n| | per second | × {} |\n| --- | --- | --- |", entrants[0].0);
    for (index, (name, _)) in entrants.iter().enumerate() {
        let rate = median(rates.iter().map(|round| round[index]).collect());
        let ratio = median(rates.iter().map(|round| round[index] / round[0]).collect());
        println!("| {name} | {rate:.0} | {ratio:.3} |");
    }
}

/// The result of `work`, and the most bytes by which the process grew meanwhile. Only Linux says.
pub fn with_peak_memory<T>(work: impl FnOnce() -> T) -> (T, Option<f64>) {
    let bytes = |label: &str| -> Option<f64> {
        let status = fs::read_to_string("/proc/self/status").ok()?;
        Some(1024.0 * status.split_once(label)?.1.split_whitespace().next()?.parse::<f64>().ok()?)
    };
    let before = fs::write("/proc/self/clear_refs", "5").ok().and_then(|()| bytes("VmRSS:"));
    let result = work();
    (result, before.and_then(|before| Some(bytes("VmHWM:")? - before)))
}

/// The processor and its number of cores.
pub fn hardware() -> String {
    let information = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = information
        .lines()
        .find_map(|line| Some(line.strip_prefix("model name")?.split_once(':')?.1.trim()));
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    format!("{}, {cores} cores, {}", model.unwrap_or(std::env::consts::ARCH), std::env::consts::OS)
}

/// Whether `cargo bench` started this program. `cargo test --all-targets` does not want it to run.
pub fn is_benchmarking() -> bool {
    std::env::args().any(|argument| argument == "--bench")
}
