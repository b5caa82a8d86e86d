//! Live boxes, brick by brick, in a word or two each.

use std::array::from_fn;
use std::ops::Range;

use super::bricks::Name;

/// The bits of a box's position in its brick along one axis, and how many of those a word holds.
const FIELD_BITS: u32 = 10;
const FIELDS_PER_WORD: usize = 3;

/// The last level that is handled here. One bit of a position says which cell the box is in.
pub(super) const LAST_SHALLOW_LEVEL: u32 = FIELD_BITS - 1;

/// A box's position in its brick along each axis. In up to three dimensions the second word is 0.
pub(super) type Index = [u32; 2];

#[inline(always)]
pub(super) fn index<const D: usize>(positions: [u32; D]) -> Index {
    let mut words = [0; 2];
    for (axis, position) in positions.into_iter().enumerate() {
        words[axis / FIELDS_PER_WORD] |= position << ((axis % FIELDS_PER_WORD) as u32 * FIELD_BITS);
    }
    words
}

#[inline(always)]
pub(super) fn position(index: Index, axis: usize) -> u32 {
    let field = index[axis / FIELDS_PER_WORD] >> ((axis % FIELDS_PER_WORD) as u32 * FIELD_BITS);
    field % (1 << FIELD_BITS)
}

/// A box's position in its own cell, whose sides have been halved so often.
#[inline(always)]
pub(super) fn in_cell<const D: usize>(index: Index, halvings: &[u32; D]) -> [u64; D] {
    from_fn(|axis| u64::from(position(index, axis) % (1 << halvings[axis])))
}

/// The halves of its brick that such a box is in, with a bit for each axis.
#[inline(always)]
pub(super) fn halves<const D: usize>(index: Index, halvings: &[u32; D]) -> u32 {
    (0..D).map(|axis| position(index, axis) >> halvings[axis] << axis).sum()
}

/// The live boxes of one cell, or of all the cells of a brick. They share a list of near centres.
#[derive(Clone, Copy, Default)]
pub(super) struct Cluster<const D: usize> {
    /// Its first cell.
    pub(super) name: Name<D>,
    pub(super) boxes: u32,
}

/// Some clusters, those of a brick together, and their boxes one after another.
#[derive(Clone, Default)]
pub(super) struct Chunk<const D: usize> {
    pub(super) clusters: Vec<Cluster<D>>,
    words: [Vec<u32>; 2],
}

impl<const D: usize> Chunk<D> {
    const HAS_SECOND_WORDS: bool = D > FIELDS_PER_WORD;

    pub(super) fn clear(&mut self) {
        self.clusters.clear();
        for words in &mut self.words {
            words.clear();
        }
    }

    pub(super) fn box_count(&self) -> usize {
        self.words[0].len()
    }

    /// Adds a cluster of whole cells, given by their halves of the brick of the first.
    pub(super) fn add_cells(&mut self, name: Name<D>, cells: &[u32]) {
        self.clusters.push(Cluster { name, boxes: cells.len() as u32 });

        let word = |halves: u32, word: usize| index::<D>(from_fn(|axis| halves >> axis & 1))[word];
        self.words[0].extend(cells.iter().map(|&halves| word(halves, 0)));
        if Self::HAS_SECOND_WORDS {
            self.words[1].extend(cells.iter().map(|&halves| word(halves, 1)));
        }
    }

    /// Adds boxes, word by word. Their clusters are added separately.
    #[inline(always)]
    pub(super) fn add_boxes(&mut self, [first, second]: [&[u32]; 2]) {
        self.words[0].extend_from_slice(first);
        if Self::HAS_SECOND_WORDS {
            self.words[1].extend_from_slice(second);
        }
    }

    /// Some of the boxes.
    #[inline(always)]
    pub(super) fn boxes(
        &self,
        range: Range<usize>,
    ) -> impl ExactSizeIterator<Item = Index> + Clone {
        let first = &self.words[0][range.clone()];
        let second = if Self::HAS_SECOND_WORDS { &self.words[1][range] } else { first };

        let index = |(&first, &second): (&u32, &u32)| {
            [first, if Self::HAS_SECOND_WORDS { second } else { 0 }]
        };
        first.iter().zip(second).map(index)
    }

    /// The name of each cluster, with its boxes.
    pub(super) fn iter(&self) -> impl Iterator<Item = (Name<D>, impl Iterator<Item = Index>)> {
        let mut end = 0;
        self.clusters.iter().map(move |cluster| {
            let start = end;
            end += cluster.boxes as usize;
            (cluster.name, self.boxes(start..end))
        })
    }
}
