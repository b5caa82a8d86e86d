//! Polygons with holes: checking outlines, and cutting them along a grid.

mod crossing;
pub(crate) mod cutting;
mod holes;
mod overlap;
mod predicates;
mod ring;
pub(crate) mod shape;
mod trapezoids;
