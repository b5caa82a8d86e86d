//! The first levels in any dimension.
//!
//! A cell's live boxes are kept together. In each epoch the samples near them are gathered once, in
//! single precision, and serve both to refine the boxes and to drop most of their darts. None of
//! that changes the patch, so chunks of cells are worked on by all threads. Only the darts that are
//! left are settled one by one.

mod boxes;
mod bricks;
mod first;
mod near;
mod refine;
mod stage;
mod throw;

use std::ops::Range;

use self::boxes::{Chunk, LAST_SHALLOW_LEVEL, in_cell};
use self::bricks::Bricks;
use self::first::FirstEpoch;
use self::refine::LaterEpoch;
use self::stage::Stage;
use self::throw::{Found, Scratch};
use super::deep::Deep;
use super::patch::Patch;
use super::space::{Dart, Epoch};
use super::vector::Instructions;
use crate::engines::stencil::CellSet;
use crate::error::Error;

/// How many cells a chunk starts with.
const CELLS_PER_CHUNK: usize = 4096;

/// How many chunks are worked on between two chances to cancel, in up to three dimensions.
const CHUNKS_PER_REPORT: usize = 256;

/// Keeping the samples in order is not worth it for less than one live cell to so many of them.
const SAMPLES_PER_LIVE_CELL: usize = 1000;

/// The live boxes of a patch.
pub(super) struct Shallow<const D: usize> {
    chunks: Vec<Chunk<D>>,
    bricks: Bricks<D>,
    instructions: Instructions,
    /// Whether the chunks are shared among the threads.
    uses_threads: bool,
}

impl<const D: usize> Shallow<D> {
    /// Makes whole cells live, before the first epoch.
    pub(super) fn new(
        patch: &Patch<'_, D>,
        cells: &CellSet,
        instructions: Instructions,
        uses_threads: bool,
    ) -> Self {
        let bricks = Bricks::new(&patch.layout);

        let mut chunks = Vec::new();
        let mut chunk = Chunk::default();
        bricks.visit(&patch.layout, cells, |name| {
            if chunk.cells.len() >= CELLS_PER_CHUNK {
                chunks.push(chunk.clone());
                chunk.clear();
            }
            chunk.add_whole_cell(name);
        });
        chunks.push(chunk);

        Self { chunks, bricks, instructions, uses_threads }
    }

    /// Whether it should do an epoch.
    pub(super) fn suits(&self, patch: &Patch<'_, D>, epoch: &Epoch<D>) -> bool {
        let cells: usize = self.chunks.iter().map(|chunk| chunk.cells.len()).sum();
        epoch.number <= LAST_SHALLOW_LEVEL && cells * SAMPLES_PER_LIVE_CELL > patch.sample_count
    }

    /// Hands all the live boxes, which are those of the epoch before, over to the deep levels.
    pub(super) fn hand_over(self, patch: &Patch<'_, D>, epoch: &Epoch<D>, deep: &mut Deep<D>) {
        let halvings = patch.space.halvings(epoch.number.saturating_sub(1));
        for (name, boxes) in self.chunks.iter().flat_map(Chunk::iter) {
            let cell = self.bricks.cell(&self.bricks.brick(&patch.layout, name.brick()), name);
            deep.add_boxes(cell, boxes.map(|index| in_cell(index, &halvings)).collect());
        }
    }

    /// Adds the darts of the first epoch that arrive in a slice of its time, given by their leading
    /// digits, and that no older centre covers. Returns how many darts it drew.
    pub(super) fn throw_first(
        &mut self,
        patch: &mut Patch<'_, D>,
        epoch: &Epoch<D>,
        slice: Range<u32>,
        darts: &mut Vec<Dart<D>>,
        cancel: &dyn Fn() -> Result<(), Error>,
    ) -> Result<u64, Error> {
        let instructions = self.instructions;
        self.for_each_chunk(patch, epoch, darts, cancel, |stage, chunk, scratch| {
            instructions.run(FirstEpoch { stage, slice: slice.clone(), chunk, scratch })
        })
    }

    /// Refines the boxes for a later epoch, and adds its darts that no older centre covers. Returns
    /// how many darts it drew.
    pub(super) fn throw_later(
        &mut self,
        patch: &mut Patch<'_, D>,
        epoch: &Epoch<D>,
        darts: &mut Vec<Dart<D>>,
        cancel: &dyn Fn() -> Result<(), Error>,
    ) -> Result<u64, Error> {
        let instructions = self.instructions;
        self.for_each_chunk(patch, epoch, darts, cancel, |stage, chunk, scratch| {
            instructions.run(LaterEpoch { stage, chunk, scratch })
        })
    }

    fn for_each_chunk(
        &mut self,
        patch: &mut Patch<'_, D>,
        epoch: &Epoch<D>,
        darts: &mut Vec<Dart<D>>,
        cancel: &dyn Fn() -> Result<(), Error>,
        work: impl Fn(&Stage<'_, '_, D>, &mut Chunk<D>, &mut Scratch<D>) -> Found<D> + Sync,
    ) -> Result<u64, Error> {
        self.bricks.absorb(patch);
        let stage = Stage::new(patch, epoch, &self.bricks);
        let scratch = || Scratch::new(stage.patch.space.seed);
        let on_chunk =
            |scratch: &mut Scratch<D>, chunk: &mut Chunk<D>| work(&stage, chunk, scratch);

        let mut drawn = 0;
        let mut retired = Vec::new();
        // With each further dimension, a cell takes several times as long.
        for chunks in self.chunks.chunks_mut(CHUNKS_PER_REPORT >> (2 * D.saturating_sub(3))) {
            for found in map_chunks(chunks, self.uses_threads, scratch, on_chunk) {
                drawn += found.drawn;
                darts.extend(found.darts);
                retired.extend(found.retired);
            }
            cancel()?;
        }

        for (cell, place) in retired {
            patch.cast_doubt(cell, place);
        }
        Ok(drawn)
    }
}

/// Maps the chunks in order, with storage for each thread.
#[cfg_attr(not(feature = "threads"), expect(unused_variables))]
fn map_chunks<C: Send, S, U: Send>(
    chunks: &mut [C],
    uses_threads: bool,
    storage: impl Fn() -> S + Sync + Send,
    work: impl Fn(&mut S, &mut C) -> U + Sync + Send,
) -> Vec<U> {
    #[cfg(feature = "threads")]
    if uses_threads && chunks.len() > 1 && rayon::current_num_threads() > 1 {
        use rayon::prelude::*;
        return chunks.par_iter_mut().map_init(storage, work).collect();
    }

    let mut storage = storage();
    chunks.iter_mut().map(|chunk| work(&mut storage, chunk)).collect()
}
