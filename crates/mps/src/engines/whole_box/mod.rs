//! The engine of the algorithms that fill a whole box at once, on one thread and in f64, and the
//! parts that they share. Each of them is a [`Filler`].

pub(super) mod arrival;
pub(super) mod board;
pub(super) mod grid;
pub(super) mod run;
pub(super) mod weights;

use geom::Real;

use self::run::{Run, Task};
use crate::engine::{Engine, Estimate, Output};
use crate::error::Error;
use crate::progress::Progress;
use crate::spec::checked::Spec;

/// How much more memory the result may take than the expected points do.
const HEADROOM: f64 = 1.1;

/// An algorithm that fills a whole box.
pub(super) trait Filler {
    /// About the most memory that it needs beside its result. The figures are measured, and
    /// rounded up.
    fn working_bytes(&self, task: &Task) -> f64;

    /// Places the points. If the task has a count, an unbiased algorithm must leave them in order of
    /// arrival.
    fn fill(&self, run: &mut Run<'_>) -> Result<(), Error>;
}

/// Calls a function that is generic over the dimension, from 1 to 5.
macro_rules! in_dimension {
    ($dimension:expr, $function:ident($($argument:expr),*)) => {
        match $dimension {
            1 => $function::<1>($($argument),*),
            2 => $function::<2>($($argument),*),
            3 => $function::<3>($($argument),*),
            4 => $function::<4>($($argument),*),
            5 => $function::<5>($($argument),*),
            other => unreachable!("the table of capabilities lets no job in {other} dimensions here"),
        }
    };
}
pub(super) use in_dimension;

/// A [`Filler`] as an engine.
pub(super) struct WholeBox<F> {
    filler: F,
    task: Task,
}

impl<F> WholeBox<F> {
    pub(super) fn new<T: Real>(filler: F, spec: &Spec<T>) -> Self {
        Self { filler, task: Task::new(spec) }
    }
}

impl<T: Real, F: Filler> Engine<T> for WholeBox<F> {
    fn estimate(&self) -> Estimate {
        let points = self.task.expected_points;
        let result_bytes = points * self.task.bytes_per_point() * HEADROOM;
        let shared_bytes = self.filler.working_bytes(&self.task) + result_bytes;
        Estimate { points, tiles_at_once: 1, shared_bytes, bytes_per_worker: 0.0 }
    }

    fn start(&self, progress: &Progress) -> Result<Output<T>, Error> {
        let mut run = Run::new(&self.task, progress);
        self.filler.fill(&mut run)?;
        Ok(Output::Whole(run.finish()))
    }
}
