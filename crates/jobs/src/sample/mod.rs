//! Filling a domain with points.

mod columns;
mod job;
mod remarks;
mod request;
mod sampler;

pub use columns::Column;
pub use job::{Job, Points, Watch, Written};
pub use mps::Counts;
pub use request::{MAX_RUNS, Request, algorithm_named, seed_of_run};
