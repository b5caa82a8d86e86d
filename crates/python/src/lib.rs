//! The native part of the Python package. Its wrappers have already put every argument in one form,
//! and the work is in `chockfull-jobs`.
#![cfg(feature = "extension")]

mod arguments;
mod measure;
mod sample;
mod synthesize;
mod values;
mod worker;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::measure::{analyze, verify};
    #[pymodule_export]
    use crate::sample::{bounds, estimate, polygons, sample};
    #[pymodule_export]
    use crate::synthesize::synthesize;

    #[pymodule_export]
    const MAX_RUNS: u64 = jobs::sample::MAX_RUNS;
    #[pymodule_export]
    const MAX_THREADS: u64 = jobs::MAX_THREADS;
}
