//! The deepest hole in any dimension, by branch and bound over boxes.

use std::collections::VecDeque;

use crate::hole::Hole;
use crate::sites::{Sites, distance_squared};

/// A box with no side longer than this, in the frame's own units, is a point.
const RESOLUTION: f64 = f64::EPSILON;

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

struct Search<const D: usize> {
    size: [f64; D],
    reach: f64,
    centre: [f64; D],
    /// The square of the greatest depth so far.
    deepest: f64,
}

impl<const D: usize> Search<D> {
    fn run(sites: &Sites, reach: f64) -> Option<Hole> {
        let mut all = sites.coordinates.as_chunks::<D>().0.to_vec();
        all.sort_unstable_by(|a, b| a.partial_cmp(b).expect("finite"));
        all.dedup();
        let size = std::array::from_fn(|axis| sites.size[axis]);
        let mut search = Self { size, reach, centre: [0.0; D], deepest: -1.0 };
        search.visit(Block { low: [0.0; D], high: size, sites: all })?;
        Some(Hole { centre: search.centre.to_vec(), depth: search.deepest.sqrt() })
    }

    /// Large blocks are taken depth first, to save memory. Small ones are taken level by level, since
    /// depth first could climb a ridge in steps of the resolution.
    fn visit(&mut self, block: Block<D>) -> Option<()> {
        let is_large = (0..D).any(|i| block.high[i] - block.low[i] > self.reach / 4.0);
        let mut queue = VecDeque::new();
        self.split(block, &mut queue)?;
        while let Some(block) = queue.pop_front() {
            if is_large { self.visit(block)? } else { self.split(block, &mut queue)? }
        }
        Some(())
    }

    /// Probes the middle of a block, and queues its halves if it may hold a deeper hole.
    fn split(&mut self, block: Block<D>, queue: &mut VecDeque<Block<D>>) -> Option<()> {
        let Block { low, high, mut sites } = block;
        let middle: [f64; D] = std::array::from_fn(|i| (low[i] + high[i]) / 2.0);
        let half: [f64; D] = std::array::from_fn(|i| (high[i] - low[i]) / 2.0);
        let (mut owner, mut depth, mut bound) = (middle, f64::INFINITY, f64::INFINITY);
        for site in &sites {
            let square = distance_squared(site, &middle);
            if square < depth {
                (owner, depth) = (*site, square);
            }
            bound =
                bound.min((0..D).map(|i| ((site[i] - middle[i]).abs() + half[i]).powi(2)).sum());
        }
        let reach_squared = self.reach * self.reach;
        if depth > reach_squared {
            return None;
        }
        if depth > self.deepest {
            (self.centre, self.deepest) = (middle, depth);
        }
        let axis = (0..D).max_by(|&a, &b| half[a].total_cmp(&half[b])).unwrap_or(0);
        if bound <= self.deepest || 2.0 * half[axis] <= RESOLUTION {
            return Some(());
        }
        sites.retain(|site| {
            let gap: f64 =
                (0..D).map(|i| ((site[i] - middle[i]).abs() - half[i]).max(0.0).powi(2)).sum();
            // The most that a move within the block gains for this site over the middle's owner.
            let gain: f64 = (0..D).map(|i| 2.0 * half[i] * (site[i] - owner[i]).abs()).sum();
            gap <= reach_squared && distance_squared(site, &middle) - gain <= depth * (1.0 + 1e-15)
        });
        // A hole is held in place by D + 1 sites or walls, so a block with fewer has none, provided
        // that no site was left out for being beyond reach.
        let walls = (0..D).filter(|&i| low[i] == 0.0 || high[i] == self.size[i]).count();
        if sites.len() + walls > D || bound > reach_squared {
            let (mut left_high, mut right_low) = (high, low);
            (left_high[axis], right_low[axis]) = (middle[axis], middle[axis]);
            queue.push_back(Block { low, high: left_high, sites: sites.clone() });
            queue.push_back(Block { low: right_low, high, sites });
        }
        Some(())
    }
}
