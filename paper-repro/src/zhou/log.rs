//! The syntheses behind a figure, so that its caption can say what was run.

use std::fmt;

use synth::Synthesizer;

use super::Points;
use crate::lab::Result;
use crate::words::{counted, grouped, span};

/// How one synthesis went.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) count: usize,
    pub(super) iterations: usize,
    pub(super) converged: bool,
}

/// It is displayed as a sentence.
#[derive(Default)]
pub(super) struct Log {
    pub(super) entries: Vec<Entry>,
}

impl Log {
    /// Runs a synthesis, and notes how it went.
    pub(super) fn run(&mut self, synthesizer: &Synthesizer) -> Result<Points> {
        let result = synthesizer.run()?;
        self.entries.push(Entry {
            count: result.points.len(),
            iterations: result.errors.len(),
            converged: result.converged,
        });
        Ok(result.points)
    }
}

impl fmt::Display for Log {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { entries } = self;
        let runs = counted(entries.len(), "run");
        let counts = span(entries.iter().map(|entry| entry.count));
        let iterations = span(entries.iter().map(|entry| entry.iterations));
        write!(
            f,
            "The solver made {runs} of {counts} points and {iterations} iterations, of which "
        )?;

        match entries.iter().filter(|entry| !entry.converged).count() {
            0 => write!(f, "all converged."),
            stopped => write!(f, "{} stopped at the limit.", grouped(stopped)),
        }
    }
}
