//! Sequential-MPS (Mitchell 2022, section 4.6): pick a scooped cell by area, and sample it by chocks.

use geom::{Partition, Region};

use super::whole_box::Filler;
use super::whole_box::board::Board;
use super::whole_box::grid;
use super::whole_box::run::{Run, Task};
use super::whole_box::weights::Weights;
use crate::error::Error;

const BYTES_PER_CELL: f64 = 44.0;

pub(super) struct Sequential;

impl Filler for Sequential {
    fn working_bytes(&self, task: &Task) -> f64 {
        grid::cell_count(task) * BYTES_PER_CELL
    }

    fn fill(&self, run: &mut Run<'_>) -> Result<(), Error> {
        let mut board = Board::new(run);
        let mut free_areas =
            Weights::new(board.len(), board.lattice.sides.x * board.lattice.sides.y);
        let mut scooper = Scooper::default();
        let mut reached = Vec::new();

        while let Some(cell) = free_areas.pick(run.uniform()) {
            run.throw()?;
            run.counts.resamplings += u64::from(board.disks(cell).next().is_some());

            let pieces = scooper.free_part(&board, cell, run);
            let sample = pieces.point_at(&run.uniforms()).expect("the tree picks cells with area");
            board.accept(cell, sample, run, |other| reached.push(other));
            free_areas.set(cell, 0.0);

            for other in reached.drain(..) {
                let area = if board.is_open(other) {
                    scooper.free_part(&board, other, run).area()
                } else {
                    0.0
                };
                if area <= 0.0 {
                    board.close(other);
                }
                free_areas.set(other, area);
            }
        }
        Ok(())
    }
}

/// Storage for the geometry of one cell at a time.
#[derive(Default)]
struct Scooper {
    region: Region<f64>,
    partition: Partition<f64>,
}

impl Scooper {
    fn free_part(&mut self, board: &Board, cell: usize, run: &mut Run<'_>) -> &Partition<f64> {
        board.scoop(cell, &mut self.region, run);
        self.partition.cut(&self.region);
        &self.partition
    }
}
