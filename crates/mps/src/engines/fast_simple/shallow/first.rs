//! A slice of the first epoch, whose boxes are the cells.
//!
//! Nothing is covered when that epoch begins, so all its darts would have to be settled one by one.
//! In slices, most of the later ones are dropped by the samples of the earlier slices.

use std::array::from_fn;
use std::ops::Range;

use super::super::vector::Pass;
use super::super::vector::operations::Vector;
use super::boxes::{Chunk, index};
use super::near::Bounds;
use super::stage::Stage;
use super::throw::{Found, Scratch};

pub(super) struct FirstEpoch<'a, 'p, const D: usize> {
    pub(super) stage: &'a Stage<'a, 'p, D>,
    /// The leading digits of the times that are wanted.
    pub(super) slice: Range<u32>,
    pub(super) chunk: &'a Chunk<D>,
    pub(super) scratch: &'a mut Scratch<D>,
}

impl<const D: usize> Pass for FirstEpoch<'_, '_, D> {
    type Output = Found<D>;

    #[inline(always)]
    fn run(self, vector: impl Vector) -> Found<D> {
        let Self { stage, slice, chunk, scratch: Scratch { batch, surroundings, .. } } = self;
        let sides = stage.patch.space.sides.map(|side| side as f32);
        let whole_brick = Bounds { middle: sides, half_sides: sides };
        let mut found = Found::default();

        for cells in chunk.cells.chunk_by(|a, b| a.name.brick() == b.name.brick()) {
            let brick = stage.bricks.brick(&stage.patch.layout, cells[0].name.brick());
            if batch.is_full() {
                batch.throw(vector, stage, &slice, &mut found);
                batch.near.clear();
            }

            let mut list = 0..0;
            if slice.start > 0 {
                surroundings.gather(stage, &brick);
                list = batch.near.add(vector, surroundings, &whole_brick);
            }

            for live in cells {
                let numbers = stage.numbers(&brick, live.name);
                if !batch.is_in_region(&numbers) {
                    batch.throw(vector, stage, &slice, &mut found);
                }

                let slot =
                    batch.add_cell(stage.bricks.cell(&brick, live.name), &numbers, list.clone());
                let [first, second] = index::<D>(from_fn(|axis| live.name.half(axis)));
                batch.boxes.tail(1).push([first, second, slot]);
            }
        }
        batch.throw(vector, stage, &slice, &mut found);
        batch.near.clear();

        // Every slice draws the same darts, which count once.
        if slice.start > 0 {
            found.drawn = 0;
        }
        found
    }
}
