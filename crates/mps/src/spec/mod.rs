//! What is asked for.

pub(crate) mod domain;
pub(crate) mod limits;
