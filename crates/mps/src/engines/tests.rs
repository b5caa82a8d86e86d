//! The algorithms that scoop a [`Board`] count each point that they draw in a disk.

use super::whole_box::board::Board;
use super::whole_box::run::{Run, Task};
use crate::engines::point_in::with_chords_for_arcs;
use crate::engines::{eager, sequential};
use crate::error::Error;
use crate::progress::Progress;
use crate::spec::checked::Spec;
use crate::{Domain, Sampler};

type Fill = fn(Board, &mut Run<'_>) -> Result<(), Error>;

#[test]
fn a_planted_fault_is_counted() {
    let sampler = Sampler::new(Domain::new([30.0, 30.0]), 1.0);
    let task = Task::new(&Spec::check(&sampler.request).unwrap());
    let progress = Progress::default();
    let fills: [Fill; 2] = [sequential::fill, |board, run| eager::fill(board, run, 7, |_, _| {})];

    for fill in fills {
        for is_faulty in [false, true] {
            let mut run = Run::new(&task, &progress);
            let mut board = Board::new(&mut run);
            if is_faulty {
                board.point_in = with_chords_for_arcs;
            }

            fill(board, &mut run).unwrap();
            assert_eq!(run.counts.rejections > 0, is_faulty);
        }
    }
}
