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
use super::aabb::Aabb;
use super::balls::Ball;
use super::block::{Block, Doubt};
use super::ground::{Dart, Ground};
use super::margin;
use super::throw::Thrower;
use super::tree::{Entry, Tree};
use crate::counts::Counts;
use crate::error::Error;

/// Parts that are within this share of its radius of a dart in doubt are given up. Nothing would ever
/// cover them, so they would only multiply.
const GIVEN_UP_WITHIN: f64 = 0.25;

/// A dart that no sample of an earlier epoch rejects.
#[derive(Clone, Copy)]
struct Candidate<const D: usize, M> {
    dart: Dart<D, M>,
    block: usize,
}

/// What a patch found.
pub(super) struct Found<const D: usize, M> {
    /// Those in the tile's box, in order of arrival.
    pub(super) samples: Vec<Dart<D, M>>,
    pub(super) counts: Counts,
}

pub(super) struct Patch<'a, const D: usize, G: Ground<D>> {
    ground: &'a G,
    tile: Aabb<D>,
    hops: u32,
    /// Hears how many samples the tile has so far.
    report: &'a dyn Fn(usize) -> Result<(), Error>,
    epoch: u32,
    blocks: Vec<Block<D, G::Part>>,
    tree: Tree<D>,
    candidates: Vec<Candidate<D, G::Mark>>,
    found: Found<D, G::Mark>,
    has_failed: bool,
}

