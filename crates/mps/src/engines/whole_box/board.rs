//! The cells of Deterministic-MPS over a whole box, for the other algorithms that scoop them.

use geom::{Partition, Point, Region};

use super::run::Run;
use crate::engines::lattice::cover::{FULL, Stamp};
use crate::engines::lattice::neighbours::{Neighbours, nearest_first};
use crate::engines::lattice::{Lattice, to_f32};
use crate::engines::memory::in_huge_pages;
use crate::engines::point_in::PointIn;

#[derive(Clone, Copy)]
struct Cell {
    sample: Point<f64>,
    /// What is surely covered. It is [`FULL`] once the cell has a sample or is known to be covered.
    cover: u64,
    /// The neighbours whose disks reach it.
    disks: u32,
}

pub(in crate::engines) struct Board {
    pub(in crate::engines) lattice: Lattice<f64>,
    pub(in crate::engines) point_in: PointIn<f64>,
    cells: Vec<Cell>,
}

impl Board {
    pub(crate) fn new(run: &mut Run<'_>) -> Self {
        let lattice = run.task.lattice();
        let count = lattice.cell_count();
        run.counts.cells = count as u64;

        let mut cells = in_huge_pages(Vec::with_capacity(count));
        cells.resize(count, Cell { sample: Point::new(0.0, 0.0), cover: 0, disks: 0 });
        Self { lattice, point_in: Partition::point_at, cells }
    }

    pub(crate) fn len(&self) -> usize {
        self.cells.len()
    }

    /// Whether a cell may still have room.
    pub(crate) fn is_open(&self, cell: usize) -> bool {
        self.cells[cell].cover != FULL
    }

    pub(crate) fn close(&mut self, cell: usize) {
        self.cells[cell].cover = FULL;
    }

    /// The centres of the disks that reach a cell, in its own coordinates.
    pub(crate) fn disks(&self, cell: usize) -> impl Iterator<Item = Point<f64>> {
        let place = self.lattice.place(cell);
        nearest_first(self.cells[cell].disks).filter_map(move |neighbour| {
            let other = self.lattice.beside(place, neighbour.offset())?;
            Some(self.cells[other].sample + self.lattice.link(neighbour).shift)
        })
    }

    /// Makes `region` the free part of a cell.
    pub(crate) fn scoop(&self, cell: usize, region: &mut Region<f64>, run: &mut Run<'_>) {
        let centres = self.disks(cell).inspect(|_| run.counts.scoops += 1);
        region.scoop(&self.lattice.whole_cell, centres);
    }

    /// A uniform point in the free part of a cell, if it has area. One in a disk is counted.
    pub(crate) fn draw(
        &self,
        cell: usize,
        free_part: &Partition<f64>,
        run: &mut Run<'_>,
    ) -> Option<Point<f64>> {
        let point = (self.point_in)(free_part, &run.uniforms())?;
        let is_in_a_disk = self.disks(cell).any(|centre| point.is_in_disk(&centre));
        run.counts.rejections += u64::from(is_in_a_disk);
        Some(point)
    }

    /// Puts a sample in a cell, and calls `reached` for each open cell that its disk reaches.
    pub(crate) fn accept(
        &mut self,
        cell: usize,
        sample: Point<f64>,
        run: &mut Run<'_>,
        mut reached: impl FnMut(usize),
    ) {
        let Self { lattice, cells, .. } = self;
        let place = lattice.place(cell);
        run.accept(&lattice.position(place, &sample));
        cells[cell] = Cell { sample, cover: FULL, disks: 0 };

        let position = to_f32(&sample);
        let stamp = Stamp::at(position, lattice.sides_f32);
        for neighbour in Neighbours::reached_from(position, lattice.sides_f32) {
            let Some(index) = lattice.beside(place, neighbour.offset()) else { continue };
            let other = &mut cells[index];
            if other.cover != FULL {
                other.cover |= stamp.on(neighbour);
                other.disks |= lattice.link(neighbour.opposite()).bit;
                reached(index);
            }
        }
    }
}

/// Storage for the geometry of one cell at a time.
#[derive(Default)]
pub(in crate::engines) struct Scooper {
    pub(in crate::engines) region: Region<f64>,
    pub(in crate::engines) partition: Partition<f64>,
}

impl Scooper {
    /// Cuts the free part of a cell into pieces.
    pub(crate) fn free_part(
        &mut self,
        board: &Board,
        cell: usize,
        run: &mut Run<'_>,
    ) -> &Partition<f64> {
        board.scoop(cell, &mut self.region, run);
        self.partition.cut(&self.region);
        &self.partition
    }

    /// The area of those pieces. A cell that is known to be covered is not cut.
    pub(crate) fn free_area(&mut self, board: &Board, cell: usize, run: &mut Run<'_>) -> f64 {
        if board.is_open(cell) { self.free_part(board, cell, run).area() } else { 0.0 }
    }
}
