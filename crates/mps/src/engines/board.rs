//! The cells of Deterministic-MPS over a whole box, for the rivals that scoop them.

use geom::{Point, Region};

use super::Run;
use super::memory::in_huge_pages;
use crate::engines::lattice::{FULL, Lattice, Neighbour, Neighbours, Stamp, nearest_first, to_f32};

#[derive(Clone, Copy)]
struct Square {
    sample: Point<f64>,
    /// What is surely covered. It is [`FULL`] once the cell has a sample or is known to be covered.
    cover: u64,
    /// The neighbours whose disks reach it.
    disks: u32,
}

pub(super) struct Board {
    pub(super) lattice: Lattice<f64>,
    squares: Vec<Square>,
}

impl Board {
    pub(super) fn new(run: &mut Run<'_>) -> Self {
        let lattice = run.lattice();
        run.counts.cells = lattice.cells() as u64;
        let blank = Square { sample: Point::new(0.0, 0.0), cover: 0, disks: 0 };
        let mut squares = in_huge_pages(Vec::with_capacity(lattice.cells()));
        squares.resize(lattice.cells(), blank);
        Self { lattice, squares }
    }

    pub(super) fn len(&self) -> usize {
        self.squares.len()
    }

    /// Whether a cell may still have room.
    pub(super) fn is_open(&self, cell: usize) -> bool {
        self.squares[cell].cover != FULL
    }

    pub(super) fn close(&mut self, cell: usize) {
        self.squares[cell].cover = FULL;
    }

    /// The centres of the disks that reach a cell, in its own coordinates.
    pub(super) fn disks(&self, cell: usize) -> impl Iterator<Item = Point<f64>> {
        let place = self.lattice.place(cell);
        nearest_first(self.squares[cell].disks).filter_map(move |neighbour| {
            let other = self.lattice.beside(place, neighbour.offset())?;
            Some(self.squares[other].sample + self.lattice.links[neighbour.index()].0)
        })
    }

    /// Makes `region` the free part of a cell.
    pub(super) fn scoop(&self, cell: usize, region: &mut Region<f64>, run: &mut Run<'_>) {
        region
            .scoop(&self.lattice.whole_cell, self.disks(cell).inspect(|_| run.counts.scoops += 1));
    }

    /// Puts a sample in a cell, and calls `reached` for each open cell that its disk reaches.
    pub(super) fn accept(
        &mut self,
        cell: usize,
        sample: Point<f64>,
        run: &mut Run<'_>,
        mut reached: impl FnMut(usize),
    ) {
        let (place, position) = (self.lattice.place(cell), to_f32(&sample));
        run.accept(&self.lattice.position(place, &sample));
        self.squares[cell] = Square { sample, cover: FULL, disks: 0 };
        let stamp = Stamp::at(position, self.lattice.sides_f32);
        let cell_of = |neighbour: Neighbour| {
            Some((neighbour, self.lattice.beside(place, neighbour.offset())?))
        };
        for (neighbour, other) in
            Neighbours::reached_from(position, self.lattice.sides_f32).filter_map(cell_of)
        {
            let square = &mut self.squares[other];
            if square.cover != FULL {
                square.cover |= stamp.on(neighbour);
                square.disks |= self.lattice.links[neighbour.opposite().index()].1;
                reached(other);
            }
        }
    }
}
