//! The cells of one tile and of a margin round it.

use std::ops::Range;

use geom::{Point, Real};
use wide::i16x8;

use super::setting::Setting;
use crate::engines::lattice::axis::{Axis, intersection, length};
use crate::engines::lattice::neighbours::{NEAREST_FIRST, Neighbour, Neighbours, REACH};

/// How many keys are compared at once.
const KEYS_PER_VECTOR: usize = 8;

/// The key of a cell that has not drawn yet, which makes it earlier than any other.
const UNDRAWN: i16 = -1;

/// The key of a cell that has its sample, is covered, or is outside the domain.
const DECIDED: i16 = i16::MAX;

/// A time as a short floating-point number, with 9 bits of fraction and from 2^-24 to 2^40.
///
/// A later time never has a smaller key. Equal keys are told apart by the times.
#[inline(always)]
pub(super) fn key(time: f64) -> i16 {
    const FRACTION_BITS: u32 = 9;
    const LEAST_BIASED_EXPONENT: i32 = 1023 - 24;

    let leading_bits = (time.to_bits() >> (52 - FRACTION_BITS)) as i32;
    let key = leading_bits - (LEAST_BIASED_EXPONENT << FRACTION_BITS);
    key.clamp(0, i32::from(DECIDED) - 1) as i16
}

/// One grid cell. Its coordinates are in radii, from its own lower left corner.
#[derive(Clone, Debug)]
pub(super) struct Cell<T> {
    pub(super) candidate: Point<T>,
    pub(super) time: T,
    /// The squares that are surely covered: see [`Stamp`](crate::engines::lattice::cover::Stamp).
    pub(super) cover: u64,
    /// The neighbours whose accepted disks reach it, as positions in [`NEAREST_FIRST`].
    pub(super) disks: u32,
    /// Whether a disk that was accepted after the candidate was drawn covers it.
    pub(super) hit: bool,
    pub(super) accepted: bool,
    /// Whether the domain has only a part of it.
    pub(super) partial: bool,
    pub(super) resamplings: u8,
    pub(super) scoops: u8,
    /// How many of its candidates were drawn in a disk that had been scooped out.
    pub(super) rejections: u8,
    /// While a resampling is postponed, the disks that it must scoop out; otherwise none.
    pub(super) to_scoop: u32,
    /// The random bits for a resampling.
    pub(super) words: [u64; 4],
}

impl<T: Real> Cell<T> {
    #[inline]
    pub(super) fn new(candidate: Point<T>, time: T, words: [u64; 4]) -> Self {
        Self {
            candidate,
            time,
            cover: 0,
            disks: 0,
            hit: false,
            accepted: false,
            partial: false,
            resamplings: 0,
            scoops: 0,
            rejections: 0,
            to_scoop: 0,
            words,
        }
    }
}

/// A rectangle of cells in rows, addressed by their index in it.
pub(super) struct Patch<T> {
    pub(super) cells: Vec<Cell<T>>,
    /// When each cell next steps, to 15 bits, so that a row of neighbours is compared at once.
    keys: Vec<i16>,
    /// The columns and rows whose cells have all their neighbours in the patch.
    pub(super) inner: [Range<i64>; 2],
    /// Narrow, so that the compiler can see that multiples of it do not overflow.
    stride: u32,
    /// From a cell's index to that of each neighbour.
    steps: [isize; Neighbour::SLOTS],
    /// If the patch goes all round a torus, the index of the cell that each is a copy of; otherwise
    /// empty. A copy is never drawn, so it counts as undecided and earlier until its original is asked.
    originals: Vec<u32>,
}

impl<T: Real> Patch<T> {
    pub(super) fn new() -> Self {
        Self {
            cells: Vec::new(),
            keys: Vec::new(),
            inner: [0..0, 0..0],
            stride: 0,
            steps: [0; _],
            originals: Vec::new(),
        }
    }

    /// Starts afresh on `tile` and `margin` cells round it, keeping the storage.
    pub(super) fn reset(&mut self, setting: &Setting<T>, tile: &[Range<i64>; 2], margin: i64) {
        let live = setting.lattice.axes.each_ref().map(Axis::live_cells);
        let goes_round = [0, 1].map(|i| setting.lattice.axes[i].period() == Some(length(&tile[i])));
        self.inner = [0, 1].map(|i| {
            let margin = if goes_round[i] { 0 } else { margin };
            intersection(&widened(&tile[i], margin), &live[i])
        });

        let [columns, rows] = self.inner.each_ref().map(|inner| widened(inner, REACH as i64));
        self.stride = length(&columns) as u32;
        let count = self.stride as usize * length(&rows) as usize;

        // Cells outside the domain are decided from the start. The last row is read a vector at a time.
        self.keys.clear();
        self.keys.resize(count + KEYS_PER_VECTOR, DECIDED);
        for row in intersection(&rows, &live[1]) {
            for span in setting.free_space.spans(row, intersection(&columns, &live[0])) {
                let indices = self.indices(&span, row);
                self.keys[indices].fill(UNDRAWN);
            }
        }

        if self.cells.len() < count {
            let blank = Cell::new(Point::new(T::zero(), T::zero()), T::zero(), [0; 4]);
            self.cells.resize(count, blank);
        }

        self.originals.clear();
        if goes_round.contains(&true) {
            let original = |axis: usize, cell: i64| {
                if goes_round[axis] { setting.lattice.axes[axis].wrap(cell) } else { cell }
            };
            for row in rows {
                for column in columns.clone() {
                    self.originals.push(self.index([original(0, column), original(1, row)]) as u32);
                }
            }
        }

        for neighbour in NEAREST_FIRST {
            let [right, up] = neighbour.offset();
            self.steps[neighbour.index()] = right as isize + up as isize * self.stride as isize;
        }
    }

