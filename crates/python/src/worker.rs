//! Running a job without the GIL, so that Ctrl-C can interrupt it.

use std::ffi::CString;
use std::ops::ControlFlow;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use jobs::{Host, Interrupt, Recorder, Spelling};
use pyo3::exceptions::{PyRuntimeError, PyUserWarning, PyValueError};
use pyo3::prelude::*;

/// How often Python gets to see signals.
const POLL: Duration = Duration::from_millis(30);

/// A warning is put down to the caller of the wrapper that called the native function.
const WARNING_LEVEL: i32 = 2;

/// Whatever a job refuses is a `ValueError` with its message.
pub(crate) fn raised(error: impl ToString) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// What a job's progress should answer.
pub(crate) fn flow(interrupt: &Interrupt) -> ControlFlow<()> {
    if interrupt.is_raised() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
}

/// Runs `work` on a pool of its own, which unlike the global one survives a `fork`, and then issues
/// its warnings. On a signal this returns at once, and the work stops when it next looks at its
/// [`Interrupt`].
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    threads: Option<usize>,
    work: impl FnOnce(&dyn Host, Interrupt) -> Result<T, jobs::Error> + Send + 'static,
) -> PyResult<T> {
    // A panic then shows as a closed channel, where the default would end the process.
    let builder = rayon::ThreadPoolBuilder::new().panic_handler(drop);
    let pool = builder.num_threads(threads.unwrap_or(0)).build().map_err(raised)?;

    let (sender, receiver) = mpsc::channel();
    let interrupt = Interrupt::default();
    let for_work = interrupt.clone();
    pool.spawn(move || {
        let host = Recorder::new(Spelling::Keywords).with_memory(jobs::memory_limit());
        if let Some(result) = for_work.run(|| work(&host, for_work.clone())) {
            // After an interrupt nobody is listening.
            let _ = sender.send((result, host.take_warnings()));
        }
    });

    let (result, warnings) = py.detach(move || wait(&receiver, &interrupt))?;
    for warning in warnings {
        let category = py.get_type::<PyUserWarning>();
        PyErr::warn(py, &category, &CString::new(warning)?, WARNING_LEVEL)?;
    }
    result.map_err(raised)
}

fn wait<T>(receiver: &Receiver<T>, interrupt: &Interrupt) -> PyResult<T> {
    loop {
        match receiver.recv_timeout(POLL) {
            Ok(result) => return Ok(result),
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err("chockfull has panicked"));
            }
            Err(RecvTimeoutError::Timeout) => {}
        }

        if let Err(signal) = Python::attach(|py| py.check_signals()) {
            interrupt.raise();
            return Err(signal);
        }
    }
}
