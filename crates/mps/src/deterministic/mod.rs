//! Deterministic-MPS (Mitchell 2022), under a rule that makes the points a pure function of the seed.
//!
//! [`rule`] holds the rule. [`patch`] is the memory that it works in, [`job`] cuts the work into
//! tiles, and the rest supply random numbers.

mod blocks;
mod draws;
mod first_draws;
mod job;
mod patch;
#[cfg(test)]
mod plain;
mod rule;

pub(crate) use job::Job;
pub(crate) use rule::Workspace;

/// All that decides the point set.
#[derive(Clone, Debug)]
struct Setting<T> {
    lattice: crate::lattice::Lattice<T>,
    draws: draws::Draws,
    /// Whether chocks are sampled by splitting them, and not by inverting their area.
    subdivides: bool,
}
