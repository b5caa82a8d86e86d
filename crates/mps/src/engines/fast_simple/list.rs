//! Lists that are read and filled a vector at a time.

use std::ops::Range;

use super::vector::operations::{LANES, Lanes, Mask, SHORT_LANES, Shorts, Vector};
use crate::engines::memory::reserve_in_huge_pages;

/// How far past its end a list can be read and written.
const SPARE: usize = SHORT_LANES;

/// Entries of `N` numbers, stored column by column, with a vector's worth of spare storage after them.
#[derive(Clone)]
pub(super) struct List<const N: usize, T = u32> {
    columns: [Vec<T>; N],
    len: usize,
}

impl<const N: usize, T: Copy + Default> Default for List<N, T> {
    fn default() -> Self {
        Self { columns: std::array::from_fn(|_| vec![T::default(); SPARE]), len: 0 }
    }
}

impl<const N: usize, T: Copy + Default> List<N, T> {
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.len = 0;
    }

    #[inline(always)]
    pub(super) fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    /// A copy with no more spare storage than it needs.
    pub(super) fn compacted(&self) -> Self {
        let columns = self.columns.each_ref().map(|column| column[..self.len + SPARE].to_vec());
        Self { columns, len: self.len }
    }

    /// Adds so many unspecified entries, and lends all the columns for filling them in.
    pub(super) fn lengthen(&mut self, more: usize) -> &mut [Vec<T>; N] {
        self.len += more;
        if self.columns[0].len() < self.len + SPARE {
            self.grow(self.len + SPARE);
        }
        &mut self.columns
    }

    /// Some of the entries, to read.
    #[inline(always)]
    pub(super) fn slice(&self, range: Range<usize>) -> Slice<'_, N, T> {
        let mut columns: [&[T]; N] = [&[]; N];
        for (slice, column) in columns.iter_mut().zip(&self.columns) {
            *slice = &column[range.start..range.end + SPARE];
        }
        Slice { columns, len: range.len() }
    }

    #[inline(always)]
    pub(super) fn all(&self) -> Slice<'_, N, T> {
        self.slice(0..self.len)
    }

    /// Makes room for `most` more entries, and lends the end of the list for adding them.
    #[inline(always)]
    pub(super) fn tail(&mut self, most: usize) -> Tail<'_, N, T> {
        let room = self.len + most + SPARE;
        if self.columns[0].len() < room {
            self.grow(room);
        }

        let mut columns: [&mut [T]; N] = std::array::from_fn(|_| &mut [][..]);
        for (slice, column) in columns.iter_mut().zip(&mut self.columns) {
            *slice = &mut column[..room];
        }
        let len =
            u32::try_from(room).map(|_| self.len as u32).expect("a list has under 2³² entries");
        Tail { columns, len, list_len: &mut self.len }
    }

    #[cold]
    fn grow(&mut self, room: usize) {
        for column in &mut self.columns {
            let more = room - column.len();
            reserve_in_huge_pages(column, more);
            column.resize(room, T::default());
        }
    }
}

/// Entries of a [`List`].
#[derive(Clone, Copy)]
pub(super) struct Slice<'a, const N: usize, T = u32> {
    columns: [&'a [T]; N],
    len: usize,
}

impl<'a, const N: usize, T: Copy + Default> Slice<'a, N, T> {
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(super) fn column(&self, column: usize) -> &'a [T] {
        &self.columns[column][..self.len]
    }

    #[inline(always)]
    pub(super) fn entry(&self, position: usize) -> [T; N] {
        let mut entry = [T::default(); N];
        for (number, column) in entry.iter_mut().zip(self.columns) {
            *number = column[position];
        }
        entry
    }

    #[inline(always)]
    pub(super) fn slice(mut self, range: Range<usize>) -> Self {
        for column in &mut self.columns {
            *column = &column[range.start..range.end + SPARE];
        }
        Self { len: range.len(), ..self }
    }
}