impl<const D: usize, G: Ground<D>> Pass for Patch<'_, D, G> {
    /// None if doubt reached the tile.
    type Output = Result<Option<Found<D, G::Mark>>, Error>;

    #[inline(always)]
    fn run(mut self, vector: impl Vector) -> Self::Output {
        while !self.has_failed {
            vector.apart(
                #[inline(always)]
                || self.refine(),
            );
            if !self.blocks.iter().any(|block| block.bounds.meets(&self.tile)) {
                self.found.counts.levels = self.epoch.into();
                return Ok(Some(self.found));
            }

            vector.apart(
                #[inline(always)]
                || self.narrow(),
            );
            vector.apart(
                #[inline(always)]
                || self.throw(vector),
            );
            self.candidates.sort_unstable_by(|a, b| a.dart.order(&b.dart));
            vector.apart(
                #[inline(always)]
                || self.settle(),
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
    ) -> Self {
        Self {
            ground,
            tile,
            hops,
            report,
            epoch: 0,
            blocks: vec![Block::root(ground)],
            tree: Tree::default(),
            candidates: Vec::new(),
            found: Found { samples: Vec::new(), counts: Counts::default() },
            has_failed: false,
        }
    }

    /// Makes the blocks of this epoch. A block's halves take its place, so neighbours stay together.
    #[inline(always)]
    fn refine(&mut self) {
        let Self { ground, epoch, .. } = *self;
        let older = std::mem::take(&mut self.blocks);
        self.blocks.reserve(older.len());

        let mut spare = Vec::new();
        let mut waiting = Vec::new();
        for mut block in older {
            if epoch > 0 {
                block.refine(ground, epoch, &mut spare);
            }
            waiting.push(block);

            while let Some(mut block) = waiting.pop() {
                if !block.fit(ground, epoch) {
                    continue;
                }
                if block.is_too_large() {
                    waiting.push(block.split(ground, epoch));
                    waiting.push(block);
                } else {
                    self.blocks.push(block);
                }
            }
        }
    }

    /// Builds the tree, and gives up the blocks that are beyond the margin.
    #[inline(always)]
    fn narrow(&mut self) {
        let entry =
            |block: &Block<D, _>| Entry { bounds: block.bounds, radius: block.radii.largest };
        self.tree.build(self.blocks.iter().map(entry).collect());

        let setting = self.ground.setting();
        let is_within =
            margin::blocks_within(self.hops, &self.tile, &self.blocks, &mut self.tree, setting);

        let mut doubts = Vec::new();
        for (block, is_within) in self.blocks.iter_mut().zip(is_within) {
            if !is_within {
                block.parts.clear();
                doubts.push(Doubt { bounds: block.bounds, radius: block.radii.largest });
            }
        }
        for doubt in doubts {
            self.cast(doubt);
        }
    }

    /// Lists the darts that no sample of an earlier epoch rejects.
    #[inline(always)]
    fn throw(&mut self, vector: impl Vector) {
        let Self { ground, epoch, .. } = *self;
        let rule = ground.setting().rule;
        let counts = &mut self.found.counts;
        let candidates = &mut self.candidates;

        let mut thrower = Thrower::default();
        candidates.clear();

        for (number, block) in self.blocks.iter().enumerate() {
            thrower.throw(
                vector,
                ground,
                &block.parts,
                epoch,
                #[inline(always)]
                |dart| {
                    // It is added and taken away again, so that there is no branch.
                    let is_rejected = block.rejects(&dart.landing.ball, rule);
                    candidates.push(Candidate { dart, block: number });
                    candidates.truncate(candidates.len() - usize::from(is_rejected));

                    counts.darts += 1;
                    counts.rejections += u64::from(is_rejected);
                },
            );
        }
    }

    /// Rejects, doubts or accepts each of the candidates, which are in order of arrival.
    #[inline(always)]
    fn settle(&mut self) {
        let rule = self.ground.setting().rule;
        let candidates = std::mem::take(&mut self.candidates);
        let mut in_doubt = Vec::new();

        for candidate in &candidates {
            let ball = &candidate.dart.landing.ball;
            let block = &self.blocks[candidate.block];

            if block.rejects(ball, rule) {
                self.found.counts.rejections += 1;
            } else if block.doubts(ball, rule) {
                self.cast(Doubt { bounds: Aabb::at(ball.centre), radius: ball.radius });
                in_doubt.push(candidate);
            } else {
                self.accept(&candidate.dart);
            }
        }

        for candidate in in_doubt {
            self.give_up_round(candidate);
        }
        self.candidates = candidates;
    }

    #[inline(always)]
    fn accept(&mut self, dart: &Dart<D, G::Mark>) {
        let Ball { centre, radius } = dart.landing.ball;
        let place = Aabb::at(centre);
        if self.tile.holds(&place) {
            self.found.samples.push(*dart);
        }

        self.visit_near(
            &place,
            radius,
            #[inline(always)]
            |block, image| block.balls.push(&Ball { centre: image.low, radius }),
        );
    }

    #[inline(always)]
    fn cast(&mut self, Doubt { bounds, radius }: Doubt<D>) {
        self.has_failed |= bounds.meets(&self.tile);
        self.visit_near(&bounds, radius, |block, image| {
            if !block.parts.is_empty() {
                block.doubts.push(Doubt { bounds: *image, radius });
            }
        });
    }

    /// Gives up the small parts near a dart in doubt.
    #[inline(always)]
    fn give_up_round(&mut self, candidate: &Candidate<D, G::Mark>) {
        let Self { ground, epoch, .. } = *self;
        let Ball { centre, radius } = candidate.dart.landing.ball;
        let near = Aabb::at(centre).widened(GIVEN_UP_WITHIN * radius);

        let block = &mut self.blocks[candidate.block];
        let mut doubt = Doubt { bounds: Aabb::EMPTY, radius: block.radii.largest };
        block.parts.retain(|part| {
            let bounds = ground.bounds(part, epoch);
            let is_given_up = bounds.meets(&near) && bounds.longest_side() < radius;
            if is_given_up {
                doubt.bounds = doubt.bounds.union(&bounds);
            }
            !is_given_up
        });

        if doubt.bounds != Aabb::EMPTY {
            self.cast(doubt);
        }
    }

    /// Visits each block in which a sample of this radius, somewhere in a box, could reject a dart. On a
    /// torus it does so for each image of the box.
    #[inline(always)]
    fn visit_near(
        &mut self,
        bounds: &Aabb<D>,
        radius: f64,
        visit: impl Fn(&mut Block<D, G::Part>, &Aabb<D>),
    ) {
        let Self { ground, blocks, tree, .. } = self;
        let setting = ground.setting();
        let reach = setting.rule.for_sample(radius);

        setting.for_each_image(
            bounds,
            reach.to(tree.largest_radius),
            #[inline(always)]
            |image| {
                tree.visit_near(
                    image,
                    reach,
                    #[inline(always)]
                    |block| visit(&mut blocks[block], image),
                );
            },
        );
    }
}
