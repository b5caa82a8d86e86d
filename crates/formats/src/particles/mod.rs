//! The files of particle simulations.

pub(crate) mod data;
pub(crate) mod dump;
mod lines;
pub(crate) mod xyz;
