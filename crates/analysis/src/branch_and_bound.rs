//! The deepest hole of a domain that can be halved again and again.
//!
//! The *depth* of a place is its least distance to a site, in radii. That of any place is a lower bound on the deepest
//! hole's, and each region has an upper bound. Regions are halved until that rules them out.

use std::collections::{BTreeMap, VecDeque};

use crate::interrupt;
use crate::parallel;

/// A region is put aside if it cannot beat the deepest hole so far by this share, unless that would change the verdict.
const ROUGH_PRECISION: f64 = 1e-3;

/// Of the regions that were put aside, the most promising are then searched to this precision. Along a level ridge
/// that would take very long, so it stops after so many.
const FINE_PRECISION: f64 = 1e-12;
const MOST_PUT_ASIDE: usize = 1024;
const MOST_FINE_REGIONS: usize = 50_000;

/// The domain is cut into about so many tasks for the threads. None of them learns of the others' holes, so the
/// result does not depend on the threads.
pub(crate) const TASKS: usize = 64;

/// A place, and how deep it is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Deepest<const D: usize> {
    pub(crate) centre: [f64; D],
    /// The distance to the site that is nearest in radii, and the distance within which that rejects a dart.
    pub(crate) distance: f64,
    pub(crate) radius: f64,
    /// The first over the second, once it is shortened by what rounding may have added. So over 1 it is a hole.
    pub(crate) depth: f64,
}

/// A domain with its sites.
pub(crate) trait Landscape<const D: usize>: Sync {
    type Region: Send + Sync;

    /// No place in a region is deeper than this. `deepest` is the greatest depth that is known.
    fn bound(&self, region: &mut Self::Region, deepest: f64) -> f64;

    /// A place in a region whose bound has been taken, if one is found that is deeper than `deepest`.
    fn probe(&self, region: &mut Self::Region, deepest: f64) -> Option<Deepest<D>>;

    /// Those of its halves that have any of the domain. There are none once it is as small as rounding.
    fn halves(&self, region: &Self::Region) -> [Option<Self::Region>; 2];

    /// Whether it is many times as long as a hole of this depth is wide.
    fn is_large(&self, region: &Self::Region, depth: f64) -> bool;
}

/// The deepest place in the regions that `regions_of` gives for some tasks.
pub(crate) fn deepest_hole<
    const D: usize,
    L: Landscape<D>,
    T: Sync,
    R: IntoIterator<Item = L::Region>,
>(
    landscape: &L,
    tasks: &[T],
    regions_of: impl Fn(&T) -> R + Send + Sync,
) -> Deepest<D> {
    let searches = parallel::map(tasks, |task| {
        let mut search = Search::new(landscape, ROUGH_PRECISION);
        for region in regions_of(task) {
            search.visit(region);
        }
        search
    });

    let mut whole = Search::new(landscape, FINE_PRECISION);
    for search in searches {
        if search.deepest.depth > whole.deepest.depth {
            whole.deepest = search.deepest;
        }
        for ((bound, _), region) in search.put_aside {
            whole.put_aside(region, f64::from_bits(bound));
        }
    }
    whole.search_what_was_put_aside();
    whole.deepest
}

struct Search<'a, const D: usize, L: Landscape<D>> {
    landscape: &'a L,
    deepest: Deepest<D>,
    precision: f64,
    /// By the bits of their bounds, which are in the same order as the bounds, and then by their numbers.
    put_aside: BTreeMap<(u64, usize), L::Region>,
    next_number: usize,
}

impl<'a, const D: usize, L: Landscape<D>> Search<'a, D, L> {
    fn new(landscape: &'a L, precision: f64) -> Self {
        let deepest = Deepest { centre: [0.0; D], distance: 0.0, radius: 1.0, depth: -1.0 };
        Self { landscape, deepest, precision, put_aside: BTreeMap::new(), next_number: 0 }
    }

    /// Large regions are taken depth first, to save memory. Small ones are taken level by level, since depth
    /// first could climb a ridge in tiny steps.
    fn visit(&mut self, region: L::Region) {
        if self.landscape.is_large(&region, self.deepest.depth.max(1.0)) {
            for half in self.split(region).into_iter().flatten() {
                self.visit(half);
            }
            return;
        }

        let mut queue = VecDeque::from_iter(self.split(region).into_iter().flatten());
        while let Some(region) = queue.pop_front() {
            queue.extend(self.split(region).into_iter().flatten());
        }
    }

    /// Probes a region, and returns its halves if it may have a deeper hole than is known.
    fn split(&mut self, mut region: L::Region) -> [Option<L::Region>; 2] {
        let bound = self.landscape.bound(&mut region, self.deepest.depth);
        if bound <= self.limit() {
            self.put_aside(region, bound);
            return [None, None];
        }

        interrupt::check();
        if let Some(deeper) = self.landscape.probe(&mut region, self.deepest.depth) {
            self.deepest = deeper;
        }
        self.landscape.halves(&region)
    }

    /// A region whose bound is no more than this is not searched for now.
    fn limit(&self) -> f64 {
        let limit = self.deepest.depth * (1.0 + self.precision);
        if self.deepest.depth > 1.0 { limit } else { limit.min(1.0) }
    }

    fn is_promising(&self, bound: f64) -> bool {
        bound > self.deepest.depth * (1.0 + FINE_PRECISION)
    }

    fn put_aside(&mut self, region: L::Region, bound: f64) {
        if self.is_promising(bound) {
            self.put_aside.insert((bound.to_bits(), self.next_number), region);
            self.next_number += 1;
        }
        if self.put_aside.len() > MOST_PUT_ASIDE {
            self.put_aside.pop_first();
        }
    }

    fn search_what_was_put_aside(&mut self) {
        for _ in 0..MOST_FINE_REGIONS {
            let Some(((bound, _), region)) = self.put_aside.pop_last() else { return };
            if !self.is_promising(f64::from_bits(bound)) {
                return;
            }

            for mut half in self.split(region).into_iter().flatten() {
                let bound = self.landscape.bound(&mut half, self.deepest.depth);
                self.put_aside(half, bound);
            }
        }
    }
}
