//! Polygons with holes: checking outlines, mending them, and cutting them along a grid.

mod crossing;
pub(crate) mod cutting;
mod fragment;
mod holes;
pub(crate) mod mend;
mod overlap;
mod predicates;
mod ring;
pub(crate) mod shape;
mod strip_tree;
mod sweep_line;
mod trapezoids;
