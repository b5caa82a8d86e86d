//! The build that is given everything as arrays and text.
//!
//! A reader that follows a test of [`READS_FILES`] is not linked into that build, which is what keeps
//! the WebAssembly small.

use crate::error::Error;

/// Whether this build has the readers of files.
pub(super) const READS_FILES: bool = cfg!(feature = "files");

pub(super) fn left_out() -> Error {
    Error::refused("this build reads no files; build it with the feature `files`")
}
