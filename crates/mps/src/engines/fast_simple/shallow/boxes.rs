//! Live boxes, cell by cell, in a word or two each.

use std::array::from_fn;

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

#[derive(Clone, Copy)]
pub(super) struct LiveCell<const D: usize> {
    pub(super) name: Name<D>,
    pub(super) boxes: u32,
}

/// Some cells, those of a brick together, and their live boxes one after another.
#[derive(Clone, Default)]
pub(super) struct Chunk<const D: usize> {
    pub(super) cells: Vec<LiveCell<D>>,
    words: [Vec<u32>; 2],
}

impl<const D: usize> Chunk<D> {
    const HAS_SECOND_WORDS: bool = D > FIELDS_PER_WORD;

    pub(super) fn clear(&mut self) {
        self.cells.clear();
        for words in &mut self.words {
            words.clear();
        }
    }

    #[inline(always)]
    pub(super) fn add_whole_cell(&mut self, name: Name<D>) {
        let [first, second] = index::<D>(from_fn(|axis| name.half(axis)));
        self.cells.push(LiveCell { name, boxes: 1 });
        self.add_boxes([&[first], &[second]]);
    }

    /// Adds boxes, word by word. Their cells are added separately.
    #[inline(always)]
    pub(super) fn add_boxes(&mut self, [first, second]: [&[u32]; 2]) {
        self.words[0].extend_from_slice(first);
        if Self::HAS_SECOND_WORDS {
            self.words[1].extend_from_slice(second);
        }
    }

    /// Each cell with its boxes.
    #[inline(always)]
    pub(super) fn iter(
        &self,
    ) -> impl Iterator<Item = (Name<D>, impl ExactSizeIterator<Item = Index> + Clone)> {
        let mut end = 0;
        self.cells.iter().map(move |live| {
            let start = end;
            end += live.boxes as usize;

            let first = &self.words[0][start..end];
            let second = if Self::HAS_SECOND_WORDS { &self.words[1][start..end] } else { first };
            let index = |(&first, &second): (&u32, &u32)| {
                [first, if Self::HAS_SECOND_WORDS { second } else { 0 }]
            };
            (live.name, first.iter().zip(second).map(index))
        })
    }
}
