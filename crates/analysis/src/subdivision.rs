//! The deepest hole in any dimension, by branch and bound over boxes.
//!
//! The *depth* of a place is its distance to the nearest site. The depth at the middle of any box
//! is a lower bound on the deepest hole's. No place in a box is deeper than the distance from any
//! one site to the box's furthest corner, which is an upper bound. Boxes are halved until the upper
//! bound rules them out or they shrink to [`RESOLUTION`].

use std::array;
use std::ops::{ControlFlow, Range};

use wide::f64x2;

use crate::hole::Hole;
use crate::interrupt;
use crate::parallel;
use crate::sites::Sites;

/// A box with no side longer than this, in the frame's own units, is a point.
const RESOLUTION: f64 = f64::EPSILON;

/// A site that is within this factor of being the nearest is kept, to allow for rounding.
const TIE_FACTOR: f64 = 1.0 + 1e-15;

/// A box is large if it has a side longer than this share of the reach.
const LARGE_SHARE: f64 = 0.25;

/// A large box that holds about this many sites is a task for one thread.
const SITES_PER_TASK: f64 = 4096.0;

/// The most tasks that are under way at once. None of them learns of the others' holes, so the
/// result does not depend on the threads.
const MOST_TASKS_AT_ONCE: usize = 32;

/// The deepest hole, or `None` if it is deeper than `reach`.
pub(crate) fn deepest_hole<const D: usize>(sites: &Sites, reach: f64) -> Option<Hole> {
    let mut distinct = sites.coordinates.as_chunks::<D>().0.to_vec();
    distinct.sort_unstable_by(|a, b| a.partial_cmp(b).expect("finite"));
    distinct.dedup();

    let size = array::from_fn(|axis| sites.size[axis]);
    let [whole, _] = Block::probe([[0.0; D]; 2], [size; 2], &distinct, 0..distinct.len());
    let task_depth = (distinct.len() as f64 / SITES_PER_TASK).log2().max(0.0) as u32;

    let deepest = Deepest { centre: [0.0; D], depth_squared: -1.0 };
    let mut search = Search { size, reach, deepest, sites: distinct };
    let mut tasks = Tasks { waiting: Vec::new(), at_once: 1 };
    search.share_out(whole, task_depth, &mut tasks).continue_value()?;
    tasks.run(&mut search.deepest).continue_value()?;

    let Deepest { centre, depth_squared } = search.deepest;
    Some(Hole { centre: centre.to_vec(), depth: depth_squared.sqrt() })
}

/// A box, and what its sites say about the depths in it.
#[derive(Clone)]
struct Block<const D: usize> {
    low: [f64; D],
    high: [f64; D],
    /// Which of the search's sites are nearest to some place in it, perhaps with others.
    sites: Range<usize>,
    /// The site that is nearest to the middle.
    nearest: [f64; D],
    /// The square of the depth at the middle.
    depth_squared: f64,
    /// No place in the block has a greater squared depth.
    bound_squared: f64,
}

/// The deepest place so far.
#[derive(Clone, Copy)]
struct Deepest<const D: usize> {
    centre: [f64; D],
    depth_squared: f64,
}

/// Its methods break off at a place that is deeper than the reach.
#[derive(Clone)]
struct Search<const D: usize> {
    size: [f64; D],
    reach: f64,
    deepest: Deepest<D>,
    /// The sites of the blocks that are under way, one list after another.
    sites: Vec<[f64; D]>,
}

/// Blocks that wait for the threads, each with a search that has its sites only.
struct Tasks<const D: usize> {
    waiting: Vec<(Search<D>, Block<D>)>,
    /// It starts small, since a search is slow until a deep hole is known.
    at_once: usize,
}

impl<const D: usize> Tasks<D> {
    fn run(&mut self, deepest: &mut Deepest<D>) -> ControlFlow<()> {
        let before = *deepest;
        let found = parallel::map(&self.waiting, |(search, block)| {
            let mut search = Search { deepest: before, ..search.clone() };
            search.visit(block.clone(), &mut Vec::new()).map_continue(|()| search.deepest)
        });
        self.waiting.clear();
        self.at_once = MOST_TASKS_AT_ONCE.min(2 * self.at_once);

        for other in found {
            deepest.keep_deeper(other?);
        }
        ControlFlow::Continue(())
    }
}

