//! What an epoch does with a chunk, batch by batch: it lists the centres near each cluster, refines
//! the boxes, and throws darts at them.

use std::ops::Range;

use super::super::coarse::CoarseBox;
use super::super::list::List;
use super::super::space::Dart;
use super::super::vector::Pass;
use super::super::vector::operations::Vector;
use super::batch::Batch;
use super::boxes::{Chunk, Cluster, Index, halves, in_cell};
use super::member::BATCH;
use super::refine::Family;
use super::stage::Stage;
use super::throw::Darts;

/// What an epoch found in a chunk.
#[derive(Default)]
pub(super) struct Found<const D: usize> {
    /// The darts that no older centre covers, and how many were drawn.
    pub(super) darts: Vec<Dart<D>>,
    pub(super) drawn: u64,
    /// Cells in doubt, each with a box round what was live in it.
    pub(super) retired: Vec<(u32, CoarseBox<D>)>,
}

/// The storage that a thread keeps from chunk to chunk.
pub(super) struct Scratch<const D: usize> {
    batch: Box<Batch<D>>,
    /// The boxes that get darts, each as its index and the number of its member of the batch.
    boxes: List<3>,
    darts: Darts<D>,
    /// What the chunk is to become.
    refined: Chunk<D>,
}

impl<const D: usize> Scratch<D> {
    pub(super) fn new(seed: u64) -> Self {
        Self {
            batch: Box::new(Batch::new()),
            boxes: List::default(),
            darts: Darts::new(seed),
            refined: Chunk::default(),
        }
    }
}

pub(super) struct ChunkPass<'a, 'p, const D: usize> {
    pub(super) stage: &'a Stage<'a, 'p, D>,
    /// The leading digits of the times that are wanted.
    pub(super) times: Range<u32>,
    pub(super) chunk: &'a mut Chunk<D>,
    pub(super) scratch: &'a mut Scratch<D>,
}

impl<const D: usize> Pass for ChunkPass<'_, '_, D> {
    type Output = Found<D>;

    #[inline(always)]
    fn run(self, vector: impl Vector) -> Found<D> {
        let Self { stage, times, chunk, scratch: Scratch { batch, boxes, darts, refined } } = self;
        let space = stage.patch.space;
        let level = stage.epoch.number;

        // The boxes of the first epoch are those that the chunk starts with, and until some of that
        // epoch has been settled there are no samples.
        let family = (level > 0).then(|| Family::new(space, stage.units, level));
        let sides = space.box_sides(level.saturating_sub(1));
        let has_lists = level > 0 || times.start > 0;

        let mut found = Found::default();
        let mut clusters = &chunk.clusters[..];
        let mut first_box = 0;
        refined.clear();

        while !clusters.is_empty() {
            let box_count = batch.take(stage, clusters);
            let old_boxes = chunk.boxes(first_box..first_box + box_count);
            clusters = &clusters[batch.members.len()..];
            first_box += box_count;

            if has_lists {
                batch.find_near(vector, stage, old_boxes.clone(), &sides);
            }

            if let Some(family) = &family {
                let mut counts = [0; BATCH];
                vector.apart(
                    #[inline(always)]
                    || family.refine(vector, batch, old_boxes, boxes, &mut counts),
                );
                retire_cells_in_doubt(stage, batch, boxes, &mut counts, &mut found);
                keep(batch, boxes, &counts, refined);
            } else {
                copy(batch, old_boxes, boxes);
            }

            found.drawn += darts.draw(vector, stage, batch, boxes.all(), &times);
            darts.add_free(vector, stage, batch, has_lists, &mut found.darts);
        }

        // A copy has no spare storage, and there are many chunks.
        if family.is_some() {
            *chunk = refined.clone();
        }
        found
    }
}

/// Makes `boxes` those that a batch has.
#[inline(always)]
fn copy<const D: usize>(
    batch: &Batch<D>,
    mut old_boxes: impl ExactSizeIterator<Item = Index>,
    boxes: &mut List<3>,
) {
    boxes.clear();
    let mut tail = boxes.tail(old_boxes.len());

    for (number, member) in (0..).zip(&batch.members) {
        for [first, second] in old_boxes.by_ref().take(member.boxes.len()) {
            tail.push([first, second, number]);
        }
    }
}

/// Keeps the new boxes of a batch for the next epoch.
#[inline(always)]
fn keep<const D: usize>(batch: &Batch<D>, boxes: &List<3>, counts: &[u32], refined: &mut Chunk<D>) {
    refined.add_boxes([boxes.all().column(0), boxes.all().column(1)]);

    let mut end = refined.clusters.len();
    refined.clusters.resize(end + batch.members.len(), Cluster::default());
    for (member, &boxes) in batch.members.iter().zip(counts) {
        refined.clusters[end] = Cluster { name: member.name, boxes };
        end += usize::from(boxes > 0);
    }
    refined.clusters.truncate(end);
}

/// Takes out the boxes whose cells are in doubt, to be put in doubt themselves.
#[inline(never)]
fn retire_cells_in_doubt<const D: usize>(
    stage: &Stage<'_, '_, D>,
    batch: &Batch<D>,
    boxes: &mut List<3>,
    counts: &mut [u32; BATCH],
    found: &mut Found<D>,
) {
    let Stage { patch, epoch, bricks, .. } = stage;
    if !patch.has_doubt() {
        return;
    }

    let count = boxes.len();
    let [firsts, seconds, members] = boxes.lengthen(0);
    let mut end = 0;

    for position in 0..count {
        let index = [firsts[position], seconds[position]];
        let member = members[position] as usize;
        let cell =
            bricks.cell(batch.members[member].brick.first_cell, halves(index, &epoch.halvings));

        if !patch.is_in_doubt(cell) {
            [firsts[end], seconds[end]] = index;
            members[end] = member as u32;
            end += 1;
            continue;
        }

        counts[member] -= 1;
        let place = CoarseBox::round(in_cell(index, &epoch.halvings), &epoch.halvings);
        match found.retired.last_mut() {
            Some((last_cell, all)) if *last_cell == cell => *all = all.union(place),
            _ => found.retired.push((cell, place)),
        }
    }
    boxes.truncate(end);
}
