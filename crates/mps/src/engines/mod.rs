//! The samplers, one module each, and the parts that several of them share.

mod baselines;
mod bridson;
mod dart;
pub(crate) mod deterministic;
pub(crate) mod eager;
mod fast_simple;
mod grid_inner;
mod grid_outer;
mod hierarchical;
mod lattice;
mod memory;
mod point_in;
pub(crate) mod scallop;
pub(crate) mod scatter;
mod sequential;
pub(crate) mod simple;
mod stencil;
#[cfg(test)]
mod tests;
mod tile_grid;
mod voronoi;
mod whole_box;
mod wide_vectors;

use std::any::Any;
use std::sync::Arc;

use geom::Real;

use self::baselines::{Jittered, White};
use self::bridson::Bridson;
use self::dart::Dart;
use self::deterministic::Deterministic;
use self::eager::Eager;
use self::grid_inner::GridInner;
use self::grid_outer::GridOuter;
use self::hierarchical::Hierarchical;
use self::scallop::Scallop;
use self::sequential::Sequential;
use self::simple::Simple;
use self::voronoi::Voronoi;
use self::whole_box::WholeBox;
use crate::algorithm::Algorithm;
use crate::engine::Engine;
use crate::spec::checked::Spec;
use crate::spec::options::Options;

/// The engine of a job's algorithm.
pub(crate) fn for_job<T: Real>(spec: &Arc<Spec<T>>) -> Box<dyn Engine<T>> {
    let Options { tries, misses, sides } = spec.options;

    match spec.algorithm {
        Algorithm::Deterministic | Algorithm::ChockSubdivision => {
            Box::new(Deterministic::new(spec))
        }
        Algorithm::Sequential => Box::new(WholeBox::new(Sequential, spec)),
        Algorithm::Simple => Box::new(WholeBox::new(Simple, spec)),
        Algorithm::GridOuter => Box::new(WholeBox::new(GridOuter, spec)),
        Algorithm::Voronoi => Box::new(WholeBox::new(Voronoi, spec)),
        Algorithm::GridInner => Box::new(WholeBox::new(GridInner { sides }, spec)),
        Algorithm::Dart => Box::new(WholeBox::new(Dart { misses }, spec)),
        Algorithm::Bridson => Box::new(WholeBox::new(Bridson { tries }, spec)),
        Algorithm::Jittered => Box::new(WholeBox::new(Jittered, spec)),
        Algorithm::White => Box::new(WholeBox::new(White, spec)),
        Algorithm::FastSimple => in_f64(spec, fast_simple::engine),
        Algorithm::DeterministicEager => Box::new(WholeBox::new(Eager, spec)),
        Algorithm::Scallop => Box::new(WholeBox::new(Scallop, spec)),
        Algorithm::Hierarchical => Box::new(WholeBox::new(Hierarchical, spec)),
    }
}

/// An engine that has no other numbers than f64, for a job whose numbers are those.
fn in_f64<T: Real>(
    spec: &Arc<Spec<T>>,
    make: impl Fn(&Arc<Spec<f64>>) -> Box<dyn Engine<f64>>,
) -> Box<dyn Engine<T>> {
    const ONLY_F64: &str = "the table of capabilities lets no other precision here";
    let spec: &dyn Any = spec;
    let engine: Box<dyn Any> = Box::new(make(spec.downcast_ref().expect(ONLY_F64)));
    *engine.downcast().expect(ONLY_F64)
}
