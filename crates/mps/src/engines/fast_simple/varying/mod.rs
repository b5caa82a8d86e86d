//! A radius that varies.
//!
//! # The definition
//!
//! The box of level 0 is the whole domain, and [`boxes`] halves it from level to level. In epoch e every
//! box of level e gets a Poisson number of darts with a mean of 1. A dart takes its radius from the map at
//! its place, by [`lookup`], and is accepted unless it conflicts with an earlier accepted one. In a shape,
//! [`outline`] and [`piece`] say which darts there are.
//!
//! So the darts do not depend on the map. Where the radius is large, the boxes are covered in an early
//! epoch, and where it is small they live on. The cost follows the samples either way.

mod boxes;
mod census;
mod field;
mod lookup;
mod outline;
mod piece;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use self::field::Field;
use super::adaptive::engine::{Adaptive, Tuning, wanted_part};
use super::vector::Instructions;
use crate::engine::Engine;
use crate::radius::map::RadiusMap;
use crate::spec::checked::Spec;

/// The engine for a job with this map.
pub(super) fn engine(spec: &Arc<Spec<f64>>, map: &RadiusMap) -> Box<dyn Engine<f64>> {
    let instructions = Instructions::fastest();
    let in_the_plane =
        Tuning { tile_points: [1e4, 6e4], hops: 2, bytes_per_point: 600.0, instructions };

    // In space a margin is much of the work, so tiles are large.
    let in_space = Tuning { tile_points: [4e5; 2], hops: 3, bytes_per_point: 2500.0, instructions };

    match spec.dimension {
        2 => Box::new(adaptive::<2>(spec, map, in_the_plane)),
        3 => Box::new(adaptive::<3>(spec, map, in_space)),
        other => unreachable!("no map has {other} axes"),
    }
}

fn adaptive<const D: usize>(
    spec: &Arc<Spec<f64>>,
    map: &RadiusMap,
    tuning: Tuning,
) -> Adaptive<D, Field<D>> {
    let field = Field::new(spec, map);
    let wanted = wanted_part(spec, &field.setting);
    let shares = wanted.map(|wanted| census::shares(&field, &wanted)).unwrap_or_default();

    Adaptive { spec: spec.clone(), ground: Arc::new(field), wanted, shares, tuning }
}
