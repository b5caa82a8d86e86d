//! Checking that points are inside a domain, separated and maximal.

mod job;
mod report;
mod standard;

pub use job::{Request, run};
pub use report::Report;
