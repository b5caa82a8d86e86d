//! Tables in text: CSV in all its dialects, and columns between white space.

pub(crate) mod curve;
mod first_rows;
pub(crate) mod gatherer;
mod layout;
mod number;
pub(crate) mod points;
mod rows;
pub(crate) mod shapes;
pub(crate) mod spelling;
mod totals;
mod walk;
