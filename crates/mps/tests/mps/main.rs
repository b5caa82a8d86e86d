//! The tests are one program, so that the generic sampler is compiled once.

mod conformance;
mod distribution;
mod mesh_distribution;
mod meshes;
mod outlines;
mod precision;
mod refusals;
mod reproducible;
mod shapes;
mod sparse;
mod spectrum;
mod varying;
mod varying_distribution;
