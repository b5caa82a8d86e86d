//! JSON as programs really write it.

pub(crate) mod document;
mod mend;
