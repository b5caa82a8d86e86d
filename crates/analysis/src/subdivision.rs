//! The deepest hole in any dimension, by branch and bound over boxes.
//!
//! The *depth* of a place is its distance to the nearest site. The depth at the middle of any box
//! is a lower bound on the deepest hole's. No place in a box is deeper than the distance from any
//! one site to the box's furthest corner, which is an upper bound. Boxes are halved until the upper
//! bound rules them out or they shrink to [`RESOLUTION`].

use std::array;
use std::collections::VecDeque;
use std::ops::ControlFlow;

use crate::hole::Hole;
use crate::sites::{Sites, distance_squared};

/// A box with no side longer than this, in the frame's own units, is a point.
const RESOLUTION: f64 = f64::EPSILON;

/// A site that is within this factor of being the nearest is kept, to allow for rounding.
const TIE_FACTOR: f64 = 1.0 + 1e-15;

/// A box is large if it has a side longer than this share of the reach.
const LARGE_SHARE: f64 = 0.25;

/// The deepest hole, or `None` if it is deeper than `reach`.
pub(crate) fn deepest_hole(sites: &Sites, reach: f64) -> Option<Hole> {
    match sites.dimension() {
        1 => Search::<1>::run(sites, reach),
        3 => Search::<3>::run(sites, reach),
        4 => Search::<4>::run(sites, reach),
        5 => Search::<5>::run(sites, reach),
        6 => Search::<6>::run(sites, reach),
        other => unreachable!("`spacing` sends no set of dimension {other} here"),
    }
}

/// A box, and the sites that are nearest to some place in it, perhaps with others.
struct Block<const D: usize> {
    low: [f64; D],
    high: [f64; D],
    sites: Vec<[f64; D]>,
}

/// What a block's sites say about the depths in it.
struct Probe<const D: usize> {
    middle: [f64; D],
    half_sides: [f64; D],
    /// The site that is nearest to the middle.
    nearest: [f64; D],
    /// The square of the depth at the middle.
    depth_squared: f64,
    /// No place in the block has a greater squared depth.
    bound_squared: f64,
}

struct Search<const D: usize> {
    size: [f64; D],
    reach: f64,
    /// The deepest place so far, and the square of its depth.
    centre: [f64; D],
    depth_squared: f64,
}

impl<const D: usize> Search<D> {
    fn run(sites: &Sites, reach: f64) -> Option<Hole> {
        let mut distinct = sites.coordinates.as_chunks::<D>().0.to_vec();
        distinct.sort_unstable_by(|a, b| a.partial_cmp(b).expect("finite"));
        distinct.dedup();

        let size = array::from_fn(|axis| sites.size[axis]);
        let whole = Block { low: [0.0; D], high: size, sites: distinct };
        let mut search = Self { size, reach, centre: [0.0; D], depth_squared: -1.0 };
        if search.visit(whole).is_break() {
            return None;
        }

        Some(Hole { centre: search.centre.to_vec(), depth: search.depth_squared.sqrt() })
    }

    /// Searches a block, and breaks off at a place that is deeper than the reach.
    ///
    /// Large blocks are taken depth first, to save memory. Small ones are taken level by level,
    /// since depth first could climb a ridge in steps of the resolution.
    fn visit(&mut self, block: Block<D>) -> ControlFlow<()> {
        let is_large = (0..D).any(|i| block.high[i] - block.low[i] > LARGE_SHARE * self.reach);

        let mut queue = VecDeque::new();
        self.split(block, &mut queue)?;
        while let Some(part) = queue.pop_front() {
            if is_large {
                self.visit(part)?;
            } else {
                self.split(part, &mut queue)?;
            }
        }
        ControlFlow::Continue(())
    }

    /// Probes the middle of a block, and queues its halves if it may hold a deeper hole.
    fn split(&mut self, mut block: Block<D>, queue: &mut VecDeque<Block<D>>) -> ControlFlow<()> {
        let probe = block.probe();
        let reach_squared = self.reach * self.reach;
        if probe.depth_squared > reach_squared {
            return ControlFlow::Break(());
        }
        if probe.depth_squared > self.depth_squared {
            self.centre = probe.middle;
            self.depth_squared = probe.depth_squared;
        }

        let axis = probe.longest_axis();
        let is_point = 2.0 * probe.half_sides[axis] <= RESOLUTION;
        if probe.bound_squared <= self.depth_squared || is_point {
            return ControlFlow::Continue(());
        }

        block.sites.retain(|site| probe.may_be_nearest(site, reach_squared));

        // A hole is held in place by D + 1 sites or walls, so a block with fewer has none, provided
        // that no site was left out for being beyond reach.
        let walls =
            (0..D).filter(|&i| block.low[i] == 0.0 || block.high[i] == self.size[i]).count();
        if block.sites.len() + walls > D || probe.bound_squared > reach_squared {
            let mut lower = Block { sites: block.sites.clone(), ..block };
            let mut upper = block;
            lower.high[axis] = probe.middle[axis];
            upper.low[axis] = probe.middle[axis];
            queue.push_back(lower);
            queue.push_back(upper);
        }
        ControlFlow::Continue(())
    }
}

impl<const D: usize> Block<D> {
    #[inline]
    fn probe(&self) -> Probe<D> {
        let middle: [f64; D] = array::from_fn(|i| (self.low[i] + self.high[i]) / 2.0);
        let half_sides: [f64; D] = array::from_fn(|i| (self.high[i] - self.low[i]) / 2.0);

        let mut nearest = &middle;
        let mut depth_squared = f64::INFINITY;
        let mut bound_squared = f64::INFINITY;
        for site in &self.sites {
            let to_middle = distance_squared(site, &middle);
            if to_middle < depth_squared {
                nearest = site;
                depth_squared = to_middle;
            }

            let to_furthest_corner: f64 =
                (0..D).map(|i| ((site[i] - middle[i]).abs() + half_sides[i]).powi(2)).sum();
            if to_furthest_corner < bound_squared {
                bound_squared = to_furthest_corner;
            }
        }

        Probe { middle, half_sides, nearest: *nearest, depth_squared, bound_squared }
    }
}

impl<const D: usize> Probe<D> {
    /// The axis of the longest side; the last of equals.
    #[inline]
    fn longest_axis(&self) -> usize {
        let mut longest = 0;
        for axis in 1..D {
            if self.half_sides[axis] >= self.half_sides[longest] {
                longest = axis;
            }
        }
        longest
    }

    /// Whether a site is within reach of the block, and may be the nearest to some place in it.
    #[inline]
    fn may_be_nearest(&self, site: &[f64; D], reach_squared: f64) -> bool {
        let Self { middle, half_sides, nearest, depth_squared, .. } = self;

        let to_block: f64 =
            (0..D).map(|i| ((site[i] - middle[i]).abs() - half_sides[i]).max(0.0).powi(2)).sum();

        // The difference of the squared distances to two sites is linear in the place, so this is
        // the most that a move within the block gains for this site over the middle's nearest.
        let gain: f64 = (0..D).map(|i| 2.0 * half_sides[i] * (site[i] - nearest[i]).abs()).sum();

        to_block <= reach_squared
            && distance_squared(site, middle) - gain <= depth_squared * TIE_FACTOR
    }
}
