//! Messages and progress, on standard error.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use jobs::{Error, Host, Spelling};

use crate::machine;

/// Work that is over sooner than this shows no progress.
const PATIENCE: Duration = Duration::from_secs(1);

/// How often progress is drawn.
const TICK: Duration = Duration::from_millis(100);

/// The steps in which a bar fills.
const STEPS: u64 = 10_000;

/// Prints a line on standard error. If that is closed there is nobody to tell.
pub(crate) fn tell(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// Prints a command's result on standard output.
pub(crate) fn print(result: impl Display) -> Result<(), Error> {
    writeln!(io::stdout(), "{result}").map_err(|error| Error::writing(Path::new("-"), &error))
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

/// The terminal, as the host of a job. Its clones share one line of progress.
#[derive(Clone)]
pub(crate) struct Console {
    quiet: bool,
    bar: ProgressBar,
}

impl Host for Console {
    fn spelling(&self) -> Spelling {
        Spelling::Flags
    }

    fn warn(&self, message: String) {
        self.tell(format_args!("warning: {message}"));
    }

    fn note(&self, message: String) {
        self.tell(format_args!("note: {message}"));
    }

    fn available_memory(&self) -> u64 {
        machine::available_memory()
    }
}

impl Console {
    pub(crate) fn new(quiet: bool) -> Self {
        Self {
            quiet,
            bar: ProgressBar::with_draw_target(Some(STEPS), ProgressDrawTarget::hidden()),
        }
    }

    /// Prints a line that stays, above any progress.
    pub(crate) fn tell(&self, message: impl Display) {
        self.bar.suspend(|| tell(message));
    }

    pub(crate) fn summarise(&self, message: impl Display) {
        if !self.quiet {
            self.tell(message);
        }
    }

    /// Moves the bar to this share of the work.
    pub(crate) fn set_done(&self, fraction: f64) {
        self.bar.set_position((fraction * STEPS as f64) as u64);
    }

    /// Changes the words beside the spinner.
    pub(crate) fn set_status(&self, status: String) {
        self.bar.set_message(status);
    }

    /// Runs `work` under a bar.
    pub(crate) fn with_bar<T>(&self, label: &'static str, work: impl FnOnce() -> T) -> T {
        self.show(label, "{prefix} {wide_bar} {percent}% {eta} left", work)
    }

    /// Runs `work`, which cannot say how far it is, under a spinner.
    pub(crate) fn with_spinner<T>(&self, label: &'static str, work: impl FnOnce() -> T) -> T {
        self.show(label, "{spinner} {prefix} {elapsed} {msg}", work)
    }

    fn show<T>(&self, label: &'static str, template: &str, work: impl FnOnce() -> T) -> T {
        if self.quiet || !io::stderr().is_terminal() {
            return work();
        }

        self.bar
            .set_style(ProgressStyle::with_template(template).expect("the templates are valid"));
        self.bar.set_prefix(label);
        self.bar.reset();

        std::thread::scope(|scope| {
            let (working, done) = mpsc::channel();
            scope.spawn(move || self.draw_until(&done));

            let result = work();
            drop(working);
            result
        })
    }

    /// Draws the progress, once the work has proved slow and until its channel is closed.
    fn draw_until(&self, done: &Receiver<()>) {
        let is_running_after = |wait| done.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
        if !is_running_after(PATIENCE) {
            return;
        }

        self.bar.set_draw_target(ProgressDrawTarget::stderr());
        while is_running_after(TICK) {
            self.bar.tick();
        }
        self.bar.finish_and_clear();
        self.bar.set_draw_target(ProgressDrawTarget::hidden());
    }
}