    #[inline]
    pub(super) fn index(&self, [column, row]: [i64; 2]) -> usize {
        let x = column - self.inner[0].start + REACH as i64;
        let y = row - self.inner[1].start + REACH as i64;
        y as usize * self.stride as usize + x as usize
    }

    /// The indices of some columns in a row.
    #[inline]
    pub(super) fn indices(&self, columns: &Range<i64>, row: i64) -> Range<usize> {
        let first = self.index([columns.start, row]);
        first..first + length(columns) as usize
    }

    /// The column and row of a cell.
    #[inline]
    pub(super) fn place(&self, index: usize) -> [i64; 2] {
        let x = (index % self.stride as usize) as i64;
        let y = (index / self.stride as usize) as i64;
        [self.inner[0].start + x - REACH as i64, self.inner[1].start + y - REACH as i64]
    }

    #[inline]
    pub(super) fn beside(&self, index: usize, neighbour: Neighbour) -> usize {
        let other = index.wrapping_add_signed(self.steps[neighbour.index()]);
        self.originals.get(other).map_or(other, |&original| original as usize)
    }

    #[inline]
    pub(super) fn is_undrawn(&self, index: usize) -> bool {
        self.keys[index] == UNDRAWN
    }

    #[inline]
    pub(super) fn is_decided(&self, index: usize) -> bool {
        self.keys[index] == DECIDED
    }

    /// Marks a cell as decided if `decided` is true, with no branch.
    #[inline]
    pub(super) fn decide_if(&mut self, index: usize, decided: bool) {
        self.keys[index] |= -i16::from(decided) & DECIDED;
    }

    /// Makes cells with these keys in a row from `first` on, wherever there is none yet.
    #[inline(always)]
    pub(super) fn initialise(
        &mut self,
        first: usize,
        new_keys: &[i16],
        cell: impl Fn(usize) -> Cell<T>,
    ) {
        let keys = &mut self.keys[first..][..new_keys.len()];
        let cells = &mut self.cells[first..][..new_keys.len()];

        for (i, &new_key) in new_keys.iter().enumerate() {
            if keys[i] == UNDRAWN {
                cells[i] = cell(i);
                keys[i] = new_key;
            }
        }
    }

    /// The first undecided cell of a range.
    #[inline]
    pub(super) fn first_undecided(&self, cells: Range<usize>) -> Option<usize> {
        let mut start = cells.start;
        while start < cells.end {
            let keys = i16x8::from_array(*self.keys[start..].first_chunk()?);
            let undecided = keys.simd_lt(i16x8::splat(DECIDED)).to_bitmask();
            if undecided != 0 {
                let found = start + undecided.trailing_zeros() as usize;
                return (found < cells.end).then_some(found);
            }
            start += KEYS_PER_VECTOR;
        }
        None
    }

    /// Says when a cell next steps.
    #[inline]
    pub(super) fn schedule(&mut self, index: usize, time: f64) {
        self.keys[index] = key(time);
    }

    /// The undecided neighbours of an undecided cell, and those of them that are earlier or nearly so.
    #[inline(always)]
    pub(super) fn undecided_and_earlier(&self, index: usize) -> (Neighbours, Neighbours) {
        let stride = self.stride as usize;
        let block = &self.keys[index - REACH * (stride + 1)..][..4 * stride + KEYS_PER_VECTOR];
        let row = |y: usize| i16x8::from_array(std::array::from_fn(|x| block[y * stride + x]));
        let rows = [row(0), row(1), row(2), row(3), row(4)];

        let undecided = Neighbours::with_key_below(DECIDED, rows);
        let earlier = Neighbours::with_key_below(self.keys[index] + 1, rows);
        (undecided, earlier)
    }

    /// Whether both cells are undecided and `first`, which is that neighbour of `second`, is earlier.
    #[inline]
    pub(super) fn blocks(&self, first: usize, neighbour: Neighbour, second: usize) -> bool {
        let key = self.keys[first];
        let other = self.keys[second];
        key <= other
            && other != DECIDED
            && (key < other || self.is_earlier(first, neighbour, second))
    }

    /// Ties go by row and then by column, with a torus unrolled.
    #[cold]
    fn is_earlier(&self, first: usize, neighbour: Neighbour, second: usize) -> bool {
        (&self.cells[first].time, self.steps[neighbour.index()]) < (&self.cells[second].time, 0)
    }
}

fn widened(cells: &Range<i64>, margin: i64) -> Range<i64> {
    cells.start - margin..cells.end + margin
}
