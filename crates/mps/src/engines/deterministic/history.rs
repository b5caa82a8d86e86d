//! The rule taken literally, in order of time over the whole domain. The fast code must match it bit
//! for bit, and it shows every candidate, where the fast code skips those that cannot matter.

use std::collections::BTreeMap;

use geom::{Partition, Point, Real, Region};

use super::setting::Setting;
use crate::engines::lattice::neighbours::NEAREST_FIRST;
use crate::spec::checked::Spec;

/// One candidate of Deterministic-MPS. Lengths are in radii, from the corner of its cell.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Candidate {
    /// The column and the row of its cell.
    pub cell: [i64; 2],
    /// The sides of a cell.
    pub sides: Point<f64>,
    /// How many candidates its cell had before it.
    pub number: u8,
    /// What was left of the cell when it was drawn.
    pub region: Region<f64>,
    /// The centres of the disks round the cell at that time.
    pub disks: Vec<Point<f64>>,
    /// Where it is.
    pub point: Point<f64>,
    /// When it was drawn.
    pub drawn: f64,
    /// When it arrives.
    pub time: f64,
    /// Whether it became a sample.
    pub accepted: bool,
}

/// A candidate's turn: by time, then by row, then by column.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Turn {
    /// The bits of positive numbers are in the numbers' order.
    time_bits: u64,
    row: i64,
    column: i64,
}

/// An accepted candidate.
#[derive(Clone, Copy)]
struct Disk {
    centre: Point<f64>,
    time: f64,
}

struct Simulation {
    setting: Setting<f64>,
    waiting: BTreeMap<Turn, Candidate>,
    /// By their cells.
    disks: BTreeMap<[i64; 2], Disk>,
}

/// Every candidate of a job in a box, in order of arrival.
pub(crate) fn candidates(spec: &Spec<f64>) -> Vec<Candidate> {
    let setting = Setting::new(spec);
    let [columns, rows] = setting.lattice.axes.each_ref().map(|axis| axis.cells());
    let mut simulation = Simulation { setting, waiting: BTreeMap::new(), disks: BTreeMap::new() };

    for row in rows {
        let spans: Vec<_> = simulation.setting.free_space.spans(row, columns.clone()).collect();
        for column in spans.into_iter().flatten() {
            simulation.draw([column, row], 0, 0.0, Vec::new());
        }
    }

    let mut past = Vec::new();
    while let Some((_, mut candidate)) = simulation.waiting.pop_first() {
        simulation.settle(&mut candidate);
        past.push(candidate);
    }
    past
}

impl Simulation {
    /// Accepts a candidate, or else has its cell draw the next.
    fn settle(&mut self, candidate: &mut Candidate) {
        let disks = self.disks_round(candidate.cell);
        let mut new_disks = disks.iter().filter(|disk| disk.time >= candidate.drawn);
        candidate.accepted = !new_disks.any(|disk| candidate.point.is_in_disk(&disk.centre));

        if candidate.accepted {
            let disk = Disk { centre: candidate.point, time: candidate.time };
            self.disks.insert(candidate.cell, disk);
        } else {
            let centres = disks.iter().map(|disk| disk.centre).collect();
            self.draw(candidate.cell, candidate.number + 1, candidate.time, centres);
        }
    }

    /// The disks of a cell's neighbours, in its own coordinates.
    fn disks_round(&self, [column, row]: [i64; 2]) -> Vec<Disk> {
        let lattice = &self.setting.lattice;

        let mut disks = Vec::new();
        for [right, up] in NEAREST_FIRST.map(|neighbour| neighbour.offset()) {
            if let Some(&disk) = self.disks.get(&lattice.wrap([column + right, row + up])) {
                disks.push(Disk { centre: disk.centre + lattice.shift([right, up]), ..disk });
            }
        }
        disks
    }

    /// Gives a cell its candidate with this number at the time `drawn`, unless the disks cover it.
    fn draw(&mut self, cell: [i64; 2], number: u8, drawn: f64, disks: Vec<Point<f64>>) {
        let Setting { lattice, draws, free_space, .. } = &self.setting;
        let sides = lattice.sides;

        let part = free_space.region(lattice, cell);
        let is_whole = part.is_none();
        let mut region = part.unwrap_or_else(|| lattice.whole_cell.clone());
        for centre in &disks {
            region.subtract(centre);
        }

        // A first draw has its numbers in another order, since a whole cell picks no piece.
        let [a, b, c, d] = draws.numbers::<f64>(number, cell, draws.words(number, cell));
        let [pick, u, v, uniform] = if number == 0 { [d, a, b, c] } else { [a, b, c, d] };

        let (point, wait) = if number == 0 && is_whole {
            let mean_wait = 1.0 / (sides.x * sides.y);
            (Point::new(u * sides.x, v * sides.y), uniform.exponential() * mean_wait)
        } else {
            let partition = Partition::of(&region);
            let Some(point) = (self.setting.point_in)(&partition, &[pick, u, v]) else { return };
            (point, uniform.exponential() / partition.area())
        };

        let time = drawn + wait;
        self.waiting.insert(
            Turn { time_bits: time.to_bits(), row: cell[1], column: cell[0] },
            Candidate { cell, sides, number, region, disks, point, drawn, time, accepted: false },
        );
    }
}
