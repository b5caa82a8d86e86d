//! What all threads read during one epoch.

use std::array::from_fn;

use super::super::draws::{Address, address, split_number};
use super::super::patch::Patch;
use super::super::space::Epoch;
use super::binned::BinnedSamples;
use super::boxes::{Index, position};
use super::bricks::{Brick, Bricks, Name};
use super::units::Units;

/// The number in the whole grid of a cell's first box along one axis, as its high and low bits.
#[derive(Clone, Copy)]
struct Number {
    high: i64,
    low: u32,
}

pub(super) struct Stage<'a, 'p, const D: usize> {
    pub(super) patch: &'a Patch<'p, D>,
    pub(super) epoch: &'a Epoch<D>,
    pub(super) bricks: &'a Bricks<D>,
    pub(super) units: &'a Units<D>,
    pub(super) samples: &'a BinnedSamples<D>,
    /// For each axis and place. A cell has far fewer boxes across than a region, so it is all in one.
    numbers: [Vec<Number>; D],
}

/// What the random numbers of a cluster's boxes are found from.
pub(super) struct Numbers<const D: usize> {
    pub(super) region: [i64; D],
    /// What to add to the address of a box's positions in its brick, word by word and wrapping round.
    pub(super) base: Address,
}

/// Equal steps from the corner of a brick, in units from its middle.
#[derive(Clone, Copy)]
pub(super) struct Ruler {
    step: f32,
    first_middle: f32,
}

impl Ruler {
    /// The middle of a step, rounded, in the low half of a word. It is right to within 0.51.
    #[inline(always)]
    pub(super) fn middle(self, step: u32) -> u32 {
        // Beside so large a number a sum has no fraction, and its low bits are those of the other term.
        const ROUNDER: f32 = (3 << (f32::MANTISSA_DIGITS - 2)) as f32;
        (step as i32 as f32 * self.step + self.first_middle + ROUNDER).to_bits()
    }
}

impl<'a, 'p, const D: usize> Stage<'a, 'p, D> {
    pub(super) fn new(
        patch: &'a Patch<'p, D>,
        epoch: &'a Epoch<D>,
        bricks: &'a Bricks<D>,
        units: &'a Units<D>,
        samples: &'a BinnedSamples<D>,
    ) -> Self {
        let numbers = from_fn(|axis| {
            let span = &patch.layout.spans[axis];
            let number = |place: usize| {
                let cell = patch.space.axes[axis].wrap(span.cell_at(place));
                let (high, low) = split_number(i128::from(cell) << epoch.halvings[axis], D);
                Number { high: high as i64, low }
            };
            (0..span.live.end).map(number).collect()
        });
        Self { patch, epoch, bricks, units, samples, numbers }
    }

    /// For steps of this many radii along an axis.
    #[inline(always)]
    pub(super) fn ruler(&self, axis: usize, step: f64) -> Ruler {
        let first_middle = step / 2.0 - self.patch.space.sides[axis];
        Ruler {
            step: (step * self.units.per_radius) as f32,
            first_middle: (first_middle * self.units.per_radius) as f32,
        }
    }

    #[inline(always)]
    pub(super) fn numbers(&self, brick: &Brick<D>, name: Name<D>) -> Numbers<D> {
        let mut region = [0; D];
        let mut in_grid = [0; D];
        let mut in_brick = [0; D];
        for axis in 0..D {
            let number = self.numbers[axis][brick.place[axis] + name.half(axis) as usize];
            region[axis] = number.high;
            in_grid[axis] = number.low;
            in_brick[axis] = name.half(axis) << self.epoch.halvings[axis];
        }

        let in_grid = address(in_grid);
        let in_brick = address(in_brick);
        Numbers { region, base: from_fn(|word| in_grid[word].wrapping_sub(in_brick[word])) }
    }
}

/// The address of a box, given the base of its cluster.
#[inline(always)]
pub(super) fn address_of<const D: usize>(base: &Address, index: Index) -> Address {
    let mut positions = [0; D];
    for (axis, along) in positions.iter_mut().enumerate() {
        *along = position(index, axis);
    }
    let [a, b, c] = address(positions);
    [base[0].wrapping_add(a), base[1].wrapping_add(b), base[2].wrapping_add(c)]
}
