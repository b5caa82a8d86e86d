//! Running the epochs on the blocks round one tile.
//!
//! # Why a tile needs nothing from outside
//!
//! Parts may be given up at any time, provided that they are put *in doubt*: they may have samples from
//! then on. Darts are settled in order of time, in one of three ways.
//!
//! 1. One that conflicts with a sample is rejected.
//! 2. Otherwise, one that might conflict with a sample in some doubt is put in doubt itself.
//! 3. Any other is accepted.
//!
//! By induction over time, every sample of the patch is a sample of the whole domain, and every other
//! sample of the whole domain lies in doubt, with no more than that doubt's radius. So if no doubt meets
//! the tile, its samples are right. If any does, it is done again with a wider margin.

use super::super::vector::Pass;
use super::super::vector::operations::Vector;
use super::balls::Ball;
use super::block::{Block, Doubt};
use super::ground::{Dart, Ground, Sample};
use super::margin;
use super::sort::sorted_positions;
use super::throw::Thrower;
use super::tree::{Entry, Tree};
use crate::aabb::Aabb;
use crate::counts::Counts;
use crate::engines::memory::{prefetch, reserve_in_huge_pages};
use crate::error::Error;
use crate::radius::rule::Reach;

/// Parts that are within this share of its radius of a dart in doubt are given up. Nothing would ever
/// cover them, so they would only multiply.
const GIVEN_UP_WITHIN: f64 = 0.25;

/// A dart that no sample of an earlier epoch rejects.
#[derive(Clone, Copy)]
struct Candidate<const D: usize, M> {
    dart: Dart<D, M>,
    radius: f64,
    block: usize,
}

impl<const D: usize, M> Candidate<D, M> {
    #[inline(always)]
    fn ball(&self) -> Ball<D> {
        Ball { centre: self.dart.landing.place, radius: self.radius }
    }
}

/// What a patch found.
pub(super) struct Found<const D: usize, M> {
    /// Those in the tile's box, in order of arrival.
    pub(super) samples: Vec<Sample<D, M>>,
    pub(super) counts: Counts,
}

/// The large arrays, which a thread keeps from tile to tile.
pub(super) struct Storage<const D: usize, G: Ground<D>> {
    /// Those of the epoch, block by block, and room for those of the next.
    parts: [Vec<G::Part>; 2],
    candidates: Vec<Candidate<D, G::Mark>>,
}

impl<const D: usize, G: Ground<D>> Default for Storage<D, G> {
    fn default() -> Self {
        Self { parts: [Vec::new(), Vec::new()], candidates: Vec::new() }
    }
}

pub(super) struct Patch<'a, const D: usize, G: Ground<D>> {
    ground: &'a G,
    tile: Aabb<D>,
    hops: u32,
    /// Hears how many samples the tile has so far.
    report: &'a dyn Fn(usize) -> Result<(), Error>,
    epoch: u32,
    blocks: Vec<Block<D>>,
    tree: Tree<D>,
    storage: &'a mut Storage<D, G>,
    found: Found<D, G::Mark>,
    has_failed: bool,
}

impl<const D: usize, G: Ground<D>> Pass for Patch<'_, D, G> {
    /// None if doubt reached the tile.
    type Output = Result<Option<Found<D, G::Mark>>, Error>;

    #[inline(always)]
    fn run(mut self, vector: impl Vector) -> Self::Output {
        let [parts, _] = &mut self.storage.parts;
        parts.clear();
        parts.extend(self.ground.roots(vector));
        self.blocks.push(Block::root(self.ground, parts.len()));

        while !self.has_failed {
            vector.apart(
                #[inline(always)]
                || self.refine(vector),
            );
            if !self.blocks.iter().any(|block| block.bounds.meets(&self.tile)) {
                self.found.counts.levels = self.epoch.into();
                return Ok(Some(self.found));
            }

            vector.apart(
                #[inline(always)]
                || self.narrow(vector),
            );
            vector.apart(
                #[inline(always)]
                || self.throw(vector),
            );
            vector.apart(
                #[inline(always)]
                || self.settle(vector),
            );

            (self.report)(self.found.samples.len())?;
            self.epoch += 1;
        }
        Ok(None)
    }
}

