//! Threads, memory and signals.

use jobs::Error;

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
    let kibibytes =
        word_after("/proc/meminfo", "MemAvailable:").and_then(|word| word.parse::<u64>().ok());
    kibibytes.map_or(u64::MAX, |free| free * 1024).min(jobs::memory_limit())
}

/// The word that follows a label in a file.
fn word_after(path: &str, label: &str) -> Option<String> {
    let text = std::fs::read_to_string(path).ok()?;
    let (_, rest) = text.split_once(label)?;
    rest.split_whitespace().next().map(String::from)
}

/// Makes an interrupted run delete its unfinished files before it ends as the signal asks.
#[cfg(unix)]
pub(crate) fn clean_up_on_signals() -> Result<(), Error> {
    use signal_hook::consts::{
        SIGALRM, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ,
    };

    let fatal = [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ];
    let wanted = fatal.into_iter().filter(|&signal| !is_ignored(signal));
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

/// Whether the run was started with a signal ignored, as `nohup` and a shell's background jobs are.
#[cfg(unix)]
fn is_ignored(signal: i32) -> bool {
    use std::io::IsTerminal;

    match word_after("/proc/self/status", "SigIgn:")
        .and_then(|mask| u128::from_str_radix(&mask, 16).ok())
    {
        Some(mask) => mask >> (signal - 1) & 1 == 1,
        // Only Linux says. Elsewhere, `nohup` shows in that it takes the terminal away.
        None => signal == signal_hook::consts::SIGHUP && !std::io::stderr().is_terminal(),
    }
}

#[cfg(not(unix))]
pub(crate) fn clean_up_on_signals() -> Result<(), Error> {
    ctrlc::set_handler(|| formats::discard_unfinished(|| std::process::exit(130)))
        .map_err(Error::refused)
}
