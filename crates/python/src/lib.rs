//! The native part of the Python package. Its wrappers have already put every argument in one form.
#![cfg(feature = "extension")]

mod arrays;
mod files;
mod measure;
mod sample;
mod synthesize;
mod worker;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::files::{
        is_picture, parse_outline, read_curve, read_outline, read_picture, read_points,
    };
    #[pymodule_export]
    use crate::measure::{analyze, verify};
    #[pymodule_export]
    use crate::sample::{estimate, sample};
    #[pymodule_export]
    use crate::synthesize::synthesize;
}
