//! Threads, memory and signals.

use crate::failure::Failure;

pub(crate) fn use_threads(threads: Option<u64>) -> Result<(), Failure> {
    let Some(threads) = threads else { return Ok(()) };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads as usize);
    pool.build_global()
        .map_err(|error| Failure::Refused(format!("cannot start {threads} threads: {error}")))
}

/// The bytes that a job may use. Where the system does not say, the allocator is the judge.
pub(crate) fn available_memory() -> u64 {
    let number_after = |path: &str, label: &str| -> Option<u64> {
        std::fs::read_to_string(path)
            .ok()?
            .split_once(label)?
            .1
            .split_whitespace()
            .next()?
            .parse()
            .ok()
    };
    let free = number_after("/proc/meminfo", "MemAvailable:").map(|kibibytes| kibibytes * 1024);
    let container = ["/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"];
    container.iter().filter_map(|path| number_after(path, "")).chain(free).min().unwrap_or(u64::MAX)
}

/// Makes an interrupted run delete its unfinished files before it ends as the signal asks.
#[cfg(unix)]
pub(crate) fn clean_up_on_signals() -> Result<(), Failure> {
    use std::io::IsTerminal;

    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};

    // `nohup` takes the terminal away, and its job must outlive a hang-up.
    let hang_up = std::io::stderr().is_terminal().then_some(SIGHUP);
    let wanted = [SIGINT, SIGTERM, SIGXFSZ].into_iter().chain(hang_up);
    let mut signals = signal_hook::iterator::Signals::new(wanted).map_err(Failure::refused)?;
    let watch = move || {
        // Once it is caught, a file size limit makes the write fail as a full disk does.
        if let Some(signal) = signals.forever().find(|&signal| signal != SIGXFSZ) {
            formats::discard_unfinished(|| {
                let _ = signal_hook::low_level::emulate_default_handler(signal);
                std::process::exit(128 + signal);
            });
        }
    };
    std::thread::Builder::new().spawn(watch).map(drop).map_err(Failure::refused)
}

#[cfg(not(unix))]
pub(crate) fn clean_up_on_signals() -> Result<(), Failure> {
    ctrlc::set_handler(|| formats::discard_unfinished(|| std::process::exit(130)))
        .map_err(Failure::refused)
}
