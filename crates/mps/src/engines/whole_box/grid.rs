//! A grid in 1 to 5 dimensions whose cells each hold one sample at most.
//!
//! It is padded with as many cells as a disk can reach across. They stay empty round a box and hold
//! images round a torus, so every cell's neighbours are at the same offsets.

use std::array::from_fn;

use geom::Real;

use super::run::{Run, Task};
use crate::engines::memory::{in_huge_pages, prefetch};
use crate::engines::stencil::{Block, CellSet, GridAxis, RANGE, stencil};

/// The most dimensions in which a grid is of use. Beyond them nearly all its cells are empty.
pub(crate) const MAX_GRID_DIMENSION: usize = 5;

/// A cell's diagonal is shorter than the radius by at least this share, which outweighs rounding.
const DIAGONAL_SLACK: f64 = 1e-6;

/// How many darts ahead their neighbours are fetched.
const LOOK_AHEAD: usize = 6;

/// The cells along one side of a box. They are counted in f64, since a job may be too large for any
/// integer and must still be told so.
#[derive(Clone, Copy)]
struct Division {
    cells: f64,
    /// The further cells at each end.
    padding: f64,
}

impl Division {
    fn of(task: &Task, axis: usize) -> Self {
        let length = task.sides[axis];
        let cells = (length * (task.dimension() as f64).sqrt() * (1.0 + DIAGONAL_SLACK)).ceil();
        let reach = (RANGE * cells / length).ceil();
        Self { cells, padding: if task.periodic { reach } else { reach.min(cells - 1.0) } }
    }
}

/// How many cells the grid of a task has inside the box.
pub(crate) fn cell_count(task: &Task) -> f64 {
    (0..task.dimension()).map(|axis| Division::of(task, axis).cells).product()
}

/// How many it has with its padding.
pub(crate) fn padded_cell_count(task: &Task) -> f64 {
    let divisions = (0..task.dimension()).map(|axis| Division::of(task, axis));
    divisions.map(|Division { cells, padding }| cells + 2.0 * padding).product()
}

/// A *place* is a cell's position along each axis of the box, and a *cell* is its index in memory.
pub(crate) struct Grid<const D: usize> {
    /// The sides of the box and of a cell, in radii.
    pub(crate) size: [f64; D],
    pub(crate) cell_size: [f64; D],
    cells_per_radius: [f64; D],
    /// The cells along each axis, without the padding.
    shape: [usize; D],
    padding: [usize; D],
    strides: [usize; D],
    periodic: bool,
    samples: Vec<[f64; D]>,
    occupied: CellSet,
    stencil: Vec<Block>,
}

impl<const D: usize> Grid<D> {
    pub(crate) fn new(run: &mut Run<'_>) -> Self {
        let task = run.task;
        let size: [f64; D] = from_fn(|i| task.sides[i]);
        let shape: [usize; D] = from_fn(|i| Division::of(task, i).cells as usize);
        let padding: [usize; D] = from_fn(|i| Division::of(task, i).padding as usize);
        let cell_size: [f64; D] = from_fn(|i| size[i] / shape[i] as f64);
        run.counts.cells = shape.iter().product::<usize>() as u64;

        let mut strides = [0; D];
        let mut total = 1;
        for i in 0..D {
            strides[i] = total;
            total *= shape[i] + 2 * padding[i];
        }

        let axes: [GridAxis; D] = from_fn(|i| GridAxis {
            cell_size: cell_size[i],
            reach: padding[i],
            stride: strides[i],
        });

        Self {
            size,
            cell_size,
            cells_per_radius: from_fn(|i| shape[i] as f64 / size[i]),
            shape,
            padding,
            strides,
            periodic: task.periodic,
            samples: in_huge_pages(vec![[0.0; D]; total]),
            occupied: CellSet::new(total),
            stencil: stencil(&axes),
        }
    }

    /// What is left of a box with no longer side than this is within rounding of a disk.
    pub(crate) fn resolution(&self) -> f64 {
        f64::EPSILON / 4.0 * self.size.into_iter().fold(1.0, f64::max)
    }

    #[inline]
    fn cell(&self, place: [usize; D]) -> usize {
        (0..D).map(|i| (place[i] + self.padding[i]) * self.strides[i]).sum()
    }

    #[inline]
    fn place(&self, point: &[f64; D]) -> [usize; D] {
        // The cast through a signed integer is the quicker one.
        from_fn(|i| ((point[i] * self.cells_per_radius[i]) as i64 as usize).min(self.shape[i] - 1))
    }

    /// Each cell with its lowest corner, in the order of memory.
    pub(crate) fn cells(&self) -> impl Iterator<Item = (usize, [f64; D])> {
        let places = std::iter::successors(Some([0; D]), |&place| self.next_place(place));
        places.map(|place| (self.cell(place), from_fn(|i| place[i] as f64 * self.cell_size[i])))
    }

