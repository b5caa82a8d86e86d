//! The first levels in any dimension.
//!
//! The live boxes of a few cells are kept together, as a *cluster*. In each epoch the centres near it
//! are listed once, in 16 bits, and serve both to refine its boxes and to drop most of their darts.
//! None of that changes the patch, so chunks of clusters are worked on by all threads. So is the
//! search for conflicts among the darts that are left.

mod batch;
mod binned;
mod boxes;
mod bricks;
mod contest;
mod member;
mod near;
mod pass;
mod refine;
mod rivals;
mod stage;
mod throw;
mod units;

use std::ops::Range;

use self::binned::BinnedSamples;
use self::boxes::{Chunk, LAST_SHALLOW_LEVEL, halves, in_cell};
use self::bricks::{Brick, Bricks, Name};
use self::contest::Contest;
use self::pass::{ChunkPass, Scratch};
use self::rivals::{BinnedDarts, DARTS_PER_TASK, FindRivals, Rivals};
use self::stage::Stage;
use self::units::Units;
use super::deep::Deep;
use super::draws::address_bits;
use super::patch::Patch;
use super::space::{Dart, Epoch};
use super::vector::Instructions;
use crate::engines::memory::reserve_in_huge_pages;
use crate::engines::stencil::CellSet;
use crate::error::Error;

/// How many cells a chunk starts with.
const CELLS_PER_CHUNK: usize = 4096;

/// How many chunks are worked on between two chances to cancel, in up to three dimensions.
const CHUNKS_PER_REPORT: usize = 128;

/// Keeping the samples in order is not worth it for less than one cluster to so many of them.
const SAMPLES_PER_CLUSTER: usize = 1000;

/// Sorting darts into bins is not worth it for less than one to so many bins.
const BINS_PER_DART: usize = 100;

/// In more dimensions than this, a brick is in reach of far more centres than a cell is.
const MOST_AXES_FOR_BRICKS: usize = 3;