impl<'a, const D: usize, G: Ground<D>> Patch<'a, D, G> {
    pub(super) fn new(
        ground: &'a G,
        tile: Aabb<D>,
        hops: u32,
        report: &'a dyn Fn(usize) -> Result<(), Error>,
        storage: &'a mut Storage<D, G>,
    ) -> Self {
        Self {
            ground,
            tile,
            hops,
            report,
            epoch: 0,
            blocks: Vec::new(),
            tree: Tree::default(),
            storage,
            found: Found { samples: Vec::new(), counts: Counts::default() },
            has_failed: false,
        }
    }

    /// Makes the blocks of this epoch. A block's halves take its place, so neighbours stay together.
    #[inline(always)]
    fn refine(&mut self, vector: impl Vector) {
        let Self { ground, epoch, .. } = *self;
        let older = std::mem::take(&mut self.blocks);
        self.blocks.reserve(older.len());

        let mut scratch = G::Scratch::default();
        let [parts, older_parts] = &mut self.storage.parts;
        if epoch > 0 {
            std::mem::swap(parts, older_parts);
            parts.clear();
            reserve_in_huge_pages(parts, 4 * older_parts.len());
        }

        let mut waiting = Vec::new();
        let mut seam = u32::MAX;
        for mut block in older {
            if epoch > 0 {
                block.refine(vector, ground, epoch, &mut scratch, older_parts, parts);
            }
            waiting.push(block);

            while let Some(mut block) = waiting.pop() {
                // The seam before a block that has died is now before the next.
                block.seam = block.seam.min(std::mem::replace(&mut seam, u32::MAX));
                if !block.fit(vector, ground, epoch, parts) {
                    seam = block.seam;
                    continue;
                }
                if let Some(upper) = block.split(ground, epoch, parts) {
                    waiting.push(upper);
                    waiting.push(block);
                } else {
                    self.blocks.push(block);
                }
            }
        }
    }

    /// Builds the tree, and gives up the blocks that are beyond the margin.
    #[inline(always)]
    fn narrow(&mut self, vector: impl Vector) {
        let entry = |block: &Block<D>| Entry {
            bounds: block.bounds,
            radius: block.radii.largest,
            seam: block.seam,
        };
        self.tree.build(self.blocks.iter().map(entry).collect());

        let is_within = margin::blocks_within(
            vector,
            self.hops,
            &self.tile,
            &self.blocks,
            &mut self.tree,
            self.ground,
        );

        let mut doubts = Vec::new();
        for (block, is_within) in self.blocks.iter_mut().zip(is_within) {
            if !is_within {
                block.parts = 0..0;
                doubts.push(Doubt { bounds: block.bounds, radius: block.radii.largest });
            }
        }
        for doubt in doubts {
            self.cast(vector, doubt);
        }
    }

    /// Lists the darts that no sample of an earlier epoch rejects.
    #[inline(always)]
    fn throw(&mut self, vector: impl Vector) {
        let Self { ground, epoch, .. } = *self;
        let mut thrower = Thrower::default();
        let mut darts = Vec::new();
        self.storage.candidates.clear();

        for (number, block) in self.blocks.iter().enumerate() {
            // Most darts are rejected before their radii are looked up.
            let mut count = 0;
            darts.clear();
            thrower.throw(
                vector,
                ground,
                &self.storage.parts[0][block.parts.clone()],
                epoch,
                #[inline(always)]
                |dart| {
                    // It is added and taken away again, so that there is no branch.
                    let is_rejected = block.surely_rejects(&dart.landing.place, ground);
                    darts.push(dart);
                    darts.truncate(darts.len() - usize::from(is_rejected));
                    count += 1;
                },
            );
            self.found.counts.darts += count;
            self.found.counts.rejections += count;

            for &dart in &darts {
                let radius = ground.radius(&dart.landing.place);
                let candidate = Candidate { dart, radius, block: number };
                if !(block.is_steep() && block.rejects(&candidate.ball(), ground)) {
                    self.storage.candidates.push(candidate);
                }
            }
        }
        self.found.counts.rejections -= self.storage.candidates.len() as u64;
    }

