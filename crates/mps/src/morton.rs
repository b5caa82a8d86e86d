//! A Morton curve through the cube round a box.
//!
//! Points with a radius map or on a mesh come out in its order, so it can never change. Any *node* of the curve is
//! a box whose places follow each other, so tiles that are nodes give the same output whatever their sizes.

use std::array::from_fn;
use std::ops::Range;

use crate::aabb::Aabb;

/// The cube has 2⁴² cells along a side. A radius is at least two of them, so no cell has two samples.
const BITS: u32 = 42;

/// Interleaves the low bits of some numbers, with the last number's as the highest.
#[inline]
pub(crate) fn morton_key<const D: usize>(numbers: [u64; D]) -> u128 {
    let spread_bytes = const { &spread_bytes(D) };

    let mut key = 0;
    for byte in (0..BITS.div_ceil(8)).rev() {
        let mut digits = 0;
        for axis in 0..D {
            digits |= spread_bytes[usize::from((numbers[axis] >> (8 * byte)) as u8)] << axis;
        }
        key = key << (8 * D) | u128::from(digits);
    }
    key
}

/// Each byte with its bits moved this many places apart.
const fn spread_bytes(step: usize) -> [u32; 256] {
    let mut table = [0; 256];
    let mut entry = 0;
    while entry < 256 * 8 {
        let byte = entry / 8;
        let bit = entry % 8;
        table[byte] |= (byte as u32 >> bit & 1) << (step * bit);
        entry += 1;
    }
    table
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Curve<const D: usize> {
    corner: [f64; D],
    cell_side: f64,
}

/// The cells whose keys are the same but for so many low bits.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Node<const D: usize> {
    first_cell: [u64; D],
    free_bits: u32,
}

impl<const D: usize> Curve<D> {
    pub(crate) fn through(bounds: &Aabb<D>) -> Self {
        Self { corner: bounds.low, cell_side: bounds.longest_side() / (1u64 << BITS) as f64 }
    }

    #[inline]
    pub(crate) fn key(&self, place: &[f64; D]) -> u128 {
        let cell = |axis: usize| ((place[axis] - self.corner[axis]) / self.cell_side) as u64;
        morton_key::<D>(from_fn(|axis| cell(axis).min((1 << BITS) - 1)))
    }

    /// A box that holds every place whose key is in a node, with room for rounding.
    pub(crate) fn bounds(&self, node: &Node<D>) -> Aabb<D> {
        let plane = |axis: usize, cell: u64, outwards: f64| {
            let along = (cell as f64 + outwards) * self.cell_side;
            self.corner[axis] + along
        };
        Aabb {
            low: from_fn(|i| plane(i, node.first_cell[i], -1.0)),
            high: from_fn(|i| plane(i, node.first_cell[i] + node.cells_along(i), 1.0)),
        }
    }
}

impl<const D: usize> Node<D> {
    pub(crate) const WHOLE: Self = Self { first_cell: [0; D], free_bits: BITS * D as u32 };

    /// Its first and its second half, unless it is one cell.
    pub(crate) fn halves(&self) -> Option<[Self; 2]> {
        let free_bits = self.free_bits.checked_sub(1)?;
        let first = Self { free_bits, ..*self };

        let axis = free_bits as usize % D;
        let mut second = first;
        second.first_cell[axis] += first.cells_along(axis);
        Some([first, second])
    }

    pub(crate) fn keys(&self) -> Range<u128> {
        let first = morton_key(self.first_cell);
        first..first + (1 << self.free_bits)
    }

    fn cells_along(&self, axis: usize) -> u64 {
        1 << ((self.free_bits as usize + D - 1 - axis) / D)
    }
}