/// The live boxes of a patch.
pub(super) struct Shallow<const D: usize> {
    chunks: Vec<Chunk<D>>,
    bricks: Bricks<D>,
    units: Units<D>,
    samples: BinnedSamples<D>,
    instructions: Instructions,
    /// Whether the work is shared among the threads.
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
        Self {
            chunks: first_chunks(patch, &bricks, cells),
            units: Units::new(patch.space),
            samples: BinnedSamples::new(patch, &bricks),
            bricks,
            instructions,
            uses_threads,
        }
    }

    /// Whether it should do an epoch.
    pub(super) fn suits(&self, patch: &Patch<'_, D>, epoch: &Epoch<D>) -> bool {
        let clusters: usize = self.chunks.iter().map(|chunk| chunk.clusters.len()).sum();
        epoch.number <= LAST_SHALLOW_LEVEL && clusters * SAMPLES_PER_CLUSTER > patch.sample_count
    }

    /// Hands all the live boxes, which are those of the epoch before, over to the deep levels.
    pub(super) fn hand_over(self, patch: &Patch<'_, D>, epoch: &Epoch<D>, deep: &mut Deep<D>) {
        let halvings = patch.space.halvings(epoch.number.saturating_sub(1));

        for (name, boxes) in self.chunks.iter().flat_map(Chunk::iter) {
            let brick = self.bricks.brick(&patch.layout, name.brick());
            let boxes: Vec<_> = boxes.collect();

            // The boxes of a cell are side by side.
            for boxes in boxes.chunk_by(|&a, &b| halves(a, &halvings) == halves(b, &halvings)) {
                let cell = self.bricks.cell(brick.first_cell, halves(boxes[0], &halvings));
                deep.add_boxes(
                    cell,
                    boxes.iter().map(|&index| in_cell(index, &halvings)).collect(),
                );
            }
        }
    }

    /// Refines the boxes for an epoch, unless it is the first. Then it adds the darts that arrive at
    /// some times, given by their leading digits, and that no older centre covers. Returns how many
    /// darts it drew.
    pub(super) fn throw(
        &mut self,
        patch: &mut Patch<'_, D>,
        epoch: &Epoch<D>,
        times: Range<u32>,
        darts: &mut Vec<Dart<D>>,
        cancel: &dyn Fn() -> Result<(), Error>,
    ) -> Result<u64, Error> {
        let Self { chunks, bricks, units, samples, instructions, uses_threads } = self;
        samples.absorb(patch, bricks);

        let stage = &Stage::new(patch, epoch, bricks, units, samples);
        let scratch = || Scratch::new(stage.patch.space.seed);
        let on_chunk = |scratch: &mut Scratch<D>, chunk: &mut Chunk<D>| {
            instructions.run(ChunkPass { stage, times: times.clone(), chunk, scratch })
        };

        let mut drawn = 0;
        let mut retired = Vec::new();
        // With each further dimension, a cell takes several times as long.
        let mut groups = chunks.chunks_mut(CHUNKS_PER_REPORT >> (2 * D.saturating_sub(3)));
        while let Some(group) = groups.next() {
            let all_found = map_chunks(group, *uses_threads, scratch, on_chunk);

            // The groups that are left will have about as many darts as this one.
            let count: usize = all_found.iter().map(|found| found.darts.len()).sum();
            if darts.capacity() - darts.len() < count {
                reserve_in_huge_pages(darts, count * (groups.len() + 2));
            }

            for found in all_found {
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

    /// Takes out darts and settles them. They must conflict with nothing that the patch has now.
    pub(super) fn settle(
        &self,
        patch: &mut Patch<'_, D>,
        epoch: &Epoch<D>,
        darts: &mut Vec<Dart<D>>,
    ) {
        let Self { bricks, units, instructions, uses_threads, .. } = self;
        if D > rivals::MOST_AXES || darts.len() * BINS_PER_DART < bricks.bin_count {
            return patch.settle_free(darts, epoch);
        }

        let all = &darts[..];
        let task = |first: usize| first..all.len().min(first + DARTS_PER_TASK);
        let mut tasks: Vec<_> = (0..all.len()).step_by(DARTS_PER_TASK).map(task).collect();

        let rivals = {
            let patch = &*patch;
            let binned = &BinnedDarts::new(patch, bricks, all);
            Rivals(map_chunks(
                &mut tasks,
                *uses_threads,
                rivals::Scratch::default,
                |scratch, task| {
                    let task = task.clone();
                    instructions.run(FindRivals {
                        patch,
                        bricks,
                        units,
                        all,
                        binned,
                        task,
                        scratch,
                    })
                },
            ))
        };

        let contest = Contest::new(all, &rivals);
        map_chunks(
            &mut tasks,
            *uses_threads,
            || (),
            |(), task| contest.decide(patch, task.clone()),
        );
        contest.carry_out(patch, epoch);
        darts.clear();
    }
}

/// Clusters of some whole cells.
fn first_chunks<const D: usize>(
    patch: &Patch<'_, D>,
    bricks: &Bricks<D>,
    cells: &CellSet,
) -> Vec<Chunk<D>> {
    // Kept points are looked up cell by cell.
    let has_large_clusters = D <= MOST_AXES_FOR_BRICKS && !patch.has_kept();

    let mut chunks = Vec::new();
    let mut chunk = Chunk::default();

    for brick in bricks.all(&patch.layout) {
        let mut live = [0; 32];
        let mut count = 0;
        for &halves in &bricks.halves {
            live[count] = halves;
            count += usize::from(cells.contains(bricks.cell(brick.first_cell, halves) as usize));
        }

        let is_one_cluster = has_large_clusters && is_numbered_as_one(patch, &brick);
        for cluster in live[..count].chunks(if is_one_cluster { 1 << D } else { 1 }) {
            chunk.add_cells(Name::new(&brick, cluster[0]), cluster);
        }

        if chunk.box_count() >= CELLS_PER_CHUNK {
            chunks.push(chunk.clone());
            chunk.clear();
        }
    }
    chunks.push(chunk);
    chunks
}

/// Whether the boxes of a brick have one key and consecutive numbers, at every level that is handled
/// here. They do unless a seam or the end of a region runs through it.
fn is_numbered_as_one<const D: usize>(patch: &Patch<'_, D>, brick: &Brick<D>) -> bool {
    (0..D).all(|axis| {
        let first = patch.layout.spans[axis].cell_at(brick.place[axis]);
        let [first, second] = [first, first + 1].map(|cell| patch.space.axes[axis].wrap(cell));

        // At every level, a region starts at a multiple of this many cells.
        let shortest_stretch = 1 << (address_bits(D) - 1 - LAST_SHALLOW_LEVEL);
        second == first + 1 && second % shortest_stretch != 0
    })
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
