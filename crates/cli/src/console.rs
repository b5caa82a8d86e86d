//! Messages and progress, on standard error.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::failure::Failure;

/// Work that is over sooner than this shows no progress.
const PATIENCE: Duration = Duration::from_secs(1);

const STEPS: u64 = 10_000;

/// Prints a line on standard error. If that is closed there is nobody to tell.
pub(crate) fn tell(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

pub(crate) fn warn(message: impl Display) {
    tell(format_args!("warning: {message}"));
}

/// Prints a command's result on standard output.
pub(crate) fn print(result: impl Display) -> Result<(), Failure> {
    writeln!(io::stdout(), "{result}").map_err(|error| Failure::writing(Path::new("-"), &error))
}

/// The seed that was given, or else a fresh one, which is reported.
pub(crate) fn seed_or_fresh(seed: Option<u64>) -> u64 {
    use std::hash::{BuildHasher, RandomState};
    seed.unwrap_or_else(|| {
        // 53 bits survive being pasted into a spreadsheet or JavaScript.
        let seed = RandomState::new().hash_one(()) >> 11;
        tell(format_args!("seed {seed}"));
        seed
    })
}

#[derive(Clone, Copy)]
pub(crate) struct Console {
    quiet: bool,
}

/// Where work says how far it is.
#[derive(Clone)]
pub(crate) struct Progress(ProgressBar);

impl Progress {
    pub(crate) fn set(&self, fraction: f64) {
        self.0.set_position((fraction * STEPS as f64) as u64);
    }

    /// Prints a line that stays.
    pub(crate) fn tell(&self, message: impl Display) {
        self.0.suspend(|| tell(message));
    }

    pub(crate) fn say(&self, status: String) {
        self.0.set_message(status);
    }
}

impl Console {
    pub(crate) fn new(quiet: bool) -> Self {
        Self { quiet }
    }

    pub(crate) fn summarise(self, message: impl Display) {
        if !self.quiet {
            tell(message);
        }
    }

    /// Runs `work` under a bar.
    pub(crate) fn with_bar<T>(self, label: &'static str, work: impl FnOnce(&Progress) -> T) -> T {
        self.show(label, "{prefix} {wide_bar} {percent}% {eta} left", work)
    }

    /// Runs `work`, which cannot say how far it is, under a spinner.
    pub(crate) fn with_spinner<T>(self, label: &'static str, work: impl FnOnce() -> T) -> T {
        self.with_status(label, |_| work())
    }

    /// Runs `work` under a spinner and whatever it has to say.
    pub(crate) fn with_status<T>(
        self,
        label: &'static str,
        work: impl FnOnce(&Progress) -> T,
    ) -> T {
        self.show(label, "{spinner} {prefix} {elapsed} {msg}", work)
    }

    fn show<T>(self, label: &'static str, template: &str, work: impl FnOnce(&Progress) -> T) -> T {
        let style = ProgressStyle::with_template(template).expect("the templates are valid");
        let bar = ProgressBar::with_draw_target(Some(STEPS), ProgressDrawTarget::hidden());
        let progress = Progress(bar.with_style(style).with_prefix(label));
        if self.quiet || !io::stderr().is_terminal() {
            return work(&progress);
        }
        std::thread::scope(|scope| {
            let (working, done) = mpsc::channel::<()>();
            let bar = &progress.0;
            scope.spawn(move || {
                if done.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                    while done.recv_timeout(PATIENCE / 10) == Err(RecvTimeoutError::Timeout) {
                        bar.tick();
                    }
                    bar.finish_and_clear();
                }
            });
            let result = work(&progress);
            drop(working);
            result
        })
    }
}
