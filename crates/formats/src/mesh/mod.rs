//! Meshes: a reader for each format, and the triangles that they all make.

mod accessor;
mod gltf;
mod lines;
mod obj;
mod off;
mod ply;
pub(crate) mod read;
mod stl;
mod transform;
pub(crate) mod triangles;
