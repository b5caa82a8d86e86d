//! Which blocks a tile is likely to depend on.
//!
//! A margin has no one width when the radius varies. So it is counted in *hops*, each from a live block to
//! one whose darts could reject its own. It narrows from epoch to epoch as blocks shrink and die. That
//! matters beside a region with a large radius, which is full long before the darts are dense.

use super::super::vector::operations::Vector;
use super::block::Block;
use super::ground::Ground;
use super::tree::Tree;
use crate::aabb::Aabb;
use crate::radius::rule::Reach;

/// For each block, whether it meets a tile or is within so many hops of one that does.
#[inline(always)]
pub(super) fn blocks_within<const D: usize>(
    vector: impl Vector,
    hops: u32,
    tile: &Aabb<D>,
    blocks: &[Block<D>],
    tree: &mut Tree<D>,
    ground: &impl Ground<D>,
) -> Vec<bool> {
    let mut is_within: Vec<bool> = blocks.iter().map(|block| block.bounds.meets(tile)).collect();
    let mut left = is_within.iter().filter(|&&is_within| !is_within).count();
    let mut frontier: Vec<usize> = (0..blocks.len()).filter(|&block| is_within[block]).collect();

    for _ in 0..hops {
        if left == 0 || frontier.is_empty() {
            break;
        }

        for block in std::mem::take(&mut frontier) {
            let Block { bounds, radii, .. } = &blocks[block];
            let reach = ground.reach_of_dart(radii.largest);
            let longest_reach = reach.to(tree.largest_radius);
            if tile.holds(&bounds.widened(longest_reach)) {
                continue;
            }

            let mut add = |other: usize| {
                if !std::mem::replace(&mut is_within[other], true) {
                    frontier.push(other);
                    left -= 1;
                }
            };
            ground.setting().for_each_image(
                bounds,
                longest_reach,
                #[inline(always)]
                |image| tree.visit_near(vector, image, reach, &mut add),
            );
        }
    }
    is_within
}
