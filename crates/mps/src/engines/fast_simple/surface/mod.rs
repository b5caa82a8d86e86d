//! The surface of a mesh.
//!
//! # The definition
//!
//! In epoch e, darts land at a rate that gives the whole mesh 4ᵉ of them on average. They go to the largest
//! parts that are within the epoch's [`quota`], in proportion to their area. A part is a cluster of the mesh's
//! tree, or a [`trapezoid`] of one facet. A dart is accepted if it is at least a radius from every earlier
//! accepted one.
//!
//! So a million tiny triangles are one part until darts are dense enough to tell them apart, and are never
//! looked at if a sample covers them first. A part is covered if one ball holds all its corners.

mod census;
mod quota;
mod skin;
#[cfg(test)]
mod tests;
mod trapezoid;

use std::sync::Arc;

use self::census::Census;
use self::skin::Skin;
use super::adaptive::engine::{Adaptive, Tuning, wanted_part};
use super::vector::Instructions;
use crate::engine::Engine;
use crate::mesh::soup::Mesh;
use crate::spec::checked::Spec;

/// The memory of each further layer, over that of the first. Layers make tiles narrow, so their margins count for more.
const COST_OF_A_LAYER: f64 = 1.5;

/// The engine for a job on this mesh.
pub(super) fn engine(spec: &Arc<Spec<f64>>, mesh: &Mesh) -> Box<dyn Engine<f64>> {
    let instructions = Instructions::fastest();
    let tuning = Tuning { tile_points: [1e4, 6e4], hops: 2, bytes_per_point: 2000.0, instructions };
    Box::new(adaptive(spec, mesh, tuning))
}

fn adaptive(spec: &Arc<Spec<f64>>, mesh: &Mesh, mut tuning: Tuning) -> Adaptive<3, Skin> {
    let skin = Skin::new(spec, mesh);
    let wanted = wanted_part(spec, &skin.setting);
    let Census { shares, layers } =
        wanted.map(|wanted| census::take(&skin, &wanted)).unwrap_or_default();

    // Sheets that lie on each other share their points, but each has its own parts.
    tuning.bytes_per_point *= 1.0 + COST_OF_A_LAYER * (layers - 1.0).max(0.0);

    Adaptive { spec: spec.clone(), ground: Arc::new(skin), wanted, shares, tuning }
}
