//! Threads, memory and signals.

use jobs::Error;

/// The files in which a container's limit on memory may stand.
const CONTAINER_LIMITS: [&str; 2] =
    ["/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"];

#[cfg(feature = "threads")]
pub(crate) fn use_threads(threads: u64) -> Result<(), Error> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads as usize);
    pool.build_global()
        .map_err(|error| Error::Refused(format!("cannot start {threads} threads: {error}")))
}

/// This build has one thread, and gives the same results as any number would.
#[cfg(not(feature = "threads"))]
pub(crate) fn use_threads(_threads: u64) -> Result<(), Error> {
    Ok(())
}

/// The bytes that a job may use. Where the system does not say, the allocator is the judge.
pub(crate) fn available_memory() -> u64 {
    let free = number_after("/proc/meminfo", "MemAvailable:").map(|kibibytes| kibibytes * 1024);
    let limits = CONTAINER_LIMITS.iter().filter_map(|path| number_after(path, ""));
    limits.chain(free).min().unwrap_or(u64::MAX)
}

/// The number that follows a label in a file.
fn number_after(path: &str, label: &str) -> Option<u64> {
    let text = std::fs::read_to_string(path).ok()?;
    let (_, rest) = text.split_once(label)?;
    rest.split_whitespace().next()?.parse().ok()
}

/// Makes an interrupted run delete its unfinished files before it ends as the signal asks.
#[cfg(unix)]
pub(crate) fn clean_up_on_signals() -> Result<(), Error> {
    use std::io::IsTerminal;

    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};

    let mut wanted = vec![SIGINT, SIGTERM, SIGXFSZ];
    // `nohup` takes the terminal away, and its job must outlive a hang-up.
    if std::io::stderr().is_terminal() {
        wanted.push(SIGHUP);
    }
    let mut signals = signal_hook::iterator::Signals::new(wanted).map_err(Error::refused)?;

    let watch = move || {
        // Once it is caught, a file size limit makes the write fail as a full disk does.
        if let Some(signal) = signals.forever().find(|&signal| signal != SIGXFSZ) {
            formats::discard_unfinished(|| {
                let _ = signal_hook::low_level::emulate_default_handler(signal);
                std::process::exit(128 + signal);
            });
        }
    };
    std::thread::Builder::new().spawn(watch).map(drop).map_err(Error::refused)
}

#[cfg(not(unix))]
pub(crate) fn clean_up_on_signals() -> Result<(), Error> {
    ctrlc::set_handler(|| formats::discard_unfinished(|| std::process::exit(130)))
        .map_err(Error::refused)
}
