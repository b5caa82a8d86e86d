//! Sequential-MPS (Mitchell 2022, section 4.6): pick a scooped cell by area, and sample it by chocks.

use geom::{Partition, Region};

use super::Run;
use super::board::Board;
use super::weights::Weights;
use crate::Error;

pub(super) fn fill(run: &mut Run<'_>) -> Result<(), Error> {
    let mut board = Board::new(run);
    let mut areas = Weights::new(board.len(), board.lattice.sides.x * board.lattice.sides.y);
    let (mut region, mut partition, mut reached) =
        (Region::default(), Partition::default(), Vec::new());
    while let Some(cell) = areas.pick(run.uniform()) {
        run.throw()?;
        run.counts.resamplings += u64::from(board.disks(cell).next().is_some());
        board.scoop(cell, &mut region, run);
        partition.cut(&region);
        let sample =
            partition.point_at(&run.uniforms()).expect("the tree picks only cells with area");
        board.accept(cell, sample, run, |other| reached.push(other));
        areas.set(cell, 0.0);
        for other in reached.drain(..) {
            let mut area = 0.0;
            if board.is_open(other) {
                board.scoop(other, &mut region, run);
                partition.cut(&region);
                area = partition.area();
            }
            if area <= 0.0 {
                board.close(other);
            }
            areas.set(other, area);
        }
    }
    Ok(())
}