impl<const N: usize> Slice<'_, N> {
    /// Eight entries from `start` on. Those past the end are unspecified.
    #[inline(always)]
    pub(super) fn load(&self, start: usize) -> [Lanes; N] {
        let mut entries = [[0; LANES]; N];
        for (lanes, column) in entries.iter_mut().zip(self.columns) {
            lanes.copy_from_slice(&column[start..start + LANES]);
        }
        entries
    }
}

impl<const N: usize> Slice<'_, N, i16> {
    /// Sixteen entries from `start` on. Those past the end are unspecified.
    #[inline(always)]
    pub(super) fn load_shorts(&self, start: usize) -> [Shorts; N] {
        let mut entries = [[0; SHORT_LANES]; N];
        for (shorts, column) in entries.iter_mut().zip(self.columns) {
            shorts.copy_from_slice(&column[start..start + SHORT_LANES]);
        }
        entries
    }
}

/// The end of a [`List`], held where the compiler can keep it in registers.
pub(super) struct Tail<'a, const N: usize, T = u32> {
    columns: [&'a mut [T]; N],
    /// Narrow, so that the compiler can see that adding to it does not overflow.
    len: u32,
    list_len: &'a mut usize,
}

impl<const N: usize, T: Copy> Tail<'_, N, T> {
    /// The length of the whole list.
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.len as usize
    }

    #[inline(always)]
    pub(super) fn truncate(&mut self, len: usize) {
        self.len = self.len().min(len) as u32;
    }

    #[inline(always)]
    pub(super) fn push(&mut self, entry: [T; N]) {
        for (column, word) in self.columns.iter_mut().zip(entry) {
            column[self.len as usize] = word;
        }
        self.len += 1;
    }

    /// Adds the first `count` of up to a vector of entries, with no branch on the count.
    #[inline(always)]
    pub(super) fn push_first<const M: usize>(&mut self, count: usize, entries: [[T; M]; N]) {
        let end = self.len();
        for (column, words) in self.columns.iter_mut().zip(&entries) {
            column[end..end + M].copy_from_slice(words);
        }
        self.len += count as u32;
    }
}

impl<const N: usize> Tail<'_, N, i16> {
    /// Adds some entries of another list, with no branch on their number unless it is over sixteen.
    #[inline(always)]
    pub(super) fn push_range(&mut self, from: Slice<'_, N, i16>, mut range: Range<u32>) {
        loop {
            let start = range.start as usize;
            let end = self.len();
            for column in 0..N {
                self.columns[column][end..end + SHORT_LANES]
                    .copy_from_slice(&from.columns[column][start..start + SHORT_LANES]);
            }

            let count = range.end - range.start;
            if count <= SHORT_LANES as u32 {
                self.len += count;
                return;
            }
            self.len += SHORT_LANES as u32;
            range.start += SHORT_LANES as u32;
        }
    }

    /// Adds the entries in a set of sixteen lanes.
    #[inline(always)]
    pub(super) fn push_shorts(&mut self, vector: impl Vector, mask: u16, entries: &[Shorts; N]) {
        for (half, mask) in mask.to_le_bytes().into_iter().enumerate() {
            let mut chosen = [[0; LANES]; N];
            for (lanes, shorts) in chosen.iter_mut().zip(entries) {
                *lanes = vector.compress_shorts(mask, shorts.as_chunks().0[half]);
            }
            self.push_first(mask.count_ones() as usize, chosen);
        }
    }
}

impl<const N: usize> Tail<'_, N> {
    /// Adds the entries in a set of lanes.
    #[inline(always)]
    pub(super) fn push_lanes(&mut self, vector: impl Vector, mask: Mask, entries: [Lanes; N]) {
        let end = self.len();
        for (column, &lanes) in self.columns.iter_mut().zip(&entries) {
            let room = (&mut column[end..end + LANES]).try_into().expect("it has that length");
            vector.compress(mask, lanes, room);
        }
        self.len += mask.count_ones();
    }
}

impl<const N: usize, T> Drop for Tail<'_, N, T> {
    #[inline(always)]
    fn drop(&mut self) {
        *self.list_len = self.len as usize;
    }
}
