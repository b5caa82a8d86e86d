//! A grid in 1 to 5 dimensions whose cells each hold one sample at most.
//!
//! It is padded with as many cells as a disk can reach across. They stay empty round a box and hold
//! images round a torus, so every cell's neighbours are at the same offsets.

use geom::Real;

use super::Run;
use super::memory::{in_huge_pages, prefetch};

/// The cells along a side of this length, and the padding at each end.
fn cells_along(length: f64, dimension: usize, periodic: bool) -> (f64, f64) {
    let cells = (length * (dimension as f64).sqrt() * (1.0 + 1e-6)).ceil();
    let reach = (RANGE * cells / length).ceil();
    (cells, if periodic { reach } else { reach.min(cells - 1.0) })
}

/// How many cells a grid over these sides has, without and with its padding.
pub(super) fn cells(sides: &[f64], periodic: bool) -> (f64, f64) {
    let along = sides.iter().map(|&side| cells_along(side, sides.len(), periodic));
    along.fold((1.0, 1.0), |(own, all), (cells, padding)| {
        (own * cells, all * (cells + 2.0 * padding))
    })
}

/// A radius and a little more, since rounding can leave a sample just outside its cell.
const RANGE: f64 = 1.001;

/// How many darts ahead their neighbours are fetched.
const LOOK_AHEAD: usize = 6;

/// Rows of neighbours whose occupied bits are read into one word.
struct Block {
    /// Where each row starts, from the cell in the middle.
    rows: Vec<isize>,
    /// The bits of the cells that are in range, and each bit's offset.
    mask: u64,
    offsets: [isize; 64],
}

pub(super) struct Grid<const D: usize> {
    pub(super) size: [f64; D],
    pub(super) cell_size: [f64; D],
    cells_per_radius: [f64; D],
    shape: [usize; D],
    padding: [usize; D],
    strides: [usize; D],
    periodic: bool,
    samples: Vec<[f64; D]>,
    /// One bit for each cell, so that samples are found without touching the empty cells.
    occupied: Vec<u8>,
    /// All neighbours, the nearest rows first.
    blocks: Vec<Block>,
}

impl<const D: usize> Grid<D> {
    pub(super) fn new(run: &mut Run<'_>) -> Self {
        let size: [f64; D] = std::array::from_fn(|i| run.sides[i]);
        let along = size.map(|length| cells_along(length, D, run.periodic));
        let (shape, padding) =
            (along.map(|(cells, _)| cells as usize), along.map(|(_, padding)| padding as usize));
        let stride = |axis: usize| (0..axis).map(|i| shape[i] + 2 * padding[i]).product();
        run.counts.cells = shape.iter().product::<usize>() as u64;
        let mut grid = Self {
            cell_size: std::array::from_fn(|i| size[i] / shape[i] as f64),
            cells_per_radius: std::array::from_fn(|i| shape[i] as f64 / size[i]),
            strides: std::array::from_fn(stride),
            periodic: run.periodic,
            samples: in_huge_pages(vec![[0.0; D]; stride(D)]),
            occupied: vec![0; stride(D) / 8 + 8],
            blocks: Vec::new(),
            size,
            shape,
            padding,
        };
        grid.blocks = grid.neighbours();
        grid
    }

    fn neighbours(&self) -> Vec<Block> {
        let gap = |axis: usize, cells: isize| {
            ((cells.abs() - 1).max(0) as f64 * self.cell_size[axis]).powi(2)
        };
        let span = |axis: usize| -(self.padding[axis] as isize)..=self.padding[axis] as isize;
        let mut rows = vec![(0, 0.0, 0)];
        for axis in 1..D {
            let moved = |(start, square, steps): (isize, f64, isize)| {
                span(axis).map(move |cells| {
                    (
                        start + cells * self.strides[axis] as isize,
                        square + gap(axis, cells),
                        steps + cells * cells,
                    )
                })
            };
            rows = rows.into_iter().flat_map(moved).filter(|row| row.1 < RANGE * RANGE).collect();
        }
        rows.sort_by_key(|row| row.2);
        let width = self.row_width();
        let block = |rows: &[(isize, f64, isize)]| {
            let mut block = Block {
                rows: rows.iter().rev().map(|row| row.0 + span(0).start()).collect(),
                mask: 0,
                offsets: [0; 64],
            };
            for (bit, (row, cells)) in
                rows.iter().flat_map(|row| span(0).map(move |cells| (row, cells))).enumerate()
            {
                block.mask |= u64::from(row.1 + gap(0, cells) < RANGE * RANGE) << bit;
                block.offsets[bit] = row.0 + cells;
            }
            block
        };
        rows.chunks(64 / width).map(block).collect()
    }

    #[inline(always)]
    fn row_width(&self) -> usize {
        2 * self.padding[0] + 1
    }

    #[inline]
    fn cell(&self, place: [usize; D]) -> usize {
        (0..D).map(|i| (place[i] + self.padding[i]) * self.strides[i]).sum()
    }

