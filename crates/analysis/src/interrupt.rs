//! Stopping a measurement from another thread.
//!
//! Long loops call [`check`], which unwinds to [`Interrupt::run`]. A measurement only reads its input, so
//! nothing is left half done.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

thread_local! {
    /// That of the measurement on which this thread is at work.
    static CURRENT: RefCell<Option<Interrupt>> = const { RefCell::new(None) };
}

/// Ends the measurements that run under it, once any of its clones is raised.
///
/// It unwinds their stacks, so it must not be raised in a program that is built with `panic = "abort"`.
///
/// # Examples
///
/// ```
/// use chockfull_analysis::{Frame, Interrupt, verify};
///
/// let interrupt = Interrupt::default();
/// let measure = || verify(&[0.5, 0.5], &Frame::new([1.0, 1.0]), 1.0);
/// assert!(interrupt.run(measure).is_some());
///
/// interrupt.clone().raise();
/// assert!(interrupt.run(measure).is_none());
/// ```
#[derive(Clone, Debug, Default)]
pub struct Interrupt(Arc<AtomicBool>);

/// What a stack is unwound with.
struct Raised;

impl Interrupt {
    /// Asks the measurements to stop.
    pub fn raise(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether it has been raised.
    pub fn is_raised(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    /// The result of `work`, or `None` if a measurement in it was stopped.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> Option<T> {
        match catch_unwind(AssertUnwindSafe(|| Inherited(Some(self.clone())).over(work))) {
            Ok(result) => Some(result),
            Err(cause) if cause.is::<Raised>() => None,
            Err(cause) => resume_unwind(cause),
        }
    }
}

/// Ends the current measurement if its interrupt has been raised.
pub(crate) fn check() {
    if CURRENT.with_borrow(|current| current.as_ref().is_some_and(Interrupt::is_raised)) {
        resume_unwind(Box::new(Raised));
    }
}

/// A thread's interrupt, for work that it hands to others.
pub(crate) struct Inherited(Option<Interrupt>);

impl Inherited {
    pub(crate) fn of_this_thread() -> Self {
        Self(CURRENT.with_borrow(Clone::clone))
    }

    /// Runs `work` under it, unless it has been raised.
    pub(crate) fn over<T>(&self, work: impl FnOnce() -> T) -> T {
        struct Restore(Option<Interrupt>);

        impl Drop for Restore {
            fn drop(&mut self) {
                CURRENT.set(self.0.take());
            }
        }

        let _restore = Restore(CURRENT.replace(self.0.clone()));
        check();
        work()
    }
}
