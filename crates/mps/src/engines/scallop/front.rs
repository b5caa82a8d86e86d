//! The neighbourhoods of all samples, and how a new sample changes them.

use super::bins::{Bins, RANGE, Sighting};
use super::curve::{Circle, Obstacle, Vector, Wall};
use super::sector::{Carver, Sector};
use crate::engines::whole_box::run::{Run, Task};
use crate::engines::whole_box::weights::{self, Weights};
use crate::error::Error;

/// The outer radius of a sample's shell. Two shells meet only within [`RANGE`].
const REACH: f64 = RANGE / 2.0;

/// The samples so far, and where the next may go.
pub(super) struct Front {
    pub(super) bins: Bins,
    /// The sectors of each sample's neighbourhood, with the sample at their origin.
    pub(super) neighbourhoods: Vec<Vec<Sector>>,
    areas: Weights,
    /// Maps two uniform numbers to a point of a sector. A test plants a fault here.
    pub(super) point_in: fn(&Sector, [f64; 2]) -> Vector,
    carver: Carver,
    /// Storage for the samples near a new one.
    near: Vec<Sighting>,
}

impl Front {
    pub(super) fn new(task: &Task) -> Self {
        Self {
            bins: Bins::new(task),
            neighbourhoods: Vec::new(),
            areas: Weights::new(0, 0.0),
            point_in: Sector::point_at,
            carver: Carver::default(),
            near: Vec::new(),
        }
    }

    /// Adds samples until there are this many, or no room is left.
    pub(super) fn advance(&mut self, run: &mut Run<'_>, most_samples: usize) -> Result<(), Error> {
        while self.neighbourhoods.len() < most_samples
            && let Some(sample) = self.draw(run)
        {
            run.throw()?;
            self.accept(sample, run);
        }
        Ok(())
    }

    /// The first sample is anywhere, and a later one is uniform in all the neighbourhoods.
    pub(super) fn draw(&self, run: &mut Run<'_>) -> Option<Vector> {
        if self.neighbourhoods.is_empty() {
            let mut first = [0.0; 2];
            run.aim(&mut first);
            return Some(Vector::new(first[0], first[1]));
        }

        let owner = self.areas.pick(run.uniform())?;
        let sectors = &self.neighbourhoods[owner];
        let areas: Vec<f64> = sectors.iter().map(weight).collect();
        let picked = weights::pick_from(&areas, run.uniform() * areas.iter().sum::<f64>());
        let sector = &sectors[picked.expect("the tree picks neighbourhoods with area").index];

        let point = self.bins.samples[owner] + (self.point_in)(sector, run.uniforms());
        Some(into_box(point, run.task))
    }

    fn accept(&mut self, sample: Vector, run: &mut Run<'_>) {
        self.bins.find_near(sample, &mut self.near);
        let is_in_a_disk = self.near.first().is_some_and(|nearest| nearest.distance_squared < 1.0);
        run.counts.rejections += u64::from(is_in_a_disk);
        run.accept(&[sample.x, sample.y]);

        self.shrink_earlier_neighbourhoods(run);
        self.add_neighbourhood(sample, run);
    }

    /// Takes a new sample's disk out of the neighbourhoods that it reaches.
    fn shrink_earlier_neighbourhoods(&mut self, run: &mut Run<'_>) {
        let is_reached = |other: &&Sighting| other.distance_squared < (REACH + 1.0).powi(2);

        for other in self.near.iter().take_while(is_reached) {
            let sectors = &mut self.neighbourhoods[other.sample];
            if sectors.is_empty() {
                continue;
            }

            let disk = Circle { centre: other.offset * -1.0, radius: 1.0 };
            self.carver.subtract(sectors, &Obstacle::Disk(disk));
            run.counts.scoops += 1;

            self.areas.set(other.sample, sectors.iter().map(weight).sum());
            if sectors.is_empty() {
                sectors.shrink_to_fit();
            }
        }
    }

    fn add_neighbourhood(&mut self, sample: Vector, run: &mut Run<'_>) {
        let mut sectors: Vec<Sector> = Sector::shell(1.0, REACH).collect();
        for wall in walls_round(sample, run.task) {
            if wall.distance < REACH {
                self.carver.subtract(&mut sectors, &Obstacle::Beyond(wall));
            }
        }

        for other in &self.near {
            let disk = Circle { centre: other.offset, radius: REACH };
            self.carver.subtract(&mut sectors, &Obstacle::Disk(disk));
            run.counts.scoops += 1;
            if sectors.is_empty() {
                break;
            }
        }
        sectors.shrink_to_fit();

        self.areas.set(self.neighbourhoods.len(), sectors.iter().map(weight).sum());
        self.neighbourhoods.push(sectors);
        self.bins.push(sample);
    }
}

/// The area of a sector. That of one with no width may round to just under zero.
pub(super) fn weight(sector: &Sector) -> f64 {
    sector.area().max(0.0)
}

/// The walls of a box. On a torus they are half way to the sample's own images, so that its shell
/// does not overlap itself.
fn walls_round(sample: Vector, task: &Task) -> [Wall; 4] {
    let size = Vector::new(task.sides[0], task.sides[1]);
    let below = if task.periodic { size * 0.5 } else { sample };
    let above = size - below;

    [
        Wall { normal: Vector::new(-1.0, 0.0), distance: below.x },
        Wall { normal: Vector::new(1.0, 0.0), distance: above.x },
        Wall { normal: Vector::new(0.0, -1.0), distance: below.y },
        Wall { normal: Vector::new(0.0, 1.0), distance: above.y },
    ]
}

/// A point's image on a torus. In a box, only rounding can have taken it over a wall.
fn into_box(point: Vector, task: &Task) -> Vector {
    let along = |x: f64, side: f64| {
        if task.periodic { x - side * (x / side).floor() } else { x.clamp(0.0, side) }
    };
    Vector::new(along(point.x, task.sides[0]), along(point.y, task.sides[1]))
}