    #[inline]
    fn place(&self, point: &[f64; D]) -> [usize; D] {
        std::array::from_fn(|i| {
            ((point[i] * self.cells_per_radius[i]) as i64 as usize).min(self.shape[i] - 1)
        })
    }

    #[inline]
    pub(super) fn cell_at(&self, point: &[f64; D]) -> usize {
        self.cell(self.place(point))
    }

    /// Each cell with its lowest corner, in the order of memory.
    pub(super) fn cells(&self) -> impl Iterator<Item = (usize, [f64; D])> {
        let next = |place: &[usize; D]| {
            let axis = (0..D).find(|&i| place[i] + 1 < self.shape[i])?;
            Some(std::array::from_fn(
                |i| if i < axis { 0 } else { place[i] + usize::from(i == axis) },
            ))
        };
        let corner =
            |place: [usize; D]| std::array::from_fn(|i| place[i] as f64 * self.cell_size[i]);
        std::iter::successors(Some([0; D]), next)
            .map(move |place| (self.cell(place), corner(place)))
    }

    #[inline(always)]
    pub(super) fn is_occupied(&self, cell: usize) -> bool {
        self.occupied[cell / 8] >> (cell % 8) & 1 == 1
    }

    /// Takes a dart in the box as a sample unless a disk covers it, and says whether it did.
    #[inline(always)]
    pub(super) fn take_if_free(&mut self, dart: [f64; D], run: &mut Run<'_>) -> bool {
        let cell = self.cell_at(&dart);
        let is_clear = |block: &Block| {
            self.samples_in(block, cell).fold(true, |clear, sample| clear & !covers(sample, &dart))
        };
        if self.is_occupied(cell) || !self.blocks.iter().all(is_clear) {
            run.counts.rejections += 1;
            return false;
        }
        self.store(cell, dart, self.place(&dart), if self.periodic { 0 } else { D });
        run.accept(&dart);
        true
    }

    /// Throws darts in order, while the cells round the next few are on their way from memory.
    pub(super) fn take_those_free(&mut self, darts: &[[f64; D]], run: &mut Run<'_>) {
        for (index, dart) in darts.iter().enumerate() {
            if let Some(later) = darts.get(index + LOOK_AHEAD) {
                let cell = self.cell_at(later);
                prefetch(&self.samples[cell]);
                self.samples_in(&self.blocks[0], cell).for_each(prefetch);
            }
            self.take_if_free(*dart, run);
        }
    }

    /// Stores a sample, and its images along the axes from `first_axis` on.
    fn store(&mut self, cell: usize, sample: [f64; D], place: [usize; D], first_axis: usize) {
        self.occupied[cell / 8] |= 1 << (cell % 8);
        self.samples[cell] = sample;
        for axis in first_axis..D {
            for (sign, from_face) in [(1, place[axis]), (-1, self.shape[axis] - 1 - place[axis])] {
                if from_face < self.padding[axis] {
                    let mut image = sample;
                    image[axis] += sign as f64 * self.size[axis];
                    let step = sign * (self.shape[axis] * self.strides[axis]) as isize;
                    self.store(cell.wrapping_add_signed(step), image, place, axis + 1);
                }
            }
        }
    }

    /// The samples round a cell whose disks reach the box from `low` to `high`, which is inside it.
    #[inline]
    pub(super) fn gather<'a>(
        &self,
        cell: usize,
        low: &[f64; D],
        high: &[f64; D],
        found: &'a mut Vec<[f64; D]>,
    ) -> &'a [[f64; D]] {
        let mut count = 0;
        for block in &self.blocks {
            if found.len() < count + 64 {
                found.resize(count + 64, [0.0; D]);
            }
            for sample in self.samples_in(block, cell) {
                found[count] = *sample;
                count += usize::from(covers(
                    sample,
                    &std::array::from_fn(|i| sample[i].larger(low[i]).smaller(high[i])),
                ));
            }
        }
        &found[..count]
    }

    #[inline(always)]
    fn samples_in(&self, block: &Block, cell: usize) -> impl Iterator<Item = &[f64; D]> {
        let (width, row_mask) = (self.row_width(), (1 << self.row_width()) - 1);
        let mut bits = block.mask
            & block.rows.iter().fold(0, |bits, &row| {
                let first = cell.wrapping_add_signed(row);
                let word = u32::from_le_bytes(
                    *self.occupied[first / 8..].first_chunk().expect("the bits are padded"),
                );
                bits << width | u64::from(word >> (first % 8) & row_mask)
            });
        std::iter::from_fn(move || {
            let bit = (bits != 0).then(|| bits.trailing_zeros())?;
            bits &= bits - 1;
            Some(&self.samples[cell.wrapping_add_signed(block.offsets[bit as usize % 64])])
        })
    }
}

/// Whether the unit ball round `centre` holds `point`.
#[inline(always)]
pub(super) fn covers<const D: usize>(centre: &[f64; D], point: &[f64; D]) -> bool {
    (0..D).map(|i| (centre[i] - point[i]).powi(2)).sum::<f64>() < 1.0
}
