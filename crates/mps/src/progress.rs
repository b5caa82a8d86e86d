//! Telling the caller how far a job is.

use std::ops::ControlFlow;
use std::sync::Arc;

use crate::Error;

type Callback = dyn Fn(f64) -> ControlFlow<()> + Send + Sync;

#[derive(Clone, Default)]
pub(crate) struct Progress(pub(crate) Option<Arc<Callback>>);

impl Progress {
    pub(crate) fn report(&self, fraction: f64) -> Result<(), Error> {
        match &self.0 {
            Some(callback) if callback(fraction.min(1.0)).is_break() => Err(Error::Cancelled),
            _ => Ok(()),
        }
    }
}

impl std::fmt::Debug for Progress {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Progress").finish_non_exhaustive()
    }
}