    /// Rejects, doubts or accepts each of the candidates, in order of arrival.
    #[inline(always)]
    fn settle(&mut self, vector: impl Vector) {
        let ground = self.ground;
        let candidates = std::mem::take(&mut self.storage.candidates);
        let mut in_doubt = Vec::new();

        let time = |candidate: &Candidate<D, _>| candidate.dart.time;
        let order = sorted_positions(&candidates, time, |a, b| a.dart.order(&b.dart));

        for (turn, &position) in order.iter().enumerate() {
            self.fetch_ahead(&candidates, &order[turn..]);
            let candidate = &candidates[position as usize];
            let ball = &candidate.ball();
            let block = &self.blocks[candidate.block];

            if block.rejects(ball, ground) {
                self.found.counts.rejections += 1;
            } else if block.doubts(ball, ground) {
                self.cast(vector, Doubt { bounds: Aabb::at(ball.centre), radius: ball.radius });
                in_doubt.push(candidate);
            } else {
                self.accept(vector, candidate);
            }
        }

        for candidate in in_doubt {
            self.give_up_round(vector, candidate);
        }
        self.storage.candidates = candidates;
    }

    /// Candidates come from all over the patch, so what the next ones will read is fetched in three stages.
    #[inline(always)]
    fn fetch_ahead(&self, candidates: &[Candidate<D, G::Mark>], order: &[u32]) {
        let Some(order) = order.first_chunk::<13>() else { return };
        let ahead = |turns: usize| &candidates[order[turns] as usize];

        prefetch(ahead(12));
        prefetch(&self.blocks[ahead(8).block].balls);
        self.blocks[ahead(4).block].balls.prefetch();
    }

    #[inline(always)]
    fn accept(&mut self, vector: impl Vector, candidate: &Candidate<D, G::Mark>) {
        let Candidate { dart, radius, .. } = *candidate;
        let place = Aabb::at(dart.landing.place);
        if self.tile.holds(&place) {
            self.found.samples.push(Sample { dart, radius, epoch: self.epoch });
        }

        self.visit_near(
            vector,
            &place,
            radius,
            #[inline(always)]
            |block, image| block.balls.push(&Ball { centre: image.low, radius }),
        );
    }

    #[inline(always)]
    fn cast(&mut self, vector: impl Vector, Doubt { bounds, radius }: Doubt<D>) {
        self.has_failed |= bounds.meets(&self.tile);
        self.visit_near(vector, &bounds, radius, |block, image| {
            if !block.parts.is_empty() {
                block.doubts.push(Doubt { bounds: *image, radius });
            }
        });
    }

    /// Gives up the small parts near a dart in doubt.
    #[inline(always)]
    fn give_up_round(&mut self, vector: impl Vector, candidate: &Candidate<D, G::Mark>) {
        let Self { ground, epoch, .. } = *self;
        let Ball { centre, radius } = candidate.ball();
        let near = Aabb::at(centre).widened(GIVEN_UP_WITHIN * radius);

        let block = &mut self.blocks[candidate.block];
        let mut doubt = Doubt { bounds: Aabb::EMPTY, radius: block.radii.largest };
        let parts = &mut self.storage.parts[0];
        for position in block.parts.clone().rev() {
            let bounds = ground.bounds(&parts[position], epoch);
            if bounds.meets(&near) && bounds.longest_side() < radius {
                doubt.bounds = doubt.bounds.union(&bounds);
                block.parts.end -= 1;
                parts.swap(position, block.parts.end);
            }
        }

        if doubt.bounds != Aabb::EMPTY {
            self.cast(vector, doubt);
        }
    }

    /// Visits each block in which a sample of this radius, somewhere in a box, could reject a dart. On a
    /// torus it does so for each image of the box.
    #[inline(always)]
    fn visit_near(
        &mut self,
        vector: impl Vector,
        bounds: &Aabb<D>,
        radius: f64,
        visit: impl Fn(&mut Block<D>, &Aabb<D>),
    ) {
        let Self { ground, blocks, tree, .. } = self;
        let setting = ground.setting();
        let reach = ground.reach_of_sample(radius);

        setting.for_each_image(
            bounds,
            reach.to(tree.largest_radius),
            #[inline(always)]
            |image| {
                tree.visit_near(
                    vector,
                    image,
                    reach,
                    #[inline(always)]
                    |block| visit(&mut blocks[block], image),
                );
            },
        );
    }
}