impl<const D: usize> Deepest<D> {
    fn keep_deeper(&mut self, other: Self) {
        if other.depth_squared > self.depth_squared {
            *self = other;
        }
    }
}

impl<const D: usize> Search<D> {
    /// Halves a block so many times, and makes tasks of the parts.
    fn share_out(
        &mut self,
        block: Block<D>,
        halvings: u32,
        tasks: &mut Tasks<D>,
    ) -> ControlFlow<()> {
        if halvings == 0 || !self.is_large(&block) {
            let sites = self.sites[block.sites.clone()].to_vec();
            let block = Block { sites: 0..sites.len(), ..block };
            tasks.waiting.push((Search { sites, ..*self }, block));
            if tasks.waiting.len() == tasks.at_once {
                tasks.run(&mut self.deepest)?;
            }
            return ControlFlow::Continue(());
        }

        let before = self.sites.len();
        for half in self.split(&block)?.into_iter().flatten() {
            self.share_out(half, halvings - 1, tasks)?;
        }
        self.sites.truncate(before);
        ControlFlow::Continue(())
    }

    /// Searches a block. `queue` is storage.
    ///
    /// Large blocks are taken depth first, to save memory. Small ones are taken level by level,
    /// since depth first could climb a ridge in steps of the resolution.
    fn visit(&mut self, block: Block<D>, queue: &mut Vec<Block<D>>) -> ControlFlow<()> {
        let before = self.sites.len();

        if !self.is_large(&block) {
            self.visit_by_levels(block, queue)?;
        } else if let Some([lower, upper]) = self.split(&block)? {
            self.visit(lower, queue)?;
            self.visit(upper, queue)?;
        }

        self.sites.truncate(before);
        ControlFlow::Continue(())
    }

    fn visit_by_levels(&mut self, block: Block<D>, queue: &mut Vec<Block<D>>) -> ControlFlow<()> {
        let first_site = self.sites.len();
        queue.push(block);

        while !queue.is_empty() {
            interrupt::check();
            let level = queue.len();
            let old_sites = first_site..self.sites.len();
            for index in 0..level {
                if let Some(halves) = self.split(&queue[index])? {
                    queue.extend(halves);
                }
            }

            queue.drain(..level);
            self.sites.drain(old_sites.clone());
            for block in queue.iter_mut() {
                block.sites =
                    block.sites.start - old_sites.len()..block.sites.end - old_sites.len();
            }
        }
        ControlFlow::Continue(())
    }

    fn is_large(&self, block: &Block<D>) -> bool {
        (0..D).any(|i| block.high[i] - block.low[i] > LARGE_SHARE * self.reach)
    }

    /// Notes the depth at the middle of a block, and returns its halves if it may hold a deeper hole.
    #[inline(always)]
    fn split(&mut self, block: &Block<D>) -> ControlFlow<(), Option<[Block<D>; 2]>> {
        let reach_squared = self.reach * self.reach;
        if block.depth_squared > reach_squared {
            return ControlFlow::Break(());
        }

        let middle = block.middle();
        self.deepest.keep_deeper(Deepest { centre: middle, depth_squared: block.depth_squared });

        let axis = block.longest_axis();
        let is_point = block.high[axis] - block.low[axis] <= RESOLUTION;
        if block.bound_squared <= self.deepest.depth_squared || is_point {
            return ControlFlow::Continue(None);
        }

        // A hole is held in place by D + 1 sites or walls, so a block with fewer has none, provided
        // that no site was left out for being beyond reach.
        let sites = self.narrow_sites(block);
        let walls =
            (0..D).filter(|&i| block.low[i] == 0.0 || block.high[i] == self.size[i]).count();
        if sites.len() + walls <= D && block.bound_squared <= reach_squared {
            return ControlFlow::Continue(None);
        }

        let lows =
            [block.low, array::from_fn(|i| if i == axis { middle[i] } else { block.low[i] })];
        let highs =
            [array::from_fn(|i| if i == axis { middle[i] } else { block.high[i] }), block.high];
        ControlFlow::Continue(Some(Block::probe(lows, highs, &self.sites, sites)))
    }

