//! Running work without the GIL, so that Ctrl-C can interrupt it.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;

/// How often Python gets to see signals.
const POLL: Duration = Duration::from_millis(30);

/// Whatever the crates refuse is a `ValueError` with their message.
pub(crate) fn refused(error: impl ToString) -> PyErr {
    PyValueError::new_err(error.to_string())
}

#[derive(Clone, Default)]
pub(crate) struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    pub(crate) fn check(&self) -> ControlFlow<()> {
        if self.0.load(Ordering::Relaxed) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }
}

/// Runs `work` on a pool of its own, which unlike the global one survives a `fork`. On a signal this
/// returns at once, and the work stops when it next looks at its [`Interrupt`].
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    threads: Option<usize>,
    work: impl FnOnce(Interrupt) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    // A panic then shows as a closed channel, where the default would end the process.
    let pool =
        rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0)).panic_handler(drop);
    let (pool, (sender, receiver), interrupt) =
        (pool.build().map_err(refused)?, mpsc::channel(), Interrupt::default());
    let own = interrupt.clone();
    pool.spawn(move || drop(sender.send(work(own))));
    py.detach(move || {
        loop {
            match receiver.recv_timeout(POLL) {
                Ok(result) => return result,
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(PyRuntimeError::new_err("chockfull has panicked"));
                }
                Err(RecvTimeoutError::Timeout) => {
                    Python::attach(|py| py.check_signals())
                        .inspect_err(|_| interrupt.0.store(true, Ordering::Relaxed))?;
                }
            }
        }
    })
}
