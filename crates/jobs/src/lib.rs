//! Whole tasks, as front ends see them.
//!
//! A front end turns its arguments into a request, and gives the job a [`Host`] through which it
//! can speak to the user. Defaults, checks, warnings and reports are all here, so that every front
//! end has the same ones.
//!
//! ```
//! use chockfull_jobs::sample::{Job, Request, Watch};
//! use chockfull_jobs::{Destination, Medium, Number, Place, Recorder, Spelling};
//!
//! let host = Recorder::new(Spelling::Keywords);
//! let request = Request {
//!     place: Place { size: Some(Number::list([9.0, 6.0])), ..Place::default() },
//!     radius: Some(1.0.into()),
//!     ..Request::default()
//! };
//! let job = Job::new(request, &host)?;
//!
//! // A whole file, in memory.
//! let export = job.export(Medium::named("csv")?, &host)?;
//! let written = job.write(7, &export, Destination::Memory, &Watch::default())?;
//! assert!(written.bytes.starts_with(b"x,y\n"));
//! # Ok::<(), chockfull_jobs::Error>(())
//! ```
//!
//! This crate serves the front ends of this workspace, and its interface may change in any release.

pub mod analyze;
pub mod convert;
mod error;
mod host;
mod input;
mod memory;
mod output;
pub mod sample;
pub mod synthesize;
mod value;
pub mod verify;

pub use analysis::Interrupt;
pub use error::Error;
pub use host::{Host, MAX_THREADS, Recorder, Spelling};
pub use input::image::Image;
pub use input::mesh::Mesh;
pub use input::number::Number;
pub use input::outline::{Condition, MapSource, Outline};
pub use input::place::Place;
pub use input::points::{Part, Points};
pub use input::varying::{Radii, Varying, rule_named};
pub use memory::memory_limit;
pub use output::destination::{Destination, WholeFile, spare_inputs};
pub use output::export::Export;
pub use output::medium::{Medium, Picture};
pub use output::paper::{Paper, Unit};
pub use value::{Record, Table, Value};