    /// Lists those of a block's sites that are within reach of it, and may be the nearest to some
    /// place in it.
    #[inline(always)]
    fn narrow_sites(&mut self, block: &Block<D>) -> Range<usize> {
        let start = self.sites.len();
        self.sites.extend_from_within(block.sites.clone());
        let sites = &mut self.sites[start..];

        let middle = block.middle();
        let half_sides: [f64; D] = array::from_fn(|i| (block.high[i] - block.low[i]) / 2.0);
        let reach_squared = self.reach * self.reach;
        let mut count = 0;

        // Two at a time. Each is written, and kept only if it passes, so that there is no branch.
        for first in (0..sites.len()).step_by(2) {
            let has_second = first + 1 < sites.len();
            let pair = [sites[first], sites[first + usize::from(has_second)]];

            let mut to_middle = f64x2::ZERO;
            let mut to_block = f64x2::ZERO;
            let mut gain = f64x2::ZERO;
            for i in 0..D {
                let along = f64x2::from_array([pair[0][i], pair[1][i]]);
                let offset = along - middle[i];
                let beyond = (offset.abs() - half_sides[i]).fast_max(f64x2::ZERO);
                to_middle += offset * offset;
                to_block += beyond * beyond;

                // The difference of the squared distances to two sites is linear in the place, so this
                // is the most that a move within the block gains for a site over the middle's nearest.
                gain += (along - block.nearest[i]).abs() * (2.0 * half_sides[i]);
            }

            let may_be_nearest =
                (to_middle - gain).simd_le(f64x2::splat(block.depth_squared * TIE_FACTOR));
            let passes = (to_block.simd_le(f64x2::splat(reach_squared)) & may_be_nearest)
                .to_bitmask() as usize;

            sites[count] = pair[0];
            count += passes & 1;
            if has_second {
                sites[count] = pair[1];
                count += passes >> 1;
            }
        }

        self.sites.truncate(start + count);
        start..start + count
    }
}

impl<const D: usize> Block<D> {
    /// Two blocks with the same sites, which are measured side by side.
    #[inline(always)]
    fn probe(
        lows: [[f64; D]; 2],
        highs: [[f64; D]; 2],
        all: &[[f64; D]],
        sites: Range<usize>,
    ) -> [Self; 2] {
        let both =
            |corners: [[f64; D]; 2], i: usize| f64x2::from_array([corners[0][i], corners[1][i]]);
        let middles: [f64x2; D] = array::from_fn(|i| (both(lows, i) + both(highs, i)) * 0.5);
        let half_sides: [f64x2; D] = array::from_fn(|i| (both(highs, i) - both(lows, i)) * 0.5);

        let mut nearest = middles;
        let mut depth_squared = f64x2::splat(f64::INFINITY);
        let mut bound_squared = depth_squared;

        for site in &all[sites.clone()] {
            let mut to_middle = f64x2::ZERO;
            let mut to_furthest_corner = f64x2::ZERO;
            for i in 0..D {
                let offset = site[i] - middles[i];
                let furthest = offset.abs() + half_sides[i];
                to_middle += offset * offset;
                to_furthest_corner += furthest * furthest;
            }

            let is_nearer = to_middle.simd_lt(depth_squared);
            for i in 0..D {
                nearest[i] = is_nearer.select(f64x2::splat(site[i]), nearest[i]);
            }
            depth_squared = depth_squared.fast_min(to_middle);
            bound_squared = bound_squared.fast_min(to_furthest_corner);
        }

        let block = |lane: usize| Self {
            low: lows[lane],
            high: highs[lane],
            sites: sites.clone(),
            nearest: array::from_fn(|i| nearest[i].to_array()[lane]),
            depth_squared: depth_squared.to_array()[lane],
            bound_squared: bound_squared.to_array()[lane],
        };
        [block(0), block(1)]
    }

    #[inline(always)]
    fn middle(&self) -> [f64; D] {
        array::from_fn(|i| (self.low[i] + self.high[i]) / 2.0)
    }

    /// The axis of the longest side; the last of equals.
    #[inline(always)]
    fn longest_axis(&self) -> usize {
        let side = |axis: usize| self.high[axis] - self.low[axis];
        (1..D).fold(0, |longest, axis| if side(axis) >= side(longest) { axis } else { longest })
    }
}
