//! What the cells of a whole run went through, under the published algorithm and under ours.

use std::collections::HashMap;

use geom::{Edge, Partition, Piece, Region};
use mps::{Algorithm, Counts, Step};

use super::{PREPASSES, PUBLISHED, square};
use crate::lab::Result;

#[derive(Default)]
pub(super) struct Census {
    pub(super) samples: usize,
    pub(super) counts: Counts,
    /// The most resamplings of one cell.
    pub(super) most_resamplings: u64,
    /// The most disks on the outline of what was left of a cell.
    pub(super) most_disks: usize,
    pub(super) widest_chock: f64,
}

impl Census {
    /// Of Algorithm 1, on a torus with this side.
    pub(super) fn of_published(side: f64) -> Result<Self> {
        let mut census = Self::default();
        let samples = square(PUBLISHED, side).watch_eager(PREPASSES, |_, step| {
            if let Step::Drawn { region, .. } = step {
                census.add(region);
            }
        })?;

        let counts = samples.counts();
        Ok(Self {
            samples: samples.len(),
            counts,
            most_resamplings: counts.most_resamplings,
            ..census
        })
    }

    /// Of our variant. The counts are those of the code that runs, and the rest is over every
    /// candidate of its rule, with those that the code skips.
    pub(super) fn of_variant(side: f64) -> Result<Self> {
        let sampler = square(Algorithm::Deterministic, side);
        let samples = sampler.sample()?;
        let mut census =
            Self { samples: samples.len(), counts: samples.counts(), ..Self::default() };

        for candidate in sampler.history()? {
            census.most_resamplings = census.most_resamplings.max(candidate.number.into());
            census.add(&candidate.region);
        }
        Ok(census)
    }

    /// Takes in a region from which a candidate was drawn.
    fn add(&mut self, region: &Region<f64>) {
        let mut centres = Vec::new();
        for edge in region.loops().flat_map(|outline| outline.edges()) {
            if let Edge::Arc(arc) = edge
                && !centres.contains(&arc.centre)
            {
                centres.push(arc.centre);
            }
        }
        self.most_disks = self.most_disks.max(centres.len());

        for piece in Partition::of(region).pieces() {
            if let Piece::Chock(chock) = piece {
                self.widest_chock = self.widest_chock.max(chock.shape().angle());
            }
        }
    }
}

/// The most times that resamplings changed one cell's count of antecedents. The run has no prepasses,
/// so that the counts are kept from its start.
pub(super) fn most_recounts(side: f64) -> Result<u32> {
    let mut recounts: HashMap<usize, u32> = HashMap::new();
    square(PUBLISHED, side).watch_eager(0, |cell, step| {
        if matches!(step, Step::Recounted) {
            *recounts.entry(cell).or_default() += 1;
        }
    })?;
    Ok(recounts.into_values().max().unwrap_or(0))
}
