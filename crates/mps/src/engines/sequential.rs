//! Sequential-MPS (Mitchell 2022, section 4.6): pick a scooped cell by area, and sample it by chocks.

use super::whole_box::Filler;
use super::whole_box::board::{Board, Scooper};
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
        fill(Board::new(run), run)
    }
}

pub(super) fn fill(mut board: Board, run: &mut Run<'_>) -> Result<(), Error> {
    let mut free_areas = Weights::new(board.len(), board.lattice.sides.x * board.lattice.sides.y);
    let mut scooper = Scooper::default();
    let mut reached = Vec::new();

    while let Some(cell) = free_areas.pick(run.uniform()) {
        run.throw()?;
        run.counts.resamplings += u64::from(board.disks(cell).next().is_some());

        let pieces = scooper.free_part(&board, cell, run);
        let sample = board.draw(cell, pieces, run).expect("the tree picks cells with area");
        board.accept(cell, sample, run, |other| reached.push(other));
        free_areas.set(cell, 0.0);

        for other in reached.drain(..) {
            let area = scooper.free_area(&board, other, run);
            if area <= 0.0 {
                board.close(other);
            }
            free_areas.set(other, area);
        }
    }
    Ok(())
}
