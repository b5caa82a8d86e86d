//! Finding the cells of a set that a ball can reach from one cell.

use std::array::from_fn;

use super::layout::Layout;
use crate::engines::stencil::{Block, CellSet, GridAxis, stencil};

/// A cell that is near another.
#[derive(Clone, Copy)]
pub(super) struct Step<const D: usize> {
    /// How far away it is in memory.
    offset: i32,
    /// How far away it is along each axis, in cells and in radii.
    pub(super) shift: [i32; D],
    pub(super) corner: [f32; D],
}

struct Group<const D: usize> {
    block: Block,
    /// The step to each bit's cell.
    steps: [Step<D>; 64],
}

/// The steps to all cells in reach, the nearest rows first. A cell is in reach of itself.
pub(super) struct Neighbours<const D: usize> {
    groups: Vec<Group<D>>,
}

impl<const D: usize> Neighbours<D> {
    pub(super) fn new(layout: &Layout<D>, sides: &[f64; D]) -> Self {
        let paddings = layout.spans.each_ref().map(|span| span.padding);
        let axes: [GridAxis; D] = from_fn(|i| GridAxis {
            cell_size: sides[i],
            reach: paddings[i],
            stride: layout.strides[i],
        });

        // From the first cell that is not padding, every step leads to a place of the patch.
        let origin = layout.cell(&paddings);
        let step = |offset: isize| {
            let place = layout.place(origin.wrapping_add_signed(offset as i32));
            let shift: [i32; D] = from_fn(|i| place[i] as i32 - paddings[i] as i32);
            let corner = from_fn(|i| (f64::from(shift[i]) * sides[i]) as f32);
            Step { offset: offset as i32, shift, corner }
        };

        let group = |block: Block| Group { steps: block.offsets.map(step), block };
        Self { groups: stencil(&axes).into_iter().map(group).collect() }
    }

    /// Whether `test` holds for any cell of a set that is in reach of this one.
    #[inline(always)]
    pub(super) fn any(
        &self,
        set: &CellSet,
        cell: u32,
        mut test: impl FnMut(usize, &Step<D>) -> bool,
    ) -> bool {
        for Group { block, steps } in &self.groups {
            let mut members = block.members(set, cell as usize);
            while members != 0 {
                let step = &steps[members.trailing_zeros() as usize % 64];
                if test(cell.wrapping_add_signed(step.offset) as usize, step) {
                    return true;
                }
                members &= members - 1;
            }
        }
        false
    }

    /// Starts fetching the bits of a set that are in reach of a cell.
    #[inline(always)]
    pub(super) fn prefetch(&self, set: &CellSet, cell: u32) {
        for Group { block, .. } in &self.groups {
            block.prefetch(set, cell as usize);
        }
    }

    /// Visits each cell of a set that is in reach of this one.
    #[inline(always)]
    pub(super) fn for_each(
        &self,
        set: &CellSet,
        cell: u32,
        mut visit: impl FnMut(usize, &Step<D>),
    ) {
        self.any(
            set,
            cell,
            #[inline(always)]
            |other, step| {
                visit(other, step);
                false
            },
        );
    }
}
