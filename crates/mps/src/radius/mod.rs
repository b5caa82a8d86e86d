//! A radius that varies: the map that gives it, and the rule for two points with different radii.

pub(crate) mod map;
pub(crate) mod pyramid;
pub(crate) mod rule;
