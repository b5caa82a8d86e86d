//! Deterministic-MPS (Mitchell 2022), under a rule that makes the points a pure function of the seed.
//!
//! [`rule`] holds the rule. [`patch`] is the memory that it works in, [`job`] cuts the work into
//! tiles, and the rest serve those three.

mod axis;
mod blocks;
mod cover;
mod draws;
mod first_draws;
mod job;
mod lattice;
mod neighbours;
mod patch;
#[cfg(test)]
mod plain;
mod rule;

pub(crate) use job::Job;
pub(crate) use rule::Workspace;
