//! The front of a run that is under way, for drawing.

use super::curve::{Vector, ray_through};
use super::front::Front;
use super::sector::Sector;
use crate::engines::whole_box::run::{Run, Task};
use crate::error::Error;
use crate::progress::Progress;
use crate::spec::checked::Spec;

/// An arc is given as this many straight lines.
const ARC_STEPS: u32 = 24;

/// A sample of Scallop-MDS, and its share of the places where the next may go. Lengths are in radii,
/// from the corner of the box.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Neighbourhood {
    /// Where the sample is.
    pub sample: [f64; 2],
    /// The outline of each scalloped sector, with many short lines for each arc.
    pub sectors: Vec<Vec<[f64; 2]>>,
}

/// The neighbourhoods of a job's first samples, just after the last of them.
pub(crate) fn neighbourhoods(
    spec: &Spec<f64>,
    progress: &Progress,
    samples: usize,
) -> Result<Vec<Neighbourhood>, Error> {
    let task = Task::new(spec);
    let mut front = Front::new(&task);
    front.advance(&mut Run::new(&task, progress), samples)?;

    let mut neighbourhoods = Vec::new();
    for (&sample, sectors) in front.bins.samples.iter().zip(&front.neighbourhoods) {
        let sectors = sectors.iter().map(|sector| outline(sector, sample)).collect();
        neighbourhoods.push(Neighbourhood { sample: [sample.x, sample.y], sectors });
    }
    Ok(neighbourhoods)
}

/// Along the far arc, and back along the near one.
fn outline(sector: &Sector, sample: Vector) -> Vec<[f64; 2]> {
    let mut near_arc = Vec::new();
    let mut far_arc = Vec::new();

    for step in 0..=ARC_STEPS {
        let share = f64::from(step) / f64::from(ARC_STEPS);
        let ray = ray_through(sector.start * (1.0 - share) + sector.end * share);
        let [near, far] = sector.ends_of(ray).map(|end| sample + end);
        near_arc.push([near.x, near.y]);
        far_arc.push([far.x, far.y]);
    }

    far_arc.extend(near_arc.into_iter().rev());
    far_arc
}