    /// Counts on as an odometer does.
    #[inline]
    fn next_place(&self, mut place: [usize; D]) -> Option<[usize; D]> {
        for axis in 0..D {
            place[axis] += 1;
            if place[axis] < self.shape[axis] {
                return Some(place);
            }
            place[axis] = 0;
        }
        None
    }

    #[inline(always)]
    pub(crate) fn is_occupied(&self, cell: usize) -> bool {
        self.occupied.contains(cell)
    }

    /// Takes a dart in the box as a sample unless a disk covers it, and says whether it did.
    #[inline(always)]
    pub(crate) fn take_if_free(&mut self, dart: [f64; D], run: &mut Run<'_>) -> bool {
        let place = self.place(&dart);
        let cell = self.cell(place);
        if self.is_occupied(cell) || self.is_covered(&dart, cell) {
            run.counts.rejections += 1;
            return false;
        }

        let first_wrapped_axis = if self.periodic { 0 } else { D };
        self.store(cell, dart, place, first_wrapped_axis);
        run.accept(&dart);
        true
    }

    #[inline(always)]
    fn is_covered(&self, dart: &[f64; D], cell: usize) -> bool {
        for block in &self.stencil {
            // One branch for a whole block, since none for a single sample could be predicted.
            let mut is_hit = false;
            for sample in self.samples_in(block, cell) {
                is_hit |= covers(sample, dart);
            }
            if is_hit {
                return true;
            }
        }
        false
    }

    /// Throws darts in order, while the cells round the next few are on their way from memory.
    pub(crate) fn take_those_free(&mut self, darts: &[[f64; D]], run: &mut Run<'_>) {
        for (index, dart) in darts.iter().enumerate() {
            if let Some(later) = darts.get(index + LOOK_AHEAD) {
                let cell = self.cell(self.place(later));
                prefetch(&self.samples[cell]);
                for sample in self.samples_in(&self.stencil[0], cell) {
                    prefetch(sample);
                }
            }
            self.take_if_free(*dart, run);
        }
    }

    /// Stores a sample, and its images along the axes from `first_axis` on.
    fn store(&mut self, cell: usize, sample: [f64; D], place: [usize; D], first_axis: usize) {
        self.occupied.insert(cell);
        self.samples[cell] = sample;

        for axis in first_axis..D {
            let period = self.shape[axis] * self.strides[axis];
            let mut image = sample;

            if place[axis] < self.padding[axis] {
                image[axis] = sample[axis] + self.size[axis];
                self.store(cell + period, image, place, axis + 1);
            }
            if place[axis] + self.padding[axis] >= self.shape[axis] {
                image[axis] = sample[axis] - self.size[axis];
                self.store(cell - period, image, place, axis + 1);
            }
        }
    }

    /// The samples round a cell whose disks reach the box from `low` to `high`, which is inside it.
    /// They are put at the start of `storage`.
    #[inline]
    pub(crate) fn gather<'a>(
        &self,
        cell: usize,
        low: &[f64; D],
        high: &[f64; D],
        storage: &'a mut Vec<[f64; D]>,
    ) -> &'a [[f64; D]] {
        let mut count = 0;
        for block in &self.stencil {
            let room = count + block.offsets.len();
            if storage.len() < room {
                storage.resize(room, [0.0; D]);
            }

            // Each sample is written, and kept only if it reaches, so that there is no branch.
            for sample in self.samples_in(block, cell) {
                let nearest = from_fn(|i| sample[i].larger(low[i]).smaller(high[i]));
                storage[count] = *sample;
                count += usize::from(covers(sample, &nearest));
            }
        }
        &storage[..count]
    }

    /// The samples in a block of the stencil round a cell.
    #[inline(always)]
    fn samples_in(&self, block: &Block, cell: usize) -> impl Iterator<Item = &[f64; D]> {
        let mut bits = block.members(&self.occupied, cell);

        std::iter::from_fn(move || {
            if bits == 0 {
                return None;
            }
            let offset = block.offsets[bits.trailing_zeros() as usize % 64];
            bits &= bits - 1;
            Some(&self.samples[cell.wrapping_add_signed(offset)])
        })
    }
}

/// From a box's corner to its upper half, on each axis. It is zero on a thin axis, which is left whole.
pub(crate) fn halving_steps<const D: usize>(size: [f64; D]) -> [f64; D] {
    let longest = size.into_iter().fold(0.0, f64::max);
    size.map(|side| if side > longest / 2.0 { side / 2.0 } else { 0.0 })
}

/// Whether the unit ball round `centre` holds `point`.
#[inline(always)]
pub(crate) fn covers<const D: usize>(centre: &[f64; D], point: &[f64; D]) -> bool {
    (0..D).map(|i| (centre[i] - point[i]).powi(2)).sum::<f64>() < 1.0
}
