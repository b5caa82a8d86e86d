//! Judging points whose radius varies.
//!
//! Distances are measured in *radii*: over the distance within which the two points, or the point and a dart
//! at the place, would conflict. So a pair under 1 is a conflict, and a place over 1 is a hole.

mod field;
mod holes;
pub(crate) mod judge;
pub(crate) mod rule;
