//! Telling the caller how far a job is.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;

use crate::error::Error;

type Callback = dyn Fn(f64) -> ControlFlow<()> + Send + Sync;

/// The caller's callback, if there is one.
#[derive(Clone, Default)]
pub(crate) struct Progress(pub(crate) Option<Arc<Callback>>);

impl Progress {
    /// Passes on the share of the work that is done, and fails if the caller wants to stop.
    pub(crate) fn report(&self, fraction: f64) -> Result<(), Error> {
        match &self.0 {
            Some(callback) if callback(fraction.min(1.0)).is_break() => Err(Error::Cancelled),
            _ => Ok(()),
        }
    }
}

impl fmt::Debug for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Progress").finish_non_exhaustive()
    }
}
