//! Lists that are read and filled eight entries at a time.

use std::ops::Range;

use super::vector::operations::{LANES, Lanes, Mask, Vector};

/// Entries of `N` words, stored column by column, with a vector's worth of spare storage after them.
#[derive(Clone)]
pub(super) struct List<const N: usize> {
    columns: [Vec<u32>; N],
    len: usize,
}

impl<const N: usize> Default for List<N> {
    fn default() -> Self {
        Self { columns: std::array::from_fn(|_| vec![0; LANES]), len: 0 }
    }
}

impl<const N: usize> List<N> {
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

    /// Adds so many unspecified entries, and lends all the columns for filling them in.
    pub(super) fn lengthen(&mut self, more: usize) -> &mut [Vec<u32>; N] {
        self.len += more;
        if self.columns[0].len() < self.len + LANES {
            self.grow(self.len + LANES);
        }
        &mut self.columns
    }

    /// Some of the entries, to read.
    #[inline(always)]
    pub(super) fn slice(&self, range: Range<usize>) -> Slice<'_, N> {
        let mut columns: [&[u32]; N] = [&[]; N];
        for (slice, column) in columns.iter_mut().zip(&self.columns) {
            *slice = &column[range.start..range.end + LANES];
        }
        Slice { columns, len: range.len() }
    }

    #[inline(always)]
    pub(super) fn all(&self) -> Slice<'_, N> {
        self.slice(0..self.len)
    }

    /// Makes room for `most` more entries, and lends the end of the list for adding them.
    #[inline(always)]
    pub(super) fn tail(&mut self, most: usize) -> Tail<'_, N> {
        let room = self.len + most + LANES;
        if self.columns[0].len() < room {
            self.grow(room);
        }

        let mut columns: [&mut [u32]; N] = std::array::from_fn(|_| &mut [][..]);
        for (slice, column) in columns.iter_mut().zip(&mut self.columns) {
            *slice = &mut column[..room];
        }
        Tail { columns, len: self.len, list_len: &mut self.len }
    }

    #[cold]
    fn grow(&mut self, room: usize) {
        for column in &mut self.columns {
            column.resize(room, 0);
        }
    }
}

/// Entries of a [`List`].
#[derive(Clone, Copy)]
pub(super) struct Slice<'a, const N: usize> {
    columns: [&'a [u32]; N],
    len: usize,
}

impl<'a, const N: usize> Slice<'a, N> {
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(super) fn column(&self, column: usize) -> &'a [u32] {
        &self.columns[column][..self.len]
    }

    #[inline(always)]
    pub(super) fn slice(mut self, range: Range<usize>) -> Self {
        for column in &mut self.columns {
            *column = &column[range.start..range.end + LANES];
        }
        Self { len: range.len(), ..self }
    }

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

/// The end of a [`List`], held where the compiler can keep it in registers.
pub(super) struct Tail<'a, const N: usize> {
    columns: [&'a mut [u32]; N],
    len: usize,
    list_len: &'a mut usize,
}

impl<const N: usize> Tail<'_, N> {
    /// The length of the whole list.
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(super) fn push(&mut self, entry: [u32; N]) {
        for (column, word) in self.columns.iter_mut().zip(entry) {
            column[self.len] = word;
        }
        self.len += 1;
    }

    /// Adds the first `count` of up to eight entries, with no branch on the count.
    #[inline(always)]
    pub(super) fn push_first<const M: usize>(&mut self, count: usize, entries: [[u32; M]; N]) {
        for (column, words) in self.columns.iter_mut().zip(entries) {
            column[self.len..self.len + M].copy_from_slice(&words);
        }
        self.len += count;
    }

    /// Adds the entries in a set of lanes.
    #[inline(always)]
    pub(super) fn push_lanes(&mut self, vector: impl Vector, mask: Mask, mut entries: [Lanes; N]) {
        for lanes in &mut entries {
            *lanes = vector.compress(mask, *lanes);
        }
        self.push_first(mask.count_ones() as usize, entries);
    }
}

impl<const N: usize> Drop for Tail<'_, N> {
    #[inline(always)]
    fn drop(&mut self) {
        *self.list_len = self.len;
    }
}
