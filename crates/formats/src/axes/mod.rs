//! Deciding which columns are the coordinates, for tables, records and arrays alike.
//!
//! Columns are taken only when one reading alone is plausible. Anything else is refused with the
//! candidates, and the user says which with `--columns`.

pub(crate) mod choice;
pub(crate) mod heading;
pub(crate) mod names;
mod unnamed;
mod words;
