//! Making points with a chosen spectrum, or stippling an image.

mod job;
mod request;
mod target;

pub use job::{Job, Outcome, Progress};
pub use request::{DEFAULT_EXTENT, Request, Spectrum, Start};
