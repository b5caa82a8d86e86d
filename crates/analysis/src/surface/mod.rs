//! Judging the points on a mesh.

mod holes;
pub(crate) mod judge;
mod triangle;
mod triangle_tree;
