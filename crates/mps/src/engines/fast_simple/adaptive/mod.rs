//! The epochs where no one grid of cells fits: with a radius that varies, and on a surface.
//!
//! A [`Ground`](ground::Ground) defines the darts. It cuts its domain into *parts*, which get smaller from
//! epoch to epoch, and gives each part darts in proportion to its size. All else here is invisible.
//!
//! - Live parts that are close together make a [`block`], which lists the [`balls`] that may reach it.
//!   A dart or a part is only ever tested against that list.
//! - A new sample is added to the lists that need it, which a [`tree`] over the blocks finds.
//! - A [`patch`] runs the epochs round one tile. Blocks beyond its [`margin`] are given up, and put in
//!   doubt.
//! - Points come out in the order of a [Morton curve](crate::morton), wherever the [`tiles`] are cut.

pub(super) mod balls;
mod block;
pub(super) mod dice;
pub(super) mod engine;
pub(super) mod ground;
mod margin;
#[cfg(test)]
pub(super) mod oracle;
mod patch;
mod sort;
mod throw;
pub(super) mod tiles;
mod tree;
